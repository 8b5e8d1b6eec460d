//! Nodes that are about a triple: `rdf:Statement`, `owl:Axiom`, and the reifiers of RDF 1.2.

use super::cases::{case, rdf_xml, triples};
use super::{reified, turtle};
use crate::support::command::assert_mentions;
use crate::support::text::{facts, keeping, label, listed, read, through, written, written_with};
use crate::support::{for_seeds, pick};
use fabox::{Ontology, Options, ReadOptions, WriteOptions};
use rand::RngExt;

const CONF: &str = "http://example.org/t#conf";
const REIFIES: &str = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#reifies>";

fn with_conf(text: &str) -> fabox::Result<Ontology> {
    let mut options = ReadOptions::default();
    options.degree_property = Some(CONF.to_owned());
    read(text, &options)
}

#[test]
fn degrees_are_read_from_reifiers_and_else_the_option_is_named() {
    let xml = |inside: &str| rdf_xml(&format!("<rdf:Description rdf:about='#a'>{inside}</rdf:Description>"));
    let graded = |node: &str| format!("</rdf:Description><rdf:Description {node}><conf>0.5</conf>");
    for (text, expected) in [
        (case("star.ttl"), "ash shades elm 0.5"),
        (case("reified.ttl"), "ash shades elm 0.5, fir shades elm 0.9"),
        (
            turtle(":a :r :b {| :conf 0.5 |} {| :conf 0.7 |} , :c ; a :A ~ :x {| :conf 1e-1 ; |} ."),
            "a r b 0.5, a r b 0.7, a r c 1, a A 0.1",
        ),
        (turtle("<< :a :r :b >> :conf '0.5' ; :source :book ."), "a r b 0.5"),
        (turtle("VERSION '1.2' :x rdf:reifies <<( :a :r :b )>> ; :conf 0.5 ."), "a r b 0.5"),
        (turtle(":a :r :b ~ _:x . :c :r :d ~ _:x . _:x :conf 0.5 ."), "a r b 0.5, c r d 0.5"),
        (turtle(":a :r :b ~ :x . :c :r :d ~ :x . :x :conf 0.5 ."), "a r b 0.5, c r d 0.5"),
        (format!("<< <urn:a> <urn:r> <urn:b> >> <{CONF}> \"0.5\" .\n"), "urn:a urn:r urn:b 0.5"),
        (
            format!("_:x {REIFIES} <<( <urn:a> <urn:r> <urn:b> )>> <urn:g> .\n_:x <{CONF}> \"0.5\" ."),
            "urn:a urn:r urn:b 0.5",
        ),
        (xml(&format!("<r rdf:resource='#b' rdf:annotationNodeID='x'/>{}", graded("rdf:nodeID='x'"))), "a r b 0.5"),
        (xml(&format!("<r rdf:resource='#b' rdf:ID='x'/>{}", graded("rdf:about='#x'"))), "a r b 0.5"),
    ] {
        let ontology = with_conf(&text).unwrap();
        assert_eq!(facts(&ontology), listed(expected), "{text}");
        assert!(!ontology.warnings().concat().contains("degree"), "{text}");
        for format in ["turtle", "rdf-xml", "json-ld"] {
            assert_eq!(facts(&through(&ontology, format)), listed(expected), "{text}");
        }
        let report = Ontology::parse(&text).unwrap().minimize(&Options::default()).unwrap().report;
        assert_mentions(&report.warnings.concat(), &[&format!("--degree-property '{CONF}'")]);
        assert!(!report.summary().contains("retraction"), "{}", report.summary());
    }
    let years = Ontology::parse(&turtle(":a :r :b {| :since 1 |} , :c {| :since 1999 |} .")).unwrap();
    assert_eq!(years.warnings(), [""; 0]);
    assert_mentions(
        &with_conf(&turtle(":a :r :b .\n:a :r :c {| :conf 5 |} .")).unwrap_err().to_string(),
        &["line 6", "\"5\""],
    );
}

#[test]
fn triple_terms_survive_or_count_as_a_loss() {
    for (text, expected) in [
        (case("rdf12-triple.rdf"), format!("<r> {REIFIES} <<( <ash> <shades> <elm> )>> .\n")),
        (
            turtle(":a <urn:says> <<( _:b :r <<( :c <urn:p> 'x'@ar--rtl )>> )>> ."),
            "<a> <urn:says> <<( _:b <r> <<( <c> <urn:p> \"x\"@ar--rtl )>> )>> .\n".to_owned(),
        ),
        (
            turtle(":a :r :b ~ :x {| :source :book |} ."),
            format!("<x> {REIFIES} <<( <a> <r> <b> )>> .\n<x> <source> <book> .\n<a> <r> <b> .\n"),
        ),
    ] {
        let ontology = Ontology::parse(&text).unwrap();
        for format in ["n-triples", "turtle", "rdf-xml"] {
            let (text, losses) = written_with(&ontology, format, &WriteOptions::default());
            assert_eq!((triples(&text), losses), (expected.clone(), Vec::new()), "{text}");
        }
        for format in ["json-ld", "owl-xml", "functional", "csv"] {
            assert_ne!(written_with(&ontology, format, &WriteOptions::default()).1, [""; 0], "{format}");
        }
        through(&ontology, "json-ld");
    }
}

#[test]
fn an_individual_inside_a_triple_term_is_not_merged() {
    let ontology = Ontology::parse(&turtle(":a a :A . :b a :A . :c :says <<( :b :r :d )>> .")).unwrap();
    assert_eq!(facts(&ontology.minimize(&Options::default()).unwrap().ontology), listed("a A 1, b A 1"));
}

#[test]
fn a_degree_for_two_triples_at_once_is_refused() {
    let joined = reified("_:n1", ":a :r :b", "0.5") + &reified("_:n1", ":c :r :b", "0.7");
    assert_mentions(&Ontology::parse(&turtle(&joined)).unwrap_err().to_string(), &["line 6", "two triples at once"]);
}

#[test]
fn a_stray_triple_on_an_axiom_node_gains_no_meaning() {
    for stray in
        ["_:x owl:sameAs :c .", ":c :mentions _:x .", "_:x rdfs:subClassOf :C .", "_:x rdf:reifies <<( :c :r :d )>> ."]
    {
        let original = Ontology::parse(&turtle(&(reified("_:x", ":a :r :b", "0.5") + stray + " :c a :C ."))).unwrap();
        for options in [Options::default(), keeping("c")] {
            let result = original.clone().minimize(&options).unwrap().ontology;
            let back = through(&result, "turtle");
            assert_eq!(facts(&back), facts(&result), "{stray}");
            assert_eq!(back.axioms().count(), result.axioms().count(), "{stray}");
        }
    }
}

#[test]
fn whatever_is_written_from_tangled_triples_opens_and_verifies() {
    let labels = [label("0.5"), label("0"), "broken".to_owned()].map(|label| format!(":fuzzyLabel \"{label}\""));
    let nodes = ["_:x", "_:y", "_:z", ":n", ":a", ":b"];
    let mut opened = 0;
    for_seeds(1_500, |random| {
        let mut text =
            reified(pick(random, &nodes[..4]), pick(random, &[":a :r :b", ":a rdf:type _:z", "_:y :r :b"]), "0.5");
        text += pick(random, &["", "_:z owl:complementOf :A .", ":b :r :b ."]);
        if random.random_bool(0.3) {
            text += "_:y owl:annotatedSource _:x ; owl:annotatedProperty rdfs:seeAlso ; owl:annotatedTarget :a .";
        }
        for _ in 0..random.random_range(1..4) {
            let (subject, object) = (pick(random, &nodes), pick(random, &nodes));
            let predicate = pick(
                random,
                &[
                    "owl:annotatedSource",
                    "owl:annotatedTarget",
                    "rdf:subject",
                    "rdf:object",
                    "a",
                    ":r",
                    "rdfs:seeAlso",
                    "owl:sameAs",
                    "owl:onClass",
                ],
            );
            text += &match random.random_range(0..8) {
                0 => format!("{subject} {} .\n", pick(random, &labels)),
                1 => format!(
                    "{subject} a {} .\n",
                    pick(random, &["owl:Axiom", "owl:Annotation", "owl:Class", "rdf:Statement"])
                ),
                2 => {
                    format!("{subject} owl:annotatedProperty {} .\n", pick(random, &[":r", "rdf:type", ":fuzzyLabel"]))
                }
                _ => format!("{subject} {predicate} {object} .\n"),
            };
        }
        let Ok(original) = Ontology::parse(&turtle(&text)) else { return };
        opened += 1;
        let output = written(&original.clone().minimize(&Options::default()).unwrap().ontology, "turtle");
        let back = Ontology::parse(&output).unwrap_or_else(|error| panic!("{error}\n{text}\n{output}"));
        let verdict = original.verify(&back, None, &Options::default()).unwrap();
        assert!(verdict.is_same(), "{verdict}\n{text}\n{output}");
    });
    assert!(opened > 700 || std::env::var("FABOX_SEED").is_ok(), "{opened}");
}

#[test]
fn the_degree_property_may_go_by_its_local_name() {
    let sandbox = crate::support::command::Sandbox::new();
    sandbox.write("star.ttl", case("star.ttl"));
    sandbox.exits(0, "fabox query star.ttl 'shades some 1' --degree-property conf", &["ash\t0.5"]);
    let written =
        |name: &str| sandbox.ok(&format!("fabox convert star.ttl --to owl-xml --degree-property '{name}'")).stdout;
    assert_eq!(written("conf"), written(CONF));

    sandbox.write("two.ttl", turtle(":a :r :b {| :conf 0.5 |} . :a :r :c {| <http://example.org/u#conf> 0.7 |} ."));
    sandbox.exits(2, "fabox convert two.ttl --degree-property conf", &["two.ttl", "give the full IRI"]);
    sandbox.exits(2, "fabox convert star.ttl --degree-property 'a b'", &["not an absolute IRI"]);
}
