//! Parsing a text in pieces, on all threads.
//!
//! Where a statement starts is only guessed. A piece counts if the one before it ended exactly there,
//! in the state that was assumed, and if it has no fault. Any other is parsed again in its turn.

use super::batch::Batch;
use crate::error::Fault;
use rayon::prelude::*;
use std::ops::{ControlFlow, Range};

/// A syntax whose documents are a run of statements.
pub(super) trait Grammar: Sync {
    /// What one statement leaves behind for the next.
    type State: Clone + PartialEq + Send + Sync;

    /// An offset after `from` where a statement probably starts. No token may continue across it.
    fn guess_start(&self, text: &str, from: usize) -> Option<usize>;

    /// Parses the statements that start in `span`, and returns where the next one starts.
    fn parse(&self, text: &str, span: Range<usize>, state: &mut Self::State, batch: &mut Batch)
    -> Result<usize, Fault>;
}

/// A piece that has been parsed ahead of its turn.
struct Guess<S> {
    span: Range<usize>,
    assumed: S,
    outcome: Option<(Batch, S)>,
}

/// Hands the batches of `text[start..]` to `take` in order, each with the offset that it reaches.
/// Returns the state at the end, unless `take` has had enough.
pub(super) fn parse<G: Grammar>(
    grammar: &G,
    text: &str,
    start: usize,
    mut state: G::State,
    piece_length: usize,
    mut take: impl FnMut(Batch, usize) -> ControlFlow<()> + Send,
) -> Result<Option<G::State>, Fault> {
    let mut cut = start;
    let mut next_span = |length: usize| {
        let from = cut;
        cut = match from.saturating_add(length) {
            wanted if wanted < text.len() => grammar.guess_start(text, wanted).unwrap_or(text.len()),
            _ => text.len(),
        };
        (from < text.len()).then_some(from..cut)
    };
    let mut at = start;
    let mut settle = |guesses: Vec<Guess<G::State>>, state: &mut G::State| {
        for guess in guesses {
            let batch;
            match guess.outcome {
                Some(outcome) if guess.span.start == at && guess.assumed == *state => {
                    (batch, *state) = outcome;
                    at = guess.span.end;
                }
                _ if guess.span.end <= at => continue,
                _ => {
                    let mut own = Batch::new();
                    at = grammar.parse(text, at..guess.span.end, state, &mut own)?;
                    batch = own;
                }
            }
            if take(batch, at).is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    };

    // The first piece is short, since all others wait for its prefixes.
    let first = next_span(piece_length / 16).map(|span| Guess { span, assumed: state.clone(), outcome: None });
    if settle(first.into_iter().collect(), &mut state)?.is_break() {
        return Ok(None);
    }
    let mut waiting = Vec::new();
    loop {
        let spans: Vec<_> = (0..4 * rayon::current_num_threads()).map_while(|_| next_span(piece_length)).collect();
        if spans.is_empty() && waiting.is_empty() {
            return Ok(Some(state));
        }
        let assumed = state.clone();
        let guess = |span: Range<usize>| {
            let (mut batch, mut after) = (Batch::new(), assumed.clone());
            let parsed = grammar.parse(&text[..span.end], span.clone(), &mut after, &mut batch);
            Guess { span, assumed: assumed.clone(), outcome: parsed.ok().map(|_| (batch, after)) }
        };
        let settled: Result<_, Fault>;
        (settled, waiting) = rayon::join(|| settle(waiting, &mut state), || spans.into_par_iter().map(guess).collect());
        if settled?.is_break() {
            return Ok(None);
        }
    }
}
