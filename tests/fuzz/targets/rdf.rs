//! RDF/XML, Turtle and their kin: the shortcuts against the plain way, and the parsers against oxrdfio's.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fabox::assert_rdf_shortcuts_change_nothing(bytes));
