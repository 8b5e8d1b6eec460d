//! OWL functional syntax.

mod read;
mod write;

use super::built_in::BuiltIn;

pub(super) const FORMAT: BuiltIn = BuiltIn {
    name: "functional",
    extensions: &["ofn"],
    recognizes: is_functional,
    read: read::read,
    write: write::write,
};

fn is_functional(head: &str) -> bool {
    let line = super::sniff::first_statement(head);
    ["Prefix", "Ontology"]
        .iter()
        .any(|keyword| line.strip_prefix(keyword).is_some_and(|rest| rest.trim_start().starts_with('(')))
}
