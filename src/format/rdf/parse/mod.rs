//! From text to a graph, and from a triple back to its line.

mod batch;
mod chunks;
mod json_ld;
mod merge;
mod rdf_xml;
mod turtle;
mod turtle_escapes;
mod turtle_terms;
mod xml_scope;
mod xml_tags;

pub(super) use merge::Folding;
pub(super) use turtle::Graphs;
pub(super) use xml_tags::ITS;

use super::graph::{self, Graph};
use crate::abox::DegreeReader;
use crate::abox::typed_names::DEFAULT_BASE;
use crate::error::{Error, Fault, Position, Result, excerpt};
use crate::format::ReadOptions;
use crate::message::Message;
use crate::owl::iri;
use crate::text::Input;
use crate::xml::{self, Prolog};
use batch::Batch;
use merge::Merger;
use std::ops::ControlFlow;

/// The length of the pieces that threads take. The terms of one fit a processor's own cache.
pub(super) const PIECE_LENGTH: usize = 1 << 19;

#[derive(Clone, Copy)]
pub(super) enum Dialect {
    Xml,
    Turtle(Graphs),
    JsonLd,
}

pub(super) struct Document<'a> {
    pub dialect: Dialect,
    pub input: &'a Input,
    pub options: &'a ReadOptions,
    pub piece_length: usize,
}

/// What a document has besides its triples.
#[derive(Default)]
pub(super) struct Frame {
    pub prefixes: Vec<(String, String)>,
    /// The base that the document states, or else the one it is given.
    pub base: String,
    pub warnings: Vec<String>,
}

impl Document<'_> {
    pub fn parse(&self, folding: &Folding, degrees: &DegreeReader) -> Result<(Graph, Frame)> {
        let progress = &self.options.progress;
        let mut merger = Merger::new(folding, degrees);
        let (mut added, mut graph_name, mut skipped) = (Ok(()), None, None);
        let mut frame = self.batches(|batch, reached| {
            progress.reach(reached);
            added = merger.add(&batch).map_err(|cause| Fault::new(reached, cause));
            if graph_name.is_none() {
                graph_name = batch.graph.map(|name| batch.keys.get(name.0).to_owned());
            }
            skipped = skipped.take().or(batch.skipped);
            if added.is_err() || progress.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        progress.check()?;
        added.map_err(|fault| self.input.fault(fault))?;
        if let Some(name) = graph_name {
            let example = if graph::is_blank_key(&name) {
                String::new()
            } else {
                format!(", such as <{}>,", excerpt(&name, 200))
            };
            frame.warnings.push(format!("named graphs{example} are merged into one, and their names are not kept"));
        }
        if let Some(Fault { offset, message }) = skipped {
            let line = Position::of(self.input.text().as_bytes(), offset).line;
            frame.warnings.push(format!("{}, line {line}: {message}", self.input.name()));
        }
        Ok((merger.finish(), frame))
    }

    /// An error on the line that completes a triple of a graph in which nothing is folded.
    /// A graph has no places, so this parses again.
    pub fn error_at(&self, graph: &Graph, mut triple: usize, cause: Message) -> Error {
        if let Dialect::JsonLd = self.dialect {
            let place = graph.triples.get(triple).map(|&triple| graph.describe(triple) + ": ");
            return self.input.error_with(None, Message::from(place.unwrap_or_default()).then(cause));
        }
        let mut offset = None;
        let parsed = self.batches(|batch, _| {
            offset = batch.places.get(triple).copied();
            triple = triple.saturating_sub(batch.places.len());
            if offset.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let line = offset.map(|offset| Position::of(self.input.text().as_bytes(), offset).line);
        let position = line.map(|line| Position { line, column: 1 });
        parsed.err().unwrap_or_else(|| Error::syntax(self.input.name(), position, cause))
    }

    fn batches(&self, take: impl FnMut(Batch, usize) -> ControlFlow<()> + Send) -> Result<Frame> {
        let (input, text) = (self.input, self.input.text());
        let base = self.options.base.clone().or_else(|| file_iri(input)).unwrap_or_else(|| DEFAULT_BASE.to_owned());
        match self.dialect {
            Dialect::Xml => self.xml(base, take).map_err(|fault| input.fault(fault)),
            Dialect::Turtle(graphs) => self.turtle(graphs, base, take).map_err(|fault| input.fault(fault)),
            Dialect::JsonLd => {
                let mut found = json_ld::parse(text, &base, take).map_err(|(at, cause)| input.error(at, cause))?;
                found.prefixes.sort();
                Ok(Frame { prefixes: found.prefixes, base, warnings: found.warning.into_iter().collect() })
            }
        }
    }

    fn xml(&self, base: String, take: impl FnMut(Batch, usize) -> ControlFlow<()> + Send) -> Result<Frame, Fault> {
        let text = self.input.text();
        let prolog = Prolog::read(text)?;
        let (grammar, start, root) = rdf_xml::RdfXml::new(text, &prolog, &base)?;
        if chunks::parse(&grammar, text, start, root, self.piece_length, take)? == Some(rdf_xml::Root::Open) {
            return Err(xml::cut_off(text, prolog.root.name));
        }
        Ok(Frame {
            prefixes: prolog.root.bindings().map(|(name, namespace)| (name.to_owned(), namespace.to_owned())).collect(),
            base: prolog.root.attribute("xml:base").map_or(base.clone(), |stated| iri::resolve(&base, stated).into()),
            warnings: Vec::new(),
        })
    }

    fn turtle(
        &self,
        graphs: Graphs,
        base: String,
        take: impl FnMut(Batch, usize) -> ControlFlow<()> + Send,
    ) -> Result<Frame, Fault> {
        let text = self.input.text();
        let has_windows_lines = text.split_once('\n').is_some_and(|(line, _)| line.ends_with('\r'));
        let context = turtle_terms::Context { base: base.into(), prefixes: Default::default(), is_in_graph: false };
        let grammar = turtle::Turtle { graphs, has_windows_lines };
        let Some(context) = chunks::parse(&grammar, text, 0, context, self.piece_length, take)? else {
            return Ok(Frame::default());
        };
        if context.is_in_graph {
            return Err(Fault::new(text.trim_end().len(), "the text ends inside a graph, so it may be cut off"));
        }
        let mut prefixes: Vec<_> = context.prefixes.iter().map(|(name, iri)| (name.clone(), iri.clone())).collect();
        prefixes.sort();
        Ok(Frame { prefixes, base: context.base.to_string(), warnings: Vec::new() })
    }
}

/// The base that RFC 3986 gives a file.
fn file_iri(input: &Input) -> Option<String> {
    let path = input.path()?.canonicalize().ok().filter(|path| path.is_file())?;
    let encoded = iri::percent_encode(&path.to_string_lossy().replace('\\', "/"), |c| {
        c.is_ascii_alphanumeric() || "/_-.~".contains(c)
    });
    Some(format!("file:///{}", encoded.trim_start_matches('/')))
}
