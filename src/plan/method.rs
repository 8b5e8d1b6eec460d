//! The method and γ that the options ask for, and those that are safe.

use super::Options;
use crate::abox::Ontology;
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::guard::{Guard, Safety};
use crate::interpretation::{Goal, Interpretation, Method};
use crate::logic::Logic;
use crate::message::{Message, Setting};
use crate::owl::definition::DeclaredLogic;

/// Why an edge may not be taken to cap the degrees behind it, as Gödel's minimum does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Exactness {
    Logic,
    /// This statement computes with degrees.
    Arithmetic(String),
    /// The guard's choices.
    Choices,
    /// A functional role can make a weak edge strong.
    Counts,
    /// A question asks whether a degree is exactly 1.
    Delta,
}

pub(super) fn logic_in_use(ontology: &Ontology, options: &Options) -> DeclaredLogic {
    let given = options.logic.map(DeclaredLogic::Known);
    given.or_else(|| ontology.logic()).unwrap_or(DeclaredLogic::Known(Logic::Goedel))
}

/// What the options ask for, without regard to the axioms.
pub(super) fn requested(options: &Options, logic: &DeclaredLogic) -> Result<Goal> {
    let is_goedel = logic.known() == Some(Logic::Goedel);
    let is_capped = options.gamma < Degree::ONE;
    if options.closed_world && is_capped && !is_goedel && options.method.is_none() {
        let cause = format!("a gamma below 1 goes with the method minimal only, but the logic {logic} calls for crisp");
        let advice = Message::from("; to read the ontology under Gödel logic, pass ");
        return Err(Error::invalid(Message::from(cause).then(advice).setting_with(Setting::Logic, Logic::Goedel)));
    }
    let method = options.method.unwrap_or(if is_goedel || is_capped { Method::Minimal } else { Method::Crisp });
    Ok(Goal { method, gamma: options.gamma, nominals: options.nominals, ..Goal::default() })
}

pub(super) fn exactness(logic: &DeclaredLogic, guard: &Guard) -> Option<Exactness> {
    if matches!(guard.safety, Safety::LocalChoices | Safety::Retraction) {
        Some(Exactness::Choices)
    } else if logic.known() != Some(Logic::Goedel) {
        Some(Exactness::Logic)
    } else {
        guard.arithmetic.clone().map(Exactness::Arithmetic)
    }
}

/// Makes a goal keep every degree as it is. Where no edge is graded, all methods do that.
pub(super) fn make_exact(goal: &mut Goal, interpretation: &Interpretation) {
    goal.gamma = Degree::ONE;
    if interpretation.has_graded_edge() {
        goal.needs_all |= goal.method == Method::Universal;
        goal.method = Method::Crisp;
    }
}
