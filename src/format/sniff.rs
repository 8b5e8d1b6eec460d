//! Telling the syntaxes apart by how they start.

/// The lines that are neither blank nor comments.
pub(super) fn statements(head: &str) -> impl Iterator<Item = &str> {
    head.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

pub(super) fn first_statement(head: &str) -> &str {
    statements(head).next().unwrap_or_default()
}

/// Whether a text of no known syntax is no edge list either.
pub(super) fn is_foreign(head: &str) -> bool {
    let line = first_statement(head);
    ["{", "[", "<?xml", "<html"].iter().any(|start| line.starts_with(start))
        && !line.ends_with(|c: char| c.is_ascii_digit() && !line.contains(':'))
}
