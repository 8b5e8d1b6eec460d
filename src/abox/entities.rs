//! Which entities an ontology uses, and which of them a file has to declare.

use super::add::merged_names;
use super::{ConceptKind, DegreeWriter, IndividualId, Ontology, Origin};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::owl::signature::{self, Kind};
use crate::owl::{self, Axiom, Component};
use foldhash::{HashMap, HashSet};
use std::collections::BTreeSet;

/// A class, a datatype or a property.
pub(crate) type Entity = (Kind, String);
pub(crate) type Entities = BTreeSet<Entity>;

impl Ontology {
    /// The terms in axioms and in live assertions.
    pub(crate) fn terms(&self) -> Entities {
        let mut terms = self.asserted_terms();
        let mut note = collector(&mut terms);
        self.axioms().for_each(|axiom| signature::of_axiom(axiom, &mut note));
        self.assertions
            .annotations
            .values()
            .flatten()
            .for_each(|annotation| signature::of_annotation(annotation, &mut note));
        drop(note);
        terms
    }

    pub(crate) fn asserted_terms(&self) -> Entities {
        let mut terms = Entities::new();
        let mut note = collector(&mut terms);
        let roles = Bits::of(self.vocabulary.roles.len(), self.assertions.roles.iter().map(|it| it.role));
        for (_, role) in self.vocabulary.roles.iter().enumerate().filter(|&(id, _)| roles.contains(id)) {
            note(Kind::ObjectProperty, role.tail);
        }
        let concepts = Bits::of(self.vocabulary.concepts.len(), self.assertions.concepts.iter().map(|it| it.concept));
        for (concept, kind) in self.vocabulary.concepts.iter().filter(|&(concept, _)| concepts.contains(concept)) {
            match kind {
                ConceptKind::Class => note(Kind::Class, self.vocabulary.concepts.key(concept)),
                ConceptKind::Complex(class) => signature::of_class(class, &mut note),
                ConceptKind::Value(property, _) => note(Kind::DataProperty, property),
            }
        }
        drop(note);
        terms
    }

    pub(crate) fn declared_terms(&self) -> Entities {
        self.axioms()
            .filter_map(|axiom| signature::declared(&axiom.component))
            .map(|(kind, iri)| (kind, iri.to_owned()))
            .collect()
    }

    /// The declarations that a file should have beyond the ontology's own: for the properties that
    /// we bring in, and for the terms that `needed` picks.
    pub(crate) fn missing_declarations(
        &self,
        degrees: &DegreeWriter,
        needed: Option<&dyn Fn(&Entity) -> bool>,
    ) -> Vec<Axiom> {
        let mut terms =
            if self.provenance.declares_by_use || needed.is_some() { self.terms() } else { Entities::new() };
        terms.retain(|term| self.provenance.declares_by_use || needed.is_some_and(|needed| needed(term)));
        let is_new = degrees.respells || (self.degrees.label_property.is_none() && !self.degrees.saw_plain);
        let mut stated =
            self.assertions.concepts.iter().map(|it| it.degree).chain(self.assertions.roles.iter().map(|it| it.degree));
        if (is_new || needed.is_some()) && stated.any(|degree| degree < Degree::ONE) {
            terms.insert((Kind::AnnotationProperty, degrees.property.clone()));
        }
        if self.axioms().any(
            |axiom| matches!(&axiom.component, Component::AnnotationAssertion(it) if &*it.ann.ap.0 == owl::MERGED_NAME),
        ) {
            terms.insert((Kind::AnnotationProperty, owl::MERGED_NAME.to_owned()));
        }
        let declared = self.declared_terms();
        terms
            .difference(&declared)
            .filter(|(_, iri)| !owl::is_built_in(iri))
            .map(|(kind, iri)| kind.declaration(iri))
            .collect()
    }

    /// The individuals to declare, each with its statement if the ontology has one.
    pub(crate) fn individual_declarations(&self) -> impl Iterator<Item = (IndividualId, Option<Origin>)> {
        let stated = self.assertions.declarations.iter().map(|&(individual, origin)| (individual, Some(origin)));
        stated.chain(self.undeclared_individuals().into_iter().map(|individual| (individual, None)))
    }

    /// The declarations of individuals and the assertions, in horned-owl's model.
    pub(crate) fn abox_axioms(&self, degrees: &DegreeWriter) -> impl Iterator<Item = Axiom> {
        let declarations = self.individual_declarations().map(|(individual, origin)| Axiom {
            ann: origin.and_then(|origin| self.annotations_of(origin)).cloned().unwrap_or_default(),
            ..Kind::Individual.declaration(&self.name(individual).text())
        });
        let graded = move |component, origin, degree| Axiom {
            component,
            ann: degrees.annotations(self.annotations_of(origin), degree),
        };
        declarations
            .chain(self.assertions.concepts.iter().map(move |it| graded(self.concept_axiom(it), it.origin, it.degree)))
            .chain(self.assertions.roles.iter().map(move |it| graded(self.role_axiom(it), it.origin, it.degree)))
    }

    /// Individuals that are in no assertion.
    pub(crate) fn unasserted_individuals(&self) -> impl Iterator<Item = IndividualId> {
        let mut asserted =
            Bits::of(self.vocabulary.individuals.len(), self.assertions.concepts.iter().map(|it| it.individual));
        for assertion in &self.assertions.roles {
            asserted.insert(assertion.source);
            asserted.insert(assertion.target);
        }
        self.individual_ids().filter(move |&individual| !asserted.contains(individual))
    }

    /// Named individuals that need a declaration: they would vanish from the file without one, or
    /// the source had no way to declare them.
    pub(crate) fn undeclared_individuals(&self) -> Vec<IndividualId> {
        let mut stated = Bits::of(
            self.vocabulary.individuals.len(),
            self.assertions.declarations.iter().map(|&(individual, _)| individual),
        );
        let wanted = |stated: &Bits, individual| !stated.contains(individual) && !self.is_anonymous(individual);
        if self.provenance.declares_by_use
            || stated.count() + self.vocabulary.gone.count() == self.vocabulary.individuals.len()
        {
            return self.individual_ids().filter(|&individual| wanted(&stated, individual)).collect();
        }
        let mut note = |kind, name: &str| {
            if kind == Kind::Individual
                && let Some(individual) = self.find_individual(name)
            {
                stated.insert(individual);
            }
        };
        self.axioms().for_each(|axiom| signature::of_component(&axiom.component, &mut note));
        for assertion in &self.assertions.concepts {
            if let ConceptKind::Complex(class) = self.vocabulary.concepts.kind(assertion.concept) {
                signature::of_class(class, &mut note);
            }
        }
        for name in self.axioms().filter_map(|axiom| merged_names(&axiom.component)).flatten() {
            note(Kind::Individual, &name);
        }
        self.unasserted_individuals().filter(|&individual| wanted(&stated, individual)).collect()
    }
}

fn collector(terms: &mut Entities) -> impl FnMut(Kind, &str) {
    // A few terms come up again and again, and need no allocation or search in the tree then.
    let mut seen: HashMap<Kind, HashSet<String>> = HashMap::default();
    move |kind, iri| {
        if kind == Kind::Individual {
            return;
        }
        let seen = seen.entry(kind).or_default();
        if !seen.contains(iri) {
            seen.insert(iri.to_owned());
            terms.insert((kind, iri.to_owned()));
        }
    }
}
