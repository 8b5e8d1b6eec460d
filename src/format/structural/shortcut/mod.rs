//! The quick way in for declarations of individuals, and assertions with no annotation but a degree.
//!
//! A [`Scanner`] knows the usual spellings of one syntax, and turns a run of them into a batch. It
//! never reports an error: whatever it is not sure of ends the run, and goes the general way. While
//! the scan goes on, another thread adds the batches to the ontology.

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
use std::sync::mpsc::{channel, sync_channel};

const WAITING_BATCHES: usize = 8;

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
    batch: Batch,
}

impl<'a, S: Scanner<'a>> Pipeline<S> {
    pub fn new(scanner: S) -> Self {
        Self { scanner, applier: Applier::default(), batch: Batch::default() }
    }

    /// Adds the run of usual statements that starts at `from`, and returns its end. `passed` is
    /// told the end of each. Once `progress` is cancelled, the run is cut short.
    pub fn run(
        &mut self,
        from: usize,
        ontology: &mut OntologyBuilder,
        progress: &Progress,
        mut passed: impl FnMut(&[usize]),
    ) -> Result<usize, Fault> {
        let Self { scanner, applier, batch } = self;
        let mut add = |batch: &mut Batch| {
            progress.reach(batch.start);
            applier.apply(batch, ontology).map_err(|cause| Fault::new(batch.start, cause))
        };
        let goes_on = |batch: &Batch| batch.is_full() && !progress.is_cancelled();
        let mut scan = |from: usize, batch: &mut Batch| {
            fill(scanner, from, batch);
            passed(&batch.ends);
        };
        scan(from, batch);
        if goes_on(batch) && rayon::current_num_threads() > 1 {
            scan_while_adding(&mut scan, batch, goes_on, &mut add)?;
        }
        while goes_on(batch) {
            add(batch)?;
            scan(batch.end(), batch);
        }
        add(batch).map(|()| batch.end())
    }
}

/// Has another thread add `batch` and those after it, if one can be had. The first that is not added
/// is left in `batch`. With a queue between them, neither thread waits for each batch of the other.
fn scan_while_adding(
    scan: &mut impl FnMut(usize, &mut Batch),
    batch: &mut Batch,
    goes_on: impl Fn(&Batch) -> bool,
    add: &mut (impl FnMut(&mut Batch) -> Result<(), Fault> + Send),
) -> Result<(), Fault> {
    let (scanned, to_add) = sync_channel::<Batch>(WAITING_BATCHES);
    let (added, spare) = channel();
    let add_all = move || {
        for mut batch in to_add {
            add(&mut batch)?;
            // The scan may have ended.
            let _ = added.send(batch);
        }
        Ok(())
    };
    std::thread::scope(|scope| {
        let Ok(adding) = std::thread::Builder::new().spawn_scoped(scope, add_all) else { return Ok(()) };
        while goes_on(batch) {
            let end = batch.end();
            if scanned.send(std::mem::replace(batch, spare.try_recv().unwrap_or_default())).is_err() {
                break;
            }
            scan(end, batch);
        }
        drop(scanned);
        adding.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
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
