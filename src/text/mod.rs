//! Files as text and as tables, whatever they hold.

mod input;
pub(crate) mod map;
mod output;
pub(crate) mod table;

pub(crate) use input::Decoding;
pub use input::Input;
pub use output::{Output, Staged};
