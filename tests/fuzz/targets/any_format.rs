//! Any input, recognized by its content. It is converted to a format that its length chooses, and
//! minimized in its own. Whatever is written must open, and the minimized file must verify.
#![no_main]

use fabox::{Formats, Ontology};
use fabox_fuzz::{assert_minimizes, assert_opens, own_format, read, written_with_losses};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let by_content = Default::default();
    let Ok(ontology) = read(bytes, &by_content) else { return };
    let formats = Formats::default();
    let writable: Vec<_> = formats.iter().filter(|format| format.written_as().is_none()).collect();
    assert_opens(&ontology, writable[bytes.len() % writable.len()].name(), &by_content);

    if has_triples_outside_owl(&ontology) {
        // They survive, but may read as something else once an assertion that shared a blank node
        // with them is dropped or written anew. So the result need not verify.
        let format = own_format(&ontology);
        assert_opens(&ontology.minimize(&Default::default()).unwrap().ontology, format, &by_content);
    } else {
        assert_minimizes(&ontology);
    }
});

fn has_triples_outside_owl(ontology: &Ontology) -> bool {
    let is_rdf = ["rdf-xml", "turtle", "n-triples", "n-quads", "trig", "json-ld"].contains(&own_format(ontology));
    let is_outside = |loss: &fabox::Loss| loss.what().starts_with("statements that only the input's syntax has");
    is_rdf && written_with_losses(ontology, "functional").unwrap().1.iter().any(is_outside)
}
