//! Finding the header of an edge list, and its first row.

use super::columns::Columns;
use super::ends::Ends;
use super::sample::{self, Cells, Line};
use crate::format::network::titles::{self, Sureness, Title};
use crate::format::network::weight::number;
use crate::text::table::Delimiter;

/// More lines than this before the first row are not a title and a header.
pub(super) const MOST_TITLES: usize = 10;

/// Headers of single letters.
const LETTERS: [&str; 6] = ["uv", "ij", "st", "xy", "spo", "hrt"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Certainty {
    Sure,
    /// It could be a row.
    MaybeRow,
    /// It could be a comment in prose.
    MaybeProse,
}

pub(super) struct Header {
    pub start: usize,
    /// One for each column, if the rows have names that the header leaves out.
    pub titles: Vec<String>,
    pub certainty: Certainty,
}

impl Header {
    /// Whether the titles only number the columns, as `0,1,2` and `V1,V2,V3` do.
    pub fn only_numbers_columns(&self) -> bool {
        numbers_columns(&self.titles)
    }
}

/// The top of a list.
pub(super) struct Top {
    pub header: Option<Header>,
    /// The index of the first row among the lines.
    pub first_row: usize,
}

/// The lines of a list, and what is known before its header is.
pub(super) struct Finder<'a> {
    pub lines: &'a [Line<'a>],
    pub delimiter: Delimiter,
    pub given: Option<&'a Columns>,
    pub width: usize,
}

fn numbers_columns(titles: &[String]) -> bool {
    let titles: Vec<&String> = titles.iter().skip_while(|title| title.is_empty()).collect();
    let Some(stem) = titles.first().and_then(|title| title.strip_suffix(['0', '1'])) else { return false };
    let first = usize::from(titles[0].ends_with('1'));
    let is_usual =
        ["v", "x", "c", "_c", "col", "column", "column_", "column ", "var", "field"].contains(&&*stem.to_lowercase());
    (is_usual || (stem, first) == ("", 0))
        && titles.len() >= 2
        && titles.iter().zip(first..).all(|(title, count)| **title == format!("{stem}{count}"))
}

/// Whether a title that calls for numbers stands above numbers.
fn titles_numbers(titles: &[String], rows: &[Line]) -> bool {
    titles.iter().enumerate().any(|(place, title)| {
        (matches!(Title::of(title), Title::Weight(_) | Title::Measure | Title::Time | Title::Id)
            || (place >= 2 && titles::is_unlike_weight(title)))
            && Cells::of(rows, place).are_mostly_numbers()
    })
}

impl Finder<'_> {
    /// `comments` are those near the top of the text.
    pub fn top(&self, comments: &[(usize, &str)]) -> Top {
        if let Some(top) = self.naming_ends().or_else(|| self.numbering_columns()).or_else(|| self.ending_in_number()) {
            return top;
        }
        let first_row = self.first_row();
        // Where rows have no weight, a header looks like one of them.
        let is_unweighted = self.given.map_or(!self.has_weights(), |given| given.degree.is_none());
        let candidate = if is_unweighted { Some(first_row) } else { first_row.checked_sub(1) };
        if let Some(at) = candidate
            && let Some(header) = self.other_header(at, is_unweighted)
        {
            return Top { header: Some(header), first_row: at + 1 };
        }
        let above = comments.partition_point(|&(start, _)| start < self.lines[first_row].start);
        Top { header: self.in_comments(&comments[..above], &self.lines[first_row..]), first_row }
    }

    fn has_weights(&self) -> bool {
        self.lines.iter().any(|line| line.has_weight() && line.cells.len() >= self.width)
    }

    fn header(&self, at: usize, certainty: Certainty) -> Header {
        let (line, rows) = (&self.lines[at], &self.lines[at + 1..]);
        let mut titles = line.cells.clone();
        if self.leaves_out_row_names(line, rows) {
            titles.insert(0, String::new());
        }
        Header { start: line.start, titles, certainty }
    }

    /// R's `write.table` gives the row names no title.
    fn leaves_out_row_names(&self, header: &Line, rows: &[Line]) -> bool {
        let count = header.cells.len();
        let first = Cells::of(rows, 0);
        let is_quoted = |line: &Line| line.text.starts_with('"');
        // A decimal comma makes a row one cell longer too, and so does a last column without a title.
        let could_be_more = Cells::of(rows, count - 1).are_integers()
            && Cells::of(rows, count).are_integers()
            && self.delimiter == Delimiter::Byte(b',');
        count >= 2
            && rows.iter().all(|row| row.cells.len() == count + 1)
            && !(1..count).any(|place| Cells::of(rows, place).look_like_degrees() && place < 3)
            && !could_be_more
            && (first.count_rows() || (is_quoted(header) && rows.iter().all(is_quoted) && first.are_distinct()))
    }

    /// Whether a cell of this line is a name in a later one, which is no copy of it.
    fn recurs(&self, at: usize) -> bool {
        let line = &self.lines[at];
        let names: Vec<&String> = line.cells.iter().filter(|cell| !cell.is_empty()).take(MOST_TITLES).collect();
        let others = self.lines[at + 1..].iter().filter(|other| other.text != line.text);
        others.flat_map(|other| &other.cells).any(|cell| names.contains(&cell))
    }

    /// A header that names the source and the target.
    fn naming_ends(&self) -> Option<Top> {
        let has_weights = self.has_weights();
        let above_rows = |line: &&Line| !line.has_weight() || line.cells.len() < self.width;
        let mut found = None;
        for (at, line) in self.lines.iter().take(MOST_TITLES).take_while(above_rows).enumerate() {
            let Some(ends) = Ends::of(&line.cells) else { continue };
            let (header, rows) = (self.header(at, Certainty::Sure), &self.lines[at + 1..]);
            let (source, target) = (&line.cells[ends.source], &line.cells[ends.target]);
            let is_numbered = titles::are_numbered_pair(source, target);
            let stem = |cell: &str| cell.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
            let is_like_rows = self.recurs(at)
                || (is_numbered
                    && rows
                        .iter()
                        .any(|row| row.cells.iter().any(|cell| stem(cell) == stem(source) && row.text != line.text)));
            let is_below_rows = !has_weights && self.lines[..at].iter().any(|line| line.cells.len() >= self.width);
            let is_sure = ends.sureness >= Sureness::High && (has_weights || !is_numbered);
            if is_sure || titles_numbers(&header.titles, rows) || !(is_like_rows || is_below_rows || rows.is_empty()) {
                found = Some(Top { header: Some(header), first_row: at + 1 });
                if !has_weights && line.cells.len() >= self.width {
                    break;
                }
            }
        }
        found
    }

    /// The header `0,1,2` of pandas, unless the names are numbers too, so that it could be a row.
    fn numbering_columns(&self) -> Option<Top> {
        let at = self.lines.iter().take(MOST_TITLES).position(|line| line.cells.len() >= self.width)?;
        let (line, rows) = (&self.lines[at], &self.lines[at + 1..]);
        if !numbers_columns(&line.cells) || !line.has_number() || rows.is_empty() {
            return None;
        }
        let margin = line.cells.iter().take_while(|cell| cell.is_empty()).count();
        let has_index = margin > 0 && !Cells::of(rows, 0).is_empty();
        let last = Cells::of(rows, line.cells.len() - 1);
        let is_unlike_weights =
            line.cells.len() - margin >= 3 && (last.look_like_degrees() || last.all(|cell| cell.contains('.')));
        let certainty = if has_index || (margin..line.cells.len()).any(|place| Cells::of(rows, place).are_words()) {
            Certainty::Sure
        } else if is_unlike_weights && self.delimiter != Delimiter::Space {
            Certainty::MaybeRow
        } else {
            return None;
        };
        Some(Top { header: Some(self.header(at, certainty)), first_row: at + 1 })
    }

    /// A header such as `source,target,0`: pandas gives that title to values without a name.
    fn ending_in_number(&self) -> Option<Top> {
        let [source, target, last] = &self.lines.first()?.cells[..] else { return None };
        let certainty = match (source.to_lowercase().as_str(), target.to_lowercase().as_str(), last.as_str()) {
            _ if self.recurs_as_name(source) || self.recurs_as_name(target) => return None,
            ("source", "target", "0") | ("level_0", "level_1", "0") => Certainty::Sure,
            ("source", "target", _) | ("from", "to", "0") if last.parse::<u32>().is_ok_and(|it| it != 1) => {
                Certainty::MaybeRow
            }
            _ => return None,
        };
        Some(Top { header: Some(self.header(0, certainty)), first_row: 1 })
    }

    fn recurs_as_name(&self, name: &String) -> bool {
        self.lines[1..].iter().any(|line| line.cells.contains(name))
    }

    /// Whether the first row is `0,1,2`, which pandas also writes as a header.
    pub fn may_number_columns(&self, row: &Line) -> bool {
        self.delimiter != Delimiter::Space && row.has_weight() && numbers_columns(&row.cells)
    }

    /// The first line that is a row, even if a damaged one.
    fn first_row(&self) -> usize {
        let margin = sample::margin(self.lines);
        let usual = Columns::usual(self.width.saturating_sub(margin)).map(|columns| columns.shifted(margin));
        let top = &self.lines[..self.lines.len().min(MOST_TITLES)];
        let is_row = |columns: &Columns, line: &Line| {
            line.cells.len() >= columns.needed() && columns.degree.is_none_or(|at| number(&line.cells[at]).is_some())
        };
        if let Some(columns) = self.given.or(usual.as_ref())
            && let Some(first) = top.iter().position(|line| is_row(columns, line))
        {
            let is_damaged = |line: &Line| self.is_damaged(line, columns, &self.lines[first..]);
            return top[..first].iter().position(is_damaged).unwrap_or(first);
        }
        let is_whole = |line: &Line| line.cells.len() >= self.width && (line.has_weight() || !self.has_weights());
        if self.given.is_some() { 0 } else { top.iter().position(is_whole).unwrap_or(0) }
    }

    /// A line whose names come again, or whose degree is nearly a number, is a damaged row.
    fn is_damaged(&self, line: &Line, columns: &Columns, rows: &[Line]) -> bool {
        let ends = [columns.source, columns.target];
        let comes_again = |name: &String| rows.iter().any(|row| ends.iter().any(|&at| row.cells.get(at) == Some(name)));
        let degree = columns.degree.and_then(|at| line.cells.get(at));
        let is_nearly_number = degree.is_some_and(|cell| {
            cell.starts_with(|c: char| c.is_ascii_digit() || ".-#".contains(c))
                || ["nan", "inf", "na", "n/a", "null"].contains(&&*cell.to_lowercase())
        });
        (is_nearly_number && line.cells.len() <= columns.count && self.delimiter != Delimiter::Space)
            || (line.cells.len() >= 2 && ends.iter().any(|&at| line.cells.get(at).is_some_and(comes_again)))
    }

    /// A header that does not name the ends.
    fn other_header(&self, at: usize, could_be_row: bool) -> Option<Header> {
        let (line, rows) = (&self.lines[at], &self.lines[at + 1..]);
        if line.cells.len() < 2 || line.has_number() || rows.is_empty() || (could_be_row && self.recurs(at)) {
            return None;
        }
        let mut header = self.header(at, Certainty::Sure);
        if header.titles.len() < self.width || (self.delimiter == Delimiter::Space && header.titles.len() > self.width)
        {
            return None;
        }
        let columns_of_numbers = (0..self.width).filter(|&place| Cells::of(rows, place).are_numbers()).count();
        let is_settled = self.given.is_some_and(|given| given.count == header.titles.len());
        if titles_numbers(&header.titles, rows) || columns_of_numbers >= 2 || (is_settled && !could_be_row) {
            let is_prose = self.delimiter == Delimiter::Space && !fits_usual_order(&header.titles);
            return (!is_prose).then_some(header);
        }
        let has_letters =
            rows.iter().flat_map(|row| &row.cells).any(|cell| cell.chars().count() == 1 && number(cell).is_none());
        let is_usual = line.cells.iter().filter(|title| titles::names_nodes(title)).count() >= 2
            || (LETTERS.contains(&&*line.cells.concat().to_lowercase()) && !has_letters)
            || header.only_numbers_columns();
        if could_be_row {
            header.certainty = Certainty::MaybeRow;
        }
        is_usual.then_some(header)
    }

    /// A header after `#` or `%`.
    fn in_comments(&self, comments: &[(usize, &str)], rows: &[Line]) -> Option<Header> {
        for (distance, &(start, comment)) in comments.iter().rev().take(MOST_TITLES).enumerate() {
            let is_label = |label: &str| ["columns", "fields", "format", "header"].contains(&&*label.to_lowercase());
            let comment =
                comment.split_once(':').filter(|(label, _)| is_label(label)).map_or(comment, |(_, rest)| rest);
            for delimiter in [self.delimiter, Delimiter::Byte(b'\t'), Delimiter::Byte(b','), Delimiter::Space] {
                let Some(line) = sample::sample(comment, 0, delimiter).pop() else { continue };
                let is_wider =
                    line.cells.len() > self.width && delimiter == self.delimiter && delimiter != Delimiter::Space;
                if (line.cells.len() != self.width && !is_wider) || line.has_number() {
                    continue;
                }
                let titles = line.cells;
                let is_spaced = delimiter == Delimiter::Space && !comment.contains('\t');
                let known = titles.iter().filter(|title| Title::of(title) != Title::Unknown).count();
                let is_terse = titles.iter().all(|title| title.split_whitespace().count() <= 2);
                let ends = Ends::of(&titles).filter(|ends| ends.sureness > Sureness::Slight || is_terse);
                if let Some(ends) = ends {
                    let is_sure = !is_spaced || known == titles.len() || (ends.source, ends.target) == (0, 1);
                    if is_sure || known * 2 >= titles.len() {
                        let certainty = if is_sure { Certainty::Sure } else { Certainty::MaybeProse };
                        return Some(Header { start, titles, certainty });
                    }
                }
                if distance == 0 && is_terse && titles_numbers(&titles, rows) && fits_usual_order(&titles) {
                    let names_nodes = titles.iter().take(2).all(|title| titles::names_nodes(title));
                    let certainty = if is_spaced && !names_nodes { Certainty::MaybeProse } else { Certainty::Sure };
                    return Some(Header { start, titles, certainty });
                }
            }
        }
        None
    }
}

/// Words of prose, such as "my trust network", put a weight anywhere. Headers put it after the ends.
fn fits_usual_order(titles: &[String]) -> bool {
    !titles.iter().take(2).any(|title| matches!(Title::of(title), Title::Weight(_) | Title::Measure | Title::Time))
}
