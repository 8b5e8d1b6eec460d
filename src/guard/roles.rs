//! Sets of roles, as the guard goes through them.

use super::Subject;
use crate::interpretation::{Role, Step};
use crate::theory::{Feed, StatementId};
use std::collections::{BTreeMap, VecDeque};

/// The roles that have edges, in the order of their IRIs.
pub(super) fn by_iri(subject: Subject) -> Vec<Role> {
    let mut roles = subject.analysis.theory.asserted.roles.clone();
    roles.sort_unstable_by_key(|&role| subject.ontology.role_iri(role));
    roles
}

/// The roles, and all that feed them, each with the first cause that reaches it.
pub(super) fn with_feeders(
    subject: Subject,
    roles: impl IntoIterator<Item = (Role, StatementId)>,
) -> BTreeMap<Role, StatementId> {
    let mut reached = BTreeMap::new();
    let mut waiting: VecDeque<(Role, StatementId)> = roles.into_iter().collect();
    while let Some((role, cause)) = waiting.pop_front() {
        if reached.contains_key(&role) {
            continue;
        }
        reached.insert(role, cause);
        let feeds = subject.analysis.theory.role_graph.feeds(Step::along(role));
        waiting.extend(feeds.iter().flat_map(Feed::steps).map(|step| (step.role(), cause)));
    }
    reached
}
