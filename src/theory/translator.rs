//! The state of a translation into rules, and the steps that come after all statements.

use super::Theory;
use super::roles::Feed;
use super::rules::{Cause, ClassId, Condition, ConditionId, Conditions, Head, NominalId, Rule, Statement, StatementId};
use crate::abox::Reach;
use crate::interpretation::Step;
use crate::owl::{self, ClassExpression, PropertyExpression};
use foldhash::HashMap;
use std::collections::{BTreeMap, BTreeSet};

/// How `and` combines degrees.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conjunction {
    Minimum,
    /// By a sum or a product, so that its degree does not fix those of its parts.
    Arithmetic,
}

pub(super) struct Translator {
    pub theory: Theory,
    pub conjunction: Conjunction,
    /// 0 for the ontology itself, and the next numbers for its imports.
    pub source: usize,
    /// The expressions of the current statement that have been translated, by address. An exact
    /// count stands on both sides, so without these the work would double at each level.
    pub conditions_made: HashMap<*const ClassExpression, ConditionId>,
    pub classes_made: HashMap<*const ClassExpression, ClassId>,
}

impl Translator {
    /// Starts a statement, to which all further rules belong.
    pub fn begin(&mut self, cause: Cause) {
        self.theory.statements.push(Statement { cause, premise: Conditions::ALWAYS, way_back_of: None });
        self.conditions_made.clear();
        self.classes_made.clear();
    }

    pub fn current(&self) -> StatementId {
        StatementId(self.theory.statements.len() as u32 - 1)
    }

    pub fn statement(&mut self) -> &mut Statement {
        let current = self.current();
        &mut self.theory.statements[current]
    }

    pub fn rule(&mut self, body: ConditionId, head: Head) {
        let statement = self.current();
        self.theory.rules.push(Rule { body, head, statement });
    }

    pub fn unknown(&mut self, reach: Reach) {
        let statement = self.current();
        self.theory.unknown.push((statement, reach));
    }

    pub fn condition(&mut self, condition: Condition) -> ConditionId {
        self.theory.conditions.intern(condition)
    }

    pub fn member_of(&mut self, class: ClassId) -> ConditionId {
        self.condition(Condition::Class(class))
    }

    pub fn along(&mut self, step: Step, filler: ConditionId) -> ConditionId {
        if step.is_inverse() {
            self.read_backwards(step);
        }
        self.condition(Condition::Along(step, filler))
    }

    pub fn read_backwards(&mut self, step: Step) {
        let statement = self.current();
        self.theory.backward_reads.push((step.role(), statement));
    }

    pub fn compare(&mut self, step: Step) {
        let statement = self.current();
        self.theory.compared_roles.push((step.role(), statement));
    }

    pub fn step(&mut self, property: &PropertyExpression) -> Step {
        let (iri, is_inverse) = owl::direction(property);
        let step = self.named_step(iri);
        if is_inverse { step.reversed() } else { step }
    }

    pub fn named_step(&mut self, iri: &str) -> Step {
        if iri == owl::TOP_PROPERTY {
            self.unknown(Reach::Anywhere);
        }
        Step::along(self.theory.symbols.role(iri))
    }

    pub fn nominal(&mut self, individual: &owl::Individual) -> NominalId {
        self.nominal_named(&owl::individual_name(individual))
    }

    pub fn nominal_named(&mut self, name: &str) -> NominalId {
        // A blank node is another individual in each file.
        if self.source > 0 && name.starts_with("_:") {
            return self.theory.symbols.nominal(&format!("{name} of import {}", self.source));
        }
        self.theory.symbols.nominal(name)
    }

    pub fn finish(mut self) -> Theory {
        self.demote_rival_definitions();
        self.merge_successors();
        self.theory
    }

    /// Two definitions of one name each raise it for the other.
    fn demote_rival_definitions(&mut self) {
        let mut definitions = vec![0usize; self.theory.symbols.class_count()];
        for rule in &self.theory.rules {
            if let Head::Defined(class) = rule.head {
                definitions[class] += 1;
            }
        }
        for rule in &mut self.theory.rules {
            if let Head::Defined(class) = rule.head
                && definitions[class] > 1
            {
                rule.head = Head::Class(class);
            }
        }
    }

    /// Under a functional role, a neighbour that is only said to exist is the one that is there.
    /// That one then gets the filler, and its edge the sub-property.
    fn merge_successors(&mut self) {
        let mut limits: BTreeMap<Step, Vec<(ConditionId, ConditionId, StatementId)>> = BTreeMap::new();
        let mut creators: BTreeMap<Step, Vec<(ConditionId, ClassId, StatementId)>> = BTreeMap::new();
        for rule in &self.theory.rules {
            match rule.head {
                Head::AtMostOne(step, filler) => {
                    limits.entry(step).or_default().push((rule.body, filler, rule.statement))
                }
                Head::Exists(step, class) => creators.entry(step).or_default().push((rule.body, class, rule.statement)),
                _ => {}
            }
        }
        let mut done = BTreeSet::new();
        loop {
            let before = done.len();
            for (&via, limits) in &limits {
                for step in self.theory.role_graph.feeders([via]) {
                    if let Some(creators) = creators.get(&step)
                        && done.insert((via, step))
                    {
                        self.merge(via, limits, step, creators);
                    }
                }
            }
            if done.len() == before {
                return;
            }
        }
    }

    fn merge(
        &mut self,
        via: Step,
        limits: &[(ConditionId, ConditionId, StatementId)],
        step: Step,
        creators: &[(ConditionId, ClassId, StatementId)],
    ) {
        let conditions = &mut self.theory.conditions;
        let limited = conditions.intern(Condition::Any(limits.iter().map(|&(body, _, _)| body).collect()));
        let mut fillers: Vec<ConditionId> = limits.iter().map(|&(_, filler, _)| filler).collect();
        fillers.dedup();
        let target = if let [only] = fillers[..] { only } else { conditions.intern(Condition::Any(fillers)) };
        // The new neighbour has to be among the counted ones too.
        let counted = conditions.intern(Condition::Along(step, target));
        for &(body, class, statement) in creators {
            let source = conditions.all_of([body, limited, counted]);
            let back = conditions.intern(Condition::Along(via.reversed(), source));
            self.theory.rules.push(Rule {
                body: conditions.all_of([target, back]),
                head: Head::Class(class),
                statement,
            });
        }
        if step != via {
            let created = conditions.intern(Condition::Any(creators.iter().map(|&(body, _, _)| body).collect()));
            let source = conditions.all_of([created, limited, counted]);
            self.theory.role_graph.add(Feed::Merged { via, source, target }, step);
        }
    }
}
