//! Data values, ranges and fuzzy datatypes.

use crate::support::text::{local, ontology};
use fabox::{Error, Options};

/// Each item is an individual and its value of `p`.
fn holders(values: &str) -> String {
    let assertion = |item: &str| format!("DataPropertyAssertion(:p :{})\n", item.trim());
    values.split(';').map(assertion).collect()
}

fn label(entity: &str, xml: &str) -> String {
    format!("AnnotationAssertion(:fuzzyLabel :{entity} \"<fuzzyOwl2 fuzzyType='datatype'>{xml}</fuzzyOwl2>\")\n")
}

#[track_caller]
fn check(axioms: &str, concept: &str, expected: &str) {
    let ontology = ontology(axioms);
    let answer = ontology.query(concept, &Options::default()).unwrap();
    let mut rows: Vec<String> = answer.rows().map(|(name, degree)| format!("{}={degree}", local(&name))).collect();
    rows.sort();
    assert_eq!((rows.join(" ").replace("=1", ""), answer.warnings()), (expected.to_owned(), &[][..]), "{concept}");
}

#[test]
fn facets_compare_by_value() {
    let numbers = holders(
        r#"a "17"^^xsd:integer; b "018"^^xsd:int; c "18.0"^^xsd:decimal; d "1.8E1"^^xsd:double; e "65.5"^^xsd:float; f "18""#,
    );
    for (concept, expected) in [
        ("p some >= 18", "b c d e"),
        ("p some >18", "e"),
        ("p some (>= 18 and < 65)", "b c d"),
        ("p some [<=17.5]", "a"),
        ("p some xsd:integer[>= 18, < 65]", "b c"),
        ("p some xsd:positiveInteger", "a b c"),
        ("p some (xsd:double or xsd:string)", "d f"),
        ("p some not xsd:decimal", "d e f"),
        ("p value 18", "b c d f"),
        (r#"p value "18"^^xsd:integer"#, "b c"),
        ("p only < 18", "a"),
    ] {
        check(&numbers, concept, expected);
    }
    let large = holders(r#"a "9007199254740993"^^xsd:integer; b "9007199254740992"^^xsd:long; c "-0.1"^^xsd:decimal"#);
    check(&large, "p some > 9007199254740992", "a");
    check(&large, "p value -0.1", "c");
}

#[test]
fn texts_dates_and_truth_values_have_their_facets() {
    let values = holders(
        r#"a "reed"@en-GB; b "Ried"@de; c "sedge"; d "2020-01-01T01:00:00+02:00"^^xsd:dateTime; e "1"^^xsd:boolean"#,
    );
    for (concept, expected) in [
        ("p some [length 4]", "a b"),
        (r#"p some xsd:string[minLength 2, pattern "s.*e"]"#, "c"),
        (r#"p some [pattern "ee"]"#, ""),
        (r#"p some [langRange "en"]"#, "a"),
        (r#"p some < "2020-01-01T00:00:00Z"^^xsd:dateTime"#, "d"),
        (r#"p some [value "sedge", value true]"#, "c e"),
        ("p value true", "e"),
    ] {
        check(&values, concept, expected);
    }
}

#[test]
fn each_shape_and_modifier_gives_its_degrees() {
    let values = holders(r#"a "0"^^xsd:integer; b "15"^^xsd:double; c "20"^^xsd:float; d "38"^^xsd:decimal; e "x""#);
    let bounds = r#"DatatypeDefinition(:T DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer xsd:maxInclusive "40"^^xsd:integer))"#;
    for (function, expected) in [
        ("'leftshoulder' a='10' b='30'", "a b=0.75 c=0.5"),
        ("'rightshoulder' a='10' b='30'", "b=0.25 c=0.5 d"),
        ("'triangular' a='10' b='20' c='40'", "b=0.5 c d=0.1"),
        ("'trapezoidal' a='0' b='10' c='15' d='25'", "b c=0.5"),
        ("'crisp' a='15' b='20'", "b c"),
        ("'linear' a='20' b='0.8'", "b=0.6 c=0.8 d=0.98"),
    ] {
        check(
            &format!("{values} {bounds} {}", label("T", &format!("<Datatype type={function}/>"))),
            "p some T",
            expected,
        );
    }
    let modified = label("T", "<Datatype type='rightshoulder' a='10' b='30'/>")
        + &label("M", "<Datatype type='modified' modifier='very' base='T'/>");
    for (modifier, expected) in
        [("'linear' c='4'", "b=0.0625 c=0.125 d"), ("'triangular' a='0' b='0.5' c='1'", "b=0.5 c")]
    {
        check(
            &format!("{values} {modified} {}", label("very", &format!("<Modifier type={modifier}/>"))),
            "p some M",
            expected,
        );
    }
    check(&format!("{values} {bounds}"), "p some T", "a d");
}

#[test]
fn what_cannot_be_decided_is_said() {
    let circular = ontology(&(holders(r#"a "1"^^xsd:integer"#) + "DatatypeDefinition(:T DataUnionOf(:T :T))"));
    assert!(circular.query("p some T", &Options::default()).unwrap().warnings()[0].contains("cannot tell"));
    for concept in ["p some Nowhere", "p some [>= 1", ">= 1", "p some xsd:integer[>= 1, value 2]"] {
        assert!(matches!(circular.query(concept, &Options::default()), Err(Error::Query { .. })), "{concept}");
    }
}
