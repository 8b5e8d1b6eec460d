//! A shortcut for declarations and assertions in the shape that editors write.
//!
//! It never reports an error. Whatever it is not sure of goes to the general path, and tests and
//! a fuzzer hold the two against each other.

use super::general::Context;
use crate::abox::OntologyBuilder;
use crate::abox::{IndividualId, Ontology};
use crate::degree::Degree;
use crate::format::structural;
use crate::interpretation::{Concept, Role};
use crate::owl::iri;
use crate::owl::label::{self, Shapes};
use foldhash::HashMap;

/// The attribute that names an entity, as it is written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reference<'a> {
    Iri(&'a str),
    Abbreviated(&'a str),
}

pub(super) struct Matcher<'a> {
    text: &'a str,
    context: &'a Context<'a>,
    /// `<` and the root's prefix.
    opening: String,
    /// `</` and the root's prefix.
    closing: String,
    /// The last annotation of a degree, before and after the literal's text.
    around_label: Option<(&'a str, &'a str)>,
    shapes: Shapes,
    roles: HashMap<Reference<'a>, Role>,
    classes: HashMap<Reference<'a>, Concept>,
    /// How many prefixes there were when the memories above were started.
    prefix_count: usize,
    rest: &'a str,
}

impl<'a> Matcher<'a> {
    pub fn new(text: &'a str, context: &'a Context<'a>) -> Self {
        let prefix = context.prolog.root.prefix;
        let prefix = if prefix.is_empty() { String::new() } else { format!("{prefix}:") };
        Self {
            text,
            context,
            opening: format!("<{prefix}"),
            closing: format!("</{prefix}"),
            around_label: None,
            shapes: Shapes::default(),
            roles: HashMap::default(),
            classes: HashMap::default(),
            prefix_count: 0,
            rest: text,
        }
    }

    /// Adds the statement at `start` and returns its end, if it has a usual shape.
    pub fn statement(&mut self, start: usize, ontology: &mut OntologyBuilder) -> Option<usize> {
        if self.prefix_count != ontology.prefixes().len() {
            *self = Self { prefix_count: ontology.prefixes().len(), ..Self::new(self.text, self.context) };
        }
        self.rest = &self.text[start..];
        self.bracket()?;
        if self.eat("ObjectPropertyAssertion>").is_some() {
            let degree = self.degree(ontology)?;
            let (role, source, target) =
                (self.entity("ObjectProperty ")?, self.entity("NamedIndividual ")?, self.entity("NamedIndividual ")?);
            self.end("ObjectPropertyAssertion>")?;
            let role = match self.roles.get(&role) {
                Some(&known) => known,
                None => *self.roles.entry(role).or_insert(ontology.role(&resolve(self.context, role, ontology)?)),
            };
            let (source, target) = (self.individual(source, ontology)?, self.individual(target, ontology)?);
            ontology.push_role(source, role, target, degree).ok()?;
        } else if self.eat("ClassAssertion>").is_some() {
            let degree = self.degree(ontology)?;
            let (class, individual) = (self.entity("Class ")?, self.entity("NamedIndividual ")?);
            self.end("ClassAssertion>")?;
            let class = match self.classes.get(&class) {
                Some(&known) => known,
                None => {
                    let iri = resolve(self.context, class, ontology)?;
                    *self.classes.entry(class).or_insert(ontology.concepts_mut().class(&iri))
                }
            };
            let individual = self.individual(individual, ontology)?;
            ontology.push_concept(individual, class, degree).ok()?;
        } else {
            self.eat("Declaration>")?;
            let individual = self.entity("NamedIndividual ")?;
            self.end("Declaration>")?;
            let individual = self.individual(individual, ontology)?;
            ontology.push_declaration(individual).ok()?;
        }
        Some(self.text.len() - self.rest.len())
    }

    /// The degree in a leading annotation, or 1 if there is none.
    #[inline]
    fn degree(&mut self, ontology: &mut OntologyBuilder) -> Option<Degree> {
        self.skip_space();
        let start = self.rest;
        if let Some((before, after)) = self.around_label
            && self.eat(before).is_some()
        {
            let degree = self.label()?;
            if self.eat(after).is_some() {
                return Some(degree);
            }
            self.rest = start;
        }
        self.bracket()?;
        if self.eat("Annotation>").is_none() {
            self.rest = start;
            return Some(Degree::ONE);
        }
        self.new_annotation(start, ontology)
    }

    #[cold]
    fn new_annotation(&mut self, start: &'a str, ontology: &mut OntologyBuilder) -> Option<Degree> {
        let property = resolve(self.context, self.entity("AnnotationProperty ")?, ontology)
            .filter(|it| label::is_label_property(it))?;
        self.skip_space();
        self.bracket()?;
        self.eat("Literal")?;
        if self.eat(" datatypeIRI=\"").is_some() {
            resolve(self.context, Reference::Iri(self.quoted()?), ontology)?;
        }
        self.eat(">")?;
        let before = &start[..start.len() - self.rest.len()];
        let degree = self.label()?;
        let after = self.rest;
        self.end("Literal>")?;
        self.end("Annotation>")?;
        self.around_label = Some((before, &after[..after.len() - self.rest.len()]));
        ontology.degree_reader_mut().label_property.get_or_insert(property);
        Some(degree)
    }

    #[inline]
    fn label(&mut self) -> Option<Degree> {
        let raw;
        (raw, self.rest) = self.rest.split_at(memchr::memchr(b'<', self.rest.as_bytes())?);
        self.shapes.degree(raw, |raw| label::degree(&self.context.prolog.entities.text(raw)?)).ok()
    }

    #[inline]
    fn individual(&self, reference: Reference, ontology: &mut OntologyBuilder) -> Option<IndividualId> {
        let is_plain = |text: &str| {
            !text.bytes().fold(false, |odd, byte| odd | (byte < b' ') | matches!(byte, b'<' | b'&' | 0xEF))
        };
        match reference {
            Reference::Iri(raw) if raw.starts_with('#') && is_plain(raw) => {
                Some(ontology.individual_by_tail(&raw[1..]))
            }
            Reference::Iri(raw) if iri::is_absolute(raw) && is_plain(raw) => Some(ontology.individual(raw)),
            _ => resolve(self.context, reference, ontology).map(|name| ontology.individual(&name)),
        }
    }

    /// An empty element with one attribute. `name` ends in a space.
    #[inline]
    fn entity(&mut self, name: &str) -> Option<Reference<'a>> {
        self.skip_space();
        self.bracket()?;
        self.eat(name)?;
        let reference = if self.eat("IRI=\"").is_some() {
            Reference::Iri(self.quoted()?)
        } else {
            self.eat("abbreviatedIRI=\"")?;
            Reference::Abbreviated(self.quoted()?)
        };
        self.skip_space();
        self.eat("/>").map(|()| reference)
    }

    #[inline]
    fn quoted(&mut self) -> Option<&'a str> {
        let length = memchr::memchr(b'"', self.rest.as_bytes())?;
        let value = &self.rest[..length];
        self.rest = &self.rest[length + 1..];
        Some(value)
    }

    #[inline]
    fn bracket(&mut self) -> Option<()> {
        self.rest =
            if self.opening.len() == 1 { self.rest.strip_prefix('<') } else { self.rest.strip_prefix(&self.opening) }?;
        Some(())
    }

    #[inline]
    fn end(&mut self, name: &str) -> Option<()> {
        self.skip_space();
        self.rest =
            if self.closing.len() == 2 { self.rest.strip_prefix("</") } else { self.rest.strip_prefix(&self.closing) }?;
        self.eat(name)
    }

    #[inline(always)]
    fn eat(&mut self, expected: &str) -> Option<()> {
        self.rest = self.rest.strip_prefix(expected)?;
        Some(())
    }

    #[inline]
    fn skip_space(&mut self) {
        let length = self.rest.bytes().take_while(|byte| matches!(byte, b' ' | b'\n' | b'\t' | b'\r')).count();
        self.rest = &self.rest[length..];
    }
}

fn resolve(context: &Context, reference: Reference, ontology: &Ontology) -> Option<String> {
    let (Reference::Iri(raw) | Reference::Abbreviated(raw)) = reference;
    let value = context.prolog.entities.attribute(raw).ok()?;
    let resolved = match reference {
        Reference::Iri(_) => context.resolve(&context.base, &value).into_owned(),
        Reference::Abbreviated(_) => structural::expand(ontology.prefixes(), &value).ok()?,
    };
    iri::check(&resolved).ok().map(|()| resolved)
}
