//! OWL functional syntax.

mod line;
mod read;
mod spell;
mod tokens;
mod usual;
mod write;

use super::built_in::{BuiltIn, Written};

pub(super) const FORMAT: BuiltIn = BuiltIn {
    name: "functional",
    extensions: &["ofn"],
    recognizes: is_functional,
    read: read::read,
    write: Written::By(write::write),
};

fn is_functional(head: &str) -> bool {
    let line = super::sniff::first_statement(head);
    ["Prefix", "Ontology"]
        .iter()
        .any(|keyword| line.strip_prefix(keyword).is_some_and(|rest| rest.trim_start().starts_with('(')))
}

/// Panics unless the reader gives the same result with its shortcut and without.
#[cfg(any(test, fuzzing))]
pub fn assert_functional_shortcut_changes_nothing(bytes: &[u8]) {
    super::structural::shortcut::Shortcut::assert_changes_nothing(bytes, read::parse, |ontology| {
        format!("{:?}", ontology.opaque())
    });
}

#[cfg(test)]
mod tests {
    use crate::format::structural::shortcut::for_damaged_copies;

    #[test]
    fn the_shortcut_agrees_with_the_general_path_on_damaged_files() {
        let file = include_bytes!("../../../tests/data/spellings.ofn");
        for_damaged_copies(
            file,
            b"<>()\"\\#:_^@= \t\r\n\x01019.e-x",
            super::assert_functional_shortcut_changes_nothing,
        );
    }
}
