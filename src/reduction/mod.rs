//! From a partition to a smaller interpretation.

mod cover;
mod curve;
mod minimal;
mod quotient;

pub(crate) use curve::sizes_by_gamma;

use crate::collections::Bits;
use crate::degree::Degree;
use crate::error::Result;
use crate::interpretation::{Edge, Element, Goal, Graph, Interpretation, Method};
use crate::partition::Partition;

/// The element that answers for another, and the degree up to which it does. At 0 there is none.
#[derive(Clone, Copy, Debug, Default)]
struct StandIn {
    element: Element,
    degree: Degree,
}

/// An edge of the result, and the input edge that it was made from. No two share one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DerivedEdge {
    pub edge: Edge,
    pub fact: u32,
}

/// A smaller interpretation on a subset of the elements. They keep their ids and their labels.
#[derive(Clone, Debug)]
pub struct Reduction {
    stand_ins: Vec<StandIn>,
    members: Bits,
    pub(crate) edges: Vec<DerivedEdge>,
    /// The numbers of the labels that stay, where those are not all of each element.
    pub(crate) labels: Option<Bits>,
}

impl Reduction {
    /// `prefers` says whether its first argument makes a better representative than its second.
    pub(crate) fn new(
        graph: &Graph,
        partition: &Partition,
        goal: &Goal,
        prefers: impl Fn(Element, Element) -> bool,
    ) -> Self {
        let kept = goal.kept_set(graph.interpretation);
        let better = |a, b| match (kept.contains(a), kept.contains(b)) {
            (true, false) => a,
            (false, true) => b,
            _ if prefers(b, a) => b,
            _ => a,
        };
        let leaders =
            partition.blocks.iter().filter_map(|block| partition.members(block).iter().copied().reduce(better));
        let leaders: Vec<Element> = leaders.collect();
        let roots = goal.root_set(graph.interpretation);
        match goal.method {
            Method::Minimal => {
                let roots =
                    Bits::of(graph.element_count(), leaders.into_iter().filter(|&leader| roots.contains(leader)));
                minimal::reduce(graph, partition, &roots, goal.gamma)
            }
            Method::Crisp => quotient::reachable(graph, partition, &leaders, &roots),
            Method::Universal => quotient::whole(graph, partition, &leaders),
        }
    }

    /// A result whose members need not have all their labels, nor answer for themselves.
    pub(crate) fn of_part(
        representatives: impl Iterator<Item = Option<Element>>,
        degree: Degree,
        members: Bits,
        labels: Bits,
        edges: Vec<DerivedEdge>,
    ) -> Self {
        let stand_ins =
            representatives.map(|it| it.map_or_else(StandIn::default, |element| StandIn { element, degree }));
        Self { stand_ins: stand_ins.collect(), members, edges, labels: Some(labels) }
    }

    /// The number of elements of the result.
    pub fn element_count(&self) -> usize {
        self.members.count()
    }

    /// The elements of the result, in ascending order.
    pub fn elements(&self) -> impl Iterator<Item = Element> {
        (0..self.stand_ins.len() as u32).map(Element).filter(|&element| self.contains(element))
    }

    /// Whether an element is in the result.
    pub fn contains(&self, element: Element) -> bool {
        self.members.contains(element)
    }

    /// The edges of the result.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge> {
        self.edges.iter().map(|derived| derived.edge)
    }

    /// The element of the result that answers for `element`, and the degree up to which it is
    /// guaranteed to. For a kept element that degree is γ.
    pub fn representative(&self, element: Element) -> Option<(Element, Degree)> {
        let stand_in = self.stand_ins.get(usize::from(element))?;
        (stand_in.degree > Degree::ZERO).then_some((stand_in.element, stand_in.degree))
    }
}

impl Interpretation {
    /// Reduces the interpretation as far as `goal` allows, in O((m + n) log(m + n)) time.
    /// Kept elements that merge are represented by the one with the smallest id.
    pub fn minimize(&self, goal: &Goal) -> Result<Reduction> {
        goal.check(self)?;
        let graph = Graph::new(self, &goal.inverses);
        let partition = Partition::for_goal(&graph, goal);
        Ok(Reduction::new(&graph, &partition, goal, |a, b| a < b))
    }
}
