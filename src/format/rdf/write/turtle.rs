//! Triples as Turtle or N-Triples. docs/rdf.md has the measured reason why oxttl does not write them.

use super::super::texts::LiteralParts;
use super::notation::{Joint, Notation, Predicate, Spelled, push};
use crate::owl::{self, iri};
use std::io;

pub(super) struct Turtle {
    /// `None` for N-Triples, which abbreviates nothing.
    pub prefixes: Option<Vec<(String, String)>>,
}

impl Notation for Turtle {
    fn start(&self, out: &mut String) {
        for (name, namespace) in self.prefixes.iter().flatten() {
            push(out, &["@prefix ", name, ": <", namespace, "> .\n"]);
        }
    }

    fn subject(&self, node: &str, out: &mut Spelled) {
        self.node(node, out);
    }

    fn predicate(&self, iri: &str) -> io::Result<Predicate> {
        let mut spelled = Spelled::default();
        spelled.text.push(' ');
        if self.prefixes.is_some() && iri == owl::TYPE {
            spelled.text.push('a');
        } else {
            self.node(iri, &mut spelled);
        }
        spelled.text.push(' ');
        Ok(Predicate { spelled, ..Predicate::default() })
    }

    fn node(&self, node: &str, out: &mut Spelled) {
        if node.starts_with("_:") {
            return out.push(&[node]);
        }
        for (name, namespace) in self.prefixes.iter().flatten() {
            // Namespaces start alike, so their last byte tells them apart soonest.
            let may_fit = node.as_bytes().get(namespace.len() - 1) == namespace.as_bytes().last();
            if may_fit && let Some(local) = node.strip_prefix(namespace).filter(|local| iri::is_plain_word(local)) {
                return out.push(&[name, ":", local]);
            }
        }
        out.text.push('<');
        out.push_legal_iri(node);
        out.text.push('>');
    }

    fn literal(&self, LiteralParts { text, datatype, language }: LiteralParts, out: &mut Spelled) {
        push_quoted(text, &mut out.text);
        if let Some(tag) = language {
            out.push(&["@", tag]);
        } else if let Some(datatype) = datatype {
            out.push(&["^^"]);
            self.node(datatype, out);
        }
    }

    fn quoted(&self, subject: &Spelled, predicate: &Predicate, object: &Spelled, out: &mut Spelled) {
        out.push(&["<<( ", &subject.text, &predicate.spelled.text, &object.text, " )>>"]);
    }

    fn repeats_subject(&self) -> bool {
        self.prefixes.is_none()
    }

    fn triple(&self, joint: Joint, subject: &Spelled, predicate: &Predicate, object: &Spelled, out: &mut String) {
        match joint {
            Joint::First => out.push_str(&subject.text),
            Joint::NewSubject => push(out, &[" .\n", &subject.text]),
            Joint::SameSubject => out.push_str(" ;\n   "),
        }
        push(out, &[&predicate.spelled.text, &object.text]);
    }

    fn end(&self, is_empty: bool, out: &mut String) {
        if !is_empty {
            out.push_str(" .\n");
        }
    }
}

/// As a string of Turtle, which is also one of JSON.
pub(super) fn push_quoted(mut text: &str, out: &mut String) {
    out.push('"');
    while let Some(at) = text.bytes().position(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
        out.push_str(&text[..at]);
        match text.as_bytes()[at] {
            b'\n' => out.push_str("\\n"),
            b'"' | b'\\' => push(out, &["\\", &text[at..=at]]),
            control => out.push_str(&format!("\\u{control:04X}")),
        }
        text = &text[at + 1..];
    }
    push(out, &[text, "\""]);
}
