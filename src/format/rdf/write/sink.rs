//! Where triples go, whatever the syntax.

use super::super::graph::Value;
use super::notation::{Damage, Joint, Notation, Predicate, Shape, Spelled};
use crate::format::{ENCODED_IRIS, Losses};
use crate::owl::iri;
use foldhash::HashMap;
use std::borrow::Cow;
use std::io::{self, Write};
use std::rc::Rc;

/// Text is handed on in pieces this long, which the buffers further on do not copy again.
const PIECE_LENGTH: usize = 1 << 20;

pub(super) struct Sink<'a, N> {
    notation: N,
    out: &'a mut dyn Write,
    text: String,
    /// No label of the ontology starts with this.
    fresh: String,
    /// That of the latest triple, as it is spelled.
    subject: String,
    predicates: HashMap<String, Rc<Predicate>>,
    scratch: [Spelled; 2],
    damage: Damage,
    pub losses: Losses,
}

impl<'a, N: Notation> Sink<'a, N> {
    pub fn new(notation: N, fresh: String, out: &'a mut dyn Write) -> Self {
        let mut text = String::new();
        notation.start(&mut text);
        Self {
            notation,
            out,
            text,
            fresh,
            subject: String::new(),
            predicates: HashMap::default(),
            scratch: Default::default(),
            damage: Damage::default(),
            losses: Losses::default(),
        }
    }

    pub fn triple(&mut self, subject: &str, predicate: &str, object: Value) -> io::Result<()> {
        let [mut first, mut last] = std::mem::take(&mut self.scratch);
        self.spell_subject(subject, &mut first);
        self.spell_object(object, &mut last)?;
        let predicate = self.predicate(predicate)?;
        self.put(&first, &predicate, &last)?;
        self.scratch = [first, last];
        Ok(())
    }

    #[inline]
    pub fn put(&mut self, subject: &Spelled, predicate: &Predicate, object: &Spelled) -> io::Result<()> {
        let mut joint = Joint::SameSubject;
        if self.notation.repeats_subject() || subject.text != self.subject {
            joint = if self.subject.is_empty() { Joint::First } else { Joint::NewSubject };
            self.subject.clone_from(&subject.text);
            self.damage.add(subject.damage);
        }
        self.damage.add(predicate.spelled.damage);
        self.damage.add(object.damage);
        self.notation.triple(joint, subject, predicate, object, &mut self.text);
        if self.text.len() >= PIECE_LENGTH {
            self.out.write_all(self.text.as_bytes())?;
            self.text.clear();
        }
        Ok(())
    }

    #[inline]
    pub fn spell_subject(&self, node: &str, out: &mut Spelled) {
        out.clear();
        self.notation.subject(&self.legal(node), out);
    }

    pub fn predicate(&mut self, iri: &str) -> io::Result<Rc<Predicate>> {
        if let Some(known) = self.predicates.get(iri) {
            return Ok(known.clone());
        }
        let predicate = Rc::new(Predicate { iri: iri.to_owned(), ..self.notation.predicate(iri)? });
        self.predicates.insert(iri.to_owned(), predicate.clone());
        Ok(predicate)
    }

    #[inline]
    pub fn spell_node(&self, node: &str, out: &mut Spelled) {
        out.clear();
        self.notation.node(&self.legal(node), out);
    }

    pub fn spell_object(&mut self, object: Value, out: &mut Spelled) -> io::Result<()> {
        out.clear();
        match object {
            Value::Node(node) => self.spell_node(node, out),
            Value::Literal(literal) => {
                out.shape = Shape::Literal;
                self.notation.literal(literal, out);
            }
            Value::Quoted(graph, triple) => {
                let [mut subject, mut object] = <[Spelled; 2]>::default();
                self.spell_subject(graph.key(triple.subject), &mut subject);
                self.spell_object(graph.value(triple.object), &mut object)?;
                let predicate = self.predicate(graph.key(triple.predicate))?;
                out.shape = Shape::Quoted;
                for part in [&subject, &predicate.spelled, &object] {
                    out.damage.add(part.damage);
                }
                self.notation.quoted(&subject, &predicate, &object, out);
            }
        }
        Ok(())
    }

    /// Replaces a label that some syntax would not take.
    #[inline]
    fn legal<'n>(&self, name: &'n str) -> Cow<'n, str> {
        match name.strip_prefix("_:").filter(|label| !iri::is_plain_word(label)) {
            Some(label) => {
                let encoded = iri::percent_encode(label, |c| c.is_ascii_alphanumeric());
                format!("_:{}-{}", self.fresh, encoded.replace('%', "_")).into()
            }
            None => name.into(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.subject.is_empty() && self.text.is_empty()
    }

    pub fn finish(mut self) -> io::Result<Losses> {
        self.notation.end(self.subject.is_empty(), &mut self.text);
        self.out.write_all(self.text.as_bytes())?;
        self.losses.add(ENCODED_IRIS, self.damage.encoded_iris);
        self.losses
            .add("literals with control characters, which are written as U+FFFD", self.damage.control_characters);
        self.losses.add("triples with a triple term of RDF 1.2", self.damage.triple_terms);
        self.losses.add("base directions of literals", self.damage.directions);
        Ok(self.losses)
    }
}
