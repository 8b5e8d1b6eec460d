//! Triples as RDF/XML.
//!
//! oxrdfio's writer makes an element of a class whose IRI ends in no XML name, and leaves carriage
//! returns raw.

use super::super::parse::ITS;
use super::super::texts::{self, LiteralParts};
use super::super::xml_literal::{self, Markup, VERBATIM};
use super::notation::{Joint, Notation, Predicate, Shape, Spelled, push};
use crate::owl::RDF;
use crate::xml;
use std::io;

pub(super) struct RdfXml {
    prefixes: Vec<(String, String)>,
}

impl RdfXml {
    pub fn new(mut prefixes: Vec<(String, String)>) -> Self {
        prefixes.retain(|(_, namespace)| {
            !["http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/"].contains(&namespace.as_str())
        });
        Self { prefixes }
    }

    /// Markup in a literal must not inherit a default namespace, so its element needs a prefix.
    fn push_markup(&self, predicate: &Predicate, object: &Spelled, out: &mut String) {
        let (namespace, local) = xml::split_name(&predicate.iri).unwrap_or_default();
        let declared = self.prefixes.iter().find(|(prefix, it)| !prefix.is_empty() && it == namespace);
        let prefix = declared.map_or("p", |(prefix, _)| prefix);
        push(out, &["    <", prefix, ":", local]);
        if declared.is_none() {
            push(out, &[" xmlns:p=\"", &xml::escape(namespace), "\""]);
        }
        if object.shape == Shape::Markup(Markup::Verbatim) {
            push(out, &[" xmlns:", VERBATIM.0, "=\"", VERBATIM.1, "\""]);
        }
        if object.text.contains('<') {
            out.push_str(" xmlns=\"\"");
        }
        push(out, &[" rdf:parseType=\"Literal\">", &object.text, "</", prefix, ":", local, ">\n"]);
    }

    #[inline]
    fn push_property(&self, predicate: &Predicate, object: &Spelled, out: &mut String) {
        match object.shape {
            Shape::Node => push(out, &[&predicate.spelled.text, &object.text]),
            Shape::Markup(_) => self.push_markup(predicate, object, out),
            Shape::Literal | Shape::Quoted => push(out, &[&predicate.spelled.text, &object.text, &predicate.closing]),
        }
    }
}

impl Notation for RdfXml {
    fn start(&self, out: &mut String) {
        out.push_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF");
        for (name, namespace) in &self.prefixes {
            push(
                out,
                &["\n    xmlns", if name.is_empty() { "" } else { ":" }, name, "=\"", &xml::escape(namespace), "\""],
            );
        }
        out.push_str(">\n");
    }

    fn subject(&self, node: &str, out: &mut Spelled) {
        out.push(&["  <rdf:Description"]);
        push_node(" rdf:about=\"", node, out);
        out.push(&["\">\n"]);
    }

    fn predicate(&self, iri: &str) -> io::Result<Predicate> {
        const RESERVED: [&str; 12] = [
            "RDF",
            "Description",
            "ID",
            "about",
            "parseType",
            "resource",
            "nodeID",
            "datatype",
            "li",
            "bagID",
            "aboutEach",
            "aboutEachPrefix",
        ];
        let split = xml::split_name(iri).filter(|&(namespace, local)| namespace != RDF || !RESERVED.contains(&local));
        let (namespace, local) = split.ok_or_else(|| {
            io::Error::other(format!(
                "RDF/XML cannot write the property <{iri}>, which does not end in an XML name; choose another format"
            ))
        })?;
        let (name, declaration) = match self.prefixes.iter().find(|(_, declared)| declared == namespace) {
            Some((prefix, _)) if prefix.is_empty() => (local.to_owned(), String::new()),
            Some((prefix, _)) => (format!("{prefix}:{local}"), String::new()),
            None => (local.to_owned(), format!(" xmlns=\"{}\"", xml::escape(namespace))),
        };
        let spelled = Spelled { text: format!("    <{name}{declaration}"), ..Spelled::default() };
        Ok(Predicate { spelled, closing: format!("</{name}>\n"), ..Predicate::default() })
    }

    fn node(&self, node: &str, out: &mut Spelled) {
        push_node(" rdf:resource=\"", node, out);
        out.push(&["\"/>\n"]);
    }

    fn literal(&self, LiteralParts { text, datatype, language }: LiteralParts, out: &mut Spelled) {
        // The OWL API escapes an XML literal a second time unless it is markup.
        if datatype == Some(xml_literal::DATATYPE)
            && let Some(markup) = xml_literal::markup(text)
        {
            out.shape = Shape::Markup(markup);
            return out.push(&[text]);
        }
        if let Some((language, direction)) = language.map(texts::split_direction) {
            out.push(&[" xml:lang=\"", language, "\""]);
            if let Some(direction) = direction {
                // No prefix of the file starts with an underscore.
                out.push(&[" rdf:version=\"1.2\" xmlns:_its=\"", ITS, "\" _its:dir=\"", direction, "\""]);
            }
        } else if let Some(datatype) = datatype {
            out.push(&[" rdf:datatype=\"", &xml::escape(datatype), "\""]);
        }
        if xml::needs_protection(text) && !text.chars().all(xml::can_hold) {
            out.damage.control_characters += 1;
        }
        out.push(&[">", &xml::escape(text)]);
    }

    fn quoted(&self, subject: &Spelled, predicate: &Predicate, object: &Spelled, out: &mut Spelled) {
        // The element around it may have declared another default namespace than the root's.
        let default = self.prefixes.iter().find(|(prefix, _)| prefix.is_empty()).map_or("", |(_, it)| it);
        let tag = subject.text.trim().trim_end_matches('>');
        out.push(&[" rdf:version=\"1.2\" rdf:parseType=\"Triple\">\n    ", tag, " xmlns=\"", &xml::escape(default)]);
        out.push(&["\">\n"]);
        self.push_property(predicate, object, &mut out.text);
        out.push(&["    </rdf:Description>\n    "]);
    }

    fn repeats_subject(&self) -> bool {
        false
    }

    fn triple(&self, joint: Joint, subject: &Spelled, predicate: &Predicate, object: &Spelled, out: &mut String) {
        match joint {
            Joint::First => out.push_str(&subject.text),
            Joint::NewSubject => push(out, &["  </rdf:Description>\n", &subject.text]),
            Joint::SameSubject => {}
        }
        self.push_property(predicate, object, out);
    }

    fn end(&self, is_empty: bool, out: &mut String) {
        push(out, &[if is_empty { "" } else { "  </rdf:Description>\n" }, "</rdf:RDF>\n"]);
    }
}

/// An attribute without its closing quote.
#[inline]
fn push_node(attribute: &str, node: &str, out: &mut Spelled) {
    let is_special = |byte: u8| byte < b' ' || matches!(byte, b'<' | b'>' | b'&' | b'"' | b'\'' | 0xEF);
    match node.strip_prefix("_:") {
        Some(label) => out.push(&[" rdf:nodeID=\"", label]),
        // A fold, unlike a search, is vectorized.
        None if node.bytes().fold(false, |found, byte| found | is_special(byte)) => {
            out.push(&[attribute, &xml::escape(node)])
        }
        None => out.push(&[attribute, node]),
    }
}
