//! OWL/XML in the shapes that editors write, for the shortcut.

use super::cursor::{Cursor, LiteralTag, Spelling};
use super::general::Context;
use crate::collections::{CACHE_LINE, prefetch};
use crate::degree::Degree;
use crate::format::structural::shortcut::{Individual, Literal, Recorder, Reference, Scanner, Span, Statement, Term};
use crate::format::structural::{self, Prefixes};
use crate::owl::iri;
use crate::owl::label::{self, Shapes};
use foldhash::HashMap;
use std::borrow::Cow;
use std::ops::Range;

/// The bytes after the start of a statement that are fetched early, about as many as a statement has.
/// The processor's own prefetching stops at the end of each page.
const PREFETCHED: Range<usize> = 2048..2368;
/// Terms share this many guesses, so that forgetting them stays cheap.
const HEADS: usize = 256;

/// An annotation of a degree, less the literal's text.
#[derive(Clone, Copy)]
struct AroundLabel<'a> {
    before: &'a str,
    after: &'a str,
    property: Term,
}

#[derive(Clone, Copy)]
enum Kind {
    Role,
    Class,
    Value,
}

/// The start of an assertion without a degree, up to its subject.
#[derive(Clone, Copy)]
struct Head<'a> {
    text: &'a str,
    kind: Kind,
    term: Term,
}

pub(super) struct Usual<'a> {
    text: &'a str,
    cursor: Cursor<'a>,
    resolver: Resolver<'a>,
    last_label: Option<AroundLabel<'a>>,
    /// For each class or property, the head that last came after its assertion. Most come again.
    next_heads: [Option<Head<'a>>; HEADS],
    /// That of the last assertion, as an index of `next_heads`.
    last_term: usize,
    /// By their spelling. One that says nothing in this file has no term.
    datatypes: HashMap<&'a str, Option<Term>>,
    shapes: Shapes,
    recorder: Recorder<'a>,
}

struct Resolver<'a> {
    context: &'a Context<'a>,
    prefixes: Vec<(String, String)>,
}

impl<'a> Scanner<'a> for Usual<'a> {
    fn recorder(&mut self) -> &mut Recorder<'a> {
        &mut self.recorder
    }

    #[inline]
    fn statement(&mut self, from: usize) -> Option<(Statement, usize)> {
        self.cursor.rest = &self.text[from..];
        for ahead in PREFETCHED.step_by(CACHE_LINE) {
            prefetch(self.text.as_bytes(), from + ahead);
        }
        let statement = match self.next_heads[self.last_term] {
            Some(head) if self.cursor.eat(head.text).is_some() => self.assertion(head.kind, head.term, Degree::ONE)?,
            _ => self.any_statement()?,
        };
        Some((statement, self.text.len() - self.cursor.rest.len()))
    }
}

impl<'a> Usual<'a> {
    pub fn new(text: &'a str, context: &'a Context<'a>) -> Self {
        Self {
            text,
            cursor: Cursor::new(context.prolog.root.prefix),
            resolver: Resolver { context, prefixes: Vec::new() },
            last_label: None,
            next_heads: [None; HEADS],
            last_term: 0,
            datatypes: HashMap::default(),
            shapes: Shapes::default(),
            recorder: Recorder::default(),
        }
    }

    /// Takes note of the prefixes that have been declared so far.
    pub fn follow(&mut self, prefixes: &Prefixes) {
        let known = &mut self.resolver.prefixes;
        if known.len() < prefixes.len() {
            known.extend_from_slice(&prefixes[known.len()..]);
            self.last_label = None;
            self.next_heads.fill(None);
            self.recorder.forget_references();
        }
    }

    #[inline(always)]
    fn any_statement(&mut self) -> Option<Statement> {
        let start = self.cursor.rest;
        self.cursor.bracket()?;
        let (kind, degree, term) = if self.cursor.eat("ObjectPropertyAssertion>").is_some() {
            (Kind::Role, self.degree()?, self.term("ObjectProperty ")?)
        } else if self.cursor.eat("ClassAssertion>").is_some() {
            (Kind::Class, self.degree()?, self.term("Class ")?)
        } else if self.cursor.eat("DataPropertyAssertion>").is_some() {
            (Kind::Value, self.degree()?, self.term("DataProperty ")?)
        } else if self.cursor.eat("Declaration>").is_some() {
            let subject = self.subject()?;
            return self.cursor.end("Declaration>").map(|()| Statement::Declaration { subject });
        } else {
            self.cursor.eat("AnnotationAssertion>")?;
            let statement = self.annotation()?;
            return self.cursor.end("AnnotationAssertion>").map(|()| statement);
        };
        if degree.is_none() {
            let text = &start[..start.len() - self.cursor.rest.len()];
            self.next_heads[self.last_term] = Some(Head { text, kind, term });
        }
        self.assertion(kind, term, degree.unwrap_or(Degree::ONE))
    }

    /// The rest of an assertion, from its subject on.
    #[inline(always)]
    fn assertion(&mut self, kind: Kind, term: Term, degree: Degree) -> Option<Statement> {
        self.last_term = usize::from(term) % HEADS;
        let subject = self.subject()?;
        match kind {
            Kind::Role => {
                let target = self.target()?;
                self.cursor.end("ObjectPropertyAssertion>")?;
                Some(Statement::Role { degree, role: term, subject, target })
            }
            Kind::Class => {
                self.cursor.end("ClassAssertion>")?;
                Some(Statement::Class { degree, class: term, subject })
            }
            Kind::Value => {
                let tag = self.cursor.literal_tag()?;
                let value = self.literal(tag)?;
                self.cursor.end("DataPropertyAssertion>")?;
                Some(Statement::Value { degree, property: term, subject, value })
            }
        }
    }

    fn annotation(&mut self) -> Option<Statement> {
        let (property, about) = (self.term("AnnotationProperty ")?, self.iri_element()?);
        let before_value = self.cursor.rest;
        if let Some(tag) = self.cursor.literal_tag() {
            return Some(Statement::Remark { property, about, value: self.literal(tag)? });
        }
        self.cursor.rest = before_value;
        Some(Statement::Link { property, about, target: self.iri_element()? })
    }

    /// The degree in a leading annotation. `Some(None)` says that there is no annotation, and `None`
    /// that it is not usual.
    #[inline]
    fn degree(&mut self) -> Option<Option<Degree>> {
        self.cursor.skip_space();
        let start = self.cursor.rest;
        if let Some(last) = self.last_label
            && self.cursor.eat(last.before).is_some()
        {
            let degree = self.label()?;
            if self.cursor.eat(last.after).is_some() {
                self.recorder.note_label_property(last.property);
                return Some(Some(degree));
            }
            self.cursor.rest = start;
        }
        self.cursor.bracket()?;
        if self.cursor.eat("Annotation>").is_none() {
            self.cursor.rest = start;
            return Some(None);
        }
        self.new_annotation(start).map(Some)
    }

    #[cold]
    fn new_annotation(&mut self, start: &'a str) -> Option<Degree> {
        let (reference, _) = self.cursor.entity("AnnotationProperty ")?;
        let iri = self.resolver.resolve(reference).filter(|iri| label::is_label_property(iri))?;
        let property = self.recorder.term(reference, || Some(iri.into_owned()))?;
        let tag = self.cursor.literal_tag().filter(|tag| tag.language.is_none())?;
        if let Some(datatype) = tag.datatype {
            self.resolver.resolve(Reference::Iri(datatype))?;
        }
        let before = &start[..start.len() - self.cursor.rest.len()];
        let degree = self.label()?;
        let end = self.cursor.rest;
        self.cursor.end("Literal>")?;
        self.cursor.end("Annotation>")?;
        self.last_label = Some(AroundLabel { before, after: &end[..end.len() - self.cursor.rest.len()], property });
        self.recorder.note_label_property(property);
        Some(degree)
    }

    #[inline]
    fn label(&mut self) -> Option<Degree> {
        let raw = self.cursor.content()?;
        self.shapes.degree(raw, |raw| label::degree(&self.resolver.context.prolog.entities.text(raw)?)).ok()
    }

    /// The rest of a literal that has started with `tag`.
    #[inline]
    fn literal(&mut self, tag: LiteralTag<'a>) -> Option<Literal> {
        let text = match self.cursor.plain_content() {
            Some(plain) => self.recorder.text("", plain)?,
            None => {
                self.recorder.text("", &self.resolver.context.prolog.entities.text(self.cursor.content()?).ok()?)?
            }
        };
        self.cursor.end("Literal>")?;
        let language = match tag.language {
            Some(stated) => Some(self.recorder.language(stated)?),
            None => None,
        };
        let datatype = match tag.datatype {
            Some(stated) => self.datatype(stated)?,
            None => None,
        };
        Some(Literal { text, datatype, language })
    }

    #[inline]
    fn datatype(&mut self, stated: &'a str) -> Option<Option<Term>> {
        if let Some(&known) = self.datatypes.get(stated) {
            return Some(known);
        }
        let iri = self.resolver.resolve(Reference::Iri(stated))?;
        let is_heeded = self.resolver.context.heeds(&iri);
        let term = self.recorder.term(Reference::Iri(stated), || Some(iri.into_owned()))?;
        Some(*self.datatypes.entry(stated).or_insert(is_heeded.then_some(term)))
    }

    #[inline(always)]
    fn term(&mut self, element: &str) -> Option<Term> {
        let (reference, _) = self.cursor.entity(element)?;
        self.recorder.term(reference, || self.resolver.resolve(reference).map(Cow::into_owned))
    }

    fn iri_element(&mut self) -> Option<Span> {
        let iri = self.resolver.resolve(self.cursor.iri_element()?)?;
        self.recorder.text("", &iri)
    }

    #[inline]
    fn subject(&mut self) -> Option<Individual> {
        let (reference, spelling) = self.cursor.entity("NamedIndividual ")?;
        if self.recorder.repeats_subject(reference) {
            Some(Individual::LastSubject)
        } else {
            self.individual(reference, spelling)
        }
    }

    #[inline]
    fn target(&mut self) -> Option<Individual> {
        let (reference, spelling) = self.cursor.entity("NamedIndividual ")?;
        self.individual(reference, spelling)
    }

    #[inline]
    fn individual(&mut self, reference: Reference, spelling: Spelling) -> Option<Individual> {
        let is_plain = spelling == Spelling::Plain;
        let name = match reference {
            Reference::Iri(raw) if raw.starts_with('#') && is_plain => {
                return self.recorder.text("", &raw[1..]).map(Individual::Tail);
            }
            Reference::Iri(raw) if iri::is_absolute(raw) && is_plain => self.recorder.text("", raw),
            Reference::Abbreviated(raw) if is_plain => {
                let (namespace, rest) = structural::expand_in_pieces(&self.resolver.prefixes, raw)?;
                iri::check(namespace).ok()?;
                self.recorder.text(namespace, rest)
            }
            _ => self.recorder.text("", &self.resolver.resolve(reference)?),
        };
        name.map(Individual::Whole)
    }
}

impl Resolver<'_> {
    fn resolve<'t>(&self, reference: Reference<'t>) -> Option<Cow<'t, str>> {
        let (Reference::Iri(raw) | Reference::Abbreviated(raw)) = reference;
        let context = self.context;
        let resolved = match (reference, context.prolog.entities.attribute(raw).ok()?) {
            (Reference::Iri(_), Cow::Borrowed(value)) => context.resolve(&context.base, value),
            (Reference::Iri(_), value) => context.resolve(&context.base, &value).into_owned().into(),
            (Reference::Abbreviated(_), value) => structural::expand(&self.prefixes, &value).ok()?.into(),
        };
        iri::check(&resolved).ok().map(|()| resolved)
    }
}
