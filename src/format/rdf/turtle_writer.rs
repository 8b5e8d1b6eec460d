//! Triples as Turtle or N-Triples.
//!
//! oxrdfio's writer takes about half as long as its parser, which is more than a whole run can spare.

use super::Syntax;
use super::graph::{LiteralParts, Value};
use crate::format::{ENCODED_IRIS, Losses};
use crate::owl::{self, iri};
use std::borrow::Cow;
use std::io::{self, Write};

pub(super) struct TurtleWriter<'a> {
    out: &'a mut dyn Write,
    /// `None` for N-Triples, which abbreviates nothing.
    prefixes: Option<Vec<(String, String)>>,
    /// The subject of the statement that is still open, if any.
    subject: String,
    text: String,
}

impl<'a> TurtleWriter<'a> {
    pub fn new(syntax: Syntax, prefixes: Vec<(String, String)>, out: &'a mut dyn Write) -> io::Result<Self> {
        let prefixes = (syntax == Syntax::Turtle).then_some(prefixes);
        prefixes.iter().flatten().try_for_each(|(name, namespace)| writeln!(out, "@prefix {name}: <{namespace}> ."))?;
        Ok(Self { out, prefixes, subject: String::new(), text: String::new() })
    }

    pub fn triple(&mut self, subject: &str, predicate: &str, object: Value, losses: &mut Losses) -> io::Result<()> {
        self.text.clear();
        let is_turtle = self.prefixes.is_some();
        if is_turtle && subject == self.subject {
            self.text.push_str(" ;\n    ");
        } else {
            self.text.push_str(if self.subject.is_empty() { "" } else { " .\n" });
            self.node(subject, losses);
            self.text.push(' ');
            subject.clone_into(&mut self.subject);
        }
        if is_turtle && predicate == owl::TYPE {
            self.text.push('a')
        } else {
            self.node(predicate, losses)
        }
        self.text.push(' ');
        match object {
            Value::Node(node) => self.node(node, losses),
            Value::Literal(LiteralParts { text, datatype, language }) => {
                self.quoted(text);
                if let Some(tag) = language {
                    self.text.extend(["@", tag]);
                } else if let Some(datatype) = datatype {
                    self.text.push_str("^^");
                    self.node(datatype, losses);
                }
            }
        }
        self.out.write_all(self.text.as_bytes())
    }

    fn node(&mut self, node: &str, losses: &mut Losses) {
        if node.starts_with("_:") {
            return self.text.push_str(node);
        }
        let mut abbreviations =
            self.prefixes.iter().flatten().filter_map(|(name, namespace)| Some((name, node.strip_prefix(namespace)?)));
        if let Some((name, local)) = abbreviations.find(|(_, local)| iri::is_plain_word(local)) {
            return self.text.extend([name, ":", local]);
        }
        let legal = iri::bracketable(node);
        if matches!(legal, Cow::Owned(_)) {
            losses.add(ENCODED_IRIS, 1);
        }
        self.text.extend(["<", &legal, ">"]);
    }

    fn quoted(&mut self, mut text: &str) {
        self.text.push('"');
        while let Some(at) = text.bytes().position(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
            self.text.push_str(&text[..at]);
            match text.as_bytes()[at] {
                b'\n' => self.text.push_str("\\n"),
                b'"' | b'\\' => self.text.extend(["\\", &text[at..=at]]),
                control => self.text.push_str(&format!("\\u{control:04X}")),
            }
            text = &text[at + 1..];
        }
        self.text.extend([text, "\""]);
    }

    pub fn finish(self) -> io::Result<()> {
        self.out.write_all(if self.subject.is_empty() { b"" } else { b" .\n" })
    }
}
