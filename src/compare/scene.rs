//! One or two ontologies as a single interpretation, and its parts as a query spells them.

use crate::abox::{ConceptKind, Elements, IndividualId, Lookup, Ontology, Projection, Removal, Sort};
use crate::collections::Names;
use crate::concept::{self, bracketed, quoted, spelled};
use crate::degree::Degree;
use crate::error::Result;
use crate::interpretation::{Concept, Edge, Element, Goal, Graph, Interpretation, Label, Role, Step};
use crate::message::{Message, Setting};
use crate::owl::{self, Literal, canonical};
use crate::partition::Partition;
use crate::plan::Plan;

pub(super) struct Side<'a> {
    pub ontology: &'a Ontology,
    pub elements: &'a Elements,
    pub removal: &'a Removal,
    pub lookup: Lookup<'a>,
}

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
}

/// What a concept of the scene stands for.
pub(super) enum Meaning<'a> {
    Asserted(&'a str, &'a ConceptKind),
    /// Being this individual of the first side.
    Name(IndividualId),
}

impl<'a> Scene<'a> {
    /// `counterpart` gives the element of the second side for a kept or pinned name of the first.
    pub fn new(plan: &'a Plan, sides: Vec<Side<'a>>, counterpart: impl Fn(IndividualId) -> Option<Element>) -> Self {
        let (first, second) = (&sides[0], sides.get(1));
        let offset = first.elements.count() as u32;
        let shifted = move |element: Element| Element(element.0 + offset);
        let mut roles = first.ontology.roles().clone();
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

        let mut named: Vec<IndividualId> = plan.unique_names().collect();
        // The label of a blank node means nothing outside its file.
        named.retain(|&it| second.is_none() || plan.kept_names.contains(it) || !first.ontology.is_anonymous(it));
        if plan.goal.nominals {
            named.extend(first.ontology.individual_ids().filter(|&individual| plan.kept_names.contains(individual)));
        }
        let names = named.into_iter().flat_map(|individual| {
            let concept = Concept((known.len() + extra_concepts.len()) as u32 + individual.0);
            let elements = [Some(first.elements.of(individual)), counterpart(individual).map(shifted)];
            elements.into_iter().flatten().map(move |element| Label { element, concept, degree: Degree::ONE })
        });
        let names: Vec<Label> = names.collect();

        let projections: Vec<Projection> =
            sides.iter().map(|side| Projection::plain(side.ontology, side.removal)).collect();
        let labels_of =
            |side: usize| projections[side].labels(sides[side].ontology, sides[side].elements).map(|(_, label)| label);
        let edges_of = |side: usize| projections[side].edges(sides[side].ontology, sides[side].elements);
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
            (0..).zip(labels_of(0).chain(more_labels).chain(names.iter().copied())),
            edges_of(0).chain(more_edges),
        );
        let goal = Goal {
            gamma: plan.goal.gamma,
            inverses: plan.goal.inverses.clone(),
            method: plan.goal.method,
            ..Goal::default()
        };
        Self { sides, plan, interpretation, goal, roles, extra_concepts }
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
            Meaning::Name(individual) => {
                format!("{{{}}}", self.spell(Sort::Individual, &self.sides[0].ontology.name(individual).text()))
            }
        }
    }

    /// What a user might not expect to tell individuals apart.
    pub fn note(&self, concept: Concept) -> Option<Message> {
        match self.meaning(concept) {
            Meaning::Asserted(_, ConceptKind::Class) => None,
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
