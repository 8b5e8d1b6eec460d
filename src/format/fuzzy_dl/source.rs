//! What the reader keeps of a file, so that the writer can copy it.

use super::dictionary::{Dictionary, Thing};
use super::syntax::{Command, Semantics};
use crate::abox::{IndividualId, Origin};
use crate::collections::Names;
use crate::interpretation::Concept;
use crate::text::Input;
use std::ops::Range;

/// A statement or a comment that the ontology holds under a number.
pub(super) struct Placed {
    pub span: Range<usize>,
    pub origin: Origin,
}

/// A comment on a merged name.
pub(super) struct Merged {
    pub span: Range<usize>,
    pub into: IndividualId,
    pub name: IndividualId,
}

pub(super) struct Source {
    pub input: Input,
    pub dictionary: Dictionary,
    pub semantics: Semantics,
    pub logic_statements: Vec<Range<usize>>,
    /// As they are spelled, with the ids that they have in the ontology. Merged names have later ids.
    pub individuals: Names,
    /// Each other name, with its IRI.
    pub terms: Vec<(Thing, String, String)>,
    /// The features that have a `range`, as they are spelled.
    pub typed_features: Vec<String>,
    pub assertions: Vec<Placed>,
    /// For each concept, where the first statement that asserts it starts.
    pub first_assertions: Vec<Option<usize>>,
    /// The individuals inside asserted concepts.
    pub inner_individuals: Vec<(Concept, IndividualId)>,
    /// The individuals in statements that are always copied.
    pub fixed_individuals: Vec<IndividualId>,
    pub merged: Vec<Merged>,
    pub questions: Vec<Placed>,
    pub queries: Vec<(Range<usize>, Command)>,
    pub statement_count: usize,
    /// Of those axioms that are neither questions nor merge names.
    pub axiom_count: usize,
}

impl Source {
    pub fn new(input: &Input, dictionary: Dictionary) -> Self {
        Self {
            input: input.clone(),
            dictionary,
            semantics: Semantics::Lukasiewicz,
            logic_statements: Vec::new(),
            individuals: Names::default(),
            terms: Vec::new(),
            typed_features: Vec::new(),
            assertions: Vec::new(),
            first_assertions: Vec::new(),
            inner_individuals: Vec::new(),
            fixed_individuals: Vec::new(),
            merged: Vec::new(),
            questions: Vec::new(),
            queries: Vec::new(),
            statement_count: 0,
            axiom_count: 0,
        }
    }

    /// The name of an individual that a statement of the file has.
    #[inline]
    pub fn spelled(&self, individual: IndividualId) -> Option<&str> {
        (usize::from(individual) < self.individuals.len()).then(|| self.individuals.get(individual.0).tail)
    }
}
