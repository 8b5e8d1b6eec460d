//! `verify` and `explain` against the naive oracle, and their concepts against `query`.

use crate::support::command::{Sandbox, assert_mentions};
use crate::support::model::{CONCEPTS, DEGREES, Language, Model, ROLES};
use crate::support::text::{abox, answers, document, keeping, number, ontology, representative};
use crate::support::{Random, for_seeds, oracle, pick};
use fabox::{Input, Method, Options, ReadOptions};
use rand::RngExt;

fn random_case(random: &mut Random) -> (Model, Language, Options) {
    let model = Model::random(random);
    let mut language = Language::random_for_options(random, model.size);
    let method = pick(random, &[Method::Minimal, Method::Minimal, Method::Crisp, Method::Universal]);
    language.gamma = if method == Method::Minimal { language.gamma } else { 1.0 };
    let mut options = language.options();
    options.method = Some(method);
    (model, language, options)
}

fn relation(
    left: &Model,
    right: &Model,
    language: &Language,
    options: &Options,
    names: &[(usize, usize)],
) -> oracle::Relation {
    let greatest =
        if options.method == Some(Method::Crisp) { oracle::crisp_bisimulation } else { oracle::fuzzy_bisimulation };
    greatest(left, right, language, names)
}

/// A concept may use only what the options preserve.
fn assert_in_language(concept: &str, options: &Options) {
    let allowed = [
        ("inverse", options.inverse),
        ("{", options.nominals),
        ("delta", options.method == Some(Method::Crisp)),
        ("universal", options.method == Some(Method::Universal)),
    ];
    assert!(allowed.iter().all(|&(word, is_allowed)| is_allowed || !concept.contains(word)), "{concept}");
}

fn damage(random: &mut Random, model: &mut Model) {
    let [x, y] = [(); 2].map(|()| random.random_range(0..model.size));
    let edge = model.edges.keys().nth(random.random_range(0..=model.edges.len())).copied();
    match (random.random_range(0..5), edge) {
        (0, Some(edge)) => model.edges.remove(&edge),
        (1, Some(edge)) => model.edges.insert(edge, pick(random, &DEGREES)),
        (2, Some(edge)) => model.edges.remove(&edge).and_then(|degree| model.edges.insert((edge.0, edge.1, y), degree)),
        (3, _) => model.labels.insert((x, random.random_range(0..CONCEPTS)), pick(random, &DEGREES)),
        _ => model.edges.insert((x, random.random_range(0..ROLES), y), pick(random, &DEGREES)),
    };
}

#[test]
fn verify_agrees_with_the_oracle_on_correct_and_damaged_reductions() {
    let (mut harmless, mut harmful, mut concepts) = (0, 0, 0);
    for_seeds(2_500, |random| {
        let (model, language, options) = random_case(random);
        let original = ontology(&model.axioms());
        let minimized = original.clone().minimize(&options).unwrap();
        assert!(original.verify(&minimized.ontology, None, &options).unwrap().is_same());

        // The members of the result get new numbers from 0, under names that only the map explains.
        let after = |x: usize| representative(&minimized, &format!("x{x}")).map(|name| number(&name));
        let members: Vec<usize> = (0..model.size).filter(|&x| after(x) == Some(x)).collect();
        let new = |x: usize| members.binary_search(&x).unwrap();
        let result = Model::of(&minimized.ontology, model.size);
        let mut damaged = Model {
            size: members.len(),
            labels: result.labels.iter().map(|(&(x, concept), &degree)| ((new(x), concept), degree)).collect(),
            edges: result.edges.iter().map(|(&(x, role, y), &degree)| ((new(x), role, new(y)), degree)).collect(),
        };
        damage(random, &mut damaged);
        let counterpart = |x| new(after(x).unwrap());
        let links =
            language.kept.iter().map(|&x| format!("SameIndividual(:x{x} :y{})", counterpart(x))).collect::<String>();
        let reduced = ontology(&(damaged.axioms().replace(":x", ":y") + &links));

        let z = relation(&model, &damaged, &language, &options, &language.named_pairs(counterpart));
        let is_total = (0..model.size).all(|x| z[x].contains(&1.0))
            && (0..damaged.size).all(|y| z.iter().any(|row| row[y] == 1.0));
        let is_same = language.kept.iter().all(|&x| z[x][counterpart(x)] >= language.gamma)
            && (is_total || options.method != Some(Method::Universal));
        let verdict = original.verify(&reduced, None, &options).unwrap();
        assert_eq!(verdict.is_same(), is_same, "{model:?}\n{damaged:?}\n{options:?}");
        *if is_same { &mut harmless } else { &mut harmful } += 1;

        if let Some((name, (concept, claimed))) =
            verdict.example.and_then(|(name, difference)| Some((name, difference.concept?)))
        {
            assert_in_language(&concept, &options);
            let rows = reduced.query(&concept, &options).unwrap();
            let in_reduced = rows.rows().find(|(other, _)| *other == name).map_or(0.0, |(_, degree)| degree.value());
            let found = [answers(&original, &concept, model.size)[number(&name)], in_reduced];
            assert_eq!(found, claimed.map(|degree| degree.value()), "{concept}");
            assert_ne!(found[0].min(language.gamma), found[1].min(language.gamma), "{concept}");
            concepts += 1;
        }
    });
    assert!(
        harmless > 200 && harmful > 1_000 && concepts * 100 > harmful * 99,
        "{harmless} harmless, {harmful} harmful, {concepts} concepts"
    );
}

#[test]
fn explain_agrees_with_the_oracle_and_with_query() {
    let (mut apart, mut concepts, mut nested) = (0, 0, 0);
    for_seeds(2_000, |random| {
        let (model, language, options) = random_case(random);
        let (original, z) =
            (ontology(&model.axioms()), relation(&model, &model, &language, &options, &language.named_pairs(|x| x)));
        for _ in 0..4 {
            let [x, y] = [(); 2].map(|()| random.random_range(0..model.size));
            let explanation = original.explain(&format!("x{x}"), &format!("x{y}"), &options).unwrap();
            assert_eq!((explanation.likeness.value(), explanation.difference.is_some()), (z[x][y], z[x][y] < 1.0));
            apart += usize::from(z[x][y] < 1.0);
            if let Some((concept, claimed)) = explanation.difference.and_then(|difference| difference.concept) {
                assert_in_language(&concept, &options);
                let degrees = answers(&original, &concept, model.size);
                assert_eq!([degrees[x], degrees[y]], claimed.map(|degree| degree.value()), "{concept}");
                assert_ne!(degrees[x], degrees[y], "{concept}\n{model:?}");
                assert!(options.method == Some(Method::Crisp) || degrees[x].min(degrees[y]) == z[x][y], "{concept}");
                concepts += 1;
                nested += usize::from(concept.matches("some").count() > 1);
            }
        }
    });
    assert!(concepts * 100 > apart * 99 && nested > 100, "{apart} apart, {concepts} concepts, {nested} nested");
}

#[test]
fn explain_names_a_data_value_a_complex_class_or_a_pin() {
    for (axioms, concept, note) in [
        (
            r#"DataPropertyAssertion(:age :c "7"^^xsd:integer)"#,
            r#"r some (age value "7"^^xsd:integer)"#,
            "data value is a cause: --ignore age",
        ),
        (
            r#"DataPropertyAssertion(:name :c "a \"b\" \\ c"@en)"#,
            r#"r some (name value "a \"b\" \\ c"@en)"#,
            "data value",
        ),
        (
            "ClassAssertion(ObjectUnionOf(:B :A) :c)",
            "r some `ObjectUnionOf(<http://example.org/t#A> <http://example.org/t#B>)`",
            "complex class",
        ),
        ("DifferentIndividuals(:c :z)", "r some {c}", "pin is a cause: c is named in DifferentIndividuals"),
    ] {
        let explanation =
            ontology(&(abox("a r c 0.5, b r d 0.5") + axioms)).explain("a", "b", &Options::default()).unwrap();
        assert_mentions(&explanation.to_string(), &[&format!("Concept: {concept}\n  a: 0.5\n  b: 0\n"), note]);
    }
}

#[test]
fn a_long_difference_is_given_as_a_chain() {
    let chains: String = (0..5_000).map(|it| format!("a{it} r a{0} 1, b{it} r b{0} 1,", it + 1)).collect();
    let difference = ontology(&abox(&(chains + "a5000 A 0.9, b5000 A 0.4")))
        .explain("a0", "b0", &Options::default())
        .unwrap()
        .difference
        .unwrap();
    assert_eq!((difference.concept.as_ref(), difference.chain.len()), (None, 13));
    assert_mentions(
        &difference.to_string(),
        &["a0 has r a1 to 1", "… 4989 more steps …", "a5000 has A to 0.9, and b5000 to 0.4."],
    );
}

#[test]
fn verify_takes_the_guards_language() {
    let tbox = "SubClassOf(:A ObjectAllValuesFrom(:r :B))";
    let original = ontology(&(abox("a A 1, a r b 1, c r d 1") + tbox));
    let reduced = ontology(&(abox("a A 1, a r b 1, c r b 1") + tbox + "SameIndividual(:b :d)"));
    let mut options = Options::default();
    assert_mentions(&original.verify(&reduced, None, &options).unwrap().to_string(), &["Different", "inverse r some"]);
    options.closed_world = true;
    assert!(original.verify(&reduced, None, &options).unwrap().is_same());
}

#[test]
fn verify_compares_the_other_axioms() {
    let verdict =
        |before: &str, after: &str| ontology(before).verify(&ontology(after), None, &Options::default()).unwrap();
    assert!(
        verdict(
            "EquivalentClasses(:A :B ObjectUnionOf(:C :D))",
            "EquivalentClasses(ObjectUnionOf(:D :C) :A) EquivalentClasses(:B :A) Declaration(Class(:A))"
        )
        .is_same()
    );
    assert_eq!(verdict("SubClassOf(:A :B)", "").missing_axioms, ["SubClassOf(A B)"]);
    assert_eq!(verdict("", "SubClassOf(:A :B)").added_axioms, ["SubClassOf(A B)"]);
    for (before, after) in [
        ("SubClassOf(~0.5 :A :B)", "SubClassOf(~0.6 :A :B)"),
        ("Declaration(Class(:A))", ""),
        (r#"AnnotationAssertion(rdfs:label :A "a")"#, ""),
    ] {
        assert!(!verdict(before, after).is_same(), "{before}");
    }
}

#[test]
fn verify_finds_merged_names_in_three_ways() {
    let sandbox = Sandbox::new();
    for (merged, map) in [("same-as", ""), ("annotation", ""), ("omit", "--map map.tsv")] {
        sandbox.exits(0, &format!("fabox minimize ontologies/community.owx --merged {merged} {map} -o small.ttl && fabox verify ontologies/community.owx small.ttl {map}"), &["Same"]);
    }
    sandbox.exits(1, "fabox verify ontologies/community.owx small.ttl", &["community#bo", "--map"]);
    sandbox.write(
        "map.tsv",
        sandbox
            .read("map.tsv")
            .replace("#bo\thttp://example.org/community#ann", "#bo\thttp://example.org/community#gus"),
    );
    sandbox.exits(
        1,
        "fabox verify ontologies/community.owx small.ttl --map map.tsv",
        &["1 of 9", "community#bo", "Concept: knows some 1\n  original: 0.8\n  reduced: 0.6"],
    );
    sandbox.write("map.tsv", "a\tb\n");
    sandbox.exits(2, "fabox verify ontologies/community.owx small.ttl --map map.tsv", &["map.tsv, line 1", "header"]);
}

#[test]
fn verify_accepts_a_reduction_with_other_names_and_more_individuals() {
    let options = keeping("a");
    let map =
        Input::from_bytes("map", "individual;representative;degree\r\na;top;1\r\n".into(), &ReadOptions::default())
            .unwrap();
    let (original, unfolded) =
        (ontology(&abox("a r a 0.5")), ontology(&abox("top r p 0.5, p r q 0.5, q r p 0.9, stray A 1")));
    assert!(original.verify(&unfolded, Some(&map), &options).unwrap().is_same());

    // Its concept must work on a file that has lost the class altogether.
    let sandbox = Sandbox::new();
    sandbox.write("before.ofn", document(&abox("a A 0.5, a B 1")));
    sandbox.write("after.ofn", document(&abox("a B 1")));
    sandbox.exits(1, "fabox verify before.ofn after.ofn", &["Concept: <http://example.org/t#A>"]);
    assert_eq!(sandbox.ok("fabox query after.ofn '<http://example.org/t#A>'").stdout, "individual\tdegree\n");
}
