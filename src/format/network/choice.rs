//! Which attributes of a graph are its weights, roles, classes and names.

use super::attributes::{ROLE, WEIGHT};
use super::graph::{Attribute, Graph, Key, ValueType};
use super::titles::{self, NONE, Title};
use super::weight::number;
use crate::degree::Degree;
use crate::error::excerpt;
use crate::format::ReadOptions;
use crate::message::{Message, Setting};
use foldhash::HashSet;
use std::collections::BTreeMap;

/// How the values of a node attribute become classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Classes {
    /// Each value names a class.
    ByValue,
    /// Likewise, after the attribute's name: a bare number or a shared value would be ambiguous.
    ByNameAndValue,
    /// The attribute is one class, and its values are truth values.
    Crisp,
    /// The attribute is one class, and its values are degrees.
    Graded,
}

pub(super) struct Choice {
    pub weight: Option<Key>,
    pub role: Option<Key>,
    pub name: Option<Key>,
    pub classes: BTreeMap<Key, Classes>,
    pub warnings: Vec<Message>,
}

/// What all values of an attribute have in common.
#[derive(Clone, Copy)]
struct Values {
    are_numbers: bool,
    are_degrees: bool,
    are_truths: bool,
    has_real: bool,
}

/// The attributes that the nodes have, or those that the edges have.
struct Used<'a> {
    owners: &'static str,
    attributes: Vec<(Key, &'a str, Values)>,
}

impl<'a> Used<'a> {
    fn of(graph: &'a Graph, owners: &'static str, all: impl Iterator<Item = &'a Attribute<'a>>) -> Self {
        let mut found: Vec<Option<Values>> = vec![None; graph.keys.len()];
        for attribute in all.filter(|attribute| !attribute.value.trim().is_empty()) {
            let values = found[attribute.key.0 as usize].get_or_insert(Values {
                are_numbers: true,
                are_degrees: true,
                are_truths: true,
                has_real: false,
            });
            let value = number(attribute.value.trim());
            let is_typed_number = matches!(attribute.value_type, ValueType::Integer | ValueType::Real);
            values.are_numbers &= value.is_some() || is_typed_number;
            values.are_degrees &= value.and_then(Degree::new).is_some();
            values.are_truths &= attribute.value_type == ValueType::Boolean;
            values.has_real |= attribute.value_type == ValueType::Real || value.is_some_and(|it| it.fract() != 0.0);
        }
        let keys = (0..).map(Key).zip(found);
        Self {
            owners,
            attributes: keys.filter_map(|(key, values)| Some((key, graph.key_name(key), values?))).collect(),
        }
    }

    fn exactly(&self, name: &str) -> Option<Key> {
        self.attributes.iter().find(|(_, known, _)| *known == name).map(|&(key, ..)| key)
    }

    /// The attribute that an option names.
    fn named(&self, setting: Setting, name: &str) -> Result<(Key, Values), Message> {
        let names = self.attributes.iter().map(|&(_, name, _)| name);
        let Some(at) = titles::position(names.clone(), name) else {
            let known = if self.attributes.is_empty() { "none".to_owned() } else { listed(names) };
            return Err(Message::from(format!("the {} have no attribute for ", self.owners))
                .setting_with(setting, name)
                .then(format!("; they have {known}")));
        };
        Ok((self.attributes[at].0, self.attributes[at].2))
    }

    /// The one that an option names, or else the one whose name ranks highest.
    fn pick(
        &self,
        setting: Setting,
        given: Option<&str>,
        rank: impl Fn(Key, &str, Values) -> Option<titles::Sureness>,
    ) -> Result<Option<Key>, Message> {
        match given {
            Some(NONE) => return Ok(None),
            Some(name) => return self.named(setting, name).map(|(key, _)| Some(key)),
            None => {}
        }
        let ranked =
            self.attributes.iter().filter_map(|&(key, name, values)| Some(((key, name), rank(key, name, values)?)));
        match &titles::best(ranked)[..] {
            [] => Ok(None),
            [(key, _)] => Ok(Some(*key)),
            several => {
                let names = listed(several.iter().map(|&(_, name)| name));
                Err(Message::from(format!("the edge attributes {names} fit equally well; choose one, as in "))
                    .setting_with(setting, several[0].1))
            }
        }
    }
}

fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let names: Vec<String> = names.map(|name| format!("{:?}", excerpt(name, 40))).collect();
    excerpt(&names.join(", "), 400)
}

impl Choice {
    pub fn of(graph: &Graph, options: &ReadOptions) -> Result<Self, Message> {
        let of_edges = Used::of(graph, "edges", graph.edges.iter().flat_map(|edge| graph.at(&edge.attributes)));
        let of_nodes = Used::of(graph, "nodes", graph.nodes.iter().flat_map(|node| graph.at(&node.attributes)));
        let mut choice = Self { weight: None, role: None, name: None, classes: BTreeMap::new(), warnings: Vec::new() };
        if !graph.edges.is_empty() {
            choice.choose_for_edges(graph, &of_edges, options)?;
        }
        for name in &options.class_attributes {
            let (key, values) = of_nodes.named(Setting::ClassAttribute, name)?;
            let classes = if values.are_truths {
                Classes::Crisp
            } else if values.are_degrees && values.has_real {
                Classes::Graded
            } else if values.are_numbers || options.class_attributes.len() > 1 {
                Classes::ByNameAndValue
            } else {
                Classes::ByValue
            };
            choice.classes.insert(key, classes);
        }
        choice.name =
            graph.name_keys.iter().filter_map(|name| of_nodes.exactly(name)).find(|&key| are_names(graph, key));
        Ok(choice)
    }

    fn choose_for_edges(&mut self, graph: &Graph, used: &Used, options: &ReadOptions) -> Result<(), Message> {
        let (weight, role) = (options.weight_attribute.as_deref(), options.role_attribute.as_deref());
        let given_role = role.and_then(|name| used.named(Setting::RoleAttribute, name).ok()).map(|(key, _)| key);
        self.weight = used.pick(Setting::WeightAttribute, weight, |key, name, values| match Title::of(name) {
            _ if Some(key) == given_role || (graph.is_ours && name != WEIGHT) => None,
            Title::Weight(sureness) if values.are_numbers || sureness == titles::Sureness::Exact => Some(sureness),
            _ => None,
        })?;
        self.role = used.pick(Setting::RoleAttribute, role, |key, name, _| match Title::of(name) {
            _ if Some(key) == self.weight || (graph.is_ours && name != ROLE) => None,
            _ if graph.role_key == Some(name) => Some(titles::Sureness::Exact),
            Title::Role(sureness) if graph.role_key.is_none() => Some(sureness),
            _ => None,
        })?;
        if self.weight.is_some() || weight.is_some() || graph.is_ours {
            return Ok(());
        }
        let could_be_weight = |&&(key, name, values): &&(Key, &str, Values)| {
            values.are_numbers && Some(key) != self.role && !matches!(Title::of(name), Title::Id | Title::Time)
        };
        if let Some((_, name, _)) = used.attributes.iter().find(could_be_weight) {
            let warning =
                Message::from("no edge attribute is known as a weight, so every degree is 1; choose one, as in ")
                    .setting_with(Setting::WeightAttribute, name)
                    .then(", or none with ")
                    .setting_with(Setting::WeightAttribute, NONE);
            self.warnings.push(warning);
        }
        Ok(())
    }
}

/// Whether the nodes stay distinct if they go by this attribute, and by their ids where they lack it.
fn are_names(graph: &Graph, key: Key) -> bool {
    let mut seen = HashSet::default();
    graph.nodes.iter().all(|node| {
        graph
            .single(&node.attributes, Some(key))
            .is_ok_and(|name| seen.insert(name.unwrap_or(graph.ids.get(node.id).tail)))
    })
}
