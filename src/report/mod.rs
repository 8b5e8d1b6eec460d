//! What a run found and did: as a value, as text, as JSON and as a page.

mod drawing;
mod html;
mod obstacles;
mod pictures;
mod plot;
mod questions;
mod safety;
mod text;

pub use obstacles::Obstacle;
pub use questions::Focused;
pub use safety::Assurance;

use crate::guard::{Action, Safety};
use crate::message::{Message, Warning};
use crate::plan::Exactness;

use crate::abox::{ConceptKind, Ontology};
use crate::degree::Degree;
use crate::error::Result;
use crate::guard::Decision;
use crate::interpretation::Method;
use crate::plan::{Detail, Options, Pin, Plan};
use crate::reduction::Reduction;
use pictures::Pictures;
use serde::Serialize;
use std::collections::BTreeMap;
use std::time::Duration;

/// The layout of the JSON. Fields may be added without a new version.
const FORMAT_VERSION: u32 = 1;

/// How large an ABox is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Size {
    /// Elements: names that are stated to be the same count once.
    pub individuals: usize,
    /// All assertions: the sum of the next three.
    pub assertions: usize,
    /// Of named or complex classes.
    pub class_assertions: usize,
    /// Of object properties.
    pub role_assertions: usize,
    /// Of data properties.
    pub data_assertions: usize,
}

impl Size {
    pub(crate) fn of(ontology: &Ontology, individuals: usize) -> Self {
        Self::counting(
            ontology,
            individuals,
            ontology.concept_assertions().iter().map(|it| it.concept),
            ontology.role_assertions().len(),
        )
    }

    /// The size that applying a reduction would give.
    fn predicted(ontology: &Ontology, plan: &Plan, reduction: &Reduction) -> Self {
        let staying = crate::plan::staying_labels(ontology, plan, reduction);
        let concepts = ontology.concept_assertions().iter().enumerate().filter(|&(index, _)| staying.contains(index));
        Self::counting(ontology, reduction.element_count(), concepts.map(|(_, it)| it.concept), reduction.edges().len())
    }

    fn counting(
        ontology: &Ontology,
        individuals: usize,
        concepts: impl Iterator<Item = crate::interpretation::Concept>,
        role_assertions: usize,
    ) -> Self {
        let mut size = Self { individuals, role_assertions, assertions: role_assertions, ..Self::default() };
        for concept in concepts {
            size.assertions += 1;
            match ontology.concepts().kind(concept) {
                ConceptKind::Value(..) => size.data_assertions += 1,
                ConceptKind::Class | ConceptKind::Complex(_) => size.class_assertions += 1,
            }
        }
        size
    }
}

/// The options as they took effect.
#[derive(Clone, Debug, Serialize)]
struct Settings {
    method: Method,
    /// Whether the logic chose the method.
    method_by_default: bool,
    logic: String,
    gamma: Degree,
    inverse: bool,
    nominals: bool,
    closed_world: bool,
    merged: &'static str,
    keep_all: bool,
    /// Kept and pinned names.
    kept: usize,
    ignore: Vec<String>,
    round: Option<u8>,
    #[serde(skip)]
    asked_method: Option<Method>,
    #[serde(skip)]
    asked_gamma: Degree,
    #[serde(skip)]
    exactness: Option<Exactness>,
}

/// What an ontology holds besides the sizes of its ABox.
#[derive(Clone, Debug, Serialize)]
struct Contents {
    format: Option<&'static str>,
    declared_logic: Option<String>,
    names: usize,
    anonymous_individuals: usize,
    graded_assertions: usize,
    distinct_degrees: usize,
    logical_axioms: usize,
    other_axioms: usize,
    imports: Vec<String>,
}

/// The outcome of [`Ontology::minimize`] or [`Ontology::inspect`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    format_version: u32,
    /// What to call the input. The library leaves it empty.
    pub input: String,
    options: Settings,
    contents: Contents,
    /// The input.
    pub before: Size,
    /// The result.
    pub after: Size,
    /// What each method gives, from [`Ontology::inspect`] only.
    #[serde(serialize_with = "by_name")]
    pub methods: Vec<(Method, Size)>,
    /// The questions, if the result answers only some.
    pub focus: Option<Focused>,
    /// Why a reasoner's answers stay, unless the guard is off.
    pub safety: Option<Assurance>,
    /// The guard's decisions.
    pub guard: Vec<Decision>,
    /// How many names are pinned for each reason.
    pub pins: BTreeMap<Pin, usize>,
    /// What stands in the way of a smaller result, the largest first.
    pub obstacles: Vec<Obstacle>,
    /// Questions for which the result would be smaller.
    pub offers: Vec<Obstacle>,
    /// What was assumed, and what cannot be promised.
    pub warnings: Vec<String>,
    /// The time of each phase. The library leaves it to be filled from the [`Progress`](crate::Progress).
    #[serde(serialize_with = "in_seconds")]
    pub timings: Vec<(&'static str, Duration)>,
    #[serde(skip)]
    pictures: Option<Pictures>,
    #[serde(skip)]
    typed_warnings: Vec<Warning>,
    #[serde(serialize_with = "as_texts")]
    notes: Vec<Message>,
}

fn by_name<S: serde::Serializer>(methods: &[(Method, Size)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(methods.iter().map(|(method, size)| (method.name(), size)))
}

fn as_texts<S: serde::Serializer>(messages: &[Message], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(messages.iter().map(Message::to_string))
}

fn in_seconds<S: serde::Serializer>(timings: &[(&str, Duration)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(timings.iter().map(|(phase, time)| (phase, time.as_secs_f64())))
}

impl Report {
    /// The report for a reduction that is about to be applied, which will tell the size after it.
    pub(crate) fn of_reduction(
        ontology: &Ontology,
        options: &Options,
        plan: &Plan,
        reduction: &Reduction,
    ) -> Result<Self> {
        /// Up to this size, trying each remedy takes no noticeable time.
        const TRIES_UP_TO: usize = 100_000;
        let mut report = Self::new(ontology, options, plan, reduction)?;
        if options.detail >= Detail::Reasons
            && (report.before.assertions <= TRIES_UP_TO || plan.guard.safety == Safety::Retraction)
        {
            let _phase = options.progress.begin("report", 0);
            report.try_closed_world(ontology, options, plan)?;
        }
        if options.detail >= Detail::Reasons && shrinks_little(report.before.individuals, reduction.element_count()) {
            let _phase = options.progress.begin("report", 0);
            report.obstacles = match report.before.assertions <= TRIES_UP_TO {
                true => obstacles::measured(ontology, options, plan, reduction.element_count())?,
                false => obstacles::suspected(ontology, options, plan),
            };
            if plan.focus.is_none() {
                let current = (report.before.assertions <= 3 * TRIES_UP_TO).then_some(reduction.element_count());
                report.offers = questions::offers(ontology, options, current)?;
            }
        }
        Ok(report)
    }

    fn new(ontology: &Ontology, options: &Options, plan: &Plan, reduction: &Reduction) -> Result<Self> {
        let _phase = options.progress.begin("report", 0);
        let mut pins = BTreeMap::new();
        plan.pins.iter().for_each(|(_, pin)| *pins.entry(pin).or_default() += 1);
        let degrees = ontology
            .concept_assertions()
            .iter()
            .map(|it| it.degree)
            .chain(ontology.role_assertions().iter().map(|it| it.degree));
        let graded_assertions = degrees.filter(|&degree| degree < Degree::ONE).count();
        let logical_axioms = ontology.axioms().filter(|axiom| crate::owl::is_logical(&axiom.component)).count();
        let typed_warnings = [ontology.typed_warnings(), &plan.warnings(ontology)].concat();
        let pictures = match options.detail {
            Detail::Pictures => {
                Some(Pictures::new(ontology, plan, reduction, questions::sizes_by_depth(ontology, options)?))
            }
            Detail::Sizes | Detail::Reasons => None,
        };
        Ok(Self {
            format_version: FORMAT_VERSION,
            input: String::new(),
            options: Settings {
                method: plan.goal.method,
                method_by_default: options.method.is_none(),
                logic: plan.logic.to_string(),
                gamma: plan.goal.gamma,
                asked_method: options.method,
                asked_gamma: options.gamma,
                exactness: plan.exactness.clone(),
                inverse: options.inverse || ontology.is_undirected(),
                nominals: options.nominals,
                closed_world: options.closed_world,
                merged: options.merged.name(),
                keep_all: options.keeps_all(),
                kept: plan.kept_names.count(),
                ignore: plan.removal.iris().iter().cloned().collect(),
                round: ontology.degree_reader().round,
            },
            contents: Contents {
                format: ontology.format(),
                declared_logic: ontology.declared_logic(),
                names: ontology.individual_ids().count(),
                anonymous_individuals: ontology
                    .individual_ids()
                    .filter(|&individual| ontology.is_anonymous(individual))
                    .count(),
                graded_assertions,
                distinct_degrees: plan.interpretation.degrees.len() - 1,
                logical_axioms,
                other_axioms: ontology.numbered_axioms().len() - logical_axioms + ontology.opaque().len(),
                imports: ontology.imports().iter().map(|import| import.iri.clone()).collect(),
            },
            before: Size::of(ontology, plan.elements.count()),
            after: Size::default(),
            methods: Vec::new(),
            safety: (!options.closed_world && options.depth.is_none()).then(|| Assurance {
                kind: plan.guard.safety,
                cause: plan.guard.cause.clone(),
                closed_world_individuals: None,
            }),
            guard: plan.guard.decisions.clone(),
            pins,
            obstacles: Vec::new(),
            offers: Vec::new(),
            focus: Focused::new(plan, options, reduction),
            warnings: typed_warnings.iter().map(Warning::to_string).collect(),
            typed_warnings,
            notes: ontology.notes().to_vec(),
            timings: Vec::new(),
            pictures,
        })
    }

    /// The method that was used.
    pub fn method(&self) -> Method {
        self.options.method
    }

    /// The warnings that the library gave, for a front end that words them itself.
    pub fn typed_warnings(&self) -> &[Warning] {
        &self.typed_warnings
    }

    /// Finds out what the guard costs, if it does anything.
    fn try_closed_world(&mut self, ontology: &Ontology, options: &Options, plan: &Plan) -> Result<()> {
        let acts = !matches!(plan.guard.safety, Safety::LeastModel | Safety::Contexts)
            || plan.guard.needs_all
            || self.guard.iter().any(|it| it.action != Action::RangeMet);
        if let Some(assurance) = &mut self.safety
            && acts
            && !options.for_queries
        {
            assurance.closed_world_individuals = Some(obstacles::size_without_guard(ontology, options)?);
        }
        Ok(())
    }

    /// The report as JSON, with a `format_version`.
    pub fn write_json(&self, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        serde_json::to_writer_pretty(&mut *out, self)?;
        writeln!(out)
    }
}

fn shrinks_little(before: usize, after: usize) -> bool {
    after * 10 > before * 9 && before > 1
}

impl Ontology {
    /// What minimizing would give with each method, and what stands in the way of less.
    pub fn inspect(&self, options: &Options) -> Result<Report> {
        let plan = Plan::new(self, options)?;
        let reduction = plan.reduce(self, &options.progress);
        let mut report = Report::new(self, options, &plan, &reduction)?;
        report.after = Size::predicted(self, &plan, &reduction);
        drop(reduction);

        let _phase = options.progress.begin("report", 0);
        for &method in Method::ALL {
            options.progress.check()?;
            let size = if method == plan.goal.method {
                report.after
            } else {
                let gamma = if method == Method::Minimal { options.gamma } else { Degree::ONE };
                let options =
                    Options { method: Some(method), gamma, progress: options.progress.silent(), ..options.clone() };
                let plan = Plan::new(self, &options)?;
                Size::predicted(self, &plan, &plan.reduce(self, &options.progress))
            };
            report.methods.push((method, size));
        }
        report.try_closed_world(self, options, &plan)?;
        if plan.focus.is_none() {
            report.offers = questions::offers(self, options, Some(report.after.individuals))?;
        }
        report.obstacles = obstacles::measured(self, options, &plan, report.after.individuals)?;
        Ok(report)
    }
}
