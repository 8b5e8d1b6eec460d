//! Writing a command's files: all of them, or none.

use super::terminal::Terminal;
use anyhow::{Result, bail};
use fabox::{Detail, Output, Report, Staged};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Files that are complete and wait for the others.
pub struct Outputs<'a> {
    terminal: &'a Terminal,
    staged: Vec<Staged>,
}

impl<'a> Outputs<'a> {
    pub fn new(terminal: &'a Terminal) -> Self {
        Self { terminal, staged: Vec::new() }
    }

    /// Writes to a file, or to standard output for `None` or `-`. Gives `None` if that is a pipe
    /// whose reader has had enough, which is no fault.
    pub fn write<T>(
        &mut self,
        path: Option<&Path>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> Result<Option<T>> {
        let output = match file(path) {
            Some(path) => Output::create(path)?,
            None => {
                self.terminal.make_way_for_stdout();
                Output::stdout()
            }
        };
        match output.fill(write) {
            Ok((result, staged)) => {
                self.staged.push(staged);
                Ok(Some(result))
            }
            Err(fabox::Error::Io { cause, .. }) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(None),
            Err(error) => Err(error.into()),
        }
    }

    pub fn print(&mut self, text: &str) -> Result<()> {
        self.write(None, |out| out.write_all(super::terminal::printable(text).as_bytes())).map(drop)
    }

    pub fn reports(&mut self, paths: &[PathBuf], report: &Report) -> Result<()> {
        for path in paths {
            self.write(Some(path), |out| if is_page(path) { report.write_html(out) } else { report.write_json(out) })?;
        }
        Ok(())
    }

    /// The first file is the main one. It goes last, since it may replace the input that the others describe.
    pub fn commit(self) -> Result<()> {
        Ok(Staged::commit_all(self.staged.into_iter().rev())?)
    }
}

fn file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != Path::new("-"))
}

pub fn is_stdout(path: &Path) -> bool {
    ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name))
}

/// Refuses to join two outputs in standard output. Each comes with its flag, and `None` is the default of `-o`.
pub fn check_one_stdout<'p>(outputs: impl IntoIterator<Item = (&'p str, Option<&'p Path>)>) -> Result<()> {
    let printed: Vec<_> = outputs.into_iter().filter(|(_, path)| path.is_none_or(is_stdout)).collect();
    // Whoever names the device, and uses no `-`, asks for just that.
    let has_dash = printed.iter().any(|&(_, path)| path == Some(Path::new("-")));
    if has_dash && let [(first, _), (second, _), ..] = printed[..] {
        bail!("two outputs would be joined in standard output; name a file with {first} or {second}");
    }
    Ok(())
}

fn is_page(path: &Path) -> bool {
    let name = path.to_string_lossy().to_ascii_lowercase();
    [".html", ".htm"].iter().any(|ending| name.trim_end_matches(".gz").ends_with(ending))
}

/// How much the library has to find out for these reports.
pub fn detail_for(reports: &[PathBuf], otherwise: Detail) -> Detail {
    match reports {
        [] => otherwise,
        _ if reports.iter().any(|path| is_page(path)) => Detail::Pictures,
        _ => Detail::Reasons,
    }
}

/// One spelling for a path, whether or not the file exists.
pub fn identity(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = absolute.ancestors().find_map(|known| {
        Some(known.canonicalize().ok()?.components().chain(absolute.strip_prefix(known).ok()?.components()).collect())
    });
    resolved.unwrap_or(absolute)
}

/// Refuses a side file, such as a map, that would take the place of another file of the run.
pub fn check_side_files<'p>(
    main_files: impl IntoIterator<Item = &'p Path>,
    side_files: impl IntoIterator<Item = &'p Path>,
) -> Result<()> {
    let is_replaceable =
        |path: &&Path| file(Some(path)).is_some() && path.metadata().map_or(true, |found| found.is_file());
    let mut taken: Vec<PathBuf> = main_files.into_iter().filter(is_replaceable).map(identity).collect();
    for path in side_files.into_iter().filter(is_replaceable) {
        if taken.contains(&identity(path)) {
            bail!("{} would overwrite another file of this run; give it a name of its own", path.display());
        }
        taken.push(identity(path));
    }
    Ok(())
}
