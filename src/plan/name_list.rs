//! Lists of individuals, as people type them and spreadsheets save them.

use crate::abox::{IndividualId, Lookup};
use crate::error::Result;
use crate::text::Input;
use crate::text::table::{Delimiter, Rows, name_in};

/// A text with the name of an individual on each line.
///
/// It may have comment lines, a header such as `name`, quotes, and more columns. Further cells of
/// a line count too where they name an individual.
#[derive(Clone)]
pub struct NameList(Input);

impl std::fmt::Debug for NameList {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("NameList").field(&self.0.name()).finish()
    }
}

impl NameList {
    /// The list in a text. Its names are looked up when it is used.
    pub fn new(input: Input) -> Self {
        Self(input)
    }

    pub(super) fn resolve(&self, lookup: &Lookup) -> Result<Vec<IndividualId>> {
        const MOST_TITLES: usize = 10;
        let (mut found, mut unknown_titles) = (Vec::new(), Vec::new());
        let mut rows = Rows::new(self.0.text(), 0, Delimiter::Byte(b'\t'));
        while rows.advance() {
            if let Some(individual) = lookup.try_individual(name_in(rows.line.trim())) {
                found.push(individual);
                continue;
            }
            let readings = [b'\t', b';', b','].map(|delimiter| cells(rows.line, delimiter));
            let first_is_known =
                |cells: &&Vec<String>| cells.first().is_some_and(|first| lookup.try_individual(first).is_some());
            if let Some(cells) = readings.iter().find(first_is_known) {
                found.extend(cells.iter().filter_map(|cell| lookup.try_individual(cell)));
            } else if found.is_empty()
                && (rows.line.starts_with("sep=")
                    || readings.iter().any(|cells| cells.first().is_some_and(|first| is_header(first))))
            {
                unknown_titles.clear();
            } else if !rows.is_comment() && readings.iter().all(|cells| !cells.is_empty()) {
                let name =
                    readings.iter().map(|cells| &cells[0]).min_by_key(|first| first.len()).cloned().unwrap_or_default();
                unknown_titles.push((rows.start, name));
            }
            if !unknown_titles.is_empty() && (!found.is_empty() || unknown_titles.len() > MOST_TITLES) {
                break;
            }
        }
        if let Some((offset, name)) = unknown_titles.first() {
            lookup.individual(name).map_err(|cause| self.0.error(Some(*offset), cause))?;
            return Err(self.0.error(Some(*offset), "this line is neither one name nor a row of cells"));
        }
        if found.is_empty() {
            return Err(self.0.error(None, "this list names no individual"));
        }
        Ok(found)
    }
}

/// The cells of one line that are not empty.
fn cells(line: &str, delimiter: u8) -> Vec<String> {
    let mut row = Rows::new(line, 0, Delimiter::Byte(delimiter));
    if !row.advance() || row.split().is_err() {
        return vec![line.trim().to_owned()];
    }
    row.cells.iter().filter(|cell| !cell.is_empty()).map(|cell| name_in(cell).to_owned()).collect()
}

fn is_header(cell: &str) -> bool {
    ["name", "individual", "iri", "uri", "id", "node", "keep"].contains(&cell.to_lowercase().trim_end_matches('s'))
}
