//! The roles along which knowledge flows from an edge's source to its target.

use super::counts::Counts;
use super::roles::{by_iri, with_feeders};
use super::{Action, Guard, Subject};
use crate::abox::Hierarchy;
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::interpretation::{Element, Inverses, Level, Role, Step};
use crate::logic::Logic;
use crate::owl;
use crate::theory::{Feed, RangeAxiom, StatementId};
use std::collections::{BTreeMap, BTreeSet};

impl Guard {
    pub(super) fn turn_inverses_on(&mut self, subject: Subject, counts: &Counts, pinned: &BTreeMap<Role, StatementId>) {
        let theory = &subject.analysis.theory;
        let (met, unmet) = sort_ranges(subject);
        let read = with_feeders(subject, theory.backward_reads.iter().copied().chain(unmet));
        // The neighbour through a functional role gets what an axiom says of a new one.
        let functional = with_feeders(subject, counts.limited_roles());
        let mut inverses = BTreeSet::new();
        for role in by_iri(subject) {
            let Some(&cause) = read.get(&role).or(functional.get(&role)) else { continue };
            inverses.insert(role);
            if read.contains_key(&role) || !pinned.contains_key(&role) {
                self.decide(
                    Action::InverseOn,
                    subject.ontology.role_iri(role),
                    theory.describe(cause, subject.ontology),
                );
            }
        }
        let in_use: BTreeSet<Role> = theory.asserted.roles.iter().copied().collect();
        for (role, cause) in met.into_iter().filter(|(role, _)| in_use.contains(role) && !inverses.contains(role)) {
            self.decide(Action::RangeMet, subject.ontology.role_iri(role), theory.describe(cause, subject.ontology));
        }
        self.inverses = if inverses.is_empty() { Inverses::None } else { Inverses::Of(inverses) };
    }
}

type Ranges = Vec<(Role, StatementId)>;

/// The ranges that every target is in already, which tell a reasoner nothing new, and the others.
fn sort_ranges(subject: Subject) -> (Ranges, Ranges) {
    let (mut met, mut unmet) = (Ranges::new(), Ranges::new());
    let theory = &subject.analysis.theory;
    if theory.ranges.is_empty() {
        return (met, unmet);
    }
    let interpretation = subject.interpretation;
    // Only Gödel's implication asks no more of a target than the degree of its edge.
    let least =
        if subject.logic == Some(Logic::Goedel) { Level(0) } else { interpretation.level_reaching(Degree::ONE) };
    let targets = interpretation.links.items().iter().map(|it| (it.step.role(), (it.target, it.level.max(least))));
    let targets = Grouped::collect(theory.symbols.roles.len(), targets);
    let hierarchy = Hierarchy::of(subject.ontology, Degree::ONE);
    for range in &theory.ranges {
        let list = if is_met(subject, range, &targets, &hierarchy) { &mut met } else { &mut unmet };
        list.push((range.role, range.statement));
    }
    (met, unmet)
}

fn is_met(subject: Subject, range: &RangeAxiom, targets: &Grouped<(Element, Level)>, hierarchy: &Hierarchy) -> bool {
    if range.classes.as_ref().is_some_and(|classes| classes.iter().all(|class| class == owl::THING)) {
        return true;
    }
    let graph = &subject.analysis.theory.role_graph;
    let steps = graph.feeders_by([Step::along(range.role)], |feed| matches!(feed, Feed::Plain(it) if !it.is_inverse()));
    // A chain can end in an edge that is only said to exist, and then the range says something new
    // that depends on the earlier links. A role that feeds turned round has its inverse on anyway.
    if steps.iter().flat_map(|&step| graph.feeds(step)).any(|feed| !matches!(feed, Feed::Plain(_) | Feed::Transitive)) {
        return false;
    }
    let all_targets = || steps.iter().flat_map(|step| &targets[step.role()]);
    let Some(classes) = &range.classes else { return all_targets().next().is_none() };
    let concepts = subject.ontology.concepts();
    classes.iter().all(|class| {
        let within = hierarchy.within(class);
        let implying = Bits::of(concepts.len(), within.iter().filter_map(|iri| concepts.find(iri)));
        within.contains(owl::THING)
            || all_targets().all(|&(target, level)| {
                subject.interpretation.memberships[target]
                    .iter()
                    .any(|it| it.level >= level && implying.contains(it.concept))
            })
    })
}
