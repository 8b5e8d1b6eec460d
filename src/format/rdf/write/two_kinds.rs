//! Properties that are used both as object and as data properties.
//!
//! OWL 2 DL forbids them, but public files have them. Only declarations and fillers tell the kinds
//! apart in RDF, so such a property is read as an object property if it is declared as one, and is
//! declared as a data property otherwise.

use super::super::vocabulary::Word;
use super::lower::Lowered;
use crate::abox::Ontology;
use crate::owl::signature::{self, Kind};
use crate::owl::{self, Axiom, Component};
use foldhash::{HashMap, HashSet};

#[derive(Default)]
pub(super) struct TwoKinds {
    /// The kind of each such property that a reader does not assume.
    overruled: HashMap<String, Kind>,
    /// Those that are declared as both. One triple makes both kinds functional.
    declared_twice: HashSet<String>,
    functional: HashSet<(Kind, String)>,
}

impl TwoKinds {
    pub fn of(ontology: &Ontology) -> Self {
        let (terms, declared) = (ontology.terms(), ontology.declared_terms());
        let mut found = Self::default();
        for (_, iri) in terms.iter().filter(|(kind, _)| *kind == Kind::DataProperty) {
            let [object, data] = [Kind::ObjectProperty, Kind::DataProperty].map(|kind| (kind, iri.clone()));
            if !terms.contains(&object) {
                continue;
            }
            if declared.contains(&object) && declared.contains(&data) {
                found.declared_twice.insert(iri.clone());
            }
            found.overruled.insert(iri.clone(), if declared.contains(&object) { data.0 } else { object.0 });
        }
        found.functional = ontology.axioms().filter_map(functional).map(|(kind, iri)| (kind, iri.to_owned())).collect();
        found
    }

    pub fn is_empty(&self) -> bool {
        self.overruled.is_empty()
    }

    pub fn is_overruled(&self, kind: Kind, iri: &str) -> bool {
        self.overruled.get(iri) == Some(&kind)
    }

    /// Whether a reader would take the triples of an axiom to be about the other kind.
    pub fn is_misread(&self, axiom: &Axiom, triples: &[(String, String, Lowered)]) -> bool {
        if self.is_empty() || signature::declared(&axiom.component).is_some() {
            return false;
        }
        if let Some((_, iri)) = functional(axiom).filter(|&(_, iri)| self.declared_twice.contains(iri)) {
            let is_stated = |kind| self.functional.contains(&(kind, iri.to_owned()));
            return !(is_stated(Kind::ObjectProperty) && is_stated(Kind::DataProperty));
        }
        let mut is_misread = false;
        signature::of_axiom(axiom, |kind, iri| {
            is_misread |= self.is_overruled(kind, iri) && triples.iter().any(|triple| hides_kind(triple, iri));
        });
        is_misread
    }
}

fn functional(axiom: &Axiom) -> Option<(Kind, &str)> {
    match &axiom.component {
        Component::FunctionalObjectProperty(it) => Some((Kind::ObjectProperty, owl::direction(&it.0).0)),
        Component::FunctionalDataProperty(it) => Some((Kind::DataProperty, &it.0.0)),
        _ => None,
    }
}

/// Whether a triple uses the property with no filler or value to show its kind.
fn hides_kind((subject, predicate, object): &(String, String, Lowered), property: &str) -> bool {
    let is_one_of = |words: &[Word]| words.iter().any(|word| word.iri() == predicate);
    let is_object = matches!(object, Lowered::Node(node) if node == property);
    subject == property
        || is_one_of(&[Word::Min, Word::Max, Word::Exactly])
        || (is_object && !is_one_of(&[Word::OnProperty, Word::AnnotatedProperty, Word::AssertionProperty]))
}
