//! Triples as RDF/XML.
//!
//! oxrdfio's writer makes an element of a class whose IRI ends in no XML name, and leaves carriage
//! returns raw.

use super::graph::{LiteralParts, Value};
use crate::format::Losses;
use crate::owl::RDF;
use crate::xml;
use foldhash::HashMap;
use std::io::{self, Write};

pub(super) struct XmlWriter<'a> {
    out: &'a mut dyn Write,
    prefixes: Vec<(String, String)>,
    /// For each predicate: its element's name, and the declaration that the name needs, if any.
    elements: HashMap<String, (String, String)>,
    subject: String,
    text: String,
}

impl<'a> XmlWriter<'a> {
    pub fn new(mut prefixes: Vec<(String, String)>, out: &'a mut dyn Write) -> io::Result<Self> {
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

    pub fn triple(&mut self, subject: &str, predicate: &str, object: Value, losses: &mut Losses) -> io::Result<()> {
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

    pub fn finish(self) -> io::Result<()> {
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
