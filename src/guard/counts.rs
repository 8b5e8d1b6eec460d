//! Roles that are counted or compared, which bisimulation cannot do.

use super::roles::{by_iri, with_feeders};
use super::{Action, Guard, Subject};
use crate::abox::{ConceptKind, Ontology};
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::interpretation::{Element, Level, Role, Step};
use crate::theory::{Feed, Head, StatementId};
use std::collections::{BTreeMap, BTreeSet};

/// A step with at most one neighbour, for all individuals or for some.
struct Limit {
    step: Step,
    cause: StatementId,
    /// Whether some individual may have two, which are then the same.
    is_exceeded: bool,
    /// Whether an edge that it counts has a degree below 1.
    is_graded: bool,
}

pub(super) struct Counts(Vec<Limit>);

impl Counts {
    pub fn of(subject: Subject) -> Self {
        let (analysis, interpretation) = (subject.analysis, subject.interpretation);
        let mut limited: BTreeMap<Step, (StatementId, bool)> = BTreeMap::new();
        for (index, rule) in analysis.theory.rules.iter().enumerate() {
            if let Head::AtMostOne(step, _) = rule.head {
                limited.entry(step).or_insert((rule.statement, false)).1 |= analysis.liveness.is_live(index);
            }
        }
        if limited.is_empty() {
            return Self(Vec::new());
        }
        let edges = interpretation
            .links
            .entries()
            .map(|(source, _, it)| (it.step.role(), (Element(source), it.target, it.level)));
        let edges: Grouped<(Element, Element, Level)> = Grouped::collect(analysis.theory.symbols.roles.len(), edges);
        let (graph, top) = (&analysis.theory.role_graph, interpretation.level_reaching(Degree::ONE));
        // These give an individual a neighbour that the ABox has, without an edge in the ABox.
        let mut unlisted = BTreeSet::new();
        for (_, rule) in analysis.live_rules() {
            if let Head::LinkTo(..) | Head::Loop(_) = rule.head {
                unlisted.extend(rule.head.step().map(Step::role));
            }
        }

        let mut limits = Vec::new();
        for (step, (cause, is_live)) in limited {
            let (mut pairs, mut is_graded, mut has_unlisted) = (Vec::new(), false, false);
            for feeder in graph.feeders([step]) {
                has_unlisted |= unlisted.contains(&feeder.role())
                    || graph.feeds(feeder).iter().any(|feed| matches!(feed, Feed::Chain(_) | Feed::Transitive));
                for &(source, target, level) in &edges[feeder.role()] {
                    pairs.push(if feeder.is_inverse() { (target, source) } else { (source, target) });
                    is_graded |= level < top;
                }
            }
            pairs.sort_unstable();
            pairs.dedup();
            let has_two = pairs.windows(2).any(|pair| pair[0].0 == pair[1].0);
            limits.push(Limit {
                step,
                cause,
                is_exceeded: is_live && (has_two || has_unlisted),
                is_graded: is_live && is_graded,
            });
        }
        Self(limits)
    }

    pub fn is_exceeded(&self) -> bool {
        self.0.iter().any(|limit| limit.is_exceeded)
    }

    /// A limit that may make two individuals of the ABox the same.
    pub fn equality(&self, ontology: &Ontology) -> Option<StatementId> {
        self.0.iter().find(|limit| limit.is_exceeded && !ontology.has_unique_names()).map(|limit| limit.cause)
    }

    /// Whether a weak edge may lead to an individual whose strong facts come to matter.
    pub fn is_graded(&self, subject: Subject) -> bool {
        self.0.iter().any(|limit| limit.is_graded || (limit.is_exceeded && subject.interpretation.has_graded_edge()))
    }

    pub fn limited_roles(&self) -> impl Iterator<Item = (Role, StatementId)> {
        self.0.iter().map(|limit| (limit.step.role(), limit.cause))
    }

    /// Once any individuals may merge, each limit may be exceeded. A weak edge may be led to
    /// another target than its own, which would exceed it too.
    pub fn roles_to_pin(&self, subject: Subject, may_merge: bool) -> BTreeMap<Role, StatementId> {
        let limited =
            self.0.iter().filter(|limit| may_merge || limit.is_graded).map(|limit| (limit.step.role(), limit.cause));
        with_feeders(subject, subject.analysis.theory.compared_roles.iter().copied().chain(limited))
    }
}

impl Guard {
    /// Pins both ends of the edges of `roles`, and the holders of a key's values.
    pub(super) fn pin(&mut self, subject: Subject, roles: &BTreeMap<Role, StatementId>) {
        let Subject { ontology, interpretation, analysis, .. } = subject;
        let (theory, keys) = (&analysis.theory, key_properties(subject));
        if roles.is_empty() && keys.is_empty() {
            return;
        }
        let mut pinned = Bits::empty(interpretation.element_count());
        let counted = Bits::of(theory.symbols.roles.len(), roles.keys().copied());
        for edge in interpretation.edges().filter(|edge| counted.contains(edge.role)) {
            pinned.insert(edge.source);
            pinned.insert(edge.target);
        }
        let mut causes: BTreeMap<&str, StatementId> = BTreeMap::new();
        for role in by_iri(subject) {
            causes.extend(roles.get(&role).map(|&cause| (ontology.role_iri(role), cause)));
        }
        for label in interpretation.labels() {
            if let ConceptKind::Value(property, _) = ontology.concepts().kind(label.concept)
                && let Some((&iri, &cause)) = keys.get_key_value(&**property)
            {
                pinned.insert(label.element);
                causes.insert(iri, cause);
            }
        }
        for (iri, cause) in causes {
            self.decide(Action::Pinned, iri, theory.describe(cause, ontology));
        }
        self.counted = interpretation.elements().filter(|&element| pinned.contains(element)).collect();
    }
}

/// The data properties of keys, and those below them.
fn key_properties(subject: Subject<'_>) -> BTreeMap<&str, StatementId> {
    let theory = &subject.analysis.theory;
    let mut reached = BTreeMap::new();
    for &(key, cause) in &theory.key_properties {
        for property in theory.properties_below(key) {
            reached.entry(theory.symbols.properties.get(property.0).tail).or_insert(cause);
        }
    }
    reached
}
