//! GML, the Graph Modelling Language: nested lists of keys and values.

use super::assemble;
use super::attributes::truth;
use super::entities::unescape;
use super::graph::{Attribute, Graph, ValueType};
use super::sink::Direction;
use super::weight::without_numpy;
use crate::abox::Ontology;
use crate::error::{Fault, Result, excerpt};
use crate::format::ReadOptions;
use crate::limits;
use crate::text::Input;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Open,
    Close,
    Quoted(&'a str),
    Bare(&'a str),
    End,
}

struct Tokens<'a> {
    text: &'a str,
    next: usize,
    /// The offset of the last token.
    start: usize,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, next: 0, start: 0 }
    }

    fn next(&mut self) -> Result<Token<'a>, Fault> {
        let mut rest = self.text[self.next..].trim_start();
        while rest.starts_with('#') {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
        }
        self.start = self.text.len() - rest.len();
        let (token, length) = match rest.as_bytes().first() {
            None => (Token::End, 0),
            Some(b'[') => (Token::Open, 1),
            Some(b']') => (Token::Close, 1),
            Some(b'"') => {
                let Some((inside, _)) = rest[1..].split_once('"') else {
                    return Err(Fault::new(self.start, "this string is not closed, so the text may be cut off"));
                };
                (Token::Quoted(inside), inside.len() + 2)
            }
            Some(_) => {
                let length = rest.find(|c: char| c.is_whitespace() || "[]\"".contains(c)).unwrap_or(rest.len());
                (Token::Bare(&rest[..length]), length)
            }
        };
        self.next = self.start + length;
        Ok(token)
    }

    /// The next key with its offset and its value's first token, or `None` at `closing`.
    fn pair(&mut self, closing: Token) -> Result<Option<(usize, &'a str, Token<'a>)>, Fault> {
        let cut_off = |offset| Fault::new(offset, "the text ends inside a list, so it may be cut off");
        let key = match self.next()? {
            token if token == closing => return Ok(None),
            Token::Bare(key) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => key,
            Token::End => return Err(cut_off(self.start)),
            _ => {
                let found = excerpt(&self.text[self.start..self.next], 40);
                return Err(Fault::new(self.start, format!("expected a key of GML, found {found:?}")));
            }
        };
        let offset = self.start;
        match self.next()? {
            Token::End => Err(cut_off(self.start)),
            Token::Close => Err(Fault::new(offset, format!("the key {:?} has no value", excerpt(key, 40)))),
            value => Ok(Some((offset, key, value))),
        }
    }
}

pub(super) fn is_gml(head: &str) -> bool {
    let mut tokens = Tokens::new(head);
    // Only a few lines such as Creator and Version come before the graph.
    for _ in 0..10 {
        match tokens.pair(Token::End) {
            Ok(Some((_, key, Token::Open))) => return key.eq_ignore_ascii_case("graph"),
            Ok(Some(_)) => {}
            _ => break,
        }
    }
    false
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    graph: Graph<'a>,
    /// Those of the list at hand.
    attributes: Vec<Attribute<'a>>,
    /// The directions that edges state for themselves.
    directions: Vec<Option<Direction>>,
    /// What the names of nested keys may still take.
    budget: usize,
}

pub(super) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let text = input.text();
    let mut reader = Reader {
        tokens: Tokens::new(text),
        graph: Graph { name_keys: &["label", "name"], ..Graph::default() },
        attributes: Vec::new(),
        directions: Vec::new(),
        budget: limits::expansion(text.len()),
    };
    let read = reader.document(options);
    options.progress.check()?;
    read.map_err(|fault| input.fault(fault))?;
    assemble::ontology(&reader.graph, input, options)
}

impl<'a> Reader<'a> {
    fn document(&mut self, options: &ReadOptions) -> Result<(), Fault> {
        let mut has_graph = false;
        while !options.progress.is_cancelled()
            && let Some((offset, key, value)) = self.tokens.pair(Token::End)?
        {
            if key.eq_ignore_ascii_case("graph") && value == Token::Open {
                if std::mem::replace(&mut has_graph, true) {
                    return Err(Fault::new(offset, "a second graph follows the first; save each in a file of its own"));
                }
                self.graph(options)?;
            } else {
                // These describe the file, such as its Creator.
                self.value(key, value, 0)?;
                self.attributes.clear();
            }
        }
        if has_graph { Ok(()) } else { Err(Fault::new(0, "there is no \"graph [\", so this is no GML")) }
    }

    fn graph(&mut self, options: &ReadOptions) -> Result<(), Fault> {
        let mut direction = Direction::BothWays;
        while !options.progress.is_cancelled()
            && let Some((offset, key, value)) = self.tokens.pair(Token::Close)?
        {
            options.progress.reach(offset);
            match (key.to_ascii_lowercase().as_str(), value) {
                ("node", Token::Open) => {
                    self.list("", 0)?;
                    let id = self.required("id", offset)?;
                    self.graph.node(offset, &id, &mut self.attributes)?;
                }
                ("edge", Token::Open) => {
                    self.list("", 0)?;
                    let ends = [self.required("source", offset)?, self.required("target", offset)?];
                    let own = self.take("directed", offset)?.map(|value| direction_in(&value, offset)).transpose()?;
                    self.directions.push(own);
                    // These only tell the file's edges apart.
                    self.take("id", offset)?;
                    self.take("key", offset)?;
                    self.graph.edge(offset, [&ends[0], &ends[1]], direction, &mut self.attributes)?;
                }
                ("node" | "edge", _) => return Err(Fault::new(offset, format!("expected \"[\" after {key}"))),
                ("directed", Token::Bare(value) | Token::Quoted(value)) => direction = direction_in(value, offset)?,
                ("multigraph", Token::Bare(_)) => {}
                _ => {
                    self.value(key, value, 0)?;
                    self.graph.own.append(&mut self.attributes);
                }
            }
        }
        // The graph may state its direction after its edges.
        for (edge, own) in self.graph.edges.iter_mut().zip(&self.directions) {
            edge.direction = own.unwrap_or(direction);
        }
        Ok(())
    }

    /// Reads up to the closing bracket. Nested keys are joined with dots, as in `graphics.x`.
    fn list(&mut self, prefix: &str, depth: usize) -> Result<(), Fault> {
        limits::check_nesting(depth).map_err(|cause| Fault::new(self.tokens.start, cause))?;
        while let Some((offset, key, value)) = self.tokens.pair(Token::Close)? {
            if prefix.is_empty() {
                self.value(key, value, depth)?;
                continue;
            }
            let too_long = || Fault::new(offset, "the nested keys are longer than the limit of 20 times the text");
            self.budget = self.budget.checked_sub(prefix.len()).ok_or_else(too_long)?;
            self.value(&format!("{prefix}.{key}"), value, depth)?;
        }
        Ok(())
    }

    fn value(&mut self, key: &str, value: Token<'a>, depth: usize) -> Result<(), Fault> {
        let attribute = match value {
            // networkx marks a list of one value with this.
            Token::Quoted("_networkx_list_start") => return Ok(()),
            Token::Quoted(text) => self.graph.attribute(key, ValueType::Text, unescape(text)),
            Token::Bare(text) => {
                let text = without_numpy(text);
                self.graph.attribute(key, ValueType::of_bare(text), text)
            }
            _ => return self.list(key, depth + 1),
        };
        self.attributes.push(attribute);
        Ok(())
    }

    /// Takes a key that may occur once out of the list at hand.
    fn take(&mut self, name: &str, offset: usize) -> Result<Option<Cow<'a, str>>, Fault> {
        let has_name = |attribute: &Attribute| self.graph.key_name(attribute.key) == name;
        let Some(at) = self.attributes.iter().position(has_name) else { return Ok(None) };
        if self.attributes[at + 1..].iter().any(has_name) {
            return Err(Fault::new(offset, format!("this list has the key {name:?} twice")));
        }
        Ok(Some(self.attributes.remove(at).value))
    }

    fn required(&mut self, name: &str, offset: usize) -> Result<Cow<'a, str>, Fault> {
        self.take(name, offset)?.ok_or_else(|| Fault::new(offset, format!("this list lacks the key {name:?}")))
    }
}

fn direction_in(value: &str, offset: usize) -> Result<Direction, Fault> {
    match truth(value) {
        Some(true) => Ok(Direction::OneWay),
        Some(false) => Ok(Direction::BothWays),
        None => Err(Fault::new(offset, format!("expected 0 or 1 after directed, found {:?}", excerpt(value, 40)))),
    }
}
