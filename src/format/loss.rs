//! What a syntax cannot hold.

use crate::abox::Ontology;
use std::fmt;

/// Statements of one kind that a file lacks, or holds in a changed form.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Loss {
    what: String,
    count: usize,
}

impl Loss {
    /// `what` is a plural, such as `data values`.
    pub fn new(what: impl Into<String>, count: usize) -> Self {
        Self { what: what.into(), count }
    }

    /// The kind of statement.
    pub fn what(&self) -> &str {
        &self.what
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Whether these are names merged by `SameIndividual` or by annotation, which a map holds too.
    pub fn is_merged_names(&self) -> bool {
        self.what == MERGED_NAMES
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.what, self.count)
    }
}

pub(super) const MERGED_NAMES: &str = "merged names";
pub(super) const ENCODED_IRIS: &str = "statements with a space or a like character in an IRI, which is percent-encoded";

/// Counts losses by kind.
#[derive(Default)]
pub(super) struct Losses(pub Vec<Loss>);

impl Losses {
    pub fn add(&mut self, what: &str, count: usize) {
        match self.0.iter_mut().find(|loss| loss.what == what) {
            Some(loss) => loss.count += count,
            None if count > 0 => self.0.push(Loss::new(what, count)),
            None => {}
        }
    }

    /// The losses of any syntax but the one that the ontology came in.
    pub fn of_conversion(ontology: &Ontology) -> Self {
        let mut losses = Self::default();
        if let Some(first) = ontology.opaque().first() {
            losses.add(
                &format!("statements that only the input's syntax has, such as {}", first.text),
                ontology.opaque().len(),
            );
        }
        losses
    }
}
