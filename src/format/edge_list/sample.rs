//! The first lines of an edge list, and what the cells of a column have in common.

use crate::format::network::weight::number;
use crate::text::table::{Delimiter, Rows};
use std::collections::BTreeSet;

const SAMPLE: usize = 200;

pub(super) struct Line<'a> {
    pub start: usize,
    pub text: &'a str,
    pub cells: Vec<String>,
}

impl Line<'_> {
    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| number(cell).is_some())
    }

    pub fn has_weight(&self) -> bool {
        self.cells.len() >= 3 && self.has_number()
    }
}

/// The first lines that are neither empty nor comments.
pub(super) fn sample(text: &str, start: usize, delimiter: Delimiter) -> Vec<Line<'_>> {
    let mut rows = Rows::new(text, start, delimiter);
    let mut lines = Vec::new();
    while lines.len() < SAMPLE && rows.advance() {
        if rows.is_comment() {
            continue;
        }
        // A row that cannot be split is reported when it is read.
        let is_broken = rows.split().is_err();
        if is_broken || !rows.cells.is_empty() {
            let cells = rows.cells.iter().map(|cell| cell.to_string()).collect();
            lines.push(Line { start: rows.start, text: rows.line, cells });
        }
    }
    lines
}

/// The comments before the offset `end`, with their offsets and without their marks.
pub(super) fn comments(text: &str, end: usize) -> Vec<(usize, &str)> {
    let mut rows = Rows::new(&text[..end], 0, Delimiter::Space);
    let mut comments = Vec::new();
    while rows.advance() {
        if rows.is_comment() {
            comments.push((rows.start, rows.line.trim().trim_start_matches(['#', '%']).trim_start_matches(' ')));
        }
    }
    comments
}

/// The most common number of cells.
pub(super) fn width(lines: &[Line]) -> usize {
    let count_of = |width| lines.iter().filter(|line| line.cells.len() == width).count();
    lines.iter().map(|line| line.cells.len()).max_by_key(|&width| (count_of(width), width)).unwrap_or(0)
}

/// The number of empty columns on the left.
pub(super) fn margin(lines: &[Line]) -> usize {
    lines.iter().map(|line| line.cells.iter().take_while(|cell| cell.is_empty()).count()).min().unwrap_or(0)
}

/// The cells of a column that are not empty.
pub(super) struct Cells<'a>(Vec<&'a str>);

impl<'a> Cells<'a> {
    pub fn of(rows: &'a [Line], place: usize) -> Self {
        Self(
            rows.iter()
                .filter_map(|row| row.cells.get(place))
                .map(String::as_str)
                .filter(|cell| !cell.is_empty())
                .collect(),
        )
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn all(&self, holds: impl Fn(&str) -> bool) -> bool {
        !self.is_empty() && self.0.iter().all(|cell| holds(cell))
    }

    pub fn any(&self, holds: impl Fn(&str) -> bool) -> bool {
        self.0.iter().any(|cell| holds(cell))
    }

    /// A few damaged cells do not change what a column is.
    pub fn are_mostly_numbers(&self) -> bool {
        !self.is_empty() && self.0.iter().filter(|cell| number(cell).is_some()).count() * 2 >= self.0.len()
    }

    pub fn are_numbers(&self) -> bool {
        self.all(|cell| number(cell).is_some())
    }

    pub fn are_integers(&self) -> bool {
        self.all(|cell| cell.parse::<i128>().is_ok())
    }

    pub fn are_words(&self) -> bool {
        self.all(|cell| number(cell).is_none())
    }

    pub fn have_fractions(&self) -> bool {
        self.are_numbers() && self.any(|cell| number(cell).is_some_and(|value| value.fract() != 0.0))
    }

    /// Fractions from -1 to 1, which hardly anyone uses as names.
    pub fn look_like_degrees(&self) -> bool {
        self.have_fractions() && self.all(|cell| number(cell).is_some_and(|value| value.abs() <= 1.0))
    }

    /// The number to start from, if the cells count from 0 or 1.
    pub fn counting(&self) -> Option<usize> {
        let first: usize = self.0.first()?.parse().ok().filter(|&first| first <= 1)?;
        self.0.iter().zip(first..).all(|(cell, count)| *cell == count.to_string()).then_some(first)
    }

    /// As [`Self::counting`], where there are enough rows to tell.
    pub fn count_rows(&self) -> bool {
        self.0.len() >= 2 && self.counting().is_some()
    }

    pub fn distinct_count(&self) -> usize {
        self.0.iter().collect::<BTreeSet<_>>().len()
    }

    pub fn are_distinct(&self) -> bool {
        self.distinct_count() == self.0.len()
    }

    pub fn share_a_name_with(&self, other: &Cells) -> bool {
        self.any(|cell| other.0.contains(&cell))
    }
}
