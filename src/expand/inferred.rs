//! Answers as an ontology of class assertions, which OWL reasoners and editors write.

use super::expansion::Expansion;
use super::kept::cited;
use super::sheet::{Sheet, foreign};
use crate::abox::{ConceptKind, Hierarchy, Ontology, Sort, question_text};
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::interpretation::{Concept, Element};
use crate::message::WarningKind;
use crate::owl::{self, ClassExpression, Component, iri};
use foldhash::{HashMap, HashSet};
use horned_owl::model::SubClassOf;
use std::collections::BTreeSet;

pub(super) fn read(file: &str, answers: &Ontology, mut sheet: Sheet) -> Result<Expansion> {
    let error = |cause: String| Error::syntax(file, None, cause);
    if answers.individual_ids().next().is_none() {
        return Err(error("there are no individuals in it; have the reasoner write its class assertions".to_owned()));
    }
    let stated = questions(answers);
    if !stated.is_empty() && stated != questions(sheet.reduced) {
        let cause = "the answers do not belong to the reduced file, which was made for other questions";
        return Err(error(cause.to_owned()));
    }
    for warning in answers.typed_warnings() {
        sheet.warn(warning.kind, warning.message.clone());
    }
    let elements = elements(answers, &mut sheet).map_err(error)?;

    let mut classes: Vec<Option<Option<Concept>>> = vec![None; answers.concepts().len()];
    // The named classes of each element, whether asked or not.
    let mut types: HashSet<(Element, Concept)> = HashSet::default();
    sheet.other_statements = answers.role_assertions().len();
    for it in answers.concept_assertions() {
        let kind = answers.concepts().kind(it.concept);
        let class = match classes[it.concept] {
            Some(known) => known,
            None => *classes[it.concept].insert(class(answers, it.concept, &mut sheet).map_err(error)?),
        };
        let is_named = matches!(kind, ConceptKind::Class);
        if is_named && it.degree > Degree::ZERO && answers.concepts().key(it.concept) == owl::NOTHING {
            let name = cited(&answers.name(it.individual).text());
            return Err(error(format!("{name} is in owl:Nothing, so the reasoner found the ontology inconsistent")));
        }
        sheet.other_statements += usize::from(!is_named && class.is_none());
        let Some(element) = elements[it.individual] else { continue };
        if let Some(class) = class {
            sheet.add(element, class, it.degree);
        }
        if is_named && it.degree > Degree::ZERO {
            types.insert((element, it.concept));
        }
    }
    sheet.progress.check()?;
    expect_superclasses(answers, &types, &mut sheet);
    expect_names_for_questions(answers, &mut sheet);
    // Konclude may omit an individual that nothing is asserted of, which is in a class only if everything is.
    if !has_class_of_everything(&sheet) {
        sheet.excuse_unasserted();
    }
    sheet.expect_all_individuals();
    sheet.expect_reasoner();
    sheet.finish(None)
}

/// Whether `owl:Thing` is asked, or an axiom other than a range says something of all individuals.
fn has_class_of_everything(sheet: &Sheet) -> bool {
    let is_thing = |class: &ClassExpression| matches!(class, ClassExpression::Class(it) if &*it.0 == owl::THING);
    sheet.asked.has_class(owl::THING)
        || sheet.reduced.with_imported().flat_map(Ontology::axioms).any(|axiom| match &axiom.component {
            Component::SubClassOf(it) => {
                is_thing(&it.sub) && !matches!(it.sup, ClassExpression::ObjectAllValuesFrom { .. })
            }
            Component::EquivalentClasses(it) => it.0.iter().any(is_thing),
            _ => false,
        })
}

/// ROBOT and Protégé can copy these from their input.
fn questions(ontology: &Ontology) -> BTreeSet<&str> {
    ontology.axioms().filter_map(|axiom| question_text(&axiom.component)).collect()
}

/// For each individual of the answers, its element in the reduction, unless it is left out.
fn elements(answers: &Ontology, sheet: &mut Sheet) -> Result<Vec<Option<Element>>, String> {
    let reduced = sheet.reduced;
    let mut elements = vec![None; answers.individual_names().len()];
    let mut buffer = String::new();
    for individual in answers.individual_ids() {
        let name = answers.name(individual).within(&mut buffer);
        if answers.is_anonymous(individual) {
            sheet.leave_out_blank_node(name);
        } else if let Some(own) =
            reduced.find_individual(name).or_else(|| reduced.find_individual(&iri::percent_decode(name)))
        {
            elements[individual] = sheet.element(own);
        } else if reduced.imported().any(|import| import.find_individual(name).is_some()) {
            sheet.imported += 1;
        } else {
            return Err(foreign("individual", name));
        }
    }
    Ok(elements)
}

/// The sheet's number for a concept of the answers, unless it is left out.
fn class(answers: &Ontology, concept: Concept, sheet: &mut Sheet) -> Result<Option<Concept>, String> {
    match answers.concepts().kind(concept) {
        ConceptKind::Class => {
            let name = answers.concepts().key(concept);
            let decoded = iri::percent_decode(name);
            match [name, &decoded].into_iter().find(|iri| sheet.lookup.has(Sort::Class, iri)) {
                Some(iri) => Ok(sheet.class(iri)),
                // The reasoner may have fetched an import that fabox has no file for.
                None if sheet.reduced.imports().iter().any(|import| import.ontology.is_err()) => Ok(sheet.class(name)),
                None => Err(foreign("class", name)),
            }
        }
        ConceptKind::Complex(class) => {
            let question = sheet.asked.question_for(class).cloned();
            Ok(question.and_then(|formula| sheet.question(&formula)))
        }
        ConceptKind::Value(..) => Ok(None),
    }
}

/// Some tools write only the most specific classes, and the answers for the others are then missing.
fn expect_superclasses(answers: &Ontology, types: &HashSet<(Element, Concept)>, sheet: &mut Sheet) {
    let (stated, mut members) = (answers.concepts(), HashMap::<&str, Vec<Element>>::default());
    for &(element, class) in types {
        members.entry(stated.key(class)).or_default().push(element);
    }
    let lacks_one_of = |sup: &str, sub: &str| {
        let (id, mut elements) = (stated.find(sup), members.get(sub).into_iter().flatten());
        sup != owl::THING && elements.any(|&element| id.is_none_or(|id| !types.contains(&(element, id))))
    };
    // Where all classes are asked, any gap shows between a class and one directly below it.
    let gap = if sheet.asked.has_all_classes() {
        direct_subclasses(sheet.reduced).find(|&(sub, sup)| lacks_one_of(sup, sub))
    } else {
        let hierarchy = Hierarchy::of(sheet.reduced, Degree::ONE);
        let below = |sup| hierarchy.within(sup).into_iter().map(move |sub| (sub, sup));
        sheet.asked.classes().flat_map(below).find(|&(sub, sup)| lacks_one_of(sup, sub))
    };
    if let Some((sub, sup)) = gap {
        let [sub, sup] = [sub, sup].map(iri::local_name);
        let text = format!(
            "the answers put an individual in {sub} but not in its superclass {sup}, so they are incomplete; \
             have the reasoner write indirect classes too"
        );
        sheet.warn(WarningKind::Unpromised, text);
    }
}

/// Each pair of names in a `SubClassOf` without annotations, which might grade it.
fn direct_subclasses(reduced: &Ontology) -> impl Iterator<Item = (&str, &str)> {
    let axioms = reduced.with_imported().flat_map(Ontology::axioms).filter(|axiom| axiom.ann.is_empty());
    axioms.filter_map(|axiom| match &axiom.component {
        Component::SubClassOf(SubClassOf { sub: ClassExpression::Class(sub), sup: ClassExpression::Class(sup) }) => {
            Some((&*sub.0, &*sup.0))
        }
        _ => None,
    })
}

fn expect_names_for_questions(answers: &Ontology, sheet: &mut Sheet) {
    let is_asserted = |formula: &&_| {
        answers.concepts().iter().any(|(_, kind)| {
            matches!(kind, ConceptKind::Complex(class) if sheet.asked.question_for(class) == Some(*formula))
        })
    };
    let unanswered: Vec<String> =
        sheet.asked.unnamed().filter(|it| !is_asserted(it)).map(ToString::to_string).collect();
    for question in unanswered {
        let text = format!(
            "there are no answers to {question}: an OWL reasoner lists only named classes, so define one as \
             equivalent to it"
        );
        sheet.warn(WarningKind::Query, text);
    }
}
