//! Reading and writing GraphML.

use super::{assert_reads, assert_refused, assert_warns, note, opened, options};
use crate::support::command::{Sandbox, assert_mentions};
use crate::support::text::{OWL_SYNTAXES, abox, facts, ontology, read, through, written, written_with};
use fabox::{Ontology, Options, WriteOptions};

pub const FOREST: &str = r#"<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="k" for="node" attr.name="kind" attr.type="string"><default>tree</default></key>
  <key id="h" for="node" attr.name="tall" attr.type="double"/>
  <key id="o" for="node" attr.name="old" attr.type="boolean"/>
  <key id="w" for="edge" attr.name="weight" attr.type="double"><default>0.25</default></key>
  <key id="t" for="edge" attr.name="tie" attr.type="string"/>
  <graph edgedefault="undirected" parse.nodes="4" parse.edges="2">
    <edge source="ash" target="elm"><data key="w"> 0.5 </data><data key="t">shades</data></edge>
    <node id="ash"><data key="h">0.9</data><data key="o">True</data></node>
    <node id="elm"><data key="k"><![CDATA[bush]]></data><data key="o">false</data></node>
    <node id="fir"/><node id="yew"/>
    <edge source="fir" target="elm" directed="true"/>
  </graph>
</graphml>"#;

const EDGES: &str = "ash edge elm 0.5, elm edge ash 0.5, fir edge elm 0.25";

fn graph(keys: &str, content: &str) -> String {
    format!("<graphml>{keys}<graph edgedefault='directed'><node id='a'/><node id='b'/>{content}</graph></graphml>")
}

#[test]
fn attributes_become_degrees_roles_classes_or_annotations() {
    let forest = assert_reads(FOREST, "", EDGES);
    assert_eq!(
        (forest.individuals().count(), note(&forest)),
        (4, r#"attributes: "weight" = degree; partly directed"#.into())
    );
    assert_mentions(&written(&forest, "n-triples"), &["#fir> <http://example.org/network#attribute/kind> \"tree\""]);
    assert_reads(FOREST, "class=kind", &format!("{EDGES}, ash tree 1, elm bush 1, fir tree 1, yew tree 1"));
    assert_reads(FOREST, "class=tall class=old", &format!("{EDGES}, ash tall 0.9, ash old 1"));
    assert_reads(FOREST, "role=tie directed scale=0:0.5", "ash shades elm 1, fir edge elm 0.5");
    assert_reads(FOREST, "weight=- directed", "ash edge elm 1, fir edge elm 1");
    assert_refused(FOREST, "class=colour", &["--class-attribute colour", "\"kind\", \"tall\", \"old\""]);
    assert_refused(FOREST, "weight=tie", &["line 9", "\"shades\" is not a number"]);
}

#[test]
fn the_habits_of_igraph_neo4j_and_yed_are_known() {
    let igraph = "<graphml><key id='v_name' for='node' attr.name='name'/><graph edgedefault='directed'>\
        <node id='n0'><data key='v_name'>ash</data></node><edge source='n0' target='n0'/></graph></graphml>";
    assert_reads(igraph, "", "ash edge ash 1");
    let neo4j = "<node id='c' labels=':Person:Actor'/><edge source='a' target='b' label='KNOWS'><data key='label'>KNOWS</data></edge>";
    assert_reads(&graph("", neo4j), "class=labels", "a KNOWS b 1, c Person 1, c Actor 1");
    let yed = "<node id='g'><data key='d'><y:Shape><y:NodeLabel>Group</y:NodeLabel></y:Shape></data>\
        <graph><node id='g::n'/><edge source='g::n' target='a'/></graph></node>";
    let nested =
        assert_reads(&graph("<key id='d' for='node' yfiles.type='nodegraphics'/>", yed), "", "g%3A%3An edge a 1");
    assert_mentions(&(note(&nested) + &written(&nested, "turtle")), &["drawings", "nested", "label \"Group\""]);
}

#[test]
fn doubt_is_a_warning_and_damage_an_error() {
    let edge = "<edge source='a' target='b'/>";
    assert_warns(&graph("", edge).replace(" edgedefault='directed'", ""), "", "a edge b 1", &["--undirected"]);
    assert_warns(&graph("", "<edge source='a' target='c'/>"), "", "a edge c 1", &["does not list"]);
    let weighted =
        |name: &str| graph("", &format!("{edge}<edge source='b' target='a'><data key='{name}'>1</data></edge>"));
    let both = "a edge b 1, b edge a 1";
    assert_warns(&weighted("distance"), "", both, &["--weight-attribute distance"]);
    assert_warns(&weighted("weight"), "scale=-1:1", both, &["weight is missing"]);
    assert_reads(&weighted("weight"), "", both);
    for (content, words) in [
        ("<hyperedge/>", "hyperedge"),
        ("<node id='a'/>", "a second node"),
        ("<edge source='a'/>", "lacks its target"),
        ("<edges/>", "does not belong"),
        ("text", "stray text"),
        ("</graph><graph>", "a second graph"),
        ("</node>", "expected </graph>"),
    ] {
        assert_refused(&graph("", content), "", &[words]);
    }
    assert_refused(&FOREST.replace("parse.edges=\"2\"", "parse.edges=\"3\""), "", &["line 8", "2 edges where 3"]);
    assert_refused(&FOREST.repeat(2), "", &["a second root"]);
    for cut in (0..FOREST.len()).map(|length| &FOREST[..length]) {
        assert!(read(cut, &options("")).is_err(), "{cut}");
    }
}

#[test]
fn a_result_has_its_groups_and_loses_nothing() {
    let original = opened(FOREST, "directed weight=- role=-");
    let small = original.clone().minimize(&Options::default()).unwrap().ontology;
    let (text, losses) = written_with(&small, "graphml", &WriteOptions::default());
    assert_eq!((losses.len(), text.matches("<node ").count()), (0, 2), "{text}");
    assert_mentions(
        &text,
        &[r#"<node id="ash"><data key="group_size">2</data><data key="group_members">["ash","fir"]</data>"#],
    );
    let back = Ontology::parse(&text).unwrap();
    assert!(original.verify(&back, None, &Options::default()).unwrap().is_same());
    assert_eq!(written(&back, "graphml"), text);
    for format in OWL_SYNTAXES {
        assert_eq!(written_with(&through(&back, format), "graphml", &WriteOptions::default()).1, [""; 0], "{format}");
    }
}

#[test]
fn an_undirected_network_is_written_as_one() {
    let path = opened("a,b,0.5\nb,c,0.5\nc,d,1\nd,d,1\n", "undirected");
    let text = written(&path, "graphml");
    assert_eq!((text.matches("<edge ").count(), text.contains("edgedefault=\"undirected\"")), (4, true));
    assert_eq!(facts(&through(&path, "graphml")), facts(&path));
}

#[test]
fn any_name_class_and_role_comes_back() {
    let names = [
        "007",
        "Zoë Ω",
        "\"a,\"\"b\"\"\"",
        "\"two\nlines\tapart\"",
        "<b>&]]>",
        "_:blank",
        "urn:fabox:support:1",
        "bell\u{7}",
    ];
    let rows = names.map(|name| format!("{name},rdf:type,{name},0.5\n{name},{name},007,0.125\n"));
    let original = Ontology::parse(&format!("source,role,target,degree\n{}", rows.concat())).unwrap();
    assert_eq!(written_with(&original, "graphml", &WriteOptions::default()).1, [""; 0]);
    assert!(through(&original, "graphml").assertions().eq(original.assertions()));

    let rich = ontology(&(abox("a A 0.5, a r b 1") + r#"SubClassOf(:A :B) DataPropertyAssertion(:p :a "1")"#));
    let losses = written_with(&rich, "graphml", &WriteOptions::default()).1;
    assert_eq!(losses, ["data values: 1", "logical axioms other than assertions: 1"]);
    assert_eq!(facts(&through(&rich, "graphml")), ["a A 0.5", "a r b 1"]);
}

#[test]
fn questions_travel_as_comments() {
    let question = "<urn:a--b&c> some 1";
    let original = ontology(&format!("Annotation(<urn:fabox:question> \"{question}\") {}", abox("a r b 0.5")));
    for format in ["csv", "tsv", "graphml"] {
        let (text, losses) = written_with(&original, format, &WriteOptions::default());
        assert_eq!(losses, [""; 0]);
        let back = Ontology::parse(&text).unwrap();
        assert!(back.axioms().eq(original.axioms()), "{text}");
    }
    assert_mentions(&written(&original, "csv"), &[&format!("\n# urn:fabox:question {question}\n")]);
}

#[test]
fn verify_takes_our_output_as_it_stands() {
    let sandbox = Sandbox::new();
    sandbox.write("in.graphml", FOREST);
    let flags = "--scale 0:2 --role-attribute tie --class-attribute kind --undirected";
    for output in ["out.graphml", "out.csv", "out.ttl"] {
        sandbox.ok(&format!(
            "fabox minimize in.graphml {flags} -o {output} --map map.tsv && fabox verify in.graphml {output} {flags} --map map.tsv"
        ));
    }
    sandbox.exits(
        1,
        &format!("sed 's/>0.25</>0.5</' out.graphml > changed && fabox verify in.graphml changed {flags}"),
        &[],
    );
}

#[test]
fn an_annotation_that_is_named_like_the_key_of_a_class_never_becomes_one() {
    let original = ontology("ClassAssertion(:B :a) AnnotationAssertion(<class:http://example.org/t#A> :a \"1\")");
    let (text, losses) = written_with(&original, "graphml", &WriteOptions::default());
    assert_eq!(facts(&Ontology::parse(&text).unwrap()), facts(&original));
    assert!(!losses.is_empty());
}
