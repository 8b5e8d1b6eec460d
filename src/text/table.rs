//! Rows and cells of delimited text: edge lists, name lists, maps and query results.

use crate::error::Fault;
use std::borrow::Cow;

/// Files that were joined have one at the start of each part.
const BYTE_ORDER_MARK: char = '\u{feff}';

/// What separates cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Byte(u8),
    /// Any run of spaces and tabs.
    Space,
}

/// The lines of a text that are not blank.
pub(crate) struct Rows<'a> {
    text: &'a str,
    delimiter: Delimiter,
    next: usize,
    /// The offset of the current line.
    pub start: usize,
    pub line: &'a str,
    pub cells: Vec<Cow<'a, str>>,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, start: usize, delimiter: Delimiter) -> Self {
        Self { text, delimiter, next: start, start, line: "", cells: Vec::new() }
    }

    /// Moves to the next line. Returns whether there is one.
    #[inline]
    pub fn advance(&mut self) -> bool {
        while self.next < self.text.len() {
            let rest = self.text[self.next..].trim_start_matches(BYTE_ORDER_MARK);
            self.next = self.text.len() - rest.len();
            let length = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
            (self.start, self.line) = (self.next, &rest[..length]);
            self.next += length + 1;
            if !self.line.trim_ascii_start().is_empty() {
                return true;
            }
        }
        false
    }

    #[inline]
    pub fn is_comment(&self) -> bool {
        self.line.trim_ascii_start().starts_with(['#', '%'])
    }

    /// Splits the current line into trimmed cells, less the empty ones at its end.
    #[inline]
    pub fn split(&mut self) -> Result<(), Fault> {
        self.cells.clear();
        let (mut from, line) = (0, self.line);
        let (first, second) = match self.delimiter {
            Delimiter::Byte(byte) => (byte, byte),
            Delimiter::Space => (b' ', b'\t'),
        };
        for (at, byte) in line.bytes().enumerate() {
            if byte == first || byte == second {
                self.cells.push(trim(&line[from..at]).into());
                from = at + 1;
            } else if byte == b'"' && line[from..at].trim_ascii().is_empty() {
                return self.split_quoted(first);
            }
        }
        self.cells.push(trim(&line[from..]).into());
        self.drop_empty_cells();
        Ok(())
    }

    #[inline]
    fn drop_empty_cells(&mut self) {
        if self.delimiter == Delimiter::Space {
            self.cells.retain(|cell| !cell.is_empty());
        }
        while self.cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }

    /// A row with quotes, which may go on over several lines.
    #[cold]
    fn split_quoted(&mut self, delimiter: u8) -> Result<(), Fault> {
        use csv_core::ReadFieldResult::{End, Field, InputEmpty, OutputFull};
        self.cells.clear();
        let mut reader = reader_for(delimiter);
        let (mut at, mut cell, mut piece) = (self.start, Vec::new(), [0; 256]);
        let bytes = self.text.as_bytes();
        let mut cell_start = None;
        loop {
            // A quote counts only at the very start of a cell, and people put spaces after commas.
            let is_padding =
                |byte: &&u8| **byte == b' ' || (**byte == b'\t' && self.delimiter != Delimiter::Byte(b'\t'));
            let start = *cell_start.get_or_insert_with(|| {
                at += bytes[at..].iter().take_while(is_padding).count();
                at
            });
            let (result, read, written) = reader.read_field(&bytes[at..], &mut piece);
            at += read;
            cell.extend_from_slice(&piece[..written]);
            let is_last = match result {
                InputEmpty | OutputFull => continue,
                Field { record_end } => record_end,
                End => true,
            };
            let raw = &bytes[start..at];
            if raw.starts_with(b"\"") && memchr::memchr_iter(b'"', raw).count() % 2 == 1 {
                return Err(Fault::new(start, "this quoted cell is not closed properly, so the text may be cut off"));
            }
            self.cells.push(trim(&String::from_utf8_lossy(&cell)).to_owned().into());
            (cell, cell_start) = (Vec::new(), None);
            if is_last {
                self.next = at;
                self.drop_empty_cells();
                reader_is_done(delimiter, reader);
                return Ok(());
            }
        }
    }
}

thread_local! {
    /// Building a reader costs as much as reading a thousand cells.
    static SPARE_READER: std::cell::Cell<Option<(u8, csv_core::Reader)>> = const { std::cell::Cell::new(None) };
}

fn reader_for(delimiter: u8) -> csv_core::Reader {
    let spare = SPARE_READER.take().filter(|&(own, _)| own == delimiter);
    spare.map_or_else(|| csv_core::ReaderBuilder::new().delimiter(delimiter).build(), |(_, reader)| reader)
}

fn reader_is_done(delimiter: u8, mut reader: csv_core::Reader) {
    reader.reset();
    SPARE_READER.set(Some((delimiter, reader)));
}

#[inline]
fn trim(cell: &str) -> &str {
    let is_solid = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_solid(cell.as_bytes().first()) && is_solid(cell.as_bytes().last()) { cell } else { cell.trim() }
}

/// Whether a spreadsheet would run the cell, or would after its leading apostrophes are gone.
#[inline]
fn is_formula(cell: &str) -> bool {
    let bare = cell.trim_start_matches('\'');
    bare.starts_with(['=', '+', '-', '@'])
        && !(bare.len() > 1 && bare.starts_with('-') && bare[1..].bytes().all(|byte| byte.is_ascii_digit()))
}

/// The name in a cell: the reverse of [`push_name`], once quotes are off.
#[inline]
pub(crate) fn name_in(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(cell)
}

/// Appends a name as a cell that no spreadsheet takes for a formula and no reader for a comment.
pub(crate) fn push_name(row: &mut String, name: &str) {
    let guard = if is_formula(name) { "'" } else { "" };
    // Every delimiter is quoted, because a spreadsheet may split at another one than ours.
    let needs_quotes = name.starts_with(['#', '%', BYTE_ORDER_MARK])
        || name.bytes().any(|byte| matches!(byte, b'"' | b',' | b';' | b'\t' | b'\n' | b'\r'));
    if needs_quotes {
        row.extend(["\"", guard, &name.replace('"', "\"\""), "\""]);
    } else {
        row.extend([guard, name]);
    }
}
