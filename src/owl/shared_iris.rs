//! IRIs that many axioms have in common.

use super::Iri;
use foldhash::HashSet;

/// Allocates each IRI once. It is for properties and datatypes, which are few.
#[derive(Clone, Debug, Default)]
pub(crate) struct SharedIris(HashSet<Iri>);

impl SharedIris {
    #[inline]
    pub fn get(&mut self, text: &str) -> Iri {
        if let Some(known) = self.0.get(text) {
            return known.clone();
        }
        let iri = super::iri(text);
        self.0.insert(iri.clone());
        iri
    }
}
