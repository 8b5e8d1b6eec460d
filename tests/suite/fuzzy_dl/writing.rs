//! What the writer counts as a loss, and the bounds that it chooses.

use super::converted;
use crate::support::command::{assert_mentions, project};
use crate::support::text::ontology;
use fabox::Ontology;

fn translated(axioms: &str) -> (String, Vec<String>) {
    converted(&ontology(&axioms.replace("^int", "^^xsd:integer").replace("^dec", "^^xsd:decimal")), "fuzzydl")
}

#[test]
fn each_case_is_right_or_a_loss() {
    for (case, written, loss) in [
        ("owa", "(owa (0.7 0.2 0.10000000000000009)", None),
        ("graded-subclass", "(g-implies A B 0.3)", None),
        ("positive-integer", "(>= p 1)", None),
        ("language-tag", "stands for the literal chat@fr", None),
        ("graded-subproperty", "", Some("SubObjectPropertyOf")),
        ("two-values", "", Some("two values")),
        ("data-subproperty", "", Some("SubDataPropertyOf")),
        ("functional-two-names", "", Some("two names the same")),
        ("large-integer", "", Some("values that fuzzyDL lacks")),
        ("unordered-points", "", Some("definitions of S (the points")),
        ("classical-with-datatype", "", Some("definitions that fuzzyDL lacks")),
    ] {
        let original = Ontology::read(project(&format!("tests/cases/fuzzydl/{case}.ofn"))).unwrap();
        let (text, losses) = converted(&original, "fuzzydl");
        assert_mentions(&text, &[written]);
        assert_mentions(&losses.concat(), loss.as_slice());
        assert_eq!(losses.is_empty(), loss.is_none(), "{case}");
    }
}

const LOW: &str = r#"AnnotationAssertion(:fuzzyLabel :Low "<fuzzyOwl2><Datatype type='leftshoulder' a='5' b='10'/></fuzzyOwl2>")
    EquivalentClasses(:Cheap DataSomeValuesFrom(:p :Low))"#;

#[test]
fn ranges_are_as_tight_as_the_data_allows() {
    let values = r#"DataPropertyAssertion(:p :a "60"^int) DataPropertyAssertion(:p :b "90"^int) DataPropertyAssertion(:q :a "2000000"^int)"#;
    let range = |facets: &str| format!("DataPropertyRange(:p DatatypeRestriction(xsd:integer {facets}))");
    for (axioms, words) in [
        ("", &["(range p *integer* 60 90)", "(range q *integer* 2000000 2000000)"][..]),
        (r#"SubClassOf(DataHasValue(:p "90"^int) :A)"#, &["(range p *integer* 60 91)"]),
        (LOW, &["(range p *real* 4 90)", "left-shoulder(4, 90, 5, 10)"]),
        (&range(r#"xsd:minExclusive "0"^int xsd:maxInclusive "150"^int"#), &["(range p *integer* 1 150)"]),
        (
            &range(r#"xsd:minInclusive "-999999999"^int xsd:maxInclusive "999999999"^int"#),
            &["(range p *integer* 60 90)"],
        ),
    ] {
        let (text, losses) = translated(&format!("{values} {axioms}"));
        assert_mentions(&text, words);
        assert_eq!(losses, [""; 0]);
    }
}

#[test]
fn a_value_outside_a_fuzzy_datatype_is_named() {
    let bounds = r#"DatatypeDefinition(:Low DatatypeRestriction(xsd:integer xsd:minInclusive "0"^int xsd:maxInclusive "99"^int))"#;
    let (_, losses) = translated(&format!(
        r#"{LOW} {bounds} DataPropertyAssertion(:p :a "99"^int) DataPropertyAssertion(:p :b "100"^int)"#
    ));
    assert_mentions(&losses.concat(), &["values of p outside", "(100 of b, where Low goes from 0 to 99): 1"]);
}

#[test]
fn the_reasoners_assumptions_are_losses_only_where_they_can_matter() {
    let needs = r#"SubClassOf(:A :B) SubClassOf(:B DataHasValue(:p "1"^int)) DataPropertyAssertion(:p :b "2"^int)"#;
    let edges = "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:s :c :a) FunctionalObjectProperty(:r)";
    let test = r#"SubClassOf(DataHasValue(:p "5"^dec) :A)"#;
    for (axioms, loss) in [
        (format!("{needs} ClassAssertion(:A :a)"), None),
        (format!("{needs} ClassAssertion(:A :b)"), Some("two values")),
        (format!("{needs} ObjectPropertyRange(:r :A)"), Some("two values")),
        (format!("{needs} ClassAssertion(:A :b) FunctionalDataProperty(:p)"), None),
        (
            format!(r#"{LOW} SubClassOf(DataAllValuesFrom(:p :Low) :A) DataPropertyAssertion(:p :b "2"^int)"#),
            Some("two values"),
        ),
        (r#"DataPropertyAssertion(:p :a "1"^int) DataPropertyAssertion(:p :a "01"^int)"#.to_owned(), None),
        (edges.to_owned(), None),
        (format!("{edges} InverseObjectProperties(:r :s)"), Some("two names")),
        (format!("{edges} InverseObjectProperties(:r :s) SameIndividual(:b :c)"), None),
        (format!("{edges} InverseObjectProperties(:r :s) DifferentIndividuals(:b :c)"), None),
        (format!("{edges} SubClassOf(:A ObjectHasValue(:r :c))"), Some("two names")),
        (format!(r#"{test} DataPropertyAssertion(:p :a "4.999"^dec)"#), None),
        (format!(r#"{test} DataPropertyAssertion(:p :a "4.9995"^dec)"#), Some("within 0.001")),
        (r#"DataPropertyAssertion(~0.5 :p :a "1"^int)"#.to_owned(), Some("raises to 1")),
        ("SubClassOf(:A ObjectHasSelf(:r))".to_owned(), None),
        ("SubClassOf(ObjectHasSelf(:r) :A)".to_owned(), Some("test Self")),
        (r#"SubClassOf(DataHasValue(:p "2020-01-01T00:00:00Z"^^xsd:dateTime) :A)"#.to_owned(), Some("cannot say")),
        (
            r#"SubClassOf(DataSomeValuesFrom(:p xsd:integer) :A) DataPropertyAssertion(:p :a "1.5"^dec)"#.to_owned(),
            Some("cannot say"),
        ),
    ] {
        let losses = translated(&axioms).1;
        assert_mentions(&losses.concat(), loss.as_slice());
        assert_eq!(losses.is_empty(), loss.is_none(), "{axioms}: {losses:?}");
    }
}

#[test]
fn one_local_name_in_two_namespaces_stays_two_names() {
    for axioms in [
        "ClassAssertion(:A <http://a.example/#old>) ClassAssertion(:B <http://b.example/#old>)",
        "ClassAssertion(<http://a.example/#Old> :a) ClassAssertion(<http://b.example/#Old> :b)",
    ] {
        let reopened = Ontology::parse(&translated(axioms).0).unwrap();
        assert_eq!(reopened.minimize(&Default::default()).unwrap().report.after.individuals, 2, "{axioms}");
    }
}
