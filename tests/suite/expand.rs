//! Carrying answers back to every kept name.

mod ontologies;
mod printed;
mod tables;

use crate::support::command::Sandbox;
use crate::support::model::{Language, Model};
use crate::support::text::{NAMESPACE, abox, document, number, ontology, sorted, through};
use crate::support::{for_seeds, pick};
use fabox::{Answers, Error, Formats, Input, Merged, Options, ReadOptions};
use rand::RngExt;

/// `a1` stands for `a2` and `a3`, and `b1` for `b2`.
const REDUCED: &str = "SubClassOf(:A :C) SameIndividual(:a1 :a2 :a3) SameIndividual(:b1 :b2)
    ClassAssertion(:A :a1) ClassAssertion(:B :b1) ObjectPropertyAssertion(:r :a1 :b1)";

const SUPPORT: &str = "ClassAssertion(:A <urn:fabox:support:1>)";

/// The annotation of a reduction for a question, in which `#` stands for the namespace.
fn question(text: &str) -> String {
    format!("Annotation(<urn:fabox:question> \"{}\")\n", text.replace('#', NAMESPACE))
}

/// A folder with the file `small.ofn`.
fn sandbox(axioms: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("small.ofn", document(axioms));
    sandbox
}

/// The rows of a table on one line, without the namespace.
fn short(table: &str) -> String {
    table.replace(NAMESPACE, "").replace('\t', " ").lines().collect::<Vec<_>>().join(", ")
}

fn answers(text: &str) -> Answers {
    Answers::read(&Input::from_text("answers", text.to_owned()), &Formats::default(), &ReadOptions::default()).unwrap()
}

#[test]
fn the_expanded_answers_of_a_reduction_are_those_of_the_original() {
    let mut carried = 0;
    for_seeds(400, |random| {
        let model = Model::random(random);
        let language = Language::random_for_options(random, model.size);
        let mut options = language.options();
        options.merged = pick(random, Merged::ALL);
        let original = ontology(&model.axioms());
        let minimized = original.clone().minimize(&options).unwrap();
        let reduced = through(&minimized.ontology, pick(random, &["owl-xml", "turtle", "functional"]));
        let (mut map, mut table) = (Vec::new(), Vec::new());
        minimized.write_map(&mut map).unwrap();
        let map = Input::from_text("map", String::from_utf8(map).unwrap());
        let concept = pick(random, &["A0 or 0.1", "r0 some A1", "r1 only (A0 or r0* some A1)"]);
        reduced.query(concept, &options).unwrap().write_tsv(&mut table).unwrap();

        let expansion = reduced.expand(&answers(std::str::from_utf8(&table).unwrap()), Some(&map), &options).unwrap();
        let (mut degrees, expected) =
            (vec![None; model.size], crate::support::text::answers(&original, concept, model.size));
        for (name, cells) in expansion.rows() {
            let degree: f64 = cells[0].parse().unwrap();
            assert_eq!(degrees[number(name)].replace(degree), None, "{name} has two rows");
            assert_eq!(degree.min(language.gamma), expected[number(name)].min(language.gamma), "{name}\n{model:?}");
            carried += usize::from(!reduced.individuals().any(|own| own == name));
        }
        assert!(language.kept.iter().all(|&x| degrees[x].is_some() == (expected[x] > 0.0)), "{model:?}\n{options:?}");
        assert_eq!(expansion.rows().count(), expansion.row_count());
        assert!(expansion.row_iris().eq(expansion.rows().map(|(name, _)| name)));
    });
    assert!(carried > 30, "only {carried} rows were for a name that only the map has");
}

#[test]
fn so_are_those_of_a_reduction_for_questions() {
    let (mut merged, mut supported) = (0, 0);
    for_seeds(600, |random| {
        let model = Model::random(random);
        let concept = pick(random, &["A0 or 0.1", "r0 some A1", "r1 only (A0 or r0 some A1)", "r0 some r1 some {x0}"]);
        let mut options = Options::default();
        options.merged = pick(random, Merged::ALL);
        if concept.contains('{') || random.random_bool(0.7) {
            options.questions = vec![concept.to_owned()];
        } else {
            options.depth = Some(2);
        }
        let original = ontology(&model.axioms());
        let minimized = original.clone().minimize(&options).unwrap();
        let reduced = through(&minimized.ontology, pick(random, &["owl-xml", "turtle", "functional"]));
        let (mut map, mut table, mut expected, mut expanded) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        minimized.write_map(&mut map).unwrap();
        let map = Input::from_text("map", String::from_utf8(map).unwrap());
        let map = if options.merged == Merged::Omit || random.random_bool(0.5) { Some(&map) } else { None };
        reduced.query(concept, &options).unwrap().write_tsv(&mut table).unwrap();
        original.query(concept, &options).unwrap().write_tsv(&mut expected).unwrap();

        let expansion = reduced.expand(&answers(std::str::from_utf8(&table).unwrap()), map, &options).unwrap();
        expansion.write_tsv(&mut expanded).unwrap();
        let lines = |text: &[u8]| sorted(std::str::from_utf8(text).unwrap().lines().map(str::to_owned));
        assert_eq!(lines(&expanded), lines(&expected), "{concept}\n{model:?}\n{options:?}");
        merged += usize::from(expanded.len() > table.len());
        supported += usize::from(reduced.individuals().any(|name| name.starts_with("urn:fabox:support:")));
    });
    assert!(merged > 30 && supported > 30, "{merged} cases needed the map, and {supported} had support");
}

#[test]
fn a_map_says_which_names_were_kept_and_up_to_which_degree() {
    let sandbox = Sandbox::new();
    let expand = "fabox query small.owx 'Learner or Expert' | fabox expand small.owx - --map map.tsv";
    sandbox.ok("fabox minimize ontologies/community.owx --keep ann --merged omit -o small.owx --map map.tsv");
    let run = sandbox.exits(0, expand, &["6 names that the map does not show as kept"]);
    assert_eq!(short(&run.stdout.replace("http://example.org/community#", "")), "individual degree, ann 1, bo 1, cy 1");

    sandbox.ok("fabox minimize ontologies/community.owx --gamma 0.7 -o small.owx --map map.tsv");
    sandbox.exits(0, expand, &["warning: by the map, a degree of 0.7 or more", "about 9 kept names"]);
}

#[test]
fn a_map_of_another_file_is_refused() {
    let sandbox = sandbox(REDUCED);
    sandbox.write("answers.tsv", "a1\t1\n");
    for (rows, words) in [
        (
            "a4\tz\t1",
            "map.tsv, line 2, column 1: the map does not belong to the reduced file: that has no individual \"z\"",
        ),
        ("b1\ta1\t1", "\"b1\" is not merged with \"a1\""),
        ("a4\ta1\t1\na4\tb1\t1", "has two representatives"),
        ("a4\ta1\thigh", "line 2, column 1: the degree \"high\""),
    ] {
        sandbox.write("map.tsv", format!("individual\trepresentative\tdegree\n{rows}\n"));
        sandbox.exits(2, "fabox expand small.ofn answers.tsv --map map.tsv", &[words]);
    }
}

#[test]
fn a_reduction_without_merged_names_asks_for_its_map() {
    let sandbox = sandbox(&abox("a A 1"));
    sandbox.exits(
        0,
        "echo a,1 | fabox expand small.ofn -",
        &["warning: the reduced file lists no merged names", "--map"],
    );
}

#[test]
fn no_input_is_overwritten_and_a_failed_run_writes_nothing() {
    let sandbox = sandbox(REDUCED);
    sandbox.write("answers.tsv", "a1\t1\nz\t1\n");
    sandbox.exits(2, "fabox expand small.ofn answers.tsv -o small.ofn", &["would overwrite"]);
    sandbox.exits(2, "fabox expand small.ofn answers.tsv -o out.tsv", &["line 2"]);
    assert!(!sandbox.path("out.tsv").exists());
    sandbox.exits(2, "fabox expand small.ofn /dev/null", &["empty"]);
    sandbox.exits(2, "fabox expand - - < small.ofn", &["only once"]);
}

#[test]
fn it_can_be_cancelled() {
    let options = Options::default();
    options.progress.cancel();
    assert!(matches!(ontology(REDUCED).expand(&answers("a1,1"), None, &options), Err(Error::Cancelled)));
}
