//! OWL 2 as horned-owl models it, and the Fuzzy OWL 2 labels on top.

pub(crate) mod canonical;
pub(crate) mod definition;
pub(crate) mod iri;
pub(crate) mod label;
mod literal;
mod shared_iris;
pub(crate) mod signature;

pub(crate) use literal::{Column, LiteralRef, Tag, check_language, literal};
pub(crate) use shared_iris::SharedIris;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{self, ArcStr};
use std::collections::BTreeSet;

/// An axiom with its annotations, in horned-owl's model.
pub type Axiom = model::AnnotatedComponent<ArcStr>;
pub(crate) type Annotation = model::Annotation<ArcStr>;
pub(crate) type Annotations = BTreeSet<Annotation>;
pub(crate) type ClassExpression = model::ClassExpression<ArcStr>;
pub(crate) type Component = model::Component<ArcStr>;
pub(crate) type DataRange = model::DataRange<ArcStr>;
pub(crate) type Individual = model::Individual<ArcStr>;
pub(crate) type Iri = model::IRI<ArcStr>;
pub(crate) type Literal = model::Literal<ArcStr>;
pub(crate) type PropertyExpression = model::ObjectPropertyExpression<ArcStr>;

pub(crate) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(crate) const SWRL: &str = "http://www.w3.org/2003/11/swrl#";
pub(crate) const STANDARD_PREFIXES: [(&str, &str); 4] = [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

pub(crate) const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
pub(crate) const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";
pub(crate) const TOP_PROPERTY: &str = "http://www.w3.org/2002/07/owl#topObjectProperty";
pub(crate) const DIFFERENT_FROM: &str = "http://www.w3.org/2002/07/owl#differentFrom";
pub(crate) const SAME_AS: &str = "http://www.w3.org/2002/07/owl#sameAs";
pub(crate) const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
pub(crate) const PLAIN_LITERAL: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral";
pub(crate) const ANY_LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";
pub(crate) const STRING: &str = "http://www.w3.org/2001/XMLSchema#string";
pub(crate) const DECIMAL: &str = "http://www.w3.org/2001/XMLSchema#decimal";

/// The annotation property that lists the names merged into an individual.
pub(crate) const MERGED_NAME: &str = "urn:fabox:mergedName";

/// The ontology annotation that names a question which a reduction answers.
pub(crate) const QUESTION: &str = "urn:fabox:question";

/// What the name of an individual starts with that is there only as evidence for others.
pub(crate) const SUPPORT: &str = "urn:fabox:support:";

/// What the name starts with that a concept or a datatype inside a fuzzyDL statement gets in OWL.
pub(crate) const INLINE: &str = "urn:fabox:inline:";

pub(crate) fn is_built_in(iri: &str) -> bool {
    [OWL, RDF, RDFS, XSD, SWRL].iter().any(|namespace| iri.starts_with(namespace))
}

pub(crate) fn iri(text: &str) -> Iri {
    // A lasting `Build` would keep every IRI in a tree, at a cost and with no gain here.
    model::Build::new().iri(text)
}

/// The individual with this name. An anonymous one is named `_:label`.
pub(crate) fn individual(name: &str) -> Individual {
    match name.strip_prefix("_:") {
        Some(label) => model::AnonymousIndividual(label.into()).into(),
        None => iri(name).into(),
    }
}

pub(crate) fn individual_name(individual: &Individual) -> String {
    match individual {
        Individual::Named(named) => named.0.to_string(),
        Individual::Anonymous(anonymous) => anonymous_name(&anonymous.0),
    }
}

pub(crate) fn anonymous_name(label: &str) -> String {
    format!("_:{}", label.strip_prefix("_:").unwrap_or(label))
}

pub(crate) fn subject_name(subject: &model::AnnotationSubject<ArcStr>) -> String {
    match subject {
        model::AnnotationSubject::IRI(iri) => iri.to_string(),
        model::AnnotationSubject::AnonymousIndividual(anonymous) => anonymous_name(&anonymous.0),
    }
}

pub(crate) fn subject(name: &str) -> model::AnnotationSubject<ArcStr> {
    match individual(name) {
        Individual::Named(named) => named.0.into(),
        Individual::Anonymous(anonymous) => anonymous.into(),
    }
}

pub(crate) fn annotation(property: &str, value: impl Into<model::AnnotationValue<ArcStr>>) -> Annotation {
    Annotation { ap: iri(property).into(), av: value.into(), ann: Annotations::new() }
}

/// The named property of an expression, and whether the expression is its inverse.
pub(crate) fn direction(property: &PropertyExpression) -> (&Iri, bool) {
    match property {
        PropertyExpression::ObjectProperty(named) => (&named.0, false),
        PropertyExpression::InverseObjectProperty(named) => (&named.0, true),
    }
}

/// The operands of an intersection, or else the class itself.
pub(crate) fn conjuncts(class: &ClassExpression) -> impl Iterator<Item = &ClassExpression> {
    match class {
        ClassExpression::ObjectIntersectionOf(operands) => operands.iter(),
        other => std::slice::from_ref(other).iter(),
    }
}

/// Whether an axiom constrains the models, unlike a declaration, an import or an annotation.
pub(crate) fn is_logical(component: &Component) -> bool {
    signature::declared(component).is_none()
        && !matches!(
            component,
            Component::OntologyID(_)
                | Component::DocIRI(_)
                | Component::Import(_)
                | Component::OntologyAnnotation(_)
                | Component::AnnotationAssertion(_)
                | Component::SubAnnotationPropertyOf(_)
                | Component::AnnotationPropertyDomain(_)
                | Component::AnnotationPropertyRange(_)
        )
}

/// An axiom in functional syntax with local names, shortened for a message.
pub(crate) fn describe(component: &Component) -> String {
    let full = component.as_functional().to_string();
    let mut pieces = full.split('<');
    let mut short = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once('>').filter(|(inside, _)| iri::is_absolute(inside) && !inside.contains(' ')) {
            Some((inside, after)) => short.extend([iri::local_name(inside), after]),
            None => short.extend(["<", piece]),
        }
    }
    crate::error::excerpt(&short, 240)
}
