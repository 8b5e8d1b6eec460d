//! Answers as a table whose first column is an individual.

use super::expansion::{Expansion, Line, Table};
use super::kept::{cited, find};
use super::sheet::{Sheet, foreign};
use crate::abox::{IndividualId, Sort};
use crate::concept;
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::interpretation::{Concept, Element};
use crate::text::Input;
use crate::text::map::degree_in;
use crate::text::table::{Delimiter, Rows, name_in};
use foldhash::HashMap;

const DELIMITERS: [Delimiter; 4] =
    [Delimiter::Byte(b'\t'), Delimiter::Byte(b','), Delimiter::Byte(b';'), Delimiter::Space];

/// How many lines are looked at to find the delimiter and the header.
const SAMPLE: usize = 20;

const INDIVIDUAL_TITLES: [&str; 9] = ["individual", "instance", "name", "id", "iri", "uri", "node", "subject", "x"];
const CLASS_TITLES: [&str; 3] = ["class", "type", "concept"];
const DEGREE_TITLES: [&str; 1] = ["degree"];

/// What a cell in the column of classes stands for.
#[derive(Clone, Copy)]
enum ClassCell {
    Asked(Concept),
    LeftOut,
    /// The table's own business, such as the name of a cluster.
    Unknown,
}

pub(super) fn read(input: &Input, mut sheet: Sheet) -> Result<Expansion> {
    let delimiter = delimiter(input.text(), &sheet);
    let (columns, start) = header(input, delimiter, &sheet)?;
    let mut rows = Rows::new(input.text(), start, delimiter);
    let (class_column, degree_column) = match &columns[..] {
        [] => (Some(1), Some(2)),
        _ => (titled(&columns, &CLASS_TITLES), titled(&columns, &DEGREE_TITLES)),
    };
    let mut table = Table { columns, lines: Vec::new(), obstacle: None };
    if class_column.is_none() {
        table.obstacle = Some("they have no column titled class".to_owned());
    }
    let mut classes: HashMap<String, ClassCell> = HashMap::default();
    // A table may list merged names already. Then a row counts only under the first name that has it.
    let mut first_names: HashMap<(Element, Vec<String>), IndividualId> = HashMap::default();
    while next_row(input, &mut rows, &sheet)? {
        sheet.progress.check()?;
        let name = name_in(&rows.cells[0]);
        let Some(individual) = find(sheet.reduced, sheet.lookup, name) else {
            if name.starts_with("_:") {
                sheet.leave_out_blank_node(name);
                continue;
            }
            let mut cause = unknown(name, &sheet);
            if titled(&table.columns, &INDIVIDUAL_TITLES[..1]).is_some() {
                cause += "; the column of individuals has to be the first";
            }
            return Err(input.error(Some(rows.start), cause));
        };
        let Some(element) = sheet.element(individual) else { continue };
        let cell = |column: Option<usize>| rows.cells.get(column?).map(|cell| name_in(cell));
        if class_column.is_some() {
            let text = cell(class_column).unwrap_or_default();
            if !classes.contains_key(text) {
                classes.insert(text.to_owned(), class_cell(text, &mut sheet));
            }
            let degree = match cell(degree_column) {
                None if degree_column.is_none() || table.columns.is_empty() => Ok(Degree::ONE),
                stated => degree_in(stated.unwrap_or_default()),
            };
            match (classes[text], degree) {
                (ClassCell::LeftOut, _) => continue,
                (ClassCell::Asked(class), Ok(degree)) => sheet.add(element, class, degree),
                _ if table.obstacle.is_some() => {}
                (ClassCell::Asked(_), Err(cause)) => table.obstacle = Some(cause.to_string()),
                (ClassCell::Unknown, _) => table.obstacle = Some(format!("{} is no class", cited(text))),
            }
        }
        let mut cells: Vec<String> = rows.cells[1..].iter().map(|cell| name_in(cell).to_owned()).collect();
        cells.resize(cells.len().max(table.columns.len().saturating_sub(1)), String::new());
        if *first_names.entry((element, cells.clone())).or_insert(individual) == individual {
            table.lines.push(Line { element, cells });
        }
    }
    sheet.finish(Some(table))
}

fn names_individual(cell: &str, sheet: &Sheet) -> bool {
    find(sheet.reduced, sheet.lookup, name_in(cell)).is_some()
}

/// The one that gives the most rows an individual, or else the first lines the most cells.
fn delimiter(text: &str, sheet: &Sheet) -> Delimiter {
    let score = |&delimiter: &Delimiter| {
        let (mut rows, mut individuals, mut split) = (Rows::new(text, 0, delimiter), 0, 0);
        for _ in 0..SAMPLE {
            if rows.advance() {
                // A fault is reported when the row is read. The cells before it still count.
                let _ = rows.split();
                individuals += usize::from(rows.cells.first().is_some_and(|cell| names_individual(cell, sheet)));
                split += usize::from(rows.cells.len() > 1 && delimiter != Delimiter::Space);
            }
        }
        (individuals, split)
    };
    // Of equals, the last is taken.
    DELIMITERS.into_iter().rev().max_by_key(score).unwrap_or(DELIMITERS[0])
}

/// Moves to the next row that has cells and is no comment.
fn next_row(input: &Input, rows: &mut Rows, sheet: &Sheet) -> Result<bool> {
    while rows.advance() {
        let first_word = rows.line.trim_start().split(['\t', ',', ';', ' ']).next().unwrap_or_default();
        if rows.is_comment() && !names_individual(first_word, sheet) {
            continue;
        }
        rows.split().map_err(|fault| input.fault(fault))?;
        if !rows.cells.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The titles of the columns, if there are any, and the offset of the first answer.
fn header(input: &Input, delimiter: Delimiter, sheet: &Sheet) -> Result<(Vec<String>, usize)> {
    let mut rows = Rows::new(input.text(), 0, delimiter);
    let (mut header, mut start) = (Vec::<String>::new(), 0);
    for line in 0..SAMPLE {
        if !next_row(input, &mut rows, sheet)? {
            break;
        }
        // Above the header there may be captions, which have one cell.
        let is_caption = header.len() == 1 && !is_title(&header[0], &INDIVIDUAL_TITLES);
        let is_settled = !header.is_empty() && !is_caption;
        if is_settled || !is_header(&rows.cells, sheet) {
            match (is_caption, rows.cells.len()) {
                (true, 2..) => header.clear(),
                // In a list of names, only the first line can be something else.
                (true, _) if line > 1 => return Err(input.error(Some(start), unknown(&header[0], sheet))),
                _ => {}
            }
            return Ok((header, rows.start));
        }
        start = rows.start;
        header = rows.cells.iter().map(|cell| name_in(cell).to_owned()).collect();
    }
    match header.first() {
        Some(first) if is_title(first, &INDIVIDUAL_TITLES) || first.starts_with('?') => {
            Ok((header, input.text().len()))
        }
        _ => Err(input
            .error(None, "this is no ontology, no output of fuzzyDL, and no table of the reduced file's individuals")),
    }
}

fn is_header(cells: &[impl AsRef<str>], sheet: &Sheet) -> bool {
    let first = cells[0].as_ref();
    let is_answer = |cell: &str| {
        let is_class = !is_title(cell, &CLASS_TITLES) && sheet.lookup.knows(Sort::Class, cell);
        is_class || cell.replacen(',', ".", 1).parse::<f64>().is_ok()
    };
    let has_answer = cells[1..].iter().any(|cell| is_answer(cell.as_ref()));
    if names_individual(first, sheet) {
        // An individual may be called `id`, but then no `degree` follows.
        let has_title = cells[1..]
            .iter()
            .any(|cell| is_title(cell.as_ref(), &DEGREE_TITLES) || is_title(cell.as_ref(), &CLASS_TITLES));
        return is_title(first, &INDIVIDUAL_TITLES) && has_title && !has_answer;
    }
    let is_name =
        first.contains("://") || first.starts_with("_:") || first.starts_with("urn:") || first.parse::<f64>().is_ok();
    is_title(first, &INDIVIDUAL_TITLES) || first.starts_with('?') || !(is_name || has_answer)
}

/// A SPARQL endpoint puts `?` before its titles.
fn is_title(cell: &str, titles: &[&str]) -> bool {
    titles.iter().any(|title| cell.trim_start_matches('?').eq_ignore_ascii_case(title))
}

fn titled(columns: &[String], titles: &[&str]) -> Option<usize> {
    (1..columns.len()).find(|&column| is_title(&columns[column], titles))
}

fn class_cell(text: &str, sheet: &mut Sheet) -> ClassCell {
    let class = if sheet.lookup.knows(Sort::Class, text) {
        let Ok(iri) = sheet.lookup.iri(Sort::Class, text) else { return ClassCell::Unknown };
        sheet.class(&iri)
    } else {
        // Parsing a lone unknown name would search for the nearest ones.
        let parsed = if text.contains(' ') { concept::parse(text, sheet.lookup).ok() } else { None };
        let Some((formula, _)) = parsed else { return ClassCell::Unknown };
        if sheet.asked.has_concept(&formula) {
            sheet.question(&formula)
        } else {
            sheet.leave_out_class(text);
            None
        }
    };
    class.map_or(ClassCell::LeftOut, ClassCell::Asked)
}

fn unknown(name: &str, sheet: &Sheet) -> String {
    match sheet.lookup.individual(name) {
        _ if name.is_empty() => "the first cell is empty, and has to name an individual".to_owned(),
        Err(ambiguous @ Error::AmbiguousName { .. }) => ambiguous.to_string(),
        _ => foreign("individual", name),
    }
}
