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

/// The number of terms in a line of N-Triples or N-Quads.
fn count_terms(line: &str) -> Option<usize> {
    let mut rest = after_node(after_node(line).filter(|rest| rest.starts_with('<'))?)?;
    if let Some(inside) = rest.strip_prefix('"') {
        let suffix = &inside[inside.rfind('"')? + 1..];
        rest = match suffix.strip_prefix("^^") {
            Some(datatype) => after_node(datatype)?,
            None => suffix.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "@-".contains(c)).trim_start(),
        };
    } else if rest.starts_with("<<(") {
        rest = rest.rsplit_once(")>>")?.1.trim_start();
    } else {
        rest = after_node(rest)?;
    }
    match after_node(rest) {
        Some(end) => (end.starts_with('.') || (end.is_empty() && line.ends_with('.'))).then_some(4),
        None => rest.starts_with('.').then_some(3),
    }
}

pub(super) fn is_n_quads(head: &str) -> bool {
    statements(head).take(20).map_while(count_terms).any(|count| count == 4)
}

/// Whether the first thing after the directives opens a graph.
pub(super) fn is_trig(head: &str) -> bool {
    let is_directive = |line: &&str| {
        let word = line.trim_start_matches('@').split([' ', '\t']).next().unwrap_or_default();
        ["prefix", "base", "version"].iter().any(|known| word.eq_ignore_ascii_case(known))
    };
    let has_directives = is_directive(&first_statement(head));
    let start: String = statements(head).skip_while(is_directive).take(2).flat_map(|line| [line, " "]).collect();
    let Some((before, inside)) = start.split_once('{').filter(|(_, inside)| !inside.starts_with('|')) else {
        return false;
    };
    let is_name = |name: &str| after_node(name) == Some("") || (has_directives && name.contains(':')) || name == "[]";
    match before.split_whitespace().collect::<Vec<_>>()[..] {
        [] => has_directives || after_node(inside.trim_start()).is_some(),
        [name] => is_name(name),
        [keyword, name] => keyword.eq_ignore_ascii_case("graph") && is_name(name),
        _ => false,
    }
}

pub(super) fn is_json_ld(head: &str) -> bool {
    let has_key = |key: &&str| head.split(key).skip(1).any(|after| after.trim_start().starts_with(':'));
    crate::format::foreign::is_json(head) && ["\"@context\"", "\"@id\"", "\"@graph\"", "\"@type\""].iter().any(has_key)
}

pub(super) fn is_turtle(head: &str) -> bool {
    let line = first_statement(head);
    let mut words = line.split_whitespace();
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let is_directive = ["@prefix", "@base", "@version"].contains(&first)
        || (first.eq_ignore_ascii_case("prefix") && second.contains(':'))
        || (first.eq_ignore_ascii_case("version") && second.starts_with(['"', '\'']) && second.contains("1."))
        || (first.eq_ignore_ascii_case("base") && second.starts_with('<'));
    // An edge list may have such names too, but its rows end in a number.
    let ends_in_number = line.ends_with(|c: char| c.is_ascii_digit());
    // A reified triple of RDF 1.2 may stand first.
    let line = line.strip_prefix("<<").map_or(line, str::trim_start);
    let predicate = after_node(line).or_else(|| line.strip_prefix('[').map(|rest| rest.trim_start_matches([' ', ']'])));
    let starts_triple = predicate.is_some_and(|rest| {
        (rest.is_empty() && line.contains([':', '[']))
            || rest.starts_with("a ")
            || (rest.starts_with('<') && after_node(rest).is_some())
    });
    is_directive || (starts_triple && !ends_in_number)
}
