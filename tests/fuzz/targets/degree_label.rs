//! Degree labels, separated by `|`. A reader remembers how earlier labels were spelled, so each must
//! give the same degree among the others as it does alone.
#![no_main]

use fabox::{Assertion, Degree, Ontology};

fn degrees(labels: &[&str]) -> Option<Vec<Degree>> {
    let assertions = labels.iter().map(|label| {
        let label = label.replace('\\', "\\\\").replace('"', "\\\"");
        format!("ClassAssertion(Annotation(:fuzzyLabel \"{label}\") :A :a)\n")
    });
    let text = format!("Prefix(:=<http://example.org/t#>) Ontology({})", assertions.collect::<String>());
    let degree = |assertion| match assertion {
        Assertion::Class { degree, .. } => degree,
        other => panic!("{other:?}"),
    };
    Some(Ontology::parse(&text).ok()?.assertions().map(degree).collect())
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let labels: Vec<&str> = text.split('|').collect();
    let alone: Option<Vec<Degree>> = labels.iter().map(|&label| Some(degrees(&[label])?[0])).collect();
    assert_eq!(degrees(&labels), alone);
    assert!(alone.iter().flatten().all(|degree| (0.0..=1.0).contains(&degree.value())));
});
