//! All but the plain assertions as triples: those of the source, or else by OWL 2's mapping.

use super::super::Remainder;
use super::super::graph::Value;
use super::super::texts::LiteralParts;
use super::super::vocabulary::Word;
use super::lower::{self, Lowered, Lowering};
use super::notation::Notation;
use super::sink::Sink;
use super::terms;
use super::two_kinds::TwoKinds;
use crate::abox::{DegreeWriter, Ontology, Origin};
use crate::collections::Bits;
use crate::format::{Losses, structural};
use crate::owl::signature::Kind;
use crate::owl::{self, Axiom, Component, LiteralRef};
use foldhash::HashSet;
use std::io;

pub(super) struct AxiomWriter<'a, N> {
    pub sink: Sink<'a, N>,
    pub lowering: Lowering,
    pub degrees: &'a DegreeWriter<'a>,
    remainder: Option<&'a Remainder>,
    two_kinds: TwoKinds,
    /// The source's nodes that have been written as `owl:Axiom` nodes.
    axiom_nodes: HashSet<&'a str>,
}

impl<'a, N: Notation> AxiomWriter<'a, N> {
    pub fn new(
        sink: Sink<'a, N>,
        lowering: Lowering,
        degrees: &'a DegreeWriter<'a>,
        remainder: Option<&'a Remainder>,
    ) -> Self {
        Self { sink, lowering, degrees, remainder, two_kinds: TwoKinds::default(), axiom_nodes: HashSet::default() }
    }

    pub fn carry_over(&mut self, ontology: &Ontology, remainder: &'a Remainder) -> io::Result<()> {
        let graph = &remainder.graph;
        let (mut staying, mut added) = (Bits::empty(ontology.statement_count()), Vec::new());
        for (axiom, origin) in ontology.numbered_axioms() {
            if origin.is_changed() || origin.number() >= remainder.statement_count {
                added.push(axiom);
            } else {
                staying.insert(origin.number());
            }
        }
        for (triple, owner) in graph.triples.iter().zip(&remainder.owners) {
            if owner.is_some_and(|owner| !staying.contains(owner.number())) {
                continue;
            }
            let subject = graph.key(triple.subject);
            self.sink.triple(subject, graph.key(triple.predicate), graph.value(triple.object))?;
            if triple.predicate == Word::AnnotatedSource.into() && !remainder.anchors.is_empty() {
                self.axiom_nodes.insert(subject);
            }
        }
        let needs_header =
            |axiom: &&Axiom| matches!(axiom.component, Component::OntologyAnnotation(_) | Component::Import(_));
        match &remainder.header {
            Some(header) => self.lowering.header.clone_from(header),
            None if added.iter().any(needs_header) => {
                self.sink.triple(&self.lowering.header, owl::TYPE, Value::Node(Word::Ontology.iri()))?;
            }
            None => {}
        }
        let declarations =
            [ontology.missing_declarations(self.degrees, None), terms::declarations_in_place_of_values(ontology)];
        declarations.iter().flatten().chain(added).try_for_each(|axiom| self.axiom(axiom))
    }

    pub fn schema(&mut self, ontology: &Ontology) -> io::Result<()> {
        self.sink.losses = Losses::of_conversion(ontology);
        self.sink.losses.add(
            "classes and properties that are words of RDF or OWL, whose assertions mean something else in RDF",
            terms::count_reserved(ontology),
        );
        let header = self.lowering.header.clone();
        self.sink.triple(&header, Word::Type.iri(), Value::Node(Word::Ontology.iri()))?;
        if let Some(version) = ontology.version_iri() {
            self.sink.triple(&header, Word::VersionIri.iri(), Value::Node(version))?;
        }
        // A triple does not say what kind of property it uses, so each has to be declared somewhere.
        let imported: HashSet<_> = ontology.imported().flat_map(Ontology::declared_terms).collect();
        self.two_kinds = TwoKinds::of(ontology);
        let needed = |term: &(Kind, String)| match term.0 {
            Kind::AnnotationProperty => true,
            Kind::Class => !self.two_kinds.is_empty(),
            kind => !imported.contains(term) && !self.two_kinds.is_overruled(kind, &term.1),
        };
        let declarations = ontology.missing_declarations(self.degrees, Some(&needed));
        let annotated: HashSet<&Component> =
            ontology.axioms().filter(|axiom| !axiom.ann.is_empty()).map(|axiom| &axiom.component).collect();
        for axiom in structural::in_file_order(ontology, &declarations) {
            if axiom.ann.is_empty() && annotated.contains(&axiom.component) && lower::is_one_triple(&axiom.component) {
                self.lowering.axiom_node = Some(self.lowering.blank());
            }
            self.axiom(axiom)?;
        }
        Ok(())
    }

    fn axiom(&mut self, axiom: &Axiom) -> io::Result<()> {
        self.lowering.axiom(axiom);
        if self.two_kinds.is_misread(axiom, &self.lowering.triples) {
            self.sink.losses.add(
                "axioms that RDF cannot tie to one use of a property that is both an object and a data property",
                1,
            );
        }
        for (subject, predicate, object) in self.lowering.triples.drain(..) {
            let object = match &object {
                Lowered::Node(name) => Value::Node(name),
                Lowered::Literal(literal) => Value::Literal(LiteralParts::of(LiteralRef::of(literal))),
            };
            self.sink.triple(&subject, &predicate, object)?;
        }
        Ok(())
    }

    /// An assertion that needs more than a degree. `has_copies` tells whether another has the same triple.
    pub fn assertion(&mut self, axiom: &Axiom, origin: Option<Origin>, has_copies: bool) -> io::Result<()> {
        // A node can be about one assertion only.
        let name = origin.and_then(|origin| self.node_name(origin)).filter(|&name| self.axiom_nodes.insert(name));
        self.lowering.axiom_node = name.map(str::to_owned).or_else(|| has_copies.then(|| self.lowering.blank()));
        self.axiom(axiom)
    }

    #[inline]
    pub fn node_name(&self, origin: Origin) -> Option<&'a str> {
        let names = &self.remainder.filter(|remainder| !remainder.axiom_nodes.is_empty())?.axiom_nodes;
        names.get(&origin.number()).map(String::as_str)
    }

    pub fn finish(mut self) -> io::Result<Losses> {
        for anchor in self.remainder.iter().flat_map(|remainder| &remainder.anchors) {
            if !self.axiom_nodes.contains(anchor.as_str()) {
                self.sink.triple(anchor, owl::TYPE, Value::Node(Word::Axiom.iri()))?;
            }
        }
        // An empty file would be refused.
        if self.sink.is_empty() {
            self.sink.triple(&self.lowering.header, owl::TYPE, Value::Node(Word::Ontology.iri()))?;
        }
        self.sink.finish()
    }
}
