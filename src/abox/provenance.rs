//! Where an ontology and its statements come from.

use crate::message::{Message, Warnings};
use std::any::Any;
use std::sync::Arc;

/// The number of a statement in its ontology, and whether it still says what its source says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Origin(pub(super) u32);

impl Origin {
    const CHANGED: u32 = 1 << 31;

    pub fn number(self) -> usize {
        (self.0 & !Self::CHANGED) as usize
    }

    pub fn is_changed(self) -> bool {
        self.0 & Self::CHANGED != 0
    }

    pub fn changed_if(self, changed: bool) -> Self {
        if changed { Self(self.0 | Self::CHANGED) } else { self }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Provenance {
    pub(super) format: Option<&'static str>,
    /// For the format that read it.
    pub(super) source: Option<Arc<dyn Any + Send + Sync>>,
    pub(super) statement_count: usize,
    /// The source has no declarations, so a syntax that has them should declare everything.
    pub(super) declares_by_use: bool,
    /// Every edge was stated for both directions.
    pub(super) is_undirected: bool,
    /// The source's reasoner takes different names for different individuals.
    pub(super) has_unique_names: bool,
    pub(super) warnings: Warnings,
    pub(super) notes: Vec<Message>,
}
