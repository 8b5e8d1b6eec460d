//! The paper's Algorithm 2, with a choice of edges that invents no facts.
//!
//! The levels are visited downwards. At each, every link of the result's elements that is strong
//! enough must be answered by an edge into its target's class, and a class that has no element in
//! the result yet gets one.

use super::cover::{Cover, Demand};
use super::{DerivedEdge, Reduction, StandIn};
use crate::Degree;
use crate::collections::{Bits, Grouped};
use crate::interpretation::{Edge, Element, Graph, Level};
use crate::partition::{Block, BlockId, Partition};
use std::cmp::Reverse;
use std::ops::Range;

const NOBODY: u32 = u32::MAX;

/// A block together with those that have merged back into it.
#[derive(Clone, Copy)]
struct Class {
    block: Block,
    /// The index in `added` of its representative: the first of its members to be added.
    first_added: u32,
}

/// An edge of a role with an inverse. It answers for a link at each of its ends.
struct TwoWay {
    edge: usize,
    ends: [(Element, usize); 2],
}

struct Descent<'a> {
    graph: &'a Graph<'a>,
    partition: &'a Partition,
    /// The γ-block at each position.
    block_at: Vec<BlockId>,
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
    /// By position.
    stand_ins: Vec<StandIn>,
    edges: Vec<DerivedEdge>,
    two_way: Vec<TwoWay>,
    strong: Vec<usize>,
}

/// `roots` holds one kept element of each γ-block that has any.
pub(super) fn reduce(graph: &Graph, partition: &Partition, roots: &Bits, gamma: Degree) -> Reduction {
    let interpretation = graph.interpretation;
    let top = interpretation.level_reaching(gamma);
    let mut descent = Descent::new(graph, partition, top, gamma);
    for root in interpretation.elements().filter(|&element| roots.contains(element)) {
        descent.add(partition.places[root].position, partition.block_of(root));
    }
    descent.finish_level();

    let weaker = descent.cover.demands.entries().filter(|(_, _, demand)| demand.level < top);
    let due =
        Grouped::collect(top.into(), weaker.map(|(source, index, demand)| (demand.level, (Element(source), index))));
    let mut redirected = Vec::new();
    for level in (0..top.0).rev().map(Level) {
        descent.descend_to(level);
        // Links that can stay as they are go first, so that their assertions survive.
        for &(source, index) in &due[level] {
            if !descent.members.contains(source) {
                continue;
            }
            if descent.leads_into_result(index as usize) {
                descent.answer(source, index as usize);
            } else {
                redirected.push((source, index as usize));
            }
        }
        for (source, index) in redirected.drain(..) {
            descent.answer(source, index);
        }
        descent.finish_level();
    }

    let Descent { stand_ins, members, edges, cover, classes, .. } = descent;
    drop((due, cover, classes));
    let stand_ins = partition.places.iter().map(|place| stand_ins[place.position as usize]).collect();
    Reduction { stand_ins, members, edges }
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
        let mut block_at = vec![BlockId(0); elements];
        for (id, block) in partition.blocks.iter().enumerate() {
            block_at[block.start as usize..block.end as usize].fill(BlockId(id as u32));
        }
        Self {
            graph,
            partition,
            block_at,
            classes: partition.blocks.iter().map(|&block| Class { block, first_added: NOBODY }).collect(),
            cover: Cover::new(demands),
            level,
            degree,
            added: Vec::new(),
            expanded: 0,
            members: Bits::empty(elements),
            member_positions: Bits::empty(elements),
            stand_ins: vec![StandIn::default(); elements],
            edges: Vec::with_capacity(graph.interpretation.links.items().len()),
            two_way: Vec::new(),
            strong: Vec::new(),
        }
    }

    /// The paper's `findBlock` at the current level.
    fn class_at(&self, position: u32) -> BlockId {
        let mut block = self.block_at[position as usize];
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
        self.stand_ins[block.start as usize..block.end as usize].fill(StandIn { element, degree: self.degree });
    }

    fn add(&mut self, position: u32, class: BlockId) {
        let element = self.partition.order[position as usize];
        self.classes[class].first_added = self.added.len() as u32;
        self.added.push(element);
        self.members.insert(element);
        self.member_positions.insert(position as usize);
        self.represent(self.classes[class].block, element);
    }

    fn finish_level(&mut self) {
        let mut strong = std::mem::take(&mut self.strong);
        while let Some(&source) = self.added.get(self.expanded) {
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
        // The target itself if it is in the result, else the member of its γ-block that is, else
        // the member of its class that is most like it.
        let target = self.stand_ins[position as usize].element;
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
