//! The questions that a reduction answers, as its annotations state them.

use super::formula::Formula;
use super::resolve::parse;
use crate::abox::{Lookup, Ontology, question_text};
use crate::owl::{self, Axiom, Component};
use horned_owl::model::OntologyAnnotation;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    /// Every named class.
    Classes,
    /// Every concept that looks at most this many edges away.
    Depth(usize),
    /// The queries that the file itself states.
    Queries,
    Concept(Formula),
}

const CLASSES: &str = "all classes";
const QUERIES: &str = "own queries";

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Classes => f.write_str(CLASSES),
            Self::Depth(depth) => write!(f, "depth {depth}"),
            Self::Queries => f.write_str(QUERIES),
            Self::Concept(formula) => formula.fmt(f),
        }
    }
}

impl Question {
    /// Whether [`Self::Classes`] asks for this class. The fuzzyDL reader names concepts that its users do not.
    pub fn is_among_classes(iri: &str) -> bool {
        !owl::is_built_in(iri) && !iri.starts_with(owl::INLINE)
    }

    pub fn axiom(&self) -> Axiom {
        let annotation = owl::annotation(owl::QUESTION, owl::literal(&self.to_string(), None, None));
        Component::from(OntologyAnnotation(annotation)).into()
    }

    /// Whether its answers give those of `asked`.
    pub fn covers(&self, asked: &Self) -> bool {
        match (self, asked) {
            (Self::Depth(depth), Self::Depth(less)) => less <= depth,
            (Self::Depth(depth), Self::Concept(formula)) => formula.depth().is_some_and(|less| less <= *depth),
            (Self::Classes, Self::Concept(formula)) => formula.depth() == Some(0) && is_of_classes(formula),
            (Self::Depth(_), Self::Classes) => true,
            _ => self == asked,
        }
    }
}

fn is_of_classes(formula: &Formula) -> bool {
    formula.names().iter().all(|&(kind, _)| kind == owl::signature::Kind::Class)
}

impl Ontology {
    /// The questions that this is a reduction for. With none, it answers all.
    pub(crate) fn questions(&self) -> Vec<Question> {
        let lookup = Lookup::new(self, &[]);
        let read = |text: &str| match text {
            CLASSES => Some(Question::Classes),
            QUERIES => Some(Question::Queries),
            _ if let Some(depth) = text.strip_prefix("depth ") => depth.parse().ok().map(Question::Depth),
            _ => parse(text, &lookup).ok().map(|(formula, _)| Question::Concept(formula)),
        };
        self.axioms().filter_map(|axiom| read(question_text(&axiom.component)?)).collect()
    }
}
