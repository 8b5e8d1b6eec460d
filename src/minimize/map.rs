//! The map from each individual of the input to its representative, as a table.

use super::Minimized;
use crate::abox::{IndividualId, Ontology};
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

impl Minimized {
    /// Each individual of the input, with its representative and the degree up to which that is
    /// guaranteed to answer for it.
    pub fn map(&self) -> impl Iterator<Item = (Cow<'_, str>, Option<(Cow<'_, str>, Degree)>)> {
        let name = |individual| self.ontology.name(individual).text();
        self.rows.iter().map(move |&(individual, representative, degree)| {
            (name(individual), (degree > Degree::ZERO).then(|| (name(representative), degree)))
        })
    }

    /// Writes the map as tab-separated values under a header.
    pub fn write_map(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", HEADER.join("\t"))?;
        let mut row = String::new();
        for &(individual, representative, degree) in &self.rows {
            row.clear();
            push_name(&mut row, &self.ontology.shown(individual));
            row.push('\t');
            if degree > Degree::ZERO {
                push_name(&mut row, &self.ontology.shown(representative));
            }
            row.push('\t');
            degree.push_to(&mut row);
            row.push('\n');
            out.write_all(row.as_bytes())?;
        }
        Ok(())
    }
}
