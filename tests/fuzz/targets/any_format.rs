//! Any input, recognized by its content, minimized, and written in its own syntax and in fuzzyDL's.
#![no_main]

use fabox_fuzz::{assert_minimizes, read, written};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(ontology) = read(bytes, &Default::default()) else { return };
    written(&ontology, "fuzzydl");
    if written(&ontology, "functional").is_some() {
        return assert_minimizes(&ontology);
    }
    // Triples outside OWL 2 survive, but may read as something else once an assertion that shared a
    // blank node with them is dropped or written anew. So here only a panic is a fault.
    let format = ontology.format().unwrap();
    if let Some(text) = written(&ontology.minimize(&Default::default()).unwrap().ontology, format) {
        drop(read(&text, &fabox_fuzz::as_format(format)));
    }
});
