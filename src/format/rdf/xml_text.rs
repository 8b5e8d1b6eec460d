//! Checking and tidying RDF/XML before oxrdfio sees it.
//!
//! That parser accepts a file that is cut off, expands entities without a limit, keeps carriage
//! returns, does not resolve a relative `xml:base`, and loses a part of a literal that has a comment or CDATA in it.

use crate::error::Fault;
use crate::limits;
use crate::xml::{self, Events, Prolog};
use quick_xml::events::Event;
use std::borrow::Cow;
use std::ops::Range;

/// The document in two pieces, on the same lines as in `text` but for comments inside literals.
/// `base` is the root's `xml:base`, resolved.
pub(super) fn tidy<'a>(text: &'a str, prolog: &Prolog, base: &str) -> Result<(String, Cow<'a, str>), Fault> {
    let (root, start) = (&prolog.root, prolog.end);
    let mut head = String::from("<!DOCTYPE r [");
    for (name, value) in prolog.entities.iter() {
        head.extend(["<!ENTITY ", name, " \"", &xml::escape(value).replace('\n', "&#10;"), "\">"]);
    }
    head.extend(["]><", root.prefix, if root.prefix.is_empty() { "" } else { ":" }, root.name]);
    for (key, value) in &root.attributes {
        head.extend([" ", key, "=\"", &xml::escape(if *key == "xml:base" { base } else { value }), "\""]);
    }
    head.push_str(&"\n".repeat(crate::error::Position::of(text.as_bytes(), start).line - 1));
    head.push_str(if prolog.root_is_empty { "/>" } else { ">" });

    let (edits, end) = scan(text, prolog)?;
    xml::check_epilog(text, end)?;
    if edits.is_empty() {
        return Ok((head, xml::unix_lines(&text[start..end])));
    }
    let (mut body, mut copied_to) = (String::with_capacity(end - start), start);
    for (span, replacement) in edits {
        body.extend([&text[copied_to..span.start], &replacement]);
        copied_to = span.end;
    }
    body.push_str(&text[copied_to..end]);
    Ok((head, xml::unix_lines(&body).into_owned().into()))
}

type Edit<'a> = (Range<usize>, Cow<'a, str>);

/// What has to be replaced, in order, and where the root ends.
fn scan<'a>(text: &'a str, prolog: &Prolog) -> Result<(Vec<Edit<'a>>, usize), Fault> {
    let mut events = Events::new(text, prolog.root.offset);
    let mut edits: Vec<Edit> = Vec::new();
    let mut depth = 0;
    // While the open element has no child: the number of edits before it.
    let mut in_leaf = None;
    loop {
        let (event, span) = events.next()?;
        match event {
            Event::Start(_) | Event::Empty(_) => {
                // Comments between elements do no harm.
                edits.truncate(
                    in_leaf
                        .filter(|&before| edits[before..].iter().all(|(_, new)| new.is_empty()))
                        .unwrap_or(edits.len()),
                );
                let opens = matches!(event, Event::Start(_));
                depth += usize::from(opens);
                in_leaf = opens.then_some(edits.len());
                // A class expression takes two elements for each of its levels.
                limits::check_nesting(depth / 2).map_err(|cause| Fault::new(span.start, cause))?;
            }
            Event::End(_) => (depth, in_leaf) = (depth - 1, None),
            Event::Comment(_) | Event::PI(_) if in_leaf.is_some() => edits.push((span.clone(), "".into())),
            Event::CData(_) => edits.push((
                span.clone(),
                quick_xml::escape::escape(&text[span.start + "<![CDATA[".len()..span.end - "]]>".len()]),
            )),
            Event::GeneralRef(name) if !matches!(&*name, "lt" | "gt" | "quot") => {
                prolog.entities.text(&text[span.clone()]).map_err(|cause| xml::malformed(span.start, cause))?;
            }
            Event::Decl(_) | Event::DocType(_) => {
                return Err(xml::malformed(span.start, "a declaration stands inside the root element"));
            }
            Event::Eof => return Err(xml::cut_off(text, prolog.root.name)),
            _ => {}
        }
        if depth == 0 {
            return Ok((edits, span.end));
        }
    }
}
