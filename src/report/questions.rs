//! What a report says of questions: those that were asked, and those that would give a smaller result.

use super::obstacles::Obstacle;
use super::{Report, shrinks_little};
use crate::abox::Ontology;
use crate::error::Result;
use crate::message::{Message, Setting, counted, grouped};
use crate::owl;
use crate::plan::{Merged, Options, Plan};
use crate::reduction::Reduction;

/// The depth that is offered.
const DEPTH: usize = 2;

/// The depths that the page plots.
const PLOTTED_DEPTHS: usize = 5;

/// With thousands of names in `SameIndividual`, Konclude does not finish on what otherwise takes it no time.
const MANY_MERGED_NAMES: usize = 500;

/// How a reduction for questions came about.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Focused {
    /// As the result's annotations state them: `all classes`, `own queries`, `depth K`, or a concept with full IRIs.
    pub questions: Vec<String>,
    /// The individuals of the result that answer for kept ones.
    pub representatives: usize,
    /// Those that are there only as evidence.
    pub support: usize,
    /// How many sets of concepts matter at different individuals.
    pub contexts: usize,
    /// The axiom or the limit because of which the result is coarser than the questions call for.
    pub fallback: Option<String>,
    #[serde(skip)]
    pub(super) in_words: String,
}

impl Focused {
    pub(super) fn new(plan: &Plan, options: &Options, reduction: &Reduction) -> Option<Self> {
        let focus = plan.focus.as_ref()?;
        let answers = |&element: &_| reduction.representative(element).is_some_and(|(it, _)| it == element);
        let representatives = reduction.elements().filter(answers).count();
        let mut asked = Vec::new();
        if let Some(depth) = options.depth {
            asked.push(format!("every concept that nests at most {}", counted(depth, "quantifier")));
        }
        if options.for_classes {
            asked.push("every named class".to_owned());
        }
        if options.for_queries {
            asked.push("the file's queries".to_owned());
        }
        asked.extend(options.questions.iter().map(|text| format!("\"{}\"", crate::error::excerpt(text, 80))));
        Some(Self {
            questions: focus.questions.iter().map(ToString::to_string).collect(),
            representatives,
            support: reduction.element_count() - representatives,
            contexts: focus.unfolding.context_count,
            fallback: focus.fallback.clone(),
            in_words: asked.join(", "),
        })
    }

    pub(super) fn line(&self) -> String {
        let representatives = counted(self.representatives, "representative");
        format!(
            "The result answers no other questions. It has {representatives}, and {} more as evidence.",
            grouped(self.support)
        )
    }
}

impl Report {
    /// Advice for a result that is meant for a reasoner, and mostly consists of merged names.
    pub(super) fn merged_names_line(&self) -> Option<Message> {
        let merged = self.options.kept.saturating_sub(self.focus.as_ref()?.representatives);
        let is_for_reasoner = self.safety.is_some() && self.contents.logical_axioms > 0;
        if merged < MANY_MERGED_NAMES || self.options.merged != Merged::SameAs.name() || !is_for_reasoner {
            return None;
        }
        let line = Message::from(format!("{} merged names can stall a reasoner. Hide them with ", grouped(merged)));
        Some(line.setting_with(Setting::Merged, "annotation").then("; `fabox expand` gives them their answers."))
    }
}

fn size_with(ontology: &Ontology, options: &Options, change: impl FnOnce(&mut Options)) -> Result<usize> {
    let (questions, progress) = (Vec::new(), options.progress.silent());
    let mut options =
        Options { questions, for_classes: false, for_queries: false, depth: None, progress, ..options.clone() };
    change(&mut options);
    Ok(Plan::new(ontology, &options)?.reduce(ontology, &options.progress).element_count())
}

type Change = fn(&mut Options);

/// A question that users often have. With the `current` size, it is the first that gives clearly less.
pub(super) fn offers(ontology: &Ontology, options: &Options, current: Option<usize>) -> Result<Vec<Obstacle>> {
    let mut candidates: Vec<(String, Message, Change)> = Vec::new();
    let has_axioms = ontology.with_imported().flat_map(Ontology::axioms).any(|it| owl::is_logical(&it.component));
    let has_edges = !ontology.role_assertions().is_empty();
    if has_axioms || !has_edges {
        let change = Message::default().setting(Setting::ForClasses);
        candidates.push(("only the named classes".to_owned(), change, |it| it.for_classes = true));
    }
    if has_edges {
        let change = Message::default().setting_with(Setting::Depth, DEPTH);
        candidates.push((format!("only what the data says within {DEPTH} edges"), change, |it| it.depth = Some(DEPTH)));
    }
    for (cause, change, apply) in candidates {
        let Some(current) = current else { return Ok(vec![Obstacle::with_change(&cause, change, None)]) };
        let size = size_with(ontology, options, apply)?;
        if size < current && !shrinks_little(current, size) {
            return Ok(vec![Obstacle::with_change(&cause, change, Some(size))]);
        }
    }
    Ok(Vec::new())
}

/// The size for each depth from 0, until it stops growing.
pub(super) fn sizes_by_depth(ontology: &Ontology, options: &Options) -> Result<Vec<usize>> {
    let mut sizes = Vec::new();
    for depth in 0..=PLOTTED_DEPTHS {
        sizes.push(size_with(ontology, options, |it| it.depth = Some(depth))?);
        if let [.., before, last] = sizes[..]
            && before == last
        {
            break;
        }
    }
    Ok(sizes)
}

impl Report {
    pub(super) fn offer_line(&self) -> Option<Message> {
        let offer = self.offers.first()?.sentence();
        Some(
            Message::from("Fewer questions need fewer individuals: ")
                .then(offer)
                .then(", or name yours with ")
                .setting(Setting::For)
                .then("."),
        )
    }
}
