//! An ontology as triples.

use super::graph::{LiteralParts, NodeId, Object, Value};
use super::lower::{self, Lowered, Lowering};
use super::sink::Sink;
use super::two_kinds::TwoKinds;
use super::vocabulary::Word;
use super::{Remainder, Syntax, terms};
use crate::abox::{ConceptKind, DegreeWriter, IndividualId, Ontology, Origin};
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::format::writing::Parts;
use crate::format::{Losses, WriteOptions, structural};
use crate::owl::signature::Kind;
use crate::owl::{self, Axiom, Component, Literal};
use foldhash::HashSet;
use horned_owl::model::{AnonymousIndividual, ArcStr};
use horned_owl::visitor::immutable::{Visit, Walk};
use std::io::{self, Write};

struct TripleWriter<'a> {
    sink: Sink<'a>,
    lowering: Lowering,
    degrees: &'a DegreeWriter<'a>,
    remainder: Option<&'a Remainder>,
    two_kinds: TwoKinds,
}

/// A statement about an individual, by its index.
#[derive(Clone, Copy)]
enum Own {
    Declaration(Option<Origin>),
    Concept(u32),
    Role(u32),
}

impl Default for Own {
    fn default() -> Self {
        Self::Declaration(None)
    }
}

pub(in crate::format) fn write(
    syntax: Syntax,
    parts: Parts,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> io::Result<Losses> {
    let first = parts.first;
    let degrees = DegreeWriter::new(first, options.degree_property.as_deref());
    let remainder = first.source::<Remainder>();
    let fresh = fresh_start(first, remainder);
    let lowering = Lowering::new(&fresh, first.iri());
    let mut writer = TripleWriter {
        sink: Sink::new(syntax, options.all_prefixes(first), fresh, out)?,
        lowering,
        degrees: &degrees,
        remainder,
        two_kinds: TwoKinds::default(),
    };
    match remainder {
        Some(remainder) => writer.carry_over(first, remainder)?,
        None => writer.schema(first)?,
    }
    parts.for_each(|part| writer.abox(part))?;
    writer.sink.finish()
}

impl TripleWriter<'_> {
    fn carry_over(&mut self, ontology: &Ontology, remainder: &Remainder) -> io::Result<()> {
        let graph = &remainder.graph;
        let staying =
            Bits::of(ontology.statement_count(), ontology.numbered_axioms().iter().map(|(_, origin)| origin.number()));
        for (triple, _) in
            remainder.triples.iter().filter(|(_, owner)| owner.is_none_or(|owner| staying.contains(owner.number())))
        {
            let name;
            let object = match triple.object {
                Object::Literal(index) => Value::Literal(graph.literal_parts(index)),
                Object::Node(node) => {
                    name = graph.name(node);
                    Value::Node(&name)
                }
            };
            self.sink.triple(&graph.name(triple.subject), graph.key(triple.predicate), object)?;
        }
        let added = ontology
            .numbered_axioms()
            .iter()
            .filter(|(_, origin)| origin.number() >= remainder.statement_count)
            .map(|(axiom, _)| axiom);
        let declarations =
            [ontology.missing_declarations(self.degrees, None), terms::declarations_in_place_of_values(ontology)];
        declarations.iter().flatten().chain(added).try_for_each(|axiom| self.axiom(axiom))
    }

    fn schema(&mut self, ontology: &Ontology) -> io::Result<()> {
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
                Lowered::Literal(literal) => Value::Literal(parts_of(literal)),
            };
            self.sink.triple(&subject, &predicate, object)?;
        }
        Ok(())
    }

    /// For each individual: its plain triples, and then those that need a node of their own.
    fn abox(&mut self, ontology: &Ontology) -> io::Result<()> {
        let declarations: Vec<_> = ontology.individual_declarations().collect();
        let own = (declarations.iter().map(|&(individual, origin)| (individual, Own::Declaration(origin))))
            .chain(
                ontology.concept_assertions().iter().zip(0..).map(|(it, index)| (it.individual, Own::Concept(index))),
            )
            .chain(ontology.role_assertions().iter().zip(0..).map(|(it, index)| (it.source, Own::Role(index))));
        let mut own = Grouped::collect(ontology.individual_names().len(), own);
        let key = |own: &Own| match *own {
            Own::Declaration(_) => (0, 0, 0),
            Own::Concept(index) => (1, ontology.concept_assertions()[index as usize].concept.0, 0),
            Own::Role(index) => (
                2,
                ontology.role_assertions()[index as usize].role.0,
                ontology.role_assertions()[index as usize].target.0,
            ),
        };
        own.update_groups(|statements| statements.sort_by_key(key));

        let (mut subject, mut target, mut label) = (String::new(), String::new(), String::new());
        let (mut graded, mut special) = (Vec::new(), Vec::new());
        for individual in ontology.individual_ids() {
            let subject = ontology.name(individual).within(&mut subject);
            for copies in own[individual].chunk_by(|a, b| key(a) == key(b)) {
                for &statement in copies {
                    let (origin, degree) = grading(ontology, statement);
                    // Copies share their triple, so each needs a node, or the plain one would take another's degree.
                    let is_plain = copies.len() == 1
                        && origin.is_none_or(|origin| {
                            ontology.annotations_of(origin).is_none() && self.node_name(origin).is_none()
                        });
                    match simple_triple(ontology, statement, &mut target).filter(|_| is_plain) {
                        Some((predicate, object)) => self.sink.triple(subject, predicate, object)?,
                        None => {
                            special.push((statement, copies.len() > 1));
                            continue;
                        }
                    }
                    graded.extend((degree < Degree::ONE).then_some((statement, degree)));
                }
            }
            for (statement, degree) in graded.drain(..) {
                let Some((predicate, object)) = simple_triple(ontology, statement, &mut target) else { continue };
                label.clear();
                label.push_str(self.degrees.around.0);
                degree.push_to(&mut label);
                label.push_str(self.degrees.around.1);
                self.reify(subject, predicate, object, &label)?;
            }
            for (statement, has_copies) in special.drain(..) {
                self.special(ontology, individual, statement, has_copies)?;
            }
        }
        Ok(())
    }

    fn reify(&mut self, subject: &str, predicate: &str, object: Value, label: &str) -> io::Result<()> {
        let node = self.lowering.blank();
        self.sink.triple(&node, Word::Type.iri(), Value::Node(Word::Axiom.iri()))?;
        self.sink.triple(&node, Word::AnnotatedSource.iri(), Value::Node(subject))?;
        self.sink.triple(&node, Word::AnnotatedProperty.iri(), Value::Node(predicate))?;
        self.sink.triple(&node, Word::AnnotatedTarget.iri(), object)?;
        self.sink.triple(
            &node,
            &self.degrees.property,
            Value::Literal(LiteralParts { text: label, datatype: self.degrees.datatype, language: None }),
        )
    }

    fn special(
        &mut self,
        ontology: &Ontology,
        individual: IndividualId,
        statement: Own,
        has_copies: bool,
    ) -> io::Result<()> {
        let (origin, degree) = grading(ontology, statement);
        let stored = origin.and_then(|origin| ontology.annotations_of(origin));
        let (component, mut ann) = match statement {
            Own::Declaration(_) => (
                Kind::Individual.declaration(&ontology.name(individual).text()).component,
                stored.cloned().unwrap_or_default(),
            ),
            Own::Concept(index) => (
                ontology.concept_axiom(&ontology.concept_assertions()[index as usize]),
                self.degrees.annotations(stored, degree),
            ),
            Own::Role(index) => (
                ontology.role_axiom(&ontology.role_assertions()[index as usize]),
                self.degrees.annotations(stored, degree),
            ),
        };
        // The OWL API drops a copy whose node is bare, and would be left with a smaller degree.
        if has_copies && ann.is_empty() && !matches!(statement, Own::Declaration(_)) {
            ann.insert(self.degrees.annotation(degree));
        }
        let name = origin.and_then(|origin| self.node_name(origin)).cloned();
        self.lowering.axiom_node = name.or_else(|| has_copies.then(|| self.lowering.blank()));
        self.axiom(&Axiom { component, ann })
    }

    fn node_name(&self, origin: Origin) -> Option<&String> {
        self.remainder.filter(|remainder| !remainder.axiom_nodes.is_empty())?.axiom_nodes.get(&origin.number())
    }
}

fn grading(ontology: &Ontology, statement: Own) -> (Option<Origin>, Degree) {
    match statement {
        Own::Declaration(origin) => (origin, Degree::ONE),
        Own::Concept(index) => (
            Some(ontology.concept_assertions()[index as usize].origin),
            ontology.concept_assertions()[index as usize].degree,
        ),
        Own::Role(index) => {
            (Some(ontology.role_assertions()[index as usize].origin), ontology.role_assertions()[index as usize].degree)
        }
    }
}

/// The predicate and object of a statement, unless its class is complex.
fn simple_triple<'a>(ontology: &'a Ontology, statement: Own, buffer: &'a mut String) -> Option<(&'a str, Value<'a>)> {
    match statement {
        Own::Declaration(_) => Some((owl::TYPE, Value::Node(Word::NamedIndividual.iri()))),
        Own::Role(index) => {
            let assertion = &ontology.role_assertions()[index as usize];
            Some((ontology.role_iri(assertion.role), Value::Node(ontology.name(assertion.target).within(buffer))))
        }
        Own::Concept(index) => {
            let concept = ontology.concept_assertions()[index as usize].concept;
            match ontology.concepts().kind(concept) {
                ConceptKind::Class => Some((owl::TYPE, Value::Node(ontology.concepts().key(concept)))),
                ConceptKind::Value(property, value) => Some((property, Value::Literal(parts_of(value)))),
                ConceptKind::Complex(_) => None,
            }
        }
    }
}

fn parts_of(literal: &Literal) -> LiteralParts<'_> {
    match literal {
        Literal::Simple { literal } => LiteralParts { text: literal, datatype: None, language: None },
        Literal::Language { literal, lang } => LiteralParts { text: literal, datatype: None, language: Some(lang) },
        Literal::Datatype { literal, datatype_iri } => {
            LiteralParts { text: literal, datatype: Some(datatype_iri), language: None }
        }
    }
}

/// A start for new blank node labels that none of the ontology's labels has.
fn fresh_start(ontology: &Ontology, remainder: Option<&Remainder>) -> String {
    struct LongestRun(usize);
    impl LongestRun {
        fn note(&mut self, name: &str) {
            self.0 = self
                .0
                .max(name.strip_prefix("_:").unwrap_or_default().bytes().take_while(|&byte| byte == b'n').count());
        }
    }
    impl Visit<ArcStr> for LongestRun {
        fn visit_anonymous_individual(&mut self, anonymous: &AnonymousIndividual<ArcStr>) {
            self.note(&owl::anonymous_name(&anonymous.0));
        }
    }
    let mut walk = Walk::new(LongestRun(0));
    ontology.axioms().for_each(|axiom| walk.annotated_component(axiom));
    ontology.assertion_annotations().values().flatten().for_each(|annotation| walk.annotation(annotation));
    let mut longest = walk.into_visit();
    ontology.individual_names().iter().filter(|name| name.stem.is_empty()).for_each(|name| longest.note(name.tail));
    if let Some(Remainder { graph, triples, axiom_nodes, .. }) = remainder {
        let nodes = triples.iter().flat_map(|(triple, _)| [Some(triple.subject), triple.object.node()]).flatten();
        nodes.for_each(|node: NodeId| longest.note(graph.key(node)));
        axiom_nodes.values().for_each(|name| longest.note(name));
    }
    "n".repeat(longest.0 + 1)
}
