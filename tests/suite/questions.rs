//! Reductions for some questions, and for a depth.

use crate::query::Drawing;
use crate::support::command::{Sandbox, assert_mentions};
use crate::support::model::{Language, Model};
use crate::support::oracle::implies;
use crate::support::text::{
    OWL_SYNTAXES, abox, answers, document, facts, keeping, listed, local, number, ontology, representative, through,
};
use crate::support::{Random, for_seeds, pick};
use fabox::{Merged, Method, Minimized, Ontology, Options, Safety};
use rand::RngExt;

fn asking(questions: &[&str]) -> Options {
    let mut options = Options::default();
    options.questions = questions.iter().map(ToString::to_string).collect();
    options
}

/// The facts, with `_` for each support individual.
fn blurred(ontology: &Ontology) -> Vec<String> {
    let blur = |word: &str| if word.starts_with("urn:fabox:support:") { "_".to_owned() } else { word.to_owned() };
    crate::support::text::sorted(
        facts(ontology).iter().map(|fact| fact.split(' ').map(blur).collect::<Vec<_>>().join(" ")),
    )
}

#[track_caller]
fn check_degrees(minimized: &Minimized, language: &Language, concept: &str, expected: &[f64]) {
    let found = answers(&minimized.ontology, concept, expected.len());
    for &x in &language.kept {
        let stand_in = number(&representative(minimized, &format!("x{x}")).unwrap());
        assert_eq!(found[stand_in].min(language.gamma), expected[x].min(language.gamma), "x{x} in {concept}");
    }
}

fn random_options(random: &mut Random, language: &Language) -> Options {
    let mut options = language.options();
    options.merged = pick(random, Merged::ALL);
    options.closed_world = random.random_bool(0.3);
    options
}

#[test]
fn random_questions_of_the_whole_language_keep_their_degrees() {
    let (mut shrunk, mut supported) = (0, 0);
    for_seeds(2_000, |random| {
        let model = Model::random(random);
        let language = Language::random_for_options(random, model.size);
        let mut options = random_options(random, &language);
        options.nominals = false;
        let count = random.random_range(1..=3);
        let mut drawing = Drawing { random, model: &model, language: &language, method: None };
        let questions: Vec<(String, Vec<f64>)> = (0..count).map(|_| drawing.concept(3)).collect();
        options.questions = questions.iter().map(|(text, _)| text.clone()).collect();

        let original = ontology(&model.axioms());
        let minimized = original.clone().minimize(&options).unwrap();
        for (text, expected) in &questions {
            check_degrees(&minimized, &language, text, expected);
            assert_eq!(minimized.ontology.query(text, &Options::default()).unwrap().warnings(), [""; 0]);
        }
        if options.merged != Merged::Omit {
            let verdict = original.verify(&through(&minimized.ontology, "functional"), None, &options).unwrap();
            assert!(verdict.is_same(), "{verdict}");
        }
        shrunk += usize::from(minimized.report.after.individuals < model.size);
        supported += usize::from(minimized.report.focus.unwrap().support > 0);
    });
    assert!(shrunk > 1_200 && supported > 300, "{shrunk} shrank, and {supported} needed support");
}

/// The degree of likeness to a depth, from the definition.
fn likeness(model: &Model, inverse_roles: &[usize], depth: usize) -> Vec<Vec<f64>> {
    let (all, neighbours) = (0..model.size, model.neighbours(inverse_roles));
    let by_labels = |x, y| {
        let degrees =
            (0..crate::support::model::CONCEPTS).map(|concept| (model.label(x, concept), model.label(y, concept)));
        degrees.map(|(a, b)| implies(a, b).min(implies(b, a))).fold(1.0, f64::min)
    };
    let mut alike: Vec<Vec<f64>> = all.clone().map(|x| all.clone().map(|y| by_labels(x, y)).collect()).collect();
    for _ in 0..depth {
        let forth = |x: usize, y: usize| {
            let best = |step, target: usize| {
                neighbours[y]
                    .iter()
                    .filter(|it| it.0 == step)
                    .map(|it| it.2.min(alike[target][it.1]))
                    .fold(0.0, f64::max)
            };
            neighbours[x].iter().map(|&(step, target, degree)| implies(degree, best(step, target))).fold(1.0, f64::min)
        };
        alike = all
            .clone()
            .map(|x| all.clone().map(|y| by_labels(x, y).min(forth(x, y)).min(forth(y, x))).collect())
            .collect();
    }
    alike
}

#[test]
fn a_depth_keeps_every_concept_up_to_it_and_merges_all_that_are_alike() {
    let mut asked = 0;
    for_seeds(1_000, |random| {
        let model = Model::random(random);
        let language = Language { nominals: false, ..Language::random_for_options(random, model.size) };
        let (mut options, depth) = (random_options(random, &language), random.random_range(0..=3));
        options.depth = Some(depth);
        let original = ontology(&model.axioms());
        let minimized = original.clone().minimize(&options).unwrap();
        let alike = likeness(&model, &language.inverse_roles, depth);
        for (&x, &y) in language.kept.iter().flat_map(|x| language.kept.iter().map(move |y| (x, y))) {
            let [first, second] = [x, y].map(|it| representative(&minimized, &format!("x{it}")));
            assert_eq!(first == second, alike[x][y] >= language.gamma, "x{x} and x{y}");
        }
        if language.inverse_roles.is_empty() && language.kept.len() == model.size {
            assert_eq!(minimized.report.focus.as_ref().unwrap().support, 0);
        }
        let mut drawing = Drawing { random, model: &model, language: &language, method: Some(Method::Minimal) };
        for (text, expected) in (0..8).map(|_| drawing.concept(3)) {
            // It warns of a concept that looks further than the depth.
            if minimized.ontology.query(&text, &Options::default()).unwrap().warnings().is_empty() {
                check_degrees(&minimized, &language, &text, &expected);
                asked += usize::from(text.contains("some") || text.contains("only"));
            }
        }
        assert!(
            options.merged == Merged::Omit || original.verify(&minimized.ontology, None, &options).unwrap().is_same()
        );
    });
    assert!(asked > 500, "only {asked} concepts had a quantifier");
}

#[test]
fn evidence_gets_a_new_name_and_only_the_facts_that_matter() {
    let text = abox("a r c 0.5, b r d 0.5, c A 1, d A 1, d B 1, e A 1, a s b 1");
    let minimized = ontology(&text).minimize(&asking(&["r some A"])).unwrap();
    assert_eq!(facts(&minimized.ontology), listed("a r c 0.5, c A 1"));
    let mut options = asking(&["r some A"]);
    options.keep = vec!["b".into()];
    assert_eq!(blurred(&ontology(&text).minimize(&options).unwrap().ontology), listed("_ A 1, b r _ 0.5"));
}

#[test]
fn each_way_to_raise_a_class_brings_its_evidence() {
    for (axioms, expected) in [
        ("SubClassOf(:B :Q)", ""),
        ("ObjectPropertyRange(:s :Q)", "_ s k 1"),
        ("SubClassOf(:B ObjectAllValuesFrom(:s :Q))", "_ s k 1, _ B 1"),
        ("SubObjectPropertyOf(:r :t) SubClassOf(ObjectSomeValuesFrom(:t :A) :Q)", "k r _ 1"),
        ("TransitiveObjectProperty(:r) SubClassOf(ObjectSomeValuesFrom(:r :A) :Q)", "k r _ 1, _ r _ 1, _ A 1"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:r :r) :t) SubClassOf(ObjectSomeValuesFrom(:t :A) :Q)",
            "k r _ 1, _ r _ 1, _ A 1",
        ),
        ("SubClassOf(:K ObjectSomeValuesFrom(:t :C)) ObjectPropertyDomain(:t :Q)", "k K 1"),
        (
            "SubClassOf(owl:Thing ObjectSomeValuesFrom(:t :C)) SubClassOf(:K ObjectAllValuesFrom(:t :D)) SubClassOf(ObjectSomeValuesFrom(:t :D) :Q)",
            "k K 1",
        ),
        ("SubClassOf(:A ObjectHasValue(:t :k)) ObjectPropertyRange(:t :Q)", "_ A 1"),
        ("FunctionalObjectProperty(:s) SubClassOf(:B ObjectSomeValuesFrom(:s :Q))", "_ s k 1, _ B 1"),
        ("SubClassOf(owl:Thing ObjectUnionOf(:Q :C)) DisjointClasses(:C :K)", "k K 1"),
    ] {
        let mut options = asking(&["Q"]);
        options.keep = vec!["k".into()];
        let minimized =
            ontology(&(abox("k K 1, k r m 1, m r n 1, n A 1, p s k 1, p B 1") + axioms)).minimize(&options).unwrap();
        let found = blurred(&minimized.ontology);
        assert!(
            found.len() <= listed(expected).len() + 1 && listed(expected).iter().all(|it| found.contains(it)),
            "{axioms}: {found:?}"
        );
        assert_eq!(minimized.report.safety.unwrap().kind, Safety::Contexts, "{axioms}");
    }
}

#[test]
fn what_contexts_cannot_follow_falls_back_and_is_named() {
    let either = "SubClassOf(:A ObjectUnionOf(:B :C))";
    for (axiom, more, question) in [
        ("SubClassOf(ObjectAllValuesFrom(:r :A) :Q)", "", "Q"),
        (either, "", "(r some B) or (s some C)"),
        (either, "SubClassOf(ObjectSomeValuesFrom(:r :B) :Q) DisjointClasses(:C :D)", "Q"),
        ("FunctionalObjectProperty(:r)", "ObjectPropertyAssertion(:r :a :c) SubClassOf(:A :Q)", "Q"),
        ("SubClassOf(ObjectHasSelf(:r) :Q)", "ObjectPropertyAssertion(:r :a :a)", "Q"),
    ] {
        let text = format!("{} {axiom} {more}", abox("a r b 1, a s c 1, b A 1, c A 1, c Unrelated 1"));
        let report = ontology(&text).inspect(&asking(&[question])).unwrap();
        assert_mentions(&report.description(), &[&format!("can reach, because of {}", axiom.replace(':', ""))]);
        let minimized = ontology(&text).minimize(&asking(&[question])).unwrap().ontology;
        assert!(facts(&minimized).iter().all(|fact| !fact.contains("Unrelated")), "{axiom}");
        assert!(ontology(&text).verify(&minimized, None, &asking(&[question])).unwrap().is_same());
    }
    // This choice is free to put everyone into a class that nothing asks about.
    let text = abox("a r b 1, b A 1") + "SubClassOf(ObjectMinCardinality(2 :r) :Busy) SubClassOf(:A :Q)";
    assert_eq!(ontology(&text).inspect(&asking(&["Q"])).unwrap().focus.unwrap().fallback, None);
}

#[test]
fn contexts_that_multiply_fall_back() {
    // A context remembers which of the last twelve edges were r.
    let question = format!("(r | s)* some (r some {}A{})", "((r | s) some ".repeat(12), ")".repeat(12));
    let report = ontology(&abox("a r a 1, a s a 1, a A 1")).inspect(&asking(&[&question])).unwrap();
    assert_eq!(report.focus.unwrap().fallback.as_deref(), Some("the number of contexts"));
}

#[test]
fn values_count_through_the_ranges_that_are_asked_and_stay_real() {
    let prices = [("a", "10"), ("b", "012"), ("c", "50"), ("d", "51")]
        .map(|(name, price)| format!("DataPropertyAssertion(:price :{name} \"{price}\"^^xsd:integer)"));
    let cheap = "AnnotationAssertion(:fuzzyLabel :Cheap \"<fuzzyOwl2><Datatype type='leftshoulder' a='20' b='120'/></fuzzyOwl2>\")";
    let text = document(&(prices.concat() + cheap));
    let groups = |question, round| {
        let mut read = fabox::ReadOptions::default();
        read.round = round;
        let original = crate::support::text::read(text.clone(), &read).unwrap();
        let minimized = original.clone().minimize(&asking(&[question])).unwrap();
        assert!(
            original.verify(&through(&minimized.ontology, "turtle"), None, &asking(&[question])).unwrap().is_same()
        );
        minimized.map().map(|(_, it)| local(&it.unwrap().0).to_owned()).collect::<String>()
    };
    assert_eq!([groups("price some >= 18", None), groups("price some Cheap", None)], ["aacc", "aacd"]);
    assert_eq!(groups("price some Cheap", Some(1)), "aacc");
}

#[test]
fn every_syntax_carries_the_questions_and_the_support() {
    let original = ontology(&abox("a r b 0.5, b A 1, c r d 0.5, d A 1, d B 1"));
    let mut options = keeping("a c");
    options.questions = vec!["r some (A and not B)".into()];
    for (from, to) in OWL_SYNTAXES.iter().flat_map(|from| OWL_SYNTAXES.map(|to| (from, to))) {
        let input = through(&original, from);
        let output = through(&input.clone().minimize(&options).unwrap().ontology, to);
        let verdict = input.verify(&output, None, &options).unwrap();
        assert!(verdict.is_same(), "{from} to {to}: {verdict}");
        assert_eq!(answers_of(&output, "r some (A and not B)"), (vec!["a".to_owned()], 0), "{from} to {to}");
        assert_eq!(answers_of(&output, "B").1, 1, "another question gets a warning");
    }
}

fn answers_of(ontology: &Ontology, concept: &str) -> (Vec<String>, usize) {
    let answer = ontology.query(concept, &Options::default()).unwrap();
    (answer.rows().map(|(name, _)| local(&name).to_owned()).collect(), answer.warnings().len())
}

#[test]
fn verify_finds_changed_answers_and_new_facts_and_explain_names_the_question() {
    let sandbox = Sandbox::new();
    sandbox.write("in.ofn", document(&abox("a r b 0.5, b A 1, c r d 0.5, d B 1")));
    sandbox.exits(0, "fabox minimize in.ofn --for 'r some A' -o out.ofn", &["answers no other questions"]);
    sandbox.exits(0, "fabox verify in.ofn out.ofn --for 'r some A'", &["Same: every question"]);
    sandbox.exits(1, "fabox verify in.ofn out.ofn --for 'r some B'", &["original: 0.5", "reduced: 0"]);
    sandbox.exits(1, "fabox verify in.ofn out.ofn", &["made for questions", "--for"]);
    let add_fact = "sed '$i ClassAssertion(:B :a)' out.ofn > more.ofn && fabox verify in.ofn more.ofn --for 'r some A'";
    sandbox.exits(1, add_fact, &["adds 1 axiom", "ClassAssertion(B a)"]);
    sandbox.exits(0, "fabox explain in.ofn a c --for 'r some A'", &["Concept: r some A"]);
    sandbox.exits(0, "fabox explain in.ofn b d --for 'r some A'", &["They merge."]);
    sandbox.exits(0, "fabox explain in.ofn a c --depth 0", &["They merge."]);
}

#[test]
fn bad_questions_are_refused_with_their_cause() {
    let sandbox = Sandbox::new();
    for (flags, cause) in [
        ("--for 'knows some Expurt'", "the nearest names are: Expert"),
        ("--for '<urn:nowhere>'", "is not in the ontology"),
        ("--for 'knows* some Expert' --depth 2", "--depth does not go with --for"),
        ("--for-classes --depth 2", "--depth does not go with --for-classes"),
        ("--for-queries", "states none"),
    ] {
        sandbox.exits(2, &format!("fabox minimize ontologies/community.owx {flags}"), &[cause]);
    }
}

#[test]
fn where_little_shrinks_a_question_is_offered_and_the_page_plots_depths() {
    let sandbox = Sandbox::new();
    let chain: String = (0..20).map(|step| format!("n{step},n{},1\n", step + 1)).collect();
    sandbox.write("chain.csv", chain);
    sandbox.exits(
        0,
        "fabox minimize chain.csv -o out.csv --map map.tsv --report page.html",
        &["--depth 2 gives 3 individuals"],
    );
    assert_mentions(&sandbox.read("page.html"), &["Size against depth", "depth 4: 5 individuals"]);
    sandbox.write("in.ofn", document(&(abox("a A 1, b A 1, a r b 1") + "SubClassOf(:A :B)")));
    sandbox.exits(0, "fabox inspect in.ofn", &["--for-classes gives 1 individual"]);
}

#[test]
fn many_merged_names_bring_the_advice_to_hide_them_from_a_reasoner() {
    let summary = |members: usize, merged| {
        let facts: String = (0..members).map(|number| format!("ClassAssertion(:A :i{number}) ")).collect();
        let mut options = asking(&["B"]);
        options.merged = merged;
        ontology(&format!("SubClassOf(:A :B) {facts}")).minimize(&options).unwrap().report.summary()
    };
    assert_mentions(&summary(601, Merged::SameAs), &["600 merged names", "--merged annotation"]);
    assert!(!summary(601, Merged::Annotation).contains("merged names"));
    assert!(!summary(20, Merged::SameAs).contains("merged names"));
}

#[test]
fn a_question_that_cannot_be_read_still_marks_a_file_as_reduced() {
    let reduced = ontology("Annotation(<urn:fabox:question> \"of a later kind (\") ClassAssertion(:A :a)");
    assert_eq!(answers_of(&reduced, "A").1, 1);
}
