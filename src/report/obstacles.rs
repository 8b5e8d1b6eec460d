//! What stands in the way of a smaller result, found by trying the option that would lift it.

use crate::abox::{ConceptKind, Lookup, Ontology, Sort};
use crate::degree::Degree;
use crate::error::Result;
use crate::guard::{Action, Safety};
use crate::interpretation::Method;
use crate::logic::Logic;
use crate::message::{Message, Setting, counted};
use crate::owl;
use crate::plan::{Exactness, Options, Pin, Plan};
use std::collections::BTreeMap;

/// Something that keeps individuals apart, and how to lift it. Each remedy gives up some answers.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Obstacle {
    /// What it is.
    pub cause: String,
    /// What to change on the command line.
    pub remedy: String,
    /// The size of the result with that change, if it was tried.
    pub individuals: Option<usize>,
    /// The change, with its options as values.
    #[serde(skip)]
    pub change: Message,
}

impl Obstacle {
    fn new(cause: &str, remedies: &[&Remedy], individuals: Option<usize>) -> Self {
        Self::with_change(cause, Message::joined(remedies.iter().map(|remedy| remedy.message()), " "), individuals)
    }

    pub(super) fn with_change(cause: &str, change: Message, individuals: Option<usize>) -> Self {
        Self { cause: cause.to_owned(), remedy: change.to_string(), individuals, change }
    }
}

#[derive(Clone)]
enum Remedy {
    /// IRIs, each with its shortest name.
    Ignore(Vec<(String, String)>),
    ClosedWorld,
    Minimal,
    Goedel,
    NoInverse,
    NoNominals,
    Round,
    Gamma(Degree),
}

impl Remedy {
    const DIGITS: u8 = 1;

    fn message(&self) -> Message {
        let message = Message::default();
        match self {
            Self::Ignore(terms) => {
                Message::joined(terms.iter().map(|(_, name)| message.clone().setting_with(Setting::Ignore, name)), " ")
            }
            Self::ClosedWorld => message.setting(Setting::ClosedWorld),
            Self::Minimal => message.setting_with(Setting::Method, Method::Minimal),
            Self::Goedel => message.setting_with(Setting::Logic, Logic::Goedel),
            Self::NoInverse => message.then("no ").setting(Setting::Inverse),
            Self::NoNominals => message.then("no ").setting(Setting::Nominals),
            Self::Round => message.setting_with(Setting::Round, Self::DIGITS),
            Self::Gamma(gamma) => message.setting_with(Setting::Gamma, gamma),
        }
    }
}

/// A cause, and what would lift it.
type Candidate = (String, Remedy);

/// The obstacles that are present, the likeliest first: those that are also tried together, and the rest.
fn candidates(ontology: &Ontology, options: &Options, plan: &Plan) -> (Vec<Candidate>, Vec<Candidate>) {
    const SINGLE_PROPERTIES: usize = 5;
    let (mut main, mut others) = (Vec::new(), Vec::new());
    let mut values: BTreeMap<&str, usize> = BTreeMap::new();
    for (_, kind) in ontology.concepts().iter().filter(|&(concept, _)| !plan.removal.has_concept(concept)) {
        if let ConceptKind::Value(property, _) = kind {
            *values.entry(property).or_default() += 1;
        }
    }
    let lookup = Lookup::new(ontology, &options.prefixes);
    let term = |iri: &str| (iri.to_owned(), lookup.short(Sort::Term, iri).unwrap_or_else(|| iri.to_owned()));
    if !values.is_empty() {
        main.push((
            counted(values.values().sum(), "distinct data value"),
            Remedy::Ignore(values.keys().map(|iri| term(iri)).collect()),
        ));
    }
    let mut by_variety: Vec<(&str, usize)> = values.into_iter().collect();
    by_variety.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    by_variety.truncate(if by_variety.len() > 1 { SINGLE_PROPERTIES } else { 0 });
    for (property, count) in by_variety {
        others.push((
            format!("{} of {}", counted(count, "distinct value"), term(property).1),
            Remedy::Ignore(vec![term(property)]),
        ));
    }
    let pinned = |wanted| plan.pins.iter().filter(|&(_, pin)| pin == wanted).count();
    if pinned(Pin::Different) > 0 {
        let remedy = Remedy::Ignore(vec![(owl::DIFFERENT_FROM.to_owned(), "owl:differentFrom".to_owned())]);
        main.push((format!("{} in DifferentIndividuals", counted(pinned(Pin::Different), "individual")), remedy));
    }
    let has_acted = plan.guard.decisions.iter().any(|decision| decision.action != Action::RangeMet);
    let has_acted =
        has_acted || plan.guard.safety == Safety::Retraction || pinned(Pin::Imported) + pinned(Pin::Choice) > 0;
    if has_acted && !options.for_queries {
        main.push(("the guard's inverses and pins, which a reasoner needs".into(), Remedy::ClosedWorld));
    }
    match (options.method, plan.goal.method, &plan.exactness) {
        (_, Method::Minimal, _)
        | (_, _, Some(Exactness::Choices | Exactness::Arithmetic(_) | Exactness::Counts | Exactness::Delta)) => {}
        (None, _, _) => {
            main.push((format!("the logic {}, which calls for the method crisp", plan.logic), Remedy::Goedel))
        }
        (Some(_), method, _) => main.push((format!("the method {method}"), Remedy::Minimal)),
    }
    if options.nominals {
        main.push(("nominals, which tell all kept individuals apart".into(), Remedy::NoNominals));
    }
    if options.inverse {
        main.push(("inverse roles".into(), Remedy::NoInverse));
    }

    let degrees = &plan.interpretation.degrees;
    let graded = plan.focus.iter().flat_map(|focus| &focus.unfolding.interpretation.degrees);
    if degrees.iter().chain(graded).any(|&degree| degree.rounded(Remedy::DIGITS) != degree) {
        let count = plan.focus.as_ref().map_or(degrees.len(), |focus| focus.unfolding.interpretation.degrees.len());
        others.push((counted(count - 1, "distinct degree") + " below 1", Remedy::Round));
    }
    let half = Degree::new(0.5)
        .filter(|&half| plan.goal.method == Method::Minimal && plan.exactness.is_none() && half < options.gamma);
    if let Some(half) = half.filter(|half| degrees.iter().any(|degree| (half..&options.gamma).contains(&degree))) {
        others.push((format!("differences between degrees above {half}"), Remedy::Gamma(half)));
    }
    (main, others)
}

/// The obstacles that are present, untried.
pub(super) fn suspected(ontology: &Ontology, options: &Options, plan: &Plan) -> Vec<Obstacle> {
    let (main, others) = candidates(ontology, options, plan);
    main.into_iter().chain(others).map(|(cause, remedy)| Obstacle::new(&cause, &[&remedy], None)).collect()
}

/// The obstacles whose removal leaves fewer than `current` individuals, the most effective first.
pub(super) fn measured(ontology: &Ontology, options: &Options, plan: &Plan, current: usize) -> Result<Vec<Obstacle>> {
    let (main, others) = candidates(ontology, options, plan);
    let attempt = |cause: &str, remedies: &[&Remedy]| -> Result<Obstacle> {
        Ok(Obstacle::new(cause, remedies, Some(size_with(ontology, options, remedies)?)))
    };
    let mut obstacles =
        main.iter().chain(&others).map(|(cause, remedy)| attempt(cause, &[remedy])).collect::<Result<Vec<_>>>()?;
    obstacles.retain(|obstacle| obstacle.individuals < Some(current));
    obstacles.sort_by_key(|obstacle| obstacle.individuals);
    // One obstacle can hide another.
    if main.len() > 1 {
        let together =
            attempt("several of these together", &main.iter().map(|(_, remedy)| remedy).collect::<Vec<_>>())?;
        if together.individuals < obstacles.first().map_or(Some(current), |best| best.individuals) {
            let causes: Vec<&str> = main.iter().map(|(cause, _)| cause.as_str()).collect();
            obstacles.push(Obstacle { cause: format!("together: {}", causes.join("; ")), ..together });
        }
    }
    Ok(obstacles)
}

pub(super) fn size_without_guard(ontology: &Ontology, options: &Options) -> Result<usize> {
    size_with(ontology, options, &[&Remedy::ClosedWorld])
}

fn size_with(ontology: &Ontology, options: &Options, remedies: &[&Remedy]) -> Result<usize> {
    let mut options = Options { progress: options.progress.silent(), ..options.clone() };
    let mut ontology = std::borrow::Cow::Borrowed(ontology);
    for remedy in remedies {
        match remedy {
            Remedy::Ignore(terms) => options.ignore.extend(terms.iter().map(|(iri, _)| iri.clone())),
            Remedy::ClosedWorld => options.closed_world = true,
            Remedy::Minimal => options.method = Some(Method::Minimal),
            Remedy::Goedel => options.logic = Some(Logic::Goedel),
            Remedy::NoInverse => options.inverse = false,
            Remedy::NoNominals => options.nominals = false,
            Remedy::Gamma(gamma) => options.gamma = *gamma,
            Remedy::Round => {
                // Kept members of a class must not be rounded away.
                let may_vanish = options.keep_classes.is_empty();
                ontology.to_mut().round_with(Remedy::DIGITS, |degree| {
                    let rounded = degree.rounded(Remedy::DIGITS);
                    if rounded > Degree::ZERO || may_vanish { rounded } else { degree }
                });
            }
        }
    }
    // Without the guard, nothing takes back a γ that the logic does not allow.
    if options.closed_world && options.gamma < Degree::ONE {
        options.method = Some(Method::Minimal);
    }
    let plan = Plan::new(&ontology, &options)?;
    Ok(plan.reduce(&ontology, &options.progress).element_count())
}
