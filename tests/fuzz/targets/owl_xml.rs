//! The scan of OWL/XML: its shortcut against its general path, and the copy that it writes.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fabox::assert_shortcut_changes_nothing(bytes);
    if let Ok(ontology) = fabox_fuzz::read(bytes, &fabox_fuzz::as_format("owl-xml")) {
        fabox_fuzz::assert_minimizes(&ontology);
    }
});
