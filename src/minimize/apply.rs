//! From a reduction back to an ontology, by editing the original in place.

use super::questions::{self, Naming};
use crate::abox::{IndividualId, Ontology};
use crate::collections::{Bits, Grouped};
use crate::interpretation::Element;
use crate::message::Message;
use crate::owl::{self, Annotations, Axiom, Component};
use crate::plan::{Merged, Pin, Plan, staying_labels};
use crate::reduction::Reduction;
use foldhash::HashMap;
use horned_owl::model::{AnnotationAssertion, SameIndividual};
use rayon::slice::ParallelSliceMut;

pub(super) fn apply(
    ontology: &mut Ontology,
    plan: &Plan,
    reduction: &Reduction,
    merged: Merged,
) -> Result<(), Message> {
    let names = Naming::new(ontology, plan, reduction)?;
    keep_labels(ontology, plan, reduction, &names);
    keep_edges(ontology, reduction, &names);
    merge_names(ontology, plan, reduction, &names, merged)?;
    if let Some(focus) = &plan.focus {
        questions::state(ontology, focus)?;
    }
    ontology.drop_orphaned_annotations();
    Ok(())
}

fn keep_labels(ontology: &mut Ontology, plan: &Plan, reduction: &Reduction, names: &Naming) {
    let staying = staying_labels(ontology, plan, reduction);
    ontology.edit_concept_assertions(|index, it| {
        let name = names.of(plan.elements.of(it.individual));
        (it.individual, it.origin) = (name, it.origin.changed_if(it.individual != name));
        staying.contains(index)
    });
}

fn keep_edges(ontology: &mut Ontology, reduction: &Reduction, names: &Naming) {
    let mut staying = Bits::empty(ontology.role_assertions().len());
    for derived in &reduction.edges {
        staying.insert(derived.fact as usize);
        let it = ontology.role_assertion_mut(derived.fact as usize);
        let new = (names.of(derived.edge.source), names.of(derived.edge.target), derived.edge.degree);
        it.origin = it.origin.changed_if(new != (it.source, it.target, it.degree));
        (it.source, it.target, it.degree) = new;
    }
    ontology.edit_role_assertions(|index, _| staying.contains(index));
}

/// Decides on each name, and replaces the axioms that equate names.
fn merge_names(
    ontology: &mut Ontology,
    plan: &Plan,
    reduction: &Reduction,
    naming: &Naming,
    merged: Merged,
) -> Result<(), Message> {
    let elements = &plan.elements;
    let representative = |individual| reduction.representative(elements.of(individual)).map(|(element, _)| element);
    let kept = ontology.individual_ids().filter(|&individual| plan.kept_names.contains(individual));
    let aliases = kept
        .filter_map(|individual| Some((representative(individual)?, individual)))
        .filter(|&(element, individual)| elements.name_of(element) != individual);
    let aliases = Grouped::collect(elements.count(), aliases);
    // Other axioms use the names of a pinned individual, so those have to stay equal.
    let pinned = Bits::of(elements.count(), plan.pins.iter().map(|(name, _)| elements.of(name)));
    let style = |element: Element| if pinned.contains(element) { Merged::SameAs } else { merged };

    let names_with = |styles: &'static [Merged]| {
        let aliases = aliases
            .entries()
            .filter(move |&(element, _, _)| styles.contains(&style(Element(element))))
            .map(|(_, _, &name)| name);
        Bits::of(
            ontology.individual_names().len(),
            aliases.chain(reduction.elements().map(|element| naming.of(element))),
        )
    };
    let (described, present) = (names_with(&[Merged::SameAs]), names_with(&[Merged::SameAs, Merged::Annotation]));

    // What is said of such a name may be about the class or the property.
    let punned = plan.pins.iter().filter(|&(_, pin)| pin == Pin::Punned).map(|(name, _)| name);
    let punned = Bits::of(ontology.individual_names().len(), punned);

    let mut already_stated = Bits::empty(elements.count());
    let mut inherited: HashMap<Element, Annotations> = HashMap::default();
    ontology.retain_axioms(|ontology, axiom| {
        if let Some(mut names) = ontology.equated(&axiom.component) {
            let Some(element) = names.first().and_then(|&first| representative(first)) else { return false };
            names.sort_unstable();
            names.dedup();
            let is_group =
                names.len() == aliases[element].len() + 1 && names.iter().all(|&name| described.contains(name));
            if is_group && matches!(axiom.component, Component::SameIndividual(_)) {
                already_stated.insert(element);
                return true;
            }
            inherited.entry(element).or_default().extend(axiom.ann.iter().cloned());
            return false;
        }
        match &axiom.component {
            Component::AnnotationAssertion(it) => ontology
                .find_individual(&owl::subject_name(&it.subject))
                .is_none_or(|subject| described.contains(subject) || punned.contains(subject)),
            other => !plan.removal.has_axiom(other),
        }
    });
    ontology.retain_names(&present, &described);

    let unstated =
        reduction.elements().filter(|&element| !aliases[element].is_empty() && !already_stated.contains(element));
    for element in unstated.filter(|&element| style(element) != Merged::Omit) {
        let ann = inherited.remove(&element).unwrap_or_default();
        let components = merging_axioms(ontology, elements.name_of(element), aliases[element].to_vec(), style(element));
        for component in components {
            ontology.append_axiom(Axiom { component, ann: ann.clone() })?;
        }
    }
    Ok(())
}

fn merging_axioms(
    ontology: &Ontology,
    name: IndividualId,
    mut aliases: Vec<IndividualId>,
    style: Merged,
) -> Vec<Component> {
    aliases.par_sort_unstable_by(|&a, &b| ontology.compare(a, b));
    if style == Merged::SameAs {
        let names = [name].into_iter().chain(aliases).map(|it| ontology.owl_individual(it));
        return vec![SameIndividual(names.collect()).into()];
    }
    let subject = owl::subject(&ontology.name(name).text());
    let listing = |alias| owl::annotation(owl::MERGED_NAME, owl::iri(&ontology.name(alias).text()));
    aliases
        .into_iter()
        .map(|alias| AnnotationAssertion { subject: subject.clone(), ann: listing(alias) }.into())
        .collect()
}
