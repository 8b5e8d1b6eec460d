//! What part each node of a graph plays, and so what kind of statement each triple is.

use super::expressions::Mapper;
use super::graph::{Folded, Graph, NodeId, Object, Triple};
use super::vocabulary::{self, Word};
use crate::abox::DegreeReader;
use crate::collections::{Bits, Grouped};
use crate::limits;
use crate::owl;
use crate::owl::signature::Kind;
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// Of an individual.
    Declaration,
    ClassAssertion,
    RoleAssertion,
    DataAssertion,
    Annotation,
    OntologyAnnotation,
    /// An axiom of another kind, a piece of a structure, or nothing that OWL knows.
    Other,
}

impl Form {
    pub fn is_about_individual(self) -> bool {
        matches!(self, Self::Declaration | Self::ClassAssertion | Self::RoleAssertion | Self::DataAssertion)
    }
}

pub(super) struct Roles {
    /// Nodes that spell an axiom, an expression or a list, and so are no individuals.
    pub structures: Bits,
    /// Structures that are about another triple.
    pub reifiers: Bits,
    pub ontologies: Bits,
    pub degree_properties: Bits,
    /// Structures that describe a triple in RDF's own way, which asserts nothing.
    pub statements: Bits,
    /// Nodes that a declaration or an axiom may speak of.
    pub in_axioms: Bits,
    declared_properties: Bits,
    pub built_in: Bits,
}

/// `annotation_properties` are those that imports declare.
pub(super) fn survey<'g>(
    graph: &'g Graph,
    degrees: &DegreeReader,
    annotation_properties: &BTreeSet<String>,
) -> (Roles, Mapper<'g>) {
    let none = || Bits::empty(graph.node_count());
    let by_subject = Grouped::collect(
        graph.node_count(),
        graph.triples.iter().zip(0..).map(|(triple, index)| (triple.subject, index)),
    );
    let budget = limits::expansion(graph.triples.len() + 5 * graph.folded.len());
    let kinds = std::array::from_fn(|_| none());
    let mut mapper = Mapper {
        graph,
        by_subject,
        kinds,
        nested: Default::default(),
        used: Vec::new(),
        refusal: None,
        depth: 0,
        budget,
    };
    let mut roles = Roles {
        structures: none(),
        reifiers: none(),
        ontologies: none(),
        degree_properties: none(),
        statements: none(),
        in_axioms: none(),
        declared_properties: none(),
        built_in: none(),
    };
    let mut reified_axioms = none();
    let (mut predicates, mut with_data, mut statements) = (none(), none(), Vec::new());

    for &Triple { subject, predicate, object } in &graph.triples {
        predicates.insert(predicate);
        if may_be_axiom(predicate, object) {
            roles.in_axioms.insert(subject);
            roles.in_axioms.insert(object.node().unwrap_or(subject));
        }
        let is_reified_axiom = matches!(predicate.word(), Some(Word::AnnotatedProperty | Word::Predicate))
            && object.node().is_some_and(|reified| may_be_axiom(reified, Word::Thing.into()));
        if is_reified_axiom && reified_axioms.insert(subject) {
            for node in mapper.about(subject).filter_map(|(_, triple)| triple.object.node()) {
                roles.in_axioms.insert(node);
            }
        }
        match predicate.word() {
            None if matches!(object, Object::Literal(_)) => _ = with_data.insert(predicate),
            Some(Word::Type) => {
                object.word().into_iter().for_each(|class| roles.note_type(&mut mapper, subject, class))
            }
            Some(Word::AnnotatedSource | Word::AnnotatedProperty | Word::AnnotatedTarget) => {
                roles.note_type(&mut mapper, subject, Word::Axiom)
            }
            Some(Word::Subject) => statements.push(subject),
            Some(Word::Reifies) if matches!(object, Object::Quoted(_)) => statements.push(subject),
            Some(Word::Range) if mapper.is_data(object) => _ = with_data.insert(subject),
            Some(word) if word == Word::First || (is_structural(word) && graph.is_blank(subject)) => {
                _ = roles.structures.insert(subject)
            }
            _ => {}
        }
    }
    for node in graph.quoted.iter().filter(|it| may_be_axiom(it.predicate, it.object)).flat_map(|it| it.nodes()) {
        roles.in_axioms.insert(node);
    }
    for folded in &graph.folded {
        predicates.insert(folded.degree_property);
        with_data.insert(folded.degree_property);
    }
    for node in graph.nodes().filter(|&node| !graph.is_blank(node)) {
        let iri = graph.key(node);
        if iri.starts_with("http://www.w3.org/") && owl::is_built_in(iri) {
            roles.built_in.insert(node);
        }
        let states_degree = predicates.contains(node) && degrees.states_degree(iri);
        if states_degree {
            roles.degree_properties.insert(node);
        }
        let is_free = !roles.declared_properties.contains(node);
        let annotates = || {
            node.word().is_some_and(Word::is_annotation_property)
                || vocabulary::is_customary_annotation(iri)
                || annotation_properties.contains(iri)
        };
        if is_free && (states_degree || annotates()) {
            mapper.kinds[Kind::AnnotationProperty as usize].insert(node);
        } else if is_free
            && (with_data.contains(node)
                || matches!(node.word(), Some(Word::TopDataProperty | Word::BottomDataProperty)))
        {
            mapper.kinds[Kind::DataProperty as usize].insert(node);
        }
    }
    // RDF's own reification asserts nothing, but with a degree on it there is no doubt what is meant.
    for statement in statements {
        roles.structures.insert(statement);
        if roles.statements.insert(statement)
            && mapper.about(statement).any(|(_, triple)| roles.degree_properties.contains(triple.predicate))
        {
            roles.reifiers.insert(statement);
        }
    }
    roles.find_nested(&mut mapper);
    (roles, mapper)
}

/// Whether a triple may say something of a class or a property. Those that come and go with assertions do not.
#[inline]
fn may_be_axiom(predicate: NodeId, object: Object) -> bool {
    use Word::{AnnotatedProperty, AnnotatedSource, AnnotatedTarget, NamedIndividual, Predicate, Subject, Thing, Type};
    match predicate.word() {
        Some(Type) => !matches!(object.word(), None | Some(Thing | NamedIndividual)),
        None | Some(AnnotatedSource | AnnotatedProperty | AnnotatedTarget | Subject | Predicate | Word::Object) => {
            false
        }
        Some(word) => is_structural(word),
    }
}

fn is_structural(predicate: Word) -> bool {
    use Word::{BottomDataProperty, BottomObjectProperty, DifferentFrom, SameAs, TopDataProperty, TopObjectProperty};
    !predicate.is_annotation_property()
        && !matches!(
            predicate,
            SameAs | DifferentFrom | TopObjectProperty | BottomObjectProperty | TopDataProperty | BottomDataProperty
        )
}

impl Roles {
    fn note_type(&mut self, mapper: &mut Mapper, node: NodeId, class: Word) {
        use Word::*;
        let kind = match class {
            Thing | Nothing => return,
            Ontology => {
                self.ontologies.insert(node);
                return;
            }
            NamedIndividual => Some(Kind::Individual),
            Class | RdfsClass | Restriction => Some(Kind::Class),
            Datatype | DataRange => Some(Kind::Datatype),
            ObjectProperty | Transitive | Symmetric | Asymmetric | Reflexive | Irreflexive => {
                Some(Kind::ObjectProperty)
            }
            DatatypeProperty => Some(Kind::DataProperty),
            AnnotationProperty | OntologyProperty => Some(Kind::AnnotationProperty),
            Property | Functional | InverseFunctional => return,
            _ => None,
        };
        if let Some(kind) = kind {
            mapper.kinds[kind as usize].insert(node);
        }
        if matches!(kind, Some(Kind::ObjectProperty | Kind::DataProperty | Kind::AnnotationProperty)) {
            self.declared_properties.insert(node);
        }
        if kind.is_none() || (kind != Some(Kind::Individual) && mapper.graph.is_blank(node)) {
            self.structures.insert(node);
        }
        if matches!(class, Axiom | Annotation) {
            self.reifiers.insert(node);
        }
    }

    /// Whether a triple equates a structure with something, whose assertions could then not be written.
    pub fn equates_structure(&self, triple: Triple) -> bool {
        triple.predicate == Word::SameAs.into() && triple.nodes().any(|node| self.structures.contains(node))
    }

    /// The folded nodes that something else mentions or that are about no assertion, if there are any.
    pub fn misfolded(&self, mapper: &Mapper) -> Option<Bits> {
        let graph = mapper.graph;
        if graph.folded.is_empty() {
            return None;
        }
        let mut mentioned = Bits::empty(graph.node_count());
        for triple in graph.triples.iter().chain(&graph.quoted).chain(graph.folded.iter().map(|folded| &folded.about)) {
            for node in triple.nodes() {
                mentioned.insert(node);
            }
        }
        let mut misfolded = Bits::empty(graph.node_count());
        for &Folded { node, about, .. } in &graph.folded {
            let form = self.form(mapper, about);
            let is_assertion = matches!(form, Form::ClassAssertion | Form::RoleAssertion | Form::DataAssertion)
                && !graph.is_blank(about.predicate)
                && !self.ontologies.contains(about.subject);
            if !is_assertion || mentioned.contains(node) {
                misfolded.insert(node);
            }
        }
        (misfolded.count() > 0).then_some(misfolded)
    }

    /// Hands the reifiers that annotate an annotation to the mapper.
    fn find_nested(&mut self, mapper: &mut Mapper) {
        for &triple in mapper.graph.triples.iter().filter(|triple| triple.predicate == Word::AnnotatedSource.into()) {
            let Some(source) = triple
                .object
                .node()
                .filter(|&source| self.structures.contains(source) || self.ontologies.contains(source))
            else {
                continue;
            };
            if mapper.reified(triple.subject).is_some_and(|about| Mapper::is_remark(&about))
                && mapper.conflict(triple.subject).is_none()
            {
                mapper.nested.entry(source).or_default().push(triple.subject);
                self.reifiers.remove(triple.subject);
            }
        }
        mapper.used.clear();
    }

    #[inline]
    pub fn form(&self, mapper: &Mapper, Triple { subject, predicate, object }: Triple) -> Form {
        if self.structures.contains(subject) || matches!(object, Object::Quoted(_)) {
            // A named one may be the target of an edge, and so has to be declarable.
            let is_declaration = predicate == Word::Type.into() && object == Word::NamedIndividual.into();
            return if is_declaration && !mapper.graph.is_blank(subject) { Form::Declaration } else { Form::Other };
        }
        if predicate == Word::Type.into() {
            return match (object.word(), object) {
                (Some(Word::NamedIndividual), _) => Form::Declaration,
                (Some(Word::Thing | Word::Nothing), _) => Form::ClassAssertion,
                (_, Object::Node(class)) if !self.built_in.contains(class) => Form::ClassAssertion,
                _ => Form::Other,
            };
        }
        let is_logical = mapper.is(predicate, Kind::ObjectProperty)
            || (mapper.is(predicate, Kind::DataProperty) && self.declared_properties.contains(predicate));
        let is_annotation = mapper.is(predicate, Kind::AnnotationProperty) && !is_logical;
        let is_keyword = self.built_in.contains(predicate)
            && predicate
                .word()
                .is_none_or(|word| is_structural(word) || matches!(word, Word::SameAs | Word::DifferentFrom));
        let is_term = || {
            (self.declared_properties.contains(subject)
                || mapper.is(subject, Kind::Class)
                || mapper.is(subject, Kind::Datatype))
                && !mapper.is(subject, Kind::Individual)
        };
        match object {
            _ if is_keyword && !is_annotation => Form::Other,
            _ if self.ontologies.contains(subject) && !(is_logical && mapper.is(subject, Kind::Individual)) => {
                Form::OntologyAnnotation
            }
            Object::Node(node) if self.structures.contains(node) && mapper.graph.is_blank(node) => Form::Other,
            _ if is_annotation || (!is_logical && is_term()) => Form::Annotation,
            Object::Node(_) => Form::RoleAssertion,
            Object::Literal(_) => Form::DataAssertion,
            Object::Quoted(_) => Form::Other,
        }
    }
}
