//! Why a reasoner's answers stay, and what that costs.

use super::Report;
use crate::degree::Degree;
use crate::guard::{Action, Safety};
use crate::interpretation::Method;
use crate::logic::Logic;
use crate::message::{Message, Setting, counted};
use crate::plan::Exactness;

/// What the guard found.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Assurance {
    /// Why a reasoner's answers stay.
    pub kind: Safety,
    /// The axiom that decides on that, with local names.
    pub cause: Option<String>,
    /// The size of the result without the guard, if it was tried.
    pub closed_world_individuals: Option<usize>,
}

impl Report {
    /// Nothing for plain data, where there is no axiom to reason with.
    pub(super) fn assurance_line(&self) -> Option<Message> {
        let assurance = self.safety.as_ref()?;
        let cause = assurance.cause.as_deref().unwrap_or_default();
        let reason = match assurance.kind {
            Safety::LeastModel
                if self.contents.logical_axioms + self.contents.imports.len() + self.guard.len() == 0 =>
            {
                return None;
            }
            Safety::LeastModel => "no axiom leaves a choice".to_owned(),
            Safety::DormantChoices => format!("the choice in {cause} cannot fire, and neither can any other"),
            Safety::LocalChoices => format!("the choice in {cause} stays inside one individual, and so does any other"),
            Safety::Contexts => "the result holds a copy of each derivation".to_owned(),
            Safety::Retraction => {
                format!("because of {cause}, only parts that map onto each other are merged (a retraction)")
            }
        };
        let is_promised = self.guard.iter().all(|decision| decision.action != Action::AllInversesOn);
        let opening = if is_promised { "A reasoner's answers stay too" } else { "For a reasoner" };
        let line = Message::from(format!("{opening}: {reason}."));
        Some(match assurance.closed_world_individuals {
            Some(size) => line
                .then(" ")
                .setting(Setting::ClosedWorld)
                .then(format!(" would give {}.", counted(size, "individual"))),
            None => line,
        })
    }

    /// Why the method or γ is not what was asked for, or what a user would expect.
    pub(super) fn method_line(&self) -> Option<Message> {
        let options = &self.options;
        let mut overruled = Vec::new();
        if let Some(method) = options.asked_method.filter(|&method| method != options.method) {
            overruled.push(Message::default().setting_with(Setting::Method, method));
        }
        if options.asked_gamma != options.gamma {
            overruled.push(Message::default().setting_with(Setting::Gamma, options.asked_gamma));
        }
        let reason = match &options.exactness {
            Some(Exactness::Choices) => "of the choices that the axioms leave".to_owned(),
            Some(Exactness::Arithmetic(cause)) => format!("{cause} computes with degrees"),
            Some(Exactness::Counts) => "a functional role has graded edges".to_owned(),
            Some(Exactness::Delta) => "a question has delta".to_owned(),
            Some(Exactness::Logic) | None => format!("the logic is {}", options.logic),
        };
        let line = if !overruled.is_empty() {
            let outcome =
                format!(" is not safe, because {reason}; the method is {} and γ is {}.", options.method, Degree::ONE);
            Message::from("Safety wins: ").then(Message::joined(overruled, " with ")).then(outcome)
        } else if options.method_by_default
            && options.method == Method::Crisp
            && options.exactness != Some(Exactness::Choices)
        {
            format!("The method is crisp because {reason}.").into()
        } else {
            return None;
        };
        if !matches!(options.exactness, Some(Exactness::Logic) | None) {
            return Some(line);
        }
        Some(
            line.then(" For Gödel logic and a smaller result, pass ")
                .setting_with(Setting::Logic, Logic::Goedel)
                .then("."),
        )
    }
}
