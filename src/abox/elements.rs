//! Which names denote the same element.

use super::{IndividualId, Ontology};
use crate::collections::UnionFind;
use crate::interpretation::Element;

/// The elements of an ontology, numbered in the order of their first names.
pub(crate) struct Elements {
    /// By name. That of a name which is gone means nothing.
    element_of: Vec<Element>,
    /// The smallest name of each element.
    names: Vec<IndividualId>,
}

impl Ontology {
    /// Joins the names that `SameIndividual` or a merged-name annotation equates.
    pub(crate) fn elements(&self) -> Elements {
        let mut sets = UnionFind::new(self.vocabulary.individuals.len());
        for equal in self.axioms().filter_map(|axiom| self.equated(&axiom.component)) {
            equal.windows(2).for_each(|pair| sets.join(pair[0].0, pair[1].0));
        }
        let mut element_of = vec![Element(0); self.vocabulary.individuals.len()];
        let mut names = Vec::with_capacity(self.vocabulary.individuals.len());
        for individual in self.individual_ids() {
            let first = IndividualId(sets.smallest(individual.0));
            if first == individual {
                element_of[individual] = Element(names.len() as u32);
                names.push(individual);
            } else {
                let element = element_of[first];
                element_of[individual] = element;
                if self.compare(individual, names[element]).is_lt() {
                    names[element] = individual;
                }
            }
        }
        Elements { element_of, names }
    }
}

impl Elements {
    pub fn count(&self) -> usize {
        self.names.len()
    }

    #[inline]
    pub fn of(&self, individual: IndividualId) -> Element {
        self.element_of[individual]
    }

    #[inline]
    pub fn name_of(&self, element: Element) -> IndividualId {
        self.names[element]
    }

    /// Makes `individual` the name that its element goes by.
    pub fn prefer(&mut self, individual: IndividualId) {
        let element = self.of(individual);
        self.names[element] = individual;
    }
}
