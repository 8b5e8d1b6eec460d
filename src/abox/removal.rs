//! The terms whose assertions the user wants deleted.

use super::{ConceptKind, Ontology};
use crate::collections::Bits;
use crate::interpretation::{Concept, Role};
use crate::owl::{self, Component};
use std::collections::BTreeSet;

/// Classes, properties and `owl:differentFrom`, with their ids in one ontology.
#[derive(Clone, Default)]
pub(crate) struct Removal {
    iris: BTreeSet<String>,
    concepts: Bits,
    roles: Bits,
}

impl Removal {
    pub fn new(ontology: &Ontology, iris: BTreeSet<String>) -> Self {
        let (concepts, roles) = (ontology.concepts(), ontology.roles());
        let mut removal = Self { concepts: Bits::empty(concepts.len()), roles: Bits::empty(roles.len()), iris };
        for (concept, kind) in concepts.iter() {
            let is_named = match kind {
                ConceptKind::Class => removal.iris.contains(concepts.key(concept)),
                ConceptKind::Value(property, _) => removal.iris.contains(&**property),
                ConceptKind::Complex(_) => false,
            };
            if is_named {
                removal.concepts.insert(concept);
            }
        }
        for role in removal.iris.iter().filter_map(|iri| roles.find(iri)) {
            removal.roles.insert(Role(role));
        }
        removal
    }

    pub fn iris(&self) -> &BTreeSet<String> {
        &self.iris
    }

    pub fn has_concept(&self, concept: Concept) -> bool {
        self.concepts.contains(concept)
    }

    pub fn has_role(&self, role: Role) -> bool {
        self.roles.contains(role)
    }

    pub fn has_axiom(&self, component: &Component) -> bool {
        matches!(component, Component::DifferentIndividuals(_)) && self.iris.contains(owl::DIFFERENT_FROM)
    }

    pub fn apply(&self, ontology: &mut Ontology) {
        ontology.edit_concept_assertions(|_, it| !self.has_concept(it.concept));
        ontology.edit_role_assertions(|_, it| !self.has_role(it.role));
        ontology.retain_axioms(|_, axiom| !self.has_axiom(&axiom.component));
        ontology.drop_orphaned_annotations();
    }
}
