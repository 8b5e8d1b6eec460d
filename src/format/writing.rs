//! What a writer is given.

use crate::abox::Ontology;
use crate::owl::iri;
use crate::progress::Progress;
use std::io;

/// How to write.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// An annotation property to write degrees under as plain numbers, instead of as `fuzzyLabel`.
    pub degree_property: Option<String>,
    /// Prefixes to use beside the ontology's own.
    pub prefixes: Vec<(String, String)>,
    /// The logic that a fuzzyDL file states, instead of the one that the ontology declares.
    pub logic: Option<crate::logic::Logic>,
    /// Told of the phase `write`.
    pub progress: Progress,
}

impl WriteOptions {
    /// Prefixes that every syntax can declare, each name once, the standard ones among them.
    pub(super) fn all_prefixes(&self, ontology: &Ontology) -> Vec<(String, String)> {
        let standard = crate::owl::STANDARD_PREFIXES.map(|(name, namespace)| (name.to_owned(), namespace.to_owned()));
        let stem = ontology.individual_names().stem();
        let own = (String::new(), stem.to_owned());
        let own =
            ontology.individual_ids().next().is_some_and(|first| !ontology.name(first).stem.is_empty()).then_some(&own);
        let mut prefixes: Vec<(String, String)> = Vec::new();
        for (name, namespace) in standard.iter().chain(&self.prefixes).chain(ontology.prefixes()).chain(own) {
            let usable = (name.is_empty() || iri::is_plain_word(name))
                && !name.starts_with('_')
                && !name.to_ascii_lowercase().starts_with("xml");
            if usable
                && oxiri::Iri::parse(namespace.as_str()).is_ok()
                && prefixes.iter().all(|(taken, _)| taken != name)
            {
                prefixes.push((name.clone(), namespace.clone()));
            }
        }
        prefixes
    }
}

/// What is to be written: an ontology, and further parts of its ABox that are made on demand.
pub(super) struct Parts<'a> {
    pub first: &'a Ontology,
    /// No further part can come.
    pub is_whole: bool,
    pub rest: &'a mut dyn Iterator<Item = Ontology>,
}

impl Parts<'_> {
    pub fn for_each(self, mut write: impl FnMut(&Ontology) -> io::Result<()>) -> io::Result<()> {
        write(self.first)?;
        for part in self.rest {
            write(&part)?;
        }
        Ok(())
    }
}
