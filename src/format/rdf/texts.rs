//! Many short texts in one allocation.

use crate::collections::Names;
use crate::owl::{LiteralRef, Tag};

/// Texts numbered in order of arrival. Equal ones are not merged.
#[derive(Default)]
pub(super) struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Adds the text that consists of `pieces`.
    #[inline]
    pub fn push<const N: usize>(&mut self, pieces: [&str; N]) -> u32 {
        for piece in pieces {
            self.text.push_str(piece);
        }
        self.ends.push(self.text.len());
        self.ends.len() as u32 - 1
    }

    #[inline]
    pub fn get(&self, index: u32) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.text[start..self.ends[index as usize]]
    }

    fn append(&mut self, other: &Self) {
        let start = self.text.len();
        self.text.push_str(&other.text);
        self.ends.extend(other.ends.iter().map(|end| start + end));
    }

    pub fn shrink_to_fit(&mut self) {
        self.text.shrink_to_fit();
        self.ends.shrink_to_fit();
    }
}

/// A literal's text, datatype and language, as a file spells them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct LiteralParts<'a> {
    pub text: &'a str,
    pub datatype: Option<&'a str>,
    pub language: Option<&'a str>,
}

impl<'a> LiteralParts<'a> {
    #[inline]
    pub fn of(LiteralRef { text, tag }: LiteralRef<'a>) -> Self {
        match tag {
            Tag::Nothing => Self { text, datatype: None, language: None },
            Tag::Language(language) => Self { text, datatype: None, language: Some(language) },
            Tag::Datatype(datatype) => Self { text, datatype: Some(datatype), language: None },
        }
    }

    #[inline]
    pub fn meaning(self) -> LiteralRef<'a> {
        LiteralRef::new(self.text, self.datatype, self.language)
    }
}

/// Literals numbered in order of arrival.
#[derive(Default)]
pub(super) struct Literals {
    texts: Texts,
    tag_of: Vec<u32>,
    /// Each is a datatype, or `@` and a language, or empty.
    tags: Names,
}

impl Literals {
    pub fn len(&self) -> usize {
        self.tag_of.len()
    }

    #[inline]
    pub fn push(&mut self, literal: LiteralParts) -> u32 {
        let tag = match (literal.language, literal.datatype) {
            (Some(language), _) => self.tags.intern(&["@", language].concat()),
            (None, datatype) => self.tags.intern(datatype.unwrap_or_default()),
        };
        self.tag_of.push(tag);
        self.texts.push([literal.text])
    }

    #[inline]
    pub fn get(&self, index: u32) -> LiteralParts<'_> {
        let tag = self.tags.get(self.tag_of[index as usize]).tail;
        let language = tag.strip_prefix('@');
        let datatype = Some(tag).filter(|tag| !tag.is_empty() && language.is_none());
        LiteralParts { text: self.texts.get(index), datatype, language }
    }

    /// The datatypes and the languages that occur.
    pub fn tags(&self) -> impl Iterator<Item = &str> {
        self.tags.iter().map(|tag| tag.tail)
    }

    pub fn append(&mut self, other: &Self) {
        let tags: Vec<u32> = other.tags().map(|tag| self.tags.intern(tag)).collect();
        self.tag_of.extend(other.tag_of.iter().map(|&tag| tags[tag as usize]));
        self.texts.append(&other.texts);
    }

    pub fn shrink_to_fit(&mut self) {
        self.texts.shrink_to_fit();
        self.tag_of.shrink_to_fit();
    }
}

/// A base direction of RDF 1.2 is kept as the end of its language tag, as Turtle spells it.
pub(super) fn split_direction(language: &str) -> (&str, Option<&str>) {
    match language.rsplit_once("--") {
        Some((language, direction @ ("ltr" | "rtl"))) => (language, Some(direction)),
        _ => (language, None),
    }
}

/// For one of [`Literals::tags`].
pub(super) fn has_direction(tag: &str) -> bool {
    tag.strip_prefix('@').is_some_and(|language| split_direction(language).1.is_some())
}
