//! Networks as other tools write them.

mod cases;
mod foreign;
mod formats;
mod graphml;
mod layouts;
mod mutations;

use crate::support::command::assert_mentions;
use crate::support::text::{facts, listed, read};
use fabox::{Ontology, ReadOptions};

/// Options from words such as `scale=0:5 undirected`.
fn options(words: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    for word in words.split_whitespace() {
        match word.split_once('=').unwrap_or((word, "")) {
            ("columns", list) => options.columns = Some(list.parse().unwrap()),
            ("scale", range) => options.scale = Some(range.parse().unwrap()),
            ("weight", name) => options.weight_attribute = Some(name.to_owned()),
            ("role", name) => options.role_attribute = Some(name.to_owned()),
            ("class", name) => options.class_attributes.push(name.to_owned()),
            ("from", name) => options.format = Some(name.to_owned()),
            ("directed", "") => options.directed = true,
            ("undirected", "") => options.undirected = true,
            _ => panic!("{word} is no option"),
        }
    }
    options
}

#[track_caller]
fn opened(text: &str, words: &str) -> Ontology {
    read(text, &options(words)).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// The text gives these assertions, and no warning.
#[track_caller]
fn assert_reads(text: &str, words: &str, expected: &str) -> Ontology {
    let ontology = opened(text, words);
    assert_eq!((facts(&ontology), ontology.warnings()), (listed(expected), &[][..]), "{text}");
    ontology
}

#[track_caller]
fn assert_warns(text: &str, words: &str, expected: &str, mentioned: &[&str]) {
    let ontology = opened(text, words);
    assert_eq!(facts(&ontology), listed(expected), "{text}");
    assert_mentions(&format!("{:?}\n{}", text.len(), ontology.warnings().concat()), mentioned);
}

#[track_caller]
fn assert_refused(text: &str, words: &str, mentioned: &[&str]) {
    match read(text, &options(words)) {
        Ok(ontology) => panic!("{text}\nwas read as {:?}", facts(&ontology)),
        Err(error) => assert_mentions(&error.to_string(), mentioned),
    }
}

fn note(ontology: &Ontology) -> String {
    ontology.notes().iter().map(ToString::to_string).collect()
}
