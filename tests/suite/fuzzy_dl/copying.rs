//! From fuzzyDL to fuzzyDL, and reading our own comments back.

use super::{EVERYTHING, converted, parsed};
use crate::support::command::{Sandbox, assert_mentions};
use crate::support::text::{abox, document, keeping, sorted};
use fabox::{Degree, Ontology, Options, WriteOptions};

fn minimized(text: &str, options: &Options) -> String {
    let (text, losses) = converted(&parsed(text).minimize(options).unwrap().ontology, "fuzzydl");
    assert_eq!(losses, [""; 0]);
    text
}

#[test]
fn a_conversion_changes_no_byte() {
    for text in [EVERYTHING, &EVERYTHING.replace('\n', "\r\n"), EVERYTHING.trim_end()] {
        assert_eq!(converted(&parsed(text), "fuzzydl"), (text.to_owned(), Vec::new()));
    }
}

#[test]
fn a_reduction_changes_only_assertions() {
    let text = "% people\n(implies   A B)\n  (instance a A 1.0)\n  (instance b A 1.0)\n(instance c A 1.0) # last\n\
        (related x % why\n b r 0.50)\n(min-instance? x (some r B))";
    let expected = "% people\n(implies   A B)\n  (instance a A 1.0)\n # last\n(related x a r 0.5)% why\n\
        (min-instance? x (some r B))\n# merged into a: b\n# merged into a: c\n";
    assert_eq!(minimized(text, &Options::default()), expected);
    assert_eq!(minimized(&text.replace('\n', "\r\n"), &Options::default()), expected.replace('\n', "\r\n"));
    assert_eq!(minimized(expected, &Options::default()), expected);
}

#[test]
fn the_individuals_of_queries_stay() {
    let text = "(instance a A) (instance b A) (instance c A) (instance d A) (min-instance? b A) (show-concepts c)";
    assert_mentions(&minimized(text, &Options::default()), &["(instance b A)", "(instance c A)", "# merged into a: d"]);
    assert_mentions(&minimized(text, &keeping("a")), &["(instance b A)", "(instance c A)"]);
}

#[test]
fn consistency_is_kept_only_where_it_is_in_doubt() {
    let text = "(range p *real* 0 9) (instance a A) (instance b (= p 1)) (sat?)";
    assert!(!minimized(text, &keeping("a")).contains("(instance b"));
    for clash in ["(instance b (= p 2))", "(instance b (= p 10))", "(instance b B) (implies B *bottom*)"] {
        assert_mentions(&minimized(&format!("{text} {clash}"), &keeping("a")), &["(instance b"]);
    }
}

#[test]
fn a_dropped_assertion_takes_its_inline_concepts_along() {
    let text = "(instance a A) (instance b (0.5 (not B)))";
    let small = minimized(text, &keeping("a"));
    assert!(!small.contains("not B"));
    assert!(parsed(text).verify(&parsed(&small), None, &keeping("a")).unwrap().is_same());
}

#[test]
fn what_a_program_adds_is_written_too() {
    let mut ontology = parsed("(instance a A) # stays");
    ontology.assert_role("http://example.org/network#a", "urn:x:knows", "urn:x:a", Degree::ONE).unwrap();
    let text = converted(&ontology, "fuzzydl").0;
    assert_mentions(&text, &["# stays\n(related a a_"]);
    assert_eq!(sorted(parsed(&text).individuals().map(Into::into)), sorted(ontology.individuals().map(Into::into)));
}

#[test]
fn rounding_and_another_logic_are_written() {
    let sandbox = Sandbox::new();
    sandbox.write("in.fdl", "(define-fuzzy-logic zadeh)\n(instance a (some  r A) 0.84)\n(instance b  B 0.5)\n");
    assert_eq!(
        sandbox.ok("fabox convert in.fdl --round 1 --logic lukasiewicz --to fuzzydl").stdout,
        "(define-fuzzy-logic lukasiewicz)\n(instance a (some r A) 0.8)\n(instance b  B 0.5)\n"
    );
}

const STUDENTS: &str = "(define-fuzzy-logic zadeh)\n(define-concept Student (some takes Course))
(related ann c1 takes 0.8)\n(related bo c2 takes 0.8)\n(related ann bo knows)\n(instance c1 Course)\n(instance c2 Course)
(instance c2 Hard)\n";

#[test]
fn questions_end_the_file_as_queries() {
    let sandbox = Sandbox::new();
    sandbox.write("in.fdl", STUDENTS);
    let small = sandbox.ok("fabox minimize in.fdl --for Student --keep ann --keep bo | tee small.fdl").stdout;
    assert_mentions(&small, &["(related ann support_", "stands for urn:fabox:support:", "# merged into ann: bo\n"]);
    assert_mentions(&small, &["# urn:fabox:question <http://example.org/network#class/Student>\n"]);
    assert!(small.ends_with("\n(min-instance? ann Student)\n") && small.matches('?').count() == 1, "{small}");
    sandbox.exits(0, "fabox verify in.fdl small.fdl --for Student --keep ann --keep bo", &["Same"]);
    assert_eq!(sandbox.ok("fabox convert small.fdl --to fuzzydl").stdout, small);
    let back =
        sandbox.ok("fabox convert small.fdl --strict --to owl-xml | fabox convert - --strict --to fuzzydl").stdout;
    assert_eq!(back.matches("(min-instance? ann Student)").count(), 1, "{back}");

    sandbox.write("asking.fdl", format!("{STUDENTS}(min-instance? bo Student)\n(min-instance? c1 Hard)\n"));
    let own = sandbox.ok("fabox minimize asking.fdl --for-queries").stdout;
    assert_eq!(own.matches('?').count(), 2, "{own}");
    let both = sandbox.ok("fabox minimize asking.fdl --for Student").stdout;
    assert_eq!(both.matches("(min-instance? bo Student)").count(), 1, "{both}");
}

/// Names that have to be changed, in two namespaces, with values that need a comment.
fn odd_names() -> String {
    let axioms = r#"EquivalentClasses(:Good ObjectSomeValuesFrom(ObjectInverseOf(:r) :and)) SubClassOf(~0.5 :Good <urn:x:plain>)
        DataPropertyAssertion(:p :zoë "two words"@en) DataPropertyAssertion(:n :zoë "7"^^xsd:integer)
        ClassAssertion(:Good <http://example.org/o#zo%C3%AB>) ClassAssertion(:Good <mailto:a@b>) ClassAssertion(:Good :é)
        SubClassOf(DataSomeValuesFrom(:n xsd:integer) :Counted)
        ClassAssertion(ObjectIntersectionOf(:A ObjectUnionOf(:B :C)) :é)"#;
    document(&format!("{axioms} {}", abox("7 and 1, 7 r a 0.5, 7 r b 0.5, plain A 1")))
}

#[test]
fn an_owl_file_is_verified_against_its_reduction_in_fuzzy_dl() {
    let sandbox = Sandbox::new();
    sandbox.write("in.ofn", odd_names());
    for flags in [
        "",
        "--logic lukasiewicz",
        "--logic zadeh",
        "--keep plain",
        "--for Good",
        "--for-classes",
        "--for 'n some <= -900'",
        "--for '(A and Good) or (A and r some A)'",
    ] {
        sandbox.exits(
            0,
            &format!("fabox minimize in.ofn {flags} -o small.fdl && fabox verify in.ofn small.fdl {flags}"),
            &["Same"],
        );
    }
    sandbox.ok("fabox minimize in.ofn -o small.fdl");
    for (right, wrong) in [("r 0.5", "r 0.4"), ("g-implies", "l-implies"), ("*integer* 7 7", "*integer* 8 9")] {
        sandbox.write("wrong.fdl", sandbox.read("small.fdl").replace(right, wrong));
        sandbox.exits(1, "fabox verify in.ofn wrong.fdl", &[]);
    }
}

#[test]
fn named_parts_do_not_mislead_verify() {
    let sandbox = Sandbox::new();
    let both = "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :A) ObjectSomeValuesFrom(:r :B))";
    let facts = abox("a r b 0.5, b r a 0.5, a A 0.5, b A 0.5");
    sandbox.write("in.ofn", document(&format!("EquivalentClasses(:E {both}) {facts}")));
    sandbox.write("in.fdl", "(define-fuzzy-logic zadeh) (instance a A) (instance a B) (instance b C)");
    for (input, flags) in [("in.ofn", "--logic lukasiewicz"), ("in.fdl", "--for '(A and B) or (A and C)'")] {
        sandbox.exits(0, &format!("fabox minimize {input} {flags} --to fuzzydl | tee {input}.fdl"), &["Part_"]);
        sandbox.exits(0, &format!("fabox verify {input} {input}.fdl {flags}"), &["Same"]);
    }
    assert_mentions(&sandbox.read("in.ofn.fdl"), &["# merged into a"]);
    sandbox.write("wrong.fdl", sandbox.read("in.ofn.fdl").replace("(implies (some r B)", "(implies (some r A)"));
    sandbox.exits(1, "fabox verify in.ofn wrong.fdl --logic lukasiewicz", &["Different"]);
}

#[test]
fn names_come_back_from_the_comments() {
    let sandbox = Sandbox::new();
    sandbox.write("in.ofn", odd_names());
    let names =
        |ontology: Ontology| sorted(ontology.individuals().filter(|it| !it.starts_with("urn:fabox:")).map(Into::into));
    let small = sandbox.ok("fabox minimize in.ofn --for-classes --to fuzzydl").stdout;
    assert!(small.is_ascii());
    assert_eq!(names(parsed(&small)), names(parsed(&odd_names())));

    // As version 0.1.0 wrote it.
    let released = "(define-fuzzy-logic zadeh)\n(instance zo_ C_and 1)\n(instance ann A 1)\n# merged into ann: http://e.org/#bo\n\
        # C_and stands for http://e.org/#and\n# zo_ stands for http://e.org/#zo%C3%AB\n# NC stands for North Carolina\n";
    assert_eq!(names(parsed(released)), ["http://e.org/#ann", "http://e.org/#bo", "http://e.org/#zoë"]);
    assert_mentions(&converted(&parsed(released), "n-triples").0, &["<http://e.org/#and>", "owl#sameAs"]);
    assert_eq!(names(parsed(&minimized(released, &keeping("bo")))), ["http://e.org/#bo"]);

    let revived = parsed(&format!("{released}(instance bo B)"));
    assert_mentions(&revived.warnings()[0], &["line 4", "in use"]);
    assert!(!converted(&revived, "n-triples").0.contains("sameAs"));
}

#[test]
fn queries_are_carried_through_owl() {
    let queries = "(sat?)\n(max-instance? it_s (g-implies A (some p Low)))\n(min-instance? it_s (= n x))\n(sat?)\n";
    let text = format!(
        "(range p *real* 0 9) (range n *string*) (define-fuzzy-concept Low crisp(0, 9, 0, 1)) {}",
        queries.replace('_', "'")
    );
    for format in ["owl-xml", "turtle"] {
        let (owl, losses) = converted(&parsed(&text), format);
        let (back, more) = converted(&parsed(&owl), "fuzzydl");
        assert!(back.ends_with(queries) && losses.is_empty() && more.is_empty(), "{back}{losses:?}{more:?}");
    }
    assert_eq!(converted(&parsed("(max-var? x) (show-language)"), "owl-xml").1.len(), 1);
}

#[test]
fn one_query_replaces_the_others() {
    let ontology = parsed(&format!("{STUDENTS}(sat?)\n"));
    let ask = |concept| {
        let mut text = Vec::new();
        let losses = ontology.write_instance_query("bo", concept, &WriteOptions::default(), &mut text);
        losses.map(|losses| (String::from_utf8(text).unwrap(), losses.len()))
    };
    assert_eq!(ask("takes some Hard").unwrap(), (format!("{STUDENTS}(min-instance? bo (some takes Hard))\n"), 0));
    assert_mentions(&ask("not Hard").unwrap_err().to_string(), &["and, or and some"]);
    assert_mentions(&ask("knows* some Hard").unwrap_err().to_string(), &["cannot ask"]);
}
