//! What is stated about individuals, as integers.

use super::provenance::Origin;
use super::vocabulary::IndividualId;
use crate::degree::Degree;
use crate::interpretation::{Concept, Role};
use crate::owl::Annotations;
use foldhash::HashMap;

/// A class assertion or a data property assertion.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ConceptAssertion {
    pub individual: IndividualId,
    pub concept: Concept,
    pub degree: Degree,
    pub origin: Origin,
}

/// An object property assertion.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RoleAssertion {
    pub source: IndividualId,
    pub role: Role,
    pub target: IndividualId,
    pub degree: Degree,
    pub origin: Origin,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Assertions {
    pub(super) declarations: Vec<(IndividualId, Origin)>,
    pub(super) concepts: Vec<ConceptAssertion>,
    pub(super) roles: Vec<RoleAssertion>,
    /// The annotations of all three, by statement number, less the degree.
    pub(super) annotations: HashMap<usize, Annotations>,
}
