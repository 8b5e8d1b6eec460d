//! Shrinks a fuzzy ABox without changing its answers.

mod abox;
mod collections;
mod compare;
mod degree;
mod error;
mod format;
mod guard;
mod interpretation;
mod limits;
mod logic;
mod minimize;
mod owl;
mod partition;
mod progress;
mod query;
mod reduction;
mod report;
mod xml;

pub use horned_owl;

pub use abox::{Assertion, Ontology};
pub use compare::{Difference, Explanation, Verdict};
pub use degree::{Degree, InvalidDegree};
pub use error::{Error, Position, Result};
pub use format::{Columns, Format, Formats, Input, Loss, Output, ReadOptions, Scale, Staged, WriteOptions};
pub use guard::{Action, Decision};
pub use interpretation::{
    Concept, Edge, Element, Goal, Interpretation, InterpretationBuilder, Inverses, Label, Method, Role,
};
pub use logic::Logic;
pub use minimize::{Detail, Merged, Minimized, NameList, Options, Pin};
pub use owl::Axiom;
pub use partition::Bisimilarity;
pub use progress::Progress;
pub use query::Answer;
pub use reduction::Reduction;
pub use report::{Obstacle, Report, Size};

#[cfg(fuzzing)]
pub use format::owl_xml::assert_shortcut_changes_nothing;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
