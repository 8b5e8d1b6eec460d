//! OWL 2 DL's restriction on anonymous individuals, which a result must meet if its input does.
//!
//! The edges among them must form a forest, and each tree needs a member with at most one edge to
//! or from a named individual.

use crate::collections::{Bits, UnionFind};
use crate::interpretation::{Edge, Element, Interpretation, Step};
use crate::partition::Partition;
use crate::reduction::Reduction;
use foldhash::HashMap;

pub(super) struct Forest<'a> {
    interpretation: &'a Interpretation,
    anonymous: &'a Bits,
    trees: UnionFind,
}

impl<'a> Forest<'a> {
    /// `None` if there is nothing to keep to.
    pub fn of(interpretation: &'a Interpretation, anonymous: &'a Bits) -> Option<Self> {
        let is_touched = |edge: Edge| anonymous.contains(edge.source) || anonymous.contains(edge.target);
        if anonymous.count() == 0 || !interpretation.edges().any(is_touched) {
            return None;
        }
        let (trees, broken) = survey(interpretation.element_count(), anonymous, interpretation.edges());
        (broken.count() == 0).then_some(Self { interpretation, anonymous, trees })
    }

    /// The members of the input's trees that take part in a broken one of the result.
    pub fn offenders(&mut self, reduction: &Reduction) -> Vec<Element> {
        let count = self.interpretation.element_count();
        let (_, broken) = survey(count, self.anonymous, reduction.edges());
        let anonymous = self.interpretation.elements().filter(|&element| self.anonymous.contains(element));
        let mut guilty = Bits::empty(count);
        for element in anonymous.clone() {
            if reduction.representative(element).is_some_and(|(it, _)| broken.contains(it)) {
                guilty.insert(self.trees.smallest(element.0) as usize);
            }
        }
        anonymous.filter(|element| guilty.contains(self.trees.smallest(element.0) as usize)).collect()
    }

    /// A key for each way in which an edge leads into an offender. Splitting by those is mostly
    /// enough, and still lets an anonymous individual merge along with the one that it belongs to.
    pub fn ways_in(&self, offenders: &[Element], partition: &Partition) -> Vec<(u32, Element)> {
        let offenders = Bits::of(self.interpretation.element_count(), offenders.iter().copied());
        let (mut keys, mut sorts) = (HashMap::default(), Vec::new());
        for edge in self.interpretation.edges().filter(|edge| offenders.contains(edge.target)) {
            let next = keys.len() as u32;
            let key = *keys.entry((Step::along(edge.role), partition.block_of(edge.source))).or_insert(next);
            sorts.push((key, edge.target));
        }
        sorts
    }
}

/// The trees, and the members of those that break the restriction.
fn survey(count: usize, anonymous: &Bits, edges: impl Iterator<Item = Edge>) -> (UnionFind, Bits) {
    let mut trees = UnionFind::new(count);
    let (mut on_cycle, mut named_edges) = (Vec::new(), vec![0u8; count]);
    for Edge { source, target, .. } in edges {
        match (anonymous.contains(source), anonymous.contains(target)) {
            (true, true) if trees.smallest(source.0) == trees.smallest(target.0) => on_cycle.push(source),
            (true, true) => trees.join(source.0, target.0),
            (true, false) => named_edges[source] = named_edges[source].saturating_add(1),
            (false, true) => named_edges[target] = named_edges[target].saturating_add(1),
            (false, false) => {}
        }
    }
    let members = (0..count as u32).map(Element).filter(|&element| anonymous.contains(element));
    let mut sound = Bits::empty(count);
    for root in members.clone().filter(|&element| named_edges[element] <= 1) {
        sound.insert(trees.smallest(root.0) as usize);
    }
    for element in on_cycle {
        sound.remove(trees.smallest(element.0) as usize);
    }
    let broken = Bits::of(count, members.filter(|element| !sound.contains(trees.smallest(element.0) as usize)));
    (trees, broken)
}
