//! N-Quads, TriG and JSON-LD, errors in all syntaxes, and threads.

use super::cases::{RDF_SYNTAXES, case, rdf_xml, triples};
use super::turtle;
use crate::support::command::{Sandbox, assert_mentions};
use crate::support::text::{facts, listed, read, through};
use fabox::{Ontology, ReadOptions};

const CONTEXT: &str = r#""@context": {"@vocab": "http://example.org/t#", "@base": "http://example.org/t"}"#;

#[test]
fn named_graphs_are_merged_with_a_warning() {
    for (text, format, expected) in [
        (case("graph.nq"), "n-quads", "ash shades elm 1"),
        (
            "<urn:a> <urn:r> <urn:b> .\n".repeat(30) + "<urn:a> <urn:r> _:c _:g .",
            "n-triples",
            "urn:a urn:r urn:b 1, urn:a urn:r _:c 1",
        ),
        (
            turtle(":g { :a :r _:x } GRAPH :h { _:x a :A . :a :r _:x . } { :b a :B }"),
            "trig",
            "a r _:x 1, _:x A 1, b B 1",
        ),
        (turtle(":a a :A .\n:b a :A .\n[] { :b a :B }"), "turtle", "a A 1, b A 1, b B 1"),
        ("<urn:g> {\n<urn:a> <urn:r> <urn:b>\n}".to_owned(), "trig", "urn:a urn:r urn:b 1"),
        (format!(r##"{{{CONTEXT}, "@id": "#g", "@graph": [{{"@id": "#a", "@type": "A"}}]}}"##), "json-ld", "a A 1"),
    ] {
        let ontology = Ontology::parse(&text).unwrap();
        assert_eq!((ontology.format(), facts(&ontology)), (Some(format), listed(expected)), "{text}");
        assert_mentions(&ontology.warnings().concat(), &["named graphs", "are merged into one"]);
        let back = through(&ontology, format);
        assert_eq!((facts(&back), back.warnings()), (listed(expected), &[][..]));
    }
    let mut only_turtle = ReadOptions::default();
    only_turtle.format = Some("turtle".to_owned());
    assert!(read(case("graph.nq"), &only_turtle).is_err() && read(turtle(":g { :a :r :b }"), &only_turtle).is_err());
}

#[test]
fn json_ld_is_read_and_what_it_ignores_is_named() {
    let empty = Ontology::parse(&case("graph.jsonld")).unwrap();
    assert_eq!((empty.format(), empty.assertion_count(), empty.warnings()), (Some("json-ld"), 0, &[][..]));

    for format in RDF_SYNTAXES {
        assert_eq!(through(&empty, format).individuals().count(), 0);
    }

    let nested = format!(r##"{{{CONTEXT}, "@id": "#big pike", "r": {{"@id": "_:b", "@type": ["A", "B"]}}}}"##);
    assert_eq!(facts(&Ontology::parse(&nested).unwrap()), listed("big pike r _:b 1, _:b A 1, _:b B 1"));
    let unlabelled = format!(r#"{{{CONTEXT}, "r": {{"r": {{"@list": [1, true]}}}}}}"#);
    assert_eq!(triples(&unlabelled), triples(&unlabelled));

    let sparse = r#"{"@context": {"name": {"@id": "urn:name", "@container": "@language"}},
        "@id": "urn:a", "name": {"en": "Ann"}, "knows": {"@id": "urn:b"}}"#;
    assert_mentions(&Ontology::parse(sparse).unwrap().warnings().concat(), &["1 key, such as \"knows\""]);
    assert_eq!(triples(sparse), "<urn:a> <urn:name> \"Ann\"@en .\n");
}

#[test]
fn a_context_in_another_file_is_never_fetched() {
    let sandbox = Sandbox::new();
    sandbox.write("terms.jsonld", r#"{"@context": {"r": "urn:r"}}"#);
    for context in [
        r#""terms.jsonld""#,
        r#"[{}, "terms.jsonld"]"#,
        r#"{"@import": "terms.jsonld"}"#,
        r#"{"r": {"@id": "urn:r", "@context": "terms.jsonld"}}"#,
    ] {
        sandbox.write("in.jsonld", format!("{{\n\"@context\": {context}, \"@id\": \"urn:a\", \"r\": 1}}"));
        let run = sandbox.run("fabox convert in.jsonld --to turtle");
        assert_ne!(run.status, Some(0));
        assert_mentions(&run.stderr, &["in.jsonld, line 2", "\"terms.jsonld\"", "never fetches"]);
    }
}

#[test]
fn a_fault_is_named_with_its_place() {
    for (text, words) in [
        (turtle(":a :r :b :c ."), "line 5, column 10: expected \".\", \";\" or \",\", but found :c"),
        (turtle(":a :r x:b ."), "line 5, column 7: the prefix x: has not been declared"),
        (turtle(":a :r \"b ."), "line 5, column 7: this literal has no closing quote"),
        (turtle(":a :r 'é\\q' ."), "line 5, column 9: the backslash in \\q starts no valid escape"),
        (turtle(":a :r [ :r :b ."), "line 5, column 15: expected \"]\""),
        (turtle("'a' :r :b ."), "line 5, column 1: expected a subject"),
        (turtle("<<( :a :r :b )>> :r :c ."), "line 5, column 1: a triple term can only be an object"),
        (turtle(":g { :a :r :b .\n\n"), "line 5, column 16: the text ends inside a graph"),
        (turtle(&format!(":a :r {}", "<<( :a :r ".repeat(300))), "limit of 200 levels"),
        (rdf_xml("<A><r></s></A>"), "line 3, column 7: malformed XML: expected </r>, but found </s>"),
        (rdf_xml("<A><r><B/><B/></r></A>"), "line 3, column 11: <r> has a second value"),
        (rdf_xml("<A>text</A>"), "line 3, column 4: expected an element, but found the text \"text\""),
        (rdf_xml("<A rdf:about='#a' rdf:about='#b'/>"), "the attribute rdf:about is there twice"),
        (rdf_xml("<A><r>AT&T</r></A>"), "line 3, column 9: malformed XML: an \"&\" starts no reference"),
        (rdf_xml("<x:A/>"), "line 3, column 1: the prefix x: has not been declared"),
        ("{\"@id\": \"urn:a\",\n \"urn:p\": }".to_owned(), "line 2, column 11: malformed JSON"),
        (format!("{{\"@id\": \"urn:a\", \"urn:p\": {}", "[".repeat(100_000)), "limit of 127 levels"),
    ] {
        assert_mentions(&Ontology::parse(&text).unwrap_err().to_string(), &[words]);
    }
}

#[test]
fn anonymous_individuals_nest_to_any_depth() {
    let text = turtle(&format!(":a :r {}:b{} .", "[ :r ".repeat(5_000), " ]".repeat(5_000)));
    assert_eq!(Ontology::parse(&text).unwrap().assertion_count(), 5_001);
}

#[test]
fn outputs_and_errors_do_not_depend_on_the_number_of_threads() {
    let sandbox = Sandbox::new();
    for format in &RDF_SYNTAXES[..3] {
        sandbox.ok(&format!(
            "fabox generate --individuals 1000 --edges 5000 --labels 500 --degrees 20 --to {format} -o in"
        ));
        let text = sandbox.read("in");
        let late = text.rfind("annotatedSource").and_then(|end| text[..end].rfind('\n')).unwrap() + 1;
        sandbox.write("syntax", [&text[..late], "?", &text[late..]].concat());
        let label = text.rfind("Degree value").unwrap();
        sandbox.write("degree", [&text[..label], "X", &text[label..]].concat());
        for (name, place) in [("in", None), ("syntax", Some(late)), ("degree", text.rfind("/fuzzyOwl2"))] {
            let [one, many] = [1, 3]
                .map(|count| sandbox.run(&format!("RAYON_NUM_THREADS={count} fabox convert {name} --to {format}")));
            assert!(one.stdout == many.stdout && one.stderr == many.stderr, "{format} {name}");
            match place {
                Some(at) => assert_mentions(&one.stderr, &[&format!("line {},", text[..=at].lines().count())]),
                None => assert_eq!(one.stdout.matches("Degree value").count(), text.matches("Degree value").count()),
            }
        }
    }
}
