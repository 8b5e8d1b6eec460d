//! Literals, in one form whatever their spelling.

use super::{Iri, Literal, PLAIN_LITERAL, STRING};

/// In one ontology, the number of the values of a data property that have the same [`Tag`].
#[derive(Clone, Copy)]
pub(crate) struct Column(pub usize);

/// A literal that borrows its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LiteralRef<'a> {
    pub text: &'a str,
    pub tag: Tag<'a>,
}

/// What follows the text of a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tag<'a> {
    Nothing,
    /// In any letter case.
    Language(&'a str),
    /// Neither `xsd:string` nor `rdf:PlainLiteral`.
    Datatype(&'a str),
}

impl<'a> LiteralRef<'a> {
    /// The literal that a file states by these parts.
    #[inline]
    pub fn new(text: &'a str, datatype: Option<&'a str>, language: Option<&'a str>) -> Self {
        match (language.filter(|tag| !tag.is_empty()), datatype) {
            (Some(language), _) => Self { text, tag: Tag::Language(language) },
            (None, None | Some(STRING)) => Self { text, tag: Tag::Nothing },
            (None, Some(PLAIN_LITERAL)) => Self::of_plain_literal(text),
            (None, Some(datatype)) => Self { text, tag: Tag::Datatype(datatype) },
        }
    }

    pub fn of(literal: &'a Literal) -> Self {
        match literal {
            Literal::Simple { literal } => Self::new(literal, None, None),
            Literal::Language { literal, lang } => Self::new(literal, None, Some(lang)),
            Literal::Datatype { literal, datatype_iri } => Self::new(literal, Some(datatype_iri), None),
        }
    }

    /// `rdf:PlainLiteral` is spelled `text@language` or `text@`. Many tools leave the `@` out, so
    /// whatever does not end in that way is all text.
    fn of_plain_literal(spelled: &'a str) -> Self {
        match spelled.rsplit_once('@') {
            Some((text, "")) => Self { text, tag: Tag::Nothing },
            Some((text, language)) if is_language(language) => Self { text, tag: Tag::Language(language) },
            _ => Self { text: spelled, tag: Tag::Nothing },
        }
    }

    /// `iri` makes the datatype's IRI.
    #[inline]
    pub fn to_literal(self, iri: impl FnOnce(&str) -> Iri) -> Literal {
        let literal = self.text.to_owned();
        match self.tag {
            Tag::Nothing => Literal::Simple { literal },
            Tag::Language(language) => Literal::Language { literal, lang: language.to_ascii_lowercase() },
            Tag::Datatype(datatype) => Literal::Datatype { literal, datatype_iri: iri(datatype) },
        }
    }
}

pub(crate) fn literal(text: &str, datatype: Option<&str>, language: Option<&str>) -> Literal {
    LiteralRef::new(text, datatype, language).to_literal(super::iri)
}

/// Refuses only what no syntax can write.
pub(crate) fn check_language(tag: &str) -> Result<(), String> {
    if tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-') {
        return Ok(());
    }
    Err(format!("{:?} is not a language tag", crate::error::excerpt(tag, 40)))
}

/// Whether a text has the shape that BCP 47 gives to all its tags.
fn is_language(tag: &str) -> bool {
    let is_subtag = |it: &str| (1..=8).contains(&it.len()) && it.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let first = tag.split('-').next().unwrap_or_default();
    tag.len() > 1 && first.bytes().all(|byte| byte.is_ascii_alphabetic()) && tag.split('-').all(is_subtag)
}
