//! The whole way from an ontology to a smaller one: plan, reduce, apply.

mod apply;
mod map;
mod questions;

use crate::abox::{Lookup, Ontology};
use crate::error::{Error, Result};
use crate::plan::{Options, Plan};
use crate::report::{Report, Size};

/// A minimized ontology, and what was done to it.
#[derive(Debug)]
pub struct Minimized {
    /// The result.
    pub ontology: Ontology,
    /// The sizes, the guard's decisions, and what could not be promised.
    pub report: Report,
    map: map::Map,
}

impl Ontology {
    /// Removes the assertions of the terms in `options.ignore`, and changes nothing else.
    pub fn remove_ignored(&mut self, options: &Options) -> Result<()> {
        options.removal_in(self, &Lookup::new(self, &options.prefixes))?.apply(self);
        Ok(())
    }

    /// Makes the ABox as small as the options allow. Look at the report's warnings before you
    /// hand the result to a reasoner.
    pub fn minimize(mut self, options: &Options) -> Result<Minimized> {
        let plan = Plan::new(&self, options)?;
        let reduction = plan.reduce(&self, &options.progress);
        options.progress.check()?;
        let mut report = Report::of_reduction(&self, options, &plan, &reduction)?;

        options.progress.check()?;
        let _phase = options.progress.begin("apply", 0);
        let rows = map::rows(&self, &plan, &reduction);
        apply::apply(&mut self, &plan, &reduction, options.merged).map_err(Error::invalid)?;
        report.after = Size::of(&self, reduction.element_count());
        let map = map::Map::new(&self, rows);
        Ok(Minimized { ontology: self, report, map })
    }
}
