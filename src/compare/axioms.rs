//! Whether two ontologies agree in everything but their ABox.

use crate::abox::{Ontology, question_text};
use crate::collections::UnionFind;
use crate::owl::{self, Annotations, Axiom, Component, canonical, signature};
use crate::plan::Plan;
use horned_owl::model::{EquivalentClasses, EquivalentDataProperties, EquivalentObjectProperties};
use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};

/// What only the original has, and what only the reduction has. A writer may add declarations.
pub(super) fn differences(original: &Ontology, reduced: &Ontology, plan: &Plan) -> [Vec<String>; 2] {
    let terms: BTreeSet<String> = original.terms().into_iter().map(|(_, iri)| iri).collect();
    let is_in_abox = |ontology: &Ontology, axiom: &Axiom| match &axiom.component {
        Component::AnnotationAssertion(it) if ontology.equated(&axiom.component).is_none() => {
            let subject = owl::subject_name(&it.subject);
            original.find_individual(&subject).or_else(|| reduced.find_individual(&subject)).is_some()
                && !terms.contains(&subject)
        }
        other if plan.focus.is_some() && question_text(other).is_some() => true,
        other => plan.removal.has_axiom(other) || ontology.equated(other).is_some(),
    };
    let [before, after] =
        [original, reduced].map(|ontology| normalized(ontology.axioms().filter(|axiom| !is_in_abox(ontology, axiom))));
    let kept_terms = LazyCell::new(|| reduced.terms().into_iter().map(|(_, iri)| iri).collect::<BTreeSet<String>>());
    let missing = before.difference(&after).filter(|axiom| !is_implied(axiom, reduced));
    let missing = missing.filter(|axiom| inline_name(axiom).is_none_or(|name| kept_terms.contains(name)));
    let added = after.difference(&before).filter(|axiom| signature::declared(&axiom.component).is_none());
    let [opaque_before, opaque_after] = [original, reduced]
        .map(|it| it.opaque().iter().filter(|it| it.is_logical()).map(|it| &it.text).collect::<BTreeSet<_>>());
    let describe = |axiom: &Axiom| {
        owl::describe(&axiom.component) + if axiom.ann.is_empty() { "" } else { ", with its annotations" }
    };
    [
        missing.map(describe).chain(opaque_before.difference(&opaque_after).map(ToString::to_string)).collect(),
        added.map(describe).chain(opaque_after.difference(&opaque_before).map(ToString::to_string)).collect(),
    ]
}

/// A syntax without declarations cannot be blamed for lacking one.
fn is_implied(axiom: &Axiom, reduced: &Ontology) -> bool {
    reduced.declares_by_use() && signature::declared(&axiom.component).is_some()
}

/// The name that an axiom defines for a concept inside a fuzzyDL statement. It goes with that statement.
fn inline_name(axiom: &Axiom) -> Option<&str> {
    let is_inline = |iri: &&str| iri.starts_with(owl::INLINE);
    match &axiom.component {
        Component::EquivalentClasses(it) => it.0.iter().find_map(|class| match class {
            owl::ClassExpression::Class(named) => Some(&*named.0).filter(is_inline),
            _ => None,
        }),
        Component::DatatypeDefinition(it) => Some(&*it.kind.0).filter(is_inline),
        _ => owl::definition::of(axiom).map(|(entity, _)| entity).filter(is_inline),
    }
}

/// RDF splits an equivalence of many into pairs, so overlapping ones are joined again.
fn normalized<'a>(axioms: impl Iterator<Item = &'a Axiom>) -> BTreeSet<Axiom> {
    let mut normalized = BTreeSet::new();
    let (mut classes, mut roles, mut features) = (Vec::new(), Vec::new(), Vec::new());
    for Axiom { component, ann } in axioms.filter(|it| !canonical::says_nothing(&it.component)).map(canonical::axiom) {
        match component {
            Component::EquivalentClasses(it) => classes.push((ann, it.0)),
            Component::EquivalentObjectProperties(it) => roles.push((ann, it.0)),
            Component::EquivalentDataProperties(it) => features.push((ann, it.0)),
            component => _ = normalized.insert(Axiom { component, ann }),
        }
    }
    normalized.extend(joined(classes).map(|(ann, all)| Axiom::new(EquivalentClasses(all), ann)));
    normalized.extend(joined(roles).map(|(ann, all)| Axiom::new(EquivalentObjectProperties(all), ann)));
    normalized.extend(joined(features).map(|(ann, all)| Axiom::new(EquivalentDataProperties(all), ann)));
    normalized
}

/// Joins the sets that have the same annotations and a member in common.
fn joined<T: Ord>(sets: Vec<(Annotations, Vec<T>)>) -> impl Iterator<Item = (Annotations, Vec<T>)> {
    let mut overlapping = UnionFind::new(sets.len());
    let mut first_set = BTreeMap::new();
    for ((annotations, members), index) in sets.into_iter().zip(0..) {
        for member in members {
            overlapping.join(*first_set.entry((annotations.clone(), member)).or_insert(index), index);
        }
    }
    let mut joined: BTreeMap<u32, (Annotations, Vec<T>)> = BTreeMap::new();
    for ((annotations, member), index) in first_set {
        joined.entry(overlapping.smallest(index)).or_insert((annotations, Vec::new())).1.push(member);
    }
    joined.into_values()
}
