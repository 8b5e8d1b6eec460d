//! The axioms of an ontology and its imports as rules, reduced to what depends on what.
//!
//! Degrees and exact connectives are left out: nothing here reasons. A condition is monotone, so
//! whatever is not, such as a complement on the left, becomes a fresh class and a choice.

mod axioms;
mod choices;
mod definitions;
mod expressions;
mod liveness;
mod roles;
mod rules;
mod spread;
mod translator;

pub(crate) use choices::{Choices, Tangle};
pub(crate) use liveness::Liveness;
pub(crate) use roles::{Feed, RoleGraph};
pub(crate) use rules::{
    ChoiceKind, ClassId, Condition, ConditionId, Conditions, Head, NominalId, PropertyId, Rule, Statement, StatementId,
    ValueTest,
};

use crate::abox::{Ontology, Reach};
use crate::collections::{Bits, Names};
use crate::interpretation::Role;
use foldhash::HashMap;
use std::collections::BTreeSet;

/// All that an ontology says besides its assertions.
#[derive(Default)]
pub(crate) struct Theory {
    pub statements: Vec<Statement>,
    pub conditions: Conditions,
    pub rules: Vec<Rule>,
    pub symbols: Symbols,
    pub asserted: Asserted,
    pub role_graph: RoleGraph,
    /// A data property, and one that has all its values.
    pub property_inclusions: Vec<(PropertyId, PropertyId)>,
    /// Data properties whose values an axiom compares with each other.
    pub property_rivals: Vec<(PropertyId, PropertyId)>,
    /// Roles along which knowledge flows from an edge's source to its target, ranges aside.
    pub backward_reads: Vec<(Role, StatementId)>,
    pub ranges: Vec<RangeAxiom>,
    /// Roles whose edges are compared with loops, with their reverses or with those of other roles.
    pub compared_roles: Vec<(Role, StatementId)>,
    pub key_properties: Vec<(PropertyId, StatementId)>,
    /// Statements that have no rules, with how far they could carry knowledge.
    pub unknown: Vec<(StatementId, Reach)>,
    /// A fresh class for each query that the source states.
    pub queried: Vec<ClassId>,
    /// The first statement that computes with degrees.
    pub arithmetic: Option<StatementId>,
    /// Whether any degree between 0 and 1 is stated or defined.
    pub is_graded: bool,
}

/// A theory, with the rules that can fire and the choices among them.
pub(crate) struct Analysis {
    pub theory: Theory,
    pub liveness: Liveness,
    pub choices: Choices,
}

impl Analysis {
    pub fn new(theory: Theory) -> Self {
        Self::without(theory, &Bits::default())
    }

    /// As if the rules in `left_out` were not there.
    pub fn without(theory: Theory, left_out: &Bits) -> Self {
        let liveness = Liveness::of(&theory, left_out);
        Self { choices: Choices::of(&theory, &liveness), theory, liveness }
    }

    /// The data properties of which only the existence of a value makes a difference.
    pub fn untested_properties(&self) -> BTreeSet<String> {
        let properties = &self.theory.symbols.properties;
        let mut tested = Bits::empty(properties.len());
        for (_, condition) in self.theory.conditions.iter() {
            if let Condition::Value(property, ValueTest::In(_) | ValueTest::Exact) = *condition {
                tested.insert(self.choices.family(property));
            }
        }
        for (index, rule) in self.live_rules() {
            if let Some(property) = rule.head.property()
                && (self.choices.tangle_of_rule(index).is_some() || matches!(rule.head, Head::SomeValue(..)))
            {
                tested.insert(self.choices.family(property));
            }
        }
        let untested =
            (0..).map(PropertyId).zip(properties.iter()).filter(|&(it, _)| !tested.contains(self.choices.family(it)));
        untested.map(|(_, iri)| iri.to_string()).collect()
    }

    /// With their indices.
    pub fn live_rules(&self) -> impl Iterator<Item = (usize, &Rule)> + Clone {
        self.liveness.rules(&self.theory)
    }
}

/// A class that every target of a role is in.
pub(crate) struct RangeAxiom {
    pub role: Role,
    /// The named classes that it is the intersection of, if it is one.
    pub classes: Option<Vec<String>>,
    pub statement: StatementId,
}

/// What the assertions give to start from.
#[derive(Default)]
pub(crate) struct Asserted {
    /// For each concept of the ontology. A complex class has a fresh name, and a value has none.
    pub class_of: Vec<Option<ClassId>>,
    pub classes: Vec<ClassId>,
    pub roles: Vec<Role>,
    pub properties: Vec<PropertyId>,
}

/// The names in the rules. The ontology's own roles keep their ids.
#[derive(Default)]
pub(crate) struct Symbols {
    named_classes: HashMap<String, ClassId>,
    class_count: u32,
    pub roles: Names,
    pub properties: Names,
    pub nominals: Names,
}

impl Symbols {
    pub fn class(&mut self, iri: &str) -> ClassId {
        if let Some(&known) = self.named_classes.get(iri) {
            return known;
        }
        let class = self.fresh_class();
        self.named_classes.insert(iri.to_owned(), class);
        class
    }

    pub fn find_class(&self, iri: &str) -> Option<ClassId> {
        self.named_classes.get(iri).copied()
    }

    pub fn fresh_class(&mut self) -> ClassId {
        self.class_count += 1;
        ClassId(self.class_count - 1)
    }

    pub fn class_count(&self) -> usize {
        self.class_count as usize
    }

    /// In the order of their ids.
    pub fn named_classes(&self) -> Vec<(ClassId, &str)> {
        let mut classes: Vec<_> = self.named_classes.iter().map(|(iri, &class)| (class, iri.as_str())).collect();
        classes.sort_unstable();
        classes
    }

    pub fn find_property(&self, iri: &str) -> Option<PropertyId> {
        self.properties.find(iri).map(PropertyId)
    }

    pub fn role(&mut self, iri: &str) -> Role {
        Role(self.roles.intern(iri))
    }

    pub fn property(&mut self, iri: &str) -> PropertyId {
        PropertyId(self.properties.intern(iri))
    }

    pub fn nominal(&mut self, name: &str) -> NominalId {
        NominalId(self.nominals.intern(name))
    }
}

impl Theory {
    /// A data property, and those whose values it has.
    pub fn properties_below(&self, property: PropertyId) -> BTreeSet<PropertyId> {
        let (mut reached, mut waiting) = (BTreeSet::new(), vec![property]);
        while let Some(current) = waiting.pop() {
            if reached.insert(current) {
                waiting
                    .extend(self.property_inclusions.iter().filter(|&&(_, sup)| sup == current).map(|&(sub, _)| sub));
            }
        }
        reached
    }

    /// A statement as messages quote it.
    pub fn describe(&self, statement: StatementId, ontology: &Ontology) -> String {
        self.statements[statement].cause.describe(ontology)
    }
}
