//! The type and bounds that fuzzyDL wants for each data property.
//!
//! The solver loses precision with wide bounds, but narrow ones would decide tests that the ontology
//! leaves open. So a range holds each value, and one more on either side of each number that is tested.

use super::definitions::Definitions;
use super::numbers::{self, LARGEST, Limits, ValueType};
use crate::abox::{ConceptKind, Ontology};
use crate::format::fuzzy_dl::syntax::{Command, Concept, FeatureType, Operand};
use crate::owl::definition::{Membership, Shape};
use crate::owl::{self, ClassExpression, DataRange, Literal};
use horned_owl::model::{self, ArcStr};
use horned_owl::visitor::immutable::{Visit, Walk};
use std::collections::{BTreeMap, BTreeSet};

/// Up to this size, a bound that the ontology states costs the solver no precision, and is kept.
const MODEST: f64 = 100_000.0;

#[derive(Default)]
pub(crate) struct Feature<'a> {
    declared: Option<ValueType>,
    asserted: Option<ValueType>,
    tested: Option<ValueType>,
    stated: Limits,
    needed: Option<(f64, f64)>,
    /// The numbers at which a test flips, in ascending order.
    pub thresholds: Vec<f64>,
    /// The fuzzy datatypes that test it, less their modifiers.
    pub datatypes: BTreeSet<&'a str>,
}

pub(crate) struct Features<'a> {
    features: BTreeMap<String, Feature<'a>>,
}

impl Feature<'_> {
    pub fn value_type(&self) -> ValueType {
        self.declared.or(self.tested).max(self.asserted).unwrap_or(ValueType::Real)
    }

    /// Whether a test for integers needs no more than their bounds.
    pub fn has_only_integers(&self) -> bool {
        self.asserted <= Some(ValueType::Integer)
    }

    pub fn bounds(&self) -> (f64, f64) {
        let is_integer = self.value_type() == ValueType::Integer;
        let stated = if is_integer { self.stated.of_integers() } else { self.stated };
        let (low, high) = tight(stated, self.needed.unwrap_or((0.0, 1.0)));
        if is_integer { (low.floor() + 0.0, high.ceil() + 0.0) } else { (low, high) }
    }

    pub fn feature_type(&self) -> FeatureType {
        let (low, high) = self.bounds();
        match self.value_type() {
            ValueType::Boolean => FeatureType::Boolean,
            ValueType::Integer => FeatureType::Integer(low, high),
            ValueType::Real => FeatureType::Real(low, high),
            ValueType::Text => FeatureType::Text,
        }
    }

    /// Whether its type and bounds say all that its ranges in OWL do.
    pub fn has_exact_range(&self) -> bool {
        let stated = if self.value_type() == ValueType::Integer { self.stated.of_integers() } else { self.stated };
        let is_closed = !stated.excludes_low && !stated.excludes_high;
        self.value_type().is_number() && is_closed && stated.low <= stated.high
    }

    fn cover(&mut self, low: f64, high: f64) {
        if low >= -LARGEST - 1.0 && high <= LARGEST + 1.0 {
            self.needed = Some(self.needed.map_or((low, high), |known| (known.0.min(low), known.1.max(high))));
        }
    }

    fn test(&mut self, number: f64) {
        if number.abs() <= LARGEST {
            self.cover(number.floor() - 1.0, number.ceil() + 1.0);
            self.thresholds.push(number);
        }
    }

    fn test_value(&mut self, value: &Literal) {
        self.tested = self.tested.max(Some(ValueType::of(value)));
        if let Some(number) = numbers::number(value) {
            self.test(number);
        }
    }
}

/// The stated bounds where they are modest, and else the needed ones, as far as the stated allow.
fn tight(stated: Limits, needed: (f64, f64)) -> (f64, f64) {
    let low = if stated.low.abs() <= MODEST { stated.low } else { needed.0.min(stated.high).max(stated.low) };
    let high = if stated.high.abs() <= MODEST { stated.high } else { needed.1.max(low).min(stated.high) };
    let (low, high) = (low.clamp(-LARGEST - 1.0, LARGEST), high.clamp(-LARGEST, LARGEST + 1.0));
    (low, high.max(low))
}

impl<'a> Features<'a> {
    /// The ranges also fit the `questions`, and the `queries`, whose names are IRIs.
    pub fn of(
        ontology: &Ontology,
        definitions: &Definitions<'a>,
        questions: &[ClassExpression],
        queries: &[Command],
    ) -> Self {
        let mut walk = Walk::new(Survey { definitions, features: BTreeMap::new() });
        for axiom in ontology.axioms() {
            if owl::is_logical(&axiom.component) || matches!(axiom.component, owl::Component::DeclareDataProperty(_)) {
                walk.component(&axiom.component);
            }
        }
        questions.iter().for_each(|question| walk.class_expression(question));
        // With the concepts of assertions that a reduction has removed, so that it has the input's ranges.
        for (_, kind) in ontology.concepts().iter() {
            match kind {
                ConceptKind::Class => {}
                ConceptKind::Complex(class) => walk.class_expression(class),
                ConceptKind::Value(property, value) => walk.as_mut_visit().value(property, value),
            }
        }
        let mut survey = walk.into_visit();
        queries.iter().flat_map(Command::concepts).flat_map(Concept::descendants).for_each(|it| survey.query(it));
        for feature in survey.features.values_mut() {
            feature.thresholds.sort_by(f64::total_cmp);
        }
        Self { features: survey.features }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Feature<'a>)> {
        self.features.iter().map(|(property, feature)| (property.as_str(), feature))
    }

    pub fn get(&self, property: &str) -> Option<&Feature<'a>> {
        self.features.get(property)
    }

    /// The bounds of a fuzzy datatype. Where it states none, they hold the features that it may test.
    pub fn bounds_of(&self, datatype: &str, function: &Membership, definitions: &Definitions) -> (f64, f64) {
        let stated = definitions.limits(datatype);
        let numeric = || self.features.values().filter(|feature| feature.value_type().is_number());
        let is_used = numeric().any(|feature| feature.datatypes.contains(datatype));
        let tested = numeric().filter(|feature| !is_used || feature.datatypes.contains(datatype));
        let (first, last) = ends(function);
        let widest = |all: (f64, f64), next: (f64, f64)| (all.0.min(next.0), all.1.max(next.1));
        let needed = tested.map(Feature::bounds).fold((first - 1.0, last + 1.0), widest);
        // The bounds of a linear function are two of its points.
        let is_fixed = function.shape() == Shape::Linear && stated.low.is_finite() && stated.high.is_finite();
        widest(if is_fixed { (stated.low, stated.high) } else { tight(stated, needed) }, (first, last))
    }
}

fn ends(function: &Membership) -> (f64, f64) {
    let points = function.values();
    (points[0], points[points.len() - 1])
}

struct Survey<'s, 'a> {
    definitions: &'s Definitions<'a>,
    features: BTreeMap<String, Feature<'a>>,
}

impl<'a> Survey<'_, 'a> {
    fn feature(&mut self, property: &str) -> &mut Feature<'a> {
        self.features.entry(property.to_owned()).or_default()
    }

    fn value(&mut self, property: &str, value: &Literal) {
        let feature = self.feature(property);
        feature.asserted = feature.asserted.max(Some(ValueType::of(value)));
        if let Some(number) = numbers::number(value) {
            feature.cover(number, number);
        }
    }

    fn query(&mut self, concept: &Concept) {
        match concept {
            Concept::Compare(_, property, Operand::Number(number)) => self.feature(property).test(*number),
            Concept::Exists(property, filler) | Concept::ForAll(property, filler)
                if self.features.contains_key(property) =>
            {
                for part in filler.descendants() {
                    if let Concept::Name(datatype) = part {
                        self.fuzzy_test(property, datatype);
                    }
                }
            }
            _ => {}
        }
    }

    fn fuzzy_test(&mut self, property: &str, datatype: &str) {
        let definitions = self.definitions;
        let Some((datatype, function, _)) = definitions.unmodified(datatype) else { return };
        let (stated, (first, last)) = (definitions.limits(datatype), ends(function));
        let feature = self.feature(property);
        feature.tested = feature.tested.max(Some(stated.value_type()));
        feature.datatypes.insert(datatype);
        let (low, high) = tight(stated, (first.floor() - 1.0, last.ceil() + 1.0));
        feature.cover(low.min(first), high.max(last));
        if function.shape() == Shape::Crisp {
            feature.thresholds.extend(function.values());
        }
    }

    /// Definitions may be circular, so only one is followed.
    fn test(&mut self, property: &str, range: &DataRange, may_expand: bool) {
        if let Some(limits) = Limits::of(range) {
            let feature = self.feature(property);
            // A question's bare bound fits numbers of any type, so it must not change the feature's.
            if !matches!(range, DataRange::DatatypeRestriction(named, _) if &*named.0 == owl::ANY_LITERAL) {
                feature.tested = feature.tested.max(Some(limits.value_type()));
            }
            return [limits.low, limits.high].into_iter().for_each(|bound| feature.test(bound));
        }
        match range {
            DataRange::Datatype(named) if self.definitions.datatype(&named.0).is_some() => {
                self.fuzzy_test(property, &named.0)
            }
            DataRange::Datatype(named) if let Some(defined) = self.definitions.range(&named.0) => {
                if may_expand {
                    self.test(property, defined, false);
                }
            }
            DataRange::Datatype(named) | DataRange::DatatypeRestriction(named, _) => {
                let feature = self.feature(property);
                feature.tested = feature.tested.max(ValueType::of_datatype(&named.0));
            }
            DataRange::DataIntersectionOf(parts) | DataRange::DataUnionOf(parts) => {
                parts.iter().for_each(|part| self.test(property, part, may_expand));
            }
            DataRange::DataComplementOf(part) => self.test(property, part, may_expand),
            DataRange::DataOneOf(values) => values.iter().for_each(|value| self.feature(property).test_value(value)),
        }
    }
}

impl Visit<ArcStr> for Survey<'_, '_> {
    fn visit_data_property(&mut self, property: &model::DataProperty<ArcStr>) {
        self.feature(&property.0);
    }

    fn visit_data_property_range(&mut self, axiom: &model::DataPropertyRange<ArcStr>) {
        let limits = self.definitions.plain_limits(&axiom.dr);
        let feature = self.feature(&axiom.dp.0);
        match (limits, &axiom.dr) {
            (Some(limits), _) => {
                feature.stated = feature.stated.within(limits);
                feature.declared = Some(feature.stated.value_type());
            }
            (None, DataRange::Datatype(named)) if owl::is_built_in(&named.0) => {
                feature.declared = feature.declared.max(ValueType::of_datatype(&named.0));
            }
            (None, other) => self.test(&axiom.dp.0, other, true),
        }
    }

    fn visit_negative_data_property_assertion(&mut self, axiom: &model::NegativeDataPropertyAssertion<ArcStr>) {
        self.feature(&axiom.dp.0).test_value(&axiom.to);
    }

    fn visit_class_expression(&mut self, class: &ClassExpression) {
        use horned_owl::model::ClassExpression::*;
        match class {
            DataSomeValuesFrom { dp, dr } | DataAllValuesFrom { dp, dr } | DataMinCardinality { n: 1, dp, dr } => {
                self.test(&dp.0, dr, true);
            }
            DataHasValue { dp, l } => self.feature(&dp.0).test_value(l),
            _ => {}
        }
    }
}
