//! Literals and data ranges as fuzzyDL's types, numbers and intervals.

use crate::owl::{self, DataRange, Literal};
use horned_owl::vocab::Facet;

/// The reasoner's solver multiplies with the largest number in the file, and beyond this size it
/// no longer tells neighbouring integers apart, in any feature.
pub(crate) const LARGEST: f64 = 2_147_483_647.0;

/// A property whose values are of several types has the last of them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ValueType {
    Boolean,
    Integer,
    Real,
    Text,
}

const ENDLESS: f64 = f64::INFINITY;

/// Bounds from [`LARGEST`] on make no difference.
const INTEGERS: [(&str, f64, f64); 13] = [
    ("integer", -ENDLESS, ENDLESS),
    ("long", -ENDLESS, ENDLESS),
    ("int", -ENDLESS, ENDLESS),
    ("short", -32768.0, 32767.0),
    ("byte", -128.0, 127.0),
    ("nonNegativeInteger", 0.0, ENDLESS),
    ("positiveInteger", 1.0, ENDLESS),
    ("nonPositiveInteger", -ENDLESS, 0.0),
    ("negativeInteger", -ENDLESS, -1.0),
    ("unsignedLong", 0.0, ENDLESS),
    ("unsignedInt", 0.0, ENDLESS),
    ("unsignedShort", 0.0, 65535.0),
    ("unsignedByte", 0.0, 255.0),
];

impl ValueType {
    pub fn of_datatype(iri: &str) -> Option<Self> {
        Some(match iri.strip_prefix(owl::XSD).or_else(|| iri.strip_prefix(owl::OWL))? {
            "boolean" => Self::Boolean,
            "decimal" | "double" | "float" | "real" | "rational" => Self::Real,
            name if INTEGERS.iter().any(|it| it.0 == name) => Self::Integer,
            _ => Self::Text,
        })
    }

    pub fn of(value: &Literal) -> Self {
        match value {
            Literal::Datatype { datatype_iri, .. } => Self::of_datatype(datatype_iri).unwrap_or(Self::Text),
            _ => Self::Text,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Real)
    }
}

/// The number that a literal is, of whatever size.
pub(super) fn any_number(value: &Literal) -> Option<f64> {
    if !ValueType::of(value).is_number() {
        return None;
    }
    value.literal().trim().parse().ok().filter(|number: &f64| number.is_finite()).map(|number| number + 0.0)
}

/// The number that a literal is, if the reasoner can work with it.
pub(crate) fn number(value: &Literal) -> Option<f64> {
    any_number(value).filter(|number| number.abs() <= LARGEST)
}

/// An interval of numbers. An end that it lacks is infinite.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub low: f64,
    pub high: f64,
    pub excludes_low: bool,
    pub excludes_high: bool,
    pub has_only_integers: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self { low: -ENDLESS, high: ENDLESS, excludes_low: false, excludes_high: false, has_only_integers: false }
    }
}

impl Limits {
    /// `None` unless the range is an interval of numbers.
    pub fn of(range: &DataRange) -> Option<Self> {
        match range {
            DataRange::Datatype(named) => Self::of_datatype(&named.0),
            DataRange::DataIntersectionOf(parts) => {
                parts.iter().try_fold(Self::default(), |all, part| Some(all.within(Self::of(part)?)))
            }
            DataRange::DatatypeRestriction(named, facets) => {
                let is_any = &*named.0 == owl::ANY_LITERAL && !facets.is_empty();
                let mut limits = if is_any { Self::default() } else { Self::of_datatype(&named.0)? };
                for facet in facets {
                    let (bound, all) = (any_number(&facet.l)?, Self::default());
                    limits = limits.within(match facet.f {
                        Facet::MinInclusive => Self { low: bound, ..all },
                        Facet::MaxInclusive => Self { high: bound, ..all },
                        Facet::MinExclusive => Self { low: bound, excludes_low: true, ..all },
                        Facet::MaxExclusive => Self { high: bound, excludes_high: true, ..all },
                        _ => return None,
                    });
                }
                Some(limits)
            }
            _ => None,
        }
    }

    fn of_datatype(iri: &str) -> Option<Self> {
        match INTEGERS.iter().find(|it| iri.strip_prefix(owl::XSD) == Some(it.0)) {
            Some(&(_, low, high)) => Some(Self { low, high, has_only_integers: true, ..Self::default() }),
            None => (ValueType::of_datatype(iri) == Some(ValueType::Real)).then(Self::default),
        }
    }

    pub fn within(mut self, other: Self) -> Self {
        if (other.low, other.excludes_low) > (self.low, self.excludes_low) {
            (self.low, self.excludes_low) = (other.low, other.excludes_low);
        }
        if (other.high, !other.excludes_high) < (self.high, !self.excludes_high) {
            (self.high, self.excludes_high) = (other.high, other.excludes_high);
        }
        self.has_only_integers |= other.has_only_integers;
        self
    }

    /// The integers in it, from the least to the greatest.
    pub fn of_integers(self) -> Self {
        let low = if self.excludes_low { self.low.floor() + 1.0 } else { self.low.ceil() };
        let high = if self.excludes_high { self.high.ceil() - 1.0 } else { self.high.floor() };
        Self { low: low + 0.0, high: high + 0.0, has_only_integers: true, ..Self::default() }
    }

    pub fn value_type(self) -> ValueType {
        if self.has_only_integers { ValueType::Integer } else { ValueType::Real }
    }
}
