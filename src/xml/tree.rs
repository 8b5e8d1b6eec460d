//! One XML element, with all that it holds.

use super::{Entities, Events, cut_off, malformed, unix_lines};
use crate::error::Fault;
use crate::limits;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;
use std::borrow::Cow;
use std::ops::Range;

/// An element, with references expanded.
#[derive(Clone, Debug, Default)]
pub(crate) struct Node<'a> {
    pub prefix: &'a str,
    /// The name without its prefix.
    pub name: &'a str,
    pub attributes: Vec<(&'a str, Cow<'a, str>)>,
    pub children: Vec<Node<'a>>,
    /// The text directly inside. White space alone is left out where there are children.
    pub text: Cow<'a, str>,
    pub offset: usize,
}

impl<'a> Node<'a> {
    /// Reads the element that starts at `offset`, and returns the offset after it too.
    pub fn read(text: &'a str, offset: usize, entities: &Entities) -> Result<(Self, usize), Fault> {
        let mut events = Events::new(text, offset);
        let mut open: Vec<Self> = Vec::new();
        loop {
            let (event, span) = events.next()?;
            let closed = match event {
                Event::Start(_) => {
                    limits::check_nesting(open.len()).map_err(|cause| Fault::new(span.start, cause))?;
                    open.push(Self::of_tag(text, span, entities)?);
                    continue;
                }
                Event::Empty(_) => Some(Self::of_tag(text, span.clone(), entities)?),
                Event::End(_) => open.pop(),
                Event::Comment(_) | Event::PI(_) => continue,
                Event::Eof => return Err(cut_off(text, open.last().map_or("", |node| node.name))),
                Event::Decl(_) | Event::DocType(_) => None,
                Event::Text(_) | Event::GeneralRef(_) | Event::CData(_) => {
                    let piece = match event {
                        Event::CData(_) => unix_lines(&text[span.start + "<![CDATA[".len()..span.end - "]]>".len()]),
                        _ => entities.text(&text[span.clone()]).map_err(|cause| malformed(span.start, cause))?,
                    };
                    open.last_mut().ok_or_else(|| malformed(span.start, "expected an element"))?.append(piece);
                    continue;
                }
            };
            let closed = closed.ok_or_else(|| malformed(span.start, "expected an element"))?;
            let Some(parent) = open.last_mut() else { return Ok((closed, span.end)) };
            if parent.children.is_empty() && parent.text.trim_ascii().is_empty() {
                parent.text = "".into();
            }
            parent.children.push(closed);
        }
    }

    fn append(&mut self, piece: Cow<'a, str>) {
        if !self.children.is_empty() && piece.trim_ascii().is_empty() {
            return;
        }
        if self.text.is_empty() {
            self.text = piece;
        } else {
            self.text.to_mut().push_str(&piece);
        }
    }

    /// The node for the start tag or empty tag at `span`.
    pub fn of_tag(text: &'a str, span: Range<usize>, entities: &Entities) -> Result<Self, Fault> {
        let tag = &text[span.start + 1..span.end - 1];
        let tag = tag.strip_suffix('/').unwrap_or(tag);
        let length = tag.find(|c: char| c.is_ascii_whitespace()).unwrap_or(tag.len());
        let (prefix, name) = tag[..length].split_once(':').unwrap_or(("", &tag[..length]));
        let mut attributes = Vec::new();
        for attribute in Attributes::new(tag, length) {
            let attribute = attribute.map_err(|cause| malformed(span.start, cause))?;
            let value = match attribute.value {
                Cow::Borrowed(raw) => entities.attribute(raw),
                Cow::Owned(raw) => entities.attribute(&raw).map(|value| value.into_owned().into()),
            };
            attributes.push((attribute.key.into_inner(), value.map_err(|cause| malformed(span.start, cause))?));
        }
        Ok(Self { prefix, name, attributes, offset: span.start, ..Self::default() })
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| &**value)
    }

    /// The namespace that this element itself binds `prefix` to.
    pub fn binding(&self, prefix: &str) -> Option<&str> {
        self.bindings().find(|&(bound, _)| bound == prefix).map(|(_, namespace)| namespace)
    }

    /// The prefixes that this element binds, with their namespaces.
    pub fn bindings(&self) -> impl Iterator<Item = (&'a str, &str)> {
        self.attributes.iter().filter_map(|(key, value)| match key.strip_prefix("xmlns")? {
            "" => Some(("", &**value)),
            rest => Some((rest.strip_prefix(':')?, &**value)),
        })
    }
}
