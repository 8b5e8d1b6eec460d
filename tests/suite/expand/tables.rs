//! Answers that are a table.

use super::{REDUCED, SUPPORT, question, sandbox, short};
use crate::support::command::Sandbox;
use crate::support::text::{NAMESPACE, facts, listed};
use fabox::Ontology;

const EXPAND: &str = "fabox expand small.ofn answers";

#[test]
fn a_table_keeps_its_columns_and_its_order_however_it_is_spelled() {
    let sandbox = sandbox(REDUCED);
    let rows = "b1 -2 x, b2 -2 x, a1 7 , a2 7 , a3 7 ";
    for (table, header) in [
        ("who\tscore\tnote\n#b1\t-2\tx\n#a1\t7\t\n", "who score note"),
        ("who,score,note\r\nb1,-2,x\r\n\r\n,,\r\na1,7\r\n", "who score note"),
        ("Scores of May\nwho;score;note\n# a remark\n\"b1\";-2;x\n:a1;7;\n", "who score note"),
        ("who  score note\nb1   -2    x\na1 7\n", "who score note"),
        ("?x\t?score\t?note\n<#b1>\t-2\tx\n<#a1>\t7\n", "?x ?score ?note"),
        ("id,2020,2021\nb2,-2,x\nb1,-2,x\na3,7\n", "id 2020 2021"),
    ] {
        sandbox.write("answers", table.replace("#a", &format!("{NAMESPACE}a")).replace("#b", &format!("{NAMESPACE}b")));
        assert_eq!(short(&sandbox.ok(EXPAND).stdout), format!("{header}, {rows}"), "{table}");
    }
}

#[test]
fn a_table_needs_no_header() {
    let sandbox = sandbox(REDUCED);
    for (table, rows) in [
        ("b1\n".to_owned(), "b1, b2"),
        ("b1,1\nb1,1\n".to_owned(), "b1 1, b2 1, b1 1, b2 1"),
        ("#b1,1\n".to_owned(), "b1 1, b2 1"),
        (format!("<{NAMESPACE}b1>\t<{NAMESPACE}B>\n"), "b1 <B>, b2 <B>"),
        ("individual\tdegree\n".to_owned(), "individual degree"),
    ] {
        sandbox.write("answers", &table);
        assert_eq!(short(&sandbox.ok(EXPAND).stdout), rows, "{table}");
    }
}

#[test]
fn an_unknown_name_is_never_taken_for_a_header() {
    let sandbox = sandbox(REDUCED);
    for (table, words) in [
        ("z,0.5\na1,1\n", "line 1"),
        ("z,A\na1,A\n", "line 1"),
        ("http://example.org/other#a1\na1\n", "line 1"),
        ("name,note\nz,good\na1,bad\n", "line 2"),
        ("name\nz\na1\n", "line 2"),
        ("y\nz\na1\n", "line 2"),
        ("name,note\n,good\n", "the first cell is empty"),
        ("class,individual\nA,a1\n", "has to be the first"),
        ("Nothing to see here\n", "no table of the reduced file's individuals"),
        ("a1,\"cut\n", "not closed"),
    ] {
        sandbox.write("answers", table);
        assert_eq!(sandbox.exits(2, EXPAND, &[words]).stdout, "", "{table}");
    }
}

#[test]
fn a_column_of_classes_is_filtered_and_can_become_an_ontology() {
    let sandbox = sandbox(&format!("{}{}{REDUCED} {SUPPORT}", question("<#B>"), question("<#r> some <#B>")));
    sandbox.write("answers", "name;Degree;Class\nb1;0,5;B\nb1;1;A\nurn:fabox:support:1;1;B\nb1;1;r some A\n");
    let run = sandbox.exits(0, EXPAND, &["1 support individual, 2 classes that were not asked (A, r some A)"]);
    assert_eq!(short(&run.stdout), "name Degree Class, b1 \"0,5\" B, b2 \"0,5\" B");
    sandbox.ok(&format!("{EXPAND} -o all.ttl"));
    assert_eq!(facts(&Ontology::read(sandbox.path("all.ttl")).unwrap()), listed("b1 B 0.5, b2 B 0.5"));

    sandbox.write("answers", "b1,r some B\n");
    sandbox.exits(0, &format!("{EXPAND} --to functional"), &["ClassAssertion(ObjectSomeValuesFrom("]);
    for (table, words) in [
        ("name,degree\nb1,1\n", "no column titled class"),
        ("name,class\nb1,upper\n", "\"upper\" is no class"),
        ("name,class,degree\nb1,B,\n", "not a number in [0, 1]"),
        ("b1,B,7\n", "not a number in [0, 1]"),
    ] {
        sandbox.write("answers", table);
        sandbox.ok(EXPAND);
        sandbox.exits(2, &format!("{EXPAND} -o all.ttl"), &["only as a table", words]);
    }
}

#[test]
fn typed_names_come_back_as_typed_and_no_cell_is_a_formula() {
    let sandbox = Sandbox::new();
    sandbox.write("net.csv", "source,target,degree\n1,hub,0.5\n\"Ann, B\",hub,0.5\n=x,hub,0.5\nurn:y,hub,0.5\n");
    sandbox.write("answers", "node\tnote\n'=x\t=SUM(A1)\n");
    for small in ["small.csv", "small.ttl --merged omit --base http://example.org/own/"] {
        sandbox.ok(&format!("fabox minimize net.csv --map map.tsv -o {small}"));
        let file = small.split(' ').next().unwrap();
        let run = sandbox.ok(&format!("fabox expand {file} answers --map map.tsv"));
        let mut names: Vec<&str> =
            run.stdout.lines().skip(1).map(|row| row.strip_suffix("\t'=SUM(A1)").unwrap()).collect();
        names.sort_unstable();
        let expected = if small == "small.csv" {
            ["\"Ann, B\"", "'=x", "1", "urn:y"]
        } else {
            ["http://example.org/own/%3Dx", "http://example.org/own/1", "http://example.org/own/Ann%2C%20B", "urn:y"]
        };
        assert_eq!(names, expected);
    }
}
