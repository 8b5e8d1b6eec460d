//! The usual spellings of functional syntax, for the shortcut.

use super::tokens::Tokens;
use crate::degree::Degree;
use crate::format::structural::shortcut::{Individual, Literal, Recorder, Reference, Scanner, Span, Statement, Term};
use crate::format::structural::{self, Prefixes};
use crate::owl::iri;
use crate::owl::label::{self, Shapes};

/// An annotation of a degree, less its string.
#[derive(Clone, Copy)]
struct AroundLabel<'a> {
    before: &'a str,
    after: &'a str,
    property: Term,
}

pub(super) struct Usual<'a> {
    tokens: Tokens<'a>,
    prefixes: Vec<(String, String)>,
    /// Whether `:a` is the stem of the individuals' names followed by `a`.
    has_stem: bool,
    last_label: Option<AroundLabel<'a>>,
    shapes: Shapes,
    recorder: Recorder<'a>,
}

impl<'a> Scanner<'a> for Usual<'a> {
    fn recorder(&mut self) -> &mut Recorder<'a> {
        &mut self.recorder
    }

    #[inline]
    fn statement(&mut self, from: usize) -> Option<(Statement, usize)> {
        self.tokens.go_to(from);
        let statement = if self.tokens.eat("ObjectPropertyAssertion(").is_some() {
            let (degree, role) = (self.degree()?, self.term()?);
            Statement::Role { degree, role, subject: self.subject()?, target: self.target()? }
        } else if self.tokens.eat("ClassAssertion(").is_some() {
            Statement::Class { degree: self.degree()?, class: self.term()?, subject: self.subject()? }
        } else if self.tokens.eat("DataPropertyAssertion(").is_some() {
            let (degree, property) = (self.degree()?, self.term()?);
            Statement::Value { degree, property, subject: self.subject()?, value: self.literal()? }
        } else if self.tokens.eat("Declaration(NamedIndividual(").is_some() {
            let subject = self.subject()?;
            self.tokens.eat(")")?;
            Statement::Declaration { subject }
        } else {
            self.tokens.eat("AnnotationAssertion(")?;
            let (property, about) = (self.term()?, self.iri()?);
            if self.tokens.rest().starts_with('"') {
                Statement::Remark { property, about, value: self.literal()? }
            } else {
                Statement::Link { property, about, target: self.iri()? }
            }
        };
        self.tokens.eat(")")?;
        Some((statement, self.tokens.offset()))
    }
}

impl<'a> Usual<'a> {
    pub fn new(tokens: Tokens<'a>, prefixes: &Prefixes, stem: &str) -> Self {
        Self {
            tokens,
            prefixes: prefixes.to_vec(),
            has_stem: structural::namespace(prefixes, "") == Some(stem),
            last_label: None,
            shapes: Shapes::default(),
            recorder: Recorder::default(),
        }
    }

    /// The degree in a leading annotation, or 1 if there is none.
    #[inline]
    fn degree(&mut self) -> Option<Degree> {
        let start = self.tokens;
        if !start.rest().starts_with("Annotation(") {
            return Some(Degree::ONE);
        }
        if let Some(last) = self.last_label
            && self.tokens.eat(last.before).is_some()
        {
            let degree = self.label()?;
            if self.tokens.eat(last.after).is_some() {
                self.recorder.note_label_property(last.property);
                return Some(degree);
            }
            self.tokens = start;
        }
        self.new_annotation()
    }

    #[cold]
    fn new_annotation(&mut self) -> Option<Degree> {
        let start = self.tokens;
        self.tokens.eat("Annotation(")?;
        let reference = self.reference()?;
        let iri = resolve(&self.prefixes, reference).filter(|iri| label::is_label_property(iri))?;
        let property = self.recorder.term(reference, || Some(iri))?;
        let before = &start.rest()[..self.tokens.offset() - start.offset()];
        let degree = self.label()?;
        let end = self.tokens;
        if self.tokens.eat("^^").is_some() {
            self.term()?;
        }
        let after = end.rest().get(..=self.tokens.offset() - end.offset())?;
        self.tokens.eat(")")?;
        self.last_label = Some(AroundLabel { before, after, property });
        self.recorder.note_label_property(property);
        Some(degree)
    }

    #[inline]
    fn label(&mut self) -> Option<Degree> {
        let raw = self.tokens.quoted()?;
        self.shapes.degree(raw, |raw| label::degree(&self.tokens.unescape(raw))).ok()
    }

    #[inline]
    fn literal(&mut self) -> Option<Literal> {
        let raw = self.tokens.quoted()?;
        let language = match self.tokens.language() {
            Some(tag) => Some(self.recorder.language(tag)?),
            None => None,
        };
        let datatype = if self.tokens.eat("^^").is_some() { Some(self.term()?) } else { None };
        Some(Literal { text: self.recorder.text("", &self.tokens.unescape(raw))?, datatype, language })
    }

    #[inline]
    fn term(&mut self) -> Option<Term> {
        let reference = self.reference()?;
        self.recorder.term(reference, || resolve(&self.prefixes, reference))
    }

    fn iri(&mut self) -> Option<Span> {
        let reference = self.reference()?;
        let (namespace, rest) = pieces(&self.prefixes, reference)?;
        self.recorder.text(namespace, rest)
    }

    #[inline]
    fn subject(&mut self) -> Option<Individual> {
        let reference = self.reference()?;
        if self.recorder.repeats_subject(reference) {
            Some(Individual::LastSubject)
        } else {
            self.individual(reference)
        }
    }

    #[inline]
    fn target(&mut self) -> Option<Individual> {
        let reference = self.reference()?;
        self.individual(reference)
    }

    #[inline]
    fn individual(&mut self, reference: Reference) -> Option<Individual> {
        match reference {
            Reference::Abbreviated(word) if self.has_stem && word.starts_with(':') && is_plain(word) => {
                self.recorder.text("", &word[1..]).map(Individual::Tail)
            }
            _ => {
                let (namespace, rest) = pieces(&self.prefixes, reference)?;
                self.recorder.text(namespace, rest).map(Individual::Whole)
            }
        }
    }

    #[inline]
    fn reference(&mut self) -> Option<Reference<'a>> {
        if self.tokens.rest().starts_with('<') {
            return self.tokens.bracketed().map(Reference::Iri);
        }
        let word = self.tokens.word();
        self.tokens.advance(word.len());
        let is_name = word.bytes().any(|byte| byte == b':') && !word.starts_with("_:");
        is_name.then_some(Reference::Abbreviated(word))
    }
}

fn resolve(prefixes: &Prefixes, reference: Reference) -> Option<String> {
    pieces(prefixes, reference).map(|(namespace, rest)| [namespace, rest].concat())
}

/// The IRI in two pieces.
#[inline]
fn pieces<'t>(prefixes: &'t Prefixes, reference: Reference<'t>) -> Option<(&'t str, &'t str)> {
    match reference {
        Reference::Iri(full) if iri::is_absolute(full) && is_plain(full) => Some(("", full)),
        Reference::Abbreviated(word) if is_plain(word) => structural::expand_in_pieces(prefixes, word),
        _ => None,
    }
}

#[inline]
fn is_plain(name: &str) -> bool {
    // A fold, unlike a search, is vectorized.
    !name.bytes().fold(false, |odd, byte| odd | (byte < b' ') | (byte == b'\\'))
}
