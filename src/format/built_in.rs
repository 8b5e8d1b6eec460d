//! The table of built-in formats.

use super::rdf::Syntax;
use super::writing::Parts;
use super::{Format, Loss, Losses, ReadOptions, WriteOptions, edge_list, functional, fuzzy_dl, owl_xml, rdf, sniff};
use crate::abox::Ontology;
use crate::error::Result;
use crate::text::Input;
use std::io::{self, Write};

pub(super) struct BuiltIn {
    name: &'static str,
    extensions: &'static [&'static str],
    recognizes: fn(&str) -> bool,
    read: fn(&Input, &ReadOptions) -> Result<Ontology>,
    write: fn(Parts, &WriteOptions, &mut dyn Write) -> io::Result<Losses>,
}

pub(super) const TABLE: [BuiltIn; 8] = [
    BuiltIn {
        name: "owl-xml",
        extensions: &["owx"],
        recognizes: sniff::is_owl_xml,
        read: owl_xml::read,
        write: owl_xml::write,
    },
    BuiltIn {
        name: "rdf-xml",
        extensions: &["rdf"],
        recognizes: sniff::is_rdf_xml,
        read: |input, options| rdf::read(Syntax::Xml, input, options),
        write: |parts, options, out| rdf::write(Syntax::Xml, parts, options, out),
    },
    BuiltIn {
        name: "n-triples",
        extensions: &["nt"],
        recognizes: sniff::is_n_triples,
        // Only the start of a file is looked at, and Turtle may follow. It includes N-Triples.
        read: |input, options| rdf::read(Syntax::Turtle, input, options),
        write: |parts, options, out| rdf::write(Syntax::NTriples, parts, options, out),
    },
    BuiltIn {
        name: "turtle",
        extensions: &["ttl"],
        recognizes: sniff::is_turtle,
        read: |input, options| rdf::read(Syntax::Turtle, input, options),
        write: |parts, options, out| rdf::write(Syntax::Turtle, parts, options, out),
    },
    BuiltIn {
        name: "functional",
        extensions: &["ofn"],
        recognizes: sniff::is_functional,
        read: functional::read,
        write: functional::write,
    },
    BuiltIn {
        name: "fuzzydl",
        extensions: &["fdl"],
        recognizes: sniff::is_fuzzy_dl,
        read: |input, _| Err(input.error(None, "fabox writes fuzzyDL but does not read it")),
        write: fuzzy_dl::write,
    },
    // Edge lists have no mark of their own. They are what is left when nothing else is recognized.
    BuiltIn {
        name: "csv",
        extensions: &["csv"],
        recognizes: |_| false,
        read: edge_list::read,
        write: |parts, _, out| edge_list::write(b',', parts, out),
    },
    BuiltIn {
        name: "tsv",
        extensions: &["tsv"],
        recognizes: |_| false,
        read: edge_list::read,
        write: |parts, _, out| edge_list::write(b'\t', parts, out),
    },
];

impl Format for BuiltIn {
    fn name(&self) -> &'static str {
        self.name
    }

    fn extensions(&self) -> &'static [&'static str] {
        self.extensions
    }

    fn recognizes(&self, head: &str) -> bool {
        (self.recognizes)(head)
    }

    fn read(&self, input: &Input, options: &ReadOptions) -> Result<Ontology> {
        (self.read)(input, options)
    }

    fn write(&self, ontology: &Ontology, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Vec<Loss>> {
        self.write_parts(ontology, &mut std::iter::empty(), options, out)
    }

    fn write_parts(
        &self,
        first: &Ontology,
        rest: &mut dyn Iterator<Item = Ontology>,
        options: &WriteOptions,
        out: &mut dyn Write,
    ) -> io::Result<Vec<Loss>> {
        let _phase = options.progress.begin("write", 0);
        (self.write)(Parts { first, is_whole: rest.size_hint().1 == Some(0), rest }, options, out)
            .map(|losses| losses.0)
    }
}
