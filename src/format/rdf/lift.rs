//! From a graph to an ontology. Every triple ends up in a statement or in the remainder.

use super::Remainder;
use super::expressions::Mapper;
use super::graph::{Graph, NodeId, Object, Triple};
use super::roles::{self, Form, Roles};
use super::vocabulary::Word;
use crate::abox::{DegreeReader, IndividualId, OntologyBuilder, Opaque, Origin, Reach};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::format::ReadOptions;
use crate::interpretation::{Concept, Role};
use crate::message::Message;
use crate::owl::signature::Kind;
use crate::owl::{self, Annotations, Axiom, Component};
use foldhash::{HashMap, HashSet};
use horned_owl::model::{AnnotationAssertion, FunctionalDataProperty, OntologyAnnotation};

/// The index of a triple, and what is wrong with it.
type Failure = (usize, Message);

/// What becomes of a triple when the ontology is written as RDF again.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// Nothing has understood it. It is carried over.
    Unclaimed,
    /// It is written anew with its assertion.
    Lifted,
    /// It is carried over while this axiom stays.
    Owned(Origin),
    Carried,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    Declared(IndividualId),
    Concept(IndividualId, Concept),
    Role(IndividualId, Role, IndividualId),
}

struct Lift<'g> {
    mapper: Mapper<'g>,
    roles: Roles,
    ontology: OntologyBuilder,
    fates: Vec<Fate>,
    individuals: Vec<Option<IndividualId>>,
    /// A triple says nothing new where it is repeated, or where an `owl:Axiom` node has said it.
    facts: HashSet<Fact>,
    axioms: HashMap<Component, Fate>,
    /// Nodes that are the object of some triple.
    referenced: Bits,
    axiom_nodes: HashMap<usize, String>,
}

pub(super) fn lift(mut graph: Graph, options: &ReadOptions) -> Result<OntologyBuilder, Failure> {
    let degrees = DegreeReader::new(options.degree_property.clone(), options.round);
    let (roles, mapper) = roles::survey(&graph, &degrees, &options.annotation_properties);
    let mut lift = Lift {
        mapper,
        roles,
        ontology: options.builder(),
        fates: vec![Fate::Unclaimed; graph.triples.len()],
        individuals: vec![None; graph.node_count()],
        facts: HashSet::default(),
        axioms: HashMap::default(),
        referenced: Bits::of(graph.node_count(), graph.triples.iter().filter_map(|triple| triple.object.node())),
        axiom_nodes: HashMap::default(),
    };
    lift.header();
    for node in (0..graph.node_count() as u32).map(NodeId) {
        if lift.roles.reifiers.contains(node) {
            lift.reifier(node)?;
        }
    }
    for (index, &triple) in graph.triples.iter().enumerate() {
        if !lift.roles.reifiers.contains(triple.subject) {
            lift.mapper.used.clear();
            lift.mapper.used.push(index as u32);
            lift.statement(triple, None).map_err(|cause| (index, cause))?;
        }
    }
    lift.add_implied().map_err(|cause| (0, cause))?;
    lift.note_leftovers();

    let Lift { mut ontology, fates, axiom_nodes, .. } = lift;
    let triples = std::mem::take(&mut graph.triples).into_iter().zip(fates).filter_map(|(triple, fate)| match fate {
        Fate::Lifted => None,
        Fate::Owned(origin) => Some((triple, Some(origin))),
        Fate::Unclaimed | Fate::Carried => Some((triple, None)),
    });
    let statement_count = ontology.statement_count();
    ontology.set_source(Remainder { triples: triples.collect(), graph, axiom_nodes, statement_count });
    Ok(ontology)
}

impl Lift<'_> {
    fn header(&mut self) {
        let graph = self.mapper.graph;
        // Imported ontologies may be typed too, but something refers to those.
        let candidates =
            (0..graph.node_count() as u32).map(NodeId).filter(|&node| self.roles.ontologies.contains(node));
        let is_imported = |&node: &NodeId| self.referenced.contains(node) && self.mapper.about(node).count() == 1;
        if let Some(own) = candidates.min_by_key(is_imported).filter(|&own| !graph.is_blank(own)) {
            let version = self.mapper.take(own, Word::VersionIri).and_then(|version| self.mapper.iri(version));
            self.ontology.set_iris(Some(graph.key(own).to_owned()), version.map(String::from));
            self.claim(Fate::Carried);
        }
        let is_assertion = |triple: &&Triple| {
            matches!(
                self.roles.form(&self.mapper, **triple),
                Form::Declaration | Form::ClassAssertion | Form::RoleAssertion
            )
        };
        if let Some(first) = graph.triples.iter().filter(is_assertion).find(|triple| !graph.is_blank(triple.subject)) {
            let iri = graph.key(first.subject);
            self.ontology.set_stem(iri.rfind(['#', '/']).map_or("", |end| &iri[..=end]));
        }
    }

    fn reifier(&mut self, node: NodeId) -> Result<(), Failure> {
        self.mapper.used.clear();
        let label = self.mapper.about(node).find(|(_, triple)| self.roles.degree_properties.contains(triple.predicate));
        let place = label.or_else(|| self.mapper.about(node).next()).map_or(0, |(index, _)| index as usize);
        match self.mapper.reified(node) {
            Some(about) => self.statement(about, Some(node)).map_err(|cause| (place, cause)),
            None if label.is_some() => Err((place, "this degree belongs to no axiom: its node lacks owl:annotatedSource, owl:annotatedProperty or owl:annotatedTarget".into())),
            None => Ok(()),
        }
    }

    /// Adds what a triple states, with the annotations of `reifier`, and claims the triples used.
    fn statement(&mut self, triple: Triple, reifier: Option<NodeId>) -> Result<(), Message> {
        let fate = match self.roles.form(&self.mapper, triple) {
            form @ (Form::Annotation | Form::OntologyAnnotation | Form::Other) => self.axiom(form, triple, reifier)?,
            form => {
                self.fact(form, triple).map(|fact| self.assertion(fact, reifier).map(|()| Fate::Lifted)).transpose()?
            }
        };
        if let Some(refusal) = self.mapper.refusal.take() {
            return Err(refusal.into());
        }
        fate.into_iter().for_each(|fate| self.claim(fate));
        Ok(())
    }

    fn fact(&mut self, form: Form, Triple { subject, predicate, object }: Triple) -> Option<Fact> {
        let graph = self.mapper.graph;
        let concept = match (form, object) {
            (Form::Declaration, _) if graph.is_blank(subject) => self.ontology.concepts_mut().class(owl::THING),
            (Form::Declaration, _) => return Some(Fact::Declared(self.individual(subject))),
            (Form::RoleAssertion, Object::Node(target)) => {
                return Some(Fact::Role(
                    self.individual(subject),
                    self.ontology.role(graph.key(predicate)),
                    self.individual(target),
                ));
            }
            (_, Object::Node(class)) if !graph.is_blank(class) => self.ontology.concepts_mut().class(graph.key(class)),
            (_, Object::Node(_)) => self.mapper.class(object).map(|class| self.ontology.class_expression(class))?,
            (_, Object::Literal(_)) => self.ontology.concepts_mut().value(graph.key(predicate), graph.literal(object)?),
        };
        Some(Fact::Concept(self.individual(subject), concept))
    }

    #[inline]
    fn individual(&mut self, node: NodeId) -> IndividualId {
        *self.individuals[node].get_or_insert_with(|| self.ontology.individual(&self.mapper.graph.name(node)))
    }

    fn assertion(&mut self, fact: Fact, reifier: Option<NodeId>) -> Result<(), Message> {
        if !self.facts.insert(fact) && reifier.is_none() {
            return Ok(());
        }
        let (degree, annotations) =
            reifier.map_or_else(|| Ok((Degree::ONE, Annotations::new())), |node| self.grading(node, fact))?;
        let origin = match fact {
            Fact::Declared(individual) => self.ontology.push_declaration(individual)?,
            Fact::Concept(individual, concept) => self.ontology.push_concept(individual, concept, degree)?,
            Fact::Role(source, role, target) => self.ontology.push_role(source, role, target, degree)?,
        };
        self.ontology.annotate(origin, annotations);
        let graph = self.mapper.graph;
        if let Some(node) = reifier.filter(|&node| {
            !graph.is_blank(node) || (self.referenced.contains(node) && !self.mapper.nested.contains_key(&node))
        }) {
            self.axiom_nodes.insert(origin.number(), graph.name(node).into_owned());
            let text = format!("the name {} of an owl:Axiom node", owl::iri::local_name(&graph.name(node)));
            self.ontology.push_opaque(Opaque { text, mentions: Vec::new(), reach: Reach::None });
        }
        Ok(())
    }

    /// The degree and the other annotations on an `owl:Axiom` node.
    fn grading(&mut self, node: NodeId, fact: Fact) -> Result<(Degree, Annotations), Message> {
        let graph = self.mapper.graph;
        let is_declaration = matches!(fact, Fact::Declared(_));
        let mut remarks = self.mapper.about(node).filter(|(_, triple)| Mapper::is_remark(triple));
        let only =
            remarks.next().filter(|_| remarks.next().is_none() && !self.referenced.contains(node) && !is_declaration);
        drop(remarks);
        if let Some((index, triple)) =
            only.filter(|(_, triple)| self.roles.degree_properties.contains(triple.predicate))
        {
            self.mapper.used.push(index);
            return Ok((
                self.ontology.degree_reader_mut().read(graph.key(triple.predicate), graph.text(triple.object))?,
                Annotations::new(),
            ));
        }
        let mut annotations = self.mapper.annotations(node).unwrap_or_default();
        let degree =
            if is_declaration { Degree::ONE } else { self.ontology.degree_reader_mut().take(&mut annotations)? };
        Ok((degree, annotations))
    }

    fn axiom(&mut self, form: Form, triple: Triple, reifier: Option<NodeId>) -> Result<Option<Fate>, Message> {
        use Word::{AllDifferent, AllDisjointClasses, AllDisjointProperties, Imp, NegativeAssertion};
        let class = triple.object.word().filter(|_| triple.predicate == Word::Type.into());
        if matches!(class, Some(Word::Ontology | Word::Property | Word::Variable)) && reifier.is_none() {
            return Ok(Some(Fate::Carried));
        }
        let component: Option<Component> = match form {
            Form::OntologyAnnotation => {
                self.mapper.annotation(triple).map(|annotation| OntologyAnnotation(annotation).into())
            }
            Form::Annotation => {
                let subject = owl::subject(&self.mapper.graph.name(triple.subject));
                self.mapper.annotation(triple).map(|ann| AnnotationAssertion { subject, ann }.into())
            }
            _ => self.mapper.axiom(triple),
        };
        let Some(component) = component else { return Ok(None) };
        let stands_for_axiom =
            matches!(class, Some(AllDifferent | AllDisjointClasses | AllDisjointProperties | NegativeAssertion | Imp));
        let holders = reifier.into_iter().chain(stands_for_axiom.then_some(triple.subject));
        let ann: Annotations = holders.flat_map(|node| self.mapper.annotations(node).unwrap_or_default()).collect();
        // Another node with the same members is another axiom, unless a reifier is about this one.
        let is_own_node = stands_for_axiom && !self.referenced.contains(triple.subject);
        if let Some(&fate) = self.axioms.get(&component).filter(|_| reifier.is_none() && !is_own_node) {
            return Ok(Some(fate));
        }
        let may_go = matches!(
            component,
            Component::AnnotationAssertion(_) | Component::SameIndividual(_) | Component::DifferentIndividuals(_)
        );
        let origin = self.ontology.push_axiom(Axiom { component: component.clone(), ann })?;
        let fate = if may_go { Fate::Owned(origin) } else { Fate::Carried };
        self.axioms.entry(component).or_insert(fate);
        Ok(Some(fate))
    }

    /// Adds the second axiom that some triples make: a characteristic declares an object property,
    /// and a property that is declared as two kinds is functional as both.
    fn add_implied(&mut self) -> Result<(), Message> {
        let graph = self.mapper.graph;
        for node in (0..graph.node_count() as u32).map(NodeId) {
            if !self.mapper.is(node, Kind::ObjectProperty) || graph.is_blank(node) {
                continue;
            }
            let is_twice_functional =
                self.mapper.is(node, Kind::DataProperty) && self.mapper.has_type(node, Word::Functional);
            let functional =
                is_twice_functional.then(|| FunctionalDataProperty(owl::iri(graph.key(node)).into()).into());
            for component in functional.into_iter().chain([Kind::ObjectProperty.declaration(graph.key(node)).component])
            {
                if !self.axioms.contains_key(&component) {
                    self.ontology.push_axiom(component.into())?;
                }
            }
        }
        Ok(())
    }

    fn claim(&mut self, fate: Fate) {
        for index in self.mapper.used.drain(..) {
            let own = &mut self.fates[index as usize];
            *own = match (*own, fate) {
                (Fate::Unclaimed | Fate::Lifted, _) => fate,
                (earlier, later) if earlier == later || later == Fate::Lifted => earlier,
                _ => Fate::Carried,
            };
        }
    }

    /// An assertion's class expression is written anew, so a leftover that shares it needs the old one.
    fn release_shared_structures(&mut self) {
        let graph = self.mapper.graph;
        let leftovers = graph.triples.iter().zip(&self.fates).filter(|&(_, &fate)| fate == Fate::Unclaimed);
        let mut waiting: Vec<NodeId> =
            leftovers.flat_map(|(triple, _)| [Some(triple.subject), triple.object.node()]).flatten().collect();
        let mut seen = self.roles.reifiers.clone();
        while let Some(node) = waiting.pop() {
            let is_expression =
                self.roles.structures.contains(node) && self.mapper.find(node, Word::AnnotatedSource).is_none();
            if !is_expression || !seen.insert(node) {
                continue;
            }
            for (index, triple) in self.mapper.about(node) {
                if self.fates[index as usize] == Fate::Lifted {
                    self.fates[index as usize] = Fate::Unclaimed;
                    waiting.extend(triple.object.node());
                }
            }
        }
    }

    /// Records the triples that nothing has understood, so that they count in warnings.
    fn note_leftovers(&mut self) {
        let graph = self.mapper.graph;
        let key = |triple: &Triple| {
            (triple.subject, triple.predicate, triple.object.node().ok_or_else(|| graph.text(triple.object)))
        };
        if !self.fates.contains(&Fate::Unclaimed) {
            return;
        }
        let claimed = graph.triples.iter().zip(&self.fates).filter(|&(_, &fate)| fate != Fate::Unclaimed);
        let claimed: HashMap<_, Fate> = claimed.map(|(triple, &fate)| (key(triple), fate)).collect();
        for (triple, fate) in graph.triples.iter().zip(&mut self.fates).filter(|(_, fate)| **fate == Fate::Unclaimed) {
            *fate = claimed.get(&key(triple)).copied().unwrap_or(Fate::Unclaimed);
        }
        self.release_shared_structures();
        let mut leftovers = Vec::new();
        for (triple, _) in graph.triples.iter().zip(&self.fates).filter(|&(_, &fate)| fate == Fate::Unclaimed) {
            let mentions = [Some(triple.subject), Some(triple.predicate), triple.object.node()].into_iter().flatten();
            let describes = matches!(triple.predicate.word(), Some(Word::Subject | Word::Predicate | Word::Object))
                || triple.object.word() == Some(Word::Statement);
            leftovers.push(Opaque {
                text: graph.describe(*triple),
                mentions: mentions.map(|node| graph.name(node).into_owned()).collect(),
                reach: if describes || self.mapper.is(triple.predicate, Kind::AnnotationProperty) {
                    Reach::None
                } else {
                    Reach::Anywhere
                },
            });
        }
        // Messages show the first few, and a triple about a named thing says the most.
        leftovers.sort_by_key(|opaque| opaque.mentions.first().is_none_or(|subject| subject.starts_with("_:")));
        for leftover in leftovers {
            self.ontology.push_opaque(leftover);
        }
    }
}
