//! From the syntax of a query to concepts and roles of one ontology.

use super::evaluate::{Expression, Path};
use super::syntax::{Form, Name, Operator, Syntax, Value};
use crate::abox::{ConceptKind, Concepts, Elements, Lookup, Ontology, Sort};
use crate::degree::Degree;
use crate::error::Fault;
use crate::interpretation::{Concept, Role, Step};
use crate::owl;

pub(super) struct Resolver<'a> {
    pub ontology: &'a Ontology,
    pub elements: &'a Elements,
    pub lookup: Lookup<'a>,
    pub warnings: Vec<String>,
}

impl Resolver<'_> {
    pub fn concept(&mut self, Syntax { offset, form }: &Syntax) -> Result<Expression, Fault> {
        let mut each =
            |operands: &[Syntax]| operands.iter().map(|operand| self.concept(operand)).collect::<Result<Vec<_>, _>>();
        Ok(match form {
            Form::Name(Name::Bare(word))
                if word.starts_with(|c: char| c.is_ascii_digit() || ".-".contains(c))
                    && word.parse::<f64>().is_ok() =>
            {
                Expression::Constant(word.parse().map_err(|cause| {
                    Fault::new(*offset, format!("{cause}; a class of this name goes in single quotes"))
                })?)
            }
            Form::Name(name) => match self.iri(Sort::Class, name, *offset)? {
                iri if iri == owl::THING => Expression::Constant(Degree::ONE),
                iri => Expression::Labels(self.ontology.concepts().find(&iri).into_iter().collect()),
            },
            Form::Complex(key) => {
                let found = self.ontology.concepts().find(key);
                self.warnings
                    .extend(found.is_none().then(|| format!("no assertion has the class `{key}`, so it is empty")));
                Expression::Labels(found.into_iter().collect())
            }
            Form::Nominal(names) => {
                let iris = names
                    .iter()
                    .map(|(offset, name)| self.iri(Sort::Individual, name, *offset))
                    .collect::<Result<Vec<_>, _>>()?;
                Expression::Elements(
                    iris.iter()
                        .filter_map(|iri| self.ontology.find_individual(iri))
                        .map(|it| self.elements.of(it))
                        .collect(),
                )
            }
            Form::HasValue(property, value) => Expression::Labels(self.values(property, value)?),
            Form::Apply(Operator::And, operands) => Expression::And(each(operands)?),
            Form::Apply(Operator::Or, operands) => Expression::Or(each(operands)?),
            Form::Apply(Operator::Implies, operands) => {
                Expression::Implies(self.boxed(&operands[0])?, self.boxed(&operands[1])?)
            }
            Form::Apply(Operator::Not, operands) => {
                Expression::Implies(self.boxed(&operands[0])?, Box::new(Expression::Constant(Degree::ZERO)))
            }
            Form::Apply(Operator::Delta, operands) => Expression::Delta(self.boxed(&operands[0])?),
            Form::Apply(Operator::Some, operands) => {
                Expression::Some(self.role(&operands[0])?, self.boxed(&operands[1])?)
            }
            Form::Apply(Operator::Only, operands) => {
                Expression::Only(self.role(&operands[0])?, self.boxed(&operands[1])?)
            }
            Form::Universal
            | Form::Apply(
                Operator::Union | Operator::Sequence | Operator::Inverse | Operator::Star | Operator::Test,
                _,
            ) => {
                return Err(Fault::new(
                    *offset,
                    "expected a concept, found a role; follow it with \"some\" or \"only\" and a concept",
                ));
            }
        })
    }

    fn boxed(&mut self, syntax: &Syntax) -> Result<Box<Expression>, Fault> {
        self.concept(syntax).map(Box::new)
    }

    fn role(&mut self, Syntax { offset, form }: &Syntax) -> Result<Path, Fault> {
        let mut each =
            |operands: &[Syntax]| operands.iter().map(|operand| self.role(operand)).collect::<Result<Vec<_>, _>>();
        Ok(match form {
            Form::Name(name) => {
                let role = self.ontology.roles().find(&self.iri(Sort::Role, name, *offset)?);
                role.map_or(Path::Union(Vec::new()), |role| Path::Step(Step::along(Role(role))))
            }
            Form::Universal => Path::Universal,
            Form::Apply(Operator::Union, operands) => Path::Union(each(operands)?),
            Form::Apply(Operator::Sequence, operands) => Path::Sequence(each(operands)?),
            Form::Apply(Operator::Inverse, operands) => self.role(&operands[0])?.reversed(),
            Form::Apply(Operator::Star, operands) => Path::Star(Box::new(self.role(&operands[0])?)),
            Form::Apply(Operator::Test, operands) => Path::Test(self.boxed(&operands[0])?),
            _ => {
                return Err(Fault::new(
                    *offset,
                    "expected a role, found a concept; a concept becomes a role with \"?\"",
                ));
            }
        })
    }

    fn values(&mut self, property: &Syntax, value: &Value) -> Result<Vec<Concept>, Fault> {
        let Form::Name(name) = &property.form else {
            return Err(Fault::new(property.offset, "expected the name of a data property before \"value\""));
        };
        let iri = self.iri(Sort::DataProperty, name, property.offset)?;
        let concepts = self.ontology.concepts();
        match value {
            Value::Number(number) => {
                let is_equal =
                    |text: &str| text == number || text.parse::<f64>().is_ok_and(|value| Ok(value) == number.parse());
                let matching = concepts.iter().filter(|(_, kind)| matches!(kind, ConceptKind::Value(own, value) if **own == iri && is_equal(value.literal())));
                Ok(matching.map(|(concept, _)| concept).collect())
            }
            Value::Text { text, language, datatype } => {
                let datatype = datatype.as_ref().map(|name| match name {
                    Name::Iri(iri) => iri.clone(),
                    Name::Bare(curie) | Name::Quoted(curie) => {
                        self.lookup.expand(curie).unwrap_or_else(|| curie.clone())
                    }
                });
                let literal = owl::literal(text, datatype.as_deref(), language.as_deref());
                Ok(concepts.find(&Concepts::value_key(&iri, &literal)).into_iter().collect())
            }
        }
    }

    fn iri(&mut self, sort: Sort, name: &Name, offset: usize) -> Result<String, Fault> {
        match name {
            Name::Bare(name) | Name::Quoted(name) => {
                self.lookup.iri(sort, name).map_err(|cause| Fault::new(offset, cause.to_string()))
            }
            // A reduction may have lost the last mention of a name, and can still be asked about it.
            Name::Iri(iri) => {
                self.warnings.extend(
                    (!self.lookup.has(sort, iri)).then(|| format!("<{iri}> is not in the ontology, so it is empty")),
                );
                Ok(iri.clone())
            }
        }
    }
}
