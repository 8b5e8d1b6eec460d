//! The part of the input that the representatives' answers need.

use super::unfolding::{NO_FACT, Unfolding};
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::interpretation::{Edge, Element, Interpretation, Link, Step};
use crate::partition::Partition;
use crate::reduction::{DerivedEdge, Reduction};
use std::cmp::Reverse;

/// An unfolding with its partition, and who is to stay.
pub(crate) struct Choosing<'a> {
    pub original: &'a Interpretation,
    pub unfolding: &'a Unfolding,
    pub partition: &'a Partition,
    pub kept: &'a Bits,
    /// Elements that stand for themselves alone.
    pub pinned: &'a Bits,
    /// Whether an element makes a better representative than another.
    pub prefers: &'a dyn Fn(Element, Element) -> bool,
    pub gamma: Degree,
    /// Whether each block has to stay, kept or not.
    pub needs_all: bool,
    /// Whether each edge is one with its reverse.
    pub is_undirected: bool,
    /// How many concept assertions and role assertions there are.
    pub fact_counts: (usize, usize),
}

impl Choosing<'_> {
    /// For each element, the one that stands for its block: a kept one if there is any.
    pub(super) fn leaders(&self) -> Vec<Element> {
        let mut leaders: Vec<Option<Element>> = vec![None; self.partition.blocks.len()];
        for element in self.original.elements().filter(|&element| !self.pinned.contains(element)) {
            let leader = leaders[self.partition.block_of(element)].get_or_insert(element);
            let is_kept = self.kept.contains(element);
            if (is_kept && !self.kept.contains(*leader))
                || (is_kept == self.kept.contains(*leader) && (self.prefers)(element, *leader))
            {
                *leader = element;
            }
        }
        let leader = |element| leaders[self.partition.block_of(element)].filter(|_| !self.pinned.contains(element));
        self.original.elements().map(|element| leader(element).unwrap_or(element)).collect()
    }

    pub(super) fn reduction(
        &self,
        leaders: &[Element],
        members: Bits,
        labels: Bits,
        edges: Vec<DerivedEdge>,
    ) -> Reduction {
        let representatives =
            self.original.elements().map(|it| self.kept.contains(it).then(|| leaders[usize::from(it)]));
        Reduction::of_part(representatives, self.gamma, members, labels, edges)
    }

    /// One real edge for each step and block, from each pair that a representative reaches by those.
    pub fn slice(&self) -> Reduction {
        let leaders = self.leaders();
        let mut slice = Slice::new(self);
        // All representatives come first, so that edges lead to them where they can.
        for element in self.original.elements().filter(|&it| self.needs_all || self.kept.contains(it)) {
            slice.include(leaders[element]);
        }
        for &pair in &self.unfolding.fixed {
            slice.include(pair);
        }
        slice.complete();
        self.reduction(&leaders, slice.members, slice.labels, slice.edges)
    }
}

struct Slice<'a> {
    choosing: &'a Choosing<'a>,
    unfolding: &'a Unfolding,
    /// For each role assertion, the pairs that see it and those that it leads them to.
    viewers: Grouped<(Element, Element)>,
    /// The pairs that are in the result, in the order in which they came.
    pairs: Vec<Element>,
    included: Bits,
    members: Bits,
    labels: Bits,
    written: Bits,
    edges: Vec<DerivedEdge>,
    /// The gatherings that have been called for.
    gathered: Vec<usize>,
}

impl<'a> Slice<'a> {
    fn new(choosing: &'a Choosing) -> Self {
        let (unfolding, (label_count, edge_count)) = (choosing.unfolding, choosing.fact_counts);
        let links = unfolding.interpretation.links.entries();
        Self {
            choosing,
            unfolding,
            viewers: Grouped::collect(
                edge_count,
                links.map(|(pair, _, it)| (it.fact as usize, (Element(pair), it.target))),
            ),
            pairs: Vec::new(),
            included: Bits::empty(unfolding.elements.len()),
            members: Bits::empty(choosing.original.element_count()),
            labels: Bits::empty(label_count),
            written: Bits::empty(edge_count),
            edges: Vec::new(),
            gathered: Vec::new(),
        }
    }

    fn include(&mut self, pair: Element) {
        if self.included.insert(pair) {
            self.pairs.push(pair);
            self.members.insert(self.unfolding.elements[pair]);
        }
    }

    fn complete(&mut self) {
        let mut done = 0;
        loop {
            while let Some(&pair) = self.pairs.get(done) {
                self.write_facts_of(pair);
                for gathering in self
                    .gathered
                    .iter()
                    .map(|&it| &self.unfolding.gatherings[it])
                    .filter(|it| it.is_queried)
                    .collect::<Vec<_>>()
                {
                    self.include(gathering.pairs[self.unfolding.elements[pair]]);
                }
                done += 1;
            }
            let is_called = |&number: &usize| {
                let callers = self.unfolding.gatherings[number].callers.as_ref();
                !self.gathered.contains(&number)
                    && callers.is_none_or(|all| all.iter().any(|&it| self.included.contains(it)))
            };
            let Some(number) = (0..self.unfolding.gatherings.len()).find(is_called) else { return };
            self.gather(number);
        }
    }

    /// One pair of each block, of an element that is in the result already if there is one.
    fn gather(&mut self, number: usize) {
        self.gathered.push(number);
        let (gathering, partition) = (&self.unfolding.gatherings[number], self.choosing.partition);
        let (present, absent): (Vec<Element>, Vec<Element>) =
            gathering.pairs.iter().partition(|&&pair| self.members.contains(self.unfolding.elements[pair]));
        let mut represented = Bits::empty(partition.blocks.len());
        for pair in present {
            if represented.insert(partition.block_of(pair)) || gathering.is_queried {
                self.include(pair);
            }
        }
        for pair in absent {
            if represented.insert(partition.block_of(pair)) {
                self.include(pair);
            }
        }
    }

    fn write_facts_of(&mut self, pair: Element) {
        let (interpretation, partition) = (&self.unfolding.interpretation, self.choosing.partition);
        for label in interpretation.memberships[pair].iter().filter(|label| label.fact != NO_FACT) {
            self.labels.insert(label.fact as usize);
        }
        let mut links = interpretation.links[pair].to_vec();
        let kind = |link: &Link| (link.step, partition.block_of(link.target));
        links.sort_unstable_by_key(|link| (kind(link), Reverse(link.level), link.fact));
        for alike in links.chunk_by(|a, b| kind(a) == kind(b)) {
            let cost = |link: &&Link| {
                let is_member = self.members.contains(self.unfolding.elements[link.target]);
                (!self.written.contains(link.fact as usize), !self.included.contains(link.target), !is_member)
            };
            if let Some(link) = alike.iter().take_while(|link| link.level == alike[0].level).min_by_key(cost) {
                self.write_edge(pair, link);
            }
        }
        // An edge that was written for another context is seen from this one too.
        for link in links {
            if self.written.contains(link.fact as usize) {
                self.include(link.target);
            }
        }
    }

    fn write_edge(&mut self, pair: Element, link: &Link) {
        let (step, degree) = (Step(link.step.role().0), self.unfolding.interpretation.degrees[link.level]);
        let (here, there) = (self.unfolding.elements[pair], self.unfolding.elements[link.target]);
        let (source, target) = if step.is_inverse() { (there, here) } else { (here, there) };
        self.write(DerivedEdge { edge: Edge { source, role: step.role(), target, degree }, fact: link.fact });
        if self.choosing.is_undirected {
            let (original, wanted) = (self.choosing.original, (Step::along(step.role()), source));
            if let Ok(at) = original.links[target].binary_search_by_key(&wanted, |it| (it.step, it.target)) {
                let back = original.links[target][at];
                let edge =
                    Edge { source: target, role: step.role(), target: source, degree: original.degrees[back.level] };
                self.write(DerivedEdge { edge, fact: back.fact });
            }
        }
    }

    fn write(&mut self, derived: DerivedEdge) {
        if !self.written.insert(derived.fact as usize) {
            return;
        }
        self.edges.push(derived);
        for index in self.viewers.range(derived.fact as usize) {
            let (viewer, seen) = self.viewers.items()[index];
            if self.included.contains(viewer) {
                self.include(seen);
            }
        }
    }
}
