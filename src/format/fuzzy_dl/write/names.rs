//! Names that fuzzyDL accepts: ASCII, no keyword, no number, and each used for one thing.

use crate::abox::{IndividualId, Ontology, Sort, typed_names};
use crate::collections::{Name, Names};
use crate::format::fuzzy_dl::comments::{Comment, Meaning};
use crate::format::fuzzy_dl::dictionary::{Dictionary, Thing};
use crate::format::fuzzy_dl::source::Source;
use crate::owl::signature::Kind;
use crate::owl::{self, Literal, iri};
use foldhash::HashSet;
use std::sync::LazyLock;

/// The keywords that have no hyphen. No name of ours has one.
static KEYWORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| KEYWORD_LIST.split(' ').collect());
const KEYWORD_LIST: &str = "instance related functional transitive reflexive symmetric inverse disjoint range domain \
    constraints and implies or not some all self ua la owa choquet sugeno tua tla lua lla crisp triangular \
    trapezoidal linear modified free binary lukasiewicz zadeh classical true false inf infinity nan";

/// Which names get a comment that says what they stand for.
pub(super) enum Explained<'a> {
    /// Those that are not the local name.
    Changed,
    /// Those that this dictionary would misread.
    Beyond(Dictionary),
    /// Likewise for the dictionary of a file that is being copied, whose names stay.
    BeyondSource(&'a Source),
}

pub(super) struct Naming<'a> {
    base: &'a str,
    explained: Explained<'a>,
    things: Names,
    /// For each thing, the id of its name.
    word_of: Vec<u32>,
    words: Names,
    pub comments: Vec<Comment>,
}

fn kind_of(thing: Thing) -> Kind {
    match thing {
        Thing::Individual => Kind::Individual,
        Thing::Class => Kind::Class,
        Thing::Datatype | Thing::Modifier => Kind::Datatype,
        Thing::Role => Kind::ObjectProperty,
        Thing::Feature => Kind::DataProperty,
    }
}

fn key(kind: Kind, iri: &str) -> String {
    format!("{iri}\n{}", kind as u8)
}

impl<'a> Naming<'a> {
    pub fn new(ontology: &'a Ontology, explained: Explained<'a>) -> Self {
        let things = Names::with_stem(ontology.individual_names().stem());
        let (word_of, words, comments) = Default::default();
        let mut naming = Self { base: ontology.base(), explained, things, word_of, words, comments };
        if let Some(source) = naming.source() {
            for (thing, word, iri) in &source.terms {
                naming.adopt(&key(kind_of(*thing), iri), word);
            }
            for (word, meaning) in &source.dictionary.meanings {
                if !matches!(meaning, Meaning::Iri(_)) {
                    naming.adopt(&format!("\n{meaning}"), word);
                }
            }
        }
        naming
    }

    fn adopt(&mut self, key: &str, word: &str) {
        if self.things.intern(key) as usize == self.word_of.len() {
            self.word_of.push(self.words.intern(word));
        }
    }

    pub fn source(&self) -> Option<&'a Source> {
        match self.explained {
            Explained::BeyondSource(source) => Some(source),
            _ => None,
        }
    }

    fn dictionary(&self) -> Option<&Dictionary> {
        match &self.explained {
            Explained::Changed => None,
            Explained::Beyond(dictionary) => Some(dictionary),
            Explained::BeyondSource(source) => Some(&source.dictionary),
        }
    }

    pub fn get(&self, id: u32) -> &str {
        self.words.get(self.word_of[id as usize]).tail
    }

    pub fn of(&mut self, kind: Kind, iri: &str) -> String {
        let id = self.id(kind, iri);
        self.get(id).to_owned()
    }

    #[inline]
    pub fn individual(&mut self, ontology: &Ontology, individual: IndividualId) -> &str {
        if let Some(word) = self.source().and_then(|source| source.spelled(individual)) {
            return word;
        }
        let id = self.id(Kind::Individual, &ontology.name(individual).text());
        self.get(id)
    }

    pub fn id(&mut self, kind: Kind, iri: &str) -> u32 {
        let id = self.things.intern(&key(kind, iri));
        if id as usize == self.word_of.len() {
            self.add_entity(kind, iri);
        }
        id
    }

    fn add_entity(&mut self, kind: Kind, iri: &str) {
        let (sort, initial, things): (_, _, &[Thing]) = match kind {
            Kind::Individual => (Sort::Individual, 'i', &[Thing::Individual]),
            Kind::Class => (Sort::Class, 'C', &[Thing::Class]),
            Kind::Datatype => (Sort::Class, 'C', &[Thing::Datatype, Thing::Modifier]),
            _ => (Sort::Role, 'r', &[Thing::Role]),
        };
        let typed = typed_names::shown(self.base, sort, Name::whole(iri));
        let support = iri.strip_prefix(owl::SUPPORT);
        let wanted = match support {
            Some(tail) => format!("support_{tail}").into(),
            None if typed == iri => iri::percent_decode(iri::local_name(iri)),
            None => typed,
        };
        let word = self.add(&wanted, initial);
        let is_plain = match self.dictionary() {
            Some(dictionary) => things.iter().any(|&thing| dictionary.iri(thing, &word) == iri),
            None => word == wanted && support.is_none() && !iri.starts_with(owl::INLINE),
        };
        if !is_plain {
            self.comments.push(Comment::StandsFor(word, Meaning::Iri(iri.to_owned())));
        }
    }

    /// The name for the inverse of the role `name`.
    pub fn inverse(&mut self, iri: &str, name: &str) -> String {
        self.other(Meaning::InverseOf(iri.to_owned()), &format!("{name}_inverse"), self.dictionary().is_none())
    }

    /// The name for a value of a `*string*` feature. A file that is being copied may spell any text as it is.
    pub fn text(&mut self, value: &Literal) -> String {
        let (text, is_plain) = (value.literal(), matches!(value, Literal::Simple { .. }));
        let meaning = Meaning::Value(value.clone());
        if let Some(source) = self.source()
            && is_plain
            && self.things.find(&format!("\n{meaning}")).is_none()
            && source.dictionary.value(text).is_none()
            && !text.contains(['"', '\n', '\r'])
        {
            return text.clone();
        }
        self.other(meaning, text, is_plain)
    }

    fn other(&mut self, meaning: Meaning, wanted: &str, explains_itself: bool) -> String {
        let id = self.things.intern(&format!("\n{meaning}"));
        if id as usize == self.word_of.len() {
            let word = self.add(wanted, 'v');
            if word != wanted || !explains_itself {
                self.comments.push(Comment::StandsFor(word, meaning));
            }
        }
        self.get(id).to_owned()
    }

    fn add(&mut self, wanted: &str, initial: char) -> String {
        let mut legal: String =
            wanted.chars().take(100).map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        if !legal.starts_with(|c: char| c.is_ascii_alphabetic())
            || KEYWORDS.contains(legal.to_ascii_lowercase().as_str())
        {
            legal = format!("{initial}_{legal}");
        }
        // The id is a number that no earlier clash has used.
        while self.is_taken(&legal) {
            legal = format!("{legal}_{}", self.word_of.len());
        }
        self.word_of.push(self.words.intern(&legal));
        legal
    }

    fn is_taken(&self, word: &str) -> bool {
        let is_in =
            |source: &Source| source.individuals.find(word).is_some() || source.dictionary.meanings.contains_key(word);
        self.words.find(word).is_some() || self.source().is_some_and(is_in)
    }

    /// The names of one kind, each with its IRI.
    pub fn meanings(&self, kind: Kind) -> impl Iterator<Item = (&str, String)> {
        let suffix = key(kind, "");
        self.things.iter().zip(0..).filter_map(move |(thing, id)| {
            let thing = thing.text();
            let iri = thing.strip_suffix(&suffix).filter(|iri| !iri.starts_with('\n'))?;
            Some((self.get(id), iri.to_owned()))
        })
    }
}
