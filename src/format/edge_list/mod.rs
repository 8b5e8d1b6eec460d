//! Edge lists: `source,target,degree` or `source,role,target,degree`.

mod by_cells;
mod by_titles;
mod columns;
mod delimiter;
mod dictionaries;
mod direction;
mod ends;
mod header;
mod layout;
mod preamble;
mod read;
mod sample;
mod write;

pub use columns::Columns;
pub(super) use write::has_our_header;

use super::built_in::{BuiltIn, Written};
use crate::text::table::Delimiter;

/// Edge lists have no mark of their own. They are what is left when nothing else is recognized.
pub(super) const FORMATS: &[BuiltIn] = &[
    BuiltIn {
        name: "csv",
        extensions: &["csv"],
        recognizes: |_| false,
        read: read::read,
        write: Written::By(|parts, _, out| write::write(b',', parts, out)),
    },
    BuiltIn {
        name: "tsv",
        extensions: &["tsv"],
        recognizes: |_| false,
        read: read::read,
        write: Written::By(|parts, _, out| write::write(b'\t', parts, out)),
    },
];

/// The format that writes what is nearest to this text.
pub(super) fn format_name(head: &str) -> &'static str {
    if dictionaries::is_list(head) {
        return "tsv";
    }
    match delimiter::delimiter(head).0 {
        Delimiter::Byte(b'\t') | Delimiter::Space => "tsv",
        Delimiter::Byte(_) => "csv",
    }
}
