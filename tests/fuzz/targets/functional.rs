//! Functional syntax: the reader's shortcut against its general path, and what the writer makes of it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fabox::assert_functional_shortcut_changes_nothing(bytes);
    if let Ok(ontology) = fabox_fuzz::read(bytes, &fabox_fuzz::as_format("functional")) {
        fabox_fuzz::assert_minimizes(&ontology);
        fabox_fuzz::assert_survives(&ontology, &ontology, "owl-xml");
    }
});
