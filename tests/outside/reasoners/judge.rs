//! The verdict on one case, and the search for a smaller case with the same fault.

use super::case::{Case, Reduced, query_syntax};
use super::server::NoAnswer;
use super::term::Statement;
use std::fmt;
use std::mem::discriminant;
use std::panic::{AssertUnwindSafe, catch_unwind};
use tempfile::TempDir;

/// Solvers round.
const TOLERANCE: f64 = 0.011;

#[derive(Clone, Copy)]
pub struct Asked<'a> {
    pub individual: &'a str,
    /// A position in the questions of the case.
    pub question: usize,
}

pub trait Reasoner {
    /// How many answers one case can afford.
    const MOST_ANSWERS: usize;

    fn degrees(&mut self, case: &Case, statements: &[Statement], asked: &[Asked]) -> Result<Vec<f64>, NoAnswer>;

    /// A second look at an answer that seems to have changed.
    fn careful_degree(&mut self, case: &Case, statements: &[Statement], asked: Asked) -> Result<f64, NoAnswer>;
}

pub enum Verdict {
    Same(Box<fabox::Report>),
    NotSmaller,
    /// The input is inconsistent or beyond the reasoner, or either side takes too long.
    Undecided(NoAnswer),
    Wrong(Fault),
}

pub enum Fault {
    Panicked,
    Failed(fabox::Error),
    Warned(Vec<String>),
    ResultInconsistent,
    ResultRefused(String),
    Changed { individual: String, question: String, before: f64, after: f64 },
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Panicked => write!(out, "fabox panics"),
            Self::Failed(error) => write!(out, "fabox fails: {error}"),
            Self::Warned(warnings) => write!(out, "fabox warns: {warnings:?}"),
            Self::ResultInconsistent => write!(out, "the result is inconsistent"),
            Self::ResultRefused(cause) => write!(out, "the reasoner takes the input, but the result is {cause}"),
            Self::Changed { individual, question, before, after } => {
                write!(out, "the degree of {individual} in {question} goes from {before} to {after}")
            }
        }
    }
}

pub struct Judge<R> {
    reasoner: R,
    folder: TempDir,
}

impl<R: Reasoner> Judge<R> {
    pub fn new(reasoner: R) -> Self {
        Self { reasoner, folder: tempfile::tempdir().unwrap() }
    }

    pub fn verdict(&mut self, case: &Case) -> Verdict {
        let reduced = match catch_unwind(AssertUnwindSafe(|| case.minimize(self.folder.path()))) {
            Ok(Ok(reduced)) => reduced,
            Ok(Err(error)) => return Verdict::Wrong(Fault::Failed(error)),
            Err(_) => return Verdict::Wrong(Fault::Panicked),
        };
        if !reduced.report.warnings.is_empty() {
            return Verdict::Wrong(Fault::Warned(reduced.report.warnings));
        }
        if reduced.report.after.individuals >= reduced.report.before.individuals || reduced.kept.is_empty() {
            return Verdict::NotSmaller;
        }
        match self.compare(case, &reduced) {
            Ok(None) => Verdict::Same(Box::new(reduced.report)),
            Ok(Some(fault)) => Verdict::Wrong(fault),
            Err(cause) => Verdict::Undecided(cause),
        }
    }

    fn compare(&mut self, case: &Case, reduced: &Reduced) -> Result<Option<Fault>, NoAnswer> {
        let (asked_before, asked_after) = sample(case, reduced, R::MOST_ANSWERS);
        let input = case.all_statements();
        let before = self.reasoner.degrees(case, &input, &asked_before)?;
        let after = match self.reasoner.degrees(case, &reduced.statements, &asked_after) {
            Ok(degrees) => degrees,
            Err(NoAnswer::Inconsistent) => return Ok(Some(Fault::ResultInconsistent)),
            Err(NoAnswer::Refused(cause)) => return Ok(Some(Fault::ResultRefused(cause))),
            Err(NoAnswer::TimedOut) => return Err(NoAnswer::TimedOut),
        };
        let differ = |before: f64, after: f64| (before.min(case.gamma()) - after.min(case.gamma())).abs() > TOLERANCE;
        for (position, asked) in asked_before.iter().enumerate() {
            if !differ(before[position], after[position]) {
                continue;
            }
            let before = self.reasoner.careful_degree(case, &input, *asked)?;
            let after = self.reasoner.careful_degree(case, &reduced.statements, asked_after[position])?;
            if differ(before, after) {
                let question = query_syntax(&case.questions[asked.question]);
                return Ok(Some(Fault::Changed { individual: asked.individual.to_owned(), question, before, after }));
            }
        }
        Ok(None)
    }

    /// A case that has the same kind of fault, and loses it with any one simplification.
    pub fn shrink(&mut self, mut case: Case, mut fault: Fault) -> (Case, Fault) {
        // Going on from the last success spares trying the same failures first each time.
        let (mut position, mut failures) = (0, 0);
        let mut candidates = case.simplifications();
        while failures < candidates.len() {
            position %= candidates.len();
            match self.verdict(&candidates[position]) {
                Verdict::Wrong(found) if discriminant(&found) == discriminant(&fault) => {
                    (case, fault, failures) = (candidates.swap_remove(position), found, 0);
                    candidates = case.simplifications();
                }
                _ => (position, failures) = (position + 1, failures + 1),
            }
        }
        (case, fault)
    }

    /// The text of a failure: the fault, the case, and the assertions that fabox leaves.
    pub fn describe(&self, case: &Case, fault: &Fault) -> String {
        let mut text = format!("# {fault}\n{case}");
        if !matches!(fault, Fault::Panicked)
            && let Ok(reduced) = case.minimize(self.folder.path())
        {
            text += &format!("# The result, by {:?}:\n", reduced.report.safety.map(|safety| safety.kind));
            for Statement { term, degree } in &reduced.statements {
                if term.head().ends_with("Assertion") || term.head() == "SameIndividual" {
                    text += &format!("#   {term} {degree}\n");
                }
            }
        }
        text
    }
}

/// What to ask of the input and of the result. If not all is affordable, merged names come first.
fn sample<'a>(case: &Case, reduced: &'a Reduced, most: usize) -> (Vec<Asked<'a>>, Vec<Asked<'a>>) {
    let mut kept: Vec<&(String, String)> = reduced.kept.iter().collect();
    // Hubs, whose names start with x, are where a shared choice shows.
    kept.sort_by_key(|(name, stand_in)| name == stand_in && !name.starts_with(":x"));
    let mut pairs = Vec::new();
    for (name, stand_in) in kept {
        for question in 0..case.questions.len() {
            pairs.push((Asked { individual: name, question }, Asked { individual: stand_in, question }));
        }
    }
    pairs.into_iter().take(most).unzip()
}
