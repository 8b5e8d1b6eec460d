//! The names behind the integers of the assertions.

use super::concepts::Concepts;
use crate::collections::{Bits, Names, id};
use triomphe::Arc;

id! {
    /// The name of an individual. Several can denote one element.
    pub(crate) IndividualId
}

#[derive(Clone, Debug, Default)]
pub(super) struct Vocabulary {
    /// Shared with the map of a reduction. Unlike std's `Arc`, this one is changed without a locked instruction.
    pub(super) individuals: Arc<Names>,
    /// Most ontologies have none, and then no name needs to be fetched to tell.
    may_have_anonymous: bool,
    /// Names that a reduction has removed. Their ids stay taken.
    pub(super) gone: Bits,
    pub(super) roles: Names,
    pub(super) concepts: Concepts,
}

impl Vocabulary {
    #[inline]
    pub(super) fn individual(&mut self, name: &str) -> IndividualId {
        self.may_have_anonymous |= name.starts_with("_:");
        IndividualId(Arc::make_mut(&mut self.individuals).intern(name))
    }

    #[inline]
    pub(super) fn individual_by_tail(&mut self, tail: &str) -> IndividualId {
        self.may_have_anonymous |= tail.starts_with("_:");
        IndividualId(Arc::make_mut(&mut self.individuals).intern_tail(tail))
    }

    #[inline]
    pub(super) fn is_anonymous(&self, individual: IndividualId) -> bool {
        if !self.may_have_anonymous {
            return false;
        }
        let name = self.individuals.get(individual.0);
        name.stem.is_empty() && name.tail.starts_with("_:")
    }
}
