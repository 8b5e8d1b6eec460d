//! Pairs of an element and a context, as an interpretation.

use super::contexts::{ContextId, Contexts};
use super::lens::{Lens, Mark, Scope, Sights};
use super::needs::{Fallback, Need, NeedId};
use crate::collections::Grouped;
use crate::degree::Degree;
use crate::interpretation::{Edge, Element, Graph, Interpretation, Label, Role};
use crate::theory::NominalId;
use foldhash::HashMap;
use std::collections::BTreeMap;

/// The number of a label that no assertion gives.
pub(super) const NO_FACT: u32 = u32::MAX;

/// Each element of the original is its own pair in the first context, and the other pairs follow.
/// Each step of the original is a role here, and each fact keeps its number.
pub(crate) struct Unfolding {
    pub interpretation: Interpretation,
    /// The element of each pair.
    pub elements: Vec<Element>,
    pub context_count: usize,
    /// Pairs that have to stay whoever is kept: nominals, in what the axioms ask of them.
    pub(super) fixed: Vec<Element>,
    pub(super) gatherings: Vec<Gathering>,
}

/// A context that matters at every element.
pub(super) struct Gathering {
    /// The pair of each element.
    pub pairs: Vec<Element>,
    /// The pairs whose answers depend on it. With none, it matters in any case.
    pub callers: Option<Vec<Element>>,
    /// A query looks at it, and would also see what an element lacks.
    pub is_queried: bool,
}

struct Unfolder<'a> {
    lens: &'a Lens,
    contexts: Contexts<'a>,
    element_count: usize,
    pairs: Vec<(Element, ContextId)>,
    /// For each context and element, the number of their pair and 1, or 0.
    numbers: Vec<Vec<u32>>,
    gatherings: Vec<Gathering>,
    gathering_of: HashMap<NeedId, usize>,
}

impl Unfolding {
    pub fn new(lens: &Lens, original: &Interpretation, sights: &Sights, marks: &[Mark]) -> Result<Self, Fallback> {
        let graph = Graph::new(original, &lens.inverses);
        let element_count = original.element_count();
        let marks = Grouped::collect(element_count, marks.iter().map(|&mark| (mark.element, mark)));
        let mut unfolder = Unfolder {
            lens,
            contexts: Contexts::new(lens)?,
            element_count,
            pairs: original.elements().map(|element| (element, ContextId(0))).collect(),
            numbers: vec![(1..=element_count as u32).collect()],
            gatherings: Vec::new(),
            gathering_of: HashMap::default(),
        };
        let fixed = unfolder.nominals()?;

        let most_facts = most_facts(graph.links.items().len() + original.memberships.items().len() + element_count);
        let (mut labels, mut edges) = (Vec::new(), Vec::new());
        let mut pair = Element(0);
        while let Some(&(element, context)) = unfolder.pairs.get(usize::from(pair)) {
            // Each context has a table of all elements, however few of them it has.
            let size = labels.len() + edges.len() + unfolder.pairs.len() + unfolder.numbers.len() * element_count / 16;
            if size > most_facts && unfolder.numbers.len() > 1 {
                return Err(Fallback::TooMany);
            }
            for own in &original.memberships[element] {
                for sight in sights.0[own.concept].iter().filter(|it| unfolder.contexts.has(context, it.gate)) {
                    let degree = original.degrees[own.level].min(sight.most);
                    labels.push((own.fact, Label { element: pair, concept: sight.label, degree }));
                }
            }
            for mark in marks[element].iter().filter(|it| unfolder.contexts.has(context, it.gate)) {
                labels.push((NO_FACT, Label { element: pair, concept: mark.label, degree: Degree::ONE }));
            }
            for same_step in graph.links[element].chunk_by(|a, b| a.step == b.step) {
                let Some(next) = unfolder.contexts.after(context, same_step[0].step)? else { continue };
                for link in same_step {
                    let (role, target) = (Role(link.step.0), unfolder.pair(link.target, next));
                    edges.push((link.fact, Edge { source: pair, role, target, degree: original.degrees[link.level] }));
                }
            }
            unfolder.gather_for(Some(pair), context, |nominal| lens.anchors[nominal] == Some(element))?;
            pair.0 += 1;
        }
        Ok(Self {
            interpretation: Interpretation::from_facts(
                unfolder.pairs.len(),
                labels.iter().copied(),
                edges.iter().copied(),
            ),
            elements: unfolder.pairs.iter().map(|&(element, _)| element).collect(),
            context_count: unfolder.contexts.count(),
            fixed,
            gatherings: unfolder.gatherings,
        })
    }
}

/// How large an unfolding may be, for an original of this size.
fn most_facts(original: usize) -> usize {
    (16 * original + 10_000_000).min(u32::MAX as usize / 2)
}

impl Unfolder<'_> {
    #[inline]
    fn pair(&mut self, element: Element, context: ContextId) -> Element {
        while self.numbers.len() <= usize::from(context) {
            self.numbers.push(vec![0; self.element_count]);
        }
        let number = &mut self.numbers[context][element];
        if *number == 0 {
            self.pairs.push((element, context));
            *number = self.pairs.len() as u32;
        }
        Element(*number - 1)
    }

    /// The pairs of the nominals to which an axiom leads.
    fn nominals(&mut self) -> Result<Vec<Element>, Fallback> {
        let Scope::Fine(needs) = &self.lens.scope else { return Ok(Vec::new()) };
        let mut seeds: BTreeMap<NominalId, Vec<NeedId>> = BTreeMap::new();
        for (_, need) in needs.iter() {
            if let Need::At(nominal, condition) = *need {
                seeds.entry(nominal).or_default().extend(needs.find(&Need::Holds(condition)));
            }
        }
        let mut fixed = Vec::new();
        for (nominal, seeds) in seeds {
            let context = self.contexts.of(seeds)?;
            match self.lens.anchors[nominal] {
                Some(element) => fixed.push(self.pair(element, context)),
                // Only an import has it.
                None => self.gather_for(None, context, |other| other == nominal)?,
            }
        }
        Ok(fixed)
    }

    #[inline]
    fn gather_for(
        &mut self,
        caller: Option<Element>,
        context: ContextId,
        is_here: impl Fn(NominalId) -> bool,
    ) -> Result<(), Fallback> {
        for index in 0..self.contexts.gathers(context).len() {
            let (nominal, need) = self.contexts.gathers(context)[index];
            if !nominal.is_none_or(&is_here) {
                continue;
            }
            let number = *self.gathering_of.entry(need).or_insert(self.gatherings.len());
            if number == self.gatherings.len() {
                let everywhere = self.contexts.of(vec![need])?;
                let pairs =
                    (0..self.element_count as u32).map(|element| self.pair(Element(element), everywhere)).collect();
                self.gatherings.push(Gathering { pairs, callers: Some(Vec::new()), is_queried: false });
            }
            let gathering = &mut self.gatherings[number];
            gathering.is_queried |= nominal.is_none();
            match (caller, &mut gathering.callers) {
                (Some(caller), Some(callers)) => callers.push(caller),
                (_, callers) => *callers = None,
            }
        }
        Ok(())
    }
}
