//! An ontology in memory: its assertions as integers, and the rest in horned-owl's model.
//!
//! Nothing here knows a file format. What a format needs in order to write its input back
//! unchanged is held for it as an opaque value.

mod add;
mod concepts;
mod declared_logic;
mod degrees;
mod elements;
mod entities;
mod hierarchy;
mod interpret;
mod lookup;
pub(crate) mod typed_names;

pub(crate) use concepts::{ConceptKind, Concepts};
pub(crate) use degrees::{DegreeReader, DegreeWriter};
pub(crate) use elements::Elements;
pub(crate) use hierarchy::{Hierarchy, closure};
pub(crate) use interpret::Ignored;
pub(crate) use lookup::{Lookup, Sort};

use crate::collections::{AHEAD, Bits, Name, Names, id};
use crate::degree::Degree;
use crate::interpretation::{Concept, Role};
use crate::owl::{self, Annotations, Axiom};
use foldhash::HashMap;
use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

id! {
    /// The name of an individual. Several can denote one element.
    pub(crate) IndividualId
}

/// The number of a statement in its ontology, and whether it still says what its source says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Origin(u32);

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

/// A class assertion or a data property assertion.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ConceptAssertion {
    pub individual: IndividualId,
    pub concept: Concept,
    pub degree: Degree,
    pub origin: Origin,
}

/// An object property assertion.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RoleAssertion {
    pub source: IndividualId,
    pub role: Role,
    pub target: IndividualId,
    pub degree: Degree,
    pub origin: Origin,
}

/// A statement that horned-owl's model has no place for. Only its own syntax can carry it over.
#[derive(Clone, Debug)]
pub(crate) struct Opaque {
    /// For messages.
    pub text: String,
    /// The IRIs and blank nodes in it.
    pub mentions: Vec<String>,
    /// Whether it could matter to a reasoner.
    pub is_logical: bool,
}

/// An ontology that another imports, directly or not.
#[derive(Debug)]
pub(crate) struct Import {
    pub iri: String,
    /// Or why it could not be read.
    pub ontology: Result<Ontology, String>,
}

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
    pub(crate) iri: Option<String>,
    pub(crate) version_iri: Option<String>,
    pub(crate) prefixes: Vec<(String, String)>,
    pub(crate) individuals: Names,
    /// Names that a reduction has removed. Their ids stay taken.
    pub(crate) gone: Bits,
    pub(crate) roles: Names,
    pub(crate) concepts: Concepts,
    pub(crate) declarations: Vec<(IndividualId, Origin)>,
    pub(crate) concept_assertions: Vec<ConceptAssertion>,
    pub(crate) role_assertions: Vec<RoleAssertion>,
    /// The annotations of declarations and assertions, by statement number, less the degree.
    pub(crate) annotations: HashMap<usize, Annotations>,
    /// Everything else.
    pub(crate) axioms: Vec<(Axiom, Origin)>,
    pub(crate) opaque: Vec<Opaque>,
    pub(crate) statement_count: usize,
    pub(crate) degrees: DegreeReader,
    pub(crate) imports: Arc<Vec<Import>>,
    /// What the relative IRIs of the source were resolved against.
    pub(crate) document_base: Option<String>,
    /// The namespace of names that were typed without one, if it is not the default.
    pub(crate) base: Option<String>,
    /// The source has no declarations, so a syntax that has them should declare everything.
    pub(crate) declares_by_use: bool,
    /// Every edge was stated for both directions.
    pub(crate) undirected: bool,
    pub(crate) warnings: Vec<String>,
    pub(crate) format: Option<&'static str>,
    /// For the format that read it.
    pub(crate) source: Option<Arc<dyn Any + Send + Sync>>,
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
        self.iri.as_deref()
    }

    /// The name of the format that it was read from.
    pub fn format(&self) -> Option<&'static str> {
        self.format
    }

    /// What the reader had to assume or skip.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The names of the individuals.
    pub fn individuals(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.individual_ids().map(|individual| self.name(individual).text())
    }

    /// The number of class, object property and data property assertions.
    pub fn assertion_count(&self) -> usize {
        self.concept_assertions.len() + self.role_assertions.len()
    }

    /// The class, data property and object property assertions.
    pub fn assertions(&self) -> impl Iterator<Item = Assertion<'_>> {
        let concepts = self.concept_assertions.iter().map(|it| match self.concepts.kind(it.concept) {
            ConceptKind::Class => Assertion::Class {
                individual: self.name(it.individual).text(),
                class: self.concepts.key(it.concept).into(),
                degree: it.degree,
            },
            _ => Assertion::Other { axiom: Box::new(self.concept_axiom(it).into()), degree: it.degree },
        });
        concepts.chain(self.role_assertions.iter().map(|it| Assertion::Role {
            source: self.name(it.source).text(),
            role: self.role_iri(it.role).into(),
            target: self.name(it.target).text(),
            degree: it.degree,
        }))
    }

    /// Everything but those assertions and the declarations of individuals.
    pub fn axioms(&self) -> impl Iterator<Item = &Axiom> + Clone {
        self.axioms.iter().map(|(axiom, _)| axiom)
    }

    pub(crate) fn individual_ids(&self) -> impl Iterator<Item = IndividualId> + Clone {
        (0..self.individuals.len() as u32).map(IndividualId).filter(|&individual| !self.gone.contains(individual))
    }

    #[inline]
    pub(crate) fn name(&self, individual: IndividualId) -> Name<'_> {
        self.individuals.get(individual.0)
    }

    /// The role assertions, for a loop that reads the names of their ends.
    pub(crate) fn role_assertions_to_name(&self) -> impl Iterator<Item = &RoleAssertion> {
        self.role_assertions.iter().enumerate().map(|(at, assertion)| {
            if let Some(later) = self.role_assertions.get(at + 2 * AHEAD) {
                let sooner = &self.role_assertions[at + AHEAD];
                self.individuals.prefetch_names(later.source.0, sooner.source.0);
                self.individuals.prefetch_names(later.target.0, sooner.target.0);
            }
            assertion
        })
    }

    pub(crate) fn role_iri(&self, role: Role) -> &str {
        self.roles.get(role.0).tail
    }

    pub(crate) fn find_individual(&self, name: &str) -> Option<IndividualId> {
        self.individuals.find(name).map(IndividualId).filter(|&individual| !self.gone.contains(individual))
    }

    #[inline]
    pub(crate) fn is_anonymous(&self, individual: IndividualId) -> bool {
        let name = self.name(individual);
        name.stem.is_empty() && name.tail.starts_with("_:")
    }

    /// Named individuals come before anonymous ones, and then the smaller IRI.
    pub(crate) fn compare(&self, first: IndividualId, second: IndividualId) -> std::cmp::Ordering {
        let by_kind = self.is_anonymous(first).cmp(&self.is_anonymous(second));
        by_kind.then_with(|| self.name(first).compare(self.name(second)))
    }

    /// The namespace of names that were typed without one.
    pub(crate) fn base(&self) -> &str {
        self.base.as_deref().unwrap_or(typed_names::DEFAULT_BASE)
    }

    /// An individual as tables show it: as it was typed in an edge list, else by its full IRI.
    #[inline]
    pub(crate) fn shown(&self, individual: IndividualId) -> Cow<'_, str> {
        typed_names::shown(self.base(), Sort::Individual, self.name(individual))
    }

    pub(crate) fn annotations_of(&self, origin: Origin) -> Option<&Annotations> {
        if self.annotations.is_empty() { None } else { self.annotations.get(&origin.number()) }
    }

    /// The imports that could be read.
    pub(crate) fn imported(&self) -> impl Iterator<Item = &Ontology> + Clone {
        self.imports.iter().filter_map(|import| import.ontology.as_ref().ok())
    }

    pub(crate) fn source<T: Any>(&self) -> Option<&T> {
        self.source.as_deref()?.downcast_ref()
    }

    pub(crate) fn owl_individual(&self, individual: IndividualId) -> owl::Individual {
        owl::individual(&self.name(individual).text())
    }

    pub(crate) fn concept_axiom(&self, assertion: &ConceptAssertion) -> owl::Component {
        use horned_owl::model::{ClassAssertion, DataPropertyAssertion};
        let i = self.owl_individual(assertion.individual);
        match self.concepts.kind(assertion.concept) {
            ConceptKind::Class => {
                ClassAssertion { ce: owl::iri(self.concepts.key(assertion.concept)).into(), i }.into()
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
