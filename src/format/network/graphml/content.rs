//! What GraphML can hold of an ontology, by node and edge.

use crate::abox::typed_names::{self, DEFAULT_ROLE};
use crate::abox::{ConceptKind, Elements, IndividualId, Ontology, RoleAssertion, Sort};
use crate::collections::{Bits, Name};
use crate::degree::Degree;
use crate::format::Losses;
use crate::format::network::attributes::{
    self, CLASS_PREFIX, GROUP_ATTRIBUTES, GROUP_MEMBERS, GROUP_SIZE, ROLE, WEIGHT,
};
use crate::format::network::graph::ValueType;
use crate::format::network::questions;
use crate::format::network::sink::Direction;
use crate::interpretation::Element;
use crate::owl::{self, Annotation, Component, signature};
use crate::xml;
use std::borrow::Cow;
use std::collections::BTreeMap;

const ANNOTATIONS: &str = "annotations and imports";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Owner {
    Graph,
    Node,
    Edge,
}

/// Attributes by name. GraphML has room for one value each.
pub(super) type Values<'a> = BTreeMap<String, (ValueType, &'a str)>;

pub(super) struct Content<'a> {
    pub ontology: &'a Ontology,
    /// One node each.
    pub elements: Elements,
    /// By the names of their attributes.
    pub classes: BTreeMap<Element, BTreeMap<String, Degree>>,
    pub of_graph: Values<'a>,
    pub of_individuals: BTreeMap<IndividualId, Values<'a>>,
    /// By their index in `edges`.
    pub of_edges: BTreeMap<usize, Values<'a>>,
    /// One of each two assertions if the graph is undirected.
    pub edges: Vec<&'a RoleAssertion>,
    pub direction: Direction,
    /// By role, unless every edge has the default one.
    pub roles: Option<Vec<Cow<'a, str>>>,
    pub questions: Vec<String>,
    pub losses: Losses,
}

/// A name as it was typed, or the whole IRI if XML cannot hold that.
pub(super) fn shown<'a>(base: &str, sort: Sort, name: Name<'a>) -> Cow<'a, str> {
    let typed = typed_names::shown(base, sort, name);
    if typed.chars().all(xml::can_hold) { typed } else { name.text() }
}

impl<'a> Content<'a> {
    pub fn of(ontology: &'a Ontology) -> Self {
        let mut content = Self {
            ontology,
            elements: ontology.elements(),
            classes: BTreeMap::new(),
            of_graph: Values::new(),
            of_individuals: BTreeMap::new(),
            of_edges: BTreeMap::new(),
            edges: ontology.role_assertions().iter().collect(),
            direction: Direction::OneWay,
            roles: None,
            questions: Vec::new(),
            losses: Losses::of_conversion(ontology),
        };
        content.choose_representatives();
        content.take_classes();
        content.take_edges();
        content.take_axioms();
        content.count_odd_names();
        content
    }

    /// In a reduction, only the representative of a group is in assertions.
    fn choose_representatives(&mut self) {
        let ontology = self.ontology;
        let ends = ontology.role_assertions().iter().flat_map(|it| [it.source, it.target]);
        let mut chosen = Bits::empty(self.elements.count());
        for individual in ontology.concept_assertions().iter().map(|it| it.individual).chain(ends) {
            if chosen.insert(self.elements.of(individual)) {
                self.elements.prefer(individual);
            }
        }
    }

    fn take_classes(&mut self) {
        let ontology = self.ontology;
        for it in ontology.concept_assertions() {
            match ontology.concepts().kind(it.concept) {
                ConceptKind::Class => {
                    let class = shown(ontology.base(), Sort::Class, Name::whole(ontology.concepts().key(it.concept)));
                    let classes = self.classes.entry(self.elements.of(it.individual)).or_default();
                    let degree = classes.entry([CLASS_PREFIX, &class].concat()).or_default();
                    *degree = it.degree.max(*degree);
                }
                ConceptKind::Value(..) => self.losses.add("data values", 1),
                _ => self.losses.add("assertions of complex classes", 1),
            }
        }
        let declarations = ontology.declarations().iter().map(|&(_, origin)| origin);
        for origin in declarations.chain(ontology.concept_assertions().iter().map(|it| it.origin)) {
            self.losses.add(ANNOTATIONS, ontology.annotations_of(origin).map_or(0, |annotations| annotations.len()));
        }
    }

    fn take_edges(&mut self) {
        let ontology = self.ontology;
        let roles: Vec<_> = ontology.roles().iter().map(|role| shown(ontology.base(), Sort::Role, role)).collect();
        if self.edges.iter().any(|it| roles[it.role] != DEFAULT_ROLE) {
            self.roles = Some(roles);
        }
        if ontology.is_undirected() {
            self.join_directions();
        }
        for (index, it) in self.edges.iter().enumerate() {
            for annotation in ontology.annotations_of(it.origin).into_iter().flatten() {
                let is_held = hold(ontology.base(), Owner::Edge, annotation, self.of_edges.entry(index).or_default());
                self.losses.add(ANNOTATIONS, usize::from(!is_held));
            }
        }
    }

    /// Makes the graph undirected if every edge has its reverse.
    fn join_directions(&mut self) {
        let ends = |it: &RoleAssertion| [it.source, it.target].map(|end| self.elements.of(end));
        let key = |it: &&RoleAssertion| {
            let [source, target] = ends(it);
            (source.min(target), source.max(target), it.role, it.degree)
        };
        let side = |is_on_side: fn(&Element, &Element) -> bool| {
            let mut edges = self.edges.clone();
            edges.retain(|it| is_on_side(&ends(it)[0], &ends(it)[1]));
            edges.sort_by_key(key);
            edges
        };
        let (forward, backward) = (side(Element::lt), side(Element::gt));
        if !forward.iter().map(key).eq(backward.iter().map(key)) {
            return;
        }
        for (written, reverse) in forward.iter().zip(&backward) {
            let [held, own] = [written, reverse].map(|it| self.ontology.annotations_of(it.origin));
            let lost = own.into_iter().flatten().filter(|it| !held.is_some_and(|held| held.contains(it)));
            self.losses.add(ANNOTATIONS, lost.count());
        }
        self.edges.retain(|it| ends(it)[0] <= ends(it)[1]);
        self.direction = Direction::BothWays;
    }

    fn take_axioms(&mut self) {
        let ontology = self.ontology;
        let mut used = ontology.asserted_terms();
        let mut declared = Vec::new();
        for axiom in ontology.axioms() {
            if let Some(comment) = questions::comment(axiom).filter(|comment| comment.chars().all(xml::can_hold)) {
                self.questions.push(comment);
                continue;
            }
            if owl::is_logical(&axiom.component) && ontology.equated(&axiom.component).is_none() {
                self.losses.add("logical axioms other than assertions", 1);
                continue;
            }
            self.losses.add(ANNOTATIONS, axiom.ann.len());
            if ontology.equated(&axiom.component).is_some() {
                continue;
            }
            if let Some((kind, name)) = signature::declared(&axiom.component) {
                declared.push((kind, name.to_owned()));
                continue;
            }
            let place = match &axiom.component {
                Component::OntologyAnnotation(it) => Some((Owner::Graph, &it.0, &mut self.of_graph)),
                Component::AnnotationAssertion(it) => {
                    let individual = ontology.find_individual(&owl::subject_name(&it.subject));
                    individual
                        .map(|individual| (Owner::Node, &it.ann, self.of_individuals.entry(individual).or_default()))
                }
                _ => None,
            };
            let Some((owner, annotation, values)) = place else {
                self.losses.add(ANNOTATIONS, 1);
                continue;
            };
            self.losses.add(ANNOTATIONS, usize::from(!hold(ontology.base(), owner, annotation, values)));
            used.insert((signature::Kind::AnnotationProperty, annotation.ap.0.to_string()));
        }
        for annotation in ontology.assertion_annotations().values().flatten() {
            used.insert((signature::Kind::AnnotationProperty, annotation.ap.0.to_string()));
        }
        let is_ours = |name: &str| {
            ontology.degree_reader().states_degree(name) || [owl::MERGED_NAME, owl::QUESTION].contains(&name)
        };
        let unused = declared.iter().filter(|&term| !used.contains(term) && !is_ours(&term.1));
        self.losses.add("declarations of terms that no node or edge uses", unused.count());
    }

    fn count_odd_names(&mut self) {
        let ontology = self.ontology;
        let is_odd = |sort, name: Name| {
            let shown = shown(ontology.base(), sort, name);
            !shown.chars().all(xml::can_hold) || typed_names::to_iri(ontology.base(), sort, &shown) != name.text()
        };
        let mut count = ontology.individual_ids().filter(|&it| is_odd(Sort::Individual, ontology.name(it))).count();
        for (kind, iri) in ontology.asserted_terms() {
            count += usize::from(match kind {
                signature::Kind::Class => is_odd(Sort::Class, Name::whole(&iri)),
                // The reader gives these two their meaning in OWL.
                signature::Kind::ObjectProperty => {
                    is_odd(Sort::Role, Name::whole(&iri)) || [owl::TYPE, owl::SAME_AS].contains(&iri.as_str())
                }
                _ => false,
            });
        }
        self.losses.add("IRIs that read back as plain names", count);
    }
}

/// Puts an annotation among `values`. Returns whether there is a place for it.
fn hold<'a>(base: &str, owner: Owner, annotation: &'a Annotation, values: &mut Values<'a>) -> bool {
    let (Some(mut name), Some(value)) = (attributes::name(base, &annotation.ap.0), attributes::value(annotation))
    else {
        return false;
    };
    let is_taken = match owner {
        Owner::Graph | Owner::Node => [GROUP_MEMBERS, GROUP_SIZE, GROUP_ATTRIBUTES].contains(&name.as_str()),
        Owner::Edge => [WEIGHT, ROLE].contains(&name.as_str()),
    };
    if is_taken || name.starts_with(CLASS_PREFIX) || !name.chars().all(xml::can_hold) {
        name = annotation.ap.0.to_string();
    }
    // An IRI may itself start as the key of a class does.
    !name.starts_with(CLASS_PREFIX) && name.chars().all(xml::can_hold) && *values.entry(name).or_insert(value) == value
}
