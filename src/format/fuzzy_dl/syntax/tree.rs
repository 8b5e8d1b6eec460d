//! The syntax tree of fuzzyDL.

use super::lexer::Token;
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

/// Sees, and may replace, each name.
type Visitor<'v> = dyn FnMut(NameSort, &mut String) + 'v;

impl Concept {
    /// The concepts directly inside.
    pub fn parts(&self) -> &[Concept] {
        use Concept::*;
        match self {
            Top | Bottom | Name(_) | Nominal(_) | HasValue(..) | HasSelf(_) | Compare(..) => &[],
            Not(part) | Exists(_, part) | ForAll(_, part) => std::slice::from_ref(part),
            Modified(_, part) | Weighted(_, part) | Threshold(_, _, part) => std::slice::from_ref(part),
            And(_, parts) | Or(_, parts) | Aggregate(_, _, parts) | QuantifiedOwa(_, parts) => parts,
            Implies(_, parts) => &parts[..],
            SigmaCount(count) => std::slice::from_ref(&count.concept),
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Concept] {
        use Concept::*;
        match self {
            Top | Bottom | Name(_) | Nominal(_) | HasValue(..) | HasSelf(_) | Compare(..) => &mut [],
            Not(part) | Exists(_, part) | ForAll(_, part) => std::slice::from_mut(part),
            Modified(_, part) | Weighted(_, part) | Threshold(_, _, part) => std::slice::from_mut(part),
            And(_, parts) | Or(_, parts) | Aggregate(_, _, parts) | QuantifiedOwa(_, parts) => parts,
            Implies(_, parts) => &mut parts[..],
            SigmaCount(count) => std::slice::from_mut(&mut count.concept),
        }
    }

    /// Itself and all concepts inside.
    pub fn descendants(&self) -> impl Iterator<Item = &Concept> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts().iter().rev());
            Some(next)
        })
    }

    /// Visits itself and all concepts inside.
    pub fn edit(&mut self, edit: &mut dyn FnMut(&mut Concept)) {
        edit(self);
        self.parts_mut().iter_mut().for_each(|part| part.edit(edit));
    }

    /// The words in an operand are left out: only the feature's type tells what they are.
    pub fn visit_names(&mut self, visit: &mut Visitor) {
        use Concept::*;
        self.edit(&mut |concept| match concept {
            Name(name) | QuantifiedOwa(name, _) => visit(NameSort::Concept, name),
            Nominal(individual) => visit(NameSort::Individual, individual),
            Exists(role, _) | ForAll(role, _) | HasSelf(role) | Compare(_, role, _) => visit(NameSort::Role, role),
            HasValue(role, individual) => {
                visit(NameSort::Role, role);
                visit(NameSort::Individual, individual);
            }
            Modified(modifier, _) => visit(NameSort::Modifier, modifier),
            Threshold(_, amount, _) => amount.visit_names(visit),
            SigmaCount(count) => {
                visit(NameSort::Role, &mut count.role);
                count.individuals.iter_mut().for_each(|individual| visit(NameSort::Individual, individual));
                visit(NameSort::Concept, &mut count.function);
            }
            Top | Bottom | Not(_) | And(..) | Or(..) | Implies(..) | Weighted(..) | Aggregate(..) => {}
        });
    }
}

impl Amount {
    pub const ONE: Self = Self::Number(1.0);

    fn visit_names(&mut self, visit: &mut Visitor) {
        match self {
            Self::Number(_) => {}
            Self::Name(name) | Self::Multiple(_, name) => visit(NameSort::Variable, name),
            Self::Sum(terms) => terms.iter_mut().for_each(|term| term.visit_names(visit)),
        }
    }
}

impl Command {
    pub fn min_instance(individual: String, concept: Concept) -> Self {
        let arguments = vec![Argument::Name(NameSort::Individual, individual), Argument::Concept(concept)];
        Self { keyword: "min-instance?", arguments }
    }

    pub fn is_query(&self) -> bool {
        self.keyword.ends_with('?')
    }

    /// The individual, or `None` for all, and the concept, if it asks for an entailed degree.
    pub fn asked(&self) -> Option<(Option<&str>, &Concept)> {
        match (self.keyword, &self.arguments[..]) {
            ("min-instance?", [Argument::Name(_, individual), Argument::Concept(concept)])
            | ("min-sat?", [Argument::Concept(concept), Argument::Name(_, individual)]) => {
                Some((Some(individual), concept))
            }
            ("all-instances?", [Argument::Concept(concept)]) => Some((None, concept)),
            _ => None,
        }
    }

    pub fn concepts(&self) -> impl Iterator<Item = &Concept> {
        self.arguments.iter().filter_map(|argument| match argument {
            Argument::Concept(concept) => Some(concept),
            _ => None,
        })
    }

    pub fn concepts_mut(&mut self) -> impl Iterator<Item = &mut Concept> {
        self.arguments.iter_mut().filter_map(|argument| match argument {
            Argument::Concept(concept) => Some(concept),
            _ => None,
        })
    }

    pub fn visit_names(&mut self, visit: &mut Visitor) {
        for argument in &mut self.arguments {
            match argument {
                Argument::Name(sort, name) => visit(*sort, name),
                Argument::Concept(concept) => concept.visit_names(visit),
                Argument::Amount(amount) => amount.visit_names(visit),
                Argument::Fuzzy(_) => {}
            }
        }
    }
}

impl Statement {
    /// The concepts directly inside.
    pub fn concepts(&self) -> Vec<&Concept> {
        use Statement::*;
        match self {
            Instance(_, it, _) | Definition(_, it) | PrimitiveDefinition(_, it) => vec![it],
            Domain(_, it) | Range(_, it) | Concept(it) => vec![it],
            Inclusion(_, first, second, _) | Equivalence(first, second) => vec![first, second],
            Disjoint(all) | DisjointUnion(all) => all.iter().collect(),
            Command(command) => command.concepts().collect(),
            _ => Vec::new(),
        }
    }

    /// The names that it uses, in order. Those of datatypes, modifiers and constraints are left out.
    pub fn names(&self) -> Vec<(NameSort, String)> {
        use Statement::*;
        let mut names = Vec::new();
        let mut note = |sort, name: &String| names.push((sort, name.clone()));
        match self {
            Instance(individual, ..) => note(NameSort::Individual, individual),
            Related { source, target, role, .. } => {
                note(NameSort::Individual, source);
                note(NameSort::Individual, target);
                note(NameSort::Role, role);
            }
            Definition(name, _) | PrimitiveDefinition(name, _) => note(NameSort::Concept, name),
            Domain(role, _) | Range(role, _) | Characteristic(_, role) | Feature(role, _) => note(NameSort::Role, role),
            Inverse(first, second) | RoleInclusion(first, second, _) => {
                note(NameSort::Role, first);
                note(NameSort::Role, second);
            }
            Command(command) => {
                command.clone().visit_names(&mut |sort, name| note(sort, name));
                return names;
            }
            _ => {}
        }
        for concept in self.concepts() {
            concept.clone().visit_names(&mut |sort, name| note(sort, name));
        }
        names
    }
}

impl Operand {
    /// The token that it is, unless it has several.
    pub fn token(&self) -> Option<Token<'_>> {
        match self {
            Self::Number(number) => Some(Token::Number(*number)),
            Self::Word(word) => Some(Token::Word(word)),
            Self::Quoted(text) => Some(Token::Quoted(text)),
            _ => None,
        }
    }
}
