//! What several targets do with an input that has been accepted.

use fabox::{Formats, Input, Loss, Ontology, Options, ReadOptions, WriteOptions};

pub fn read(bytes: &[u8], options: &ReadOptions) -> fabox::Result<Ontology> {
    Formats::default().read(&Input::from_bytes("input", bytes.to_vec(), options)?, options)
}

pub fn as_format(name: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.format = Some(name.to_owned());
    options
}

/// The text of an ontology and what it lacks, unless the format refuses to write it.
pub fn written_with_losses(ontology: &Ontology, format: &str) -> Option<(Vec<u8>, Vec<Loss>)> {
    let mut text = Vec::new();
    let losses = Formats::default().named(format).unwrap().write(ontology, &WriteOptions::default(), &mut text).ok()?;
    Some((text, losses))
}

/// The text of an ontology, unless the format says that it cannot hold all of it.
pub fn written(ontology: &Ontology, format: &str) -> Option<Vec<u8>> {
    written_with_losses(ontology, format).and_then(|(text, losses)| losses.is_empty().then_some(text))
}

/// Whatever is written must open. Returns it, if it was written without a warning.
pub fn assert_opens(ontology: &Ontology, format: &str, options: &ReadOptions) -> Option<(Ontology, String)> {
    let (text, losses) = written_with_losses(ontology, format)?;
    let shown = String::from_utf8(text).unwrap();
    let back = read(shown.as_bytes(), options).unwrap_or_else(|error| panic!("{format}: {error}\n{shown}"));
    losses.is_empty().then_some((back, shown))
}

/// What is written without a warning must also give the answers of `original`.
pub fn assert_survives(original: &Ontology, result: &Ontology, format: &str) {
    let Some((back, shown)) = assert_opens(result, format, &as_format(format)) else { return };
    let verdict = original.verify(&back, None, &Options::default()).unwrap();
    assert!(verdict.is_same(), "{format}: {verdict}\n{shown}");
}

/// The format that it was read from, or the one that stands in for that in writing.
pub fn own_format(ontology: &Ontology) -> &'static str {
    Formats::default().for_output(None, ontology).unwrap().name()
}

pub fn assert_minimizes(original: &Ontology) {
    let minimized = original.clone().minimize(&Options::default()).unwrap();
    assert_survives(original, &minimized.ontology, own_format(original));
}
