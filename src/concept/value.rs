//! Literals as the values that they spell.

use crate::owl::{self, Literal};
use oxsdatatypes::{Boolean, Date, DateTime, Decimal, Double, Duration, Float, Time};
use std::cmp::Ordering;

/// The integer datatypes, with their bounds.
const INTEGERS: [(&str, i128, i128); 13] = [
    ("integer", i128::MIN, i128::MAX),
    ("nonNegativeInteger", 0, i128::MAX),
    ("positiveInteger", 1, i128::MAX),
    ("nonPositiveInteger", i128::MIN, 0),
    ("negativeInteger", i128::MIN, -1),
    ("long", i64::MIN as i128, i64::MAX as i128),
    ("int", i32::MIN as i128, i32::MAX as i128),
    ("short", i16::MIN as i128, i16::MAX as i128),
    ("byte", i8::MIN as i128, i8::MAX as i128),
    ("unsignedLong", 0, u64::MAX as i128),
    ("unsignedInt", 0, u32::MAX as i128),
    ("unsignedShort", 0, u16::MAX as i128),
    ("unsignedByte", 0, u8::MAX as i128),
];

const STRINGS: [&str; 7] = ["string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Value<'a> {
    Integer(i128),
    /// It is no integer.
    Decimal(Decimal),
    /// With the number as it was typed, for comparing it with those of other types.
    Float(f32, f64),
    Double(f64),
    Boolean(bool),
    /// With its language, if any.
    Text(&'a str, &'a str),
    Uri(&'a str),
    DateTime(DateTime),
    Date(Date),
    Time(Time),
    Duration(Duration),
}

/// The literal for a number or a truth value that is typed without quotes.
pub(super) fn untyped(word: &str) -> Option<Literal> {
    let datatype = match word {
        "true" | "false" => "boolean",
        _ if word.parse::<i128>().is_ok() => "integer",
        _ if word.parse::<Decimal>().is_ok() => "decimal",
        _ if word.parse::<f64>().is_ok() => "double",
        _ => return None,
    };
    Some(owl::literal(word, Some(&format!("{}{datatype}", owl::XSD)), None))
}

impl<'a> Value<'a> {
    /// `None` for a datatype that is not known, and for a text that does not fit its datatype or is too long for it.
    pub fn of(literal: &'a Literal) -> Option<Self> {
        let (text, datatype) = match literal {
            Literal::Simple { literal } => return Some(Self::Text(literal, "")),
            Literal::Language { literal, lang } => return Some(Self::Text(literal, lang)),
            Literal::Datatype { literal, datatype_iri } => (literal.as_str(), datatype_iri.strip_prefix(owl::XSD)?),
        };
        let trimmed = text.trim_ascii();
        Some(match datatype {
            "decimal" => {
                let whole = trimmed.split_once('.').filter(|(_, rest)| rest.bytes().all(|digit| digit == b'0'));
                match whole.map_or(trimmed, |(whole, _)| whole).parse() {
                    Ok(integer) => Self::Integer(integer),
                    Err(_) => Self::Decimal(trimmed.parse().ok()?),
                }
            }
            "float" => Self::Float(trimmed.parse::<Float>().ok()?.into(), trimmed.parse::<Double>().ok()?.into()),
            "double" => Self::Double(trimmed.parse::<Double>().ok()?.into()),
            "boolean" => Self::Boolean(trimmed.parse::<Boolean>().ok()?.into()),
            "anyURI" => Self::Uri(trimmed),
            "dateTime" | "dateTimeStamp" => Self::DateTime(trimmed.parse().ok()?),
            "date" => Self::Date(trimmed.parse().ok()?),
            "time" => Self::Time(trimmed.parse().ok()?),
            "duration" | "dayTimeDuration" | "yearMonthDuration" => Self::Duration(trimmed.parse().ok()?),
            _ if STRINGS.contains(&datatype) => Self::Text(text, ""),
            _ => {
                let &(_, least, most) = INTEGERS.iter().find(|&&(name, _, _)| name == datatype)?;
                Self::Integer(trimmed.parse().ok().filter(|value| (least..=most).contains(value))?)
            }
        })
    }

    pub fn number(self) -> Option<f64> {
        match self {
            Self::Integer(integer) => Some(integer as f64),
            // By way of its digits, which gives the nearest double.
            Self::Decimal(decimal) => decimal.to_string().parse().ok(),
            Self::Float(_, typed) | Self::Double(typed) => Some(typed),
            _ => None,
        }
    }

    /// Whether OWL 2 has both in one value space. It keeps floats, doubles and decimals apart.
    pub fn is_of_the_kind_of(self, other: Self) -> bool {
        let is_decimal = |value| matches!(value, Self::Integer(_) | Self::Decimal(_));
        std::mem::discriminant(&self) == std::mem::discriminant(&other) || (is_decimal(self) && is_decimal(other))
    }

    /// Numbers of all types can be compared. `None` for values that have no order between them.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.partial_cmp(&b),
            (Self::Decimal(a), Self::Decimal(b)) => a.partial_cmp(&b),
            // An integer that no decimal can hold is beyond all of them.
            (Self::Integer(a), Self::Decimal(b)) => {
                Decimal::try_from(a).map_or(a.partial_cmp(&0), |a| a.partial_cmp(&b))
            }
            (Self::Decimal(_), Self::Integer(_)) => other.compare(self).map(Ordering::reverse),
            (Self::Float(a, _), Self::Float(b, _)) => a.partial_cmp(&b),
            (Self::Boolean(a), Self::Boolean(b)) => a.partial_cmp(&b),
            (Self::Text(a, first), Self::Text(b, second)) if first.eq_ignore_ascii_case(second) => a.partial_cmp(b),
            (Self::Uri(a), Self::Uri(b)) => a.partial_cmp(b),
            (Self::DateTime(a), Self::DateTime(b)) => a.partial_cmp(&b),
            (Self::Date(a), Self::Date(b)) => a.partial_cmp(&b),
            (Self::Time(a), Self::Time(b)) => a.partial_cmp(&b),
            (Self::Duration(a), Self::Duration(b)) => a.partial_cmp(&b),
            _ => self.number()?.partial_cmp(&other.number()?),
        }
    }

    /// Whether it is the very same value to OWL 2, which tells -0 from 0 and one time zone from another.
    pub fn is_identical(self, other: Self) -> bool {
        match (self, other) {
            (Self::Float(a, _), Self::Float(b, _)) => a.to_bits() == b.to_bits(),
            (Self::Double(a), Self::Double(b)) => a.to_bits() == b.to_bits(),
            (Self::DateTime(a), Self::DateTime(b)) => a.is_identical_with(b),
            _ => self.is_of_the_kind_of(other) && self.compare(other) == Some(Ordering::Equal),
        }
    }

    /// Whether it is in a built-in datatype, if that is known.
    pub fn is_in(self, datatype: &str) -> Option<bool> {
        let is_decimal = matches!(self, Self::Integer(_) | Self::Decimal(_));
        let Some(name) = datatype.strip_prefix(owl::XSD) else {
            return match datatype.strip_prefix(owl::OWL) {
                Some("real" | "rational") => Some(is_decimal),
                _ if datatype == owl::PLAIN_LITERAL => Some(matches!(self, Self::Text(..))),
                _ if datatype.strip_prefix(owl::RDF) == Some("langString") => {
                    Some(matches!(self, Self::Text(_, language) if !language.is_empty()))
                }
                _ => None,
            };
        };
        Some(match (name, self) {
            ("decimal", _) => is_decimal,
            ("float", Self::Float(..)) | ("double", Self::Double(_)) | ("boolean", Self::Boolean(_)) => true,
            ("string", Self::Text(_, "")) | ("anyURI", Self::Uri(_)) | ("duration", Self::Duration(_)) => true,
            ("dateTime", Self::DateTime(_)) | ("date", Self::Date(_)) | ("time", Self::Time(_)) => true,
            ("dateTimeStamp", Self::DateTime(moment)) => moment.timezone_offset().is_some(),
            ("dayTimeDuration" | "yearMonthDuration", Self::Duration(_)) => return None,
            (_, Self::Text(text, "")) if STRINGS.contains(&name) => {
                let is_word = text.starts_with(|c: char| c.is_ascii_alphabetic())
                    && text.bytes().all(|it| it.is_ascii_alphanumeric());
                // Any other text would need the grammar of its datatype.
                return if is_word && name != "language" { Some(true) } else { None };
            }
            (_, Self::Integer(value)) => {
                INTEGERS.iter().any(|&(own, least, most)| own == name && (least..=most).contains(&value))
            }
            _ => false,
        })
    }
}
