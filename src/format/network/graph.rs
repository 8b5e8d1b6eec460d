//! Nodes and edges with attributes, as a file states them.

use super::sink::Direction;
use crate::collections::Names;
use crate::error::{Fault, excerpt};
use crate::limits;
use crate::message::Message;
use crate::owl::Axiom;
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::format) enum ValueType {
    Text,
    Integer,
    Real,
    Boolean,
}

impl ValueType {
    /// The type of a value that stands without quotes.
    pub fn of_bare(text: &str) -> Self {
        if text.parse::<i128>().is_ok() {
            Self::Integer
        } else if text.parse::<f64>().is_ok() {
            Self::Real
        } else {
            Self::Text
        }
    }
}

/// The number of an attribute's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::format) struct Key(pub u32);

#[derive(Clone)]
pub(in crate::format) struct Attribute<'a> {
    pub key: Key,
    pub value_type: ValueType,
    pub value: Cow<'a, str>,
}

pub(super) struct Node {
    pub offset: usize,
    /// In [`Graph::ids`].
    pub id: u32,
    pub attributes: Range<usize>,
}

pub(super) struct Edge {
    pub offset: usize,
    /// In [`Graph::ids`].
    pub ends: [u32; 2],
    pub direction: Direction,
    pub attributes: Range<usize>,
}

/// What it means if an edge's end is not among the nodes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::format) enum Undeclared {
    #[default]
    Error,
    Warning,
    /// The format has no list of nodes.
    Normal,
}

/// A whole network. Which attribute is the weight, or names the nodes, can be told only at the end.
#[derive(Default)]
pub(in crate::format) struct Graph<'a> {
    pub(super) ids: Names,
    pub(super) keys: Names,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) attributes: Vec<Attribute<'a>>,
    /// The attributes of the network itself.
    pub(super) own: Vec<Attribute<'a>>,
    /// The attributes that may hold the nodes' names, the best first.
    pub(super) name_keys: &'static [&'static str],
    /// The attribute that holds the roles by the convention of the file's writer.
    pub(super) role_key: Option<&'static str>,
    /// fabox wrote the file, so nothing has to be guessed.
    pub(super) is_ours: bool,
    pub undeclared: Undeclared,
    pub questions: Vec<Axiom>,
    pub warnings: Vec<Message>,
    /// What the note on the file says besides its direction and attributes.
    pub(super) remarks: Vec<&'static str>,
}

impl<'a> Graph<'a> {
    pub fn attribute(&mut self, name: &str, value_type: ValueType, value: impl Into<Cow<'a, str>>) -> Attribute<'a> {
        Attribute { key: Key(self.keys.intern(name)), value_type, value: value.into() }
    }

    /// Takes the attributes out of `attributes`.
    pub fn node(&mut self, offset: usize, id: &str, attributes: &mut Vec<Attribute<'a>>) -> Result<(), Fault> {
        let node = Node { offset, id: self.id(offset, id)?, attributes: self.store(attributes) };
        self.nodes.push(node);
        Ok(())
    }

    /// Likewise.
    pub fn edge(
        &mut self,
        offset: usize,
        [source, target]: [&str; 2],
        direction: Direction,
        attributes: &mut Vec<Attribute<'a>>,
    ) -> Result<(), Fault> {
        let ends = [self.id(offset, source)?, self.id(offset, target)?];
        let edge = Edge { offset, ends, direction, attributes: self.store(attributes) };
        self.edges.push(edge);
        Ok(())
    }

    fn id(&mut self, offset: usize, id: &str) -> Result<u32, Fault> {
        if id.is_empty() {
            return Err(Fault::new(offset, "a node's id is empty"));
        }
        limits::check_ids(self.ids.len()).map_err(|cause| Fault::new(offset, cause))?;
        Ok(self.ids.intern(id))
    }

    fn store(&mut self, attributes: &mut Vec<Attribute<'a>>) -> Range<usize> {
        let start = self.attributes.len();
        self.attributes.append(attributes);
        start..self.attributes.len()
    }

    pub(super) fn key_name(&self, key: Key) -> &str {
        self.keys.get(key.0).tail
    }

    pub(super) fn at(&self, range: &Range<usize>) -> &[Attribute<'a>] {
        &self.attributes[range.clone()]
    }

    /// The value of an attribute that may have only one. An empty one is none.
    pub(super) fn single(&self, range: &Range<usize>, key: Option<Key>) -> Result<Option<&str>, Message> {
        let mut values = self.at(range).iter().filter(|it| Some(it.key) == key).map(|it| it.value.trim());
        match (values.next(), values.next(), key) {
            (Some(_), Some(_), Some(key)) => {
                Err(format!("the attribute {:?} has several values here", excerpt(self.key_name(key), 40)).into())
            }
            (first, ..) => Ok(first.filter(|value| !value.is_empty())),
        }
    }
}

/// Refuses a count of nodes that would take far more memory than the text, which need not list them.
pub(super) fn check_node_count(count: usize, text: &str, offset: usize) -> Result<(), Fault> {
    let limit = limits::expansion(text.len());
    if count > limit {
        return Err(Fault::new(
            offset,
            format!("{count} nodes are more than the limit of {limit} for a file of this size"),
        ));
    }
    Ok(())
}
