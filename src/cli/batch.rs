//! Several inputs into one folder, in parallel.

use super::Status;
use super::outputs::identity;
use super::task::{Job, Task};
use anyhow::{Context, Result, anyhow, bail};
use fabox::{Format, Formats, Progress};
use rayon::prelude::*;
use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// A file to read, and its output's path below the folder.
struct Source {
    path: PathBuf,
    name: PathBuf,
}

pub fn run(
    task: &Task,
    folder: &Path,
    to: Option<&dyn Format>,
    map: Option<&Path>,
    reports: &[PathBuf],
) -> Result<Status> {
    if let Some(path) =
        map.into_iter().chain(reports.iter().map(PathBuf::as_path)).find(|path| path.components().count() != 1)
    {
        bail!(
            "with --out-dir, --map and --report take an ending for each output's name, such as map.tsv, not the path {}",
            path.display()
        );
    }
    let (sources, mut failures) = find_sources(task, folder)?;
    let mut jobs = Vec::new();
    let mut owners: HashMap<PathBuf, &Path> =
        sources.iter().map(|source| (place(&source.path), source.path.as_path())).collect();
    for source in &sources {
        let to = to.or_else(|| stand_in(task.formats, &source.name));
        // `a.owl` and `a.rdf` both want `a.ttl`. The second becomes `a.rdf.ttl`.
        let candidates = output_names(&source.name, to).map(|name| {
            let output = folder.join(name);
            let beside = |ending: &Path| with_ending(&output, ending);
            Job {
                input: source.path.clone(),
                map: map.map(beside),
                reports: reports.iter().map(|ending| beside(ending)).collect(),
                output: Some(output),
            }
        });
        let places = |job: &Job| {
            job.output.iter().chain(&job.map).chain(&job.reports).map(|path| place(path)).collect::<Vec<_>>()
        };
        let rival = |job: &Job| {
            places(job).iter().find_map(|place| owners.get(place).copied().filter(|&owner| owner != source.path))
        };
        match candidates.iter().position(|job| rival(job).is_none()) {
            Some(free) => {
                owners.extend(places(&candidates[free]).into_iter().map(|place| (place, source.path.as_path())));
                jobs.extend(candidates.into_iter().nth(free));
            }
            None => failures.push(anyhow!(
                "{}: its output would overwrite {} or that file's output",
                source.path.display(),
                rival(&candidates[0]).unwrap_or(folder).display()
            )),
        }
    }

    let terminal = task.terminal;
    failures.iter().for_each(|failure| terminal.say(&format!("error: {failure:#}")));
    terminal.expect_files(jobs.len());
    let mut statuses: Vec<Status> = jobs.par_iter().with_max_len(1).map(|job| run_one(task, job, to)).collect();
    statuses.extend(failures.iter().map(|_| Status::Failed));
    let count = |wanted| statuses.iter().filter(|&&status| status == wanted).count();
    terminal.inform(&format!(
        "{} written, {} refused, {} failed",
        count(Status::Done),
        count(Status::Refused),
        count(Status::Failed)
    ));
    Ok(statuses.into_iter().max().unwrap_or(Status::Done))
}

fn run_one(task: &Task, job: &Job, to: Option<&dyn Format>) -> Status {
    let (terminal, progress, input) = (task.terminal, Progress::default(), job.input.display());
    let output = job.output.as_deref().unwrap_or(Path::new(""));
    let folder = output.parent().unwrap_or(output);
    let outcome = std::fs::create_dir_all(folder)
        .with_context(|| folder.display().to_string())
        .and_then(|()| task.run(job, to, &progress));
    terminal.finish_file();
    let outcome = match outcome {
        Ok(outcome) => outcome,
        Err(error) => {
            let message = format!("{error:#}");
            terminal.say(&if message.starts_with(&input.to_string()) {
                format!("error: {message}")
            } else {
                format!("error: {input}: {message}")
            });
            return Status::Failed;
        }
    };
    // One message for each file, so that those of two threads do not mix.
    let mut lines: Vec<String> =
        outcome.warnings.iter().map(|warning| format!("warning: {input}: {warning}")).collect();
    match outcome.status {
        Status::Done => {
            lines.extend((!terminal.is_quiet).then(|| format!("{input} -> {}: {}", output.display(), outcome.headline)))
        }
        _ => lines.push(format!("error: {input}: {}", outcome.headline)),
    }
    lines.extend(terminal.timings(&progress));
    if !lines.is_empty() {
        terminal.say(&lines.join("\n"));
    }
    outcome.status
}

/// The files to read, each once, and the errors of folders that cannot be listed.
fn find_sources(task: &Task, out_dir: &Path) -> Result<(Vec<Source>, Vec<anyhow::Error>)> {
    let (mut sources, mut failures) = (Vec::new(), Vec::new());
    let out_dir = identity(out_dir);
    for input in &task.files.inputs {
        if input == Path::new("-") {
            bail!("standard input has no name to give to a file in --out-dir; use -o");
        }
        if !input.is_dir() {
            sources.push(Source { path: input.clone(), name: input.file_name().unwrap_or_default().into() });
            continue;
        }
        let is_wanted = |entry: &walkdir::DirEntry| {
            entry.depth() == 0
                || !(entry.file_name().to_string_lossy().starts_with('.') || identity(entry.path()) == out_dir)
        };
        let mut skipped = 0;
        for entry in walkdir::WalkDir::new(input).sort_by_file_name().into_iter().filter_entry(is_wanted) {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) if entry.path().is_file() && is_readable(task.formats, entry.path()) => {
                    sources
                        .push(Source { name: entry.path().strip_prefix(input)?.to_owned(), path: entry.into_path() });
                }
                Ok(_) => skipped += 1,
                Err(error) => failures.push(anyhow!("{error}")),
            }
        }
        if skipped > 0 {
            task.terminal.inform(&format!(
                "{}: skipped {skipped} that by their names are no ontologies or edge lists",
                input.display()
            ));
        }
    }
    let mut seen = std::collections::HashSet::new();
    sources.retain(|source| seen.insert((identity(&source.path), source.name.clone())));
    if sources.is_empty() && failures.is_empty() {
        bail!("there is no ontology or edge list among the inputs");
    }
    Ok((sources, failures))
}

fn is_readable(formats: &Formats, path: &Path) -> bool {
    /// Endings that stand for no one format, so that the table does not have them.
    const UNSPECIFIC: [&str; 6] = [".owl", ".xml", ".txt", ".n3", ".edges", ".edgelist"];
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let is_unspecific = UNSPECIFIC.iter().any(|ending| name.trim_end_matches(".gz").ends_with(ending));
    formats.for_path(path).is_some() || (is_unspecific && !name.starts_with("catalog-v"))
}

/// The format that takes the place of a file's own, if that is only read.
fn stand_in<'a>(formats: &'a Formats, path: &Path) -> Option<&'a dyn Format> {
    formats.named(formats.for_path(path)?.written_as()?).ok()
}

/// The name for an output, and the one to fall back on.
fn output_names(name: &Path, to: Option<&dyn Format>) -> [PathBuf; 2] {
    let Some(ending) = to.and_then(|format| format.extensions().first()) else {
        return [name.to_owned(), name.to_owned()];
    };
    let is_packed = name.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
    let unpacked = if is_packed { name.with_extension("") } else { name.to_owned() };
    [unpacked.with_extension(ending), with_ending(name, Path::new(ending))]
}

fn with_ending(path: &Path, ending: &Path) -> PathBuf {
    let mut name = OsString::from(path);
    name.push(".");
    name.push(ending.to_string_lossy().trim_start_matches('.'));
    name.into()
}

/// A path as the file system tells it from others. Those of Windows and macOS ignore case.
fn place(path: &Path) -> PathBuf {
    let path = identity(path);
    if cfg!(any(windows, target_os = "macos")) { path.to_string_lossy().to_lowercase().into() } else { path }
}
