//! The fuzzyDL reasoner reads what we write, and answers alike before and after.

mod constructs;
mod corpus;

use crate::support::command::{Sandbox, project};
use crate::support::text::{abox, document, local};

pub fn all() -> Vec<libtest_mimic::Trial> {
    use crate::{CORPUS, FUZZY_DL, fuzzy_dl};
    crate::trials! {
        fuzzy_dl::gives_the_same_answers_after_minimizing: FUZZY_DL;
        fuzzy_dl::loads_every_construct_that_we_write: FUZZY_DL;
        fuzzy_dl::loads_the_corpus: FUZZY_DL, CORPUS;
        fuzzy_dl::its_printed_answers_are_expanded: FUZZY_DL;
        fuzzy_dl::constructs::each_gets_the_right_answer: FUZZY_DL;
        fuzzy_dl::constructs::nested_connectives_get_the_degree_of_the_data: FUZZY_DL;
        fuzzy_dl::constructs::shuffling_finds_a_premise_that_has_an_order: FUZZY_DL;
        fuzzy_dl::constructs::each_case_gets_the_right_answer: FUZZY_DL;
        fuzzy_dl::constructs::each_that_is_read_keeps_its_answer_through_owl: FUZZY_DL;
        fuzzy_dl::corpus::is_read_copied_and_verified: CORPUS;
        fuzzy_dl::corpus::keeps_its_answers: FUZZY_DL, CORPUS;
        fuzzy_dl::corpus::one_wine_needs_a_small_file: FUZZY_DL, CORPUS;
    }
}

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("CONFIG.ini", "[DEFAULT]\nmilpProvider = mip\ndebugPrint = False\n");
    sandbox
}

/// What the script prints after `kind`.
fn reasoner(sandbox: &Sandbox, files: &str, kind: &str) -> Vec<String> {
    // The reasoner iterates over sets, so an unseeded run cannot be repeated.
    let script = project("tests/outside/fuzzy_dl.py");
    let output =
        sandbox.ok(&format!("PYTHONHASHSEED=1 \"${}\" '{}' {files}", crate::FUZZY_DL, script.display())).stdout;
    output.lines().filter_map(|line| line.strip_prefix(kind)).map(|rest| rest.trim().to_owned()).collect()
}

/// For each file, its answers between spaces, or why there are none.
fn answers_of_each(sandbox: &Sandbox, files: &[String]) -> Vec<String> {
    answers_with(sandbox, "", files)
}

fn answers_with(sandbox: &Sandbox, flags: &str, files: &[String]) -> Vec<String> {
    let mut all: Vec<Vec<String>> = Vec::new();
    for line in reasoner(sandbox, &format!("{flags} {}", files.join(" ")), "") {
        match (line.split_once(' '), all.last_mut()) {
            (Some(("file", _)), _) => all.push(Vec::new()),
            (Some(("answer", answer)), Some(answers)) => {
                answers.push(answer.parse().map_or(answer.to_owned(), |number: f64| (number + 0.0).to_string()));
            }
            (Some(("failed", _)), Some(answers)) => answers.push(line),
            _ => {}
        }
    }
    assert_eq!(all.len(), files.len());
    all.iter().map(|answers| answers.join(" ")).collect()
}

fn label(entity: &str, xml: &str) -> String {
    format!("AnnotationAssertion(:fuzzyLabel :{entity} \"<fuzzyOwl2>{xml}</fuzzyOwl2>\")\n")
}

/// Asks for every individual's degree in each concept. Returns the answers, which must be the same after minimizing.
fn answers(sandbox: &Sandbox, input: &str, concepts: &[&str]) -> Vec<String> {
    sandbox.ok(&format!("fabox convert {input} -o before.fdl && fabox minimize {input} -o after.fdl --map map.tsv"));
    let map = sandbox.read("map.tsv");
    let rows: Vec<Vec<&str>> = map.lines().skip(1).map(|row| row.split('\t').map(local).collect()).collect();
    assert!(rows.iter().any(|row| row[0] != row[1]), "nothing is merged");
    let [before, after] = [("before.fdl", 0), ("after.fdl", 1)].map(|(file, column)| {
        let queries = rows
            .iter()
            .flat_map(|row| concepts.iter().map(move |concept| format!("(min-instance? {} {concept})\n", row[column])));
        sandbox.write(file, sandbox.read(file) + &queries.collect::<String>());
        reasoner(sandbox, file, "answer")
    });
    assert_eq!((&before, before.len()), (&after, rows.len() * concepts.len()));
    before
}

pub fn gives_the_same_answers_after_minimizing() {
    let sandbox = sandbox();
    let community = answers(&sandbox, "ontologies/community.owx", &["(some knows (and Person (some knows Expert)))"]);
    assert_eq!(community[..3], ["0.8"; 3]);

    let hotels = [
        &label("Cheap", "<Datatype type='leftshoulder' a='50' b='100'/>"),
        r#"DatatypeDefinition(:Cheap DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer xsd:maxInclusive "500"^^xsd:integer))
        EquivalentClasses(:Bargain DataSomeValuesFrom(:price :Cheap)) SubClassOf(:Picky ObjectAllValuesFrom(:visits :Praised))
        DataPropertyAssertion(:price :h1 "60"^^xsd:integer) DataPropertyAssertion(:price :h2 "60"^^xsd:integer)
        DataPropertyAssertion(:price :h3 "60"^^xsd:integer) DataPropertyAssertion(:price :h4 "90"^^xsd:integer)"#,
        &abox("a visits h1 0.9, b visits h2 0.9, c visits h3 0.9, c Picky 1, d visits h4 0.9"),
    ];
    for (logic, visit) in [("zadeh", "0.8"), ("lukasiewicz", "0.7")] {
        let declaration = format!(
            "Annotation(:fuzzyLabel \"<fuzzyOwl2 fuzzyType='ontology'><FuzzyLogic logic='{logic}'/></fuzzyOwl2>\")"
        );
        sandbox.write("hotels.ofn", document(&(declaration + &hotels.concat())));
        let found = answers(&sandbox, "hotels.ofn", &["Bargain", "Praised", "(some visits Bargain)"]);
        let of = |individual: usize| {
            found[individual * 3..][..3].iter().map(|answer| answer.parse::<f64>().unwrap()).collect::<Vec<_>>()
        };
        assert_eq!((of(0), of(3)[0], of(4)[2]), (vec![0.8, 0.0, 0.0], 0.2, visit.parse().unwrap()), "{logic}");
        assert!(of(2)[1] >= 0.9, "h3 is praised");
    }
}

pub fn loads_every_construct_that_we_write() {
    let sandbox = sandbox();
    let parts = "<Concept type='weighted' value='1' base='A'/><Concept type='weighted' value='0' base='B'/>";
    let lists = "<Weights><Weight>0</Weight><Weight>1</Weight></Weights><Names><Name>A</Name><Name>B</Name></Names>";
    let mut definitions = vec![
        label("very", "<Modifier type='linear' c='0.8'/>"),
        label("about", "<Modifier type='triangular' a='0.1' b='0.5' c='0.9'/>"),
        label("Most", "<Datatype type='rightshoulder' a='0.3' b='0.8'/>"),
        label("Mid", "<Datatype type='triangular' a='-1' b='2' c='3'/>"),
        label("Wide", "<Datatype type='trapezoidal' a='1' b='2' c='3' d='4'/>"),
        label("VeryMid", "<Datatype type='modified' modifier='very' base='Mid'/>"),
        label("VeryA", "<Concept type='modified' modifier='about' base='A'/>"),
        label("HalfA", "<Concept type='weighted' value='0.5' base='A'/>"),
        label("MostOf", "<Concept type='qowa' quantifier='Most'><Names><Name>A</Name><Name>B</Name></Names></Concept>"),
        r#"DataPropertyAssertion(:name :and "two words (é)") DataPropertyAssertion(:on :and "true"^^xsd:boolean) DataPropertyAssertion(:size :and "-1.5E-3"^^xsd:double)"#.to_owned(),
    ];
    definitions.extend(
        ["weightedSum", "weightedMaximum", "weightedMinimum"]
            .map(|kind| label(&format!("By_{kind}"), &format!("<Concept type='{kind}'>{parts}</Concept>"))),
    );
    definitions.extend(
        ["owa", "choquet", "sugeno", "quasisugeno"]
            .map(|kind| label(&format!("By_{kind}"), &format!("<Concept type='{kind}'>{lists}</Concept>"))),
    );
    sandbox.write("definitions.ofn", document(&definitions.concat()));
    sandbox.ok(&format!(
        "fabox convert definitions.ofn --strict -o definitions.fdl && fabox convert '{}' -o everything.fdl",
        project("tests/data/everything.ofn").display()
    ));
    assert_eq!(reasoner(&sandbox, "definitions.fdl everything.fdl", "loaded"), ["1", "7"]);
}

pub fn loads_the_corpus() {
    let sandbox = sandbox();
    for path in crate::corpus::ontologies() {
        sandbox.ok(&format!("fabox minimize '{}' -o small.fdl --report report.json", path.display()));
        let report: serde_json::Value = serde_json::from_str(&sandbox.read("report.json")).unwrap();
        assert_eq!(
            reasoner(&sandbox, "small.fdl", "loaded"),
            [report["after"]["individuals"].to_string()],
            "{}",
            path.display()
        );
    }
}

/// The loop of minimize, reason and expand, against asking the whole file about everybody.
pub fn its_printed_answers_are_expanded() {
    let sandbox = sandbox();
    let facts = "(instance ann A 0.9) (instance bo A 0.9) (instance cy A 0.6) (instance cy B 0.8) (instance d-1 B 0.9)
        (related ann cy r 0.9) (related bo cy r 0.9) (related cy d-1 r) (related ann bo s)\n";
    let questions = [
        ("A", "A"),
        ("A and A", "(and A A)"),
        ("(A and r some B) or B or r some A", "(or Both B (some r A))"),
        ("inverse r some A", "(some back A)"),
    ];
    let flags: String = questions.iter().map(|(question, _)| format!(" --for '{question}'")).collect();
    for logic in ["zadeh", "lukasiewicz"] {
        let text = format!("(define-fuzzy-logic {logic}) {facts}");
        sandbox.write("in.fdl", &text);
        sandbox.ok(&format!("fabox minimize in.fdl {flags} --strict -o small.fdl"));
        sandbox.write("answers.txt", reasoner(&sandbox, "small.fdl", "printed").join("\n"));
        let table = sandbox.ok("fabox expand small.fdl answers.txt").stdout;
        let mut found: Vec<String> = table
            .lines()
            .skip(1)
            .map(|row| row.split('\t').collect::<Vec<_>>())
            .filter(|row| row[2] != "0")
            .map(|row| format!("{} {}", row[0], row[2]))
            .collect();

        let pairs =
            || ["ann", "bo", "cy", "d-1"].into_iter().flat_map(|name| questions.map(|(_, concept)| (name, concept)));
        let queries: String = pairs().map(|(name, concept)| format!("(min-instance? {name} {concept})")).collect();
        sandbox.write("whole.fdl", format!("{text} (inverse r back) (implies (and A (some r B)) Both) {queries}"));
        let answers = answers_of_each(&sandbox, &["whole.fdl".to_owned()]).concat();
        let expected = pairs().zip(answers.split(' ')).filter(|(_, answer)| *answer != "0");
        let mut expected: Vec<String> = expected.map(|((name, _), answer)| format!("{name} {answer}")).collect();
        found.sort();
        expected.sort();
        assert!(found == expected && found.len() > 10, "{logic}: {expected:?}\n{table}");
    }
}
