//! The comments in which fabox says what fuzzyDL cannot: what names stand for, which are merged, and
//! which questions a reduction answers. Each is a line of ASCII.

use super::syntax::is_bare_word;
use crate::owl::{self, Literal, LiteralRef, Tag, iri};
use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

pub(super) const GOEDEL: &str = "# fuzzyDL has no Goedel mode. Its zadeh agrees with Goedel on and, or and some.";

const NAMESPACE: &str = "urn:fabox:namespace";
const ASKING: (&str, &str) = ("The next ", " queries ask the questions about each representative.");

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Iri(String),
    InverseOf(String),
    Value(Literal),
}

#[derive(Clone, Debug)]
pub(super) enum Comment {
    StandsFor(String, Meaning),
    /// The merged name is as tables show it.
    Merged {
        into: String,
        name: String,
    },
    Question(String),
    /// What precedes a name that has no comment of its own. With `None`, it is as in an edge list.
    Namespace(Option<String>),
    /// The number of queries that we have made from the questions.
    Asking(usize),
}

impl fmt::Display for Comment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StandsFor(word, meaning) => write!(f, "# {word} stands for {}", encoded(&meaning.to_string())),
            Self::Merged { into, name } => write!(f, "# merged into {into}: {}", encoded(name)),
            Self::Question(text) => write!(f, "# {} {}", owl::QUESTION, encoded(text)),
            Self::Namespace(namespace) => {
                write!(f, "# {NAMESPACE} {}", encoded(namespace.as_deref().unwrap_or("none")))
            }
            Self::Asking(count) => write!(f, "# {}{count}{}", ASKING.0, ASKING.1),
        }
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Iri(iri) => f.write_str(iri),
            Self::InverseOf(iri) => write!(f, "the inverse of {iri}"),
            Self::Value(value) => match LiteralRef::of(value) {
                LiteralRef { text, tag: Tag::Nothing } => write!(f, "the text {text}"),
                LiteralRef { text, tag: Tag::Language(language) } => write!(f, "the literal {text}@{language}"),
                LiteralRef { text, tag: Tag::Datatype(datatype) } => write!(f, "the literal {text}^^{datatype}"),
            },
        }
    }
}

impl Meaning {
    fn parse(text: &str) -> Option<Self> {
        if let Some(plain) = text.strip_prefix("the text ").or((text == "the text").then_some("")) {
            return Some(Self::Value(owl::literal(plain, None, None)));
        }
        if let Some(literal) = text.strip_prefix("the literal ") {
            if let Some((text, datatype)) = literal.rsplit_once("^^").filter(|(_, datatype)| is_iri(datatype)) {
                return Some(Self::Value(owl::literal(text, Some(datatype), None)));
            }
            let (text, language) = literal.rsplit_once('@').filter(|(_, tag)| owl::check_language(tag).is_ok())?;
            return Some(Self::Value(owl::literal(text, None, Some(language))));
        }
        match text.strip_prefix("the inverse of ") {
            Some(role) => is_iri(role).then(|| Self::InverseOf(role.to_owned())),
            None => (is_iri(text) || is_blank_node(text)).then(|| Self::Iri(text.to_owned())),
        }
    }
}

/// Strict enough to pass over the prose in other people's comments.
pub(super) fn is_iri(text: &str) -> bool {
    let first_word = text.split(' ').next().unwrap_or_default();
    iri::check(text).is_ok() && (first_word == text || first_word.contains("://"))
}

pub(super) fn is_blank_node(text: &str) -> bool {
    text.strip_prefix("_:").is_some_and(|label| !label.is_empty() && !label.contains(|c: char| c <= ' '))
}

impl Comment {
    /// `line` is what follows the `# `.
    fn parse(line: &str) -> Option<Self> {
        if let Some((into, name)) = line.strip_prefix("merged into ").and_then(|rest| rest.split_once(": ")) {
            return Some(Self::Merged { into: into.to_owned(), name: decoded(name) });
        }
        if let Some(count) = line.strip_prefix(ASKING.0).and_then(|rest| rest.strip_suffix(ASKING.1)) {
            return count.parse().ok().map(Self::Asking);
        }
        match line.split_once(' ')? {
            (owl::QUESTION, text) => Some(Self::Question(decoded(text))),
            (NAMESPACE, "none") => Some(Self::Namespace(None)),
            (NAMESPACE, text) => Some(decoded(text)).filter(|it| is_iri(it)).map(|it| Self::Namespace(Some(it))),
            (word, rest) => {
                let meaning = Meaning::parse(&decoded(rest.strip_prefix("stands for ")?))?;
                is_bare_word(word).then(|| Self::StandsFor(word.to_owned(), meaning))
            }
        }
    }
}

/// The places of all comments in a text, less their line breaks.
pub(super) fn spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut next) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        loop {
            let start = next + memchr::memchr3(b'#', b'%', b'"', &bytes[next..])?;
            if bytes[start] != b'"' {
                next = memchr::memchr2(b'\n', b'\r', &bytes[start..]).map_or(bytes.len(), |length| start + length);
                return Some(start..next);
            }
            next = start + 2 + memchr::memchr3(b'"', b'\n', b'\r', &bytes[start + 1..])?;
        }
    })
}

/// Our comments in a text, each with its place.
pub(super) fn find(text: &str) -> Vec<(Range<usize>, Comment)> {
    let ours = |span: Range<usize>| Some((span.clone(), Comment::parse(text[span].trim_end().strip_prefix("# ")?)?));
    spans(text).filter_map(ours).collect()
}

fn is_printable(character: char) -> bool {
    character == ' ' || character.is_ascii_graphic()
}

/// Percent-encodes all but printable ASCII. Where that would be ambiguous, as in an IRI that is
/// encoded already, `%` and spaces are encoded too, and the text is put in braces.
fn encoded(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'%' && byte != b'{') {
        return text.into();
    }
    let short = iri::percent_encode(text, is_printable);
    if decoded(short.trim_end()) == text {
        return short.into();
    }
    format!("{{{}}}", iri::percent_encode(text, |c| c.is_ascii_graphic() && c != '%')).into()
}

fn decoded(text: &str) -> String {
    if let Some(inside) = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
        return iri::percent_decode(inside).into_owned();
    }
    let mut bytes = Vec::with_capacity(text.len());
    let mut at = 0;
    while at < text.len() {
        let code = text.get(at..at + 3).and_then(|it| it.strip_prefix('%'));
        let code = code.filter(|it| it.bytes().all(|digit| matches!(digit, b'0'..=b'9' | b'A'..=b'F')));
        let byte = code.and_then(|it| u8::from_str_radix(it, 16).ok()).filter(|&byte| !is_printable(byte.into()));
        bytes.push(byte.unwrap_or(text.as_bytes()[at]));
        at += if byte.is_some() { 3 } else { 1 };
    }
    String::from_utf8(bytes).unwrap_or_else(|_| text.to_owned())
}
