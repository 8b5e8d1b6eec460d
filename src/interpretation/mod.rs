//! Fuzzy interpretations: elements, graded labels and graded edges, all as integers.
//!
//! Nothing here, in `partition` or in `reduction` knows of OWL, files or the terminal.

mod builder;
mod goal;
mod graph;
mod ranking;

pub use builder::InterpretationBuilder;
pub use goal::{Goal, Inverses, Method};
pub(crate) use graph::Graph;

use crate::collections::{Grouped, id};
use crate::degree::Degree;
use std::cmp::Reverse;

id! {
    /// An element of the domain. Elements are numbered from 0.
    pub Element
}
id! {
    /// A concept name.
    pub Concept
}
id! {
    /// A role name.
    pub Role
}
id! {
    /// The rank of a degree among the nonzero degrees of an interpretation, lowest first.
    pub(crate) Level
}

/// An element's membership in a concept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    /// The member.
    pub element: Element,
    /// What it is a member of.
    pub concept: Concept,
    /// How far.
    pub degree: Degree,
}

/// A graded link between two elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// Where it starts.
    pub source: Element,
    /// Its kind.
    pub role: Role,
    /// Where it ends.
    pub target: Element,
    /// Its strength.
    pub degree: Degree,
}

/// A role or the inverse of one: the paper's basic role.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Step(pub u32);

impl Step {
    pub fn along(role: Role) -> Self {
        Self(role.0 * 2)
    }

    pub fn role(self) -> Role {
        Role(self.0 / 2)
    }

    pub fn is_inverse(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// An edge as seen from one of its ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    pub step: Step,
    pub target: Element,
    pub level: Level,
    /// The number of the edge among those that the interpretation was built from.
    pub fact: u32,
}

/// A label as seen from its element.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Membership {
    pub concept: Concept,
    pub level: Level,
    /// The number of the label among those that the interpretation was built from.
    pub fact: u32,
}

/// A finite fuzzy interpretation.
///
/// ```
/// use fabox::{Concept, Degree, Element, Goal, Interpretation, Role};
///
/// let degree = |value| Degree::new(value).unwrap();
/// let mut builder = Interpretation::builder(3);
/// builder.edge(Element(0), Role(0), Element(1), degree(0.4));
/// builder.edge(Element(0), Role(0), Element(2), degree(0.7));
/// builder.label(Element(1), Concept(0), degree(0.8));
/// builder.label(Element(2), Concept(0), degree(0.9));
///
/// // Seen from element 0, element 2 says all that element 1 does.
/// let reduction = builder.build()?.minimize(&Goal::keeping([Element(0)]))?;
/// assert_eq!(reduction.elements().collect::<Vec<_>>(), [Element(0), Element(2)]);
/// assert_eq!(reduction.representative(Element(1)), Some((Element(2), degree(0.7))));
/// # Ok::<(), fabox::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interpretation {
    /// The degree of each level. The last is 1.
    pub(crate) degrees: Vec<Degree>,
    /// For each element, sorted by concept.
    pub(crate) memberships: Grouped<Membership>,
    /// For each source, sorted by role and target.
    pub(crate) links: Grouped<Link>,
}

impl Interpretation {
    /// Starts an interpretation of the elements `0..elements`.
    pub fn builder(elements: u32) -> InterpretationBuilder {
        InterpretationBuilder::new(elements)
    }

    /// Facts of degree 0 are left out. Of those stated twice the strongest counts, then the first.
    /// Each comes after its number.
    pub(crate) fn from_facts(
        elements: usize,
        labels: impl Iterator<Item = (u32, Label)> + Clone + Send,
        edges: impl Iterator<Item = (u32, Edge)> + Clone + Send,
    ) -> Self {
        let stated = labels.clone().map(|(_, label)| label.degree).chain(edges.clone().map(|(_, edge)| edge.degree));
        let (degrees, levels) = ranking::rank(stated);
        let (label_levels, edge_levels) = levels.split_at(labels.clone().count());

        let (memberships, links) = rayon::join(
            move || memberships(elements, with_levels(labels, label_levels)),
            move || links(elements, with_levels(edges, edge_levels)),
        );
        Self { degrees, memberships, links }
    }

    /// The size of the domain.
    pub fn element_count(&self) -> usize {
        self.links.group_count()
    }

    /// The domain.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = Element> + Clone + use<> {
        (0..self.element_count() as u32).map(Element)
    }

    /// The labels of nonzero degree, by element and concept.
    pub fn labels(&self) -> impl Iterator<Item = Label> + Clone {
        self.memberships.entries().map(|(element, _, it)| Label {
            element: Element(element),
            concept: it.concept,
            degree: self.degrees[it.level],
        })
    }

    /// The edges of nonzero degree, by source, role and target.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.links.entries().map(|(source, _, link)| Edge {
            source: Element(source),
            role: link.step.role(),
            target: link.target,
            degree: self.degrees[link.level],
        })
    }

    pub(crate) fn has_graded_edge(&self) -> bool {
        let top = self.level_reaching(Degree::ONE);
        top > Level(0) && self.links.items().iter().any(|link| link.level < top)
    }

    /// The lowest level that is at least `degree`: both keep the same facts.
    pub(crate) fn level_reaching(&self, degree: Degree) -> Level {
        Level(self.degrees.partition_point(|&it| it < degree) as u32)
    }

    /// The degree of the level under `level`, or 0.
    pub(crate) fn degree_below(&self, level: Level) -> Degree {
        level.0.checked_sub(1).map_or(Degree::ZERO, |below| self.degrees[Level(below)])
    }
}

/// Unlike `zip`, this lets nested iterators run as nested loops.
fn with_levels<T>(
    facts: impl Iterator<Item = T> + Clone,
    levels: &[Level],
) -> impl Iterator<Item = (T, Level)> + Clone {
    facts.enumerate().map(|(index, fact)| (fact, levels[index]))
}

fn memberships(elements: usize, labels: impl Iterator<Item = ((u32, Label), Level)> + Clone) -> Grouped<Membership> {
    let labels = labels.filter(|((_, label), _)| label.degree > Degree::ZERO);
    let mut memberships = Grouped::collect(
        elements,
        labels.map(|((fact, label), level)| (label.element, Membership { concept: label.concept, level, fact })),
    );
    memberships.update_groups(|own| own.sort_unstable_by_key(|it| (it.concept, Reverse(it.level), it.fact)));
    memberships.dedup_by_key(|it| it.concept);
    memberships
}

fn links(elements: usize, edges: impl Iterator<Item = ((u32, Edge), Level)> + Clone) -> Grouped<Link> {
    let edges = edges.filter(|((_, edge), _)| edge.degree > Degree::ZERO);
    let mut links = Grouped::collect(
        elements,
        edges.map(|((fact, edge), level)| {
            (edge.source, Link { step: Step::along(edge.role), target: edge.target, level, fact })
        }),
    );
    links.update_groups(|own| own.sort_unstable_by_key(|it| (it.step, it.target, Reverse(it.level), it.fact)));
    links.dedup_by_key(|it| (it.step, it.target));
    links
}
