//! The quick way in for declarations of individuals, and assertions with no annotation but a degree.
//!
//! A [`Scanner`] knows the usual spellings of one syntax, and turns a run of them into a batch. It
//! never reports an error: whatever it is not sure of ends the run, and goes the general way. While
//! one batch is added to the ontology, another thread scans the next.

mod apply;
mod batch;
#[cfg(any(test, fuzzing))]
mod check;

pub(in crate::format) use batch::{Individual, Literal, Recorder, Reference, Span, Statement, Term};
#[cfg(test)]
pub(in crate::format) use check::for_damaged_copies;

use crate::abox::OntologyBuilder;
use crate::error::Fault;
use crate::progress::Progress;
use apply::Applier;
use batch::Batch;

/// Whether a reader may take the shortcut. Tests and a fuzzer hold the two ways against each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format) enum Shortcut {
    Allowed,
    #[cfg(any(test, fuzzing))]
    Forbidden,
}

pub(in crate::format) trait Scanner<'a>: Send {
    fn recorder(&mut self) -> &mut Recorder<'a>;

    /// The next statement from an offset on, and its end, if it has a usual shape.
    fn statement(&mut self, from: usize) -> Option<(Statement, usize)>;
}

/// A scanner, with what is needed to add its statements to one ontology.
pub(in crate::format) struct Pipeline<S> {
    pub scanner: S,
    applier: Applier,
    batches: [Batch; 2],
}

impl<'a, S: Scanner<'a>> Pipeline<S> {
    pub fn new(scanner: S) -> Self {
        Self { scanner, applier: Applier::default(), batches: Default::default() }
    }

    /// Adds the run of usual statements that starts at `from`, and returns its end. `passed` is
    /// told the end of each. Once `progress` is cancelled, the run is cut short.
    pub fn run(
        &mut self,
        from: usize,
        ontology: &mut OntologyBuilder,
        progress: &Progress,
        mut passed: impl FnMut(&[usize]) + Send,
    ) -> Result<usize, Fault> {
        let Self { scanner, applier, batches: [current, next] } = self;
        let mut add = |batch: &mut Batch| {
            progress.reach(batch.start);
            passed(&batch.ends);
            applier.apply(batch, ontology).map_err(|cause| Fault::new(batch.start, cause))
        };
        fill(scanner, from, current);
        if current.is_full() {
            // Inside the pool, handing work to another thread is cheap.
            rayon::scope(|_| {
                while current.is_full() && !progress.is_cancelled() {
                    let end = current.end();
                    rayon::join(|| add(current), || fill(scanner, end, next)).0?;
                    std::mem::swap(current, next);
                }
                Ok(())
            })?;
        }
        add(current).map(|()| current.end())
    }
}

fn fill<'a>(scanner: &mut impl Scanner<'a>, from: usize, batch: &mut Batch) {
    scanner.recorder().start(from, batch);
    let mut at = from;
    while !scanner.recorder().is_full() {
        let Some((statement, end)) = scanner.statement(at) else {
            scanner.recorder().give_up();
            break;
        };
        scanner.recorder().record(statement, end);
        at = end;
    }
    scanner.recorder().finish(batch);
}
