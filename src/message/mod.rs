//! Texts for users.

mod numbers;

pub(crate) use numbers::{counted, grouped};
