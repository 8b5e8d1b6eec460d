//! From a graph with attributes to an ontology.

use super::attributes::{self, CLASS_PREFIX, GROUP_ATTRIBUTES, GROUP_MEMBERS, GROUP_SIZE, WEIGHT};
use super::choice::{Choice, Classes};
use super::graph::{Attribute, Edge, Graph, Key, Node, Undeclared, ValueType};
use super::sink::Sink;
use super::weight;
use crate::abox::typed_names::DEFAULT_ROLE;
use crate::abox::{IndividualId, Ontology};
use crate::degree::Degree;
use crate::error::{Position, Result, excerpt};
use crate::format::ReadOptions;
use crate::message::{Message, Setting, counted};
use crate::owl::{self, Annotation, Annotations};
use crate::text::Input;
use horned_owl::model::{AnnotationAssertion, OntologyAnnotation};
use serde_json::Value;
use std::collections::BTreeMap;

struct Assembler<'a> {
    graph: &'a Graph<'a>,
    choice: Choice,
    options: &'a ReadOptions,
    sink: Sink<'a>,
    /// The annotation property of each key.
    properties: Vec<String>,
    /// The name of each id that a node has.
    names: Vec<Option<&'a str>>,
    /// The offsets of the edges that lack a weight, and of those with an end that is not among the nodes.
    unweighted: Vec<usize>,
    dangling: Vec<usize>,
}

pub(in crate::format) fn ontology(graph: &Graph, input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let choice = Choice::of(graph, options).map_err(|cause| input.error_with(None, cause))?;
    let sink = Sink::new(options)?;
    let mut assembler = Assembler {
        graph,
        choice,
        options,
        properties: graph.keys.iter().map(|name| attributes::property(sink.base, name.tail)).collect(),
        sink,
        names: vec![None; graph.ids.len()],
        unweighted: Vec::new(),
        dangling: Vec::new(),
    };
    assembler.header().map_err(|cause| input.error_with(None, cause))?;
    for node in &graph.nodes {
        options.progress.check()?;
        assembler.node(node).map_err(|cause| input.error_with(Some(node.offset), cause))?;
    }
    for edge in &graph.edges {
        options.progress.check()?;
        assembler.edge(edge).map_err(|cause| input.error_with(Some(edge.offset), cause))?;
    }
    assembler.warn(input.text());
    let note = assembler.note();
    assembler.sink.ontology.note(note);
    Ok(assembler.sink.finish())
}

impl<'a> Assembler<'a> {
    fn header(&mut self) -> Result<(), Message> {
        for question in &self.graph.questions {
            self.sink.ontology.push_axiom(question.clone())?;
        }
        for attribute in self.graph.own.iter().filter(|attribute| !attribute.value.is_empty()) {
            self.sink.ontology.push_axiom(OntologyAnnotation(self.annotation(attribute)).into())?;
        }
        Ok(())
    }

    fn annotation(&self, attribute: &Attribute) -> Annotation {
        attributes::annotation(&self.properties[attribute.key.0 as usize], attribute.value_type, &attribute.value)
    }

    fn annotate(&mut self, individual: IndividualId, ann: Annotation) -> Result<(), Message> {
        let subject = owl::subject(&self.sink.ontology.name(individual).text());
        self.sink.ontology.push_axiom(AnnotationAssertion { subject, ann }.into()).map(drop)
    }

    fn node(&mut self, node: &Node) -> Result<(), Message> {
        let graph = self.graph;
        let id = graph.ids.get(node.id).tail;
        let name = graph.single(&node.attributes, self.choice.name)?.unwrap_or(id);
        if self.names[node.id as usize].replace(name).is_some() {
            return Err(format!("a second node has the id {:?}", excerpt(id, 60)).into());
        }
        let individual = self.sink.individual(name);
        for attribute in graph.at(&node.attributes).iter().filter(|attribute| !attribute.value.is_empty()) {
            let key_name = graph.key_name(attribute.key);
            if let Some(&classes) = self.choice.classes.get(&attribute.key) {
                self.classify(individual, attribute, classes)?;
                continue;
            }
            match (graph.is_ours, key_name, key_name.strip_prefix(CLASS_PREFIX)) {
                (true, _, Some(class)) if !class.is_empty() => {
                    self.sink.member(individual, class, weight::degree(attribute.value.trim(), None, None)?)?;
                }
                (true, GROUP_MEMBERS, _) => self.group(individual, &attribute.value)?,
                (true, GROUP_ATTRIBUTES, _) => self.group_attributes(&attribute.value)?,
                (true, GROUP_SIZE, _) => {}
                _ if Some(attribute.key) == self.choice.name => {}
                // Gephi repeats the id as a label.
                (false, "label", _) if attribute.value == name => {}
                _ => self.annotate(individual, self.annotation(attribute))?,
            }
        }
        Ok(())
    }

    fn classify(&mut self, individual: IndividualId, attribute: &Attribute, classes: Classes) -> Result<(), Message> {
        let (name, value) = (self.graph.key_name(attribute.key), attribute.value.trim());
        match classes {
            _ if value.is_empty() => Ok(()),
            Classes::Graded => self.sink.member(individual, name, weight::degree(value, None, None)?),
            Classes::Crisp => match attributes::truth(value) {
                Some(true) => self.sink.member(individual, name, Degree::ONE),
                Some(false) => Ok(()),
                None => Err(format!("{:?} is neither true nor false", excerpt(value, 40)).into()),
            },
            // Neo4j lists a node's labels as ":Person:Actor".
            _ if name == "labels" && value.starts_with(':') => {
                let mut labels = value.split(':').filter(|label| !label.is_empty());
                labels.try_for_each(|label| self.sink.member(individual, label, Degree::ONE))
            }
            Classes::ByValue => self.sink.member(individual, value, Degree::ONE),
            Classes::ByNameAndValue => self.sink.member(individual, &format!("{name}_{value}"), Degree::ONE),
        }
    }

    fn group(&mut self, representative: IndividualId, members: &str) -> Result<(), Message> {
        let names = serde_json::from_str::<Vec<String>>(members).ok().filter(|names| !names.contains(&String::new()));
        let names = names.ok_or_else(|| format!("{GROUP_MEMBERS} is no JSON list of names"))?;
        let mut group = vec![representative];
        group.extend(names.iter().map(|name| self.sink.individual(name)).filter(|&it| it != representative));
        if group.len() > 1 {
            self.sink.equate(&group)?;
        }
        Ok(())
    }

    fn group_attributes(&mut self, text: &str) -> Result<(), Message> {
        let malformed = || format!("{GROUP_ATTRIBUTES} is no JSON object of names and their attributes");
        let members: BTreeMap<String, BTreeMap<String, Value>> = serde_json::from_str(text).map_err(|_| malformed())?;
        for (member, values) in members {
            let individual = self.sink.individual(&member);
            for (name, value) in values {
                let (value_type, text) = match value {
                    Value::String(text) => (ValueType::Text, text),
                    Value::Bool(truth) => (ValueType::Boolean, truth.to_string()),
                    Value::Number(number) if number.is_f64() => (ValueType::Real, number.to_string()),
                    Value::Number(number) => (ValueType::Integer, number.to_string()),
                    _ => return Err(malformed().into()),
                };
                let property = attributes::property(self.sink.base, &name);
                self.annotate(individual, attributes::annotation(&property, value_type, &text))?;
            }
        }
        Ok(())
    }

    fn edge(&mut self, edge: &Edge) -> Result<(), Message> {
        let graph = self.graph;
        let [source, target] = [self.end(edge, edge.ends[0])?, self.end(edge, edge.ends[1])?];
        let role = graph.single(&edge.attributes, self.choice.role)?.unwrap_or(DEFAULT_ROLE);
        let degree = match graph.single(&edge.attributes, self.choice.weight)? {
            Some(weight) => weight::degree(weight, self.options.scale, Some(Setting::WeightAttribute))?,
            None => {
                if self.choice.weight.is_some() {
                    self.unweighted.push(edge.offset);
                }
                Degree::ONE
            }
        };
        let origins = self.sink.edge([source, role, target], degree, edge.direction)?;
        let is_other =
            |it: &&Attribute| ![self.choice.weight, self.choice.role].contains(&Some(it.key)) && !it.value.is_empty();
        let others: Annotations =
            graph.at(&edge.attributes).iter().filter(is_other).map(|it| self.annotation(it)).collect();
        for origin in origins.into_iter().flatten() {
            self.sink.ontology.annotate(origin, others.clone());
        }
        Ok(())
    }

    fn end(&mut self, edge: &Edge, id: u32) -> Result<&'a str, Message> {
        if let Some(name) = self.names[id as usize] {
            return Ok(name);
        }
        let id = self.graph.ids.get(id).tail;
        match self.graph.undeclared {
            Undeclared::Normal => {}
            // Among names from an attribute, an id could stand for the wrong node.
            Undeclared::Warning if self.choice.name.is_none() => {
                if self.dangling.last() != Some(&edge.offset) {
                    self.dangling.push(edge.offset);
                }
            }
            _ => return Err(format!("this edge has the end {:?}, but no node has that id", excerpt(id, 60)).into()),
        }
        Ok(id)
    }

    fn warn(&mut self, text: &str) {
        let place = |offsets: &[usize]| {
            let line = Position::of(text.as_bytes(), *offsets.first()?).line;
            Some(format!("{} (the first on line {line})", counted(offsets.len(), "edge")))
        };
        let mut warnings = [&self.graph.warnings[..], &self.choice.warnings].concat();
        if let Some(edges) = place(&self.dangling) {
            warnings.push(format!("nodes that the file does not list were added for {edges}").into());
        }
        // By common convention a missing "weight" is 1, which is degree 1 unless there is a scale.
        let is_usual = self.choice.weight.is_some_and(|key| self.graph.key_name(key).eq_ignore_ascii_case(WEIGHT));
        if let Some(edges) = place(&self.unweighted).filter(|_| !is_usual || self.options.scale.is_some()) {
            warnings.push(format!("the weight is missing, and the degree 1 was taken, for {edges}").into());
        }
        for warning in warnings {
            self.sink.ontology.warn(warning);
        }
    }

    fn note(&self) -> String {
        let is = |key: Key, what: &str| format!("{:?} = {what}", excerpt(self.graph.key_name(key), 30));
        let mut uses = Vec::new();
        for (key, what) in [(self.choice.name, "name"), (self.choice.role, "role"), (self.choice.weight, "degree")] {
            uses.extend(key.map(|key| is(key, what)));
        }
        uses.extend(self.choice.classes.keys().map(|&key| is(key, "class")));
        let mut parts = Vec::new();
        if !uses.is_empty() {
            parts.push(format!("attributes: {}", uses.join(", ")));
        }
        if self.choice.weight.is_none() {
            parts.push("no weights".to_owned());
        } else if !self.unweighted.is_empty() {
            parts.push(format!("degree 1 for {} without a weight", counted(self.unweighted.len(), "edge")));
        }
        let has_values = |name: &&str| {
            let key = self.graph.keys.find(name).map(Key);
            self.graph.nodes.iter().any(|node| self.graph.at(&node.attributes).iter().any(|it| Some(it.key) == key))
        };
        if self.choice.name.is_none() && self.graph.name_keys.iter().any(has_values) {
            parts.push("nodes go by their ids, as their labels repeat".to_owned());
        }
        parts.push(self.sink.direction().to_owned());
        parts.extend(self.graph.remarks.iter().map(|&remark| remark.to_owned()));
        parts.join("; ")
    }
}
