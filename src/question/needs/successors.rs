//! A successor that is only said to exist has one neighbour in the ABox: the individual that it
//! belongs to. Whatever it asks of that neighbour matters there.

use super::{Builder, Fallback, Need, NeedId};
use crate::collections::{Bits, Grouped};
use crate::interpretation::Step;
use crate::theory::{Conditions, Head};
use foldhash::HashSet;
use std::collections::BTreeMap;

/// The most consequences that are looked at.
const MOST_WORK: usize = 200_000_000;

impl Builder<'_> {
    pub(super) fn add_what_successors_need(&mut self) -> Result<(), Fallback> {
        let holds = |condition| self.needs.ids[&Need::Holds(condition)];
        let creates = |step: Step| {
            let mut heads = self.by_role[step.role()].iter().map(|&rule| &self.analysis.theory.rules[rule].head);
            heads.any(|head| matches!(*head, Head::Exists(own, _) if own == step))
        };
        // By step: each need for a successor, and each need of an edge back, with what they ask there.
        let mut successors: BTreeMap<Step, Vec<(NeedId, NeedId)>> = BTreeMap::new();
        let mut ways_back = Vec::new();
        for (id, need) in self.needs.iter() {
            match *need {
                Need::ImpliedEdge(step, filler) if creates(step) => {
                    successors.entry(step).or_default().push((id, holds(filler)))
                }
                Need::AssertedEdge(step, filler) if filler != Conditions::ALWAYS => {
                    ways_back.push((step.reversed(), id, holds(filler)))
                }
                _ => {}
            }
        }
        ways_back.retain(|(step, _, _)| successors.contains_key(step));

        let (mut added, mut work) = (HashSet::default(), 0);
        while !ways_back.is_empty() {
            let (causes, before) = (self.causes(), added.len());
            for &(step, way_back, asked_of_owner) in &ways_back {
                let leading_to_it = reach(&causes, way_back, &mut work);
                for &(successor, asked_there) in &successors[&step] {
                    if leading_to_it.contains(asked_there) && added.insert((successor, asked_of_owner)) {
                        self.needs.consequences[successor].push(asked_of_owner);
                    }
                }
                work += successors[&step].len() + 16 * (added.len() - before) / ways_back.len();
                if work > MOST_WORK {
                    return Err(Fallback::TooMany);
                }
            }
            if added.len() == before {
                break;
            }
        }
        Ok(())
    }

    /// For each need, those that it is a consequence of.
    fn causes(&self) -> Grouped<NeedId> {
        let arcs = (0..).map(NeedId).zip(&self.needs.consequences);
        Grouped::collect(self.needs.all.len(), arcs.flat_map(|(cause, all)| all.iter().map(move |&it| (it, cause))))
    }
}

fn reach(arcs: &Grouped<NeedId>, start: NeedId, work: &mut usize) -> Bits {
    let (mut reached, mut waiting) = (Bits::empty(arcs.group_count()), vec![start]);
    *work += arcs.group_count() / 64;
    while let Some(need) = waiting.pop() {
        *work += 1;
        if reached.insert(need) {
            waiting.extend(&arcs[need]);
        }
    }
    reached
}
