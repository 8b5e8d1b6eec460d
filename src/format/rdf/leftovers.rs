//! The triples that nothing has understood. They are carried over, and count in warnings.

use super::expressions::Mapper;
use super::graph::{NodeId, Object, Triple};
use super::roles::Roles;
use super::vocabulary::Word;
use crate::abox::{OntologyBuilder, Opaque, Origin, Reach};
use crate::collections::Bits;
use crate::owl::Component;
use crate::owl::signature::Kind;
use foldhash::HashMap;

/// What becomes of a triple when the ontology is written as RDF again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    /// Nothing has understood it. It is carried over.
    Unclaimed,
    /// It is written anew with its assertion.
    Lifted,
    /// It is carried over while this axiom stays.
    Owned(Origin),
    Carried,
}

impl Fate {
    pub fn owner(self) -> Option<Origin> {
        match self {
            Self::Owned(origin) => Some(origin),
            Self::Unclaimed | Self::Lifted | Self::Carried => None,
        }
    }
}

pub(super) struct Leftovers<'a> {
    pub mapper: &'a Mapper<'a>,
    pub roles: &'a Roles,
    pub fates: &'a mut [Fate],
}

impl Leftovers<'_> {
    /// Records them as opaque statements. Returns the [anchors](super::Remainder::anchors).
    pub fn note(mut self, ontology: &mut OntologyBuilder) -> Vec<String> {
        let graph = self.mapper.graph;
        if graph.literals.tags().any(super::texts::has_direction) {
            let text = "the base direction of a literal".to_owned();
            ontology.push_opaque(Opaque { text, mentions: Vec::new(), reach: Reach::None });
        }
        if !self.fates.contains(&Fate::Unclaimed) {
            return Vec::new();
        }
        self.settle_repeats();
        self.release_shared_structures();
        let has_imports = ontology.axioms().any(|axiom| matches!(axiom.component, Component::Import(_)));
        let mut leftovers = Vec::new();
        for triple in self.unclaimed() {
            leftovers.push(Opaque {
                text: graph.describe(triple),
                mentions: graph.with_quoted(triple).flat_map(Triple::nodes).map(|it| graph.name(it).into()).collect(),
                reach: if self.only_describes(triple, has_imports) { Reach::None } else { Reach::Anywhere },
            });
        }
        // Messages show the first few, and a triple about a named thing says the most.
        leftovers.sort_by_key(|opaque| opaque.mentions.first().is_none_or(|subject| subject.starts_with("_:")));
        for leftover in leftovers {
            ontology.push_opaque(leftover);
        }
        self.anchors()
    }

    fn unclaimed(&self) -> impl Iterator<Item = Triple> {
        let all = self.mapper.graph.triples.iter().zip(&*self.fates);
        all.filter(|&(_, &fate)| fate == Fate::Unclaimed).map(|(&triple, _)| triple)
    }

    /// Whether a triple means nothing to a reasoner.
    fn only_describes(&self, Triple { subject, predicate, object }: Triple, has_imports: bool) -> bool {
        let is_reification = match predicate.word() {
            Some(Word::Subject | Word::Predicate | Word::Object | Word::Reifies) => true,
            Some(Word::Type) => matches!(object.word(), Some(Word::Statement | Word::Axiom)),
            _ => false,
        };
        // No axiom can speak of a property that the file only uses.
        let is_remark = self.roles.statements.contains(subject)
            && !self.roles.built_in.contains(predicate)
            && !self.roles.in_axioms.contains(predicate)
            && (!has_imports || matches!(object, Object::Literal(_)));
        is_reification || is_remark || self.mapper.is(predicate, Kind::AnnotationProperty)
    }

    /// Gives a triple the fate of an equal one that has been understood.
    fn settle_repeats(&mut self) {
        let graph = self.mapper.graph;
        let key = |triple: &Triple| match triple.object {
            Object::Literal(index) => (triple.subject, triple.predicate, Err(graph.literals.get(index))),
            other => (triple.subject, triple.predicate, Ok(other)),
        };
        let subjects = Bits::of(graph.node_count(), self.unclaimed().map(|triple| triple.subject));
        let mut claimed = HashMap::default();
        for (triple, &fate) in graph.triples.iter().zip(&*self.fates) {
            if fate != Fate::Unclaimed && subjects.contains(triple.subject) {
                claimed.insert(key(triple), fate);
            }
        }
        for (triple, fate) in graph.triples.iter().zip(&mut *self.fates) {
            if *fate == Fate::Unclaimed {
                *fate = claimed.get(&key(triple)).copied().unwrap_or(Fate::Unclaimed);
            }
        }
    }

    fn is_axiom_node(&self, node: NodeId) -> bool {
        self.roles.reifiers.contains(node) || self.mapper.find(node, Word::AnnotatedSource).is_some()
    }

    /// An assertion's class expression is written anew, so a leftover that shares it needs the old one.
    fn release_shared_structures(&mut self) {
        let mut waiting: Vec<NodeId> = self.unclaimed().flat_map(Triple::nodes).collect();
        let mut seen = Bits::empty(self.mapper.graph.node_count());
        while let Some(node) = waiting.pop() {
            if !self.roles.structures.contains(node) || !seen.insert(node) || self.is_axiom_node(node) {
                continue;
            }
            for (index, triple) in self.mapper.about(node) {
                if self.fates[index as usize] == Fate::Lifted && triple.object != Word::NamedIndividual.into() {
                    self.fates[index as usize] = Fate::Unclaimed;
                    waiting.extend(triple.object.node());
                }
            }
        }
    }

    /// The `owl:Axiom` nodes that a leftover mentions, and whose own triples may go.
    fn anchors(&self) -> Vec<String> {
        let graph = self.mapper.graph;
        let mentioned = Bits::of(graph.node_count(), self.unclaimed().flat_map(Triple::nodes));
        let may_go = |node| {
            self.mapper
                .about(node)
                .any(|(index, _)| matches!(self.fates[index as usize], Fate::Lifted | Fate::Owned(_)))
        };
        let anchors =
            graph.nodes().filter(|&node| mentioned.contains(node) && self.is_axiom_node(node) && may_go(node));
        anchors.map(|node| graph.name(node).into_owned()).collect()
    }
}
