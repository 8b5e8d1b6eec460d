//! The type and bounds that fuzzyDL wants for each data property.

use crate::abox::{ConceptKind, Ontology};
use crate::owl::definition::{self, Definition};
use crate::owl::signature::Kind;
use crate::owl::{self, ClassExpression, DataRange, Literal};
use horned_owl::model::{self, ArcStr};
use horned_owl::visitor::immutable::{Visit, Walk};
use std::collections::BTreeMap;

/// A property whose values are of several types has the last of them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ValueType {
    Boolean,
    Integer,
    Real,
    Text,
}

#[derive(Default)]
pub(super) struct Features {
    /// `None` where nothing shows the type.
    types: BTreeMap<String, Option<ValueType>>,
    largest: f64,
}

impl ValueType {
    pub fn of_datatype(iri: &str) -> Option<Self> {
        Some(match iri.strip_prefix(owl::XSD).or_else(|| iri.strip_prefix(owl::OWL))? {
            "boolean" => Self::Boolean,
            "decimal" | "double" | "float" | "real" | "rational" => Self::Real,
            name if ["nteger", "nt", "ong", "hort", "yte"].iter().any(|ending| name.ends_with(ending)) => Self::Integer,
            _ => Self::Text,
        })
    }

    fn of(value: &Literal) -> Self {
        match value {
            Literal::Datatype { datatype_iri, .. } => Self::of_datatype(datatype_iri).unwrap_or(Self::Text),
            _ => Self::Text,
        }
    }
}

pub(super) fn number(value: &Literal) -> Option<f64> {
    matches!(ValueType::of(value), ValueType::Integer | ValueType::Real)
        .then(|| value.literal().trim().parse().ok())?
        .filter(|number: &f64| number.is_finite())
}

impl Features {
    pub fn of(ontology: &Ontology) -> Self {
        let mut walk = Walk::new(Self::default());
        for axiom in ontology.axioms() {
            if owl::is_logical(&axiom.component) {
                walk.component(&axiom.component);
            }
            if let Some((_, Ok(Definition::Datatype(function)))) = definition::of(axiom) {
                function.parameters().iter().for_each(|&point| walk.as_mut_visit().cover(point));
            }
        }
        for (_, kind) in ontology.concepts().iter() {
            match kind {
                ConceptKind::Class => {}
                ConceptKind::Complex(class) => walk.class_expression(class),
                ConceptKind::Value(property, value) => {
                    walk.literal(value);
                    walk.as_mut_visit().note(property, Some(ValueType::of(value)));
                }
            }
        }
        let mut features = walk.into_visit();
        ontology
            .declared_terms()
            .iter()
            .filter(|(kind, _)| *kind == Kind::DataProperty)
            .for_each(|(_, iri)| features.note(iri, None));
        features
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, ValueType)> {
        self.types.keys().map(|property| (property.as_str(), self.type_of(property)))
    }

    pub fn type_of(&self, property: &str) -> ValueType {
        self.types.get(property).copied().flatten().unwrap_or(ValueType::Real)
    }

    /// A bound on the size of all numbers, with room to spare. The solver loses precision with a huge one.
    pub fn bound(&self) -> f64 {
        10f64.powf((self.largest.max(100.0).log10() + 1.0).ceil()).min(f64::MAX)
    }

    fn cover(&mut self, number: f64) {
        self.largest = self.largest.max(number.abs());
    }

    fn note(&mut self, property: &str, value_type: Option<ValueType>) {
        let known = self.types.entry(property.to_owned()).or_default();
        *known = value_type.max(*known);
    }

    fn note_range(&mut self, property: &str, range: &DataRange) {
        match range {
            DataRange::Datatype(named) | DataRange::DatatypeRestriction(named, _) => {
                self.note(property, ValueType::of_datatype(&named.0))
            }
            DataRange::DataIntersectionOf(parts) | DataRange::DataUnionOf(parts) => {
                parts.iter().for_each(|part| self.note_range(property, part))
            }
            DataRange::DataComplementOf(part) => self.note_range(property, part),
            DataRange::DataOneOf(values) => {
                values.iter().for_each(|value| self.note(property, Some(ValueType::of(value))))
            }
        }
    }
}

impl Visit<ArcStr> for Features {
    fn visit_data_property(&mut self, property: &model::DataProperty<ArcStr>) {
        self.note(&property.0, None);
    }

    fn visit_literal(&mut self, value: &Literal) {
        self.cover(number(value).unwrap_or(0.0));
    }

    fn visit_data_property_range(&mut self, axiom: &model::DataPropertyRange<ArcStr>) {
        self.note_range(&axiom.dp.0, &axiom.dr);
    }

    fn visit_class_expression(&mut self, class: &ClassExpression) {
        match class {
            ClassExpression::DataSomeValuesFrom { dp, dr } | ClassExpression::DataAllValuesFrom { dp, dr } => {
                self.note_range(&dp.0, dr)
            }
            ClassExpression::DataHasValue { dp, l } => self.note(&dp.0, Some(ValueType::of(l))),
            _ => {}
        }
    }
}
