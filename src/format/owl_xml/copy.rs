//! Writing an ontology as its own source, less what is gone and plus what is new.

use super::Layout;
use super::elements::Elements;
use crate::abox::{DegreeWriter, Ontology, Origin};
use crate::collections::{AHEAD, CACHE_LINE, prefetch};
use crate::degree::Degree;
use crate::format::Losses;
use crate::owl::Component;
use std::io::{self, Write};

/// What becomes of a statement of the source.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Dropped,
    Copied,
    Replaced(Item),
}

/// A statement of the ontology, by its index among those of its kind.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Axiom(u32),
    Declaration(u32),
    Concept(u32),
    Role(u32),
}

/// Where each statement of the ontology goes.
struct Placement {
    fates: Vec<Fate>,
    /// The statements that the source has no place for, each after its number.
    new: Vec<(usize, Item)>,
}

struct Copier<'a> {
    ontology: &'a Ontology,
    layout: &'a Layout,
    elements: Elements<'a>,
    /// The offset in the source up to which all has been dealt with.
    done: usize,
}

pub(super) fn write(
    ontology: &Ontology,
    layout: &Layout,
    degrees: &DegreeWriter,
    out: &mut dyn Write,
) -> io::Result<Losses> {
    let (Placement { fates, new }, (undeclared_terms, undeclared_individuals)) = rayon::join(
        || Placement::of(ontology, layout, degrees),
        || (ontology.missing_declarations(degrees, None), ontology.undeclared_individuals()),
    );
    let (mut imports, mut annotations, mut axioms, mut assertions) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (number, item) in new {
        match item {
            Item::Axiom(index) => match ontology.numbered_axioms()[index as usize].0.component {
                Component::Import(_) => imports.push(item),
                Component::OntologyAnnotation(_) => annotations.push(item),
                _ => axioms.push(item),
            },
            Item::Declaration(_) => axioms.push(item),
            Item::Concept(_) | Item::Role(_) => assertions.push((number, item)),
        }
    }
    assertions.sort_by_key(|&(number, _)| number);

    let mut elements = Elements::new(out, degrees, Some(&layout.stem));
    if layout.is_prefixed {
        elements.declare_namespace();
    }
    let mut copier = Copier { ontology, layout, elements, done: 0 };
    copier.pass(&fates, 0..layout.imports_end)?;
    copier.append(imports)?;
    copier.pass(&fates, layout.imports_end..layout.annotations_end)?;
    copier.append(annotations)?;
    copier.pass(&fates, layout.annotations_end..fates.len())?;
    for declaration in undeclared_terms {
        copier.elements.new_line()?;
        copier.elements.axiom(&declaration)?;
    }
    copier.append(axioms)?;
    for individual in undeclared_individuals {
        copier.elements.new_line()?;
        copier.elements.declaration(ontology, individual, None)?;
    }
    copier.append(assertions.into_iter().map(|(_, item)| item))?;
    copier.copy_to(layout.input.text().len())?;
    Ok(copier.elements.losses)
}

impl Copier<'_> {
    /// Deals with these statements of the source.
    fn pass(&mut self, fates: &[Fate], numbers: std::ops::Range<usize>) -> io::Result<()> {
        let (text, ends) = (self.layout.input.text(), &self.layout.ends);
        for number in numbers.clone() {
            self.prepare(fates, number + AHEAD);
            match fates[number] {
                Fate::Copied => continue,
                Fate::Dropped => self.copy_to(ends[number])?,
                Fate::Replaced(item) => {
                    self.copy_to(text.len() - text[ends[number]..].trim_ascii_start().len())?;
                    self.write(item)?;
                }
            }
            self.done = ends[number + 1];
        }
        self.copy_to(ends[numbers.end])
    }

    /// Asks for the memory that it will take to deal with a statement. A long copy needs no help.
    #[inline]
    fn prepare(&self, fates: &[Fate], number: usize) {
        if fates.get(number).is_some_and(|&fate| fate != Fate::Copied) {
            let (text, ends) = (self.layout.input.text().as_bytes(), &self.layout.ends);
            let after = ends[number + 1]..ends[(number + 3).min(fates.len())];
            for offset in after.step_by(CACHE_LINE).take(8).chain([ends[number]]) {
                prefetch(text, offset);
            }
        }
    }

    fn append(&mut self, items: impl IntoIterator<Item = Item>) -> io::Result<()> {
        for item in items {
            self.elements.new_line()?;
            self.write(item)?;
        }
        Ok(())
    }

    fn write(&mut self, item: Item) -> io::Result<()> {
        let ontology = self.ontology;
        match item {
            Item::Axiom(index) => self.elements.axiom(&ontology.numbered_axioms()[index as usize].0),
            Item::Declaration(index) => {
                let (individual, origin) = ontology.declarations()[index as usize];
                self.elements.declaration(ontology, individual, Some(origin))
            }
            Item::Concept(index) => {
                self.elements.concept_assertion(ontology, &ontology.concept_assertions()[index as usize])
            }
            Item::Role(index) => self.elements.role_assertion(ontology, &ontology.role_assertions()[index as usize]),
        }
    }

    #[inline]
    fn copy_to(&mut self, end: usize) -> io::Result<()> {
        let (text, mends) = (self.layout.input.text().as_bytes(), &self.layout.mends);
        let first = mends.partition_point(|mend| mend.span.start < self.done);
        for mend in mends[first..].iter().take_while(|mend| mend.span.start < end) {
            self.elements.out.write_all(&text[self.done..mend.span.start])?;
            self.elements.out.write_all(mend.replacement.as_bytes())?;
            self.done = mend.span.end;
        }
        if self.done < end {
            self.elements.out.write_all(&text[self.done..end])?;
            self.done = end;
        }
        Ok(())
    }
}

impl Placement {
    fn of(ontology: &Ontology, layout: &Layout, degrees: &DegreeWriter) -> Self {
        let mut placement = Self { fates: vec![Fate::Dropped; layout.ends.len() - 1], new: Vec::new() };
        for &number in &layout.fixed {
            placement.fates[number] = Fate::Copied;
        }
        for (index, (_, origin)) in (0..).zip(ontology.numbered_axioms()) {
            placement.place(Item::Axiom(index), *origin);
        }
        for (index, (_, origin)) in (0..).zip(ontology.declarations()) {
            placement.place(Item::Declaration(index), *origin);
        }
        let is_respelled = |degree| degrees.respells && degree < Degree::ONE;
        for (index, it) in (0..).zip(ontology.concept_assertions()) {
            placement.place(Item::Concept(index), it.origin.changed_if(is_respelled(it.degree)));
        }
        for (index, it) in (0..).zip(ontology.role_assertions()) {
            placement.place(Item::Role(index), it.origin.changed_if(is_respelled(it.degree)));
        }
        placement
    }

    /// Of several statements that come from one, the first takes its place.
    #[inline]
    fn place(&mut self, item: Item, origin: Origin) {
        match self.fates.get_mut(origin.number()) {
            Some(fate @ Fate::Dropped) => {
                *fate = if origin.is_changed() { Fate::Replaced(item) } else { Fate::Copied };
            }
            _ => self.new.push((origin.number(), item)),
        }
    }
}
