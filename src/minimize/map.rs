//! The map from each individual of the input to its representative, as a table.

use super::Minimized;
use crate::abox::{IndividualId, Ontology, Sort, typed_names};
use crate::collections::{Name, Names};
use crate::degree::Degree;
use crate::plan::Plan;
use crate::reduction::Reduction;
use crate::text::map::HEADER;
use crate::text::table::push_name;
use std::borrow::Cow;
use std::io::{self, Write};

/// A name, its representative, and the degree up to which that answers for it. At 0 there is none.
pub(super) type Row = (IndividualId, IndividualId, Degree);

pub(super) fn rows(ontology: &Ontology, plan: &Plan, reduction: &Reduction) -> Vec<Row> {
    let row = |individual| match reduction.representative(plan.elements.of(individual)) {
        Some((element, degree)) => (individual, plan.elements.name_of(element), degree),
        None => (individual, individual, Degree::ZERO),
    };
    ontology.individual_ids().map(row).collect()
}

/// The rows, with a share in the names: the caller may replace the ontology that has them.
#[derive(Debug)]
pub(super) struct Map {
    rows: Vec<Row>,
    base: String,
    names: triomphe::Arc<Names>,
}

impl Map {
    /// The rows are about the individuals of `ontology`.
    pub fn new(ontology: &Ontology, rows: Vec<Row>) -> Self {
        Self { rows, base: ontology.base().to_owned(), names: ontology.shared_individual_names() }
    }

    fn name(&self, individual: IndividualId) -> Name<'_> {
        self.names.get(individual.0)
    }

    fn shown(&self, individual: IndividualId) -> Cow<'_, str> {
        typed_names::shown(&self.base, Sort::Individual, self.name(individual))
    }
}

impl Minimized {
    /// Each individual of the input, with its representative and the degree up to which that is
    /// guaranteed to answer for it.
    pub fn map(&self) -> impl Iterator<Item = (Cow<'_, str>, Option<(Cow<'_, str>, Degree)>)> {
        let name = |individual| self.map.name(individual).text();
        self.map.rows.iter().map(move |&(individual, representative, degree)| {
            (name(individual), (degree > Degree::ZERO).then(|| (name(representative), degree)))
        })
    }

    /// Writes the map as tab-separated values under a header.
    pub fn write_map(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", HEADER.join("\t"))?;
        let mut row = String::new();
        for &(individual, representative, degree) in &self.map.rows {
            row.clear();
            push_name(&mut row, &self.map.shown(individual));
            row.push('\t');
            if degree > Degree::ZERO {
                push_name(&mut row, &self.map.shown(representative));
            }
            row.push('\t');
            degree.push_to(&mut row);
            row.push('\n');
            out.write_all(row.as_bytes())?;
        }
        Ok(())
    }
}
