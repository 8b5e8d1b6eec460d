//! Writing an ontology as its own source, less what is gone and plus what is new.

use super::Layout;
use super::elements::Elements;
use crate::abox::{DegreeWriter, Ontology, Origin};
use crate::degree::Degree;
use crate::format::Losses;
use std::io::{self, Write};

/// What becomes of a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Dropped,
    Copied,
    /// Written anew, from this index of the concept assertions.
    Concept(u32),
    /// Written anew, from this index of the role assertions.
    Role(u32),
}

pub(super) fn write(
    ontology: &Ontology,
    layout: &Layout,
    degrees: &DegreeWriter,
    out: &mut dyn Write,
) -> io::Result<Losses> {
    let text = layout.input.text().as_bytes();
    let count = layout.ends.len() - 1;
    let fates = fates(ontology, layout, degrees);
    let mut elements = Elements::new(out, degrees, Some(&layout.stem));
    if layout.is_prefixed {
        elements.declare_namespace();
    }
    let write_anew = |elements: &mut Elements, fate| match fate {
        Fate::Concept(index) => elements.concept_assertion(ontology, &ontology.concept_assertions()[index as usize]),
        Fate::Role(index) => elements.role_assertion(ontology, &ontology.role_assertions()[index as usize]),
        Fate::Dropped | Fate::Copied => Ok(()),
    };

    let mut copied_to = 0;
    for (&fate, ends) in fates.iter().zip(layout.ends.windows(2)).filter(|&(&fate, _)| fate != Fate::Copied) {
        let space = if fate == Fate::Dropped {
            0
        } else {
            text[ends[0]..].iter().take_while(|byte| byte.is_ascii_whitespace()).count()
        };
        elements.out.write_all(&text[copied_to..ends[0] + space])?;
        write_anew(&mut elements, fate)?;
        copied_to = ends[1];
    }
    elements.out.write_all(&text[copied_to..layout.ends[count]])?;

    let is_new = |origin: Origin| origin.number() >= count;
    let declarations = ontology.missing_declarations(degrees, None);
    for axiom in declarations
        .iter()
        .chain(ontology.numbered_axioms().iter().filter(|(_, origin)| is_new(*origin)).map(|(axiom, _)| axiom))
    {
        elements.new_line()?;
        elements.axiom(axiom)?;
    }
    for (individual, origin) in ontology.individual_declarations().filter(|(_, origin)| origin.is_none_or(is_new)) {
        elements.new_line()?;
        elements.declaration(ontology, individual, origin)?;
    }
    for &fate in fates[count..].iter().filter(|fate| matches!(fate, Fate::Concept(_) | Fate::Role(_))) {
        elements.new_line()?;
        write_anew(&mut elements, fate)?;
    }
    elements.out.write_all(&text[layout.ends[count]..])?;
    Ok(elements.losses)
}

fn fates(ontology: &Ontology, layout: &Layout, degrees: &DegreeWriter) -> Vec<Fate> {
    let mut fates = vec![Fate::Dropped; ontology.statement_count()];
    let held = ontology
        .numbered_axioms()
        .iter()
        .map(|(_, origin)| origin)
        .chain(ontology.declarations().iter().map(|(_, origin)| origin));
    for number in held.map(|origin| origin.number()).chain(layout.fixed.iter().copied()) {
        fates[number] = Fate::Copied;
    }
    let mut decide = |origin: Origin, degree, anew| {
        let is_stale = origin.is_changed()
            || origin.number() + 1 >= layout.ends.len()
            || (degrees.respells && degree < Degree::ONE);
        fates[origin.number()] = if is_stale { anew } else { Fate::Copied };
    };
    (0..).zip(ontology.concept_assertions()).for_each(|(index, it)| decide(it.origin, it.degree, Fate::Concept(index)));
    (0..).zip(ontology.role_assertions()).for_each(|(index, it)| decide(it.origin, it.degree, Fate::Role(index)));
    fates
}
