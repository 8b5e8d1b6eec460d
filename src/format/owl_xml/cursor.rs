//! The pieces of OWL/XML as editors spell them. Any other spelling gives `None`.

use super::search;
use crate::format::structural::shortcut::Reference;
use wide::u8x16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    /// The text surely stands for itself.
    Plain,
    /// It may have references, white space that XML changes, or characters that XML forbids.
    Unsure,
}

/// The attributes of a `<Literal>`, as they are written.
#[derive(Clone, Copy, Default)]
pub(super) struct LiteralTag<'a> {
    pub datatype: Option<&'a str>,
    pub language: Option<&'a str>,
}

pub(super) struct Cursor<'a> {
    pub rest: &'a str,
    /// The root's prefix with its colon, or nothing.
    prefix: String,
}

impl<'a> Cursor<'a> {
    pub fn new(prefix: &str) -> Self {
        Self { rest: "", prefix: if prefix.is_empty() { String::new() } else { format!("{prefix}:") } }
    }

    /// An empty element with one attribute. `name` ends in a space.
    #[inline(always)]
    pub fn entity(&mut self, name: &str) -> Option<(Reference<'a>, Spelling)> {
        self.bracket()?;
        self.eat(name)?;
        let is_full = self.eat("IRI=\"").is_some();
        if !is_full {
            self.eat("abbreviatedIRI=\"")?;
        }
        let (raw, spelling) = self.quoted()?;
        self.skip_space();
        self.eat("/>")?;
        Some((if is_full { Reference::Iri(raw) } else { Reference::Abbreviated(raw) }, spelling))
    }

    /// An `<IRI>` or an `<AbbreviatedIRI>` whose text would mean the same in an attribute.
    pub fn iri_element(&mut self) -> Option<Reference<'a>> {
        self.bracket()?;
        let is_full = self.eat("IRI>").is_some();
        if !is_full {
            self.eat("AbbreviatedIRI>")?;
        }
        let raw = self.plain_content().filter(|raw| raw.trim() == *raw)?;
        self.end(if is_full { "IRI>" } else { "AbbreviatedIRI>" })?;
        Some(if is_full { Reference::Iri(raw) } else { Reference::Abbreviated(raw) })
    }

    /// The start tag of a literal.
    #[inline(always)]
    pub fn literal_tag(&mut self) -> Option<LiteralTag<'a>> {
        self.bracket()?;
        self.eat("Literal")?;
        let mut tag = LiteralTag::default();
        while self.eat(">").is_none() {
            if tag.datatype.is_none() && self.eat(" datatypeIRI=\"").is_some() {
                tag.datatype = Some(self.quoted()?.0);
            } else if tag.language.is_none() && self.eat(" xml:lang=\"").is_some() {
                tag.language = Some(self.quoted()?.0);
            } else {
                return None;
            }
        }
        Some(tag)
    }

    /// The text up to the next tag. One with `]]>` needs mending, which only the general path notes.
    #[inline]
    pub fn content(&mut self) -> Option<&'a str> {
        let mut length = memchr::memchr2(b'<', b']', self.rest.as_bytes())?;
        if self.rest.as_bytes()[length] == b']' {
            length = self.rest.find('<').filter(|&end| !self.rest[..end].contains("]]>"))?;
        }
        let raw;
        (raw, self.rest) = self.rest.split_at(length);
        Some(raw)
    }

    /// The text up to the next tag, if it is [`Spelling::Plain`]. A `]` may start `]]>`, which XML forbids here.
    #[inline(always)]
    pub fn plain_content(&mut self) -> Option<&'a str> {
        let length = search::first(self.rest.as_bytes(), |block| not_plain(block) | block.simd_eq(b']'))?;
        let (raw, rest) = self.rest.split_at(length);
        if !rest.starts_with('<') {
            return None;
        }
        self.rest = rest;
        Some(raw)
    }

    /// What stands before the name in a start tag.
    #[inline(always)]
    pub fn bracket(&mut self) -> Option<()> {
        self.skip_space();
        self.eat("<")?;
        self.pass_prefix()
    }

    /// An end tag. `name` ends in `>`.
    #[inline(always)]
    pub fn end(&mut self, name: &str) -> Option<()> {
        self.skip_space();
        self.eat("</")?;
        self.pass_prefix()?;
        self.eat(name)
    }

    #[inline(always)]
    pub fn eat(&mut self, expected: &str) -> Option<()> {
        self.rest = self.rest.strip_prefix(expected)?;
        Some(())
    }

    #[inline(always)]
    pub fn skip_space(&mut self) {
        let bytes = self.rest.as_bytes();
        // Nearly always it is a line break and an indentation, whose first eight spaces are counted at once.
        let mut length = match bytes.split_first().map(|(first, rest)| (first, rest.first_chunk())) {
            Some((b'\n', Some(&next))) => {
                1 + (u64::from_le_bytes(next) ^ u64::from_le_bytes([b' '; 8])).trailing_zeros() as usize / 8
            }
            _ => 0,
        };
        while matches!(bytes.get(length), Some(b' ' | b'\n' | b'\t' | b'\r')) {
            length += 1;
        }
        self.rest = &self.rest[length..];
    }

    #[inline(always)]
    fn pass_prefix(&mut self) -> Option<()> {
        if !self.prefix.is_empty() {
            self.rest = self.rest.strip_prefix(&self.prefix)?;
        }
        Some(())
    }

    #[inline(always)]
    fn quoted(&mut self) -> Option<(&'a str, Spelling)> {
        let bytes = self.rest.as_bytes();
        let stop = search::first(bytes, |block| not_plain(block) | block.simd_eq(b'"'))?;
        let (length, spelling) = match bytes[stop] {
            b'"' => (stop, Spelling::Plain),
            _ => (memchr::memchr(b'"', bytes)?, Spelling::Unsure),
        };
        let value = &self.rest[..length];
        self.rest = &self.rest[length + 1..];
        Some((value, spelling))
    }
}

/// 0xEF starts U+FFFE and U+FFFF.
#[inline(always)]
fn not_plain(block: u8x16) -> u8x16 {
    block.simd_le(b' ' - 1) | block.simd_eq(b'<') | block.simd_eq(b'&') | block.simd_eq(0xEF)
}
