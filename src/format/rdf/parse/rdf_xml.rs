//! The elements of RDF/XML, with those of RDF 1.2.
//!
//! The triples of one tag come last first, as oxrdfio has them. An output's order and labels depend on that.

use super::super::graph::{NodeId, Object, Triple};
use super::super::vocabulary::Word;
use super::super::xml_literal;
use super::batch::Batch;
use super::chunks::Grammar;
use super::xml_scope::Scope;
use super::xml_tags::{Keyword, Next, Tag, Tags};
use crate::error::Fault;
use crate::limits;
use crate::owl::RDF;
use crate::xml::{self, Prolog};
use std::ops::Range;

pub(super) struct RdfXml<'a> {
    prolog: &'a Prolog<'a>,
    /// The scope inside `rdf:RDF`, or else the one around the root.
    scope: Scope<'a>,
    /// The name of `rdf:RDF` as it is spelled. Without it, the root describes a node.
    wrapper: Option<&'a str>,
    /// A line break and the indentation of the root's first child, up to its `<`.
    child_start: String,
}

/// Whether the root has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Root {
    Open,
    Closed,
}

impl<'a> RdfXml<'a> {
    /// Also gives the offset and the state to start with.
    pub fn new(text: &'a str, prolog: &'a Prolog<'a>, base: &str) -> Result<(Self, usize, Root), Fault> {
        let mut batch = Batch::new();
        let mut parser =
            Parser { tags: Tags::new(text, prolog.root.offset, &prolog.entities, Scope::new(base), &mut batch) };
        let root = parser.tags.start_tag()?;
        if parser.tags.name(root.name, root.offset)?.keyword != Some(Keyword::Root) {
            let grammar = Self { prolog, scope: Scope::new(base), wrapper: None, child_start: String::new() };
            return Ok((grammar, root.offset, Root::Open));
        }
        parser.attributes(&root)?;
        let start = parser.tags.at;
        let mut child_start = String::new();
        if !root.is_empty && parser.tags.next_tag()? == Next::StartTag {
            let before = &text[..parser.tags.at];
            child_start = ["\n", &before[before.trim_end_matches([' ', '\t']).len()..], "<"].concat();
        }
        let mut scope = parser.tags.scope;
        scope.fix();
        let state = if root.is_empty { Root::Closed } else { Root::Open };
        Ok((Self { prolog, scope, wrapper: Some(root.name), child_start }, start, state))
    }
}

impl Grammar for RdfXml<'_> {
    type State = Root;

    fn guess_start(&self, text: &str, from: usize) -> Option<usize> {
        if self.child_start.is_empty() {
            return None;
        }
        let bytes = text.as_bytes();
        let mut ends =
            memchr::memmem::find_iter(&bytes[from..], &self.child_start).map(|at| from + at + self.child_start.len());
        ends.find(|&end| bytes.get(end).is_some_and(u8::is_ascii_alphabetic)).map(|end| end - 1)
    }

    fn parse(&self, text: &str, span: Range<usize>, root: &mut Root, batch: &mut Batch) -> Result<usize, Fault> {
        let mut parser = Parser { tags: Tags::new(text, span.start, &self.prolog.entities, self.scope.clone(), batch) };
        while *root == Root::Open {
            let Some(wrapper) = self.wrapper else {
                parser.node(0)?;
                *root = Root::Closed;
                break;
            };
            match parser.tags.next_tag()? {
                _ if parser.tags.at >= span.end => return Ok(parser.tags.at),
                Next::StartTag => _ = parser.node(1)?,
                Next::EndTag | Next::End => {
                    parser.tags.end_tag(wrapper)?;
                    *root = Root::Closed;
                }
            }
        }
        xml::check_epilog(text, parser.tags.at).map(|()| text.len())
    }
}

/// What the attributes of one element say.
#[derive(Default)]
struct Attributes<'a> {
    about: Option<NodeId>,
    id: Option<NodeId>,
    label: Option<NodeId>,
    resource: Option<NodeId>,
    datatype: Option<NodeId>,
    class: Option<NodeId>,
    parse_type: Option<&'a str>,
    reifiers: Vec<NodeId>,
    properties: Vec<(NodeId, &'a str)>,
}

struct Parser<'a, 'b> {
    tags: Tags<'a, 'b>,
}

impl<'a> Parser<'a, '_> {
    #[inline]
    fn attributes(&mut self, tag: &Tag) -> Result<Attributes<'a>, Fault> {
        let (tags, offset) = (&mut self.tags, tag.offset);
        let mut found = Attributes::default();
        let mut direction = None;
        for index in 0..tags.attributes.len() {
            let attribute = tags.attributes[index];
            let (name, value) = (tags.attribute_name(attribute.key, offset)?, attribute.value);
            match name.keyword {
                Some(Keyword::About) => found.about = Some(tags.reference(value, offset)?),
                Some(Keyword::Resource) => found.resource = Some(tags.reference(value, offset)?),
                Some(Keyword::Datatype) => found.datatype = Some(tags.reference(value, offset)?),
                Some(Keyword::Type) => found.class = Some(tags.reference(value, offset)?),
                Some(Keyword::Id) => found.id = Some(tags.identified(value, offset)?),
                Some(Keyword::NodeId) => found.label = Some(tags.labelled(value, offset)?),
                Some(Keyword::ParseType) => found.parse_type = Some(value),
                Some(Keyword::Annotation) => found.reifiers.push(tags.reference(value, offset)?),
                Some(Keyword::AnnotationNodeId) => found.reifiers.push(tags.labelled(value, offset)?),
                Some(Keyword::Version) => tags.scope.current_mut().has_version = value != "1.1",
                Some(Keyword::Direction) => direction = Some((name.node, value)),
                Some(Keyword::BagId | Keyword::ItsVersion) => {}
                Some(Keyword::Root | Keyword::Item | Keyword::Withdrawn) => {
                    return Err(Fault::new(offset, format!("{} cannot be an attribute", attribute.key)));
                }
                Some(Keyword::Description) | None => found.properties.push((name.node, value)),
            }
        }
        if let Some((property, value)) = direction {
            let scope = tags.scope.current_mut();
            match value {
                _ if !scope.has_version => found.properties.push((property, value)),
                "ltr" => scope.direction = Some("--ltr"),
                "rtl" => scope.direction = Some("--rtl"),
                _ => return Err(Fault::new(offset, "the base direction is neither ltr nor rtl")),
            }
        }
        Ok(found)
    }

    /// States what the attributes say of a node.
    #[inline]
    fn describe(&mut self, node: NodeId, attributes: &Attributes<'a>, tag: &Tag) -> Result<(), Fault> {
        if let Some(class) = attributes.class {
            self.state(node, Word::Type, class);
        }
        for &(property, spelling) in attributes.properties.iter().rev() {
            let text = self.tags.value(spelling, tag.offset)?;
            let language = self.tags.scope.language().map_err(|cause| Fault::new(tag.offset, cause))?;
            let literal = self.tags.batch.literal(&text, None, language.as_deref());
            self.state(node, property, literal);
        }
        Ok(())
    }

    #[inline]
    fn state(&mut self, subject: NodeId, predicate: impl Into<NodeId>, object: impl Into<Object>) {
        self.tags.batch.push(subject, predicate, object, self.tags.at);
    }

    #[cold]
    fn skip(&mut self, attribute: &str, tag: &Tag) {
        let cause = format!("{attribute} means nothing on this <{}>, and is ignored", tag.name);
        self.tags.batch.skipped.get_or_insert(Fault::new(tag.offset, cause));
    }

    /// Reads an element that describes a node, `depth` elements deep.
    fn node(&mut self, depth: usize) -> Result<NodeId, Fault> {
        let outer = self.tags.scope.save();
        let tag = self.tags.start_tag()?;
        let subject = self.subject(&tag)?;
        self.properties(subject, &tag, depth)?;
        self.tags.scope.restore(outer);
        Ok(subject)
    }

    fn subject(&mut self, tag: &Tag<'a>) -> Result<NodeId, Fault> {
        let name = self.tags.name(tag.name, tag.offset)?;
        if name.keyword.is_some_and(|keyword| keyword == Keyword::Item || is_reserved(keyword)) {
            return Err(Fault::new(tag.offset, format!("{} cannot be a class", tag.name)));
        }
        let attributes = self.attributes(tag)?;
        let subject = match (attributes.about, attributes.id, attributes.label) {
            (None, None, None) => self.tags.batch.blank(),
            (Some(node), None, None) | (None, Some(node), None) | (None, None, Some(node)) => node,
            _ => return Err(Fault::new(tag.offset, "a node can have only one of rdf:about, rdf:ID and rdf:nodeID")),
        };
        if attributes.resource.is_some() {
            self.skip("rdf:resource", tag);
        }
        if name.keyword != Some(Keyword::Description) {
            self.state(subject, Word::Type, name.node);
        }
        self.describe(subject, &attributes, tag)?;
        Ok(subject)
    }

    /// Moves to the next child of an element, or else past the element's end.
    #[inline]
    fn has_child(&mut self, tag: &Tag, depth: usize) -> Result<bool, Fault> {
        if tag.is_empty {
            return Ok(false);
        }
        match self.tags.next_tag()? {
            // A class expression takes two elements for each of its levels.
            Next::StartTag => match limits::check_nesting(depth.div_ceil(2)) {
                Ok(()) => Ok(true),
                Err(cause) => Err(Fault::new(self.tags.at, cause)),
            },
            Next::EndTag => self.tags.end_tag(tag.name).map(|()| false),
            Next::End => Err(xml::cut_off(self.tags.text, tag.name)),
        }
    }

    fn properties(&mut self, subject: NodeId, tag: &Tag, depth: usize) -> Result<(), Fault> {
        let mut items = 0;
        while self.has_child(tag, depth)? {
            let outer = self.tags.scope.save();
            self.property(subject, &mut items, depth + 1)?;
            self.tags.scope.restore(outer);
        }
        Ok(())
    }

    #[inline]
    fn predicate(&mut self, tag: &Tag<'a>, items: &mut usize) -> Result<NodeId, Fault> {
        let name = self.tags.name(tag.name, tag.offset)?;
        match name.keyword {
            Some(Keyword::Item) => {
                *items += 1;
                self.tags.batch.named(RDF, &format!("_{items}"), tag.offset)
            }
            Some(keyword) if keyword == Keyword::Description || is_reserved(keyword) => {
                Err(Fault::new(tag.offset, format!("{} cannot be a property", tag.name)))
            }
            _ => Ok(name.node),
        }
    }

    /// `items` counts the `rdf:li` of the subject's element.
    #[inline]
    fn property(&mut self, subject: NodeId, items: &mut usize, depth: usize) -> Result<(), Fault> {
        let tag = self.tags.start_tag()?;
        let predicate = self.predicate(&tag, items)?;
        let attributes = self.attributes(&tag)?;
        if attributes.about.is_some() {
            self.skip("rdf:about", &tag);
        }
        let has_object = attributes.resource.or(attributes.label).or(attributes.class).is_some()
            || !attributes.properties.is_empty();
        let object = match attributes.parse_type {
            None if has_object => self.object_in_attributes(&attributes, &tag, depth)?,
            None => self.object_in_content(&attributes, &tag, depth)?,
            Some(parse_type) => {
                if has_object {
                    self.skip("any attribute beside rdf:parseType", &tag);
                }
                match &*self.tags.value(parse_type, tag.offset)? {
                    "Resource" => {
                        let node = self.tags.batch.blank();
                        self.finish(Triple { subject, predicate, object: node.into() }, &attributes);
                        return self.properties(node, &tag, depth);
                    }
                    "Collection" => {
                        let members = self.members(&tag, depth)?;
                        self.finish_collection(subject, predicate, &members, &attributes);
                        return Ok(());
                    }
                    "Triple" => self.triple_term(&tag, depth)?,
                    _ => self.xml_literal(&tag)?,
                }
            }
        };
        self.finish(Triple { subject, predicate, object }, &attributes);
        Ok(())
    }

    /// States the triple of a property element, and what reifies it.
    #[inline]
    fn finish(&mut self, triple: Triple, attributes: &Attributes) {
        self.state(triple.subject, triple.predicate, triple.object);
        if let Some(statement) = attributes.id {
            self.state(statement, Word::Object, triple.object);
            self.state(statement, Word::Predicate, triple.predicate);
            self.state(statement, Word::Subject, triple.subject);
            self.state(statement, Word::Type, Word::Statement);
        }
        for &reifier in &attributes.reifiers {
            let quoted = self.tags.batch.quote(triple);
            self.state(reifier, Word::Reifies, quoted);
        }
    }

    #[inline]
    fn object_in_attributes(&mut self, attributes: &Attributes<'a>, tag: &Tag, depth: usize) -> Result<Object, Fault> {
        let node = match (attributes.resource, attributes.label) {
            (None, None) => self.tags.batch.blank(),
            (Some(node), None) | (None, Some(node)) => node,
            _ => return Err(Fault::new(tag.offset, "a property can have only one of rdf:resource and rdf:nodeID")),
        };
        self.describe(node, attributes, tag)?;
        self.end_without_child(tag, depth)?;
        Ok(node.into())
    }

    #[inline]
    fn end_without_child(&mut self, tag: &Tag, depth: usize) -> Result<(), Fault> {
        if self.has_child(tag, depth)? {
            return Err(Fault::new(self.tags.at, format!("<{}> has a second value", tag.name)));
        }
        Ok(())
    }

    fn object_in_content(&mut self, attributes: &Attributes, tag: &Tag, depth: usize) -> Result<Object, Fault> {
        let start = self.tags.at;
        self.tags.content.clear();
        if !tag.is_empty {
            self.tags.read_content()?;
        }
        if self.has_child(tag, depth)? {
            self.tags.refuse_content(start)?;
            let node = self.node(depth + 1)?;
            self.end_without_child(tag, depth)?;
            return Ok(node.into());
        }
        let mut language = None;
        if attributes.datatype.is_none() {
            language = self.tags.scope.language().map_err(|cause| Fault::new(tag.offset, cause))?;
        }
        Ok(self.tags.batch.literal(&self.tags.content, attributes.datatype, language.as_deref()))
    }

    fn members(&mut self, tag: &Tag, depth: usize) -> Result<Vec<NodeId>, Fault> {
        let mut members = Vec::new();
        while self.has_child(tag, depth)? {
            members.push(self.node(depth + 1)?);
        }
        Ok(members)
    }

    fn finish_collection(&mut self, subject: NodeId, predicate: NodeId, members: &[NodeId], attributes: &Attributes) {
        let mut cells: Vec<NodeId> = members.iter().map(|_| self.tags.batch.blank()).collect();
        cells.push(Word::Nil.into());
        self.finish(Triple { subject, predicate, object: cells[0].into() }, attributes);
        for (index, &member) in members.iter().enumerate() {
            self.state(cells[index], Word::Rest, cells[index + 1]);
            self.state(cells[index], Word::First, member);
        }
    }

    fn triple_term(&mut self, tag: &Tag, depth: usize) -> Result<Object, Fault> {
        let count = self.tags.batch.triples.len();
        while self.has_child(tag, depth)? {
            self.node(depth + 1)?;
        }
        let batch = &mut *self.tags.batch;
        let [only] = batch.triples[count..] else {
            return Err(Fault::new(tag.offset, "rdf:parseType=\"Triple\" needs exactly one triple inside"));
        };
        batch.triples.pop();
        batch.places.pop();
        Ok(batch.quote(only))
    }

    fn xml_literal(&mut self, tag: &Tag) -> Result<Object, Fault> {
        let tags = &mut self.tags;
        let mut text = String::new();
        if !tag.is_empty {
            let namespace = |prefix: &str| tags.scope.namespace(prefix).map(str::to_owned);
            let start = tags.at;
            (text, tags.at) = xml_literal::canonical(tags.text, tag.offset, tags.entities, &namespace)?;
            if tags.scope.namespace(xml_literal::VERBATIM.0) == Some(xml_literal::VERBATIM.1) {
                let content = tags.text[start..tags.at].rsplit_once("</").unwrap_or_default().0;
                text = xml::unix_lines(content).into_owned();
            }
        }
        let datatype = tags.xml_literal_type();
        Ok(tags.batch.literal(&text, Some(datatype), None))
    }
}

/// Whether a name can be neither a class nor a property.
fn is_reserved(keyword: Keyword) -> bool {
    use Keyword::{About, BagId, Datatype, Id, NodeId, ParseType, Resource, Root, Withdrawn};
    matches!(keyword, Root | About | Id | NodeId | Resource | Datatype | ParseType | BagId | Withdrawn)
}
