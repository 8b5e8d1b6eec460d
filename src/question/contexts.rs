//! The contexts of a lens, made as the data calls for them.

use super::lens::{Lens, Scope};
use super::needs::{Fallback, Need, NeedId, Needs};
use crate::collections::{Bits, id};
use crate::interpretation::Step;
use crate::theory::NominalId;
use foldhash::HashMap;
use std::collections::BTreeMap;

/// Each context may cost another pass over the ABox.
const MOST_CONTEXTS: usize = 200;

id! {
    /// Context 0 is that of the kept individuals.
    pub(super) ContextId
}

/// Where the edges of a step lead.
#[derive(Clone, Copy, Default)]
enum Onward {
    #[default]
    NotYetKnown,
    Unseen,
    To(ContextId),
}

#[derive(Default)]
struct Context {
    needs: Bits,
    /// What matters at the other end of each step.
    seeds: BTreeMap<Step, Vec<NeedId>>,
    onward: Vec<Onward>,
    gathers: Vec<(Option<NominalId>, NeedId)>,
}

pub(super) struct Contexts<'a> {
    lens: &'a Lens,
    all: Vec<Context>,
    by_seeds: HashMap<Vec<NeedId>, ContextId>,
    /// By the needs that make a difference: those that see a label or an edge.
    by_needs: HashMap<Vec<NeedId>, ContextId>,
    /// How many more needs may be looked at.
    budget: usize,
}

impl<'a> Contexts<'a> {
    pub fn new(lens: &'a Lens) -> Result<Self, Fallback> {
        let (all, by_seeds, by_needs) = Default::default();
        let mut contexts = Self { lens, all, by_seeds, by_needs, budget: 200_000_000 };
        match &lens.scope {
            Scope::Fine(needs) => _ = contexts.of(needs.asked.clone())?,
            Scope::Everything(_) | Scope::Coarse => {}
        }
        Ok(contexts)
    }

    pub fn count(&self) -> usize {
        self.all.len().max(1)
    }

    #[inline]
    pub fn has(&self, context: ContextId, gate: Option<NeedId>) -> bool {
        match (gate, self.all.get(usize::from(context))) {
            (Some(gate), Some(context)) => context.needs.contains(gate),
            _ => true,
        }
    }

    pub fn gathers(&self, context: ContextId) -> &[(Option<NominalId>, NeedId)] {
        self.all.get(usize::from(context)).map_or(&[], |context| &context.gathers)
    }

    /// The context at the other end of an edge, if this one sees the edge.
    #[inline]
    pub fn after(&mut self, context: ContextId, step: Step) -> Result<Option<ContextId>, Fallback> {
        match &self.lens.scope {
            Scope::Everything(None) => return Ok(Some(context)),
            Scope::Everything(Some(depth)) => {
                return Ok((usize::from(context) < *depth).then_some(ContextId(context.0 + 1)));
            }
            Scope::Coarse => return Ok(self.lens.inverses.include(step.role()).then_some(context)),
            Scope::Fine(_) => {}
        }
        let index = step.0 as usize;
        match self.all[context].onward.get(index) {
            Some(Onward::Unseen) => return Ok(None),
            Some(&Onward::To(next)) => return Ok(Some(next)),
            Some(Onward::NotYetKnown) => {}
            None => self.all[context].onward.resize(index + 1, Onward::NotYetKnown),
        }
        let next = self.all[context].seeds.remove(&step).map(|seeds| self.of(seeds)).transpose()?;
        self.all[context].onward[index] = next.map_or(Onward::Unseen, Onward::To);
        Ok(next)
    }

    /// The context in which `seeds` matter.
    pub fn of(&mut self, mut seeds: Vec<NeedId>) -> Result<ContextId, Fallback> {
        let Scope::Fine(needs) = &self.lens.scope else { return Ok(ContextId(0)) };
        seeds.sort_unstable();
        seeds.dedup();
        if let Some(&known) = self.by_seeds.get(&seeds) {
            return Ok(known);
        }
        let (context, mut telling) = self.close(needs, &seeds)?;
        telling.sort_unstable();
        let next = ContextId(self.all.len() as u32);
        let id = *self.by_needs.entry(telling).or_insert(next);
        if id == next {
            self.all.push(context);
        }
        self.by_seeds.insert(seeds, id);
        if self.all.len() > MOST_CONTEXTS { Err(Fallback::TooMany) } else { Ok(id) }
    }

    /// The context, and its needs that make a difference.
    fn close(&mut self, needs: &Needs, seeds: &[NeedId]) -> Result<(Context, Vec<NeedId>), Fallback> {
        let mut context = Context { needs: Bits::empty(needs.all.len()), ..Context::default() };
        let (mut waiting, mut telling) = (seeds.to_vec(), Vec::new());
        while let Some(id) = waiting.pop() {
            self.budget = self.budget.checked_sub(1).ok_or(Fallback::TooMany)?;
            if !context.needs.insert(id) {
                continue;
            }
            waiting.extend(&needs.consequences[id]);
            let holds = |condition| needs.find(&Need::Holds(condition));
            match needs.all[id] {
                Need::AssertedEdge(step, filler) => context.seeds.entry(step).or_default().extend(holds(filler)),
                Need::Gather(nominal, condition) => {
                    context.gathers.extend(holds(condition).map(|need| (nominal, need)))
                }
                _ if self.lens.is_gate(id) => {}
                _ => continue,
            }
            telling.push(id);
        }
        Ok((context, telling))
    }
}
