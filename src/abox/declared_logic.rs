//! Which logic an ontology declares.

use super::Ontology;
use crate::logic::Logic;
use crate::owl::definition::{self, DeclaredLogic, Definition};

impl Ontology {
    /// The logic that the ontology or one of its imports declares, in lower case. It need not be
    /// one of [`Logic`], and is `unreadable` where the label is. Of several, another goes before
    /// Gödel's, since that is the safe choice.
    pub fn declared_logic(&self) -> Option<String> {
        self.logic().map(|logic| logic.to_string())
    }

    pub(crate) fn logic(&self) -> Option<DeclaredLogic> {
        let axioms = std::iter::once(self).chain(self.imported()).flat_map(Ontology::axioms);
        let labels = axioms
            .filter(|axiom| matches!(axiom.component, crate::owl::Component::OntologyAnnotation(_)))
            .filter_map(definition::of);
        let declared = labels.filter_map(|(_, definition)| match definition {
            Ok(Definition::Logic(logic)) => Some(logic),
            Ok(_) => None,
            Err(_) => Some(DeclaredLogic::Other("unreadable".to_owned())),
        });
        declared.min_by_key(|logic| logic.known() == Some(Logic::Goedel))
    }
}
