//! Assertions are lifted from triples, and all other triples survive.

mod cases;
mod reifiers;
mod syntaxes;

use crate::support::command::assert_mentions;
use crate::support::text::{facts, keeping, label, listed, through, written, written_with};
use fabox::{Ontology, Options, WriteOptions};
use oxrdf::Graph;
use oxrdf::graph::CanonicalizationAlgorithm;
use oxrdfio::{RdfFormat, RdfParser};

fn turtle(triples: &str) -> String {
    let prefixes = [
        ("", "example.org/t"),
        ("owl", "www.w3.org/2002/07/owl"),
        ("rdf", "www.w3.org/1999/02/22-rdf-syntax-ns"),
        ("rdfs", "www.w3.org/2000/01/rdf-schema"),
    ];
    prefixes.map(|(name, iri)| format!("@prefix {name}: <http://{iri}#> .\n")).concat() + triples
}

fn reified(node: &str, triple: &str, degree: &str) -> String {
    let [s, p, o] = triple.splitn(3, ' ').collect::<Vec<_>>()[..] else { panic!() };
    format!(
        "{node} a owl:Axiom ; owl:annotatedSource {s} ; owl:annotatedProperty {p} ; owl:annotatedTarget {o} ; :fuzzyLabel \"{}\" .\n",
        label(degree)
    )
}

fn graph(text: &str, format: RdfFormat) -> Graph {
    let mut graph: Graph =
        RdfParser::from_format(format).for_slice(text).map(|quad| oxrdf::Triple::from(quad.unwrap())).collect();
    graph.canonicalize(CanonicalizationAlgorithm::Unstable);
    graph
}

#[test]
fn assertions_are_lifted_in_all_their_shapes() {
    let some = "[ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :A ]";
    for (triples, expected) in [
        (
            ":a :undeclared :b ; :also 1 ; rdfs:label 'x' .".to_owned(),
            "a undeclared b 1, DataPropertyAssertion(<also> <a> \"1\"^^<http://www.w3.org/2001/XMLSchema#integer>) 1",
        ),
        (
            format!(":a :r :b . {} {}", reified("[]", ":a :r :b", "0.3"), reified("[]", ":a :r :b", "0.6")),
            "a r b 0.3, a r b 0.6",
        ),
        (format!("{} :a :r _:x . :a :r _:x .", reified("[]", ":a :r _:x", "0.3")), "a r _:x 0.3"),
        (format!("_:x a :A . {}", reified(":named", "_:x rdf:type :A", "0.4")), "_:x A 0.4"),
        (reified("[]", ":a :r :b", "0.5"), "a r b 0.5"),
        (
            format!(":a a {some} . {}", reified("[]", &format!(":a rdf:type {some}"), "0.2")),
            "ClassAssertion(ObjectSomeValuesFrom(<r> <A>) <a>) 0.2",
        ),
        (
            format!(
                ":a :r :b . [] rdf:subject :a ; rdf:predicate :r ; rdf:object :b ; :fuzzyLabel \"{}\" .",
                label("0.7")
            ),
            "a r b 0.7",
        ),
        (":note a owl:AnnotationProperty . :a :note :b . :A a owl:Class ; :undeclared :b .".to_owned(), ""),
    ] {
        let ontology = Ontology::parse(&turtle(&triples)).unwrap();
        assert_eq!(facts(&ontology), listed(expected), "{triples}");
        assert_eq!(facts(&through(&ontology, "rdf-xml")), listed(expected), "{triples}");
    }
}

#[test]
fn a_degree_that_cannot_be_placed_or_read_is_an_error_with_its_line() {
    let error = |triples: &str| Ontology::parse(&turtle(triples)).unwrap_err().to_string();
    assert_mentions(
        &error(&format!(":a :r :b .\n\n{}:c :r :d .", reified("[]", ":a :r :b", "7"))),
        &["line 7", "\"7\" is not a number in [0, 1]"],
    );
    assert_mentions(
        &error(&format!(":a :r :b .\n[] a owl:Axiom ; owl:annotatedSource :a ; :fuzzyLabel \"{}\" .", label("0.5"))),
        &["line 6", "belongs to no axiom"],
    );
    let xml =
        written(&Ontology::parse(&turtle(&reified("[]", ":a :r :b", "0.5"))).unwrap(), "rdf-xml").replace("0.5", "x");
    let line = xml[..xml.find("</fuzzyLabel>").unwrap()].lines().count();
    assert_mentions(&Ontology::parse(&xml).unwrap_err().to_string(), &[&format!("line {line},"), "\"x\""]);
}

#[test]
fn from_rdf_to_rdf_every_other_triple_survives() {
    let others = r#"<http://example.org/t> a owl:Ontology ; :creator [ :name "N" ] ; rdfs:comment "two\nlines"@en .
        :A a owl:Class ; owl:intersectionOf ( :B [ a owl:Restriction ; owl:onProperty :r ; owl:minCardinality 1 ] ) ; a owl:DeprecatedClass .
        [] a owl:AllDifferent ; owl:members ( :p :q :1 ) . :p :likes ( 1 2 ) . :r a rdf:Property ; rdfs:range :A .
        [] a owl:Restriction ; owl:onProperty :dangling . :bag a rdf:Bag ; rdf:_1 :p .
        [] a rdf:Statement ; rdf:subject :p ; rdf:predicate :r ; rdf:object :q ; :saidBy :q .
        :a a :K ; rdfs:label "kept" . :claim a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty rdf:type ; owl:annotatedTarget :K ; :source :book .
        :review :about :claim ."#;
    let going = ":gone a :K, owl:NamedIndividual ; rdfs:label 'gone' . [] a owl:Axiom ; owl:annotatedSource :gone ; owl:annotatedProperty rdfs:label ; owl:annotatedTarget 'gone' ; rdfs:comment 'too' .";
    let mut options = keeping("a review");
    options.closed_world = true;
    let minimized =
        Ontology::parse(&turtle(&format!("{others} {going}"))).unwrap().minimize(&options).unwrap().ontology;
    for (name, format) in
        [("turtle", RdfFormat::Turtle), ("n-triples", RdfFormat::NTriples), ("rdf-xml", RdfFormat::RdfXml)]
    {
        let (text, losses) = written_with(&minimized, name, &WriteOptions::default());
        assert!(graph(&text, format) == graph(&turtle(others), RdfFormat::Turtle) && losses.is_empty(), "{text}");
    }
    assert_mentions(
        &written_with(&minimized, "owl-xml", &WriteOptions::default()).1.concat(),
        &["only the input's syntax has"],
    );
}

#[test]
fn triples_that_are_not_owl_call_for_a_retraction() {
    let report = Ontology::parse(&turtle(":A rdfs:subClassOf [ owl:onProperties ( :p ) ] ."))
        .unwrap()
        .minimize(&Options::default())
        .unwrap()
        .report;
    assert_mentions(&report.summary(), &["a retraction", "the triple A subClassOf []"]);
}

#[test]
fn unlabelled_blank_nodes_get_the_same_labels_on_every_run() {
    let text = turtle(
        ":a :r [ :r [ a :A ] ], _:anon1, _:anon2, _:anon3, _:n1, _:1 . :B rdfs:subClassOf [ owl:complementOf :A ] .",
    );
    let result = || written(&Ontology::parse(&text).unwrap(), "rdf-xml");
    assert_eq!(result(), result());
    assert!(graph(&result(), RdfFormat::RdfXml) == graph(&text, RdfFormat::Turtle));
}

#[test]
fn a_property_of_two_kinds_keeps_both_or_counts_a_loss() {
    let declared_as_data = "Declaration(DataProperty(:p)) FunctionalDataProperty(:p) DataPropertyDomain(:p :A)
        DataPropertyAssertion(:p :a \"1\") SubClassOf(:A ObjectSomeValuesFrom(:p :B))";
    let declared_twice = "Declaration(DataProperty(:p)) Declaration(ObjectProperty(:p)) FunctionalDataProperty(:p)";
    for (axioms, lost) in [
        (declared_as_data.to_owned(), 0),
        (format!("{declared_as_data} ObjectPropertyDomain(:p :B) SubClassOf(:A ObjectMaxCardinality(1 :p))"), 2),
        (format!("{declared_twice} FunctionalObjectProperty(:p)"), 0),
        (declared_twice.to_owned(), 1),
    ] {
        let original = crate::support::text::ontology(&axioms);
        let (text, losses) = written_with(&original, "turtle", &WriteOptions::default());
        assert_eq!(
            losses.first().map_or(0, |loss| loss.rsplit(' ').next().unwrap().parse().unwrap()),
            lost,
            "{axioms}"
        );
        let verdict = original.verify(&Ontology::parse(&text).unwrap(), None, &Options::default()).unwrap();
        assert_eq!(verdict.is_same(), lost == 0, "{axioms}: {verdict}");
    }
}

#[test]
fn a_leftover_keeps_the_expression_that_it_shares_with_an_assertion() {
    let triples = ":a a _:x . _:x a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :A . :b :mentions _:x .";
    let original = Ontology::parse(&turtle(triples)).unwrap();
    let back = through(&original, "turtle");
    assert_eq!(facts(&back), facts(&original));
    assert!(original.verify(&back, None, &Options::default()).unwrap().is_same());
}

#[test]
fn a_role_that_is_a_word_of_rdf_counts_as_a_loss() {
    let list = Ontology::parse("a,http://www.w3.org/2000/01/rdf-schema#subClassOf,b,0.5\n").unwrap();
    assert_mentions(
        &written_with(&list, "turtle", &WriteOptions::default()).1.concat(),
        &["mean something else in RDF: 1"],
    );
}

#[test]
fn a_nested_annotation_counts_without_its_plain_triple() {
    let nested = "[] a owl:Annotation ; owl:annotatedSource _:x ; owl:annotatedProperty rdfs:seeAlso ; owl:annotatedTarget :book ; rdfs:comment 'why' .";
    let original = Ontology::parse(&turtle(&(reified("_:x", ":a :r :b", "0.5") + nested))).unwrap();
    let (text, losses) = written_with(&original, "functional", &WriteOptions::default());
    assert_mentions(&text, &["Annotation(Annotation(rdfs:comment \"why\") rdfs:seeAlso :book)"]);
    assert_eq!(losses, [""; 0]);
}

#[test]
fn a_blank_node_that_loses_its_only_fact_of_degree_zero_verifies() {
    let original = Ontology::parse(&turtle(
        &(reified("[]", "_:x rdf:type :A", "0") + "_:x a _:broken . _:broken owl:onClass :B ."),
    ))
    .unwrap();
    let minimized = original.clone().minimize(&Options::default()).unwrap().ontology;
    let verdict = original.verify(&through(&minimized, "turtle"), None, &Options::default()).unwrap();
    assert!(verdict.is_same(), "{verdict}");
}

#[test]
fn a_further_type_of_an_axiom_node_stays_and_goes_with_its_assertion() {
    let triples = reified("_:x", ":a :r :b", "0.5") + "_:x a :Observation . :c a :C .";
    let original = Ontology::parse(&turtle(&triples)).unwrap();
    assert_mentions(&written(&through(&original, "turtle"), "functional"), &["Annotation(rdf:type :Observation)"]);
    let rest = original.minimize(&keeping("c")).unwrap().ontology;
    assert!(!written(&rest, "turtle").contains("Observation"));
}

#[test]
fn an_undeclared_data_property_stays_one_when_its_values_are_dropped() {
    let original = Ontology::parse(&turtle(":p a owl:FunctionalProperty . :b :p 7 . :a a :A .")).unwrap();
    let rest = original.minimize(&keeping("a")).unwrap().ontology;
    assert_mentions(&written(&through(&rest, "turtle"), "functional"), &["FunctionalDataProperty(:p)"]);
}

#[test]
fn a_nested_annotation_with_a_mistyped_class_stays_with_its_assertion() {
    let nested = "_:x rdfs:seeAlso :book . [] a owl:ANnotation ; owl:annotatedSource _:x ;
        owl:annotatedProperty rdfs:seeAlso ; owl:annotatedTarget :book ; rdfs:comment 'why' .";
    let original = Ontology::parse(&turtle(&(reified("_:x", ":a :r :b", "0.5") + nested))).unwrap();
    let verdict = original.verify(&through(&original, "turtle"), None, &Options::default()).unwrap();
    assert!(verdict.is_same(), "{verdict}");
}
