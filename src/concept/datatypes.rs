//! How far a value is in a data range.

use super::value::Value;
use crate::abox::Ontology;
use crate::degree::Degree;
use crate::owl::definition::{self, Definition, Modifier};
use crate::owl::{self, Component, DataRange, Literal, iri};
use foldhash::HashMap;
use horned_owl::model::{ArcStr, FacetRestriction};
use horned_owl::vocab::Facet;
use std::cell::RefCell;
use std::cmp::Ordering;

/// The most ranges that are looked at for one value. Definitions may be circular, or double at each step.
const MOST_STEPS: usize = 400;

/// Whose view of a range it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Reading {
    /// A fuzzy datatype is its function, and other ranges are as in OWL 2.
    Query,
    /// A classical reasoner's: a fuzzy datatype is the interval that it is defined on.
    Classical,
    /// fuzzyDL's: a number is a number, whatever its datatype.
    Numeric,
}

/// The datatypes that an ontology and its imports define.
pub(crate) struct Datatypes<'a> {
    ranges: HashMap<&'a str, &'a DataRange>,
    /// `None` for a label that cannot be read.
    fuzzy: HashMap<&'a str, Option<Definition>>,
    /// By local name, as labels name them.
    fuzzy_names: HashMap<&'a str, &'a str>,
    modifiers: HashMap<&'a str, Modifier>,
    round: Option<u8>,
    patterns: RefCell<HashMap<String, Option<regex_lite::Regex>>>,
}

/// One value, on its way through a range.
struct Probe<'p, 'a> {
    datatypes: &'p Datatypes<'a>,
    literal: &'p Literal,
    value: Option<Value<'p>>,
    reading: Reading,
    steps: usize,
}

impl<'a> Datatypes<'a> {
    /// Degrees are rounded to `round` decimals.
    pub fn of(ontology: &'a Ontology, round: Option<u8>) -> Self {
        let (ranges, fuzzy, fuzzy_names, modifiers, patterns) = Default::default();
        let mut datatypes = Self { ranges, fuzzy, fuzzy_names, modifiers, round, patterns };
        for axiom in ontology.with_imported().flat_map(Ontology::axioms) {
            if let Component::DatatypeDefinition(it) = &axiom.component {
                datatypes.ranges.insert(&it.kind.0, &it.range);
            }
            let (entity, definition) = match definition::of(axiom) {
                Some((entity, Ok(Definition::Modifier(modifier)))) => {
                    datatypes.modifiers.insert(iri::local_name(entity), modifier);
                    continue;
                }
                Some((entity, Ok(it @ (Definition::Datatype(_) | Definition::ModifiedDatatype { .. })))) => {
                    (entity, Some(it))
                }
                Some((entity, Err(malformed))) if malformed.is_datatype => (entity, None),
                _ => continue,
            };
            datatypes.fuzzy.insert(entity, definition);
            datatypes.fuzzy_names.insert(iri::local_name(entity), entity);
        }
        datatypes
    }

    /// `None` where fabox cannot tell.
    pub fn degree(&self, range: &DataRange, literal: &Literal, reading: Reading) -> Option<Degree> {
        let degree = Probe { datatypes: self, literal, value: Value::of(literal), reading, steps: 0 }.range(range)?;
        Some(self.round.map_or(degree, |digits| degree.rounded(digits)))
    }

    /// The interval that a datatype is defined on, if it has both ends.
    fn bounds(&self, datatype: &str) -> Option<(f64, f64)> {
        let (mut low, mut high) = (None, None);
        let mut waiting = vec![*self.ranges.get(datatype)?];
        while let Some(range) = waiting.pop() {
            match range {
                DataRange::DataIntersectionOf(parts) => waiting.extend(parts),
                DataRange::DatatypeRestriction(_, facets) => {
                    for facet in facets {
                        match facet.f {
                            Facet::MinInclusive | Facet::MinExclusive => low = Value::of(&facet.l)?.number(),
                            Facet::MaxInclusive | Facet::MaxExclusive => high = Value::of(&facet.l)?.number(),
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
        low.zip(high)
    }

    fn matches(&self, pattern: &str, text: &str) -> Option<bool> {
        // Elsewhere the dialect of XSD and the crate's differ: in anchors, subtraction and classes beyond ASCII.
        let is_shared = !pattern.contains(['$']) && !pattern.replace("[^", "").contains('^') && !pattern.contains("-[");
        let is_shared = is_shared
            && !pattern.contains("\\w")
            && !pattern.contains("\\W")
            && (text.is_ascii() || !pattern.contains('\\'));
        if !is_shared {
            return None;
        }
        let mut patterns = self.patterns.borrow_mut();
        let compiled = patterns
            .entry(pattern.to_owned())
            .or_insert_with(|| regex_lite::Regex::new(&format!("^(?:{pattern})$")).ok());
        compiled.as_ref().map(|regex| regex.is_match(text))
    }
}

fn crisp(holds: bool) -> Degree {
    if holds { Degree::ONE } else { Degree::ZERO }
}

impl Probe<'_, '_> {
    fn range(&mut self, range: &DataRange) -> Option<Degree> {
        match range {
            DataRange::Datatype(named) => self.datatype(&named.0),
            DataRange::DataIntersectionOf(parts) => {
                parts.iter().try_fold(Degree::ONE, |least, it| Some(self.range(it)?.min(least)))
            }
            DataRange::DataUnionOf(parts) => {
                parts.iter().try_fold(Degree::ZERO, |most, it| Some(self.range(it)?.max(most)))
            }
            DataRange::DataComplementOf(part) => {
                let degree = self.range(part)?;
                // The logics agree on the complement of 0 and of 1 only.
                let is_agreed = self.reading == Reading::Query || degree == Degree::ZERO || degree == Degree::ONE;
                is_agreed.then(|| crisp(degree == Degree::ZERO))
            }
            DataRange::DataOneOf(members) => {
                members.iter().try_fold(false, |found, member| Some(found || self.equals(member)?)).map(crisp)
            }
            DataRange::DatatypeRestriction(named, facets) => {
                let mut degree = self.datatype(&named.0)?;
                for facet in facets {
                    if degree > Degree::ZERO && !self.meets(facet)? {
                        degree = Degree::ZERO;
                    }
                }
                Some(degree)
            }
        }
    }

    fn equals(&self, member: &Literal) -> Option<bool> {
        if owl::canonical::literal(member) == owl::canonical::literal(self.literal) {
            return Some(true);
        }
        let (own, other) = (self.value?, Value::of(member)?);
        let is_equal = own.compare(other) == Some(Ordering::Equal);
        Some(match self.reading {
            Reading::Query => is_equal && own.is_of_the_kind_of(other),
            Reading::Classical => own.is_identical(other),
            Reading::Numeric => is_equal,
        })
    }

    fn datatype(&mut self, datatype: &str) -> Option<Degree> {
        self.steps += 1;
        let datatypes = self.datatypes;
        if datatype == owl::ANY_LITERAL {
            return Some(Degree::ONE);
        } else if self.steps > MOST_STEPS {
            return None;
        }
        let defined = datatypes.ranges.get(datatype);
        if let (Some(range), Reading::Classical) = (defined, self.reading) {
            return self.range(range);
        }
        match datatypes.fuzzy.get(datatype) {
            Some(Some(Definition::Datatype(function))) => match self.value?.number().filter(|it| !it.is_nan()) {
                Some(number) => function.degree(number, datatypes.bounds(datatype)),
                None => Some(Degree::ZERO),
            },
            Some(Some(Definition::ModifiedDatatype { modifier, base })) => {
                let degree = self.datatype(datatypes.fuzzy_names.get(iri::local_name(base))?)?;
                datatypes.modifiers.get(iri::local_name(modifier))?.apply(degree)
            }
            Some(_) => None,
            None if let Some(range) = defined => self.range(range),
            None => self.is_in_built_in(datatype).map(crisp),
        }
    }

    fn is_in_built_in(&self, datatype: &str) -> Option<bool> {
        let Some(value) = self.value else {
            let is_declared =
                matches!(self.literal, Literal::Datatype { datatype_iri, .. } if &**datatype_iri == datatype);
            return if is_declared && !datatype.starts_with(owl::XSD) { Some(true) } else { None };
        };
        let (Some(number), Reading::Numeric) = (value.number(), self.reading) else {
            return value.is_in(datatype);
        };
        let whole = (number.fract() == 0.0).then_some(Value::Integer(number as i128));
        let spellings = [value, Value::Double(number), Value::Float(number as f32, number)].into_iter().chain(whole);
        let is_real = datatype.strip_prefix(owl::XSD) == Some("decimal") || datatype.starts_with(owl::OWL);
        spellings.map(|it| it.is_in(datatype)).try_fold(is_real, |found, is_in| Some(found || is_in?))
    }

    fn meets(&self, facet: &FacetRestriction<ArcStr>) -> Option<bool> {
        let (value, limit) = (self.value?, Value::of(&facet.l)?);
        let text = match value {
            Value::Text(text, _) | Value::Uri(text) => Some(text),
            _ => None,
        };
        let length = text.map(|text| Value::Integer(text.chars().count() as i128));
        let holds = |own: Option<Value>, is_met: fn(Ordering) -> bool| {
            Some(own.and_then(|it| it.compare(limit)).is_some_and(is_met))
        };
        match (&facet.f, value, limit) {
            (Facet::MinInclusive, ..) => holds(Some(value), Ordering::is_ge),
            (Facet::MinExclusive, ..) => holds(Some(value), Ordering::is_gt),
            (Facet::MaxInclusive, ..) => holds(Some(value), Ordering::is_le),
            (Facet::MaxExclusive, ..) => holds(Some(value), Ordering::is_lt),
            (Facet::Length, ..) => holds(length, Ordering::is_eq),
            (Facet::MinLength, ..) => holds(length, Ordering::is_ge),
            (Facet::MaxLength, ..) => holds(length, Ordering::is_le),
            (Facet::Pattern, _, Value::Text(pattern, _)) => {
                text.map_or(Some(false), |text| self.datatypes.matches(pattern, text))
            }
            (Facet::LangRange, Value::Text(_, language), Value::Text(wanted, _)) => {
                let starts_so = language.get(..wanted.len()).is_some_and(|start| start.eq_ignore_ascii_case(wanted));
                let ends_there = matches!(language.as_bytes().get(wanted.len()), None | Some(b'-'));
                Some(!language.is_empty() && (wanted == "*" || (starts_so && ends_there)))
            }
            (Facet::LangRange, ..) => Some(false),
            (Facet::Pattern | Facet::TotalDigits | Facet::FractionDigits, ..) => None,
        }
    }
}
