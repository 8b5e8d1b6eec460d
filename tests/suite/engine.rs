//! The partition and the three methods, against the definitions.

use crate::support::model::{Language, Model, element};
use crate::support::{degree, for_seeds, oracle};
use fabox::{Concept, Degree, Element, Goal, Interpretation, Method, Reduction, Role};
use std::collections::BTreeSet;

fn representative(reduction: &Reduction, x: usize) -> usize {
    reduction.representative(element(x)).unwrap().0.into()
}

fn assert_relation(model: &Model, goal: &Goal, expected: &oracle::Relation) {
    let interpretation = model.interpretation();
    let bisimilarity = interpretation.bisimilarity(goal).unwrap();
    let row = |x| (0..model.size).map(|y| bisimilarity.degree(element(x), element(y)).unwrap().value()).collect();
    assert_eq!(&(0..model.size).map(row).collect::<Vec<Vec<f64>>>(), expected, "{model:?}\n{goal:?}");
}

#[test]
fn minimal_agrees_with_the_definitions() {
    let (cases, mut shrunk, mut fewer_edges) = (6_000, 0, 0);
    for_seeds(cases, |random| {
        let model = Model::random(random);
        let language = Language::random(random, model.size);
        let z = oracle::fuzzy_bisimulation(&model, &model, &language, &language.named_pairs(|x| x));
        assert_relation(&model, &language.goal(), &z);

        let reduction = model.interpretation().minimize(&language.goal()).unwrap();
        let result = model.reduced(&reduction);
        let names = language.named_pairs(|x| representative(&reduction, x));
        let across = oracle::fuzzy_bisimulation(&model, &result, &language, &names);
        for (x, alike) in across.iter().enumerate() {
            let promise = reduction.representative(element(x));
            if language.kept.contains(&x) {
                assert_eq!(promise.unwrap().1, degree(language.gamma));
            }
            if let Some((stand_in, promised)) = promise {
                assert!(reduction.contains(stand_in));
                assert!(alike[usize::from(stand_in)] >= promised.value(), "{x} in {model:?}\n{language:?}\n{result:?}");
            }
        }

        let (elements, edges) = oracle::algorithm_2(&model, &language, &z);
        assert_eq!(reduction.element_count(), elements);
        assert!(result.edges.len() <= model.edges.len());
        if language.inverse_roles.is_empty() {
            assert!(result.edges.len() <= edges);
        }
        if language.kept.len() == model.size {
            let stated = oracle::quotient_edges(&model, |x| representative(&reduction, x));
            assert!(result.edges.iter().all(|(edge, degree)| stated.get(edge).is_some_and(|most| most >= degree)));
        }

        let kept = language.kept.iter().map(|&x| representative(&reduction, x)).collect();
        let again = result.interpretation().minimize(&Language { kept, ..language }.goal()).unwrap();
        assert_eq!((again.element_count(), again.edges().len()), (elements, result.edges.len()));
        shrunk += u64::from(elements < model.size);
        fewer_edges += u64::from(result.edges.len() < edges);
    });
    assert!(shrunk > cases / 2 && fewer_edges > 100, "the cases are too easy: {shrunk}, {fewer_edges}");
}

#[test]
fn without_inverses_every_edge_is_needed() {
    for_seeds(800, |random| {
        let model = Model::random(random);
        let language = Language { inverse_roles: vec![], ..Language::random(random, model.size) };
        let reduction = model.interpretation().minimize(&language.goal()).unwrap();
        let result = model.reduced(&reduction);
        let names = language.named_pairs(|x| representative(&reduction, x));
        for edge in result.edges.keys() {
            let mut smaller = result.clone();
            smaller.edges.remove(edge);
            let z = oracle::fuzzy_bisimulation(&model, &smaller, &language, &names);
            assert!(language.kept.iter().any(|&x| z[x][representative(&reduction, x)] < language.gamma));
        }
    });
}

#[test]
fn quotients_agree_with_the_definitions() {
    for_seeds(4_000, |random| {
        let model = Model::random(random);
        let language = Language { gamma: 1.0, ..Language::random(random, model.size) };
        let names = language.named_pairs(|x| x);
        for method in [Method::Crisp, Method::Universal] {
            let mut goal = language.goal();
            goal.method = method;
            let (z, staying) = match method {
                Method::Crisp => (
                    oracle::crisp_bisimulation(&model, &model, &language, &names),
                    oracle::reachable(&model, &language),
                ),
                _ => (oracle::fuzzy_bisimulation(&model, &model, &language, &names), (0..model.size).collect()),
            };
            assert_relation(&model, &goal, &z);

            let class_of =
                |x: usize| language.kept.iter().copied().chain(0..model.size).find(|&y| z[x][y] == 1.0).unwrap();
            let classes: BTreeSet<usize> = staying.into_iter().map(class_of).collect();
            let mut edges = oracle::quotient_edges(&model, class_of);
            edges.retain(|(source, _, _), _| classes.contains(source));
            let reduction = model.interpretation().minimize(&goal).unwrap();
            assert_eq!(reduction.elements().map(usize::from).collect::<BTreeSet<_>>(), classes);
            assert_eq!(model.reduced(&reduction).edges, edges);
        }
    });
}

/// Large enough for the radix sorts, the ranking by sorting, and a partition too deep to recurse on.
#[test]
fn twin_hubs_with_distinct_degrees_merge_pairwise() {
    let leaves = 30_000;
    let mut builder = Interpretation::builder(2 * (leaves + 1));
    for hub in [0, leaves + 1] {
        for leaf in 1..=leaves {
            let strength = degree(f64::from(leaf) / f64::from(leaves));
            builder.edge(Element(hub), Role(0), Element(hub + leaf), strength);
            builder.label(Element(hub + leaf), Concept(0), strength);
        }
    }
    let interpretation = builder.build().unwrap();
    for (method, edges) in [(Method::Minimal, 1), (Method::Crisp, leaves), (Method::Universal, leaves)] {
        let mut goal = Goal::default();
        goal.method = method;
        let reduction = interpretation.minimize(&goal).unwrap();
        assert_eq!((reduction.element_count(), reduction.edges().len()), (leaves as usize + 1, edges as usize));
        assert_eq!(reduction.representative(Element(leaves + 8)), Some((Element(7), Degree::ONE)));
    }
}

#[test]
fn bad_goals_and_facts_are_errors() {
    let message = |error: fabox::Error| error.to_string();
    let outside = Interpretation::builder(1).label(Element(1), Concept(0), Degree::ONE).build();
    assert!(message(outside.unwrap_err()).contains("outside the domain"));
    let too_many = Interpretation::builder(u32::MAX).build();
    assert!(message(too_many.unwrap_err()).contains("limit of 2000000000"));

    let interpretation = Interpretation::builder(1).build().unwrap();
    assert!(interpretation.minimize(&Goal::keeping([Element(1)])).is_err());
    let mut goal = Goal::default();
    goal.gamma = Degree::ZERO;
    assert!(message(interpretation.minimize(&goal).unwrap_err()).contains("above 0"));
    (goal.gamma, goal.method) = (degree(0.5), Method::Crisp);
    assert!(message(interpretation.minimize(&goal).unwrap_err()).contains("minimal only"));
}

#[test]
fn an_empty_interpretation_stays_empty() {
    for &method in Method::ALL {
        let mut goal = Goal::default();
        goal.method = method;
        assert_eq!(Interpretation::builder(0).build().unwrap().minimize(&goal).unwrap().element_count(), 0);
    }
}
