//! Which reduction each ontology gets, and that a retraction is one.

use crate::guard::{closed_world, definition, merges};
use crate::support::command::{Sandbox, assert_mentions, project};
use crate::support::model::Model;
use crate::support::text::{abox, document, facts, keeping, listed, number, ontology, representative};
use crate::support::{degree, for_seeds};
use fabox::{Logic, Method, Minimized, Ontology, Options, Safety};
use rand::RngExt;

const FACTS: &str = "a A 1, a r b 1, c r d 1, a s e 1, c s f 1, e E 1, f E 0.5";
const CROSSING: &str = "SubClassOf(ObjectAllValuesFrom(:r0 :A0) :N)";

#[track_caller]
fn check_row(expected: Safety, logic: Logic, axioms: &[&str]) {
    let mut options = Options::default();
    options.logic = Some(logic);
    for axioms in axioms {
        let report = ontology(&(abox(FACTS) + axioms)).minimize(&options).unwrap().report;
        assert_eq!((report.safety.unwrap().kind, report.warnings), (expected, Vec::new()), "{axioms}");
    }
}

#[test]
fn each_construct_has_its_row() {
    let sum = definition("S", "<Concept type='weightedSum'><Concept type='weighted' value='0.5' base='B'/></Concept>");
    let peak = definition("about", "<Modifier type='triangular' a='0' b='0.5' c='1'/>")
        + &definition("M", "<Concept type='modified' modifier='about' base='A'/>");
    let both = "SubClassOf(:A ObjectIntersectionOf(:B :C))";
    let qualified = "SubClassOf(:A ObjectSomeValuesFrom(:r :B))";
    check_row(
        Safety::LeastModel,
        Logic::Goedel,
        &[
            both,
            qualified,
            "SubClassOf(:A DataSomeValuesFrom(:p xsd:integer))",
            "EquivalentClasses(:A DataSomeValuesFrom(:p xsd:integer))",
            "SubClassOf(:A ObjectOneOf(:b))",
            &definition("B", "<Concept type='weighted' value='0.5' base='A'/>"),
        ],
    );
    check_row(Safety::LeastModel, Logic::Zadeh, &[both, qualified]);
    check_row(
        Safety::DormantChoices,
        Logic::Goedel,
        &[
            "SubClassOf(:Unused ObjectUnionOf(ObjectSomeValuesFrom(:r :B) :C))",
            "EquivalentClasses(:N ObjectUnionOf(:A ObjectSomeValuesFrom(:r :N)))",
            "SubClassOf(ObjectIntersectionOf(:Unused ObjectAllValuesFrom(:r :A)) :B)",
            &sum,
        ],
    );
    check_row(
        Safety::LocalChoices,
        Logic::Goedel,
        &[
            "SubClassOf(:A ObjectUnionOf(:B :C))",
            "EquivalentClasses(:B ObjectComplementOf(:A))",
            "ObjectPropertyRange(:r ObjectUnionOf(:B :C))",
            "SubClassOf(DataAllValuesFrom(:p xsd:integer) :B)",
            "DisjointUnion(:A :B :C)",
            "ClassAssertion(ObjectUnionOf(:B :C) :a)",
            "EquivalentClasses(:N ObjectUnionOf(:B :C)) SubClassOf(:A :N)",
            &format!("{sum} SubClassOf(:A :S)"),
            &peak,
        ],
    );
    check_row(Safety::LocalChoices, Logic::Lukasiewicz, &[both]);
    check_row(Safety::Retraction, Logic::Product, &[qualified]);
    check_row(
        Safety::Retraction,
        Logic::Goedel,
        &[
            "SubClassOf(ObjectAllValuesFrom(:r :A) :B)",
            "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(ObjectSomeValuesFrom(:r :B) :D)",
            "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B ObjectAllValuesFrom(:r :D))",
            "SubClassOf(:A ObjectUnionOf(:B ObjectSomeValuesFrom(:r :C)))",
            "SubClassOf(ObjectMinCardinality(2 :r) :B)",
            "SubClassOf(:A ObjectMaxCardinality(2 :q))",
            "SubClassOf(:A ObjectOneOf(:a :c))",
            "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))",
            r#"DLSafeRule(Body(DataPropertyAtom(:p :a "1")) Head(ClassAtom(:B :a)))"#,
            "SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :B)",
            &definition("B", "<Concept"),
        ],
    );
}

#[test]
fn arithmetic_is_no_choice_where_every_degree_is_one() {
    let mut options = Options::default();
    options.logic = Some(Logic::Lukasiewicz);
    let text = abox("a A 1") + "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C)))";
    assert_eq!(ontology(&text).minimize(&options).unwrap().report.safety.unwrap().kind, Safety::DormantChoices);
}

#[test]
fn individuals_that_choose_stay_apart_where_one_concept_reaches_both() {
    let with = |facts| abox(facts) + "SubClassOf(:P ObjectUnionOf(:A :B))" + &abox("a P 1, b P 1");
    // Merging would put x into (r some A) or (s some B).
    assert!(!merges(&with("x r a 1, x s b 1"), &Options::default(), "a", "b"));
    assert!(!merges(&with("a r b 1, b r a 1"), &Options::default(), "a", "b"));
    assert!(merges(&with("x r a 1, y s b 1"), &Options::default(), "a", "b"));
    assert!(merges(&with("x r a 1, x r b 1"), &Options::default(), "a", "b"));
    assert!(merges(&with("x r a 1, x s a 1, y r b 1, y s b 1"), &Options::default(), "a", "b"));
}

#[test]
fn safety_wins_over_the_method_and_gamma() {
    let graded = abox("a r b 0.5, b A 0.9, c r d 0.5, d A 0.6");
    let weighted = definition("B", "<Concept type='weighted' value='0.5' base='A'/>");
    for (axioms, logic, reason) in [
        ("", Logic::Zadeh, "the logic is zadeh"),
        (&weighted, Logic::Goedel, "defines B computes with degrees"),
        ("SubClassOf(:A ObjectUnionOf(:B :C))", Logic::Goedel, "choices"),
    ] {
        let mut options = Options::default();
        (options.method, options.gamma, options.logic) = (Some(Method::Minimal), degree(0.4), Some(logic));
        let minimized = ontology(&format!("{graded} {axioms}")).minimize(&options).unwrap();
        assert_eq!(facts(&minimized.ontology), facts(&ontology(&graded)));
        assert_eq!((minimized.report.method(), minimized.report.warnings.len()), (Method::Crisp, 0));
        assert_mentions(&minimized.report.summary(), &["Safety wins: --method minimal with --gamma 0.4", reason]);
    }
}

#[test]
fn the_summary_and_the_reports_name_the_row_and_its_price() {
    let sandbox = Sandbox::new();
    sandbox.write("in.ofn", document(&(abox("a r0 b 1, b r0 a 1") + CROSSING)));
    let words = ["SubClassOf(ObjectAllValuesFrom(r0 A0) N)", "a retraction", "--closed-world would give 1 individual"];
    sandbox.exits(0, "fabox minimize in.ofn --strict -o out.ofn --report r.json --report r.html", &words);
    sandbox.exits(0, "fabox inspect in.ofn", &words);
    assert_mentions(&sandbox.read("r.html"), &words);
    assert_mentions(&sandbox.read("r.json"), &[r#""kind": "retraction""#, r#""closed_world_individuals": 1"#]);
}

fn case(name: &str, options: &Options) -> Minimized {
    let minimized =
        Ontology::read(project(&format!("tests/cases/guard/{name}.ofn"))).unwrap().minimize(options).unwrap();
    assert_eq!(minimized.report.warnings, [""; 0], "{name}");
    minimized
}

#[test]
fn what_changed_a_reasoners_answer_stays_apart() {
    for (name, first, second) in [
        ("data-facets", "a", "b"),
        ("data-boolean", "a", "b"),
        ("key-anonymous", "a", "_:n"),
        ("and-right-lukasiewicz", "a", "b"),
        ("range-met-and-lukasiewicz", "a", "b"),
        ("range-met-only-zadeh", "a", "b"),
        ("triangular-zadeh", "a", "b"),
        ("unused-only", "a", "b"),
        ("anon-forest", "_:x", "_:y"),
    ] {
        let merges = |options| {
            let minimized = case(name, &options);
            representative(&minimized, first) == representative(&minimized, second)
        };
        assert!(!merges(Options::default()) && merges(closed_world()), "{name}");
    }
}

#[test]
fn what_a_key_or_the_top_property_ties_to_a_kept_individual_stays() {
    assert_eq!(facts(&case("key-derived", &keeping("a")).ontology), listed("a A 1, b A 1, b B 1"));
    assert_eq!(facts(&case("top-inverse", &keeping("a")).ontology), listed("a C 1, b A 1"));
}

#[test]
fn a_complement_in_a_reasoners_query_is_kept_only_if_it_has_a_name() {
    assert_eq!(case("query-not", &Options::default()).report.after.individuals, 2);
    let named = std::fs::read_to_string(project("tests/cases/guard/query-not.ofn")).unwrap();
    let named = named.replace("Ontology(", "Ontology(EquivalentClasses(:Asked ObjectComplementOf(:A))");
    assert_eq!(Ontology::parse(&named).unwrap().minimize(&Options::default()).unwrap().report.after.individuals, 3);
}

#[test]
fn a_nominal_that_learns_from_its_neighbours_keeps_them() {
    let dropped = |axioms: &str| {
        let minimized = ontology(&(abox("a A 1, k K 1") + axioms)).minimize(&keeping("k")).unwrap();
        representative(&minimized, "a").is_none()
    };
    assert!(dropped("SubClassOf(:A ObjectHasValue(:r :k))"));
    assert!(!dropped("SubClassOf(:A ObjectHasValue(:r :k)) ObjectPropertyRange(:r :B)"));
    assert!(!dropped("SubClassOf(:A ObjectHasValue(ObjectInverseOf(:r) :k))"));
    assert!(!dropped("SubClassOf(:A ObjectOneOf(:k))"));
}

#[test]
fn anonymous_individuals_merge_along_with_their_owners_or_where_the_input_is_no_forest() {
    let size = |edges: &str| {
        let axioms = edges.split(',').map(|edge| format!("ObjectPropertyAssertion({edge})"));
        ontology(&axioms.collect::<String>()).minimize(&Options::default()).unwrap().report.after.individuals
    };
    assert_eq!(size(":r :a _:x, :r :b _:y, :s :c _:z"), 4);
    assert_eq!(size(":r :a _:x, :s :a _:x, :s :c _:z"), 3);
}

/// Whether some map from `from` to `to` takes `fixed.0` to `fixed.1` and lowers no degree.
fn maps_into(from: &Model, members: &[usize], to: &Model, fixed: (usize, usize)) -> bool {
    fn extend(from: &Model, members: &[usize], to: &Model, map: &mut Vec<(usize, usize)>) -> bool {
        let image = |x: usize| map.iter().find(|pair| pair.0 == x).map(|pair| pair.1);
        let labels_hold = from.labels.iter().all(|(&(x, concept), degree)| {
            image(x).is_none_or(|x| to.labels.get(&(x, concept)).unwrap_or(&0.0) >= degree)
        });
        let edges_hold = from.edges.iter().all(|(&(x, role, y), degree)| {
            image(x).zip(image(y)).is_none_or(|(x, y)| to.edges.get(&(x, role, y)).unwrap_or(&0.0) >= degree)
        });
        let next = members.iter().copied().find(|&member| image(member).is_none());
        labels_hold
            && edges_hold
            && next.is_none_or(|next| {
                (0..to.size).any(|candidate| {
                    map.push((next, candidate));
                    let found = extend(from, members, to, map);
                    map.pop();
                    found
                })
            })
    }
    extend(from, members, to, &mut vec![fixed])
}

/// Two copies of a model, with some edges crossed over between them.
fn cover(random: &mut crate::support::Random) -> Model {
    let base = Model::random(random);
    let half = base.size.min(4);
    let mut model = Model { size: 2 * half, ..Model::default() };
    for (&(x, concept), &degree) in base.labels.iter().filter(|((x, _), _)| *x < half) {
        model.labels.extend([((x, concept), degree), ((x + half, concept), degree)]);
    }
    for (&(x, role, y), &degree) in base.edges.iter().filter(|((x, _, y), _)| *x.max(y) < half) {
        let shift = if random.random_bool(0.3) { half } else { 0 };
        model.edges.extend([((x, role, y + shift), degree), ((x + half, role, y + half - shift), degree)]);
    }
    model
}

#[test]
fn a_retraction_and_its_input_map_into_each_other() {
    let (mut shrunk, mut pinned) = (0, 0);
    for_seeds(400, |random| {
        let before = cover(random);
        let mut options = Options::default();
        options.method = Some(crate::support::pick(random, Method::ALL));
        let original = ontology(&(before.axioms() + CROSSING));
        let minimized = original.clone().minimize(&options).unwrap();
        assert!(original.verify(&minimized.ontology, None, &options).unwrap().is_same());
        let after = Model::of(&minimized.ontology, before.size);
        let map: Vec<(usize, usize)> =
            minimized.map().map(|(name, it)| (number(&name), number(&it.unwrap().0))).collect();
        let (all, left): (Vec<usize>, Vec<usize>) = map.iter().copied().unzip();
        for &(individual, representative) in &map {
            assert!(maps_into(&before, &all, &after, (individual, representative)));
            assert!(maps_into(&after, &left, &before, (representative, individual)));
        }
        shrunk += usize::from(minimized.report.after.individuals < before.size);
        pinned += usize::from(!minimized.report.pins.is_empty());
    });
    assert!(shrunk > 100 && pinned > 20, "{shrunk} shrank and {pinned} needed pins");
}
