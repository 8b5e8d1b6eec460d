//! A shortcut for declarations of individuals and assertions with no annotation but a degree.
//!
//! It never reports an error. Whatever it is not sure of goes to the general path, and tests and
//! a fuzzer hold the two against each other.

use super::tokens::Tokens;
use crate::abox::{IndividualId, OntologyBuilder};
use crate::degree::Degree;
use crate::format::structural::{self, Prefixes};
use crate::interpretation::{Concept, Role};
use crate::owl::label::{self, Shapes};
use crate::owl::{self, LiteralRef, iri};
use foldhash::HashMap;
use std::borrow::Cow;

/// An IRI as it is written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reference<'a> {
    Full(&'a str),
    Abbreviated(&'a str),
}

/// A literal as it is written, but for its escapes.
struct Value<'a> {
    text: Cow<'a, str>,
    language: Option<&'a str>,
    datatype: Option<Reference<'a>>,
}

pub(super) struct Matcher<'a> {
    tokens: Tokens<'a>,
    prefixes: Vec<(String, String)>,
    /// Whether `:a` is the stem of the individuals' names followed by `a`.
    has_stem: bool,
    /// The last annotation of a degree, before and after its string.
    around_label: Option<(&'a str, &'a str)>,
    /// The property of that annotation, until the ontology has been told of it.
    label_property: Option<String>,
    shapes: Shapes,
    roles: HashMap<Reference<'a>, Role>,
    classes: HashMap<Reference<'a>, Concept>,
    buffers: [String; 3],
}

impl<'a> Matcher<'a> {
    pub fn new(tokens: Tokens<'a>, prefixes: &Prefixes, stem: &str) -> Self {
        Self {
            tokens,
            prefixes: prefixes.to_vec(),
            has_stem: structural::namespace(prefixes, "") == Some(stem),
            around_label: None,
            label_property: None,
            shapes: Shapes::default(),
            roles: HashMap::default(),
            classes: HashMap::default(),
            buffers: Default::default(),
        }
    }

    /// Adds the axiom at `start` and returns the place after it, if it has a usual shape.
    pub fn axiom(&mut self, start: Tokens<'a>, ontology: &mut OntologyBuilder) -> Option<Tokens<'a>> {
        self.tokens = start;
        let added = if self.tokens.eat("ObjectPropertyAssertion(").is_some() {
            self.role_assertion(ontology)
        } else if self.tokens.eat("ClassAssertion(").is_some() {
            self.class_assertion(ontology)
        } else if self.tokens.eat("DataPropertyAssertion(").is_some() {
            self.data_assertion(ontology)
        } else if self.tokens.eat("Declaration(NamedIndividual(").is_some() {
            self.declaration(ontology)
        } else if self.tokens.eat("AnnotationAssertion(").is_some() {
            self.annotation_assertion(ontology)
        } else {
            None
        };
        match (self.label_property.take(), added) {
            (Some(property), Some(())) => _ = ontology.degree_reader_mut().label_property.get_or_insert(property),
            (Some(_), None) => self.around_label = None,
            (None, _) => {}
        }
        added.map(|()| self.tokens)
    }

    #[inline]
    fn role_assertion(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let (degree, role, source, target) = (self.degree()?, self.reference()?, self.reference()?, self.reference()?);
        self.tokens.eat(")")?;
        let role = match self.roles.get(&role) {
            Some(&known) => known,
            None => {
                let new = ontology.role(resolve(&self.prefixes, role, &mut self.buffers[0])?);
                *self.roles.entry(role).or_insert(new)
            }
        };
        let (source, target) = (self.individual(source, ontology)?, self.individual(target, ontology)?);
        ontology.push_role(source, role, target, degree).ok().map(drop)
    }

    #[inline]
    fn class_assertion(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let (degree, class, individual) = (self.degree()?, self.reference()?, self.reference()?);
        self.tokens.eat(")")?;
        let class = match self.classes.get(&class) {
            Some(&known) => known,
            None => {
                let new = ontology.concepts_mut().class(resolve(&self.prefixes, class, &mut self.buffers[0])?);
                *self.classes.entry(class).or_insert(new)
            }
        };
        let individual = self.individual(individual, ontology)?;
        ontology.push_concept(individual, class, degree).ok().map(drop)
    }

    #[inline]
    fn data_assertion(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let (degree, property, individual, value) =
            (self.degree()?, self.reference()?, self.reference()?, self.value()?);
        self.tokens.eat(")")?;
        let individual = self.individual(individual, ontology)?;
        let [first, second, _] = &mut self.buffers;
        let (property, value) = (resolve(&self.prefixes, property, first)?, value.resolve(&self.prefixes, second)?);
        let concept = ontology.concepts_mut().borrowed_value(property, value);
        ontology.push_concept(individual, concept, degree).ok().map(drop)
    }

    #[inline]
    fn declaration(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let individual = self.reference()?;
        self.tokens.eat("))")?;
        let individual = self.individual(individual, ontology)?;
        ontology.push_declaration(individual).ok().map(drop)
    }

    fn annotation_assertion(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let (property, subject) = (self.reference()?, self.reference()?);
        let value = if self.tokens.rest().starts_with('"') { Ok(self.value()?) } else { Err(self.reference()?) };
        self.tokens.eat(")")?;
        let [first, second, third] = &mut self.buffers;
        let (property, subject) =
            (resolve(&self.prefixes, property, first)?, resolve(&self.prefixes, subject, second)?);
        let added = match value {
            Ok(literal) => ontology.push_literal_annotation(subject, property, literal.resolve(&self.prefixes, third)?),
            Err(link) => {
                ontology.push_annotation(subject, property, owl::iri(resolve(&self.prefixes, link, third)?).into())
            }
        };
        added.ok().map(drop)
    }

    /// The degree in a leading annotation, or 1 if there is none.
    #[inline]
    fn degree(&mut self) -> Option<Degree> {
        let start = self.tokens;
        if !start.rest().starts_with("Annotation(") {
            return Some(Degree::ONE);
        }
        if let Some((before, after)) = self.around_label
            && self.tokens.eat(before).is_some()
        {
            let degree = self.label()?;
            if self.tokens.eat(after).is_some() {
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
        let property = self.reference()?;
        let property = resolve(&self.prefixes, property, &mut self.buffers[0])?.to_owned();
        if !label::is_label_property(&property) {
            return None;
        }
        let before = &start.rest()[..self.tokens.offset() - start.offset()];
        let degree = self.label()?;
        let end = self.tokens;
        if self.tokens.eat("^^").is_some() {
            let datatype = self.reference()?;
            resolve(&self.prefixes, datatype, &mut self.buffers[0])?;
        }
        let after = end.rest().get(..=self.tokens.offset() - end.offset())?;
        self.tokens.eat(")")?;
        (self.around_label, self.label_property) = (Some((before, after)), Some(property));
        Some(degree)
    }

    #[inline]
    fn label(&mut self) -> Option<Degree> {
        let raw = self.tokens.quoted()?;
        self.shapes.degree(raw, |raw| label::degree(&self.tokens.unescape(raw))).ok()
    }

    #[inline]
    fn value(&mut self) -> Option<Value<'a>> {
        let raw = self.tokens.quoted()?;
        let language = self.tokens.language();
        let datatype = if self.tokens.eat("^^").is_some() { Some(self.reference()?) } else { None };
        Some(Value { text: self.tokens.unescape(raw), language, datatype })
    }

    #[inline]
    fn reference(&mut self) -> Option<Reference<'a>> {
        if self.tokens.rest().starts_with('<') {
            return self.tokens.bracketed().map(Reference::Full);
        }
        let word = self.tokens.word();
        self.tokens.advance(word.len());
        Some(Reference::Abbreviated(word)).filter(|_| word.bytes().any(|byte| byte == b':') && !word.starts_with("_:"))
    }

    #[inline]
    fn individual(&mut self, reference: Reference, ontology: &mut OntologyBuilder) -> Option<IndividualId> {
        match reference {
            Reference::Abbreviated(word) if self.has_stem && word.starts_with(':') && is_plain(word) => {
                Some(ontology.individual_by_tail(&word[1..]))
            }
            _ => Some(ontology.individual(resolve(&self.prefixes, reference, &mut self.buffers[0])?)),
        }
    }
}

impl Value<'_> {
    #[inline]
    fn resolve<'t>(&'t self, prefixes: &Prefixes, buffer: &'t mut String) -> Option<LiteralRef<'t>> {
        self.language.map_or(Ok(()), owl::check_language).ok()?;
        let datatype = match self.datatype {
            Some(reference) => Some(resolve(prefixes, reference, buffer)?),
            None => None,
        };
        Some(LiteralRef::new(&self.text, datatype, self.language))
    }
}

#[inline]
fn resolve<'t>(prefixes: &Prefixes, reference: Reference<'t>, buffer: &'t mut String) -> Option<&'t str> {
    match reference {
        Reference::Full(full) if iri::is_absolute(full) && is_plain(full) => Some(full),
        Reference::Abbreviated(word) if is_plain(word) => structural::expand_into(prefixes, word, buffer),
        _ => None,
    }
}

#[inline]
fn is_plain(name: &str) -> bool {
    // A fold, unlike a search, is vectorized.
    !name.bytes().fold(false, |odd, byte| odd | (byte < b' ') | (byte == b'\\'))
}
