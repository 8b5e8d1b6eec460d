//! Parsed triples as plain text, on their way from the parser's thread to the graph's.

use crate::owl;
use oxrdf::{BlankNode, NamedOrBlankNode, Quad, Term};

/// Four pieces for each triple: its subject, predicate and object, and then a literal's datatype,
/// or `@` and its language, or nothing for a node.
#[derive(Default)]
pub(super) struct Batch {
    text: String,
    ends: Vec<usize>,
}

impl Batch {
    pub fn is_full(&self) -> bool {
        self.text.len() > 1 << 17
    }

    pub fn pieces(&self) -> impl Iterator<Item = &str> {
        self.ends.iter().scan(0, |start, &end| Some(&self.text[std::mem::replace(start, end)..end]))
    }

    pub fn push(&mut self, quad: &Quad) {
        match &quad.subject {
            NamedOrBlankNode::NamedNode(named) => self.named(named.as_str()),
            NamedOrBlankNode::BlankNode(blank) => self.blank(blank),
        }
        self.named(quad.predicate.as_str());
        match &quad.object {
            Term::NamedNode(named) => self.named(named.as_str()),
            Term::BlankNode(blank) => self.blank(blank),
            Term::Literal(literal) => {
                self.piece("", literal.value());
                return match literal.language() {
                    Some("") => self.named(owl::STRING),
                    Some(tag) => self.piece("@", tag),
                    None => self.named(literal.datatype().as_str()),
                };
            }
        }
        self.piece("", "");
    }

    /// An IRI that would pass for something else is made one that the graph refuses.
    fn named(&mut self, iri: &str) {
        self.piece(if iri.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "<" }, iri);
    }

    /// The parser's own ids are random 128-bit numbers, which must not reach the output. A second
    /// colon makes them illegal labels, and those are replaced.
    fn blank(&mut self, blank: &BlankNode) {
        let is_made_up = blank.as_str().len() > 20 && blank.as_ref().unique_id().is_some();
        self.piece(if is_made_up { "_::" } else { "_:" }, blank.as_str());
    }

    fn piece(&mut self, mark: &str, text: &str) {
        self.text.push_str(mark);
        self.text.push_str(text);
        self.ends.push(self.text.len());
    }
}
