//! All that is no assertion: axioms, statements outside OWL 2, and imports.

use super::Ontology;
use super::provenance::Origin;
use crate::owl::{self, Axiom, ClassExpression, Component};
use horned_owl::model::AnnotationValue;
use std::sync::Arc;

/// A statement that horned-owl's model has no place for. Only its own syntax can carry it over.
#[derive(Clone, Debug)]
pub(crate) struct Opaque {
    /// For messages.
    pub text: String,
    /// The IRIs and blank nodes in it.
    pub mentions: Vec<String>,
    pub reach: Reach,
}

/// How far a statement that fabox does not understand could carry knowledge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// It means nothing to a reasoner.
    None,
    /// Along edges in either direction, and between the individuals that it mentions.
    Connected,
    /// Also between individuals that nothing links.
    Anywhere,
}

impl Opaque {
    pub fn is_logical(&self) -> bool {
        self.reach != Reach::None
    }
}

/// A query that the source puts to its reasoner. Its answer has to stay.
#[derive(Clone, Debug)]
pub(crate) struct StatedQuery {
    /// For messages.
    pub text: String,
    /// The names of the individuals in it.
    pub individuals: Vec<String>,
    pub kind: QueryKind,
}

#[derive(Clone, Debug)]
pub(crate) enum QueryKind {
    /// The entailed degree of its first individual in a class.
    Instance(ClassExpression),
    /// That of every individual.
    Retrieval(ClassExpression),
    /// Anything else, such as an upper bound or satisfiability. It may depend on all models of the whole.
    Other,
}

/// An ontology that another imports, directly or not.
#[derive(Debug)]
pub(crate) struct Import {
    pub iri: String,
    /// Or why it could not be read.
    pub ontology: Result<Ontology, String>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Terminology {
    pub(super) axioms: Vec<(Axiom, Origin)>,
    pub(super) opaque: Vec<Opaque>,
    pub(super) queries: Vec<StatedQuery>,
    pub(super) imports: Arc<Vec<Import>>,
}

/// The question that an axiom says the ontology was reduced for.
pub(crate) fn question_text(component: &Component) -> Option<&str> {
    match component {
        Component::OntologyAnnotation(it) if &*it.0.ap.0 == owl::QUESTION => match &it.0.av {
            AnnotationValue::Literal(text) => Some(text.literal()),
            _ => None,
        },
        _ => None,
    }
}
