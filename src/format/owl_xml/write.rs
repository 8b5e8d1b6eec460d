//! A whole OWL/XML document.

use super::elements::Elements;
use super::{Layout, copy, uri};
use crate::abox::DegreeWriter;
use crate::format::writing::Parts;
use crate::format::{ENCODED_IRIS, Losses, WriteOptions, structural};
use crate::owl::OWL;
use crate::xml::escape;
use std::io::{self, Write};

pub(in crate::format) fn write(parts: Parts, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Losses> {
    let first = parts.first;
    let degrees = DegreeWriter::new(first, options.degree_property.as_deref());
    if let Some(layout) = first.source::<Layout>().filter(|_| parts.is_whole) {
        return copy::write(first, layout, &degrees, out);
    }

    // Every reader takes `#a` in the same way, unless the base has a fragment or ends in a slash.
    let base = first.iri().filter(|iri| !iri.contains('#') && !iri.ends_with('/'));
    write!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Ontology xmlns=\"{OWL}\"")?;
    for (key, value) in [("xml:base", base), ("ontologyIRI", first.iri()), ("versionIRI", first.version_iri())] {
        if let Some(value) = value {
            write!(out, "\n     {key}=\"{}\"", escape(&uri::loadable(value)))?;
        }
    }
    out.write_all(b">")?;
    for (name, namespace) in options.all_prefixes(first) {
        write!(out, "\n    <Prefix name=\"{name}\" IRI=\"{}\"/>", escape(&namespace))?;
    }

    let stem = base.map(|base| format!("{base}#"));
    let mut elements = Elements::new(out, &degrees, stem.as_deref());
    elements.encode_iris();
    elements.losses = Losses::of_conversion(first);
    let mut own_names = first.iri().into_iter().chain(first.version_iri());
    elements.losses.add(ENCODED_IRIS, usize::from(own_names.any(|name| uri::loadable(name) != name)));
    for axiom in structural::in_file_order(first, &first.missing_declarations(&degrees, None)) {
        elements.new_line()?;
        elements.axiom(axiom)?;
    }
    parts.for_each(|part| {
        for (individual, origin) in part.individual_declarations() {
            elements.new_line()?;
            elements.declaration(part, individual, origin)?;
        }
        for assertion in part.concept_assertions() {
            elements.new_line()?;
            elements.concept_assertion(part, assertion)?;
        }
        for assertion in part.role_assertions_to_name() {
            elements.new_line()?;
            elements.role_assertion(part, assertion)?;
        }
        Ok(())
    })?;
    elements.out.write_all(b"\n</Ontology>\n")?;
    Ok(elements.losses)
}
