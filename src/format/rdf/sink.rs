//! Where triples go, whatever the syntax.

use super::Syntax;
use super::graph::Value;
use super::turtle_writer::TurtleWriter;
use super::xml_writer::XmlWriter;
use crate::format::Losses;
use crate::owl::iri;
use std::borrow::Cow;
use std::io::{self, Write};

pub(super) struct Sink<'a> {
    writer: Serializer<'a>,
    /// No label of the ontology starts with this.
    fresh: String,
    pub losses: Losses,
}

enum Serializer<'a> {
    Turtle(TurtleWriter<'a>),
    Xml(XmlWriter<'a>),
}

impl<'a> Sink<'a> {
    pub fn new(
        syntax: Syntax,
        prefixes: Vec<(String, String)>,
        fresh: String,
        out: &'a mut dyn Write,
    ) -> io::Result<Self> {
        let writer = match syntax {
            Syntax::Xml => Serializer::Xml(XmlWriter::new(prefixes, out)?),
            Syntax::Turtle | Syntax::NTriples => Serializer::Turtle(TurtleWriter::new(syntax, prefixes, out)?),
        };
        Ok(Self { writer, fresh, losses: Losses::default() })
    }

    pub fn triple(&mut self, subject: &str, predicate: &str, object: Value) -> io::Result<()> {
        let (subject, node) =
            (self.legal(subject), if let Value::Node(name) = object { Some(self.legal(name)) } else { None });
        let object = node.as_deref().map_or(object, Value::Node);
        match &mut self.writer {
            Serializer::Xml(writer) => writer.triple(&subject, predicate, object, &mut self.losses),
            Serializer::Turtle(writer) => writer.triple(&subject, predicate, object, &mut self.losses),
        }
    }

    /// Replaces a label that some syntax would not take.
    #[inline]
    fn legal<'n>(&self, name: &'n str) -> Cow<'n, str> {
        match name.strip_prefix("_:").filter(|label| !iri::is_plain_word(label)) {
            Some(label) => format!(
                "_:{}-{}",
                self.fresh,
                iri::percent_encode(label, |c| c.is_ascii_alphanumeric()).replace('%', "_")
            )
            .into(),
            None => name.into(),
        }
    }

    pub fn finish(self) -> io::Result<Losses> {
        match self.writer {
            Serializer::Turtle(writer) => writer.finish()?,
            Serializer::Xml(writer) => writer.finish()?,
        }
        Ok(self.losses)
    }
}
