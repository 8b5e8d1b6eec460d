//! `instance` and `related`. Their usual forms are read from the tokens, with no tree and no allocation.

use super::definitions::{BOOLEAN, INTEGER};
use super::reader::{ConceptSort, Read, Reader, RoleSort};
use super::symbols::truth_value;
use crate::abox::IndividualId;
use crate::degree::Degree;
use crate::format::fuzzy_dl::dictionary::Dictionary;
use crate::format::fuzzy_dl::source::Placed;
use crate::format::fuzzy_dl::syntax::{Concept, FeatureType, Lexer, NameSort, Token};
use crate::interpretation::Concept as ConceptId;
use crate::owl::{self, ClassExpression, LiteralRef};
use std::fmt::Write;

/// An assertion in one of the usual forms.
enum Usual<'a> {
    Class { individual: &'a str, class: &'a str },
    Value { individual: &'a str, feature: &'a str, value: Token<'a> },
    Edge { source: &'a str, target: &'a str, role: &'a str },
}

/// What follows the opening parenthesis. `None` leaves the statement, and any fault in it, to the parser.
#[inline]
fn usual<'a>(lexer: &mut Lexer<'a>) -> Option<(Usual<'a>, Degree)> {
    let assertion = match lexer.name()? {
        "related" => Usual::Edge { source: lexer.name()?, target: lexer.name()?, role: lexer.name()? },
        "instance" => {
            let (individual, mut ahead) = (lexer.name()?, *lexer);
            if let Some(class) = ahead.name() {
                *lexer = ahead;
                Usual::Class { individual, class }
            } else {
                let start = [lexer.next().ok()?, lexer.next().ok()?];
                let (feature, value, end) = (lexer.name()?, lexer.next().ok()?, lexer.next().ok()?);
                if start != [Token::Open, Token::Word("=")] || end != Token::Close {
                    return None;
                }
                Usual::Value { individual, feature, value }
            }
        }
        _ => return None,
    };
    match lexer.next().ok()? {
        Token::Close => Some((assertion, Degree::ONE)),
        Token::Number(degree) if lexer.next().ok()? == Token::Close => Some((assertion, Degree::new(degree)?)),
        _ => None,
    }
}

/// The literal for a token, if it is a constant of a feature's type. Numbers are spelled in `buffer`,
/// each in one way, since the reasoner compares them by value.
#[inline]
pub(super) fn value<'v>(
    feature_type: FeatureType,
    token: Token<'v>,
    dictionary: &'v Dictionary,
    buffer: &'v mut String,
) -> Option<LiteralRef<'v>> {
    let number = match (feature_type, token) {
        (_, Token::Word(_)) if token.is_operator() => return None,
        (FeatureType::Text, Token::Word(text) | Token::Quoted(text)) => {
            return Some(dictionary.value(text).map_or(LiteralRef::new(text, None, None), LiteralRef::of));
        }
        (FeatureType::Boolean, Token::Word(word) | Token::Quoted(word)) => {
            return Some(LiteralRef::new(truth_value(word)?, Some(BOOLEAN), None));
        }
        (FeatureType::Integer(..) | FeatureType::Real(..), _) => token.number()?,
        _ => return None,
    };
    buffer.clear();
    write!(buffer, "{number}").ok()?;
    let is_integer = matches!(feature_type, FeatureType::Integer(..)) && number.fract() == 0.0;
    Some(LiteralRef::new(buffer, Some(if is_integer { INTEGER } else { owl::DECIMAL }), None))
}

/// A comparison is true or false for the reasoner, so any degree above 0 means 1.
fn crisp(degree: Degree) -> Degree {
    if degree > Degree::ZERO { Degree::ONE } else { degree }
}

impl<'a> Reader<'a> {
    /// Reads the next statement if it is a usual assertion.
    #[inline]
    pub fn usual_assertion(&mut self, lexer: &mut Lexer<'a>) -> Read<bool> {
        let mut ahead = *lexer;
        if ahead.next()? != Token::Open {
            return Ok(false);
        }
        let start = ahead.start();
        let Some((assertion, degree)) = usual(&mut ahead) else { return Ok(false) };
        self.span = start..ahead.end();
        match assertion {
            Usual::Edge { source, target, role } => self.assert_edge(source, target, role, degree)?,
            Usual::Class { individual, class } => {
                let Some(concept) = self.asserted_class(class) else { return Ok(false) };
                let individual = self.individual(individual)?;
                self.assert_concept(individual, concept, degree)?;
            }
            Usual::Value { individual, feature, value } => {
                let Some(concept) = self.asserted_value(feature, value) else { return Ok(false) };
                let individual = self.individual(individual)?;
                self.assert_concept(individual, concept, crisp(degree))?;
            }
        }
        *lexer = ahead;
        Ok(true)
    }

    #[inline]
    fn asserted_class(&mut self, word: &str) -> Option<ConceptId> {
        let entry = self.concept(word);
        if entry.asserted.is_some() || entry.sort != ConceptSort::Class {
            return entry.asserted;
        }
        let iri = entry.iri.clone();
        let concept = self.builder.concepts_mut().class(&iri);
        self.concept(word).asserted = Some(concept);
        Some(concept)
    }

    #[inline]
    fn asserted_value(&mut self, feature: &str, token: Token) -> Option<ConceptId> {
        let index = self.role(feature);
        let RoleSort::Concrete(Some(feature_type)) = self.roles[index].sort else { return None };
        let value = value(feature_type, token, &self.source.dictionary, &mut self.buffer)?;
        Some(self.builder.concepts_mut().borrowed_value(&self.roles[index].iri, value))
    }

    #[inline]
    fn assert_concept(&mut self, individual: IndividualId, concept: ConceptId, degree: Degree) -> Read<()> {
        let origin = self.builder.push_concept(individual, concept, degree).map_err(|cause| self.fault(cause))?;
        self.source.assertions.push(Placed { span: self.span.clone(), origin });
        let firsts = &mut self.source.first_assertions;
        if firsts.len() <= usize::from(concept) {
            firsts.resize(usize::from(concept) + 1, None);
        }
        firsts[concept].get_or_insert(self.span.start);
        Ok(())
    }

    #[inline]
    pub fn assert_edge(&mut self, source: &str, target: &str, role: &str, degree: Degree) -> Read<()> {
        let (mut source, mut target) = (self.individual(source)?, self.individual(target)?);
        let index = self.use_as_role(role)?;
        let entry = &mut self.roles[index];
        let role = *entry.asserted.get_or_insert_with(|| self.builder.role(&entry.iri));
        if entry.is_inverse {
            std::mem::swap(&mut source, &mut target);
        }
        let origin = self.builder.push_role(source, role, target, degree).map_err(|cause| self.fault(cause))?;
        self.source.assertions.push(Placed { span: self.span.clone(), origin });
        Ok(())
    }

    /// Any `instance` whose concept has the counterpart `class`.
    pub fn assert_class(
        &mut self,
        individual: &str,
        stated: &Concept,
        class: ClassExpression,
        degree: Degree,
    ) -> Read<()> {
        self.define_pending()?;
        let is_crisp = match &class {
            ClassExpression::DataHasValue { .. } => true,
            ClassExpression::DataSomeValuesFrom { dr: owl::DataRange::Datatype(named), .. } => {
                owl::is_built_in(&named.0)
            }
            ClassExpression::DataSomeValuesFrom { dr, .. } => matches!(dr, owl::DataRange::DatatypeRestriction(..)),
            _ => false,
        };
        let concept = match class {
            ClassExpression::DataHasValue { dp, l } => self.builder.concepts_mut().value(&dp.0, l),
            class => self.builder.class_expression(class),
        };
        stated.clone().visit_names(&mut |sort, name| {
            if let (NameSort::Individual, Some(inner)) = (sort, self.source.individuals.find(name)) {
                self.source.inner_individuals.push((concept, IndividualId(inner)));
            }
        });
        let individual = self.individual(individual)?;
        self.assert_concept(individual, concept, if is_crisp { crisp(degree) } else { degree })
    }
}
