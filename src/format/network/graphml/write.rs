//! An ontology as GraphML, with one node for each group of merged names.

use super::content::{Content, Owner, Values, shown};
use crate::abox::{IndividualId, Ontology, Sort};
use crate::collections::Grouped;
use crate::format::Losses;
use crate::format::network::attributes::{GROUP_ATTRIBUTES, GROUP_MEMBERS, GROUP_SIZE, ROLE, WEIGHT};
use crate::format::network::graph::ValueType;
use crate::format::network::sink::Direction;
use crate::format::writing::Parts;
use crate::interpretation::Element;
use crate::xml;
use serde_json::Value;
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

struct Writer<'a> {
    content: &'a Content<'a>,
    out: &'a mut dyn Write,
    /// The ids of the keys, by owner and type, and then by name.
    keys: BTreeMap<(Owner, ValueType), BTreeMap<&'a str, String>>,
}

pub(in crate::format::network) fn write(parts: Parts, out: &mut dyn Write) -> io::Result<Losses> {
    // The keys come first, and depend on all parts.
    let mut whole = Cow::Borrowed(parts.first);
    for part in parts.rest {
        Ontology::absorb(whole.to_mut(), &part).map_err(|cause| io::Error::other(cause.to_string()))?;
    }
    let content = Content::of(&whole);
    Writer { content: &content, out, keys: BTreeMap::new() }.document()?;
    Ok(content.losses)
}

/// A parser turns raw white space in a tag into spaces.
fn in_tag(text: &str) -> Cow<'_, str> {
    let escaped = xml::escape(text);
    if escaped.contains(['\n', '\t']) { escaped.replace('\n', "&#10;").replace('\t', "&#9;").into() } else { escaped }
}

/// Quotes need no escape between tags, and JSON is full of them.
fn between_tags(text: &str) -> Cow<'_, str> {
    xml::protect(quick_xml::escape::partial_escape(text))
}

fn as_json(values: &Values) -> Value {
    let mut object = serde_json::Map::new();
    for (name, &(value_type, text)) in values {
        let typed = match value_type {
            ValueType::Text => None,
            ValueType::Integer => text.parse::<i64>().ok().map(Value::from),
            ValueType::Real => text.parse().ok().and_then(serde_json::Number::from_f64).map(Value::Number),
            ValueType::Boolean => Some(Value::Bool(text == "true")),
        };
        object.insert(name.clone(), typed.unwrap_or_else(|| text.into()));
    }
    object.into()
}

impl<'a> Writer<'a> {
    fn document(&mut self) -> io::Result<()> {
        let content = self.content;
        writeln!(self.out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>")?;
        writeln!(self.out, "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
        for question in &content.questions {
            // A comment cannot hold two hyphens in a row.
            writeln!(self.out, "  <!-- {} -->", question.replace('&', "&amp;").replace("--", "-&#45;"))?;
        }
        self.declare_keys()?;
        let direction = if content.direction == Direction::BothWays { "undirected" } else { "directed" };
        writeln!(self.out, "  <graph edgedefault=\"{direction}\">")?;
        if !content.of_graph.is_empty() {
            write!(self.out, "    ")?;
            self.values(Owner::Graph, Some(&content.of_graph))?;
            writeln!(self.out)?;
        }
        let (ontology, elements) = (content.ontology, &content.elements);
        let groups = Grouped::collect(elements.count(), ontology.individual_ids().map(|it| (elements.of(it), it)));
        for element in (0..elements.count() as u32).map(Element) {
            self.node(element, &groups[element])?;
        }
        self.edges()?;
        writeln!(self.out, "  </graph>\n</graphml>")
    }

    fn is_representative(&self, individual: IndividualId) -> bool {
        self.content.elements.name_of(self.content.elements.of(individual)) == individual
    }

    fn name(&self, individual: IndividualId) -> Cow<'a, str> {
        shown(self.content.ontology.base(), Sort::Individual, self.content.ontology.name(individual))
    }

    fn declare_keys(&mut self) -> io::Result<()> {
        let content = self.content;
        let mut keys = BTreeSet::from([
            (Owner::Node, GROUP_MEMBERS, ValueType::Text),
            (Owner::Node, GROUP_SIZE, ValueType::Integer),
            (Owner::Edge, WEIGHT, ValueType::Real),
        ]);
        if content.roles.is_some() {
            keys.insert((Owner::Edge, ROLE, ValueType::Text));
        }
        let keys_of =
            |owner, values: &'a Values| values.iter().map(move |(name, value)| (owner, name.as_str(), value.0));
        keys.extend(keys_of(Owner::Graph, &content.of_graph));
        keys.extend(content.of_edges.values().flat_map(|values| keys_of(Owner::Edge, values)));
        for (&individual, values) in &content.of_individuals {
            if self.is_representative(individual) {
                keys.extend(keys_of(Owner::Node, values));
            } else {
                keys.insert((Owner::Node, GROUP_ATTRIBUTES, ValueType::Text));
            }
        }
        keys.extend(content.classes.values().flatten().map(|(name, _)| (Owner::Node, name.as_str(), ValueType::Real)));

        for (number, (owner, name, value_type)) in keys.into_iter().enumerate() {
            // Gephi finds weights and labels by the ids of their keys.
            let id = match (owner, name, value_type) {
                (Owner::Edge, WEIGHT | ROLE, _)
                | (Owner::Node, GROUP_MEMBERS | GROUP_SIZE | GROUP_ATTRIBUTES, _)
                | (Owner::Node, "label", ValueType::Text) => name.to_owned(),
                _ => format!("d{number}"),
            };
            let element = match owner {
                Owner::Graph => "graph",
                Owner::Node => "node",
                Owner::Edge => "edge",
            };
            let type_name = match value_type {
                ValueType::Text => "string",
                ValueType::Integer => "long",
                ValueType::Real => "double",
                ValueType::Boolean => "boolean",
            };
            let title = in_tag(name);
            writeln!(
                self.out,
                "  <key id=\"{id}\" for=\"{element}\" attr.name=\"{title}\" attr.type=\"{type_name}\"/>"
            )?;
            self.keys.entry((owner, value_type)).or_default().insert(name, id);
        }
        Ok(())
    }

    fn data(&mut self, owner: Owner, name: &str, value_type: ValueType, value: &str) -> io::Result<()> {
        write!(self.out, "<data key=\"{}\">{}</data>", self.keys[&(owner, value_type)][name], between_tags(value))
    }

    fn values(&mut self, owner: Owner, values: Option<&Values>) -> io::Result<()> {
        for (name, &(value_type, value)) in values.into_iter().flatten() {
            self.data(owner, name, value_type, value)?;
        }
        Ok(())
    }

    fn node(&mut self, element: Element, group: &[IndividualId]) -> io::Result<()> {
        let content = self.content;
        let representative = content.elements.name_of(element);
        let mut members = group.to_vec();
        members
            .sort_by(|&a, &b| (a != representative).cmp(&(b != representative)).then(content.ontology.compare(a, b)));
        let names: Vec<Cow<str>> = members.iter().map(|&member| self.name(member)).collect();
        write!(self.out, "    <node id=\"{}\">", in_tag(&names[0]))?;
        self.data(Owner::Node, GROUP_SIZE, ValueType::Integer, &members.len().to_string())?;
        self.data(Owner::Node, GROUP_MEMBERS, ValueType::Text, &serde_json::to_string(&names)?)?;
        for (name, degree) in content.classes.get(&element).into_iter().flatten() {
            self.data(Owner::Node, name, ValueType::Real, &degree.to_string())?;
        }
        self.values(Owner::Node, content.of_individuals.get(&representative))?;
        let mut of_others = BTreeMap::new();
        for (member, name) in members.iter().zip(&names).skip(1) {
            if let Some(values) = content.of_individuals.get(member) {
                of_others.insert(name, as_json(values));
            }
        }
        if !of_others.is_empty() {
            self.data(Owner::Node, GROUP_ATTRIBUTES, ValueType::Text, &serde_json::to_string(&of_others)?)?;
        }
        writeln!(self.out, "</node>")
    }

    fn edges(&mut self) -> io::Result<()> {
        let content = self.content;
        let mut weight = String::new();
        for (index, edge) in content.edges.iter().enumerate() {
            let [source, target] =
                [edge.source, edge.target].map(|end| self.name(content.elements.name_of(content.elements.of(end))));
            weight.clear();
            edge.degree.push_to(&mut weight);
            let (source, target) = (in_tag(&source), in_tag(&target));
            write!(
                self.out,
                "    <edge source=\"{source}\" target=\"{target}\"><data key=\"{WEIGHT}\">{weight}</data>"
            )?;
            if let Some(roles) = &content.roles {
                self.data(Owner::Edge, ROLE, ValueType::Text, &roles[edge.role])?;
            }
            self.values(Owner::Edge, content.of_edges.get(&index))?;
            writeln!(self.out, "</edge>")?;
        }
        Ok(())
    }
}
