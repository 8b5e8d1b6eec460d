//! Putting the parts that the writer has named back in their places, so that a file can be compared
//! with the ontology that it was written from.

use super::comments::Meaning;
use super::inline;
use super::source::Source;
use super::syntax::{Amount, Concept, Implication, Lexer, Parser, Statement};
use crate::limits;
use foldhash::HashMap;
use std::ops::Range;

struct Unfolder<'a> {
    source: &'a Source,
    parts: HashMap<String, Concept>,
    /// How many more parts may be put in. An edited file could double its size at each level.
    budget: usize,
}

/// The text without those names. `None` if it has none, or if they are not as the writer ties them.
pub(super) fn unfolded(source: &Source) -> Option<String> {
    let text = source.input.text();
    let mut unfolder = Unfolder { source, parts: HashMap::default(), budget: limits::expansion(text.len()) / 20 };
    source.dictionary.meanings.keys().find(|word| unfolder.is_part(word))?;

    let mut changes: Vec<(Range<usize>, Option<Statement>)> = Vec::new();
    let mut parser = Parser::new(Lexer::new(text));
    loop {
        let mut ahead = parser.lexer;
        // The text has been read before, so only its end fails.
        let (Ok(_), Ok(statement)) = (ahead.next(), parser.statement()) else { break };
        let span = ahead.start()..parser.lexer.end();
        if let Some((name, part)) = unfolder.tie(&statement) {
            if unfolder.parts.insert(name.clone(), part.clone()).is_some() {
                return None;
            }
            changes.push((span, None));
        } else if !matches!(statement, Statement::Instance(_, Concept::Name(_), _) | Statement::Related { .. }) {
            changes.push((span, Some(statement)));
        }
    }
    let mut has_had_parts = Vec::new();
    for (_, statement) in &mut changes {
        let budget = unfolder.budget;
        for concept in statement.iter_mut().flat_map(Statement::concepts_mut) {
            unfolder.unfold(concept, 0)?;
        }
        has_had_parts.push(unfolder.budget < budget);
    }
    for at in (1..changes.len()).filter(|&at| has_had_parts[at - 1] || has_had_parts[at]) {
        if let [Some((a, b)), Some((c, d))] = [at - 1, at].map(|at| changes[at].1.as_ref().and_then(sides))
            && (&a, &b) == (&d, &c)
        {
            (changes[at - 1].1, changes[at].1) = (Some(Statement::Equivalence(a, b)), None);
        }
    }
    let (mut result, mut copied_to) = (String::new(), 0);
    for (span, statement) in changes {
        result.push_str(&text[copied_to..span.start]);
        result.extend(statement.map(|statement| statement.to_string()));
        copied_to = span.end;
    }
    Some(result + &text[copied_to..])
}

/// The premise and the conclusion of an inclusion of degree 1.
fn sides(statement: &Statement) -> Option<(Concept, Concept)> {
    match statement {
        Statement::Inclusion(Implication::OfLogic, sub, sup, degree) if *degree == Amount::ONE => {
            Some((sub.clone(), sup.clone()))
        }
        Statement::PrimitiveDefinition(name, sup) => Some((Concept::Name(name.clone()), sup.clone())),
        _ => None,
    }
}

impl Unfolder<'_> {
    fn is_part(&self, word: &str) -> bool {
        matches!(self.source.dictionary.meanings.get(word), Some(Meaning::Iri(iri)) if inline::is_part(iri))
    }

    /// The name and the part, if the statement ties the one to the other.
    fn tie<'s>(&self, statement: &'s Statement) -> Option<(&'s String, &'s Concept)> {
        match statement {
            Statement::Definition(name, part)
            | Statement::PrimitiveDefinition(name, part)
            | Statement::Inclusion(Implication::OfLogic, part, Concept::Name(name), Amount::Number(1.0))
                if self.is_part(name) =>
            {
                Some((name, part))
            }
            _ => None,
        }
    }

    fn unfold(&mut self, concept: &mut Concept, depth: usize) -> Option<()> {
        limits::check_nesting(depth).ok()?;
        if let Concept::Name(name) = concept
            && self.is_part(name)
        {
            let part = self.parts.get(name)?;
            self.budget = self.budget.checked_sub(part.descendants().count())?;
            *concept = part.clone();
        }
        concept.parts_mut().iter_mut().try_for_each(|part| self.unfold(part, depth + 1))
    }
}
