//! The paper's Algorithm 2, with a choice of edges that invents no facts.
//!
//! The levels are visited downwards. At each, every link of the result's elements that is strong
//! enough must be answered by an edge into its target's class, and a class that has no element in
//! the result yet gets one.

use super::cover::{Cover, Demand};
use super::{DerivedEdge, Reduction, StandIn};
use crate::collections::{AHEAD, Bits, Grouped, prefetch};
use crate::degree::Degree;
use crate::interpretation::{Edge, Element, Graph, Level};
use crate::partition::{Block, BlockId, Partition, Place};
use std::cmp::Reverse;
use std::ops::Range;

const NOBODY: u32 = u32::MAX;

/// The elements that are alike at the current level: a block, and those that split from it at higher ones.
#[derive(Clone, Copy)]
struct Class {
    block: Block,
    /// The index in `added` of its representative: the first of its members to be added.
    first_added: u32,
}

/// The block and the representative of the element at a position of the partition's order. They are
/// read together, so they are stored together.
#[derive(Clone, Copy, Default)]
struct Seat {
    /// Its γ-block.
    block: BlockId,
    /// Set once its class has a member in the result.
    stand_in: StandIn,
}

/// A written edge of a role whose inverse is on. It stands for a forward link of its source and for a
/// backward link of its target: `ends` has both elements, each with the index of that link.
struct TwoWay {
    edge: usize,
    ends: [(Element, usize); 2],
}

struct Descent<'a> {
    graph: &'a Graph<'a>,
    partition: &'a Partition,
    seats: Vec<Seat>,
    /// The blocks that are still apart at the current level.
    classes: Vec<Class>,
    cover: Cover,
    level: Level,
    degree: Degree,
    added: Vec<Element>,
    /// How many of `added` have had their strong links answered.
    expanded: usize,
    members: Bits,
    member_positions: Bits,
    edges: Vec<DerivedEdge>,
    two_way: Vec<TwoWay>,
    strong: Vec<usize>,
}

/// `roots` holds one kept element of each γ-block that has any.
pub(super) fn reduce(graph: &Graph, partition: &Partition, roots: &Bits, gamma: Degree) -> Reduction {
    let interpretation = graph.interpretation;
    let top = interpretation.level_reaching(gamma);
    let mut descent = Descent::new(graph, partition, top, gamma);
    let roots: Vec<Place> = interpretation
        .elements()
        .filter(|&element| roots.contains(element))
        .map(|root| partition.places[root])
        .collect();
    for (at, root) in roots.iter().enumerate() {
        if let Some(later) = roots.get(at + 2 * AHEAD) {
            prefetch(&descent.classes, later.block);
            prefetch(&descent.seats, later.position as usize);
            prefetch(&partition.order, later.position as usize);
        }
        descent.add(root.position, root.block);
    }
    drop(roots);
    descent.finish_level();

    let weaker = descent.cover.demands.entries().filter(|(_, _, demand)| demand.level < top);
    let due = Grouped::collect(
        top.into(),
        weaker
            .map(|(source, index, demand)| (top.0 as usize - 1 - usize::from(demand.level), (Element(source), index))),
    );
    let mut redirected = Vec::new();
    for (step_down, level) in (0..top.0).rev().map(Level).enumerate() {
        descent.descend_to(level);
        // Links that can stay as they are go first, so that their assertions survive.
        for at in due.range(step_down) {
            descent.prefetch_for_links(&due.items()[at..]);
            let (source, index) = due.items()[at];
            if !descent.members.contains(source) {
                continue;
            }
            if descent.leads_into_result(index as usize) {
                descent.answer(source, index as usize);
            } else {
                redirected.push((source, index));
            }
        }
        for (at, &(source, index)) in redirected.iter().enumerate() {
            descent.prefetch_for_links(&redirected[at..]);
            descent.answer(source, index as usize);
        }
        redirected.clear();
        descent.finish_level();
    }

    let Descent { seats, members, edges, cover, classes, .. } = descent;
    drop((due, cover, classes));
    let stand_ins = partition.places.iter().map(|place| seats[place.position as usize].stand_in).collect();
    Reduction { stand_ins, members, edges, labels: None }
}

impl<'a> Descent<'a> {
    fn new(graph: &'a Graph<'a>, partition: &'a Partition, level: Level, degree: Degree) -> Self {
        let elements = graph.element_count();
        let demands = graph.links.map(|link| Demand {
            step: link.step,
            position: partition.places[link.target].position,
            level: link.level,
            fact: link.fact,
        });
        let mut seats = vec![Seat::default(); elements];
        for (block, id) in partition.blocks.iter().zip(0..) {
            seats[block.start as usize..block.end as usize]
                .fill(Seat { block: BlockId(id), stand_in: StandIn::default() });
        }
        Self {
            graph,
            partition,
            seats,
            classes: partition.blocks.iter().map(|&block| Class { block, first_added: NOBODY }).collect(),
            cover: Cover::new(demands),
            level,
            degree,
            added: Vec::new(),
            expanded: 0,
            members: Bits::empty(elements),
            member_positions: Bits::empty(elements),
            edges: Vec::with_capacity(graph.interpretation.links.items().len()),
            two_way: Vec::new(),
            strong: Vec::new(),
        }
    }

    /// The class, at the current level, of the element at a position: the paper's `findBlock`.
    fn class_at(&self, position: u32) -> BlockId {
        let mut block = self.seats[position as usize].block;
        while usize::from(block) >= self.classes.len() {
            block = self.partition.blocks[block].parent;
        }
        block
    }

    fn extent(&self, class: BlockId) -> Range<u32> {
        let Block { start, end, .. } = self.classes[class].block;
        start..end
    }

    fn leads_into_result(&self, index: usize) -> bool {
        self.member_positions.contains(self.cover.demands.items()[index].position as usize)
    }

    /// Undoes the splits above `level`, which are the latest ones.
    fn descend_to(&mut self, level: Level) {
        (self.level, self.degree) = (level, self.graph.interpretation.degrees[level]);
        while let Some(child) = self.classes.pop_if(|class| class.block.level > level) {
            if let Some(later) = self.classes.len().checked_sub(AHEAD).map(|at| self.classes[at].block) {
                prefetch(&self.classes, later.parent);
                prefetch(&self.seats, later.start as usize);
            }
            let parent = self.classes[child.block.parent];
            let first_added = parent.first_added.min(child.first_added);
            for part in [parent, child] {
                if part.first_added == NOBODY && first_added != NOBODY {
                    self.represent(part.block, self.added[first_added as usize]);
                }
            }
            let (start, end) = (parent.block.start.min(child.block.start), parent.block.end.max(child.block.end));
            self.classes[child.block.parent] = Class { block: Block { start, end, ..parent.block }, first_added };
        }
    }

    fn represent(&mut self, block: Block, element: Element) {
        let stand_in = StandIn { element, degree: self.degree };
        self.seats[block.start as usize..block.end as usize].iter_mut().for_each(|seat| seat.stand_in = stand_in);
    }

    fn add(&mut self, position: u32, class: BlockId) {
        let element = self.partition.order[position as usize];
        self.classes[class].first_added = self.added.len() as u32;
        self.added.push(element);
        self.members.insert(element);
        self.member_positions.insert(position as usize);
        self.represent(self.classes[class].block, element);
    }

    /// Prefetches for the coming links. Finding a link's class takes three dependent reads (the link, its
    /// target's seat, the class), so each is started that many rounds ahead.
    #[inline]
    fn prefetch_for_links(&self, coming: &[(Element, u32)]) {
        let position = |ahead: usize| self.cover.demands.items()[coming[ahead].1 as usize].position as usize;
        if let Some(&(source, index)) = coming.get(3 * AHEAD) {
            prefetch(self.cover.demands.items(), index as usize);
            self.cover.demands.prefetch_range(source);
            prefetch(&self.seats, position(2 * AHEAD));
            prefetch(&self.classes, self.seats[position(AHEAD)].block);
        }
    }

    /// Prefetches in the same way for the strong links of the elements that wait to be expanded.
    #[inline]
    fn prefetch_for_added(&self) {
        let (demands, coming) = (&self.cover.demands, &self.added[self.expanded..]);
        let strong = |ahead: usize| {
            demands[coming[ahead]]
                .iter()
                .take(4 * AHEAD)
                .filter(|demand| demand.level >= self.level)
                .map(|demand| demand.position as usize)
        };
        if let Some(&latest) = coming.get(2 * AHEAD) {
            demands.prefetch_range(latest);
            demands.prefetch_items(coming[AHEAD * 3 / 2]);
            strong(AHEAD).for_each(|position| prefetch(&self.seats, position));
            strong(AHEAD / 2).for_each(|position| prefetch(&self.classes, self.seats[position].block));
        }
    }

    fn finish_level(&mut self) {
        let mut strong = std::mem::take(&mut self.strong);
        while let Some(&source) = self.added.get(self.expanded) {
            self.prefetch_for_added();
            self.expanded += 1;
            let demands = self.cover.demands.items();
            strong.extend(self.cover.demands.range(source).filter(|&index| demands[index].level >= self.level));
            strong.sort_unstable_by_key(|&index| {
                (!self.leads_into_result(index), Reverse(demands[index].level), demands[index].fact)
            });
            for index in strong.drain(..) {
                self.answer(source, index);
            }
        }
        self.strong = strong;
        self.drop_redundant_edges();
    }

    /// Writes an edge for a link, unless its source already has one into the same class.
    fn answer(&mut self, source: Element, index: usize) {
        let Demand { step, position, fact, .. } = self.cover.demands.items()[index];
        let class = self.class_at(position);
        if self.cover.is_met(source, index, &self.extent(class)) {
            return;
        }
        if self.classes[class].first_added == NOBODY {
            self.add(position, class);
        }
        // The edge leads to the target's representative. That is the target itself if it is in the
        // result, and otherwise the element of the result that is most like it.
        let target = self.seats[position as usize].stand_in.element;
        self.cover.mark(index);
        if self.graph.inverses.include(step.role()) {
            // The new target is alike to the old one, so it too has a link back into the source's class.
            let home = self.extent(self.class_at(self.partition.places[source].position));
            let back = self.cover.first_into(target, step.reversed(), &home);
            self.cover.mark(back);
            self.two_way.push(TwoWay { edge: self.edges.len(), ends: [(source, index), (target, back)] });
        }
        let (source, target) = if step.is_inverse() { (target, source) } else { (source, target) };
        self.edges.push(DerivedEdge { edge: Edge { source, role: step.role(), target, degree: self.degree }, fact });
    }

    /// Takes back this level's edges that later ones answer for at both ends. Otherwise a second
    /// run, meeting the links in another order, could find fewer edges.
    fn drop_redundant_edges(&mut self) {
        while let Some(TwoWay { edge, ends }) = self.two_way.pop() {
            let spare = |&(end, index): &(Element, usize)| {
                let class = self.class_at(self.cover.demands.items()[index].position);
                self.cover.is_met_twice(end, index, &self.extent(class))
            };
            if ends.iter().all(spare) {
                ends.iter().for_each(|&(_, index)| self.cover.unmark(index));
                self.edges.swap_remove(edge);
            }
        }
    }
}
