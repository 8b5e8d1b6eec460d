//! What to preserve of an ontology, and how to write the result.

use super::NameList;
use crate::abox::{Lookup, Ontology, Removal, Sort};
use crate::degree::Degree;
use crate::error::Result;
use crate::interpretation::Method;
use crate::logic::Logic;
use crate::progress::Progress;

/// What becomes of kept names that now denote one individual.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Merged {
    /// One `SameIndividual` axiom for each group. All names keep their annotations.
    #[default]
    SameAs,
    /// The representative lists the other names under `urn:fabox:mergedName`.
    Annotation,
    /// They are only in the map.
    Omit,
}

impl Merged {
    /// All choices.
    pub const ALL: &[Self] = &[Self::SameAs, Self::Annotation, Self::Omit];

    /// The name that the command line knows it by.
    pub fn name(self) -> &'static str {
        match self {
            Self::SameAs => "same-as",
            Self::Annotation => "annotation",
            Self::Omit => "omit",
        }
    }
}

/// How much a [`Report`](crate::Report) holds. More takes longer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Detail {
    /// Sizes, decisions and warnings.
    #[default]
    Sizes,
    /// Also what stands in the way, where the result is hardly smaller.
    Reasons,
    /// Also what the HTML page shows: sizes by γ, merged groups and a drawing.
    Pictures,
}

/// The options of [`Ontology::minimize`], and of the operations that
/// check or predict it. A name is a full IRI, a CURIE, or a local name that is unique.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Individuals whose answers must stay. With none here or in the next two, all named ones.
    pub keep: Vec<String>,
    /// Lists of more such individuals.
    pub keep_lists: Vec<NameList>,
    /// Classes whose asserted members are kept, with those of their stated subclasses.
    pub keep_classes: Vec<String>,
    /// Classes, properties or `owl:differentFrom`, whose assertions are left out.
    pub ignore: Vec<String>,
    /// Concepts in the syntax of [`Ontology::query`]. With any here or in the next three, only
    /// those questions keep their answers, which allows a far smaller result.
    pub questions: Vec<String>,
    /// Whether every named class of the ontology and its imports is a question.
    pub for_classes: bool,
    /// Whether the queries in a fuzzyDL file give the questions and the kept individuals.
    pub for_queries: bool,
    /// Every concept that nests at most this many quantifiers is a question, on the data only.
    pub depth: Option<usize>,
    /// Answers stay equal, or both at least this.
    pub gamma: Degree,
    /// Whether queries may follow every role backwards.
    pub inverse: bool,
    /// Whether queries may name kept individuals.
    pub nominals: bool,
    /// By default `minimal` under Gödel logic, and `crisp` under any other.
    pub method: Option<Method>,
    /// Overrides the logic that the ontology declares.
    pub logic: Option<Logic>,
    /// Switches the guard off, so that only queries on the data are preserved.
    pub closed_world: bool,
    /// What becomes of merged names.
    pub merged: Merged,
    /// Prefixes for CURIEs, beside the ontology's own.
    pub prefixes: Vec<(String, String)>,
    /// How much the report holds.
    pub detail: Detail,
    /// Told of the phases.
    pub progress: Progress,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            keep: Vec::new(),
            keep_lists: Vec::new(),
            keep_classes: Vec::new(),
            ignore: Vec::new(),
            questions: Vec::new(),
            for_classes: false,
            for_queries: false,
            depth: None,
            gamma: Degree::ONE,
            inverse: false,
            nominals: false,
            method: None,
            logic: None,
            closed_world: false,
            merged: Merged::SameAs,
            prefixes: Vec::new(),
            detail: Detail::Sizes,
            progress: Progress::default(),
        }
    }
}

impl Options {
    pub(crate) fn removal_in(&self, ontology: &Ontology, lookup: &Lookup) -> Result<Removal> {
        Ok(Removal::new(ontology, self.ignore.iter().map(|term| lookup.iri(Sort::Term, term)).collect::<Result<_>>()?))
    }

    pub(crate) fn has_questions(&self) -> bool {
        !self.questions.is_empty() || self.for_classes || self.for_queries || self.depth.is_some()
    }

    pub(crate) fn keeps_all(&self) -> bool {
        self.keep.is_empty() && self.keep_lists.is_empty() && self.keep_classes.is_empty() && !self.for_queries
    }
}
