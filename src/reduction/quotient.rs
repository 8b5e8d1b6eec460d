//! Quotients: one element for each block, and the strongest edge between two blocks.

use super::{DerivedEdge, Reduction, StandIn};
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::interpretation::{Edge, Element, Graph, Link};
use crate::partition::Partition;
use std::cmp::Reverse;

/// The quotient with every block. `leaders` holds the representative of each.
pub(super) fn whole(graph: &Graph, partition: &Partition, leaders: &[Element]) -> Reduction {
    let members = Bits::of(graph.element_count(), leaders.iter().copied());
    quotient(graph, &leader_of_each(partition, leaders), members)
}

/// The quotient with the blocks that some kept element reaches.
pub(super) fn reachable(graph: &Graph, partition: &Partition, leaders: &[Element], kept: &Bits) -> Reduction {
    let leader_of = leader_of_each(partition, leaders);
    let mut members = Bits::of(graph.element_count(), leaders.iter().copied().filter(|&leader| kept.contains(leader)));
    let mut unvisited: Vec<Element> =
        graph.interpretation.elements().filter(|&element| members.contains(element)).collect();
    while let Some(source) = unvisited.pop() {
        let targets = graph.links[source].iter().map(|link| leader_of[usize::from(link.target)]);
        unvisited.extend(targets.filter(|&target| members.insert(target)));
    }
    quotient(graph, &leader_of, members)
}

fn leader_of_each(partition: &Partition, leaders: &[Element]) -> Vec<Element> {
    partition.places.iter().map(|place| leaders[usize::from(place.block)]).collect()
}

fn quotient(graph: &Graph, leader_of: &[Element], members: Bits) -> Reduction {
    let interpretation = graph.interpretation;
    let moved = interpretation.links.entries().filter_map(|(source, _, link)| {
        let (from, to) = (leader_of[source as usize], leader_of[usize::from(link.target)]);
        let changed = (from, to) != (Element(source), link.target);
        members.contains(from).then_some((from, (Link { target: to, ..*link }, changed)))
    });
    let mut links = Grouped::collect(graph.element_count(), moved);
    // Among equally strong edges, one that needs no change survives.
    links.update_groups(|own| {
        own.sort_unstable_by_key(|&(link, changed)| (link.step, link.target, Reverse(link.level), changed, link.fact))
    });
    links.dedup_by_key(|(link, _)| (link.step, link.target));

    let edges = links.entries().map(|(source, _, (link, _))| {
        let degree = interpretation.degrees[link.level];
        DerivedEdge {
            edge: Edge { source: Element(source), role: link.step.role(), target: link.target, degree },
            fact: link.fact,
        }
    });
    let stand_ins = leader_of.iter().map(|&element| StandIn {
        element,
        degree: if members.contains(element) { Degree::ONE } else { Degree::ZERO },
    });
    Reduction { stand_ins: stand_ins.collect(), edges: edges.collect(), members, labels: None }
}
