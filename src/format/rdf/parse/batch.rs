//! The triples of one piece of a file, with terms that are numbered for this piece alone.

use super::super::graph::{self, NodeId, Object, Triple};
use super::super::texts::{LiteralParts, Literals, Texts};
use crate::collections::Names;
use crate::error::Fault;
use crate::owl::{self, iri};

pub(super) struct Batch {
    pub triples: Vec<Triple>,
    /// For each triple, an offset on the line that completes it.
    pub places: Vec<usize>,
    pub quoted: Vec<Triple>,
    /// One node may have several numbers, one for each of its spellings.
    pub keys: Texts,
    pub literals: Literals,
    /// The name of the first named graph.
    pub graph: Option<NodeId>,
    /// The first thing that was passed over.
    pub skipped: Option<Fault>,
    datatypes: Vec<(&'static str, NodeId)>,
    markup: Names,
    literal_of_markup: Vec<u32>,
}

/// The room that saves a table of spellings from growing, in a piece of a text with `length` bytes left.
pub(super) fn expected_nodes(length: usize) -> usize {
    (length / 150).min(3_500)
}

impl Batch {
    pub fn new() -> Self {
        Self {
            triples: Vec::new(),
            places: Vec::new(),
            quoted: Vec::new(),
            keys: graph::keys_of_words(),
            literals: Literals::default(),
            graph: None,
            skipped: None,
            datatypes: Vec::new(),
            markup: Names::default(),
            literal_of_markup: Vec::new(),
        }
    }

    #[inline]
    pub fn push(&mut self, subject: NodeId, predicate: impl Into<NodeId>, object: impl Into<Object>, place: usize) {
        self.triples.push(Triple { subject, predicate: predicate.into(), object: object.into() });
        self.places.push(place);
    }

    /// The node whose IRI consists of two pieces. The check is lenient, because real ontologies have spaces in IRIs.
    #[inline]
    pub fn named(&mut self, start: &str, end: &str, place: usize) -> Result<NodeId, Fault> {
        let node = self.keys.push([start, end]);
        iri::check(self.keys.get(node)).map_err(|cause| Fault::new(place, cause))?;
        Ok(NodeId(node))
    }

    #[inline]
    pub fn labelled(&mut self, label: &str) -> NodeId {
        NodeId(self.keys.push(["_:", label]))
    }

    #[inline]
    pub fn blank(&mut self) -> NodeId {
        NodeId(self.keys.push([""]))
    }

    /// One of the few datatypes that a syntax implies. Their local names are distinct.
    pub fn built_in_datatype(&mut self, namespace: &str, name: &'static str) -> NodeId {
        if let Some(&(_, node)) = self.datatypes.iter().find(|(known, _)| *known == name) {
            return node;
        }
        let node = NodeId(self.keys.push([namespace, name]));
        self.datatypes.push((name, node));
        node
    }

    /// `datatype` is a named node. `language` is in lower case, and has been checked.
    #[inline]
    pub fn literal(&mut self, text: &str, datatype: Option<NodeId>, language: Option<&str>) -> Object {
        let datatype = datatype.map(|node| self.keys.get(node.0)).filter(|&datatype| datatype != owl::STRING);
        let literal = LiteralParts { text, datatype, language };
        if !text.starts_with('<') {
            return Object::Literal(self.literals.push(literal));
        }
        // The labels that state degrees are long, and few of them are distinct.
        let markup = self.markup.intern(text) as usize;
        if markup == self.literal_of_markup.len() {
            self.literal_of_markup.push(self.literals.push(literal));
        } else if self.literals.get(self.literal_of_markup[markup]) != literal {
            self.literal_of_markup[markup] = self.literals.push(literal);
        }
        Object::Literal(self.literal_of_markup[markup])
    }

    pub fn quote(&mut self, triple: Triple) -> Object {
        self.quoted.push(triple);
        Object::Quoted(self.quoted.len() as u32 - 1)
    }
}
