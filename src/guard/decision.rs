//! What the guard tells the user.

use crate::owl::iri::local_name;

/// Why a reasoner's answers stay, which also decides how far an ontology can be reduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Safety {
    /// No axiom leaves a choice, so there is a least model, which bisimulation keeps.
    #[default]
    LeastModel,
    /// Some axioms leave a choice, but none of them can fire.
    DormantChoices,
    /// Each choice stays inside one individual, and no concept reaches a merged one in two ways.
    LocalChoices,
    /// The result and the input map into each other, which is safe for any axioms.
    Retraction,
    /// The result is a part of the input, with a copy of each derivation of an answer to the questions.
    Contexts,
}

/// What the guard did about a role or an import.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Action {
    /// Individuals are told apart by their incoming edges of this role too.
    InverseOn,
    /// Nothing, since every target of the role has its range already.
    RangeMet,
    /// The individuals that have this property merge with nothing.
    Pinned,
    /// Every inverse is on, since this import could not be read.
    AllInversesOn,
}

/// One decision of the guard.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Decision {
    /// What it did.
    pub action: Action,
    /// The IRI of the property or import.
    pub subject: String,
    /// The axiom behind it, with local names.
    pub cause: String,
}

impl std::fmt::Display for Decision {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (name, cause) = (local_name(&self.subject), &self.cause);
        match self.action {
            Action::InverseOn => write!(f, "inverse on for {name}, because of {cause}"),
            Action::RangeMet => write!(f, "nothing for {name}: every target already meets {cause}"),
            Action::Pinned => write!(f, "pinned the individuals that have {name}, because of {cause}"),
            Action::AllInversesOn => {
                write!(f, "all inverses on, because the import <{}> was not read: {cause}", self.subject)
            }
        }
    }
}
