//! The commands that write no ontology from an input.

use super::args::{Cli, Explain, Generate, Inspect, Query, Verify};
use super::flags::Reading;
use super::inputs::Inputs;
use super::outputs::{Outputs, check_one_stdout, check_side_files, detail_for, is_stdout};
use super::terminal::Terminal;
use super::{Status, about};
use anyhow::{Context, Result};
use clap::CommandFactory;
use fabox::{Detail, Formats, Ontology, Options, Workload, WriteOptions};
use std::path::{Path, PathBuf};

/// What every command works with.
pub struct Runner<'a> {
    pub formats: &'a Formats,
    pub terminal: &'a Terminal,
    pub inputs: Inputs,
    pub outputs: Outputs<'a>,
}

impl<'a> Runner<'a> {
    pub fn new(formats: &'a Formats, terminal: &'a Terminal) -> Self {
        Self { formats, terminal, inputs: Inputs::default(), outputs: Outputs::new(terminal) }
    }

    /// Puts the files in their places, if the command has succeeded on inputs that did not change.
    pub fn finish(self, status: Result<Status>) -> Result<Status> {
        self.inputs.check_unchanged()?;
        let status = status?;
        self.outputs.commit().map(|()| status)
    }

    /// An ontology and its file's name.
    pub fn read(&mut self, path: &Path, reading: &Reading) -> Result<(Ontology, String)> {
        let options = reading.read_options(&self.terminal.progress);
        let input = self.inputs.open(path, &options)?;
        Ok((self.formats.read(&input, &options)?, input.name().to_owned()))
    }

    pub fn verify(&mut self, args: &Verify) -> Result<Status> {
        let options = args.preserve.options(&args.reading, &self.terminal.progress)?;
        let read_options = args.reading.read_options(&self.terminal.progress);
        let first = self.inputs.open(&args.original, &read_options)?;
        let second = self.inputs.open(&args.reduced, &read_options)?;
        let (original, reduced) = self.formats.read_with_reduction(&first, &second, &read_options)?;
        let map = args.map.as_deref().map(|path| self.inputs.open(path, &read_options)).transpose()?;
        self.terminal.warn(&[original.warnings(), reduced.warnings()].concat());
        let verdict = about(first.name(), original.verify(&reduced, map.as_ref(), &options))?;
        if !(verdict.is_same() && self.terminal.is_quiet) {
            self.outputs.print(&verdict.to_string())?;
        }
        Ok(if verdict.is_same() { Status::Done } else { Status::Refused })
    }

    pub fn query(&mut self, args: &Query) -> Result<()> {
        let (ontology, name) = self.read(&args.file, &args.reading)?;
        let options = args.reading.options(&self.terminal.progress);
        let answer = about(&name, ontology.query(&args.concept, &options))?;
        self.terminal.warn(&[ontology.warnings(), answer.warnings()].concat());
        self.outputs.write(None, |out| answer.write_tsv(out)).map(drop)
    }

    pub fn explain(&mut self, args: &Explain) -> Result<()> {
        let options = args.preserve.options(&args.reading, &self.terminal.progress)?;
        let (ontology, name) = self.read(&args.file, &args.reading)?;
        self.terminal.warn(ontology.warnings());
        self.outputs.print(&about(&name, ontology.explain(&args.first, &args.second, &options))?.to_string())
    }

    pub fn inspect(&mut self, args: &Inspect) -> Result<()> {
        check_one_stdout(args.report.iter().map(|path| ("--report", Some(path.as_path()))))?;
        check_side_files([args.file.as_path()], args.report.iter().map(PathBuf::as_path))?;
        let mut options = args.preserve.options(&args.reading, &self.terminal.progress)?;
        options.detail = detail_for(&args.report, Detail::Reasons);
        let (ontology, name) = self.read(&args.file, &args.reading)?;
        let mut report = about(&name, ontology.inspect(&options))?;
        (report.input, report.timings) = (name, self.terminal.progress.timings());
        self.outputs.reports(&args.report, &report)?;
        if args.report.iter().any(|path| is_stdout(path)) {
            return Ok(());
        }
        self.outputs.print(&(report.description() + "\n"))
    }

    pub fn generate(&mut self, args: &Generate) -> Result<()> {
        let (mut workload, row) =
            args.row.map_or_else(|| Ok((Workload::default(), Options::default())), Workload::paper_row)?;
        let changes = [
            (&mut workload.components, args.components),
            (&mut workload.individuals, args.individuals),
            (&mut workload.edges, args.edges),
            (&mut workload.kept, args.kept),
            (&mut workload.labels, args.labels),
            (&mut workload.degrees, args.degrees),
            (&mut workload.concepts, args.concepts),
            (&mut workload.roles, args.roles),
        ];
        changes.into_iter().for_each(|(parameter, given)| *parameter = given.unwrap_or(*parameter));
        (workload.acyclic, workload.seed) = (workload.acyclic || args.acyclic, args.seed);
        workload.check()?;
        if let Some(list) = &args.keep_file {
            check_one_stdout([("-o", args.output.as_deref()), ("--keep-file", Some(list.as_path()))])?;
        }
        check_side_files(args.output.as_deref(), args.keep_file.as_deref())?;
        let format = args.to.as_deref().map_or_else(
            || self.formats.for_output(args.output.as_deref(), &Ontology::new()),
            |name| self.formats.named_for_output(name),
        )?;
        let mut options = WriteOptions::default();
        (options.degree_property, options.progress) = (args.degree_property.clone(), self.terminal.progress.clone());

        let written = self
            .outputs
            .write(args.output.as_deref(), |out| workload.write(format, args.base.as_deref(), &options, out))?;
        if let Some(path) = &args.keep_file {
            self.outputs.write(Some(path), |out| workload.kept_names().try_for_each(|name| writeln!(out, "{name}")))?;
        }
        if written.is_some() {
            let [individuals, assertions] =
                [workload.individuals, workload.edges + workload.labels].map(|each| each * workload.components);
            let flags = [(row.inverse, " --inverse"), (row.nominals, " --nominals")]
                .map(|(is_set, flag)| if is_set { flag } else { "" })
                .concat();
            let hint =
                if flags.is_empty() { String::new() } else { format!("; the paper minimizes this row with{flags}") };
            self.terminal.inform(&format!("{individuals} individuals, {assertions} assertions{hint}"));
        }
        Ok(())
    }

    pub fn completions(&mut self, shell: clap_complete::Shell) -> Result<()> {
        // The generator panics on a failed write, so it gets a buffer.
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Cli::command(), "fabox", &mut script);
        self.outputs.write(None, |out| out.write_all(&script)).map(drop)
    }

    pub fn man(&mut self, folder: Option<&Path>) -> Result<()> {
        match folder {
            Some(folder) => std::fs::create_dir_all(folder)
                .and_then(|()| clap_mangen::generate_to(Cli::command(), folder))
                .with_context(|| folder.display().to_string()),
            None => {
                let page = clap_mangen::Man::new(Cli::command().disable_help_subcommand(true));
                self.outputs.write(None, |out| page.render(out)).map(drop)
            }
        }
    }
}
