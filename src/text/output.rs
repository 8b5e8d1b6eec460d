//! Files that appear whole or not at all.

use crate::error::{Error, Result};
use flate2::{Compression, write::GzEncoder};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::NamedTempFile;

const BUFFER: usize = 1 << 18;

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
        let result = self.write_all(write).map_err(|cause| Error::io(&self.name, cause))?;
        let replacement = match self.target {
            Target::Stream(_) => None,
            Target::Replacing(replacement) => Some(replacement),
        };
        Ok((result, Staged { name: self.name, replacement }))
    }

    fn write_all<T>(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
        let buffered = |sink: &mut dyn Write| {
            let mut buffer = BufWriter::with_capacity(BUFFER, sink);
            let result = write(&mut buffer)?;
            buffer.flush().map(|()| result)
        };
        let sink: &mut dyn Write = match &mut self.target {
            Target::Stream(stream) => stream,
            Target::Replacing(replacement) => replacement.temporary.as_file_mut(),
        };
        let result = if self.gzip {
            let mut packer = GzEncoder::new(sink, Compression::default());
            let result = buffered(&mut packer)?;
            packer.finish()?.flush()?;
            result
        } else {
            buffered(sink)?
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
        // The lock is held to the end, so that no other thread starts a new file.
        let paths = unfinished();
        for path in paths.iter() {
            // Those that were committed or dropped are gone already.
            let _ = fs::remove_file(path);
        }
        std::process::exit(status)
    }
}

impl Staged {
    /// Puts the file in its place.
    pub fn commit(self) -> Result<()> {
        let Some(Replacement { temporary, path, .. }) = self.replacement else { return Ok(()) };
        unfinished().retain(|other| other != temporary.path());
        temporary.persist(path).map(drop).map_err(|failure| Error::io(self.name, failure.error))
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
        // Renaming would replace a write-protected file without asking.
        let existing = match File::options().write(true).open(&path) {
            Ok(file) => Some(file.metadata()?.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut unfinished = unfinished();
        // Created by hand for the usual permissions, and for errors without the temporary name.
        let temporary =
            tempfile::Builder::new().prefix(".fabox-").suffix(".tmp").make_in(folder, |path| File::create_new(path))?;
        unfinished.push(temporary.path().to_owned());
        if let Some(permissions) = &existing {
            temporary.as_file().set_permissions(permissions.clone())?;
        }
        Ok(Self { temporary, path, exists: existing.is_some() })
    }
}
