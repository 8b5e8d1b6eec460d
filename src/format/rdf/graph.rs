//! Triples as integers.

use super::batch::Batch;
use super::vocabulary::{WORDS, Word};
use crate::collections::{Names, id};
use crate::owl::{self, iri};
use std::borrow::Cow;

id! {
    /// An IRI or a blank node. The first are the words of the vocabulary.
    pub(super) NodeId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Object {
    Node(NodeId),
    /// An index of the literals, which are not interned.
    Literal(u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Triple {
    pub subject: NodeId,
    pub predicate: NodeId,
    pub object: Object,
}

/// A literal's text, datatype and language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LiteralParts<'a> {
    pub text: &'a str,
    pub datatype: Option<&'a str>,
    pub language: Option<&'a str>,
}

pub(super) struct Graph {
    pub triples: Vec<Triple>,
    nodes: Names,
    literal_text: String,
    /// The end of each literal's text, and the id of its datatype or of `@` and its language.
    literals: Vec<(usize, u32)>,
    tags: Names,
}

impl From<Word> for NodeId {
    fn from(word: Word) -> Self {
        Self(word as u32)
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
            Self::Literal(_) => None,
        }
    }

    #[inline]
    pub fn word(self) -> Option<Word> {
        self.node()?.word()
    }
}

impl Graph {
    pub fn new() -> Self {
        let mut nodes = Names::default();
        for word in WORDS {
            nodes.intern(word.iri());
        }
        Self { triples: Vec::new(), nodes, literal_text: String::new(), literals: Vec::new(), tags: Names::default() }
    }

    /// Adds the triples of a batch, up to the first that is faulty.
    pub fn add(&mut self, batch: &Batch) -> Result<(), String> {
        let mut pieces = batch.pieces();
        // Triples come in runs about one subject.
        let mut last = None;
        while let (Some(subject), Some(predicate), Some(object), Some(tag)) =
            (pieces.next(), pieces.next(), pieces.next(), pieces.next())
        {
            crate::limits::check_ids(self.triples.len().max(self.nodes.len()))?;
            let node =
                last.filter(|&(key, _)| key == subject).map_or_else(|| self.node(subject), |(_, node)| Ok(node))?;
            last = Some((subject, node));
            let predicate = self.node(predicate)?;
            let object = if tag.is_empty() { Object::Node(self.node(object)?) } else { self.add_literal(object, tag)? };
            self.triples.push(Triple { subject: node, predicate, object });
        }
        Ok(())
    }

    #[inline]
    fn node(&mut self, key: &str) -> Result<NodeId, String> {
        let known = self.nodes.len();
        let node = NodeId(self.nodes.intern(key));
        if self.nodes.len() > known && !key.starts_with("_:") {
            iri::check(key)?;
        }
        Ok(node)
    }

    fn add_literal(&mut self, text: &str, tag: &str) -> Result<Object, String> {
        tag.strip_prefix('@').map_or_else(|| iri::check(tag), owl::check_language)?;
        self.literal_text.push_str(text);
        self.literals.push((self.literal_text.len(), self.tags.intern(tag)));
        Ok(Object::Literal(self.literals.len() as u32 - 1))
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The IRI of a named node. For a blank one, a text that starts with `_:`.
    #[inline]
    pub fn key(&self, node: NodeId) -> &str {
        self.nodes.get(node.0).tail
    }

    #[inline]
    pub fn is_blank(&self, node: NodeId) -> bool {
        self.key(node).starts_with("_:")
    }

    /// The IRI, or `_:` and a label that is the same on every run and legal in every syntax.
    pub fn name(&self, node: NodeId) -> Cow<'_, str> {
        let key = self.key(node);
        if key.strip_prefix("_:").is_none_or(|label| label.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))) {
            return key.into();
        }
        let mut name = format!("_:anon{}", usize::from(node) - WORDS.len());
        while self.nodes.find(&name).is_some() {
            name.push('_');
        }
        name.into()
    }

    #[inline]
    pub fn literal_parts(&self, index: u32) -> LiteralParts<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.literals[before as usize].0);
        let (end, tag) = self.literals[index as usize];
        let tag = self.tags.get(tag).tail;
        let language = tag.strip_prefix('@');
        LiteralParts {
            text: &self.literal_text[start..end],
            datatype: Some(tag).filter(|&tag| language.is_none() && tag != owl::STRING),
            language,
        }
    }

    pub fn literal(&self, object: Object) -> Option<owl::Literal> {
        let Object::Literal(index) = object else { return None };
        let LiteralParts { text, datatype, language } = self.literal_parts(index);
        Some(owl::literal(text, datatype, language))
    }

    pub fn text(&self, object: Object) -> Option<&str> {
        let Object::Literal(index) = object else { return None };
        Some(self.literal_parts(index).text)
    }

    pub fn are_equal(&self, first: Object, second: Object) -> bool {
        match (first, second) {
            (Object::Literal(first), Object::Literal(second)) => {
                self.literal_parts(first) == self.literal_parts(second)
            }
            _ => first == second,
        }
    }

    /// A triple with local names, for a message.
    pub fn describe(&self, triple: Triple) -> String {
        let short = |node| if self.is_blank(node) { "[]" } else { iri::local_name(self.key(node)) };
        let object = triple.object.node().map_or_else(
            || format!("{:?}", self.text(triple.object).unwrap_or_default()),
            |node| short(node).to_owned(),
        );
        crate::error::excerpt(
            &format!("the triple {} {} {object}", short(triple.subject), short(triple.predicate)),
            160,
        )
    }
}

/// An object. Nodes, here and as subjects, are IRIs or `_:label`.
#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Node(&'a str),
    Literal(LiteralParts<'a>),
}
