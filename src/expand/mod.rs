//! Carrying answers about a reduction back to every kept name.

mod answers;
mod asked;
mod expansion;
mod inferred;
mod kept;
mod printed;
mod sheet;
mod table;

pub use answers::Answers;
pub use expansion::Expansion;

use crate::abox::{Lookup, Ontology};
use crate::error::Result;
use crate::plan::Options;
use crate::text::Input;
use answers::Source;
use sheet::Sheet;

impl Ontology {
    /// Gives each kept name the answers of its representative in this reduction. `map` is needed for
    /// the kept names that the reduction does not have. Of the options, `ignore`, `prefixes` and
    /// `progress` apply.
    ///
    /// ```
    /// use fabox::{Answers, Formats, Input, Ontology, Options, ReadOptions};
    ///
    /// let options = Options::default();
    /// let reduced = Ontology::parse("source,target,degree\nann,cy,0.8\nbo,cy,0.8\n")?.minimize(&options)?.ontology;
    ///
    /// let table = Input::from_text("scores", "name,score\nann,7\n".to_owned());
    /// let answers = Answers::read(&table, &Formats::default(), &ReadOptions::default())?;
    /// let expansion = reduced.expand(&answers, None, &options)?;
    /// assert_eq!(expansion.rows().map(|(name, _)| name).collect::<Vec<_>>(), ["ann", "bo"]);
    /// # Ok::<(), fabox::Error>(())
    /// ```
    pub fn expand(&self, answers: &Answers, map: Option<&Input>, options: &Options) -> Result<Expansion> {
        let _phase = options.progress.begin("expand", 0);
        options.progress.check()?;
        let lookup = Lookup::new(self, &options.prefixes);
        let sheet = Sheet::new(self, &lookup, map, options)?;
        match &answers.0 {
            Source::Inferred { name, ontology } => inferred::read(name, ontology, sheet),
            Source::Printed(input) => printed::read(input, sheet),
            Source::Table(input) => table::read(input, sheet),
        }
    }
}
