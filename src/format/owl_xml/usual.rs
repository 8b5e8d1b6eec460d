//! A shortcut for declarations and assertions in the shape that editors write.
//!
//! It never reports an error. Whatever it is not sure of goes to the general path, and tests and
//! a fuzzer hold the two against each other.

use super::cursor::{Cursor, LiteralTag, Reference, is_plain};
use super::general::Context;
use crate::abox::{IndividualId, Ontology, OntologyBuilder};
use crate::degree::Degree;
use crate::format::structural;
use crate::interpretation::{Concept, Role};
use crate::owl::label::{self, Shapes};
use crate::owl::{self, LiteralRef, iri};
use foldhash::HashMap;
use std::borrow::Cow;
use std::rc::Rc;

/// A literal whose parts have been checked.
struct Value<'a> {
    text: Cow<'a, str>,
    datatype: Option<Rc<str>>,
    language: Option<&'a str>,
}

pub(super) struct Matcher<'a> {
    text: &'a str,
    context: &'a Context<'a>,
    cursor: Cursor<'a>,
    /// The last annotation of a degree, before and after the literal's text.
    around_label: Option<(&'a str, &'a str)>,
    /// The property of that annotation, until the ontology has been told of it.
    label_property: Option<String>,
    shapes: Shapes,
    roles: HashMap<Reference<'a>, Role>,
    classes: HashMap<Reference<'a>, Concept>,
    /// The IRIs of other properties, and of datatypes.
    terms: HashMap<Reference<'a>, Rc<str>>,
    /// How many prefixes there were when the memories above were started.
    prefix_count: usize,
    /// The last subject, which the next statement often has too.
    subject: Option<(Reference<'a>, IndividualId)>,
    buffer: String,
}

impl<'a> Matcher<'a> {
    pub fn new(text: &'a str, context: &'a Context<'a>) -> Self {
        Self {
            text,
            context,
            cursor: Cursor::new(context.prolog.root.prefix),
            around_label: None,
            label_property: None,
            shapes: Shapes::default(),
            roles: HashMap::default(),
            classes: HashMap::default(),
            terms: HashMap::default(),
            prefix_count: 0,
            subject: None,
            buffer: String::new(),
        }
    }

    /// Adds the statement at `start` and returns its end, if it has a usual shape.
    pub fn statement(&mut self, start: usize, ontology: &mut OntologyBuilder) -> Option<usize> {
        if self.prefix_count != ontology.prefixes().len() {
            *self = Self { prefix_count: ontology.prefixes().len(), ..Self::new(self.text, self.context) };
        }
        self.cursor.rest = &self.text[start..];
        self.cursor.bracket()?;
        let added = if self.cursor.eat("ObjectPropertyAssertion>").is_some() {
            self.role_assertion(ontology)
        } else if self.cursor.eat("ClassAssertion>").is_some() {
            self.class_assertion(ontology)
        } else if self.cursor.eat("DataPropertyAssertion>").is_some() {
            self.data_assertion(ontology)
        } else if self.cursor.eat("Declaration>").is_some() {
            self.declaration(ontology)
        } else if self.cursor.eat("AnnotationAssertion>").is_some() {
            self.annotation_assertion(ontology)
        } else {
            None
        };
        match (self.label_property.take(), added) {
            (Some(property), Some(())) => _ = ontology.degree_reader_mut().label_property.get_or_insert(property),
            (Some(_), None) => self.around_label = None,
            (None, _) => {}
        }
        added.map(|()| self.text.len() - self.cursor.rest.len())
    }

    #[inline]
    fn role_assertion(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let degree = self.degree(ontology)?;
        let role = self.cursor.entity("ObjectProperty ")?;
        let (source, target) = (self.cursor.entity("NamedIndividual ")?, self.cursor.entity("NamedIndividual ")?);
        self.cursor.end("ObjectPropertyAssertion>")?;
        let role = match self.roles.get(&role) {
            Some(&known) => known,
            None => *self.roles.entry(role).or_insert(ontology.role(&resolve(self.context, role, ontology)?)),
        };
        let (source, target) = (self.subject(source, ontology)?, self.individual(target, ontology)?);
        ontology.push_role(source, role, target, degree).ok().map(drop)
    }

    #[inline]
    fn class_assertion(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let degree = self.degree(ontology)?;
        let (class, individual) = (self.cursor.entity("Class ")?, self.cursor.entity("NamedIndividual ")?);
        self.cursor.end("ClassAssertion>")?;
        let class = match self.classes.get(&class) {
            Some(&known) => known,
            None => {
                let iri = resolve(self.context, class, ontology)?;
                *self.classes.entry(class).or_insert(ontology.concepts_mut().class(&iri))
            }
        };
        let individual = self.subject(individual, ontology)?;
        ontology.push_concept(individual, class, degree).ok().map(drop)
    }

    #[inline]
    fn data_assertion(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let degree = self.degree(ontology)?;
        let (property, individual) = (self.cursor.entity("DataProperty ")?, self.cursor.entity("NamedIndividual ")?);
        let tag = self.cursor.literal_tag()?;
        let value = self.value(tag, ontology)?;
        self.cursor.end("DataPropertyAssertion>")?;
        let (property, individual) = (self.term(property, ontology)?, self.subject(individual, ontology)?);
        let concept = ontology.concepts_mut().borrowed_value(&property, value.literal());
        ontology.push_concept(individual, concept, degree).ok().map(drop)
    }

    #[inline]
    fn declaration(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let individual = self.cursor.entity("NamedIndividual ")?;
        self.cursor.end("Declaration>")?;
        let individual = self.subject(individual, ontology)?;
        ontology.push_declaration(individual).ok().map(drop)
    }

    fn annotation_assertion(&mut self, ontology: &mut OntologyBuilder) -> Option<()> {
        let (property, subject) = (self.cursor.entity("AnnotationProperty ")?, self.cursor.iri_element()?);
        let (property, subject) = (self.term(property, ontology)?, resolve(self.context, subject, ontology)?);
        let before_value = self.cursor.rest;
        if let Some(tag) = self.cursor.literal_tag() {
            let value = self.value(tag, ontology)?;
            self.cursor.end("AnnotationAssertion>")?;
            return ontology.push_literal_annotation(&subject, &property, value.literal()).ok().map(drop);
        }
        self.cursor.rest = before_value;
        let link = resolve(self.context, self.cursor.iri_element()?, ontology)?;
        self.cursor.end("AnnotationAssertion>")?;
        ontology.push_annotation(&subject, &property, owl::iri(&link).into()).ok().map(drop)
    }

    /// The degree in a leading annotation, or 1 if there is none.
    #[inline]
    fn degree(&mut self, ontology: &Ontology) -> Option<Degree> {
        self.cursor.skip_space();
        let start = self.cursor.rest;
        if let Some((before, after)) = self.around_label
            && self.cursor.eat(before).is_some()
        {
            let degree = self.label()?;
            if self.cursor.eat(after).is_some() {
                return Some(degree);
            }
            self.cursor.rest = start;
        }
        self.cursor.bracket()?;
        if self.cursor.eat("Annotation>").is_none() {
            self.cursor.rest = start;
            return Some(Degree::ONE);
        }
        self.new_annotation(start, ontology)
    }

    #[cold]
    fn new_annotation(&mut self, start: &'a str, ontology: &Ontology) -> Option<Degree> {
        let property = resolve(self.context, self.cursor.entity("AnnotationProperty ")?, ontology)
            .filter(|it| label::is_label_property(it))?;
        let tag = self.cursor.literal_tag().filter(|tag| tag.language.is_none())?;
        if let Some(datatype) = tag.datatype {
            resolve(self.context, Reference::Iri(datatype), ontology)?;
        }
        let before = &start[..start.len() - self.cursor.rest.len()];
        let degree = self.label()?;
        let after = self.cursor.rest;
        self.cursor.end("Literal>")?;
        self.cursor.end("Annotation>")?;
        self.around_label = Some((before, &after[..after.len() - self.cursor.rest.len()]));
        self.label_property = Some(property.into_owned());
        Some(degree)
    }

    #[inline]
    fn label(&mut self) -> Option<Degree> {
        let raw = self.cursor.content()?;
        self.shapes.degree(raw, |raw| label::degree(&self.context.prolog.entities.text(raw)?)).ok()
    }

    /// The rest of a literal that has started with `tag`.
    #[inline]
    fn value(&mut self, tag: LiteralTag<'a>, ontology: &Ontology) -> Option<Value<'a>> {
        let raw = self.cursor.content()?;
        self.cursor.end("Literal>")?;
        tag.language.map_or(Ok(()), owl::check_language).ok()?;
        let datatype = match tag.datatype {
            Some(stated) => Some(self.term(Reference::Iri(stated), ontology)?).filter(|it| self.context.heeds(it)),
            None => None,
        };
        let text = if is_plain(raw) { raw.into() } else { self.context.prolog.entities.text(raw).ok()? };
        Some(Value { text, datatype, language: tag.language })
    }

    #[inline]
    fn term(&mut self, reference: Reference<'a>, ontology: &Ontology) -> Option<Rc<str>> {
        if let Some(known) = self.terms.get(&reference) {
            return Some(known.clone());
        }
        let iri: Rc<str> = resolve(self.context, reference, ontology)?.into();
        self.terms.insert(reference, iri.clone());
        Some(iri)
    }

    #[inline]
    fn subject(&mut self, reference: Reference<'a>, ontology: &mut OntologyBuilder) -> Option<IndividualId> {
        if self.subject.is_none_or(|(last, _)| last != reference) {
            self.subject = Some((reference, self.individual(reference, ontology)?));
        }
        self.subject.map(|(_, individual)| individual)
    }

    #[inline]
    fn individual(&mut self, reference: Reference, ontology: &mut OntologyBuilder) -> Option<IndividualId> {
        match reference {
            Reference::Iri(raw) if raw.starts_with('#') && is_plain(raw) => {
                Some(ontology.individual_by_tail(&raw[1..]))
            }
            Reference::Iri(raw) if iri::is_absolute(raw) && is_plain(raw) => Some(ontology.individual(raw)),
            Reference::Abbreviated(raw) if is_plain(raw) => {
                let name = structural::expand_into(ontology.prefixes(), raw, &mut self.buffer)?;
                iri::check(name).ok().map(|()| ontology.individual(name))
            }
            _ => resolve(self.context, reference, ontology).map(|name| ontology.individual(&name)),
        }
    }
}

impl Value<'_> {
    #[inline]
    fn literal(&self) -> LiteralRef<'_> {
        LiteralRef::new(&self.text, self.datatype.as_deref(), self.language)
    }
}

fn resolve<'t>(context: &Context, reference: Reference<'t>, ontology: &Ontology) -> Option<Cow<'t, str>> {
    let (Reference::Iri(raw) | Reference::Abbreviated(raw)) = reference;
    let resolved = match (reference, context.prolog.entities.attribute(raw).ok()?) {
        (Reference::Iri(_), Cow::Borrowed(value)) => context.resolve(&context.base, value),
        (Reference::Iri(_), value) => context.resolve(&context.base, &value).into_owned().into(),
        (Reference::Abbreviated(_), value) => structural::expand(ontology.prefixes(), &value).ok()?.into(),
    };
    iri::check(&resolved).ok().map(|()| resolved)
}
