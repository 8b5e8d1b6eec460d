//! The table that gives each individual its representative.

use super::input::Input;
use super::table::{Delimiter, Rows, name_in};
use crate::degree::{Degree, InvalidDegree};
use crate::error::{Error, Result};

pub(crate) const HEADER: [&str; 3] = ["individual", "representative", "degree"];

/// An individual that has a representative.
pub(crate) struct Row<'a> {
    pub individual: &'a str,
    pub representative: &'a str,
    degree: Option<&'a str>,
}

impl Row<'_> {
    /// The degree up to which the representative answers for it, which is 1 if the row states none.
    pub fn degree(&self) -> Result<Degree> {
        self.degree.map_or(Ok(Degree::ONE), degree_in).map_err(|cause| Error::Invalid(cause.to_string()))
    }
}

/// The degree in a cell, which a spreadsheet may have given a decimal comma.
pub(crate) fn degree_in(cell: &str) -> Result<Degree, InvalidDegree> {
    cell.parse().or_else(|cause| cell.replacen(',', ".", 1).parse().map_err(|_| cause))
}

/// Calls `row` with each individual of a map that has a representative.
pub(crate) fn read(input: &Input, mut row: impl FnMut(&str, &str) -> Result<()>) -> Result<()> {
    read_with_degrees(input, |it| row(it.individual, it.representative))
}

/// Likewise, with the whole row.
pub(crate) fn read_with_degrees(input: &Input, mut visit: impl FnMut(Row) -> Result<()>) -> Result<()> {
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
        if let [individual, representative, rest @ ..] = &rows.cells[..]
            && !representative.is_empty()
        {
            let degree = rest.first().map(|cell| &**cell);
            let row = Row { individual: name_in(individual), representative: name_in(representative), degree };
            visit(row).map_err(|cause| input.error(Some(rows.start), cause))?;
        }
    }
    Ok(())
}
