//! IRIs for names that were typed without a namespace, as in an edge list, and the way back.
//!
//! An individual's IRI is the base and its percent-encoded name. Roles and classes get `role/` or
//! `class/` in between, so that they never clash with an individual of the same name.

use crate::collections::Name;
use crate::owl::iri;
use crate::xml;
use std::borrow::Cow;

/// What a name is expected to stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Individual,
    Class,
    Role,
    DataProperty,
    Datatype,
    /// What can be ignored: a class, a property, or `owl:differentFrom`.
    Term,
}

pub(crate) const DEFAULT_BASE: &str = "http://example.org/network#";

/// The role of an edge list that names none.
pub(crate) const DEFAULT_ROLE: &str = "edge";

/// RDF/XML can write a property only if its IRI ends in an XML name.
const XML_ENDING: &str = "/_";

/// Whether a name needs no encoding and no further look.
#[inline]
pub(crate) fn is_simple(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.' | b'~'))
}

/// Whether a typed name is already the whole name of something.
pub(crate) fn is_whole(name: &str, sort: Sort) -> bool {
    let is_iri =
        (name.contains("://") || name.starts_with("urn:") || name.starts_with("file:")) && iri::check(name).is_ok();
    (is_iri && iri::bracketable(name) == name)
        || (sort == Sort::Individual && name.strip_prefix("_:").is_some_and(iri::is_plain_word))
}

fn infix(sort: Sort) -> &'static str {
    match sort {
        Sort::Individual => "",
        Sort::Class => "class/",
        _ => "role/",
    }
}

/// The IRI for a typed name.
pub(crate) fn to_iri(base: &str, sort: Sort, name: &str) -> String {
    if is_whole(name, sort) {
        return name.to_owned();
    }
    let encoded = iri::percent_encode(name, |c| c.is_alphanumeric() || "_-.~".contains(c));
    let ending = if sort == Sort::Role && xml::split_name(&encoded).is_none() { XML_ENDING } else { "" };
    [base, infix(sort), &encoded, ending].concat()
}

/// The name that [`to_iri`] turns into `name`, or else the whole IRI.
#[inline]
pub(crate) fn shown<'a>(base: &str, sort: Sort, name: Name<'a>) -> Cow<'a, str> {
    if sort == Sort::Individual && name.stem == base && !name.tail.is_empty() && is_simple(name.tail) {
        return name.tail.into();
    }
    let Some(rest) = name.strip_prefix(base) else { return name.text() };
    let (rest, whole) = (rest.text(), name.text());
    let typed =
        rest.strip_prefix(infix(sort)).map(|rest| iri::percent_decode(rest.strip_suffix(XML_ENDING).unwrap_or(rest)));
    match typed {
        Some(typed) if !typed.is_empty() && typed.trim() == typed && to_iri(base, sort, &typed) == whole => {
            typed.into_owned().into()
        }
        _ => whole,
    }
}
