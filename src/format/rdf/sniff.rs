//! Telling the RDF syntaxes apart by how they start.

use crate::format::sniff::{first_statement, statements};
use crate::owl::{OWL, RDF};
use crate::xml::Prolog;

pub(super) fn is_rdf_xml(head: &str) -> bool {
    Prolog::read(head).is_ok_and(|prolog| {
        prolog.root.name == "RDF" || prolog.root.bindings().any(|(_, namespace)| [RDF, OWL].contains(&namespace))
    })
}

/// What follows a leading `<iri>` or `_:label`.
fn after_node(text: &str) -> Option<&str> {
    let rest = match text.strip_prefix('<') {
        Some(rest) => rest.split_once('>').filter(|(iri, _)| !iri.contains([' ', '<', '"']))?.1,
        None => text.strip_prefix("_:")?.trim_start_matches(|c: char| c.is_alphanumeric() || "_-.".contains(c)),
    };
    Some(rest.trim_start())
}

pub(super) fn is_n_triples(head: &str) -> bool {
    let is_triple = |line: &str| {
        line.ends_with('.') && after_node(line).filter(|rest| rest.starts_with('<')).and_then(after_node).is_some()
    };
    is_triple(first_statement(head)) && statements(head).take(20).all(is_triple)
}

pub(super) fn is_turtle(head: &str) -> bool {
    let line = first_statement(head);
    let mut words = line.split_whitespace();
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let is_directive = ["@prefix", "@base"].contains(&first)
        || (first.eq_ignore_ascii_case("prefix") && second.contains(':'))
        || (first.eq_ignore_ascii_case("base") && second.starts_with('<'));
    // An edge list may have such names too, but its rows end in a number.
    let ends_in_number = line.ends_with(|c: char| c.is_ascii_digit());
    let predicate = after_node(line).or_else(|| line.strip_prefix('[').map(|rest| rest.trim_start_matches([' ', ']'])));
    let starts_triple = predicate.is_some_and(|rest| {
        (rest.is_empty() && line.contains([':', '[']))
            || rest.starts_with("a ")
            || (rest.starts_with('<') && after_node(rest).is_some())
    });
    is_directive || (starts_triple && !ends_in_number)
}
