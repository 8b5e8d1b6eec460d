//! Queries. One that is accepted must give the same rows inside a concept that changes nothing.
#![no_main]

use fabox::{Ontology, Options};
use std::sync::LazyLock;

static ONTOLOGY: LazyLock<Ontology> =
    LazyLock::new(|| Ontology::parse(include_str!("../../data/everything.ofn")).unwrap());

libfuzzer_sys::fuzz_target!(|concept: &str| {
    let options = Options::default();
    let Ok(answer) = ONTOLOGY.query(concept, &options) else { return };
    match ONTOLOGY.query(&format!("({concept}) and 1"), &options) {
        Ok(wrapped) => assert!(answer.rows().eq(wrapped.rows())),
        Err(error) => assert!(error.to_string().contains("nesting"), "{error}"),
    }
});
