//! Edge lists: `source,target,degree` or `source,role,target,degree`.

mod columns;
mod dialect;
mod read;
mod weight;
mod write;

pub use columns::Columns;
pub(super) use read::read;
pub use weight::Scale;
pub(super) use write::{has_our_header, write};

use crate::text::table::Delimiter;

/// The role of a row that states a class.
const TYPE: &str = "rdf:type";

/// The format that writes what is nearest to this text.
pub(super) fn format_name(head: &str) -> &'static str {
    match dialect::delimiter(head).0 {
        Delimiter::Byte(b'\t') | Delimiter::Space => "tsv",
        Delimiter::Byte(_) => "csv",
    }
}
