//! Data values and data ranges in fuzzyDL.

use super::concepts::{Use, and, or};
use super::translator::{Caution, Translator};
use crate::format::fuzzy_dl::survey::{self, LARGEST, Limits, ValueType};
use crate::format::fuzzy_dl::syntax::{Concept, Norm, Operand, Sign};
use crate::owl::definition::Shape;
use crate::owl::signature::Kind;
use crate::owl::{self, DataRange, Literal};

impl Translator<'_> {
    /// The name and type of a feature that can be compared with values.
    fn typed_feature(&mut self, property: &str) -> Option<(String, ValueType)> {
        let name = self.feature(property)?;
        if self.names.source().is_some_and(|source| !source.typed_features.contains(&name)) {
            return None;
        }
        Some((name, self.features.get(property)?.value_type()))
    }

    fn operand(&mut self, value_type: ValueType, value: &Literal) -> Option<Operand> {
        Some(match (value_type, ValueType::of(value)) {
            (ValueType::Integer | ValueType::Real, _) => Operand::Number(survey::number(value)?),
            (ValueType::Boolean, ValueType::Boolean) => Operand::Word(truth_value(value)?.to_owned()),
            (ValueType::Boolean, _) => return None,
            (ValueType::Text, _) => Operand::Word(self.names.text(&by_value(value))),
        })
    }

    /// That a feature has a value, as an assertion says it.
    pub fn value(&mut self, property: &str, value: &Literal) -> Option<Concept> {
        let (feature, value_type) = self.typed_feature(property)?;
        Some(Concept::Compare(Sign::Equal, feature, self.operand(value_type, value)?))
    }

    /// The same in an axiom or a query.
    pub fn has_value(&mut self, property: &str, value: &Literal, used: Use) -> Option<Concept> {
        let (feature, value_type) = self.typed_feature(property)?;
        if has_several_spellings(value) {
            return None;
        }
        let operand = self.operand(value_type, value)?;
        if used == Use::Concluded || value_type == ValueType::Boolean {
            return Some(Concept::Compare(Sign::Equal, feature, operand));
        }
        Some(exactly(&feature, &operand))
    }

    fn fuzzy_datatype(&mut self, iri: &str) -> Option<Box<Concept>> {
        if !self.defined.contains(iri) {
            return None;
        }
        if self.definitions.unmodified(iri)?.1.shape() == Shape::Linear {
            self.cautions.insert(Caution::LinearDatatype);
        }
        Some(Concept::Name(self.names.of(Kind::Datatype, iri)).into())
    }

    /// The name of a feature that a fuzzy datatype can test.
    fn numeric_feature(&mut self, property: &str) -> Option<String> {
        self.features.get(property).filter(|feature| feature.value_type().is_number())?;
        self.feature(property)
    }

    pub fn only_values(&mut self, property: &str, range: &DataRange) -> Option<Concept> {
        let DataRange::Datatype(named) = range else { return None };
        self.note_negation();
        Some(Concept::ForAll(self.numeric_feature(property)?, self.fuzzy_datatype(&named.0)?))
    }

    pub fn some_value(&mut self, property: &str, range: &DataRange, used: Use) -> Option<Concept> {
        match range {
            DataRange::Datatype(named) if self.definitions.datatype(&named.0).is_some() => {
                Some(Concept::Exists(self.numeric_feature(property)?, self.fuzzy_datatype(&named.0)?))
            }
            // One step only: definitions may be circular.
            DataRange::Datatype(named) if let Some(defined) = self.definitions.range(&named.0) => {
                self.some_stated_value(property, defined, used, |it, part| it.some_unnamed_value(property, part, used))
            }
            other => self.some_stated_value(property, other, used, |it, part| it.some_value(property, part, used)),
        }
    }

    fn some_unnamed_value(&mut self, property: &str, range: &DataRange, used: Use) -> Option<Concept> {
        match range {
            DataRange::Datatype(named) if self.definitions.datatype(&named.0).is_some() => {
                self.some_value(property, range, used)
            }
            other => {
                self.some_stated_value(property, other, used, |it, part| it.some_unnamed_value(property, part, used))
            }
        }
    }

    /// A feature has one value at most, so `some` distributes over the connectives of the range.
    fn some_stated_value(
        &mut self,
        property: &str,
        range: &DataRange,
        used: Use,
        part: impl Fn(&mut Self, &DataRange) -> Option<Concept>,
    ) -> Option<Concept> {
        let mut each = |parts: &[DataRange]| parts.iter().map(|it| part(self, it)).collect::<Option<Vec<_>>>();
        match range {
            DataRange::DataIntersectionOf(parts) => and(Norm::OfLogic, each(parts)?),
            DataRange::DataUnionOf(parts) => or(Norm::OfLogic, each(parts)?),
            DataRange::DataOneOf(values) => or(
                Norm::OfLogic,
                values.iter().map(|value| self.has_value(property, value, used)).collect::<Option<_>>()?,
            ),
            DataRange::Datatype(named) if &*named.0 == owl::ANY_LITERAL => self.any_value(property),
            DataRange::Datatype(named) if ValueType::of_datatype(&named.0) == Some(ValueType::Boolean) => {
                self.typed_feature(property).filter(|(_, value_type)| *value_type == ValueType::Boolean)?;
                self.any_value(property)
            }
            DataRange::Datatype(_) | DataRange::DatatypeRestriction(..) => {
                self.some_number(property, Limits::of(range)?)
            }
            DataRange::DataComplementOf(_) => None,
        }
    }

    fn any_value(&mut self, property: &str) -> Option<Concept> {
        let (feature, ValueType::Boolean) = self.typed_feature(property)? else {
            return self.some_number(property, Limits::default());
        };
        let is = |value: &str| Concept::Compare(Sign::Equal, feature.clone(), Operand::Word(value.to_owned()));
        Some(Concept::Or(Norm::OfLogic, vec![is("true"), is("false")]))
    }

    fn some_number(&mut self, property: &str, mut limits: Limits) -> Option<Concept> {
        let ((name, value_type), feature) = (self.typed_feature(property)?, self.features.get(property)?);
        if !value_type.is_number() || (limits.has_only_integers && !feature.has_only_integers()) {
            return None;
        }
        if limits.has_only_integers || value_type == ValueType::Integer {
            limits = limits.of_integers();
        }
        if limits.low > LARGEST || limits.high < -LARGEST {
            return None;
        }
        let compare = |sign, bound| Concept::Compare(sign, name.clone(), Operand::Number(bound));
        let mut tests = Vec::new();
        let ends = [
            (limits.low, limits.excludes_low, Sign::AtLeast, Sign::AtMost),
            (limits.high, limits.excludes_high, Sign::AtMost, Sign::AtLeast),
        ];
        for (bound, is_excluded, sign, opposite) in ends.into_iter().filter(|end| end.0.abs() <= LARGEST) {
            tests.push(compare(sign, bound));
            if is_excluded {
                // The test is crisp, so this negation is the same in every logic.
                tests.push(Concept::Not(compare(opposite, bound).into()));
            }
        }
        and(Norm::OfLogic, tests).or_else(|| Some(compare(Sign::AtLeast, feature.bounds().0)))
    }
}

/// A test for one value. The reasoner takes every smaller value to pass a test with `=`.
fn exactly(feature: &str, value: &Operand) -> Concept {
    let bounds = [Sign::AtLeast, Sign::AtMost].map(|sign| Concept::Compare(sign, feature.to_owned(), value.clone()));
    Concept::And(Norm::OfLogic, bounds.into())
}

fn truth_value(value: &Literal) -> Option<&'static str> {
    match value.literal().trim() {
        "true" | "1" => Some("true"),
        "false" | "0" => Some("false"),
        _ => None,
    }
}

/// A number or a truth value among strings, in the one spelling that all its spellings get.
fn by_value(value: &Literal) -> Literal {
    match (survey::number(value), value) {
        (Some(number), _) => owl::literal(&number.to_string(), Some(owl::DECIMAL), None),
        (None, Literal::Datatype { datatype_iri, .. })
            if ValueType::of(value) == ValueType::Boolean
                && let Some(text) = truth_value(value) =>
        {
            owl::literal(text, Some(datatype_iri), None)
        }
        _ => owl::LiteralRef::of(value).to_literal(owl::iri),
    }
}

/// Such a value becomes a string, which matches only its own spelling.
fn has_several_spellings(value: &Literal) -> bool {
    let Literal::Datatype { datatype_iri, .. } = value else { return false };
    let name = datatype_iri.strip_prefix(owl::XSD).unwrap_or_default().to_ascii_lowercase();
    name.contains("time") || name.ends_with("duration") || name.ends_with("binary")
}
