//! `minimize` and `convert` for one input.

use super::args::{Convert, Files, Minimize};
use super::flags::{Reading, open};
use super::outputs::{Outputs, check_side_files, detail_for};
use super::terminal::Terminal;
use super::{Status, batch};
use anyhow::{Result, bail};
use fabox::{Detail, Format, Formats, Logic, Minimized, Ontology, Options, Progress};
use std::path::{Path, PathBuf};

/// What is done to each input.
pub struct Task<'a> {
    pub files: &'a Files,
    pub formats: &'a Formats,
    pub terminal: &'a Terminal,
    reading: &'a Reading,
    logic: Option<Logic>,
    options: Options,
    minimizes: bool,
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
    summary: String,
    pub warnings: Vec<String>,
}

pub fn minimize(args: &Minimize, formats: &Formats, terminal: &Terminal) -> Result<Status> {
    let mut options = args.preserve.options(&args.reading, &terminal.progress)?;
    options.merged = args.merged;
    options.detail = detail_for(
        &args.report,
        if terminal.is_quiet || args.files.out_dir.is_some() { Detail::Sizes } else { Detail::Reasons },
    );
    let task = Task {
        files: &args.files,
        formats,
        terminal,
        reading: &args.reading,
        logic: args.preserve.logic,
        options,
        minimizes: true,
    };
    task.run_all(args.map.as_deref(), &args.report)
}

pub fn convert(args: &Convert, formats: &Formats, terminal: &Terminal) -> Result<Status> {
    let options = args.reading.options(&terminal.progress);
    Task { files: &args.files, formats, terminal, reading: &args.reading, logic: args.logic, options, minimizes: false }
        .run_all(None, &[])
}

impl Task<'_> {
    fn run_all(&self, map: Option<&Path>, reports: &[PathBuf]) -> Result<Status> {
        let to = self.files.to.as_deref().map(|name| self.formats.named(name)).transpose()?;
        let input = match (&self.files.out_dir, &self.files.inputs[..]) {
            (Some(folder), _) => return batch::run(self, folder, to, map, reports),
            (None, [input]) if !input.is_dir() => input.clone(),
            (None, _) => bail!("several inputs or a folder need --out-dir"),
        };
        let job =
            Job { input, output: self.files.output.clone(), map: map.map(Path::to_owned), reports: reports.to_vec() };
        let outcome = self.run(&job, to, &self.terminal.progress)?;
        self.terminal.warn(&outcome.warnings);
        match outcome.status {
            Status::Refused => self.terminal.say(&format!("error: {}", outcome.headline)),
            _ if outcome.summary.is_empty() => {}
            _ => self.terminal.inform(&outcome.summary),
        }
        Ok(outcome.status)
    }

    pub fn run(&self, job: &Job, to: Option<&dyn Format>, progress: &Progress) -> Result<Outcome> {
        check_side_files(
            [&job.input].into_iter().chain(&job.output).map(PathBuf::as_path),
            job.map.iter().chain(&job.reports).map(PathBuf::as_path),
        )?;
        let read_options = self.reading.read_options(progress);
        let input = open(&job.input, &read_options)?;
        let name = input.name().to_owned();
        let mut ontology = self.formats.read(&input, &read_options)?;
        drop(input);
        let format = to.map_or_else(|| self.formats.for_output(job.output.as_deref(), &ontology), Ok)?;
        let mut options = self.options.clone();
        options.progress = progress.clone();
        let mut outputs = Outputs::new(self.terminal);

        let outcome = if self.minimizes {
            let mut minimized = super::about_concept(&name, &options.questions, ontology.minimize(&options))?;
            let Minimized { ontology, report, .. } = &mut minimized;
            let outcome = Outcome {
                status: Status::Done,
                headline: report.headline(),
                summary: report.summary(),
                warnings: report.warnings.clone(),
            };
            let outcome = self.write(job, ontology, format, outcome, &mut outputs, progress)?;
            (report.input, report.warnings, report.timings) = (name, outcome.warnings.clone(), progress.timings());
            if outcome.status == Status::Done {
                job.map
                    .iter()
                    .try_for_each(|path| outputs.write(Some(path), |out| minimized.write_map(out)).map(drop))?;
                outputs.reports(&job.reports, &minimized.report)?;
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
            let outcome = Outcome {
                status: Status::Done,
                summary: headline.clone(),
                headline,
                warnings: ontology.warnings().to_vec(),
            };
            self.write(job, &ontology, format, outcome, &mut outputs, progress)?
        };
        outputs.commit().map(|()| outcome)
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
