//! From an ontology to an interpretation and back, and the main job on the command line.

use crate::support::command::{Sandbox, assert_mentions, project};
use crate::support::text::{abox, document, facts, keeping, listed, local, ontology, read, sorted, through, written};
use fabox::horned_owl::model::{Component, RcStr};
use fabox::horned_owl::ontology::set::SetOntology;
use fabox::{Error, Merged, Ontology, Options, ReadOptions};

#[track_caller]
fn check(axioms: &str, options: &Options, expected: &str) {
    let original = through(&ontology(axioms), "owl-xml");
    let reduced = through(&original.clone().minimize(options).unwrap().ontology, "owl-xml");
    assert_eq!(facts(&reduced), listed(expected), "{axioms}");
    assert!(original.verify(&reduced, None, options).unwrap().is_same(), "{axioms}");
}

fn minimized_text(axioms: &str, options: &Options) -> String {
    written(
        &through(&through(&ontology(axioms), "owl-xml").minimize(options).unwrap().ontology, "owl-xml"),
        "functional",
    )
}

#[test]
fn assertions_map_to_facts() {
    let all = Options::default();
    check("ClassAssertion(:A :b) ClassAssertion(~1 :A :a)", &all, "a A 1");
    check(&abox("a A 0, a r b 0, b B 0.5, b B 0.7, b B 0.6"), &all, "b B 0.7");
    check("ClassAssertion(owl:Thing :b) ClassAssertion(:A :a) ClassAssertion(:A :b)", &all, "a A 1");
    check("ObjectPropertyAssertion(~0.5 ObjectInverseOf(:r) :a :b)", &all, "b r a 0.5");
    check(
        "ClassAssertion(ObjectIntersectionOf(:A :B) :a) ClassAssertion(ObjectIntersectionOf(:B :A) :b) ClassAssertion(:A :c)",
        &all,
        "ClassAssertion(ObjectIntersectionOf(<A> <B>) <a>) 1, c A 1",
    );
    let values = r#"DataPropertyAssertion(:p :a "1") DataPropertyAssertion(:p :b "1"^^xsd:string) DataPropertyAssertion(:p :c "2") DataPropertyAssertion(:q :d "1")"#;
    check(
        values,
        &all,
        r#"DataPropertyAssertion(<p> <a> "1") 1, DataPropertyAssertion(<p> <c> "2") 1, DataPropertyAssertion(<q> <d> "1") 1"#,
    );
    check(&format!("{} SameIndividual(:z :y)", abox("z A 0.5, y B 1, z r y 0.5")), &all, "y A 0.5, y B 1, y r y 0.5");
    check(
        &format!(
            r#"{} AnnotationAssertion(rdfs:label :a "A") AnnotationAssertion(rdfs:label :b "B")"#,
            abox("a A 1, b A 1")
        ),
        &all,
        "a A 1",
    );
}

#[test]
fn anonymous_individuals_are_unnamed_elements() {
    let text = "ObjectPropertyAssertion(~0.5 :r :a _:x) ObjectPropertyAssertion(~0.5 :r :a _:y) ClassAssertion(:A _:x) ClassAssertion(:A _:y) ClassAssertion(:B _:stray)";
    check(text, &Options::default(), "a r _:x 0.5, _:x A 1");
    check(&format!("{text} ClassAssertion(:A :named)"), &Options::default(), "a r named 0.5, named A 1");
}

#[test]
fn ignored_terms_leave_the_output() {
    let mut options = Options::default();
    options.ignore = ["B", ":r", "http://example.org/t#p", "owl:differentFrom"].map(String::from).into();
    let text = format!(
        r#"{} DataPropertyAssertion(:p :a "1") DifferentIndividuals(:a :b) SubClassOf(:B :A)"#,
        abox("a A 1, b A 1, a B 1, a r b 1")
    );
    check(&text, &options, "a A 1");
    let result = minimized_text(&text, &options);
    assert!(result.contains("SubClassOf(:B :A)") && !result.contains("Different"));
}

#[test]
fn keep_class_takes_members_of_stated_subclasses() {
    let mut options = Options::default();
    options.keep_classes = vec!["Person".into()];
    check(
        &format!("SubClassOf(:Student :Person) {}", abox("a Person 0.1, b Student 1, c Robot 1, d Person 0")),
        &options,
        "a Person 0.1, b Student 1",
    );
    assert_mentions(
        &ontology("Declaration(Class(:Person))").minimize(&options).unwrap_err().to_string(),
        &["keeps nothing"],
    );
}

#[test]
fn merged_names_are_written_in_three_ways() {
    let described = |name: &str| {
        format!(
            r#"Declaration(NamedIndividual(:{name})) AnnotationAssertion(rdfs:label :{name} "{name}") ClassAssertion(:A :{name})"#
        )
    };
    let text = ["c", "a", "b", "unkept"].map(described).concat();
    let result = |merged| {
        let mut options = keeping("c b a");
        options.merged = merged;
        sorted(
            minimized_text(&text, &options)
                .lines()
                .filter(|line| line.ends_with(')') && line.contains(" :") || line.contains("Individual(:"))
                .map(str::to_owned),
        )
    };
    let own = |name: &str| {
        format!(r#"Declaration(NamedIndividual(:{name})), AnnotationAssertion(rdfs:label :{name} "{name}"),"#)
    };
    let first = own("a") + "ClassAssertion(:A :a),";
    assert_eq!(result(Merged::SameAs), listed(&format!("{first} {} {} SameIndividual(:a :b :c)", own("b"), own("c"))));
    assert_eq!(
        result(Merged::Annotation),
        listed(&format!(
            "{first} AnnotationAssertion(<urn:fabox:mergedName> :a :b), AnnotationAssertion(<urn:fabox:mergedName> :a :c)"
        ))
    );
    assert_eq!(result(Merged::Omit), listed(&first));
}

#[test]
fn the_names_of_a_pinned_individual_stay_equal() {
    let mut options = Options::default();
    options.merged = Merged::Omit;
    assert_mentions(
        &minimized_text("SameIndividual(:a :b) SubClassOf(ObjectOneOf(:b) :B) ClassAssertion(:A :a)", &options),
        &["SameIndividual(:a :b)"],
    );
}

#[test]
fn a_surviving_assertion_keeps_its_other_annotations() {
    let edge = |note: &str, degree: &str, ends: &str| {
        format!(r#"ObjectPropertyAssertion(Annotation(rdfs:comment "{note}") ~{degree} :r {ends})"#)
    };
    let text = [
        edge("covered", "0.5", ":a :c"),
        edge("as it was", "0.5", ":a :b"),
        edge("moved and lowered", "0.9", ":z :c"),
        abox("z Z 1"),
    ]
    .concat();
    let mut options = Options::default();
    options.gamma = "0.8".parse().unwrap();
    let result = minimized_text(&text, &options);
    assert_mentions(&result, &["\"as it was\") :r :a :b)", "value=\\\"0.8\\\"", "\"moved and lowered\") :r :z :b)"]);
    assert!(!result.contains("covered"));
}

#[test]
fn a_kept_individual_without_assertions_is_declared() {
    for format in ["owl-xml", "turtle", "csv"] {
        let reduced = through(&ontology(&abox("a r b 1")), format).minimize(&keeping("b")).unwrap().ontology;
        assert_eq!(
            through(&reduced, format).individuals().map(|name| local(&name).to_owned()).collect::<Vec<_>>(),
            ["b"],
            "{format}"
        );
    }
}

#[test]
fn what_does_not_change_is_written_byte_for_byte() {
    let text = std::fs::read_to_string(project("tests/data/spellings.owx")).unwrap();
    let original = Ontology::parse(&text).unwrap();
    assert_eq!(written(&original.clone().minimize(&Options::default()).unwrap().ontology, "owl-xml"), text);

    let (start, end) =
        (text.find("\n    <ClassAssertion>").unwrap(), text.find("\n    <ObjectPropertyAssertion>").unwrap());
    let mut options = Options::default();
    options.ignore = vec!["A".into()];
    assert_eq!(
        written(&original.clone().minimize(&options).unwrap().ontology, "owl-xml"),
        [&text[..start], &text[end..]].concat()
    );

    // The reference parser of Fuzzy OWL 2 needs these three lines, under the file's own property.
    options.gamma = "0.0000001".parse().unwrap();
    let label = "<AnnotationProperty IRI=\"#fuzzyLabel\"/>\n            <Literal>&lt;fuzzyOwl2 fuzzyType=&quot;axiom&quot;&gt;\n&lt;Degree value=&quot;0.0000001&quot;/&gt;\n&lt;/fuzzyOwl2&gt;</Literal>";
    assert_mentions(
        &written(&original.minimize(&options).unwrap().ontology, "owl-xml"),
        &[label, "<!-- a comment between axioms -->"],
    );
}

#[test]
fn names_are_iris_curies_or_unique_local_names() {
    let text = "ClassAssertion(:A :alice) ClassAssertion(:A :bob) ClassAssertion(:A <http://other.example/bob>)";
    let kept = |name: &str| {
        let mut options = keeping(name);
        options.prefixes = vec![("o".into(), "http://other.example/".into())];
        ontology(text).minimize(&options).map(|minimized| minimized.ontology.individuals().collect::<String>())
    };
    for name in ["alice", ":alice", "#alice", "http://example.org/t#alice", "<http://example.org/t#alice>"] {
        assert_eq!(kept(name).unwrap(), "http://example.org/t#alice");
    }
    assert_eq!(kept("o:bob").unwrap(), "http://other.example/bob");
    assert!(matches!(kept("alcie"), Err(Error::UnknownName { nearest, .. }) if nearest == ["alice"]));
    assert!(
        matches!(kept("bob"), Err(Error::AmbiguousName { candidates, .. }) if candidates == ["http://example.org/t#bob", "http://other.example/bob"])
    );
}

#[test]
fn the_map_has_a_row_for_every_individual() {
    let sandbox = Sandbox::new();
    sandbox
        .write("in.csv", "a,r,v,0.4\na,r,w,0.7\nv,rdf:type,A,0.8\nw,rdf:type,A,0.9\nb,r,w,0.7\nstray,rdf:type,B,1\n");
    sandbox.ok("fabox minimize in.csv --keep a --keep b --map map.tsv");
    assert_eq!(
        sandbox.read("map.tsv"),
        "individual\trepresentative\tdegree\na\ta\t1\nv\tw\t0.7\nw\tw\t0.7\nb\ta\t1\nstray\t\t0\n"
    );
}

#[test]
fn a_horned_ontology_goes_in_and_comes_out() {
    let everything = Ontology::read(project("tests/data/everything.ofn")).unwrap();
    let horned: SetOntology<RcStr> = everything.to_horned().unwrap();
    assert_eq!(horned.iter().filter(|axiom| matches!(axiom.component, Component::ClassAssertion(_))).count(), 3);
    let back = Ontology::from_horned(&horned).unwrap();
    assert_eq!((facts(&back), back.iri()), (facts(&everything), everything.iri()));
    assert!(everything.verify(&back, None, &Options::default()).unwrap().is_same());
}

#[test]
fn rounding_is_on_reading_and_is_reported() {
    let mut options = ReadOptions::default();
    options.round = Some(1);
    let rounded = read(written(&ontology(&abox("a A 0.74, b A 0.66, c A 0.04, d B 0.5")), "owl-xml"), &options)
        .unwrap()
        .minimize(&Options::default())
        .unwrap();
    assert_eq!(facts(&through(&rounded.ontology, "owl-xml")), listed("a A 0.7, d B 0.5"));
    assert_mentions(&rounded.report.summary(), &["rounded to 1 decimal"]);
}

#[test]
fn data_goes_to_standard_output_and_the_summary_to_standard_error() {
    let sandbox = Sandbox::new();
    let piped = sandbox.ok("fabox minimize - --timings < ontologies/community.owx");
    assert_mentions(
        &piped.stderr,
        &["9 -> 5 individuals", "18 -> 9 assertions", "Preserved: the degree of every concept", "partition", "write"],
    );
    let in_place = sandbox.ok("fabox minimize --quiet ontologies/community.owx -o ontologies/community.owx");
    assert_eq!(
        (in_place.stdout + &in_place.stderr, sandbox.read("ontologies/community.owx")),
        (String::new(), piped.stdout.clone())
    );
    assert_eq!(
        sandbox.ok("fabox minimize ontologies/community.owx").stdout,
        piped.stdout,
        "a second run changes nothing"
    );
}

#[test]
fn bad_input_names_the_place_and_leaves_the_output() {
    let sandbox = Sandbox::new();
    let good = sandbox.read("ontologies/community.owx");
    let line_of = |needle: &str| good[..good.find(needle).unwrap()].lines().count();
    sandbox.write("degree.owx", good.replacen("0.8", "1.8", 1));
    sandbox.write("tags.owx", good.replacen("</SubClassOf>", "</Subclass>", 1));
    sandbox.write("keep.txt", "ann\nbob\n");
    sandbox.write("bad.ofn", document("\nClassAssertion(~high :A :a)"));
    sandbox.write("out.owx", "as it was");
    for (arguments, words) in [
        ("degree.owx", &[&format!("degree.owx, line {}", line_of("0.8") - 4), "\"1.8\" is not a number in [0, 1]"][..]),
        ("tags.owx", &[&format!("tags.owx, line {}", line_of("</SubClassOf>")), "malformed XML"]),
        ("bad.ofn", &["bad.ofn, line 4", "\"high\""]),
        ("ontologies/community.owx --keep anne", &["community.owx", "no individual named \"anne\"", "ann"]),
        ("ontologies/community.owx --keep-file keep.txt", &["keep.txt, line 2", "\"bob\"", "nearest names are: bo"]),
        ("ontologies/community.owx --ignore know", &["knows"]),
        ("ontologies/community.owx --gamma 0", &["above 0"]),
        ("ontologies/community.owx --gamma 0.5 --method crisp", &["minimal only"]),
        ("ontologies/community.owx --to json", &["no format named \"json\"", "turtle"]),
        ("ontologies/community.owx --map out.owx", &["would overwrite"]),
        ("ontologies/community.owx --map nowhere/map.tsv", &["nowhere/map.tsv"]),
        ("missing.owx", &["missing.owx"]),
        ("ontologies", &["--out-dir"]),
    ] {
        sandbox.exits(2, &format!("fabox minimize {arguments} -o out.owx"), words);
        assert_eq!(sandbox.read("out.owx"), "as it was");
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let sandbox = Sandbox::new();
    for ending in ["owx", "ttl", "csv"] {
        sandbox
            .ok(&format!("fabox generate --row 80 --components 4000 --degrees 100000 -o in.{ending} --keep-file keep"));
        for flags in ["--keep-file keep", "--inverse --gamma 0.5"] {
            let result = |threads| {
                sandbox.ok(&format!("fabox minimize in.{ending} {flags} --threads {threads} --map /dev/stdout")).stdout
            };
            assert!(result(1) == result(3), "{ending} {flags}");
        }
    }
}
