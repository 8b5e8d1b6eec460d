//! A formula in the integers of one ontology.

use crate::abox::{ConceptKind, Elements, Ontology};
use crate::concept::{Datatypes, Formula, Reading, RolePath};
use crate::degree::Degree;
use crate::interpretation::{Element, Role, Step};
use crate::owl::DataRange;
use std::cell::{Cell, OnceCell};

pub(super) enum Expression {
    Constant(Degree),
    /// The labels are the successors. Each concept that counts has the degree to which it is in the filler.
    Labels(Quantifier, Vec<Option<Degree>>),
    Elements(Vec<Element>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    Implies(Box<Expression>, Box<Expression>),
    /// The Baaz operator.
    Delta(Box<Expression>),
    Quantified(Quantifier, Path, Box<Expression>),
}

pub(super) enum Path {
    Step(Step),
    Universal,
    Union(Vec<Path>),
    Sequence(Vec<Path>),
    Star(Box<Path>),
    Test(Box<Expression>),
}

impl Path {
    fn reversed(self) -> Self {
        match self {
            Self::Step(step) => Self::Step(step.reversed()),
            Self::Union(paths) => Self::Union(paths.into_iter().map(Self::reversed).collect()),
            Self::Sequence(paths) => Self::Sequence(paths.into_iter().rev().map(Self::reversed).collect()),
            Self::Star(path) => Self::Star(Box::new(path.reversed())),
            Self::Universal | Self::Test(_) => self,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quantifier {
    Some,
    Only,
}

impl Quantifier {
    /// Its value where there is no successor.
    pub fn vacuous(self) -> Degree {
        if self == Self::Some { Degree::ZERO } else { Degree::ONE }
    }

    /// Takes in a successor that is linked to degree `link` and has the degree `filler`.
    pub fn include(self, so_far: &mut Degree, link: Degree, filler: Degree) {
        *so_far =
            if self == Self::Some { (*so_far).max(link.min(filler)) } else { (*so_far).min(link.implies(filler)) };
    }
}

pub(super) struct Binder<'a> {
    ontology: &'a Ontology,
    elements: &'a Elements,
    round: Option<u8>,
    datatypes: OnceCell<Datatypes<'a>>,
    /// How many values could not be placed in a range.
    pub undecided: Cell<usize>,
}

impl<'a> Binder<'a> {
    pub fn new(ontology: &'a Ontology, elements: &'a Elements, round: Option<u8>) -> Self {
        Self { ontology, elements, round, datatypes: OnceCell::new(), undecided: Cell::new(0) }
    }

    pub fn concept(&self, formula: &Formula) -> Expression {
        let boxed = |formula| Box::new(self.concept(formula));
        let each = |parts: &[Formula]| parts.iter().map(|part| self.concept(part)).collect();
        match formula {
            Formula::Constant(degree) => Expression::Constant(*degree),
            Formula::Class(key) | Formula::Complex(key) => {
                let Some(concept) = self.ontology.concepts().find(key) else {
                    return Expression::Constant(Degree::ZERO);
                };
                let mut degrees = vec![None; usize::from(concept) + 1];
                degrees[concept] = Some(Degree::ONE);
                Expression::Labels(Quantifier::Some, degrees)
            }
            Formula::Nominal(names) => {
                let members = names.iter().filter_map(|name| self.ontology.find_individual(name));
                Expression::Elements(members.map(|member| self.elements.of(member)).collect())
            }
            Formula::Untyped(property, value) => {
                self.values(Quantifier::Some, property, &Formula::untyped_range(value))
            }
            Formula::SomeValue(property, range) => self.values(Quantifier::Some, property, range),
            Formula::OnlyValues(property, range) => self.values(Quantifier::Only, property, range),
            Formula::And(parts) => Expression::And(each(parts)),
            Formula::Or(parts) => Expression::Or(each(parts)),
            Formula::Implies(premise, conclusion) => Expression::Implies(boxed(premise), boxed(conclusion)),
            Formula::Not(operand) => Expression::Implies(boxed(operand), Box::new(Expression::Constant(Degree::ZERO))),
            Formula::Delta(operand) => Expression::Delta(boxed(operand)),
            Formula::Some(path, filler) => Expression::Quantified(Quantifier::Some, self.path(path), boxed(filler)),
            Formula::Only(path, filler) => Expression::Quantified(Quantifier::Only, self.path(path), boxed(filler)),
        }
    }

    fn path(&self, path: &RolePath) -> Path {
        let each = |paths: &[RolePath]| paths.iter().map(|path| self.path(path)).collect();
        match path {
            RolePath::Role(iri) => match self.ontology.roles().find(iri) {
                Some(role) => Path::Step(Step::along(Role(role))),
                None => Path::Union(Vec::new()),
            },
            RolePath::Universal => Path::Universal,
            RolePath::Inverse(path) => self.path(path).reversed(),
            RolePath::Union(paths) => Path::Union(each(paths)),
            RolePath::Sequence(paths) => Path::Sequence(each(paths)),
            RolePath::Star(path) => Path::Star(Box::new(self.path(path))),
            RolePath::Test(condition) => Path::Test(Box::new(self.concept(condition))),
        }
    }

    fn values(&self, quantifier: Quantifier, property: &str, range: &DataRange) -> Expression {
        let datatypes = self.datatypes.get_or_init(|| Datatypes::of(self.ontology, self.round));
        let mut degrees = vec![None; self.ontology.concepts().len()];
        for (concept, kind) in self.ontology.concepts().iter() {
            if let ConceptKind::Value(own, value) = kind
                && **own == *property
            {
                let degree = datatypes.degree(range, value, Reading::Query);
                self.undecided.update(|count| count + usize::from(degree.is_none()));
                degrees[concept] = Some(degree.unwrap_or(Degree::ZERO));
            }
        }
        Expression::Labels(quantifier, degrees)
    }
}
