//! Which edges become edges of which roles.

use super::rules::ConditionId;
use crate::interpretation::Step;
use std::collections::BTreeSet;

/// One way in which an edge of some step comes about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Feed {
    /// From each edge of a sub-property.
    Plain(Step),
    /// Likewise, with a modified degree.
    Modified(Step),
    Chain(Vec<Step>),
    Transitive,
    /// An edge that is only said to exist falls together with one of the functional `via`, if
    /// these conditions hold at its ends.
    Merged {
        via: Step,
        source: ConditionId,
        target: ConditionId,
    },
}

impl Feed {
    pub fn steps(&self) -> &[Step] {
        match self {
            Self::Plain(step) | Self::Modified(step) | Self::Merged { via: step, .. } => std::slice::from_ref(step),
            Self::Chain(links) => links,
            Self::Transitive => &[],
        }
    }

    fn reversed(&self) -> Self {
        match *self {
            Self::Plain(step) => Self::Plain(step.reversed()),
            Self::Modified(step) => Self::Modified(step.reversed()),
            Self::Chain(ref links) => Self::Chain(links.iter().rev().map(|link| link.reversed()).collect()),
            Self::Transitive => Self::Transitive,
            Self::Merged { via, source, target } => {
                Self::Merged { via: via.reversed(), source: target, target: source }
            }
        }
    }
}

/// The feeds into each step.
#[derive(Default)]
pub(crate) struct RoleGraph(Vec<Vec<Feed>>);

impl RoleGraph {
    pub fn add(&mut self, feed: Feed, into: Step) {
        let needed = (into.0 | 1) as usize + 1;
        if self.0.len() < needed {
            self.0.resize(needed, Vec::new());
        }
        self.0[into.reversed().0 as usize].push(feed.reversed());
        self.0[into.0 as usize].push(feed);
    }

    pub fn feeds(&self, into: Step) -> &[Feed] {
        self.0.get(into.0 as usize).map_or(&[], Vec::as_slice)
    }

    /// The steps, and all whose edges can take part in theirs.
    pub fn feeders(&self, steps: impl IntoIterator<Item = Step>) -> BTreeSet<Step> {
        self.feeders_by(steps, |_| true)
    }

    /// Likewise, through the feeds that `counts` picks.
    pub fn feeders_by(&self, steps: impl IntoIterator<Item = Step>, counts: impl Fn(&Feed) -> bool) -> BTreeSet<Step> {
        let mut reached = BTreeSet::new();
        let mut waiting: Vec<Step> = steps.into_iter().collect();
        while let Some(step) = waiting.pop() {
            if reached.insert(step) {
                waiting.extend(self.feeds(step).iter().filter(|feed| counts(feed)).flat_map(Feed::steps));
            }
        }
        reached
    }
}
