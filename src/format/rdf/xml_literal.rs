//! The text of an `rdf:XMLLiteral`, which is its markup as Exclusive XML Canonicalization spells it.

use super::names::{continues_name, is_letter};
use crate::error::Fault;
use crate::limits;
use crate::xml::{self, Entities, Events, Node, malformed};
use quick_xml::events::Event;

pub(super) const DATATYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral";

/// The namespace of the prefix `xml`, which needs no declaration.
pub(super) const XML: &str = "http://www.w3.org/XML/1998/namespace";

/// A prefix and its namespace. Where they are declared, fabox takes a literal as it is spelled. Other readers
/// make it canonical, which keeps its value.
pub(super) const VERBATIM: (&str, &str) = ("_verbatim", "urn:fabox:verbatim");

/// The namespace of a prefix, where the literal stands.
type Around<'a> = &'a dyn Fn(&str) -> Option<String>;

/// An element inside the literal that has not ended yet.
struct Open<'a> {
    node: Node<'a>,
    /// The prefixes that its canonical tag declares, with their namespaces.
    shown: Vec<(&'a str, String)>,
}

/// The content of the element whose start tag is at `offset`, and the offset after that element.
pub(super) fn canonical(
    text: &str,
    offset: usize,
    entities: &Entities,
    around: Around,
) -> Result<(String, usize), Fault> {
    let mut events = Events::new(text, offset);
    events.next()?;
    let (mut out, mut open) = (String::new(), Vec::new());
    loop {
        let (event, span) = events.next()?;
        let spelling = &text[span.clone()];
        match event {
            Event::Start(_) | Event::Empty(_) => {
                limits::check_nesting(open.len()).map_err(|cause| Fault::new(span.start, cause))?;
                open.push(Open { node: Node::of_tag(text, span, entities)?, shown: Vec::new() });
                push_start_tag(&mut open, around, &mut out)?;
                if matches!(event, Event::Empty(_)) {
                    push_end_tag(&mut open, &mut out);
                }
            }
            Event::End(_) if open.is_empty() => return Ok((out, span.end)),
            Event::End(_) => push_end_tag(&mut open, &mut out),
            Event::Text(_) | Event::GeneralRef(_) => {
                push_escaped(&entities.text(spelling).map_err(|cause| malformed(span.start, cause))?, IN_TEXT, &mut out)
            }
            Event::CData(_) => {
                let data = &spelling["<![CDATA[".len()..spelling.len() - "]]>".len()];
                push_escaped(&xml::unix_lines(data), IN_TEXT, &mut out);
            }
            Event::Comment(_) | Event::PI(_) => out.push_str(&xml::unix_lines(spelling)),
            Event::Decl(_) | Event::DocType(_) => {
                return Err(malformed(span.start, "a declaration stands inside the root element"));
            }
            Event::Eof => {
                return Err(malformed(text.len(), "the text ends inside an XML literal, so it may be cut off"));
            }
        }
    }
}

/// How an XML literal can be written as markup, so that fabox reads the same text again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    Canonical,
    /// Its element has to declare [`VERBATIM`].
    Verbatim,
}

/// `None` for a text that is not well-formed by itself.
pub(super) fn markup(literal: &str) -> Option<Markup> {
    let element = ["<r>", literal, "</r>"].concat();
    let around = |prefix: &str| (prefix == "xml").then(|| XML.to_owned());
    let (text, end) = canonical(&element, 0, &Entities::default(), &around).ok()?;
    if end < element.len() || !literal.chars().all(|character| character != '\r' && xml::can_hold(character)) {
        return None;
    }
    let mut mends = Vec::new();
    xml::Mend::find(&element, 0..element.len(), &mut mends);
    mends.is_empty().then_some(if text == literal { Markup::Canonical } else { Markup::Verbatim })
}

/// Writes the tag of the innermost element. It declares the prefixes that it uses, unless an outer one has.
fn push_start_tag(open: &mut [Open], around: Around, out: &mut String) -> Result<(), Fault> {
    let Some(Open { node, .. }) = open.last() else { return Ok(()) };
    if let Some(name) = node.attributes.iter().map(|(key, _)| *key).chain([node.name]).find(|name| !is_name(name)) {
        return Err(malformed(node.offset, format!("{name:?} is no name")));
    }
    let namespace = |prefix: &str| {
        let inner = open.iter().rev().find_map(|element| element.node.binding(prefix));
        match inner.map(str::to_owned).or_else(|| around(prefix)) {
            None if !prefix.is_empty() => {
                Err(Fault::new(node.offset, format!("the prefix {prefix}: has not been declared")))
            }
            found => Ok(found.unwrap_or_default()),
        }
    };
    let (mut used, mut attributes) = (vec![(node.prefix, namespace(node.prefix)?)], Vec::new());
    for (key, value) in &node.attributes {
        match key.split_once(':') {
            Some(("xmlns", _)) => {}
            None if *key == "xmlns" => {}
            None => attributes.push((String::new(), *key, *key, value)),
            Some((prefix, local)) => {
                used.push((prefix, namespace(prefix)?));
                attributes.push((namespace(prefix)?, local, *key, value));
            }
        }
    }
    used.sort();
    used.dedup();
    used.retain(|(prefix, namespace)| {
        let outer = open.iter().rev().flat_map(|element| &element.shown).find(|(shown, _)| shown == prefix);
        *prefix != "xml" && outer.map_or("", |(_, shown)| shown) != namespace
    });
    attributes.sort();

    out.extend(["<", node.prefix, if node.prefix.is_empty() { "" } else { ":" }, node.name]);
    for (prefix, namespace) in &used {
        out.extend([" xmlns", if prefix.is_empty() { "" } else { ":" }, prefix, "=\""]);
        push_escaped(namespace, IN_VALUE, out);
        out.push('"');
    }
    for (_, _, key, value) in attributes {
        out.extend([" ", key, "=\""]);
        push_escaped(value, IN_VALUE, out);
        out.push('"');
    }
    out.push('>');
    open[open.len() - 1].shown = used;
    Ok(())
}

fn is_name(name: &str) -> bool {
    let is_part = |part: &str| part.starts_with(|c| c == '_' || is_letter(c)) && part.chars().all(continues_name);
    name.splitn(2, ':').all(is_part)
}

fn push_end_tag(open: &mut Vec<Open>, out: &mut String) {
    if let Some(Open { node, .. }) = open.pop() {
        out.extend(["</", node.prefix, if node.prefix.is_empty() { "" } else { ":" }, node.name, ">"]);
    }
}

const IN_TEXT: &[(char, &str)] = &[('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('\r', "&#xD;")];
const IN_VALUE: &[(char, &str)] =
    &[('&', "&amp;"), ('<', "&lt;"), ('"', "&quot;"), ('\t', "&#x9;"), ('\n', "&#xA;"), ('\r', "&#xD;")];

fn push_escaped(text: &str, escapes: &[(char, &str)], out: &mut String) {
    for character in text.chars() {
        match escapes.iter().find(|(special, _)| *special == character) {
            Some((_, escape)) => out.push_str(escape),
            None => out.push(character),
        }
    }
}
