//! What an individual can be labelled with.

use crate::collections::Names;
use crate::interpretation::Concept;
use crate::owl::{self, ClassExpression, Column, Iri, Literal, LiteralRef, Tag, canonical};
use horned_owl::io::ofn::writer::AsFunctional;
use std::hash::{DefaultHasher, Hash, Hasher};

#[derive(Clone, Debug)]
pub(crate) enum ConceptKind {
    /// A named class, whose key is its IRI.
    Class,
    Complex(Box<ClassExpression>),
    /// A data property and one of its values.
    Value(Iri, Literal),
}

/// The concepts of an ontology. Each has a key that is the same in every file and syntax.
#[derive(Clone, Debug, Default)]
pub(crate) struct Concepts {
    keys: Names,
    kinds: Vec<ConceptKind>,
    /// Each data property with each datatype or language of its values, as [`spell_column`] gives them.
    column_names: Names,
    columns: Vec<Heading>,
    buffer: String,
}

/// What the values of a column have in common.
#[derive(Clone, Debug)]
struct Heading {
    property: Iri,
    /// With an empty text.
    pattern: Literal,
    fingerprint: String,
}

impl Concepts {
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Concept, &ConceptKind)> + Clone {
        (0..).map(Concept).zip(&self.kinds)
    }

    /// A value's key is not for people to read.
    pub fn key(&self, concept: Concept) -> &str {
        self.keys.get(concept.0).tail
    }

    pub fn kind(&self, concept: Concept) -> &ConceptKind {
        &self.kinds[concept]
    }

    pub fn find(&self, key: &str) -> Option<Concept> {
        self.keys.find(key).map(Concept)
    }

    #[inline]
    pub fn class(&mut self, iri: &str) -> Concept {
        self.intern(iri, || ConceptKind::Class)
    }

    pub fn expression(&mut self, class: ClassExpression) -> Concept {
        if let ClassExpression::Class(named) = &class {
            return self.class(&named.0);
        }
        match canonical::class(&class) {
            ClassExpression::Class(named) => self.class(&named.0),
            complex => self.intern(&complex.as_functional().to_string(), || ConceptKind::Complex(Box::new(class))),
        }
    }

    pub fn value(&mut self, property: &str, value: Literal) -> Concept {
        let meant = LiteralRef::of(&value);
        let column = self.column(property, meant.tag);
        self.spell_key(column, meant.text);
        self.intern_value(column, |_| value)
    }

    /// Like [`Self::value`], but it allocates only the text of a value that is new.
    #[inline]
    pub fn borrowed_value(&mut self, property: &str, value: LiteralRef) -> Concept {
        let column = self.column(property, value.tag);
        self.value_in(column, value.text)
    }

    #[inline]
    pub fn column(&mut self, property: &str, tag: Tag) -> Column {
        spell_column(property, tag, &mut self.buffer);
        let column = Column(self.column_names.intern(&self.buffer) as usize);
        if column.0 == self.columns.len() {
            let pattern = LiteralRef { text: "", tag }.to_literal(owl::iri);
            self.columns.push(Heading {
                property: owl::iri(property),
                pattern,
                fingerprint: fingerprint(&self.buffer),
            });
        }
        column
    }

    #[inline]
    pub fn value_in(&mut self, column: Column, text: &str) -> Concept {
        self.spell_key(column, text);
        self.intern_value(column, |pattern| {
            let mut value = pattern.clone();
            let (Literal::Simple { literal } | Literal::Language { literal, .. } | Literal::Datatype { literal, .. }) =
                &mut value;
            *literal = text.to_owned();
            value
        })
    }

    /// Prepares for [`Self::value_in`].
    #[inline]
    pub fn prefetch_value(&mut self, column: Column, text: &str) {
        self.spell_key(column, text);
        self.keys.prefetch(&self.buffer);
    }

    #[inline]
    fn spell_key(&mut self, column: Column, text: &str) {
        self.buffer.clear();
        self.buffer.push_str(&self.columns[column.0].fingerprint);
        self.buffer.push_str(text);
    }

    /// For the key in the buffer. `value` is given the column's pattern.
    #[inline]
    fn intern_value(&mut self, column: Column, value: impl FnOnce(&Literal) -> Literal) -> Concept {
        let concept = Concept(self.keys.intern(&self.buffer));
        if usize::from(concept) == self.kinds.len() {
            let heading = &self.columns[column.0];
            self.kinds.push(ConceptKind::Value(heading.property.clone(), value(&heading.pattern)));
        }
        concept
    }

    #[inline]
    pub fn intern(&mut self, key: &str, kind: impl FnOnce() -> ConceptKind) -> Concept {
        let concept = Concept(self.keys.intern(key));
        if usize::from(concept) == self.kinds.len() {
            self.kinds.push(kind());
        }
        concept
    }
}

#[inline]
fn spell_column(property: &str, tag: Tag, out: &mut String) {
    out.clear();
    out.push_str(property);
    match tag {
        Tag::Nothing => {}
        Tag::Datatype(datatype) => out.extend(["\n^", datatype]),
        Tag::Language(language) => {
            out.extend(["\n@", language]);
            out[property.len()..].make_ascii_lowercase();
        }
    }
}

/// What the keys of a column's values start with: 128 bits of hash, after a mark that starts no
/// other key. Two IRIs in each key would take more memory than all else about a value.
fn fingerprint(column: &str) -> String {
    let [high, low] = [0u8, 1].map(|half| {
        let mut hasher = DefaultHasher::new();
        (half, column).hash(&mut hasher);
        hasher.finish()
    });
    format!("={high:016x}{low:016x}")
}
