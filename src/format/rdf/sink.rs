//! Where triples go: Turtle and N-Triples through oxrdfio, RDF/XML through our own few lines.
//!
//! oxrdfio's RDF/XML writer makes an element of a class whose IRI ends in no XML name, and leaves
//! carriage returns raw.

use super::Syntax;
use super::graph::LiteralParts;
use crate::format::{ENCODED_IRIS, Losses};
use crate::owl::{RDF, iri};
use crate::xml;
use foldhash::HashMap;
use oxrdf::{BlankNodeRef, LiteralRef, NamedNodeRef, NamedOrBlankNodeRef, TermRef, TripleRef};
use oxrdfio::{RdfFormat, RdfSerializer, WriterQuadSerializer};
use std::borrow::Cow;
use std::io::{self, Write};

/// An object. Nodes, here and as subjects, are IRIs or `_:label`.
#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Node(&'a str),
    Literal(LiteralParts<'a>),
}

pub(super) struct Sink<'a> {
    writer: Writer<'a>,
    /// No label of the ontology starts with this.
    fresh: String,
    pub losses: Losses,
}

enum Writer<'a> {
    Text(Box<WriterQuadSerializer<&'a mut dyn Write>>),
    Xml(XmlWriter<'a>),
}

impl<'a> Sink<'a> {
    pub fn new(
        syntax: Syntax,
        prefixes: Vec<(String, String)>,
        fresh: String,
        out: &'a mut dyn Write,
    ) -> io::Result<Self> {
        let writer = if syntax == Syntax::Xml {
            Writer::Xml(XmlWriter::new(prefixes, out)?)
        } else {
            let mut serializer = RdfSerializer::from_format(if syntax == Syntax::Turtle {
                RdfFormat::Turtle
            } else {
                RdfFormat::NTriples
            });
            for (name, namespace) in prefixes {
                serializer = serializer.with_prefix(name, namespace).map_err(io::Error::other)?;
            }
            Writer::Text(Box::new(serializer.for_writer(out)))
        };
        Ok(Self { writer, fresh, losses: Losses::default() })
    }

    pub fn triple(&mut self, subject: &str, predicate: &str, object: Value) -> io::Result<()> {
        let subject = self.legal(subject);
        let predicate = self.legal(predicate);
        let (node, datatype);
        let object = match object {
            Value::Node(name) => {
                node = self.legal(name);
                Value::Node(&node)
            }
            Value::Literal(parts) => {
                datatype = parts.datatype.map(|datatype| self.legal(datatype));
                Value::Literal(LiteralParts { datatype: datatype.as_deref(), ..parts })
            }
        };
        match &mut self.writer {
            Writer::Xml(writer) => writer.triple(&subject, &predicate, object, &mut self.losses),
            Writer::Text(writer) => writer.serialize_triple(TripleRef::new(
                as_node(&subject),
                NamedNodeRef::new_unchecked(&predicate),
                as_term(object),
            )),
        }
    }

    #[inline]
    fn legal<'n>(&mut self, name: &'n str) -> Cow<'n, str> {
        match name.strip_prefix("_:") {
            Some(label) if iri::is_plain_word(label) => name.into(),
            Some(label) => format!(
                "_:{}-{}",
                self.fresh,
                iri::percent_encode(label, |c| c.is_ascii_alphanumeric()).replace('%', "_")
            )
            .into(),
            None if matches!(self.writer, Writer::Xml(_)) => name.into(),
            None => {
                let legal = iri::bracketable(name);
                if matches!(legal, Cow::Owned(_)) {
                    self.losses.add(ENCODED_IRIS, 1);
                }
                legal
            }
        }
    }

    pub fn finish(self) -> io::Result<Losses> {
        match self.writer {
            Writer::Text(writer) => writer.finish().map(drop),
            Writer::Xml(writer) => writer.finish(),
        }
        .map(|()| self.losses)
    }
}

fn as_node(name: &str) -> NamedOrBlankNodeRef<'_> {
    name.strip_prefix("_:")
        .map_or_else(|| NamedNodeRef::new_unchecked(name).into(), |label| BlankNodeRef::new_unchecked(label).into())
}

fn as_term(value: Value<'_>) -> TermRef<'_> {
    match value {
        Value::Node(name) => as_node(name).into(),
        Value::Literal(LiteralParts { text, language: Some(tag), .. }) => {
            LiteralRef::new_language_tagged_literal_unchecked(text, tag).into()
        }
        Value::Literal(LiteralParts { text, datatype: Some(datatype), .. }) => {
            LiteralRef::new_typed_literal(text, NamedNodeRef::new_unchecked(datatype)).into()
        }
        Value::Literal(LiteralParts { text, .. }) => LiteralRef::new_simple_literal(text).into(),
    }
}

struct XmlWriter<'a> {
    out: &'a mut dyn Write,
    prefixes: Vec<(String, String)>,
    /// For each predicate: its element's name, and the declaration that the name needs, if any.
    elements: HashMap<String, (String, String)>,
    subject: String,
    text: String,
}

impl<'a> XmlWriter<'a> {
    fn new(mut prefixes: Vec<(String, String)>, out: &'a mut dyn Write) -> io::Result<Self> {
        prefixes.retain(|(_, namespace)| {
            !["http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/"].contains(&namespace.as_str())
        });
        out.write_all(b"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF")?;
        for (name, namespace) in &prefixes {
            write!(out, "\n    xmlns{}{name}=\"{}\"", if name.is_empty() { "" } else { ":" }, xml::escape(namespace))?;
        }
        out.write_all(b">\n")?;
        Ok(Self { out, prefixes, elements: HashMap::default(), subject: String::new(), text: String::new() })
    }

    fn triple(&mut self, subject: &str, predicate: &str, object: Value, losses: &mut Losses) -> io::Result<()> {
        self.text.clear();
        if subject != self.subject {
            self.text.push_str(if self.subject.is_empty() {
                "  <rdf:Description"
            } else {
                "  </rdf:Description>\n  <rdf:Description"
            });
            push_node(&mut self.text, " rdf:about=\"", subject);
            self.text.push_str(">\n");
            subject.clone_into(&mut self.subject);
        }
        if !self.elements.contains_key(predicate) {
            self.elements.insert(predicate.to_owned(), self.element(predicate)?);
        }
        let (name, declaration) = &self.elements[predicate];
        self.text.extend(["    <", name, declaration]);
        match object {
            Value::Node(node) => {
                push_node(&mut self.text, " rdf:resource=\"", node);
                self.text.push_str("/>\n");
            }
            Value::Literal(LiteralParts { text, datatype, language }) => {
                if let Some((key, value)) =
                    language.map(|tag| (" xml:lang=\"", tag)).or(datatype.map(|iri| (" rdf:datatype=\"", iri)))
                {
                    self.text.extend([key, &xml::escape(value), "\""]);
                }
                if !text.chars().all(xml::can_hold) {
                    losses.add("literals with control characters, which are written as U+FFFD", 1);
                }
                self.text.extend([">", &xml::escape(text), "</", name, ">\n"]);
            }
        }
        self.out.write_all(self.text.as_bytes())
    }

    fn element(&self, predicate: &str) -> io::Result<(String, String)> {
        const RESERVED: [&str; 9] =
            ["RDF", "Description", "ID", "about", "parseType", "resource", "nodeID", "datatype", "li"];
        let split =
            xml::split_name(predicate).filter(|&(namespace, local)| namespace != RDF || !RESERVED.contains(&local));
        let (namespace, local) = split.ok_or_else(|| io::Error::other(format!("RDF/XML cannot write the property <{predicate}>, which does not end in an XML name; choose another format")))?;
        Ok(match self.prefixes.iter().find(|(_, declared)| declared == namespace) {
            Some((prefix, _)) if prefix.is_empty() => (local.to_owned(), String::new()),
            Some((prefix, _)) => (format!("{prefix}:{local}"), String::new()),
            None => (local.to_owned(), format!(" xmlns=\"{}\"", xml::escape(namespace))),
        })
    }

    fn finish(self) -> io::Result<()> {
        self.out.write_all(if self.subject.is_empty() {
            b"</rdf:RDF>\n"
        } else {
            b"  </rdf:Description>\n</rdf:RDF>\n"
        })
    }
}

fn push_node(text: &mut String, attribute: &str, node: &str) {
    match node.strip_prefix("_:") {
        Some(label) => text.extend([" rdf:nodeID=\"", label, "\""]),
        None => text.extend([attribute, &xml::escape(node), "\""]),
    }
}
