//! The smallest result for a depth, where no edge is followed backwards: one individual for each
//! class of likeness to that depth, with its edges led to the representatives.

use super::slice::Choosing;
use super::unfolding::NO_FACT;
use crate::collections::Bits;
use crate::interpretation::{Edge, Element, Link, Step};
use crate::reduction::{DerivedEdge, Reduction};
use std::cmp::Reverse;

pub(crate) fn quotient(choosing: &Choosing, depth: usize) -> Reduction {
    let (unfolding, partition, leaders) = (choosing.unfolding, choosing.partition, choosing.leaders());
    let interpretation = &unfolding.interpretation;
    let (mut members, mut labels) = (Bits::empty(leaders.len()), Bits::empty(choosing.fact_counts.0));
    let kept = choosing.original.elements().filter(|&element| choosing.kept.contains(element));
    let mut waiting: Vec<(Element, usize)> =
        kept.map(|it| leaders[it]).filter(|&it| members.insert(it)).map(|it| (it, 0)).collect();

    let (mut edges, mut done) = (Vec::new(), 0);
    while let Some(&(source, distance)) = waiting.get(done) {
        done += 1;
        for label in interpretation.memberships[source].iter().filter(|label| label.fact != NO_FACT) {
            labels.insert(label.fact as usize);
        }
        let mut links = if distance < depth { interpretation.links[source].to_vec() } else { Vec::new() };
        // The targets are in the next context, so they need be alike to one depth less only.
        let kind = |link: &Link| (link.step, partition.block_of(link.target));
        let leader = |link: &Link| leaders[unfolding.elements[link.target]];
        let is_led_away = |link: &Link| leader(link) != unfolding.elements[link.target];
        links.sort_unstable_by_key(|it| {
            (kind(it), Reverse(it.level), !members.contains(leader(it)), is_led_away(it), it.fact)
        });
        for link in links.chunk_by(|a, b| kind(a) == kind(b)).map(|alike| &alike[0]) {
            let (role, target) = (Step(link.step.role().0).role(), leader(link));
            edges.push(DerivedEdge {
                edge: Edge { source, role, target, degree: interpretation.degrees[link.level] },
                fact: link.fact,
            });
            if members.insert(target) {
                waiting.push((target, distance + 1));
            }
        }
    }
    choosing.reduction(&leaders, members, labels, edges)
}
