//! Interned strings.

use super::prefetch;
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
    /// Open addressing with linear probing. The length is 0 or a power of two.
    slots: Vec<Slot>,
    hasher: foldhash::fast::RandomState,
}

/// A short name is in its slot, so that finding it takes one access to memory, not four.
#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    key: Key,
    id: u32,
}

/// The bytes of a short name and then its length and kind, or the hash of a long one and then
/// [`LONG`]. All zero in an empty slot.
type Key = [u32; 3];

const INLINE: usize = 11;
const LONG: u32 = u32::MAX;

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
        let stored = self.split(name);
        (!self.slots.is_empty()).then(|| self.probe(self.key(stored), stored).ok())?
    }

    #[inline]
    pub fn intern(&mut self, name: &str) -> u32 {
        self.intern_stored(self.split(name))
    }

    /// Interns the stem followed by `tail`.
    #[inline]
    pub fn intern_tail(&mut self, tail: &str) -> u32 {
        self.intern_stored((tail, 0))
    }

    /// Prepares for [`Self::intern`].
    #[inline]
    pub fn prefetch(&self, name: &str) {
        prefetch(&self.slots, self.home(self.key(self.split(name))));
    }

    /// Prepares for [`Self::intern_tail`].
    #[inline]
    pub fn prefetch_tail(&self, tail: &str) {
        prefetch(&self.slots, self.home(self.key((tail, 0))));
    }

    /// Prepares for [`Self::get`], in two steps: for `later`, and for `sooner`, which was `later` before.
    #[inline]
    pub fn prefetch_names(&self, later: u32, sooner: u32) {
        prefetch(&self.ends, later as usize);
        prefetch(self.text.as_bytes(), ((self.ends[sooner as usize] & !WHOLE) as usize).saturating_sub(1));
    }

    #[inline]
    fn intern_stored(&mut self, stored: (&str, u64)) -> u32 {
        if self.len() * 4 >= self.slots.len() * 3 {
            self.grow();
        }
        let key = self.key(stored);
        self.probe(key, stored).unwrap_or_else(|free| {
            let id = self.ends.len() as u32;
            self.text.push_str(stored.0);
            self.ends.push(self.text.len() as u64 | stored.1);
            self.slots[free] = Slot { key, id };
            id
        })
    }

    #[cold]
    fn grow(&mut self) {
        let slots = vec![Slot::default(); (self.slots.len() * 2).max(16)];
        for slot in std::mem::replace(&mut self.slots, slots).into_iter().filter(|slot| slot.key[2] != 0) {
            let mut at = self.home(slot.key);
            while self.slots[at].key[2] != 0 {
                at = (at + 1) & (self.slots.len() - 1);
            }
            self.slots[at] = slot;
        }
    }

    #[inline]
    fn split<'a>(&self, name: &'a str) -> (&'a str, u64) {
        if self.stem.is_empty() {
            return (name, 0);
        }
        name.strip_prefix(&self.stem).map_or((name, WHOLE), |tail| (tail, 0))
    }

    #[inline]
    fn key(&self, (text, whole): (&str, u64)) -> Key {
        if text.len() > INLINE {
            let hash = self.hasher.hash_one(text);
            return [hash as u32, (hash >> 32) as u32, LONG];
        }
        let mark = (text.len() as u128 + 1) | (u128::from(whole != 0) << 4);
        let packed = text.bytes().fold(0, |packed, byte| packed << 8 | u128::from(byte)) | mark << (8 * INLINE);
        [packed as u32, (packed >> 32) as u32, (packed >> 64) as u32]
    }

    #[inline]
    fn home(&self, key: Key) -> usize {
        self.hasher.hash_one((key[0], key[1], key[2])) as usize & self.slots.len().wrapping_sub(1)
    }

    /// The id of a name, or else the free slot for it.
    #[inline]
    fn probe(&self, key: Key, stored: (&str, u64)) -> Result<u32, usize> {
        let mut at = self.home(key);
        loop {
            let slot = self.slots[at];
            if slot.key[2] == 0 {
                return Err(at);
            }
            if slot.key == key && (key[2] != LONG || self.stored(slot.id) == stored) {
                return Ok(slot.id);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    #[inline]
    fn stored(&self, id: u32) -> (&str, u64) {
        let start = id.checked_sub(1).map_or(0, |before| self.ends[before as usize] & !WHOLE);
        let end = self.ends[id as usize];
        (&self.text[start as usize..(end & !WHOLE) as usize], end & WHOLE)
    }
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

    // Here and below, an empty stem is not compared: with AVX-512, `memcmp` on the dangling pointer
    // of an empty string is many times slower than on a real one.
    pub fn strip_prefix(self, prefix: &str) -> Option<Self> {
        if self.stem.is_empty() {
            return self.tail.strip_prefix(prefix).map(Self::whole);
        }
        match prefix.strip_prefix(self.stem) {
            Some("") => Some(Self::whole(self.tail)),
            Some(rest) => self.tail.strip_prefix(rest).map(Self::whole),
            None => self.stem.strip_prefix(prefix).map(|stem| Self { stem, tail: self.tail }),
        }
    }

    /// The order of the whole strings.
    pub fn compare(self, other: Self) -> Ordering {
        if self.stem.len() == other.stem.len() && (self.stem.is_empty() || self.stem == other.stem) {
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

#[cfg(test)]
mod tests {
    use super::Names;
    use rand::{RngExt, SeedableRng};
    use std::collections::HashMap;

    #[test]
    fn ids_agree_with_a_hash_map() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        let (mut names, mut expected) = (Names::with_stem("ab"), HashMap::new());
        for _ in 0..50_000 {
            let name: String =
                (0..random.random_range(0..16)).map(|_| ['a', 'b', '\0'][random.random_range(0..3)]).collect();
            assert_eq!(names.find(&name), expected.get(&name).copied());
            let (id, next) = (names.intern(&name), expected.len() as u32);
            assert_eq!(names.get(id).text(), name);
            assert_eq!(id, *expected.entry(name).or_insert(next));
        }
    }
}
