//! fuzzyDL as a judge. The translation is the judge's own, so that no fault of fabox's writer can
//! hide one of its reduction.

use super::case::Case;
use super::definitions;
use super::judge::{Asked, Reasoner};
use super::server::{NoAnswer, Server};
use super::term::{Statement, Term, joined};
use crate::support::command::{Sandbox, project};
use std::process::Command;

const CONFIGURATION: &str = "[DEFAULT]\nmilpProvider = mip\ndebugPrint = False\n";

pub struct FuzzyDl {
    server: Server,
    _folder: Sandbox,
}

impl FuzzyDl {
    pub fn start() -> Self {
        let folder = Sandbox::new();
        folder.write("CONFIG.ini", CONFIGURATION);
        let mut python = Command::new(crate::setting(crate::FUZZY_DL));
        python.arg(project("tests/outside/reasoners/ask_fuzzy_dl.py")).current_dir(folder.path(""));
        python.env("OPENBLAS_NUM_THREADS", "1").env("PYTHONHASHSEED", "0");
        Self { server: Server::start(python), _folder: folder }
    }

    /// The answer to each query of a fuzzyDL file.
    fn answers(&mut self, file: &str) -> Result<Vec<f64>, NoAnswer> {
        Ok(self.server.ask(&file.replace('\n', "\t"))?.iter().map(|word| word.parse().unwrap()).collect())
    }
}

impl Reasoner for FuzzyDl {
    /// Each is an optimization over the whole ABox.
    const MOST_ANSWERS: usize = 16;

    fn degrees(&mut self, case: &Case, statements: &[Statement], asked: &[Asked]) -> Result<Vec<f64>, NoAnswer> {
        let terms = || statements.iter().map(|statement| &statement.term).chain(&case.questions);
        let mut lines = vec![format!("(define-fuzzy-logic {})", case.logic.name())];
        let is_mentioned = |name: &str| terms().any(|term| term.head() != "Declaration" && term.mentions(name));
        lines.extend(definitions::needed(is_mentioned).iter().map(|definition| definition.in_fuzzy_dl.to_owned()));
        if is_mentioned(":d") {
            lines.push("(functional d)\n(range d *real* 0 100)".to_owned());
        }
        lines.extend(statements.iter().filter_map(axiom));
        for Asked { individual, question } in asked {
            lines.push(format!("(min-instance? {} {})", name(individual), concept(&case.questions[*question])));
        }
        self.answers(&lines.join("\n"))
    }

    fn careful_degree(&mut self, case: &Case, statements: &[Statement], asked: Asked) -> Result<f64, NoAnswer> {
        Ok(self.degrees(case, statements, &[asked])?[0])
    }
}

fn axiom(Statement { term, degree }: &Statement) -> Option<String> {
    if ["Declaration", "AnnotationAssertion"].contains(&term.head()) {
        return None;
    }
    let parts: Vec<String> = term.parts().iter().map(concept).collect();
    let all = parts.join(" ");
    Some(match term.head() {
        "ClassAssertion" => format!("(instance {} {} {degree})", parts[1], parts[0]),
        "ObjectPropertyAssertion" => format!("(related {} {} {} {degree})", parts[1], parts[2], parts[0]),
        "DataPropertyAssertion" => format!("(instance {} (= {} {}) {degree})", parts[1], parts[0], parts[2]),
        "SubClassOf" => format!("(implies {all} {degree})"),
        "EquivalentClasses" => format!("(implies {all} 1)\n(implies {} {} 1)", parts[1], parts[0]),
        "DisjointClasses" => format!("(disjoint {all})"),
        "ObjectPropertyDomain" => format!("(domain {all})"),
        "ObjectPropertyRange" => format!("(range {all})"),
        "SubObjectPropertyOf" => format!("(implies-role {all} {degree})"),
        "InverseObjectProperties" => format!("(inverse {all})"),
        "SymmetricObjectProperty" => format!("(symmetric {all})"),
        "TransitiveObjectProperty" => format!("(transitive {all})"),
        _ => panic!("{term} has no translation"),
    })
}

fn concept(term: &Term) -> String {
    let parts = joined(term.parts().iter().map(concept), " ");
    match term.head() {
        "ObjectIntersectionOf" => format!("(and {parts})"),
        "ObjectUnionOf" => format!("(or {parts})"),
        "ObjectComplementOf" => format!("(not {parts})"),
        "ObjectSomeValuesFrom" | "DataSomeValuesFrom" => format!("(some {parts})"),
        "ObjectAllValuesFrom" | "DataAllValuesFrom" => format!("(all {parts})"),
        "owl:Thing" => "*top*".to_owned(),
        "owl:Nothing" => "*bottom*".to_owned(),
        literal if literal.starts_with('"') => literal.split('"').nth(1).unwrap().to_owned(),
        word if parts.is_empty() => name(word),
        _ => panic!("{term} has no translation"),
    }
}

fn name(word: &str) -> String {
    word.trim_start_matches(':').replace("_:", "blank").replace(|it: char| !it.is_ascii_alphanumeric(), "")
}
