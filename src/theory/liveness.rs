//! Which rules can fire at all.
//!
//! The others make no difference to an answer: a model of the live rules becomes one of all rules
//! once the names that nothing raises are emptied, and each name that only its definition raises
//! is set to exactly that definition. Neither step makes a positive concept truer.

use super::Theory;
use super::rules::{Condition, Conditions, Head, Rule, StatementId};
use super::spread::{Node, Spread};
use crate::collections::Bits;
use crate::interpretation::{Role, Step};

pub(crate) struct Liveness(Bits);

impl Liveness {
    /// The rules in `left_out` never fire.
    pub fn of(theory: &Theory, left_out: &Bits) -> Self {
        // A statement without rules may raise anything.
        if !theory.unknown.is_empty() {
            return Self(Bits::of(theory.rules.len(), 0..theory.rules.len()));
        }
        let mut spread = Spread::new(theory);
        link_conditions(theory, &mut spread);
        for role in (0..theory.symbols.roles.len() as u32).map(Role) {
            for step in theory.role_graph.feeds(Step::along(role)).iter().flat_map(|feed| feed.steps()) {
                spread.link(Node::Role(step.role()), Node::Role(role));
            }
        }
        for &(sub, sup) in &theory.property_inclusions {
            spread.link(Node::Property(sub), Node::Property(sup));
        }
        for (id, statement) in (0..).map(StatementId).zip(&theory.statements) {
            let raised = statement.way_back_of.map(Node::RaisedClass);
            spread.link_all(raised.into_iter().chain([Node::Condition(statement.premise)]), Node::Statement(id));
        }
        for (index, rule) in theory.rules.iter().enumerate().filter(|&(index, _)| !left_out.contains(index)) {
            spread.link_all([Node::Statement(rule.statement), Node::Condition(rule.body)], Node::Rule(index));
            link_head(&rule.head, Node::Rule(index), &mut spread);
        }

        let mut seeds = vec![Node::Condition(Conditions::ALWAYS)];
        seeds.extend(theory.asserted.classes.iter().flat_map(|&class| [Node::Class(class), Node::RaisedClass(class)]));
        seeds.extend(theory.asserted.roles.iter().map(|&role| Node::Role(role)));
        seeds.extend(theory.asserted.properties.iter().map(|&property| Node::Property(property)));
        let numbering = spread.numbering;
        let marks = spread.run(seeds.into_iter().map(|node| (node, ())));
        let live = (0..theory.rules.len()).filter(|&index| marks[numbering.of(Node::Rule(index))].is_some());
        Self(Bits::of(theory.rules.len(), live))
    }

    pub fn is_live(&self, rule: usize) -> bool {
        self.0.contains(rule)
    }

    /// The live rules, with their indices.
    pub fn rules<'a>(&'a self, theory: &'a Theory) -> impl Iterator<Item = (usize, &'a Rule)> + Clone {
        theory.rules.iter().enumerate().filter(|&(index, _)| self.is_live(index))
    }
}

fn link_conditions(theory: &Theory, spread: &mut Spread) {
    for (id, condition) in theory.conditions.iter() {
        let own = Node::Condition(id);
        match *condition {
            Condition::Class(class) => spread.link(Node::Class(class), own),
            Condition::All(ref parts) => spread.link_all(parts.iter().copied().map(Node::Condition), own),
            Condition::Any(_) | Condition::Anywhere(_) => {
                for &part in condition.parts() {
                    spread.link(Node::Condition(part), own);
                }
            }
            Condition::Along(step, filler) => spread.link_all([Node::Role(step.role()), Node::Condition(filler)], own),
            Condition::Nominal(_) => spread.link(Node::Condition(Conditions::ALWAYS), own),
            Condition::Loop(role) => spread.link(Node::Role(role), own),
            Condition::Value(property, _) => spread.link(Node::Property(property), own),
        }
    }
}

fn link_head(head: &Head, rule: Node, spread: &mut Spread) {
    for &class in head.classes() {
        spread.link(rule, Node::Class(class));
        if !matches!(head, Head::Defined(_)) {
            spread.link(rule, Node::RaisedClass(class));
        }
    }
    if let Some(step) = head.step() {
        spread.link(rule, Node::Role(step.role()));
    }
    if let Head::HasValue(property) | Head::SomeValue(property, _) = *head {
        spread.link(rule, Node::Property(property));
    }
}
