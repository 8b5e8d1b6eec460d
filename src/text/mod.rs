//! Files as text and as tables, whatever they hold.

mod encoding;
mod input;
pub(crate) mod map;
mod output;
mod packed;
mod relay;
pub(crate) mod table;

pub(crate) use input::Decoding;
pub use input::Input;
pub use output::{Output, Staged};
