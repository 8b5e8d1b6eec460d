//! IRIs that the OWL API can load from OWL/XML.
//!
//! It passes each through `java.net.URI`, and refuses the whole file for one that is sloppy. From
//! the other syntaxes it takes them as they are.

use super::search;
use crate::collections::Name;
use crate::xml;
use quick_xml::escape::unescape;
use std::borrow::Cow;
use wide::u8x16;

/// Whether an IRI surely needs neither escaping nor encoding.
#[inline]
pub(super) fn is_plain(iri: Name) -> bool {
    let needs_a_look = |block: u8x16| {
        let between = |low: u8, high: u8| (block - u8x16::splat(low)).simd_le(high - low);
        let marks = block.simd_eq(b'_') | block.simd_eq(b'?') | block.simd_eq(b'=') | block.simd_eq(b'~');
        !(between(b'a', b'z') | between(b'A', b'Z') | between(b'-', b':') | marks)
    };
    let mut has_fragment = false;
    for mut rest in [iri.stem.as_bytes(), iri.tail.as_bytes()] {
        while let Some(at) = search::first(rest, needs_a_look) {
            if rest[at] != b'#' || has_fragment {
                return false;
            }
            (has_fragment, rest) = (true, &rest[at + 1..]);
        }
    }
    true
}

/// Percent-encodes what the OWL API would refuse.
pub(super) fn loadable(iri: &str) -> Cow<'_, str> {
    let fragment = iri.find('#').unwrap_or(iri.len());
    let before_query = iri[..fragment].split('?').next().unwrap_or_default();
    // Square brackets may stand in an address, and in a name without a path such as `urn:a[1]`.
    let after_scheme = before_query.split_once(':').map_or(before_query, |(_, rest)| rest);
    let path = match after_scheme.strip_prefix("//") {
        Some(rest) if rest.starts_with('[') => rest.find('/').map_or("", |slash| &rest[slash..]),
        _ if after_scheme.starts_with('/') => after_scheme,
        _ => "",
    };
    let path = before_query.len() - path.len()..before_query.len();
    let is_refused = |at: usize, character: char| match character {
        '#' => at != fragment,
        '[' | ']' => path.contains(&at),
        '%' => !iri.as_bytes().get(at + 1..at + 3).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)),
        '<' | '>' | '"' | '{' | '}' | '|' | '^' | '`' | '\\' => true,
        _ => character.is_whitespace() || character.is_control(),
    };
    if !iri.char_indices().any(|(at, character)| is_refused(at, character)) {
        return iri.into();
    }
    let mut encoded = String::new();
    for (at, character) in iri.char_indices() {
        if is_refused(at, character) {
            encoded.extend(character.encode_utf8(&mut [0; 4]).bytes().map(percent_encoding::percent_encode_byte));
        } else {
            encoded.push(character);
        }
    }
    encoded.into()
}

/// An element of ours with every IRI made [`loadable`], if that changes one.
pub(super) fn encode_all(element: &str) -> Option<String> {
    let (mut encoded, mut done) = (String::new(), 0);
    // Text has its quotes and brackets escaped, so these are always markup.
    for at in memchr::memchr2_iter(b'"', b'>', element.as_bytes()) {
        let (before, after) = element.split_at(at + 1);
        if !["IRI=\"", "<IRI>", "<Import>"].iter().any(|opening| before.ends_with(opening)) {
            continue;
        }
        let raw = after.split(['"', '<']).next().unwrap_or_default();
        if let Ok(iri) = unescape(raw)
            && let Cow::Owned(iri) = loadable(&iri)
        {
            encoded.extend([&before[done..], &xml::escape(&iri)]);
            done = before.len() + raw.len();
        }
    }
    (done > 0).then(|| encoded + &element[done..])
}
