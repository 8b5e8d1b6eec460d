//! An ontology in memory: its assertions as integers, and the rest in horned-owl's model.
//!
//! Nothing here knows a file format. What a format needs in order to write its input back
//! unchanged is held for it as an opaque value.

mod add;
mod assertions;
mod builder;
mod concepts;
mod declared_logic;
mod degrees;
mod edit;
mod elements;
mod entities;
mod header;
mod hierarchy;
mod lookup;
mod parts;
mod projection;
mod provenance;
mod removal;
mod terminology;
pub(crate) mod typed_names;
mod vocabulary;

pub(crate) use assertions::{ConceptAssertion, RoleAssertion};
pub use builder::OntologyBuilder;
pub(crate) use concepts::{ConceptKind, Concepts};
pub(crate) use degrees::{DegreeReader, DegreeWriter};
pub(crate) use elements::Elements;
pub(crate) use hierarchy::Hierarchy;
pub(crate) use lookup::Lookup;
pub(crate) use projection::Projection;
pub(crate) use provenance::Origin;
pub(crate) use removal::Removal;
pub(crate) use terminology::{Import, Opaque, QueryKind, Reach, StatedQuery, question_text};
pub(crate) use typed_names::Sort;
pub(crate) use vocabulary::IndividualId;

use crate::collections::{AHEAD, Name};
use crate::degree::Degree;
use crate::interpretation::Role;
use crate::message::{Message, Warning};
use crate::owl::{self, Annotations, Axiom};
use assertions::Assertions;
use header::Header;
use provenance::Provenance;
use std::any::Any;
use std::borrow::Cow;
use terminology::Terminology;
use vocabulary::Vocabulary;

/// A fuzzy ontology: an ABox with degrees, and whatever other axioms come with it.
///
/// Individuals, classes and properties are named by full IRIs, and an anonymous individual by `_:label`.
///
/// ```
/// use fabox::{Degree, Ontology};
///
/// let mut ontology = Ontology::new();
/// let high = Degree::new(0.9).unwrap();
/// ontology.assert_role("urn:ann", "urn:trusts", "urn:bo", high)?;
/// ontology.assert_class("urn:bo", "urn:Expert", Degree::ONE)?;
/// assert_eq!(ontology.individuals().collect::<Vec<_>>(), ["urn:ann", "urn:bo"]);
/// # Ok::<(), fabox::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Ontology {
    header: Header,
    vocabulary: Vocabulary,
    assertions: Assertions,
    terminology: Terminology,
    provenance: Provenance,
    degrees: DegreeReader,
}

/// One assertion of an [`Ontology`], by name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Assertion<'a> {
    /// An individual is in a named class.
    Class {
        /// The member.
        individual: Cow<'a, str>,
        /// The class's IRI.
        class: Cow<'a, str>,
        /// How far.
        degree: Degree,
    },
    /// An object property links two individuals.
    Role {
        /// Where the link starts.
        source: Cow<'a, str>,
        /// The property's IRI.
        role: Cow<'a, str>,
        /// Where it ends.
        target: Cow<'a, str>,
        /// Its strength.
        degree: Degree,
    },
    /// A data value or a complex class.
    Other {
        /// The assertion, without annotations.
        axiom: Box<Axiom>,
        /// Its degree.
        degree: Degree,
    },
}

impl Ontology {
    /// An ontology with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// The ontology's IRI.
    pub fn iri(&self) -> Option<&str> {
        self.header.iri.as_deref()
    }

    /// The name of the format that it was read from.
    pub fn format(&self) -> Option<&'static str> {
        self.provenance.format
    }

    /// What the reader had to assume or skip.
    pub fn warnings(&self) -> &[String] {
        self.provenance.warnings.texts()
    }

    /// The same, for a front end that words them itself.
    pub fn typed_warnings(&self) -> &[Warning] {
        self.provenance.warnings.typed()
    }

    /// How the reader understood the file, where there was a choice. Unlike a warning, it needs no action.
    pub fn notes(&self) -> &[Message] {
        &self.provenance.notes
    }

    /// The names of the individuals.
    pub fn individuals(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.individual_ids().map(|individual| self.name(individual).text())
    }

    /// A name as it was typed in an edge list, or else the IRI itself.
    pub fn typed_name<'a>(&self, iri: &'a str) -> Cow<'a, str> {
        let names = [Sort::Individual, Sort::Role, Sort::Class]
            .map(|sort| typed_names::shown(self.base(), sort, Name::whole(iri)));
        names.into_iter().find(|name| name != iri).unwrap_or(iri.into())
    }

    /// The number of class, object property and data property assertions.
    pub fn assertion_count(&self) -> usize {
        self.assertions.concepts.len() + self.assertions.roles.len()
    }

    /// The class, data property and object property assertions.
    pub fn assertions(&self) -> impl Iterator<Item = Assertion<'_>> {
        let concepts = self.assertions.concepts.iter().map(|it| match self.vocabulary.concepts.kind(it.concept) {
            ConceptKind::Class => Assertion::Class {
                individual: self.name(it.individual).text(),
                class: self.vocabulary.concepts.key(it.concept).into(),
                degree: it.degree,
            },
            _ => Assertion::Other { axiom: Box::new(self.concept_axiom(it).into()), degree: it.degree },
        });
        concepts.chain(self.assertions.roles.iter().map(|it| Assertion::Role {
            source: self.name(it.source).text(),
            role: self.role_iri(it.role).into(),
            target: self.name(it.target).text(),
            degree: it.degree,
        }))
    }

    /// Everything but those assertions and the declarations of individuals.
    pub fn axioms(&self) -> impl Iterator<Item = &Axiom> + Clone {
        self.terminology.axioms.iter().map(|(axiom, _)| axiom)
    }

    pub(crate) fn individual_ids(&self) -> impl Iterator<Item = IndividualId> + Clone {
        (0..self.vocabulary.individuals.len() as u32)
            .map(IndividualId)
            .filter(|&individual| !self.vocabulary.gone.contains(individual))
    }

    #[inline]
    pub(crate) fn name(&self, individual: IndividualId) -> Name<'_> {
        self.vocabulary.individuals.get(individual.0)
    }

    /// The role assertions, for a loop that reads the names of their ends.
    pub(crate) fn role_assertions_to_name(&self) -> impl Iterator<Item = &RoleAssertion> {
        self.assertions.roles.iter().enumerate().map(|(at, assertion)| {
            if let Some(later) = self.assertions.roles.get(at + 2 * AHEAD) {
                let sooner = &self.assertions.roles[at + AHEAD];
                self.vocabulary.individuals.prefetch_names(later.source.0, sooner.source.0);
                self.vocabulary.individuals.prefetch_names(later.target.0, sooner.target.0);
            }
            assertion
        })
    }

    pub(crate) fn role_iri(&self, role: Role) -> &str {
        self.vocabulary.roles.get(role.0).tail
    }

    pub(crate) fn find_individual(&self, name: &str) -> Option<IndividualId> {
        self.vocabulary
            .individuals
            .find(name)
            .map(IndividualId)
            .filter(|&individual| !self.vocabulary.gone.contains(individual))
    }

    #[inline]
    pub(crate) fn is_anonymous(&self, individual: IndividualId) -> bool {
        self.vocabulary.is_anonymous(individual)
    }

    /// Whether it is in a reduction only as evidence for others.
    pub(crate) fn is_support(&self, individual: IndividualId) -> bool {
        self.name(individual).strip_prefix(owl::SUPPORT).is_some()
    }

    /// Named individuals come before anonymous ones, and then the smaller IRI.
    pub(crate) fn compare(&self, first: IndividualId, second: IndividualId) -> std::cmp::Ordering {
        let by_kind = self.is_anonymous(first).cmp(&self.is_anonymous(second));
        by_kind.then_with(|| self.name(first).compare(self.name(second)))
    }

    /// The namespace of names that were typed without one.
    pub(crate) fn base(&self) -> &str {
        self.header.base.as_deref().unwrap_or(typed_names::DEFAULT_BASE)
    }

    /// An individual as tables show it: as it was typed in an edge list, else by its full IRI.
    #[inline]
    pub(crate) fn shown(&self, individual: IndividualId) -> Cow<'_, str> {
        typed_names::shown(self.base(), Sort::Individual, self.name(individual))
    }

    pub(crate) fn annotations_of(&self, origin: Origin) -> Option<&Annotations> {
        if self.assertions.annotations.is_empty() { None } else { self.assertions.annotations.get(&origin.number()) }
    }

    /// The imports that could be read.
    pub(crate) fn imported(&self) -> impl Iterator<Item = &Ontology> + Clone {
        self.terminology.imports.iter().filter_map(|import| import.ontology.as_ref().ok())
    }

    /// The ontology itself, and then those.
    pub(crate) fn with_imported(&self) -> impl Iterator<Item = &Ontology> + Clone {
        std::iter::once(self).chain(self.imported())
    }

    pub(crate) fn source<T: Any>(&self) -> Option<&T> {
        self.provenance.source.as_deref()?.downcast_ref()
    }

    pub(crate) fn owl_individual(&self, individual: IndividualId) -> owl::Individual {
        owl::individual(&self.name(individual).text())
    }

    pub(crate) fn concept_axiom(&self, assertion: &ConceptAssertion) -> owl::Component {
        use horned_owl::model::{ClassAssertion, DataPropertyAssertion};
        let i = self.owl_individual(assertion.individual);
        match self.vocabulary.concepts.kind(assertion.concept) {
            ConceptKind::Class => {
                ClassAssertion { ce: owl::iri(self.vocabulary.concepts.key(assertion.concept)).into(), i }.into()
            }
            ConceptKind::Complex(class) => ClassAssertion { ce: (**class).clone(), i }.into(),
            ConceptKind::Value(property, value) => {
                DataPropertyAssertion { dp: property.into(), from: i, to: value.clone() }.into()
            }
        }
    }

    pub(crate) fn role_axiom(&self, assertion: &RoleAssertion) -> owl::Component {
        let (from, to) = (self.owl_individual(assertion.source), self.owl_individual(assertion.target));
        horned_owl::model::ObjectPropertyAssertion { ope: owl::iri(self.role_iri(assertion.role)).into(), from, to }
            .into()
    }
}
