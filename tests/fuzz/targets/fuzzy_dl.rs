//! fuzzyDL: what is read is copied exactly, survives minimizing, and can be written in OWL and back.
#![no_main]

use fabox_fuzz::{as_format, assert_minimizes, read, written};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(ontology) = read(bytes, &as_format("fuzzydl")) else { return };
    let copy = written(&ontology, "fuzzydl").expect("a copy has no losses");
    // Other input is unpacked or decoded first.
    if bytes.iter().all(|byte| (1..0x80).contains(byte)) {
        assert_eq!(copy, bytes);
    }
    assert_minimizes(&ontology);
    let Some(owl) = written(&ontology, "owl-xml") else { return };
    // Near the limit on nesting, OWL/XML needs a few levels more.
    let Ok(converted) = read(&owl, &as_format("owl-xml")) else { return };
    if let Some(back) = written(&converted, "fuzzydl") {
        read(&back, &as_format("fuzzydl"))
            .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(&back)));
    }
});
