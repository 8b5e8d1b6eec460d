//! Edge lists. The length of the input chooses the options.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = fabox_fuzz::as_format("csv");
    match bytes.len() % 6 {
        0 => options.scale = "-10:10".parse().ok(),
        1 => options.columns = "target,-,source".parse().ok(),
        2 => options.undirected = true,
        _ => {}
    }
    if let Ok(ontology) = fabox_fuzz::read(bytes, &options) {
        for format in ["csv", "tsv", "turtle"] {
            fabox_fuzz::assert_survives(&ontology, &ontology, format);
        }
    }
});
