//! Rows to assertions.

use super::dictionaries;
use super::direction::direction_in;
use super::layout::Layout;
use crate::abox::Ontology;
use crate::abox::typed_names::DEFAULT_ROLE;
use crate::degree::Degree;
use crate::error::{Error, Position, Result, excerpt};
use crate::format::ReadOptions;
use crate::format::network::sink::{Direction, Sink, no_attributes};
use crate::format::network::{questions, weight};
use crate::message::{Message, Setting};
use crate::text::Input;
use crate::text::table::{Delimiter, Rows, name_in};
use std::borrow::Cow;

/// Rows wait in batches of this size while the slots of their names are loaded.
const BATCH: usize = 32;

struct Row<'a> {
    offset: usize,
    source: Cow<'a, str>,
    role: Cow<'a, str>,
    target: Cow<'a, str>,
    degree: Degree,
    direction: Direction,
}

struct Reader<'a> {
    input: &'a Input,
    options: &'a ReadOptions,
    layout: Layout<'a>,
    sink: Sink<'a>,
    batch: Vec<Row<'a>>,
    row_count: usize,
    /// The offsets of the comments that look like rows.
    commented_rows: Vec<usize>,
}

pub(in crate::format) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    check_options(input, options)?;
    let text = input.text();
    if options.columns.is_none() && dictionaries::is_list(text) {
        return dictionaries::read(input, options);
    }
    let layout = Layout::of(text, options).map_err(|fault| input.fault(fault))?;
    let mut rows = Rows::new(text, 0, layout.delimiter);
    let sink = Sink::new(options)?;
    let mut reader = Reader {
        input,
        options,
        layout,
        sink,
        batch: Vec::with_capacity(BATCH),
        row_count: 0,
        commented_rows: Vec::new(),
    };
    while rows.advance() {
        let offset = rows.start;
        if rows.is_comment() {
            reader.comment(rows.line, offset).map_err(|cause| input.error_with(Some(offset), cause))?;
        } else if offset >= reader.layout.start && Some(rows.line) != reader.layout.header_line {
            rows.split().map_err(|fault| input.fault(fault))?;
            reader.row(&mut rows).map_err(|cause| input.error_with(Some(offset), cause))?;
            if reader.batch.len() == BATCH {
                options.progress.reach(offset);
                reader.flush()?;
            }
        }
    }
    reader.flush()?;
    Ok(reader.finish())
}

fn check_options(input: &Input, options: &ReadOptions) -> Result<()> {
    if let Some(name) = options.class_attributes.first() {
        let cause = no_attributes("the nodes of an edge list have no attributes", Setting::ClassAttribute, name);
        return Err(input.error_with(None, cause.then("; state classes in rows with the role rdf:type")));
    }
    let named =
        [(Setting::WeightAttribute, &options.weight_attribute), (Setting::RoleAttribute, &options.role_attribute)];
    match named.into_iter().find(|(_, name)| name.is_some() && options.columns.is_some()) {
        Some((setting, _)) => {
            let both = Message::default().setting(Setting::Columns).then(" and ").setting(setting);
            Err(Error::Conflict(both.then(" both choose columns; give only one")))
        }
        None => Ok(()),
    }
}

impl<'a> Reader<'a> {
    fn comment(&mut self, line: &str, offset: usize) -> Result<(), Message> {
        // A spreadsheet pads the line with delimiters.
        if let Some(question) = questions::in_comment(line.trim_start()[1..].trim_end_matches([',', ';'])) {
            return self.sink.ontology.push_axiom(question).map(drop);
        }
        let columns = &self.layout.columns;
        let mut alone = Rows::new(line, 0, self.layout.delimiter);
        let is_split =
            alone.advance() && alone.split().is_ok() && (columns.needed()..=columns.count).contains(&alone.cells.len());
        let has_degree =
            || columns.degree.is_some_and(|at| weight::degree(&alone.cells[at], self.options.scale, None).is_ok());
        if is_split
            && has_degree()
            && alone.cells[0].get(1..).is_some_and(|name| name.starts_with(char::is_alphanumeric))
        {
            self.commented_rows.push(offset);
        }
        Ok(())
    }

    #[inline]
    fn row(&mut self, rows: &mut Rows<'a>) -> Result<(), Message> {
        let (layout, cells) = (&self.layout, &mut rows.cells);
        let columns = &layout.columns;
        if !(columns.needed()..=columns.count).contains(&cells.len()) {
            return if cells.is_empty() { Ok(()) } else { Err(self.wrong_length(rows)) };
        }
        let degree = match columns.degree {
            Some(at) => weight::degree(&cells[at], self.options.scale, Some(Setting::Columns))?,
            None => Degree::ONE,
        };
        let direction = match layout.direction.and_then(|at| cells.get(at)) {
            Some(cell) => direction_in(cell)
                .ok_or_else(|| format!("the direction {:?} is neither Directed nor Undirected", excerpt(cell, 40)))?,
            None => layout.preamble.direction.unwrap_or(Direction::OneWay),
        };
        let mut take = |at: usize| std::mem::take(&mut cells[at]);
        let mut row = Row {
            offset: rows.start,
            source: take(columns.source),
            role: columns.role.map_or(DEFAULT_ROLE.into(), &mut take),
            target: take(columns.target),
            degree,
            direction,
        };
        if row.source.is_empty() || row.role.is_empty() || row.target.is_empty() {
            return Err("a name is missing in this row".into());
        }
        if let Some([source, target]) = &layout.prefixes {
            (row.source, row.target) =
                (format!("{source}{}", row.source).into(), format!("{target}{}", row.target).into());
        }
        self.sink.ontology.individual_names().prefetch_tail(&row.source);
        self.sink.ontology.individual_names().prefetch_tail(&row.target);
        self.batch.push(row);
        Ok(())
    }

    #[cold]
    fn wrong_length(&self, rows: &Rows) -> Message {
        let (columns, found) = (&self.layout.columns, rows.cells.len());
        let cause =
            Message::from(format!("expected {} cells, found {found} in {:?}; ", columns.count, excerpt(rows.line, 60)));
        match (found < columns.needed(), self.layout.delimiter) {
            (true, Delimiter::Space) => cause.then("a cell is empty or missing, or other rows have names with spaces"),
            (true, _) => cause.then("a cell is empty or missing"),
            (false, _) => cause
                .then("put names that hold the delimiter in quotes, or name the columns with ")
                .setting(Setting::Columns),
        }
    }

    fn flush(&mut self) -> Result<()> {
        self.row_count += self.batch.len();
        for row in self.batch.drain(..) {
            let names = [name_in(&row.source), name_in(&row.role), name_in(&row.target)];
            self.sink
                .edge(names, row.degree, row.direction)
                .map_err(|cause| self.input.error_with(Some(row.offset), cause))?;
        }
        self.options.progress.check()
    }

    /// Whether the first row is the size line of a matrix that has lost its banner.
    fn starts_with_size(&self, node_count: usize) -> bool {
        let mut first = Rows::new(self.input.text(), self.layout.start, self.layout.delimiter);
        if !first.advance() || first.split().is_err() {
            return false;
        }
        let counts: Option<Vec<usize>> = first.cells.iter().map(|cell| cell.parse().ok()).collect();
        matches!(counts.as_deref(), Some(&[rows, columns, entries])
            if rows == columns && entries > 1 && entries == self.row_count.saturating_sub(1) && node_count <= rows)
    }

    fn finish(mut self) -> Ontology {
        let text = self.input.text().as_bytes();
        let node_count = self.sink.ontology.individual_names().len();
        let mut warnings = std::mem::take(&mut self.layout.warnings);
        if let Some(&first) = self.commented_rows.first() {
            let (count, line) = (self.commented_rows.len(), Position::of(text, first).line);
            let warning = format!(
                "comment lines that look like rows were skipped ({count}, the first on line {line}); put a name that starts with # or % in quotes"
            );
            warnings.push(warning.into());
        }
        warnings.extend(self.layout.preamble.mismatch(self.row_count, node_count).map(Message::from));
        if self.options.columns.is_none() && self.layout.header_line.is_none() && self.starts_with_size(node_count) {
            let warning = "the first row was taken for an edge, but it gives the size of the rest, as in Matrix Market; \
                if so, put a % before it, and if not, confirm the columns with ";
            warnings.push(Message::from(warning).setting_with(Setting::Columns, &self.layout.columns));
        }
        for warning in warnings {
            self.sink.ontology.warn(warning);
        }
        if let Some(mut note) = self.layout.note {
            if let Some([source, target]) = &self.layout.prefixes {
                note += &format!("; names start with {source} and {target}");
            }
            if self.layout.direction.is_some() || self.layout.preamble.direction.is_some() {
                note += &format!("; {}", self.sink.direction());
            }
            self.sink.ontology.note(note);
        }
        self.sink.finish()
    }
}
