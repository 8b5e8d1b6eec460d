//! The queries at the end of a file: those that came with the ontology, and those that ask its questions.

use super::concepts::{Use, and, or};
use super::translator::Translator;
use crate::abox::{IndividualId, Ontology};
use crate::concept::{Formula, Question, RolePath};
use crate::format::Losses;
use crate::format::fuzzy_dl::survey::{Definitions, ValueType};
use crate::format::fuzzy_dl::syntax::{Command, Concept, NameSort, Norm, Operand};
use crate::interpretation::Element;
use crate::owl::signature::Kind;
use crate::owl::{self, ClassExpression, PropertyExpression};
use foldhash::HashSet;
use std::collections::BTreeSet;

pub(crate) const UNASKED: &str = "questions that fuzzyDL cannot ask";

/// Which queries a file is to have.
#[derive(Clone, Copy)]
pub(crate) enum Asking<'a> {
    /// Those of the ontology.
    Stated,
    /// Just one, for the degree of an individual in a concept.
    Only(IndividualId, &'a Formula),
}

impl Asking<'_> {
    pub(super) fn questions(self, ontology: &Ontology) -> Vec<Question> {
        match self {
            Self::Stated => ontology.questions(),
            Self::Only(_, formula) => vec![Question::Concept(formula.clone())],
        }
    }
}

/// The tests of data values in the questions.
pub(super) fn value_tests(questions: &[Question]) -> Vec<ClassExpression> {
    let mut tests = Vec::new();
    for question in questions {
        let Question::Concept(formula) = question else { continue };
        match formula.class_expression() {
            Some(class) => tests.push(class),
            None => formula.walk(&mut |part| {
                if matches!(part, Formula::Untyped(..) | Formula::SomeValue(..) | Formula::OnlyValues(..)) {
                    tests.extend(part.class_expression());
                }
            }),
        }
    }
    tests
}

impl Translator<'_> {
    /// A `min-instance?` for each representative and question, but for those that the file has `already`.
    pub fn asked(
        &mut self,
        asking: Asking,
        questions: &[Question],
        already: &[&Command],
        losses: &mut Losses,
    ) -> Vec<Command> {
        let (mut concepts, mut seen) = (Vec::new(), HashSet::default());
        for question in questions {
            match question {
                Question::Classes => concepts.extend(self.named_classes().iter().map(|class| self.named_class(class))),
                Question::Concept(formula) => match self.attempt(|it| it.question(formula)) {
                    Some(concept) => concepts.push(concept),
                    None => losses.add(UNASKED, 1),
                },
                Question::Depth(_) | Question::Queries => {}
            }
        }
        let concepts: Vec<(String, Concept)> = concepts.into_iter().map(|it| (it.to_string(), it)).collect();
        let concepts: Vec<_> = concepts.iter().filter(|(text, _)| seen.insert(text)).collect();
        let already = already.iter().filter_map(|query| query.asked());
        let already: HashSet<(Option<&str>, String)> =
            already.map(|(who, concept)| (who, concept.to_string())).collect();

        let mut queries = Vec::new();
        for element in (0..self.elements.count() as u32).map(Element) {
            let individual = self.elements.name_of(element);
            let is_asked = match asking {
                Asking::Stated => !self.ontology.is_support(individual) && !self.ontology.is_anonymous(individual),
                Asking::Only(one, _) => self.elements.of(one) == element,
            };
            if !is_asked || concepts.is_empty() {
                continue;
            }
            let name = self.names.individual(self.ontology, individual);
            for (text, concept) in &concepts {
                if ![None, Some(name)].into_iter().any(|who| already.contains(&(who, text.clone()))) {
                    queries.push(Command::min_instance(name.to_owned(), concept.clone()));
                }
            }
        }
        queries
    }

    fn named_classes(&self) -> BTreeSet<String> {
        let mut classes = BTreeSet::new();
        for ontology in self.ontology.with_imported() {
            classes.extend(ontology.terms().into_iter().filter(|(kind, _)| *kind == Kind::Class).map(|(_, iri)| iri));
            classes.extend(Definitions::of(ontology).classes().map(str::to_owned));
        }
        classes.retain(|class| Question::is_among_classes(class));
        classes
    }

    pub fn question(&mut self, formula: &Formula) -> Option<Concept> {
        let mut concept = self.formula(formula)?;
        self.untangle(&mut concept, Use::Tested);
        Some(concept)
    }

    fn formula(&mut self, formula: &Formula) -> Option<Concept> {
        let mut each = |parts: &[Formula]| parts.iter().map(|part| self.formula(part)).collect::<Option<Vec<_>>>();
        match formula {
            Formula::And(parts) => and(Norm::OfLogic, each(parts)?),
            Formula::Or(parts) => or(Norm::OfLogic, each(parts)?),
            Formula::Some(path, filler) if !matches!(**filler, Formula::Nominal(_)) => {
                let filler = self.formula(filler)?;
                let steps = steps(path, false)?;
                crate::limits::check_nesting(steps.len()).ok()?;
                steps.iter().rev().try_fold(filler, |inner, step| Some(Concept::Exists(self.role(step)?, inner.into())))
            }
            // It stands for the text that spells it, too.
            Formula::Untyped(property, value) if self.features.get(property)?.value_type() == ValueType::Text => {
                let values = [value.clone(), owl::literal(value.literal(), None, None)];
                self.some_value(property, &owl::DataRange::DataOneOf(values.into()), Use::Tested)
            }
            other => self.class(&other.class_expression()?, Use::Tested),
        }
    }

    /// A query that an annotation has carried, with our names in place of its IRIs.
    pub fn carried(&mut self, query: &Command) -> Option<Command> {
        let mut query = query.clone();
        for concept in query.concepts_mut() {
            concept.edit(&mut |part| {
                if let Concept::Compare(_, _, operand) = part
                    && let Operand::Quoted(text) = operand
                {
                    *operand = Operand::Word(self.names.text(&owl::literal(text, None, None)));
                }
            });
        }
        let mut is_whole = true;
        query.visit_names(&mut |sort, name| match self.carried_name(sort, name) {
            Some(word) => *name = word,
            None => is_whole = false,
        });
        is_whole.then_some(query)
    }

    fn carried_name(&mut self, sort: NameSort, iri: &str) -> Option<String> {
        let kind = match sort {
            NameSort::Individual => return self.individual_named(iri),
            NameSort::Concept if self.definitions.datatype(iri).is_none() => Kind::Class,
            NameSort::Concept | NameSort::Modifier if self.defined.contains(iri) => Kind::Datatype,
            NameSort::Role if self.features.get(iri).is_some() => Kind::DataProperty,
            NameSort::Role => Kind::ObjectProperty,
            NameSort::Concept | NameSort::Modifier | NameSort::Variable => return None,
        };
        Some(self.names.of(kind, iri))
    }
}

/// The roles that a path follows one after the other, if that is all it does.
fn steps(path: &RolePath, is_inverse: bool) -> Option<Vec<PropertyExpression>> {
    match path {
        RolePath::Role(iri) if is_inverse => {
            Some(vec![PropertyExpression::InverseObjectProperty(owl::iri(iri).into())])
        }
        RolePath::Role(iri) => Some(vec![owl::iri(iri).into()]),
        RolePath::Inverse(inner) => steps(inner, !is_inverse),
        RolePath::Sequence(paths) => {
            let mut parts = paths.iter().map(|path| steps(path, is_inverse)).collect::<Option<Vec<_>>>()?;
            if is_inverse {
                parts.reverse();
            }
            Some(parts.concat())
        }
        RolePath::Universal | RolePath::Union(_) | RolePath::Star(_) | RolePath::Test(_) => None,
    }
}
