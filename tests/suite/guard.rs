//! Each row of the guard's table, each kind of pin, imports, and the choice of the method.

use crate::support::command::{Sandbox, assert_mentions};
use crate::support::text::{abox, document, facts, keeping, listed, local, ontology, representative, written};
use fabox::{Action, Logic, Method, Options, Pin, Report};

/// For each role: two targets that only their sources tell apart.
const TWINS: &str = "a A 1, a r b 1, c r d 1, a s e 1, c s f 1, e E 1, f E 1";

pub fn closed_world() -> Options {
    let mut options = Options::default();
    options.closed_world = true;
    options
}

fn report(axioms: &str, options: &Options) -> Report {
    ontology(&(abox(TWINS) + axioms)).minimize(options).unwrap().report
}

pub fn merges(text: &str, options: &Options, first: &str, second: &str) -> bool {
    let minimized = ontology(text).minimize(options).unwrap();
    representative(&minimized, first) == representative(&minimized, second)
}

/// The guard takes `action` for the role r alone: its targets stay apart, and those of s merge.
#[track_caller]
fn check_acts_on_r(axioms: &str, action: Action) {
    let text = abox(TWINS) + axioms;
    let decisions: Vec<_> =
        report(axioms, &Options::default()).guard.iter().map(|it| (it.action, local(&it.subject).to_owned())).collect();
    assert_eq!(decisions, [(action, "r".to_owned())], "{axioms}");
    assert!(!merges(&text, &Options::default(), "b", "d") && merges(&text, &Options::default(), "e", "f"), "{axioms}");
    assert!(merges(&text, &closed_world(), "b", "d"), "{axioms}");
}

pub fn definition(entity: &str, xml: &str) -> String {
    format!("AnnotationAssertion(:fuzzyLabel :{entity} \"<fuzzyOwl2 fuzzyType='concept'>{xml}</fuzzyOwl2>\")")
}

#[test]
fn knowledge_that_flows_to_a_target_turns_that_inverse_on() {
    for axioms in [
        "SubClassOf(:A ObjectAllValuesFrom(:r :B))",
        "SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) :A) :B)",
        "SubClassOf(ObjectHasValue(ObjectInverseOf(:r) :a) :B)",
        "SubClassOf(:B ObjectComplementOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) :A)))",
        "EquivalentClasses(:B ObjectSomeValuesFrom(ObjectInverseOf(:r) :A))",
        "DisjointClasses(:B ObjectSomeValuesFrom(ObjectInverseOf(:r) :A))",
        "ClassAssertion(ObjectAllValuesFrom(:r :B) :a)",
        "DataPropertyDomain(:p ObjectAllValuesFrom(:r :B))",
        "InverseObjectProperties(:q :r)",
        "InverseObjectProperties(ObjectInverseOf(:q) ObjectInverseOf(:r))",
        "SymmetricObjectProperty(:r)",
        "SubObjectPropertyOf(:r ObjectInverseOf(:q))",
        "EquivalentObjectProperties(:q ObjectInverseOf(:r))",
        "SubObjectPropertyOf(ObjectPropertyChain(ObjectInverseOf(:r) :s) :q)",
        "ObjectPropertyRange(:r :B)",
        "ObjectPropertyDomain(ObjectInverseOf(:r) :B)",
        "SubObjectPropertyOf(:r :q) SubObjectPropertyOf(:q :p) SymmetricObjectProperty(:p)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :p) :q) SubClassOf(:A ObjectAllValuesFrom(:q :B))",
        &format!("SymmetricObjectProperty(:q) {}", definition("q", "<Role type='modified' modifier='very' base='r'/>")),
    ] {
        check_acts_on_r(axioms, Action::InverseOn);
    }
}

#[test]
fn knowledge_that_flows_to_a_source_needs_nothing() {
    for axioms in [
        "SubClassOf(ObjectSomeValuesFrom(:r :A) :B)",
        "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :B))",
        "SubClassOf(:A ObjectAllValuesFrom(ObjectInverseOf(:r) :B))",
        "SubClassOf(ObjectUnionOf(:A :B) ObjectComplementOf(:C))",
        "ObjectPropertyDomain(:r :B) TransitiveObjectProperty(:r) ReflexiveObjectProperty(:r)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :q) SubObjectPropertyOf(:r owl:topObjectProperty)",
        "SubObjectPropertyOf(:q :r) SymmetricObjectProperty(:q) FunctionalDataProperty(:p)",
    ] {
        let report = report(axioms, &Options::default());
        assert_eq!((report.guard.len(), report.warnings.len(), report.after.individuals), (0, 0, 4), "{axioms}");
    }
}

#[test]
fn a_range_that_every_target_has_needs_nothing() {
    let action =
        |axioms: &str| report(&format!("ObjectPropertyRange(:r :B) {axioms}"), &Options::default()).guard[0].action;
    let both = abox("b C 1, d C 1");
    assert_eq!(action(&abox("b B 1, d B 1")), Action::RangeMet);
    assert_eq!(
        action(&format!("{both} SubClassOf(:C :D) EquivalentClasses(:D ObjectIntersectionOf(:B :F))")),
        Action::RangeMet
    );
    assert!(merges(
        &format!("{} {both} SubClassOf(:C :B) ObjectPropertyRange(:r :B)", abox(TWINS)),
        &Options::default(),
        "b",
        "d"
    ));
    for unmet in [
        abox("b B 1"),
        abox("b B 1, d B 0.9"),
        format!("{both} SubClassOf(~0.9 :C :B)"),
        format!("{both} SubClassOf(:C :B) SubObjectPropertyOf(:s :r)"),
        format!("{both} SubClassOf(:C :B) SubObjectPropertyOf(ObjectPropertyChain(:r :q) :r)"),
    ] {
        assert_eq!(action(&unmet), Action::InverseOn, "{unmet}");
    }
}

#[test]
fn a_role_that_is_compared_pins_both_ends() {
    for axioms in [
        "IrreflexiveObjectProperty(:r)",
        "AsymmetricObjectProperty(:r)",
        "DisjointObjectProperties(:r :q)",
        "SubClassOf(ObjectHasSelf(:r) :B)",
        "HasKey(:A (:r) ())",
        "SubObjectPropertyOf(:r :q) IrreflexiveObjectProperty(:q)",
    ] {
        check_acts_on_r(axioms, Action::Pinned);
        assert_eq!(report(axioms, &Options::default()).pins[&Pin::Counted], 4, "{axioms}");
    }
}

#[test]
fn a_limit_of_one_needs_only_the_inverse_until_it_may_be_exceeded() {
    for (limit, second) in [
        ("SubClassOf(:A ObjectMaxCardinality(1 ObjectInverseOf(:r)))", abox("g r b 1")),
        ("ClassAssertion(ObjectExactCardinality(1 :r :B) :a)", abox("a r g 1")),
        ("FunctionalObjectProperty(:r)", "SubClassOf(:A ObjectHasValue(:r :o))".to_owned()),
        ("FunctionalObjectProperty(:r)", "SubClassOf(:A ObjectHasSelf(:r))".to_owned()),
        ("FunctionalObjectProperty(:r)", abox("g r h 0.5")),
        ("InverseFunctionalObjectProperty(:r)", abox("g r b 1")),
        ("SubObjectPropertyOf(:r :q) FunctionalObjectProperty(:q)", abox("a r g 1")),
    ] {
        check_acts_on_r(limit, Action::InverseOn);
        assert!(report(limit, &Options::default()).pins.is_empty(), "{limit}");
        check_acts_on_r(&format!("{limit} {second}"), Action::Pinned);
    }
}

#[test]
fn counts_that_amount_to_some_need_no_pin() {
    for axioms in [
        "SubClassOf(:A ObjectMinCardinality(3 :r :B))",
        "SubClassOf(ObjectMinCardinality(1 :r :A) :B)",
        "SubClassOf(:B ObjectMaxCardinality(0 :r :A))",
        "SubClassOf(:A ObjectHasSelf(:r))",
    ] {
        let report = report(axioms, &Options::default());
        assert_eq!((report.guard.len(), report.pins.len(), report.after.individuals), (0, 0, 4), "{axioms}");
    }
}

#[test]
fn a_pin_for_a_count_keeps_only_what_a_kept_individual_needs() {
    let text = abox("a r b 1, a r c 1, c C 1, x r y 1") + "FunctionalObjectProperty(:r)";
    let minimized = ontology(&text).minimize(&keeping("b")).unwrap();
    assert_eq!(facts(&minimized.ontology), listed("a r b 1, a r c 1, c C 1"));
}

#[test]
fn a_key_pins_the_holders_of_its_values() {
    let text = r#"HasKey(:A () (:p)) SubDataPropertyOf(:q :p) DataPropertyAssertion(:q :a "1") DataPropertyAssertion(:q :b "1")"#;
    assert!(!merges(text, &Options::default(), "a", "b") && merges(text, &closed_world(), "a", "b"));
}

#[test]
fn each_kind_of_pin_holds_without_the_guard_too() {
    let twins = abox("a A 1, b A 1, k K 1");
    assert!(merges(&twins, &closed_world(), "a", "b"));
    for (axiom, pin) in [
        ("SubClassOf(ObjectOneOf(:b) :B)", Pin::Nominal),
        ("ClassAssertion(ObjectHasValue(:r :b) :k)", Pin::Nominal),
        (&definition("B", "<Concept type='nominal' value='0.5' individual='b'/>"), Pin::Nominal),
        ("DifferentIndividuals(:b :k)", Pin::Different),
        ("NegativeObjectPropertyAssertion(:r :k :b)", Pin::NegativeAssertion),
        (r#"NegativeDataPropertyAssertion(:p :b "1")"#, Pin::NegativeAssertion),
        ("DLSafeRule(Body(ClassAtom(:A :b)) Head(ClassAtom(:B :b)))", Pin::Rule),
        (r#"DLSafeRule(Body(DataPropertyAtom(:p :b "1")) Head())"#, Pin::Unknown),
    ] {
        let text = format!("{twins} {axiom}");
        assert!(!merges(&text, &closed_world(), "a", "b"), "{axiom}");
        let minimized = ontology(&text).minimize(&keeping("k")).unwrap();
        assert_eq!(representative(&minimized, "b").as_deref(), Some("b"), "{axiom} keeps it");
        assert!(minimized.report.pins.contains_key(&pin), "{axiom}");
    }
    let described = ontology(r#"Annotation(:creator _:someone) DataPropertyAssertion(:name _:someone "N")"#)
        .minimize(&closed_world())
        .unwrap();
    assert_eq!((described.report.after.assertions, described.report.pins[&Pin::AnnotationValue]), (1, 1));
}

#[test]
fn a_punned_name_merges_with_nothing_but_may_be_dropped() {
    for axiom in ["SubClassOf(:b :B)", "ObjectPropertyAssertion(:b :k :k)"] {
        let text = format!(r#"{} {axiom} AnnotationAssertion(rdfs:label :b "bee")"#, abox("a A 1, b A 1, k K 1"));
        assert!(!merges(&text, &closed_world(), "a", "b"), "{axiom}");
        let minimized = ontology(&text).minimize(&keeping("k")).unwrap();
        assert_eq!((representative(&minimized, "b"), minimized.report.pins[&Pin::Punned]), (None, 1), "{axiom}");
        assert!(written(&minimized.ontology, "functional").contains("bee"), "the term keeps its label");
        assert!(ontology(&text).verify(&minimized.ontology, None, &keeping("k")).unwrap().is_same());
    }
}

#[test]
fn the_declared_logic_chooses_the_method() {
    let declaring = |logic: &str| {
        format!("Annotation(:fuzzyLabel \"<fuzzyOWL2 fuzzyType='ontology'><Fuzzylogic logic='{logic}'/></fuzzyOWL2>\")")
    };
    for (logic, method) in [
        ("goedel", Method::Minimal),
        ("Gödel", Method::Minimal),
        ("zadeh", Method::Crisp),
        ("Lukasiewicz", Method::Crisp),
        ("classical", Method::Crisp),
        ("'", Method::Crisp),
    ] {
        assert_eq!(report(&declaring(logic), &Options::default()).method(), method, "{logic}");
    }
    assert_mentions(
        &report(&declaring("zadeh"), &Options::default()).summary(),
        &["crisp because the logic is zadeh", "--logic goedel"],
    );
    let mut options = Options::default();
    options.logic = Some(Logic::Product);
    assert_eq!(report("", &options).method(), Method::Crisp);
    options.logic = Some(Logic::Goedel);
    assert_eq!(report(&declaring("zadeh"), &options).method(), Method::Minimal);

    let sandbox = Sandbox::new();
    sandbox.write("z.ofn", document(&(declaring("zadeh") + &abox(TWINS))));
    sandbox.exits(2, "fabox minimize z.ofn --gamma 0.5 --closed-world", &["z.ofn", "minimal only", "--logic goedel"]);
    sandbox.exits(
        0,
        "fabox minimize z.ofn --method minimal --closed-world",
        &["warning: the method minimal keeps answers under Gödel logic only"],
    );
}

#[test]
fn strict_refuses_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("in.ofn", document(&format!("Import(<urn:missing>) {}", abox(TWINS))));
    assert_eq!(
        sandbox.exits(1, "fabox minimize in.ofn --strict --map map.tsv", &["was not read", "--strict refuses"]).stdout,
        ""
    );
    assert!(!sandbox.path("map.tsv").exists());
    sandbox.ok("fabox minimize in.ofn --strict --closed-world");
}

#[test]
fn imports_are_found_among_local_files() {
    let sandbox = Sandbox::new();
    let catalog = |file: &str| {
        format!(
            r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="http://elsewhere.example/box" uri="{file}"/></catalog>"#
        )
    };
    let schema = "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix : <http://example.org/t#> .
        <http://elsewhere.example/box> a owl:Ontology ; owl:imports <http://example.org/t>, <more.ttl> . :r a owl:SymmetricProperty .";
    sandbox.write("lib/the box.ttl", schema);
    sandbox.write("lib/more.ttl", "@prefix : <http://example.org/t#> . <> <http://www.w3.org/2002/07/owl#imports> <the%20box.ttl> ; a <http://www.w3.org/2002/07/owl#Ontology> . :f a :F .");
    sandbox.write("in.ofn", document(&format!("Import(<http://elsewhere.example/box>) {}", abox(TWINS))));
    sandbox.write("relative.ofn", document(&format!("Import(<lib/the%20box.ttl>) {}", abox(TWINS))));
    let found = ["inverse on for r, because of SymmetricObjectProperty(r)", "1 individual pinned: named in an import"];

    let missing =
        sandbox.exits(0, "fabox inspect in.ofn", &["all inverses on", "http://elsewhere.example/box", "--catalog"]);
    assert_mentions(&missing.stdout, &["minimal                6"]);
    sandbox.exits(1, "fabox minimize in.ofn --strict", &["was not read"]);
    assert_mentions(&sandbox.ok("fabox inspect in.ofn --closed-world").stdout, &["minimal                4"]);

    sandbox.write("lib/catalog.xml", catalog("the%20box.ttl"));
    sandbox.exits(0, "fabox inspect in.ofn --catalog lib/catalog.xml", &found);
    sandbox.exits(0, "fabox inspect relative.ofn", &found);
    sandbox.write("catalog-v001.xml", catalog("lib/the box.ttl"));
    assert!(!sandbox.exits(0, "fabox inspect in.ofn", &found).stdout.contains("Warnings"));
    let result = sandbox.ok("fabox minimize in.ofn --strict").stdout;
    assert!(result.contains("Import(<http://elsewhere.example/box>)") && !result.contains("Symmetric"));
    assert_eq!(sandbox.read("lib/the box.ttl"), schema);

    sandbox.write("lib/more.ttl", "@prefix broken");
    sandbox.exits(0, "fabox minimize in.ofn", &["more.ttl, line 1", "all inverses are on"]);
    sandbox.exits(2, "fabox minimize in.ofn --catalog nowhere.xml", &["nowhere.xml"]);
}

#[test]
fn an_import_says_which_properties_are_annotations() {
    let sandbox = Sandbox::new();
    let head = "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix : <http://example.org/t#> .";
    sandbox.write("box.ttl", format!("{head} :seen a owl:AnnotationProperty ."));
    sandbox.write(
        "in.ttl",
        format!("{head} <> a owl:Ontology ; owl:imports <box.ttl> . :a a :A ; :seen 1 . :b a :A ; :seen 2 ."),
    );
    sandbox.exits(
        0,
        "mkdir out && fabox minimize in.ttl -o out/small.ttl && fabox verify in.ttl out/small.ttl",
        &["2 -> 1 individual"],
    );
}
