//! Parsing concepts.

use super::lexer::Token;
use super::parser::{Parsed, Parser};
use super::tree::{Amount, Arithmetic, Concept, Implication, Norm, Operand, SigmaCount, Sign, aggregation_keyword};
use crate::error::Fault;
use crate::owl::definition::Aggregation;

/// How far a sum of weights may miss 1 through the rounding of decimals.
const ROUNDING: f64 = 1e-9;

type Quantifier = fn(String, Box<Concept>) -> Concept;

/// Each with its quantifier, and the one inside that.
const QUANTIFIERS: [(&str, Quantifier, Option<Quantifier>); 8] = [
    ("some", Concept::Exists, None),
    ("all", Concept::ForAll, None),
    ("ua", Concept::Exists, None),
    ("la", Concept::ForAll, None),
    ("tua", Concept::ForAll, Some(Concept::Exists)),
    ("tla", Concept::ForAll, Some(Concept::ForAll)),
    ("lua", Concept::Exists, Some(Concept::Exists)),
    ("lla", Concept::Exists, Some(Concept::ForAll)),
];

/// What follows an opening parenthesis in a concept.
#[derive(Clone, Copy)]
pub(super) enum Head {
    And(Norm),
    Or(Norm),
    Not,
    Implies(Implication),
    Quantifier(Quantifier, Option<Quantifier>),
    HasValue,
    HasSelf,
    Compare(Sign),
    Aggregate(Aggregation),
    QuantifiedOwa,
    SigmaCount,
}

impl Head {
    pub fn named(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase();
        if let Some(&(_, outer, inner)) = QUANTIFIERS.iter().find(|it| it.0 == word) {
            return Some(Self::Quantifier(outer, inner));
        }
        if let Some(kind) = Aggregation::ALL.into_iter().find(|&kind| aggregation_keyword(kind) == word) {
            return Some(Self::Aggregate(kind));
        }
        let norm = |connective| word.strip_suffix(connective).and_then(Norm::named);
        match word.as_str() {
            "not" => Some(Self::Not),
            "b-some" => Some(Self::HasValue),
            "self" => Some(Self::HasSelf),
            "q-owa" => Some(Self::QuantifiedOwa),
            "sigma-count" => Some(Self::SigmaCount),
            _ if let Some(norm) = norm("and") => Some(Self::And(norm)),
            _ if let Some(norm) = norm("or") => Some(Self::Or(norm)),
            _ if let Some(kind) = Implication::named(&word) => Some(Self::Implies(kind)),
            _ => Sign::named(&word).map(Self::Compare),
        }
    }
}

impl Parser<'_> {
    pub fn concept(&mut self) -> Parsed<Concept> {
        match self.next()? {
            Token::Open => {
                let concept = self.nested(Self::inside_concept)?;
                self.expect(Token::Close)?;
                Ok(concept)
            }
            Token::Mark('{') => {
                let individual = self.name("an individual")?;
                self.expect(Token::Mark('}'))?;
                Ok(Concept::Nominal(individual))
            }
            token if token.is("*top*") => Ok(Concept::Top),
            token if token.is("*bottom*") => Ok(Concept::Bottom),
            token => self.as_name(token).map(Concept::Name).ok_or_else(|| self.unexpected("a concept", token)),
        }
    }

    fn part(&mut self) -> Parsed<Box<Concept>> {
        self.concept().map(Box::new)
    }

    fn inside_concept(&mut self) -> Parsed<Concept> {
        match self.next()? {
            Token::Word(word) if let Some(head) = Head::named(word) => self.after_head(head),
            Token::Number(weight) => Ok(Concept::Weighted(weight, self.part()?)),
            Token::Mark('[') => self.threshold(),
            token => match self.as_name(token) {
                Some(modifier) => self.modified(modifier),
                None => Err(self.unexpected("an operator, a weight or a modifier", token)),
            },
        }
    }

    fn modified(&mut self, modifier: String) -> Parsed<Concept> {
        let start = self.lexer.start();
        if self.peek()? != Token::Close {
            let part = self.part()?;
            if matches!(self.peek()?, Token::Close | Token::End) {
                return Ok(Concept::Modified(modifier, part));
            }
        }
        let word = Token::Word(&modifier);
        Err(Fault::new(start, format!("{word} is no operator of a concept, and a modifier takes exactly one concept")))
    }

    fn after_head(&mut self, head: Head) -> Parsed<Concept> {
        match head {
            Head::And(norm) => self.one_or_more(Self::concept).map(|parts| Concept::And(norm, parts)),
            Head::Or(norm) => self.one_or_more(Self::concept).map(|parts| Concept::Or(norm, parts)),
            Head::Not => self.part().map(Concept::Not),
            Head::Implies(kind) => self.implication(kind),
            Head::Quantifier(outer, inner) => self.quantified(outer, inner),
            Head::HasValue => Ok(Concept::HasValue(self.name("a role")?, self.name("an individual")?)),
            Head::HasSelf => self.name("a role").map(Concept::HasSelf),
            Head::Compare(sign) => Ok(Concept::Compare(sign, self.name("a feature")?, self.operand()?)),
            Head::Aggregate(kind) => self.aggregate(kind),
            Head::QuantifiedOwa => self.quantified_owa(),
            Head::SigmaCount => self.sigma_count(),
        }
    }

    fn implication(&mut self, kind: Implication) -> Parsed<Concept> {
        Ok(Concept::Implies(kind, Box::new([self.concept()?, self.concept()?])))
    }

    fn quantified(&mut self, outer: Quantifier, inner: Option<Quantifier>) -> Parsed<Concept> {
        let role = self.name("a role")?;
        let part = match inner {
            Some(inner) => Box::new(inner(role.clone(), self.nested(Self::part)?)),
            None => self.part()?,
        };
        Ok(outer(role, part))
    }

    fn quantified_owa(&mut self) -> Parsed<Concept> {
        Ok(Concept::QuantifiedOwa(self.name("a fuzzy concept")?, self.one_or_more(Self::concept)?))
    }

    fn threshold(&mut self) -> Parsed<Concept> {
        let sign = self.keyword(">= or <=", |word| Sign::named(word).filter(|&sign| sign != Sign::Equal))?;
        let amount = match self.peek()? {
            Token::Number(_) => Amount::Number(self.number()?),
            _ => Amount::Name(self.name("a variable")?),
        };
        self.expect(Token::Mark(']'))?;
        Ok(Concept::Threshold(sign, amount, self.part()?))
    }

    fn aggregate(&mut self, kind: Aggregation) -> Parsed<Concept> {
        let start = self.lexer.start();
        let (weights, parts): (Vec<f64>, Vec<Concept>) = if kind.weighs_each() {
            self.nested(|it| it.one_or_more(Self::weighted))?.into_iter().unzip()
        } else {
            (self.list(|it| it.fraction("weight"))?, self.nested(|it| it.list(Self::concept))?)
        };
        check_weights(kind, &weights, parts.len()).map_err(|cause| Fault::new(start, cause))?;
        Ok(Concept::Aggregate(kind, weights, parts))
    }

    fn weighted(&mut self) -> Parsed<(f64, Concept)> {
        self.expect(Token::Open)?;
        let weighted = (self.fraction("weight")?, self.concept()?);
        self.expect(Token::Close)?;
        Ok(weighted)
    }

    fn sigma_count(&mut self) -> Parsed<Concept> {
        let (role, concept) = (self.name("a role")?, self.concept()?);
        let mut individuals = Vec::new();
        if self.accept(Token::Mark('{'))? {
            while !self.accept(Token::Mark('}'))? {
                individuals.push(self.name("an individual")?);
            }
        }
        let function = self.name("a fuzzy concept")?;
        Ok(Concept::SigmaCount(Box::new(SigmaCount { role, concept, individuals, function })))
    }

    fn operand(&mut self) -> Parsed<Operand> {
        let mut terms = vec![self.operand_term()?];
        while self.accept(Token::Word("+"))? {
            terms.push(self.operand_term()?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { Operand::Sum(terms) })
    }

    fn operand_term(&mut self) -> Parsed<Operand> {
        if self.is_at_fuzzy_number()? {
            return self.fuzzy_number().map(Operand::Fuzzy);
        }
        match self.next()? {
            Token::Number(number) => Ok(Operand::Number(number)),
            Token::Quoted(text) => Ok(Operand::Quoted(text.to_owned())),
            Token::Open => {
                let operand = self.nested(Self::inside_operand)?;
                self.expect(Token::Close)?;
                Ok(operand)
            }
            token => self.as_name(token).map(Operand::Word).ok_or_else(|| self.unexpected("a value", token)),
        }
    }

    fn is_at_fuzzy_number(&self) -> Parsed<bool> {
        let mut ahead = self.lexer;
        if ahead.next()? != Token::Open {
            return Ok(false);
        }
        Ok(match [ahead.next()?, ahead.next()?, ahead.next()?] {
            [Token::Word(word), ..] => Arithmetic::named(word).is_some(),
            tokens => tokens.iter().all(|token| matches!(token, Token::Number(_))),
        })
    }

    fn inside_operand(&mut self) -> Parsed<Operand> {
        let first = self.operand()?;
        if self.peek()? == Token::Close {
            return Ok(first);
        }
        if self.accept(Token::Word("-"))? {
            return Ok(Operand::Difference(Box::new([first, self.operand()?])));
        }
        let Operand::Number(factor) = first else {
            let found = self.next()?;
            return Err(self.unexpected("+, - or \")\"", found));
        };
        self.accept(Token::Word("*"))?;
        Ok(Operand::Multiple(factor, Box::new(self.operand()?)))
    }
}

/// The reasoner refuses a whole file for one aggregate whose weights break these rules.
pub(crate) fn check_weights(kind: Aggregation, weights: &[f64], concept_count: usize) -> Result<(), String> {
    use Aggregation::*;
    let sum: f64 = weights.iter().sum();
    let rule = match kind {
        _ if weights.len() != concept_count => "be as many as its concepts",
        WeightedSum | WeightedSumZero if sum > 1.0 + ROUNDING => "add up to at most 1",
        Owa if (sum - 1.0).abs() > ROUNDING => "add up to 1",
        Choquet | Sugeno | QuasiSugeno if !weights.is_sorted() => "be in ascending order",
        WeightedMaximum | WeightedMinimum | Choquet | Sugeno | QuasiSugeno if !weights.contains(&1.0) => "include 1",
        _ => return Ok(()),
    };
    Err(format!("the weights of {} must {rule}", aggregation_keyword(kind)))
}
