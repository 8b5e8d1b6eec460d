//! The entities that an axiom mentions.

use super::{Axiom, ClassExpression, anonymous_name};
use horned_owl::model::{self, ArcStr, Component};
use horned_owl::visitor::immutable::{Visit, Walk};

/// What an IRI is used as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    Class,
    Datatype,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Individual,
}

impl Kind {
    /// The name of the construct in OWL/XML and functional syntax.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Class => "Class",
            Self::Datatype => "Datatype",
            Self::ObjectProperty => "ObjectProperty",
            Self::DataProperty => "DataProperty",
            Self::AnnotationProperty => "AnnotationProperty",
            Self::Individual => "NamedIndividual",
        }
    }

    pub fn of_keyword(keyword: &str) -> Option<Self> {
        use Kind::*;
        [Individual, Class, ObjectProperty, DataProperty, AnnotationProperty, Datatype]
            .into_iter()
            .find(|kind| kind.keyword() == keyword)
    }

    pub fn declaration(self, iri: &str) -> Axiom {
        let iri = super::iri(iri);
        match self {
            Self::Class => model::DeclareClass(iri.into()).into(),
            Self::Datatype => model::DeclareDatatype(iri.into()).into(),
            Self::ObjectProperty => model::DeclareObjectProperty(iri.into()).into(),
            Self::DataProperty => model::DeclareDataProperty(iri.into()).into(),
            Self::AnnotationProperty => model::DeclareAnnotationProperty(iri.into()).into(),
            Self::Individual => model::DeclareNamedIndividual(iri.into()).into(),
        }
    }
}

/// What a declaration declares.
pub(crate) fn declared(component: &Component<ArcStr>) -> Option<(Kind, &str)> {
    Some(match component {
        Component::DeclareClass(it) => (Kind::Class, &it.0.0),
        Component::DeclareDatatype(it) => (Kind::Datatype, &it.0.0),
        Component::DeclareObjectProperty(it) => (Kind::ObjectProperty, &it.0.0),
        Component::DeclareDataProperty(it) => (Kind::DataProperty, &it.0.0),
        Component::DeclareAnnotationProperty(it) => (Kind::AnnotationProperty, &it.0.0),
        Component::DeclareNamedIndividual(it) => (Kind::Individual, &it.0.0),
        _ => return None,
    })
}

/// Calls `found` for each mention, in the annotations too.
pub(crate) fn of_axiom(axiom: &Axiom, found: impl FnMut(Kind, &str)) {
    Walk::new(Mentions(found)).annotated_component(axiom);
}

pub(crate) fn of_component(component: &Component<ArcStr>, found: impl FnMut(Kind, &str)) {
    Walk::new(Mentions(found)).component(component);
}

pub(crate) fn of_class(class: &ClassExpression, found: impl FnMut(Kind, &str)) {
    Walk::new(Mentions(found)).class_expression(class);
}

pub(crate) fn of_annotation(annotation: &super::Annotation, found: impl FnMut(Kind, &str)) {
    Walk::new(Mentions(found)).annotation(annotation);
}

struct Mentions<F>(F);

impl<F: FnMut(Kind, &str)> Visit<ArcStr> for Mentions<F> {
    fn visit_class(&mut self, it: &model::Class<ArcStr>) {
        self.0(Kind::Class, &it.0);
    }

    fn visit_datatype(&mut self, it: &model::Datatype<ArcStr>) {
        self.0(Kind::Datatype, &it.0);
    }

    fn visit_object_property(&mut self, it: &model::ObjectProperty<ArcStr>) {
        self.0(Kind::ObjectProperty, &it.0);
    }

    fn visit_data_property(&mut self, it: &model::DataProperty<ArcStr>) {
        self.0(Kind::DataProperty, &it.0);
    }

    fn visit_annotation_property(&mut self, it: &model::AnnotationProperty<ArcStr>) {
        self.0(Kind::AnnotationProperty, &it.0);
    }

    fn visit_named_individual(&mut self, it: &model::NamedIndividual<ArcStr>) {
        self.0(Kind::Individual, &it.0);
    }

    // Not `visit_anonymous_individual`: a blank node in an annotation is no element.
    fn visit_individual(&mut self, it: &super::Individual) {
        if let super::Individual::Anonymous(anonymous) = it {
            self.0(Kind::Individual, &anonymous_name(&anonymous.0));
        }
    }
}
