//! The size of the minimal reduction for every γ, from one partition.

use crate::collections::Bits;
use crate::degree::Degree;
use crate::interpretation::{Element, Graph, Level};
use crate::partition::{BlockId, Partition};
use std::collections::BinaryHeap;

/// Pairs of a degree and the size for each γ above the previous degree and up to this one.
/// The partition must be refined through all levels.
///
/// At γ the result has one element for each class of that level that a kept element reaches by
/// links of that strength, and one for each class of a lower level that only weaker paths reach.
pub(crate) fn sizes_by_gamma(graph: &Graph, partition: &Partition, kept: &Bits) -> Vec<(Degree, usize)> {
    let degrees = &graph.interpretation.degrees;
    let mut reached = Bits::empty(graph.element_count());
    let mut frontier: BinaryHeap<(Level, Element)> = BinaryHeap::new();
    let mut now: Vec<Element> = graph.interpretation.elements().filter(|&element| kept.contains(element)).collect();
    let mut occupied = Bits::empty(partition.blocks.len());
    let (mut apart, mut classes) = (partition.blocks.len(), 0);

    // For each level, downwards: the classes reached, and how many of them first at that level.
    let mut counts = Vec::with_capacity(degrees.len());
    for level in (0..degrees.len() as u32).rev().map(Level) {
        while partition.blocks[apart - 1].level > level {
            apart -= 1;
            if occupied.contains(apart) && !occupied.insert(partition.blocks[apart].parent) {
                classes -= 1;
            }
        }
        while let Some(&(_, element)) = frontier.peek().filter(|&&(strength, _)| strength == level) {
            now.push(element);
            frontier.pop();
        }
        let before = classes;
        while let Some(element) = now.pop() {
            if !reached.insert(element) {
                continue;
            }
            classes += usize::from(occupied.insert(partition.block_before(element, BlockId(apart as u32))));
            for link in
                graph.links[element].iter().filter(|link| !reached.contains(link.target) && !kept.contains(link.target))
            {
                if link.level >= level {
                    now.push(link.target);
                } else {
                    frontier.push((link.level, link.target));
                }
            }
        }
        counts.push((classes, classes - before));
    }

    let mut sizes: Vec<(Degree, usize)> = Vec::new();
    let mut from_lower_levels = 0;
    for (&degree, (classes, new)) in degrees.iter().zip(counts.into_iter().rev()) {
        sizes.pop_if(|&mut (_, size)| size == classes + from_lower_levels);
        sizes.push((degree, classes + from_lower_levels));
        from_lower_levels += new;
    }
    sizes
}
