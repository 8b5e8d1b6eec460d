//! The tree as text that parses back.

use super::lexer::is_bare_word;
use super::tree::{
    Amount, Argument, Command, Concept, Constraint, FeatureType, FuzzyNumber, Operand, Statement, aggregation_keyword,
    shape_keyword,
};
use std::fmt::{self, Display, Formatter};

/// A name, in quotes if it needs them.
pub(crate) struct Word<'a>(pub &'a str);

impl Display for Word<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if is_bare_word(self.0) { f.write_str(self.0) } else { write!(f, "\"{}\"", self.0) }
    }
}

struct Joined<'a, T>(&'a [T], &'static str);

impl<T: Display> Display for Joined<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (at, item) in self.0.iter().enumerate() {
            f.write_str(if at == 0 { "" } else { self.1 })?;
            item.fmt(f)?;
        }
        Ok(())
    }
}

fn spaced<T>(items: &[T]) -> Joined<'_, T> {
    Joined(items, " ")
}

/// `(head first second …)`.
fn form(f: &mut Formatter<'_>, parts: &[&dyn Display]) -> fmt::Result {
    write!(f, "({})", spaced(parts))
}

impl Display for Concept {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Top => f.write_str("*top*"),
            Self::Bottom => f.write_str("*bottom*"),
            Self::Name(name) => Word(name).fmt(f),
            Self::Nominal(individual) => write!(f, "{{{}}}", Word(individual)),
            Self::Not(part) => form(f, &[&"not", part]),
            Self::And(norm, parts) => write!(f, "({}and {})", norm.keyword(), spaced(parts)),
            Self::Or(norm, parts) => write!(f, "({}or {})", norm.keyword(), spaced(parts)),
            Self::Implies(kind, parts) => form(f, &[&kind.keyword(), &parts[0], &parts[1]]),
            Self::Exists(role, part) => form(f, &[&"some", &Word(role), part]),
            Self::ForAll(role, part) => form(f, &[&"all", &Word(role), part]),
            Self::HasValue(role, individual) => form(f, &[&"b-some", &Word(role), &Word(individual)]),
            Self::HasSelf(role) => form(f, &[&"self", &Word(role)]),
            Self::Compare(sign, feature, operand) => form(f, &[&sign.keyword(), &Word(feature), operand]),
            Self::Modified(modifier, part) => form(f, &[&Word(modifier), part]),
            Self::Weighted(weight, part) => form(f, &[weight, part]),
            Self::Threshold(sign, amount, part) => write!(f, "([{} {amount}] {part})", sign.keyword()),
            Self::Aggregate(kind, weights, parts) if kind.weighs_each() => {
                write!(f, "({}", aggregation_keyword(*kind))?;
                for (weight, part) in weights.iter().zip(parts) {
                    write!(f, " ({weight} {part})")?;
                }
                f.write_str(")")
            }
            Self::Aggregate(kind, weights, parts) => {
                write!(f, "({} ({}) ({}))", aggregation_keyword(*kind), spaced(weights), spaced(parts))
            }
            Self::QuantifiedOwa(quantifier, parts) => form(f, &[&"q-owa", &Word(quantifier), &spaced(parts)]),
            Self::SigmaCount(it) => {
                let individuals: Vec<Word> = it.individuals.iter().map(|name| Word(name)).collect();
                let (role, function) = (Word(&it.role), Word(&it.function));
                write!(f, "(sigma-count {role} {} {{{}}} {function})", it.concept, spaced(&individuals))
            }
        }
    }
}

impl Display for Operand {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Word(word) => Word(word).fmt(f),
            Self::Quoted(text) => write!(f, "\"{text}\""),
            Self::Fuzzy(number) => number.fmt(f),
            Self::Sum(terms) => write!(f, "({})", Joined(terms, " + ")),
            Self::Difference(terms) => form(f, &[&terms[0], &"-", &terms[1]]),
            Self::Multiple(factor, operand) => form(f, &[factor, &"*", operand]),
        }
    }
}

impl Display for FuzzyNumber {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Points(points) => write!(f, "({})", Joined(points, ", ")),
            Self::Name(name) => Word(name).fmt(f),
            Self::Computed(operation, operands) => form(f, &[&operation.keyword(), &spaced(operands)]),
        }
    }
}

impl Display for Amount {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => Word(name).fmt(f),
            Self::Multiple(factor, name) => form(f, &[factor, &"*", &Word(name)]),
            Self::Sum(terms) => Joined(terms, " + ").fmt(f),
        }
    }
}

impl Display for Constraint {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Binary(variable) => form(f, &[&"binary", &Word(variable)]),
            Self::Free(variable) => form(f, &[&"free", &Word(variable)]),
            Self::Inequation(amount, sign, number) => form(f, &[amount, &sign.keyword(), number]),
        }
    }
}

impl Display for FeatureType {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean => f.write_str("*boolean*"),
            Self::Integer(low, high) => write!(f, "*integer* {low} {high}"),
            Self::Real(low, high) => write!(f, "*real* {low} {high}"),
            Self::Text => f.write_str("*string*"),
        }
    }
}

impl Display for Command {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "({}", self.keyword)?;
        for argument in &self.arguments {
            match argument {
                Argument::Name(_, name) => write!(f, " {}", Word(name))?,
                Argument::Concept(concept) => write!(f, " {concept}")?,
                Argument::Amount(amount) => write!(f, " {amount}")?,
                Argument::Fuzzy(number) => write!(f, " {number}")?,
            }
        }
        f.write_str(")")
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Logic(semantics) => form(f, &[&"define-fuzzy-logic", &semantics.keyword()]),
            Self::TruthConstant(name, degree) => form(f, &[&"define-truth-constant", &Word(name), degree]),
            Self::Modifier(name, modifier) => {
                let (shape, parameters) = (modifier.shape_name(), Joined(modifier.parameters(), ", "));
                write!(f, "(define-modifier {} {shape}-modifier({parameters}))", Word(name))
            }
            Self::Datatype { name, bounds: (low, high), function } => {
                let (shape, points) = (shape_keyword(function.shape()), Joined(function.parameters(), ", "));
                write!(f, "(define-fuzzy-concept {} {shape}({low}, {high}, {points}))", Word(name))
            }
            Self::ModifiedDatatype { name, modifier, base } => {
                write!(f, "(define-fuzzy-concept {} modified({}, {}))", Word(name), Word(modifier), Word(base))
            }
            Self::FuzzyNumber(name, number) => form(f, &[&"define-fuzzy-number", &Word(name), number]),
            Self::FuzzyNumberRange(low, high) => form(f, &[&"define-fuzzy-number-range", low, high]),
            Self::Feature(name, feature_type) => form(f, &[&"range", &Word(name), feature_type]),
            Self::Constraints(constraints) => form(f, &[&"constraints", &spaced(constraints)]),
            Self::Instance(individual, concept, degree) => form(f, &[&"instance", &Word(individual), concept, degree]),
            Self::Related { source, target, role, degree } => {
                form(f, &[&"related", &Word(source), &Word(target), &Word(role), degree])
            }
            Self::Inclusion(kind, sub, sup, degree) => form(f, &[&kind.keyword(), sub, sup, degree]),
            Self::Definition(name, concept) => form(f, &[&"define-concept", &Word(name), concept]),
            Self::PrimitiveDefinition(name, concept) => form(f, &[&"define-primitive-concept", &Word(name), concept]),
            Self::Equivalence(first, second) => form(f, &[&"equivalent-concepts", first, second]),
            Self::Disjoint(concepts) => form(f, &[&"disjoint", &spaced(concepts)]),
            Self::DisjointUnion(concepts) => form(f, &[&"disjoint-union", &spaced(concepts)]),
            Self::Domain(role, concept) => form(f, &[&"domain", &Word(role), concept]),
            Self::Range(role, concept) => form(f, &[&"range", &Word(role), concept]),
            Self::Characteristic(kind, role) => form(f, &[&kind.keyword(), &Word(role)]),
            Self::Inverse(first, second) => form(f, &[&"inverse", &Word(first), &Word(second)]),
            Self::RoleInclusion(sub, sup, degree) => form(f, &[&"implies-role", &Word(sub), &Word(sup), degree]),
            Self::Command(command) => command.fmt(f),
            Self::Concept(concept) => concept.fmt(f),
        }
    }
}
