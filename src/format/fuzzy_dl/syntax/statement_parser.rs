//! Parsing statements.

use super::concept_parser::Head;
use super::lexer::Token;
use super::parser::{Parsed, Parser};
use super::tree::{
    Argument, Characteristic, Command, Constraint, FeatureType, Implication, NameSort, Semantics, Statement,
    shape_keyword,
};
use crate::error::Fault;
use crate::owl::definition::{Membership, Modifier, Shape};

type Rest = fn(&mut Parser) -> Parsed<Statement>;

/// Each keyword with what parses the rest of its statement.
const STATEMENTS: [(&str, Rest); 20] = [
    ("instance", |it| Ok(Statement::Instance(it.name("an individual")?, it.concept()?, it.degree()?))),
    ("related", |it| {
        let (source, target) = (it.name("an individual")?, it.name("an individual")?);
        Ok(Statement::Related { source, target, role: it.name("a role")?, degree: it.degree()? })
    }),
    ("define-fuzzy-logic", |it| it.keyword("lukasiewicz, zadeh or classical", Semantics::named).map(Statement::Logic)),
    ("define-truth-constant", |it| Ok(Statement::TruthConstant(it.name("a constant")?, it.fraction("degree")?))),
    ("define-modifier", |it| it.modifier()),
    ("define-fuzzy-concept", |it| it.datatype()),
    ("define-fuzzy-number", |it| Ok(Statement::FuzzyNumber(it.name("a fuzzy number")?, it.fuzzy_number()?))),
    ("define-fuzzy-number-range", |it| it.bounds().map(|(low, high)| Statement::FuzzyNumberRange(low, high))),
    ("define-concept", |it| Ok(Statement::Definition(it.name("a concept")?, it.concept()?))),
    ("define-primitive-concept", |it| Ok(Statement::PrimitiveDefinition(it.name("a concept")?, it.concept()?))),
    ("equivalent-concepts", |it| Ok(Statement::Equivalence(it.concept()?, it.concept()?))),
    ("disjoint", |it| it.all(Parser::concept).map(Statement::Disjoint)),
    ("disjoint-union", |it| it.all(Parser::concept).map(Statement::DisjointUnion)),
    ("domain", |it| Ok(Statement::Domain(it.name("a role")?, it.concept()?))),
    ("range", |it| it.range()),
    ("inverse", |it| Ok(Statement::Inverse(it.name("a role")?, it.name("a role")?))),
    ("implies-role", |it| {
        let (sub, sup) = (it.name("a role")?, it.name("a role")?);
        let has_degree = matches!(it.peek()?, Token::Number(_) | Token::Quoted(_));
        Ok(Statement::RoleInclusion(sub, sup, if has_degree { it.fraction("degree")? } else { 1.0 }))
    }),
    ("constraints", |it| it.all(Parser::constraint).map(Statement::Constraints)),
    // Older files have these two outside `constraints`.
    ("binary", |it| Ok(Statement::Constraints(vec![Constraint::Binary(it.name("a variable")?)]))),
    ("free", |it| Ok(Statement::Constraints(vec![Constraint::Free(it.name("a variable")?)]))),
];

#[derive(Clone, Copy)]
enum Parameter {
    Individual,
    Role,
    Variable,
    Concept,
    Sum,
    Fuzzy,
}

/// What may follow the parameters that a command needs.
#[derive(Clone, Copy)]
enum More {
    Nothing,
    One(Parameter),
    Many(Parameter),
}

const COMMANDS: [(&str, &[Parameter], More); 33] = {
    use More::*;
    use Parameter::*;
    [
        ("sat?", &[], Nothing),
        ("min-instance?", &[Individual, Concept], Nothing),
        ("max-instance?", &[Individual, Concept], Nothing),
        ("all-instances?", &[Concept], Nothing),
        ("min-related?", &[Individual, Individual, Role], Nothing),
        ("max-related?", &[Individual, Individual, Role], Nothing),
        ("min-subs?", &[Concept, Concept], Nothing),
        ("max-subs?", &[Concept, Concept], Nothing),
        ("min-g-subs?", &[Concept, Concept], Nothing),
        ("max-g-subs?", &[Concept, Concept], Nothing),
        ("min-l-subs?", &[Concept, Concept], Nothing),
        ("max-l-subs?", &[Concept, Concept], Nothing),
        ("min-kd-subs?", &[Concept, Concept], Nothing),
        ("max-kd-subs?", &[Concept, Concept], Nothing),
        ("min-sat?", &[Concept], One(Individual)),
        ("max-sat?", &[Concept], One(Individual)),
        ("min-var?", &[Sum], Nothing),
        ("max-var?", &[Sum], Nothing),
        ("defuzzify-lom?", &[Concept, Individual, Role], Nothing),
        ("defuzzify-som?", &[Concept, Individual, Role], Nothing),
        ("defuzzify-mom?", &[Concept, Individual, Role], Nothing),
        ("bnp?", &[Fuzzy], Nothing),
        ("show-concrete-fillers", &[], Many(Role)),
        ("show-concrete-fillers-for", &[Individual], Many(Role)),
        ("show-concrete-instance-for", &[Individual, Role], Many(Concept)),
        ("show-abstract-fillers", &[], Many(Role)),
        ("show-abstract-fillers-for", &[Individual], Many(Role)),
        ("show-concepts", &[], Many(Individual)),
        ("show-instances", &[], Many(Concept)),
        ("show-variables", &[], Many(Variable)),
        ("show-language", &[], Nothing),
        ("crisp-concept", &[], Many(Concept)),
        ("crisp-role", &[], Many(Role)),
    ]
};

fn listed_keywords() -> impl Iterator<Item = &'static str> {
    STATEMENTS.iter().map(|it| it.0).chain(COMMANDS.iter().map(|it| it.0))
}

pub(crate) fn is_statement_keyword(word: &str) -> bool {
    listed_keywords().any(|keyword| keyword.eq_ignore_ascii_case(word))
        || Implication::named(word).is_some()
        || Characteristic::named(word).is_some()
}

impl Parser<'_> {
    pub fn statement(&mut self) -> Parsed<Statement> {
        let before = self.lexer;
        let first = self.next()?;
        if first != Token::Open {
            return Err(self.unexpected("a statement, which starts with \"(\"", first));
        }
        let start = self.lexer.start();
        let statement = match self.next()? {
            Token::Word(word) if is_statement_keyword(word) => self.after_keyword(word),
            Token::Word(word) if Head::named(word).is_none() => return Err(self.unknown_statement(word)),
            Token::Word(_) | Token::Number(_) | Token::Mark('[') => {
                self.lexer = before;
                return self.concept().map(Statement::Concept);
            }
            other => Err(self.unexpected("the keyword of a statement", other)),
        }?;
        match self.next()? {
            Token::Close => Ok(statement),
            Token::Open | Token::End => Err(Fault::new(start, "the \")\" that ends this statement is missing")),
            other => Err(self.unexpected("\")\"", other)),
        }
    }

    fn unknown_statement(&self, word: &str) -> Fault {
        let lower = word.to_ascii_lowercase();
        let is_near = |keyword: &&str| word.len() < 40 && strsim::damerau_levenshtein(keyword, &lower) <= 2;
        let others = ["implies", "functional", "transitive", "symmetric", "reflexive", "inverse-functional"];
        let near = listed_keywords().chain(others).filter(is_near);
        let hint = near.min_by_key(|keyword| strsim::damerau_levenshtein(keyword, &lower));
        let hint = hint.map(|keyword| format!("; did you mean {keyword}?")).unwrap_or_default();
        self.fault(format!("{} is no statement of fuzzyDL{hint}", Token::Word(word)))
    }

    fn after_keyword(&mut self, word: &str) -> Parsed<Statement> {
        if let Some((_, rest)) = STATEMENTS.iter().find(|it| it.0.eq_ignore_ascii_case(word)) {
            return rest(self);
        }
        if let Some(kind) = Implication::named(word) {
            return Ok(Statement::Inclusion(kind, self.concept()?, self.concept()?, self.degree()?));
        }
        if let Some(kind) = Characteristic::named(word) {
            return Ok(Statement::Characteristic(kind, self.name("a role")?));
        }
        let Some(&(keyword, parameters, more)) = COMMANDS.iter().find(|it| it.0.eq_ignore_ascii_case(word)) else {
            return Err(self.unknown_statement(word));
        };
        let mut arguments = parameters.iter().map(|&it| self.argument(it)).collect::<Parsed<Vec<_>>>()?;
        match more {
            More::One(parameter) if self.peek()? != Token::Close => arguments.push(self.argument(parameter)?),
            More::Many(parameter) => arguments.append(&mut self.all(|it| it.argument(parameter))?),
            _ => {}
        }
        Ok(Statement::Command(Command { keyword, arguments }))
    }

    fn argument(&mut self, parameter: Parameter) -> Parsed<Argument> {
        Ok(match parameter {
            Parameter::Individual => Argument::Name(NameSort::Individual, self.name("an individual")?),
            Parameter::Role => Argument::Name(NameSort::Role, self.name("a role")?),
            Parameter::Variable => Argument::Name(NameSort::Variable, self.name("a variable")?),
            Parameter::Concept => Argument::Concept(self.concept()?),
            Parameter::Sum => Argument::Amount(self.amount()?),
            Parameter::Fuzzy => Argument::Fuzzy(self.fuzzy_number()?),
        })
    }

    fn bounds(&mut self) -> Parsed<(f64, f64)> {
        let (low, high) = (self.number()?, self.number()?);
        if low > high {
            return Err(self.fault(format!("the upper bound {high} is below the lower bound {low}")));
        }
        Ok((low, high))
    }

    fn range(&mut self) -> Parsed<Statement> {
        let (role, next) = (self.name("a role")?, self.peek()?);
        if !["*integer*", "*real*", "*string*", "*boolean*"].iter().any(|keyword| next.is(keyword)) {
            return Ok(Statement::Range(role, self.concept()?));
        }
        self.next()?;
        let feature_type = if next.is("*string*") {
            FeatureType::Text
        } else if next.is("*boolean*") {
            FeatureType::Boolean
        } else {
            let (low, high) = self.bounds()?;
            if next.is("*real*") {
                FeatureType::Real(low, high)
            } else {
                FeatureType::Integer(low.trunc(), high.trunc())
            }
        };
        Ok(Statement::Feature(role, feature_type))
    }

    fn modifier(&mut self) -> Parsed<Statement> {
        let name = self.name("a modifier")?;
        let shape = self.keyword("linear-modifier or triangular-modifier", |word| {
            ["linear", "triangular"].into_iter().find(|shape| word.eq_ignore_ascii_case(&format!("{shape}-modifier")))
        })?;
        let start = self.lexer.start();
        let modifier = Modifier::new(shape, &self.list(Self::number)?).map_err(|cause| Fault::new(start, cause))?;
        Ok(Statement::Modifier(name, modifier))
    }

    fn datatype(&mut self) -> Parsed<Statement> {
        let name = self.name("a fuzzy concept")?;
        if self.peek()?.is("modified") {
            self.next()?;
            self.expect(Token::Open)?;
            let (modifier, base) = (self.name("a modifier")?, self.name("a fuzzy concept")?);
            self.expect(Token::Close)?;
            return Ok(Statement::ModifiedDatatype { name, modifier, base });
        }
        let shapes = "crisp, left-shoulder, right-shoulder, triangular, trapezoidal, linear or modified";
        let named = |word: &str| Shape::ALL.into_iter().find(|&shape| shape_keyword(shape).eq_ignore_ascii_case(word));
        let shape = self.keyword(shapes, named)?;
        let start = self.lexer.start();
        let faulty = |cause: String| Fault::new(start, format!("in the fuzzy concept {}, {cause}", Token::Word(&name)));
        let numbers = self.list(Self::number)?;
        let [low, high, ref points @ ..] = numbers[..] else { return Err(faulty("the two bounds are missing".into())) };
        let function = Membership::new(shape, points.to_vec())
            .map_err(|cause| faulty(format!("after the two bounds, {cause}")))?;
        if let Some(point) = function.values().iter().find(|point| !(low..=high).contains(point)) {
            return Err(faulty(format!("the point {point} is outside the bounds {low} and {high}")));
        }
        Ok(Statement::Datatype { name, bounds: (low, high), function })
    }

    fn constraint(&mut self) -> Parsed<Constraint> {
        self.expect(Token::Open)?;
        let first = self.peek()?;
        let constraint = if first.is("binary") || first.is("free") {
            self.next()?;
            let variable = self.name("a variable")?;
            if first.is("free") { Constraint::Free(variable) } else { Constraint::Binary(variable) }
        } else {
            Constraint::Inequation(self.amount()?, self.sign()?, self.number()?)
        };
        self.expect(Token::Close)?;
        Ok(constraint)
    }
}
