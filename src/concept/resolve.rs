//! From the syntax of a concept to a formula, by the names of one ontology.

use super::formula::{Formula, RolePath};
use super::syntax::{self, Form, Name, Operator, Syntax, Value};
use super::value;
use crate::abox::{Lookup, Sort};
use crate::degree::Degree;
use crate::error::{Error, Fault, Result};
use crate::owl::{self, DataRange, Literal};
use horned_owl::model::FacetRestriction;

/// What a concept names although the ontology does not have it.
pub(crate) struct Absent {
    pub offset: usize,
    pub message: String,
}

/// A reduction may have lost the last mention of a name and can still be asked about it, so an
/// `<IRI>` that is absent is no error here.
pub(crate) fn parse(text: &str, lookup: &Lookup) -> Result<(Formula, Vec<Absent>)> {
    let mut resolver = Resolver { lookup, absent: Vec::new() };
    let formula = syntax::parse(text).and_then(|syntax| resolver.concept(&syntax));
    Ok((formula.map_err(|fault| Error::in_concept(text, fault.offset, fault.message))?, resolver.absent))
}

struct Resolver<'a> {
    lookup: &'a Lookup<'a>,
    absent: Vec<Absent>,
}

impl Resolver<'_> {
    fn concept(&mut self, Syntax { offset, form }: &Syntax) -> Result<Formula, Fault> {
        Ok(match form {
            Form::Name(Name::Bare(word)) if is_number(word) => Formula::Constant(word.parse().map_err(|cause| {
                Fault::new(*offset, format!("{cause}; a class of this name goes in single quotes"))
            })?),
            Form::Name(name) => match self.iri(Sort::Class, name, *offset)? {
                iri if iri == owl::THING => Formula::Constant(Degree::ONE),
                iri => Formula::Class(iri),
            },
            Form::Complex(key) => {
                if self.lookup.ontology().concepts().find(key).is_none() {
                    self.absent
                        .push(Absent { offset: *offset, message: format!("no assertion has the class `{key}`") });
                }
                Formula::Complex(key.clone())
            }
            Form::Nominal(names) => Formula::Nominal(
                names.iter().map(|(at, name)| self.iri(Sort::Individual, name, *at)).collect::<Result<_, _>>()?,
            ),
            Form::HasValue(property, value) => match (self.data_property(property)?, self.literal(value)) {
                (iri, literal) if matches!(value, Value::Number(_)) => Formula::Untyped(iri, literal),
                (iri, literal) => Formula::SomeValue(iri, DataRange::DataOneOf(vec![literal])),
            },
            Form::Apply(operator, operands) => self.applied(*operator, operands, *offset)?,
            Form::Facets(..) | Form::Values(_) => {
                return Err(Fault::new(
                    *offset,
                    "expected a concept, found a range; put a data property and \"some\" before it",
                ));
            }
            Form::Universal => return Err(is_a_role(*offset)),
        })
    }

    fn applied(&mut self, operator: Operator, operands: &[Syntax], offset: usize) -> Result<Formula, Fault> {
        Ok(match (operator, operands) {
            (Operator::And, _) => Formula::And(self.each(operands, Self::concept)?),
            (Operator::Or, _) => Formula::Or(self.each(operands, Self::concept)?),
            (Operator::Implies, [premise, conclusion]) => {
                Formula::Implies(self.boxed(premise)?, self.boxed(conclusion)?)
            }
            (Operator::Not, [operand]) => Formula::Not(self.boxed(operand)?),
            (Operator::Delta, [operand]) => Formula::Delta(self.boxed(operand)?),
            (Operator::Some, [property, range]) if self.is_about_values(property, range) => {
                Formula::SomeValue(self.data_property(property)?, self.range(range)?)
            }
            (Operator::Only, [property, range]) if self.is_about_values(property, range) => {
                Formula::OnlyValues(self.data_property(property)?, self.range(range)?)
            }
            (Operator::Some, [role, filler]) => Formula::Some(self.role(role)?, self.boxed(filler)?),
            (Operator::Only, [role, filler]) => Formula::Only(self.role(role)?, self.boxed(filler)?),
            _ => return Err(is_a_role(offset)),
        })
    }

    fn each<T>(
        &mut self,
        operands: &[Syntax],
        resolve: fn(&mut Self, &Syntax) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        operands.iter().map(|operand| resolve(self, operand)).collect()
    }

    fn boxed(&mut self, syntax: &Syntax) -> Result<Box<Formula>, Fault> {
        self.concept(syntax).map(Box::new)
    }

    fn role(&mut self, Syntax { offset, form }: &Syntax) -> Result<RolePath, Fault> {
        Ok(match form {
            Form::Name(name) => RolePath::Role(self.iri(Sort::Role, name, *offset)?),
            Form::Universal => RolePath::Universal,
            Form::Apply(Operator::Union, operands) => RolePath::Union(self.each(operands, Self::role)?),
            Form::Apply(Operator::Sequence, operands) => RolePath::Sequence(self.each(operands, Self::role)?),
            Form::Apply(Operator::Inverse, operands) => RolePath::Inverse(Box::new(self.role(&operands[0])?)),
            Form::Apply(Operator::Star, operands) => RolePath::Star(Box::new(self.role(&operands[0])?)),
            Form::Apply(Operator::Test, operands) => RolePath::Test(self.boxed(&operands[0])?),
            _ => {
                return Err(Fault::new(
                    *offset,
                    "expected a role, found a concept; a concept becomes a role with \"?\"",
                ));
            }
        })
    }

    /// The property decides, unless it is of both kinds or of none.
    fn is_about_values(&self, property: &Syntax, mut filler: &Syntax) -> bool {
        let Form::Name(name) = &property.form else { return false };
        let (is_data, is_role) = (self.is_a(Sort::DataProperty, name), self.is_a(Sort::Role, name));
        while let Form::Apply(Operator::And | Operator::Or | Operator::Not, operands) = &filler.form {
            filler = &operands[0];
        }
        match &filler.form {
            Form::Facets(..) | Form::Values(_) => true,
            _ if is_data != is_role => is_data,
            Form::Name(name) => self.is_a(Sort::Datatype, name) && !self.is_a(Sort::Class, name),
            _ => false,
        }
    }

    fn is_a(&self, sort: Sort, name: &Name) -> bool {
        match name {
            Name::Bare(text) | Name::Quoted(text) => self.lookup.knows(sort, text),
            Name::Iri(iri) => self.lookup.has(sort, iri),
        }
    }

    fn data_property(&mut self, property: &Syntax) -> Result<String, Fault> {
        match &property.form {
            Form::Name(name) => self.iri(Sort::DataProperty, name, property.offset),
            _ => Err(Fault::new(property.offset, "expected the name of a data property before \"value\"")),
        }
    }

    fn range(&mut self, Syntax { offset, form }: &Syntax) -> Result<DataRange, Fault> {
        Ok(match form {
            Form::Name(Name::Bare(word)) if word == "1" => DataRange::Datatype(owl::iri(owl::ANY_LITERAL).into()),
            Form::Name(name) => DataRange::Datatype(owl::iri(&self.iri(Sort::Datatype, name, *offset)?).into()),
            Form::Facets(base, facets) => {
                let base = base.as_ref().map(|name| self.iri(Sort::Datatype, name, *offset)).transpose()?;
                let facets =
                    facets.iter().map(|(facet, value)| FacetRestriction { f: facet.clone(), l: self.literal(value) });
                DataRange::DatatypeRestriction(
                    owl::iri(base.as_deref().unwrap_or(owl::ANY_LITERAL)).into(),
                    facets.collect(),
                )
            }
            Form::Values(values) => DataRange::DataOneOf(values.iter().map(|value| self.literal(value)).collect()),
            Form::Apply(Operator::And, operands) => DataRange::DataIntersectionOf(self.each(operands, Self::range)?),
            Form::Apply(Operator::Or, operands) => DataRange::DataUnionOf(self.each(operands, Self::range)?),
            Form::Apply(Operator::Not, operands) => DataRange::DataComplementOf(Box::new(self.range(&operands[0])?)),
            _ => return Err(Fault::new(*offset, "expected a datatype, or a facet such as \">= 18\"")),
        })
    }

    fn literal(&self, value: &Value) -> Literal {
        match value {
            Value::Number(word) => value::untyped(word).unwrap_or_else(|| owl::literal(word, None, None)),
            Value::Text { text, language, datatype } => {
                let datatype = datatype.as_ref().map(|name| match name {
                    Name::Iri(iri) => iri.clone(),
                    Name::Bare(curie) | Name::Quoted(curie) => {
                        self.lookup.expand(curie).unwrap_or_else(|| curie.clone())
                    }
                });
                owl::literal(text, datatype.as_deref(), language.as_deref())
            }
        }
    }

    fn iri(&mut self, sort: Sort, name: &Name, offset: usize) -> Result<String, Fault> {
        match name {
            Name::Bare(name) | Name::Quoted(name) => {
                self.lookup.iri(sort, name).map_err(|cause| Fault::new(offset, cause.to_string()))
            }
            Name::Iri(iri) => {
                if !self.lookup.has(sort, iri) {
                    self.absent.push(Absent { offset, message: format!("<{iri}> is not in the ontology") });
                }
                Ok(iri.clone())
            }
        }
    }
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit() || ".-".contains(c)) && word.parse::<f64>().is_ok()
}

fn is_a_role(offset: usize) -> Fault {
    Fault::new(offset, "expected a concept, found a role; follow it with \"some\" or \"only\" and a concept")
}
