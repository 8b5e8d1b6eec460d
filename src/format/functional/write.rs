//! Writing functional syntax, through horned-owl.

use crate::abox::DegreeWriter;
use crate::format::writing::Parts;
use crate::format::{Losses, WriteOptions, structural};
use crate::owl::{Axiom, Component, iri, signature};
use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{DifferentIndividuals, SameIndividual};
use std::io::{self, Write};

pub(in crate::format) fn write(parts: Parts, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Losses> {
    let first = parts.first;
    let degrees = DegreeWriter::new(first, options.degree_property.as_deref());
    let mut losses = Losses::of_conversion(first);
    let mut prefixes = curie::PrefixMapping::default();
    for (name, namespace) in options.all_prefixes(first) {
        writeln!(out, "Prefix({name}:=<{namespace}>)")?;
        prefixes.add_prefix(&name, &namespace).map_err(|cause| io::Error::other(format!("{cause:?}")))?;
    }
    let names: Vec<String> = first
        .iri()
        .into_iter()
        .chain(first.version_iri())
        .map(|name| format!("<{}>", iri::bracketable(name)))
        .collect();
    writeln!(out, "\nOntology({}", names.join(" "))?;

    let mut write = |axiom: &Axiom| {
        // The OWL API writes these in OWL/XML, yet refuses a whole functional file that has one.
        if let Component::SameIndividual(SameIndividual(names))
        | Component::DifferentIndividuals(DifferentIndividuals(names)) = &axiom.component
            && names.len() < 2
        {
            losses.add("SameIndividual or DifferentIndividuals axioms of one individual, which say nothing", 1);
            return Ok(());
        }
        let mut has_stray = false;
        signature::of_axiom(axiom, |_, name| has_stray |= iri::bracketable(name) != name);
        let line = axiom.as_functional_with_prefixes(&prefixes).to_string();
        losses.add(crate::format::ENCODED_IRIS, usize::from(has_stray || (line.contains('%') && gets_encoded(axiom))));
        writeln!(out, "{line}")
    };
    structural::in_file_order(first, &first.missing_declarations(&degrees, None))
        .into_iter()
        .try_for_each(&mut write)?;
    parts.for_each(|part| part.abox_axioms(&degrees).try_for_each(|axiom| write(&axiom)))?;
    writeln!(out, ")").map(|()| losses)
}

/// horned-owl percent-encodes more characters than the syntax needs, such as square brackets.
fn gets_encoded(axiom: &Axiom) -> bool {
    axiom.as_functional().to_string().matches('%').count() > format!("{axiom:?}").matches('%').count()
}
