//! The statements of Turtle 1.2, and of N-Triples, TriG and N-Quads, which it includes or which extend it.

use super::super::graph::{NodeId, Object, Triple};
use super::super::vocabulary::Word;
use super::batch::Batch;
use super::chunks::Grammar;
use super::turtle_terms::{Context, Terms};
use crate::error::Fault;
use crate::limits;
use std::ops::Range;

/// How a file may name graphs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in super::super) enum Graphs {
    Refused,
    /// As TriG does.
    InBlocks,
    /// As N-Quads does.
    AfterTriples,
}

pub(super) struct Turtle {
    pub graphs: Graphs,
    /// A line break in a long literal has the file's spelling, not one of its own.
    pub has_windows_lines: bool,
}

impl Grammar for Turtle {
    type State = Context;

    fn guess_start(&self, text: &str, from: usize) -> Option<usize> {
        let bytes = text.as_bytes();
        let mut line_ends = memchr::memchr_iter(b'\n', &bytes[from..]).map(|at| from + at);
        let end = line_ends.find(|&end| bytes[..end].ends_with(b".") || bytes[..end].ends_with(b".\r"))?;
        Some(super::turtle_terms::after_filler(bytes, end))
    }

    fn parse(&self, text: &str, span: Range<usize>, context: &mut Context, batch: &mut Batch) -> Result<usize, Fault> {
        let terms = Terms::new(text, span.start, self.has_windows_lines, context, batch);
        let mut parser = Parser { terms, graphs: self.graphs, outer: Vec::new(), latest: (usize::MAX, 0) };
        while parser.terms.peek().is_some() && parser.terms.at < span.end {
            parser.statement()?;
        }
        Ok(parser.terms.at)
    }
}

/// What the terms that come next belong to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// The subject of a statement.
    Subject,
    Statement,
    Brackets,
    Annotation,
    List,
}

#[derive(Clone, Copy)]
struct Frame {
    part: Part,
    /// The latest triple, as far as it is known.
    triple: Triple,
}

#[derive(Clone, Copy)]
enum Step {
    Verb,
    /// A subject that says something by itself needs none.
    OptionalVerb,
    Object,
    AfterObject,
    Done,
}

struct Parser<'a, 'b> {
    terms: Terms<'a, 'b>,
    graphs: Graphs,
    /// Blank nodes may nest as deep as the data is long, so this stands in for recursion.
    outer: Vec<Frame>,
    /// The token that completed the latest triple, and the index of the first triple that it completed.
    latest: (usize, usize),
}

impl Frame {
    fn new(part: Part, subject: NodeId) -> Self {
        Self { part, triple: Triple { subject, predicate: Word::First.into(), object: Word::Nil.into() } }
    }
}

impl Parser<'_, '_> {
    fn statement(&mut self) -> Result<(), Fault> {
        if self.terms.context.is_in_graph {
            if self.terms.eat("}") {
                self.terms.context.is_in_graph = false;
                return Ok(());
            }
        } else if self.terms.directive()? || self.graph_block()? {
            return Ok(());
        }
        let mut frame = Frame::new(Part::Subject, Word::Nil.into());
        let mut step = Step::Object;
        loop {
            step = match step {
                Step::OptionalVerb if matches!(self.terms.peek(), Some(b'.' | b'}')) => self.close(&mut frame)?,
                Step::Verb | Step::OptionalVerb => {
                    frame.triple.predicate = self.terms.verb()?;
                    Step::Object
                }
                Step::Object => self.object(&mut frame)?,
                Step::AfterObject => self.after_object(&mut frame)?,
                Step::Done => return Ok(()),
            };
        }
    }

    /// Opens a graph that has no name, or the keyword before its name.
    fn graph_block(&mut self) -> Result<bool, Fault> {
        if self.graphs != Graphs::InBlocks {
            return Ok(false);
        }
        if self.terms.eat_keyword("graph") {
            let name = self.simple_node("the name of a graph")?;
            self.terms.batch.graph.get_or_insert(name);
            self.terms.expect("{")?;
        } else if !self.terms.eat("{") {
            return Ok(false);
        }
        self.terms.context.is_in_graph = true;
        Ok(true)
    }

    /// Reads an object or a subject, or the start of one.
    #[inline]
    fn object(&mut self, frame: &mut Frame) -> Result<Step, Fault> {
        let term = match self.terms.peek() {
            Some(b'[') => {
                self.terms.at += 1;
                let node = self.terms.batch.blank();
                if !self.terms.eat("]") {
                    self.outer.push(std::mem::replace(frame, Frame::new(Part::Brackets, node)));
                    return Ok(Step::Verb);
                }
                node.into()
            }
            Some(b'(') => {
                self.terms.at += 1;
                if self.terms.eat(")") {
                    return Ok(self.place(frame, Word::Nil.into(), Step::Verb));
                }
                let cell = self.terms.batch.blank();
                self.terms.token = self.terms.at;
                self.place(frame, cell.into(), Step::Verb);
                self.outer.push(std::mem::replace(frame, Frame::new(Part::List, cell)));
                return Ok(Step::Object);
            }
            Some(b'<') if self.terms.rest().starts_with(b"<<") => {
                let term = self.quoted_term(0, frame.part != Part::Subject)?;
                return Ok(self.place(frame, term, Step::OptionalVerb));
            }
            _ if frame.part == Part::Subject => self.terms.node("a subject")?.into(),
            _ => self.terms.node_or_literal()?,
        };
        if let (Part::Subject, Object::Node(name)) = (frame.part, term)
            && self.graphs == Graphs::InBlocks
            && !self.terms.context.is_in_graph
            && self.terms.eat("{")
        {
            self.terms.batch.graph.get_or_insert(name);
            self.terms.context.is_in_graph = true;
            return Ok(Step::Done);
        }
        Ok(self.place(frame, term, Step::Verb))
    }

    /// Puts a term where the frame waits for one. `after_subject` is the next step if that is the subject.
    #[inline]
    fn place(&mut self, frame: &mut Frame, term: Object, after_subject: Step) -> Step {
        if let (Part::Subject, Object::Node(subject)) = (frame.part, term) {
            *frame = Frame::new(Part::Statement, subject);
            return after_subject;
        }
        frame.triple.object = term;
        self.state(frame.triple.subject, frame.triple.predicate, term);
        Step::AfterObject
    }

    /// The triples that one token completes come last first, as oxrdfio has them. An output's order and
    /// labels depend on that.
    #[inline]
    fn state(&mut self, subject: NodeId, predicate: impl Into<NodeId>, object: impl Into<Object>) {
        let batch = &mut *self.terms.batch;
        batch.push(subject, predicate, object, self.terms.end_of_term);
        let (token, first) = self.latest;
        if token == self.terms.token {
            batch.triples[first..].rotate_right(1);
            batch.places[first..].rotate_right(1);
        } else {
            self.latest = (self.terms.token, batch.triples.len() - 1);
        }
    }

    #[inline]
    fn after_object(&mut self, frame: &mut Frame) -> Result<Step, Fault> {
        if frame.part == Part::List {
            return Ok(self.after_member(frame));
        }
        match self.terms.peek() {
            Some(b',') => {
                self.terms.at += 1;
                Ok(Step::Object)
            }
            Some(b';') => {
                while self.terms.peek() == Some(b';') {
                    self.terms.at += 1;
                }
                match self.terms.peek() {
                    Some(b'.' | b']' | b'}' | b'|') => self.close(frame),
                    _ => Ok(Step::Verb),
                }
            }
            Some(b'~' | b'{') => {
                let reifier = self.reifier(frame.triple)?;
                if self.terms.peek() != Some(b'{') {
                    return Ok(Step::AfterObject);
                }
                self.terms.expect("{|")?;
                self.outer.push(std::mem::replace(frame, Frame::new(Part::Annotation, reifier)));
                Ok(Step::Verb)
            }
            Some(b'<' | b'_') if self.graphs == Graphs::AfterTriples && frame.part == Part::Statement => {
                let name = self.terms.node("the name of a graph")?;
                self.terms.batch.graph.get_or_insert(name);
                self.terms.expect(".").map(|()| Step::Done)
            }
            _ => self.close(frame),
        }
    }

    fn after_member(&mut self, frame: &mut Frame) -> Step {
        let cell = frame.triple.subject;
        if !self.terms.eat(")") {
            frame.triple.subject = self.terms.batch.blank();
            self.terms.token = self.terms.at;
            self.state(cell, Word::Rest, frame.triple.subject);
            return Step::Object;
        }
        self.state(cell, Word::Rest, Word::Nil);
        self.leave(frame);
        // A list that is a subject has left its statement without a predicate.
        if frame.part == Part::Statement && frame.triple.object == Word::Nil.into() {
            return Step::Verb;
        }
        Step::AfterObject
    }

    /// Ends a list of predicates and objects.
    fn close(&mut self, frame: &mut Frame) -> Result<Step, Fault> {
        match frame.part {
            Part::Brackets => {
                self.terms.expect_after_object("]")?;
                let node = frame.triple.subject;
                self.leave(frame);
                Ok(self.place(frame, node.into(), Step::OptionalVerb))
            }
            Part::Annotation => {
                self.terms.expect_after_object("|}")?;
                self.leave(frame);
                Ok(Step::AfterObject)
            }
            _ if self.terms.context.is_in_graph && self.terms.peek() == Some(b'}') => Ok(Step::Done),
            _ => self.terms.expect_after_object(".").map(|()| Step::Done),
        }
    }

    fn leave(&mut self, frame: &mut Frame) {
        if let Some(outer) = self.outer.pop() {
            *frame = outer;
        }
    }

    /// Reads `~` and a name, as far as they are there, and states that the node reifies `triple`.
    fn reifier(&mut self, triple: Triple) -> Result<NodeId, Fault> {
        let is_named = self.terms.eat("~") && self.terms.peek().is_some_and(|next| !b".,;]{|}>~".contains(&next));
        let node = if is_named { self.simple_node("the name of a reifier")? } else { self.terms.batch.blank() };
        let quoted = self.terms.batch.quote(triple);
        self.terms.batch.push(node, Word::Reifies, quoted, self.terms.end_of_term);
        Ok(node)
    }

    /// Reads `<<( s p o )>>`, which is a triple term, or `<< s p o >>`, which is a node that reifies one.
    fn quoted_term(&mut self, depth: usize, is_object: bool) -> Result<Object, Fault> {
        limits::check_nesting(depth).map_err(|cause| Fault::new(self.terms.at, cause))?;
        if !is_object && self.terms.rest().starts_with(b"<<(") {
            return Err(Fault::new(self.terms.at, "a triple term can only be an object"));
        }
        let is_term = self.terms.eat("<<(");
        if !is_term {
            self.terms.expect("<<")?;
        }
        let mut subject = None;
        if self.terms.is_at("<<") {
            subject = self.quoted_term(depth + 1, false)?.node();
        }
        let subject = subject.map_or_else(|| self.simple_node("a subject"), Ok)?;
        let predicate = self.terms.verb()?;
        let object = if self.terms.is_at("<<") {
            self.quoted_term(depth + 1, true)?
        } else if self.terms.is_at("[") {
            self.simple_node("an object")?.into()
        } else {
            self.terms.node_or_literal()?
        };
        let triple = Triple { subject, predicate, object };
        if is_term {
            self.terms.expect(")>>")?;
            return Ok(self.terms.batch.quote(triple));
        }
        let reifier = self.reifier(triple)?;
        self.terms.expect(">>")?;
        Ok(reifier.into())
    }

    /// A name, a label or `[]`.
    fn simple_node(&mut self, what: &str) -> Result<NodeId, Fault> {
        if self.terms.eat("[") {
            self.terms.expect("]")?;
            return Ok(self.terms.batch.blank());
        }
        self.terms.node(what)
    }
}
