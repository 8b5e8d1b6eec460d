//! Changing an ontology that has been read.

use super::{ConceptAssertion, Import, IndividualId, Ontology, RoleAssertion};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::message::Message;
use crate::owl::Axiom;
use std::sync::Arc;

impl Ontology {
    /// Keeps the assertions for which `stays`, given the index, holds. It may change them.
    pub(crate) fn edit_concept_assertions(&mut self, stays: impl FnMut(usize, &mut ConceptAssertion) -> bool) {
        retain_indexed(&mut self.assertions.concepts, stays);
    }

    /// Likewise.
    pub(crate) fn edit_role_assertions(&mut self, stays: impl FnMut(usize, &mut RoleAssertion) -> bool) {
        retain_indexed(&mut self.assertions.roles, stays);
    }

    pub(crate) fn role_assertion_mut(&mut self, index: usize) -> &mut RoleAssertion {
        &mut self.assertions.roles[index]
    }

    /// `stays` sees the ontology without its axioms.
    pub(crate) fn retain_axioms(&mut self, mut stays: impl FnMut(&Self, &Axiom) -> bool) {
        let mut axioms = std::mem::take(&mut self.terminology.axioms);
        axioms.retain(|(axiom, _)| stays(self, axiom));
        self.terminology.axioms = axioms;
    }

    /// Adds an axiom that is no assertion, and whose individuals the ontology has.
    pub(crate) fn append_axiom(&mut self, axiom: Axiom) -> Result<(), Message> {
        let origin = self.next_origin()?;
        self.terminology.axioms.push((axiom, origin));
        Ok(())
    }

    /// Declares a new individual.
    pub(crate) fn append_individual(&mut self, name: &str) -> Result<IndividualId, Message> {
        let individual = self.individual(name);
        self.push_declaration(individual)?;
        Ok(individual)
    }

    /// Removes the names that are not `present`, and the declarations of those that are not `declared`.
    pub(crate) fn retain_names(&mut self, present: &Bits, declared: &Bits) {
        self.assertions.declarations.retain(|&(individual, _)| declared.contains(individual));
        let count = self.vocabulary.individuals.len();
        let all = (0..count as u32).map(IndividualId);
        self.vocabulary.gone = Bits::of(count, all.filter(|&individual| !present.contains(individual)));
    }

    pub(crate) fn drop_orphaned_annotations(&mut self) {
        let assertions = &mut self.assertions;
        if assertions.annotations.is_empty() {
            return;
        }
        let origins = (assertions.declarations.iter().map(|&(_, origin)| origin))
            .chain(assertions.concepts.iter().map(|it| it.origin))
            .chain(assertions.roles.iter().map(|it| it.origin));
        let live = Bits::of(self.provenance.statement_count, origins.map(|origin| origin.number()));
        assertions.annotations.retain(|&number, _| live.contains(number));
    }

    /// Replaces the degree of every assertion, and counts as rounded to `digits` from then on.
    pub(crate) fn round_with(&mut self, digits: u8, new_degree: impl Fn(Degree) -> Degree) {
        self.degrees.round = Some(digits);
        let concepts = self.assertions.concepts.iter_mut().map(|it| (&mut it.degree, &mut it.origin));
        let roles = self.assertions.roles.iter_mut().map(|it| (&mut it.degree, &mut it.origin));
        for (degree, origin) in concepts.chain(roles) {
            let new = new_degree(*degree);
            *origin = origin.changed_if(new != *degree);
            *degree = new;
        }
    }

    /// Rounds as reading does, for a format that did not start from a builder.
    pub(crate) fn round_if_not_yet(&mut self, digits: u8) {
        if self.degrees.round.is_none() {
            self.round_with(digits, |degree| degree.rounded(digits));
        }
    }

    pub(crate) fn set_format(&mut self, name: &'static str) {
        self.provenance.format = Some(name);
    }

    pub(crate) fn set_imports(&mut self, imports: Arc<Vec<Import>>) {
        self.terminology.imports = imports;
    }

    /// Gives the ontology another name. Its source is then of no use to a writer.
    pub(crate) fn rename(&mut self, iri: Option<String>, version_iri: Option<String>) {
        (self.header.iri, self.header.version_iri) = (iri, version_iri);
        self.provenance.source = None;
    }
}

fn retain_indexed<T>(items: &mut Vec<T>, mut stays: impl FnMut(usize, &mut T) -> bool) {
    let mut next = 0;
    items.retain_mut(|item| {
        next += 1;
        stays(next - 1, item)
    });
}
