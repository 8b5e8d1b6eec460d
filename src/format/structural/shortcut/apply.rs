//! Adding a batch to an ontology.
//!
//! Most of the time would go to waiting for the tables of names and values, so their entries are
//! asked for some statements ahead.

use super::batch::{Batch, Individual, Literal, Statement, Term};
use crate::abox::{IndividualId, OntologyBuilder, Origin};
use crate::collections::AHEAD;
use crate::interpretation::{Concept, Role};
use crate::message::Message;
use crate::owl::{self, Column, LiteralRef};
use foldhash::HashMap;

/// A datatype and a language.
type Tags = [Option<Term>; 2];

/// A term, with its ids in the ontology once it has been used.
struct Known {
    text: String,
    role: Option<Role>,
    class: Option<Concept>,
    /// Of its last value.
    column: Option<(Tags, Option<Column>)>,
}

#[derive(Default)]
pub(super) struct Applier {
    terms: Vec<Known>,
    /// By property, datatype and language. There is none where the text decides.
    columns: HashMap<(Term, Tags), Option<Column>>,
    last_subject: IndividualId,
}

impl Applier {
    pub fn apply(&mut self, batch: &mut Batch, ontology: &mut OntologyBuilder) -> Result<(), Message> {
        self.terms.extend(batch.new_terms.drain(..).map(|text| Known { text, role: None, class: None, column: None }));
        if let Some(property) = batch.label_property {
            ontology.degree_reader_mut().label_property.get_or_insert_with(|| self.terms[property].text.clone());
        }
        for (index, statement) in batch.statements.iter().enumerate() {
            if let Some(later) = batch.statements.get(index + AHEAD) {
                self.prepare(later, batch, ontology);
            }
            self.add(statement, batch, ontology)?;
        }
        Ok(())
    }

    #[inline]
    fn prepare(&mut self, statement: &Statement, batch: &Batch, ontology: &mut OntologyBuilder) {
        let prefetch = |individual| match individual {
            Individual::Whole(name) => ontology.individual_names().prefetch(batch.text(name)),
            Individual::Tail(tail) => ontology.individual_names().prefetch_tail(batch.text(tail)),
            Individual::LastSubject => {}
        };
        match *statement {
            Statement::Declaration { subject } | Statement::Class { subject, .. } => prefetch(subject),
            Statement::Role { subject, target, .. } => {
                prefetch(subject);
                prefetch(target);
            }
            Statement::Value { property, subject, value, .. } => {
                prefetch(subject);
                if let Some(column) = self.column(property, value, ontology) {
                    ontology.concepts_mut().prefetch_value(column, batch.text(value.text));
                }
            }
            Statement::Remark { .. } | Statement::Link { .. } => {}
        }
    }

    /// Names are interned in the order of the general way, so that they get the same ids.
    #[inline]
    fn add(&mut self, statement: &Statement, batch: &Batch, ontology: &mut OntologyBuilder) -> Result<Origin, Message> {
        match *statement {
            Statement::Declaration { subject } => {
                self.last_subject = self.individual(subject, batch, ontology);
                ontology.push_declaration(self.last_subject)
            }
            Statement::Class { class, subject, degree } => {
                let known = &mut self.terms[class];
                let class = *known.class.get_or_insert_with(|| ontology.concepts_mut().class(&known.text));
                self.last_subject = self.individual(subject, batch, ontology);
                ontology.push_concept(self.last_subject, class, degree)
            }
            Statement::Role { role, subject, target, degree } => {
                let known = &mut self.terms[role];
                let role = *known.role.get_or_insert_with(|| ontology.role(&known.text));
                self.last_subject = self.individual(subject, batch, ontology);
                let target = self.individual(target, batch, ontology);
                ontology.push_role(self.last_subject, role, target, degree)
            }
            Statement::Value { property, subject, value, degree } => {
                self.last_subject = self.individual(subject, batch, ontology);
                let text = batch.text(value.text);
                let concept = match self.column(property, value, ontology) {
                    Some(column) => ontology.concepts_mut().value_in(column, text),
                    None => {
                        ontology.concepts_mut().borrowed_value(&self.terms[property].text, self.literal(value, text))
                    }
                };
                ontology.push_concept(self.last_subject, concept, degree)
            }
            Statement::Remark { property, about, value } => {
                let value = self.literal(value, batch.text(value.text));
                ontology.push_literal_annotation(batch.text(about), &self.terms[property].text, value)
            }
            Statement::Link { property, about, target } => {
                let target = owl::iri(batch.text(target));
                ontology.push_annotation(batch.text(about), &self.terms[property].text, target.into())
            }
        }
    }

    #[inline]
    fn individual(&self, individual: Individual, batch: &Batch, ontology: &mut OntologyBuilder) -> IndividualId {
        match individual {
            Individual::Whole(name) => ontology.individual(batch.text(name)),
            Individual::Tail(tail) => ontology.individual_by_tail(batch.text(tail)),
            Individual::LastSubject => self.last_subject,
        }
    }

    #[inline]
    fn column(&mut self, property: Term, value: Literal, ontology: &mut OntologyBuilder) -> Option<Column> {
        let tags = [value.datatype, value.language];
        if let Some((last, column)) = self.terms[property].column
            && last == tags
        {
            return column;
        }
        let column = self.other_column(property, value, ontology);
        self.terms[property].column = Some((tags, column));
        column
    }

    fn other_column(&mut self, property: Term, value: Literal, ontology: &mut OntologyBuilder) -> Option<Column> {
        let key = (property, [value.datatype, value.language]);
        if let Some(&known) = self.columns.get(&key) {
            return known;
        }
        let tag_is_in_text = value.datatype.is_some_and(|datatype| self.terms[datatype].text == owl::PLAIN_LITERAL);
        let column = if tag_is_in_text {
            None
        } else {
            Some(ontology.concepts_mut().column(&self.terms[property].text, self.literal(value, "").tag))
        };
        self.columns.insert(key, column);
        column
    }

    fn literal<'t>(&'t self, value: Literal, text: &'t str) -> LiteralRef<'t> {
        let [datatype, language] = [value.datatype, value.language].map(|term| Some(self.terms[term?].text.as_str()));
        LiteralRef::new(text, datatype, language)
    }
}
