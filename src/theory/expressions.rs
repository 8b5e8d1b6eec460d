//! Class expressions as conditions, on the left of an inclusion, and as heads, on its right.
//!
//! This is the list of what is known to be safe: whatever does not become a choice here has a least
//! solution. The matches have no catch-all arm, so a new construct in horned-owl has to be decided on.

use super::rules::{ChoiceKind, ClassId, Condition, ConditionId, Conditions, Head, PropertyId, ValueTest};
use super::translator::{Conjunction, Translator};
use crate::abox::Reach;
use crate::interpretation::Step;
use crate::owl::{self, ClassExpression, DataRange};
use horned_owl::model;

const TOP_DATA_PROPERTY: &str = "http://www.w3.org/2002/07/owl#topDataProperty";

impl Translator {
    pub fn left(&mut self, class: &ClassExpression) -> ConditionId {
        if let Some(&known) = self.conditions_made.get(&std::ptr::from_ref(class)) {
            return known;
        }
        let condition = self.new_left(class);
        self.conditions_made.insert(class, condition);
        condition
    }

    fn new_left(&mut self, class: &ClassExpression) -> ConditionId {
        use model::ClassExpression::*;
        match class {
            Class(named) if named.is_thing() => Conditions::ALWAYS,
            Class(named) => {
                let class = self.theory.symbols.class(&named.0);
                self.member_of(class)
            }
            ObjectIntersectionOf(operands) => {
                let parts = self.each_left(operands);
                self.theory.conditions.all_of(parts)
            }
            ObjectUnionOf(operands) => {
                let parts = self.each_left(operands);
                self.condition(Condition::Any(parts))
            }
            ObjectComplementOf(operand) => {
                let opposite = self.raised(operand);
                self.unless(opposite)
            }
            ObjectOneOf(members) => {
                let parts = members.iter().map(|member| self.being(member)).collect();
                self.condition(Condition::Any(parts))
            }
            ObjectSomeValuesFrom { ope, bce } => {
                let step = self.step(ope);
                self.at_least(1, step, bce)
            }
            ObjectAllValuesFrom { ope, bce } => {
                let (step, exception) = (self.step(ope), self.theory.symbols.fresh_class());
                let both = [self.member_of(exception), self.left(bce)];
                let both = self.theory.conditions.all_of(both);
                self.rule(both, Head::Nothing);
                self.unless_head(Head::Exists(step, exception))
            }
            ObjectHasValue { ope, i } => {
                let (step, target) = (self.step(ope), self.being(i));
                self.along(step, target)
            }
            ObjectHasSelf(ope) => {
                let step = self.step(ope);
                self.compare(step);
                self.condition(Condition::Loop(step.role()))
            }
            ObjectMinCardinality { n, ope, bce } => {
                let step = self.step(ope);
                self.at_least(*n, step, bce)
            }
            ObjectMaxCardinality { ope, bce, .. } => {
                let head = Head::Exists(self.step(ope), self.raised(bce));
                self.unless_head(head)
            }
            ObjectExactCardinality { n, ope, bce } => {
                let step = self.step(ope);
                let head = Head::Exists(step, self.raised(bce));
                let parts = [self.at_least(*n, step, bce), self.unless_head(head)];
                self.theory.conditions.all_of(parts)
            }
            DataSomeValuesFrom { dp, dr } => self.values_at_least(1, dp, dr),
            DataHasValue { dp, l } => self.values_at_least(1, dp, &DataRange::DataOneOf(vec![l.clone()])),
            DataMinCardinality { n, dp, dr } => self.values_at_least(*n, dp, dr),
            DataAllValuesFrom { dp, dr } => {
                let head = Head::SomeValue(
                    self.property(dp),
                    ValueTest::of(&DataRange::DataComplementOf(Box::new(dr.clone()))),
                );
                self.unless_head(head)
            }
            DataMaxCardinality { dp, dr, .. } => {
                let head = Head::SomeValue(self.property(dp), ValueTest::of(dr));
                self.unless_head(head)
            }
            DataExactCardinality { n, dp, dr } => {
                let head = Head::SomeValue(self.property(dp), ValueTest::of(dr));
                let parts = [self.values_at_least(*n, dp, dr), self.unless_head(head)];
                self.theory.conditions.all_of(parts)
            }
        }
    }

    pub fn each_left(&mut self, classes: &[ClassExpression]) -> Vec<ConditionId> {
        classes.iter().map(|class| self.left(class)).collect()
    }

    pub fn being(&mut self, individual: &owl::Individual) -> ConditionId {
        let nominal = self.nominal(individual);
        self.condition(Condition::Nominal(nominal))
    }

    fn at_least(&mut self, count: u32, step: Step, filler: &ClassExpression) -> ConditionId {
        let filler = self.left(filler);
        match count {
            0 => Conditions::ALWAYS,
            1 => self.along(step, filler),
            // Without unique names, the neighbours may be fewer than they seem.
            _ => {
                let (some, many) = (self.along(step, filler), self.unless_head(Head::AtMostSeveral(step, filler)));
                self.theory.conditions.all_of([some, many])
            }
        }
    }

    pub fn values_at_least(
        &mut self,
        count: u32,
        property: &model::DataProperty<model::ArcStr>,
        range: &DataRange,
    ) -> ConditionId {
        let property = self.property(property);
        match count {
            0 => Conditions::ALWAYS,
            1 => self.condition(Condition::Value(property, ValueTest::of(range))),
            _ => self.condition(Condition::Value(property, ValueTest::Exact)),
        }
    }

    pub fn property(&mut self, property: &model::DataProperty<model::ArcStr>) -> PropertyId {
        if &*property.0 == TOP_DATA_PROPERTY {
            self.unknown(Reach::Connected);
        }
        self.theory.symbols.property(&property.0)
    }

    pub fn is_top(property: &model::DataProperty<model::ArcStr>) -> bool {
        &*property.0 == TOP_DATA_PROPERTY
    }

    /// A fresh class that every individual is in, unless it is in `opposite`.
    fn unless(&mut self, opposite: ClassId) -> ConditionId {
        let class = self.theory.symbols.fresh_class();
        self.rule(Conditions::ALWAYS, Head::Choice(ChoiceKind::Alternative, vec![class, opposite]));
        // Otherwise the statement would wait for its own rule.
        self.theory.asserted.classes.push(class);
        self.member_of(class)
    }

    fn unless_head(&mut self, head: Head) -> ConditionId {
        let opposite = self.class_with(head);
        self.unless(opposite)
    }

    /// A fresh class whose members all have the head.
    fn class_with(&mut self, head: Head) -> ClassId {
        let class = self.theory.symbols.fresh_class();
        let member = self.member_of(class);
        self.rule(member, head);
        class
    }

    /// A fresh class whose members are all in the expression.
    fn raised(&mut self, expression: &ClassExpression) -> ClassId {
        if let Some(&known) = self.classes_made.get(&std::ptr::from_ref(expression)) {
            return known;
        }
        let class = self.theory.symbols.fresh_class();
        self.classes_made.insert(expression, class);
        let member = self.member_of(class);
        self.right(member, expression);
        class
    }

    pub fn choose(&mut self, body: ConditionId, kind: ChoiceKind, operands: &[ClassExpression]) {
        match operands {
            [] => self.rule(body, Head::Nothing),
            [only] => self.right(body, only),
            _ => {
                let classes = operands.iter().map(|operand| self.raised(operand)).collect();
                self.rule(body, Head::Choice(kind, classes));
            }
        }
    }

    /// Adds the rules by which whatever meets `body` is in `class`.
    pub fn right(&mut self, body: ConditionId, class: &ClassExpression) {
        use model::ClassExpression::*;
        match class {
            Class(named) if named.is_thing() => {}
            Class(named) if named.is_nothing() => self.rule(body, Head::Nothing),
            Class(named) => {
                let class = self.theory.symbols.class(&named.0);
                self.rule(body, Head::Class(class));
            }
            ObjectIntersectionOf(operands) if self.conjunction == Conjunction::Arithmetic => {
                self.choose(body, ChoiceKind::Conjunction, operands);
            }
            ObjectIntersectionOf(operands) => {
                for operand in operands {
                    self.right(body, operand);
                }
            }
            ObjectUnionOf(operands) => self.choose(body, ChoiceKind::Alternative, operands),
            ObjectComplementOf(operand) => {
                let excluded = self.left(operand);
                self.exclude(body, excluded);
            }
            ObjectOneOf(members) if members.len() == 1 => self.rule(body, Head::Is),
            ObjectOneOf(members) => {
                let classes = members.iter().map(|_| self.class_with(Head::Is)).collect();
                self.rule(body, Head::Choice(ChoiceKind::Alternative, classes));
            }
            ObjectSomeValuesFrom { ope, bce } => self.require(body, 1, ope, bce),
            ObjectMinCardinality { n, ope, bce } => self.require(body, *n, ope, bce),
            ObjectAllValuesFrom { ope, bce } => {
                let step = self.step(ope);
                let neighbour = self.along(step.reversed(), body);
                self.right(neighbour, bce);
            }
            ObjectHasValue { ope, i } => {
                let head = Head::LinkTo(self.step(ope), self.nominal(i));
                self.rule(body, head);
            }
            ObjectHasSelf(ope) => {
                let step = self.step(ope);
                self.rule(body, Head::Loop(step.role()));
            }
            ObjectMaxCardinality { n, ope, bce } => self.limit(body, *n, ope, bce),
            ObjectExactCardinality { n, ope, bce } => {
                self.require(body, *n, ope, bce);
                self.limit(body, *n, ope, bce);
            }
            DataHasValue { dp, .. } => {
                let property = self.property(dp);
                self.rule(body, Head::HasValue(property));
            }
            DataSomeValuesFrom { dp, dr } => self.require_values(body, 1, dp, dr),
            DataMinCardinality { n, dp, dr } => self.require_values(body, *n, dp, dr),
            DataAllValuesFrom { dp, .. } | DataMaxCardinality { dp, .. } => self.limit_values(body, dp),
            DataExactCardinality { n, dp, dr } => {
                self.require_values(body, *n, dp, dr);
                self.limit_values(body, dp);
            }
        }
    }

    pub fn exclude(&mut self, first: ConditionId, second: ConditionId) {
        let both = self.theory.conditions.all_of([first, second]);
        self.rule(both, Head::Nothing);
    }

    fn require(
        &mut self,
        mut body: ConditionId,
        count: u32,
        property: &owl::PropertyExpression,
        filler: &ClassExpression,
    ) {
        let step = self.step(property);
        if count == 0 {
            return;
        }
        let is_qualified = !matches!(filler, ClassExpression::Class(named) if named.is_thing());
        // The edge and the filler share one degree between them.
        if is_qualified && self.conjunction == Conjunction::Arithmetic {
            let shared = self.theory.symbols.fresh_class();
            self.rule(body, Head::Choice(ChoiceKind::Conjunction, vec![shared]));
            body = self.member_of(shared);
        }
        let filler = self.raised(filler);
        self.rule(body, Head::Exists(step, filler));
    }

    fn limit(&mut self, body: ConditionId, count: u32, property: &owl::PropertyExpression, filler: &ClassExpression) {
        let (step, filler) = (self.step(property), self.left(filler));
        match count {
            0 => {
                let neighbour = self.along(step, filler);
                self.exclude(body, neighbour);
            }
            1 => self.rule(body, Head::AtMostOne(step, filler)),
            _ => self.rule(body, Head::AtMostSeveral(step, filler)),
        }
    }

    fn require_values(
        &mut self,
        body: ConditionId,
        count: u32,
        property: &model::DataProperty<model::ArcStr>,
        range: &DataRange,
    ) {
        let property = self.property(property);
        match range {
            _ if count == 0 => {}
            DataRange::DataOneOf(values) if values.len() == 1 => self.rule(body, Head::HasValue(property)),
            _ => self.rule(body, Head::SomeValue(property, ValueTest::of(range))),
        }
    }

    pub fn limit_values(&mut self, body: ConditionId, property: &model::DataProperty<model::ArcStr>) {
        let property = self.property(property);
        self.rule(body, Head::LimitValues(property));
    }
}
