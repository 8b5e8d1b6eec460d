//! Numbers that look like degrees, and that were not read as such.

use super::graph::{Graph, NodeId};
use super::roles::Roles;
use crate::degree::Degree;
use crate::message::{Message, Setting, counted};
use std::collections::BTreeMap;

/// Names the property that gives the most reified triples a number in \[0, 1\], and nothing else to any.
pub(super) fn unread_degrees(graph: &Graph, roles: &Roles) -> Option<Message> {
    let mut counts: BTreeMap<NodeId, Option<usize>> = BTreeMap::new();
    for triple in &graph.triples {
        if roles.statements.contains(triple.subject)
            && !roles.reifiers.contains(triple.subject)
            && !roles.built_in.contains(triple.predicate)
        {
            let is_degree = graph.text(triple.object).is_some_and(|text| text.parse::<Degree>().is_ok());
            let count = counts.entry(triple.predicate).or_insert(Some(0));
            *count = count.filter(|_| is_degree).map(|count| count + 1);
        }
    }
    let candidates = counts.into_iter().rev().filter_map(|(property, count)| Some((graph.key(property), count?)));
    let (property, count) = candidates.max_by_key(|&(_, count)| count)?;
    let found = format!(
        "{} gives a number in [0, 1] to {}; to read such numbers as degrees, use ",
        crate::owl::iri::local_name(property),
        counted(count, "reified triple")
    );
    Some(Message::from(found).setting_with(Setting::DegreeProperty, property))
}
