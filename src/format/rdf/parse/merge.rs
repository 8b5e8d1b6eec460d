//! From batches to one graph, whose nodes are numbered in the order in which its triples use them.

use super::super::graph::{self, Folded, Graph, NodeId, Object, Triple};
use super::super::texts::{Literals, Texts};
use super::super::vocabulary::{WORDS, Word};
use super::batch::Batch;
use crate::abox::DegreeReader;
use crate::collections::{AHEAD, Bits, Names};
use crate::limits;

const UNSEEN: NodeId = NodeId(u32::MAX);

/// Which of the `owl:Axiom` nodes that have the usual shape become [`Folded`].
pub(in super::super) enum Folding {
    AllBut(Bits),
    None,
}

pub(super) struct Merger<'a> {
    folding: &'a Folding,
    degrees: &'a DegreeReader,
    names: Names,
    /// Blank nodes without a label have no name.
    node_of_name: Vec<NodeId>,
    keys: Texts,
    literals: Literals,
    triples: Vec<Triple>,
    folded: Vec<Folded>,
    quoted: Vec<Triple>,
    /// The graph's node for each of the current batch.
    nodes: Vec<NodeId>,
    /// The last predicate that was found to state degrees.
    degree_property: NodeId,
}

impl<'a> Merger<'a> {
    pub fn new(folding: &'a Folding, degrees: &'a DegreeReader) -> Self {
        let mut merger = Self {
            folding,
            degrees,
            names: Names::default(),
            node_of_name: Vec::new(),
            keys: Texts::default(),
            literals: Literals::default(),
            triples: Vec::new(),
            folded: Vec::new(),
            quoted: Vec::new(),
            nodes: Vec::new(),
            degree_property: UNSEEN,
        };
        for word in WORDS {
            merger.intern(word.iri());
        }
        merger
    }

    pub fn add(&mut self, batch: &Batch) -> Result<(), String> {
        let count = self.triples.len() + self.quoted.len() + 5 * self.folded.len() + batch.triples.len();
        limits::check_ids(count.max(self.keys.len() + batch.keys.len()))?;
        self.nodes.clear();
        self.nodes.extend(WORDS.iter().map(|&word| NodeId::from(word)));
        self.nodes.resize(batch.keys.len(), UNSEEN);
        for run in batch.triples.chunk_by(|a, b| a.subject == b.subject) {
            let (known, start) = (self.keys.len(), self.triples.len());
            for &triple in run {
                let triple = self.triple(batch, triple);
                self.triples.push(triple);
            }
            let is_new = usize::from(self.triples[start].subject) == known;
            if run.len() == 5
                && is_new
                && let Some(folded) = self.fold(start)
            {
                self.triples.truncate(start);
                self.folded.push(folded);
            }
        }
        self.literals.append(&batch.literals);
        Ok(())
    }

    #[inline]
    fn triple(&mut self, batch: &Batch, triple: Triple) -> Triple {
        let (subject, predicate) = (self.node(batch, triple.subject), self.node(batch, triple.predicate));
        let object = match triple.object {
            Object::Node(node) => Object::Node(self.node(batch, node)),
            Object::Literal(index) => Object::Literal(self.literals.len() as u32 + index),
            Object::Quoted(index) => self.quote(batch, index),
        };
        Triple { subject, predicate, object }
    }

    #[cold]
    fn quote(&mut self, batch: &Batch, index: u32) -> Object {
        let inner = self.triple(batch, batch.quoted[index as usize]);
        self.quoted.push(inner);
        Object::Quoted(self.quoted.len() as u32 - 1)
    }

    #[inline]
    fn node(&mut self, batch: &Batch, node: NodeId) -> NodeId {
        if self.nodes[node] == UNSEEN {
            // A batch numbers its nodes as they come, so it is known which will soon be looked up.
            if usize::from(node) + AHEAD < batch.keys.len() {
                self.names.prefetch_tail(batch.keys.get(node.0 + AHEAD as u32));
            }
            self.nodes[node] = self.intern(batch.keys.get(node.0));
        }
        self.nodes[node]
    }

    fn intern(&mut self, key: &str) -> NodeId {
        if key.is_empty() {
            return NodeId(self.keys.push([key]));
        }
        let name = self.names.intern(key) as usize;
        if name == self.node_of_name.len() {
            self.node_of_name.push(NodeId(self.keys.push([key])));
        }
        self.node_of_name[name]
    }

    /// The five triples from `start` on as one, if they have the usual shape.
    fn fold(&mut self, start: usize) -> Option<Folded> {
        let node = self.triples[start].subject;
        let is_blank = |node: NodeId| graph::is_blank_key(self.keys.get(node.0));
        let Folding::AllBut(excepted) = self.folding else { return None };
        if excepted.contains(node) || !is_blank(node) {
            return None;
        }
        let (mut class, mut source, mut property, mut target, mut remark) = (None, None, None, None, None);
        for triple in &self.triples[start..] {
            match triple.predicate.word() {
                Some(Word::Type) => class = triple.object.word(),
                Some(Word::AnnotatedSource) => source = triple.object.node(),
                Some(Word::AnnotatedProperty) => property = triple.object.node(),
                Some(Word::AnnotatedTarget) => target = Some(triple.object),
                Some(_) => return None,
                None => remark = Some((triple.predicate, triple.object)),
            }
        }
        let about = Triple { subject: source?, predicate: property?, object: target? };
        let (degree_property, Object::Literal(label)) = remark? else { return None };
        let may_be_assertion = match (about.predicate.word(), about.object) {
            (Some(Word::Type), Object::Node(class)) => {
                matches!(class.word(), None | Some(Word::Thing)) && !is_blank(class)
            }
            (Some(_), _) | (_, Object::Quoted(_)) => false,
            (None, _) => true,
        };
        let states_degree =
            degree_property == self.degree_property || self.degrees.states_degree(self.keys.get(degree_property.0));
        if class != Some(Word::Axiom) || !may_be_assertion || !states_degree {
            return None;
        }
        self.degree_property = degree_property;
        Some(Folded { node, about, degree_property, label })
    }

    pub fn finish(self) -> Graph {
        let Self { names, node_of_name, mut keys, mut literals, mut triples, mut folded, quoted, .. } = self;
        drop((names, node_of_name));
        keys.shrink_to_fit();
        literals.shrink_to_fit();
        triples.shrink_to_fit();
        folded.shrink_to_fit();
        let mut graph = Graph::new(keys, literals);
        (graph.triples, graph.folded, graph.quoted) = (triples, folded, quoted);
        graph
    }
}
