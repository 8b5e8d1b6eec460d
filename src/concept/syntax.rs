//! The text of a query as a tree, before its names are looked up.
//!
//! Concepts and roles share one grammar, since a parenthesis can open either. From loosest to
//! tightest: `implies`, `or`, `and`, then `not`, `delta`, `some`, `only` and `value`, then `|`,
//! `/`, `inverse`, and last `*` and `?`.

use crate::error::{Fault, excerpt};
use crate::limits;
use horned_owl::vocab::Facet;

/// A sign comes before those that it starts with.
pub(super) const FACETS: [(&str, Facet); 9] = [
    (">=", Facet::MinInclusive),
    (">", Facet::MinExclusive),
    ("<=", Facet::MaxInclusive),
    ("<", Facet::MaxExclusive),
    ("length", Facet::Length),
    ("minLength", Facet::MinLength),
    ("maxLength", Facet::MaxLength),
    ("pattern", Facet::Pattern),
    ("langRange", Facet::LangRange),
];

const KEYWORDS: [&str; 10] = ["and", "or", "implies", "not", "delta", "some", "only", "value", "inverse", "universal"];

pub(super) struct Syntax {
    pub offset: usize,
    pub form: Form,
}

#[derive(Clone)]
pub(super) enum Name {
    /// It may also be a number.
    Bare(String),
    /// In single quotes.
    Quoted(String),
    /// In angle brackets. It need not be in the ontology.
    Iri(String),
}

pub(super) enum Value {
    Number(String),
    Text { text: String, language: Option<String>, datatype: Option<Name> },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Implies,
    Or,
    And,
    Not,
    Delta,
    Some,
    Only,
    Union,
    Sequence,
    Inverse,
    Star,
    Test,
}

pub(super) enum Form {
    Name(Name),
    /// An asserted class expression, by its text.
    Complex(String),
    Nominal(Vec<(usize, Name)>),
    Universal,
    HasValue(Box<Syntax>, Value),
    /// Of a datatype, or of any.
    Facets(Option<Name>, Vec<(Facet, Value)>),
    Values(Vec<Value>),
    Apply(Operator, Vec<Syntax>),
}

/// A name as a query has to spell it.
pub(crate) fn spelled(name: &str) -> String {
    let is_bare = name.chars().all(is_name_character)
        && !KEYWORDS.contains(&name)
        && name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    if is_bare { name.to_owned() } else { quoted(name, '\'') }
}

pub(crate) fn quoted(text: &str, quote: char) -> String {
    let escaped =
        text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}")).replace('\n', "\\n").replace('\r', "\\r");
    format!("{quote}{escaped}{quote}")
}

pub(crate) fn bracketed(iri: &str) -> String {
    format!("<{}", &quoted(iri, '>')[1..])
}

/// Whether a text starts with a comparison, rather than with an IRI.
fn is_comparison(text: &str) -> bool {
    let is_bound = |c: char| c.is_whitespace() || c.is_ascii_digit() || "=+-.\"".contains(c);
    text.starts_with('>') || text.strip_prefix('<').is_some_and(|rest| rest.starts_with(is_bound))
}

/// Whether a text starts with facets or values in square brackets. Otherwise those are part of a name.
fn is_restriction(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('[').map(str::trim_start) else { return false };
    let is_next = |word: &str| inside.strip_prefix(word).is_some_and(|rest| rest.starts_with([' ', '"']));
    is_comparison(inside) || is_next("value") || FACETS.iter().any(|(word, _)| is_next(word))
}

fn is_name_character(c: char) -> bool {
    !c.is_whitespace() && !"(){}|/*?<>\"'`,^".contains(c)
}

pub(super) fn parse(text: &str) -> Result<Syntax, Fault> {
    let mut parser = Parser { text, rest: text.trim_start(), depth: 0, is_in_brackets: false };
    let syntax = parser.implication()?;
    if parser.rest.is_empty() { Ok(syntax) } else { Err(parser.unexpected("an operator or the end")) }
}

struct Parser<'a> {
    text: &'a str,
    /// Never starts with white space.
    rest: &'a str,
    depth: usize,
    /// A square bracket then ends a word.
    is_in_brackets: bool,
}

type Parsed = Result<Syntax, Fault>;

fn apply(operator: Operator, offset: usize, operands: Vec<Syntax>) -> Syntax {
    Syntax { offset, form: Form::Apply(operator, operands) }
}

impl<'a> Parser<'a> {
    fn implication(&mut self) -> Parsed {
        let premise = self.list("or", Operator::Or, |it| it.list("and", Operator::And, Self::unary))?;
        if !self.eat("implies") {
            return Ok(premise);
        }
        Ok(apply(Operator::Implies, premise.offset, vec![premise, self.deeper(Self::implication)?]))
    }

    fn list(&mut self, separator: &str, operator: Operator, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut operands = vec![operand(self)?];
        while self.eat(separator) {
            operands.push(operand(self)?);
        }
        Ok(if operands.len() == 1 { operands.remove(0) } else { apply(operator, operands[0].offset, operands) })
    }

    fn unary(&mut self) -> Parsed {
        let offset = self.offset();
        if let Some(operator) = self.one_of(&[("not", Operator::Not), ("delta", Operator::Delta)]) {
            return Ok(apply(operator, offset, vec![self.deeper(Self::unary)?]));
        }
        let role = self.list("|", Operator::Union, |it| it.list("/", Operator::Sequence, Self::inverse))?;
        if self.eat("value") {
            return Ok(Syntax { offset, form: Form::HasValue(Box::new(role), self.value()?) });
        }
        match self.one_of(&[("some", Operator::Some), ("only", Operator::Only)]) {
            Some(quantifier) => Ok(apply(quantifier, offset, vec![role, self.deeper(Self::unary)?])),
            None => Ok(role),
        }
    }

    fn inverse(&mut self) -> Parsed {
        let offset = self.offset();
        if self.eat("inverse") {
            return Ok(apply(Operator::Inverse, offset, vec![self.deeper(Self::inverse)?]));
        }
        let mut syntax = self.atom()?;
        // More than `C?*` says nothing new, and would make the tree as deep as the text is long.
        for operator in [("?", Operator::Test), ("*", Operator::Star)] {
            if self.one_of(&[operator]).is_some() {
                syntax = apply(operator.1, offset, vec![syntax]);
            }
        }
        Ok(syntax)
    }

    fn atom(&mut self) -> Parsed {
        let offset = self.offset();
        let form = if self.eat("(") {
            let inner = self.deeper(Self::implication)?;
            return self.expect(")").map(|()| inner);
        } else if self.eat("{") {
            let mut members = vec![(self.offset(), self.name("an individual")?)];
            while self.eat(",") {
                members.push((self.offset(), self.name("an individual")?));
            }
            self.expect("}").map(|()| Form::Nominal(members))?
        } else if self.eat("universal") {
            Form::Universal
        } else if self.rest.starts_with('`') {
            Form::Complex(self.delimited('`')?)
        } else if is_comparison(self.rest) {
            Form::Facets(None, vec![self.facet()?])
        } else if is_restriction(self.rest) {
            self.restriction(None)?
        } else {
            let name = self.name("a name, a number or a parenthesis")?;
            if is_restriction(self.rest) { self.restriction(Some(name))? } else { Form::Name(name) }
        };
        Ok(Syntax { offset, form })
    }

    fn restriction(&mut self, base: Option<Name>) -> Result<Form, Fault> {
        self.expect("[")?;
        self.is_in_brackets = true;
        let (mut facets, mut values) = (Vec::new(), Vec::new());
        loop {
            if base.is_none() && facets.is_empty() && self.eat("value") {
                values.push(self.value()?);
            } else if values.is_empty() {
                facets.push(self.facet()?);
            } else {
                return Err(self.unexpected("\"value\""));
            }
            if !self.eat(",") {
                break;
            }
        }
        self.is_in_brackets = false;
        self.expect("]")?;
        Ok(if values.is_empty() { Form::Facets(base, facets) } else { Form::Values(values) })
    }

    fn facet(&mut self) -> Result<(Facet, Value), Fault> {
        let facet = FACETS.into_iter().find(|(sign, _)| self.eat(sign));
        let (_, facet) = facet.ok_or_else(|| self.unexpected("a facet such as \">=\""))?;
        Ok((facet, self.value()?))
    }

    fn name(&mut self, expected: &str) -> Result<Name, Fault> {
        if self.rest.starts_with('\'') {
            return self.delimited('\'').map(Name::Quoted);
        }
        if self.rest.starts_with('<') {
            return self.delimited('>').map(Name::Iri);
        }
        let word = self.word();
        if word.is_empty() || KEYWORDS.contains(&word) {
            return Err(self.unexpected(expected));
        }
        self.advance(word.len());
        Ok(Name::Bare(word.to_owned()))
    }

    fn value(&mut self) -> Result<Value, Fault> {
        let word = self.word();
        if word.parse::<f64>().is_ok() || ["true", "false"].contains(&word) {
            self.advance(word.len());
            return Ok(Value::Number(word.to_owned()));
        }
        if !self.rest.starts_with('"') {
            return Err(self.unexpected("a number or a text in double quotes"));
        }
        let text = self.delimited('"')?;
        let language = self.word().strip_prefix('@').map(str::to_owned);
        self.advance(language.as_ref().map_or(0, |tag| tag.len() + 1));
        let datatype = self.eat("^^").then(|| self.name("a datatype")).transpose()?;
        Ok(Value::Text { text, language, datatype })
    }

    /// What stands between the next character and `closing`, with backslash escapes.
    fn delimited(&mut self, closing: char) -> Result<String, Fault> {
        let mut inside = String::new();
        let mut characters = self.rest.char_indices().skip(1);
        while let Some((at, character)) = characters.next() {
            match character {
                _ if character == closing => {
                    self.advance(at + 1);
                    return Ok(inside);
                }
                '\\' => inside.extend(characters.next().map(|(_, escaped)| match escaped {
                    'n' => '\n',
                    'r' => '\r',
                    other => other,
                })),
                _ => inside.push(character),
            }
        }
        Err(Fault::new(self.offset(), format!("the closing {closing} is missing")))
    }

    /// The bare name or keyword that comes next. An IRI with `://` runs on over its slashes.
    fn word(&self) -> &'a str {
        let until = |from: usize, ends: fn(char) -> bool| {
            self.rest[from..].find(ends).map_or(self.rest.len(), |length| from + length)
        };
        let end = until(0, |c| !is_name_character(c));
        let is_iri = self.rest[..end].ends_with(':') && self.rest[end..].starts_with("//");
        let word = &self.rest[..if is_iri { until(end, |c| !is_name_character(c) && c != '/') } else { end }];
        let ends = |&(at, c): &(usize, char)| {
            (c == ']' && self.is_in_brackets) || (c == '[' && is_restriction(&self.rest[at..]))
        };
        word.char_indices().find(ends).map_or(word, |(at, _)| &word[..at])
    }

    fn deeper(&mut self, parse: fn(&mut Self) -> Parsed) -> Parsed {
        self.depth += 1;
        limits::check_nesting(self.depth).map_err(|cause| Fault::new(self.offset(), cause))?;
        parse(self).inspect(|_| self.depth -= 1)
    }

    fn one_of(&mut self, operators: &[(&str, Operator)]) -> Option<Operator> {
        operators.iter().find(|(token, _)| self.eat(token)).map(|&(_, operator)| operator)
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest.starts_with(token) && (!KEYWORDS.contains(&token) || self.word() == token);
        if is_next {
            self.advance(token.len());
        }
        is_next
    }

    fn expect(&mut self, token: &str) -> Result<(), Fault> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("\"{token}\""))) }
    }

    fn advance(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_start();
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn unexpected(&self, expected: &str) -> Fault {
        let found =
            self.rest.split_whitespace().next().map_or("the end".to_owned(), |next| format!("{:?}", excerpt(next, 30)));
        Fault::new(self.offset(), format!("expected {expected}, found {found}"))
    }
}
