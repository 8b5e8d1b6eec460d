//! What minimizing, inspecting and comparing give.

use crate::running::run;
use crate::wording::{self, worded};
use fabox::{Difference, Minimized, Output};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;

/// A result without its ontology.
#[pyclass(frozen, module = "fabox._native")]
pub struct Map(pub Arc<Minimized>);

#[pymethods]
impl Map {
    /// The individuals, and their representatives.
    fn columns(&self, py: Python<'_>) -> (Vec<String>, Vec<Option<String>>) {
        let row = |(individual, representative): (_, Option<(_, _)>)| {
            (String::from(individual), representative.map(|(name, _)| String::from(name)))
        };
        py.detach(|| self.0.map().map(row).unzip())
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        Ok(py.detach(|| text_of(|out| self.0.write_map(out)))?.1)
    }
}

#[pyclass(frozen, module = "fabox._native")]
pub struct Report(pub Arc<fabox::Report>);

#[pymethods]
impl Report {
    fn headline(&self) -> String {
        self.0.headline()
    }

    fn summary(&self) -> String {
        worded(&self.0.summary_message())
    }

    fn description(&self) -> String {
        worded(&self.0.description_message())
    }

    fn warnings(&self) -> Vec<String> {
        wording::warnings(self.0.typed_warnings())
    }

    fn obstacles(&self) -> Vec<(String, String, Option<usize>)> {
        self.0.obstacles.iter().map(|it| (it.cause.clone(), worded(&it.change), it.individuals)).collect()
    }

    fn json(&self) -> PyResult<String> {
        Ok(text_of(|out| self.0.write_json(out))?.1)
    }

    fn html(&self) -> PyResult<String> {
        Ok(text_of(|out| self.0.write_html(out))?.1)
    }

    fn save(&self, py: Python<'_>, path: PathBuf, as_page: bool) -> PyResult<()> {
        let report = self.0.clone();
        run(py, Some(1), move |_| {
            let write =
                |out: &mut dyn std::io::Write| if as_page { report.write_html(out) } else { report.write_json(out) };
            Output::create(path)?.fill(write)?.1.commit()
        })
    }
}

/// What `write` returns, and what it writes.
pub fn text_of<T>(write: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<T>) -> std::io::Result<(T, String)> {
    let mut bytes = Vec::new();
    let result = write(&mut bytes)?;
    Ok((result, String::from_utf8(bytes).map_err(std::io::Error::other)?))
}

/// The fields of `fabox.Verdict`.
#[derive(IntoPyObject)]
pub struct Verdict {
    is_same: bool,
    checked: usize,
    failing: usize,
    concept: Option<String>,
    degrees: Option<(f64, f64)>,
    missing_axioms: Vec<String>,
    added_axioms: Vec<String>,
    text: String,
}

impl From<fabox::Verdict> for Verdict {
    fn from(verdict: fabox::Verdict) -> Self {
        let (concept, degrees) = witness(verdict.example.as_ref().map(|(_, difference)| difference)).unzip();
        Self {
            is_same: verdict.is_same(),
            text: worded(&verdict.to_message()),
            checked: verdict.checked,
            failing: verdict.failing,
            concept,
            degrees,
            missing_axioms: verdict.missing_axioms,
            added_axioms: verdict.added_axioms,
        }
    }
}

/// The fields of `fabox.Explanation`.
#[derive(IntoPyObject)]
pub struct Explanation {
    likeness: f64,
    concept: Option<String>,
    degrees: Option<(f64, f64)>,
    text: String,
}

impl From<fabox::Explanation> for Explanation {
    fn from(explanation: fabox::Explanation) -> Self {
        let (concept, degrees) = witness(explanation.difference.as_ref()).unzip();
        Self { likeness: explanation.likeness.value(), concept, degrees, text: worded(&explanation.to_message()) }
    }
}

fn witness(difference: Option<&Difference>) -> Option<(String, (f64, f64))> {
    let (concept, [first, second]) = difference?.concept.as_ref()?;
    Some((concept.clone(), (first.value(), second.value())))
}
