//! Individuals that must merge with nothing, because something besides the assertions speaks of them.

use crate::abox::{ConceptKind, Elements, IndividualId, Ontology, Removal};
use crate::collections::Bits;
use crate::interpretation::{Element, Interpretation};
use crate::owl::definition::{self, Definition};
use crate::owl::signature::{self, Kind};
use crate::owl::{self, Annotation, Component, iri};
use horned_owl::model::AnnotationValue;
use std::collections::BTreeSet;

/// Why an individual is pinned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Pin {
    /// A class expression or a Fuzzy OWL 2 concept names it.
    Nominal,
    /// It is in `DifferentIndividuals`.
    Different,
    /// It is in a negative assertion.
    NegativeAssertion,
    /// A rule names it.
    Rule,
    /// Its IRI is also that of a class, a property or the ontology.
    Punned,
    /// It is an anonymous value of an annotation, which would otherwise lose its content.
    AnnotationValue,
    /// A statement that fabox does not understand names it.
    Unknown,
    /// An import names it.
    Imported,
    /// It has a property that the ontology counts or compares.
    Counted,
    /// A question, or a query of the file, names it.
    Query,
    /// A concept reaches it and its like in two ways, and could see that they choose alike.
    Choice,
    /// Merging it would close a cycle that the input does not have.
    Cycle,
    /// Merging it would break OWL 2 DL's restriction on anonymous individuals.
    Forest,
}

impl Pin {
    /// Whether a statement names the individual, which therefore has to stay.
    pub(crate) fn keeps(self) -> bool {
        !matches!(self, Self::Punned | Self::Counted | Self::Choice | Self::Cycle | Self::Forest)
    }
}

impl std::fmt::Display for Pin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Nominal => "named in a class expression",
            Self::Different => "named in DifferentIndividuals",
            Self::NegativeAssertion => "named in a negative assertion",
            Self::Rule => "named in a rule",
            Self::Punned => "also used as a class, property or ontology",
            Self::AnnotationValue => "the anonymous value of an annotation",
            Self::Unknown => "named in a statement outside OWL 2",
            Self::Imported => "named in an import",
            Self::Counted => "on a property that is counted or compared",
            Self::Query => "named in a question",
            Self::Choice => "reached in two ways by a concept that could see its choices",
            Self::Cycle => "part of a graph in which merging would close a cycle",
            Self::Forest => "anonymous, and OWL 2 DL would not allow it to merge",
        })
    }
}

/// Pinned names with their reasons. Sorted, once [`Pins::settle`] has run.
#[derive(Default)]
pub(crate) struct Pins(Vec<(IndividualId, Pin)>);

impl Pins {
    /// The pins that hold with or without the guard.
    pub fn of(ontology: &Ontology, interpretation: &Interpretation, removal: &Removal) -> Self {
        let mut pins = Self::default();
        let mut nominals = BTreeSet::new();
        for axiom in ontology.axioms().filter(|axiom| !removal.has_axiom(&axiom.component)) {
            let pin = match &axiom.component {
                Component::SameIndividual(_) => None,
                Component::DifferentIndividuals(_) => Some(Pin::Different),
                Component::NegativeObjectPropertyAssertion(_) | Component::NegativeDataPropertyAssertion(_) => {
                    Some(Pin::NegativeAssertion)
                }
                Component::Rule(_) => Some(Pin::Rule),
                other if owl::is_logical(other) => Some(Pin::Nominal),
                _ => None,
            };
            if let Some(pin) = pin {
                signature::of_component(&axiom.component, |kind, name| pins.mention(ontology, kind, name, pin));
            }
            let own = match &axiom.component {
                Component::AnnotationAssertion(it) => Some(&it.ann),
                Component::OntologyAnnotation(it) => Some(&it.0),
                _ => None,
            };
            own.into_iter().chain(&axiom.ann).for_each(|annotation| pins.annotation(ontology, annotation));
            nominals.extend(fuzzy_nominal(axiom));
        }
        ontology
            .assertion_annotations()
            .values()
            .flatten()
            .for_each(|annotation| pins.annotation(ontology, annotation));

        let labelled =
            Bits::of(ontology.concepts().len(), interpretation.memberships.items().iter().map(|it| it.concept));
        for (_, kind) in ontology.concepts().iter().filter(|&(concept, _)| labelled.contains(concept)) {
            if let ConceptKind::Complex(class) = kind {
                signature::of_class(class, |kind, name| pins.mention(ontology, kind, name, Pin::Nominal));
            }
        }
        pins.by_local_name(ontology, &nominals, Pin::Nominal);
        ontology
            .terms()
            .iter()
            .map(|(_, iri)| iri.as_str())
            .chain(ontology.iri())
            .for_each(|iri| pins.add(ontology, iri, Pin::Punned));
        ontology
            .opaque()
            .iter()
            .flat_map(|opaque| &opaque.mentions)
            .for_each(|name| pins.add(ontology, name, Pin::Unknown));
        for name in ontology.stated_queries().iter().flat_map(|query| &query.individuals) {
            pins.add(ontology, name, Pin::Query);
        }
        pins
    }

    pub fn add_elements(&mut self, names: &Elements, elements: &[Element], pin: Pin) {
        self.0.extend(elements.iter().map(|&element| (names.name_of(element), pin)));
    }

    pub fn add_imported(&mut self, ontology: &Ontology) {
        for import in ontology.imported() {
            let mentions = import.opaque().iter().flat_map(|opaque| &opaque.mentions).map(Into::into);
            // A blank node is another individual in each file.
            for name in import.individuals().chain(mentions).filter(|name| !name.starts_with("_:")) {
                self.add(ontology, &name, Pin::Imported);
            }
            for (_, iri) in import.terms() {
                self.add(ontology, &iri, Pin::Punned);
            }
            self.by_local_name(ontology, &import.axioms().filter_map(fuzzy_nominal).collect(), Pin::Imported);
        }
    }

    pub fn settle(&mut self) {
        self.0.sort_unstable();
        self.0.dedup();
    }

    pub fn iter(&self) -> impl Iterator<Item = (IndividualId, Pin)> + Clone {
        self.0.iter().copied()
    }

    pub fn add(&mut self, ontology: &Ontology, name: &str, pin: Pin) {
        self.0.extend(ontology.find_individual(name).map(|individual| (individual, pin)));
    }

    fn mention(&mut self, ontology: &Ontology, kind: Kind, name: &str, pin: Pin) {
        if kind == Kind::Individual {
            self.add(ontology, name, pin);
        }
    }

    fn annotation(&mut self, ontology: &Ontology, annotation: &Annotation) {
        if let AnnotationValue::AnonymousIndividual(value) = &annotation.av {
            self.add(ontology, &owl::anonymous_name(&value.0), Pin::AnnotationValue);
        }
        annotation.ann.iter().for_each(|nested| self.annotation(ontology, nested));
    }

    fn by_local_name(&mut self, ontology: &Ontology, names: &BTreeSet<String>, pin: Pin) {
        if names.is_empty() {
            return;
        }
        for individual in ontology.individual_ids() {
            if names.contains(iri::local_name(&ontology.name(individual).text())) {
                self.0.push((individual, pin));
            }
        }
    }
}

/// The local name in a Fuzzy OWL 2 `nominal` concept.
fn fuzzy_nominal(axiom: &owl::Axiom) -> Option<String> {
    match definition::of(axiom)? {
        (_, Ok(Definition::Nominal { individual, .. })) => Some(iri::local_name(&individual).to_owned()),
        _ => None,
    }
}
