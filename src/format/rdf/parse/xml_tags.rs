//! The tags and the text of RDF/XML, with names and IRIs as nodes.

use super::super::graph::NodeId;
use super::super::names::{after_space, continues_name};
use super::batch::{self, Batch};
use super::xml_scope::Scope;
use crate::error::{Fault, excerpt};
use crate::owl::{self, RDF, iri};
use crate::xml::{self, Entities, malformed};
use foldhash::{HashMap, HashSet};
use std::borrow::Cow;

pub(in super::super) const ITS: &str = "http://www.w3.org/2005/11/its";

/// The names that are syntax.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyword {
    Root,
    Description,
    Item,
    About,
    Id,
    NodeId,
    Resource,
    Datatype,
    ParseType,
    Type,
    Version,
    Annotation,
    AnnotationNodeId,
    BagId,
    /// `rdf:aboutEach` and `rdf:aboutEachPrefix`.
    Withdrawn,
    Direction,
    ItsVersion,
}

#[derive(Clone, Copy)]
pub(super) struct Name {
    pub node: NodeId,
    pub keyword: Option<Keyword>,
}

/// An attribute as it is spelled.
#[derive(Clone, Copy)]
pub(super) struct Attribute<'a> {
    pub key: &'a str,
    pub value: &'a str,
}

pub(super) struct Tag<'a> {
    pub name: &'a str,
    pub offset: usize,
    pub is_empty: bool,
}

/// What ends a run of text.
#[derive(PartialEq, Eq)]
pub(super) enum Next {
    StartTag,
    EndTag,
    End,
}

pub(super) struct Tags<'a, 'b> {
    pub text: &'a str,
    pub at: usize,
    pub entities: &'a Entities,
    pub scope: Scope<'a>,
    pub batch: &'b mut Batch,
    /// Those of the latest start tag, less the ones that belong to XML itself.
    pub attributes: Vec<Attribute<'a>>,
    /// The latest run of text.
    pub content: String,
    /// By the number of the namespace or the base, so that a repeat is neither expanded nor checked.
    names: HashMap<(u32, &'a str), Name>,
    references: HashMap<(u32, &'a str), NodeId>,
    labels: HashMap<&'a str, NodeId>,
}

/// The bytes that end the name of an element or an attribute.
static ENDS_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = byte <= b' ' || matches!(byte, b'/' | b'>' | b'=' | b'<' | b'"' | b'\'' | b'&');
        byte += 1;
    }
    table
};

impl<'a, 'b> Tags<'a, 'b> {
    pub fn new(text: &'a str, at: usize, entities: &'a Entities, scope: Scope<'a>, batch: &'b mut Batch) -> Self {
        Self {
            text,
            at,
            entities,
            scope,
            batch,
            attributes: Vec::new(),
            content: String::new(),
            names: HashMap::default(),
            references: HashMap::with_capacity_and_hasher(batch::expected_nodes(text.len() - at), Default::default()),
            labels: HashMap::with_capacity_and_hasher(batch::expected_nodes(text.len() - at) / 4, Default::default()),
        }
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    fn skip_space(&mut self) {
        self.at = after_space(self.text.as_bytes(), self.at);
    }

    /// Moves to the next tag, where only white space and comments may stand before it.
    #[inline]
    pub fn next_tag(&mut self) -> Result<Next, Fault> {
        self.skip_space();
        match self.rest() {
            [b'<', b'/', ..] => return Ok(Next::EndTag),
            [b'<', second, ..] if !matches!(second, b'!' | b'?') => return Ok(Next::StartTag),
            _ => {}
        }
        let start = self.at;
        let next = self.read_content()?;
        self.refuse_content(start).map(|()| next)
    }

    pub fn refuse_content(&self, start: usize) -> Result<(), Fault> {
        match self.content.trim_ascii() {
            "" => Ok(()),
            text => Err(Fault::new(start, format!("expected an element, but found the text {:?}", excerpt(text, 60)))),
        }
    }

    /// Moves to the next tag, and puts the text before it into [`Self::content`].
    pub fn read_content(&mut self) -> Result<Next, Fault> {
        self.content.clear();
        loop {
            let length = memchr::memchr3(b'<', b'&', b'\r', self.rest()).unwrap_or(self.rest().len());
            self.content.push_str(&self.text[self.at..self.at + length]);
            self.at += length;
            let (character, length) = match self.rest() {
                [] => return Ok(Next::End),
                [b'<', b'/', ..] => return Ok(Next::EndTag),
                [b'<', b'!' | b'?', ..] => {
                    self.read_special()?;
                    continue;
                }
                [b'<', ..] => return Ok(Next::StartTag),
                [b'\r', b'\n', ..] => ('\n', 2),
                [b'\r', ..] => ('\n', 1),
                [b'&', b'l', b't', b';', ..] => ('<', 4),
                [b'&', b'g', b't', b';', ..] => ('>', 4),
                [b'&', b'q', b'u', b'o', b't', b';', ..] => ('"', 6),
                rest => {
                    let length = memchr::memchr2(b';', b'<', rest).map_or(1, |end| end + 1);
                    let expanded = self.entities.text(&self.text[self.at..self.at + length]);
                    self.content.push_str(&expanded.map_err(|cause| malformed(self.at, cause))?);
                    self.at += length;
                    continue;
                }
            };
            self.content.push(character);
            self.at += length;
        }
    }

    /// Reads a comment, a processing instruction or a CDATA section.
    fn read_special(&mut self) -> Result<(), Fault> {
        let rest = &self.text[self.at..];
        let is_declaration = rest.strip_prefix("<?xml").is_some_and(|it| it.starts_with([' ', '\t', '\r', '\n', '?']));
        let marks = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        let marks = marks.into_iter().find(|(opening, _)| rest.starts_with(opening) && !is_declaration);
        let Some((opening, closing)) = marks else {
            return Err(malformed(self.at, "a declaration stands inside the root element"));
        };
        let Some(length) = memchr::memmem::find(&rest.as_bytes()[opening.len()..], closing.as_bytes()) else {
            return Err(malformed(self.at, format!("{opening} has no {closing}, so the text may be cut off")));
        };
        if closing == "]]>" {
            self.content.push_str(&xml::unix_lines(&rest[opening.len()..opening.len() + length]));
        }
        self.at += opening.len() + length + closing.len();
        Ok(())
    }

    #[inline]
    fn spelled_name(&mut self) -> &'a str {
        let length = self.rest().iter().position(|&byte| ENDS_NAME[byte as usize]).unwrap_or(self.rest().len());
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    #[cold]
    fn broken_tag(&self, name: &str, wanted: &str) -> Fault {
        if self.rest().len() <= 1 {
            return xml::cut_off(self.text, name);
        }
        malformed(self.at, format!("expected {wanted} in the tag <{name}>"))
    }

    /// Reads a start tag, and adds to the scope what it declares.
    #[inline]
    pub fn start_tag(&mut self) -> Result<Tag<'a>, Fault> {
        let offset = self.at;
        self.at += 1;
        let name = self.spelled_name();
        self.attributes.clear();
        let is_empty = loop {
            self.skip_space();
            match self.rest() {
                [b'>', ..] => break false,
                [b'/', b'>', ..] => break true,
                _ => {
                    let attribute = self.attribute(name)?;
                    self.attributes.push(attribute);
                }
            }
        };
        self.at += 1 + usize::from(is_empty);
        if let Some(key) = repeated_key(&self.attributes) {
            return Err(malformed(offset, format!("the attribute {key} is there twice")));
        }
        if self.attributes.iter().any(|attribute| attribute.key.starts_with("xml")) {
            for attribute in self.attributes.extract_if(.., |attribute| attribute.key.starts_with("xml")) {
                self.scope
                    .declare(attribute.key, attribute.value, self.entities)
                    .map_err(|it| Fault::new(offset, it))?;
            }
        }
        Ok(Tag { name, offset, is_empty })
    }

    #[inline]
    fn attribute(&mut self, element: &str) -> Result<Attribute<'a>, Fault> {
        let key = self.spelled_name();
        self.skip_space();
        if key.is_empty() || self.rest().first() != Some(&b'=') {
            return Err(self.broken_tag(element, if key.is_empty() { "an attribute or \">\"" } else { "\"=\"" }));
        }
        self.at += 1;
        self.skip_space();
        let [quote @ (b'"' | b'\''), rest @ ..] = self.rest() else {
            return Err(self.broken_tag(element, "a value in quotes"));
        };
        let length = memchr::memchr(*quote, rest).ok_or_else(|| xml::cut_off(self.text, element))?;
        let value = &self.text[self.at + 1..self.at + 1 + length];
        self.at += length + 2;
        Ok(Attribute { key, value })
    }

    #[inline]
    pub fn end_tag(&mut self, name: &str) -> Result<(), Fault> {
        let offset = self.at;
        self.at += 2;
        if self.rest().starts_with(name.as_bytes()) {
            self.at += name.len();
            self.skip_space();
            if self.rest().first() == Some(&b'>') {
                self.at += 1;
                return Ok(());
            }
        }
        match self.text[offset..].split_once('>') {
            Some((found, _)) => Err(malformed(offset, format!("expected </{name}>, but found {found}>"))),
            None => Err(xml::cut_off(self.text, name)),
        }
    }

    /// The name of an element, or of an attribute with a prefix.
    #[inline]
    pub fn name(&mut self, spelling: &'a str, offset: usize) -> Result<Name, Fault> {
        let key = (self.scope.namespace_number(spelling), spelling);
        if let Some(&name) = self.names.get(&key) {
            return Ok(name);
        }
        let (prefix, local) = spelling.split_once(':').unwrap_or(("", spelling));
        if local.is_empty() {
            return Err(malformed(offset, "a tag or an attribute has no name"));
        }
        let Some(namespace) = self.scope.namespace(prefix) else {
            return Err(lacks_namespace(spelling, offset));
        };
        let node = self.batch.named(namespace, local, offset)?;
        let name = Name { node, keyword: keyword(self.batch.keys.get(node.0)) };
        self.names.insert(key, name);
        Ok(name)
    }

    #[inline]
    pub fn attribute_name(&mut self, spelling: &'a str, offset: usize) -> Result<Name, Fault> {
        if spelling.bytes().any(|byte| byte == b':') {
            return self.name(spelling, offset);
        }
        // The first specification allowed these without a prefix.
        if !["about", "ID", "resource", "parseType", "type"].contains(&spelling) {
            return Err(lacks_namespace(spelling, offset));
        }
        let node = self.batch.named(RDF, spelling, offset)?;
        Ok(Name { node, keyword: keyword(self.batch.keys.get(node.0)) })
    }

    pub fn value(&self, spelling: &'a str, offset: usize) -> Result<Cow<'a, str>, Fault> {
        self.entities.attribute(spelling).map_err(|cause| malformed(offset, cause))
    }

    /// The node that an attribute names by an IRI, which may be relative.
    #[inline]
    pub fn reference(&mut self, spelling: &'a str, offset: usize) -> Result<NodeId, Fault> {
        let key = (self.scope.base_number(), spelling);
        if let Some(&node) = self.references.get(&key) {
            return Ok(node);
        }
        let reference = self.value(spelling, offset)?;
        let node = if reference.starts_with('#') {
            self.batch.named(self.scope.base(), &reference, offset)?
        } else {
            self.batch.named(&iri::resolve(self.scope.base(), &reference), "", offset)?
        };
        self.references.insert(key, node);
        Ok(node)
    }

    /// The node of an `rdf:ID`. Like the OWL API, this takes one that starts with a digit.
    pub fn identified(&mut self, spelling: &'a str, offset: usize) -> Result<NodeId, Fault> {
        let id = self.value(spelling, offset)?;
        if id.is_empty() || !id.chars().all(continues_name) {
            return Err(Fault::new(offset, format!("{:?} is not a valid rdf:ID", excerpt(&id, 60))));
        }
        self.batch.named(self.scope.base(), &["#", &id].concat(), offset)
    }

    /// The node of an `rdf:nodeID`. Like the OWL API, this takes any label.
    #[inline]
    pub fn labelled(&mut self, spelling: &'a str, offset: usize) -> Result<NodeId, Fault> {
        if let Some(&node) = self.labels.get(spelling) {
            return Ok(node);
        }
        let label = self.value(spelling, offset)?;
        if label.is_empty() {
            return Err(Fault::new(offset, "an rdf:nodeID is empty"));
        }
        let node = self.batch.labelled(&label);
        self.labels.insert(spelling, node);
        Ok(node)
    }

    pub fn xml_literal_type(&mut self) -> NodeId {
        self.batch.built_in_datatype(owl::RDF, "XMLLiteral")
    }
}

fn lacks_namespace(name: &str, offset: usize) -> Fault {
    let cause = match name.split_once(':') {
        Some((prefix, _)) => format!("the prefix {}: has not been declared", excerpt(prefix, 60)),
        None => format!("{} has no namespace, which RDF/XML requires", excerpt(name, 60)),
    };
    Fault::new(offset, cause)
}

#[inline]
fn repeated_key<'a>(attributes: &[Attribute<'a>]) -> Option<&'a str> {
    match attributes {
        [] | [_] => None,
        [first, second] => (first.key == second.key).then_some(first.key),
        _ => {
            let mut seen = HashSet::default();
            attributes.iter().map(|attribute| attribute.key).find(|&key| !seen.insert(key))
        }
    }
}

fn keyword(iri: &str) -> Option<Keyword> {
    match iri.strip_prefix(ITS) {
        Some("dir") => return Some(Keyword::Direction),
        Some("version") => return Some(Keyword::ItsVersion),
        _ => {}
    }
    Some(match iri.strip_prefix(RDF)? {
        "RDF" => Keyword::Root,
        "Description" => Keyword::Description,
        "li" => Keyword::Item,
        "about" => Keyword::About,
        "ID" => Keyword::Id,
        "nodeID" => Keyword::NodeId,
        "resource" => Keyword::Resource,
        "datatype" => Keyword::Datatype,
        "parseType" => Keyword::ParseType,
        "type" => Keyword::Type,
        "version" => Keyword::Version,
        "annotation" => Keyword::Annotation,
        "annotationNodeID" => Keyword::AnnotationNodeId,
        "bagID" => Keyword::BagId,
        "aboutEach" | "aboutEachPrefix" => Keyword::Withdrawn,
        _ => return None,
    })
}
