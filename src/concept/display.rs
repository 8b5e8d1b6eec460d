//! A formula as a text that parses back to it.

use super::formula::{Formula, RolePath};
use super::syntax::{FACETS, bracketed, quoted};
use super::value;
use crate::owl::{self, DataRange, Literal};
use std::fmt;

fn joined<T>(parts: &[T], between: &str, text: impl Fn(&T) -> String) -> String {
    parts.iter().map(text).collect::<Vec<_>>().join(between)
}

impl Formula {
    fn operand(&self) -> String {
        match self {
            Self::Constant(_) | Self::Class(_) | Self::Complex(_) | Self::Nominal(_) => self.to_string(),
            _ => format!("({self})"),
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Constant(degree) => degree.to_string(),
            Self::Class(iri) => bracketed(iri),
            Self::Complex(key) => quoted(key, '`'),
            Self::Nominal(members) => format!("{{{}}}", joined(members, ", ", |name| bracketed(name))),
            Self::Untyped(iri, value) => format!("{} value {}", bracketed(iri), value.literal()),
            Self::SomeValue(iri, range) => format!("{} some {}", bracketed(iri), range_text(range)),
            Self::OnlyValues(iri, range) => format!("{} only {}", bracketed(iri), range_text(range)),
            Self::And(parts) => joined(parts, " and ", Self::operand),
            Self::Or(parts) => joined(parts, " or ", Self::operand),
            Self::Implies(premise, conclusion) => format!("{} implies {}", premise.operand(), conclusion.operand()),
            Self::Not(operand) => format!("not {}", operand.operand()),
            Self::Delta(operand) => format!("delta {}", operand.operand()),
            Self::Some(path, filler) => format!("{} some {}", path.operand(), filler.operand()),
            Self::Only(path, filler) => format!("{} only {}", path.operand(), filler.operand()),
        })
    }
}

impl RolePath {
    fn operand(&self) -> String {
        match self {
            Self::Role(iri) => bracketed(iri),
            Self::Universal => "universal".to_owned(),
            Self::Inverse(path) => format!("(inverse {})", path.operand()),
            Self::Union(paths) => format!("({})", joined(paths, " | ", Self::operand)),
            Self::Sequence(paths) => format!("({})", joined(paths, " / ", Self::operand)),
            Self::Star(path) => format!("({}*)", path.operand()),
            Self::Test(condition) => format!("({}?)", condition.operand()),
        }
    }
}

/// A range as it can follow `some`.
pub(crate) fn range_text(range: &DataRange) -> String {
    match range {
        DataRange::Datatype(named) => bracketed(&named.0),
        DataRange::DataIntersectionOf(parts) => format!("({})", joined(parts, " and ", range_text)),
        DataRange::DataUnionOf(parts) => format!("({})", joined(parts, " or ", range_text)),
        DataRange::DataComplementOf(part) => format!("(not {})", range_text(part)),
        DataRange::DataOneOf(values) => {
            format!("[{}]", joined(values, ", ", |it| format!("value {}", literal_text(it))))
        }
        DataRange::DatatypeRestriction(named, facets) => {
            let facets = joined(facets, ", ", |facet| {
                let sign = FACETS.iter().find(|(_, known)| *known == facet.f).map_or("?", |(sign, _)| sign);
                format!("{sign} {}", literal_text(&facet.l))
            });
            let base = if &*named.0 == owl::ANY_LITERAL { String::new() } else { bracketed(&named.0) };
            format!("{base}[{facets}]")
        }
    }
}

fn literal_text(literal: &Literal) -> String {
    let text = quoted(literal.literal(), '"');
    match literal {
        _ if value::untyped(literal.literal()).as_ref() == Some(literal) => literal.literal().clone(),
        Literal::Simple { .. } => text,
        Literal::Language { lang, .. } => format!("{text}@{lang}"),
        Literal::Datatype { datatype_iri, .. } => format!("{text}^^{}", bracketed(datatype_iri)),
    }
}
