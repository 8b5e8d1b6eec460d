//! The Fuzzy OWL 2 labels that define something: a logic, datatype, modifier, concept or role.

mod functions;

pub(crate) use functions::{Aggregation, Membership, Modifier, Shape};

use super::label::{self, attribute};
use super::{Annotation, Axiom};
use crate::degree::Degree;
use crate::error::excerpt;
use crate::logic::Logic;
use crate::xml::Node;
use horned_owl::model::{AnnotationSubject, AnnotationValue, Component};
use std::fmt;

/// Other entities are named as the label names them, usually by local name.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Definition {
    Logic(DeclaredLogic),
    Datatype(Membership),
    ModifiedDatatype {
        modifier: String,
        base: String,
    },
    Modifier(Modifier),
    ModifiedConcept {
        modifier: String,
        base: String,
    },
    ModifiedRole {
        modifier: String,
        base: String,
    },
    Weighted {
        weight: Degree,
        base: String,
    },
    Nominal {
        degree: Degree,
        individual: String,
    },
    /// It has a weight for each concept.
    Aggregate {
        kind: Aggregation,
        weights: Vec<Degree>,
        concepts: Vec<String>,
    },
    /// An OWA whose weights come from a fuzzy datatype.
    QuantifiedAggregate {
        quantifier: String,
        concepts: Vec<String>,
    },
    /// A degree on an entity, which means nothing.
    Degree,
}

/// A label that defines nothing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Malformed {
    pub cause: String,
    /// It is meant for a datatype, which counts as a whole whatever its function.
    pub is_datatype: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum DeclaredLogic {
    Known(Logic),
    Classical,
    /// In lower case.
    Other(String),
}

impl DeclaredLogic {
    pub fn named(name: &str) -> Self {
        let name = name.to_lowercase().replace('ł', "l");
        let known = Logic::ALL.iter().find(|logic| logic.name() == name);
        match (known, name.as_str()) {
            (Some(&logic), _) => Self::Known(logic),
            (None, "godel" | "gödel") => Self::Known(Logic::Goedel),
            (None, "classical") => Self::Classical,
            (None, other) => Self::Other(excerpt(other, 40)),
        }
    }

    pub fn known(&self) -> Option<Logic> {
        match *self {
            Self::Known(logic) => Some(logic),
            Self::Classical | Self::Other(_) => None,
        }
    }
}

impl fmt::Display for DeclaredLogic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Known(logic) => logic.name(),
            Self::Classical => "classical",
            Self::Other(name) => name,
        })
    }
}

/// The entity that an axiom labels (empty for the ontology) and what the label defines.
pub(crate) fn of(axiom: &Axiom) -> Option<(&str, Result<Definition, Malformed>)> {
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
    label::is_label_property(&annotation.ap.0).then(|| (subject, in_label(annotation)))
}

fn in_label(annotation: &Annotation) -> Result<Definition, Malformed> {
    let unreadable = |cause| Malformed { cause, is_datatype: false };
    let AnnotationValue::Literal(text) = &annotation.av else { return Err(unreadable("it is not a literal".into())) };
    let root = label::parse(text.literal()).map_err(unreadable)?;
    let [node] = &root.children[..] else { return Err(unreadable("expected one element in <fuzzyOwl2>".into())) };
    read(node).map_err(|cause| Malformed { cause, is_datatype: node.name.eq_ignore_ascii_case("datatype") })
}

/// Whether a name in a label can mean the entity with this IRI.
pub(crate) fn refers_to(name: &str, iri: &str) -> bool {
    super::iri::local_name(name) == super::iri::local_name(iri)
}

fn read(node: &Node) -> Result<Definition, String> {
    let kind = attribute(node, "type").unwrap_or_default().to_ascii_lowercase();
    let points = || {
        ["a", "b", "c", "d"].iter().filter_map(|key| attribute(node, key)).map(number).collect::<Result<Vec<_>, _>>()
    };
    Ok(match (node.name.to_ascii_lowercase().as_str(), kind.as_str()) {
        ("degree", _) => Definition::Degree,
        ("fuzzylogic", _) => Definition::Logic(DeclaredLogic::named(&text(node, "logic")?)),
        ("datatype", "modified") => {
            Definition::ModifiedDatatype { modifier: text(node, "modifier")?, base: text(node, "base")? }
        }
        ("datatype", _) => {
            let shape = Shape::ALL.into_iter().find(|shape| shape.name() == kind);
            Definition::Datatype(Membership::new(
                shape.ok_or_else(|| format!("{kind:?} is no type of datatype"))?,
                points()?,
            )?)
        }
        ("modifier", _) => Definition::Modifier(Modifier::new(&kind, &points()?)?),
        ("role", "modified") => {
            Definition::ModifiedRole { modifier: text(node, "modifier")?, base: text(node, "base")? }
        }
        ("concept", "modified") => {
            Definition::ModifiedConcept { modifier: text(node, "modifier")?, base: text(node, "base")? }
        }
        ("concept", "weighted") => {
            Definition::Weighted { weight: weight(&text(node, "value")?)?, base: text(node, "base")? }
        }
        ("concept", "nominal") => {
            Definition::Nominal { degree: weight(&text(node, "value")?)?, individual: text(node, "individual")? }
        }
        ("concept", _) => aggregate(node, &kind)?,
        (other, _) => return Err(format!("<{other}> is no Fuzzy OWL 2 definition")),
    })
}

fn aggregate(node: &Node, kind: &str) -> Result<Definition, String> {
    let (mut weights, mut concepts) = (Vec::new(), Vec::new());
    for part in node.children.iter().flat_map(|child| std::iter::once(child).chain(&child.children)) {
        match part.name.to_ascii_lowercase().as_str() {
            "weight" => weights.push(weight(part.text.trim())?),
            "name" => concepts.push(part.text.trim().to_owned()),
            "concept" => {
                weights.push(weight(&text(part, "value")?)?);
                concepts.push(text(part, "base")?);
            }
            _ => {}
        }
    }
    if concepts.is_empty() {
        return Err(format!("the concept of type {kind:?} combines no concepts"));
    }
    let kind = match kind {
        "qowa" => return Ok(Definition::QuantifiedAggregate { quantifier: text(node, "quantifier")?, concepts }),
        "weightedmax" => Aggregation::WeightedMaximum,
        "weightedmin" => Aggregation::WeightedMinimum,
        _ => (Aggregation::ALL.into_iter().find(|known| known.name().eq_ignore_ascii_case(kind)))
            .ok_or_else(|| format!("{kind:?} is no type of concept"))?,
    };
    if weights.len() != concepts.len() {
        return Err(format!("there are {} weights for {} concepts", weights.len(), concepts.len()));
    }
    Ok(Definition::Aggregate { kind, weights, concepts })
}

fn weight(text: &str) -> Result<Degree, String> {
    Degree::new(number(text)?).ok_or_else(|| format!("the weight {text} is not in [0, 1]"))
}

fn text(node: &Node, key: &str) -> Result<String, String> {
    attribute(node, key).map(str::to_owned).ok_or_else(|| format!("<{}> has no attribute {key}", node.name))
}

fn number(text: &str) -> Result<f64, String> {
    text.parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(|| format!("{text:?} is not a number"))
}
