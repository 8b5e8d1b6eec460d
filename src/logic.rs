//! Fuzzy logics.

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
