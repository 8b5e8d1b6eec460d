//! Which classes a reduction answers.

use crate::abox::{Ontology, QueryKind, question_text};
use crate::concept::{Formula, Question};
use crate::degree::Degree;
use crate::owl::{ClassExpression, Component, canonical};
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Asked {
    pub questions: Vec<Question>,
    /// How many more the file states that cannot be read.
    pub unreadable: usize,
    /// The classes that are questions, or that are defined as one.
    named: BTreeSet<String>,
    /// The other questions that OWL 2 can state, in canonical form.
    complex: BTreeMap<ClassExpression, Formula>,
    unnamed: Vec<Formula>,
}

impl Asked {
    pub fn of(reduced: &Ontology) -> Self {
        let questions = reduced.questions();
        let stated = reduced.axioms().filter_map(|axiom| question_text(&axiom.component)).count();
        let (mut named, mut complex, mut unnamed) = (BTreeSet::new(), BTreeMap::new(), Vec::new());
        for question in &questions {
            let Question::Concept(formula) = question else { continue };
            match formula.class_expression().as_ref().map(canonical::class) {
                Some(ClassExpression::Class(class)) => {
                    named.insert(class.0.to_string());
                }
                other => {
                    complex.extend(other.map(|class| (class, formula.clone())));
                    unnamed.push(formula.clone());
                }
            }
        }
        if questions.contains(&Question::Queries) {
            for query in reduced.stated_queries() {
                if let QueryKind::Instance(ClassExpression::Class(class))
                | QueryKind::Retrieval(ClassExpression::Class(class)) = &query.kind
                {
                    named.insert(class.0.to_string());
                }
            }
        }
        let mut asked = Self { unreadable: stated - questions.len(), questions, named, complex, unnamed };
        asked.add_definitions(reduced);
        asked
    }

    /// An OWL reasoner answers only for names, so a concept is put to it as a class that is equivalent to it.
    fn add_definitions(&mut self, reduced: &Ontology) {
        if self.complex.is_empty() {
            return;
        }
        for source in reduced.with_imported() {
            let mut degrees = source.degree_reader().clone();
            for axiom in source.axioms() {
                let Component::EquivalentClasses(equal) = &axiom.component else { continue };
                let question = equal.0.iter().find_map(|class| self.question_for(class)).cloned();
                if question.is_none() || degrees.of_axiom(axiom) != Ok(Degree::ONE) {
                    continue;
                }
                for class in &equal.0 {
                    if let ClassExpression::Class(class) = class {
                        self.named.insert(class.0.to_string());
                        self.unnamed.retain(|formula| Some(formula) != question.as_ref());
                    }
                }
            }
        }
    }

    /// Whether the file was reduced for no questions in particular.
    pub fn is_plain(&self) -> bool {
        self.questions.is_empty() && self.unreadable == 0
    }

    pub fn depth(&self) -> Option<usize> {
        self.questions.iter().find_map(|question| match *question {
            Question::Depth(depth) => Some(depth),
            _ => None,
        })
    }

    pub fn has_all_classes(&self) -> bool {
        self.is_plain() || self.depth().is_some() || self.questions.contains(&Question::Classes)
    }

    /// `owl:Thing` says nothing, so it counts only if it is a question of its own.
    pub fn has_class(&self, iri: &str) -> bool {
        self.named.contains(iri) || (self.has_all_classes() && Question::is_among_classes(iri))
    }

    /// Whether the answers on the data stay for a concept.
    pub fn has_concept(&self, formula: &Formula) -> bool {
        let concept = Question::Concept(formula.clone());
        self.is_plain() || self.questions.iter().any(|question| question.covers(&concept))
    }

    /// Those that are asked one by one.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.named.iter().map(String::as_str)
    }

    pub fn question_for(&self, class: &ClassExpression) -> Option<&Formula> {
        self.complex.get(&canonical::class(class))
    }

    /// The concepts among the questions that no class stands for.
    pub fn unnamed(&self) -> impl Iterator<Item = &Formula> {
        self.unnamed.iter()
    }
}
