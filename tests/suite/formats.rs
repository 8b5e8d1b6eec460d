//! Every syntax holds the same ontology, or says what it cannot hold.

use crate::support::command::{Sandbox, assert_mentions, project};
use crate::support::text::{
    OWL_SYNTAXES, abox, document, facts, listed, ontology, read, through, written, written_with,
};
use fabox::horned_owl::model::RcStr;
use fabox::horned_owl::ontology::set::SetOntology;
use fabox::{Ontology, Options, ReadOptions, WriteOptions};
use std::collections::BTreeSet;

fn everything() -> Ontology {
    Ontology::read(project("tests/data/everything.ofn")).unwrap()
}

fn axioms(ontology: &Ontology) -> BTreeSet<String> {
    ontology.to_horned::<RcStr, SetOntology<_>>().unwrap().iter().map(|axiom| format!("{axiom:?}")).collect()
}

#[test]
fn every_construct_survives_every_pair_of_syntaxes() {
    let original = everything();
    for first in OWL_SYNTAXES {
        for second in OWL_SYNTAXES {
            let (text, losses) = written_with(&through(&original, first), second, &WriteOptions::default());
            let back = Ontology::parse(&text).unwrap();
            assert_eq!((back.format(), losses.len()), (Some(second), 0));
            assert_eq!(&axioms(&back) ^ &axioms(&original), BTreeSet::new(), "{first}, then {second}");
        }
    }
}

#[test]
fn a_carriage_return_in_a_literal_survives() {
    let original = ontology("DataPropertyAssertion(:p :a \"a\r\nb\rc\") AnnotationAssertion(rdfs:label :a \"\r\")");
    OWL_SYNTAXES.iter().for_each(|format| {
        assert_eq!(
            axioms(&through(&through(&original, "turtle"), format)),
            axioms(&through(&original, "turtle")),
            "{format}"
        )
    });
    assert_mentions(&facts(&through(&original, "owl-xml")).concat(), &["a\r\nb\rc"]);
}

#[test]
fn the_output_goes_by_to_then_the_ending_then_the_input() {
    let sandbox = Sandbox::new();
    sandbox.write("in.owl", document(&abox("a r b 0.5")));
    for (flags, file, format) in [
        ("", "out.owl", "functional"),
        ("", "out.OWX", "owl-xml"),
        ("", "out.rdf.gz", "rdf-xml"),
        ("", "out.nt", "n-triples"),
        ("", "out.tsv.gz", "tsv"),
        ("--to turtle", "out.csv", "turtle"),
    ] {
        sandbox.ok(&format!("fabox convert in.owl {flags} -o {file}"));
        assert_eq!(std::fs::read(sandbox.path(file)).unwrap().starts_with(&[0x1F, 0x8B]), file.ends_with(".gz"));
        sandbox.exits(0, &format!("fabox inspect - < {file}"), &[&format!("Format           {format}\n"), "1 role"]);
    }
    sandbox.exits(2, "fabox inspect in.owl --from turtle", &["in.owl, line 1"]);
    sandbox.exits(0, "fabox convert in.owl --to fdl | fabox inspect -", &["Format           fuzzydl\n"]);
    sandbox.exits(2, "echo 'Ontology: <http://x>' | fabox inspect -", &["none of OWL/XML"]);
}

#[test]
fn what_a_format_cannot_hold_is_counted_and_strict_refuses() {
    let sandbox = Sandbox::new();
    sandbox.write("in.ofn", document(r#"SubClassOf(:A :B) SubClassOf(:B :C) DataPropertyAssertion(:p :a "1") ClassAssertion(ObjectUnionOf(:A :B) :a) AnnotationAssertion(rdfs:label :a "a")"#));
    let losses = [
        "logical axioms other than assertions: 2",
        "data values: 1",
        "complex classes: 1",
        "annotations and imports: 1",
    ];
    sandbox.exits(0, "fabox convert in.ofn --to csv", &losses);
    assert_eq!(sandbox.exits(1, "fabox convert in.ofn --to csv --strict", &losses).stdout, "");
    sandbox.ok("fabox convert in.ofn --to turtle --strict");

    let odd = ontology("DataPropertyAssertion(:p <http://example.org/a b> \"bell \u{7}\")");
    let losses = |format| written_with(&odd, format, &WriteOptions::default()).1.concat();
    ["owl-xml", "rdf-xml"].iter().for_each(|format| assert_mentions(&losses(format), &["control characters"]));
    ["turtle", "functional"].iter().for_each(|format| assert_mentions(&losses(format), &["percent-encoded"]));
    OWL_SYNTAXES.iter().for_each(|format| assert_eq!(through(&odd, format).assertion_count(), 1));
    sandbox.write("number.ofn", document("ObjectPropertyAssertion(:1 :a :b)"));
    sandbox.exits(2, "fabox convert number.ofn -o out.rdf", &["RDF/XML cannot write the property"]);
}

#[test]
fn a_rule_beyond_the_model_survives_in_its_own_syntax_only() {
    let rule = r##"<DLSafeRule><Body><DataPropertyAtom><DataProperty IRI="#p"/><NamedIndividual IRI="#a"/><Literal>1</Literal></DataPropertyAtom></Body><Head/></DLSafeRule>"##;
    let minimized = Ontology::parse(&format!("<Ontology>{rule}</Ontology>"))
        .unwrap()
        .minimize(&Options::default())
        .unwrap()
        .ontology;
    assert_mentions(&written(&minimized, "owl-xml"), &[rule]);
    assert_mentions(
        &written_with(&minimized, "turtle", &WriteOptions::default()).1.concat(),
        &["only the input's syntax has", "DLSafeRule"],
    );
}

#[test]
fn degrees_can_be_plain_numbers() {
    let property = "http://example.org/t#weight";
    let (mut reading, mut writing) = (ReadOptions::default(), WriteOptions::default());
    (reading.degree_property, writing.degree_property) = (Some(property.into()), Some(property.into()));
    for format in OWL_SYNTAXES {
        let labelled = through(&ontology(&abox("a r b 0.25, b A 0.5, a A 1")), format);
        let (text, _) = written_with(&labelled, format, &writing);
        assert!(!text.contains("Degree") && text.contains("0.25"), "{text}");
        let plain = read(text, &reading).unwrap();
        assert_eq!(facts(&plain), listed("a r b 0.25, b A 0.5, a A 1"), "{format}");
        assert_eq!(facts(&through(&plain, format)), facts(&plain), "{format}");
    }
    assert_mentions(
        &read(document(r#"ClassAssertion(Annotation(:weight "7") :A :a)"#), &reading).unwrap_err().to_string(),
        &["line 3", "\"7\""],
    );
}

#[test]
fn fuzzy_dl_has_the_abox_the_tbox_and_the_definitions() {
    let label = |entity: &str, xml: &str| {
        format!("AnnotationAssertion(:fuzzyLabel :{entity} \"<fuzzyOwl2>{xml}</fuzzyOwl2>\")")
    };
    let text = [
        &label("Cheap", "<Datatype type='leftshoulder' a='10' b='20'/>"),
        &label("very", "<Modifier type='linear' c='0.8'/>"),
        &label("VeryGood", "<Concept type='modified' modifier='very' base='Good'/>"),
        &label(
            "Mix",
            "<Concept type='owa'><Weights><Weight>0.3</Weight><Weight>0.7</Weight></Weights><Names><Name>Good</Name><Name>VeryGood</Name></Names></Concept>",
        ),
        r#"DatatypeDefinition(:Cheap DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer xsd:maxInclusive "99"^^xsd:integer))
        EquivalentClasses(:Good DataSomeValuesFrom(:price :Cheap)) SubClassOf(~0.5 ObjectSomeValuesFrom(ObjectInverseOf(:r) :Good) :some) TransitiveObjectProperty(:r)
        SubObjectPropertyOf(ObjectPropertyChain(:r :r) :s) DataPropertyAssertion(:price :zoë "15"^^xsd:integer) SameIndividual(:zoë :zz)"#,
        &abox("zoë r zoé 0.25, 7 Good 1"),
    ];
    let (text, losses) = written_with(&ontology(&text.concat()), "fuzzydl", &WriteOptions::default());
    assert!(text.is_ascii());
    assert_mentions(
        &text,
        &[
            "(define-fuzzy-logic zadeh)",
            "(range price *integer* 0 99)",
            "(define-fuzzy-concept Cheap left-shoulder(0, 99, 10, 20))",
            "(define-modifier very linear-modifier(0.8))",
            "(define-concept VeryGood (very Good))",
            "(define-concept Mix (owa (0.3 0.7) (Good VeryGood)))",
            "(g-implies (some r_inverse Good) C_some 0.5)",
            "(inverse r r_inverse)",
            "(transitive r)",
            "(instance zo_ (= price 15) 1)",
            "(related zo_ zo__",
            "(instance i_7 Good 1)",
            "# merged into zo_: http://example.org/t#zz",
        ],
    );
    assert_eq!(losses, ["SubObjectPropertyOf axioms that fuzzyDL cannot say: 1"]);
}

#[test]
fn an_iri_that_functional_syntax_encodes_counts_as_a_loss() {
    for (name, count) in [("a{1}", 1), ("a%7B1%7D", 0), ("a[1]", 0)] {
        let original = ontology(&format!("AnnotationAssertion(rdfs:seeAlso :a <http://example.org/{name}>)"));
        assert_eq!(written_with(&original, "functional", &WriteOptions::default()).1.len(), count, "{name}");
    }
}

/// A sandbox with the files that version 0.1.0 wrote for `original.ofn` and `original.csv`.
fn with_files_of_the_first_release() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("cp '{}'/* .", project("tests/data/version-1").display()));
    sandbox
}

#[test]
fn files_of_the_first_release_open_whole_and_verify() {
    let sandbox = with_files_of_the_first_release();
    for name in ["annotated.owx", "annotated.rdf", "annotated.ttl", "annotated.ofn", "same-as.owx"] {
        let old = Ontology::read(sandbox.path(name)).unwrap();
        let value = "DataPropertyAssertion(<http://example.org/club#since> <http://example.org/club#cy> \
            \"2019\"^^<http://www.w3.org/2001/XMLSchema#integer>) 1";
        assert_eq!(facts(&old), [value, "ann trusts cy 0.8", "cy Coach 1"], "{name}");
        assert_eq!((old.individuals().count(), old.warnings()), (4, &[][..]), "{name}");
        sandbox.ok(&format!("fabox verify original.ofn {name}"));
    }
    let old = Ontology::read(sandbox.path("reduced.csv")).unwrap();
    assert_eq!((old.assertion_count(), old.warnings()), (3, &[][..]));
    sandbox.ok("fabox verify original.csv reduced.csv --map map.tsv");
    sandbox.exits(1, "sed s/0.8/0.7/ reduced.csv | fabox verify original.csv - --map map.tsv", &[]);
}

#[test]
fn the_report_has_every_field_of_the_first_release() {
    use serde_json::Value;
    fn assert_has_fields(old: &Value, new: &Value, path: &str) {
        assert_eq!(std::mem::discriminant(old), std::mem::discriminant(new), "{path} was {old}, and is {new}");
        match old {
            Value::Object(fields) => {
                for (key, field) in fields {
                    let kept = new.get(key).unwrap_or_else(|| panic!("{path}.{key} is gone"));
                    assert_has_fields(field, kept, &format!("{path}.{key}"));
                }
            }
            Value::Array(items) if !items.is_empty() => assert_has_fields(&items[0], &new[0], path),
            _ => {}
        }
    }
    let sandbox = with_files_of_the_first_release();
    sandbox.ok("fabox minimize original.ofn -o today.owx --report today.json");
    let [old, new] =
        ["report.json", "today.json"].map(|name| serde_json::from_str::<Value>(&sandbox.read(name)).unwrap());
    assert_has_fields(&old, &new, "report");
    assert_eq!((&old["before"], &old["after"]["individuals"]), (&new["before"], &new["after"]["individuals"]));
}
