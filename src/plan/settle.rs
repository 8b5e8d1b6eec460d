//! Pins that depend on the partition: each round looks at what would merge, and stops what is unsafe.

use super::forest::Forest;
use super::{Pin, Plan};
use crate::abox::{Ontology, Projection};
use crate::collections::Bits;
use crate::error::Result;
use crate::guard::Safety;
use crate::interpretation::{Element, Goal, Graph, Interpretation, Inverses, Method, Step};
use crate::partition::Partition;
use crate::progress::Progress;
use std::cell::OnceCell;

/// Real files need two. The bound keeps the time near linear for all others.
const MOST_ROUNDS: usize = 8;

/// A goal under which nothing unsafe merges.
pub(super) struct Settled {
    pub goal: Goal,
    blocks: usize,
}

impl Plan {
    pub(super) fn settle(&mut self, ontology: &Ontology, progress: &Progress) -> Result<()> {
        self.settle_choices(ontology, progress)?;
        let anonymous = self.anonymous_elements(ontology);
        for round in 0.. {
            let Some(mut forest) = Forest::of(&self.interpretation, &anonymous) else { break };
            progress.check()?;
            let (partition, reduction) = self.partition_and_reduce(ontology, &progress.silent());
            let offenders = forest.offenders(&reduction);
            if offenders.is_empty() || round > MOST_ROUNDS {
                break;
            } else if round < MOST_ROUNDS / 2 {
                let first_key = self.goal.sorts.iter().map(|&(key, _)| key + 1).max().unwrap_or(0);
                let ways_in = forest.ways_in(&offenders, &partition);
                self.goal.sorts.extend(ways_in.into_iter().map(|(key, element)| (first_key + key, element)));
            } else if round < MOST_ROUNDS {
                self.keep_apart(offenders, Pin::Forest);
            } else {
                let all = self.interpretation.elements().filter(|&element| anonymous.contains(element));
                self.keep_apart(all.collect(), Pin::Forest);
            }
            self.settle_choices(ontology, progress)?;
        }
        self.pins.settle();
        Ok(())
    }

    /// Keys that part blank nodes from names, if the guard needs that.
    pub(super) fn sorts_by_name(&self, ontology: &Ontology) -> Vec<(u32, Element)> {
        if !self.guard.minds_names {
            return Vec::new();
        }
        let anonymous = self.anonymous_elements(ontology);
        self.interpretation
            .elements()
            .filter(|&element| anonymous.contains(element))
            .map(|element| (0, element))
            .collect()
    }

    fn anonymous_elements(&self, ontology: &Ontology) -> Bits {
        let mut anonymous = Bits::empty(self.elements.count());
        for element in self.interpretation.elements() {
            if ontology.is_anonymous(self.elements.name_of(element)) {
                anonymous.insert(element);
            }
        }
        anonymous
    }

    fn keep_apart(&mut self, elements: Vec<Element>, pin: Pin) {
        self.pins.add_elements(&self.elements, &elements, pin);
        self.goal.apart.extend(elements);
    }

    fn settle_choices(&mut self, ontology: &Ontology, progress: &Progress) -> Result<()> {
        let mut settled = match self.guard.safety {
            Safety::LeastModel | Safety::DormantChoices | Safety::Contexts => return Ok(()),
            Safety::LocalChoices => self.without_meeting_paths(ontology, progress)?,
            Safety::Retraction => self.retraction(progress)?,
        };
        let mut pin = if self.guard.safety == Safety::Retraction { Pin::Cycle } else { Pin::Choice };
        // A retraction can merge two copies of a graph whose paths meet.
        if pin == Pin::Choice && settled.goal.apart.len() > self.goal.apart.len() {
            let retraction = self.retraction(progress)?;
            if retraction.blocks < settled.blocks {
                self.guard.retract();
                (settled, pin) = (retraction, Pin::Cycle);
            }
        }
        let added = settled.goal.apart.split_off(self.goal.apart.len());
        self.goal = settled.goal;
        self.keep_apart(added, pin);
        Ok(())
    }

    fn retraction(&self, progress: &Progress) -> Result<Settled> {
        let needs_all = self.goal.needs_all || self.guard.has_unnamed_sources || self.goal.method == Method::Universal;
        let goal = Goal { method: Method::Crisp, inverses: Inverses::All, needs_all, ..self.goal.clone() };
        pin_until_safe(&self.interpretation, goal, progress, |_, _, partition| {
            partition.folded_pieces(&self.interpretation, |_| true)
        })
    }

    fn without_meeting_paths(&self, ontology: &Ontology, progress: &Progress) -> Result<Settled> {
        let is_walked =
            |step: Step| !step.is_inverse() || self.asks_backwards || self.guard.walked_back.contains(&step.role());
        // Two paths that differ only in values which no class depends on are one path to a concept.
        let blurred = OnceCell::new();
        let blur = || {
            Projection::blurring(ontology, &self.removal, &self.guard.untested).interpretation(ontology, &self.elements)
        };
        pin_until_safe(&self.interpretation, self.goal.clone(), progress, |goal, graph, partition| {
            let offenders = partition.reached_twice(graph, is_walked, &self.guard.hubs);
            if offenders.is_empty() || self.guard.untested.is_empty() {
                return offenders;
            }
            let graph = Graph::new(blurred.get_or_init(blur), &goal.inverses);
            let is_safe =
                Partition::for_goal(&graph, goal).reached_twice(&graph, is_walked, &self.guard.hubs).is_empty();
            if is_safe { Vec::new() } else { offenders }
        })
    }
}

/// Pins the `offenders` of each round, until there are none.
pub(super) fn pin_until_safe(
    interpretation: &Interpretation,
    mut goal: Goal,
    progress: &Progress,
    offenders: impl Fn(&Goal, &Graph, &Partition) -> Vec<Element>,
) -> Result<Settled> {
    let inverses = goal.inverses.clone();
    let graph = Graph::new(interpretation, &inverses);
    let mut round = 1;
    loop {
        progress.check()?;
        let partition = Partition::for_goal(&graph, &goal);
        let offenders = offenders(&goal, &graph, &partition);
        if offenders.is_empty() {
            return Ok(Settled { goal, blocks: partition.blocks.len() });
        } else if round < MOST_ROUNDS {
            goal.apart.extend(offenders);
        } else {
            goal.apart.extend(interpretation.elements().filter(|&element| !partition.is_alone(element)));
        }
        round += 1;
    }
}
