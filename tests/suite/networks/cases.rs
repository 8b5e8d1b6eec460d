//! Files that were once misread or refused, through the command.

use crate::support::command::{Sandbox, assert_mentions, project};

const FOLDER: &str = "tests/cases/networks";

/// The file, its flags, the rows that it has, and words of its warning if it must have one.
const CASES: [(&str, &str, &str, &[&str]); 16] = [
    ("matrix-market.mtx", "--scale 0:5", "2,1,1 1,2,1 3,2,1 2,3,1 4,2,0.4 2,4,0.4", &[]),
    ("konect-sym.txt", "", "1,2,0.5 2,1,0.5 2,3,0.8 3,2,0.8", &[]),
    ("comment-header.tsv", "", "ash,elm,0.5 fir,elm,0.7", &[]),
    ("header-two-columns.csv", "--columns source,target", "ash,elm,1 fir,elm,1", &[]),
    ("pandas-numbered-titles.csv", "--scale 0:5", "ash,elm,0.8 fir,elm,0.8", &[]),
    ("third-column-any-title.csv", "", "ash,elm,0 fir,elm,0.9", &["\"distance\"", "--columns source,target,-"]),
    ("names-with-spaces.txt", "", "Red,Oak,elm,0.5 Red,Fir,elm,0.5 Old,Yew,ash,0.25", &[]),
    (
        "pandas-index-no-header.csv",
        "",
        "ash,elm,0.5 fir,elm,0.5",
        &["column 1 counts the rows", "--columns -,source,target,degree"],
    ),
    ("neo4j.csv", "", "ash,SHADES,elm,0.5 fir,FEEDS,elm,0.5", &[]),
    ("relation-third.csv", "", "ash,shades,elm,0.5 fir,feeds,elm,0.5", &[]),
    ("gephi.csv", "", "ash,elm,0.5 elm,ash,0.5 elm,oak,0.8 oak,elm,0.8", &[]),
    ("networkx-dict.txt", "", "ash,elm,0.5 fir,elm,0.5", &[]),
    ("string.txt", "--scale 0:1000 --columns source,target,degree", "1111.P1,1111.P2,0.49 1111.P2,1111.P1,0.49", &[]),
    ("gephi-labels.csv", "", "n1,n2,0.5", &[]),
    ("r-write-table.txt", "", "ash,elm,0.5 fir,elm,0.5", &[]),
    ("pajek.net", "", "1,2,0.5 3,2,0.5 2,1,0.25", &[]),
];

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, ..) in CASES {
        sandbox.write(name, std::fs::read(project(FOLDER).join(name)).unwrap());
    }
    sandbox
}

#[test]
fn every_case_has_its_rows_and_warns_only_where_it_is_in_doubt() {
    assert_eq!(std::fs::read_dir(project(FOLDER)).unwrap().count(), CASES.len());
    let sandbox = sandbox();
    for (name, flags, rows, warning) in CASES {
        let command = format!("fabox convert {name} {flags} --to csv");
        let run = sandbox.ok(&command);
        assert_eq!(run.stdout.lines().skip(1).collect::<Vec<_>>().join(" "), rows, "{name}");
        sandbox.exits(if warning.is_empty() { 0 } else { 1 }, &format!("{command} --strict"), warning);
    }
    sandbox.exits(0, "fabox query konect-sym.txt 'edge some 1'", &["3\t0.8"]);
}

#[test]
fn summaries_say_which_column_was_taken_for_what() {
    let sandbox = sandbox();
    for command in ["convert", "minimize", "inspect"] {
        let words = ["columns: 1 = source, 2 = role, 3 = target, 4 = degree"];
        sandbox.exits(0, &format!("fabox {command} names-with-spaces.txt"), &words);
    }
    let summary = sandbox.ok("fabox convert gephi.csv").stderr;
    assert_mentions(&summary, &["\"Type\" = direction, \"Weight\" = degree; skipped \"Id\", \"Label\"; undirected"]);
}

#[test]
fn verify_accepts_our_output_for_every_case() {
    let sandbox = sandbox();
    for (name, flags, ..) in CASES {
        for output in ["out", "out.graphml", "out.tsv"] {
            sandbox.ok(&format!(
                "fabox minimize {name} {flags} -o {output} --map map.tsv && fabox verify {name} {output} {flags} --map map.tsv"
            ));
        }
        sandbox.ok(&format!("fabox verify {name} out.graphml {flags}"));
    }
}

#[test]
fn a_format_that_is_only_read_is_written_as_graphml() {
    let sandbox = sandbox();
    sandbox.exits(0, "fabox minimize pajek.net --strict", &["<graphml"]);
    for flags in ["--to pajek", "--to mtx", "-o out.gml"] {
        sandbox.exits(2, &format!("fabox convert pajek.net {flags}"), &["does not write it", "graphml"]);
    }
    sandbox.ok("fabox minimize pajek.net konect-sym.txt --out-dir small && fabox verify pajek.net small/pajek.graphml");
    sandbox.ok("fabox convert gephi.csv > list.gml && fabox verify gephi.csv list.gml");
    sandbox.exits(0, "cp konect-sym.txt list.net && fabox convert list.net", &["2\t1\t0.5"]);
}
