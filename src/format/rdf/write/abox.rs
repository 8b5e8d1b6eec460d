//! The statements about individuals as triples. All that recurs is spelled only once.

use super::super::facts::Claim;
use super::super::graph::Value;
use super::super::texts::LiteralParts;
use super::super::vocabulary::Word;
use super::axioms::AxiomWriter;
use super::notation::{Notation, Predicate, Spelled};
use super::sink::Sink;
use crate::abox::{ConceptAssertion, ConceptKind, IndividualId, Ontology, Origin, RoleAssertion};
use crate::collections::Grouped;
use crate::degree::Degree;
use crate::interpretation::Concept;
use crate::owl::signature::Kind;
use crate::owl::{self, Axiom, LiteralRef};
use foldhash::HashMap;
use std::io;
use std::rc::Rc;

/// The number of degrees whose spelling is kept.
const LABELS: usize = 1 << 12;

#[derive(Clone, Copy)]
struct Statement {
    claim: Claim,
    degree: Degree,
    origin: Option<Origin>,
}

/// Where a statement is in the ontology.
#[derive(Clone, Copy)]
enum Index {
    Declaration(u32),
    Concept(u32),
    Role(u32),
}

impl Default for Index {
    fn default() -> Self {
        Self::Declaration(0)
    }
}

/// A property as a predicate, and as the object of `owl:annotatedProperty`.
struct Property {
    predicate: Rc<Predicate>,
    object: Spelled,
}

/// The triple of a statement, less its subject.
#[derive(Default)]
struct Tail {
    property: usize,
    object: Spelled,
}

/// The terms of the `owl:Axiom` node that states a degree.
struct Reification {
    predicates: [Rc<Predicate>; 5],
    class: Spelled,
    labels: HashMap<Degree, Spelled>,
    node: Spelled,
}

pub(super) struct AboxWriter<'w, 'a, N> {
    writer: &'w mut AxiomWriter<'a, N>,
    ontology: &'w Ontology,
    properties: Vec<Property>,
    property_by_iri: HashMap<&'w str, usize>,
    property_of_role: Vec<Option<usize>>,
    classes: HashMap<Concept, Spelled>,
    reification: Option<Reification>,
    buffer: String,
}

impl<'w, 'a, N: Notation> AboxWriter<'w, 'a, N> {
    pub fn new(writer: &'w mut AxiomWriter<'a, N>, ontology: &'w Ontology) -> Self {
        Self {
            writer,
            ontology,
            properties: Vec::new(),
            property_by_iri: HashMap::default(),
            property_of_role: vec![None; ontology.roles().len()],
            classes: HashMap::default(),
            reification: None,
            buffer: String::new(),
        }
    }

    /// For each individual: its plain triples, and then those that need a node of their own.
    pub fn write(mut self) -> io::Result<()> {
        let ontology = self.ontology;
        let declarations: Vec<_> = ontology.individual_declarations().collect();
        let (concepts, roles) = (ontology.concept_assertions(), ontology.role_assertions());
        let indices = (declarations.iter().zip(0..).map(|(it, index)| (it.0, Index::Declaration(index))))
            .chain(concepts.iter().zip(0..).map(|(it, index)| (it.individual, Index::Concept(index))))
            .chain(roles.iter().zip(0..).map(|(it, index)| (it.source, Index::Role(index))));
        let indices = Grouped::collect(ontology.individual_names().len(), indices);
        let statement = |index: &Index| match *index {
            Index::Declaration(index) => {
                Statement { claim: Claim::Declared, degree: Degree::ONE, origin: declarations[index as usize].1 }
            }
            Index::Concept(index) => {
                let it = &concepts[index as usize];
                Statement { claim: Claim::Concept(it.concept), degree: it.degree, origin: Some(it.origin) }
            }
            Index::Role(index) => {
                let it = &roles[index as usize];
                Statement { claim: Claim::Role(it.role, it.target), degree: it.degree, origin: Some(it.origin) }
            }
        };

        let (mut subject, mut source) = (Spelled::default(), Spelled::default());
        let (mut own, mut degrees, mut special) = (Vec::new(), Vec::new(), Vec::new());
        // The first are those of the graded statements, and the one after them is free.
        let mut tails = vec![Tail::default()];
        for individual in ontology.individual_ids() {
            own.clear();
            own.extend(indices[individual].iter().map(statement));
            own.sort_by_key(|statement| statement.claim.sort_key());
            self.writer.sink.spell_subject(ontology.name(individual).within(&mut self.buffer), &mut subject);
            for copies in own.chunk_by(|a, b| a.claim == b.claim) {
                let tail = &mut tails[degrees.len()];
                // Copies share their triple, so each needs a node, or the plain one would take another's degree.
                if copies.len() > 1 || !self.is_plain(copies[0]) || !self.spell(copies[0].claim, tail)? {
                    special.extend(copies.iter().map(|&statement| (statement, copies.len() > 1)));
                    continue;
                }
                self.writer.sink.put(&subject, &self.properties[tail.property].predicate, &tail.object)?;
                if copies[0].degree < Degree::ONE {
                    degrees.push(copies[0].degree);
                    tails.resize_with(tails.len().max(degrees.len() + 1), Tail::default);
                }
            }
            if !degrees.is_empty() {
                self.writer.sink.spell_node(ontology.name(individual).within(&mut self.buffer), &mut source);
            }
            for (degree, tail) in degrees.drain(..).zip(&tails) {
                self.reify(&source, tail, degree)?;
            }
            for (statement, has_copies) in special.drain(..) {
                self.special(individual, statement, has_copies)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn is_plain(&self, statement: Statement) -> bool {
        statement.origin.is_none_or(|origin| {
            self.ontology.annotations_of(origin).is_none() && self.writer.node_name(origin).is_none()
        })
    }

    /// Returns false for a complex class, which takes more than one triple.
    #[inline]
    fn spell(&mut self, claim: Claim, tail: &mut Tail) -> io::Result<bool> {
        let ontology = self.ontology;
        match claim {
            Claim::Declared => {
                tail.property = self.property(owl::TYPE)?;
                self.writer.sink.spell_node(Word::NamedIndividual.iri(), &mut tail.object);
            }
            Claim::Role(role, target) => {
                tail.property = match self.property_of_role[role] {
                    Some(known) => known,
                    None => self.property(ontology.role_iri(role))?,
                };
                self.property_of_role[role] = Some(tail.property);
                self.writer.sink.spell_node(ontology.name(target).within(&mut self.buffer), &mut tail.object);
            }
            Claim::Concept(concept) => match ontology.concepts().kind(concept) {
                ConceptKind::Class => {
                    tail.property = self.property(owl::TYPE)?;
                    let sink = &self.writer.sink;
                    let class =
                        self.classes.entry(concept).or_insert_with(|| node(sink, ontology.concepts().key(concept)));
                    tail.object.clear();
                    tail.object.push(&[&class.text]);
                    tail.object.damage = class.damage;
                }
                ConceptKind::Value(property, value) => {
                    tail.property = self.property(property)?;
                    let value = Value::Literal(LiteralParts::of(LiteralRef::of(value)));
                    self.writer.sink.spell_object(value, &mut tail.object)?;
                }
                ConceptKind::Complex(_) => return Ok(false),
            },
        }
        Ok(true)
    }

    fn property(&mut self, iri: &'w str) -> io::Result<usize> {
        if let Some(&known) = self.property_by_iri.get(iri) {
            return Ok(known);
        }
        let sink = &mut self.writer.sink;
        self.properties.push(Property { predicate: sink.predicate(iri)?, object: node(sink, iri) });
        self.property_by_iri.insert(iri, self.properties.len() - 1);
        Ok(self.properties.len() - 1)
    }

    fn reify(&mut self, source: &Spelled, tail: &Tail, degree: Degree) -> io::Result<()> {
        let AxiomWriter { sink, lowering, degrees, .. } = &mut *self.writer;
        let terms = match &mut self.reification {
            Some(terms) => terms,
            empty => empty.insert(Reification::new(sink, &degrees.property)?),
        };
        if terms.labels.len() == LABELS {
            terms.labels.clear();
        }
        let label = terms.labels.entry(degree).or_default();
        if label.text.is_empty() {
            degrees.around.0.clone_into(&mut self.buffer);
            degree.push_to(&mut self.buffer);
            self.buffer.push_str(degrees.around.1);
            let literal = LiteralParts { text: &self.buffer, datatype: degrees.datatype, language: None };
            sink.spell_object(Value::Literal(literal), label)?;
        }
        sink.spell_subject(lowering.blank_within(&mut self.buffer), &mut terms.node);
        let objects = [&terms.class, source, &self.properties[tail.property].object, &tail.object, label];
        for (predicate, object) in terms.predicates.iter().zip(objects) {
            sink.put(&terms.node, predicate, object)?;
        }
        Ok(())
    }

    fn special(&mut self, individual: IndividualId, statement: Statement, has_copies: bool) -> io::Result<()> {
        let (ontology, degrees) = (self.ontology, self.writer.degrees);
        let Statement { claim, degree, origin } = statement;
        let stored = origin.and_then(|origin| ontology.annotations_of(origin));
        let mut ann = degrees.annotations(stored, degree);
        // The OWL API drops a copy whose node is bare, and would be left with a smaller degree.
        if has_copies && ann.is_empty() {
            ann.insert(degrees.annotation(degree));
        }
        let component = match claim {
            Claim::Declared => {
                ann = stored.cloned().unwrap_or_default();
                Kind::Individual.declaration(&ontology.name(individual).text()).component
            }
            Claim::Concept(concept) => {
                let origin = origin.unwrap_or_default();
                ontology.concept_axiom(&ConceptAssertion { individual, concept, degree, origin })
            }
            Claim::Role(role, target) => {
                let origin = origin.unwrap_or_default();
                ontology.role_axiom(&RoleAssertion { source: individual, role, target, degree, origin })
            }
        };
        self.writer.assertion(&Axiom { component, ann }, origin, has_copies)
    }
}

impl Reification {
    fn new<N: Notation>(sink: &mut Sink<N>, degree_property: &str) -> io::Result<Self> {
        let predicates = [
            sink.predicate(owl::TYPE)?,
            sink.predicate(Word::AnnotatedSource.iri())?,
            sink.predicate(Word::AnnotatedProperty.iri())?,
            sink.predicate(Word::AnnotatedTarget.iri())?,
            sink.predicate(degree_property)?,
        ];
        let class = node(sink, Word::Axiom.iri());
        Ok(Self { predicates, class, labels: HashMap::default(), node: Spelled::default() })
    }
}

fn node<N: Notation>(sink: &Sink<N>, iri: &str) -> Spelled {
    let mut spelled = Spelled::default();
    sink.spell_node(iri, &mut spelled);
    spelled
}
