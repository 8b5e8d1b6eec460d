//! A whole document in functional syntax.

use super::line::Line;
use super::spell::Spell;
use crate::abox::{ConceptKind, DegreeWriter, Ontology, Origin};
use crate::degree::Degree;
use crate::format::writing::Parts;
use crate::format::{ENCODED_IRIS, Losses, WriteOptions, structural};
use crate::owl::{Component, canonical};
use std::io::{self, Write};

pub(in crate::format) fn write(parts: Parts, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Losses> {
    let first = parts.first;
    let degrees = DegreeWriter::new(first, options.degree_property.as_deref());
    let prefixes = options.all_prefixes(first);
    for (name, namespace) in &prefixes {
        writeln!(out, "Prefix({name}:=<{namespace}>)")?;
    }
    out.write_all(b"\n")?;
    let mut writer = Writer::new(out, Line::new(prefixes), &degrees, Losses::of_conversion(first));
    writer.line.open("Ontology");
    for name in first.iri().into_iter().chain(first.version_iri()) {
        writer.line.separate();
        writer.line.full_iri(name);
    }
    writer.end_line()?;

    for axiom in structural::in_file_order(first, &first.missing_declarations(&degrees, None)) {
        // The OWL API writes these in OWL/XML, yet refuses a whole functional file that has one.
        if canonical::says_nothing(&axiom.component) {
            writer.losses.add(too_short(&axiom.component), 1);
            continue;
        }
        axiom.spell(&mut writer.line);
        writer.end_line()?;
    }
    parts.for_each(|part| writer.abox(part))?;
    writer.out.write_all(b")\n")?;
    Ok(writer.losses)
}

fn too_short(component: &Component) -> &'static str {
    match component {
        Component::SameIndividual(_) | Component::DifferentIndividuals(_) => {
            "SameIndividual or DifferentIndividuals axioms of one individual, which say nothing"
        }
        _ => "axioms that compare fewer than two classes or properties, which say nothing",
    }
}

struct Writer<'a> {
    out: &'a mut dyn Write,
    line: Line,
    degrees: &'a DegreeWriter<'a>,
    /// The annotation of a degree, before and after the number.
    around_degree: (String, String),
    is_degree_property_encoded: bool,
    losses: Losses,
}

impl<'a> Writer<'a> {
    fn new(out: &'a mut dyn Write, mut line: Line, degrees: &'a DegreeWriter<'a>, losses: Losses) -> Self {
        degrees.annotation(Degree::ONE).spell(&mut line);
        // The number is the last `1` before the string's closing quote.
        let number = line.text.rfind('"').and_then(|quote| line.text[..quote].rfind('1')).unwrap_or_default();
        let around_degree = (line.text[..number].to_owned(), line.text[number + 1..].to_owned());
        let is_degree_property_encoded = line.has_encoded_iri;
        line.clear();
        Self { out, line, degrees, around_degree, is_degree_property_encoded, losses }
    }

    fn abox(&mut self, ontology: &Ontology) -> io::Result<()> {
        for (individual, origin) in ontology.individual_declarations() {
            self.line.open("Declaration");
            if let Some(annotations) = origin.and_then(|origin| ontology.annotations_of(origin)) {
                annotations.spell(&mut self.line);
            }
            self.line.open("NamedIndividual");
            self.line.individual(ontology.name(individual));
            self.line.close();
            self.end_axiom()?;
        }
        for it in ontology.concept_assertions() {
            let kind = ontology.concepts().kind(it.concept);
            let keyword = if let ConceptKind::Value(..) = kind { "DataPropertyAssertion" } else { "ClassAssertion" };
            self.start_assertion(keyword, ontology, it.origin, it.degree);
            match kind {
                ConceptKind::Class => self.line.iri(ontology.concepts().key(it.concept)),
                ConceptKind::Complex(class) => class.spell(&mut self.line),
                ConceptKind::Value(property, _) => self.line.iri(property),
            }
            self.line.individual(ontology.name(it.individual));
            if let ConceptKind::Value(_, value) = kind {
                self.line.literal(value);
            }
            self.end_axiom()?;
        }
        for it in ontology.role_assertions_to_name() {
            self.start_assertion("ObjectPropertyAssertion", ontology, it.origin, it.degree);
            self.line.iri(ontology.role_iri(it.role));
            self.line.individual(ontology.name(it.source));
            self.line.individual(ontology.name(it.target));
            self.end_axiom()?;
        }
        Ok(())
    }

    #[inline]
    fn start_assertion(&mut self, keyword: &str, ontology: &Ontology, origin: Origin, degree: Degree) {
        self.line.open(keyword);
        if let stored @ Some(_) = ontology.annotations_of(origin) {
            self.degrees.annotations(stored, degree).spell(&mut self.line);
        } else if degree < Degree::ONE {
            self.line.text.push_str(&self.around_degree.0);
            degree.push_to(&mut self.line.text);
            self.line.text.push_str(&self.around_degree.1);
            self.line.has_encoded_iri |= self.is_degree_property_encoded;
        }
    }

    #[inline]
    fn end_axiom(&mut self) -> io::Result<()> {
        self.line.close();
        self.end_line()
    }

    #[inline]
    fn end_line(&mut self) -> io::Result<()> {
        if self.line.has_encoded_iri {
            self.losses.add(ENCODED_IRIS, 1);
        }
        self.line.text.push('\n');
        self.out.write_all(self.line.text.as_bytes())?;
        self.line.clear();
        Ok(())
    }
}
