//! Where unique names matter. If a functional role leads from one individual to two names, OWL 2
//! makes them one individual, and fuzzyDL calls the file inconsistent.

use crate::abox::{ConceptKind, Elements, Ontology};
use crate::collections::Grouped;
use crate::degree::Degree;
use crate::interpretation::Element;
use crate::owl::{self, ClassExpression, Component, Iri, PropertyExpression};
use foldhash::{HashMap, HashSet};
use horned_owl::model::{ArcStr, SubObjectPropertyExpression};
use horned_owl::visitor::immutable::{Visit, Walk};
use std::collections::BTreeSet;

/// A role, and whether it is followed backwards.
type Step = (Iri, bool);

fn step(property: &PropertyExpression) -> Step {
    let (role, is_inverse) = owl::direction(property);
    (role.clone(), is_inverse)
}

fn reversed((role, is_inverse): Step) -> Step {
    (role, !is_inverse)
}

/// The edges that axioms can add between named individuals.
#[derive(Default)]
struct Added {
    /// To an individual, from anywhere.
    values: HashMap<Step, Vec<owl::Individual>>,
    loops: HashSet<Iri>,
}

impl Visit<ArcStr> for Added {
    fn visit_class_expression(&mut self, class: &ClassExpression) {
        match class {
            ClassExpression::ObjectHasValue { ope, i } => self.values.entry(step(ope)).or_default().push(i.clone()),
            ClassExpression::ObjectHasSelf(ope) => _ = self.loops.insert(step(ope).0),
            _ => {}
        }
    }

    fn visit_reflexive_object_property(&mut self, axiom: &horned_owl::model::ReflexiveObjectProperty<ArcStr>) {
        self.loops.insert(step(&axiom.0).0);
    }
}

struct Rivals<'a> {
    ontology: &'a Ontology,
    elements: Elements,
    feeders: HashMap<Step, Vec<Step>>,
    added: Added,
    /// The indices of the assertions of each role.
    edges: Grouped<u32>,
    different: Vec<HashSet<Element>>,
}

/// The functional roles that could equate two names which no axiom says are different.
pub(crate) fn roles_that_equate(ontology: &Ontology) -> Vec<String> {
    let functional: BTreeSet<Step> = (ontology.axioms())
        .filter_map(|axiom| match &axiom.component {
            Component::FunctionalObjectProperty(it) => Some(step(&it.0)),
            Component::InverseFunctionalObjectProperty(it) => Some(reversed(step(&it.0))),
            _ => None,
        })
        .collect();
    if functional.is_empty() {
        return Vec::new();
    }
    let rivals = Rivals::of(ontology);
    let mut roles: Vec<String> =
        functional.iter().filter(|it| rivals.are_equated(it)).map(|it| it.0.to_string()).collect();
    roles.dedup();
    roles
}

impl<'a> Rivals<'a> {
    fn of(ontology: &'a Ontology) -> Self {
        let mut walk = Walk::new(Added::default());
        for axiom in ontology.axioms() {
            walk.component(&axiom.component);
        }
        for (_, kind) in ontology.concepts().iter() {
            if let ConceptKind::Complex(class) = kind {
                walk.class_expression(class);
            }
        }
        let edges = ontology.role_assertions().iter().zip(0..).filter(|(it, _)| it.degree > Degree::ZERO);
        let mut rivals = Self {
            ontology,
            elements: ontology.elements(),
            feeders: HashMap::default(),
            added: walk.into_visit(),
            edges: Grouped::collect(ontology.roles().len(), edges.map(|(it, index)| (it.role, index))),
            different: Vec::new(),
        };
        ontology.axioms().for_each(|axiom| rivals.note(&axiom.component));
        rivals
    }

    fn note(&mut self, axiom: &Component) {
        match axiom {
            Component::SubObjectPropertyOf(it) => {
                if let SubObjectPropertyExpression::ObjectPropertyExpression(sub) = &it.sub {
                    self.feed(step(sub), step(&it.sup));
                }
            }
            Component::EquivalentObjectProperties(it) => {
                it.0.iter().zip(it.0.iter().cycle().skip(1)).for_each(|(sub, sup)| self.feed(step(sub), step(sup)));
            }
            Component::InverseObjectProperties(it) => {
                self.feed((it.0.0.clone(), false), (it.1.0.clone(), true));
                self.feed((it.1.0.clone(), false), (it.0.0.clone(), true));
            }
            Component::SymmetricObjectProperty(it) => self.feed(step(&it.0), reversed(step(&it.0))),
            Component::DifferentIndividuals(it) => {
                self.different.push(it.0.iter().filter_map(|individual| self.element(individual)).collect());
            }
            _ => {}
        }
    }

    fn feed(&mut self, sub: Step, sup: Step) {
        self.feeders.entry(reversed(sup.clone())).or_default().push(reversed(sub.clone()));
        self.feeders.entry(sup).or_default().push(sub);
    }

    fn element(&self, individual: &owl::Individual) -> Option<Element> {
        Some(self.elements.of(self.ontology.find_individual(&owl::individual_name(individual))?))
    }

    fn with_feeders<'s>(&'s self, functional: &'s Step) -> HashSet<&'s Step> {
        let (mut found, mut waiting) = (HashSet::default(), vec![functional]);
        while let Some(step) = waiting.pop() {
            if found.insert(step) {
                waiting.extend(self.feeders.get(step).into_iter().flatten());
            }
        }
        found
    }

    fn are_equated(&self, functional: &Step) -> bool {
        let (mut links, mut values, mut has_loops) = (Vec::new(), HashSet::default(), false);
        for step @ (role, is_inverse) in self.with_feeders(functional) {
            // Any number of individuals may then be the one neighbour of that value.
            if self.added.values.contains_key(&reversed(step.clone())) && self.elements.count() > 1 {
                return true;
            }
            values.extend(self.added.values.get(step).into_iter().flatten().filter_map(|it| self.element(it)));
            has_loops |= self.added.loops.contains(role);
            let Some(role) = self.ontology.roles().find(role) else { continue };
            for it in self.edges[role as usize].iter().map(|&index| self.ontology.role_assertions()[index as usize]) {
                let (source, target) = (self.elements.of(it.source), self.elements.of(it.target));
                links.push(if *is_inverse { (target, source) } else { (source, target) });
            }
        }
        if has_loops && !values.is_empty() && self.elements.count() > 1 {
            return true;
        }
        links.sort_unstable();
        let values: Vec<Element> = values.into_iter().collect();
        let is_open = |neighbours: &[(Element, Element)]| {
            let targets = neighbours.iter().map(|link| link.1).chain(has_loops.then_some(neighbours[0].0));
            !self.are_settled(targets.chain(values.iter().copied()))
        };
        !self.are_settled(values.iter().copied()) || links.chunk_by(|a, b| a.0 == b.0).any(is_open)
    }

    /// Whether they are all the same, or all stated to be different.
    fn are_settled(&self, elements: impl Iterator<Item = Element> + Clone) -> bool {
        let first = elements.clone().next();
        elements.clone().all(|it| Some(it) == first)
            || self.different.iter().any(|group| elements.clone().all(|it| group.contains(&it)))
    }
}
