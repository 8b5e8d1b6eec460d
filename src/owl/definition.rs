//! The Fuzzy OWL 2 labels that define something: a logic, datatype, modifier, concept or role.

use super::label::{self, attribute};
use super::{Annotation, Axiom};
use crate::xml::Node;
use horned_owl::model::{AnnotationSubject, AnnotationValue, Component};

/// Other entities are named as the label names them, usually by local name.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Definition {
    Logic(String),
    /// A membership function such as `triangular`, with its parameters.
    Datatype {
        shape: String,
        points: Vec<f64>,
    },
    ModifiedDatatype {
        modifier: String,
        base: String,
    },
    Modifier {
        shape: String,
        points: Vec<f64>,
    },
    ModifiedConcept {
        modifier: String,
        base: String,
    },
    ModifiedRole {
        modifier: String,
        base: String,
    },
    Weighted {
        weight: f64,
        base: String,
    },
    Nominal {
        degree: f64,
        individual: String,
    },
    /// A weighted sum, an OWA or a fuzzy integral. `kind` is in lower case.
    Aggregate {
        kind: String,
        weights: Vec<f64>,
        quantifier: Option<String>,
        concepts: Vec<String>,
    },
    /// A degree on an entity, which means nothing.
    Degree,
}

/// The entity that an axiom labels (empty for the ontology) and what the label defines.
pub(crate) fn of(axiom: &Axiom) -> Option<(&str, Result<Definition, String>)> {
    let (subject, annotation): (&str, &Annotation) = match &axiom.component {
        Component::OntologyAnnotation(it) => ("", &it.0),
        Component::AnnotationAssertion(it) => match &it.subject {
            AnnotationSubject::IRI(iri) => (iri, &it.ann),
            AnnotationSubject::AnonymousIndividual(_) => return None,
        },
        // The specification labels the datatype, but some generators label its definition.
        Component::DatatypeDefinition(it) => {
            (&it.kind.0, axiom.ann.iter().find(|it| label::is_label_property(&it.ap.0))?)
        }
        _ => return None,
    };
    label::is_label_property(&annotation.ap.0).then(|| match &annotation.av {
        AnnotationValue::Literal(text) => (subject, label::parse(text.literal()).and_then(|root| read(&root))),
        _ => (subject, Err("it is not a literal".into())),
    })
}

/// Whether a name in a label can mean the entity with this IRI.
pub(crate) fn refers_to(name: &str, iri: &str) -> bool {
    super::iri::local_name(name) == super::iri::local_name(iri)
}

fn read(root: &Node) -> Result<Definition, String> {
    let [node] = &root.children[..] else { return Err("expected one element in <fuzzyOwl2>".into()) };
    let kind = attribute(node, "type").unwrap_or_default().to_ascii_lowercase();
    let points =
        || ["a", "b", "c", "d"].iter().filter_map(|key| attribute(node, key)).map(number).collect::<Result<_, _>>();
    Ok(match (node.name.to_ascii_lowercase().as_str(), kind.as_str()) {
        ("degree", _) => Definition::Degree,
        ("fuzzylogic", _) => Definition::Logic(text(node, "logic")?),
        ("datatype", "modified") => {
            Definition::ModifiedDatatype { modifier: text(node, "modifier")?, base: text(node, "base")? }
        }
        ("datatype", _) => Definition::Datatype { points: points()?, shape: kind },
        ("modifier", _) => Definition::Modifier { points: points()?, shape: kind },
        ("role", "modified") => {
            Definition::ModifiedRole { modifier: text(node, "modifier")?, base: text(node, "base")? }
        }
        ("concept", "modified") => {
            Definition::ModifiedConcept { modifier: text(node, "modifier")?, base: text(node, "base")? }
        }
        ("concept", "weighted") => {
            Definition::Weighted { weight: number(&text(node, "value")?)?, base: text(node, "base")? }
        }
        ("concept", "nominal") => {
            Definition::Nominal { degree: number(&text(node, "value")?)?, individual: text(node, "individual")? }
        }
        ("concept", _) => aggregate(node, kind)?,
        (other, _) => return Err(format!("<{other}> is no Fuzzy OWL 2 definition")),
    })
}

fn aggregate(node: &Node, kind: String) -> Result<Definition, String> {
    let (mut weights, mut concepts) = (Vec::new(), Vec::new());
    for part in node.children.iter().flat_map(|child| std::iter::once(child).chain(&child.children)) {
        match part.name.to_ascii_lowercase().as_str() {
            "weight" => weights.push(number(part.text.trim())?),
            "name" => concepts.push(part.text.trim().to_owned()),
            "concept" => {
                weights.push(number(&text(part, "value")?)?);
                concepts.push(text(part, "base")?);
            }
            _ => {}
        }
    }
    if concepts.is_empty() {
        return Err(format!("the concept of type {kind:?} combines no concepts"));
    }
    Ok(Definition::Aggregate { kind, weights, quantifier: attribute(node, "quantifier").map(str::to_owned), concepts })
}

fn text(node: &Node, key: &str) -> Result<String, String> {
    attribute(node, key).map(str::to_owned).ok_or_else(|| format!("<{}> has no attribute {key}", node.name))
}

fn number(text: &str) -> Result<f64, String> {
    text.parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(|| format!("{text:?} is not a number"))
}
