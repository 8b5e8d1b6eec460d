//! fabox shrinks a fuzzy ABox by fuzzy bisimulation, without changing the answers about the
//! individuals that you keep.
//!
//! There are three ways in:
//!
//! - a file: [`Ontology::read`], or [`Formats`] for options and formats of your own;
//! - a horned-owl ontology: [`Ontology::from_horned`];
//! - an [`Interpretation`] built in code, which is all integers and knows nothing of OWL.
//!
//! ```
//! use fabox::{Ontology, Options};
//!
//! let network = "source,target,degree\nann,cy,0.8\nbo,cy,0.8\n";
//! let original = Ontology::parse(network)?;
//! let options = Options::default();
//!
//! let minimized = original.clone().minimize(&options)?;
//! assert_eq!(minimized.report.after.individuals, 2);
//! assert!(original.verify(&minimized.ontology, None, &options)?.is_same());
//! assert_eq!(minimized.ontology.query("edge some 1", &options)?.rows().len(), 2);
//! # Ok::<(), fabox::Error>(())
//! ```
//!
//! Large inputs are processed on rayon's current thread pool. Results do not depend on its size.

mod abox;
mod collections;
mod compare;
mod concept;
mod degree;
mod error;
mod expand;
mod format;
mod generate;
mod guard;
mod interpretation;
mod limits;
mod logic;
mod message;
mod minimize;
mod owl;
mod partition;
mod plan;
mod progress;
mod query;
mod question;
mod reduction;
mod report;
mod text;
mod theory;
mod xml;

pub use horned_owl;

pub use abox::{Assertion, Ontology, OntologyBuilder};
pub use compare::{Difference, Explanation, Verdict};
pub use degree::{Degree, InvalidDegree};
pub use error::{Error, Position, Result};
pub use expand::{Answers, Expansion};
pub use format::{Columns, Format, Formats, Loss, ReadOptions, Scale, WriteOptions};
pub use generate::Workload;
pub use guard::{Action, Decision, Safety};
pub use interpretation::{
    Concept, Edge, Element, Goal, Interpretation, InterpretationBuilder, Inverses, Label, Method, Role,
};
pub use logic::Logic;
pub use message::{Message, Setting, Warning, WarningKind};
pub use minimize::Minimized;
pub use owl::Axiom;
pub use partition::Bisimilarity;
pub use plan::{Detail, Merged, NameList, Options, Pin};
pub use progress::Progress;
pub use query::Answer;
pub use reduction::Reduction;
pub use report::{Assurance, Focused, Obstacle, Report, Size};
pub use text::{Input, Output, Staged};

#[cfg(fuzzing)]
pub use format::{functional::assert_functional_shortcut_changes_nothing, owl_xml::assert_shortcut_changes_nothing};

#[cfg(fuzzing)]
pub use format::rdf::agreement::assert_rdf_shortcuts_change_nothing;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
