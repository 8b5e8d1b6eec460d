//! Attributes as annotations, and back.

use super::graph::ValueType;
use super::weight::number;
use crate::abox::{Sort, typed_names};
use crate::owl::{self, Annotation, Literal, iri, label};
use crate::xml;
use horned_owl::model::AnnotationValue;

/// The attributes that fabox adds to the nodes of its GraphML.
pub(super) const GROUP_MEMBERS: &str = "group_members";
pub(super) const GROUP_SIZE: &str = "group_size";
pub(super) const GROUP_ATTRIBUTES: &str = "group_attributes";
pub(super) const CLASS_PREFIX: &str = "class:";
pub(super) const WEIGHT: &str = "weight";
pub(super) const ROLE: &str = "role";

const LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";
const DATATYPES: [(ValueType, &str); 3] = [
    (ValueType::Integer, "http://www.w3.org/2001/XMLSchema#integer"),
    (ValueType::Real, "http://www.w3.org/2001/XMLSchema#double"),
    (ValueType::Boolean, "http://www.w3.org/2001/XMLSchema#boolean"),
];

/// The annotation property for an attribute.
pub(super) fn property(base: &str, name: &str) -> String {
    if name == "label" {
        return LABEL.to_owned();
    }
    // An attribute must not turn into a degree, a merged name or a logical statement when it is written as OWL.
    let is_annotating = !owl::is_built_in(name)
        || ["label", "comment", "seeAlso", "isDefinedBy", "versionInfo", "deprecated"].contains(&iri::local_name(name));
    let is_harmless = is_annotating && !label::is_label_property(name) && name != owl::MERGED_NAME;
    if typed_names::is_whole(name, Sort::Role) && is_harmless {
        return name.to_owned();
    }
    let encoded = iri::percent_encode(name, |c| c.is_alphanumeric() || "_-.~".contains(c));
    // RDF/XML can write a property only if its IRI ends in an XML name.
    let ending = if xml::split_name(&encoded).is_none() || name == "fuzzyLabel" { "/_" } else { "" };
    [base, "attribute/", &encoded, ending].concat()
}

/// The name that [`property`] turns into this IRI, if there is one.
pub(super) fn name(base: &str, whole: &str) -> Option<String> {
    let encoded = whole.strip_prefix(base).and_then(|rest| rest.strip_prefix("attribute/"));
    let short = match encoded {
        Some(encoded) => iri::percent_decode(encoded.strip_suffix("/_").unwrap_or(encoded)),
        None => "label".into(),
    };
    [&*short, whole].into_iter().find(|name| property(base, name) == whole).map(str::to_owned)
}

pub(in crate::format) fn truth(text: &str) -> Option<bool> {
    match text.trim().to_ascii_lowercase().as_str() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

/// Whether a text is a value of the type, as XML Schema spells it.
fn fits(value_type: ValueType, text: &str) -> bool {
    match value_type {
        ValueType::Text => true,
        ValueType::Integer => text.parse::<i128>().is_ok(),
        ValueType::Real => {
            text.parse::<f64>().is_ok() && (number(text).is_some() || ["NaN", "INF", "-INF"].contains(&text))
        }
        ValueType::Boolean => ["true", "false"].contains(&text),
    }
}

/// A value that is not of its stated type stays a text.
pub(super) fn annotation(property: &str, value_type: ValueType, text: &str) -> Annotation {
    let spelled = match (value_type, text.trim().parse::<f64>()) {
        (ValueType::Boolean, _) => truth(text).map_or(text, |truth| if truth { "true" } else { "false" }),
        (ValueType::Real, Ok(value)) if value.is_nan() => "NaN",
        (ValueType::Real, Ok(f64::INFINITY)) => "INF",
        (ValueType::Real, Ok(f64::NEG_INFINITY)) => "-INF",
        _ => text.trim(),
    };
    let literal = match DATATYPES.iter().find(|&&(known, _)| known == value_type && fits(value_type, spelled)) {
        Some(&(_, datatype)) => owl::literal(spelled, Some(datatype), None),
        None => owl::literal(text, None, None),
    };
    owl::annotation(property, literal)
}

/// The reverse of [`annotation`], for one that an attribute can hold.
pub(super) fn value(annotation: &Annotation) -> Option<(ValueType, &str)> {
    let (value_type, text) = match &annotation.av {
        AnnotationValue::Literal(Literal::Simple { literal }) => (ValueType::Text, literal),
        AnnotationValue::Literal(Literal::Datatype { literal, datatype_iri }) => {
            (DATATYPES.iter().find(|(_, datatype)| *datatype == &**datatype_iri)?.0, literal)
        }
        _ => return None,
    };
    let is_held = fits(value_type, text) && !text.is_empty() && text.chars().all(xml::can_hold);
    (is_held && annotation.ann.is_empty()).then_some((value_type, text))
}
