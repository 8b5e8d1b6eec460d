//! `minimize` and `convert` for one input.

use super::Status;
use super::args::Files;
use super::flags::Reading;
use super::inputs::Inputs;
use super::outputs::{Outputs, check_one_stdout, check_side_files};
use super::terminal::Terminal;
use anyhow::Result;
use fabox::{Format, Formats, Logic, Minimized, Ontology, Options, Progress};
use std::path::PathBuf;

/// What is done to each input.
pub struct Task<'a> {
    pub files: &'a Files,
    pub formats: &'a Formats,
    pub terminal: &'a Terminal,
    pub reading: &'a Reading,
    pub logic: Option<Logic>,
    pub options: Options,
    pub minimizes: bool,
}

/// One input, and where its results go.
pub struct Job {
    pub input: PathBuf,
    pub output: Option<PathBuf>,
    pub map: Option<PathBuf>,
    pub reports: Vec<PathBuf>,
}

pub struct Outcome {
    pub status: Status,
    pub headline: String,
    /// Starts with the headline. Empty if the reader of the output has left.
    pub summary: String,
    pub warnings: Vec<String>,
}

impl Task<'_> {
    pub fn run(&self, job: &Job, to: Option<&dyn Format>, progress: &Progress) -> Result<Outcome> {
        let map = job.map.iter().map(|path| ("--map", Some(path.as_path())));
        let reports = job.reports.iter().map(|path| ("--report", Some(path.as_path())));
        check_one_stdout([("-o", job.output.as_deref())].into_iter().chain(map).chain(reports))?;
        check_side_files(
            [&job.input].into_iter().chain(&job.output).map(PathBuf::as_path),
            job.map.iter().chain(&job.reports).map(PathBuf::as_path),
        )?;
        let (mut inputs, mut outputs) = (Inputs::default(), Outputs::new(self.terminal));
        let outcome = self.stage(job, to, &mut inputs, &mut outputs, progress);
        inputs.check_unchanged()?;
        let outcome = outcome?;
        outputs.commit().map(|()| outcome)
    }

    /// Does everything but put the files in their places.
    fn stage(
        &self,
        job: &Job,
        to: Option<&dyn Format>,
        inputs: &mut Inputs,
        outputs: &mut Outputs,
        progress: &Progress,
    ) -> Result<Outcome> {
        let read_options = self.reading.read_options(progress);
        let input = inputs.open(&job.input, &read_options)?;
        let name = input.name().to_owned();
        let mut ontology = self.formats.read(&input, &read_options)?;
        drop(input);
        let format = to.map_or_else(|| self.formats.for_output(job.output.as_deref(), &ontology), Ok)?;
        let mut options = self.options.clone();
        options.progress = progress.clone();

        let outcome = if self.minimizes {
            let mut minimized = super::about(&name, ontology.minimize(&options))?;
            let Minimized { ontology, report, .. } = &mut minimized;
            let outcome = Outcome {
                status: Status::Done,
                headline: report.headline(),
                summary: report.summary(),
                warnings: report.warnings.clone(),
            };
            let outcome = self.write(job, ontology, format, outcome, outputs, progress)?;
            (report.input, report.warnings, report.timings) = (name, outcome.warnings.clone(), progress.timings());
            if outcome.status == Status::Done {
                job.map
                    .iter()
                    .try_for_each(|path| outputs.write(Some(path), |out| minimized.write_map(out)).map(drop))?;
                outputs.reports(&job.reports, &minimized.report)?;
            }
            if self.files.out_dir.is_none() {
                // The process is about to end, which frees it faster.
                std::mem::forget(minimized);
            }
            outcome
        } else {
            super::about(&name, ontology.remove_ignored(&options))?;
            let rounding =
                self.reading.round.map(|digits| format!(", degrees rounded to {digits} decimals")).unwrap_or_default();
            let headline = format!(
                "{} assertions and {} other axioms as {}{rounding}",
                ontology.assertion_count(),
                ontology.axioms().count(),
                format.name()
            );
            let notes: String = ontology.notes().iter().map(|note| format!("\n{note}")).collect();
            let outcome = Outcome {
                status: Status::Done,
                summary: format!("{headline}{notes}"),
                headline,
                warnings: ontology.warnings().to_vec(),
            };
            self.write(job, &ontology, format, outcome, outputs, progress)?
        };
        Ok(outcome)
    }

    /// Writes the ontology unless `--strict` refuses, and adds what the format loses to the warnings.
    fn write(
        &self,
        job: &Job,
        ontology: &Ontology,
        format: &dyn Format,
        mut outcome: Outcome,
        outputs: &mut Outputs,
        progress: &Progress,
    ) -> Result<Outcome> {
        let options = self.reading.write_options(self.logic, progress);
        let warning = |mut losses: Vec<fabox::Loss>| {
            losses.retain(|loss| !(loss.is_merged_names() && job.map.is_some()));
            let hint =
                |loss: &fabox::Loss| if loss.is_merged_names() && self.minimizes { " (--map keeps them)" } else { "" };
            let lines: Vec<String> = losses.iter().map(|loss| format!("\n  {loss}{}", hint(loss))).collect();
            (!lines.is_empty())
                .then(|| format!("the format {} cannot hold everything:{}", format.name(), lines.concat()))
        };
        // Standard output cannot be taken back, so the losses are counted in a dry run.
        if self.files.strict {
            outcome.warnings.extend(warning(format.write(ontology, &options, &mut std::io::sink())?));
            if !outcome.warnings.is_empty() {
                return Ok(Outcome {
                    status: Status::Refused,
                    headline: "--strict refuses, and nothing was written".to_owned(),
                    ..outcome
                });
            }
        }
        match outputs.write(job.output.as_deref(), |out| format.write(ontology, &options, out))? {
            Some(losses) => outcome.warnings.extend(warning(losses)),
            None => outcome.summary.clear(),
        }
        Ok(outcome)
    }
}
