//! From a graph to an ontology. Every triple ends up in a statement or in the remainder.

use super::expressions::Mapper;
use super::facts::{self, Claim, Fact};
use super::graph::{Folded, Graph, NodeId, Object, Triple};
use super::leftovers::{Fate, Leftovers};
use super::roles::{self, Form, Roles};
use super::texts::LiteralParts;
use super::vocabulary::Word;
use super::{Remainder, header, hints};
use crate::abox::{DegreeReader, IndividualId, OntologyBuilder, Opaque, Reach};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::format::ReadOptions;
use crate::interpretation::{Concept, Role};
use crate::message::Message;
use crate::owl::signature::Kind;
use crate::owl::{self, Annotations, Axiom, Component};
use foldhash::HashMap;
use horned_owl::model::{AnnotationAssertion, FunctionalDataProperty, OntologyAnnotation};

const RECENT_DEGREES: usize = 1 << 10;

/// Why a graph gave no ontology.
pub(super) enum Setback {
    /// The index of a triple, and what is wrong with it.
    Fault(usize, Message),
    /// These nodes play a further part, so their triples are needed one by one.
    Misfolded(Bits),
    Cancelled,
}

struct Lift<'g> {
    mapper: Mapper<'g>,
    roles: Roles,
    ontology: OntologyBuilder,
    fates: Vec<Fate>,
    individuals: Vec<Option<IndividualId>>,
    /// What each property and each class has become.
    role_of: HashMap<NodeId, Role>,
    class_of: HashMap<NodeId, Concept>,
    /// Those of plain triples. They are added last.
    facts: Vec<Fact>,
    /// The degrees of recent labels, each at its literal's index modulo the length.
    recent_degrees: Vec<Option<(NodeId, u32, Degree)>>,
    axioms: HashMap<Component, Fate>,
    labels: HashMap<(NodeId, NodeId, LiteralParts<'g>), Fate>,
    /// The subjects of the annotation assertions that a node is about.
    reified_subjects: Bits,
    /// Nodes that are the object of some triple.
    referenced: Bits,
    axiom_nodes: HashMap<usize, String>,
}

pub(super) fn lift(graph: &Graph, degrees: &DegreeReader, options: &ReadOptions) -> Result<OntologyBuilder, Setback> {
    let (roles, mapper) = roles::survey(graph, degrees, &options.annotation_properties);
    if let Some(nodes) = roles.misfolded(&mapper) {
        return Err(Setback::Misfolded(nodes));
    }
    let objects = graph.triples.iter().filter_map(|triple| triple.object.node());
    let described = graph.folded.iter().map(|folded| folded.about).chain(graph.quoted.iter().copied());
    let mut lift = Lift {
        mapper,
        roles,
        ontology: options.builder(),
        fates: vec![Fate::Unclaimed; graph.triples.len()],
        individuals: vec![None; graph.node_count()],
        role_of: HashMap::default(),
        class_of: HashMap::default(),
        facts: Vec::with_capacity(graph.triples.len()),
        recent_degrees: vec![None; RECENT_DEGREES],
        axioms: HashMap::default(),
        labels: HashMap::default(),
        reified_subjects: Bits::empty(graph.node_count()),
        referenced: Bits::of(graph.node_count(), objects.chain(described.flat_map(Triple::nodes))),
        axiom_nodes: HashMap::default(),
    };
    let header = header::read(&mut lift.mapper, &lift.roles, &lift.referenced, &mut lift.ontology);
    lift.claim(Fate::Carried);

    let go_on = |step: usize| match step.is_multiple_of(1 << 12) && options.progress.is_cancelled() {
        true => Err(Setback::Cancelled),
        false => Ok(()),
    };
    let mut folded = graph.folded.iter().peekable();
    for node in graph.nodes() {
        go_on(node.into())?;
        if let Some(folded) = folded.next_if(|folded| folded.node == node) {
            lift.folded(folded).map_err(|cause| Setback::Fault(0, cause))?;
        } else if lift.roles.reifiers.contains(node) {
            lift.reifier(node)?;
        }
    }
    for (index, &triple) in graph.triples.iter().enumerate() {
        go_on(index)?;
        lift.plain(index, triple).map_err(|cause| Setback::Fault(index, cause))?;
    }
    lift.add_implied().map_err(|cause| Setback::Fault(0, cause))?;

    let Lift { mut ontology, mapper, roles, mut fates, axiom_nodes, facts, axioms, labels, .. } = lift;
    drop((axioms, labels));
    facts::add_new(&facts, &mut ontology).map_err(|cause| Setback::Fault(0, cause))?;
    drop(facts);
    let anchors = Leftovers { mapper: &mapper, roles: &roles, fates: &mut fates }.note(&mut ontology);
    if !ontology.degree_reader().saw_plain
        && let Some(hint) = hints::unread_degrees(graph, &roles)
    {
        ontology.warn(hint);
    }
    let staying = || graph.triples.iter().zip(&fates).filter(|&(_, &fate)| fate != Fate::Lifted);
    let remainder = Remainder {
        graph: graph.part(staying().map(|(&triple, _)| triple)),
        owners: staying().map(|(_, fate)| fate.owner()).collect(),
        header: header.map(|node| graph.name(node).into_owned()),
        axiom_nodes,
        anchors,
        statement_count: ontology.statement_count(),
    };
    ontology.set_source(remainder);
    Ok(ontology)
}

impl<'g> Lift<'g> {
    #[inline]
    fn folded(&mut self, folded: &Folded) -> Result<(), Message> {
        let graph = self.mapper.graph;
        let Some(fact) = self.fact(self.roles.form(&self.mapper, folded.about), folded.about) else { return Ok(()) };
        let recent = &mut self.recent_degrees[folded.label as usize % RECENT_DEGREES];
        let degree = match *recent {
            Some((property, label, degree)) if (property, label) == (folded.degree_property, folded.label) => degree,
            _ => {
                let text = graph.text(Object::Literal(folded.label));
                self.ontology.degree_reader_mut().read(graph.key(folded.degree_property), text)?
            }
        };
        *recent = Some((folded.degree_property, folded.label, degree));
        fact.push(degree, &mut self.ontology).map(drop)
    }

    /// A triple that no node stands for.
    #[inline]
    fn plain(&mut self, index: usize, triple: Triple) -> Result<(), Message> {
        let form = self.roles.form(&self.mapper, triple);
        if self.roles.reifiers.contains(triple.subject) && form != Form::Declaration {
            return Ok(());
        }
        let is_complex = || triple.object.node().is_some_and(|class| self.mapper.graph.is_blank(class));
        if form.is_about_individual()
            && !(form == Form::ClassAssertion && is_complex())
            && self.fates[index] == Fate::Unclaimed
            && let Some(fact) = self.fact(form, triple)
        {
            self.facts.push(fact);
            self.fates[index] = Fate::Lifted;
            return Ok(());
        }
        self.mapper.used.clear();
        self.mapper.used.push(index as u32);
        self.statement(triple, None)
    }

    fn reifier(&mut self, node: NodeId) -> Result<(), Setback> {
        self.mapper.used.clear();
        let label = self.mapper.about(node).find(|(_, triple)| self.roles.degree_properties.contains(triple.predicate));
        let place = label.or_else(|| self.mapper.about(node).next()).map_or(0, |(index, _)| index as usize);
        let fault = |cause: Message| Setback::Fault(place, cause);
        let conflict = self.mapper.conflict(node);
        match (self.mapper.reified(node), conflict, label) {
            (Some(_), Some(second), Some(_)) => {
                let cause = "this triple makes a node with a degree be about two triples at once; if files were \
                    joined, their blank node labels may clash";
                Err(Setback::Fault(second as usize, cause.into()))
            }
            // Written anew, the assertion would leave behind a node about some other triple.
            (Some(about), Some(_), None) if self.roles.form(&self.mapper, about).is_about_individual() => Ok(()),
            (Some(about), _, _) => self.statement(about, Some(node)).map_err(fault),
            (None, _, Some(_)) => self.reifier_of_terms(node).map_err(fault),
            (None, _, None) => Ok(()),
        }
    }

    /// A reifier of RDF 1.2 that has a degree. It gives it to each of its triples.
    fn reifier_of_terms(&mut self, node: NodeId) -> Result<(), Message> {
        let graph = self.mapper.graph;
        let mut terms = Vec::new();
        for (index, triple) in self.mapper.about(node) {
            if let (Some(Word::Reifies), Object::Quoted(term)) = (triple.predicate.word(), triple.object) {
                terms.push((index, graph.quoted[term as usize]));
            }
        }
        if terms.is_empty() {
            return Err("this degree belongs to no axiom: its node lacks owl:annotatedSource, owl:annotatedProperty or owl:annotatedTarget".into());
        }
        for (index, about) in terms {
            self.mapper.used.clear();
            self.mapper.used.push(index);
            self.mapper.take_types(node, &[Word::Axiom, Word::Statement]);
            self.statement(about, Some(node))?;
        }
        Ok(())
    }

    /// Adds what a triple states, with the annotations of `reifier`, and claims the triples used.
    fn statement(&mut self, triple: Triple, reifier: Option<NodeId>) -> Result<(), Message> {
        let fate = match (self.roles.form(&self.mapper, triple), triple.object) {
            (Form::Annotation, Object::Literal(value)) if reifier.is_none() && self.is_bare(triple.subject) => {
                Some(self.label(triple, value)?)
            }
            (form @ (Form::Annotation | Form::OntologyAnnotation | Form::Other), _) => {
                self.axiom(form, triple, reifier)?
            }
            (form, _) => match self.fact(form, triple) {
                Some(fact) => self.assertion(fact, reifier).map(|()| Some(Fate::Lifted))?,
                None => None,
            },
        };
        if let Some(refusal) = self.mapper.refusal.take() {
            return Err(refusal.into());
        }
        if let Some(fate) = fate {
            self.claim(fate);
        }
        Ok(())
    }

    /// Whether no node is about an annotation of this subject.
    fn is_bare(&self, subject: NodeId) -> bool {
        !self.reified_subjects.contains(subject) && !self.mapper.nested.contains_key(&subject)
    }

    /// An annotation assertion with a literal. Many files have one for each individual.
    fn label(&mut self, Triple { subject, predicate, .. }: Triple, value: u32) -> Result<Fate, Message> {
        let graph = self.mapper.graph;
        let value = graph.literals.get(value).meaning();
        let key = (subject, predicate, LiteralParts::of(value));
        if let Some(&fate) = self.labels.get(&key) {
            return Ok(fate);
        }
        let origin = self.ontology.push_literal_annotation(&graph.name(subject), graph.key(predicate), value)?;
        self.labels.insert(key, Fate::Owned(origin));
        Ok(Fate::Owned(origin))
    }

    #[inline]
    fn fact(&mut self, form: Form, Triple { subject, predicate, object }: Triple) -> Option<Fact> {
        let graph = self.mapper.graph;
        let concept = match (form, object) {
            (Form::Declaration, _) if graph.is_blank(subject) => self.ontology.concepts_mut().class(owl::THING),
            (Form::Declaration, _) => return Some(Fact(self.individual(subject), Claim::Declared)),
            (Form::RoleAssertion, Object::Node(target)) => {
                let role = *self.role_of.entry(predicate).or_insert_with(|| self.ontology.role(graph.key(predicate)));
                return Some(Fact(self.individual(subject), Claim::Role(role, self.individual(target))));
            }
            (_, Object::Node(class)) if !graph.is_blank(class) => {
                *self.class_of.entry(class).or_insert_with(|| self.ontology.concepts_mut().class(graph.key(class)))
            }
            (_, Object::Node(_)) => self.mapper.class(object).map(|class| self.ontology.class_expression(class))?,
            (_, Object::Literal(value)) => {
                self.ontology.concepts_mut().borrowed_value(graph.key(predicate), graph.literals.get(value).meaning())
            }
            (_, Object::Quoted(_)) => return None,
        };
        Some(Fact(self.individual(subject), Claim::Concept(concept)))
    }

    #[inline]
    fn individual(&mut self, node: NodeId) -> IndividualId {
        *self.individuals[node].get_or_insert_with(|| self.ontology.individual(&self.mapper.graph.name(node)))
    }

    #[inline]
    fn assertion(&mut self, fact: Fact, reifier: Option<NodeId>) -> Result<(), Message> {
        let Some(node) = reifier else {
            self.facts.push(fact);
            return Ok(());
        };
        let (degree, annotations) = self.grading(node, fact)?;
        let origin = fact.push(degree, &mut self.ontology)?;
        self.ontology.annotate(origin, annotations);
        let graph = self.mapper.graph;
        if !graph.is_blank(node) || (self.referenced.contains(node) && !self.mapper.nested.contains_key(&node)) {
            self.axiom_nodes.insert(origin.number(), graph.name(node).into_owned());
            let text = format!("the name {} of an owl:Axiom node", owl::iri::local_name(&graph.name(node)));
            self.ontology.push_opaque(Opaque {
                text,
                mentions: vec![graph.name(node).into_owned()],
                reach: Reach::None,
            });
        }
        Ok(())
    }

    /// The degree and the other annotations on an `owl:Axiom` node.
    fn grading(&mut self, node: NodeId, fact: Fact) -> Result<(Degree, Annotations), Message> {
        let graph = self.mapper.graph;
        let is_declaration = fact.1 == Claim::Declared;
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
                if reifier.is_some() {
                    self.reified_subjects.insert(triple.subject);
                }
                let subject = owl::subject(&self.mapper.graph.name(triple.subject));
                self.mapper.annotation(triple).map(|ann| AnnotationAssertion { subject, ann }.into())
            }
            _ if self.roles.equates_structure(triple) => None,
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
        let fate = Fate::Owned(self.ontology.push_axiom(Axiom { component: component.clone(), ann })?);
        self.axioms.entry(component).or_insert(fate);
        Ok(Some(fate))
    }

    /// Adds the second axiom that some triples make: a characteristic declares an object property,
    /// and a property that is declared as two kinds is functional as both.
    fn add_implied(&mut self) -> Result<(), Message> {
        let graph = self.mapper.graph;
        for node in graph.nodes() {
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

    #[inline]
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
}
