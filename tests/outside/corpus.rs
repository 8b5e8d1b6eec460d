//! Public ontologies and networks.

use crate::support::command::Sandbox;
use crate::support::text::{OWL_SYNTAXES, facts, through};
use fabox::{Assertion, Ontology, Options};
use std::path::{Path, PathBuf};

fn file(name: &str) -> PathBuf {
    Path::new(&crate::setting(crate::CORPUS)).join(name).canonicalize().unwrap()
}

pub fn ontologies() -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> =
        std::fs::read_dir(file("ontologies")).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    assert!(files.len() >= 15);
    files
}

/// Minimizes and verifies a file, and looks for `words` in the summary.
fn check(sandbox: &Sandbox, input: &Path, flags: &str, words: &[&str]) {
    let both = format!("'{}' {flags} --map map.tsv", input.display());
    sandbox.exits(0, &format!("fabox minimize {both} -o small && fabox verify {both} small"), words);
}

pub fn networks_give_the_known_sizes() {
    let sandbox = Sandbox::new();
    let advogato = file("networks/advogato.txt");
    sandbox.ok(&format!("fabox convert '{}' -o advogato.owx --strict", advogato.display()));
    for input in [advogato, sandbox.path("advogato.owx")] {
        check(&sandbox, &input, "", &["6,539 -> 3,708 individuals", "51,127 -> 46,713 assertions"]);
        check(&sandbox, &input, "--gamma 0.6", &["-> 3,615 individuals", "-> 46,471 assertions"]);
        check(&sandbox, &input, "--inverse", &["-> 4,794 individuals"]);
        check(&sandbox, &input, "--method crisp", &["-> 3,720 individuals"]);
    }
    check(&sandbox, &file("networks/cn15k.tsv"), "", &["-> 6,233 individuals", "-> 16,491 assertions"]);
    check(
        &sandbox,
        &file("networks/bitcoin-otc.csv.gz"),
        "--columns source,target,degree,- --scale -10:10",
        &["-> 3,896 individuals", "-> 30,134 assertions"],
    );
}

pub fn questions_give_the_known_sizes() {
    let (sandbox, corpus) = (Sandbox::new(), crate::setting(crate::CORPUS));
    let (wines, bitcoin) = ("ontologies/FuzzyWineOntology.owl", "--columns source,target,degree,- --scale -10:10");
    let mut cases = vec![
        ("large/lubm1.ttl.gz", "--for-classes".to_owned(), 123),
        ("ontologies/University0_0.owl", "--for-classes".to_owned(), 105),
        ("ontologies/gHotel.owl", "--for-classes".to_owned(), 139),
        ("ontologies/suramin.owl", "--for-classes".to_owned(), 32),
        (wines, "--for-classes".to_owned(), 45),
        (wines, "--for 'hasPrice some LowPrice'".to_owned(), 170),
        (wines, "--for 'hasPrice some LowPrice' --round 1".to_owned(), 12),
        ("ontologies/FuzzyWine.owl", String::new(), 133),
        ("ontologies/fuzzyTrains.owl", String::new(), 27),
    ];
    for (depth, advogato, trust) in [(1, 4, 15), (2, 51, 441), (3, 2_102, 1_650)] {
        cases.push(("networks/advogato.txt", format!("--depth {depth}"), advogato));
        cases.push(("networks/bitcoin-otc.csv.gz", format!("{bitcoin} --depth {depth}"), trust));
    }
    for (file, flags, individuals) in cases {
        sandbox.ok(&format!("fabox minimize '{corpus}/{file}' {flags} -o small.owx --report report.json"));
        let report: serde_json::Value = serde_json::from_str(&sandbox.read("report.json")).unwrap();
        assert_eq!(report["after"]["individuals"], individuals, "{file} {flags}");
        sandbox.ok(&format!("fabox verify '{corpus}/{file}' small.owx {flags}"));
    }
}

pub fn every_ontology_passes_strict() {
    let (sandbox, large) = (Sandbox::new(), std::path::Path::new(&crate::setting(crate::CORPUS)).join("large"));
    for path in ontologies().into_iter().chain(std::fs::read_dir(large).unwrap().map(|entry| entry.unwrap().path())) {
        sandbox.ok(&format!("fabox minimize '{}' --strict --quiet -o small", path.display()));
    }
}

pub fn ontologies_give_the_known_sizes() {
    let sandbox = Sandbox::new();
    check(&sandbox, &file("ontologies/suramin.owl"), "", &["2,979 -> 432 individuals"]);
    check(
        &sandbox,
        &file("ontologies/gHotel.owl"),
        "--closed-world",
        &["1,507 -> 1,424 individuals", "--ignore hasValue gives 93 individuals"],
    );
    check(&sandbox, &file("ontologies/gHotel.owl"), "--closed-world --ignore hasValue", &["1,507 -> 93 individuals"]);
    let university = format!("'{}'", file("ontologies/University0_0.owl").display());
    sandbox.exits(
        0,
        &format!("fabox minimize {university} --strict -o small && fabox inspect {university}"),
        &["univ-bench.owl", "InverseObjectProperties("],
    );
}

pub fn owl_xml_keeps_all_but_its_abox_byte_for_byte() {
    // Cut out by plain text search, with no help from the reader under test.
    let without_abox = |mut text: String| {
        for name in ["ClassAssertion", "ObjectPropertyAssertion", "DataPropertyAssertion", "SameIndividual"] {
            let mut pieces = text.split(&format!("<{name}>")).map(str::to_owned).collect::<Vec<_>>();
            pieces[1..]
                .iter_mut()
                .for_each(|piece| *piece = piece.split_once(&format!("</{name}>")).unwrap().1.to_owned());
            text = pieces.iter().map(|piece| piece.trim_end()).collect();
        }
        text
    };
    let sandbox = Sandbox::new();
    for name in ["gHotel", "FuzzyWine", "protege-search"] {
        let path = file(&format!("ontologies/{name}.owl"));
        let result = sandbox.ok(&format!("fabox minimize '{}' --closed-world", path.display())).stdout;
        assert!(without_abox(result) == without_abox(std::fs::read_to_string(path).unwrap()), "{name}");
    }
}

pub fn every_degree_of_the_hotels_is_read() {
    let text = std::fs::read_to_string(file("ontologies/gHotel.owl")).unwrap();
    let labelled = text
        .split("<ClassAssertion>")
        .filter_map(|assertion| assertion.split_once("</ClassAssertion>")?.0.split_once("Degree value=&quot;"));
    let name_after = |text: &str, element: &str| {
        text.split_once(&format!("<{element} IRI=\"")).unwrap().1.split('"').next().unwrap().to_owned()
    };
    let stated: Vec<(String, String, f64)> = labelled
        .map(|(_, rest)| {
            (
                name_after(rest, "NamedIndividual"),
                name_after(rest, "Class"),
                rest.split('&').next().unwrap().parse().unwrap(),
            )
        })
        .collect();
    assert_eq!((stated.len(), text.matches("Degree value").count()), (109, 109));
    let hotels = Ontology::parse(&text).unwrap();
    let read: Vec<Assertion> = hotels.assertions().collect();
    for (name, concept, value) in stated {
        let is_it = |it: &Assertion| match it {
            Assertion::Class { individual, class, degree } => {
                individual.ends_with(&name) && class.ends_with(&concept) && degree.value() == value
            }
            Assertion::Other { axiom, degree } => {
                [&name, &concept].iter().all(|end| format!("{axiom:?}").contains(&format!("{end}\"")))
                    && degree.value() == value
            }
            _ => false,
        };
        assert!(read.iter().any(is_it), "{name} {concept} {value}");
    }
}

pub fn every_ontology_minimizes_verifies_and_converts() {
    let sandbox = Sandbox::new();
    for path in ontologies() {
        check(&sandbox, &path, "", &["Same"]);
        let original = Ontology::read(&path).unwrap();
        let stated = |ontology: &Ontology| {
            facts(ontology)
                .iter()
                .map(|fact| fact.replace("^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral>", ""))
                .collect::<Vec<_>>()
        };
        for format in OWL_SYNTAXES {
            sandbox.ok(&format!("fabox convert '{}' --to {format} --strict -o other", path.display()));
            let back = through(&Ontology::read(sandbox.path("other")).unwrap(), original.format().unwrap());
            assert!(stated(&back) == stated(&original), "{} through {format}", path.display());
            let verdict = original.verify(&back, None, &Options::default()).unwrap();
            assert!(verdict.is_same(), "{} through {format}: {verdict}", path.display());
        }
    }
}
