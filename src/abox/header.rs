//! What an ontology calls itself, and how it abbreviates names.

/// The names that a document starts with.
#[derive(Clone, Debug, Default)]
pub(super) struct Header {
    pub(super) iri: Option<String>,
    pub(super) version_iri: Option<String>,
    pub(super) prefixes: Vec<(String, String)>,
    /// What the relative IRIs of the source were resolved against.
    pub(super) document_base: Option<String>,
    /// The namespace of names that were typed without one, if it is not the default.
    pub(super) base: Option<String>,
}
