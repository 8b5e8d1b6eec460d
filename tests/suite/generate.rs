//! The random workloads.

use crate::support::command::Sandbox;
use crate::support::text::{OWL_SYNTAXES, facts, number};
use fabox::{Assertion, Ontology, Workload};
use std::collections::BTreeSet;

#[test]
fn a_workload_meets_its_parameters() {
    // The second is split into parts, and the third is as dense as can be.
    for (components, individuals, edges) in [(50, 20, 30), (1, 50_000, 150_000), (3, 4, 20)] {
        let mut workload = Workload::default();
        (workload.components, workload.individuals, workload.edges, workload.labels) =
            (components, individuals, edges, 4);
        (workload.roles, workload.degrees, workload.acyclic) = (2, 4, true);
        let ontology = workload.ontology().unwrap();
        let (mut distinct, mut degrees) = (BTreeSet::new(), BTreeSet::new());
        for assertion in ontology.assertions() {
            if let Assertion::Role { source, role, target, degree } = assertion {
                let [from, to] = [number(&source), number(&target)].map(|it| it as u64);
                assert!(from <= to && from / individuals == to / individuals);
                distinct.insert((from, number(&role), to));
                degrees.insert(degree.to_string());
            }
        }
        assert_eq!(
            [ontology.individuals().count(), distinct.len(), ontology.assertion_count()].map(|it| it as u64),
            [individuals, edges, edges + 4].map(|each| each * components)
        );
        assert_eq!(degrees.into_iter().collect::<Vec<_>>(), ["0.25", "0.5", "0.75", "1"]);
    }
}

#[test]
fn a_seed_gives_one_workload_in_every_format() {
    let sandbox = Sandbox::new();
    let generate = |flags: &str| {
        Ontology::parse(
            &sandbox.ok(&format!("fabox generate --row 55 --components 6000 --keep-file keep {flags}")).stdout,
        )
        .unwrap()
    };
    let expected = facts(&generate(""));
    for format in OWL_SYNTAXES.into_iter().chain(["csv"]) {
        let ontology = generate(&format!("--to {format}"));
        assert!(facts(&ontology) == expected && ontology.individuals().count() == 30_000, "{format}");
    }
    assert!(facts(&generate("--seed 2")) != expected);
    assert!(sandbox.read("keep").starts_with("i0\ni5\ni10\n"));
}

#[test]
fn parameters_that_cannot_be_met_are_an_error() {
    let sandbox = Sandbox::new();
    for (flags, words) in [
        ("--individuals 3 --edges 10", "allow 9 distinct edges"),
        ("--individuals 3 --edges 7 --acyclic", "allow 6 distinct edges"),
        ("--labels 101", "allow 100 distinct labels"),
        ("--kept 101", "cannot be kept"),
        ("--degrees 0", "at least 1"),
        ("--roles 0", "allow 0"),
        ("--row 81", "1 to 80"),
    ] {
        sandbox.exits(2, &format!("fabox generate {flags} -o out.owx"), &[words]);
        assert!(!sandbox.path("out.owx").exists());
    }
}
