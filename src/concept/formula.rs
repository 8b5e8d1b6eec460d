//! A concept with full IRIs, which means the same in every ontology.

use crate::degree::Degree;
use crate::owl::signature::Kind;
use crate::owl::{self, ClassExpression, DataRange, Literal, PropertyExpression};
use horned_owl::model::FacetRestriction;
use horned_owl::vocab::Facet;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Formula {
    Constant(Degree),
    Class(String),
    /// An asserted class expression, by its key.
    Complex(String),
    Nominal(Vec<String>),
    /// A data property with a number or a truth value of any datatype, or with a text that spells it.
    Untyped(String, Literal),
    SomeValue(String, DataRange),
    OnlyValues(String, DataRange),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
    Not(Box<Formula>),
    /// The Baaz operator.
    Delta(Box<Formula>),
    Some(RolePath, Box<Formula>),
    Only(RolePath, Box<Formula>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RolePath {
    Role(String),
    Universal,
    Inverse(Box<RolePath>),
    Union(Vec<RolePath>),
    Sequence(Vec<RolePath>),
    Star(Box<RolePath>),
    Test(Box<Formula>),
}

impl Formula {
    /// The values that [`Self::Untyped`] stands for.
    pub fn untyped_range(value: &Literal) -> DataRange {
        let text = DataRange::DataOneOf(vec![owl::literal(value.literal(), None, None)]);
        let bounds = [Facet::MinInclusive, Facet::MaxInclusive].map(|f| FacetRestriction { f, l: value.clone() });
        DataRange::DataUnionOf(vec![
            DataRange::DatatypeRestriction(owl::iri(owl::ANY_LITERAL).into(), bounds.into()),
            text,
        ])
    }

    /// Calls `visit` with the formula and each that is in it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        match self {
            Self::And(parts) | Self::Or(parts) => parts.iter().for_each(|part| part.walk(visit)),
            Self::Implies(premise, conclusion) => {
                premise.walk(visit);
                conclusion.walk(visit);
            }
            Self::Not(operand) | Self::Delta(operand) => operand.walk(visit),
            Self::Some(path, filler) | Self::Only(path, filler) => {
                for part in path.parts() {
                    if let RolePath::Test(condition) = part {
                        condition.walk(visit);
                    }
                }
                filler.walk(visit);
            }
            _ => {}
        }
    }

    /// The classes, properties and individuals in it.
    pub fn names(&self) -> Vec<(Kind, &str)> {
        let mut names = Vec::new();
        self.walk(&mut |formula| match formula {
            Self::Class(iri) => names.push((Kind::Class, iri.as_str())),
            Self::Nominal(members) => names.extend(members.iter().map(|name| (Kind::Individual, name.as_str()))),
            Self::Untyped(iri, _) | Self::SomeValue(iri, _) | Self::OnlyValues(iri, _) => {
                names.push((Kind::DataProperty, iri))
            }
            Self::Some(path, _) | Self::Only(path, _) => {
                for part in path.parts() {
                    if let RolePath::Role(iri) = part {
                        names.push((Kind::ObjectProperty, iri));
                    }
                }
            }
            _ => {}
        });
        names
    }

    /// How many edges away it looks, if there is a bound.
    pub fn depth(&self) -> Option<usize> {
        match self {
            Self::And(parts) | Self::Or(parts) => parts.iter().try_fold(0, |most, part| Some(part.depth()?.max(most))),
            Self::Implies(premise, conclusion) => Some(premise.depth()?.max(conclusion.depth()?)),
            Self::Not(operand) | Self::Delta(operand) => operand.depth(),
            Self::Some(path, filler) | Self::Only(path, filler) => path.depth(filler.depth()?),
            _ => Some(0),
        }
    }

    /// The same concept in OWL 2, if it has one.
    pub fn class_expression(&self) -> Option<ClassExpression> {
        use horned_owl::model::ClassExpression::*;
        let each = |parts: &[Self]| parts.iter().map(Self::class_expression).collect::<Option<Vec<_>>>();
        Some(match self {
            Self::Constant(degree) if *degree == Degree::ONE => owl::iri(owl::THING).into(),
            Self::Constant(degree) if *degree == Degree::ZERO => owl::iri(owl::NOTHING).into(),
            Self::Class(iri) => owl::iri(iri).into(),
            Self::Nominal(members) => ObjectOneOf(members.iter().map(|name| owl::individual(name)).collect()),
            Self::Untyped(iri, value) => DataHasValue { dp: owl::iri(iri).into(), l: value.clone() },
            Self::SomeValue(iri, range) => DataSomeValuesFrom { dp: owl::iri(iri).into(), dr: range.clone() },
            Self::OnlyValues(iri, range) => DataAllValuesFrom { dp: owl::iri(iri).into(), dr: range.clone() },
            Self::And(parts) => ObjectIntersectionOf(each(parts)?),
            Self::Or(parts) => ObjectUnionOf(each(parts)?),
            Self::Not(operand) => ObjectComplementOf(operand.class_expression()?.into()),
            Self::Some(path, filler) => match (path.property()?, &**filler) {
                (ope, Self::Nominal(members)) if members.len() == 1 => {
                    ObjectHasValue { ope, i: owl::individual(&members[0]) }
                }
                (ope, _) => ObjectSomeValuesFrom { ope, bce: filler.class_expression()?.into() },
            },
            Self::Only(path, filler) => {
                ObjectAllValuesFrom { ope: path.property()?, bce: filler.class_expression()?.into() }
            }
            Self::Constant(_) | Self::Complex(_) | Self::Implies(..) | Self::Delta(_) => return None,
        })
    }
}

impl RolePath {
    /// The path and each that is in it, but not those inside a test.
    pub fn parts(&self) -> Vec<&Self> {
        let mut parts = vec![self];
        let mut next = 0;
        while let Some(&part) = parts.get(next) {
            match part {
                Self::Inverse(inner) | Self::Star(inner) => parts.push(inner),
                Self::Union(paths) | Self::Sequence(paths) => parts.extend(paths),
                Self::Role(_) | Self::Universal | Self::Test(_) => {}
            }
            next += 1;
        }
        parts
    }

    /// How far it looks, if a concept of the depth `beyond` follows it.
    fn depth(&self, beyond: usize) -> Option<usize> {
        match self {
            Self::Role(_) => Some(beyond + 1),
            Self::Universal | Self::Star(_) => None,
            Self::Inverse(path) => path.depth(beyond),
            Self::Union(paths) => paths.iter().try_fold(0, |most, path| Some(path.depth(beyond)?.max(most))),
            Self::Sequence(paths) => paths.iter().rev().try_fold(beyond, |beyond, path| path.depth(beyond)),
            Self::Test(condition) => Some(condition.depth()?.max(beyond)),
        }
    }

    fn property(&self) -> Option<PropertyExpression> {
        match self {
            Self::Role(iri) => Some(owl::iri(iri).into()),
            Self::Inverse(path) => match path.property()? {
                PropertyExpression::ObjectProperty(named) => Some(PropertyExpression::InverseObjectProperty(named)),
                PropertyExpression::InverseObjectProperty(named) => Some(named.into()),
            },
            _ => None,
        }
    }
}
