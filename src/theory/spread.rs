//! Marks that spread through a graph whose nodes wait for some of their predecessors.

use super::Theory;
use super::rules::{ClassId, ConditionId, PropertyId, StatementId};
use crate::collections::Grouped;
use crate::interpretation::Role;
use std::collections::VecDeque;

/// A part of a theory, as a node.
#[derive(Clone, Copy)]
pub(super) enum Node {
    Class(ClassId),
    /// The class, as far as something other than its own definition raises it.
    RaisedClass(ClassId),
    Role(Role),
    /// That a property has a value.
    Property(PropertyId),
    /// Which value that is.
    Value(PropertyId),
    Condition(ConditionId),
    Statement(StatementId),
    Rule(usize),
}

/// Numbers the nodes of a theory as it is now.
#[derive(Clone, Copy)]
pub(super) struct Numbering([usize; 9]);

impl Numbering {
    pub fn new(theory: &Theory) -> Self {
        let (classes, properties) = (theory.symbols.class_count(), theory.symbols.properties.len());
        let (roles, conditions) = (theory.symbols.roles.len(), theory.conditions.len());
        let counts =
            [classes, classes, roles, properties, properties, conditions, theory.statements.len(), theory.rules.len()];
        let mut starts = [0; 9];
        for (kind, count) in counts.into_iter().enumerate() {
            starts[kind + 1] = starts[kind] + count;
        }
        Self(starts)
    }

    pub fn count(self) -> usize {
        self.0[8]
    }

    pub fn of(self, node: Node) -> usize {
        let (kind, index) = match node {
            Node::Class(class) => (0, class.into()),
            Node::RaisedClass(class) => (1, class.into()),
            Node::Role(role) => (2, role.into()),
            Node::Property(property) => (3, property.into()),
            Node::Value(property) => (4, property.into()),
            Node::Condition(condition) => (5, condition.into()),
            Node::Statement(statement) => (6, statement.into()),
            Node::Rule(index) => (7, index),
        };
        debug_assert!(self.0[kind] + index < self.0[kind + 1], "the node is newer than the numbering");
        self.0[kind] + index
    }
}

pub(super) struct Spread {
    pub numbering: Numbering,
    /// How many predecessors each node waits for.
    waits_for: Vec<usize>,
    pub arcs: Vec<(usize, usize)>,
}

impl Spread {
    pub fn new(theory: &Theory) -> Self {
        let numbering = Numbering::new(theory);
        Self { numbering, waits_for: vec![1; numbering.count()], arcs: Vec::new() }
    }

    /// Marks `to` once `from` is.
    pub fn link(&mut self, from: Node, to: Node) {
        self.arcs.push((self.numbering.of(from), self.numbering.of(to)));
    }

    /// Marks `to` once all of `from` are. Nothing else may lead to it.
    pub fn link_all(&mut self, from: impl IntoIterator<Item = Node>, to: Node) {
        let before = self.arcs.len();
        for node in from {
            self.link(node, to);
        }
        self.waits_for[self.numbering.of(to)] = self.arcs.len() - before;
    }

    /// For each node, the mark of the seed that reaches it first.
    pub fn run<M: Copy>(&mut self, seeds: impl IntoIterator<Item = (Node, M)>) -> Vec<Option<M>> {
        let successors = Grouped::collect(self.numbering.count(), self.arcs.iter().copied());
        let mut marks = vec![None; self.numbering.count()];
        let mut waiting: VecDeque<(usize, M)> =
            seeds.into_iter().map(|(node, mark)| (self.numbering.of(node), mark)).collect();
        while let Some((node, mark)) = waiting.pop_front() {
            if marks[node].is_some() {
                continue;
            }
            marks[node] = Some(mark);
            for &next in &successors[node] {
                if self.waits_for[next] == 1 {
                    waiting.push_back((next, mark));
                }
                self.waits_for[next] = self.waits_for[next].saturating_sub(1);
            }
        }
        marks
    }
}
