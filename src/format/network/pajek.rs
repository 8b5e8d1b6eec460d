//! Pajek's networks, and the partitions and vectors of its project files.

use super::assemble;
use super::attributes::WEIGHT;
use super::entities::unescape;
use super::graph::{Attribute, Graph, ValueType, check_node_count};
use super::sink::Direction;
use super::weight::number;
use crate::abox::Ontology;
use crate::error::{Fault, Result, excerpt};
use crate::format::ReadOptions;
use crate::text::Input;
use crate::text::table::{Delimiter, Rows};
use std::borrow::Cow;
use std::collections::BTreeMap;

const RELATION: &str = "relation";
const SHAPES: [&str; 8] = ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man"];

/// What the lines after a line with `*` hold.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Section<'a> {
    Start,
    Vertices,
    /// A source, a target and a weight.
    Pairs(Direction),
    /// A source and all its targets.
    Lists(Direction),
    Matrix,
    /// One value for each vertex, of the attribute with this name.
    Values(&'a str),
}

pub(super) fn is_pajek(head: &str) -> bool {
    let mut lines =
        head.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['%', '#']));
    let word = lines.next().and_then(|line| line.split_whitespace().next()).unwrap_or_default().to_ascii_lowercase();
    ["*vertices", "*network", "*arcs", "*edges"].contains(&word.as_str())
}

/// The words of a line. Quotes hold spaces, and nothing escapes a quote, so one counts only beside a space.
fn split<'a>(line: &'a str, words: &mut Vec<&'a str>) -> Result<(), String> {
    words.clear();
    let mut rest = line.trim();
    while !rest.is_empty() {
        let (word, after) = match rest.strip_prefix('"') {
            Some(quoted) => {
                let closes = |&(at, _): &(usize, &str)| quoted[at + 1..].chars().next().is_none_or(char::is_whitespace);
                let (end, _) = quoted.match_indices('"').find(closes).ok_or("a quote in this line is not closed")?;
                (&quoted[..end], &quoted[end + 1..])
            }
            None => rest.split_once([' ', '\t']).unwrap_or((rest, "")),
        };
        words.push(word);
        rest = after.trim_start();
    }
    Ok(())
}

struct Reader<'a> {
    text: &'a str,
    /// The offset of the current line.
    offset: usize,
    graph: Graph<'a>,
    section: Section<'a>,
    /// Where the vertices are counted, how many there are, and how many are of the first of two modes.
    declared: Option<(usize, usize, Option<usize>)>,
    /// The vertices that have lines or values, with their offsets.
    vertices: BTreeMap<usize, (usize, Vec<Attribute<'a>>)>,
    /// How many lines of vertices, or values, the section has had.
    count: usize,
    relation: Option<&'a str>,
    relation_names: BTreeMap<&'a str, &'a str>,
    has_weights: bool,
    attributes: Vec<Attribute<'a>>,
}

pub(super) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let text = input.text();
    let mut reader = Reader {
        text,
        offset: 0,
        graph: Graph { name_keys: &["label"], ..Graph::default() },
        section: Section::Start,
        declared: None,
        vertices: BTreeMap::new(),
        count: 0,
        relation: None,
        relation_names: BTreeMap::new(),
        has_weights: false,
        attributes: Vec::new(),
    };
    let (mut lines, mut words) = (Rows::new(text, 0, Delimiter::Space), Vec::new());
    while lines.advance() {
        options.progress.reach(lines.start);
        options.progress.check()?;
        if !lines.is_comment() {
            reader.offset = lines.start;
            split(lines.line, &mut words).map_err(|cause| input.error(Some(lines.start), cause))?;
            reader.line(lines.line, &words).map_err(|fault| input.fault(fault))?;
        }
    }
    reader.offset = text.len();
    reader.finish().map_err(|fault| input.fault(fault))?;
    assemble::ontology(&reader.graph, input, options)
}

impl<'a> Reader<'a> {
    fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(self.offset, cause.into())
    }

    fn vertex_count(&self) -> usize {
        self.declared.map_or(0, |(_, count, _)| count)
    }

    /// The rows and the columns of a matrix. With two modes, the columns are the second.
    fn matrix_size(&self) -> (usize, usize) {
        match self.declared {
            Some((_, count, Some(first))) => (first, count - first),
            _ => (self.vertex_count(), self.vertex_count()),
        }
    }

    fn line(&mut self, line: &'a str, words: &[&'a str]) -> Result<(), Fault> {
        let Some((&first, rest)) = words.split_first() else { return Ok(()) };
        if first.starts_with('*') {
            return self.heading(line, first, rest);
        }
        match self.section {
            Section::Start => Err(self.fault("expected *Vertices and their number")),
            Section::Vertices => self.vertex(first, rest),
            Section::Pairs(direction) => self.pair(words, direction),
            Section::Lists(direction) => {
                let source = self.vertex_in(first)?;
                for target in rest {
                    self.edge([source, self.vertex_in(target)?], None, self.relation, direction)?;
                }
                Ok(())
            }
            Section::Matrix => words.iter().try_for_each(|&value| self.matrix_entry(value)),
            Section::Values(name) => {
                for &value in words {
                    self.count += 1;
                    let attribute = self.graph.attribute(name, ValueType::of_bare(value), value);
                    self.vertices.entry(self.count).or_insert((self.offset, Vec::new())).1.push(attribute);
                }
                Ok(())
            }
        }
    }

    fn heading(&mut self, line: &'a str, keyword: &'a str, rest: &[&'a str]) -> Result<(), Fault> {
        let title = line.trim().get(keyword.len()..).unwrap_or_default().trim().trim_matches('"');
        let lower = keyword.to_ascii_lowercase();
        if lower == "*vertices" && matches!(self.section, Section::Values(_)) && self.count == 0 {
            // This repeats the count, and the values are checked against that.
            return Ok(());
        }
        self.close_section()?;
        self.section = match (lower.as_str(), self.declared) {
            ("*network" | "*vertices", Some(_)) => {
                return Err(self.fault("a second network follows the first; save each in a file of its own"));
            }
            ("*network", None) => {
                let name = self.graph.attribute("name", ValueType::Text, title);
                self.graph.own.push(name);
                Section::Start
            }
            ("*vertices", None) => {
                let counts: Option<Vec<usize>> = rest.iter().map(|word| word.parse().ok()).collect();
                self.declared = match counts.as_deref() {
                    Some(&[count] | &[count, 0]) => Some((self.offset, count, None)),
                    Some(&[count, first]) if first <= count => Some((self.offset, count, Some(first))),
                    _ => return Err(self.fault("expected the number of vertices, and at most that of the first mode")),
                };
                check_node_count(self.vertex_count(), self.text, self.offset)?;
                Section::Vertices
            }
            (_, None) => return Err(self.fault("expected *Vertices and their number before this")),
            ("*arcs", _) => Section::Pairs(Direction::OneWay),
            ("*edges", _) => Section::Pairs(Direction::BothWays),
            ("*arcslist", _) => Section::Lists(Direction::OneWay),
            ("*edgeslist", _) => Section::Lists(Direction::BothWays),
            ("*matrix", _) => Section::Matrix,
            ("*partition" | "*vector" | "*permutation", _) => {
                Section::Values(if title.is_empty() { &keyword[1..] } else { title })
            }
            _ => return Err(self.fault(format!("fabox does not read Pajek's section {}", excerpt(keyword, 40)))),
        };
        // As in `*Arcs :2 "likes"`.
        let numbered = match rest {
            [":", number, name @ ..] => Some((*number, name)),
            [number, name @ ..] => number.strip_prefix(':').map(|number| (number, name)),
            [] => None,
        };
        self.relation = None;
        if let Some((number, name)) = numbered {
            if let Some(name) = name.first() {
                self.relation_names.insert(number, name);
            }
            self.relation = Some(self.relation_named(number));
        }
        Ok(())
    }

    fn relation_named(&self, number: &'a str) -> &'a str {
        self.relation_names.get(number).copied().unwrap_or(number)
    }

    fn close_section(&mut self) -> Result<(), Fault> {
        let count = std::mem::take(&mut self.count);
        let expected = match self.section {
            Section::Matrix => self.matrix_size().0.saturating_mul(self.matrix_size().1),
            Section::Values(_) => self.vertex_count(),
            // Pajek lets a file leave out vertices, but writers list all or none.
            Section::Vertices if count > 0 && count < self.vertex_count() => {
                if self.offset == self.text.len() {
                    return Err(self.fault("the text ends among the vertices, so it may be cut off"));
                }
                let warning = format!(
                    "{} vertices are declared, but only {count} are listed; the others go by their numbers",
                    self.vertex_count()
                );
                self.graph.warnings.push(warning.into());
                return Ok(());
            }
            _ => return Ok(()),
        };
        if count != expected {
            return Err(self.fault(format!("the section before this has {count} values where {expected} are declared")));
        }
        Ok(())
    }

    fn vertex_in(&self, word: &str) -> Result<usize, Fault> {
        let count = self.vertex_count();
        let vertex = word.parse().ok().filter(|vertex| (1..=count).contains(vertex));
        vertex.ok_or_else(|| {
            self.fault(format!("the vertex {:?} is no number from 1 to the {count} declared", excerpt(word, 40)))
        })
    }

    fn vertex(&mut self, first: &str, words: &[&'a str]) -> Result<(), Fault> {
        let vertex = self.vertex_in(first)?;
        if let Some((&label, mut rest)) = words.split_first() {
            // Pajek and igraph write only numbered entities, and networkx none.
            self.push("label", ValueType::Text, if label.contains("&#") { unescape(label) } else { label.into() });
            let coordinates;
            (coordinates, rest) = rest.split_at(rest.iter().take(3).take_while(|word| number(word).is_some()).count());
            // networkx puts every vertex at 0, 0 and makes it an ellipse, which says nothing.
            if coordinates.iter().any(|word| number(word) != Some(0.0)) {
                for (name, &value) in ["x", "y", "z"].into_iter().zip(coordinates) {
                    self.push(name, ValueType::Real, value);
                }
            }
            if let Some((&shape, after)) = rest.split_first().filter(|(shape, _)| SHAPES.contains(shape)) {
                rest = after;
                if shape != "ellipse" {
                    self.push("shape", ValueType::Text, shape);
                }
            }
            if let [.., word] = rest
                && rest.len() % 2 == 1
                && coordinates.is_empty()
                && !word.starts_with('[')
            {
                return Err(self.fault("there are stray words after this label; put a label with spaces in quotes"));
            }
            self.push_pairs(rest);
        }
        self.count += 1;
        match self.vertices.insert(vertex, (self.offset, std::mem::take(&mut self.attributes))) {
            Some(_) => Err(self.fault(format!("the vertex {vertex} is listed twice"))),
            None => Ok(()),
        }
    }

    fn push(&mut self, name: &str, value_type: ValueType, value: impl Into<Cow<'a, str>>) {
        let attribute = self.graph.attribute(name, value_type, value);
        self.attributes.push(attribute);
    }

    /// Keys and values in turn. What is left over, such as a time interval, is kept as `rest`.
    fn push_pairs(&mut self, words: &[&'a str]) {
        for pair in words.chunks(2) {
            match *pair {
                [name, value] => self.push(name, ValueType::of_bare(value), value),
                _ => self.push("rest", ValueType::Text, pair[0]),
            }
        }
    }

    fn pair(&mut self, mut words: &[&'a str], direction: Direction) -> Result<(), Fault> {
        let mut relation = self.relation;
        if let Some(number) = words[0].strip_suffix(':') {
            (relation, words) = (Some(self.relation_named(number)), &words[1..]);
        }
        let [source, target, rest @ ..] = words else {
            return Err(self.fault("expected the numbers of two vertices; the text may be cut off"));
        };
        let ends = [self.vertex_in(source)?, self.vertex_in(target)?];
        // A lone word can only be a weight, even if it is no number.
        let is_weight =
            |word: &str| number(word).is_some() || (rest.len() % 2 == 1 && !rest[rest.len() - 1].starts_with('['));
        let weight = rest.first().copied().filter(|word| is_weight(word));
        self.push_pairs(&rest[usize::from(weight.is_some())..]);
        self.edge(ends, weight, relation, direction)
    }

    fn matrix_entry(&mut self, value: &'a str) -> Result<(), Fault> {
        let (rows, columns) = self.matrix_size();
        if self.count >= rows.saturating_mul(columns) {
            return Err(self.fault(format!("the matrix has more values than the {rows} by {columns} declared")));
        }
        let ends = [self.count / columns + 1, self.count % columns + 1 + (self.vertex_count() - columns)];
        self.count += 1;
        if number(value) == Some(0.0) { Ok(()) } else { self.edge(ends, Some(value), self.relation, Direction::OneWay) }
    }

    fn edge(
        &mut self,
        ends: [usize; 2],
        weight: Option<&'a str>,
        relation: Option<&'a str>,
        direction: Direction,
    ) -> Result<(), Fault> {
        self.has_weights |= weight.is_some();
        // Pajek's default, which a scale applies to like any other weight.
        self.push(WEIGHT, ValueType::Real, weight.unwrap_or("1"));
        if let Some(relation) = relation {
            self.push(RELATION, ValueType::Text, relation);
        }
        let [source, target] = ends.map(|vertex| vertex.to_string());
        self.graph.edge(self.offset, [&source, &target], direction, &mut self.attributes)
    }

    fn finish(&mut self) -> Result<(), Fault> {
        self.close_section()?;
        let Some((declaration, count, _)) = self.declared else { return Err(self.fault("*Vertices is missing")) };
        if !self.has_weights {
            for edge in &mut self.graph.edges {
                let defaults = &mut self.graph.attributes[edge.attributes.clone()];
                let weight = self.graph.keys.find(WEIGHT);
                if let Some(default) = defaults.iter_mut().rev().find(|it| Some(it.key.0) == weight) {
                    default.value = "".into();
                }
            }
        }
        for vertex in 1..=count {
            let (offset, mut attributes) = self.vertices.remove(&vertex).unwrap_or((declaration, Vec::new()));
            self.graph.node(offset, &vertex.to_string(), &mut attributes)?;
        }
        Ok(())
    }
}
