//! Any input, recognized by its content, minimized, and written in its own syntax and in fuzzyDL's.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(ontology) = fabox_fuzz::read(bytes, &Default::default()) {
        fabox_fuzz::assert_minimizes(&ontology);
        fabox_fuzz::written(&ontology, "fuzzydl");
    }
});
