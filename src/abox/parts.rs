//! The parts of an ontology, for reading only. `builder` and `edit` have the ways to change them.

use super::{
    ConceptAssertion, Concepts, DegreeReader, Import, IndividualId, Ontology, Opaque, Origin, RoleAssertion,
    StatedQuery,
};
use crate::collections::Names;
use crate::owl::{Annotations, Axiom};
use foldhash::HashMap;
use std::sync::Arc;

impl Ontology {
    pub(crate) fn version_iri(&self) -> Option<&str> {
        self.header.version_iri.as_deref()
    }

    pub(crate) fn prefixes(&self) -> &[(String, String)] {
        &self.header.prefixes
    }

    /// What the relative IRIs of the source were resolved against.
    pub(crate) fn document_base(&self) -> Option<&str> {
        self.header.document_base.as_deref()
    }

    /// With those that a reduction has removed.
    pub(crate) fn individual_names(&self) -> &Names {
        &self.vocabulary.individuals
    }

    pub(crate) fn shared_individual_names(&self) -> triomphe::Arc<Names> {
        self.vocabulary.individuals.clone()
    }

    pub(crate) fn roles(&self) -> &Names {
        &self.vocabulary.roles
    }

    pub(crate) fn concepts(&self) -> &Concepts {
        &self.vocabulary.concepts
    }

    pub(crate) fn declarations(&self) -> &[(IndividualId, Origin)] {
        &self.assertions.declarations
    }

    pub(crate) fn concept_assertions(&self) -> &[ConceptAssertion] {
        &self.assertions.concepts
    }

    pub(crate) fn role_assertions(&self) -> &[RoleAssertion] {
        &self.assertions.roles
    }

    /// By statement number, less the degrees.
    pub(crate) fn assertion_annotations(&self) -> &HashMap<usize, Annotations> {
        &self.assertions.annotations
    }

    pub(crate) fn numbered_axioms(&self) -> &[(Axiom, Origin)] {
        &self.terminology.axioms
    }

    pub(crate) fn opaque(&self) -> &[Opaque] {
        &self.terminology.opaque
    }

    pub(crate) fn stated_queries(&self) -> &[StatedQuery] {
        &self.terminology.queries
    }

    pub(crate) fn imports(&self) -> &Arc<Vec<Import>> {
        &self.terminology.imports
    }

    pub(crate) fn statement_count(&self) -> usize {
        self.provenance.statement_count
    }

    /// Whether the source has no declarations, so that a syntax that has them should declare everything.
    pub(crate) fn declares_by_use(&self) -> bool {
        self.provenance.declares_by_use
    }

    /// Whether every edge was stated for both directions.
    pub fn is_undirected(&self) -> bool {
        self.provenance.is_undirected
    }

    /// Whether the source's reasoner takes different names for different individuals.
    pub(crate) fn has_unique_names(&self) -> bool {
        self.provenance.has_unique_names
    }

    pub(crate) fn degree_reader(&self) -> &DegreeReader {
        &self.degrees
    }
}
