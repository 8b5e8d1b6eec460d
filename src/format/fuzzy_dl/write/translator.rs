//! What the translation of one ontology knows and gathers.

use super::names::{Explained, Naming};
use crate::abox::{ConceptKind, Elements, Ontology};
use crate::degree::Degree;
use crate::format::Losses;
use crate::format::fuzzy_dl::comments::Comment;
use crate::format::fuzzy_dl::dictionary::Thing;
use crate::format::fuzzy_dl::survey::{Definitions, Features};
use crate::format::fuzzy_dl::syntax::{Command, Concept, Semantics, Statement};
use crate::logic::Logic;
use crate::owl::signature::Kind;
use crate::owl::{self, ClassExpression, Component, PropertyExpression};
use std::collections::{BTreeMap, BTreeSet};

/// The logic that a file states, and the one that is meant.
#[derive(Clone, Copy)]
pub(super) struct Stated {
    pub semantics: Semantics,
    pub is_goedel: bool,
}

impl Stated {
    pub fn for_logic(name: &str) -> Self {
        Self { semantics: Semantics::named(name).unwrap_or(Semantics::Zadeh), is_goedel: name == Logic::Goedel.name() }
    }
}

/// Why a statement that is written may still give other answers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Caution {
    SelfTested,
    LinearDatatype,
    GradedValue,
    Negation,
}

impl Caution {
    fn what(self) -> &'static str {
        match self {
            Self::SelfTested => "statements that test Self, on which fuzzyDL 1.0.35 fails",
            Self::LinearDatatype => "statements with a linear datatype, which fuzzyDL 1.0.35 gets wrong",
            Self::GradedValue => "degrees of data values, which fuzzyDL raises to 1",
            Self::Negation => {
                "statements with only or a complement, which fuzzyDL reads by Zadeh's logic, not Goedel's"
            }
        }
    }
}

pub(super) struct Translator<'a> {
    pub ontology: &'a Ontology,
    pub logic: Stated,
    pub names: Naming<'a>,
    pub definitions: &'a Definitions<'a>,
    pub features: &'a Features<'a>,
    pub elements: Elements,
    /// The IRIs of the fuzzy datatypes and modifiers that the file defines.
    pub defined: BTreeSet<&'a str>,
    /// Some degree can be between 0 and 1.
    pub is_graded: bool,
    /// fuzzyDL has no inverse in expressions, so each gets a name. This has the role for each.
    inverse_roles: BTreeMap<String, String>,
    /// The names of the classes that a label or an equivalence defines.
    pub defined_classes: BTreeSet<String>,
    pub names_parts: bool,
    /// For each name that stands for a part of a concept, what ties it to that.
    pub parts: BTreeMap<String, Vec<Statement>>,
    /// Those of the statement at hand.
    pub cautions: BTreeSet<Caution>,
    caution_counts: BTreeMap<Caution, usize>,
}

/// What a translator needs to know of the whole ontology.
pub(super) struct Surveyed<'a> {
    pub definitions: Definitions<'a>,
    pub features: Features<'a>,
}

impl<'a> Surveyed<'a> {
    pub fn new(ontology: &'a Ontology, questions: &[ClassExpression], queries: &[Command]) -> Self {
        let definitions = Definitions::of(ontology);
        Self { features: Features::of(ontology, &definitions, questions, queries), definitions }
    }
}

impl<'a> Translator<'a> {
    pub fn new(ontology: &'a Ontology, surveyed: &'a Surveyed<'a>, logic: Stated, mut names: Naming<'a>) -> Self {
        let concepts = ontology.concept_assertions().iter().map(|it| it.degree);
        let mut degrees = concepts.chain(ontology.role_assertions().iter().map(|it| it.degree));
        let mut reader = ontology.degree_reader().clone();
        let is_graded = degrees.any(|degree| degree < Degree::ONE)
            || ontology.axioms().any(|axiom| reader.of_axiom(axiom).is_ok_and(|degree| degree < Degree::ONE))
            || surveyed.definitions.labels.iter().any(|(entity, _)| !entity.is_empty());
        let terms = names.source().into_iter().flat_map(|source| &source.terms);
        let defined = terms.filter(|term| matches!(term.0, Thing::Datatype | Thing::Modifier));
        Self {
            ontology,
            logic,
            defined: defined.map(|term| term.2.as_str()).collect(),
            defined_classes: defined_classes(ontology, &surveyed.definitions)
                .map(|iri| names.of(Kind::Class, iri))
                .collect(),
            names,
            definitions: &surveyed.definitions,
            features: &surveyed.features,
            elements: ontology.elements(),
            is_graded,
            inverse_roles: BTreeMap::new(),
            names_parts: true,
            parts: BTreeMap::new(),
            cautions: BTreeSet::new(),
            caution_counts: BTreeMap::new(),
        }
    }

    /// Translates one statement. Its cautions count only if it can be written.
    pub fn attempt<T>(&mut self, translate: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.cautions.clear();
        let translated = translate(self)?;
        for &caution in &self.cautions {
            *self.caution_counts.entry(caution).or_default() += 1;
        }
        Some(translated)
    }

    pub fn count(&mut self, caution: Caution) {
        *self.caution_counts.entry(caution).or_default() += 1;
    }

    /// Notes a construct in which Zadeh's logic and Gödel's differ.
    pub fn note_negation(&mut self) {
        if self.logic.is_goedel {
            self.cautions.insert(Caution::Negation);
        }
    }

    /// The definitions of the inverses and parts, and the comments on names. Counts the cautions as losses.
    pub fn finish(self, losses: &mut Losses) -> (Vec<Statement>, Vec<Comment>) {
        for (caution, count) in self.caution_counts {
            losses.add(caution.what(), count);
        }
        let inverses = self.inverse_roles.into_iter().map(|(inverse, role)| Statement::Inverse(role, inverse));
        let parts = self.parts.into_values().flatten();
        (inverses.chain(parts).collect(), self.names.comments)
    }

    pub fn named_class(&mut self, iri: &str) -> Concept {
        match iri {
            owl::THING => Concept::Top,
            owl::NOTHING => Concept::Bottom,
            _ => Concept::Name(self.names.of(Kind::Class, iri)),
        }
    }

    /// fuzzyDL has no SameIndividual, so all names of an element become one.
    pub fn individual_named(&mut self, name: &str) -> Option<String> {
        let element = self.elements.of(self.ontology.find_individual(name)?);
        Some(self.names.individual(self.ontology, self.elements.name_of(element)).to_owned())
    }

    pub fn individual(&mut self, individual: &owl::Individual) -> Option<String> {
        self.individual_named(&owl::individual_name(individual))
    }

    pub fn role(&mut self, property: &PropertyExpression) -> Option<String> {
        let (iri, is_inverse) = owl::direction(property);
        if owl::is_built_in(iri) {
            return None;
        }
        let name = self.names.of(Kind::ObjectProperty, iri);
        if !is_inverse {
            return Some(name);
        }
        let inverse = self.names.inverse(iri, &name);
        if !self.names.source().is_some_and(|source| source.dictionary.meanings.contains_key(&inverse)) {
            self.inverse_roles.insert(inverse.clone(), name);
        }
        Some(inverse)
    }

    pub fn feature(&mut self, iri: &str) -> Option<String> {
        (!owl::is_built_in(iri)).then(|| self.names.of(Kind::DataProperty, iri))
    }
}

fn defined_classes<'a>(ontology: &'a Ontology, definitions: &'a Definitions) -> impl Iterator<Item = &'a str> {
    let mut classes: Vec<&str> = definitions.classes().collect();
    for axiom in ontology.axioms() {
        match &axiom.component {
            Component::DisjointUnion(it) => classes.push(&it.0.0),
            Component::EquivalentClasses(it) => classes.extend(it.0.iter().filter_map(|class| match class {
                ClassExpression::Class(named) => Some(&*named.0),
                _ => None,
            })),
            _ => {}
        }
    }
    classes.into_iter().filter(|class| !owl::is_built_in(class))
}

/// Names all that the input had, so that names are the same before and after minimizing.
pub(super) fn names_of_all<'a>(ontology: &'a Ontology, explained: Explained<'a>) -> Naming<'a> {
    let mut names = Naming::new(ontology, explained);
    let mut terms = ontology.terms();
    terms.extend(ontology.roles().iter().map(|role| (Kind::ObjectProperty, role.tail.to_owned())));
    let classes = ontology.concepts().iter().filter(|(_, kind)| matches!(kind, ConceptKind::Class));
    terms.extend(classes.map(|(class, _)| (Kind::Class, ontology.concepts().key(class).to_owned())));
    for (kind, iri) in terms.iter().filter(|(kind, iri)| *kind != Kind::AnnotationProperty && !owl::is_built_in(iri)) {
        names.id(*kind, iri);
    }
    // A reduction for questions explains every name, and most of the input's are gone.
    if ontology.questions().is_empty() {
        for individual in ontology.individual_names().iter() {
            names.id(Kind::Individual, &individual.text());
        }
    }
    names
}
