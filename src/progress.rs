//! How far a run is, how long its phases took, and whether it should stop.

use crate::error::{Error, Result};
use std::io::{self, BufWriter, Read, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// The most bytes that are read or written between two looks at whether the run is cancelled.
const STRIDE: usize = 16 << 20;

/// A shared view of a run. Put a clone into the options, and look at it or cancel it from any thread.
///
/// ```
/// use fabox::{Error, Input, ReadOptions};
///
/// let options = ReadOptions::default();
/// options.progress.cancel();
/// assert!(matches!(Input::from_reader("net", &b"ann,bo,1"[..], &options), Err(Error::Cancelled)));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    done: AtomicU64,
    is_cancelled: Arc<AtomicBool>,
    phases: Mutex<Phases>,
}

#[derive(Debug, Default)]
struct Phases {
    running: Option<(&'static str, u64)>,
    finished: Vec<(&'static str, Duration)>,
}

/// A running phase, which ends when this is dropped.
pub(crate) struct Phase<'a> {
    progress: &'a Progress,
    name: &'static str,
    start: Instant,
}

impl Progress {
    /// The running phase, and the share of it that is done where that is known.
    pub fn current(&self) -> Option<(&'static str, Option<f64>)> {
        let (name, total) = self.phases().running?;
        Some((name, (total > 0).then(|| (self.0.done.load(Relaxed) as f64 / total as f64).min(1.0))))
    }

    /// The time spent in each phase so far, in the order in which they first ended.
    pub fn timings(&self) -> Vec<(&'static str, Duration)> {
        self.phases().finished.clone()
    }

    /// Makes every run that has this in its options end soon, with [`Error::Cancelled`]. From
    /// [`Format::write`](crate::Format::write) that comes inside the `io::Error`.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    /// Whether [`Self::cancel`] has been called.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Relaxed)
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// For work on the side: it shows nothing, but is cancelled along with this.
    pub(crate) fn silent(&self) -> Self {
        Self(Arc::new(Shared { is_cancelled: self.0.is_cancelled.clone(), ..Shared::default() }))
    }

    /// A stream that fails once the run is cancelled.
    pub(crate) fn cancellable<S>(&self, stream: S) -> Cancellable<'_, S> {
        Cancellable { progress: self, stream }
    }

    /// Lets `write` write to `out` until the run is cancelled.
    pub(crate) fn write_until_cancelled<T>(
        &self,
        out: &mut dyn Write,
        write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> io::Result<T> {
        self.check().map_err(io::Error::other)?;
        // The buffer spares each small write the look at the flag.
        let mut buffer = BufWriter::with_capacity(1 << 13, self.cancellable(out));
        let result = write(&mut buffer)?;
        buffer.into_inner().map_err(io::IntoInnerError::into_error)?;
        Ok(result)
    }

    /// Starts a phase of `total` units of work, or of unknown length if that is 0.
    pub(crate) fn begin(&self, name: &'static str, total: usize) -> Phase<'_> {
        self.reach(0);
        self.phases().running = Some((name, total as u64));
        Phase { progress: self, name, start: Instant::now() }
    }

    #[inline]
    pub(crate) fn reach(&self, done: usize) {
        self.0.done.store(done as u64, Relaxed);
    }

    fn phases(&self) -> MutexGuard<'_, Phases> {
        self.0.phases.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Phase<'_> {
    fn drop(&mut self) {
        let mut phases = self.progress.phases();
        phases.running = None;
        match phases.finished.iter_mut().find(|(name, _)| *name == self.name) {
            Some((_, time)) => *time += self.start.elapsed(),
            None => phases.finished.push((self.name, self.start.elapsed())),
        }
    }
}

pub(crate) struct Cancellable<'a, S> {
    progress: &'a Progress,
    stream: S,
}

impl<S: Read> Read for Cancellable<'_, S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.progress.check().map_err(io::Error::other)?;
        let length = buffer.len().min(STRIDE);
        self.stream.read(&mut buffer[..length])
    }
}

impl<S: Write> Write for Cancellable<'_, S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.check().map_err(io::Error::other)?;
        self.stream.write(&bytes[..bytes.len().min(STRIDE)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

/// Whether a [`Cancellable`] stream failed because the run was cancelled.
pub(crate) fn is_cancellation(error: &io::Error) -> bool {
    matches!(error.get_ref().and_then(|inner| inner.downcast_ref()), Some(Error::Cancelled))
}
