//! Opening a command's files, and noticing if one changes during the run.

use anyhow::{Result, bail};
use fabox::{Input, ReadOptions};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::SystemTime;

/// A file, or standard input for `-`.
pub fn open(path: &Path, options: &ReadOptions) -> Result<Input> {
    static STDIN_IS_READ: AtomicBool = AtomicBool::new(false);
    if path != Path::new("-") {
        return Ok(Input::open(path, options)?);
    }
    if STDIN_IS_READ.swap(true, Ordering::Relaxed) {
        bail!("standard input can be read only once");
    }
    Ok(Input::from_reader("standard input", std::io::stdin().lock(), options)?)
}

/// The files that a run has opened, as they were just before.
///
/// A large one is mapped, so an edit would show in the output. And an output may replace its input,
/// and with it the edit.
#[derive(Default)]
pub struct Inputs(Vec<(PathBuf, Stamp)>);

#[derive(PartialEq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    #[cfg(unix)]
    inode: u64,
}

impl Inputs {
    pub fn open(&mut self, path: &Path, options: &ReadOptions) -> Result<Input> {
        if path != Path::new("-")
            && let Some(stamp) = Stamp::of(path)
        {
            self.0.push((path.to_owned(), stamp));
        }
        let mut options = options.clone();
        options.map_large_files = true;
        open(path, &options)
    }

    /// Ask this before looking at a run's own error, which a change may have caused.
    pub fn check_unchanged(&self) -> Result<()> {
        for (path, before) in &self.0 {
            // The bytes of a file that was deleted stay as they were.
            if Stamp::of(path).is_some_and(|now| now != *before) {
                bail!(
                    "{}: the file changed during the run, so no file was written and any printed result is void",
                    path.display()
                );
            }
        }
        Ok(())
    }
}

impl Stamp {
    /// Pipes and devices have none.
    fn of(path: &Path) -> Option<Self> {
        let file = path.metadata().ok().filter(|found| found.is_file())?;
        Some(Self {
            length: file.len(),
            modified: file.modified().ok(),
            #[cfg(unix)]
            inode: std::os::unix::fs::MetadataExt::ino(&file),
        })
    }
}
