//! Answers that are an ontology, and an ontology as the output.

use super::{REDUCED, SUPPORT, question, sandbox, short};
use crate::support::text::{OWL_SYNTAXES, abox, document, facts, listed, ontology, written};
use fabox::{Answers, Ontology, Options};

const EXPAND: &str = "fabox expand small.ofn inferred.owl";

const ROWS: &str = "individual class degree, a1 A 1, a1 C 1, a2 A 1, a2 C 1, a3 A 1, a3 C 1, b1 B 0.5, b2 B 0.5";

#[test]
fn every_syntax_gives_the_same_rows_whichever_names_it_lists() {
    let sandbox = sandbox(REDUCED);
    for facts in ["a1 A 1, a1 C 1, b1 B 0.5", "a2 A 1, a3 C 1, a1 A 0.2, b1 B 0.5, b2 B 0.5"] {
        for syntax in OWL_SYNTAXES {
            sandbox.write("inferred.owl", written(&ontology(&abox(facts)), syntax));
            let run = sandbox.ok(EXPAND);
            assert_eq!(short(&run.stdout), ROWS, "{syntax}");
            assert_eq!(run.stderr, "3 answers about 2 representatives -> 8 answers about 5 kept names\n");
        }
    }
}

#[test]
fn merged_names_may_be_annotations() {
    let merged =
        ["a1 :a2", "a1 :a3", "b1 :b2"].map(|pair| format!("AnnotationAssertion(<urn:fabox:mergedName> :{pair})"));
    let sandbox = sandbox(&format!("SubClassOf(:A :C) {} {}", abox("a1 A 1, b1 B 1"), merged.concat()));
    sandbox.write("inferred.owl", document(&abox("a1 A 1, a1 C 1, b1 B 0.5")));
    assert_eq!(short(&sandbox.ok(EXPAND).stdout), ROWS);
}

#[test]
fn support_and_classes_that_were_not_asked_are_left_out_and_named() {
    let sandbox = sandbox(&format!("{}{REDUCED} {SUPPORT}", question("<#C>")));
    let rest = "ClassAssertion(owl:Thing :b1) ClassAssertion(:C _:x) ObjectPropertyAssertion(:r :a1 :b1)";
    let support = SUPPORT.replace(":A", ":C");
    sandbox.write("inferred.owl", document(&format!("{} {support} {rest}", abox("a1 A 1, a1 C 1, b1 B 1"))));
    let left_out = "Left out: 1 support individual, 1 anonymous individual, \
        3 classes that were not asked (A, B, owl:Thing), 1 statement of another kind.";
    let run = sandbox.exits(0, EXPAND, &[left_out]);
    assert_eq!(short(&run.stdout), "individual class degree, a1 C 1, a2 C 1, a3 C 1");
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}

#[test]
fn a_concept_is_answered_by_a_class_that_is_defined_as_it() {
    let asked = question("(<#r> some <#B>) and <#A>");
    let sandbox = sandbox(&format!("{asked}{REDUCED}"));
    sandbox.write("inferred.owl", document(&abox("a1 A 1, a1 C 1, b1 B 1")));
    sandbox.exits(0, EXPAND, &["warning: there are no answers to", "define one as equivalent"]);

    sandbox.write("inferred.owl", document(&abox("a1 A 1, a1 C 1, a1 Q 1, b1 B 1")));
    for (degree, rows) in [("1", ", a1 Q 1, a2 Q 1, a3 Q 1"), ("0.5", "")] {
        let definition =
            format!("EquivalentClasses(~{degree} :Q ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :B)))");
        sandbox.write("small.ofn", document(&format!("{asked}{REDUCED} {definition}")));
        let run = sandbox.ok(EXPAND);
        assert_eq!(short(&run.stdout), format!("individual class degree{rows}"));
        assert_eq!(run.stderr.contains("warning"), rows.is_empty(), "{}", run.stderr);
    }
}

#[test]
fn answers_that_may_be_incomplete_get_a_warning() {
    for (asked, facts, words) in [
        (String::new(), "a1 A 1, a1 C 1", "no answers for 2 kept names (b1, b2)"),
        (String::new(), "a1 A 1, b1 B 1", "in A but not in its superclass C"),
        (question("<#C>"), "a1 A 1, b1 B 1", "in A but not in its superclass C"),
        (question("depth 1"), "a1 A 1, a1 C 1, b1 B 1", "--depth 1, which keeps answers on the data only"),
        (question("<#A> and and"), "a1 A 1, a1 C 1, b1 B 1", "1 question of the reduced file cannot be read"),
    ] {
        let sandbox = sandbox(&format!("{asked}{REDUCED}"));
        sandbox.write("inferred.owl", document(&abox(facts)));
        sandbox.exits(0, EXPAND, &["warning: ", words]);
    }
}

#[test]
fn a_representative_without_assertions_needs_answers_only_if_a_class_holds_of_everything() {
    for (axiom, warns) in [("", false), ("SubClassOf(owl:Thing :B)", true)] {
        let sandbox = sandbox(&format!("{REDUCED} Declaration(NamedIndividual(:bare)) {axiom}"));
        sandbox.write("inferred.owl", document(&abox("a1 A 1, a1 B 1, a1 C 1, b1 B 1")));
        let stderr = sandbox.ok(EXPAND).stderr;
        assert_eq!(stderr.contains("no answers for 1 kept name (bare)"), warns, "{stderr}");
    }
}

#[test]
fn answers_about_something_else_are_refused() {
    let sandbox = sandbox(&format!("{}{REDUCED}", question("all classes")));
    for (axioms, words) in [
        (abox("z A 1"), "do not belong to the reduced file, which has no individual \"http://example.org/t#z\""),
        (abox("a1 Z 1"), "which has no class \"http://example.org/t#Z\""),
        (SUPPORT.to_owned(), "no individual \"urn:fabox:support:1\""),
        (question("<#A>") + &abox("a1 A 1"), "made for other questions"),
        ("SubClassOf(:A :C)".to_owned(), "no individuals"),
        ("ClassAssertion(owl:Nothing :a1)".to_owned(), "inconsistent"),
    ] {
        sandbox.write("inferred.owl", document(&axioms));
        assert_eq!(sandbox.exits(2, EXPAND, &["inferred.owl: ", words]).stdout, "");
    }
}

#[test]
fn the_output_is_an_ontology_if_its_name_says_so() {
    let sandbox = sandbox(REDUCED);
    sandbox.write("inferred.owl", document(&abox("a1 A 1, a1 C 1, b1 B 0.5, b1 A 0")));
    let expected = listed(ROWS.split_once(", ").unwrap().1);
    for (output, format) in
        [("all.owl", "functional"), ("all.owx", "owl-xml"), ("all.ttl.gz", "turtle"), ("all --to rdf-xml", "rdf-xml")]
    {
        sandbox.ok(&format!("{EXPAND} -o {output}"));
        let all = Ontology::read(sandbox.path(output.split(' ').next().unwrap())).unwrap();
        assert_eq!((all.format(), facts(&all)), (Some(format), expected.clone()));
    }
    sandbox.ok(&format!("{EXPAND} --ignore A --ignore C -o all.csv"));
    assert_eq!(short(&sandbox.read("all.csv")), "individual,class,degree, b1,B,0.5, b2,B,0.5");
}

#[test]
fn answers_may_be_in_memory() {
    let answers = Answers::from(ontology(&abox("a1 A 1, a1 C 1, b1 B 0.5")));
    let expansion = ontology(REDUCED).expand(&answers, None, &Options::default()).unwrap();
    assert_eq!(expansion.columns(), ["individual", "class", "degree"]);
    assert_eq!(facts(&expansion.to_ontology().unwrap()), listed(ROWS.split_once(", ").unwrap().1));
}
