//! The syntax tree of fuzzyDL.

use crate::owl::definition::{Aggregation, Membership, Modifier, Shape};

/// An enum whose variants are spelled by keywords.
macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $keyword:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum $name { $($variant,)+ }

        impl $name {
            pub fn keyword(self) -> &'static str {
                match self { $(Self::$variant => $keyword,)+ }
            }

            pub fn named(word: &str) -> Option<Self> {
                [$(Self::$variant,)+].into_iter().find(|it| it.keyword().eq_ignore_ascii_case(word))
            }
        }
    };
}

keywords! {
    /// The logics that the reasoner has.
    Semantics { Lukasiewicz = "lukasiewicz", Zadeh = "zadeh", Classical = "classical", }
}

keywords! {
    /// What stands before `and` or `or`.
    Norm { OfLogic = "", Goedel = "g-", Lukasiewicz = "l-", }
}

keywords! {
    Implication {
        OfLogic = "implies",
        Goedel = "g-implies",
        Lukasiewicz = "l-implies",
        KleeneDienes = "kd-implies",
        Zadeh = "z-implies",
    }
}

keywords! {
    Sign { AtLeast = ">=", AtMost = "<=", Equal = "=", }
}

keywords! {
    Arithmetic { Sum = "f+", Difference = "f-", Product = "f*", Quotient = "f/", }
}

keywords! {
    Characteristic {
        Functional = "functional",
        InverseFunctional = "inverse-functional",
        Reflexive = "reflexive",
        Symmetric = "symmetric",
        Transitive = "transitive",
        Similarity = "define-fuzzy-similarity",
        Equivalence = "define-fuzzy-equivalence",
    }
}

pub(super) fn aggregation_keyword(kind: Aggregation) -> &'static str {
    match kind {
        Aggregation::WeightedSum => "w-sum",
        Aggregation::WeightedSumZero => "w-sum-zero",
        Aggregation::WeightedMaximum => "w-max",
        Aggregation::WeightedMinimum => "w-min",
        Aggregation::Owa => "owa",
        Aggregation::Choquet => "choquet",
        Aggregation::Sugeno => "sugeno",
        Aggregation::QuasiSugeno => "q-sugeno",
    }
}

pub(super) fn shape_keyword(shape: Shape) -> &'static str {
    match shape {
        Shape::LeftShoulder => "left-shoulder",
        Shape::RightShoulder => "right-shoulder",
        other => other.name(),
    }
}

/// What a name stands for, as far as its place tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NameSort {
    Individual,
    /// A class, a fuzzy datatype or a fuzzy number.
    Concept,
    /// A role or a feature.
    Role,
    Modifier,
    /// A variable or a truth constant.
    Variable,
}

/// The rough-set approximations are parsed into the quantifiers that they abbreviate.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Concept {
    Top,
    Bottom,
    Name(String),
    Nominal(String),
    Not(Box<Concept>),
    And(Norm, Vec<Concept>),
    Or(Norm, Vec<Concept>),
    /// The premise and the conclusion.
    Implies(Implication, Box<[Concept; 2]>),
    Exists(String, Box<Concept>),
    ForAll(String, Box<Concept>),
    /// A role and an individual.
    HasValue(String, String),
    HasSelf(String),
    Compare(Sign, String, Operand),
    Modified(String, Box<Concept>),
    Weighted(f64, Box<Concept>),
    Threshold(Sign, Amount, Box<Concept>),
    Aggregate(Aggregation, Vec<f64>, Vec<Concept>),
    QuantifiedOwa(String, Vec<Concept>),
    SigmaCount(Box<SigmaCount>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SigmaCount {
    pub role: String,
    pub concept: Concept,
    /// Without any, all individuals count.
    pub individuals: Vec<String>,
    pub function: String,
}

/// What a feature is compared with.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Operand {
    Number(f64),
    /// A string, a truth value, a fuzzy number, a variable or a feature.
    Word(String),
    Quoted(String),
    Fuzzy(FuzzyNumber),
    Sum(Vec<Operand>),
    Difference(Box<[Operand; 2]>),
    Multiple(f64, Box<Operand>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum FuzzyNumber {
    Points([f64; 3]),
    Name(String),
    Computed(Arithmetic, Vec<FuzzyNumber>),
}

/// A degree, or a side of a constraint.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Amount {
    Number(f64),
    Name(String),
    Multiple(f64, String),
    Sum(Vec<Amount>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Constraint {
    Binary(String),
    Free(String),
    Inequation(Amount, Sign, f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FeatureType {
    Boolean,
    Integer(f64, f64),
    Real(f64, f64),
    Text,
}

/// A query, a `show-` statement or a `crisp-` declaration.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Command {
    pub keyword: &'static str,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Argument {
    Name(NameSort, String),
    Concept(Concept),
    Amount(Amount),
    Fuzzy(FuzzyNumber),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Statement {
    Logic(Semantics),
    TruthConstant(String, f64),
    Modifier(String, Modifier),
    Datatype {
        name: String,
        bounds: (f64, f64),
        function: Membership,
    },
    ModifiedDatatype {
        name: String,
        modifier: String,
        base: String,
    },
    FuzzyNumber(String, FuzzyNumber),
    FuzzyNumberRange(f64, f64),
    Feature(String, FeatureType),
    Constraints(Vec<Constraint>),
    Instance(String, Concept, Amount),
    Related {
        source: String,
        target: String,
        role: String,
        degree: Amount,
    },
    Inclusion(Implication, Concept, Concept, Amount),
    Definition(String, Concept),
    PrimitiveDefinition(String, Concept),
    Equivalence(Concept, Concept),
    Disjoint(Vec<Concept>),
    DisjointUnion(Vec<Concept>),
    Domain(String, Concept),
    Range(String, Concept),
    Characteristic(Characteristic, String),
    Inverse(String, String),
    RoleInclusion(String, String, f64),
    Command(Command),
    /// The reasoner reads a concept that stands alone, and does nothing with it.
    Concept(Concept),
}
