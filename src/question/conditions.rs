//! Questions as conditions of a theory. Only what they look at counts, not how they combine it.

use crate::abox::Ontology;
use crate::concept::{Formula, Question, RolePath};
use crate::interpretation::Step;
use crate::owl::DataRange;
use crate::theory::{Analysis, ClassId, Condition, ConditionId, Conditions, StatementId, Theory, ValueTest};
use foldhash::HashMap;

/// What matters at each kept individual.
#[derive(Default)]
pub(crate) struct Asked {
    pub(super) conditions: Vec<ConditionId>,
    /// A fresh class for each `*`, with the conditions that it stands for. One of them leads back to it.
    pub(super) loops: HashMap<ClassId, [ConditionId; 2]>,
}

struct Translation<'a> {
    ontology: &'a Ontology,
    theory: &'a mut Theory,
    asked: Asked,
}

impl Asked {
    /// The queries that the file states are always among the questions.
    pub fn new(questions: &[Question], ontology: &Ontology, theory: &mut Theory) -> Self {
        let mut classes = theory.queried.clone();
        if questions.contains(&Question::Classes) {
            let named = theory.symbols.named_classes().into_iter();
            classes.extend(named.filter(|(_, iri)| Question::is_among_classes(iri)).map(|(class, _)| class));
        }
        let conditions = classes.into_iter().map(|class| theory.conditions.intern(Condition::Class(class))).collect();
        let mut translation = Translation { ontology, theory, asked: Self { conditions, ..Self::default() } };
        for question in questions {
            if let Question::Concept(formula) = question {
                let condition = translation.concept(formula);
                translation.asked.conditions.push(condition);
            }
        }
        translation.asked
    }
}

impl Translation<'_> {
    fn concept(&mut self, formula: &Formula) -> ConditionId {
        let symbols = &mut self.theory.symbols;
        let condition = match formula {
            Formula::Constant(_) => return Conditions::ALWAYS,
            Formula::Class(iri) => Condition::Class(symbols.class(iri)),
            Formula::Complex(key) => {
                match self.ontology.concepts().find(key).and_then(|it| self.theory.asserted.class_of[it]) {
                    Some(class) => Condition::Class(class),
                    None => return Conditions::ALWAYS,
                }
            }
            Formula::Nominal(names) => {
                let nominals: Vec<Condition> =
                    names.iter().map(|name| Condition::Nominal(symbols.nominal(name))).collect();
                Condition::Any(nominals.into_iter().map(|it| self.theory.conditions.intern(it)).collect())
            }
            Formula::Untyped(iri, value) => {
                Condition::Value(symbols.property(iri), ValueTest::of(&Formula::untyped_range(value)))
            }
            Formula::SomeValue(iri, range) => Condition::Value(symbols.property(iri), ValueTest::of(range)),
            // The weakest value decides, and a label only tells of the strongest.
            Formula::OnlyValues(iri, _) => Condition::Value(symbols.property(iri), ValueTest::Exact),
            Formula::And(parts) | Formula::Or(parts) => {
                Condition::Any(parts.iter().map(|part| self.concept(part)).collect())
            }
            Formula::Implies(premise, conclusion) => {
                Condition::Any(vec![self.concept(premise), self.concept(conclusion)])
            }
            Formula::Not(operand) | Formula::Delta(operand) => return self.concept(operand),
            Formula::Some(path, filler) | Formula::Only(path, filler) => {
                let filler = self.concept(filler);
                return self.along(path, Direction::Forwards, filler);
            }
        };
        self.theory.conditions.intern(condition)
    }

    /// The condition that `path` leads to where `filler` holds.
    fn along(&mut self, path: &RolePath, direction: Direction, filler: ConditionId) -> ConditionId {
        let condition = match (path, direction) {
            (RolePath::Role(iri), _) => {
                let step = Step::along(self.theory.symbols.role(iri));
                Condition::Along(if direction == Direction::Forwards { step } else { step.reversed() }, filler)
            }
            (RolePath::Universal, _) => Condition::Anywhere(filler),
            (RolePath::Inverse(path), Direction::Forwards) => return self.along(path, Direction::Backwards, filler),
            (RolePath::Inverse(path), Direction::Backwards) => return self.along(path, Direction::Forwards, filler),
            (RolePath::Union(paths), _) => {
                Condition::Any(paths.iter().map(|path| self.along(path, direction, filler)).collect())
            }
            (RolePath::Sequence(paths), Direction::Forwards) => {
                return paths.iter().rev().fold(filler, |rest, path| self.along(path, direction, rest));
            }
            (RolePath::Sequence(paths), Direction::Backwards) => {
                return paths.iter().fold(filler, |rest, path| self.along(path, direction, rest));
            }
            (RolePath::Star(path), _) => {
                let class = self.theory.symbols.fresh_class();
                let member = self.theory.conditions.intern(Condition::Class(class));
                let again = self.along(path, direction, member);
                self.asked.loops.insert(class, [filler, again]);
                return member;
            }
            (RolePath::Test(condition), _) => Condition::Any(vec![self.concept(condition), filler]),
        };
        self.theory.conditions.intern(condition)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forwards,
    Backwards,
}

/// Where a question reads something undecided.
#[derive(Clone, Copy)]
enum Sites {
    None,
    /// At the individual itself.
    Here(StatementId),
    /// At the end of one path.
    Away(StatementId),
    Several(StatementId),
}

/// A choice that a question reads at two places. Its answer then depends on whether those are one
/// individual, which no context shows.
pub(crate) fn shared_choice(formula: &Formula, analysis: &Analysis) -> Option<StatementId> {
    match sites(formula, analysis) {
        Sites::Several(choice) => Some(choice),
        _ => None,
    }
}

fn sites(formula: &Formula, analysis: &Analysis) -> Sites {
    let (symbols, choices) = (&analysis.theory.symbols, &analysis.choices);
    let here = |choice: Option<StatementId>| choice.map_or(Sites::None, Sites::Here);
    let of_values = |iri: &str, range: &DataRange| {
        here(symbols.find_property(iri).and_then(|property| choices.behind_values(property, &ValueTest::of(range))))
    };
    match formula {
        Formula::Class(iri) => here(symbols.find_class(iri).and_then(|class| choices.behind_class(class))),
        Formula::Untyped(iri, value) => of_values(iri, &Formula::untyped_range(value)),
        Formula::SomeValue(iri, range) => of_values(iri, range),
        Formula::And(parts) | Formula::Or(parts) => {
            parts.iter().fold(Sites::None, |so_far, part| match (so_far, sites(part, analysis)) {
                (Sites::None, other) | (other, Sites::None) => other,
                (Sites::Here(choice), Sites::Here(_)) => Sites::Here(choice),
                (Sites::Here(choice) | Sites::Away(choice) | Sites::Several(choice), _) => Sites::Several(choice),
            })
        }
        Formula::Some(_, filler) => match sites(filler, analysis) {
            Sites::Here(choice) => Sites::Away(choice),
            other => other,
        },
        // A reasoner's answers for the others are not promised.
        _ => Sites::None,
    }
}
