//! One spelling for axioms and expressions that OWL 2 counts as the same.

use super::{Axiom, ClassExpression, DataRange, Literal, PLAIN_LITERAL, STRING};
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
    match literal {
        Literal::Datatype { literal, datatype_iri } if [STRING, PLAIN_LITERAL].contains(&&**datatype_iri) => {
            Literal::Simple { literal: literal.clone() }
        }
        Literal::Language { literal, lang } => {
            Literal::Language { literal: literal.clone(), lang: lang.to_ascii_lowercase() }
        }
        other => other.clone(),
    }
}

fn as_set<T: Ord>(operands: &mut Vec<T>) {
    operands.sort();
    operands.dedup();
}

fn sort_class(class: &mut ClassExpression) {
    use horned_owl::model::ClassExpression::*;
    match class {
        ObjectIntersectionOf(operands) | ObjectUnionOf(operands) => {
            operands.iter_mut().for_each(sort_class);
            as_set(operands);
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
            as_set(operands);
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
