//! The table that gives each individual its representative.

use super::input::Input;
use super::table::{Delimiter, Rows, name_in};
use crate::error::Result;

pub(crate) const HEADER: [&str; 3] = ["individual", "representative", "degree"];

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
