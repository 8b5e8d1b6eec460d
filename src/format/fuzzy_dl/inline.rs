//! IRIs for concepts that have no name of their own. Each is a hash of the concept's text, so that it
//! is the same in a file and in its reduction.

use crate::owl::INLINE;
use std::hash::Hasher;

/// For a concept that the reader has found inside another.
pub(super) fn iri(text: &str) -> String {
    format!("{INLINE}C{:016x}", hash(text))
}

/// For one that the writer takes out of another.
pub(super) fn part_iri(text: &str) -> String {
    format!("{INLINE}Part_{:016x}", hash(text))
}

pub(super) fn is_part(iri: &str) -> bool {
    iri.strip_prefix(INLINE).is_some_and(|name| name.starts_with("Part_"))
}

fn hash(text: &str) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(text.as_bytes());
    hasher.finish()
}
