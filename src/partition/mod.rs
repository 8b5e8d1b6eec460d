//! Which elements are alike, and to what degree.

mod blocks;
mod crisp;
mod entries;
mod pieces;
mod sweep;

use crate::collections::id;
use crate::degree::Degree;
use crate::error::Result;
use crate::interpretation::{Element, Goal, Graph, Interpretation, Level, Method};
use blocks::Blocks;

id! {
    /// Blocks are numbered in the order in which they split off. Block 0 starts as the domain.
    pub(crate) BlockId
}

/// Where an element is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub position: u32,
    pub block: BlockId,
}

/// A block, and the split that made it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    pub start: u32,
    pub end: u32,
    /// The block that it split from, which kept at least as many elements.
    pub parent: BlockId,
    /// The lowest level at which it is apart from its parent.
    pub level: Level,
}

/// The history of a refinement, which holds the classes of every level at once.
///
/// A block is never the larger part of its parent, so a chain of parents has at most log₂ n
/// links, even where the paper's tree of nested blocks is as deep as the domain is large.
#[derive(Clone, Debug)]
pub(crate) struct Partition {
    /// The elements, in an order in which each class of each level is contiguous.
    pub order: Vec<Element>,
    pub places: Vec<Place>,
    pub blocks: Vec<Block>,
}

impl Partition {
    /// Crisp bisimilarity, all of whose splits are at level 0, or fuzzy bisimilarity up to γ.
    pub fn for_goal(graph: &Graph, goal: &Goal) -> Self {
        let mut blocks = Blocks::isolating(graph.element_count(), &goal.unique_elements(graph.interpretation));
        blocks.split_by_keys(&mut goal.sorts.clone());
        let partition = match goal.method {
            Method::Crisp => crisp::refine(graph, blocks),
            Method::Minimal | Method::Universal => {
                sweep::refine(graph, blocks, graph.interpretation.level_reaching(goal.gamma))
            }
        };
        if cfg!(debug_assertions) {
            partition.assert_consistent();
        }
        partition
    }

    fn assert_consistent(&self) {
        let mut members = 0;
        for (id, block) in (0..).map(BlockId).zip(&self.blocks) {
            assert!(id == BlockId(0) || block.parent < id, "a block is younger than its parent");
            assert!(block.start < block.end || self.order.is_empty(), "no block is empty");
            for position in block.start..block.end {
                let place = self.places[self.order[position as usize]];
                assert!(place.position == position && place.block == id, "the places are the inverse of the order");
                members += 1;
            }
        }
        assert_eq!(members, self.order.len(), "the blocks cover the domain");
        assert!(self.blocks.is_sorted_by_key(|block| block.level), "splits are made from the lowest level upwards");
    }

    pub fn is_alone(&self, element: Element) -> bool {
        self.members(&self.blocks[self.block_of(element)]).len() == 1
    }

    pub fn block_of(&self, element: Element) -> BlockId {
        self.places[element].block
    }

    /// The block that an element was in just before `split` was made.
    pub fn block_before(&self, element: Element, split: BlockId) -> BlockId {
        let mut block = self.block_of(element);
        while block >= split {
            block = self.blocks[block].parent;
        }
        block
    }

    pub fn members(&self, block: &Block) -> &[Element] {
        &self.order[block.start as usize..block.end as usize]
    }

    /// The block whose creation parted two elements, if they are apart.
    pub fn separation(&self, first: Element, second: Element) -> Option<BlockId> {
        let (mut first, mut second) = (self.block_of(first), self.block_of(second));
        let mut earliest = None;
        while first != second {
            let younger = if first > second { &mut first } else { &mut second };
            earliest = Some(*younger);
            *younger = self.blocks[*younger].parent;
        }
        earliest
    }

    /// The degree of bisimilarity, for a partition that was refined through all levels.
    pub fn likeness(&self, interpretation: &Interpretation, first: Element, second: Element) -> Degree {
        match self.separation(first, second) {
            Some(block) => interpretation.degree_below(self.blocks[block].level),
            None => Degree::ONE,
        }
    }
}

/// The greatest bisimulation of an interpretation with itself, stored as a compact partition.
#[derive(Clone, Debug)]
pub struct Bisimilarity<'a> {
    interpretation: &'a Interpretation,
    partition: Partition,
}

impl Bisimilarity<'_> {
    /// The degree to which two elements are alike, or `None` if one is outside the domain.
    pub fn degree(&self, first: Element, second: Element) -> Option<Degree> {
        let inside = usize::from(first.max(second)) < self.interpretation.element_count();
        inside.then(|| self.partition.likeness(self.interpretation, first, second))
    }
}

impl Interpretation {
    /// How alike the elements are in the goal's language, whatever its γ.
    /// With [`Method::Crisp`] every degree is 0 or 1.
    pub fn bisimilarity(&self, goal: &Goal) -> Result<Bisimilarity<'_>> {
        goal.check(self)?;
        let uncapped = Goal { gamma: Degree::ONE, ..goal.clone() };
        let partition = Partition::for_goal(&Graph::new(self, &goal.inverses), &uncapped);
        Ok(Bisimilarity { interpretation: self, partition })
    }
}
