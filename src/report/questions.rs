//! What a report says of questions: those that were asked, and those that would give a smaller result.

use super::Report;
use super::obstacles::Obstacle;
use crate::abox::{ConceptKind, Ontology};
use crate::error::Result;
use crate::message::{Message, Setting, counted, grouped};
use crate::plan::{Options, Plan};
use crate::reduction::Reduction;

/// The depth that is offered.
const DEPTH: usize = 2;

/// The depths that the page plots.
const PLOTTED_DEPTHS: usize = 5;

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

fn size_with(ontology: &Ontology, options: &Options, change: impl FnOnce(&mut Options)) -> Result<usize> {
    let (questions, progress) = (Vec::new(), options.progress.silent());
    let mut options =
        Options { questions, for_classes: false, for_queries: false, depth: None, progress, ..options.clone() };
    change(&mut options);
    Ok(Plan::new(ontology, &options)?.reduce(ontology, &options.progress).element_count())
}

/// Questions that users often have. With `current`, they are tried, and those that give less remain.
pub(super) fn offers(ontology: &Ontology, options: &Options, current: Option<usize>) -> Result<Vec<Obstacle>> {
    let mut offers = Vec::new();
    let mut offer = |cause: &str, change: Message, apply: fn(&mut Options)| -> Result<()> {
        let individuals = current.map(|_| size_with(ontology, options, apply)).transpose()?;
        if current.is_none() || individuals < current {
            offers.push(Obstacle::with_change(cause, change, individuals));
        }
        Ok(())
    };
    let has_axioms =
        ontology.with_imported().flat_map(Ontology::axioms).any(|it| crate::owl::is_logical(&it.component));
    let has_classes = ontology.concepts().iter().any(|(_, kind)| matches!(kind, ConceptKind::Class));
    if has_axioms || (has_classes && ontology.role_assertions().is_empty()) {
        offer("only the named classes", Message::default().setting(Setting::ForClasses), |it| it.for_classes = true)?;
    } else if !ontology.role_assertions().is_empty() {
        let change = Message::default().setting_with(Setting::Depth, DEPTH);
        offer(&format!("only what lies within {DEPTH} edges"), change, |it| it.depth = Some(DEPTH))?;
    }
    Ok(offers)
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
