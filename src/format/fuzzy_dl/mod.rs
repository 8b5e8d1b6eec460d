//! The syntax of the fuzzyDL reasoner, for output.

mod concepts;
mod features;
mod names;
mod terminology;

use super::built_in::BuiltIn;
use super::writing::Parts;
use super::{Losses, WriteOptions};
use crate::abox::{ConceptKind, Ontology};
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::interpretation::Element;
use crate::logic::Logic;
use crate::owl::signature::Kind;
use concepts::Translator;
use foldhash::HashMap;
use std::io::{self, Write};

pub(super) fn write(parts: Parts, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Losses> {
    let first = parts.first;
    let mut losses = Losses::of_conversion(first);
    let logic = options.logic.map(|logic| logic.name().to_owned()).or_else(|| first.declared_logic());
    let logic = logic.as_deref().unwrap_or(Logic::Goedel.name());
    let stated = if ["zadeh", "lukasiewicz", "classical"].contains(&logic) { logic } else { "zadeh" };
    let is_goedel = logic == Logic::Goedel.name();
    if is_goedel {
        writeln!(out, "# fuzzyDL has no Goedel mode. Its zadeh agrees with Goedel on and, or and some.")?;
    } else if stated != logic {
        losses.add(&format!("declarations of the logic {logic}, for which zadeh is stated"), 1);
    }
    writeln!(out, "(define-fuzzy-logic {stated})")?;

    let mut translator = Translator::new(first, is_goedel);
    for line in terminology::lines(&mut translator, &mut losses) {
        writeln!(out, "{line}")?;
    }
    parts.for_each(|part| assertions(part, &mut translator, &mut losses, out))?;
    for line in translator.inverse_roles.values().chain(&translator.names.renamings) {
        writeln!(out, "{line}")?;
    }
    losses.add(
        "statements with only or a complement, which fuzzyDL reads by Zadeh's logic, not Goedel's",
        if is_goedel { translator.negations } else { 0 },
    );
    Ok(losses)
}

fn assertions(
    ontology: &Ontology,
    translator: &mut Translator,
    losses: &mut Losses,
    out: &mut dyn Write,
) -> io::Result<()> {
    // fuzzyDL has no SameIndividual, so all names of an element become one.
    let elements = ontology.elements();
    let ids: Vec<u32> = (0..elements.count() as u32)
        .map(|element| translator.names.id(Kind::Individual, &ontology.name(elements.name_of(Element(element))).text()))
        .collect();
    let mut written = Bits::empty(elements.count());

    let mut spelled = HashMap::default();
    let mut values: HashMap<(Element, &str), _> = HashMap::default();
    for it in ontology.concept_assertions().iter().filter(|it| it.degree > Degree::ZERO) {
        let element = elements.of(it.individual);
        let kind = ontology.concepts().kind(it.concept);
        if matches!(kind, ConceptKind::Value(property, _) if *values.entry((element, property)).or_insert(it.concept) != it.concept)
        {
            losses.add("further values of a data property on one individual", 1);
            continue;
        }
        let concept = spelled.entry(it.concept).or_insert_with(|| match kind {
            ConceptKind::Class => Some(translator.named_class(ontology.concepts().key(it.concept))),
            ConceptKind::Complex(class) => translator.counting_negations(|translator| translator.class(class)),
            ConceptKind::Value(property, value) => translator.comparison("=", property, value),
        });
        match concept {
            Some(concept) => {
                written.insert(element);
                writeln!(out, "(instance {} {concept} {})", translator.names.get(ids[element]), it.degree)?;
            }
            None => losses.add("assertions of classes or values that fuzzyDL lacks", 1),
        }
    }
    let roles: Vec<u32> =
        ontology.roles().iter().map(|role| translator.names.id(Kind::ObjectProperty, role.tail)).collect();
    let name = |id| translator.names.get(id);
    for it in ontology.role_assertions().iter().filter(|it| it.degree > Degree::ZERO) {
        let [source, target] = [it.source, it.target].map(|end| elements.of(end));
        written.insert(source);
        written.insert(target);
        writeln!(out, "(related {} {} {} {})", name(ids[source]), name(ids[target]), name(roles[it.role]), it.degree)?;
    }
    let merged =
        ontology.individual_ids().filter(|&individual| elements.name_of(elements.of(individual)) != individual);
    let merged = Grouped::collect(elements.count(), merged.map(|individual| (elements.of(individual), individual)));
    for (element, &id) in ids.iter().enumerate() {
        if !written.contains(element) {
            writeln!(out, "(instance {} *top* 1)", name(id))?;
        }
        for &individual in &merged[element] {
            writeln!(out, "# merged into {}: {}", name(id), names::comment(&ontology.shown(individual)))?;
        }
    }
    losses.add(
        "annotations and imports",
        ontology.assertion_annotations().values().map(|annotations| annotations.len()).sum(),
    );
    Ok(())
}

pub(super) const FORMAT: BuiltIn = BuiltIn {
    name: "fuzzydl",
    extensions: &["fdl"],
    recognizes: is_fuzzy_dl,
    read: |input, _| Err(input.error(None, "fabox writes fuzzyDL but does not read it")),
    write: write,
};

fn is_fuzzy_dl(head: &str) -> bool {
    ["(define-", "(instance ", "(related ", "(implies "]
        .iter()
        .any(|start| super::sniff::first_statement(head).starts_with(start))
}
