//! Telling the three kinds of answers apart.

use super::printed;
use crate::abox::Ontology;
use crate::error::Result;
use crate::format::{Formats, ReadOptions};
use crate::limits;
use crate::text::Input;
use std::fmt;

const TABLES: [&str; 2] = ["csv", "tsv"];

/// What was found out about a reduction, for [`Ontology::expand`]: an ontology of inferred class
/// assertions, the printed answers of fuzzyDL, or a table whose first column is an individual.
#[derive(Clone)]
pub struct Answers(pub(super) Source);

#[derive(Clone)]
pub(super) enum Source {
    Inferred { name: String, ontology: Box<Ontology> },
    Printed(Input),
    Table(Input),
}

impl Answers {
    /// Recognizes the kind by the content, and else by the file's ending. The options may be those
    /// of the reduction: their `format` is not used.
    pub fn read(input: &Input, formats: &Formats, options: &ReadOptions) -> Result<Self> {
        let text = input.text();
        if text.trim_start().is_empty() {
            return Err(input.error(None, "the file is empty"));
        }
        let head = &text[..text.floor_char_boundary(2 * limits::ENTITY_BYTES)];
        let by_ending = input.path().and_then(|path| formats.for_path(path)).map(|format| format.name());
        let is_named_table = by_ending.is_some_and(|name| TABLES.contains(&name));
        let is_recognized = formats.iter().any(|format| format.recognizes(head)) && !is_table_of_iris(head);
        if is_named_table || !is_recognized {
            if printed::is_in(text) {
                return Ok(Self(Source::Printed(input.clone())));
            }
            let is_structured = ["<?xml", "<html", "{", "["].iter().any(|start| head.trim_start().starts_with(start));
            if is_named_table || (by_ending.is_none() && !is_structured) {
                return Ok(Self(Source::Table(input.clone())));
            }
        }
        let mut options = options.clone();
        options.format = None;
        let ontology = Box::new(formats.read(input, &options)?);
        Ok(Self(Source::Inferred { name: input.name().to_owned(), ontology }))
    }
}

/// A row such as `<ann>\t<Expert>` starts as a triple does, but nothing in the text ends one.
fn is_table_of_iris(head: &str) -> bool {
    let is_row = |line: &str| {
        let is_iri_cell = |(iri, rest): (&str, &str)| {
            iri.contains(':') && !iri.contains(' ') && (rest.is_empty() || rest.starts_with(['\t', ',', ';']))
        };
        line.strip_prefix('<').and_then(|rest| rest.split_once('>')).is_some_and(is_iri_cell) && !line.ends_with('.')
    };
    head.lines().map(str::trim).filter(|line| !line.is_empty()).take(20).all(is_row)
}

/// The class assertions of an ontology in memory.
impl From<Ontology> for Answers {
    fn from(ontology: Ontology) -> Self {
        Self(Source::Inferred { name: "the answers".to_owned(), ontology: Box::new(ontology) })
    }
}

impl fmt::Debug for Answers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match &self.0 {
            Source::Inferred { name, .. } => name,
            Source::Printed(input) | Source::Table(input) => input.name(),
        };
        f.debug_tuple("Answers").field(&name).finish()
    }
}
