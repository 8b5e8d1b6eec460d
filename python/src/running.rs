//! Long calls: without the interpreter's lock, and with an ear for Ctrl-C.

use crate::errors::exception;
use fabox::Progress;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Mutex;
use std::sync::mpsc::channel;
use std::time::Duration;

/// Between two looks at the signals.
const TICK: Duration = Duration::from_millis(50);

/// How long cancelled work is given to remove its files. It may be stuck, as on a pipe.
const GRACE: Duration = Duration::from_millis(500);

/// Expressions are read recursively.
const STACK: usize = 64 << 20;

/// Runs `work` on `threads` threads, by default one for each core. If a signal handler raises, the work is cancelled.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: Option<usize>,
    work: impl FnOnce(&Progress) -> fabox::Result<T> + Send + 'static,
) -> PyResult<T> {
    // A pool that outlived the call would have no threads in the child of a `fork`.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).stack_size(STACK).build();
    let pool = pool.map_err(|cause| PyRuntimeError::new_err(cause.to_string()))?;
    let (progress, (sender, receiver)) = (Progress::default(), channel());
    let shared = progress.clone();
    // After an interrupt nobody may be left to receive it.
    pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| work(&shared))))));

    let receiver = Mutex::new(receiver);
    let wait = |time| py.detach(|| receiver.lock().ok()?.recv_timeout(time).ok());
    loop {
        match wait(TICK) {
            Some(Ok(result)) => return result.map_err(|error| exception(py, error)),
            Some(Err(panic)) => resume_unwind(panic),
            None => {}
        }
        if let Err(interrupt) = py.check_signals() {
            progress.cancel();
            wait(GRACE);
            return Err(interrupt);
        }
    }
}
