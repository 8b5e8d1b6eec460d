//! The pieces of OWL/XML as editors spell them. Any other spelling gives `None`.

use crate::format::structural::shortcut::Reference;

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
    pub fn entity(&mut self, name: &str) -> Option<Reference<'a>> {
        self.bracket()?;
        self.eat(name)?;
        let reference = if self.eat("IRI=\"").is_some() {
            Reference::Iri(self.quoted()?)
        } else {
            self.eat("abbreviatedIRI=\"")?;
            Reference::Abbreviated(self.quoted()?)
        };
        self.skip_space();
        self.eat("/>").map(|()| reference)
    }

    /// An `<IRI>` or an `<AbbreviatedIRI>` whose text would mean the same in an attribute.
    pub fn iri_element(&mut self) -> Option<Reference<'a>> {
        self.bracket()?;
        let is_full = self.eat("IRI>").is_some();
        if !is_full {
            self.eat("AbbreviatedIRI>")?;
        }
        let raw = self.content().filter(|raw| is_plain(raw) && raw.trim() == *raw)?;
        self.end(if is_full { "IRI>" } else { "AbbreviatedIRI>" })?;
        Some(if is_full { Reference::Iri(raw) } else { Reference::Abbreviated(raw) })
    }

    /// The start tag of a literal.
    #[inline]
    pub fn literal_tag(&mut self) -> Option<LiteralTag<'a>> {
        self.bracket()?;
        self.eat("Literal")?;
        let mut tag = LiteralTag::default();
        while self.eat(">").is_none() {
            if tag.datatype.is_none() && self.eat(" datatypeIRI=\"").is_some() {
                tag.datatype = Some(self.quoted()?);
            } else if tag.language.is_none() && self.eat(" xml:lang=\"").is_some() {
                tag.language = Some(self.quoted()?);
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
        let length = self.rest.bytes().take_while(|byte| matches!(byte, b' ' | b'\n' | b'\t' | b'\r')).count();
        self.rest = &self.rest[length..];
    }

    #[inline(always)]
    fn pass_prefix(&mut self) -> Option<()> {
        if !self.prefix.is_empty() {
            self.rest = self.rest.strip_prefix(&self.prefix)?;
        }
        Some(())
    }

    #[inline]
    fn quoted(&mut self) -> Option<&'a str> {
        let length = memchr::memchr(b'"', self.rest.as_bytes())?;
        let value = &self.rest[..length];
        self.rest = &self.rest[length + 1..];
        Some(value)
    }
}

/// Whether a text in XML surely stands for itself.
#[inline]
pub(super) fn is_plain(text: &str) -> bool {
    // A fold, unlike a search, is vectorized.
    !text.bytes().fold(false, |odd, byte| odd | (byte < b' ') | matches!(byte, b'<' | b'&' | 0xEF))
}
