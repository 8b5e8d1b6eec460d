//! `minimize` and `convert`: from the flags to a task, for one input or a batch.

use super::args::{Convert, Minimize};
use super::outputs::detail_for;
use super::task::{Job, Task};
use super::terminal::Terminal;
use super::{Status, batch};
use anyhow::{Result, bail};
use fabox::{Detail, Formats};
use std::path::{Path, PathBuf};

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
    run(&task, args.map.as_deref(), &args.report)
}

pub fn convert(args: &Convert, formats: &Formats, terminal: &Terminal) -> Result<Status> {
    let options = args.reading.options(&terminal.progress);
    let task = Task {
        files: &args.files,
        formats,
        terminal,
        reading: &args.reading,
        logic: args.logic,
        options,
        minimizes: false,
    };
    run(&task, None, &[])
}

fn run(task: &Task, map: Option<&Path>, reports: &[PathBuf]) -> Result<Status> {
    let to = task.files.to.as_deref().map(|name| task.formats.named_for_output(name)).transpose()?;
    let input = match (&task.files.out_dir, &task.files.inputs[..]) {
        (Some(folder), _) => return batch::run(task, folder, to, map, reports),
        (None, [input]) if !input.is_dir() => input.clone(),
        (None, _) => bail!("several inputs or a folder need --out-dir"),
    };
    let job = Job { input, output: task.files.output.clone(), map: map.map(Path::to_owned), reports: reports.to_vec() };
    let outcome = task.run(&job, to, &task.terminal.progress)?;
    task.terminal.warn(&outcome.warnings);
    match outcome.status {
        Status::Refused => task.terminal.say(&format!("error: {}", outcome.headline)),
        _ if outcome.summary.is_empty() => {}
        _ => task.terminal.inform(&outcome.summary),
    }
    Ok(outcome.status)
}
