//! Where a quotient is a retraction: where it also maps back into the interpretation.
//!
//! Elements that are alone in their block map to themselves. The others fall into connected
//! pieces. The image of a piece maps back onto it if the two are isomorphic, or if the image is a
//! tree, which can be walked from any member. This needs crisp bisimilarity with all inverses.

use super::{BlockId, Partition};
use crate::collections::{Bits, Grouped, UnionFind};
use crate::interpretation::{Element, Interpretation, Step};

impl Partition {
    /// The members of the pieces whose image does not map back. Where the interpretation has each
    /// edge twice, `is_forward` picks one.
    pub fn folded_pieces(&self, interpretation: &Interpretation, is_forward: impl Fn(Step) -> bool) -> Vec<Element> {
        let count = interpretation.element_count();
        let is_shared = |element: Element| !self.is_alone(element);
        let mut sets = UnionFind::new(count);
        for edge in interpretation.edges().filter(|edge| is_shared(edge.source) && is_shared(edge.target)) {
            sets.join(edge.source.0, edge.target.0);
        }
        let members: Vec<(usize, Element)> = interpretation
            .elements()
            .filter(|&it| is_shared(it))
            .map(|it| (sets.smallest(it.0) as usize, it))
            .collect();
        let pieces = Grouped::collect(count, members.into_iter());

        let mut folded = Vec::new();
        let mut seen = Bits::empty(self.blocks.len());
        let mut image_edges: Vec<(Step, BlockId)> = Vec::new();
        for piece in interpretation.elements().map(|first| &pieces[first]) {
            let (mut blocks, mut edges) = (0, 0);
            // The members of a block have the same links, so one of them is enough.
            for &member in piece.iter().filter(|&&member| seen.insert(self.block_of(member))) {
                let inner =
                    interpretation.links[member].iter().filter(|link| is_forward(link.step) && is_shared(link.target));
                image_edges.clear();
                image_edges.extend(inner.map(|link| (link.step, self.block_of(link.target))));
                image_edges.sort_unstable();
                image_edges.dedup();
                blocks += 1;
                edges += image_edges.len();
            }
            for &member in piece {
                seen.remove(self.block_of(member));
            }
            let (is_isomorphic, is_tree) = (blocks == piece.len(), edges + 1 == blocks);
            if !is_isomorphic && !is_tree {
                folded.extend(piece);
            }
        }
        folded
    }
}
