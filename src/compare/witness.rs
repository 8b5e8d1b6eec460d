//! A concept that tells two elements apart, or else the chain of differences between them.

use super::reason::{Reason, Reasons, What};
use super::scene::{Meaning, Scene};
use crate::abox::ConceptKind;
use crate::degree::Degree;
use crate::error::Result;
use crate::interpretation::{Concept, Element, Graph, Level};
use crate::message::Message;
use crate::partition::{BlockId, Partition};
use foldhash::{HashMap, HashSet};
use std::collections::BTreeSet;
use std::fmt;

/// The most names and operators that a concept may have.
const MOST_SYMBOLS: usize = 60;

/// The steps of a chain that are shown from its start, and from its end.
const SHOWN_STEPS: usize = 6;

/// How two individuals, or one individual in two files, differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The two, as they are called in messages.
    pub sides: [String; 2],
    /// A concept in the syntax of [`Ontology::query`](crate::Ontology::query), with its degree on
    /// each side. `None` if it would have more than 60 names and operators.
    pub concept: Option<(String, [Degree; 2])>,
    /// In place of such a concept: how each difference rests on the next.
    pub chain: Vec<String>,
    /// The data values, complex classes and pins among the causes.
    pub notes: Vec<String>,
    typed_notes: Vec<Message>,
    is_too_long: bool,
}

impl Difference {
    pub(super) fn new(
        sides: [String; 2],
        concept: Option<(String, [Degree; 2])>,
        chain: Vec<String>,
        notes: impl IntoIterator<Item = Message>,
    ) -> Self {
        let typed_notes: Vec<Message> = notes.into_iter().collect();
        Self {
            sides,
            concept,
            chain,
            notes: typed_notes.iter().map(Message::to_string).collect(),
            typed_notes,
            is_too_long: false,
        }
    }

    /// What is displayed, for a front end that spells options in its own way.
    pub fn to_message(&self) -> Message {
        let mut message = Message::from(match &self.concept {
            Some((concept, [first, second])) => {
                format!("Concept: {concept}\n  {}: {first}\n  {}: {second}\n", self.sides[0], self.sides[1])
            }
            None if !self.is_too_long => {
                "They differ in how a data value is spelled or typed. The chain of differences:\n".to_owned()
            }
            None => format!(
                "A concept that tells them apart would have more than {MOST_SYMBOLS} symbols. The chain of differences:\n"
            ),
        });
        for step in &self.chain {
            message = message.then(format!("  {step}\n"));
        }
        for note in &self.typed_notes {
            message = message.then(note.clone()).then("\n");
        }
        message
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_message().fmt(f)
    }
}

/// A concept's text, its number of symbols, and whether it can stand next to an operator as it is.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Text {
    symbols: usize,
    text: String,
    is_atom: bool,
}

impl Text {
    fn atom(text: impl ToString) -> Self {
        Self { symbols: 1, text: text.to_string(), is_atom: true }
    }

    /// `operands` with `between` them, after `before`.
    fn compound<'t>(before: &str, between: &str, operands: impl IntoIterator<Item = &'t Self>) -> Self {
        let (mut symbols, mut parts) = (1, Vec::new());
        for operand in operands {
            symbols += operand.symbols;
            parts.push(if operand.is_atom { operand.text.clone() } else { format!("({})", operand.text) });
        }
        Self { symbols, text: format!("{before}{}", parts.join(between)), is_atom: false }
    }

    fn implies(&self, conclusion: &Self) -> Self {
        Self::compound("", " implies ", [self, conclusion])
    }
}

pub(super) struct Witness<'a> {
    scene: &'a Scene<'a>,
    reasons: Reasons<'a>,
    known: HashMap<(BlockId, BlockId), (Reason, Text)>,
    notes: BTreeSet<Message>,
    depth: usize,
}

impl<'a> Witness<'a> {
    pub fn new(scene: &'a Scene<'a>, graph: &'a Graph<'a>, partition: &'a Partition) -> Self {
        Self {
            scene,
            reasons: Reasons::new(graph, partition, scene.goal.method),
            known: HashMap::default(),
            notes: BTreeSet::new(),
            depth: 0,
        }
    }

    /// For two elements that are apart.
    pub fn difference(mut self, pair: [Element; 2], sides: [String; 2]) -> Result<Difference> {
        let concept = self.concept(pair[0], pair[1]).map(|(_, text)| text);
        self.finish(concept, pair, pair, sides)
    }

    /// For an element that is apart from all `others`, as seen from the pair of elements `seen_from`.
    pub fn unmatched(
        mut self,
        element: Element,
        others: &[Element],
        seen_from: [Element; 2],
        sides: [String; 2],
    ) -> Result<Difference> {
        let top = self.scene.interpretation.level_reaching(Degree::ONE);
        let concept = self.successor("universal", element, others.iter().copied(), top);
        let nearest = self.nearest(element, others.iter().copied()).unwrap_or(element);
        self.finish(concept, seen_from, [element, nearest], sides)
    }

    fn finish(
        self,
        concept: Option<Text>,
        seen_from: [Element; 2],
        apart: [Element; 2],
        sides: [String; 2],
    ) -> Result<Difference> {
        let answered =
            concept.map(|Text { text, .. }| self.scene.degrees_of(&text, seen_from).map(|degrees| (text, degrees)));
        let answered = answered.transpose()?;
        let is_too_long = answered.is_none();
        // A query does not tell two spellings of one value apart, nor two datatypes of one number.
        let Some((text, degrees)) = answered.filter(|(_, degrees)| degrees[0] != degrees[1]) else {
            let mut afresh = Self::new(self.scene, self.reasons.graph, self.reasons.partition);
            let chain = afresh.chain(apart[0], apart[1]);
            return Ok(Difference { is_too_long, ..Difference::new(sides, None, chain, afresh.notes) });
        };
        Ok(Difference::new(sides, Some((text, degrees)), Vec::new(), self.notes))
    }

    fn reason(&mut self, first: Element, second: Element) -> Option<Reason> {
        let rank = |concept: Concept| match self.scene.meaning(concept) {
            Meaning::Asserted(_, ConceptKind::Class) => 0,
            Meaning::Asserted(..) | Meaning::Range(..) => 1,
            Meaning::Name(_) => 2,
        };
        let reason = self.reasons.between(first, second, rank)?;
        if let What::Label(concept) = reason.what {
            self.notes.extend(self.scene.note(concept));
        }
        Some(reason)
    }

    /// A concept that holds for the reason's higher element to its level, and for the lower to its rest at most.
    fn concept(&mut self, first: Element, second: Element) -> Option<(Reason, Text)> {
        let key = (self.reasons.partition.block_of(first), self.reasons.partition.block_of(second));
        if let Some(known) = self.known.get(&key) {
            return Some(known.clone());
        }
        if self.depth >= MOST_SYMBOLS {
            return None;
        }
        let reason = self.reason(first, second)?;
        self.depth += 1;
        let text = match reason.what {
            What::Label(concept) => {
                let is_atom = !matches!(
                    self.scene.meaning(concept),
                    Meaning::Asserted(_, ConceptKind::Value(..)) | Meaning::Range(..)
                );
                Text { is_atom, ..Text::atom(self.scene.concept_text(concept)) }
            }
            What::Link(link) => self.successor(
                &self.scene.step_text(link.step),
                link.target,
                self.reasons.rivals(&reason, link),
                reason.level,
            )?,
        };
        self.depth -= 1;
        self.known.insert(key, (reason, text.clone()));
        Some((reason, text))
    }

    /// `role some C`, where C holds to `level` for `target` and for none of `rivals`.
    fn successor(
        &mut self,
        role: &str,
        target: Element,
        rivals: impl Iterator<Item = Element>,
        level: Level,
    ) -> Option<Text> {
        let (mut conjuncts, mut symbols, mut seen) = (BTreeSet::new(), 0, HashSet::default());
        let partition = self.reasons.partition;
        for rival in rivals.filter(|&rival| seen.insert(partition.block_of(rival))) {
            let conjunct = self.for_one_only(target, rival, level)?;
            symbols += if conjuncts.contains(&conjunct) { 0 } else { conjunct.symbols };
            conjuncts.insert(conjunct);
            if symbols > MOST_SYMBOLS {
                return None;
            }
        }
        let filler = if conjuncts.len() > 1 {
            Text::compound("", " and ", &conjuncts)
        } else {
            conjuncts.pop_first().unwrap_or_else(|| Text::atom(1))
        };
        let text = Text::compound(&format!("{role} some "), "", [&filler]);
        Some(Text { symbols: text.symbols + 1, ..text }).filter(|text| text.symbols <= MOST_SYMBOLS)
    }

    /// A concept that holds to `level` for `wanted` and not for `rival`.
    fn for_one_only(&mut self, wanted: Element, rival: Element, level: Level) -> Option<Text> {
        let (reason, concept) = self.concept(wanted, rival)?;
        let degrees = &self.scene.interpretation.degrees;
        // A remembered reason may be about other members of the same two blocks.
        let is_higher = self.reasons.partition.separation(reason.higher, wanted).is_none();
        let (high, needed) =
            (degrees[reason.level].min(self.scene.goal.gamma), degrees[level].min(self.scene.goal.gamma));
        let raised = || if high == Degree::ONE { concept.clone() } else { Text::atom(high).implies(&concept) };
        let not = |operand: &Text| Text::compound("not ", "", [operand]);
        Some(match (reason.rest < needed, is_higher) {
            (true, true) if high >= needed => concept,
            (true, true) => raised(),
            (true, false) if reason.rest == Degree::ZERO => not(&concept),
            (true, false) => concept.implies(&Text::atom(reason.rest)),
            // Only crisp bisimulation minds a difference above the link's own degree.
            (false, true) => Text::compound("delta ", "", [&raised()]),
            (false, false) => not(&Text::compound("delta ", "", [&raised()])),
        })
    }

    /// The one of `others` that stayed with `element` the longest.
    fn nearest(&self, element: Element, others: impl Iterator<Item = Element>) -> Option<Element> {
        others.max_by_key(|&other| self.reasons.partition.separation(element, other))
    }

    fn chain(&mut self, first: Element, second: Element) -> Vec<String> {
        let mut steps = Vec::new();
        let mut pair = Some((first, second));
        while let Some(reason) = pair.and_then(|(first, second)| self.reason(first, second)) {
            pair = match reason.what {
                What::Label(_) => None,
                What::Link(link) => {
                    self.nearest(link.target, self.reasons.rivals(&reason, link)).map(|rival| (link.target, rival))
                }
            };
            steps.push((reason, pair.map(|(_, rival)| rival)));
        }
        let left_out = steps.len().saturating_sub(2 * SHOWN_STEPS);
        let (start, end) = steps.split_at(steps.len().min(SHOWN_STEPS));
        let sentence = |&(reason, rival): &(Reason, Option<Element>)| self.sentence(reason, rival);
        let gap = (left_out > 0).then(|| format!("… {left_out} more steps …"));
        start.iter().map(sentence).chain(gap).chain(end[left_out..].iter().map(sentence)).collect()
    }

    fn sentence(&self, reason: Reason, rival: Option<Element>) -> String {
        let (scene, degrees) = (self.scene, &self.scene.interpretation.degrees);
        let (higher, lower) = (scene.element_text(reason.higher), scene.element_text(reason.lower));
        match reason.what {
            What::Label(concept) => format!(
                "{higher} has {} to {}, and {lower} to {}.",
                scene.concept_text(concept),
                degrees[reason.level],
                reason.rest
            ),
            What::Link(link) => {
                let answer = match rival {
                    Some(rival) => format!("the most alike that {lower} has is {}", scene.element_text(rival)),
                    None => format!("{lower} has no such link above {}", reason.rest),
                };
                format!(
                    "{higher} has {} {} to {}, and {answer}.",
                    scene.step_text(link.step),
                    scene.element_text(link.target),
                    degrees[link.level]
                )
            }
        }
    }
}
