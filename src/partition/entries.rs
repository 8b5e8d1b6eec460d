//! Blocks that one element of a quotient reaches in two ways.
//!
//! Where two paths of the quotient meet, those of the interpretation may end at different members.
//! A concept can see that if each member makes a choice of its own: `(r some A) or (s some B)`
//! holds for one successor that is in A or in B, but not for two.

use super::{BlockId, Partition};
use crate::collections::{Bits, Grouped};
use crate::interpretation::{Element, Graph, Step};

/// An edge of the quotient, as seen from where it ends.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    from: BlockId,
    step: Step,
}

struct Search {
    entries: Grouped<Entry>,
    /// Blocks that any element may have an edge to.
    hubs: Bits,
    /// For each block, the one whose search reached it last, and through which of its entries.
    reached: Vec<Option<(BlockId, usize)>>,
    /// How many more entries may be looked at.
    budget: usize,
}

impl Partition {
    /// The members of the blocks with several that are reached in two ways, or may be. Paths take
    /// the steps of the graph that `is_walked` picks, and may jump to any of `hubs`.
    pub fn reached_twice(&self, graph: &Graph, is_walked: impl Fn(Step) -> bool, hubs: &[Element]) -> Vec<Element> {
        let mut entries = Vec::new();
        for (from, block) in (0..).map(BlockId).zip(&self.blocks) {
            let links = self.members(block).iter().take(1).flat_map(|&first| &graph.links[first]);
            let walked = links.filter(|link| is_walked(link.step));
            entries.extend(walked.map(|link| (self.block_of(link.target), Entry { from, step: link.step })));
        }
        entries.sort_unstable();
        entries.dedup();
        let mut search = Search {
            budget: 32 * entries.len() + 1_000_000,
            entries: Grouped::collect(self.blocks.len(), entries.into_iter()),
            hubs: Bits::of(self.blocks.len(), hubs.iter().map(|&hub| self.block_of(hub))),
            reached: vec![None; self.blocks.len()],
        };
        let mut members = Vec::new();
        for (id, block) in (0..).map(BlockId).zip(&self.blocks) {
            if self.members(block).len() > 1 && !search.has_separate_entries(id) {
                members.extend(self.members(block));
            }
        }
        members
    }
}

impl Search {
    /// Whether no block leads to two entries of `block`, and it leads to none of them itself.
    fn has_separate_entries(&mut self, block: BlockId) -> bool {
        for (number, entry) in self.entries[block].iter().enumerate() {
            // Going back along the same edge is no second way.
            let way_back = (entry.from, Entry { from: block, step: entry.step.reversed() });
            let mut waiting = vec![entry.from];
            while let Some(current) = waiting.pop() {
                match self.reached[current].replace((block, number)) {
                    Some(earlier) if earlier == (block, number) => continue,
                    Some((searched, _)) if searched == block => return false,
                    _ if current == block || self.hubs.contains(current) => return false,
                    _ => {}
                }
                let earlier = &self.entries[current];
                let Some(budget) = self.budget.checked_sub(earlier.len()) else { return false };
                self.budget = budget;
                waiting.extend(earlier.iter().filter(|&&it| (current, it) != way_back).map(|it| it.from));
            }
        }
        true
    }
}
