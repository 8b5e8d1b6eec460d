//! The guard: what the axioms require of a reduction, so that a reasoner's answers stay.
//!
//! Bisimulation keeps the answers of an ontology that has a least model, if it also looks against
//! the edges along which knowledge flows, and leaves alone what is counted. Any other ontology
//! gets a retraction, which is safe whatever the axioms say.

mod counts;
mod decision;
mod flows;
mod nominals;
mod roles;

pub use decision::{Action, Decision, Safety};

use crate::abox::{Elements, Ontology, Reach};
use crate::interpretation::{Element, Interpretation, Inverses, Role, Step};
use crate::logic::Logic;
use crate::theory::{Analysis, Head, StatementId};
use counts::Counts;
use nominals::Nominals;
use std::collections::BTreeSet;

/// An ontology, and how its user reasons.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub ontology: &'a Ontology,
    pub elements: &'a Elements,
    pub interpretation: &'a Interpretation,
    pub analysis: &'a Analysis,
    /// `None` for one that fabox does not know.
    pub logic: Option<Logic>,
    /// Whether queries may follow every role backwards.
    pub asks_backwards: bool,
}

#[derive(Default)]
pub(crate) struct Guard {
    pub safety: Safety,
    /// The statement that decides on `safety`.
    pub cause: Option<String>,
    pub decisions: Vec<Decision>,
    pub inverses: Inverses,
    /// Both ends of each edge of a counted role, and the holders of a key's values.
    pub counted: Vec<Element>,
    /// Whether a weak edge to one of those can make it the same as another, so that it must stay whole.
    pub keeps_counted: bool,
    /// Whether individuals that no kept one is linked to can change its answers.
    pub needs_all: bool,
    /// Whether an axiom links individuals that it does not name to one that it does.
    pub has_unnamed_sources: bool,
    /// Whether an axiom applies to named individuals only.
    pub minds_names: bool,
    /// A statement that computes with degrees, as a logic other than Gödel's does.
    pub arithmetic: Option<String>,
    /// A statement by which two individuals of the ABox may turn out to be the same.
    pub equality: Option<StatementId>,
    /// The roles whose edges a query can follow backwards, through a property that has a name.
    pub walked_back: BTreeSet<Role>,
    /// Individuals to which an axiom adds edges.
    pub hubs: Vec<Element>,
    /// The data properties whose values no named class depends on.
    pub untested: BTreeSet<String>,
}

impl Guard {
    pub fn new(subject: Subject) -> Self {
        let Subject { ontology, analysis, .. } = subject;
        let theory = &analysis.theory;
        let describe = |statement| theory.describe(statement, ontology);
        let all_roles = (0..theory.symbols.roles.len() as u32).map(|role| Step::along(Role(role)));
        let walked = theory.role_graph.feeders(all_roles);
        let (counts, nominals) = (Counts::of(subject), Nominals::of(subject, &walked));
        let key =
            analysis.live_rules().find(|(_, rule)| matches!(rule.head, Head::Key)).map(|(_, rule)| rule.statement);
        let reaches_anywhere = theory.unknown.iter().any(|&(_, reach)| reach == Reach::Anywhere);
        let equality = key.or(nominals.equality).or(counts.equality(ontology));

        let choices = &analysis.choices;
        let beyond_bisimulation = (theory.unknown.first().map(|&(statement, _)| statement))
            .or(choices.crossings.first().map(|&(_, choice)| choice))
            // Either would let a query reach one individual in two ways that the data does not show.
            .or(choices.first_live.filter(|_| equality.is_some() || nominals.is_walked_back));
        let (safety, cause) = match (beyond_bisimulation, choices.first_live, choices.first_dormant) {
            (Some(cause), _, _) => (Safety::Retraction, Some(cause)),
            (None, Some(cause), _) => (Safety::LocalChoices, Some(cause)),
            (None, None, Some(cause)) => (Safety::DormantChoices, Some(cause)),
            (None, None, None) => (Safety::LeastModel, None),
        };
        let mut guard = Self {
            safety,
            cause: cause.map(describe),
            needs_all: key.is_some() || reaches_anywhere || nominals.is_informed,
            has_unnamed_sources: nominals.has_unnamed_sources,
            minds_names: key.is_some() || reaches_anywhere,
            arithmetic: theory.arithmetic.map(describe),
            equality,
            keeps_counted: counts.is_graded(subject),
            walked_back: walked.iter().filter(|step| step.is_inverse()).map(|step| step.role()).collect(),
            hubs: nominals.hubs,
            untested: analysis.untested_properties(),
            ..Self::default()
        };
        if safety == Safety::Retraction {
            guard.inverses = Inverses::All;
            // With unique names, a second neighbour is a contradiction, and merging would hide it.
            if ontology.has_unique_names() && counts.is_exceeded() {
                guard.pin(subject, &counts.roles_to_pin(subject, true));
            }
        } else {
            let may_merge = equality.is_some() || counts.is_exceeded();
            let pinned = counts.roles_to_pin(subject, may_merge);
            guard.turn_inverses_on(subject, &counts, &pinned);
            guard.pin(subject, &pinned);
        }
        for import in ontology.imports().iter() {
            if let Err(cause) = &import.ontology {
                guard.decide(Action::AllInversesOn, &import.iri, cause.clone());
            }
        }
        guard
    }

    /// Gives up bisimulation for a retraction, which needs none of the decisions on roles.
    pub fn retract(&mut self) {
        self.safety = Safety::Retraction;
        self.inverses = Inverses::All;
        self.decisions.retain(|decision| !matches!(decision.action, Action::InverseOn | Action::RangeMet));
    }

    fn decide(&mut self, action: Action, subject: &str, cause: String) {
        self.decisions.push(Decision { action, subject: subject.to_owned(), cause });
    }
}
