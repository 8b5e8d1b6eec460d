//! Answers "does the result already have such an edge from here into that class?".

use crate::collections::{Grouped, SearchableBits};
use crate::interpretation::{Element, Level, Step};
use foldhash::HashMap;
use std::ops::Range;

/// A link whose target is given by its position in the partition's order.
#[derive(Clone, Copy, Default)]
pub(super) struct Demand {
    pub step: Step,
    pub position: u32,
    pub level: Level,
    pub fact: u32,
}

/// The links of every element, with a mark on those that a written edge answers for.
///
/// Links are sorted by step and position, and a class is a range of positions. So if any link
/// into a class is marked, the mark nearest to another link into it is in the class too.
pub(super) struct Cover {
    pub demands: Grouped<Demand>,
    marked: SearchableBits,
    /// The marks beyond the first, for links that several written edges answer for.
    repeats: HashMap<usize, u32>,
}

impl Cover {
    pub fn new(mut demands: Grouped<Demand>) -> Self {
        demands.update_groups(|own| own.sort_unstable_by_key(|demand| (demand.step, demand.position)));
        Self { marked: SearchableBits::empty(demands.items().len()), demands, repeats: HashMap::default() }
    }

    pub fn mark(&mut self, index: usize) {
        if self.marked.contains(index) {
            *self.repeats.entry(index).or_default() += 1;
        } else {
            self.marked.insert(index);
        }
    }

    pub fn unmark(&mut self, index: usize) {
        debug_assert!(self.marked.contains(index), "only a marked link is unmarked");
        match self.repeats.get_mut(&index) {
            Some(repeats) if *repeats > 0 => *repeats -= 1,
            _ => self.marked.remove(index),
        }
    }

    /// Whether a written edge answers for the link `index` of `source`, which leads into `class`.
    pub fn is_met(&self, source: Element, index: usize, class: &Range<u32>) -> bool {
        debug_assert!(self.demands.range(source).contains(&index), "the link is the source's own");
        debug_assert!(class.contains(&self.demands.items()[index].position), "the link leads into the class");
        self.marked.contains(index) || self.is_met_nearby(source, index, class)
    }

    /// Whether a marked link would still be answered for with one of its marks removed.
    pub fn is_met_twice(&self, source: Element, index: usize, class: &Range<u32>) -> bool {
        self.is_met_nearby(source, index, class) || self.repeats.get(&index).is_some_and(|&repeats| repeats > 0)
    }

    fn is_met_nearby(&self, source: Element, index: usize, class: &Range<u32>) -> bool {
        let (own, all) = (self.demands.range(source), self.demands.items());
        let alike = |other: usize| {
            own.contains(&other) && all[other].step == all[index].step && class.contains(&all[other].position)
        };
        (alike(index.wrapping_sub(1)) && self.marked.before(index).is_some_and(alike))
            || (alike(index + 1) && self.marked.after(index).is_some_and(alike))
    }

    /// The first link of `source` by `step` into `class`. The caller knows that there is one.
    pub fn first_into(&self, source: Element, step: Step, class: &Range<u32>) -> usize {
        let before =
            self.demands[source].partition_point(|demand| (demand.step, demand.position) < (step, class.start));
        debug_assert!(
            self.demands[source].get(before).is_some_and(|it| it.step == step && class.contains(&it.position)),
            "alike elements have links into the same classes"
        );
        self.demands.range(source).start + before
    }
}
