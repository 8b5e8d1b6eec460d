//! Why a partition has two elements apart.
//!
//! The refinement keeps no reasons. But just before the split that parted two elements, they
//! differed in a label, or one had a link into a block that the other had none as strong into.
//! Following such links leads to ever earlier splits, so it ends.

use crate::degree::Degree;
use crate::interpretation::{Concept, Element, Graph, Level, Link, Method, Step};
use crate::partition::{BlockId, Partition};
use foldhash::HashMap;

/// `higher` has something to the level `level`, and `lower` has it to the degree `rest` at most.
#[derive(Clone, Copy)]
pub(super) struct Reason {
    pub higher: Element,
    pub lower: Element,
    pub level: Level,
    pub rest: Degree,
    pub what: What,
}

#[derive(Clone, Copy)]
pub(super) enum What {
    Label(Concept),
    /// A link to an element that is unlike all the other's successors of this step and level.
    Link(Link),
}

pub(super) struct Reasons<'a> {
    pub graph: &'a Graph<'a>,
    pub partition: &'a Partition,
    method: Method,
    /// How many more facts may be looked at.
    budget: usize,
}

impl<'a> Reasons<'a> {
    pub fn new(graph: &'a Graph<'a>, partition: &'a Partition, method: Method) -> Self {
        let facts = graph.links.items().len() + graph.interpretation.memberships.items().len() + graph.element_count();
        Self { graph, partition, method, budget: 8 * facts + 100_000 }
    }

    /// `None` if the two are not apart, or the budget is spent. Of several labels, the one of the lowest `rank`.
    pub fn between(&mut self, first: Element, second: Element, rank: impl Fn(Concept) -> u8) -> Option<Reason> {
        let interpretation = self.graph.interpretation;
        let facts =
            [first, second].map(|element| self.graph.links[element].len() + interpretation.memberships[element].len());
        self.budget = self.budget.checked_sub(1 + facts[0] + facts[1])?;
        let split = self.partition.separation(first, second)?;
        // Under fuzzy bisimulation all degrees from the level of the split upwards are alike.
        let threshold = |own: Level| {
            if self.method == Method::Crisp {
                Some(own)
            } else {
                Some(self.partition.blocks[split].level).filter(|&level| own >= level)
            }
        };
        let orders = [(first, second), (second, first)];

        let labels = orders.into_iter().flat_map(|(higher, lower)| {
            interpretation.memberships[higher].iter().filter_map(move |own| {
                let others = &interpretation.memberships[lower];
                let other = others.binary_search_by_key(&own.concept, |it| it.concept).ok().map(|at| others[at].level);
                let rest = other.map_or(Degree::ZERO, |level| interpretation.degrees[level]);
                (other < Some(threshold(own.level)?)).then_some((
                    own.concept,
                    Reason { higher, lower, level: own.level, rest, what: What::Label(own.concept) },
                ))
            })
        });
        let label = labels.min_by_key(|&(concept, _)| rank(concept)).map(|(_, reason)| reason);

        let links = orders.into_iter().flat_map(|(higher, lower)| {
            let mut strongest: HashMap<(Step, BlockId), Level> = HashMap::default();
            for link in &self.graph.links[lower] {
                let best =
                    strongest.entry((link.step, self.partition.block_before(link.target, split))).or_insert(link.level);
                *best = link.level.max(*best);
            }
            let (partition, threshold) = (self.partition, &threshold);
            self.graph.links[higher].iter().filter_map(move |&link| {
                let level = threshold(link.level)?;
                let is_unmatched =
                    strongest.get(&(link.step, partition.block_before(link.target, split))).copied() < Some(level);
                is_unmatched.then_some((
                    link.step,
                    Reason { higher, lower, level, rest: interpretation.degree_below(level), what: What::Link(link) },
                ))
            })
        });
        label.or_else(|| {
            links.min_by_key(|&(step, reason)| self.graph.links_by(reason.lower, step).len()).map(|(_, reason)| reason)
        })
    }

    /// The successors that a link has to be told apart from.
    pub fn rivals(&self, reason: &Reason, link: Link) -> impl Iterator<Item = Element> + use<'a> {
        let level = reason.level;
        self.graph
            .links_by(reason.lower, link.step)
            .iter()
            .filter(move |rival| rival.level >= level)
            .map(|rival| rival.target)
    }
}
