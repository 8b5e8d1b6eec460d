//! Queries, `show-` statements and `crisp-` declarations.

use super::reader::{Read, Reader};
use crate::abox::{QueryKind, Reach, StatedQuery};
use crate::format::fuzzy_dl::carried;
use crate::format::fuzzy_dl::dictionary::Thing;
use crate::format::fuzzy_dl::syntax::{Argument, Command, Concept, FeatureType, NameSort, Operand, Statement};
use crate::owl::Literal;

pub(super) const CONSISTENCY: &str = "sat?";

impl Reader<'_> {
    pub fn command(&mut self, statement: &Statement, command: &Command) -> Read<()> {
        for argument in &command.arguments {
            match argument {
                Argument::Name(NameSort::Role, role) if command.keyword.ends_with("related?") => {
                    _ = self.use_as_role(role)?
                }
                Argument::Name(NameSort::Role, role) if command.keyword.starts_with("defuzzify") => {
                    _ = self.feature_type(role)?
                }
                Argument::Fuzzy(number) => _ = self.fuzzy_number(number)?,
                _ => {}
            }
        }
        if !command.is_query() {
            let reach = if command.keyword.starts_with("crisp-") { Reach::Connected } else { Reach::None };
            return self.opaque(statement, reach);
        }
        // Whether consistency is at stake is known only at the end.
        if command.keyword != CONSISTENCY {
            let mut individuals = self.fix_individuals(statement)?;
            if let Some((Some(subject), _)) = command.asked() {
                let subject = self.source.dictionary.iri(Thing::Individual, subject);
                individuals.sort_by_key(|individual| *individual != subject);
            }
            let kind = match self.query_kind(command) {
                Some(kind) => self.define_pending().map(|()| kind)?,
                None => QueryKind::Other,
            };
            self.builder.push_query(StatedQuery { text: command.to_string(), individuals, kind });
        }
        self.source.queries.push((self.span.clone(), command.clone()));
        if self.is_made_by_us(command) {
            return Ok(());
        }
        match self.with_iris(command) {
            Some(query) => self.push(carried::axiom(self.source.queries.len(), &query)).map(drop),
            None => self.opaque(statement, Reach::None),
        }
    }

    fn query_kind(&mut self, query: &Command) -> Option<QueryKind> {
        if let ("min-related?", [_, Argument::Name(_, target), Argument::Name(_, role)]) =
            (query.keyword, &query.arguments[..])
        {
            return Some(QueryKind::Instance(self.has_value(role, target)));
        }
        let (individual, concept) = query.asked()?;
        let class = self.class(concept)?;
        Some(if individual.is_some() { QueryKind::Instance(class) } else { QueryKind::Retrieval(class) })
    }

    /// Such a query need not be carried to another syntax: the questions are.
    fn is_made_by_us(&mut self, query: &Command) -> bool {
        let announced = self.made_queries.partition_point(|&(start, _)| start < self.span.start);
        match self.made_queries[..announced].last_mut() {
            Some((_, left)) if *left > 0 && query.keyword == "min-instance?" => {
                *left -= 1;
                true
            }
            _ => false,
        }
    }

    /// The query in a form that needs nothing which OWL lacks, such as variables and fuzzy numbers.
    fn with_iris(&mut self, query: &Command) -> Option<Command> {
        let mut query = query.clone();
        let mut is_portable = query.arguments.iter().all(|it| matches!(it, Argument::Name(..) | Argument::Concept(_)));
        for concept in query.concepts_mut() {
            concept.edit(&mut |part| {
                if let Concept::Compare(_, feature, operand) = part {
                    match self.portable_operand(feature, operand) {
                        Some(portable) => *operand = portable,
                        None => is_portable = false,
                    }
                }
            });
        }
        query.visit_names(&mut |sort, name| {
            let iri = match sort {
                NameSort::Individual => Some(self.source.dictionary.iri(Thing::Individual, name)),
                NameSort::Concept => Some(self.concept(name).iri.to_string()),
                NameSort::Role => {
                    let index = self.role(name);
                    (!self.roles[index].is_inverse).then(|| self.roles[index].iri.to_string())
                }
                NameSort::Modifier => self.modifiers.get(name).map(ToString::to_string),
                NameSort::Variable => None,
            };
            match iri.filter(|iri| !iri.contains('"')) {
                Some(iri) => *name = iri,
                None => is_portable = false,
            }
        });
        is_portable.then_some(query)
    }

    /// A text is in quotes, and nothing else is.
    fn portable_operand(&mut self, feature: &str, operand: &Operand) -> Option<Operand> {
        match (self.feature_type(feature).ok()?, self.literal(feature, operand)?) {
            (FeatureType::Text, Literal::Simple { literal }) if !literal.contains(['"', '\n', '\r']) => {
                Some(Operand::Quoted(literal))
            }
            (FeatureType::Text, _) => None,
            (FeatureType::Boolean, value) => Some(Operand::Word(value.literal().clone())),
            (_, value) => value.literal().parse().ok().map(Operand::Number),
        }
    }
}
