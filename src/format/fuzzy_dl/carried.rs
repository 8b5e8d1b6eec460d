//! Queries in an ontology annotation, which is how they get through the syntaxes of OWL.
//!
//! The text is the query's number, and the query with an IRI in place of each name.

use super::syntax::{Command, Parser, Statement};
use crate::abox::Ontology;
use crate::owl::{self, Axiom, Component};
use horned_owl::model::{AnnotationValue, OntologyAnnotation};

const QUERY: &str = "urn:fabox:query";

pub(super) fn axiom(number: usize, query: &Command) -> Axiom {
    let annotation = owl::annotation(QUERY, owl::literal(&format!("{number} {query}"), None, None));
    Component::from(OntologyAnnotation(annotation)).into()
}

pub(super) fn query(component: &Component) -> Option<(usize, Command)> {
    let Component::OntologyAnnotation(OntologyAnnotation(annotation)) = component else { return None };
    let AnnotationValue::Literal(text) = &annotation.av else { return None };
    if &*annotation.ap.0 != QUERY {
        return None;
    }
    let (number, text) = text.literal().split_once(' ')?;
    match Parser::whole(text, Parser::statement)? {
        Statement::Command(query) if query.is_query() => Some((number.parse().ok()?, query)),
        _ => None,
    }
}

/// In the order that they had in their file.
pub(super) fn queries(ontology: &Ontology) -> Vec<Command> {
    let mut numbered: Vec<_> = ontology.axioms().filter_map(|axiom| query(&axiom.component)).collect();
    numbered.sort_by_key(|&(number, _)| number);
    numbered.into_iter().map(|(_, query)| query).collect()
}
