//! How far a run is, how long its phases took, and whether it should stop.

use crate::error::{Error, Result};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A shared view of a run. Put a clone into the options, and look at it from any thread.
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

    /// Makes every run that has this in its options end soon, with [`Error::Cancelled`].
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
