//! Fuzzy bisimilarity at all levels, in one upward sweep.
//!
//! Two elements are alike at a level when they are alike at every lower one, and are bisimilar
//! once the facts below that level are gone. So the partition is made stable, the facts of the
//! lowest level expire, and so on. A link is looked at again only when its target lands in the
//! smaller part of a split, which happens at most log₂ n times over all levels together.

use super::{BlockId, Partition, blocks::Blocks};
use crate::collections::{AHEAD, Grouped, prefetch, sort_by_integer};
use crate::interpretation::{Concept, Element, Graph, Level, Step};

/// Stands for the counter of a link that shares it with no other.
const SOLE: u32 = u32::MAX;

/// A link as seen from its target.
#[derive(Clone, Copy, Default)]
struct Incoming {
    source: Element,
    step: Step,
    level: Level,
    /// Counts the live links with this source and step into the target's block.
    counter: u32,
}

/// A link into a block that has split off.
#[derive(Clone, Copy)]
struct Moved {
    block: BlockId,
    step: Step,
    source: Element,
    incoming: u32,
    counter: u32,
}

struct Sweep {
    blocks: Blocks,
    incoming: Grouped<Incoming>,
    counters: Vec<u32>,
    moved: Vec<Moved>,
    /// Sources that link both into a new block and into what is left of the old one.
    straddling: Vec<Element>,
}

pub(super) fn refine(graph: &Graph, mut blocks: Blocks, top: Level) -> Partition {
    let memberships = &graph.interpretation.memberships;
    blocks.split_by_keys(&mut memberships.entries().map(|(element, _, it)| (it.concept.0, Element(element))).collect());
    blocks.split_by_keys(&mut graph.links.entries().map(|(source, _, link)| (link.step.0, Element(source))).collect());
    let mut sweep = Sweep::new(graph, blocks);
    sweep.stabilize();

    let matters = |element, level| level < top && !sweep.blocks.is_alone(element);
    let labels = memberships.entries().filter(|&(element, _, it)| matters(Element(element), it.level));
    let labels =
        Grouped::collect(top.into(), labels.map(|(element, _, it)| (it.level, (it.concept, Element(element)))));
    let links = sweep.incoming.entries().filter(|(_, _, link)| matters(link.source, link.level));
    let links = Grouped::collect(top.into(), links.map(|(target, index, link)| (link.level, (index, Element(target)))));

    let mut events = Vec::new();
    for expiring in (0..top.0).map(Level) {
        if sweep.blocks.is_discrete() {
            break;
        }
        sweep.blocks.level = Level(expiring.0 + 1);
        sweep.expire(&labels[expiring], &links[expiring], &mut events);
        sweep.stabilize();
    }
    drop((labels, links, sweep.incoming, sweep.counters));
    sweep.blocks.finish()
}

impl Sweep {
    /// Counts all links as leading into one block.
    fn new(graph: &Graph, blocks: Blocks) -> Self {
        let mut counters = Vec::new();
        let mut counter_of = Vec::with_capacity(graph.links.items().len());
        for source in graph.interpretation.elements() {
            for same_step in graph.links[source].chunk_by(|a, b| a.step == b.step) {
                let counter = new_counter(&mut counters, same_step.len());
                counter_of.extend(std::iter::repeat_n(counter, same_step.len()));
            }
        }
        let links = graph.links.entries().filter(|&(source, _, _)| !blocks.is_alone(Element(source)));
        let incoming = links.map(|(source, index, link)| {
            let counter = counter_of[index as usize];
            (link.target, Incoming { source: Element(source), step: link.step, level: link.level, counter })
        });
        let incoming = Grouped::collect(graph.element_count(), incoming);
        Self { blocks, incoming, counters, moved: Vec::new(), straddling: Vec::new() }
    }

    /// Splits by what each element loses with these facts: a concept, or its last link into a block.
    fn expire(&mut self, labels: &[(Concept, Element)], links: &[(u32, Element)], events: &mut Vec<(u64, Element)>) {
        const NO_BLOCK: u32 = u32::MAX;
        let key = |what: u32, block: u32| u64::from(what) << 32 | u64::from(block);
        for (at, &(index, target)) in links.iter().enumerate() {
            if let Some(&(later, target)) = links.get(at + 2 * AHEAD) {
                prefetch(self.incoming.items(), later as usize);
                self.blocks.prefetch_place(target);
                prefetch(&self.counters, self.incoming.items()[links[at + AHEAD].0 as usize].counter as usize);
            }
            let link = self.incoming.items()[index as usize];
            if self.blocks.is_alone(link.source) {
                continue;
            }
            if link.counter != SOLE {
                self.counters[link.counter as usize] -= 1;
                if self.counters[link.counter as usize] > 0 {
                    continue;
                }
            }
            events.push((key(link.step.0, self.blocks.block_of(target).0), link.source));
        }
        events.extend(labels.iter().map(|&(concept, element)| (key(concept.0, NO_BLOCK), element)));
        self.blocks.split_by_keys(events);
    }

    fn stabilize(&mut self) {
        let mut moved = std::mem::take(&mut self.moved);
        let lowest = self.blocks.level;
        while self.blocks.take_waiting(
            &self.incoming,
            |link| link.source,
            |block, incoming, &Incoming { source, step, level, counter }| {
                if level >= lowest {
                    prefetch(&self.counters, counter as usize);
                    moved.push(Moved { block, step, source, incoming, counter });
                }
            },
        ) {
            self.blocks.prefetch_blocks(&moved, |link| link.source);
            for same_block in moved.chunk_by_mut(|a, b| a.block == b.block) {
                sort_by_integer(same_block, |it| u64::from(it.step.0) << 32 | u64::from(it.source.0));
                same_block.chunk_by(|a, b| a.step == b.step).for_each(|same_step| self.split_sources(same_step));
            }
            moved.clear();
        }
        self.moved = moved;
    }

    /// Parts the sources that link only into the new block, those that link into both parts,
    /// and the rest.
    fn split_sources(&mut self, moved: &[Moved]) {
        for own in moved.chunk_by(|a, b| a.source == b.source) {
            let old = own[0].counter;
            if old == SOLE || self.counters[old as usize] as usize == own.len() {
                continue;
            }
            self.counters[old as usize] -= own.len() as u32;
            let new = new_counter(&mut self.counters, own.len());
            for link in own {
                self.incoming.items_mut()[link.incoming as usize].counter = new;
            }
            self.straddling.push(own[0].source);
        }
        self.blocks.split_by(moved, |link| link.source);
        self.blocks.split_by(&self.straddling, |&source| source);
        self.straddling.clear();
    }
}

fn new_counter(counters: &mut Vec<u32>, links: usize) -> u32 {
    if links == 1 {
        return SOLE;
    }
    counters.push(links as u32);
    counters.len() as u32 - 1
}
