//! Checks on a reduction for questions that do not rest on the analysis of contexts.

use super::scene::Side;
use crate::abox::{ConceptKind, IndividualId, Ontology};
use crate::concept::{Formula, Question};
use crate::degree::Degree;
use crate::interpretation::{Element, Interpretation, Role, Step};
use crate::owl;
use crate::plan::formulas;
use crate::question::support_name;
use foldhash::HashMap;
use std::collections::BTreeMap;

/// A kept name, with its element on each side.
pub(super) type Compared = (IndividualId, [Element; 2]);

/// A question, and its degrees before and after.
pub(super) type Change = (String, [Degree; 2]);

/// Asks each question of both files. Gives the first that changed for each individual.
pub(super) fn changed_answers(
    sides: &[Side],
    questions: &[Question],
    compared: &[Compared],
    gamma: Degree,
) -> BTreeMap<IndividualId, Change> {
    let mut changes = BTreeMap::new();
    let mut compare = |individual, question: &dyn ToString, degrees: [Degree; 2]| {
        if degrees[0].min(gamma) != degrees[1].min(gamma) {
            changes.entry(individual).or_insert_with(|| (question.to_string(), degrees));
        }
    };
    let (concepts, round): (Vec<&Formula>, _) =
        (formulas(questions).collect(), sides[0].ontology.degree_reader().round);
    if !concepts.is_empty() {
        let [before, after] =
            [0, 1].map(|side| &sides[side]).map(|it| it.ontology.degrees_of(&concepts, it.elements, it.removal, round));
        for (number, concept) in concepts.iter().enumerate() {
            for &(individual, [original, reduced]) in compared {
                compare(individual, concept, [before[number][original], after[number][reduced]]);
            }
        }
    }
    if questions.contains(&Question::Classes) {
        let interpretations = [0, 1].map(|side| sides[side].interpretation());
        for &(individual, elements) in compared {
            let mut classes: BTreeMap<&str, [Degree; 2]> = BTreeMap::new();
            for side in [0, 1] {
                let (concepts, interpretation) = (sides[side].ontology.concepts(), &interpretations[side]);
                for label in &interpretation.memberships[elements[side]] {
                    if matches!(concepts.kind(label.concept), ConceptKind::Class)
                        && Question::is_among_classes(concepts.key(label.concept))
                    {
                        classes.entry(concepts.key(label.concept)).or_default()[side] =
                            interpretation.degrees[label.level];
                    }
                }
            }
            for (class, degrees) in classes {
                compare(individual, &Formula::Class(class.to_owned()), degrees);
            }
        }
    }
    changes
}

/// The assertions of the reduction that the original does not make, once support names are taken back.
pub(super) fn unfounded_assertions(
    original: &Side,
    interpretation: &Interpretation,
    reduced: &Ontology,
) -> Vec<String> {
    let origins = origins(original, reduced);
    let mut unfounded = Vec::new();
    for it in reduced.concept_assertions() {
        let key = reduced.concepts().key(it.concept);
        let stated =
            origins[it.individual].zip(original.ontology.concepts().find(key)).and_then(|(element, concept)| {
                let labels = &interpretation.memberships[element];
                labels
                    .binary_search_by_key(&concept, |label| label.concept)
                    .ok()
                    .map(|at| interpretation.degrees[labels[at].level])
            });
        if it.degree > stated.unwrap_or(Degree::ZERO) && key != owl::THING {
            unfounded.push(graded(owl::describe(&reduced.concept_axiom(it)), it.degree));
        }
    }
    for it in reduced.role_assertions() {
        let stated = || {
            let step = Step::along(Role(original.ontology.roles().find(reduced.role_iri(it.role))?));
            let (links, target) = (&interpretation.links[origins[it.source]?], origins[it.target]?);
            let at = links.binary_search_by_key(&(step, target), |link| (link.step, link.target)).ok()?;
            Some(interpretation.degrees[links[at].level])
        };
        if it.degree > stated().unwrap_or(Degree::ZERO) {
            unfounded.push(graded(owl::describe(&reduced.role_axiom(it)), it.degree));
        }
    }
    unfounded
}

fn graded(assertion: String, degree: Degree) -> String {
    if degree < Degree::ONE { format!("{assertion} to degree {degree}") } else { assertion }
}

/// For each name of the reduction, the element of the original that it stands for.
fn origins(original: &Side, reduced: &Ontology) -> Vec<Option<Element>> {
    let mut origins = vec![None; reduced.individual_names().len()];
    let mut support: HashMap<String, IndividualId> = HashMap::default();
    for individual in reduced.individual_ids() {
        let name = reduced.name(individual).text();
        origins[individual] = original.ontology.find_individual(&name).map(|own| original.elements.of(own));
        if origins[individual].is_none() && reduced.is_support(individual) {
            support.insert(name.into_owned(), individual);
        }
    }
    if support.is_empty() {
        return origins;
    }
    for own in original.ontology.individual_ids() {
        if let Some(&individual) = support.get(&support_name(&original.ontology.name(own).text())) {
            origins[individual] = Some(original.elements.of(own));
        }
    }
    origins
}
