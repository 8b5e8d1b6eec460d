//! Every worked example of the paper and its appendix: the partition, and the result.

use crate::support::command::project;
use crate::support::degree;
use crate::support::text::{abox, facts, keeping, listed, local, ontology};
use fabox::{Method, Ontology, Options, Workload};
use std::collections::BTreeMap;

fn example(name: &str) -> Ontology {
    Ontology::read(project(&format!("ontologies/{name}.owx"))).unwrap()
}

/// Checks a compact fuzzy partition in the paper's notation, less the braces of singletons.
#[track_caller]
fn assert_partition(ontology: &Ontology, options: &Options, partition: &str) {
    let mut open: Vec<Vec<&str>> = vec![Vec::new()];
    let mut likeness: BTreeMap<(&str, &str), f64> = BTreeMap::new();
    for token in partition.split_whitespace() {
        match (token, token.strip_prefix('}')) {
            ("{", _) => open.push(Vec::new()),
            (_, None) => open.last_mut().unwrap().push(token),
            (_, Some(degree)) => {
                let members = open.pop().unwrap();
                for pair in members.iter().flat_map(|&a| members.iter().map(move |&b| (a, b))).filter(|(a, b)| a < b) {
                    likeness.entry(pair).or_insert(degree.parse().unwrap());
                }
                open.last_mut().unwrap().extend(members);
            }
        }
    }
    assert_eq!(open[0].len(), ontology.individuals().count());
    for ((a, b), expected) in likeness {
        assert_eq!(ontology.explain(a, b, options).unwrap().likeness.value(), expected, "{a} and {b}");
    }
}

/// `features` has `I` for inverses and `O` for nominals.
#[track_caller]
fn check(name: &str, features: &str, gamma: f64, partition: &str, result: &str) {
    let mut options = keeping("a b");
    (options.inverse, options.nominals, options.gamma) =
        (features.contains('I'), features.contains('O'), degree(gamma));
    assert_partition(&example(name), &options, partition);
    assert_eq!(facts(&example(name).minimize(&options).unwrap().ontology), listed(result));
}

#[test]
fn the_compact_partition_of_a_fuzzy_equivalence() {
    let table = ontology(&abox(
        "a1 B 1, a2 A 1, a2 C 0.2, a2 D 0.4, a3 A 1, a3 C 0.2, a3 D 1, a4 A 1, a4 C 1, a4 D 1, a5 A 1, a5 C 1, a5 D 1, a6 A 1, a6 C 0.8, a6 D 1, a7 A 1, a7 C 0.5, a7 D 1",
    ));
    assert_partition(&table, &Options::default(), "{ a1 { { a2 a3 }0.4 { { { a4 a5 }1 a6 }0.8 a7 }0.5 }0.2 }0");
}

#[test]
fn the_motivating_example() {
    let successors = "{ { v1 w1 }1 { { v2 w2 }1 v3 }0.8 }0.7";
    check("paper-1", "", 1.0, &format!("{{ {{ a b }}1 {successors} }}0"), "a r v3 0.7, v3 A 0.9");
    check("paper-1", "O", 1.0, &format!("{{ a b {successors} }}0"), "a r v3 0.7, b r v3 0.7, v3 A 0.9");
    // The paper has a and b alike to 0.4 here, and 4 individuals. By its definitions they are alike to 1.
    check("paper-1", "I", 1.0, "{ { a b }1 { v2 { v1 { w1 { v3 w2 }0.8 }0.6 }0.5 }0.4 }0", "a r v3 0.7, v3 A 0.9");
    check(
        "paper-1",
        "IO",
        1.0,
        "{ a b { { v1 v3 }0.5 v2 }0.4 { w1 w2 }0.6 }0",
        "a r v3 0.7, b r w2 0.7, v3 A 0.9, w2 A 0.8",
    );
}

#[test]
fn the_motivating_example_by_both_quotients() {
    let result = |method| {
        let mut options = keeping("a b");
        options.method = Some(method);
        let minimized = example("paper-1").minimize(&options).unwrap();
        (minimized.report.after.individuals, facts(&minimized.ontology))
    };
    let labels = "v1 A 0.7, v2 A 0.8, v3 A 0.9";
    assert_eq!(
        result(Method::Crisp),
        (5, listed(&format!("{labels}, a r v1 0.5, a r v2 0.4, a r v3 0.7, b r v1 0.6, b r v2 0.7")))
    );
    assert_eq!(result(Method::Universal), (4, listed(&format!("{labels}, a r v1 0.6, a r v2 0.7, a r v3 0.7"))));
}

#[test]
fn the_example_with_cycles() {
    check(
        "paper-2",
        "",
        1.0,
        "{ { a b }1 { v1 v2 v3 }0.5 { w1 w2 }0.8 }0",
        "a r v2 0.4, v2 r v2 0.4, v2 r w1 0.4, w1 s a 0.2, v2 A 0.6, w1 B 0.8",
    );
    let six = "v2 A 0.6, v3 A 0.7, w1 B 0.8, w2 B 0.9, w1 s b 0.2, w2 s a 0.2";
    let two_paths = |d| format!("{six}, a r v2 {d}, b r v3 {d}, v2 r v2 {d}, v3 r v3 {d}, v2 r w1 {d}, v3 r w2 {d}");
    check("paper-2", "O", 1.0, "{ a b v3 w1 w2 { v1 v2 }0.5 }0", &two_paths(0.4));
    let seven = format!(
        "{six}, v1 A 0.5, a r v1 0.3, a r v2 0.4, b r v3 0.4, v1 r v2 0.4, v2 r v1 0.4, v3 r v3 0.4, v1 r w1 0.4, v2 r w1 0.4, v3 r w2 0.4"
    );
    // The paper's result also has the edge `w1 s a`, which nobody stated.
    check("paper-2", "I", 1.0, "{ { a b }0.3 { v1 v2 v3 }0.3 { w1 w2 }0.3 }0", &seven);
    check("paper-2", "IO", 1.0, "{ a b v3 w1 w2 { v1 v2 }0.3 }0", &seven);
    check("paper-2", "IO", 0.3, "{ a b v3 w1 w2 { v1 v2 }0.3 }0", &two_paths(0.3));
}

#[test]
fn the_example_that_needs_a_gamma() {
    let (partition, one_path) = ("{ { a b }0.8 { v1 v2 }0.8 { w1 w2 }0.8 }0", "a r v1 0.8, v1 r w1 0.8, w1 A 1");
    check("paper-3", "", 1.0, partition, "a r v1 1, v1 r w1 1, b r v2 0.9, v2 r w2 0.9, w1 A 1, w2 A 0.8");
    check("paper-3", "", 0.8, partition, one_path);
    check("paper-3", "I", 0.8, partition, one_path);
    check("paper-3", "O", 0.8, "{ a b { v1 v2 }0.8 { w1 w2 }0.8 }0", &format!("{one_path}, b r v1 0.8"));
    check("paper-3", "IO", 0.8, "{ a b v1 v2 w1 w2 }0", &format!("{one_path}, b r v2 0.8, v2 r w2 0.8, w2 A 0.8"));
}

#[test]
fn the_researchers_example() {
    let (researchers, options) = (example("researchers"), keeping("ada ben cleo"));
    let reduced = researchers.clone().minimize(&options).unwrap().ontology;
    let mut expected = facts(&researchers);
    expected.retain(|fact| fact.split(' ').all(|word| !["simulation", "minimization"].contains(&word)));
    for (topic, degree) in [("bisimulation", 0.9), ("fuzzyAutomata", 0.9), ("fdl", 0.8)] {
        let fact = expected.iter_mut().find(|fact| **fact == format!("{topic} isRelatedTo {topic} 1")).unwrap();
        *fact = format!("{topic} isRelatedTo {topic} {degree}");
    }
    assert_eq!(facts(&reduced), expected);
    assert_partition(
        &researchers,
        &options,
        "{ ada ben cleo fdl fuzzyAutomata { minimization { bisimulation simulation }1 }0.5 }0",
    );

    for (concept, expected) in [
        ("hasExpertiseIn some isRelatedTo some DescriptionLogic", "ada 0.8, ben 0.6, cleo 0.6"),
        ("Researcher and hasExpertiseIn only isRelatedTo some DescriptionLogic", "ada 0.6, ben 0.6, cleo 0.6"),
        ("collaboratesWith* some hasExpertiseIn some DescriptionLogic", "ada 0.8, ben 0.3, cleo 0.3"),
    ] {
        for ontology in [&researchers, &reduced] {
            let rows: Vec<String> = ontology
                .query(concept, &options)
                .unwrap()
                .rows()
                .map(|(name, degree)| format!("{} {degree}", local(&name)))
                .collect();
            assert_eq!(rows, listed(expected), "{concept}");
        }
    }
}

/// The number of individuals that a workload is reduced to, in percent of its own.
fn remaining(workload: &Workload, options: &Options) -> f64 {
    let mut options = options.clone();
    options.keep = workload.kept_names().collect();
    let report = workload.ontology().unwrap().minimize(&options).unwrap().report;
    report.after.individuals as f64 * 100.0 / report.before.individuals as f64
}

#[test]
fn small_rows_of_the_table_of_sizes() {
    // The paper's n₁, n₂ and n₃, of 50,000.
    for (row, printed) in [(1, [6_808, 7_867, 25_812]), (6, [32_723, 33_104, 40_923]), (11, [48_958, 48_978, 49_023])] {
        let (workload, mut options) = Workload::paper_row(row).unwrap();
        for (&method, printed) in Method::ALL.iter().zip(printed) {
            options.method = Some(method);
            let difference = remaining(&workload, &options) - f64::from(printed) / 500.0;
            assert!(difference.abs() < 1.0, "row {row}, {method}: {difference}% of n");
        }
    }
}

#[test]
fn a_small_row_of_the_table_by_gamma() {
    let (mut workload, mut options) = Workload::paper_row(29).unwrap();
    (workload.degrees, workload.components) = (10, 10_000);
    for (gamma, printed) in [(0.8, 60.0), (0.4, 65.0), (0.1, 78.0)] {
        options.gamma = degree(gamma);
        let difference = 100.0 - remaining(&workload, &options) - printed;
        assert!(difference.abs() < 2.0, "gamma {gamma}: {difference} points");
    }
}
