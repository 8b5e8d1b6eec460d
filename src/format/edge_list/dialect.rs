//! Working out how an edge list is laid out, from its first lines.

use super::columns::{Column, Columns};
use super::weight::number;
use crate::error::{Fault, Position, excerpt};
use crate::message::{Message, Setting};
use crate::text::table::{Delimiter, Rows};

const SAMPLE: usize = 200;

/// More lines than this before the first row are not a title and a header.
const MOST_TITLES: usize = 10;

pub(super) struct Dialect {
    pub delimiter: Delimiter,
    pub columns: Columns,
    /// The offset of the first row.
    pub start: usize,
    pub warnings: Vec<Message>,
}

struct Line<'a> {
    start: usize,
    text: &'a str,
    cells: Vec<String>,
}

impl Line<'_> {
    fn has_weight(&self) -> bool {
        self.cells.len() >= 3 && self.cells.iter().any(|cell| number(cell).is_some())
    }

    fn titles(&self) -> Vec<Column> {
        self.cells.iter().map(|cell| Column::titled(cell)).collect()
    }
}

fn sample(text: &str, start: usize, delimiter: Delimiter) -> Vec<Line<'_>> {
    let mut rows = Rows::new(text, start, delimiter);
    let mut lines = Vec::new();
    while lines.len() < SAMPLE && rows.advance() {
        if rows.is_comment() {
            continue;
        }
        // A row that cannot be split is reported when it is read.
        let is_broken = rows.split().is_err();
        if is_broken || !rows.cells.is_empty() {
            lines.push(Line {
                start: rows.start,
                text: rows.line,
                cells: rows.cells.iter().map(|cell| cell.to_string()).collect(),
            });
        }
    }
    lines
}

/// The delimiter, and the offset after the line in which Excel names it.
pub(super) fn delimiter(text: &str) -> (Delimiter, usize) {
    if let [b's', b'e', b'p', b'=', named @ ..=0x7F, b'\r' | b'\n', ..] = text.as_bytes() {
        return (Delimiter::Byte(*named), "sep=,".len());
    }
    // Names may look like anything, so what we wrote is not left to a guess.
    if super::has_our_header(text) {
        return (Delimiter::Byte(text.as_bytes()["source".len()]), 0);
    }
    let score = |delimiter| {
        let lines = sample(text, 0, delimiter);
        (
            lines.iter().filter(|line| line.has_weight()).count(),
            lines.iter().filter(|line| line.cells.len() >= 2).count(),
        )
    };
    // On a tie the last wins: a comma may be decimal, and a tab is in no name.
    let scored = [b',', b';', b'\t'].map(|byte| (score(Delimiter::Byte(byte)), byte));
    let ((weighted, split), byte) = scored.into_iter().max_by_key(|&(score, _)| score).unwrap_or_default();
    // Names can hold spaces, so those separate cells only where nothing else does.
    let lines = sample(text, 0, Delimiter::Space);
    let separates_names = |line: &Line| {
        byte != b'\t' && line.cells.iter().any(|cell| cell.contains(char::from(byte)) && number(cell).is_none())
    };
    let spaces_give_more = score(Delimiter::Space) > (weighted, split)
        && lines.iter().filter(|line| separates_names(line)).count() * 2 < lines.len();
    let is_aligned = byte == b'\t'
        && lines.iter().any(|line| line.text.trim().contains("\t\t"))
        && lines.windows(2).all(|pair| pair[0].cells.len() == pair[1].cells.len());
    (
        if (spaces_give_more && weighted * 2 <= lines.len()) || is_aligned {
            Delimiter::Space
        } else {
            Delimiter::Byte(byte)
        },
        0,
    )
}

impl Dialect {
    pub fn of(text: &str, given: Option<&Columns>) -> Result<Self, Fault> {
        let (delimiter, start) = delimiter(text);
        let lines = sample(text, start, delimiter);
        let Some(last) = lines.last() else {
            return Err(Fault::new(text.len(), "there are no rows, only comments or empty cells"));
        };
        let count_of = |width| lines.iter().filter(|line| line.cells.len() == width).count();
        let width =
            lines.iter().rev().map(|line| line.cells.len()).max_by_key(|&width| (count_of(width), width)).unwrap_or(0);
        let margin =
            lines.iter().map(|line| line.cells.iter().take_while(|cell| cell.is_empty()).count()).min().unwrap_or(0);

        // A header that names its source and target settles everything.
        let named = lines
            .iter()
            .take(MOST_TITLES)
            .take_while(|line| !line.has_weight() || line.cells.len() < width)
            .enumerate();
        let named = named.filter_map(|(at, line)| Some((at, Columns::new(&line.titles())?))).last();
        // Two cells could be any text, or a row that is cut off, so they need a header or named columns.
        let usual = || {
            Columns::usual(width - margin)
                .filter(|columns| columns.degree.is_some())
                .map(|columns| columns.shifted(margin))
        };
        let mut warnings = Vec::new();
        let columns = match (given, &named) {
            (Some(given), _) => given.clone(),
            (None, Some((at, titled))) => by_header(&lines[*at], titled, margin, &mut warnings)?,
            (None, None) => usual().ok_or_else(|| {
                let line = lines.iter().find(|line| line.cells.len() == width).unwrap_or(last);
                let shown = excerpt(line.text, 60);
                let message =
                    Message::from(format!("this is in no OWL syntax, and {shown:?} is no row of an edge list: "))
                        .then("expected source,target,degree or source,role,target,degree, or ")
                        .setting(Setting::Columns)
                        .then(" for other layouts");
                Fault::new(line.start, message)
            })?,
        };

        let is_row = |line: &Line| {
            line.cells.len() >= columns.needed() && columns.degree.is_none_or(|at| number(&line.cells[at]).is_some())
        };
        let (skipped, header) = match named {
            Some((at, _)) => (at + 1, Some(at)),
            None => (lines.iter().take(MOST_TITLES).position(is_row).unwrap_or(0), None),
        };
        // A line whose names come again, or whose degree is nearly a number, is a damaged row.
        let comes_again = |name: &String| {
            lines[skipped..]
                .iter()
                .any(|row| [columns.source, columns.target].iter().any(|&at| row.cells.get(at) == Some(name)))
        };
        let is_damaged = |line: &Line| {
            let degree = columns
                .degree
                .and_then(|at| line.cells.get(at))
                .filter(|_| line.cells.len() <= columns.count && delimiter != Delimiter::Space);
            degree.is_some_and(|cell| {
                cell.starts_with(|c: char| c.is_ascii_digit() || ".-#".contains(c))
                    || ["nan", "inf", "na", "n/a", "null"].contains(&&*cell.to_lowercase())
            }) || (line.cells.len() >= 2
                && [columns.source, columns.target].iter().any(|&at| line.cells.get(at).is_some_and(comes_again)))
        };
        let skipped = (0..skipped).find(|&at| header.is_none() && is_damaged(&lines[at])).unwrap_or(skipped);
        for (_, line) in lines[..skipped].iter().enumerate().filter(|&(at, _)| Some(at) != header) {
            let number = Position::of(text.as_bytes(), line.start).line;
            warnings.push(
                format!("line {number} was taken for a title or a header, and skipped: {:?}", excerpt(line.text, 60))
                    .into(),
            );
        }
        let start = lines.get(skipped).map_or(text.len(), |line| line.start);
        Ok(Self { delimiter, columns, start, warnings })
    }
}

/// The columns under a header that names the source and the target.
fn by_header(header: &Line, titled: &Columns, margin: usize, warnings: &mut Vec<Message>) -> Result<Columns, Fault> {
    let titles = header.titles();
    let unknown: Vec<&str> = (margin..titles.len())
        .filter(|&at| titles[at] == Column::Skipped)
        .map(|at| header.cells[at].as_str())
        .collect();
    let usual = Columns::usual(titles.len() - margin).map(|columns| columns.shifted(margin));
    let fits = |usual: &Columns| {
        (usual.source, usual.target) == (titled.source, titled.target)
            && titled.degree.is_none_or(|at| usual.degree == Some(at))
            && titled.role.is_none_or(|at| usual.role == Some(at))
    };
    if let Some(usual) = usual.filter(fits) {
        return Ok(usual);
    }
    if unknown.iter().any(|title| !title.is_empty()) {
        if titled.degree.is_none() {
            return Err(Fault::new(
                header.start,
                Message::from(format!(
                    "the header does not say what the columns {unknown:?} hold; name the columns with "
                ))
                .setting(Setting::Columns),
            ));
        }
        warnings.push(
            Message::from(format!("the columns {unknown:?} were skipped; name the columns with "))
                .setting(Setting::Columns)
                .then(" to read them or to silence this"),
        );
    }
    Ok(titled.clone())
}
