//! What the parsers of statements and of concepts share: tokens, names, numbers and sums.

use super::lexer::{Lexer, Token};
use super::tree::{Amount, Arithmetic, FuzzyNumber, Sign};
use crate::error::Fault;
use crate::limits;

pub(super) type Parsed<T> = Result<T, Fault>;

pub(crate) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(lexer: Lexer<'a>) -> Self {
        Self { lexer, depth: 0 }
    }

    /// What `parse` makes of a text, if that is all of it.
    pub fn whole<T>(text: &'a str, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let mut parser = Self::new(Lexer::new(text));
        let parsed = parse(&mut parser).ok()?;
        (parser.next().ok()? == Token::End).then_some(parsed)
    }

    pub(super) fn next(&mut self) -> Parsed<Token<'a>> {
        self.lexer.next()
    }

    pub(super) fn peek(&self) -> Parsed<Token<'a>> {
        self.lexer.clone().next()
    }

    /// Takes the next token if it is this one.
    pub(super) fn accept(&mut self, token: Token) -> Parsed<bool> {
        let is_next = self.peek()? == token;
        if is_next {
            self.next()?;
        }
        Ok(is_next)
    }

    /// A fault at the last token.
    pub(super) fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(self.lexer.start(), cause.into())
    }

    pub(super) fn unexpected(&self, expected: &str, found: Token) -> Fault {
        self.fault(format!("expected {expected}, found {found}"))
    }

    pub(super) fn expect(&mut self, expected: Token) -> Parsed<()> {
        let found = self.next()?;
        if found == expected { Ok(()) } else { Err(self.unexpected(&expected.to_string(), found)) }
    }

    /// Parses one level deeper.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        limits::check_nesting(self.depth).map_err(|cause| self.fault(cause))?;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Items up to a closing parenthesis, which is not taken.
    pub(super) fn all<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while self.peek()? != Token::Close {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn one_or_more<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        items.append(&mut self.all(item)?);
        Ok(items)
    }

    /// One or more items in parentheses.
    pub(super) fn list<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect(Token::Open)?;
        let items = self.one_or_more(item)?;
        self.expect(Token::Close)?;
        Ok(items)
    }

    /// The name of `what`.
    pub(super) fn name(&mut self, what: &str) -> Parsed<String> {
        let token = self.next()?;
        self.as_name(token).ok_or_else(|| self.unexpected(&format!("the name of {what}"), token))
    }

    pub(super) fn as_name(&self, token: Token) -> Option<String> {
        match token {
            Token::Word(name) if !token.is_operator() => Some(name.to_owned()),
            Token::Quoted(name) if !name.is_empty() && !name.contains(char::is_control) => Some(name.to_owned()),
            _ => None,
        }
    }

    /// One of the keywords that `named` knows.
    pub(super) fn keyword<T>(&mut self, expected: &str, named: impl Fn(&str) -> Option<T>) -> Parsed<T> {
        let token = self.next()?;
        let known = if let Token::Word(word) = token { named(word) } else { None };
        known.ok_or_else(|| self.unexpected(expected, token))
    }

    pub(super) fn sign(&mut self) -> Parsed<Sign> {
        self.keyword(">=, <= or =", Sign::named)
    }

    pub(super) fn number(&mut self) -> Parsed<f64> {
        let token = self.next()?;
        token.number().ok_or_else(|| self.unexpected("a number", token))
    }

    /// A number in [0, 1], which is a `what`.
    pub(super) fn fraction(&mut self, what: &str) -> Parsed<f64> {
        let number = self.number()?;
        if !(0.0..=1.0).contains(&number) {
            return Err(self.fault(format!("the {what} {number} is not in [0, 1]")));
        }
        Ok(number)
    }

    /// The degree at the end of an axiom, or 1.
    pub(super) fn degree(&mut self) -> Parsed<Amount> {
        let mut ahead = self.lexer;
        match ahead.next()? {
            Token::Close | Token::End => Ok(Amount::ONE),
            // The next statement, after a parenthesis that is missing.
            Token::Open if ahead.next()?.number().is_none() => Ok(Amount::ONE),
            token if token.number().is_some() && !matches!(ahead.next()?, Token::Word("*" | "+")) => {
                let degree = self.fraction("degree")?;
                if matches!(self.next_is_number(), Ok(true)) {
                    self.next()?;
                    return Err(self.fault("there is a second number after the degree; write decimals with a point"));
                }
                Ok(Amount::Number(degree))
            }
            _ => self.amount(),
        }
    }

    fn next_is_number(&self) -> Parsed<bool> {
        Ok(matches!(self.peek()?, Token::Number(_)))
    }

    /// A sum of numbers and of variables with factors.
    pub(super) fn amount(&mut self) -> Parsed<Amount> {
        let first = self.term()?;
        if self.peek()? != Token::Word("+") {
            return Ok(first);
        }
        let mut terms = vec![first];
        while self.accept(Token::Word("+"))? {
            terms.push(self.term()?);
        }
        Ok(Amount::Sum(terms))
    }

    fn term(&mut self) -> Parsed<Amount> {
        let is_enclosed = self.accept(Token::Open)?;
        if !is_enclosed && !self.next_is_number()? {
            return Ok(Amount::Name(self.name("a variable or a truth constant")?));
        }
        let number = self.number()?;
        let is_factor = self.accept(Token::Word("*"))?;
        let term = if is_factor { Amount::Multiple(number, self.name("a variable")?) } else { Amount::Number(number) };
        if is_enclosed {
            if !is_factor {
                self.expect(Token::Word("*"))?;
            }
            self.expect(Token::Close)?;
        }
        Ok(term)
    }

    pub(super) fn fuzzy_number(&mut self) -> Parsed<FuzzyNumber> {
        if self.next_is_number()? {
            return Ok(FuzzyNumber::Points([self.number()?; 3]));
        }
        if !self.accept(Token::Open)? {
            return Ok(FuzzyNumber::Name(self.name("a fuzzy number")?));
        }
        let number = if self.next_is_number()? {
            let points = [self.number()?, self.number()?, self.number()?];
            if !points.is_sorted() {
                return Err(self.fault(format!("the points {points:?} of a fuzzy number are not in ascending order")));
            }
            FuzzyNumber::Points(points)
        } else {
            let operation = self.keyword("three numbers, f+, f-, f* or f/", Arithmetic::named)?;
            let operands = self.nested(|it| match operation {
                Arithmetic::Sum | Arithmetic::Product => it.one_or_more(Self::fuzzy_number),
                Arithmetic::Difference | Arithmetic::Quotient => Ok(vec![it.fuzzy_number()?, it.fuzzy_number()?]),
            })?;
            FuzzyNumber::Computed(operation, operands)
        };
        self.expect(Token::Close)?;
        Ok(number)
    }
}
