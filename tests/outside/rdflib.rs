//! rdflib finds the same triples.

pub fn all() -> Vec<libtest_mimic::Trial> {
    Vec::new()
}
