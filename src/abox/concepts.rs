//! What an individual can be labelled with.

use crate::collections::Names;
use crate::interpretation::Concept;
use crate::owl::{self, ClassExpression, Iri, Literal, canonical};
use horned_owl::io::ofn::writer::AsFunctional;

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
}

impl Concepts {
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Concept, &ConceptKind)> + Clone {
        (0..).map(Concept).zip(&self.kinds)
    }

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
        match class {
            ClassExpression::Class(named) => self.class(&named.0),
            complex => {
                let key = canonical::class(&complex).as_functional().to_string();
                self.intern(&key, || ConceptKind::Complex(Box::new(complex)))
            }
        }
    }

    pub fn value(&mut self, property: &str, value: Literal) -> Concept {
        self.intern(&Self::value_key(property, &value), || ConceptKind::Value(owl::iri(property), value))
    }

    pub fn value_key(property: &str, value: &Literal) -> String {
        format!("<{property}> value {}", canonical::literal(value).as_functional())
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
