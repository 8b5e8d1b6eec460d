//! GraphML to a graph, one node or edge at a time.

use crate::abox::Ontology;
use crate::error::{Fault, Result, excerpt};
use crate::format::ReadOptions;
use crate::format::network::attributes::{GROUP_MEMBERS, truth};
use crate::format::network::graph::{Attribute, Graph, Key, Undeclared, ValueType};
use crate::format::network::sink::Direction;
use crate::format::network::{assemble, questions};
use crate::limits;
use crate::message::{Message, Setting};
use crate::text::Input;
use crate::xml::{self, Entities, Events, Node, Prolog};
use foldhash::{HashMap, HashSet};
use quick_xml::events::Event;

const DRAWINGS: &str = "drawings left out";

struct Reader<'a, 'b> {
    text: &'a str,
    entities: &'b Entities,
    options: &'b ReadOptions,
    graph: Graph<'a>,
    keys: HashMap<String, (Key, ValueType)>,
    /// Each with the kind of element that it is for.
    defaults: Vec<(String, Attribute<'a>)>,
    /// What defaults may still add to the graph.
    budget: usize,
    has_graph: bool,
}

pub(in crate::format::network) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let text = input.text();
    let prolog = Prolog::read(text).map_err(|fault| input.fault(fault))?;
    let mut reader = Reader {
        text,
        entities: &prolog.entities,
        options,
        graph: Graph { undeclared: Undeclared::Warning, ..Graph::default() },
        keys: HashMap::default(),
        defaults: Vec::new(),
        budget: limits::expansion(text.len()),
        has_graph: false,
    };
    let read = reader.document(&prolog);
    options.progress.check()?;
    read.map_err(|fault| input.fault(fault))?;
    assemble::ontology(&reader.graph, input, options)
}

/// The next thing in an element that is read piece by piece.
enum Piece<'a> {
    /// A start tag, and the offset after it.
    Start(Node<'a>, usize),
    /// An empty tag.
    Whole(Node<'a>),
    End,
}

fn required<'a>(element: &'a Node, name: &str) -> Result<&'a str, Fault> {
    element.attribute(name).ok_or_else(|| Fault::new(element.offset, format!("<{}> lacks its {name}", element.name)))
}

impl<'a> Reader<'a, '_> {
    fn document(&mut self, prolog: &Prolog<'a>) -> Result<(), Fault> {
        let root = &prolog.root;
        if root.name != "graphml" {
            return Err(Fault::new(root.offset, format!("the root is <{}>, not <graphml>", excerpt(root.name, 40))));
        }
        let no_graph = || Fault::new(root.offset, "there is no <graph>");
        if prolog.root_is_empty {
            return Err(no_graph());
        }
        let mut at = prolog.end;
        loop {
            let element = match self.piece(&mut at, root)? {
                Piece::End => break,
                Piece::Start(tag, _) | Piece::Whole(tag) if tag.name == "graph" && self.has_graph => {
                    return Err(Fault::new(
                        tag.offset,
                        "a second graph follows the first; save each in a file of its own",
                    ));
                }
                Piece::Start(tag, end) if tag.name == "graph" => {
                    at = self.top_graph(&tag, end)?;
                    continue;
                }
                Piece::Start(tag, _) => self.whole(&tag, &mut at)?,
                Piece::Whole(element) => element,
            };
            match element.name {
                "key" if self.has_graph => {
                    return Err(Fault::new(element.offset, "a <key> must stand before the graph"));
                }
                "key" => self.key(&element)?,
                "graph" => self.graph(&element)?,
                _ => self.other(&element, "graphml")?,
            }
        }
        if !self.has_graph {
            return Err(no_graph());
        }
        xml::check_epilog(self.text, at)
    }

    /// Reads on from `at`, inside `parent`.
    fn piece(&mut self, at: &mut usize, parent: &Node) -> Result<Piece<'a>, Fault> {
        loop {
            let rest = self.text[*at..].trim_ascii_start();
            *at = self.text.len() - rest.len();
            // A reader that starts here has not seen the start tag, so it would refuse the end tag.
            if let Some(tag) = rest.strip_prefix("</") {
                let (name, _) = tag.split_once('>').ok_or_else(|| xml::cut_off(self.text, parent.name))?;
                if name.trim_ascii_end().split_once(':').unwrap_or(("", name.trim_ascii_end()))
                    != (parent.prefix, parent.name)
                {
                    return Err(xml::malformed(*at, format!("expected </{}>, found </{name}>", parent.name)));
                }
                *at += name.len() + "</>".len();
                return Ok(Piece::End);
            }
            let (event, span) = Events::new(self.text, *at).next()?;
            *at = span.end;
            match event {
                Event::Start(_) => return Ok(Piece::Start(Node::of_tag(self.text, span, self.entities)?, *at)),
                Event::Empty(_) => return Ok(Piece::Whole(Node::of_tag(self.text, span, self.entities)?)),
                Event::Eof => return Err(xml::cut_off(self.text, parent.name)),
                Event::Comment(_) => {
                    let comment = self.entities.text(&self.text[span.start + "<!--".len()..span.end - "-->".len()]);
                    self.graph.questions.extend(comment.ok().and_then(|comment| questions::in_comment(&comment)));
                }
                other if xml::is_filler(&other) => {}
                _ => return Err(xml::malformed(span.start, format!("there is stray text in <{}>", parent.name))),
            }
        }
    }

    fn whole(&self, tag: &Node, at: &mut usize) -> Result<Node<'a>, Fault> {
        let element;
        (element, *at) = Node::read(self.text, tag.offset, self.entities)?;
        Ok(element)
    }

    fn key(&mut self, element: &Node<'a>) -> Result<(), Fault> {
        let id = required(element, "id")?;
        // yEd's keys for drawings have no name, and hold at most a label.
        let name = element.attribute("attr.name").unwrap_or(if element.attribute("yfiles.type").is_some() {
            "label"
        } else {
            id
        });
        let value_type = match element.attribute("attr.type") {
            Some("int" | "integer" | "long") => ValueType::Integer,
            Some("float" | "double") => ValueType::Real,
            Some("boolean") => ValueType::Boolean,
            _ => ValueType::Text,
        };
        let key = Key(self.graph.keys.intern(name));
        // Neo4j declares an id once for nodes and once for edges.
        if self.keys.insert(id.to_owned(), (key, value_type)).is_some_and(|(earlier, _)| earlier != key) {
            return Err(Fault::new(element.offset, format!("a second key has the id {:?}", excerpt(id, 40))));
        }
        self.graph.is_ours |= name == GROUP_MEMBERS;
        // igraph numbers its nodes, and keeps their names here.
        if id == "v_name" {
            self.graph.name_keys = &["name"];
        }
        let default = element.children.iter().find(|child| child.name == "default");
        if let Some(default) = default.filter(|default| !default.text.trim().is_empty()) {
            let owner = element.attribute("for").unwrap_or("all").to_owned();
            self.defaults.push((owner, Attribute { key, value_type, value: default.text.clone() }));
        }
        Ok(())
    }

    fn default_direction(&mut self, tag: &Node, outer: Option<Direction>) -> Result<Direction, Fault> {
        self.has_graph = true;
        match (tag.attribute("edgedefault"), outer) {
            (Some("directed"), _) => Ok(Direction::OneWay),
            (Some("undirected"), _) => Ok(Direction::BothWays),
            (Some(other), _) => {
                let cause = format!("edgedefault is {:?}, neither directed nor undirected", excerpt(other, 40));
                Err(Fault::new(tag.offset, cause))
            }
            (None, Some(outer)) => Ok(outer),
            (None, None) => {
                if !self.options.directed && !self.options.undirected {
                    let warning =
                        Message::from("the graph has no edgedefault, and was taken as directed; settle it with ");
                    self.graph
                        .warnings
                        .push(warning.setting(Setting::Directed).then(" or ").setting(Setting::Undirected));
                }
                Ok(Direction::OneWay)
            }
        }
    }

    /// Reads the content of the outermost graph from `at` on. Returns the offset after it.
    fn top_graph(&mut self, tag: &Node, mut at: usize) -> Result<usize, Fault> {
        let direction = self.default_direction(tag, None)?;
        let mut counts = [0; 2];
        while !self.options.progress.is_cancelled() {
            self.options.progress.reach(at);
            let element = match self.piece(&mut at, tag)? {
                Piece::End => break,
                Piece::Start(start, _) => self.whole(&start, &mut at)?,
                Piece::Whole(element) => element,
            };
            self.member(&element, direction, &mut counts)?;
        }
        check_counts(tag, counts).map(|()| at)
    }

    /// A graph that is empty, and so has come whole.
    fn graph(&mut self, element: &Node<'a>) -> Result<(), Fault> {
        self.default_direction(element, None)?;
        check_counts(element, [0; 2])
    }

    /// The nodes and edges of a graph inside a node or an edge join those of the outermost.
    fn nested_graphs(&mut self, owner: &Node<'a>, outer: Direction) -> Result<(), Fault> {
        for graph in owner.children.iter().filter(|child| child.name == "graph") {
            let direction = self.default_direction(graph, Some(outer))?;
            let mut counts = [0; 2];
            for element in &graph.children {
                self.member(element, direction, &mut counts)?;
            }
            check_counts(graph, counts)?;
            self.remark("nested graphs flattened");
        }
        Ok(())
    }

    fn remark(&mut self, remark: &'static str) {
        if !self.graph.remarks.contains(&remark) {
            self.graph.remarks.push(remark);
        }
    }

    fn member(&mut self, element: &Node<'a>, default: Direction, counts: &mut [usize; 2]) -> Result<(), Fault> {
        match element.name {
            "node" => {
                counts[0] += 1;
                let mut attributes = self.attributes(element)?;
                self.graph.node(element.offset, required(element, "id")?, &mut attributes)?;
            }
            "edge" => {
                counts[1] += 1;
                let direction = match element.attribute("directed").map(truth) {
                    None => default,
                    Some(Some(true)) => Direction::OneWay,
                    Some(Some(false)) => Direction::BothWays,
                    Some(None) => return Err(Fault::new(element.offset, "directed is neither true nor false")),
                };
                let mut attributes = self.attributes(element)?;
                let ends = [required(element, "source")?, required(element, "target")?];
                self.graph.edge(element.offset, ends, direction, &mut attributes)?;
            }
            _ => return self.other(element, "graph"),
        }
        self.nested_graphs(element, default)
    }

    /// A child of the root or of a graph that is no key, graph, node or edge.
    fn other(&mut self, element: &Node<'a>, parent: &str) -> Result<(), Fault> {
        let cause = match element.name {
            "data" | "desc" => {
                let attribute = self.data(element)?;
                self.graph.own.extend(attribute);
                return Ok(());
            }
            "hyperedge" => {
                "a hyperedge is no assertion; replace it by a node with an edge to each of its ends".to_owned()
            }
            "locator" => "this content is in another file, and fabox fetches none".to_owned(),
            name => format!("<{}> does not belong in <{parent}>", excerpt(name, 40)),
        };
        Err(Fault::new(element.offset, cause))
    }

    fn data(&mut self, element: &Node<'a>) -> Result<Option<Attribute<'a>>, Fault> {
        let id = if element.name == "desc" { "desc" } else { required(element, "key")? };
        // Neo4j may declare no keys.
        let (key, value_type) = match self.keys.get(id) {
            Some(&declared) => declared,
            None => (Key(self.graph.keys.intern(id)), ValueType::Text),
        };
        if element.children.is_empty() {
            return Ok(Some(Attribute { key, value_type, value: element.text.clone() }));
        }
        self.remark(DRAWINGS);
        let mut waiting: Vec<&Node> = vec![element];
        while let Some(inner) = waiting.pop() {
            if ["NodeLabel", "EdgeLabel"].contains(&inner.name) && !inner.text.trim().is_empty() {
                return Ok(Some(self.graph.attribute("label", ValueType::Text, inner.text.trim().to_owned())));
            }
            waiting.extend(inner.children.iter().rev());
        }
        Ok(None)
    }

    fn attributes(&mut self, element: &Node<'a>) -> Result<Vec<Attribute<'a>>, Fault> {
        let mut attributes = Vec::new();
        for child in &element.children {
            match child.name {
                "data" | "desc" => attributes.extend(self.data(child)?),
                "graph" => {}
                "port" => self.remark("ports left out"),
                _ => self.other(child, element.name)?,
            }
        }
        // Neo4j has a node's labels and an edge's type in the tag, and mostly again as data.
        for (name, value) in element.attributes.iter().filter(|(name, _)| ["label", "labels", "weight"].contains(name))
        {
            let attribute = self.graph.attribute(name, ValueType::Text, value.clone());
            if attributes.iter().all(|other| other.key != attribute.key) {
                attributes.push(attribute);
            } else if (element.name, *name) == ("edge", "label") {
                self.graph.role_key = Some("label");
            }
        }
        if self.defaults.is_empty() {
            return Ok(attributes);
        }
        let too_many =
            || Fault::new(element.offset, "the defaults make the text larger than the limit of 20 times its size");
        let mut present: HashSet<u32> = attributes.iter().map(|attribute| attribute.key.0).collect();
        for (owner, default) in &self.defaults {
            let applies = (owner == "all" || owner == element.name) && present.insert(default.key.0);
            self.budget =
                self.budget.checked_sub(if applies { default.value.len() } else { 1 }).ok_or_else(too_many)?;
            if applies {
                attributes.push(default.clone());
            }
        }
        Ok(attributes)
    }
}

fn check_counts(graph: &Node, counts: [usize; 2]) -> Result<(), Fault> {
    for (what, count) in ["nodes", "edges"].into_iter().zip(counts) {
        if let Some(declared) = graph.attribute(&format!("parse.{what}"))
            && declared.trim().parse() != Ok(count)
        {
            let cause = format!("this graph has {count} {what} where {} are declared", excerpt(declared, 20));
            return Err(Fault::new(graph.offset, cause));
        }
    }
    Ok(())
}
