//! Files as other tools write them.

use super::turtle;
use crate::support::command::{Sandbox, assert_mentions, project};
use crate::support::text::{facts, listed, through, written, written_with};
use fabox::{Ontology, Options, WriteOptions};

pub const RDF_SYNTAXES: [&str; 6] = ["rdf-xml", "turtle", "n-triples", "trig", "n-quads", "json-ld"];

pub fn case(name: &str) -> String {
    std::fs::read_to_string(project(&format!("tests/cases/rdf/{name}"))).unwrap()
}

pub fn rdf_xml(elements: &str) -> String {
    format!(
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://example.org/t#'
            xmlns:h='urn:h:' xmlns:unused='urn:unused:' xml:base='http://example.org/t'>\n{elements}</rdf:RDF>"
    )
}

#[track_caller]
pub fn triples(text: &str) -> String {
    written(&Ontology::parse(text).unwrap(), "n-triples").replace("http://example.org/t#", "")
}

#[test]
fn an_xml_literal_is_canonical_and_is_written_as_markup() {
    let note = |markup: &str| rdf_xml(&format!("<A rdf:about='#a'><note rdf:parseType='Literal'>{markup}</note></A>"));
    for (text, expected) in [
        (case("xml-literal.rdf"), r#"<b xmlns="http://www.w3.org/1999/xhtml">reed</b>"#),
        (case("xml-literal-amp.rdf"), "salt &amp; silt"),
        (note(""), ""),
        (note("<b/>"), r#"<b xmlns="http://example.org/t#"></b>"#),
        (note("<b xmlns=''>1 <![CDATA[< ]]>&#50;<!-- c --></b>"), "<b>1 &lt; 2<!-- c --></b>"),
        (
            note("<h:p z='\"' h:a='1' b = '2' xml:lang='en'><h:q/></h:p><h:p/>"),
            r#"<h:p xmlns:h="urn:h:" b="2" z="&quot;" xml:lang="en" h:a="1"><h:q></h:q></h:p><h:p xmlns:h="urn:h:"></h:p>"#,
        ),
        (note("<i>x</i>").replace("'Literal'", "'Other'"), r#"<i xmlns="http://example.org/t#">x</i>"#),
    ] {
        let ontology = Ontology::parse(&text).unwrap();
        let literal = format!(" {expected:?}^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral>");
        assert_mentions(&written(&ontology, "n-triples"), &[&literal]);
        assert_mentions(&written(&ontology, "rdf-xml"), &[&format!("rdf:parseType=\"Literal\">{expected}</")]);
        assert_mentions(&written(&through(&ontology, "rdf-xml"), "n-triples"), &[&literal]);
    }
}

#[test]
fn an_xml_literal_that_is_not_canonical_keeps_its_text() {
    for text in ["<b/>", "a < b", "<3></3>", "<h:b></h:b>", "</r><r>", "&e;", "<!-- -- -->", "<b  a=\\\"1\\\"></b>"] {
        let ontology = Ontology::parse(&turtle(&format!(":a :note \"{text}\"^^rdf:XMLLiteral ."))).unwrap();
        assert_eq!(facts(&through(&ontology, "rdf-xml")), facts(&ontology));
        assert_eq!(written(&ontology, "rdf-xml").contains("parseType"), text.starts_with("<b"), "{text}");
    }
}

#[test]
fn the_ontology_is_the_header_that_no_other_cites() {
    let text = case("two-headers.ttl");
    let lines: Vec<&str> = text.lines().collect();
    let swapped = [lines[0], lines[2], lines[1]].join("\n");
    for text in [text.replace("priorVersion", "incompatibleWith"), swapped, text] {
        let ontology = Ontology::parse(&text).unwrap();
        assert_eq!(ontology.iri(), Some("http://example.org/pond"));
        assert_eq!(through(&ontology, "rdf-xml").iri(), ontology.iri());
    }
}

#[test]
fn any_label_is_a_node_id() {
    for name in ["node-id.rdf", "node-id-number.rdf"] {
        let ontology = Ontology::parse(&case(name)).unwrap();
        for format in RDF_SYNTAXES {
            let [fact] = &facts(&through(&ontology, format))[..] else { panic!("{name}") };
            assert!(fact.starts_with("_:") && fact.ends_with(" Frog 1"), "{fact}");
        }
    }
    let odd =
        "<A rdf:nodeID='_:g'><r rdf:nodeID='g'/><r rdf:nodeID=':'/><r rdf:nodeID='a b'/><r rdf:nodeID='_:g'/></A>";
    assert_eq!(through(&Ontology::parse(&rdf_xml(odd)).unwrap(), "turtle").individuals().count(), 4);
    assert_eq!(facts(&Ontology::parse(&rdf_xml("<A rdf:ID='4711'/>")).unwrap()), ["4711 A 1"]);
}

#[test]
fn a_relative_base_below_the_root_is_resolved_against_the_one_around_it() {
    let elements = "<A rdf:about='a' xml:base='x/y'><r xml:base='../z/#f' rdf:resource='b'/><r rdf:resource='b'/></A>
        <A rdf:about='a'/><A rdf:ID='c' xml:base='w?q#f'/>";
    let ontology = Ontology::parse(&rdf_xml(elements)).unwrap();
    let expected = ["x/a", "z/b", "x/b", "a", "w?q#c"].map(|path| format!("http://example.org/{path}"));
    assert_eq!(ontology.individuals().collect::<Vec<_>>(), expected);
}

#[test]
fn a_literal_over_16_mib_is_read_back() {
    let long = "x".repeat(17 << 20);
    let ontology = Ontology::parse(&turtle(&format!(":a :p \"{long}\" ."))).unwrap();
    for format in ["rdf-xml", "n-triples", "json-ld"] {
        assert!(written(&through(&ontology, format), "turtle").contains(&long), "{format}");
    }
}

#[test]
fn a_plain_literal_has_its_language_in_every_syntax() {
    let plain = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral";
    for text in [
        turtle(":a :p 'hi@en'^^rdf:PlainLiteral , 'hi'@EN ; rdfs:label 'ho@de'^^rdf:PlainLiteral , 'ho'@de ."),
        rdf_xml(&format!("<rdf:Description rdf:about='#a'><p rdf:datatype='{plain}'>hi@en</p></rdf:Description>")),
        format!(
            r#"{{"@id": "http://example.org/t#a", "http://example.org/t#p": {{"@value": "hi@en", "@type": "{plain}"}}}}"#
        ),
    ] {
        let ontology = Ontology::parse(&text).unwrap();
        assert_eq!(written(&ontology, "functional").matches("\"ho\"@de").count(), usize::from(text.contains("ho@")));
        for format in RDF_SYNTAXES {
            assert_eq!(facts(&through(&ontology, format)), listed("DataPropertyAssertion(<p> <a> \"hi\"@en) 1"));
        }
    }
}

#[test]
fn a_space_in_an_iri_is_kept_or_counts_as_a_loss() {
    let ontology = Ontology::parse(&case("space-in-iri.rdf")).unwrap();
    assert_eq!(facts(&through(&ontology, "rdf-xml")), ["big pike Fish 1"]);
    for format in ["turtle", "n-triples", "json-ld"] {
        assert_eq!(facts(&through(&ontology, format)), ["big%20pike Fish 1"]);
        assert_mentions(&written_with(&ontology, format, &WriteOptions::default()).1.concat(), &["percent-encoded: 1"]);
    }
}

#[test]
fn an_attribute_in_the_wrong_place_gets_a_warning() {
    let ontology = Ontology::parse(&rdf_xml("<A rdf:about='#a'><r><B rdf:resource='#b'/></r></A>")).unwrap();
    assert_mentions(&ontology.warnings().concat(), &["line 3", "rdf:resource means nothing on this <B>"]);
}

#[test]
fn evidence_and_questions_are_written_from_any_kind_of_header() {
    let body = ":B owl:equivalentClass [ owl:onProperty :r ; owl:someValuesFrom :A ] .
        :a :r :x . :b :r :y . :x a :A ; :s :z . :y a :A ; rdfs:label 'y' .";
    let sandbox = Sandbox::new();
    for (header, name) in
        [("", None), ("[] a owl:Ontology ; rdfs:label 'o' .", None), ("<urn:o> a owl:Ontology .", Some("urn:o"))]
    {
        sandbox.write("in.ttl", turtle(&format!("{header} {body}")));
        sandbox.ok("fabox minimize in.ttl --keep a --for B --strict -o direct.ofn");
        let direct = Ontology::parse(&sandbox.read("direct.ofn")).unwrap();
        for format in RDF_SYNTAXES {
            sandbox.ok(&format!("fabox minimize in.ttl --keep a --for B --strict --to {format} -o out"));
            let back = Ontology::parse(&sandbox.read("out")).unwrap();
            assert_eq!((back.iri(), facts(&back)), (name, facts(&direct)));
            assert!(back.individuals().any(|name| name.starts_with("urn:fabox:support:")));
            assert_eq!(written(&back, "turtle").matches("a owl:Ontology").count(), 1);
            assert_mentions(
                &written(&back, "functional"),
                &["\nAnnotation(<urn:fabox:question> \"<http://example.org/t#B>\")"],
            );
            assert_eq!(
                back.minimize(&Options::default()).unwrap().report.warnings.concat().matches("triple").count(),
                0
            );
        }
    }
}
