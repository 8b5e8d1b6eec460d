//! One spelling for axioms and expressions that OWL 2 counts as the same.

use super::{ANY_LITERAL, Axiom, ClassExpression, DataRange, Literal, LiteralRef, NOTHING, THING, iri};
use horned_owl::model::{ArcStr, Component, EquivalentClasses};
use horned_owl::visitor::mutable::{VisitMut, WalkMut};

pub(crate) fn axiom(axiom: &Axiom) -> Axiom {
    let mut axiom = axiom.clone();
    if let Some(full) = full_axiom(&axiom.component) {
        axiom.component = full;
    }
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
    LiteralRef::of(literal).to_literal(iri)
}

/// Whether an axiom compares fewer than two things, which the grammar of OWL 2 does not allow.
pub(crate) fn says_nothing(component: &Component<ArcStr>) -> bool {
    match component {
        Component::SameIndividual(it) => it.0.len() < 2,
        Component::DifferentIndividuals(it) => it.0.len() < 2,
        Component::DisjointClasses(it) => it.0.len() < 2,
        Component::DisjointObjectProperties(it) => it.0.len() < 2,
        Component::DisjointDataProperties(it) => it.0.len() < 2,
        _ => false,
    }
}

/// What says the same as an axiom with too few operands for the grammar of OWL 2.
pub(crate) fn full_axiom(component: &Component<ArcStr>) -> Option<Component<ArcStr>> {
    match component {
        Component::DisjointUnion(it) if it.1.len() < 2 => {
            Some(EquivalentClasses(vec![it.0.clone().into(), ClassExpression::ObjectUnionOf(it.1.clone())]).into())
        }
        _ => None,
    }
}

/// Likewise for a class. The operands of the result may be short themselves.
pub(crate) fn full_class(class: &ClassExpression) -> Option<ClassExpression> {
    use horned_owl::model::ClassExpression::*;
    let (operands, if_none) = match class {
        ObjectIntersectionOf(operands) if operands.len() < 2 => (operands.first(), THING),
        ObjectUnionOf(operands) if operands.len() < 2 => (operands.first(), NOTHING),
        ObjectOneOf(members) if members.is_empty() => (None, NOTHING),
        _ => return None,
    };
    Some(operands.cloned().unwrap_or_else(|| iri(if_none).into()))
}

/// Likewise for a data range that has no operand at all. Readers do accept a single one.
pub(crate) fn full_range(range: &DataRange) -> Option<DataRange> {
    let everything = || DataRange::Datatype(iri(ANY_LITERAL).into());
    let nothing = || DataRange::DataComplementOf(Box::new(everything()));
    match range {
        DataRange::DataIntersectionOf(operands) if operands.is_empty() => Some(everything()),
        DataRange::DataUnionOf(operands) if operands.is_empty() => Some(nothing()),
        DataRange::DataOneOf(values) if values.is_empty() => Some(nothing()),
        DataRange::DatatypeRestriction(datatype, facets) if facets.is_empty() => Some(datatype.clone().into()),
        _ => None,
    }
}

fn as_set<T: Ord>(operands: &mut Vec<T>) {
    operands.sort();
    operands.dedup();
}

/// An operand that is all there is stays repeated, since `A and A` is not `A` in every fuzzy logic.
fn as_operands<T: Ord + Clone>(operands: &mut Vec<T>) {
    as_set(operands);
    if let [only] = &operands[..] {
        operands.push(only.clone());
    }
}

fn sort_class(class: &mut ClassExpression) {
    use horned_owl::model::ClassExpression::*;
    while let Some(full) = full_class(class) {
        *class = full;
    }
    match class {
        ObjectIntersectionOf(operands) | ObjectUnionOf(operands) => {
            operands.iter_mut().for_each(sort_class);
            as_operands(operands);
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
    if let Some(full) = full_range(range) {
        *range = full;
    }
    match range {
        DataRange::DataIntersectionOf(operands) | DataRange::DataUnionOf(operands) => {
            operands.iter_mut().for_each(sort_range);
            as_set(operands);
            if let [only] = &operands[..] {
                *range = only.clone();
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
