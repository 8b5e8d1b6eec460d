//! Nominals on the right, through which individuals that no edge connects can learn of each other.

use super::Subject;
use crate::interpretation::{Element, Step};
use crate::theory::{Condition, Head, StatementId};
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Nominals {
    /// A statement that makes an individual the same as a named one.
    pub equality: Option<StatementId>,
    /// The individuals to which edges are added.
    pub hubs: Vec<Element>,
    /// Whether a query can follow such an edge from there.
    pub is_walked_back: bool,
    /// Whether individuals that no axiom names get such an edge, or are made the same as one.
    pub has_unnamed_sources: bool,
    /// Whether the nominal then learns something, even without a choice.
    pub is_informed: bool,
}

impl Nominals {
    /// `walked` has the steps that a query can take.
    pub fn of(subject: Subject, walked: &BTreeSet<Step>) -> Self {
        let theory = &subject.analysis.theory;
        let mut read: Vec<Step> = walked.iter().copied().collect();
        for (_, condition) in theory.conditions.iter() {
            if let Condition::Along(step, _) = *condition {
                read.push(step);
            }
        }
        for rule in &theory.rules {
            if let Head::AtMostOne(step, _) = rule.head {
                read.push(step);
            }
        }
        let read = theory.role_graph.feeders(read);

        let mut nominals = Self::default();
        for (_, rule) in subject.analysis.live_rules() {
            let informs = match rule.head {
                Head::Is => {
                    nominals.equality.get_or_insert(rule.statement);
                    true
                }
                Head::LinkTo(step, target) => {
                    let name = theory.symbols.nominals.get(target.0).tail;
                    nominals.hubs.extend(subject.ontology.find_individual(name).map(|it| subject.elements.of(it)));
                    nominals.is_walked_back |= subject.asks_backwards || walked.contains(&step.reversed());
                    subject.asks_backwards || read.contains(&step.reversed())
                }
                _ => continue,
            };
            if !matches!(theory.conditions.get(rule.body), Condition::Nominal(_)) {
                nominals.has_unnamed_sources = true;
                nominals.is_informed |= informs;
            }
        }
        nominals.is_informed |= nominals.has_unnamed_sources && nominals.equality.is_some();
        nominals
    }
}
