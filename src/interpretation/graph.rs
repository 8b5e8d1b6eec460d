//! An interpretation as a query language sees it.

use super::{Element, Interpretation, Inverses, Link, Step};
use crate::collections::Grouped;
use std::borrow::Cow;

/// An interpretation in which the edges of some roles also lead backwards.
pub(crate) struct Graph<'a> {
    pub interpretation: &'a Interpretation,
    pub inverses: &'a Inverses,
    /// For each element, sorted by step.
    pub links: Cow<'a, Grouped<Link>>,
}

impl<'a> Graph<'a> {
    pub fn new(interpretation: &'a Interpretation, inverses: &'a Inverses) -> Self {
        if *inverses == Inverses::None {
            return Self { interpretation, inverses, links: Cow::Borrowed(&interpretation.links) };
        }
        let forwards = interpretation.links.entries().map(|(source, _, &link)| (Element(source), link));
        let backwards = forwards
            .clone()
            .filter(|(_, link)| inverses.include(link.step.role()))
            .map(|(source, link)| (link.target, Link { step: link.step.reversed(), target: source, ..link }));
        let mut links = Grouped::collect(interpretation.element_count(), forwards.chain(backwards));
        links.update_groups(|own| own.sort_unstable_by_key(|link| (link.step, link.target)));
        Self { interpretation, inverses, links: Cow::Owned(links) }
    }

    pub fn links_by(&self, source: Element, step: Step) -> &[Link] {
        let own = &self.links[source];
        &own[own.partition_point(|link| link.step < step)..own.partition_point(|link| link.step <= step)]
    }

    pub fn element_count(&self) -> usize {
        self.interpretation.element_count()
    }
}
