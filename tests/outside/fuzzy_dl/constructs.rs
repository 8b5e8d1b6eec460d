//! The reasoner's answer for each construct that we write, against one worked out from its definition.

use super::{answers_of_each, answers_with, label, sandbox};
use crate::support::command::{Sandbox, project};
use crate::support::text::{abox, document, local, ontology};
use crate::support::{Random, for_seeds, pick};
use fabox::{Options, WriteOptions};

/// The axioms, the facts as [`abox`] takes them, and the queries, each with its answer.
/// A query `a C` asks for an individual in a class, and `a b r` for an edge.
type Case = (String, &'static str, &'static str);

fn case(axioms: impl Into<String>, facts: &'static str, queries: &'static str) -> Case {
    (axioms.into().replace("^int", "^^xsd:integer").replace("^dec", "^^xsd:decimal"), facts, queries)
}

/// `E` is defined as `class`.
fn defined(class: &str, facts: &'static str, queries: &'static str) -> Case {
    case(format!("EquivalentClasses(:E {class})"), facts, queries)
}

const AB: &str = "a A 0.8, a B 0.4";
const EDGE: &str = "a r b 0.7, b A 0.8";

/// What is the same for the minimum and for the bounded difference.
fn in_any_logic() -> Vec<Case> {
    let reaches = "EquivalentClasses(:E ObjectSomeValuesFrom(:r :A))";
    vec![
        case("SubClassOf(:A :B) SubClassOf(owl:Thing :T)", "a A 0.8", "a B 0.8, a T 1, a C 0"),
        case("EquivalentClasses(:A :B :C)", "a C 0.8", "a A 0.8, a B 0.8"),
        case("SubClassOf(~0 :A :B)", "a A 0.8", "a B 0"),
        case("SubClassOf(:A owl:Nothing)", "a A 0.1", "a B inconsistent"),
        case("DisjointClasses(:A :B)", AB, "a A inconsistent"),
        case("DisjointClasses(:B ObjectSomeValuesFrom(:r :A))", "a r b 1, b A 0.1, a B 0.1", "a A inconsistent"),
        case("DisjointClasses(:B ObjectHasValue(:r :b))", "a r b 0.7, b B 0.1", "a b r 0.7"),
        case("DisjointUnion(:U :A :B)", "a A 0.3, a U 0.8, b B 0.6", "a A 0.8, b U 0.6"),
        case("SameIndividual(:a :b)", "b A 0.8", "a A 0.8"),
        case("SubObjectPropertyOf(:r :s) EquivalentObjectProperties(:s :t)", EDGE, "a b t 0.7, b a t 0"),
        case(
            "InverseObjectProperties(:r :s) SubObjectPropertyOf(ObjectInverseOf(:r) :t)",
            EDGE,
            "b a s 0.7, b a t 0.7",
        ),
        case("SymmetricObjectProperty(:r)", EDGE, "b a r 0.7"),
        case(format!("ReflexiveObjectProperty(:r) {reaches}"), "a A 0.8", "a E 0.8"),
        case("ObjectPropertyDomain(:r :D) ObjectPropertyRange(:r :R)", EDGE, "a D 0.7, b R 0.7, a R 0"),
        case("FunctionalObjectProperty(:r) ClassAssertion(ObjectSomeValuesFrom(:r :B) :a)", EDGE, "b B 1"),
        case(
            "InverseFunctionalObjectProperty(:r) ClassAssertion(ObjectSomeValuesFrom(ObjectInverseOf(:r) :B) :b)",
            EDGE,
            "a B 1",
        ),
        case("SubClassOf(:A ObjectHasValue(:r :b))", "a A 0.8", "a b r 0.8"),
        case("SubClassOf(:A ObjectHasSelf(:r))", "a A 0.8", "a a r 0.8"),
        case("SubClassOf(ObjectHasValue(:r :b) :E)", "a r b 0.7, c r a 1", "a E 0.7, c E 0"),
        case("SubClassOf(ObjectIntersectionOf(:B ObjectHasValue(:r :b)) :E)", "a r b 0.7, a B 1", "a E 0.7"),
        defined("ObjectHasValue(:r :b)", "a r b 0.7, c r a 1", "a E 0.7, c E 0, a b r 0.7"),
        case(
            "SubClassOf(ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectSomeValuesFrom(:r :A)) :E)",
            "a r b 1, b A 1, b B 0.4",
            "a E 0.4",
        ),
        defined(
            "ObjectIntersectionOf(ObjectHasValue(:r :c) ObjectSomeValuesFrom(:r :A))",
            "a r b 1, b A 1, b r c 1, c A 1",
            "a E 0, b E 1",
        ),
        case(
            "EquivalentClasses(:F ObjectSomeValuesFrom(:r :A)) SubClassOf(:F :E) SubClassOf(ObjectUnionOf(:F :B) :G)",
            "a r b 1, b A 0.8",
            "a E 0.8, a G 0.8",
        ),
        defined("ObjectMinCardinality(0 :r :A)", EDGE, "b E 1"),
        defined("ObjectComplementOf(:A)", "a E 0.7, a A 0.4", "a A inconsistent"),
        case("NegativeObjectPropertyAssertion(~0.5 :r :a :b)", EDGE, "a A inconsistent"),
        case("NegativeObjectPropertyAssertion(~0.3 :r :a :b)", EDGE, "b A 0.8"),
    ]
}

fn in_zadeh() -> Vec<Case> {
    vec![
        defined("ObjectIntersectionOf(:A :B)", AB, "a E 0.4"),
        defined("ObjectUnionOf(:A :B)", AB, "a E 0.8"),
        defined("ObjectUnionOf(ObjectIntersectionOf(:A :B) ObjectIntersectionOf(:C :D))", AB, "a E 0.4"),
        case(
            "SubClassOf(:A ObjectUnionOf(ObjectIntersectionOf(:C :D) ObjectIntersectionOf(:C :E)))",
            AB,
            "a C 0.8, a D 0",
        ),
        defined("ObjectSomeValuesFrom(:r :A)", EDGE, "a E 0.7, b E 0"),
        defined("ObjectMinCardinality(1 ObjectInverseOf(:r) :B)", "a r b 0.7, a B 0.6", "b E 0.6"),
        case("SubClassOf(:B ObjectAllValuesFrom(:r :C))", "a r b 0.7, a B 0.6", "b C 0.6"),
        case("SubClassOf(:B ObjectMaxCardinality(0 :r :A))", "a r b 0.7, b A 0.8, a B 0.6", "a A inconsistent"),
        case("TransitiveObjectProperty(:r)", "a r b 0.7, b r c 0.6", "a c r 0.6"),
        case(
            "SubClassOf(~0.6 :A :C) SubClassOf(~0.6 :B :D) SubClassOf(~0.3 owl:Thing :T)",
            AB,
            "a C 0.6, a D 0.4, a T 0.3",
        ),
        case("SubClassOf(~0.6 ObjectIntersectionOf(:A ObjectUnionOf(:B :X)) :C)", AB, "a C 0.4"),
        case("SubClassOf(~0.6 ObjectUnionOf(ObjectSomeValuesFrom(:r :A) :X) :C)", EDGE, "a C 0.6, b C 0"),
        case("SubClassOf(~0.1 ObjectSomeValuesFrom(:r :A) owl:Nothing)", EDGE, "a C inconsistent"),
    ]
}

fn in_lukasiewicz() -> Vec<Case> {
    vec![
        defined("ObjectIntersectionOf(:A :B)", AB, "a E 0.2"),
        defined("ObjectUnionOf(:B :C)", "a B 0.4, a C 0.3", "a E 0.7"),
        defined("ObjectSomeValuesFrom(:r :A)", EDGE, "a E 0.5"),
        case("SubClassOf(:B ObjectAllValuesFrom(:r :C))", "a r b 0.7, a B 0.6", "b C 0.3"),
        case("TransitiveObjectProperty(:r)", "a r b 0.7, b r c 0.6", "a c r 0.3"),
        case("SubClassOf(~0.6 :A :C)", AB, "a C 0.4"),
        case("SubObjectPropertyOf(~0.6 :r :s)", EDGE, "a b s 0.3"),
    ]
}

fn in_classical() -> Vec<Case> {
    vec![
        case("SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)", "a A 1", "a D 1, a B 0"),
        case("DisjointClasses(:B ObjectSomeValuesFrom(:r :A))", "a r b 1, b A 1, a B 1", "a A inconsistent"),
    ]
}

/// `a`, `b` and `c` have the three values, and `E` is defined as `class`.
fn with_values(values: [&str; 3], class: &str, more: &str, queries: &'static str) -> Case {
    let assertions =
        ["a", "b", "c"].iter().zip(values).map(|(name, value)| format!("DataPropertyAssertion(:p :{name} {value})"));
    let axioms =
        format!("FunctionalDataProperty(:p) EquivalentClasses(:E {class}) {more} {}", assertions.collect::<String>());
    case(axioms, "", queries)
}

fn of_data() -> Vec<Case> {
    let integers = [r#""-2"^int"#, r#""3"^int"#, r#""6"^int"#];
    let reals = [r#""2.5"^dec"#, r#""3"^dec"#, r#""3.25"^dec"#];
    let texts = [r#""ant""#, r#""two words""#, r#""two words"@en"#];
    let truths = [r#""true"^^xsd:boolean"#, r#""0"^^xsd:boolean"#, r#""1"^^xsd:boolean"#];
    let some = |range: &str| format!("DataSomeValuesFrom(:p {range})");
    let facets = |datatype: &str, facets: &str| some(&format!("DatatypeRestriction(xsd:{datatype} {facets})"));
    let fuzzy =
        |xml: &str, queries| with_values(integers, &some(":D"), &label("D", &format!("<Datatype {xml}/>")), queries);
    let low = label("Low", "<Datatype type='leftshoulder' a='2' b='7'/>");
    let very_low = label("very", "<Modifier type='linear' c='3'/>")
        + &label("D", "<Datatype type='modified' modifier='very' base='Low'/>");
    vec![
        with_values(integers, r#"DataHasValue(:p "03"^int)"#, "", "a E 0, b E 1, c E 0"),
        with_values(texts, r#"DataHasValue(:p "two words")"#, "", "a E 0, b E 1, c E 0"),
        with_values(truths, r#"DataHasValue(:p "true"^^xsd:boolean)"#, "", "a E 1, b E 0, c E 1"),
        with_values(truths, &some("xsd:boolean"), "Declaration(NamedIndividual(:d))", "a E 1, b E 1, d E 0"),
        with_values([r#""3""#, r#""3"^int"#, r#""+3"^int"#], r#"DataHasValue(:p "3"^int)"#, "", "a E 0, b E 1, c E 1"),
        with_values(integers, &some("xsd:nonNegativeInteger"), "", "a E 0, b E 1"),
        with_values(integers, &some("xsd:negativeInteger"), "", "a E 1, b E 0"),
        with_values(reals, &some("rdfs:Literal"), "Declaration(NamedIndividual(:d))", "a E 1, d E 0"),
        with_values(
            integers,
            &facets("integer", r#"xsd:minExclusive "-2"^int xsd:maxExclusive "6"^int"#),
            "",
            "a E 0, b E 1, c E 0",
        ),
        with_values(reals, &facets("decimal", r#"xsd:minInclusive "3"^dec"#), "", "a E 0, b E 1, c E 1"),
        with_values(reals, &facets("decimal", r#"xsd:minExclusive "3"^dec"#), "", "a E 0, b E 0, c E 1"),
        with_values(reals, &facets("decimal", r#"xsd:maxExclusive "3"^dec"#), "", "a E 1, b E 0, c E 0"),
        with_values(integers, &some(r#"DataOneOf("-2"^int "6"^int)"#), "", "a E 1, b E 0, c E 1"),
        with_values(
            integers,
            &some(r#"DataUnionOf(xsd:negativeInteger DataOneOf("3"^int))"#),
            "",
            "a E 1, b E 1, c E 0",
        ),
        with_values(
            integers,
            &some(":D"),
            "DatatypeDefinition(:D DataIntersectionOf(xsd:byte xsd:positiveInteger))",
            "a E 0, b E 1",
        ),
        with_values(integers, ":X", "DataPropertyDomain(:p :D)", "a D 1"),
        with_values(integers, ":X", "DataPropertyRange(:p xsd:positiveInteger)", "a E inconsistent"),
        with_values(integers, ":X", r#"NegativeDataPropertyAssertion(:p :a "3"^int)"#, "a E 0"),
        with_values(integers, ":X", r#"NegativeDataPropertyAssertion(:p :b "3"^int)"#, "a E inconsistent"),
        with_values(
            [r#""2000000000"^int"#, r#""2000000001"^int"#, r#""0"^int"#],
            &facets("long", r#"xsd:minInclusive "2000000001"^int"#),
            "",
            "a E 0, b E 1",
        ),
        // The range must leave open what the ontology does.
        with_values(
            integers,
            &facets("integer", r#"xsd:maxInclusive "6"^int"#),
            &format!("ClassAssertion({} :d)", some("xsd:integer")),
            "c E 1, d E 0",
        ),
        with_values(
            integers,
            &some("xsd:positiveInteger"),
            r#"SubClassOf(:A DataHasValue(:p "4"^int)) ClassAssertion(:A :d)"#,
            "d E 1",
        ),
        fuzzy("type='leftshoulder' a='2' b='7'", "a E 1, b E 0.8, c E 0.2"),
        fuzzy("type='rightshoulder' a='0' b='5'", "a E 0, b E 0.6, c E 1"),
        fuzzy("type='triangular' a='2' b='4' c='9'", "a E 0, b E 0.5, c E 0.6"),
        fuzzy("type='trapezoidal' a='-3' b='1' c='4' d='8'", "a E 0.25, b E 1, c E 0.5"),
        fuzzy("type='crisp' a='3' b='5'", "a E 0, b E 1, c E 0"),
        with_values(integers, &some(":D"), &format!("{low}{very_low}"), "a E 1, b E 0.4"),
        with_values(integers, "DataAllValuesFrom(:p :Low)", &low, "b E 0.8, c E 0.2"),
    ]
}

/// `a` is 0.8 in `A` and 0.4 in `B`, and `b` the other way round.
fn of_labels() -> Vec<Case> {
    let concept =
        |xml: &str, more: &str, queries| case(label("E", xml) + more, "a A 0.8, a B 0.4, b A 0.4, b B 0.8", queries);
    let weighted = |kind: &str, [first, second]: [f64; 2], queries| {
        let part = |weight, base| format!("<Concept type='weighted' value='{weight}' base='{base}'/>");
        concept(&format!("<Concept type='{kind}'>{}{}</Concept>", part(first, "A"), part(second, "B")), "", queries)
    };
    let names = "<Names><Name>A</Name><Name>B</Name></Names>";
    let ranked = |kind: &str, [first, second]: [f64; 2], queries| {
        let weights = format!("<Weights><Weight>{first}</Weight><Weight>{second}</Weight></Weights>");
        concept(&format!("<Concept type='{kind}'>{weights}{names}</Concept>"), "", queries)
    };
    let modified = "<Concept type='modified' modifier='m' base='A'/>";
    let exactly = "ClassAssertion(~0.2 ObjectComplementOf(:A) :a)";
    vec![
        concept(modified, &label("m", "<Modifier type='linear' c='3'/>"), "a E 0.4, b E 0.133"),
        concept(
            modified,
            &(label("m", "<Modifier type='triangular' a='0.5' b='0.9' c='1'/>") + exactly),
            "a E 0.75, b E 0",
        ),
        concept("<Concept type='weighted' value='0.25' base='A'/>", "", "a E 0.2, b E 0.1"),
        concept("<Concept type='weighted' value='0.5' base='A'/>", "ClassAssertion(~0.3 :E :c)", "c A 0.6"),
        concept("<Concept type='weighted' value='0.8' base='C'/>", "SubClassOf(:E :C)", "a C 0"),
        weighted("weightedSum", [0.75, 0.25], "a E 0.7, b E 0.5"),
        weighted("weightedSumZero", [0.75, 0.25], "a E 0.7, b E 0.5"),
        weighted("weightedMaximum", [0.6, 1.0], "a E 0.6, b E 0.8"),
        weighted("weightedMinimum", [1.0, 0.5], "a E 0.5, b E 0.4"),
        ranked("owa", [0.7, 0.3], "a E 0.68, b E 0.68"),
        ranked("choquet", [0.3, 1.0], "a E 0.52, b E 0.52"),
        ranked("sugeno", [0.6, 1.0], "a E 0.6, b E 0.8"),
        ranked("quasisugeno", [0.9, 1.0], "a E 0.7, b E 0.8"),
        concept(
            &format!("<Concept type='qowa' quantifier='Most'>{names}</Concept>"),
            &label("Most", "<Datatype type='rightshoulder' a='0.25' b='0.75'/>"),
            "a E 0.6",
        ),
    ]
}

/// Appends the queries to a file, and returns the answers that they should get.
fn ask(sandbox: &Sandbox, file: &str, queries: &str) -> String {
    let (mut text, mut answers) = (sandbox.read(file), Vec::new());
    for (query, answer) in queries.split(", ").map(|it| it.rsplit_once(' ').unwrap()) {
        let keyword = if query.split(' ').count() == 3 { "min-related?" } else { "min-instance?" };
        text += &format!("({keyword} {query})\n");
        answers.push(answer);
    }
    sandbox.write(file, text);
    answers.join(" ")
}

/// Without this, the runs with shuffled operands could pass because nothing is shuffled.
pub fn shuffling_finds_a_premise_that_has_an_order() {
    let sandbox = sandbox();
    let files: Vec<_> = (0..12).map(|copy| format!("{copy}.fdl")).collect();
    let text = "(define-fuzzy-logic zadeh) (implies (and A B C) E) (instance a (and A B C)) (min-instance? a E)";
    files.iter().for_each(|file| sandbox.write(file, text));
    assert!(answers_with(&sandbox, "--shuffle", &files).contains(&"0".to_owned()));
}

#[track_caller]
fn assert_answers(sandbox: &Sandbox, files: &[String], expected: &[String]) {
    for flags in ["", "--shuffle"] {
        let found = answers_with(sandbox, flags, files);
        let wrong = (0..files.len()).filter(|&at| found[at] != expected[at]);
        let wrong: Vec<_> = wrong
            .map(|at| format!("{}gives {}, not {}\n", sandbox.read(&files[at]), found[at], expected[at]))
            .collect();
        assert!(wrong.is_empty(), "{} wrong with the flags {flags:?}:\n{}", wrong.len(), wrong.join("\n"));
    }
}

pub fn each_gets_the_right_answer() {
    let sandbox = sandbox();
    let shared = || [in_any_logic(), of_data(), of_labels()].concat();
    let tables = [
        ("zadeh", [shared(), in_zadeh()].concat()),
        ("lukasiewicz", [shared(), in_lukasiewicz()].concat()),
        ("classical", in_classical()),
    ];
    let (mut files, mut expected) = (Vec::new(), Vec::new());
    for (logic, cases) in tables {
        let declaration = format!("Annotation(:fuzzyLabel \"<fuzzyOwl2><FuzzyLogic logic='{logic}'/></fuzzyOwl2>\")");
        for (axioms, facts, queries) in cases {
            let file = format!("{}.fdl", files.len());
            sandbox.write("case.ofn", document(&format!("{declaration} {axioms} {}", abox(facts))));
            sandbox.ok(&format!("fabox convert case.ofn --strict -o {file} || ! cat case.ofn"));
            expected.push(ask(&sandbox, &file, queries));
            files.push(file);
        }
    }
    assert_answers(&sandbox, &files, &expected);
}

/// A concept of `and`, `or` and `some`: in functional syntax, and in that of `fabox query`.
fn random_concept(random: &mut Random, depth: usize) -> [String; 2] {
    let kind = if depth == 0 { "name" } else { pick(random, &["name", "and", "and", "or", "or", "some"]) };
    if kind == "name" {
        let name = pick(random, &["A", "B", "C", "D"]);
        return [format!(":{name}"), name.to_owned()];
    }
    let [owl, query] = random_concept(random, depth - 1);
    if kind == "some" {
        return [format!("ObjectSomeValuesFrom(:r {owl})"), format!("(r some {query})")];
    }
    let [more_owl, more_query] = random_concept(random, depth - 1);
    let constructor = if kind == "and" { "Intersection" } else { "Union" };
    [format!("Object{constructor}Of({owl} {more_owl})"), format!("({query} {kind} {more_query})")]
}

/// The reasoner's normal form is faulty, so nested connectives need care. Without other axioms, such a
/// concept has the degree that it has in the data.
pub fn nested_connectives_get_the_degree_of_the_data() {
    let sandbox = sandbox();
    let (mut files, mut expected) = (Vec::new(), Vec::new());
    for_seeds(200, |random| {
        let [owl, query] = random_concept(random, 3);
        let is_classical = pick(random, &[false, false, true]);
        let degrees: &[f64] = if is_classical { &[0.0, 1.0, 1.0] } else { &[0.0, 0.2, 0.4, 0.6, 0.8, 1.0] };
        let facts = ["a A", "a B", "a C", "a D", "b A", "b B", "b C", "b D", "a r b", "b r a"];
        let facts = abox(&facts.map(|fact| format!("{fact} {},", pick(random, degrees))).concat());
        let graded = "Annotation(:fuzzyLabel \"<fuzzyOwl2><Degree value='0.7'/></fuzzyOwl2>\")";
        let (axiom, asking, most) = match pick(random, &["inclusion", "graded", "equivalence", "question"]) {
            "graded" if !is_classical => (format!("SubClassOf({graded} {owl} :E)"), "E", 0.7),
            "inclusion" | "graded" => (format!("SubClassOf({owl} :E)"), "E", 1.0),
            "equivalence" => (format!("EquivalentClasses(:E {owl})"), "E", 1.0),
            _ => (String::new(), query.as_str(), 1.0),
        };
        let logic = if is_classical {
            "Annotation(:fuzzyLabel \"<fuzzyOwl2><FuzzyLogic logic='classical'/></fuzzyOwl2>\")"
        } else {
            ""
        };
        let data = ontology(&facts);
        let answer = data.query(&query, &Options::default()).unwrap();
        let degree = answer.rows().find(|(name, _)| local(name) == "a").map_or(0.0, |(_, degree)| degree.value());
        let mut text = Vec::new();
        let whole = ontology(&format!("{logic} {axiom} {facts}"));
        assert_eq!(whole.write_instance_query("a", asking, &WriteOptions::default(), &mut text).unwrap(), []);
        files.push(format!("{}.fdl", files.len()));
        sandbox.write(&files[files.len() - 1], text);
        expected.push(degree.min(most).to_string());
    });
    assert_answers(&sandbox, &files, &expected);
}

/// The others are losses, as the main suite checks.
pub fn each_case_gets_the_right_answer() {
    let sandbox = sandbox();
    let (mut files, mut expected) = (Vec::new(), Vec::new());
    for (name, queries) in [
        ("owa", "a S 0.7"),
        ("graded-subclass", "a B 0.3"),
        ("positive-integer", "a Pos 0"),
        ("language-tag", "a E 0"),
        ("large-integer", "a E 0"),
        ("unordered-points", "a A 1"),
        ("classical-with-datatype", "a A 1"),
    ] {
        let (case, file) = (project(&format!("tests/cases/fuzzydl/{name}.ofn")), format!("{name}.fdl"));
        sandbox.ok(&format!("fabox convert '{}' -o {file}", case.display()));
        expected.push(ask(&sandbox, &file, queries));
        files.push(file);
    }
    assert_answers(&sandbox, &files, &expected);
}

/// The constructs that the reader spells in another way, because OWL has no word for them.
pub fn each_that_is_read_keeps_its_answer_through_owl() {
    let sandbox = sandbox();
    let facts = "(instance a A 0.8) (instance a B 0.7) (instance a (not C) 0.9) (related a b s 0.9) (instance b A)
        (range p *real* 0 10) (instance a (= p 3) 0.5) (define-modifier very linear-modifier(3))
        (define-fuzzy-concept Low left-shoulder(0, 10, 2, 7)) (define-fuzzy-number-range 0 10) (define-fuzzy-number N (2, 4, 6))";
    let (mut files, mut originals) = (Vec::new(), Vec::new());
    for (logic, statement) in [
        ("lukasiewicz", "(implies (g-and A B) E)"),
        ("lukasiewicz", "(implies (g-or A B) E)"),
        ("lukasiewicz", "(implies (and A A B) E)"),
        ("lukasiewicz", "(instance a (implies A E) 0.9)"),
        ("lukasiewicz", "(instance a (kd-implies A E) 0.6)"),
        ("lukasiewicz", "(g-implies A E 0.6)"),
        ("lukasiewicz", "(kd-implies A E 0.6)"),
        ("lukasiewicz", "(z-implies A E 0.6)"),
        ("lukasiewicz", "(disjoint-union E A D)"),
        ("lukasiewicz", "(define-fuzzy-similarity s) (implies (ua s A) E)"),
        ("lukasiewicz", "(define-truth-constant quite 0.7) (instance a E quite)"),
        ("zadeh", "(implies A E 0.6)"),
        ("zadeh", "(g-implies A E 0.6)"),
        ("zadeh", "(kd-implies A E 0.6)"),
        ("zadeh", "(implies (very (and A B)) E)"),
        ("zadeh", "(implies (some p (very Low)) E)"),
        ("zadeh", "(implies (some p N) E)"),
        ("zadeh", "(implies (<= p 3) E)"),
        ("zadeh", "(implies (w-sum (0.5 (not C)) (0.5 (some s A))) E)"),
    ] {
        let file = format!("{}.fdl", files.len());
        sandbox.write(
            &format!("in-{file}"),
            format!("(define-fuzzy-logic {logic}) {facts} {statement} (min-instance? a E)"),
        );
        sandbox.ok(&format!("fabox convert in-{file} --strict --to owl-xml | fabox convert - --strict -o {file}"));
        originals.push(format!("in-{file}"));
        files.push(file);
    }
    let expected = answers_of_each(&sandbox, &originals);
    assert!(expected.iter().all(|answer| answer.parse::<f64>().is_ok_and(|degree| degree > 0.0)), "{expected:?}");
    assert_answers(&sandbox, &files, &expected);
}
