//! What a reduction has to preserve.

use super::{Element, Interpretation, Role, builder::check_domain};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::error::{Error, Result};
use std::collections::BTreeSet;
use std::fmt;

/// How an interpretation is reduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The fewest elements that keep the answers of Gödel logic up to γ.
    #[default]
    Minimal,
    /// The quotient by crisp bisimilarity, less what no kept element reaches. Holds in every logic.
    Crisp,
    /// The quotient by fuzzy bisimilarity of degree 1, with nothing dropped.
    Universal,
}

impl Method {
    /// All methods.
    pub const ALL: &[Self] = &[Self::Minimal, Self::Crisp, Self::Universal];

    /// The name that the command line knows it by.
    pub fn name(self) -> &'static str {
        match self {
            Self::Minimal => "minimal",
            Self::Crisp => "crisp",
            Self::Universal => "universal",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The roles that queries may follow backwards.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Inverses {
    /// No role.
    #[default]
    None,
    /// These roles.
    Of(BTreeSet<Role>),
    /// Every role.
    All,
}

impl Inverses {
    /// Whether `role` may be followed backwards.
    pub fn include(&self, role: Role) -> bool {
        match self {
            Self::None => false,
            Self::Of(roles) => roles.contains(&role),
            Self::All => true,
        }
    }
}

/// What to preserve of an [`Interpretation`]. The default is every answer about every element,
/// without inverses or nominals.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Goal {
    /// The elements that queries are about, or `None` for all.
    pub kept: Option<Vec<Element>>,
    /// Elements that are kept and merge with nothing.
    pub pinned: Vec<Element>,
    /// Answers stay equal, or both at least this. Below 1 only with [`Method::Minimal`].
    pub gamma: Degree,
    /// The roles that queries may follow backwards.
    pub inverses: Inverses,
    /// Whether queries may name kept elements.
    pub nominals: bool,
    /// How to reduce.
    pub method: Method,
    /// Elements that merge with nothing, but stay only if a kept one needs them.
    pub(crate) apart: Vec<Element>,
    /// Elements with keys. Two merge only if they have the same keys.
    pub(crate) sorts: Vec<(u32, Element)>,
    /// Whether every element needs a full representative, kept or not.
    pub(crate) needs_all: bool,
}

impl Default for Goal {
    fn default() -> Self {
        Self {
            kept: None,
            pinned: Vec::new(),
            gamma: Degree::ONE,
            inverses: Inverses::None,
            nominals: false,
            method: Method::Minimal,
            apart: Vec::new(),
            sorts: Vec::new(),
            needs_all: false,
        }
    }
}

impl Goal {
    /// The default goal, for these elements only.
    pub fn keeping(kept: impl IntoIterator<Item = Element>) -> Self {
        Self { kept: Some(kept.into_iter().collect()), ..Self::default() }
    }

    pub(crate) fn check(&self, interpretation: &Interpretation) -> Result<()> {
        if self.gamma == Degree::ZERO {
            return Err(Error::Invalid("gamma must be above 0".into()));
        }
        if self.gamma < Degree::ONE && self.method != Method::Minimal {
            let method = self.method;
            return Err(Error::Invalid(format!(
                "a gamma below 1 goes with the method minimal only, not with {method}"
            )));
        }
        check_domain(interpretation.element_count(), self.kept.iter().flatten().chain(&self.pinned).copied())
    }

    /// The kept and the pinned elements.
    pub(crate) fn kept_set(&self, interpretation: &Interpretation) -> Bits {
        match &self.kept {
            Some(kept) => Bits::of(interpretation.element_count(), kept.iter().chain(&self.pinned).copied()),
            None => Bits::of(interpretation.element_count(), interpretation.elements()),
        }
    }

    /// The elements that need a full representative.
    pub(crate) fn root_set(&self, interpretation: &Interpretation) -> Bits {
        if self.needs_all {
            return Bits::of(interpretation.element_count(), interpretation.elements());
        }
        self.kept_set(interpretation)
    }

    /// The elements that are alike to no other.
    pub(crate) fn unique_elements(&self, interpretation: &Interpretation) -> Vec<Element> {
        if !self.nominals {
            return [&self.pinned[..], &self.apart].concat();
        }
        let kept = self.kept_set(interpretation);
        interpretation.elements().filter(|&element| kept.contains(element)).chain(self.apart.iter().copied()).collect()
    }
}
