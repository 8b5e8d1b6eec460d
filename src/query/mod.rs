//! Queries on the data: the paper's concepts, under Gödel semantics.

mod closure;
mod evaluate;
mod expression;

use crate::abox::{Elements, IndividualId, Lookup, Ontology, Projection, Removal, question_text};
use crate::concept::{self, Formula, Question};
use crate::degree::Degree;
use crate::error::Result;
use crate::message::{Warning, WarningKind, Warnings, counted};
use crate::plan::Options;
use crate::text::table::push_name;
use expression::Binder;
use rayon::slice::ParallelSliceMut;
use std::borrow::Cow;
use std::io::{self, Write};

/// The individuals that are in a concept to a degree above 0, highest first and then by name.
#[derive(Debug)]
pub struct Answer<'a> {
    ontology: &'a Ontology,
    rows: Vec<(IndividualId, Degree)>,
    warnings: Warnings,
}

impl Answer<'_> {
    /// Each individual's name with its degree.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = (Cow<'_, str>, Degree)> {
        self.rows.iter().map(|&(individual, degree)| (self.ontology.name(individual).text(), degree))
    }

    /// What the ontology does not have or does not answer.
    pub fn warnings(&self) -> &[String] {
        self.warnings.texts()
    }

    /// The same, for a front end that words them itself.
    pub fn typed_warnings(&self) -> &[Warning] {
        self.warnings.typed()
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
        let lookup = Lookup::new(self, &options.prefixes);
        let (removal, elements) = (options.removal_in(self, &lookup)?, self.elements());
        let (formula, absent) = concept::parse(concept, &lookup)?;
        let mut warnings = Warnings::default();
        let mut warn = |text: String| warnings.push(Warning::new(WarningKind::Query, text));
        for name in absent {
            warn(format!("{}, so it is empty", name.message));
        }
        let binder = Binder::new(self, &elements, self.degree_reader().round);
        let expression = binder.concept(&formula);
        if binder.undecided.get() > 0 {
            let values = counted(binder.undecided.get(), "value");
            warn(format!(
                "fabox cannot tell whether {values} lie in a range of the concept, and gives them the degree 0"
            ));
        }
        let (answered, asked) = (self.questions(), Question::Concept(formula));
        let is_reduced = self.axioms().any(|axiom| question_text(&axiom.component).is_some());
        if is_reduced && !answered.iter().any(|question| question.covers(&asked)) {
            warn(
                "this file was reduced for other questions, so the degrees may not be those of its original".to_owned(),
            );
        }
        options.progress.check()?;
        let interpretation = Projection::plain(self, &removal).interpretation(self, &elements);
        let degrees = evaluate::Evaluator::new(&interpretation).concept(&expression);
        let rows = self.individual_ids().map(|individual| (individual, degrees[elements.of(individual)]));
        let mut rows: Vec<_> = rows.filter(|&(_, degree)| degree > Degree::ZERO).collect();
        // These have only the facts that the answers of others need.
        if !answered.is_empty() {
            rows.retain(|&(individual, _)| !self.is_support(individual));
        }
        rows.par_sort_unstable_by(|a, b| b.1.cmp(&a.1).then_with(|| self.compare(a.0, b.0)));
        Ok(Answer { ontology: self, rows, warnings })
    }

    /// The degree of each element in each formula. Those of values in ranges have `round` decimals.
    pub(crate) fn degrees_of(
        &self,
        formulas: &[&Formula],
        elements: &Elements,
        removal: &Removal,
        round: Option<u8>,
    ) -> Vec<Vec<Degree>> {
        let interpretation = Projection::plain(self, removal).interpretation(self, elements);
        let (binder, evaluator) = (Binder::new(self, elements, round), evaluate::Evaluator::new(&interpretation));
        formulas.iter().map(|formula| evaluator.concept(&binder.concept(formula))).collect()
    }
}
