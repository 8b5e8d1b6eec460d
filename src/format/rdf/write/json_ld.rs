//! Triples as JSON-LD without a context: an array with one node object for each triple.

use super::super::texts::{self, LiteralParts};
use super::notation::{Joint, Notation, Predicate, Shape, Spelled, push};
use super::turtle::push_quoted;
use crate::owl;
use std::io;

pub(super) struct JsonLd;

impl Notation for JsonLd {
    fn start(&self, out: &mut String) {
        out.push_str("{\"@graph\": [");
    }

    /// A legal IRI needs no escapes.
    fn subject(&self, node: &str, out: &mut Spelled) {
        out.text.push('"');
        out.push_legal_iri(node);
        out.text.push('"');
    }

    fn predicate(&self, iri: &str) -> io::Result<Predicate> {
        let mut spelled = Spelled::default();
        self.subject(iri, &mut spelled);
        Ok(Predicate { spelled, ..Predicate::default() })
    }

    fn node(&self, node: &str, out: &mut Spelled) {
        self.subject(node, out);
    }

    fn literal(&self, LiteralParts { text, datatype, language }: LiteralParts, out: &mut Spelled) {
        out.push(&["{\"@value\": "]);
        push_quoted(text, &mut out.text);
        if let Some((language, direction)) = language.map(texts::split_direction) {
            out.push(&[", \"@language\": \"", language, "\""]);
            out.damage.directions += usize::from(direction.is_some());
        } else if let Some(datatype) = datatype {
            out.push(&[", \"@type\": "]);
            self.subject(datatype, out);
        }
        out.text.push('}');
    }

    /// JSON-LD 1.1 has no triple terms. It takes `null` for no value.
    fn quoted(&self, _: &Spelled, _: &Predicate, _: &Spelled, out: &mut Spelled) {
        out.push(&["null"]);
        out.damage.triple_terms = 1;
    }

    fn repeats_subject(&self) -> bool {
        true
    }

    fn triple(&self, joint: Joint, subject: &Spelled, predicate: &Predicate, object: &Spelled, out: &mut String) {
        push(out, &[if joint == Joint::First { "" } else { "," }, "\n  {\"@id\": ", &subject.text, ", "]);
        match object.shape {
            Shape::Node if predicate.iri == owl::TYPE => push(out, &["\"@type\": ", &object.text, "}"]),
            Shape::Node => push(out, &[&predicate.spelled.text, ": {\"@id\": ", &object.text, "}}"]),
            _ => push(out, &[&predicate.spelled.text, ": ", &object.text, "}"]),
        }
    }

    fn end(&self, _: bool, out: &mut String) {
        out.push_str("\n]}\n");
    }
}
