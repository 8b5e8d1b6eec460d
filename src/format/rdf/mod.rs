//! RDF/XML, Turtle, N-Triples, TriG, N-Quads and JSON-LD.
//!
//! The mapping between triples and OWL is ours, because horned-owl's loses axioms: all but one
//! annotated copy, assertions of undeclared properties, `owl:AllDisjointClasses`.
//! Assertions are lifted out of the triples; from RDF to RDF, all other triples are carried over.

#[cfg(any(test, fuzzing))]
pub(crate) mod agreement;
mod axioms;
mod expressions;
mod facts;
mod graph;
mod header;
mod hints;
mod leftovers;
mod lift;
mod names;
mod parse;
mod roles;
mod sniff;
mod texts;
mod vocabulary;
mod write;
mod xml_literal;

use super::ReadOptions;
use super::built_in::{BuiltIn, Written};
use crate::abox::{DegreeReader, Ontology, Origin};
use crate::collections::Bits;
use crate::error::Result;
use crate::text::Input;
use foldhash::HashMap;
use graph::Graph;
use lift::Setback;
use parse::{Dialect, Document, Folding, Graphs};
use write::Syntax;

pub(super) const FORMATS: &[BuiltIn] = &[
    BuiltIn {
        name: "rdf-xml",
        extensions: &["rdf"],
        recognizes: sniff::is_rdf_xml,
        read: |input, options| read(Dialect::Xml, input, options),
        write: Written::By(|parts, options, out| write::write(Syntax::Xml, parts, options, out)),
    },
    BuiltIn {
        name: "json-ld",
        extensions: &["jsonld"],
        recognizes: sniff::is_json_ld,
        read: |input, options| read(Dialect::JsonLd, input, options),
        write: Written::By(|parts, options, out| write::write(Syntax::JsonLd, parts, options, out)),
    },
    // Triples of the default graph are spelled as in N-Triples and Turtle.
    BuiltIn {
        name: "n-quads",
        extensions: &["nq"],
        recognizes: sniff::is_n_quads,
        read: |input, options| read(Dialect::Turtle(Graphs::AfterTriples), input, options),
        write: Written::By(|parts, options, out| write::write(Syntax::NTriples, parts, options, out)),
    },
    BuiltIn {
        name: "trig",
        extensions: &["trig"],
        recognizes: sniff::is_trig,
        read: |input, options| read(Dialect::Turtle(Graphs::InBlocks), input, options),
        write: Written::By(|parts, options, out| write::write(Syntax::Turtle, parts, options, out)),
    },
    BuiltIn {
        name: "n-triples",
        extensions: &["nt"],
        recognizes: sniff::is_n_triples,
        read: |input, options| read(judged_by_its_start(Graphs::AfterTriples, input, options), input, options),
        write: Written::By(|parts, options, out| write::write(Syntax::NTriples, parts, options, out)),
    },
    BuiltIn {
        name: "turtle",
        extensions: &["ttl"],
        recognizes: sniff::is_turtle,
        read: |input, options| read(judged_by_its_start(Graphs::InBlocks, input, options), input, options),
        write: Written::By(|parts, options, out| write::write(Syntax::Turtle, parts, options, out)),
    },
];

/// What an RDF source has besides its assertions.
struct Remainder {
    /// Each key is a name.
    graph: Graph,
    /// For each triple, the axiom that it stands and falls with, if any.
    owners: Vec<Option<Origin>>,
    /// The name of the ontology's node.
    header: Option<String>,
    /// The names of the `owl:Axiom` nodes of assertions, where the name matters, by statement number.
    axiom_nodes: HashMap<usize, String>,
    /// Nodes that have to stay `owl:Axiom` nodes. Else the stray triples that mention them would gain a meaning.
    anchors: Vec<String>,
    /// Statements from this number on were added later.
    statement_count: usize,
}

/// Only the start of a file is recognized. Turtle may follow N-Triples, and named graphs may follow either.
fn judged_by_its_start(usual: Graphs, input: &Input, options: &ReadOptions) -> Dialect {
    let name = input.name().to_ascii_lowercase();
    Dialect::Turtle(match name.trim_end_matches(".gz").rsplit('.').next() {
        _ if options.format.is_some() => Graphs::Refused,
        Some("nq") => Graphs::AfterTriples,
        Some("trig" | "ttl") => Graphs::InBlocks,
        _ => usual,
    })
}

fn read(dialect: Dialect, input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let document = Document { dialect, input, options, piece_length: parse::PIECE_LENGTH };
    read_with(&document, Folding::AllBut(Bits::default()))
}

/// Where folding turns out to be in the way, the document is parsed again with less of it.
fn read_with(document: &Document, mut folding: Folding) -> Result<Ontology> {
    let options = document.options;
    let degrees = DegreeReader::new(options.degree_property.clone(), options.round);
    loop {
        let (graph, frame) = document.parse(&folding, &degrees)?;
        let is_first_try = matches!(&folding, Folding::AllBut(nodes) if nodes.count() == 0);
        match lift::lift(&graph, &degrees, options) {
            Ok(mut ontology) => {
                for (name, namespace) in frame.prefixes {
                    ontology.add_prefix(name, namespace);
                }
                for warning in frame.warnings {
                    ontology.warn(warning);
                }
                ontology.set_document_base(frame.base);
                return Ok(ontology.finish());
            }
            Err(Setback::Cancelled) => options.progress.check()?,
            Err(Setback::Misfolded(nodes)) if is_first_try => folding = Folding::AllBut(nodes),
            Err(Setback::Fault(triple, cause)) if graph.folded.is_empty() => {
                return Err(document.error_at(&graph, triple, cause));
            }
            Err(Setback::Misfolded(_) | Setback::Fault(..)) => folding = Folding::None,
        }
    }
}

pub(super) fn is_source_of(ontology: &Ontology) -> bool {
    ontology.source::<Remainder>().is_some()
}
