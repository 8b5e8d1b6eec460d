//! RDF/XML, Turtle and N-Triples.
//!
//! oxrdfio parses. The mapping between triples and OWL is ours, because horned-owl's loses axioms:
//! all but one annotated copy, assertions of undeclared properties, `owl:AllDisjointClasses`.
//! Assertions are lifted out of the triples; from RDF to RDF, all other triples are carried over.

mod axioms;
mod batch;
mod expressions;
mod graph;
mod lift;
mod lower;
mod parse;
mod roles;
mod sink;
mod sniff;
mod terms;
mod turtle_writer;
mod two_kinds;
mod vocabulary;
mod write;
mod xml_text;
mod xml_writer;

use super::ReadOptions;
use super::built_in::BuiltIn;
use crate::abox::{Ontology, Origin};
use crate::error::Result;
use crate::text::Input;
use foldhash::HashMap;
use graph::{Graph, Triple};

pub(super) const FORMATS: &[BuiltIn] = &[
    BuiltIn {
        name: "rdf-xml",
        extensions: &["rdf"],
        recognizes: sniff::is_rdf_xml,
        read: |input, options| read(Syntax::Xml, input, options),
        write: |parts, options, out| write::write(Syntax::Xml, parts, options, out),
    },
    // Only the start of a file is looked at, and Turtle may follow. It includes N-Triples.
    BuiltIn {
        name: "n-triples",
        extensions: &["nt"],
        recognizes: sniff::is_n_triples,
        read: |input, options| read(Syntax::Turtle, input, options),
        write: |parts, options, out| write::write(Syntax::NTriples, parts, options, out),
    },
    BuiltIn {
        name: "turtle",
        extensions: &["ttl"],
        recognizes: sniff::is_turtle,
        read: |input, options| read(Syntax::Turtle, input, options),
        write: |parts, options, out| write::write(Syntax::Turtle, parts, options, out),
    },
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Xml,
    Turtle,
    NTriples,
}

/// What an RDF source has besides its assertions.
struct Remainder {
    /// Without triples: only the terms of those below.
    graph: Graph,
    /// Each with the axiom that it stands and falls with, if any.
    triples: Vec<(Triple, Option<Origin>)>,
    /// The names of the `owl:Axiom` nodes of assertions, where the name matters, by statement number.
    axiom_nodes: HashMap<usize, String>,
    /// Statements from this number on were added later.
    statement_count: usize,
}

pub(super) fn read(syntax: Syntax, input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let mut document = parse::Document::new(syntax, input, options)?;
    let graph = document.parse(&options.progress)?;
    let mut ontology = lift::lift(graph, options).map_err(|(triple, cause)| document.error_at(triple, cause))?;
    for (name, namespace) in document.prefixes {
        ontology.add_prefix(name, namespace);
    }
    ontology.set_document_base(document.stated_base);
    Ok(ontology.finish())
}

pub(super) fn is_source_of(ontology: &Ontology) -> bool {
    ontology.source::<Remainder>().is_some()
}
