//! An ontology as triples.

mod abox;
mod axioms;
mod json_ld;
mod lower;
mod notation;
mod rdf_xml;
mod sink;
mod terms;
mod turtle;
mod two_kinds;

use super::Remainder;
use crate::abox::{DegreeWriter, Ontology};
use crate::format::writing::Parts;
use crate::format::{Losses, WriteOptions};
use crate::owl;
use abox::AboxWriter;
use axioms::AxiomWriter;
use horned_owl::model::{AnonymousIndividual, ArcStr};
use horned_owl::visitor::immutable::{Visit, Walk};
use lower::Lowering;
use notation::Notation;
use sink::Sink;
use std::io::{self, Write};

#[derive(Clone, Copy)]
pub(super) enum Syntax {
    Xml,
    Turtle,
    NTriples,
    JsonLd,
}

pub(super) fn write(syntax: Syntax, parts: Parts, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Losses> {
    let prefixes = options.all_prefixes(parts.first);
    match syntax {
        Syntax::Xml => write_in(rdf_xml::RdfXml::new(prefixes), parts, options, out),
        Syntax::Turtle => write_in(turtle::Turtle { prefixes: Some(prefixes) }, parts, options, out),
        Syntax::NTriples => write_in(turtle::Turtle { prefixes: None }, parts, options, out),
        Syntax::JsonLd => write_in(json_ld::JsonLd, parts, options, out),
    }
}

fn write_in(notation: impl Notation, parts: Parts, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Losses> {
    let first = parts.first;
    let degrees = DegreeWriter::new(first, options.degree_property.as_deref());
    let remainder = first.source::<Remainder>();
    let fresh = fresh_start(first, remainder);
    let lowering = Lowering::new(&fresh, first.iri());
    let mut writer = AxiomWriter::new(Sink::new(notation, fresh, out), lowering, &degrees, remainder);
    match remainder {
        Some(remainder) => writer.carry_over(first, remainder)?,
        None => writer.schema(first)?,
    }
    parts.for_each(|part| AboxWriter::new(&mut writer, part).write())?;
    writer.finish()
}

/// A start for new blank node labels that none of the ontology's labels has.
fn fresh_start(ontology: &Ontology, remainder: Option<&Remainder>) -> String {
    struct LongestRun(usize);
    impl LongestRun {
        fn note(&mut self, name: &str) {
            self.0 = self
                .0
                .max(name.strip_prefix("_:").unwrap_or_default().bytes().take_while(|&byte| byte == b'n').count());
        }
    }
    impl Visit<ArcStr> for LongestRun {
        fn visit_anonymous_individual(&mut self, anonymous: &AnonymousIndividual<ArcStr>) {
            self.note(&owl::anonymous_name(&anonymous.0));
        }
    }
    let mut walk = Walk::new(LongestRun(0));
    ontology.axioms().for_each(|axiom| walk.annotated_component(axiom));
    ontology.assertion_annotations().values().flatten().for_each(|annotation| walk.annotation(annotation));
    let mut longest = walk.into_visit();
    ontology.individual_names().iter().filter(|name| name.stem.is_empty()).for_each(|name| longest.note(name.tail));
    if let Some(Remainder { graph, axiom_nodes, .. }) = remainder {
        graph.nodes().for_each(|node| longest.note(graph.key(node)));
        axiom_nodes.values().for_each(|name| longest.note(name));
    }
    "n".repeat(longest.0 + 1)
}
