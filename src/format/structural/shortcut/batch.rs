//! Statements that have been scanned and checked, and are not yet in an ontology.

use crate::collections::id;
use crate::degree::Degree;
use crate::owl;
use foldhash::HashMap;

/// Small enough for the processor's cache. Tests use tiny ones, so that small files have several.
const STATEMENTS: usize = if cfg!(any(test, fuzzing)) { 3 } else { 4096 };
const TEXT_BYTES: usize = 1 << 20;

id! {
    /// The IRI of a class, a property or a datatype, or a language tag.
    pub(in crate::format) Term
}

/// An IRI as it is written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::format) enum Reference<'a> {
    Iri(&'a str),
    Abbreviated(&'a str),
}

/// A part of a batch's text.
#[derive(Clone, Copy)]
pub(in crate::format) struct Span(u32, u32);

#[derive(Clone, Copy)]
pub(in crate::format) enum Individual {
    Whole(Span),
    /// What follows the stem of the ontology's names.
    Tail(Span),
    /// The subject of the last statement that had an individual for one.
    LastSubject,
}

#[derive(Clone, Copy)]
pub(in crate::format) struct Literal {
    pub text: Span,
    pub datatype: Option<Term>,
    pub language: Option<Term>,
}

#[derive(Clone, Copy)]
pub(in crate::format) enum Statement {
    Declaration { subject: Individual },
    Class { class: Term, subject: Individual, degree: Degree },
    Role { role: Term, subject: Individual, target: Individual, degree: Degree },
    Value { property: Term, subject: Individual, value: Literal, degree: Degree },
    Remark { property: Term, about: Span, value: Literal },
    Link { property: Term, about: Span, target: Span },
}

#[derive(Default)]
pub(in crate::format) struct Batch {
    pub(super) start: usize,
    pub(super) statements: Vec<Statement>,
    /// For each statement, the offset after it.
    pub(super) ends: Vec<usize>,
    /// Those that no earlier batch had, in the order of their ids.
    pub(super) new_terms: Vec<String>,
    /// The property of the first degree.
    pub(super) label_property: Option<Term>,
    text: String,
}

impl Batch {
    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.statements.len() >= STATEMENTS || (self.text.len() >= TEXT_BYTES && !self.statements.is_empty())
    }

    pub(super) fn end(&self) -> usize {
        self.ends.last().copied().unwrap_or(self.start)
    }

    #[inline]
    pub(super) fn text(&self, span: Span) -> &str {
        &self.text[span.0 as usize..span.1 as usize]
    }
}

/// Where a scanner puts the parts of its statements.
#[derive(Default)]
pub(in crate::format) struct Recorder<'a> {
    batch: Batch,
    terms: HashMap<Reference<'a>, Term>,
    languages: HashMap<&'a str, Term>,
    term_count: u32,
    last_subject: Option<Reference<'a>>,
    /// That of the statement which is being scanned.
    label_property: Option<Term>,
}

impl<'a> Recorder<'a> {
    /// For when a prefix has been declared, which may change what references mean.
    pub fn forget_references(&mut self) {
        self.terms = HashMap::default();
        self.last_subject = None;
    }

    #[inline]
    pub fn term(&mut self, reference: Reference<'a>, resolve: impl FnOnce() -> Option<String>) -> Option<Term> {
        if let Some(&known) = self.terms.get(&reference) {
            return Some(known);
        }
        let term = self.new_term(resolve()?)?;
        self.terms.insert(reference, term);
        Some(term)
    }

    #[inline]
    pub fn language(&mut self, tag: &'a str) -> Option<Term> {
        if let Some(&known) = self.languages.get(tag) {
            return Some(known);
        }
        owl::check_language(tag).ok()?;
        let term = self.new_term(tag.to_owned())?;
        self.languages.insert(tag, term);
        Some(term)
    }

    /// Keeps a text that comes in two pieces.
    #[inline]
    pub fn text(&mut self, first: &str, second: &str) -> Option<Span> {
        let text = &mut self.batch.text;
        let span = Span(u32::try_from(text.len()).ok()?, u32::try_from(text.len() + first.len() + second.len()).ok()?);
        if !first.is_empty() {
            text.push_str(first);
        }
        text.push_str(second);
        Some(span)
    }

    /// Whether a statement has the same subject as the last, as most have. Each must ask once.
    #[inline]
    pub fn repeats_subject(&mut self, reference: Reference<'a>) -> bool {
        self.last_subject.replace(reference) == Some(reference)
    }

    /// Says which property states the degree of the statement that is being scanned.
    #[inline]
    pub fn note_label_property(&mut self, property: Term) {
        self.label_property = Some(property);
    }

    fn new_term(&mut self, text: String) -> Option<Term> {
        self.term_count = self.term_count.checked_add(1)?;
        self.batch.new_terms.push(text);
        Some(Term(self.term_count - 1))
    }

    /// Takes over the memory of a batch that has been applied.
    pub(super) fn start(&mut self, at: usize, spare: &mut Batch) {
        std::mem::swap(&mut self.batch, spare);
        let batch = &mut self.batch;
        (batch.start, batch.label_property) = (at, None);
        batch.statements.clear();
        batch.ends.clear();
        batch.text.clear();
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.batch.is_full()
    }

    #[inline]
    pub(super) fn record(&mut self, statement: Statement, end: usize) {
        self.batch.statements.push(statement);
        self.batch.ends.push(end);
        self.batch.label_property = self.batch.label_property.or(self.label_property.take());
    }

    /// Forgets a statement that turned out not to be usual.
    pub(super) fn give_up(&mut self) {
        (self.last_subject, self.label_property) = (None, None);
    }

    pub(super) fn finish(&mut self, filled: &mut Batch) {
        std::mem::swap(&mut self.batch, filled);
    }
}
