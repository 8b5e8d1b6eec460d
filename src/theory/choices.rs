//! The choices that can fire, the classes that they leave undecided, and whether they stay inside
//! one individual.

use super::Theory;
use super::liveness::Liveness;
use super::rules::{ChoiceKind, ClassId, Condition, ConditionId, Head, PropertyId, Rule, StatementId, ValueTest};
use super::spread::{Node, Numbering, Spread};
use crate::collections::{Bits, UnionFind, id};
use std::collections::BTreeSet;

id! {
    /// Choices that depend on each other, with all that they leave undecided.
    pub(crate) Tangle
}

pub(crate) struct Choices {
    /// The first statement with a choice that can fire.
    pub first_live: Option<StatementId>,
    /// The first with a choice that cannot.
    pub first_dormant: Option<StatementId>,
    /// The rules by which a choice leaves its individual, each with the statement of that choice.
    pub crossings: Vec<(usize, StatementId)>,
    /// For each data property, the smallest of those that axioms relate it to.
    families: Vec<PropertyId>,
    numbering: Numbering,
    /// For each undecided node, a choice that makes it so.
    undecided: Vec<Option<StatementId>>,
    /// For each undecided node.
    tangles: Vec<Tangle>,
    /// The conditions that read something undecided at another individual.
    looks_across: Bits,
}

impl Choices {
    pub fn of(theory: &Theory, liveness: &Liveness) -> Self {
        let families = families(theory);
        let seeds = live_choices(theory, liveness, &families);
        let mut spread = undecided_flow(theory, liveness, &families);
        let undecided = spread.run(seeds.iter().copied());
        let mut tangles = UnionFind::new(undecided.len());
        for &(from, to) in spread.arcs.iter().filter(|&&(from, _)| undecided[from].is_some()) {
            tangles.join(from as u32, to as u32);
        }
        let is_dormant = |&(index, rule): &(usize, &Rule)| match rule.head {
            Head::Choice(kind, _) => !liveness.is_live(index) || kind == ChoiceKind::Conjunction,
            Head::AtMostSeveral(..) => !liveness.is_live(index),
            _ => false,
        };
        let mut choices = Self {
            first_live: seeds.iter().map(|&(_, statement)| statement).min(),
            first_dormant: theory.rules.iter().enumerate().find(is_dormant).map(|(_, rule)| rule.statement),
            crossings: Vec::new(),
            families,
            numbering: spread.numbering,
            tangles: (0..undecided.len() as u32).map(|node| Tangle(tangles.smallest(node))).collect(),
            undecided,
            looks_across: Bits::empty(theory.conditions.len()),
        };
        for (id, condition) in theory.conditions.iter() {
            let is_elsewhere = matches!(condition, Condition::Along(..) | Condition::Anywhere(_));
            let is_across =
                |&part: &ConditionId| choices.looks_across(part) || (is_elsewhere && choices.is_undecided(part));
            if condition.parts().iter().any(is_across) {
                choices.looks_across.insert(id);
            }
        }
        for (index, rule) in liveness.rules(theory) {
            if let Some(choice) = choices.choice_of(Node::Rule(index))
                && (rule.head.reaches_out() || choices.looks_across(rule.body))
            {
                choices.crossings.push((index, choice));
            }
        }
        choices
    }

    fn choice_of(&self, node: Node) -> Option<StatementId> {
        self.undecided[self.numbering.of(node)]
    }

    fn is_undecided(&self, condition: ConditionId) -> bool {
        self.choice_of(Node::Condition(condition)).is_some()
    }

    fn looks_across(&self, condition: ConditionId) -> bool {
        self.looks_across.contains(condition)
    }

    /// A choice that leaves the class undecided.
    pub fn behind_class(&self, class: ClassId) -> Option<StatementId> {
        self.choice_of(Node::Class(class))
    }

    /// A choice that leaves the outcome of a test undecided.
    pub fn behind_values(&self, property: PropertyId, test: &ValueTest) -> Option<StatementId> {
        let family = self.family(property);
        self.choice_of(if *test == ValueTest::Exists { Node::Property(family) } else { Node::Value(family) })
    }

    /// The choice that leaves its individual by this rule, if one does.
    pub fn crossing(&self, rule: usize) -> Option<StatementId> {
        self.crossings.binary_search_by_key(&rule, |&(rule, _)| rule).ok().map(|at| self.crossings[at].1)
    }

    fn tangle_of(&self, node: Node) -> Option<Tangle> {
        self.choice_of(node).map(|_| self.tangles[self.numbering.of(node)])
    }

    pub fn tangle_of_class(&self, class: ClassId) -> Option<Tangle> {
        self.tangle_of(Node::Class(class))
    }

    pub fn tangle_of_rule(&self, rule: usize) -> Option<Tangle> {
        self.tangle_of(Node::Rule(rule))
    }

    pub fn tangle_of_values(&self, family: PropertyId) -> Option<Tangle> {
        self.tangle_of(Node::Value(family))
    }

    pub fn families_in(&self, tangle: Tangle) -> impl Iterator<Item = PropertyId> {
        (0..self.families.len() as u32).map(PropertyId).filter(move |&it| self.tangle_of_values(it) == Some(tangle))
    }

    pub fn family(&self, property: PropertyId) -> PropertyId {
        self.families[property]
    }
}

fn families(theory: &Theory) -> Vec<PropertyId> {
    let count = theory.symbols.properties.len();
    let mut sets = UnionFind::new(count);
    for (first, second) in theory.property_inclusions.iter().chain(&theory.property_rivals) {
        sets.join(first.0, second.0);
    }
    (0..count as u32).map(|property| PropertyId(sets.smallest(property))).collect()
}

fn live_choices(theory: &Theory, liveness: &Liveness, families: &[PropertyId]) -> Vec<(Node, StatementId)> {
    let family = |property: PropertyId| families[usize::from(property)];
    let mut tests: Vec<BTreeSet<&ValueTest>> = vec![BTreeSet::new(); families.len()];
    for (_, condition) in theory.conditions.iter() {
        if let Condition::Value(property, test @ (ValueTest::In(_) | ValueTest::Exact)) = condition {
            tests[family(*property)].insert(test);
        }
    }
    let (mut choices, mut conjunctions) = (Vec::new(), Vec::new());
    for (index, rule) in liveness.rules(theory) {
        match &rule.head {
            Head::Choice(ChoiceKind::Conjunction, _) => conjunctions.push((Node::Rule(index), rule.statement)),
            Head::Choice(..) | Head::AtMostSeveral(..) => choices.push((Node::Rule(index), rule.statement)),
            // A test for the very range that the value is said to be in has only one outcome.
            Head::SomeValue(property, range) if tests[family(*property)].iter().any(|&test| test != range) => {
                choices.push((Node::Value(family(*property)), rule.statement));
            }
            _ => {}
        }
    }
    // Another choice may be met halfway, which brings degrees into a crisp ontology.
    if theory.is_graded || !choices.is_empty() {
        choices.append(&mut conjunctions);
    }
    choices
}

/// Anything is undecided that has an undecided part or premise.
fn undecided_flow(theory: &Theory, liveness: &Liveness, families: &[PropertyId]) -> Spread {
    let family = |property: PropertyId| families[usize::from(property)];
    let mut spread = Spread::new(theory);
    for (id, condition) in theory.conditions.iter() {
        let own = Node::Condition(id);
        match *condition {
            Condition::Class(class) => spread.link(Node::Class(class), own),
            Condition::Value(property, ValueTest::Exists) => spread.link(Node::Property(family(property)), own),
            Condition::Value(property, _) => spread.link(Node::Value(family(property)), own),
            _ => {}
        }
        for &part in condition.parts() {
            spread.link(Node::Condition(part), own);
        }
    }
    for (index, rule) in liveness.rules(theory) {
        let own = Node::Rule(index);
        spread.link(Node::Condition(rule.body), own);
        for &class in rule.head.classes() {
            spread.link(own, Node::Class(class));
        }
        match rule.head {
            Head::HasValue(property) | Head::SomeValue(property, _) => {
                spread.link(own, Node::Property(family(property)));
                spread.link(own, Node::Value(family(property)));
            }
            Head::AtMostOne(_, filler) => spread.link(Node::Condition(filler), own),
            _ => {}
        }
    }
    spread
}
