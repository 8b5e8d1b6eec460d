//! Quantifying over a role with `*`: one search, backwards, through pairs of an element and a
//! state of the role's automaton. Each pair is settled once.

use super::expression::{Expression, Path, Quantifier};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::interpretation::{Element, Graph, Step};
use std::collections::BinaryHeap;

const START: usize = 0;
const END: usize = 1;

enum Move {
    Free,
    Step(Step),
    Test(Vec<Degree>),
    /// Whether the search has made this move. The first time is the best, and reaches everything.
    Anywhere(bool),
}

#[derive(Clone, Copy)]
pub(super) struct Data<'a> {
    /// With all inverses.
    pub graph: &'a Graph<'a>,
    /// The degree of each element in the concept of a test.
    pub evaluate: &'a dyn Fn(&Expression) -> Vec<Degree>,
}

struct Search<'a> {
    data: Data<'a>,
    /// For each state, the moves into it and the states that they come from.
    arrivals: Vec<Vec<(usize, Move)>>,
}

pub(super) fn quantify(data: Data, quantifier: Quantifier, path: &Path, filler: &[Degree]) -> Vec<Degree> {
    let mut search = Search { data, arrivals: vec![Vec::new(), Vec::new()] };
    search.connect(START, path, END);
    let mut settled = vec![Bits::empty(filler.len()); search.arrivals.len()];
    let mut result = vec![quantifier.vacuous(); filler.len()];
    let ends = data.graph.interpretation.elements().map(|element| (filler[usize::from(element)], element, END));
    let mut ends: Vec<_> = ends.filter(|&(degree, _, _)| degree != quantifier.vacuous()).collect();

    if quantifier == Quantifier::Some {
        // The widest path to a filler: the best pair so far cannot be improved.
        let mut frontier = BinaryHeap::from(ends);
        while let Some((degree, element, state)) = frontier.pop() {
            if settled[state].insert(element) {
                if state == START {
                    result[element] = degree;
                }
                search.predecessors(element, state, |link, element, state| {
                    if link > Degree::ZERO && !settled[state].contains(element) {
                        frontier.push((degree.min(link), element, state));
                    }
                });
            }
        }
        return result;
    }
    // The lowest filler that a stronger path leads to. Higher fillers need stronger paths still,
    // so they find nothing new behind a settled pair.
    ends.sort_unstable();
    let mut waiting = Vec::new();
    for (degree, element, state) in ends {
        waiting.push((element, state));
        while let Some((element, state)) = waiting.pop() {
            if settled[state].insert(element) {
                if state == START {
                    result[element] = degree;
                }
                search.predecessors(element, state, |link, element, state| {
                    if link > degree {
                        waiting.push((element, state));
                    }
                });
            }
        }
    }
    result
}

impl Search<'_> {
    fn state(&mut self) -> usize {
        self.arrivals.push(Vec::new());
        self.arrivals.len() - 1
    }

    fn connect(&mut self, from: usize, path: &Path, to: usize) {
        match path {
            Path::Step(step) => self.arrivals[to].push((from, Move::Step(*step))),
            Path::Universal => self.arrivals[to].push((from, Move::Anywhere(false))),
            Path::Test(condition) => self.arrivals[to].push((from, Move::Test((self.data.evaluate)(condition)))),
            Path::Union(paths) => paths.iter().for_each(|path| self.connect(from, path, to)),
            Path::Sequence(paths) => {
                let last = paths.iter().fold(from, |from, path| {
                    let next = self.state();
                    self.connect(from, path, next);
                    next
                });
                self.arrivals[to].push((last, Move::Free));
            }
            Path::Star(path) => {
                let hub = self.state();
                self.arrivals[hub].push((from, Move::Free));
                self.connect(hub, path, hub);
                self.arrivals[to].push((hub, Move::Free));
            }
        }
    }

    /// Calls `found` with the strength of each move into a pair, and the pair that it comes from.
    fn predecessors(&mut self, element: Element, state: usize, mut found: impl FnMut(Degree, Element, usize)) {
        let interpretation = self.data.graph.interpretation;
        for (from, kind) in &mut self.arrivals[state] {
            match kind {
                Move::Free => found(Degree::ONE, element, *from),
                Move::Test(degrees) => found(degrees[element], element, *from),
                Move::Step(step) => {
                    let back = self.data.graph.links_by(element, step.reversed());
                    back.iter().for_each(|link| found(interpretation.degrees[link.level], link.target, *from));
                }
                Move::Anywhere(true) => {}
                Move::Anywhere(made) => {
                    *made = true;
                    interpretation.elements().for_each(|other| found(Degree::ONE, other, *from));
                }
            }
        }
    }
}
