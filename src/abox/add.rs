//! Adding statements to an ontology.

use super::{ConceptAssertion, IndividualId, Ontology, Origin, RoleAssertion};
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::interpretation::{Concept, Role};
use crate::limits;
use crate::message::Message;
use crate::owl::signature::{self, Kind};
use crate::owl::{self, Annotations, Axiom, Component, iri};
use horned_owl::model::AnnotationValue;

impl Ontology {
    /// Declares an individual.
    pub fn declare_individual(&mut self, iri: &str) -> Result<()> {
        self.add_axiom(Kind::Individual.declaration(iri))
    }

    /// States that `individual` is in the named class `class` to `degree`.
    pub fn assert_class(&mut self, individual: &str, class: &str, degree: Degree) -> Result<()> {
        check_names(&[individual], class)?;
        let (individual, concept) = (self.individual(individual), self.vocabulary.concepts.class(class));
        self.push_concept(individual, concept, degree).map(drop).map_err(Error::invalid)
    }

    /// States that the object property `role` links `source` to `target` to `degree`.
    pub fn assert_role(&mut self, source: &str, role: &str, target: &str, degree: Degree) -> Result<()> {
        check_names(&[source, target], role)?;
        let (source, role, target) = (self.individual(source), self.role(role), self.individual(target));
        self.push_role(source, role, target, degree).map(drop).map_err(Error::invalid)
    }

    /// Adds any axiom. An assertion takes its degree from its `fuzzyLabel`.
    pub fn add_axiom(&mut self, axiom: Axiom) -> Result<()> {
        let mut checked = Ok(());
        signature::of_axiom(&axiom, |kind, name| {
            if checked.is_ok() && !(kind == Kind::Individual && name.starts_with("_:")) {
                checked = iri::check(name);
            }
        });
        checked.map_err(Message::from).and_then(|()| self.push_axiom(axiom)).map(drop).map_err(Error::invalid)
    }

    /// Adds the individuals and assertions of another ontology, without their annotations.
    pub(crate) fn absorb(&mut self, part: &Ontology) -> Result<(), Message> {
        let individuals: Vec<IndividualId> =
            part.vocabulary.individuals.iter().map(|name| self.individual(&name.text())).collect();
        for &(individual, _) in &part.assertions.declarations {
            self.push_declaration(individuals[individual])?;
        }
        for it in &part.assertions.concepts {
            let concept = self
                .vocabulary
                .concepts
                .intern(part.vocabulary.concepts.key(it.concept), || part.vocabulary.concepts.kind(it.concept).clone());
            self.push_concept(individuals[it.individual], concept, it.degree)?;
        }
        for it in &part.assertions.roles {
            let role = self.role(part.role_iri(it.role));
            self.push_role(individuals[it.source], role, individuals[it.target], it.degree)?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn individual(&mut self, name: &str) -> IndividualId {
        let individual = self.vocabulary.individual(name);
        self.vocabulary.gone.remove(individual);
        individual
    }

    #[inline]
    pub(super) fn role(&mut self, iri: &str) -> Role {
        Role(self.vocabulary.roles.intern(iri))
    }

    /// Numbers the next statement. Each call of a `push_` method takes exactly one number.
    #[inline]
    pub(super) fn next_origin(&mut self) -> Result<Origin, Message> {
        limits::check_ids(self.provenance.statement_count.max(self.vocabulary.individuals.len()))?;
        self.provenance.statement_count += 1;
        Ok(Origin(self.provenance.statement_count as u32 - 1))
    }

    #[inline]
    fn graded(&mut self, stated: Degree) -> Result<(Degree, Origin), Message> {
        let degree = self.degrees.round.map_or(stated, |digits| stated.rounded(digits));
        Ok((degree, self.next_origin()?.changed_if(degree != stated)))
    }

    #[inline]
    pub(super) fn push_declaration(&mut self, individual: IndividualId) -> Result<Origin, Message> {
        let origin = self.next_origin()?;
        self.assertions.declarations.push((individual, origin));
        Ok(origin)
    }

    #[inline]
    pub(super) fn push_concept(
        &mut self,
        individual: IndividualId,
        concept: Concept,
        degree: Degree,
    ) -> Result<Origin, Message> {
        let (degree, origin) = self.graded(degree)?;
        self.assertions.concepts.push(ConceptAssertion { individual, concept, degree, origin });
        Ok(origin)
    }

    #[inline]
    pub(super) fn push_role(
        &mut self,
        source: IndividualId,
        role: Role,
        target: IndividualId,
        degree: Degree,
    ) -> Result<Origin, Message> {
        let (degree, origin) = self.graded(degree)?;
        self.assertions.roles.push(RoleAssertion { source, role, target, degree, origin });
        Ok(origin)
    }

    pub(super) fn push_axiom(&mut self, Axiom { component, mut ann }: Axiom) -> Result<Origin, Message> {
        let origin = match component {
            Component::DeclareNamedIndividual(it) => {
                let individual = self.individual(&it.0.0);
                self.push_declaration(individual)?
            }
            Component::ClassAssertion(it) => {
                let degree = self.degrees.take(&mut ann)?;
                let (concept, individual) =
                    (self.class_expression(it.ce), self.individual(&owl::individual_name(&it.i)));
                self.push_concept(individual, concept, degree)?
            }
            Component::DataPropertyAssertion(it) => {
                let degree = self.degrees.take(&mut ann)?;
                let (individual, concept) =
                    (self.individual(&owl::individual_name(&it.from)), self.vocabulary.concepts.value(&it.dp.0, it.to));
                self.push_concept(individual, concept, degree)?
            }
            Component::ObjectPropertyAssertion(it) => {
                let degree = self.degrees.take(&mut ann)?;
                let (role, inverse) = owl::direction(&it.ope);
                let role = self.role(role);
                let [from, to] = [&it.from, &it.to].map(|end| self.individual(&owl::individual_name(end)));
                if inverse { self.push_role(to, role, from, degree)? } else { self.push_role(from, role, to, degree)? }
            }
            component => return self.push_other(Axiom { component, ann }),
        };
        self.annotate(origin, ann);
        Ok(origin)
    }

    /// The concept for a class expression. The individuals in it become the ontology's.
    pub(super) fn class_expression(&mut self, class: owl::ClassExpression) -> Concept {
        signature::of_class(&class, |kind, name| self.note_mention(kind, name));
        self.vocabulary.concepts.expression(class)
    }

    fn push_other(&mut self, axiom: Axiom) -> Result<Origin, Message> {
        let degree = self.degrees.of_axiom(&axiom)?;
        let Axiom { mut component, mut ann } = axiom;
        if degree < Degree::ONE && matches!(component, Component::SameIndividual(_)) {
            return Err(format!("SameIndividual has the degree {degree}, but equality cannot be graded").into());
        }
        let origin = self.next_origin()?;
        signature::of_component(&component, |kind, name| self.note_mention(kind, name));
        match &mut component {
            Component::OntologyID(id) => {
                (self.header.iri, self.header.version_iri) =
                    (id.iri.as_ref().map(String::from), id.viri.as_ref().map(String::from));
                return Ok(origin);
            }
            Component::DocIRI(_) => return Ok(origin),
            // horned-owl has two places for annotations on these. One is used throughout.
            Component::OntologyAnnotation(it) => it.0.ann.append(&mut ann),
            Component::AnnotationAssertion(it) => ann.append(&mut it.ann.ann),
            _ => {}
        }
        for name in merged_names(&component).into_iter().flatten() {
            self.individual(&name);
        }
        self.terminology.axioms.push((Axiom { component, ann }, origin));
        Ok(origin)
    }

    fn note_mention(&mut self, kind: Kind, name: &str) {
        if kind == Kind::Individual {
            self.individual(name);
        }
    }

    pub(super) fn annotate(&mut self, origin: Origin, annotations: Annotations) {
        if !annotations.is_empty() {
            self.assertions.annotations.insert(origin.number(), annotations);
        }
    }

    /// The individuals that an axiom says are one: by `SameIndividual`, or as a merged name.
    pub(crate) fn equated(&self, component: &Component) -> Option<Vec<IndividualId>> {
        let names = match component {
            Component::SameIndividual(it) => it.0.iter().map(owl::individual_name).collect(),
            other => merged_names(other)?.to_vec(),
        };
        Some(names.iter().filter_map(|name| self.find_individual(name)).collect())
    }
}

pub(super) fn merged_names(component: &Component) -> Option<[String; 2]> {
    let Component::AnnotationAssertion(it) = component else { return None };
    match &it.ann.av {
        AnnotationValue::IRI(merged) if &*it.ann.ap.0 == owl::MERGED_NAME => {
            Some([owl::subject_name(&it.subject), merged.to_string()])
        }
        _ => None,
    }
}

fn check_names(individuals: &[&str], term: &str) -> Result<()> {
    let named = individuals.iter().filter(|name| !name.strip_prefix("_:").is_some_and(iri::is_plain_word));
    named.chain([&term]).try_for_each(|name| iri::check(name)).map_err(Error::Invalid)
}
