//! The IRIs that the names of a fuzzyDL file stand for.

use super::comments::{self, Comment, Meaning};
use crate::abox::{Sort, typed_names};
use crate::owl::{self, Literal, iri};
use foldhash::{HashMap, HashSet};

/// fuzzyDL lets one name stand for things of several of these kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Thing {
    Individual,
    Class,
    Datatype,
    Modifier,
    Role,
    Feature,
}

#[derive(Clone, Debug)]
pub(super) struct Dictionary {
    base: String,
    /// Without one, names become IRIs under the base, as those of an edge list do.
    pub namespace: Option<String>,
    pub meanings: HashMap<String, Meaning>,
    /// Those among the meanings that could be taken for typed names, such as `mailto:` IRIs.
    odd_iris: HashSet<String>,
    /// A comment states the namespace, so that further comments cannot change the guess.
    pub is_settled: bool,
}

impl Dictionary {
    pub fn new(base: &str, namespace: Option<String>) -> Self {
        let (meanings, odd_iris) = Default::default();
        Self { base: base.to_owned(), namespace, meanings, odd_iris, is_settled: false }
    }

    pub fn of<'c>(base: &str, comments: impl Iterator<Item = &'c Comment> + Clone) -> Self {
        let mut dictionary = Self::new(base, None);
        if base == typed_names::DEFAULT_BASE {
            dictionary.namespace = shared_namespace(comments.clone());
        }
        for comment in comments {
            match comment {
                Comment::StandsFor(word, meaning) => {
                    if let Meaning::Iri(iri) = meaning
                        && !typed_names::is_whole(iri, Sort::Individual)
                    {
                        dictionary.odd_iris.insert(iri.clone());
                    }
                    dictionary.meanings.insert(word.clone(), meaning.clone());
                }
                Comment::Namespace(stated) => (dictionary.namespace, dictionary.is_settled) = (stated.clone(), true),
                _ => {}
            }
        }
        dictionary
    }

    /// What the IRIs of most individuals start with.
    pub fn stem(&self) -> &str {
        self.namespace.as_deref().unwrap_or(&self.base)
    }

    /// Whether an individual's IRI is the stem followed by its name.
    #[inline]
    pub fn is_tail(&self, word: &str) -> bool {
        typed_names::is_simple(word) && (self.meanings.is_empty() || !self.meanings.contains_key(word))
    }

    /// The IRI that a comment gives to a name, or that the name is.
    pub fn own_iri<'w>(&'w self, word: &'w str) -> Option<&'w str> {
        match self.meanings.get(word) {
            Some(Meaning::Iri(iri)) => Some(iri),
            _ => typed_names::is_whole(word, Sort::Class).then_some(word),
        }
    }

    pub fn iri(&self, thing: Thing, word: &str) -> String {
        if let Some(own) = self.own_iri(word).filter(|own| thing == Thing::Individual || !own.starts_with("_:")) {
            return own.to_owned();
        }
        let encoded = || iri::percent_encode(word, |c| c.is_alphanumeric() || "_-.~".contains(c));
        match (&self.namespace, thing) {
            (Some(namespace), _) => format!("{namespace}{}", encoded()),
            (None, Thing::Individual) => format!("{}{}", self.base, encoded()),
            (None, Thing::Datatype) => format!("{}datatype/{}", self.base, encoded()),
            (None, Thing::Modifier) => format!("{}modifier/{}", self.base, encoded()),
            (None, Thing::Class) => typed_names::to_iri(&self.base, Sort::Class, word),
            (None, Thing::Role | Thing::Feature) => typed_names::to_iri(&self.base, Sort::Role, word),
        }
    }

    /// The IRI of a name in a comment on merging.
    pub fn merged_iri(&self, name: &str) -> String {
        let is_own = self.namespace.is_some() && (comments::is_iri(name) || comments::is_blank_node(name));
        if is_own || self.odd_iris.contains(name) {
            return name.to_owned();
        }
        typed_names::to_iri(&self.base, Sort::Individual, name)
    }

    /// The value that a name stands for, if a comment says so.
    #[inline]
    pub fn value(&self, word: &str) -> Option<&Literal> {
        if self.meanings.is_empty() {
            return None;
        }
        match self.meanings.get(word)? {
            Meaning::Value(value) => Some(value),
            _ => None,
        }
    }
}

/// A plain reduction states no namespace, but its comments have the IRIs of the merged and the
/// renamed. Where those all share one, the other names are taken to share it too.
fn shared_namespace<'c>(comments: impl Iterator<Item = &'c Comment>) -> Option<String> {
    let mut shared = None;
    for comment in comments {
        let name = match comment {
            Comment::Merged { name, .. } => name,
            Comment::StandsFor(_, Meaning::Iri(iri) | Meaning::InverseOf(iri)) => iri,
            _ => continue,
        };
        if name.starts_with(owl::SUPPORT) || name.starts_with(owl::INLINE) || name.starts_with("_:") {
            continue;
        }
        let namespace = name.strip_suffix(iri::local_name(name))?;
        let is_own = typed_names::is_whole(name, Sort::Class) && !name.starts_with(typed_names::DEFAULT_BASE);
        if !is_own || !comments::is_iri(namespace) || *shared.get_or_insert(namespace) != namespace {
            return None;
        }
    }
    shared.map(str::to_owned)
}
