//! From assertions to the labels and edges of an interpretation.

use super::{ConceptKind, Elements, Ontology, Removal};
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::interpretation::{Concept, Edge, Interpretation, Label, Role};
use crate::owl;
use foldhash::HashMap;
use std::collections::BTreeSet;

/// What each assertion counts as. One that gives no label or edge tells nobody apart; whether it
/// is also deleted is up to a [`Removal`].
#[derive(Clone)]
pub(crate) struct Projection {
    /// For each asserted concept, the labels that it gives, each with the most that it gives of it.
    labels: Grouped<(Concept, Degree)>,
    roles: Bits,
}

impl Projection {
    /// Each concept is its own label and each role gives edges, but for `owl:Thing` and what is removed.
    pub fn plain(ontology: &Ontology, removal: &Removal) -> Self {
        Self::with(ontology, removal, |concept| [(concept, Degree::ONE)])
    }

    /// Likewise, but all values of each of these data properties give the same label.
    pub fn blurring(ontology: &Ontology, removal: &Removal, properties: &BTreeSet<String>) -> Self {
        let mut first_values: HashMap<&str, Concept> = HashMap::default();
        Self::with(ontology, removal, |concept| match ontology.concepts().kind(concept) {
            ConceptKind::Value(property, _) if properties.contains(&**property) => {
                [(*first_values.entry(property).or_insert(concept), Degree::ONE)]
            }
            _ => [(concept, Degree::ONE)],
        })
    }

    /// With the labels that `labels_of` gives for each concept that counts.
    pub fn with<L>(ontology: &Ontology, removal: &Removal, mut labels_of: impl FnMut(Concept) -> L) -> Self
    where
        L: IntoIterator<Item = (Concept, Degree)>,
    {
        let thing = ontology.concepts().find(owl::THING);
        let mut labels = Vec::with_capacity(ontology.concepts().len());
        for (concept, _) in ontology.concepts().iter() {
            if Some(concept) != thing && !removal.has_concept(concept) {
                labels.extend(labels_of(concept).into_iter().map(|label| (concept, label)));
            }
        }
        let roles = (0..ontology.roles().len() as u32).map(Role).filter(|&role| !removal.has_role(role));
        Self {
            labels: Grouped::collect(ontology.concepts().len(), labels.iter().copied()),
            roles: Bits::of(ontology.roles().len(), roles),
        }
    }

    /// The labels, each after the index of its assertion.
    pub fn labels<'a>(
        &'a self,
        ontology: &'a Ontology,
        elements: &'a Elements,
    ) -> impl Iterator<Item = (u32, Label)> + Clone + 'a {
        (0..).zip(ontology.concept_assertions()).flat_map(|(index, it)| {
            let element = elements.of(it.individual);
            let given = self.labels[it.concept].iter();
            given.map(move |&(concept, most)| (index, Label { element, concept, degree: it.degree.min(most) }))
        })
    }

    /// One edge for each role assertion, in their order. Where the role gives none, its degree is 0.
    pub fn edges<'a>(
        &'a self,
        ontology: &'a Ontology,
        elements: &'a Elements,
    ) -> impl Iterator<Item = Edge> + Clone + 'a {
        ontology.role_assertions().iter().map(|it| {
            let degree = if self.roles.contains(it.role) { it.degree } else { Degree::ZERO };
            Edge { source: elements.of(it.source), role: it.role, target: elements.of(it.target), degree }
        })
    }

    /// The `fact` of each of its labels and links is the index of the assertion that gave it.
    pub fn interpretation(&self, ontology: &Ontology, elements: &Elements) -> Interpretation {
        Interpretation::from_facts(
            elements.count(),
            self.labels(ontology, elements),
            (0..).zip(self.edges(ontology, elements)),
        )
    }
}
