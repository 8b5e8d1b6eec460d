//! Other people's fuzzyDL files.

use super::{answers_of_each, reasoner, sandbox};
use crate::support::command::Sandbox;
use std::path::PathBuf;

fn folder() -> PathBuf {
    PathBuf::from(crate::setting(crate::CORPUS)).join("fuzzydl")
}

fn individuals_after(sandbox: &Sandbox, command: &str) -> u64 {
    sandbox.ok(&format!("{command} --report report.json"));
    let report: serde_json::Value = serde_json::from_str(&sandbox.read("report.json")).unwrap();
    report["after"]["individuals"].as_u64().unwrap()
}

pub fn is_read_copied_and_verified() {
    let sandbox = sandbox();
    let entries = [folder(), folder().join("suite")].map(|folder| std::fs::read_dir(folder).unwrap());
    let paths = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
    let paths: Vec<PathBuf> =
        paths.filter(|path| path.extension().is_some_and(|it| it == "fdl" || it == "txt")).collect();
    assert!(paths.len() > 100);
    for path in paths {
        let path = path.display();
        sandbox.ok(&format!("fabox convert '{path}' --strict --to fuzzydl | cmp - '{path}'"));
        sandbox.ok(&format!("fabox minimize '{path}' -o small.fdl && fabox verify '{path}' small.fdl"));
    }
    for name in ["lubm", "FuzzyWine", "economy"] {
        sandbox.ok(&format!("fabox convert '{}/{name}.fdl' --strict -o whole.owx", folder().display()));
    }
    let lubm = format!("fabox minimize '{}/lubm.fdl' --for-classes -o small.fdl", folder().display());
    assert!(individuals_after(&sandbox, &lubm) <= 200);
}

/// The reasoner does not give the listed answer for these as they are, so it has to give its own.
const OWN_FAULTS: [&str; 1] = ["aggregation2.txt"];

/// The files for which the trip through OWL/XML names a loss.
const LOSSY: [&str; 8] = [
    "absorption1.txt",       // g-implies in a concept
    "aggregation4.txt",      // show-concepts
    "aggregation6.txt",      // show-concepts
    "fcd5.txt",              // show-concrete-fillers
    "fuzzyNumber3.txt",      // bnp?
    "showStatement2.txt",    // show-concrete-fillers-for
    "subsumption4.txt",      // show-concrete-fillers
    "thresholdConcept2.txt", // a threshold and a constraint
];

pub fn keeps_its_answers() {
    let (sandbox, suite) = (sandbox(), folder().join("suite"));
    let table = std::fs::read_to_string(suite.join("expected.tsv")).unwrap();
    let (mut files, mut expected, mut lossy) = (Vec::new(), Vec::new(), Vec::new());
    for (name, answer) in table.lines().skip(1).map(|row| row.split_once('\t').unwrap()) {
        let (path, answer) = (format!("'{}'", suite.join(name).display()), answer.trim().parse::<f64>().unwrap());
        let answer = match answer {
            _ if OWN_FAULTS.contains(&name) => answers_of_each(&sandbox, std::slice::from_ref(&path)).concat(),
            -1.0 => "inconsistent".to_owned(),
            _ => ((answer * 1000.0).round() / 1000.0).to_string(),
        };
        sandbox.ok(&format!("fabox minimize {path} --strict -o small-{name}"));
        files.push(format!("small-{name}"));
        let trip = format!(
            "fabox convert {path} --strict -o trip.owx && fabox convert trip.owx --strict --to fuzzydl -o trip-{name}"
        );
        match sandbox.run(&trip) {
            run if run.status == Some(0) => files.push(format!("trip-{name}")),
            run if run.stderr.contains("cannot hold") => lossy.push(name),
            run => panic!("{name}: {}", run.stderr),
        }
        expected.resize(files.len(), answer);
    }
    let found = answers_of_each(&sandbox, &files);
    let wrong: Vec<_> =
        files.iter().zip(found.iter().zip(&expected)).filter(|(_, (found, expected))| found != expected).collect();
    assert_eq!((wrong, &lossy[..]), (Vec::new(), &LOSSY[..]));
}

pub fn one_wine_needs_a_small_file() {
    let sandbox = sandbox();
    let wines = std::fs::read_to_string(folder().join("FuzzyWine.fdl")).unwrap();
    sandbox.write("wines.fdl", wines + "\n(min-instance? RemyPannier2009 LowPriceWine)\n");
    assert!(individuals_after(&sandbox, "fabox minimize wines.fdl --for-queries -o small.fdl") <= 5);
    // Its price is 8, and a low price falls from 1 at 5 to 0 at 10.
    assert_eq!(reasoner(&sandbox, "small.fdl", "answer"), ["0.4"]);
}
