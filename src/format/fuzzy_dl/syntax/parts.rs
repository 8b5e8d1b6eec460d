//! Looking into the tree: the concepts and the names in it.

use super::lexer::Token;
use super::tree::{Amount, Argument, Command, Concept, NameSort, Operand, Statement};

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

    pub fn concepts_mut(&mut self) -> Vec<&mut Concept> {
        use Statement::*;
        match self {
            Instance(_, it, _) | Definition(_, it) | PrimitiveDefinition(_, it) => vec![it],
            Domain(_, it) | Range(_, it) | Concept(it) => vec![it],
            Inclusion(_, first, second, _) | Equivalence(first, second) => vec![first, second],
            Disjoint(all) | DisjointUnion(all) => all.iter_mut().collect(),
            Command(command) => command.concepts_mut().collect(),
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
