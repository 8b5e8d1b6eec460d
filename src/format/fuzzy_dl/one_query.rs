//! A file that puts a single question to the reasoner.

use super::write::{ANNOTATIONS, Asking, Names, UNASKED, write_whole};
use crate::abox::{Lookup, Ontology};
use crate::concept::{self, Formula};
use crate::error::{Error, Result};
use crate::format::{Loss, WriteOptions};
use crate::owl::{self, definition};
use std::borrow::Cow;
use std::io::Write;

impl Ontology {
    /// Writes the ontology and its imports in fuzzyDL, with one query in place of any that it has: for
    /// the entailed degree of `individual` in `concept`, which is in the syntax of [`Ontology::query`].
    ///
    /// Returns the losses that could change the answer. Fails unless the concept is built from
    /// names and tests of values with `and`, `or` and `some`, and fuzzyDL can ask about it.
    pub fn write_instance_query(
        &self,
        individual: &str,
        concept: &str,
        options: &WriteOptions,
        out: &mut dyn Write,
    ) -> Result<Vec<Loss>> {
        let whole = self.joined_with_imports()?;
        let lookup = Lookup::new(&whole, &options.prefixes);
        let (individual, (formula, _)) = (lookup.individual(individual)?, concept::parse(concept, &lookup)?);
        if !is_promised(&formula) {
            let cause = "a reduction keeps a reasoner's answers only for concepts built with and, or and some";
            return Err(Error::Invalid(format!("{cause}, and {concept} is not")));
        }
        let manner = (Asking::Only(individual, &formula), Names::AsNeeded);
        let mut losses =
            write_whole(&whole, options.logic, manner, out).map_err(|cause| Error::io("the query", cause))?;
        if losses.0.iter().any(|loss| loss.what() == UNASKED) {
            return Err(Error::Invalid(format!("fuzzyDL cannot ask about the concept {concept}")));
        }
        losses.0.retain(|loss| loss.what() != ANNOTATIONS);
        losses.add("imports that were not read", self.imports().iter().filter(|it| it.ontology.is_err()).count());
        let opaque = self.imported().flat_map(Ontology::opaque).filter(|it| it.is_logical());
        losses.add("statements of imports that are not OWL 2", opaque.count());
        Ok(losses.0)
    }

    fn joined_with_imports(&self) -> Result<Cow<'_, Self>> {
        let mut whole = Cow::Borrowed(self);
        for import in self.imported() {
            whole.to_mut().absorb(import).map_err(Error::invalid)?;
            for axiom in import.axioms() {
                if owl::is_logical(&axiom.component) || definition::of(axiom).is_some() {
                    whole.to_mut().append_axiom(axiom.clone()).map_err(Error::invalid)?;
                }
            }
        }
        Ok(whole)
    }
}

fn is_promised(formula: &Formula) -> bool {
    use Formula::*;
    let mut is_promised = true;
    formula.walk(&mut |part| {
        is_promised &= matches!(part, Constant(_) | Class(_) | Untyped(..) | SomeValue(..) | And(_) | Or(_) | Some(..));
    });
    is_promised
}
