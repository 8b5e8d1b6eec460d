//! Shrinks a fuzzy ABox without changing its answers.

mod collections;
mod degree;
mod error;
mod interpretation;
mod limits;
mod partition;
mod reduction;

pub use degree::{Degree, InvalidDegree};
pub use error::{Error, Position, Result};
pub use interpretation::{
    Concept, Edge, Element, Goal, Interpretation, InterpretationBuilder, Inverses, Label, Method, Role,
};
pub use partition::Bisimilarity;
pub use reduction::Reduction;
