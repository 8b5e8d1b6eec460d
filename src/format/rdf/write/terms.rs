//! Classes and properties whose meaning triples alone would not keep.

use super::super::vocabulary::Word;
use crate::abox::{ConceptKind, Ontology};
use crate::owl::signature::Kind;
use crate::owl::{self, Axiom};
use std::collections::BTreeSet;

/// The built-in terms that may stand in an assertion.
const ASSERTABLE: [Word; 6] = [
    Word::Thing,
    Word::Nothing,
    Word::TopObjectProperty,
    Word::BottomObjectProperty,
    Word::TopDataProperty,
    Word::BottomDataProperty,
];

/// How many terms in assertions are words that give a triple another meaning.
pub(super) fn count_reserved(ontology: &Ontology) -> usize {
    let is_reserved = |iri: &str| owl::is_built_in(iri) && !ASSERTABLE.iter().any(|word| word.iri() == iri);
    ontology.asserted_terms().iter().filter(|(kind, iri)| *kind != Kind::Datatype && is_reserved(iri)).count()
}

/// Only its values may have shown that a property is a data property, and the last of them may be gone.
pub(super) fn declarations_in_place_of_values(ontology: &Ontology) -> Vec<Axiom> {
    let ever_valued = ontology.concepts().iter().filter_map(|(_, kind)| valued_property(kind));
    let mut bare: BTreeSet<&str> = ever_valued.filter(|property| !owl::is_built_in(property)).collect();
    for property in
        ontology.concept_assertions().iter().filter_map(|it| valued_property(ontology.concepts().kind(it.concept)))
    {
        bare.remove(property);
    }
    if bare.is_empty() {
        return Vec::new();
    }
    let undeclared = &ontology.terms() - &ontology.declared_terms();
    let wanted = undeclared.iter().filter(|(kind, iri)| *kind == Kind::DataProperty && bare.contains(iri.as_str()));
    wanted.map(|(kind, iri)| kind.declaration(iri)).collect()
}

fn valued_property(concept: &ConceptKind) -> Option<&str> {
    match concept {
        ConceptKind::Value(property, _) => Some(property),
        ConceptKind::Class | ConceptKind::Complex(_) => None,
    }
}
