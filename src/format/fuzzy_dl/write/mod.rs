//! From an ontology to a fuzzyDL file: a copy of its source if it has one, and else a translation.

mod assertions;
mod axioms;
mod concepts;
mod copy;
mod data;
mod definitions;
mod glossary;
mod names;
mod nesting;
mod queries;
mod translate;
mod translator;

pub(super) use axioms::ANNOTATIONS;
pub(crate) use glossary::Glossary;
pub(super) use queries::{Asking, UNASKED};
pub(super) use translate::Names;

use super::source::Source;
use super::syntax::Semantics;
use crate::abox::Ontology;
use crate::format::writing::Parts;
use crate::format::{Losses, WriteOptions};
use crate::logic::Logic;
use std::io::{self, Write};
use translator::Stated;

pub(super) fn write(parts: Parts, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Losses> {
    write_with(parts, options.logic, (Asking::Stated, Names::AsNeeded), out)
}

/// Writes an ontology that has no further parts.
pub(super) fn write_whole(
    ontology: &Ontology,
    logic: Option<Logic>,
    manner: (Asking, Names),
    out: &mut dyn Write,
) -> io::Result<Losses> {
    write_with(Parts { first: ontology, is_whole: true, rest: &mut std::iter::empty() }, logic, manner, out)
}

fn write_with(parts: Parts, logic: Option<Logic>, manner: (Asking, Names), out: &mut dyn Write) -> io::Result<Losses> {
    let ontology = parts.first;
    let source = ontology.source::<Source>().filter(|source| parts.is_whole && copy::is_possible(ontology, source));
    let mut losses = if source.is_some() { Losses::default() } else { Losses::of_conversion(ontology) };

    let name = logic.map(|logic| logic.name().to_owned()).or_else(|| ontology.declared_logic());
    let name = name.as_deref().unwrap_or(Logic::Goedel.name());
    let stated = Stated::for_logic(name);
    // A copy is not looked through for the constructs in which Gödel logic differs.
    let is_unchecked = source.is_some_and(|source| source.semantics != Semantics::Zadeh);
    if stated.semantics.keyword() != name && (!stated.is_goedel || is_unchecked) {
        losses.add(&format!("declarations of the logic {name}, for which zadeh is stated"), 1);
    }
    match source {
        Some(source) => copy::write(ontology, source, stated, manner.0, &mut losses, out)?,
        None => translate::write(parts, stated, manner, &mut losses, out)?,
    }
    Ok(losses)
}
