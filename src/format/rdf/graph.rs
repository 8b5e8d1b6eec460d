//! Triples as integers.

use super::texts::{LiteralParts, Literals, Texts};
use super::vocabulary::{WORDS, Word};
use crate::collections::{Bits, id};
use crate::owl::{self, iri};
use foldhash::{HashMap, HashSet};
use std::borrow::Cow;

id! {
    /// An IRI or a blank node. The first are the words of the vocabulary.
    pub(super) NodeId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Object {
    Node(NodeId),
    /// An index of the literals, which are not interned.
    Literal(u32),
    /// A triple term of RDF 1.2, as an index of the quoted triples.
    Quoted(u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Triple {
    pub subject: NodeId,
    pub predicate: NodeId,
    pub object: Object,
}

/// The five triples of a blank `owl:Axiom` node that gives an assertion a degree and nothing else.
#[derive(Clone, Copy)]
pub(super) struct Folded {
    pub node: NodeId,
    pub about: Triple,
    pub degree_property: NodeId,
    /// The index of the literal that states the degree.
    pub label: u32,
}

pub(super) struct Graph {
    pub triples: Vec<Triple>,
    /// In the order of their nodes. Their triples are not among the others.
    pub folded: Vec<Folded>,
    pub quoted: Vec<Triple>,
    pub literals: Literals,
    keys: Texts,
    blank: Bits,
    /// The file's own labels that look like those of [`Self::name`].
    taken: HashSet<String>,
}

/// An object as text. Nodes, here and as subjects, are IRIs or `_:label`.
#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Node(&'a str),
    Literal(LiteralParts<'a>),
    Quoted(&'a Graph, Triple),
}

impl From<Word> for NodeId {
    #[inline]
    fn from(word: Word) -> Self {
        Self(word as u32)
    }
}

impl From<Word> for Object {
    #[inline]
    fn from(word: Word) -> Self {
        Self::Node(word.into())
    }
}

impl From<NodeId> for Object {
    #[inline]
    fn from(node: NodeId) -> Self {
        Self::Node(node)
    }
}

impl NodeId {
    #[inline]
    pub fn word(self) -> Option<Word> {
        WORDS.get(self.0 as usize).copied()
    }
}

impl Object {
    #[inline]
    pub fn node(self) -> Option<NodeId> {
        match self {
            Self::Node(node) => Some(node),
            Self::Literal(_) | Self::Quoted(_) => None,
        }
    }

    #[inline]
    pub fn word(self) -> Option<Word> {
        self.node()?.word()
    }
}

impl Triple {
    /// Those inside a triple term are not among them.
    #[inline]
    pub fn nodes(self) -> impl Iterator<Item = NodeId> {
        [self.subject, self.predicate].into_iter().chain(self.object.node())
    }
}

/// A node's key is its IRI, or `_:` and its label, or empty for a blank node without a label.
#[inline]
pub(super) fn is_blank_key(key: &str) -> bool {
    key.is_empty() || key.starts_with("_:")
}

/// The keys that every graph starts with.
pub(super) fn keys_of_words() -> Texts {
    let mut keys = Texts::default();
    for word in WORDS {
        keys.push([word.iri()]);
    }
    keys
}

impl Graph {
    /// A graph with these nodes and no triples.
    pub fn new(keys: Texts, literals: Literals) -> Self {
        let (mut blank, mut taken) = (Bits::empty(keys.len()), HashSet::default());
        for node in 0..keys.len() {
            let key = keys.get(node as u32);
            if is_blank_key(key) {
                blank.insert(node);
            }
            if key.starts_with("_:anon") {
                taken.insert(key.to_owned());
            }
        }
        Self { triples: Vec::new(), folded: Vec::new(), quoted: Vec::new(), literals, keys, blank, taken }
    }

    pub fn node_count(&self) -> usize {
        self.keys.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.node_count() as u32).map(NodeId)
    }

    /// The IRI of a named node.
    #[inline]
    pub fn key(&self, node: NodeId) -> &str {
        self.keys.get(node.0)
    }

    #[inline]
    pub fn is_blank(&self, node: NodeId) -> bool {
        self.blank.contains(node)
    }

    /// The IRI, or `_:` and a label that is the same on every run and legal in every syntax.
    #[inline]
    pub fn name(&self, node: NodeId) -> Cow<'_, str> {
        let key = self.key(node);
        let is_legal = |label: &str| label.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
        if !self.is_blank(node) || key.strip_prefix("_:").is_some_and(is_legal) {
            return key.into();
        }
        let mut name = format!("_:anon{}", usize::from(node) - WORDS.len());
        while self.taken.contains(&name) {
            name.push('_');
        }
        name.into()
    }

    /// For a graph that [`Self::part`] has made.
    pub fn value(&self, object: Object) -> Value<'_> {
        match object {
            Object::Node(node) => Value::Node(self.key(node)),
            Object::Literal(index) => Value::Literal(self.literals.get(index)),
            Object::Quoted(index) => Value::Quoted(self, self.quoted[index as usize]),
        }
    }

    pub fn literal(&self, object: Object) -> Option<owl::Literal> {
        let Object::Literal(index) = object else { return None };
        Some(self.literals.get(index).meaning().to_literal(owl::iri))
    }

    pub fn text(&self, object: Object) -> Option<&str> {
        let Object::Literal(index) = object else { return None };
        Some(self.literals.get(index).meaning().text)
    }

    pub fn are_equal(&self, first: Object, second: Object) -> bool {
        match (first, second) {
            (Object::Literal(first), Object::Literal(second)) => {
                self.literal(Object::Literal(first)) == self.literal(Object::Literal(second))
            }
            (Object::Quoted(first), Object::Quoted(second)) => {
                self.are_one(self.quoted[first as usize], self.quoted[second as usize])
            }
            _ => first == second,
        }
    }

    pub fn are_one(&self, first: Triple, second: Triple) -> bool {
        (first.subject, first.predicate) == (second.subject, second.predicate)
            && self.are_equal(first.object, second.object)
    }

    /// A triple, and then the one that each has as its object.
    pub fn with_quoted(&self, triple: Triple) -> impl Iterator<Item = Triple> {
        std::iter::successors(Some(triple), |outer| match outer.object {
            Object::Quoted(index) => Some(self.quoted[index as usize]),
            _ => None,
        })
    }

    /// A triple with local names, for a message.
    pub fn describe(&self, triple: Triple) -> String {
        let short = |node| if self.is_blank(node) { "[]" } else { iri::local_name(self.key(node)) };
        let mut text = String::from("the triple");
        for Triple { subject, predicate, object } in self.with_quoted(triple) {
            text.extend([" ", short(subject), " ", short(predicate), " "]);
            match object {
                Object::Node(node) => text.push_str(short(node)),
                Object::Literal(_) => text.push_str(&format!("{:?}", self.text(object).unwrap_or_default())),
                Object::Quoted(_) => text.push_str("<<("),
            }
        }
        text.push_str(&" )>>".repeat(self.with_quoted(triple).count() - 1));
        crate::error::excerpt(&text, 160)
    }

    /// A graph with only these triples and their terms, in which each key is the node's [name](Self::name).
    pub fn part(&self, triples: impl Iterator<Item = Triple>) -> Self {
        let mut part = Part {
            whole: self,
            nodes: HashMap::default(),
            keys: keys_of_words(),
            literals: Literals::default(),
            quoted: Vec::new(),
        };
        let triples = triples.map(|triple| part.copy(triple)).collect();
        Self { triples, quoted: part.quoted, ..Self::new(part.keys, part.literals) }
    }
}

struct Part<'a> {
    whole: &'a Graph,
    nodes: HashMap<NodeId, NodeId>,
    keys: Texts,
    literals: Literals,
    quoted: Vec<Triple>,
}

impl Part<'_> {
    fn copy(&mut self, triple: Triple) -> Triple {
        let (subject, predicate) = (self.node(triple.subject), self.node(triple.predicate));
        let object = match triple.object {
            Object::Node(node) => Object::Node(self.node(node)),
            Object::Literal(index) => Object::Literal(self.literals.push(self.whole.literals.get(index))),
            Object::Quoted(index) => {
                let inner = self.copy(self.whole.quoted[index as usize]);
                self.quoted.push(inner);
                Object::Quoted(self.quoted.len() as u32 - 1)
            }
        };
        Triple { subject, predicate, object }
    }

    fn node(&mut self, node: NodeId) -> NodeId {
        if node.word().is_some() {
            return node;
        }
        *self.nodes.entry(node).or_insert_with(|| NodeId(self.keys.push([&self.whole.name(node)])))
    }
}
