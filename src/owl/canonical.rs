//! One spelling for axioms and expressions that OWL 2 counts as the same.

use super::{Axiom, ClassExpression, DataRange, Literal, LiteralRef};
use horned_owl::model::{ArcStr, Component};
use horned_owl::visitor::mutable::{VisitMut, WalkMut};

pub(crate) fn axiom(axiom: &Axiom) -> Axiom {
    let mut axiom = axiom.clone();
    WalkMut::new(Literals).annotated_component(&mut axiom);
    WalkMut::new(Operands).component(&mut axiom.component);
    match &mut axiom.component {
        Component::EquivalentClasses(it) => as_set(&mut it.0),
        Component::DisjointClasses(it) => as_set(&mut it.0),
        Component::DisjointUnion(it) => as_set(&mut it.1),
        Component::EquivalentObjectProperties(it) => as_set(&mut it.0),
        Component::DisjointObjectProperties(it) => as_set(&mut it.0),
        Component::EquivalentDataProperties(it) => as_set(&mut it.0),
        Component::DisjointDataProperties(it) => as_set(&mut it.0),
        Component::SameIndividual(it) => as_set(&mut it.0),
        Component::DifferentIndividuals(it) => as_set(&mut it.0),
        Component::HasKey(it) => as_set(&mut it.vpe),
        Component::InverseObjectProperties(it) if it.0 > it.1 => std::mem::swap(&mut it.0, &mut it.1),
        Component::Rule(it) => {
            as_set(&mut it.body);
            as_set(&mut it.head);
        }
        _ => {}
    }
    axiom
}

pub(crate) fn class(class: &ClassExpression) -> ClassExpression {
    let mut class = class.clone();
    WalkMut::new(Literals).class_expression(&mut class);
    sort_class(&mut class);
    class
}

pub(crate) fn literal(literal: &Literal) -> Literal {
    LiteralRef::of(literal).to_literal(super::iri)
}

fn as_set<T: Ord>(operands: &mut Vec<T>) {
    operands.sort();
    operands.dedup();
}

/// The sole operand of an intersection or a union, which means the same as the whole. One that is
/// repeated stays so, since `A and A` is not `A` in every fuzzy logic.
fn lone_operand<T: Ord + Clone>(operands: &mut Vec<T>) -> Option<T> {
    if operands.len() <= 1 {
        return operands.pop();
    }
    as_set(operands);
    if operands.len() == 1 {
        operands.push(operands[0].clone());
    }
    None
}

fn sort_class(class: &mut ClassExpression) {
    use horned_owl::model::ClassExpression::*;
    match class {
        ObjectIntersectionOf(operands) | ObjectUnionOf(operands) => {
            operands.iter_mut().for_each(sort_class);
            if let Some(operand) = lone_operand(operands) {
                *class = operand;
            }
        }
        ObjectOneOf(individuals) => as_set(individuals),
        ObjectComplementOf(bce)
        | ObjectSomeValuesFrom { bce, .. }
        | ObjectAllValuesFrom { bce, .. }
        | ObjectMinCardinality { bce, .. }
        | ObjectMaxCardinality { bce, .. }
        | ObjectExactCardinality { bce, .. } => sort_class(bce),
        DataSomeValuesFrom { dr, .. }
        | DataAllValuesFrom { dr, .. }
        | DataMinCardinality { dr, .. }
        | DataMaxCardinality { dr, .. }
        | DataExactCardinality { dr, .. } => sort_range(dr),
        Class(_) | ObjectHasValue { .. } | ObjectHasSelf(_) | DataHasValue { .. } => {}
    }
}

fn sort_range(range: &mut DataRange) {
    match range {
        DataRange::DataIntersectionOf(operands) | DataRange::DataUnionOf(operands) => {
            operands.iter_mut().for_each(sort_range);
            if let Some(operand) = lone_operand(operands) {
                *range = operand;
            }
        }
        DataRange::DataComplementOf(inner) => sort_range(inner),
        DataRange::DataOneOf(values) => as_set(values),
        DataRange::DatatypeRestriction(_, facets) => as_set(facets),
        DataRange::Datatype(_) => {}
    }
}

struct Literals;

impl VisitMut<ArcStr> for Literals {
    fn visit_literal(&mut self, it: &mut Literal) {
        *it = literal(it);
    }
}

struct Operands;

impl VisitMut<ArcStr> for Operands {
    fn visit_class_expression(&mut self, it: &mut ClassExpression) {
        sort_class(it);
    }

    fn visit_data_range(&mut self, it: &mut DataRange) {
        sort_range(it);
    }
}
