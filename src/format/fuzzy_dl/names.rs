//! Names that fuzzyDL accepts: ASCII, no keyword, no number, and each used for one thing.

use crate::abox::{Sort, typed_names};
use crate::collections::{Name, Names};
use crate::owl::iri;
use crate::owl::signature::Kind;

/// The keywords that have no hyphen. No name of ours has one.
const KEYWORDS: [&str; 42] = [
    "instance",
    "related",
    "functional",
    "transitive",
    "reflexive",
    "symmetric",
    "inverse",
    "disjoint",
    "range",
    "domain",
    "constraints",
    "and",
    "implies",
    "or",
    "not",
    "some",
    "all",
    "self",
    "ua",
    "la",
    "owa",
    "choquet",
    "sugeno",
    "tua",
    "tla",
    "lua",
    "lla",
    "crisp",
    "triangular",
    "trapezoidal",
    "linear",
    "modified",
    "free",
    "binary",
    "lukasiewicz",
    "zadeh",
    "classical",
    "true",
    "false",
    "inf",
    "infinity",
    "nan",
];

pub(super) struct Naming {
    base: String,
    /// Each thing, with the same id as its name.
    things: Names,
    names: Names,
    /// Comments that say what the changed names stand for.
    pub renamings: Vec<String>,
}

impl Naming {
    pub fn new(base: &str, stem: &str) -> Self {
        Self { base: base.to_owned(), things: Names::with_stem(stem), names: Names::default(), renamings: Vec::new() }
    }

    pub fn get(&self, id: u32) -> &str {
        self.names.get(id).tail
    }

    pub fn of(&mut self, kind: Kind, iri: &str) -> String {
        let id = self.id(kind, iri);
        self.get(id).to_owned()
    }

    pub fn id(&mut self, kind: Kind, iri: &str) -> u32 {
        let (sort, initial) = match kind {
            Kind::Individual => (Sort::Individual, 'i'),
            Kind::Class | Kind::Datatype => (Sort::Class, 'C'),
            _ => (Sort::Role, 'r'),
        };
        let id = self.things.intern(&format!("{iri}\n{}", kind as u8));
        if id as usize == self.names.len() {
            let typed = typed_names::shown(&self.base, sort, Name::whole(iri));
            let wanted = if typed == iri { iri::percent_decode(iri::local_name(iri)) } else { typed };
            self.add(&wanted, initial, iri);
        }
        id
    }

    /// A name for something that has no IRI, such as a string value. `key` tells such things apart.
    pub fn other(&mut self, key: &str, wanted: &str) -> String {
        let id = self.things.intern(&format!("\n{key}"));
        if id as usize == self.names.len() {
            self.add(wanted, 'v', key);
        }
        self.get(id).to_owned()
    }

    fn add(&mut self, wanted: &str, initial: char, meaning: &str) {
        let mut legal: String =
            wanted.chars().take(100).map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        if !legal.starts_with(|c: char| c.is_ascii_alphabetic())
            || KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(&legal))
        {
            legal = format!("{initial}_{legal}");
        }
        // The id is a number that no earlier clash has used.
        while self.names.find(&legal).is_some() {
            legal = format!("{legal}_{}", self.names.len());
        }
        if legal != wanted {
            self.renamings.push(format!("# {legal} stands for {}", comment(meaning)));
        }
        self.names.intern(&legal);
    }
}

/// Text that stays on one line of an ASCII file.
pub(super) fn comment(text: &str) -> String {
    iri::percent_encode(text, |c| c == ' ' || c.is_ascii_graphic())
}
