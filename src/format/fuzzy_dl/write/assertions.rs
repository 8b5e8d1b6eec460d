//! The ABox in fuzzyDL.

use super::axioms::ANNOTATIONS;
use super::translator::{Caution, Translator};
use crate::abox::{ConceptKind, Elements, IndividualId, Ontology};
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::format::Losses;
use crate::format::fuzzy_dl::comments::Comment;
use crate::format::fuzzy_dl::syntax::is_bare_word;
use crate::interpretation::{Concept, Element};
use crate::owl::signature::Kind;
use foldhash::HashMap;
use std::io::{self, Write};

/// Writes assertions from parts that are spelled already, as the tree would print them.
#[derive(Default)]
pub(super) struct Line(String);

impl Line {
    pub fn start(&mut self, keyword: &str) -> &mut Self {
        self.0.clear();
        self.0.push('(');
        self.0.push_str(keyword);
        self
    }

    pub fn push(&mut self, part: &str) -> &mut Self {
        self.0.push(' ');
        self.0.push_str(part);
        self
    }

    /// Adds a name of any shape.
    pub fn push_name(&mut self, name: &str) -> &mut Self {
        if is_bare_word(name) { self.push(name) } else { self.push(&format!("\"{name}\"")) }
    }

    pub fn end(&mut self, degree: Degree, after: &str, out: &mut dyn Write) -> io::Result<()> {
        self.0.push(' ');
        degree.push_to(&mut self.0);
        self.0.push(')');
        self.0.push_str(after);
        out.write_all(self.0.as_bytes())
    }
}

/// For each element, the names other than the one that it goes by.
pub(super) fn merged_names(ontology: &Ontology, elements: &Elements) -> Grouped<IndividualId> {
    let merged = ontology.individual_ids().filter(|&it| elements.name_of(elements.of(it)) != it);
    Grouped::collect(elements.count(), merged.map(|individual| (elements.of(individual), individual)))
}

/// `part` is the translator's ontology, or a further part of its ABox.
pub(super) fn write(
    part: &Ontology,
    translator: &mut Translator,
    losses: &mut Losses,
    out: &mut dyn Write,
) -> io::Result<()> {
    let elements = part.elements();
    let ids: Vec<u32> = (0..elements.count() as u32)
        .map(|element| translator.names.id(Kind::Individual, &part.name(elements.name_of(Element(element))).text()))
        .collect();
    let (mut written, mut line) = (Bits::empty(elements.count()), Line::default());

    let mut spelled: HashMap<Concept, Option<String>> = HashMap::default();
    let mut values: HashMap<(Element, &str), Concept> = HashMap::default();
    for it in part.concept_assertions().iter().filter(|it| it.degree > Degree::ZERO) {
        let (element, kind) = (elements.of(it.individual), part.concepts().kind(it.concept));
        spelled.entry(it.concept).or_insert_with(|| spell(part, it.concept, translator));
        let Some(concept) = &spelled[&it.concept] else {
            losses.add("assertions of classes or values that fuzzyDL lacks", 1);
            continue;
        };
        if let ConceptKind::Value(property, _) = kind {
            let first = *values.entry((element, property)).or_insert(it.concept);
            if first != it.concept && spelled[&first] != spelled[&it.concept] {
                losses.add("further values of a data property on one individual", 1);
                continue;
            }
            if it.degree < Degree::ONE {
                translator.count(Caution::GradedValue);
            }
        }
        written.insert(element);
        line.start("instance").push(translator.names.get(ids[element])).push(concept).end(it.degree, "\n", out)?;
    }

    let roles: Vec<u32> =
        part.roles().iter().map(|role| translator.names.id(Kind::ObjectProperty, role.tail)).collect();
    let name = |id| translator.names.get(id);
    for it in part.role_assertions().iter().filter(|it| it.degree > Degree::ZERO) {
        let [source, target] = [it.source, it.target].map(|end| elements.of(end));
        written.insert(source);
        written.insert(target);
        line.start("related").push(name(ids[source])).push(name(ids[target])).push(name(roles[it.role]));
        line.end(it.degree, "\n", out)?;
    }

    let merged = merged_names(part, &elements);
    for (element, &id) in ids.iter().enumerate() {
        if !written.contains(element) {
            line.start("instance").push(name(id)).push("*top*").end(Degree::ONE, "\n", out)?;
        }
        for &individual in &merged[element] {
            writeln!(out, "{}", Comment::Merged { into: name(id).to_owned(), name: part.shown(individual).into() })?;
        }
    }
    losses.add(ANNOTATIONS, part.assertion_annotations().values().map(|annotations| annotations.len()).sum());
    Ok(())
}

fn spell(part: &Ontology, concept: Concept, translator: &mut Translator) -> Option<String> {
    let translated = match part.concepts().kind(concept) {
        ConceptKind::Class => translator.named_class(part.concepts().key(concept)),
        ConceptKind::Complex(class) => translator.attempt(|it| it.asserted(class))?,
        ConceptKind::Value(property, value) => translator.value(property, value)?,
    };
    Some(translated.to_string())
}
