//! JSON-LD, which oxrdfio parses, and what that would pass over in silence.

use super::super::graph::{NodeId, Object};
use super::batch::Batch;
use crate::error::{Fault, excerpt};
use crate::message::counted;
use crate::owl::{self, iri};
use foldhash::{HashMap, HashSet};
use oxrdf::{BlankNode, GraphName, NamedNode, NamedOrBlankNode, Quad, Term};
use oxrdfio::{JsonLdProfileSet, RdfFormat, RdfParser};
use serde_json::Value;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

/// A cause, with its offset if that is known.
pub(super) type Refusal = (Option<usize>, String);

/// What a document has besides its triples.
#[derive(Default)]
pub(super) struct Findings {
    pub prefixes: Vec<(String, String)>,
    pub warning: Option<String>,
}

pub(super) fn parse(
    text: &str,
    base: &str,
    mut take: impl FnMut(Batch, usize) -> ControlFlow<()>,
) -> Result<Findings, Refusal> {
    let warning = survey(text)?;
    let format = RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() };
    // Otherwise a triple with a space in an IRI would be dropped. No loader is given, so nothing can be fetched.
    let parser = RdfParser::from_format(format).lenient().with_base_iri(base);
    let mut quads = parser.map_err(|cause| (None, cause.to_string()))?.for_slice(text);
    let mut terms = Terms { batch: Batch::new(), nodes: HashMap::default(), made_up: HashMap::default() };
    for quad in &mut quads {
        let quad = quad.map_err(|error| {
            let offset = error.location().map(|place| place.start.offset as usize);
            (offset, excerpt(&error.to_string(), 400))
        })?;
        terms.push(quad).map_err(|fault| (None, fault.message.to_string()))?;
    }
    let _ = take(terms.batch, text.len());
    let prefixes = quads.prefixes().map(|(name, namespace)| (name.to_owned(), namespace.to_owned())).collect();
    Ok(Findings { prefixes, warning })
}

struct Terms {
    batch: Batch,
    nodes: HashMap<NamedNode, NodeId>,
    made_up: HashMap<BlankNode, NodeId>,
}

impl Terms {
    fn push(&mut self, quad: Quad) -> Result<(), Fault> {
        let subject = match quad.subject {
            NamedOrBlankNode::NamedNode(named) => self.named(named)?,
            NamedOrBlankNode::BlankNode(blank) => self.blank(blank),
        };
        // The parser leaves a key as it is if no context defines it. `survey` warns of those.
        if !iri::is_absolute(quad.predicate.as_str()) {
            return Ok(());
        }
        let predicate = self.named(quad.predicate)?;
        let object: Object = match quad.object {
            Term::NamedNode(named) => self.named(named)?.into(),
            Term::BlankNode(blank) => self.blank(blank).into(),
            Term::Literal(literal) => match literal.language().filter(|tag| !tag.is_empty()) {
                Some(tag) => {
                    owl::check_language(tag).map_err(|cause| Fault::new(0, cause))?;
                    self.batch.literal(literal.value(), None, Some(&tag.to_ascii_lowercase()))
                }
                None if literal.language().is_some() => self.batch.literal(literal.value(), None, None),
                None => {
                    let datatype = self.named(literal.datatype().into_owned())?;
                    self.batch.literal(literal.value(), Some(datatype), None)
                }
            },
        };
        self.batch.push(subject, predicate, object, 0);
        if self.batch.graph.is_none() {
            self.batch.graph = match quad.graph_name {
                GraphName::NamedNode(named) => Some(self.named(named)?),
                GraphName::BlankNode(blank) => Some(self.blank(blank)),
                GraphName::DefaultGraph => None,
            };
        }
        Ok(())
    }

    fn named(&mut self, named: NamedNode) -> Result<NodeId, Fault> {
        if let Some(&node) = self.nodes.get(&named) {
            return Ok(node);
        }
        let node = self.batch.named(named.as_str(), "", 0)?;
        self.nodes.insert(named, node);
        Ok(node)
    }

    /// The parser's own labels are random 128-bit numbers, which must not reach the output.
    fn blank(&mut self, blank: BlankNode) -> NodeId {
        let is_made_up =
            blank.as_str().is_empty() || (blank.as_str().len() > 20 && blank.as_ref().unique_id().is_some());
        *self.made_up.entry(blank).or_insert_with_key(|blank| match is_made_up {
            true => self.batch.blank(),
            false => self.batch.labelled(blank.as_str()),
        })
    }
}

/// Refuses broken JSON and contexts in other files. Warns of keys that mean nothing.
fn survey(text: &str) -> Result<Option<String>, Refusal> {
    let document: Value = serde_json::from_str(text).map_err(|error| {
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = error.to_string();
        let cause = match message.split(" at line ").next().unwrap_or_default() {
            "recursion limit exceeded" => "the nesting is deeper than the limit of 127 levels".to_owned(),
            _ if error.is_eof() => "malformed JSON: the text ends too early, so it may be cut off".to_owned(),
            cause => format!("malformed JSON: {cause}"),
        };
        (Some(line_start + error.column().saturating_sub(1)), cause)
    })?;
    let mut keys = Keys::default();
    keys.visit(&document, false);
    if let Some(address) = keys.remote {
        let cause = format!(
            "the context {:?} is in another file, and fabox never fetches one; put its content in place of its address",
            excerpt(address, 200)
        );
        return Err((text.find(&format!("\"{address}\"")), cause));
    }
    let Some(first) = keys.undefined.first() else { return Ok(None) };
    let (count, first) = (counted(keys.undefined.len(), "key"), excerpt(first, 60));
    Ok(Some(format!("JSON-LD ignores what no @context defines: {count}, such as {first:?}")))
}

/// What the contexts around an object define.
#[derive(Clone, Default)]
struct Defined<'a> {
    terms: HashSet<&'a str>,
    /// Terms whose values have keys that are data, such as languages.
    maps: HashSet<&'a str>,
    /// Terms whose values are literals, whatever is in them.
    opaque: HashSet<&'a str>,
    has_vocabulary: bool,
}

#[derive(Default)]
struct Keys<'a> {
    defined: Defined<'a>,
    undefined: BTreeSet<&'a str>,
    remote: Option<&'a str>,
}

impl<'a> Keys<'a> {
    fn visit(&mut self, value: &'a Value, is_map: bool) {
        match value {
            Value::Array(items) => items.iter().for_each(|item| self.visit(item, false)),
            Value::Object(entries) => {
                let mut outer = None;
                if let Some(context) = entries.get("@context") {
                    outer = Some(self.defined.clone());
                    self.define(context);
                }
                for (key, inner) in entries {
                    let (key, defined) = (key.as_str(), &self.defined);
                    let is_known = defined.has_vocabulary || defined.terms.contains(key) || key.contains([':', '@']);
                    if !is_known && !is_map {
                        self.undefined.insert(key);
                    } else if !["@context", "@value"].contains(&key) && !defined.opaque.contains(key) {
                        self.visit(inner, defined.maps.contains(key));
                    }
                }
                if let Some(outer) = outer {
                    self.defined = outer;
                }
            }
            _ => {}
        }
    }

    /// A context that belongs to one term counts as if it were beside that term.
    fn define(&mut self, context: &'a Value) {
        match context {
            Value::String(address) => _ = self.remote.get_or_insert(address),
            Value::Array(contexts) => contexts.iter().for_each(|context| self.define(context)),
            Value::Object(terms) => {
                for (term, definition) in terms {
                    match term.as_str() {
                        "@import" => self.define(definition),
                        "@vocab" => self.defined.has_vocabulary = !definition.is_null(),
                        term => self.define_term(term, definition),
                    }
                }
            }
            _ => self.defined = Defined::default(),
        }
    }

    fn define_term(&mut self, term: &'a str, definition: &'a Value) {
        self.defined.terms.insert(term);
        let container = definition["@container"].to_string();
        if ["@language", "@index", "@id", "@type"].iter().any(|kind| container.contains(kind)) {
            self.defined.maps.insert(term);
        }
        if definition.is_null() || definition == "@value" || definition["@type"] == "@json" {
            self.defined.opaque.insert(term);
        }
        if let Some(context) = definition.get("@context").filter(|context| !context.is_null()) {
            self.define(context);
        }
    }
}
