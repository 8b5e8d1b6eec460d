//! Triples as integers.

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

/// Stands before the id that the parser made up for a blank node without a label.
const UNLABELLED: &str = "_::";

pub(super) struct Graph {
    pub triples: Vec<Triple>,
    nodes: Names,
    literal_text: String,
    /// The end of each literal's text, and the id of its datatype or of `@` and its language.
    literals: Vec<(usize, u32)>,
    tags: Names,
    key: String,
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
        Self {
            triples: Vec::new(),
            nodes,
            literal_text: String::new(),
            literals: Vec::new(),
            tags: Names::default(),
            key: String::new(),
        }
    }

    #[inline]
    pub fn add(&mut self, quad: &oxrdf::Quad) -> Result<(), String> {
        crate::limits::check_ids(self.triples.len().max(self.nodes.len()))?;
        let subject = match &quad.subject {
            oxrdf::NamedOrBlankNode::NamedNode(named) => self.named(named.as_str())?,
            oxrdf::NamedOrBlankNode::BlankNode(blank) => self.blank(blank),
        };
        let predicate = self.named(quad.predicate.as_str())?;
        let object = match &quad.object {
            oxrdf::Term::NamedNode(named) => Object::Node(self.named(named.as_str())?),
            oxrdf::Term::BlankNode(blank) => Object::Node(self.blank(blank)),
            oxrdf::Term::Literal(literal) => self.add_literal(literal)?,
        };
        self.triples.push(Triple { subject, predicate, object });
        Ok(())
    }

    #[inline]
    fn named(&mut self, iri: &str) -> Result<NodeId, String> {
        let known = self.nodes.len();
        let node = NodeId(self.nodes.intern(iri));
        if self.nodes.len() > known {
            iri::check(iri)?;
        }
        Ok(node)
    }

    #[inline]
    fn blank(&mut self, blank: &oxrdf::BlankNode) -> NodeId {
        // The parser's own ids are random 128-bit numbers, and must not reach the output.
        let is_made_up = blank.as_str().len() > 20 && blank.as_ref().unique_id().is_some();
        self.key.clear();
        self.key.extend([if is_made_up { UNLABELLED } else { "_:" }, blank.as_str()]);
        NodeId(self.nodes.intern(&self.key))
    }

    fn add_literal(&mut self, literal: &oxrdf::Literal) -> Result<Object, String> {
        let tag = match literal.language().filter(|tag| !tag.is_empty()) {
            Some(tag) => owl::check_language(tag).map(|()| self.tags.intern(&format!("@{tag}")))?,
            None if literal.language().is_some() => self.tags.intern(owl::STRING),
            None => iri::check(literal.datatype().as_str()).map(|()| self.tags.intern(literal.datatype().as_str()))?,
        };
        self.literal_text.push_str(literal.value());
        self.literals.push((self.literal_text.len(), tag));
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
