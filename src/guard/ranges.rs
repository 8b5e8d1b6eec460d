//! Ranges that tell a reasoner nothing new.
//!
//! A range passes knowledge to the target of an edge, so as a rule it needs the inverse. Not so
//! where each target is in the range already, to the degree of the edge.

use super::scan::{Cause, Demands, Feed};
use crate::abox::{Hierarchy, Ontology, closure};
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::interpretation::{Interpretation, Role};
use crate::owl::{self, ClassExpression};
use std::collections::BTreeSet;

type Ranges<'a> = Vec<(&'a str, Cause<'a>)>;

/// The ranges that are met, and those that are not.
pub(super) fn sort<'a>(
    demands: &Demands<'a>,
    ontology: &Ontology,
    interpretation: &Interpretation,
) -> (Ranges<'a>, Ranges<'a>) {
    let (mut met, mut unmet) = (Ranges::new(), Ranges::new());
    if demands.ranges.is_empty() {
        return (met, unmet);
    }
    let targets = interpretation.links.items().iter().map(|link| (link.step.role(), (link.target, link.level)));
    let targets = Grouped::collect(ontology.roles().len(), targets);
    let hierarchy = Hierarchy::of(ontology, Degree::ONE);
    for &(property, range, cause) in &demands.ranges {
        let has = |class: &ClassExpression, roles: &BTreeSet<&str>| {
            let roles = roles.iter().filter_map(|iri| ontology.roles().find(iri).map(Role));
            let mut targets = roles.flat_map(|role| &targets[role]).peekable();
            let (ClassExpression::Class(class), Some(_)) = (class, targets.peek()) else {
                return targets.peek().is_none();
            };
            let classes = hierarchy.within(&class.0);
            let implying =
                Bits::of(ontology.concepts().len(), classes.iter().filter_map(|iri| ontology.concepts().find(iri)));
            classes.contains(owl::THING)
                || targets.all(|&(target, level)| {
                    interpretation.memberships[target]
                        .iter()
                        .any(|it| it.level >= level && implying.contains(it.concept))
                })
        };
        // An inverted feeder has its inverse on anyway. But a chain can end in an edge that is only
        // said to exist, and then the range says something new that depends on the earlier links.
        let feeders = |property: &str| demands.feeders.get(property).into_iter().flatten();
        let roles =
            closure(property, |role| feeders(role).filter(|it| it.feed == Feed::Directly).map(|it| it.property));
        let has_chain = roles.iter().flat_map(|role| feeders(role)).any(|it| it.feed == Feed::Indirectly);
        let is_trivial = |class: &ClassExpression| matches!(class, ClassExpression::Class(named) if named.is_thing());
        let is_met = owl::conjuncts(range).all(|class| is_trivial(class) || (!has_chain && has(class, &roles)));
        if is_met { &mut met } else { &mut unmet }.push((property, cause));
    }
    (met, unmet)
}
