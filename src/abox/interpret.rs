//! From assertions to an interpretation.

use super::{ConceptKind, Elements, Ontology};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::interpretation::{Edge, Interpretation, Label};
use crate::owl;
use std::collections::BTreeSet;

/// The terms whose assertions leave the interpretation.
#[derive(Clone, Default)]
pub(crate) struct Ignored {
    pub iris: BTreeSet<String>,
    pub concepts: Bits,
    pub roles: Bits,
}

impl Ignored {
    pub fn new(ontology: &Ontology, iris: BTreeSet<String>) -> Self {
        let concepts = ontology.concepts.iter().filter(|&(concept, kind)| match kind {
            ConceptKind::Class => iris.contains(ontology.concepts.key(concept)),
            ConceptKind::Value(property, _) => iris.contains(&**property),
            ConceptKind::Complex(_) => false,
        });
        let concepts = Bits::of(ontology.concepts.len(), concepts.map(|(concept, _)| concept));
        let roles = Bits::of(
            ontology.roles.len(),
            iris.iter().filter_map(|iri| ontology.roles.find(iri)).map(|role| role as usize),
        );
        Self { iris, concepts, roles }
    }

    /// Whether an axiom is one of the ignored ones.
    pub fn has(&self, component: &owl::Component) -> bool {
        matches!(component, owl::Component::DifferentIndividuals(_)) && self.iris.contains(owl::DIFFERENT_FROM)
    }
}

impl Ontology {
    /// One label for each concept assertion, in their order. It has degree 0 where it is no fact.
    pub(crate) fn labels<'a>(
        &'a self,
        elements: &'a Elements,
        ignored: &'a Ignored,
    ) -> impl Iterator<Item = Label> + Clone + 'a {
        let thing = self.concepts.find(owl::THING);
        self.concept_assertions.iter().map(move |it| {
            let counts = Some(it.concept) != thing && !ignored.concepts.contains(it.concept);
            Label {
                element: elements.of(it.individual),
                concept: it.concept,
                degree: if counts { it.degree } else { Degree::ZERO },
            }
        })
    }

    /// One edge for each role assertion, likewise.
    pub(crate) fn edges<'a>(
        &'a self,
        elements: &'a Elements,
        ignored: &'a Ignored,
    ) -> impl Iterator<Item = Edge> + Clone + 'a {
        self.role_assertions.iter().map(|it| {
            let degree = if ignored.roles.contains(it.role) { Degree::ZERO } else { it.degree };
            Edge { source: elements.of(it.source), role: it.role, target: elements.of(it.target), degree }
        })
    }

    /// The number of each of its facts is the index of the assertion behind it.
    pub(crate) fn interpretation(&self, elements: &Elements, ignored: &Ignored) -> Interpretation {
        Interpretation::from_facts(elements.count(), self.labels(elements, ignored), self.edges(elements, ignored))
    }
}
