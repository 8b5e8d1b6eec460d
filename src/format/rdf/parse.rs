//! From text to a graph, and from a triple back to its line.

use super::batch::Batch;
use super::graph::Graph;
use super::{Syntax, xml_text};
use crate::abox::typed_names::DEFAULT_BASE;
use crate::error::{Error, Position, Result};
use crate::format::ReadOptions;
use crate::message::Message;
use crate::owl::iri;
use crate::progress::Progress;
use crate::text::Input;
use crate::xml::Prolog;
use oxrdfio::{RdfFormat, RdfParseError, RdfParser};
use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, Read};

pub(super) struct Document<'a> {
    input: &'a Input,
    parser: RdfParser,
    head: String,
    body: Cow<'a, str>,
    pub prefixes: Vec<(String, String)>,
    /// The base that the document states, or else the one it is given.
    pub stated_base: String,
}

impl<'a> Document<'a> {
    pub fn new(syntax: Syntax, input: &'a Input, options: &ReadOptions) -> Result<Self> {
        let text = input.text();
        let base = options.base.clone().or_else(|| file_iri(input)).unwrap_or_else(|| DEFAULT_BASE.to_owned());
        let format = if syntax == Syntax::Xml { RdfFormat::RdfXml } else { RdfFormat::Turtle };
        // Lenient, because real ontologies have spaces in IRIs. Each distinct IRI is checked once, later.
        let parser =
            RdfParser::from_format(format).lenient().with_base_iri(&base).map_err(|cause| input.error(None, cause))?;
        let mut document =
            Self { input, parser, head: String::new(), body: text.into(), prefixes: Vec::new(), stated_base: base };
        if syntax == Syntax::Xml {
            let prolog = Prolog::read(text).map_err(|fault| input.fault(fault))?;
            document.prefixes =
                prolog.root.bindings().map(|(name, namespace)| (name.to_owned(), namespace.to_owned())).collect();
            if let Some(stated) = prolog.root.attribute("xml:base") {
                document.stated_base = iri::resolve(&document.stated_base, stated).into_owned();
            }
            (document.head, document.body) =
                xml_text::tidy(text, &prolog, &document.stated_base).map_err(|fault| input.fault(fault))?;
        } else if text.split_once('\n').is_some_and(|(line, _)| line.ends_with('\r'))
            && (text.contains("\"\"\"") || text.contains("'''"))
        {
            // A line break in a long literal has the file's spelling, not one of its own.
            document.body = text.replace("\r\n", "\n").into();
        }
        Ok(document)
    }

    /// Parsing is the larger half of the work, so with a second thread the graph is built beside it.
    pub fn parse(&mut self, progress: &Progress) -> Result<Graph> {
        let mut graph = Graph::new();
        let mut added = Ok(());
        let mut add = |batch: Batch| {
            added = graph.add(&batch);
            added.is_ok()
        };
        let parsed = if rayon::current_num_threads() == 1 || self.body.len() < 1 << 20 {
            self.batches(progress, add)
        } else {
            let (sender, receiver) = std::sync::mpsc::sync_channel(16);
            std::thread::scope(|scope| {
                scope.spawn(move || receiver.into_iter().all(&mut add));
                self.batches(progress, move |batch| sender.send(batch).is_ok())
            })
        };
        added.map_err(|cause| self.error_at(graph.triples.len(), cause.into()))?;
        match parsed {
            Ok(()) => Ok(graph),
            Err(RdfParseError::Syntax(error)) if let Some(place) = error.location() => {
                // The parser starts its message with the place too.
                let message = error.to_string();
                let cause = message
                    .split_once(": ")
                    .filter(|(before, _)| before.starts_with("Parser error"))
                    .map_or(&*message, |(_, cause)| cause);
                Err(self.error(
                    Position { line: place.start.line as usize + 1, column: place.start.column as usize + 1 },
                    cause,
                ))
            }
            Err(error) => {
                Err(self.error_at(graph.triples.len(), crate::error::excerpt(&error.to_string(), 400).into()))
            }
        }
    }

    /// Hands over all triples before the first fault, for as long as `take` wants more.
    fn batches(&mut self, progress: &Progress, mut take: impl FnMut(Batch) -> bool) -> Result<(), RdfParseError> {
        let body = Watched { bytes: self.body.as_bytes(), at: 0, by_line: false, tell: |at| progress.reach(at) };
        let mut quads = self.parser.clone().for_reader(self.head.as_bytes().chain(body));
        let mut batch = Batch::default();
        let outcome = loop {
            match quads.next() {
                Some(Ok(quad)) => batch.push(&quad),
                ending => break ending.transpose().map(drop),
            }
            if batch.is_full() && !take(std::mem::take(&mut batch)) {
                return Ok(());
            }
        };
        take(batch);
        if self.head.is_empty() {
            self.prefixes = quads.prefixes().map(|(name, namespace)| (name.to_owned(), namespace.to_owned())).collect();
            self.prefixes.sort();
            if let Some(stated) = quads.base_iri() {
                self.stated_base = stated.to_owned();
            }
        }
        outcome
    }

    /// An error on the line that completes a triple. Triples carry no place, so this parses again,
    /// handing over one line at a time.
    pub fn error_at(&self, triple: usize, cause: Message) -> Error {
        let reached = Cell::new(0);
        let body = Watched { bytes: self.body.as_bytes(), at: 0, by_line: true, tell: |at| reached.set(at) };
        self.parser.clone().for_reader(self.head.as_bytes().chain(body)).nth(triple);
        let line =
            Position::of(self.body.as_bytes(), reached.get().saturating_sub(1)).line + self.head.matches('\n').count();
        Error::syntax(self.input.name(), Some(Position { line, column: 1 }), cause)
    }

    fn error(&self, position: Position, cause: &str) -> Error {
        Error::syntax(self.input.name(), Some(position), crate::error::excerpt(cause, 400))
    }
}

/// Reads bytes, and tells how far it is.
struct Watched<'a, F> {
    bytes: &'a [u8],
    at: usize,
    by_line: bool,
    tell: F,
}

impl<F: Fn(usize)> Read for Watched<'_, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut rest = &self.bytes[self.at..self.bytes.len().min(self.at + buffer.len())];
        if self.by_line {
            rest = rest.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        }
        let length = rest.read(buffer)?;
        self.at += length;
        (self.tell)(self.at);
        Ok(length)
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
