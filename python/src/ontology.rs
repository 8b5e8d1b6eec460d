//! An ontology, and the operations on it.

use crate::expansion::Expansion;
use crate::network::Network;
use crate::results::{Explanation, Map, Report, Verdict, text_of};
use crate::running::run;
use crate::settings::{Settings, Text};
use crate::wording;
use fabox::{Answers, Detail, Error, Formats, Loss, Output, Progress, Result, Staged};
use pyo3::prelude::*;
use std::io;
use std::path::PathBuf;
use std::sync::Arc;

/// It never changes, so work that goes on after an interrupt can share it.
#[pyclass(frozen, module = "fabox._native")]
pub struct Ontology(Arc<fabox::Ontology>);

impl From<fabox::Ontology> for Ontology {
    fn from(ontology: fabox::Ontology) -> Self {
        Self(Arc::new(ontology))
    }
}

/// The name of the format that a path's ending stands for.
#[pyfunction]
pub fn format_of(path: PathBuf) -> Option<&'static str> {
    Formats::default().for_path(&path).map(|format| format.name())
}

#[pyfunction]
pub fn read(py: Python<'_>, text: Text, settings: Settings) -> PyResult<Ontology> {
    run(py, settings.threads, move |progress| {
        let options = settings.read_options(progress)?;
        Ok(Formats::default().read(&text.open(&options)?, &options)?.into())
    })
}

#[pyfunction]
pub fn read_with_reduction(
    py: Python<'_>,
    original: Text,
    reduced: Text,
    settings: Settings,
) -> PyResult<(Ontology, Ontology)> {
    run(py, settings.threads, move |progress| {
        let options = settings.read_options(progress)?;
        let (original, reduced) = (original.open(&options)?, reduced.open(&options)?);
        let (original, reduced) = Formats::default().read_with_reduction(&original, &reduced, &options)?;
        Ok((original.into(), reduced.into()))
    })
}

enum Given {
    Ontology(Arc<fabox::Ontology>),
    Text(Text),
}

impl Ontology {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        settings: Settings,
        work: impl FnOnce(&fabox::Ontology, &Settings, &Progress) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let ontology = self.0.clone();
        run(py, settings.threads, move |progress| work(&ontology, &settings, progress))
    }
}

#[pymethods]
impl Ontology {
    fn warnings(&self) -> Vec<String> {
        wording::warnings(self.0.typed_warnings())
    }

    fn sizes(&self) -> (usize, usize) {
        (self.0.assertion_count(), self.0.axioms().count())
    }

    fn typed_names(&self, iris: Vec<String>) -> Vec<String> {
        iris.iter().map(|iri| self.0.typed_name(iri).into_owned()).collect()
    }

    fn without_ignored(&self, py: Python<'_>, settings: Settings) -> PyResult<Self> {
        self.run(py, settings, |ontology, settings, progress| {
            let mut rest = ontology.clone();
            rest.remove_ignored(&settings.options(progress)?)?;
            Ok(rest.into())
        })
    }

    fn minimize(
        &self,
        py: Python<'_>,
        settings: Settings,
        name: String,
        detail: &str,
    ) -> PyResult<(Self, Map, Report)> {
        let detail = detail_named(detail);
        self.run(py, settings, move |ontology, settings, progress| {
            let mut options = settings.options(progress)?;
            options.detail = detail;
            let mut minimized = ontology.clone().minimize(&options)?;
            let result = std::mem::take(&mut minimized.ontology);
            let report = finished(minimized.report.clone(), name, progress);
            Ok((result.into(), Map(Arc::new(minimized)), report))
        })
    }

    fn inspect(&self, py: Python<'_>, settings: Settings, name: String, detail: &str) -> PyResult<Report> {
        let detail = detail_named(detail);
        self.run(py, settings, move |ontology, settings, progress| {
            let mut options = settings.options(progress)?;
            options.detail = detail;
            Ok(finished(ontology.inspect(&options)?, name, progress))
        })
    }

    /// The individuals, their degrees, and the warnings.
    fn query(
        &self,
        py: Python<'_>,
        concept: String,
        settings: Settings,
    ) -> PyResult<(Vec<String>, Vec<f64>, Vec<String>)> {
        self.run(py, settings, move |ontology, settings, progress| {
            let answer = ontology.query(&concept, &settings.options(progress)?)?;
            let (names, degrees) = answer.rows().map(|(name, degree)| (name.into_owned(), degree.value())).unzip();
            Ok((names, degrees, answer.warnings().to_vec()))
        })
    }

    fn explain(&self, py: Python<'_>, first: String, second: String, settings: Settings) -> PyResult<Explanation> {
        self.run(py, settings, move |ontology, settings, progress| {
            Ok(ontology.explain(&first, &second, &settings.options(progress)?)?.into())
        })
    }

    fn verify(&self, py: Python<'_>, reduced: &Self, map: Option<Text>, settings: Settings) -> PyResult<Verdict> {
        let reduced = reduced.0.clone();
        self.run(py, settings, move |ontology, settings, progress| {
            let reading = settings.read_options(progress)?;
            let map = map.map(|map| map.open(&reading)).transpose()?;
            Ok(ontology.verify(&reduced, map.as_ref(), &settings.options(progress)?)?.into())
        })
    }

    /// `answers` is an ontology or a text.
    fn expand(
        &self,
        py: Python<'_>,
        answers: &Bound<'_, PyAny>,
        map: Option<Text>,
        settings: Settings,
    ) -> PyResult<Expansion> {
        let answers = match answers.cast::<Self>() {
            Ok(ontology) => Given::Ontology(ontology.get().0.clone()),
            Err(_) => Given::Text(answers.extract()?),
        };
        self.run(py, settings, move |ontology, settings, progress| {
            let reading = settings.read_options(progress)?;
            let answers = match answers {
                Given::Ontology(inferred) => Answers::from(Arc::unwrap_or_clone(inferred)),
                Given::Text(text) => Answers::read(&text.open(&reading)?, &Formats::default(), &reading)?,
            };
            let map = map.map(|map| map.open(&reading)).transpose()?;
            Ok(Expansion(Arc::new(ontology.expand(&answers, map.as_ref(), &settings.options(progress)?)?)))
        })
    }

    /// A fuzzyDL text that asks for an individual's degree and holds only what the settings keep, and what it cannot hold.
    fn instance_query(
        &self,
        py: Python<'_>,
        individual: String,
        concept: String,
        settings: Settings,
    ) -> PyResult<(String, Vec<String>)> {
        self.run(py, settings, move |ontology, settings, progress| {
            let options = settings.options(progress)?;
            let small = ontology.clone().minimize(&options)?.ontology;
            let mut text = Vec::new();
            let losses =
                small.write_instance_query(&individual, &concept, &settings.write_options(progress)?, &mut text)?;
            Ok((String::from_utf8_lossy(&text).into_owned(), listed(&losses)))
        })
    }

    /// The links and classes, and what is left out.
    fn network(&self, py: Python<'_>, is_mapped: bool, settings: Settings) -> PyResult<(Network, Vec<String>)> {
        self.run(py, settings, move |ontology, settings, progress| {
            // A network holds what an edge list holds, so that writer can count the rest.
            let (formats, options) = (Formats::default(), settings.write_options(progress)?);
            let csv = formats.named("csv")?;
            let (network, losses) =
                rayon::join(|| Network::of(ontology), || csv.write(ontology, &options, &mut io::sink()));
            let mut losses = losses.map_err(unwritable)?;
            losses.retain(|loss| !(is_mapped && loss.is_merged_names()));
            Ok((network, listed(&losses)))
        })
    }

    /// The text, and what the format cannot hold.
    fn serialize(&self, py: Python<'_>, to: String, settings: Settings) -> PyResult<(String, Vec<String>)> {
        self.run(py, settings, move |ontology, settings, progress| {
            let (formats, options) = (Formats::default(), settings.write_options(progress)?);
            let format = formats.named_for_output(&to)?;
            let (losses, text) = text_of(|out| format.write(ontology, &options, out)).map_err(unwritable)?;
            Ok((text, listed(&losses)))
        })
    }

    /// The format's name, and what it cannot hold. If that is anything and the settings are strict, no file changes.
    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        to: Option<String>,
        usual: Option<String>,
        map: Option<(PathBuf, Bound<'_, Map>)>,
        settings: Settings,
    ) -> PyResult<(&'static str, Vec<String>)> {
        let map = map.map(|(path, map)| (path, map.get().0.clone()));
        self.run(py, settings, move |ontology, settings, progress| {
            let (formats, options) = (Formats::default(), settings.write_options(progress)?);
            let format = match (to, usual) {
                (Some(to), _) => formats.named_for_output(&to)?,
                (None, Some(usual)) if formats.for_path(&path).is_none() => formats.named(&usual)?,
                _ => formats.for_output(Some(&path), ontology)?,
            };
            let (mut losses, file) = Output::create(path)?.fill(|out| format.write(ontology, &options, out))?;
            let mut files = vec![file];
            if let Some((path, minimized)) = map {
                losses.retain(|loss| !loss.is_merged_names());
                files.insert(0, Output::create(path)?.fill(|out| minimized.write_map(out))?.1);
            }
            if progress.is_cancelled() {
                return Err(Error::Cancelled);
            }
            if losses.is_empty() || !settings.strict {
                Staged::commit_all(files)?;
            }
            Ok((format.name(), listed(&losses)))
        })
    }
}

fn unwritable(cause: io::Error) -> Error {
    Error::Invalid(cause.to_string())
}

fn detail_named(name: &str) -> Detail {
    match name {
        "pictures" => Detail::Pictures,
        "reasons" => Detail::Reasons,
        _ => Detail::Sizes,
    }
}

fn finished(mut report: fabox::Report, input: String, progress: &Progress) -> Report {
    (report.input, report.timings) = (input, progress.timings());
    Report(Arc::new(report))
}

fn listed(losses: &[Loss]) -> Vec<String> {
    losses.iter().map(Loss::to_string).collect()
}
