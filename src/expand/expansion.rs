//! The answers for every kept name, and the ways to write them.

use super::kept::{KeptName, KeptNames, cited};
use crate::abox::{DegreeReader, Ontology, OntologyBuilder};
use crate::collections::Grouped;
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::interpretation::{Concept, Element};
use crate::message::{Message, Warning, Warnings, counted};
use crate::owl::definition::{self, Definition};
use crate::owl::{ClassExpression, iri};
use crate::text::table::push_name;
use std::io::{self, Write};

const COLUMNS: [&str; 3] = ["individual", "class", "degree"];

/// How many bytes are gathered for one write.
const CHUNK: usize = 1 << 16;

/// A class or a concept that has answers.
#[derive(Clone, Debug)]
pub(super) struct Class {
    pub label: String,
    /// If OWL 2 can state it.
    pub expression: Option<ClassExpression>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Membership {
    pub element: Element,
    pub class: Concept,
    pub degree: Degree,
}

/// The answers for one element: the cells that follow the individual.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub element: Element,
    pub cells: Vec<String>,
}

/// A user's table, which keeps its columns and its order.
pub(super) struct Table {
    pub columns: Vec<String>,
    pub lines: Vec<Line>,
    /// Why its rows are no class assertions, if they are not.
    pub obstacle: Option<String>,
}

#[derive(Clone, Debug)]
enum Order {
    /// For each element, the indexes of its lines.
    ByName(Grouped<u32>),
    ByLine,
}

/// The outcome of [`Ontology::expand`]. Each answer is held once, however many names share it.
#[derive(Clone, Debug)]
pub struct Expansion {
    kept: KeptNames,
    columns: Vec<String>,
    lines: Vec<Line>,
    order: Order,
    classes: Vec<Class>,
    memberships: Grouped<(Concept, Degree)>,
    obstacle: Option<String>,
    /// What an ontology of the answers starts from.
    header: Header,
    left_out: Vec<String>,
    warnings: Warnings,
}

#[derive(Clone, Debug)]
struct Header {
    iri: Option<String>,
    base: String,
    prefixes: Vec<(String, String)>,
    logic: Vec<crate::owl::Axiom>,
}

impl Header {
    fn of(reduced: &Ontology) -> Self {
        let is_logic = |axiom: &&_| matches!(definition::of(axiom), Some(("", Ok(Definition::Logic(_)))));
        Self {
            iri: reduced.iri().map(|own| format!("{}/answers", iri::without_fragment(own).trim_end_matches('/'))),
            base: reduced.base().to_owned(),
            prefixes: reduced.prefixes().to_vec(),
            logic: reduced.axioms().filter(is_logic).cloned().collect(),
        }
    }

    fn builder(&self) -> Result<OntologyBuilder> {
        let mut builder = OntologyBuilder::new(DegreeReader::default(), Some(self.base.clone()));
        builder.set_iris(self.iri.clone(), None);
        builder.declare_by_use();
        for (name, namespace) in &self.prefixes {
            builder.add_prefix(name.clone(), namespace.clone());
        }
        for axiom in &self.logic {
            builder.add_axiom(axiom.clone())?;
        }
        Ok(builder)
    }
}

impl Expansion {
    pub(super) fn new(
        reduced: &Ontology,
        element_count: usize,
        kept: KeptNames,
        classes: Vec<Class>,
        mut memberships: Vec<Membership>,
        table: Option<Table>,
    ) -> Self {
        // Each is a lower bound, so of several for one element and class the highest holds.
        memberships.sort_unstable_by_key(|it| (it.element, it.class, std::cmp::Reverse(it.degree)));
        memberships.dedup_by_key(|it| (it.element, it.class));
        memberships.sort_unstable_by_key(|it| (it.element, &classes[it.class].label));
        let (order, Table { columns, lines, obstacle }) = match table {
            Some(table) => (Order::ByLine, table),
            None => {
                let line = |it: &Membership| Line {
                    element: it.element,
                    cells: vec![classes[it.class].label.clone(), it.degree.to_string()],
                };
                let (columns, lines) = (COLUMNS.map(str::to_owned).into(), memberships.iter().map(line).collect());
                let indexes = Grouped::collect(element_count, memberships.iter().map(|it| it.element).zip(0..));
                (Order::ByName(indexes), Table { columns, lines, obstacle: None })
            }
        };
        let memberships =
            Grouped::collect(element_count, memberships.iter().map(|it| (it.element, (it.class, it.degree))));
        let (header, left_out, warnings) = (Header::of(reduced), Vec::new(), Warnings::default());
        Self { kept, columns, lines, order, classes, memberships, obstacle, header, left_out, warnings }
    }

    pub(super) fn with_notes(self, left_out: Vec<String>, warnings: Warnings) -> Self {
        Self { left_out, warnings, ..self }
    }

    /// `individual`, `class` and `degree`, or a table's own titles. A table without a header has none.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The individual of each row, and its other cells.
    pub fn rows(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.pairs().map(|(name, line)| (name.shown(), &self.lines[line].cells[..]))
    }

    /// The full IRI of the individual of each row, where [`Self::rows`] may give a name as it was typed.
    pub fn row_iris(&self) -> impl Iterator<Item = &str> {
        self.pairs().map(|(name, _)| name.iri.as_str())
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.lines.iter().map(|line| self.kept.of_element(line.element).len()).sum()
    }

    /// Why the answers may be incomplete, or not those of the original.
    pub fn warnings(&self) -> &[String] {
        self.warnings.texts()
    }

    /// The same, for a front end that words them itself.
    pub fn typed_warnings(&self) -> &[Warning] {
        self.warnings.typed()
    }

    /// A line on what was expanded, and one on what was left out.
    pub fn summary(&self) -> String {
        let mut elements: Vec<Element> = self.lines.iter().map(|line| line.element).collect();
        elements.sort_unstable();
        elements.dedup();
        let names = elements.iter().map(|&element| self.kept.of_element(element).len()).sum();
        let mut summary = format!(
            "{} about {} -> {} about {}",
            counted(self.lines.len(), "answer"),
            counted(elements.len(), "representative"),
            counted(self.row_count(), "answer"),
            counted(names, "kept name"),
        );
        if !self.left_out.is_empty() {
            summary += &format!("\nLeft out: {}.", self.left_out.join(", "));
        }
        summary
    }

    /// Writes the rows as tab-separated values, under the header if there is one.
    pub fn write_tsv(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_table('\t', out)
    }

    /// Likewise with commas.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_table(',', out)
    }

    /// The answers above 0 as class assertions. It is an error if a table's rows are none, or if
    /// OWL 2 cannot state a concept.
    pub fn to_ontology(&self) -> Result<Ontology> {
        let refusal = |cause: &str| Error::Invalid(format!("the answers can be written only as a table: {cause}"));
        if let Some(obstacle) = &self.obstacle {
            return Err(refusal(obstacle));
        }
        let mut builder = self.header.builder()?;
        let mut concepts = vec![None; self.classes.len()];
        for &(class, _) in self.memberships.items() {
            if concepts[class].is_none() {
                let Class { label, expression } = &self.classes[class];
                let unstated = || refusal(&format!("fabox cannot state {} in OWL 2", cited(label)));
                concepts[class] = Some(builder.class_expression(expression.clone().ok_or_else(unstated)?));
            }
        }
        let mut add = |name: &KeptName| -> Result<(), Message> {
            let individual = builder.individual(&name.iri);
            for &(class, degree) in &self.memberships[name.element] {
                if let Some(concept) = concepts[class].filter(|_| degree > Degree::ZERO) {
                    builder.push_concept(individual, concept, degree)?;
                }
            }
            Ok(())
        };
        self.kept.all.iter().try_for_each(&mut add).map_err(Error::invalid)?;
        Ok(builder.finish())
    }

    /// The name and the index of the line of each row.
    fn pairs(&self) -> Box<dyn Iterator<Item = (&KeptName, usize)> + '_> {
        match &self.order {
            Order::ByName(indexes) => Box::new(
                (self.kept.all.iter())
                    .flat_map(|name| indexes[name.element].iter().map(move |&index| (name, index as usize))),
            ),
            Order::ByLine => Box::new(
                (self.lines.iter().enumerate())
                    .flat_map(|(index, line)| self.kept.of_element(line.element).map(move |name| (name, index))),
            ),
        }
    }

    fn write_table(&self, delimiter: char, out: &mut dyn Write) -> io::Result<()> {
        let mut text = String::with_capacity(2 * CHUNK);
        if let [first, others @ ..] = &self.columns[..] {
            push_name(&mut text, first);
            text += &line_end(others, delimiter);
        }
        let ends: Vec<String> = self.lines.iter().map(|line| line_end(&line.cells, delimiter)).collect();
        let (mut last_name, mut cell) = (None, String::new());
        for (name, line) in self.pairs() {
            if !last_name.replace(name).is_some_and(|last| std::ptr::eq(last, name)) {
                cell.clear();
                push_name(&mut cell, name.shown());
            }
            text.push_str(&cell);
            text.push_str(&ends[line]);
            if text.len() >= CHUNK {
                out.write_all(text.as_bytes())?;
                text.clear();
            }
        }
        out.write_all(text.as_bytes())
    }
}

/// What follows the first cell of a row.
fn line_end(cells: &[String], delimiter: char) -> String {
    let mut text = String::new();
    for cell in cells {
        text.push(delimiter);
        // A signed number is no formula.
        let is_number = cell.replacen(',', ".", 1).parse::<f64>().is_ok();
        match (is_number, cell.contains(',')) {
            (true, false) => text.push_str(cell),
            (true, true) => text.extend(["\"", cell, "\""]),
            (false, _) => push_name(&mut text, cell),
        }
    }
    text + "\n"
}
