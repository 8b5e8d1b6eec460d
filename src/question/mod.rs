//! Reducing for the questions that will be asked.
//!
//! A *context* is what matters at one individual: the concepts of the questions, and all that can
//! raise them. Pairs of an individual and a context form an interpretation, which the engine
//! partitions like any other. The result is a part of the input with one individual of each block,
//! so it entails nothing new, and holds a copy of each derivation.

mod conditions;
mod contexts;
mod depth;
mod idle;
mod lens;
mod needs;
mod slice;
mod support;
mod unfolding;

pub(crate) use conditions::{Asked, shared_choice};
pub(crate) use depth::quotient;
pub(crate) use idle::idle_choices;
pub(crate) use lens::{Lens, Mark};
pub(crate) use needs::{Fallback, NeedId, Needs};
pub(crate) use slice::Choosing;
pub(crate) use support::support_name;
pub(crate) use unfolding::Unfolding;
