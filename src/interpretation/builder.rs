//! Building an interpretation in code.

use super::{Concept, Edge, Element, Interpretation, Label, Role};
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::limits;

/// Collects the facts of an [`Interpretation`].
///
/// A fact of degree 0 is no fact, and one stated twice has the larger degree.
#[derive(Clone, Debug)]
pub struct InterpretationBuilder {
    elements: u32,
    labels: Vec<Label>,
    edges: Vec<Edge>,
}

impl InterpretationBuilder {
    pub(super) fn new(elements: u32) -> Self {
        Self { elements, labels: Vec::new(), edges: Vec::new() }
    }

    /// States that `element` is in `concept` to `degree`.
    pub fn label(&mut self, element: Element, concept: Concept, degree: Degree) -> &mut Self {
        self.labels.push(Label { element, concept, degree });
        self
    }

    /// States that `role` links `source` to `target` to `degree`.
    pub fn edge(&mut self, source: Element, role: Role, target: Element, degree: Degree) -> &mut Self {
        self.edges.push(Edge { source, role, target, degree });
        self
    }

    /// Indexes the facts. Fails if one is about an element outside the domain.
    pub fn build(&self) -> Result<Interpretation> {
        let ends = self.edges.iter().flat_map(|edge| [edge.source, edge.target]);
        check_domain(self.elements as usize, ends.chain(self.labels.iter().map(|label| label.element)))?;
        let largest_role = self.edges.iter().map(|edge| edge.role.into()).max().unwrap_or(0);
        let facts = self.labels.len() + self.edges.len();
        limits::check_ids(facts.max(largest_role).max(self.elements as usize)).map_err(Error::Invalid)?;
        let (labels, edges) = ((0..).zip(self.labels.iter().copied()), (0..).zip(self.edges.iter().copied()));
        Ok(Interpretation::from_facts(self.elements as usize, labels, edges))
    }
}

pub(super) fn check_domain(size: usize, mut elements: impl Iterator<Item = Element>) -> Result<()> {
    match elements.find(|&element| usize::from(element) >= size) {
        Some(Element(outside)) => {
            Err(Error::Invalid(format!("element {outside} is outside the domain of {size} elements")))
        }
        None => Ok(()),
    }
}
