//! Fuzzy logics, and which one an ontology declares.

use crate::Ontology;
use crate::owl::definition::{self, Definition};
use std::fmt;

/// The semantics of the connectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Logic {
    /// The minimum and its residuum. Only under this one are all three methods sound.
    Goedel,
    /// The minimum, with 1 − x as negation.
    Zadeh,
    /// The bounded sum and difference.
    Lukasiewicz,
    /// The product.
    Product,
}

impl Logic {
    /// All logics.
    pub const ALL: &[Self] = &[Self::Goedel, Self::Zadeh, Self::Lukasiewicz, Self::Product];

    /// The name that the command line and Fuzzy OWL 2 know it by.
    pub fn name(self) -> &'static str {
        match self {
            Self::Goedel => "goedel",
            Self::Zadeh => "zadeh",
            Self::Lukasiewicz => "lukasiewicz",
            Self::Product => "product",
        }
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Ontology {
    /// The logic that the ontology or one of its imports declares, in lower case. It need not be
    /// one of [`Logic`], and is `unreadable` where the label is. Of several, another goes before
    /// Gödel's, since that is the safe choice.
    pub fn declared_logic(&self) -> Option<String> {
        let axioms = std::iter::once(self).chain(self.imported()).flat_map(Ontology::axioms);
        let labels = axioms
            .filter(|axiom| matches!(axiom.component, crate::owl::Component::OntologyAnnotation(_)))
            .filter_map(definition::of);
        let declared = labels.filter_map(|(_, definition)| match definition {
            Ok(Definition::Logic(name)) => Some(match name.to_lowercase().as_str() {
                "godel" | "gödel" => Logic::Goedel.name().to_owned(),
                other => crate::error::excerpt(&other.replace('ł', "l"), 40),
            }),
            Ok(_) => None,
            Err(_) => Some("unreadable".to_owned()),
        });
        declared.min_by_key(|name| name == Logic::Goedel.name())
    }
}
