//! The ontologies of `tests/cases/guard`, each of which a weaker guard gets wrong.

use super::case::{Case, Scope, kind_of};
use super::fuzzy_dl::FuzzyDl;
use super::hermit::Hermit;
use super::judge::{Asked, Reasoner};
use super::server::NoAnswer;
use super::term::{Statement, Term};
use crate::support::command::{Sandbox, project};
use crate::support::text::local;
use fabox::Logic;

struct Known {
    file: &'static str,
    flags: &'static str,
    individual: &'static str,
    question: &'static str,
    degree: f64,
    /// The answer after `--closed-world`, if the result is consistent.
    without_guard: Option<f64>,
}

const fn known(file: &'static str, individual: &'static str, question: &'static str, degrees: [f64; 2]) -> Known {
    Known { file, flags: "", individual, question, degree: degrees[0], without_guard: Some(degrees[1]) }
}

const FOR_HERMIT: [Known; 10] = [
    known("data-facets", "x", ":C", [0.0, 1.0]),
    Known { without_guard: None, ..known("data-boolean", "a", "ObjectUnionOf(:A :B)", [1.0, 1.0]) },
    Known { flags: "--keep a", ..known("key-derived", "a", ":B", [1.0, 0.0]) },
    known("key-anonymous", "x", ":C", [0.0, 1.0]),
    Known { flags: "--keep a", ..known("top-inverse", "a", ":B", [1.0, 0.0]) },
    known("plain-literal", "a", ":A", [1.0, 1.0]),
    known("range-met-only-zadeh", "b", ":A", [0.5, 1.0]),
    known("unused-only", "b", ":N", [0.0, 1.0]),
    known("anon-forest", "b", "ObjectSomeValuesFrom(:r owl:Thing)", [0.0, 0.0]),
    known("query-not", "b", ":C", [1.0, 1.0]),
];

const FOR_FUZZY_DL: [Known; 3] = [
    known("and-right-lukasiewicz", "x", ":C", [0.0, 0.5]),
    known("range-met-and-lukasiewicz", "b", ":C", [0.0, 0.5]),
    known("triangular-zadeh", "x", ":C", [0.5, 0.667]),
];

pub fn keep_their_answers_in_hermit() {
    let files = std::fs::read_dir(project("tests/cases/guard")).unwrap().map(|entry| entry.unwrap().path());
    let ontologies = files.filter(|path| path.extension().is_some_and(|ending| ending == "ofn"));
    assert_eq!(ontologies.count(), FOR_HERMIT.len() + FOR_FUZZY_DL.len());

    let mut hermit = Hermit::start();
    for known in &FOR_HERMIT {
        known.check(&mut hermit);
    }
    // The manual says that a complement is kept only if it has a name.
    let complement = known("query-not", "b", "ObjectComplementOf(:A)", [0.0, 1.0]);
    let [before, after] = [None, Some("")].map(|flags| complement.answers(&mut hermit, flags).unwrap()[0]);
    assert_eq!((before, after), (0.0, 1.0));
}

pub fn keep_their_answers_in_fuzzy_dl() {
    let mut fuzzy_dl = FuzzyDl::start();
    for known in &FOR_FUZZY_DL {
        known.check(&mut fuzzy_dl);
    }
}

impl Known {
    fn check(&self, reasoner: &mut impl Reasoner) {
        let file = self.file;
        let before = self.answers(reasoner, None).unwrap_or_else(|cause| panic!("{file}: {cause:?}"));
        assert_eq!(before[0], self.degree, "{file}");
        assert_eq!(self.answers(reasoner, Some("--strict")), Ok(before), "{file}");
        let without_guard = self.answers(reasoner, Some("--closed-world")).map(|degrees| degrees[0]);
        assert_eq!(without_guard, self.without_guard.ok_or(NoAnswer::Inconsistent), "{file}");
    }

    /// The degrees of the individual in the question and in each class: in the input, or after minimizing with flags.
    fn answers(&self, reasoner: &mut impl Reasoner, flags: Option<&str>) -> Result<Vec<f64>, NoAnswer> {
        let path = project(&format!("tests/cases/guard/{}.ofn", self.file));
        let input = std::fs::read_to_string(&path).unwrap();
        let mut individual = format!(":{}", self.individual);
        let mut text = input.clone();
        if let Some(flags) = flags {
            let sandbox = Sandbox::new();
            let options = format!("{} {flags} --merged omit --map map.tsv", self.flags);
            text = sandbox.ok(&format!("fabox minimize '{}' {options}", path.display())).stdout;
            let map = sandbox.read("map.tsv");
            let mut rows = map.lines().map(|row| row.split('\t').map(local).collect::<Vec<_>>());
            individual = format!(":{}", rows.find(|row| row[0] == self.individual).unwrap()[1]);
        }
        let case = self.case(&input);
        let asked: Vec<Asked> =
            (0..case.questions.len()).map(|question| Asked { individual: &individual, question }).collect();
        let degrees = reasoner.degrees(&case, &statements(&text), &asked)?;
        Ok(degrees.iter().map(|degree| (degree * 1000.0).round() / 1000.0).collect())
    }

    fn case(&self, input: &str) -> Case {
        let logic = Logic::ALL.iter().copied().find(|logic| self.file.ends_with(logic.name()));
        let statements = statements(input);
        let mut questions = vec![Term::parse(self.question)];
        for term in statements.iter().flat_map(|statement| statement.term.walk()) {
            if kind_of(term.head()) == Some("Class") && !questions.contains(term) {
                questions.push(term.clone());
            }
        }
        let levels: &[f64] = if logic.is_some() { &[0.5, 1.0] } else { &[1.0] };
        let logic = logic.unwrap_or(Logic::Goedel);
        Case { logic, levels, statements, imported: Vec::new(), questions, scope: Scope::Everything, flags: Vec::new() }
    }
}

/// `MidA` has the definition that the judges know as `AboutA`.
fn statements(document: &str) -> Vec<Statement> {
    Statement::all_in(&document.replace(":MidA", ":AboutA"))
}
