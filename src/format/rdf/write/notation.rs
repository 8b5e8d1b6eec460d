//! What a syntax has to supply. Terms are spelled apart from triples, so that one spelling serves many.

use super::super::texts::LiteralParts;
use super::super::xml_literal::Markup;
use std::io;

/// A term as one syntax spells it in one position.
#[derive(Clone, Default)]
pub(super) struct Spelled {
    pub text: String,
    pub shape: Shape,
    pub damage: Damage,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Shape {
    #[default]
    Node,
    Literal,
    /// An XML literal that is written as markup.
    Markup(Markup),
    /// A triple term.
    Quoted,
}

/// What had to be changed or left out.
#[derive(Clone, Copy, Default)]
pub(super) struct Damage {
    pub encoded_iris: usize,
    pub control_characters: usize,
    pub triple_terms: usize,
    pub directions: usize,
}

#[derive(Default)]
pub(super) struct Predicate {
    pub iri: String,
    pub spelled: Spelled,
    /// What follows an object that is no node.
    pub closing: String,
}

/// How a triple follows on the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Joint {
    First,
    NewSubject,
    SameSubject,
}

/// Nodes are IRIs, or `_:` and a legal label. Each `out` that is a term is empty at first.
pub(super) trait Notation {
    fn start(&self, out: &mut String);

    fn subject(&self, node: &str, out: &mut Spelled);

    fn predicate(&self, iri: &str) -> io::Result<Predicate>;

    fn node(&self, node: &str, out: &mut Spelled);

    fn literal(&self, literal: LiteralParts, out: &mut Spelled);

    fn quoted(&self, subject: &Spelled, predicate: &Predicate, object: &Spelled, out: &mut Spelled);

    /// Whether a subject is written again for each of its triples.
    fn repeats_subject(&self) -> bool;

    fn triple(&self, joint: Joint, subject: &Spelled, predicate: &Predicate, object: &Spelled, out: &mut String);

    fn end(&self, is_empty: bool, out: &mut String);
}

impl Spelled {
    #[inline]
    pub fn clear(&mut self) {
        self.text.clear();
        (self.shape, self.damage) = Default::default();
    }

    #[inline]
    pub fn push(&mut self, pieces: &[&str]) {
        push(&mut self.text, pieces);
    }

    /// Appends an IRI, with the characters that no IRI may have percent-encoded.
    #[inline]
    pub fn push_legal_iri(&mut self, iri: &str) {
        let legal = crate::owl::iri::bracketable(iri);
        self.damage.encoded_iris += usize::from(legal.len() != iri.len());
        self.text.push_str(&legal);
    }
}

impl Damage {
    #[inline]
    pub fn add(&mut self, other: Self) {
        self.encoded_iris += other.encoded_iris;
        self.control_characters += other.control_characters;
        self.triple_terms += other.triple_terms;
        self.directions += other.directions;
    }
}

#[inline]
pub(super) fn push(out: &mut String, pieces: &[&str]) {
    for piece in pieces {
        out.push_str(piece);
    }
}
