//! Files that appear whole or not at all.

use super::relay;
use crate::error::{Error, Result};
use crate::progress::is_cancellation;
use flate2::{Compression, write::GzEncoder};
use std::convert::Infallible;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::{NamedTempFile, TempPath};

/// The temporary files of this process, for a signal handler to remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A place to write to. A name that ends in `.gz` gets gzip.
///
/// A regular file is written under a temporary name beside it, and [`Staged::commit`] renames it.
/// Pipes and devices are written directly.
pub struct Output {
    name: String,
    gzip: bool,
    target: Target,
}

enum Target {
    Stream(Box<dyn Write + Send>),
    Replacing(Replacement),
}

struct Replacement {
    temporary: NamedTempFile,
    path: PathBuf,
    exists: bool,
}

/// A complete output that is not yet in its place. Dropping it leaves the place as it was.
#[must_use = "the file is not in place until it is committed"]
pub struct Staged {
    name: String,
    replacement: Option<Replacement>,
}

impl Output {
    /// Standard output.
    pub fn stdout() -> Self {
        Self { name: "standard output".into(), gzip: false, target: Target::Stream(Box::new(io::stdout())) }
    }

    /// Prepares to write `path`, without touching what is there.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let target = Target::open(path).map_err(|cause| Error::io(path.display(), cause))?;
        let gzip = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
        Ok(Self { name: path.display().to_string(), gzip, target })
    }

    /// Lets `write` write all the content, through a buffer.
    pub fn fill<T>(mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<(T, Staged)> {
        let result = match self.write_all(write) {
            Ok(result) => result,
            Err(cause) if is_cancellation(&cause) => return Err(Error::Cancelled),
            Err(cause) => return Err(Error::io(&self.name, cause)),
        };
        let replacement = match self.target {
            Target::Stream(_) => None,
            Target::Replacing(replacement) => Some(replacement),
        };
        Ok((result, Staged { name: self.name, replacement }))
    }

    fn write_all<T>(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
        let sink: &mut (dyn Write + Send) = match &mut self.target {
            Target::Stream(stream) => stream,
            Target::Replacing(replacement) => replacement.temporary.as_file_mut(),
        };
        let result = if self.gzip {
            let mut packer = GzEncoder::new(sink, Compression::default());
            let result = relay::write(&mut packer, write)?;
            packer.finish()?.flush()?;
            result
        } else {
            relay::write(sink, write)?
        };
        // Where a good file is about to go, its successor must be on the disk first.
        if let Target::Replacing(Replacement { temporary, exists: true, .. }) = &self.target {
            temporary.as_file().sync_data()?;
        }
        Ok(result)
    }

    /// Removes the temporary files of all unfinished outputs and ends the process. For a handler
    /// of Ctrl-C.
    pub fn abandon_all_and_exit(status: i32) -> ! {
        match Self::abandon_all_then(|| -> Infallible { std::process::exit(status) }) {}
    }

    /// Removes the temporary files of all unfinished outputs and calls `end`, which should end the
    /// process. Until it returns, no thread can start or commit a file.
    pub fn abandon_all_then<T>(end: impl FnOnce() -> T) -> T {
        let mut paths = unfinished();
        for path in paths.drain(..) {
            let _ = fs::remove_file(path);
        }
        end()
    }
}

impl Staged {
    /// Puts the file in its place.
    pub fn commit(self) -> Result<()> {
        Self::commit_all([self])
    }

    /// Puts the files in their places, in this order. If one fails, those before it are taken back.
    pub fn commit_all(files: impl IntoIterator<Item = Self>) -> Result<()> {
        let files: Vec<(String, Replacement)> =
            files.into_iter().filter_map(|file| Some((file.name, file.replacement?))).collect();
        // With the lock held, a signal finds all files in place or none.
        let _unfinished = unfinished();
        let mut placed: Vec<Former> = Vec::new();
        for (index, (name, Replacement { temporary, path, .. })) in files.iter().enumerate() {
            let former = if index + 1 < files.len() { Former::at(path) } else { Former::Lost };
            if let Err(cause) = fs::rename(temporary.path(), path) {
                for (former, (_, replacement)) in placed.into_iter().zip(&files) {
                    former.restore(&replacement.path);
                }
                return Err(Error::io(name, cause));
            }
            placed.push(former);
        }
        Ok(())
    }
}

/// What was in an output's place.
enum Former {
    Nothing,
    /// A file, under a second name.
    Linked(TempPath),
    /// A file that is not needed again, or on a file system without hard links.
    Lost,
}

impl Former {
    fn at(path: &Path) -> Self {
        match make_beside(path, |link| fs::hard_link(path, link)) {
            Ok(link) => Self::Linked(link.into_temp_path()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Self::Nothing,
            Err(_) => Self::Lost,
        }
    }

    /// A failure goes untold, as the one that led here matters more.
    fn restore(self, path: &Path) {
        match self {
            Self::Nothing => drop(fs::remove_file(path)),
            Self::Linked(link) => drop(link.persist(path)),
            Self::Lost => {}
        }
    }
}

impl Target {
    fn open(given: &Path) -> io::Result<Self> {
        const MOST_LINKS: usize = 40;
        let mut path = given.to_owned();
        for _ in 0..MOST_LINKS {
            if ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name)) {
                return Ok(Self::Stream(Box::new(io::stdout())));
            }
            // Other descriptors may lead to a regular file too, which its opener wants continued.
            let is_descriptor = path.starts_with("/dev/fd") || path.starts_with("/proc");
            if is_descriptor || fs::symlink_metadata(&path).is_ok_and(|found| !found.is_file() && !found.is_symlink()) {
                return Ok(Self::Stream(Box::new(File::options().append(true).open(&path)?)));
            }
            match fs::read_link(&path) {
                Ok(link) => path = path.with_file_name("").join(link),
                Err(_) => return Replacement::beside(path).map(Self::Replacing),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

impl Replacement {
    fn beside(path: PathBuf) -> io::Result<Self> {
        // Only the renaming would fail on such a name, after all the work.
        let typed = path.as_os_str().as_encoded_bytes();
        if !path.file_name().is_some_and(|name| typed.ends_with(name.as_encoded_bytes())) {
            return Err(io::Error::new(io::ErrorKind::IsADirectory, "this names a directory, not a file"));
        }
        // Renaming would replace a write-protected file without asking.
        let existing = match File::options().write(true).open(&path) {
            Ok(file) => Some(file.metadata()?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let mut unfinished = unfinished();
        // Created by hand for the usual permissions, and for errors without the temporary name.
        let temporary = make_beside(&path, |path| File::create_new(path))?;
        // Those that were committed or dropped are gone.
        unfinished.retain(|other| other.exists());
        unfinished.push(temporary.path().to_owned());
        if let Some(existing) = &existing {
            #[cfg(unix)]
            inherit_owner(temporary.as_file(), existing);
            temporary.as_file().set_permissions(existing.permissions())?;
        }
        Ok(Self { temporary, path, exists: existing.is_some() })
    }
}

fn make_beside<F>(path: &Path, make: impl FnMut(&Path) -> io::Result<F>) -> io::Result<NamedTempFile<F>> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    tempfile::Builder::new().prefix(".fabox-").suffix(".tmp").make_in(folder, make)
}

/// Only root may give a file away, and others may pass it only to a group of their own.
#[cfg(unix)]
fn inherit_owner(file: &File, existing: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    if fchown(file, Some(existing.uid()), Some(existing.gid())).is_err() {
        let _ = fchown(file, None, Some(existing.gid()));
    }
}
