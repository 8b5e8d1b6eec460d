//! What several targets do with an input that has been accepted.

use fabox::{Formats, Input, Ontology, Options, ReadOptions, WriteOptions};

pub fn read(bytes: &[u8], options: &ReadOptions) -> fabox::Result<Ontology> {
    Formats::default().read(&Input::from_bytes("input", bytes.to_vec(), options)?, options)
}

pub fn as_format(name: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.format = Some(name.to_owned());
    options
}

/// The text of an ontology, unless the format says that it cannot hold all of it.
pub fn written(ontology: &Ontology, format: &str) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    let losses = Formats::default().named(format).unwrap().write(ontology, &WriteOptions::default(), &mut text).ok()?;
    losses.is_empty().then_some(text)
}

/// What is written without a warning must read back, and give the answers of `original`.
pub fn assert_survives(original: &Ontology, result: &Ontology, format: &str) {
    let Some(text) = written(result, format) else { return };
    let shown = String::from_utf8_lossy(&text);
    let back = read(&text, &as_format(format)).unwrap_or_else(|error| panic!("{error}\n{shown}"));
    let verdict = original.verify(&back, None, &Options::default()).unwrap();
    assert!(verdict.is_same(), "{verdict}\n{shown}");
}

pub fn assert_minimizes(original: &Ontology) {
    let minimized = original.clone().minimize(&Options::default()).unwrap();
    assert_survives(original, &minimized.ontology, original.format().unwrap());
}
