//! Working out how an edge list is laid out, from all that its first lines show.

use super::by_cells::{self, advice};
use super::by_titles::{self, Table};
use super::columns::{Column, Columns};
use super::delimiter::delimiter;
use super::header::{Certainty, Finder, Header, Top};
use super::preamble::Preamble;
use super::sample::{self, Cells, Line};
use super::write::has_our_header;
use crate::error::{Fault, Position, excerpt};
use crate::format::ReadOptions;
use crate::format::network::sink::no_attributes;
use crate::format::network::titles::{self, NONE, Title};
use crate::message::{Message, Setting};
use crate::text::table::Delimiter;

pub(super) struct Layout<'a> {
    pub delimiter: Delimiter,
    pub columns: Columns,
    /// The column that gives each row its direction.
    pub direction: Option<usize>,
    /// What comes before the names of sources and of targets, where the two are numbered apart.
    pub prefixes: Option<[String; 2]>,
    /// The offset of the first row.
    pub start: usize,
    /// The header's line, which comes again where lists were joined.
    pub header_line: Option<&'a str>,
    pub preamble: Preamble,
    pub warnings: Vec<Message>,
    /// Which column was taken for what, unless that goes without saying.
    pub note: Option<String>,
}

impl<'a> Layout<'a> {
    pub fn of(text: &'a str, options: &ReadOptions) -> Result<Self, Fault> {
        let (delimiter, start) = delimiter(text);
        let lines = sample::sample(text, start, delimiter);
        let Some(first) = lines.first() else {
            return Err(Fault::new(text.len(), "there are no rows, only comments or empty cells"));
        };
        let comments = sample::comments(text, first.start);
        let preamble = Preamble::of(&comments);
        let (given, width) = (options.columns.as_ref(), sample::width(&lines));
        let finder = Finder { lines: &lines, delimiter, given, width };
        let is_ours = has_our_header(text);
        let Top { header, first_row } = match is_ours {
            true => Top {
                header: Some(Header { start: 0, titles: first.cells.clone(), certainty: Certainty::Sure }),
                first_row: 1,
            },
            false => finder.top(if preamble.is_konect { &[] } else { &comments }),
        };
        let (skipped, rows) = lines.split_at(first_row);
        let mut warnings = Vec::new();
        for line in skipped {
            if !header.as_ref().is_some_and(|header| header.start == line.start && header.certainty == Certainty::Sure)
            {
                let (number, shown) = (Position::of(text.as_bytes(), line.start).line, excerpt(line.text, 60));
                warnings
                    .push(format!("line {number} was taken for a title or a header, and skipped: {shown:?}").into());
            }
        }
        let columns = match given {
            Some(given) => given.clone(),
            None => {
                refuse_matrix(&lines)?;
                columns(header.as_ref(), rows, width, &preamble, options, &mut warnings)?
            }
        };
        if let Some(row) =
            rows.first().filter(|row| header.is_none() && given.is_none() && finder.may_number_columns(row))
        {
            let warning = format!(
                "{:?} was taken for an edge, but pandas writes such a header; if it is one, remove it, and if not, confirm the columns with ",
                excerpt(row.text, 40)
            );
            warnings.push(Message::from(warning).setting_with(Setting::Columns, &columns));
        }

        let titles =
            header.as_ref().filter(|header| !header.only_numbers_columns()).map_or(&[][..], |header| &header.titles);
        let direction = by_titles::direction_column(titles, rows).filter(|&place| columns.at(place) == Column::Skipped);
        let goes_without_saying = is_ours || (given.is_some() && header.is_none() && preamble.direction.is_none());
        Ok(Self {
            delimiter,
            prefixes: prefixes(&preamble, titles, &columns),
            note: (!goes_without_saying).then(|| note(&columns, titles, direction)),
            columns,
            direction,
            start: rows.first().map_or(text.len(), |row| row.start),
            header_line: skipped.last().filter(|line| header.is_some() && !line.has_number()).map(|line| line.text),
            preamble,
            warnings,
        })
    }
}

fn columns(
    header: Option<&Header>,
    rows: &[Line],
    width: usize,
    preamble: &Preamble,
    options: &ReadOptions,
    warnings: &mut Vec<Message>,
) -> Result<Columns, Fault> {
    let mut margin = 0;
    match header {
        Some(header) if header.only_numbers_columns() && !names_a_column(options) => {
            margin = header.titles.iter().take_while(|title| title.is_empty()).count();
            if let Some(pair) = Columns::usual(2).filter(|_| header.titles.len() == margin + 2) {
                return Ok(pair.shifted(margin));
            }
        }
        Some(header) => {
            let mut table = Table::new(&header.titles, rows, options);
            let usual = by_cells::columns(rows, width, 0, &mut Vec::new()).ok();
            match (table.columns(), usual) {
                (Ok(Some(titled)), Some(usual)) if header.certainty == Certainty::MaybeProse && titled != usual => {
                    let cause = format!("if this comment is a header, the columns are not {usual}");
                    return Err(Fault::new(header.start, Message::from(cause).then(advice(Some(titled)))));
                }
                (Ok(Some(titled)), _) => {
                    warnings.append(&mut table.warnings);
                    return Ok(titled);
                }
                (Err(_), Some(usual)) if header.certainty == Certainty::MaybeProse && agrees(header, &usual) => {}
                (Err(cause), _) => return Err(Fault::new(header.start, cause)),
                (Ok(None), _) => {}
            }
        }
        None => {}
    }
    let named =
        [(Setting::WeightAttribute, &options.weight_attribute), (Setting::RoleAttribute, &options.role_attribute)];
    for (setting, name) in named {
        if let Some(name) = name.as_ref().filter(|&name| name != NONE) {
            let cause = no_attributes("the list has no titles", setting, name);
            return Err(Fault::new(0, cause.then(advice(by_cells::guess(rows, width, 0)))));
        }
    }
    let mut columns = match preamble.columns(width) {
        Some(columns) => columns,
        None => by_cells::columns(rows, width, margin, warnings)?,
    };
    if options.weight_attribute.is_some() {
        columns.degree = None;
    }
    if options.role_attribute.is_some() {
        columns.role = None;
    }
    Ok(columns)
}

/// Whether the degree is under a title for a weight.
fn agrees(header: &Header, columns: &Columns) -> bool {
    let title = columns.degree.and_then(|place| header.titles.get(place));
    title.is_some_and(|title| matches!(Title::of(title), Title::Weight(_)))
}

fn names_a_column(options: &ReadOptions) -> bool {
    [&options.weight_attribute, &options.role_attribute].into_iter().flatten().any(|name| name != NONE)
}

/// A table whose rows and columns have the same names.
fn refuse_matrix(lines: &[Line]) -> Result<(), Fault> {
    let [header, rows @ ..] = lines else { return Ok(()) };
    let Some(count) = rows.first().map(|row| row.cells.len().saturating_sub(1)) else { return Ok(()) };
    // The corner may be empty, titled or left out.
    let Some(names) =
        header.cells.len().checked_sub(count).filter(|&corner| corner <= 1).map(|corner| &header.cells[corner..])
    else {
        return Ok(());
    };
    let has_corner = header.cells.len() == count || header.cells[0].is_empty() || !header.has_number();
    // Under `,0,1,2`, pandas may also have a list of three edges with an index.
    let is_matrix = count >= 2
        && has_corner
        && (rows.len() == count || (rows.len() < count && rows.len() > 10))
        && rows.iter().zip(names).all(|(row, name)| row.cells.first() == Some(name))
        && (1..=count.min(10)).all(|place| Cells::of(rows, place).are_numbers());
    if !is_matrix {
        return Ok(());
    }
    let cause = "this looks like an adjacency matrix, which fabox reads only as Matrix Market; convert it with pandas: \
        pd.read_csv(FILE, index_col=0).stack().to_csv(\"out.csv\", header=False), or if it is an edge list, name the columns with ";
    Err(Fault::new(header.start, Message::from(cause).setting(Setting::Columns)))
}

fn prefixes(preamble: &Preamble, titles: &[String], columns: &Columns) -> Option<[String; 2]> {
    let space = |place: usize| titles.get(place).and_then(|title| titles::id_space(title));
    let sides = match (space(columns.source), space(columns.target)) {
        _ if preamble.is_bipartite => ["left", "right"],
        (Some(source), Some(target)) if source != target => [source, target],
        _ => return None,
    };
    Some(sides.map(|side| format!("{side}-")))
}

fn note(columns: &Columns, titles: &[String], direction: Option<usize>) -> String {
    let title = |place: usize| match titles.get(place).filter(|title| !title.is_empty()) {
        Some(title) => format!("{:?}", excerpt(title, 30)),
        None => (place + 1).to_string(),
    };
    let (mut taken, mut skipped) = (Vec::new(), Vec::new());
    for place in 0..columns.count {
        match columns.at(place) {
            Column::Skipped if Some(place) == direction => taken.push(format!("{} = direction", title(place))),
            Column::Skipped => skipped.push(title(place)),
            column => taken.push(format!("{} = {}", title(place), column.name())),
        }
    }
    match skipped.len() {
        0 => format!("columns: {}", taken.join(", ")),
        1..=3 => format!("columns: {}; skipped {}", taken.join(", "), skipped.join(", ")),
        count => format!("columns: {}; skipped {count} others", taken.join(", ")),
    }
}
