//! Where it matters that fuzzyDL makes every data property functional: where the axioms can ask
//! for a value of an individual that has, or is asked for, another.

use super::definitions::Definitions;
use crate::abox::{ConceptKind, Ontology};
use crate::interpretation::{Concept, Element};
use crate::owl::definition::Definition;
use crate::owl::{self, ClassExpression, Component, iri};
use foldhash::{HashMap, HashSet};
use std::collections::BTreeMap;

/// What makes something hold of an individual.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause<'a> {
    /// By local name, as labels name classes.
    Class(&'a str),
    Asserted(Concept),
    /// It could hold of any individual.
    Unknown,
}

#[derive(Clone, Copy)]
enum Made<'a> {
    True(Cause<'a>),
    False(Cause<'a>),
}

#[derive(Default)]
struct Demands<'a> {
    defined: HashSet<&'a str>,
    /// For each class, what can put an individual in it.
    causes: HashMap<&'a str, Vec<Cause<'a>>>,
    /// For each property, the restrictions that ask for a value.
    demands: BTreeMap<&'a str, Vec<(&'a ClassExpression, Cause<'a>)>>,
}

/// Two different ones are enough to know.
#[derive(Clone, Copy, Default, PartialEq)]
enum Needs<'a> {
    #[default]
    Nothing,
    /// With `None`, for an asserted value.
    One(Option<&'a ClassExpression>),
    Several,
}

impl Needs<'_> {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nothing, it) | (it, Self::Nothing) => it,
            _ if self == other => self,
            _ => Self::Several,
        }
    }
}

/// The number of properties that OWL 2 does not make functional, and for which that could change an answer.
pub(crate) fn properties_with_second_values(
    ontology: &Ontology,
    definitions: &Definitions,
    questions: &[ClassExpression],
) -> usize {
    let mut demands = Demands::default();
    let mut functional = HashSet::default();
    for (entity, label) in &definitions.labels {
        let parts = match label {
            Ok(Definition::ModifiedConcept { base, .. } | Definition::Weighted { base, .. }) => {
                std::slice::from_ref(base)
            }
            Ok(Definition::Aggregate { concepts, .. } | Definition::QuantifiedAggregate { concepts, .. }) => concepts,
            _ => continue,
        };
        let entity = iri::local_name(entity);
        parts.iter().for_each(|part| demands.raise(iri::local_name(part), Cause::Class(entity)));
        demands.define(entity);
    }
    for (own, class) in ontology.axioms().filter_map(|axiom| definition(&axiom.component)) {
        demands.define(own);
        demands.walk(class, Made::False(Cause::Unknown));
        demands.walk(class, Made::True(Cause::Class(own)));
    }
    for axiom in ontology.axioms().filter(|axiom| definition(&axiom.component).is_none()) {
        match &axiom.component {
            Component::FunctionalDataProperty(it) => _ = functional.insert(&*it.0.0),
            other => demands.axiom(other),
        }
    }
    for (concept, kind) in ontology.concepts().iter() {
        match kind {
            ConceptKind::Class => {
                demands.raise(iri::local_name(ontology.concepts().key(concept)), Cause::Asserted(concept))
            }
            ConceptKind::Complex(class) => demands.walk(class, Made::True(Cause::Asserted(concept))),
            ConceptKind::Value(..) => {}
        }
    }
    questions.iter().for_each(|question| demands.walk(question, Made::False(Cause::Unknown)));
    let open = demands.demands.keys().filter(|property| !functional.contains(*property));
    open.filter(|property| demands.can_meet(ontology, property)).count()
}

fn name(class: &ClassExpression) -> Option<&str> {
    match class {
        ClassExpression::Class(named) if !owl::is_built_in(&named.0) => Some(iri::local_name(&named.0)),
        _ => None,
    }
}

/// The class that an axiom defines, and how.
fn definition(axiom: &Component) -> Option<(&str, &ClassExpression)> {
    let Component::EquivalentClasses(it) = axiom else { return None };
    let [first, second] = &it.0[..] else { return None };
    match (name(first), name(second)) {
        (Some(own), None) => Some((own, second)),
        (None, Some(own)) => Some((own, first)),
        _ => None,
    }
}

impl<'a> Demands<'a> {
    fn raise(&mut self, class: &'a str, cause: Cause<'a>) {
        self.causes.entry(class).or_default().push(cause);
    }

    fn axiom(&mut self, axiom: &'a Component) {
        match axiom {
            Component::SubClassOf(it) => self.inclusion(&it.sub, &it.sup),
            Component::EquivalentClasses(it) => {
                it.0.iter().zip(it.0.iter().cycle().skip(1)).for_each(|(sub, sup)| self.inclusion(sub, sup));
            }
            Component::DisjointClasses(it) => {
                it.0.iter().for_each(|class| self.walk(class, Made::False(Cause::Unknown)))
            }
            Component::DisjointUnion(it) => {
                let union = iri::local_name(&it.0.0);
                self.raise(union, Cause::Unknown);
                for class in &it.1 {
                    self.walk(class, Made::True(Cause::Class(union)));
                    self.walk(class, Made::False(Cause::Unknown));
                }
            }
            Component::ObjectPropertyDomain(it) => self.walk(&it.ce, Made::True(Cause::Unknown)),
            Component::ObjectPropertyRange(it) => self.walk(&it.ce, Made::True(Cause::Unknown)),
            Component::DataPropertyDomain(it) => self.walk(&it.ce, Made::True(Cause::Unknown)),
            _ => {}
        }
    }

    fn inclusion(&mut self, sub: &'a ClassExpression, sup: &'a ClassExpression) {
        // A defined class also holds where nothing raises it.
        let cause = name(sub).filter(|name| !self.defined.contains(name)).map_or(Cause::Unknown, Cause::Class);
        self.walk(sub, Made::False(Cause::Unknown));
        self.walk(sup, Made::True(cause));
    }

    /// Whatever meets a class's only definition has the values already.
    fn define(&mut self, class: &'a str) {
        if !self.defined.insert(class) {
            self.raise(class, Cause::Unknown);
        }
    }

    fn walk(&mut self, class: &'a ClassExpression, made: Made<'a>) {
        use horned_owl::model::ClassExpression::*;
        match (class, made) {
            (Class(named), Made::True(cause)) => self.raise(iri::local_name(&named.0), cause),
            (ObjectIntersectionOf(parts) | ObjectUnionOf(parts), _) => {
                parts.iter().for_each(|part| self.walk(part, made))
            }
            (ObjectComplementOf(part), Made::True(cause)) => self.walk(part, Made::False(cause)),
            (ObjectComplementOf(part), Made::False(cause)) => self.walk(part, Made::True(cause)),
            (
                ObjectSomeValuesFrom { bce, .. } | ObjectAllValuesFrom { bce, .. } | ObjectMinCardinality { bce, .. },
                _,
            ) => {
                let is_true = matches!(made, Made::True(_));
                self.walk(bce, if is_true { Made::True(Cause::Unknown) } else { Made::False(Cause::Unknown) });
            }
            (ObjectMaxCardinality { bce, .. } | ObjectExactCardinality { bce, .. }, _) => {
                let is_true = matches!(made, Made::True(_));
                self.walk(bce, if is_true { Made::False(Cause::Unknown) } else { Made::True(Cause::Unknown) });
            }
            (
                DataSomeValuesFrom { dp, .. } | DataHasValue { dp, .. } | DataMinCardinality { dp, .. },
                Made::True(cause),
            )
            | (DataAllValuesFrom { dp, .. }, Made::False(cause)) => {
                self.demands.entry(&dp.0).or_default().push((class, cause));
            }
            _ => {}
        }
    }

    /// Whether one individual can be asked for two values.
    fn can_meet(&self, ontology: &Ontology, property: &str) -> bool {
        let mut needs: HashMap<Cause, Needs> = HashMap::default();
        let mut waiting: Vec<_> =
            self.demands[property].iter().map(|&(class, cause)| (cause, Needs::One(Some(class)))).collect();
        while let Some((cause, more)) = waiting.pop() {
            let known = needs.entry(cause).or_default();
            let all = known.and(more);
            if all != std::mem::replace(known, all)
                && let Cause::Class(class) = cause
            {
                waiting.extend(self.causes.get(class).into_iter().flatten().map(|&cause| (cause, all)));
            }
        }
        let anywhere = needs.get(&Cause::Unknown).copied().unwrap_or_default();
        let elements = ontology.elements();
        let mut of_element: HashMap<Element, Needs> = HashMap::default();
        for it in ontology.concept_assertions() {
            let more = match ontology.concepts().kind(it.concept) {
                ConceptKind::Value(own, _) if &**own == property => Needs::One(None),
                _ if let Some(&more) = needs.get(&Cause::Asserted(it.concept)) => more,
                _ => continue,
            };
            let known = of_element.entry(elements.of(it.individual)).or_insert(anywhere);
            *known = known.and(more);
        }
        anywhere == Needs::Several || of_element.values().any(|&it| it == Needs::Several)
    }
}
