//! The map from each individual of the input to its representative, as a table.

use super::{Minimized, Plan};
use crate::abox::IndividualId;
use crate::format::table::{Delimiter, Rows, name_in, push_name};
use crate::{Degree, Input, Ontology, Reduction, Result};
use std::borrow::Cow;
use std::io::{self, Write};

const HEADER: [&str; 3] = ["individual", "representative", "degree"];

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

/// Calls `row` with each individual of a map that has a representative.
pub(crate) fn read(input: &Input, mut row: impl FnMut(&str, &str) -> Result<()>) -> Result<()> {
    let text = input.text();
    let is_header = |rows: &mut Rows| {
        rows.split().is_ok()
            && rows.cells.len() >= 2
            && rows.cells.iter().zip(HEADER).all(|(cell, title)| cell.eq_ignore_ascii_case(title))
    };
    // A spreadsheet may have saved it with another delimiter, or with lines above the header.
    let mut candidates =
        [b'\t', b',', b';'].into_iter().map(|delimiter| Rows::new(text, 0, Delimiter::Byte(delimiter)));
    let rows = candidates.find_map(|mut rows| (0..10).any(|_| rows.advance() && is_header(&mut rows)).then_some(rows));
    let mut rows =
        rows.ok_or_else(|| input.error(Some(0), format!("a map starts with the header {}", HEADER.join(", "))))?;
    while rows.advance() {
        if rows.is_comment() {
            continue;
        }
        rows.split().map_err(|fault| input.fault(fault))?;
        if let [individual, representative, ..] = &rows.cells[..]
            && !representative.is_empty()
        {
            row(name_in(individual), name_in(representative)).map_err(|cause| input.error(Some(rows.start), cause))?;
        }
    }
    Ok(())
}
