//! The guard: what the TBox requires of a reduction, so that a reasoner's answers stay.
//!
//! Bisimulation looks only along edges and cannot count. The guard finds the roles through which
//! an ontology passes knowledge against their direction, and those that it counts or compares.

mod ranges;
mod scan;

use crate::abox::{ConceptKind, Elements, Ontology};
use crate::collections::Bits;
use crate::interpretation::{Element, Interpretation, Inverses, Method, Role};
use crate::owl::iri::local_name;
use scan::{Cause, Demands, Feeders};
use std::collections::{BTreeMap, BTreeSet};

/// What the guard did about a role or an import.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Action {
    /// Individuals are told apart by their incoming edges of this role too.
    InverseOn,
    /// Nothing, since every target of the role has its range already.
    RangeMet,
    /// The individuals that have this property merge with nothing.
    Pinned,
    /// Every inverse is on, since this import could not be read.
    AllInversesOn,
}

/// One decision of the guard.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Decision {
    /// What it did.
    pub action: Action,
    /// The IRI of the property or import.
    pub subject: String,
    /// The axiom behind it, with local names.
    pub cause: String,
}

impl std::fmt::Display for Decision {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (name, cause) = (local_name(&self.subject), &self.cause);
        match self.action {
            Action::InverseOn => write!(f, "inverse on for {name}, because of {cause}"),
            Action::RangeMet => write!(f, "nothing for {name}: every target already meets {cause}"),
            Action::Pinned => write!(f, "pinned the individuals that have {name}, because of {cause}"),
            Action::AllInversesOn => {
                write!(f, "all inverses on, because the import <{}> was not read: {cause}", self.subject)
            }
        }
    }
}

#[derive(Default)]
pub(crate) struct Guard {
    pub decisions: Vec<Decision>,
    pub inverses: Inverses,
    /// Both ends of each edge of a counted role, and the holders of a key's values.
    pub counted: Vec<Element>,
    /// Each statement that puts the ontology outside Horn, and when it does.
    doubts: Vec<(Doubt, String)>,
}

/// When a statement makes the promise about reasoners doubtful.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Doubt {
    Always,
    /// A nominal on the right lets any individual pass knowledge to a kept one.
    IfDropping,
    /// A modifier or a weight computes with degrees, as a logic other than Gödel's does.
    UnlessCrisp,
}

impl Guard {
    pub fn new(ontology: &Ontology, elements: &Elements, interpretation: &Interpretation) -> Self {
        let demands = Demands::of(ontology, interpretation);
        let mut guard = Self::default();
        let in_use = Bits::of(ontology.roles().len(), interpretation.links.items().iter().map(|link| link.step.role()));
        let role_of = |iri: &str| ontology.roles().find(iri).map(Role).filter(|&role| in_use.contains(role));

        let mut backwards = demands.backwards.clone();
        let (met, unmet) = ranges::sort(&demands, ontology, interpretation);
        backwards.extend(unmet);
        let backwards = with_feeders(backwards, &demands.feeders);
        let mut inverses = BTreeSet::new();
        for (role, iri, cause) in backwards.iter().filter_map(|(&iri, cause)| Some((role_of(iri)?, iri, cause))) {
            inverses.insert(role);
            guard.decide(Action::InverseOn, iri, cause);
        }
        for (iri, cause) in met.iter().filter(|(iri, _)| role_of(iri).is_some() && !backwards.contains_key(iri)) {
            guard.decide(Action::RangeMet, iri, cause);
        }
        guard.inverses = if inverses.is_empty() { Inverses::None } else { Inverses::Of(inverses) };
        for import in ontology.imports().iter() {
            if let Err(cause) = &import.ontology {
                guard.inverses = Inverses::All;
                guard.decide(Action::AllInversesOn, &import.iri, cause);
            }
        }
        guard.pin_counted(&with_feeders(demands.counted.clone(), &demands.feeders), ontology, elements, interpretation);
        guard.doubts = demands.doubts.iter().map(|(doubt, cause)| (*doubt, cause.to_string())).collect();
        guard
    }

    fn decide(&mut self, action: Action, subject: &str, cause: impl ToString) {
        self.decisions.push(Decision { action, subject: subject.to_owned(), cause: cause.to_string() });
    }

    fn pin_counted(
        &mut self,
        counted: &BTreeMap<&str, Cause>,
        ontology: &Ontology,
        elements: &Elements,
        interpretation: &Interpretation,
    ) {
        if counted.is_empty() {
            return;
        }
        let (mut pinned, mut active) = (Bits::empty(elements.count()), BTreeSet::new());
        let roles =
            Bits::of(ontology.roles().len(), counted.keys().filter_map(|iri| ontology.roles().find(iri).map(Role)));
        for edge in interpretation.edges().filter(|edge| roles.contains(edge.role)) {
            pinned.insert(edge.source);
            pinned.insert(edge.target);
            active.insert(ontology.role_iri(edge.role));
        }
        for label in interpretation.labels() {
            if let ConceptKind::Value(property, _) = ontology.concepts().kind(label.concept)
                && counted.contains_key(&**property)
            {
                pinned.insert(label.element);
                active.insert(property);
            }
        }
        active.into_iter().for_each(|iri| self.decide(Action::Pinned, iri, counted[iri]));
        self.counted = interpretation.elements().filter(|&element| pinned.contains(element)).collect();
    }

    /// What the guard cannot promise. `dropping` is whether some individual has no full representative.
    pub fn warnings(&self, method: Method, dropping: bool) -> Vec<String> {
        const SHOWN: usize = 3;
        let missing = self.decisions.iter().filter(|decision| decision.action == Action::AllInversesOn);
        let mut warnings: Vec<String> = missing
            .map(|it| format!("the import <{}> was not read ({}), so all inverses are on and a reasoner's answers are not promised; list its file in a catalog and pass --catalog", it.subject, it.cause))
            .collect();
        let applies = |doubt| match doubt {
            Doubt::Always => true,
            Doubt::IfDropping => dropping,
            Doubt::UnlessCrisp => method != Method::Crisp,
        };
        let mut doubts: Vec<&(Doubt, String)> = self.doubts.iter().filter(|(doubt, _)| applies(*doubt)).collect();
        doubts.dedup_by_key(|(_, cause)| cause);
        if !doubts.is_empty() {
            let (count, are) = (doubts.len(), if doubts.len() == 1 { "axiom is" } else { "axioms are" });
            let hint = if doubts.iter().all(|(doubt, _)| *doubt == Doubt::UnlessCrisp) {
                " (--method crisp covers them)"
            } else {
                ""
            };
            let mut warning = format!(
                "{count} {are} outside Horn, so a reasoner's answers may change, though queries on the data do not{hint}:"
            );
            doubts.iter().take(SHOWN).for_each(|(_, cause)| warning.extend(["\n  ", cause]));
            if count > SHOWN {
                warning.push_str(&format!("\n  and {} more", count - SHOWN));
            }
            warnings.push(warning);
        }
        warnings
    }
}

/// The properties, and all that feed them, each with the first cause that reaches it.
fn with_feeders<'a>(direct: Vec<(&'a str, Cause<'a>)>, feeders: &Feeders<'a>) -> BTreeMap<&'a str, Cause<'a>> {
    let mut reached = BTreeMap::new();
    let mut waiting = std::collections::VecDeque::from(direct);
    while let Some((property, cause)) = waiting.pop_front() {
        if let std::collections::btree_map::Entry::Vacant(slot) = reached.entry(property) {
            slot.insert(cause);
            waiting.extend(feeders.get(property).into_iter().flatten().map(|feeder| (feeder.property, cause)));
        }
    }
    reached
}
