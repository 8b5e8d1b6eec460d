//! Answers for every kept name.

use crate::ontology::Ontology;
use crate::running::run;
use crate::wording;
use fabox::Output;
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;

#[pyclass(frozen, module = "fabox._native")]
pub struct Expansion(pub Arc<fabox::Expansion>);

#[pymethods]
impl Expansion {
    fn columns(&self) -> &[String] {
        self.0.columns()
    }

    /// The individual of each row, and its other cells.
    fn rows(&self) -> (Vec<&str>, Vec<&[String]>) {
        (self.0.row_iris().collect(), self.0.rows().map(|(_, cells)| cells).collect())
    }

    fn summary(&self) -> String {
        self.0.summary()
    }

    fn warnings(&self) -> Vec<String> {
        wording::warnings(self.0.typed_warnings())
    }

    fn to_ontology(&self, py: Python<'_>) -> PyResult<Ontology> {
        let expansion = self.0.clone();
        run(py, Some(1), move |_| Ok(expansion.to_ontology()?.into()))
    }

    fn save(&self, py: Python<'_>, path: PathBuf, with_commas: bool) -> PyResult<()> {
        let expansion = self.0.clone();
        run(py, Some(1), move |progress| {
            let write = if with_commas { fabox::Expansion::write_csv } else { fabox::Expansion::write_tsv };
            let ((), file) = Output::create(path)?.fill(|out| write(&expansion, out))?;
            if progress.is_cancelled() { Err(fabox::Error::Cancelled) } else { file.commit() }
        })
    }
}
