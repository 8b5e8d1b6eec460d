//! Matrix Market: the entry in row i and column j is the edge from i to j.

use super::graph::check_node_count;
use super::sink::{Direction, Sink, no_attributes};
use super::titles::NONE;
use super::weight;
use crate::abox::Ontology;
use crate::abox::typed_names::DEFAULT_ROLE;
use crate::degree::Degree;
use crate::error::{Fault, Result, excerpt};
use crate::format::ReadOptions;
use crate::message::{Message, Setting};
use crate::text::Input;
use crate::text::table::{Delimiter, Rows};
use std::fmt::Write;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Storage {
    /// Each entry has its row, its column and its value.
    Coordinates,
    /// Likewise, without a value.
    Pattern,
    /// Only the values, column by column.
    Array,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Header {
    storage: Storage,
    symmetry: Symmetry,
    rows: usize,
    columns: usize,
    entries: usize,
}

/// The words after the banner. Some collections write it with a single `%`.
fn banner(line: &str) -> Option<Vec<String>> {
    let line = line.trim_start().strip_prefix('%')?.trim_start_matches(['%', ' ']).to_ascii_lowercase();
    let words: Vec<String> = line.strip_prefix("matrixmarket")?.split_whitespace().map(str::to_owned).collect();
    words.first().is_some_and(|object| ["matrix", "vector"].contains(&object.as_str())).then_some(words)
}

pub(super) fn is_matrix_market(head: &str) -> bool {
    let lines = head.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    lines.take_while(|line| line.starts_with(['%', '#'])).any(|line| banner(line).is_some())
}

/// Moves to the next line that is no comment, and splits it.
fn next_row(rows: &mut Rows) -> Result<bool, Fault> {
    while rows.advance() {
        if !rows.is_comment() {
            return rows.split().map(|()| true);
        }
    }
    Ok(false)
}

impl Header {
    fn read(lines: &mut Rows, text: &str) -> Result<Self, Fault> {
        let mut words = None;
        while words.is_none() && lines.advance() && lines.is_comment() {
            words = banner(lines.line);
        }
        let Some(words) = words else {
            let cause = "Matrix Market starts with a line such as \"%%MatrixMarket matrix coordinate real general\"; \
                for an edge list, use ";
            return Err(Fault::new(0, Message::from(cause).setting_with(Setting::From, "tsv")));
        };
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let refuse = |cause: &str| Err(Fault::new(lines.start, cause));
        let ["matrix", layout, field, symmetry] = words[..] else {
            return refuse("expected \"matrix\", its layout, the type of its values and its symmetry in this line");
        };
        let storage = match (layout, field) {
            (_, "complex") => return refuse("complex numbers cannot be degrees; save their absolute values"),
            ("coordinate", "pattern") => Storage::Pattern,
            ("coordinate", "real" | "double" | "integer" | "unsigned-integer") => Storage::Coordinates,
            ("array", "real" | "double" | "integer" | "unsigned-integer") => Storage::Array,
            _ => return refuse("expected coordinate or array, and then real, integer or (for coordinate) pattern"),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" if storage != Storage::Pattern => Symmetry::Skew,
            _ => return refuse("expected general, symmetric or (with values) skew-symmetric at the end of this line"),
        };

        if !next_row(lines)? {
            return Err(Fault::new(text.len(), "the line with the matrix's size is missing"));
        }
        let sizes: Option<Vec<usize>> = lines.cells.iter().map(|cell| cell.parse().ok()).collect();
        let (rows, columns, declared) = match (storage, sizes.as_deref()) {
            (Storage::Array, Some(&[rows, columns])) => (rows, columns, None),
            (Storage::Array, _) => return Err(Fault::new(lines.start, "expected the numbers of rows and columns")),
            (_, Some(&[rows, columns, entries])) => (rows, columns, Some(entries)),
            _ => return Err(Fault::new(lines.start, "expected the numbers of rows, columns and entries")),
        };
        check_node_count(rows.max(columns), text, lines.start)?;
        if symmetry != Symmetry::General && rows != columns {
            return Err(Fault::new(lines.start, format!("a matrix of {rows} by {columns} cannot be symmetric")));
        }
        let entries = declared.unwrap_or(match symmetry {
            Symmetry::General => rows.saturating_mul(columns),
            Symmetry::Symmetric => rows.saturating_mul(rows + 1) / 2,
            Symmetry::Skew => rows.saturating_mul(rows.saturating_sub(1)) / 2,
        });
        Ok(Self { storage, symmetry, rows, columns, entries })
    }

    /// The row of the first value that an array has for a column.
    fn first_row(&self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 1,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}

struct Reader<'a> {
    header: Header,
    options: &'a ReadOptions,
    sink: Sink<'a>,
    /// The names of the row and the column at hand.
    names: [String; 2],
    /// The row and the column of an array's next value.
    next: [usize; 2],
    places: Vec<[u32; 2]>,
}

pub(super) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let named = [
        (Setting::WeightAttribute, options.weight_attribute.as_ref().filter(|&name| name != NONE && name != "weight")),
        (Setting::RoleAttribute, options.role_attribute.as_ref().filter(|&name| name != NONE)),
        (Setting::ClassAttribute, options.class_attributes.first()),
    ];
    if let Some((setting, Some(name))) = named.into_iter().find(|(_, name)| name.is_some()) {
        return Err(input.error_with(None, no_attributes("a matrix has no attributes", setting, name)));
    }
    let text = input.text();
    let mut lines = Rows::new(text, 0, Delimiter::Space);
    let header = Header::read(&mut lines, text).map_err(|fault| input.fault(fault))?;
    let (declared, next) = (header.entries, [header.first_row(1), 1]);
    let mut reader =
        Reader { header, options, sink: Sink::new(options)?, names: Default::default(), next, places: Vec::new() };
    reader.declare_nodes();
    let mut count = 0;
    while next_row(&mut lines).map_err(|fault| input.fault(fault))? {
        options.progress.reach(lines.start);
        options.progress.check()?;
        count += 1;
        if count > declared {
            return Err(input.error(Some(lines.start), format!("there are more entries than the {declared} declared")));
        }
        reader.entry(&lines).map_err(|cause| input.error_with(Some(lines.start), cause))?;
    }
    if count < declared {
        let cause = format!("there are {count} entries where {declared} are declared, so the text may be cut off");
        return Err(input.error(Some(text.len()), cause));
    }
    Ok(reader.finish())
}

impl Reader<'_> {
    fn is_square(&self) -> bool {
        self.header.rows == self.header.columns
    }

    /// Unless the matrix is square, its rows and its columns are different things.
    fn name(&mut self, place: [usize; 2]) {
        let prefixes = if self.is_square() { ["", ""] } else { ["row-", "column-"] };
        for ((name, prefix), number) in self.names.iter_mut().zip(prefixes).zip(place) {
            name.clear();
            // Writing to a string cannot fail.
            let _ = write!(name, "{prefix}{number}");
        }
    }

    fn declare_nodes(&mut self) {
        for (side, count) in [self.header.rows, self.header.columns].into_iter().enumerate() {
            for number in 1..=count {
                self.name([number; 2]);
                self.sink.individual(&self.names[side]);
            }
        }
    }

    fn entry(&mut self, line: &Rows) -> Result<(), Message> {
        let (place, value) = match (self.header.storage, &line.cells[..]) {
            (Storage::Coordinates, [row, column, value]) => (self.place(row, column)?, Some(value)),
            (Storage::Pattern, [row, column]) => (self.place(row, column)?, None),
            (Storage::Array, [value]) => {
                let [row, column] = self.next;
                self.next = if row < self.header.rows {
                    [row + 1, column]
                } else {
                    [self.header.first_row(column + 1), column + 1]
                };
                // A zero is what a sparse matrix leaves out.
                if weight::number(value) == Some(0.0) {
                    return Ok(());
                }
                ([row, column], Some(value))
            }
            (storage, _) => {
                let expected = match storage {
                    Storage::Coordinates => "a row, a column and a value",
                    Storage::Pattern => "a row and a column",
                    Storage::Array => "one value",
                };
                return Err(format!("expected {expected}, found {:?}", excerpt(line.line, 60)).into());
            }
        };
        let value = value.filter(|_| self.options.weight_attribute.as_deref() != Some(NONE));
        let scale = self.options.scale;
        let degree = value.map_or(Ok(Degree::ONE), |value| weight::degree(value, scale, None))?;
        self.name(place);
        let [row, column] = &self.names;
        let is_symmetric = self.header.symmetry == Symmetry::Symmetric;
        let direction = if is_symmetric { Direction::BothWays } else { Direction::OneWay };
        self.sink.edge([row, DEFAULT_ROLE, column], degree, direction)?;
        // A directed network whose edges all have their reverse is stored as one triangle too.
        if is_symmetric && self.options.directed && row != column {
            self.sink.edge([column, DEFAULT_ROLE, row], degree, direction)?;
        }
        if self.header.symmetry == Symmetry::Skew {
            let negated = value.and_then(|value| weight::number(value)).map(|value| (-value).to_string());
            let degree = negated.map_or(Ok(Degree::ONE), |value| weight::degree(&value, scale, None))?;
            self.sink.edge([column, DEFAULT_ROLE, row], degree, direction)?;
        }
        Ok(())
    }

    fn place(&mut self, row: &str, column: &str) -> Result<[usize; 2], Message> {
        let index = |cell: &str, what: &str, count: usize| {
            let index = cell.parse().ok().filter(|index| (1..=count).contains(index));
            index.ok_or_else(|| format!("the {what} {:?} is no number from 1 to {count}", excerpt(cell, 40)))
        };
        let place = [index(row, "row", self.header.rows)?, index(column, "column", self.header.columns)?];
        let mut key = place.map(|index| index as u32);
        if self.header.symmetry != Symmetry::General {
            key.sort_unstable();
        }
        self.places.push(key);
        Ok(place)
    }

    fn finish(mut self) -> Ontology {
        self.places.sort_unstable();
        let repeated = self.places.windows(2).find(|pair| pair[0] == pair[1]);
        if let Some(&[[row, column], _]) = repeated.filter(|_| self.header.storage == Storage::Coordinates) {
            let warning = format!(
                "some entries are given twice, such as ({row}, {column}); the larger counts, whereas scipy adds them"
            );
            self.sink.ontology.warn(warning);
        }
        let names = if self.is_square() { "counted from 1" } else { "named row-1, … and column-1, …" };
        let note = format!("rows = sources, columns = targets, {names}; {}", self.sink.direction());
        self.sink.ontology.note(note);
        self.sink.finish()
    }
}
