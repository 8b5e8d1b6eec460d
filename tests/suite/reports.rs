//! `inspect`, and the reports as JSON and as a page.

use crate::support::command::{Sandbox, assert_mentions};
use crate::support::model::{DEGREES, Language, Model};
use crate::support::text::{abox, document, ontology};
use crate::support::{degree, for_seeds};
use fabox::{Detail, Options};
use serde_json::{Value, json};

fn with_values() -> String {
    let people = (0..20).map(|it| {
        format!("DataPropertyAssertion(:id :p{it} \"{it}\") DataPropertyAssertion(:kind :p{it} \"{}\")", it % 2)
    });
    document(
        &(people.collect::<String>()
            + &abox("p0 r p1 0.5")
            + "SymmetricObjectProperty(:r) DifferentIndividuals(:p2 :p3)"),
    )
}

#[test]
fn inspect_says_what_stands_in_the_way_and_each_remedy_does_what_it_says() {
    let sandbox = Sandbox::new();
    sandbox.write("in.ofn", with_values());
    let words = [
        "Individuals      20",
        "41 (0 class, 1 role, 40 data)",
        "inverse on for r, because of SymmetricObjectProperty(r)",
        "22 distinct data values (--ignore id --ignore kind gives 5 individuals)",
    ];
    sandbox.exits(0, "fabox inspect in.ofn --report report.json", &words);
    let report: Value = serde_json::from_str(&sandbox.read("report.json")).unwrap();
    let runs = report["obstacles"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| (it["remedy"].as_str().unwrap().to_owned(), &it["individuals"]));
    let runs: Vec<_> = runs
        .chain(
            report["methods"]
                .as_object()
                .unwrap()
                .iter()
                .map(|(method, size)| (format!("--method {method}"), &size["individuals"])),
        )
        .collect();
    assert_eq!(runs.len(), 6);
    for (flags, individuals) in runs {
        sandbox.exits(0, &format!("fabox minimize in.ofn {flags}"), &[&format!("20 -> {individuals} individuals")]);
    }
    sandbox.exits(
        0,
        "fabox minimize in.ofn",
        &["Little shrank. In the way: 22 distinct data values (--ignore id --ignore kind gives 5 individuals)."],
    );
}

#[test]
fn the_json_report_has_its_documented_fields() {
    let sandbox = Sandbox::new();
    sandbox.write("in.ofn", with_values());
    sandbox.ok("fabox minimize in.ofn --ignore id --gamma 0.9 --to csv --report report.json");
    let report: Value = serde_json::from_str(&sandbox.read("report.json")).unwrap();
    for (pointer, expected) in [
        ("/format_version", json!(1)),
        ("/input", json!("in.ofn")),
        ("/options/method", json!("minimal")),
        ("/options/gamma", json!(0.9)),
        ("/options/ignore", json!(["http://example.org/t#id"])),
        (
            "/before",
            json!({"individuals": 20, "assertions": 41, "class_assertions": 0, "role_assertions": 1, "data_assertions": 40}),
        ),
        ("/after/individuals", json!(6)),
        (
            "/guard",
            json!([{"action": "inverse_on", "subject": "http://example.org/t#r", "cause": "SymmetricObjectProperty(r)"}]),
        ),
        ("/pins", json!({"different": 2})),
    ] {
        assert_eq!(report.pointer(pointer), Some(&expected), "{pointer}");
    }
    assert_mentions(report["warnings"][0].as_str().unwrap(), &["csv cannot hold"]);
    assert!(["read", "partition", "reduce", "write"].iter().all(|phase| report["timings"][phase].is_f64()));
}

#[test]
fn the_plot_gives_the_size_of_a_run_for_each_gamma() {
    for_seeds(400, |random| {
        let model = Model::random(random);
        let (original, mut options) =
            (ontology(&model.axioms()), Language::random_for_options(random, model.size).options());
        options.detail = Detail::Pictures;
        let mut page = Vec::new();
        original.clone().minimize(&options).unwrap().report.write_html(&mut page).unwrap();
        let page = String::from_utf8(page).unwrap();
        let steps = page.split("γ up to ").skip(1).map(|step| step.split([':', ' ']).collect::<Vec<_>>());
        let steps: Vec<(f64, usize)> =
            steps.map(|words| (words[0].parse().unwrap(), words[2].parse().unwrap())).collect();
        options.detail = Detail::Sizes;
        for gamma in DEGREES.into_iter().chain([0.1, 0.7]) {
            options.gamma = degree(gamma);
            let plotted = steps.iter().find(|(up_to, _)| gamma <= *up_to).unwrap().1;
            assert_eq!(plotted, original.clone().minimize(&options).unwrap().report.after.individuals, "gamma {gamma}");
        }
    });
}

#[test]
fn the_page_does_not_grow_with_the_ontology() {
    let mut workload = fabox::Workload::default();
    (workload.individuals, workload.edges, workload.degrees) = (50_000, 50_000, 1_000_000);
    let mut options = Options::default();
    options.detail = Detail::Pictures;
    let mut page = Vec::new();
    workload.ontology().unwrap().minimize(&options).unwrap().report.write_html(&mut page).unwrap();
    assert!(page.len() < 60_000, "{} bytes", page.len());
    assert_mentions(&String::from_utf8(page).unwrap(), &["50,000", "id=\"plot\"", "id=\"groups\""]);
}

#[test]
fn a_users_control_characters_do_not_reach_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox.write("in.ofn", document("DataPropertyAssertion(:p :a \"\u{1B}[2J\") Declaration(NamedIndividual(:b))"));
    assert!(!sandbox.exits(0, "fabox explain in.ofn a b", &["[2J"]).stdout.contains('\u{1B}'));
}
