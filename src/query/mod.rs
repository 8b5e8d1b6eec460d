//! Queries on the data: the paper's concepts, under Gödel semantics.

mod closure;
mod evaluate;
mod resolve;
mod syntax;

pub(crate) use syntax::{quoted, spelled};

use crate::abox::{Elements, IndividualId, Lookup, Ontology, Projection, Removal};
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::plan::Options;
use crate::text::table::push_name;
use rayon::slice::ParallelSliceMut;
use std::borrow::Cow;
use std::io::{self, Write};

/// The individuals that are in a concept to a degree above 0, highest first and then by name.
#[derive(Debug)]
pub struct Answer<'a> {
    ontology: &'a Ontology,
    rows: Vec<(IndividualId, Degree)>,
    warnings: Vec<String>,
}

impl Answer<'_> {
    /// Each individual's name with its degree.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = (Cow<'_, str>, Degree)> {
        self.rows.iter().map(|&(individual, degree)| (self.ontology.name(individual).text(), degree))
    }

    /// The IRIs in the concept that the ontology does not have.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Writes the rows as tab-separated values under a header.
    pub fn write_tsv(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "individual\tdegree")?;
        let mut name = String::new();
        for &(individual, degree) in &self.rows {
            name.clear();
            push_name(&mut name, &self.ontology.shown(individual));
            writeln!(out, "{name}\t{degree}")?;
        }
        Ok(())
    }
}

impl Ontology {
    /// Evaluates a concept such as `knows* some (Expert and 0.8)` on the assertions alone.
    /// Of the options, `ignore`, `prefixes` and `progress` apply.
    pub fn query(&self, concept: &str, options: &Options) -> Result<Answer<'_>> {
        let _phase = options.progress.begin("query", 0);
        let removal = options.removal_in(self, &Lookup::new(self, &options.prefixes))?;
        let elements = self.elements();
        let (degrees, warnings) = self.degrees_of(concept, &elements, &removal, &options.prefixes)?;
        let rows = self.individual_ids().map(|individual| (individual, degrees[elements.of(individual)]));
        let mut rows: Vec<_> = rows.filter(|&(_, degree)| degree > Degree::ZERO).collect();
        rows.par_sort_unstable_by(|a, b| b.1.cmp(&a.1).then_with(|| self.compare(a.0, b.0)));
        Ok(Answer { ontology: self, rows, warnings })
    }

    /// The degree of each element in a concept, and the warnings about it.
    pub(crate) fn degrees_of(
        &self,
        concept: &str,
        elements: &Elements,
        removal: &Removal,
        prefixes: &[(String, String)],
    ) -> Result<(Vec<Degree>, Vec<String>)> {
        let mut resolver =
            resolve::Resolver { ontology: self, elements, lookup: Lookup::new(self, prefixes), warnings: Vec::new() };
        let expression = syntax::parse(concept).and_then(|syntax| resolver.concept(&syntax));
        let expression = expression.map_err(|fault| Error::Query {
            column: concept[..fault.offset].chars().count() + 1,
            message: fault.message.to_string(),
        })?;
        let interpretation = Projection::plain(self, removal).interpretation(self, elements);
        Ok((evaluate::Evaluator::new(&interpretation).concept(&expression), resolver.warnings))
    }
}
