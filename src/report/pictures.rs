//! What the HTML page shows beyond the figures. Its size does not grow with the ontology.

use crate::abox::{ConceptKind, Ontology, Sort, typed_names};
use crate::collections::{Grouped, Name};
use crate::degree::Degree;
use crate::error::excerpt;
use crate::interpretation::{Edge, Element, Goal, Method};
use crate::owl::{self, Component, iri};
use crate::partition::Partition;
use crate::plan::Plan;
use crate::reduction::{self, Reduction};
use foldhash::HashMap;
use horned_owl::model::AnnotationValue;

const MOST_POINTS: usize = 200;
const MOST_GROUPS: usize = 12;
const MOST_MEMBERS: usize = 8;
const MOST_DRAWN_INDIVIDUALS: usize = 40;
const MOST_DRAWN_EDGES: usize = 120;

#[derive(Clone, Debug)]
pub(super) struct Pictures {
    /// The size that `minimal` gives for each γ above the previous degree and up to this one.
    pub curve: Vec<(Degree, usize)>,
    /// The size for each depth from 0.
    pub depths: Vec<usize>,
    pub groups: Vec<Group>,
    /// Before and after, for a small ABox.
    pub sketches: Option<[Sketch; 2]>,
}

/// Individuals that have one representative, which is the first.
#[derive(Clone, Debug)]
pub(super) struct Group {
    pub size: usize,
    /// The first few, each with its `rdfs:label` if it has one.
    pub members: Vec<(String, Option<String>)>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Sketch {
    pub nodes: Vec<Node>,
    /// Indices of two nodes, and a caption.
    pub arrows: Vec<(usize, usize, String)>,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub name: String,
    pub labels: Vec<String>,
    /// The rank of its group, if it is merged with others.
    pub group: Option<usize>,
    pub is_dropped: bool,
}

impl Pictures {
    pub fn new(ontology: &Ontology, plan: &Plan, reduction: &Reduction, depths: Vec<usize>) -> Self {
        let full = |element| {
            reduction.representative(element).filter(|&(_, degree)| degree >= plan.goal.gamma).map(|(it, _)| it)
        };
        let members = Grouped::collect(
            plan.elements.count(),
            plan.interpretation.elements().filter_map(|element| Some((full(element)?, element))),
        );
        let mut leaders: Vec<Element> = reduction.elements().filter(|&element| members[element].len() > 1).collect();
        leaders.sort_by_key(|&leader| std::cmp::Reverse(members[leader].len()));

        let name = |element| short_name(ontology, Sort::Individual, ontology.name(plan.elements.name_of(element)));
        let members = &members;
        let shown = |leader: Element| {
            [leader]
                .into_iter()
                .chain(members[leader].iter().copied().filter(move |&it| it != leader))
                .take(MOST_MEMBERS)
        };
        let labels = labels_of(ontology, plan, leaders.iter().take(MOST_GROUPS).flat_map(|&leader| shown(leader)));
        let group = |&leader: &Element| Group {
            size: members[leader].len(),
            members: shown(leader).map(|it| (name(it), labels[&it].clone())).collect(),
        };

        let is_small = plan.elements.count() <= MOST_DRAWN_INDIVIDUALS
            && plan.interpretation.links.items().len() <= MOST_DRAWN_EDGES;
        let sketches = is_small.then(|| {
            let node = |element| Node {
                name: name(element),
                labels: captions(ontology, plan, element),
                group: full(element).and_then(|leader| leaders.iter().position(|&other| other == leader)),
                is_dropped: full(element).is_none() && !reduction.contains(element),
            };
            let merged = |element| match members[element].len() {
                0 | 1 => node(element),
                size => Node { name: format!("{} +{}", name(element), size - 1), ..node(element) },
            };
            [
                sketch(
                    ontology,
                    plan.interpretation.elements().map(|it| (it, node(it))).collect(),
                    plan.interpretation.edges(),
                ),
                sketch(ontology, reduction.elements().map(|it| (it, merged(it))).collect(), reduction.edges()),
            ]
        });
        Self {
            depths,
            curve: curve(plan, reduction),
            groups: leaders.iter().take(MOST_GROUPS).map(group).collect(),
            sketches,
        }
    }
}

fn curve(plan: &Plan, reduction: &Reduction) -> Vec<(Degree, usize)> {
    // The guard allows no γ below 1 here, or the size is not that of a partition.
    if plan.exactness.is_some() || plan.focus.is_some() {
        return vec![(Degree::ONE, reduction.element_count())];
    }
    let (graph, goal) = (plan.graph(), Goal { gamma: Degree::ONE, method: Method::Minimal, ..plan.goal.clone() });
    let mut curve =
        reduction::sizes_by_gamma(&graph, &Partition::for_goal(&graph, &goal), &goal.root_set(&plan.interpretation));
    if curve.len() > MOST_POINTS {
        let size_at = |gamma: Degree| curve[curve.partition_point(|&(degree, _)| degree < gamma)].1;
        let gammas = (1..=MOST_POINTS).filter_map(|step| Degree::new(step as f64 / MOST_POINTS as f64));
        curve = gammas.map(|gamma| (gamma, size_at(gamma))).collect();
    }
    curve
}

fn short_name(ontology: &Ontology, sort: Sort, name: Name) -> String {
    let (shown, whole) = (typed_names::shown(ontology.base(), sort, name), name.text());
    let short =
        if shown != whole || whole.starts_with("_:") { shown } else { iri::percent_decode(iri::local_name(&whole)) };
    excerpt(&short, 80)
}

fn labels_of(
    ontology: &Ontology,
    plan: &Plan,
    wanted: impl Iterator<Item = Element>,
) -> HashMap<Element, Option<String>> {
    let mut labels: HashMap<Element, Option<String>> = wanted.map(|element| (element, None)).collect();
    for axiom in ontology.axioms() {
        if let Component::AnnotationAssertion(it) = &axiom.component
            && let (Some("label"), AnnotationValue::Literal(text)) = (it.ann.ap.0.strip_prefix(owl::RDFS), &it.ann.av)
            && let Some(individual) = ontology.find_individual(&owl::subject_name(&it.subject))
            && let Some(label) = labels.get_mut(&plan.elements.of(individual))
        {
            label.get_or_insert_with(|| excerpt(text.literal(), 80));
        }
    }
    labels
}

fn graded(name: &str, degree: Degree) -> String {
    if degree == Degree::ONE {
        name.to_owned()
    } else {
        format!("{name} {}", degree.rounded(3)).trim_start().to_owned()
    }
}

fn captions(ontology: &Ontology, plan: &Plan, element: Element) -> Vec<String> {
    const MOST: usize = 3;
    let own = &plan.interpretation.memberships[element];
    let captions = own.iter().take(MOST).map(|it| {
        let name = match ontology.concepts().kind(it.concept) {
            ConceptKind::Class => short_name(ontology, Sort::Class, Name::whole(ontology.concepts().key(it.concept))),
            ConceptKind::Complex(_) => "(complex class)".to_owned(),
            ConceptKind::Value(property, value) => format!("{} = {}", iri::local_name(property), value.literal()),
        };
        graded(&excerpt(&name, 24), plan.interpretation.degrees[it.level])
    });
    captions.chain((own.len() > MOST).then(|| format!("and {} more", own.len() - MOST))).collect()
}

fn sketch(ontology: &Ontology, nodes: Vec<(Element, Node)>, edges: impl Iterator<Item = Edge>) -> Sketch {
    let index: HashMap<Element, usize> =
        nodes.iter().enumerate().map(|(index, &(element, _))| (element, index)).collect();
    let mut captions: std::collections::BTreeMap<(usize, usize), Vec<String>> = Default::default();
    for edge in edges {
        let role = if ontology.roles().len() > 1 {
            short_name(ontology, Sort::Role, Name::whole(ontology.role_iri(edge.role)))
        } else {
            String::new()
        };
        captions
            .entry((index[&edge.source], index[&edge.target]))
            .or_default()
            .push(graded(&excerpt(&role, 20), edge.degree));
    }
    let arrows = captions.into_iter().map(|((from, to), captions)| (from, to, captions.join(", ")));
    Sketch { nodes: nodes.into_iter().map(|(_, node)| node).collect(), arrows: arrows.collect() }
}
