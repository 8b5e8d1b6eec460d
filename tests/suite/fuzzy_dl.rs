//! Reading and writing fuzzyDL. What the reasoner makes of it is tested in `tests/outside`.

mod copying;
mod mutations;
mod reading;
mod writing;

use crate::support::text::written_with;
use fabox::{Ontology, WriteOptions};

const EVERYTHING: &str = include_str!("../data/everything.fdl");

#[track_caller]
fn parsed(text: &str) -> Ontology {
    Ontology::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// The text in a format, and the losses.
#[track_caller]
fn converted(ontology: &Ontology, format: &str) -> (String, Vec<String>) {
    written_with(ontology, format, &WriteOptions::default())
}
