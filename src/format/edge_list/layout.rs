//! Working out how an edge list is laid out, from all that its first lines show.

use super::by_cells::{self, advice};
use super::by_titles::Table;
use super::columns::{Column, Columns};
use super::delimiter::delimiter;
use super::direction::direction_column;
use super::ends::Ends;
use super::header::{Certainty, Finder, Header, MOST_TITLES, Top};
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
        let comments = sample::comments(text, lines[lines.len().min(MOST_TITLES) - 1].start);
        let preamble = Preamble::of(&comments[..comments.partition_point(|&(start, _)| start < first.start)]);
        let (given, width) = (options.columns.as_ref(), sample::width(&lines));
        let finder = Finder { lines: &lines, delimiter, given, width };
        let is_ours = has_our_header(text);
        let Top { mut header, first_row } = if is_ours {
            let header = Header { start: 0, titles: first.cells.clone(), certainty: Certainty::Sure };
            Top { header: Some(header), first_row: 1 }
        } else {
            finder.top(if preamble.is_konect { &[] } else { &comments })
        };
        let (skipped, rows) = lines.split_at(first_row);
        if let Some(comment) = header.take_if(|header| header.certainty == Certainty::MaybeProse && given.is_none()) {
            header = unless_prose(comment, rows, width, options)?;
        }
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
                if !is_ours {
                    refuse_matrix(&lines)?;
                }
                columns(header.as_ref(), rows, width, &preamble, options, &mut warnings)?
            }
        };
        if header.is_none() && given.is_none() && warnings.is_empty() {
            warnings.extend(by_cells::doubt_about_roles(rows, &columns, delimiter));
        }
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
        let direction = direction_column(titles, rows).filter(|&place| columns.at(place) == Column::Skipped);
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
            if let Some(titled) = table.columns().map_err(|cause| Fault::new(header.start, cause))? {
                warnings.append(&mut table.warnings);
                return Ok(titled);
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

/// Words after `#` are a header only if they add to what the cells say, and are refused if they contradict it.
fn unless_prose(comment: Header, rows: &[Line], width: usize, options: &ReadOptions) -> Result<Option<Header>, Fault> {
    let titled = Table::new(&comment.titles, rows, options).columns().ok().flatten();
    let titled = titled.filter(|titled| by_cells::conflict(rows, titled).is_none());
    let Ok(usual) = by_cells::columns(rows, width, 0, &mut Vec::new()) else { return Ok(titled.map(|_| comment)) };
    let meanings: Vec<Title> = comment.titles.iter().map(|title| Title::of(title)).collect();
    if titled.as_ref() == Some(&usual) || names_a_column(options) {
        let says_more = names_a_column(options) || usual.degree.is_some_and(|place| meanings[place] == Title::Measure);
        return Ok(says_more.then_some(comment));
    }
    let is_weight =
        |place: usize| matches!(meanings[place], Title::Weight(_)) && Cells::of(rows, place).are_mostly_numbers();
    let weight = (0..meanings.len()).find(|&place| is_weight(place));
    let has_ends = titled.is_some() && Ends::of(&comment.titles).is_some();
    if !has_ends && weight.is_none_or(|place| Some(place) == usual.degree && titled.is_none()) {
        return Ok(None);
    }
    let by_weight = Columns { source: 0, role: None, target: 1, degree: weight, count: width };
    let likely = titled.or(Some(by_weight).filter(|_| weight > Some(1)));
    let cause = format!("if this comment is a header, the columns are not {usual}");
    Err(Fault::new(comment.start, Message::from(cause).then(advice(likely))))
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
