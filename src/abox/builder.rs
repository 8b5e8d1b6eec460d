//! How a reader puts an ontology together.

use super::{Concepts, DegreeReader, IndividualId, Ontology, Opaque, Origin, Sort, StatedQuery, typed_names};
use crate::collections::Names;
use crate::degree::Degree;
use crate::error::Result;
use crate::interpretation::{Concept, Role};
use crate::message::{Message, Warning, WarningKind};
use crate::owl::{self, Annotation, Annotations, Axiom, ClassExpression, LiteralRef, SharedIris};
use horned_owl::model::{AnnotationAssertion, AnnotationValue, ArcStr};
use std::any::Any;
use std::ops::Deref;
use std::sync::Arc;

/// An ontology that is being read. It rounds degrees, finds them in annotations and completes
/// names as the read options say. [`ReadOptions::builder`](crate::ReadOptions::builder) starts one.
#[derive(Debug)]
pub struct OntologyBuilder {
    ontology: Ontology,
    iris: SharedIris,
}

/// What has been added so far.
impl Deref for OntologyBuilder {
    type Target = Ontology;

    fn deref(&self) -> &Ontology {
        &self.ontology
    }
}

impl OntologyBuilder {
    /// The IRI for an individual's name as a user typed it. A full IRI stays as it is.
    pub fn individual_iri(&self, name: &str) -> String {
        typed_names::to_iri(self.base(), Sort::Individual, name)
    }

    /// Likewise for a class.
    pub fn class_iri(&self, name: &str) -> String {
        typed_names::to_iri(self.base(), Sort::Class, name)
    }

    /// Likewise for a role.
    pub fn role_iri_of(&self, name: &str) -> String {
        typed_names::to_iri(self.base(), Sort::Role, name)
    }

    /// As [`Ontology::declare_individual`].
    pub fn declare_individual(&mut self, iri: &str) -> Result<()> {
        self.ontology.declare_individual(iri)
    }

    /// As [`Ontology::assert_class`].
    pub fn assert_class(&mut self, individual: &str, class: &str, degree: Degree) -> Result<()> {
        self.ontology.assert_class(individual, class, degree)
    }

    /// As [`Ontology::assert_role`].
    pub fn assert_role(&mut self, source: &str, role: &str, target: &str, degree: Degree) -> Result<()> {
        self.ontology.assert_role(source, role, target, degree)
    }

    /// As [`Ontology::add_axiom`].
    pub fn add_axiom(&mut self, axiom: Axiom) -> Result<()> {
        self.ontology.add_axiom(axiom)
    }

    /// Tells the user what had to be assumed or skipped.
    pub fn warn(&mut self, message: impl Into<Message>) {
        self.ontology.provenance.warnings.push(Warning::new(WarningKind::Reading, message));
    }

    /// Tells the user how the file was understood, where there was a choice. It is no warning.
    pub fn note(&mut self, message: impl Into<Message>) {
        self.ontology.provenance.notes.push(message.into());
    }

    /// Names the ontology and its version.
    pub fn set_iris(&mut self, iri: Option<String>, version_iri: Option<String>) {
        (self.ontology.header.iri, self.ontology.header.version_iri) = (iri, version_iri);
    }

    /// Declares a prefix for CURIEs.
    pub fn add_prefix(&mut self, name: String, namespace: String) {
        self.ontology.header.prefixes.push((name, namespace));
    }

    /// Says that the source has no declarations, so that a syntax that has them declares everything.
    pub fn declare_by_use(&mut self) {
        self.ontology.provenance.declares_by_use = true;
    }

    /// Says that the reader states every edge for both directions.
    pub fn mark_undirected(&mut self) {
        self.ontology.provenance.is_undirected = true;
    }

    /// Says that the source's reasoner takes different names for different individuals.
    pub fn assume_unique_names(&mut self) {
        self.ontology.provenance.has_unique_names = true;
    }

    /// The ontology.
    pub fn finish(self) -> Ontology {
        self.ontology
    }
}

/// The way of the built-in readers, which check names themselves and look each up only once.
impl OntologyBuilder {
    pub(crate) fn new(degrees: DegreeReader, base: Option<String>) -> Self {
        let mut ontology = Ontology { degrees, ..Ontology::default() };
        ontology.header.base = base;
        Self { ontology, iris: SharedIris::default() }
    }

    /// Sets what most names of individuals start with. It has no effect once there is an individual.
    pub(crate) fn set_stem(&mut self, stem: &str) {
        if self.ontology.vocabulary.individuals.len() == 0 {
            self.ontology.vocabulary.individuals = Names::with_stem(stem).into();
        }
    }

    pub(crate) fn set_document_base(&mut self, base: String) {
        self.ontology.header.document_base = Some(base);
    }

    /// Stores what the format needs in order to write its input back unchanged.
    pub(crate) fn set_source(&mut self, source: impl Any + Send + Sync) {
        self.ontology.provenance.source = Some(Arc::new(source));
    }

    pub(crate) fn concepts_mut(&mut self) -> &mut Concepts {
        &mut self.ontology.vocabulary.concepts
    }

    pub(crate) fn degree_reader_mut(&mut self) -> &mut DegreeReader {
        &mut self.ontology.degrees
    }

    #[inline]
    pub(crate) fn individual(&mut self, name: &str) -> IndividualId {
        self.ontology.individual(name)
    }

    /// The individual whose name is the stem followed by `tail`.
    #[inline]
    pub(crate) fn individual_by_tail(&mut self, tail: &str) -> IndividualId {
        self.ontology.vocabulary.individual_by_tail(tail)
    }

    #[inline]
    pub(crate) fn role(&mut self, iri: &str) -> Role {
        self.ontology.role(iri)
    }

    pub(crate) fn class_expression(&mut self, class: ClassExpression) -> Concept {
        self.ontology.class_expression(class)
    }

    /// Numbers a statement that the ontology does not hold, such as a comment.
    pub(crate) fn next_origin(&mut self) -> Result<Origin, Message> {
        self.ontology.next_origin()
    }

    #[inline]
    pub(crate) fn push_declaration(&mut self, individual: IndividualId) -> Result<Origin, Message> {
        self.ontology.push_declaration(individual)
    }

    #[inline]
    pub(crate) fn push_concept(
        &mut self,
        individual: IndividualId,
        concept: Concept,
        degree: Degree,
    ) -> Result<Origin, Message> {
        self.ontology.push_concept(individual, concept, degree)
    }

    #[inline]
    pub(crate) fn push_role(
        &mut self,
        source: IndividualId,
        role: Role,
        target: IndividualId,
        degree: Degree,
    ) -> Result<Origin, Message> {
        self.ontology.push_role(source, role, target, degree)
    }

    pub(crate) fn push_axiom(&mut self, axiom: Axiom) -> Result<Origin, Message> {
        self.ontology.push_axiom(axiom)
    }

    /// An annotation assertion whose value is a literal.
    pub(crate) fn push_literal_annotation(
        &mut self,
        subject: &str,
        property: &str,
        value: LiteralRef,
    ) -> Result<Origin, Message> {
        let value = value.to_literal(|datatype| self.iris.get(datatype));
        self.push_annotation(subject, property, value.into())
    }

    pub(crate) fn push_annotation(
        &mut self,
        subject: &str,
        property: &str,
        value: AnnotationValue<ArcStr>,
    ) -> Result<Origin, Message> {
        let ann = Annotation { ap: self.iris.get(property).into(), av: value, ann: Annotations::new() };
        self.ontology.push_axiom(AnnotationAssertion { subject: owl::subject(subject), ann }.into())
    }

    /// It takes no statement number.
    pub(crate) fn push_opaque(&mut self, statement: Opaque) {
        self.ontology.terminology.opaque.push(statement);
    }

    /// Its individuals become the ontology's. It takes no statement number.
    pub(crate) fn push_query(&mut self, query: StatedQuery) {
        for name in &query.individuals {
            self.ontology.individual(name);
        }
        self.ontology.terminology.queries.push(query);
    }

    pub(crate) fn annotate(&mut self, origin: Origin, annotations: Annotations) {
        self.ontology.annotate(origin, annotations);
    }
}
