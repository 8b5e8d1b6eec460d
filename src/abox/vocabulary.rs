//! The names behind the integers of the assertions.

use super::concepts::Concepts;
use crate::collections::{Bits, Names, id};

id! {
    /// The name of an individual. Several can denote one element.
    pub(crate) IndividualId
}

#[derive(Clone, Debug, Default)]
pub(super) struct Vocabulary {
    pub(super) individuals: Names,
    /// Names that a reduction has removed. Their ids stay taken.
    pub(super) gone: Bits,
    pub(super) roles: Names,
    pub(super) concepts: Concepts,
}
