//! Rows to assertions.

use super::dialect::Dialect;
use super::{TYPE, weight};
use crate::abox::typed_names::{self, DEFAULT_BASE, DEFAULT_ROLE};
use crate::abox::{IndividualId, Ontology, OntologyBuilder, Sort};
use crate::collections::Names;
use crate::degree::Degree;
use crate::error::{Position, Result, excerpt};
use crate::format::ReadOptions;
use crate::interpretation::{Concept, Role};
use crate::message::{Message, Setting};
use crate::owl;
use crate::text::Input;
use crate::text::table::{Rows, name_in};
use horned_owl::model::SameIndividual;
use std::borrow::Cow;

/// What the role of a row makes of it.
#[derive(Clone, Copy)]
enum Meaning {
    Edge(Role),
    Class,
    Same,
}

/// Rows wait in batches of this size while the slots of their names are loaded.
const BATCH: usize = 32;

struct Row<'a> {
    offset: usize,
    source: Cow<'a, str>,
    role: Cow<'a, str>,
    target: Cow<'a, str>,
    degree: Degree,
}

struct Reader<'a> {
    ontology: OntologyBuilder,
    base: &'a str,
    role_cells: Names,
    meanings: Vec<Meaning>,
    class_cells: Names,
    /// `None` for `owl:Thing`, which only says that an individual exists.
    classes: Vec<Option<Concept>>,
}

pub(in crate::format) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let text = input.text();
    let Dialect { delimiter, columns, start, warnings } =
        Dialect::of(text, options.columns.as_ref()).map_err(|fault| input.fault(fault))?;
    let base = options.base.as_deref().unwrap_or(DEFAULT_BASE);
    let iri = Some(owl::iri::without_fragment(base).to_owned());
    let mut ontology = options.builder();
    ontology.set_stem(base);
    ontology.set_iris(iri, None);
    ontology.declare_by_use();
    if options.undirected {
        ontology.mark_undirected();
    }
    for warning in warnings {
        ontology.warn(warning);
    }
    let mut reader = Reader {
        ontology,
        base,
        role_cells: Names::default(),
        meanings: Vec::new(),
        class_cells: Names::default(),
        classes: Vec::new(),
    };

    let needed = columns.needed();
    let mut rows = Rows::new(text, 0, delimiter);
    let mut commented_rows = Vec::new();
    let mut batch: Vec<Row> = Vec::with_capacity(BATCH);
    let flush = |reader: &mut Reader, batch: &mut Vec<Row>| {
        batch.drain(..).try_for_each(|row| {
            reader
                .add(&row.source, &row.role, &row.target, row.degree)
                .map_err(|cause| input.error_with(Some(row.offset), cause))
        })
    };
    while rows.advance() {
        let offset = rows.start;
        options.progress.reach(offset);
        if rows.is_comment() {
            let mut alone = Rows::new(rows.line, 0, delimiter);
            let is_split =
                alone.advance() && alone.split().is_ok() && (needed..=columns.count).contains(&alone.cells.len());
            let has_degree =
                || columns.degree.is_some_and(|at| weight::degree(&alone.cells[at], options.scale).is_ok());
            if is_split && has_degree() && alone.cells[0][1..].starts_with(char::is_alphanumeric) {
                commented_rows.push(offset);
            }
            continue;
        }
        if offset < start {
            continue;
        }
        rows.split().map_err(|fault| input.fault(fault))?;
        let cells = &mut rows.cells;
        let added = if (needed..=columns.count).contains(&cells.len()) {
            columns.degree.map_or(Ok(Degree::ONE), |at| weight::degree(&cells[at], options.scale)).and_then(|degree| {
                let mut take = |at: usize| std::mem::take(&mut cells[at]);
                let row = Row {
                    offset,
                    source: take(columns.source),
                    role: columns.role.map_or(DEFAULT_ROLE.into(), &mut take),
                    target: take(columns.target),
                    degree,
                };
                if [&row.source, &row.role, &row.target].iter().any(|name| name.is_empty()) {
                    return Err("a name is missing in this row".into());
                }
                [&row.source, &row.target]
                    .into_iter()
                    .for_each(|name| reader.ontology.individual_names().prefetch_tail(name));
                batch.push(row);
                Ok(())
            })
        } else if cells.is_empty() {
            Ok(())
        } else {
            let hint = if cells.len() < needed {
                Message::from("a cell is empty or missing")
            } else {
                Message::from("put names that hold the delimiter in quotes, or name the columns with ")
                    .setting(Setting::Columns)
            };
            let shown = excerpt(rows.line, 60);
            Err(Message::from(format!("expected {} cells, found {} in {shown:?}; ", columns.count, cells.len()))
                .then(hint))
        };
        added.map_err(|cause| input.error_with(Some(offset), cause))?;
        if batch.len() == BATCH {
            flush(&mut reader, &mut batch)?;
        }
    }
    flush(&mut reader, &mut batch)?;
    if let Some(&first) = commented_rows.first() {
        let (count, line) = (commented_rows.len(), Position::of(text.as_bytes(), first).line);
        let warning = format!(
            "comment lines that look like rows were skipped ({count}, the first on line {line}); put a name that starts with # or % in quotes"
        );
        reader.ontology.warn(warning);
    }
    Ok(reader.ontology.finish())
}

impl Reader<'_> {
    #[inline]
    fn add(&mut self, source: &str, role: &str, target: &str, degree: Degree) -> Result<(), Message> {
        let source = self.individual(source);
        match self.meaning(role) {
            Meaning::Edge(role) => {
                let target = self.individual(target);
                // A loop of degree 0 is how a list without classes names an individual that has no edge.
                if degree > Degree::ZERO || source != target {
                    self.ontology.push_role(source, role, target, degree)?;
                }
                if self.ontology.is_undirected() && source != target {
                    self.ontology.push_role(target, role, source, degree)?;
                }
            }
            Meaning::Class => {
                if let Some(class) = self.class(target) {
                    self.ontology.push_concept(source, class, degree)?;
                }
            }
            Meaning::Same if degree < Degree::ONE => {
                return Err(format!("owl:sameAs has the degree {degree}, but equality cannot be graded").into());
            }
            Meaning::Same => {
                let names =
                    [source, self.individual(target)].map(|individual| self.ontology.owl_individual(individual));
                self.ontology.push_axiom(SameIndividual(names.into()).into())?;
            }
        }
        Ok(())
    }

    #[inline]
    fn individual(&mut self, cell: &str) -> IndividualId {
        if typed_names::is_simple(cell) {
            return self.ontology.individual_by_tail(cell);
        }
        self.ontology.individual(&typed_names::to_iri(self.base, Sort::Individual, name_in(cell)))
    }

    #[inline]
    fn meaning(&mut self, cell: &str) -> Meaning {
        let id = self.role_cells.intern(cell) as usize;
        if id == self.meanings.len() {
            self.meanings.push(match cell {
                TYPE | owl::TYPE => Meaning::Class,
                "owl:sameAs" | owl::SAME_AS => Meaning::Same,
                _ => Meaning::Edge(self.ontology.role(&typed_names::to_iri(self.base, Sort::Role, name_in(cell)))),
            });
        }
        self.meanings[id]
    }

    fn class(&mut self, cell: &str) -> Option<Concept> {
        let id = self.class_cells.intern(cell) as usize;
        if id == self.classes.len() {
            let is_class = !["owl:Thing", owl::THING].contains(&cell);
            self.classes.push(is_class.then(|| {
                self.ontology.concepts_mut().class(&typed_names::to_iri(self.base, Sort::Class, name_in(cell)))
            }));
        }
        self.classes[id]
    }
}
