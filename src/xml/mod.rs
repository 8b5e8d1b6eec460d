//! XML on top of quick-xml, with the well-formedness checks that it leaves to its caller.

mod entities;
mod mend;
mod tree;

pub(crate) use entities::Entities;
pub(crate) use mend::Mend;
pub(crate) use tree::Node;

use crate::error::{Fault, excerpt};
use quick_xml::Reader;
use quick_xml::events::Event;
use std::borrow::Cow;
use std::ops::Range;

/// A quick-xml reader over a part of a text, which gives offsets in the whole.
pub(crate) struct Events<'a> {
    reader: Reader<&'a [u8]>,
    start: usize,
}

impl<'a> Events<'a> {
    pub fn new(text: &'a str, start: usize) -> Self {
        // quick-xml would skip this character as a byte-order mark, and not count it.
        let start = text.len() - text[start..].trim_start_matches('\u{FEFF}').len();
        Self { reader: Reader::from_str(&text[start..]), start }
    }

    /// The next event and its bytes.
    #[inline]
    pub fn next(&mut self) -> Result<(Event<'a>, Range<usize>), Fault> {
        let from = self.start + self.reader.buffer_position() as usize;
        match self.reader.read_event() {
            Ok(event) => Ok((event, from..self.start + self.reader.buffer_position() as usize)),
            Err(error) => Err(malformed(from.max(self.start + self.reader.error_position() as usize), error)),
        }
    }
}

pub(crate) fn malformed(offset: usize, cause: impl std::fmt::Display) -> Fault {
    Fault::new(offset, format!("malformed XML: {}", excerpt(&cause.to_string(), 200)))
}

pub(crate) fn cut_off(text: &str, element: &str) -> Fault {
    malformed(text.len(), format!("the text ends inside <{element}>, so it may be cut off"))
}

/// What stands before the content of the root element.
pub(crate) struct Prolog<'a> {
    pub entities: Entities,
    /// The root's start tag, as a node without content.
    pub root: Node<'a>,
    /// The offset after that tag.
    pub end: usize,
    /// Whether that tag also ends the root.
    pub root_is_empty: bool,
}

impl<'a> Prolog<'a> {
    pub fn read(text: &'a str) -> Result<Self, Fault> {
        let mut events = Events::new(text, 0);
        let mut entities = Entities::default();
        loop {
            let (event, span) = events.next()?;
            match event {
                Event::DocType(_) => entities = Entities::declared(text, span)?,
                Event::Start(_) | Event::Empty(_) => {
                    let root = Node::of_tag(text, span.clone(), &entities)?;
                    return Ok(Self { entities, root, end: span.end, root_is_empty: matches!(event, Event::Empty(_)) });
                }
                Event::Eof => return Err(malformed(span.start, "there is no root element")),
                Event::Decl(_) => {}
                other if is_filler(&other) => {}
                _ => return Err(malformed(span.start, "there is text before the root element")),
            }
        }
    }
}

/// Checks that only comments and white space follow the root, which ends at `offset`.
pub(crate) fn check_epilog(text: &str, offset: usize) -> Result<(), Fault> {
    let mut events = Events::new(text, offset);
    loop {
        match events.next()? {
            (Event::Eof, _) => return Ok(()),
            (event, _) if is_filler(&event) => {}
            (Event::Start(_) | Event::Empty(_) | Event::Decl(_), span) => {
                return Err(malformed(span.start, "a second root element or document follows the first"));
            }
            (_, span) => return Err(malformed(span.start, "there is text after the root element")),
        }
    }
}

/// Whether an event says nothing: a comment, a processing instruction or white space.
pub(crate) fn is_filler(event: &Event) -> bool {
    match event {
        Event::Comment(_) | Event::PI(_) => true,
        Event::Text(text) => text.trim_ascii().is_empty(),
        _ => false,
    }
}

/// Whether XML 1.0 has a way to write the character.
pub(crate) fn can_hold(character: char) -> bool {
    !matches!(character, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}')
}

/// Escapes for content or a quoted attribute. What XML cannot hold becomes U+FFFD.
pub(crate) fn escape(text: &str) -> Cow<'_, str> {
    protect(quick_xml::escape::escape(text))
}

/// Finishes quick-xml's escaping: a raw carriage return would be read as a line feed.
pub(crate) fn protect(escaped: Cow<'_, str>) -> Cow<'_, str> {
    if !needs_protection(&escaped) {
        return escaped;
    }
    escaped.replace('\r', "&#13;").replace(|character| !can_hold(character), "\u{FFFD}").into()
}

/// Whether [`protect`] may change a text.
#[inline]
pub(crate) fn needs_protection(text: &str) -> bool {
    // A fold, unlike a search, is vectorized.
    text.bytes().fold(false, |found, byte| found | (byte < b' ' && byte != b'\n') | (byte == 0xEF))
}

/// Line ends as an XML parser reports them.
pub(crate) fn unix_lines(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

/// Splits an IRI into a namespace and the longest ending that is an XML name.
pub(crate) fn split_name(iri: &str) -> Option<(&str, &str)> {
    let starts = |c: char| {
        c == '_'
            || c.is_ascii_alphabetic()
            || (c >= 'À'
                && c.is_alphabetic()
                && !('\u{300}'..'\u{370}').contains(&c)
                && !('\u{2190}'..'\u{2C00}').contains(&c))
    };
    let namespace = iri.trim_end_matches(|c: char| starts(c) || c.is_ascii_digit() || c == '-' || c == '.').len();
    iri[namespace..].find(starts).map(|first| iri.split_at(namespace + first))
}
