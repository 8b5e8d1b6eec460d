//! Interned strings.

use hashbrown::HashTable;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::BuildHasher;

/// Marks the end offset of a name that does not start with the stem.
const WHOLE: u64 = 1 << 63;

/// Distinct strings, numbered in order of arrival.
///
/// Most names of a file share a namespace. That stem is neither stored nor hashed again.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    stem: String,
    text: String,
    ends: Vec<u64>,
    /// Hashes are stored beside the ids, so that growing the table reads no text.
    table: HashTable<(u32, u32)>,
    hasher: foldhash::fast::RandomState,
}

/// A string in two pieces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name<'a> {
    pub stem: &'a str,
    pub tail: &'a str,
}

impl Names {
    pub fn with_stem(stem: &str) -> Self {
        Self { stem: stem.to_owned(), ..Self::default() }
    }

    pub fn stem(&self) -> &str {
        &self.stem
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, id: u32) -> Name<'_> {
        let (tail, whole) = self.stored(id);
        Name { stem: if whole == 0 { &self.stem } else { "" }, tail }
    }

    pub fn iter(&self) -> impl Iterator<Item = Name<'_>> + Clone {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        let key = self.key(name);
        self.lookup(key, self.hash(key.0))
    }

    #[inline]
    pub fn intern(&mut self, name: &str) -> u32 {
        self.intern_key(self.key(name))
    }

    /// Interns the stem followed by `tail`.
    #[inline]
    pub fn intern_tail(&mut self, tail: &str) -> u32 {
        self.intern_key((tail, 0))
    }

    #[inline]
    fn intern_key(&mut self, key: (&str, u64)) -> u32 {
        let hash = self.hash(key.0);
        self.lookup(key, hash).unwrap_or_else(|| {
            let id = self.ends.len() as u32;
            self.text.push_str(key.0);
            self.ends.push(self.text.len() as u64 | key.1);
            self.table.insert_unique(spread(hash), (hash, id), |&(hash, _)| spread(hash));
            id
        })
    }

    #[inline]
    fn key<'a>(&self, name: &'a str) -> (&'a str, u64) {
        name.strip_prefix(&self.stem).map_or((name, WHOLE), |tail| (tail, 0))
    }

    #[inline]
    fn hash(&self, text: &str) -> u32 {
        self.hasher.hash_one(text) as u32
    }

    #[inline]
    fn lookup(&self, key: (&str, u64), hash: u32) -> Option<u32> {
        self.table.find(spread(hash), |&(other, id)| other == hash && self.stored(id) == key).map(|&(_, id)| id)
    }

    #[inline]
    fn stored(&self, id: u32) -> (&str, u64) {
        let start = id.checked_sub(1).map_or(0, |before| self.ends[before as usize] & !WHOLE);
        let end = self.ends[id as usize];
        (&self.text[start as usize..(end & !WHOLE) as usize], end & WHOLE)
    }
}

/// The table takes its bucket from the low bits and its tag from the high ones.
#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl<'a> Name<'a> {
    pub fn whole(text: &'a str) -> Self {
        Self { stem: "", tail: text }
    }

    pub fn text(self) -> Cow<'a, str> {
        if self.stem.is_empty() { self.tail.into() } else { [self.stem, self.tail].concat().into() }
    }

    /// The text, put together in `buffer`.
    pub fn within(self, buffer: &mut String) -> &str {
        buffer.clear();
        buffer.push_str(self.stem);
        buffer.push_str(self.tail);
        buffer
    }

    pub fn strip_prefix(self, prefix: &str) -> Option<Self> {
        match prefix.strip_prefix(self.stem) {
            Some(rest) => self.tail.strip_prefix(rest).map(Self::whole),
            None => self.stem.strip_prefix(prefix).map(|stem| Self { stem, tail: self.tail }),
        }
    }

    /// The order of the whole strings.
    pub fn compare(self, other: Self) -> Ordering {
        if self.stem == other.stem {
            return self.tail.cmp(other.tail);
        }
        self.stem.bytes().chain(self.tail.bytes()).cmp(other.stem.bytes().chain(other.tail.bytes()))
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.stem)?;
        f.write_str(self.tail)
    }
}
