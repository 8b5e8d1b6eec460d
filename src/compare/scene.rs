//! One or two ontologies as a single interpretation, and its parts as a query spells them.

use crate::abox::{ConceptKind, Elements, IndividualId, Lookup, Ontology, Projection, Removal, Sort};
use crate::collections::Names;
use crate::concept::{self, bracketed, quoted, range_text, spelled};
use crate::degree::Degree;
use crate::error::Result;
use crate::interpretation::{Concept, Edge, Element, Goal, Graph, Interpretation, Inverses, Label, Role, Step};
use crate::message::{Message, Setting};
use crate::owl::{self, DataRange, Literal, canonical};
use crate::partition::Partition;
use crate::plan::{Plan, too_large};
use crate::question::{Lens, Mark, NeedId, Unfolding};

pub(super) struct Side<'a> {
    pub ontology: &'a Ontology,
    pub elements: &'a Elements,
    pub removal: &'a Removal,
    pub lookup: Lookup<'a>,
}

impl Side<'_> {
    pub fn interpretation(&self) -> Interpretation {
        Projection::plain(self.ontology, self.removal).interpretation(self.ontology, self.elements)
    }
}

/// With questions, the elements are pairs with a context. Those of the first context come first.
/// The first side keeps its numbering. The second's elements, and its new terms, come after.
pub(super) struct Scene<'a> {
    pub sides: Vec<Side<'a>>,
    plan: &'a Plan,
    pub interpretation: Interpretation,
    /// The plan's, with labels in place of its pins and nominals: those hold across the sides.
    pub goal: Goal,
    roles: Names,
    /// The second side's concepts that the first lacks.
    extra_concepts: Vec<Concept>,
    /// With questions, the element of each pair.
    unfolded: Option<Vec<Element>>,
}

/// What a concept of the scene stands for.
pub(super) enum Meaning<'a> {
    Asserted(&'a str, &'a ConceptKind),
    /// Being this individual of the first side.
    Name(IndividualId),
    /// Having a value of a data property in a range.
    Range(&'a str, &'a DataRange),
}

impl<'a> Scene<'a> {
    /// `counterpart` gives the element of the second side for a kept or pinned name of the first.
    pub fn new(
        plan: &'a Plan,
        sides: Vec<Side<'a>>,
        counterpart: impl Fn(IndividualId) -> Option<Element>,
    ) -> Result<Self> {
        let (first, second) = (&sides[0], sides.get(1));
        let offset = first.elements.count() as u32;
        let shifted = move |element: Element| Element(element.0 + offset);
        let mut roles = plan.focus.as_ref().map_or(first.ontology.roles(), |focus| &focus.lens.roles).clone();
        let role_of: Vec<Role> = second
            .iter()
            .flat_map(|side| side.ontology.roles().iter())
            .map(|role| Role(roles.intern(role.tail)))
            .collect();
        let (known, mut extra_concepts) = (first.ontology.concepts(), Vec::new());
        let concept_of = second.iter().flat_map(|side| {
            side.ontology.concepts().iter().map(|(concept, _)| (concept, side.ontology.concepts().key(concept)))
        });
        let concept_of = concept_of.map(|(concept, key)| {
            known.find(key).unwrap_or_else(|| {
                extra_concepts.push(concept);
                Concept((known.len() + extra_concepts.len() - 1) as u32)
            })
        });
        let concept_of: Vec<Concept> = concept_of.collect();

        let mut marks = Vec::new();
        for (individual, gate) in named(plan, first.ontology, second.is_some()) {
            let label = Concept((known.len() + extra_concepts.len()) as u32 + individual.0);
            let elements = [Some(first.elements.of(individual)), counterpart(individual).map(shifted)];
            marks.extend(elements.into_iter().flatten().map(|element| Mark { element, label, gate }));
        }
        // A lens adds them itself, in the contexts that see them.
        let name_labels = if plan.focus.is_some() { &[] } else { &marks[..] };
        let name_labels =
            name_labels.iter().map(|mark| Label { element: mark.element, concept: mark.label, degree: Degree::ONE });

        let project = |side: &Side<'a>| (Projection::plain(side.ontology, side.removal), side.ontology, side.elements);
        let projected: Vec<_> = sides.iter().map(project).collect();
        let labels_of = |side: usize| {
            let (projection, ontology, elements) = &projected[side];
            projection.labels(ontology, elements).map(|(_, label)| label)
        };
        let edges_of = |side: usize| {
            let (projection, ontology, elements) = &projected[side];
            projection.edges(ontology, elements)
        };
        let more_labels = (1..sides.len()).flat_map(labels_of);
        let more_labels =
            more_labels.map(|it| Label { element: shifted(it.element), concept: concept_of[it.concept], ..it });
        let more_edges = (1..sides.len()).flat_map(edges_of);
        let more_edges = more_edges.map(|it| Edge {
            source: shifted(it.source),
            role: role_of[it.role],
            target: shifted(it.target),
            ..it
        });
        let interpretation = Interpretation::from_facts(
            sides.iter().map(|side| side.elements.count()).sum(),
            (0..).zip(labels_of(0).chain(more_labels).chain(name_labels)),
            (0..).zip(edges_of(0).chain(more_edges)),
        );
        let goal = Goal {
            gamma: plan.goal.gamma,
            inverses: plan.goal.inverses.clone(),
            method: plan.goal.method,
            ..Goal::default()
        };
        let scene = Self { sides, plan, interpretation, goal, roles, extra_concepts, unfolded: None };
        match &plan.focus {
            Some(focus) => scene.seen_through(&focus.lens, &marks),
            None => Ok(scene),
        }
    }

    fn seen_through(self, lens: &Lens, marks: &[Mark]) -> Result<Self> {
        let asserted = (0..self.first_name() as u32).filter_map(|concept| match self.meaning(Concept(concept)) {
            Meaning::Asserted(key, kind) => Some((key, kind)),
            _ => None,
        });
        let sights = lens.sights(asserted, self.first_range(), self.sides[0].ontology);
        let Unfolding { interpretation, elements, .. } =
            Unfolding::new(lens, &self.interpretation, &sights, marks).map_err(too_large)?;
        let goal = Goal { inverses: Inverses::None, ..self.goal };
        Ok(Self { interpretation, goal, unfolded: Some(elements), ..self })
    }

    /// The asserted concepts come first, then one for each name, and then those of ranges.
    fn first_name(&self) -> usize {
        self.sides[0].ontology.concepts().len() + self.extra_concepts.len()
    }

    fn first_range(&self) -> usize {
        self.first_name() + self.sides[0].ontology.individual_names().len()
    }

    pub fn graph(&self) -> Graph<'_> {
        Graph::new(&self.interpretation, &self.goal.inverses)
    }

    pub fn partition(&self, graph: &Graph) -> Partition {
        Partition::for_goal(graph, &self.goal)
    }

    /// The scene's element for one of the second side.
    pub fn across(&self, element: Element) -> Element {
        Element(element.0 + self.sides[0].elements.count() as u32)
    }

    /// The index of an element's side, and the element there.
    pub fn locate(&self, element: Element) -> (usize, Element) {
        let element = self.unfolded.as_ref().map_or(element, |elements| elements[element]);
        element.0.checked_sub(self.sides[0].elements.count() as u32).map_or((0, element), |own| (1, Element(own)))
    }

    /// The degrees of two elements in a concept, as `query` finds them in their files.
    pub fn degrees_of(&self, concept: &str, elements: [Element; 2]) -> Result<[Degree; 2]> {
        let (formula, _) = concept::parse(concept, &self.sides[0].lookup)?;
        let round = self.sides[0].ontology.degree_reader().round;
        let answer = |side: &Side| side.ontology.degrees_of(&[&formula], side.elements, side.removal, round).remove(0);
        let answers: Vec<Vec<Degree>> = self.sides.iter().map(answer).collect();
        Ok(elements.map(|element| self.locate(element)).map(|(side, own)| answers[side][own]))
    }

    pub fn meaning(&self, concept: Concept) -> Meaning<'a> {
        let asserted = |side: usize, concept| {
            Meaning::Asserted(
                self.sides[side].ontology.concepts().key(concept),
                self.sides[side].ontology.concepts().kind(concept),
            )
        };
        if let Some((number, focus)) =
            usize::from(concept).checked_sub(self.first_range()).zip(self.plan.focus.as_ref())
        {
            let (property, range) = focus.lens.range_of_label(number);
            return Meaning::Range(property, range);
        }
        match usize::from(concept).checked_sub(self.sides[0].ontology.concepts().len()) {
            None => asserted(0, concept),
            Some(extra) if extra < self.extra_concepts.len() => asserted(1, self.extra_concepts[extra]),
            Some(beyond) => Meaning::Name(IndividualId((beyond - self.extra_concepts.len()) as u32)),
        }
    }

    /// A short name if it means the same in all files, else the IRI.
    fn spell(&self, sort: Sort, iri: &str) -> String {
        let shorts: Option<Vec<String>> = self.sides.iter().map(|side| side.lookup.short(sort, iri)).collect();
        match shorts.as_deref() {
            Some([first, others @ ..]) if others.iter().all(|other| other == first) => spelled(first),
            _ => bracketed(iri),
        }
    }

    pub fn concept_text(&self, concept: Concept) -> String {
        match self.meaning(concept) {
            Meaning::Asserted(iri, ConceptKind::Class) => self.spell(Sort::Class, iri),
            Meaning::Asserted(key, ConceptKind::Complex(_)) => quoted(key, '`'),
            Meaning::Asserted(_, ConceptKind::Value(property, value)) => {
                let suffix = match canonical::literal(value) {
                    Literal::Simple { .. } => String::new(),
                    Literal::Language { lang, .. } => format!("@{lang}"),
                    Literal::Datatype { datatype_iri, .. } => {
                        let curie = datatype_iri.strip_prefix(owl::XSD).map(|name| format!("xsd:{name}"));
                        let curie = curie.filter(|curie| {
                            spelled(curie) == *curie
                                && self
                                    .sides
                                    .iter()
                                    .all(|side| side.lookup.expand(curie).as_deref() == Some(&datatype_iri))
                        });
                        format!("^^{}", curie.unwrap_or_else(|| bracketed(&datatype_iri)))
                    }
                };
                format!("{} value {}{suffix}", self.spell(Sort::DataProperty, property), quoted(value.literal(), '"'))
            }
            Meaning::Range(property, range) => {
                let range = match range {
                    DataRange::Datatype(named) => self.spell(Sort::Datatype, &named.0),
                    other => range_text(other),
                };
                format!("{} some {range}", self.spell(Sort::DataProperty, property))
            }
            Meaning::Name(individual) => {
                format!("{{{}}}", self.spell(Sort::Individual, &self.sides[0].ontology.name(individual).text()))
            }
        }
    }

    /// What a user might not expect to tell individuals apart.
    pub fn note(&self, concept: Concept) -> Option<Message> {
        match self.meaning(concept) {
            Meaning::Asserted(_, ConceptKind::Class) | Meaning::Range(..) => None,
            Meaning::Asserted(_, ConceptKind::Complex(_)) => {
                Some("A complex class in an assertion is a cause: the whole expression counts as one label.".into())
            }
            Meaning::Asserted(_, ConceptKind::Value(property, _)) => {
                let name = self.sides[0].lookup.short(Sort::Term, property).unwrap_or_else(|| property.to_string());
                Some(
                    Message::from("A data value is a cause: ")
                        .setting_with(Setting::Ignore, name)
                        .then(" leaves the property out."),
                )
            }
            Meaning::Name(individual) => {
                let name = self.individual_text(0, individual);
                Some(
                    match self
                        .plan
                        .pins
                        .iter()
                        .find(|&(pinned, _)| self.plan.elements.of(pinned) == self.plan.elements.of(individual))
                    {
                        Some((_, pin)) => {
                            format!("A pin is a cause: {name} is {pin}, so it merges with nothing.").into()
                        }
                        None => Message::from("A nominal is a cause: with ")
                            .setting(Setting::Nominals)
                            .then(format!(", a query can name {name}.")),
                    },
                )
            }
        }
    }

    pub fn step_text(&self, step: Step) -> String {
        let step = if self.unfolded.is_some() { Step(step.role().0) } else { step };
        format!(
            "{}{}",
            if step.is_inverse() { "inverse " } else { "" },
            self.spell(Sort::Role, self.roles.get(step.role().0).tail)
        )
    }

    pub fn individual_text(&self, side: usize, individual: IndividualId) -> String {
        let iri = self.sides[side].ontology.name(individual).text();
        self.sides[side].lookup.short(Sort::Individual, &iri).unwrap_or_else(|| iri.into_owned())
    }

    pub fn element_text(&self, element: Element) -> String {
        let (side, own) = self.locate(element);
        let place = if self.sides.len() == 1 { "" } else { [" (original)", " (reduced)"][side] };
        self.individual_text(side, self.sides[side].elements.name_of(own)) + place
    }
}

/// The individuals that are told from all others, each with the need that does so, if any.
fn named(plan: &Plan, ontology: &Ontology, has_second_file: bool) -> Vec<(IndividualId, Option<NeedId>)> {
    if let Some(focus) = &plan.focus {
        return plan.marked_names(&focus.lens, ontology);
    }
    let mut named: Vec<IndividualId> = plan.unique_names().collect();
    // The label of a blank node means nothing outside its file.
    named.retain(|&it| !has_second_file || plan.kept_names.contains(it) || !ontology.is_anonymous(it));
    if plan.goal.nominals {
        named.extend(ontology.individual_ids().filter(|&individual| plan.kept_names.contains(individual)));
    }
    named.into_iter().map(|individual| (individual, None)).collect()
}
