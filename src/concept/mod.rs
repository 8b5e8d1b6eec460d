//! The language of queries and questions: its syntax, its names, and the meaning of its data ranges.

mod datatypes;
mod display;
mod formula;
mod question;
mod resolve;
mod syntax;
mod value;

pub(crate) use datatypes::{Datatypes, Reading};
pub(crate) use display::range_text;
pub(crate) use formula::{Formula, RolePath};
pub(crate) use question::Question;
pub(crate) use resolve::parse;
pub(crate) use syntax::{bracketed, quoted, spelled};
