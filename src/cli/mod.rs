//! The command: flags, files and the terminal. All the work is the library's.

mod args;
mod batch;
mod commands;
mod expand;
mod flags;
mod inputs;
mod network_flags;
mod outputs;
mod signals;
mod task;
mod terminal;
mod transform;

use anyhow::{Result, anyhow};
use args::{Cli, Command};
use clap::Parser;
use fabox::{Error, Formats};
use std::process::ExitCode;
use terminal::Terminal;

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    /// `verify` found a difference, or `--strict` refused.
    Refused = 1,
    Failed = 2,
}

/// Expressions are read recursively, and a thread of a batch may take up a file while it waits in another.
const STACK: usize = 64 << 20;

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let terminal = Terminal::new(&cli.common);
    let _ = signals::watch();
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(cli.common.threads.unwrap_or(0).into()).stack_size(STACK).build();
    let outcome =
        pool.map_err(Into::into).and_then(|pool| terminal.watch(|| pool.install(|| run(&cli.command, &terminal))));
    let status = outcome.unwrap_or_else(|error| {
        terminal.say(&format!("error: {error:#}"));
        Status::Failed
    });
    terminal.timings(&terminal.progress).inspect(|lines| terminal.say(lines));
    ExitCode::from(status as u8)
}

fn run(command: &Command, terminal: &Terminal) -> Result<Status> {
    let formats = Formats::default();
    let mut runner = commands::Runner::new(&formats, terminal);
    let done = |()| Status::Done;
    let status = match command {
        Command::Minimize(args) => return transform::minimize(args, &formats, terminal),
        Command::Convert(args) => return transform::convert(args, &formats, terminal),
        Command::Verify(args) => runner.verify(args),
        Command::Query(args) => runner.query(args).map(done),
        Command::Expand(args) => runner.expand(args).map(done),
        Command::Explain(args) => runner.explain(args).map(done),
        Command::Inspect(args) => runner.inspect(args).map(done),
        Command::Generate(args) => runner.generate(args).map(done),
        Command::Completions { shell } => runner.completions(*shell).map(done),
        Command::Man { out_dir } => runner.man(out_dir.as_deref()).map(done),
    };
    runner.finish(status)
}

/// Names the file in an error that does not name one itself, and shows the place of a fault in a concept.
fn about<T>(file: &str, result: fabox::Result<T>) -> Result<T> {
    result.map_err(|error| match error {
        Error::Io { .. } | Error::Syntax { .. } => error.into(),
        Error::Query { ref concept, column, .. } => anyhow!("{error}\n{}", pointer(concept, column)),
        _ => anyhow!("{file}: {error}"),
    })
}

/// The part of a concept around a column, with a caret under that.
fn pointer(concept: &str, column: usize) -> String {
    const CONTEXT: usize = 60;
    let skipped = column.saturating_sub(CONTEXT);
    let shown: String =
        concept.chars().skip(skipped).take(CONTEXT + 20).map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
    format!("  {shown}\n  {:>1$}", "^", column - skipped)
}
