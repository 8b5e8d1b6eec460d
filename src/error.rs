//! What can go wrong.

use crate::message::Message;
use std::fmt;

/// The result of a fallible operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A place in a text. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    /// The position of a byte offset.
    pub(crate) fn of(text: &[u8], offset: usize) -> Self {
        let before = &text[..offset.min(text.len())];
        let line_start = memchr::memrchr2(b'\n', b'\r', before).map_or(0, |at| at + 1);
        let lone_returns = memchr::memchr_iter(b'\r', before).filter(|&at| text.get(at + 1) != Some(&b'\n'));
        let starts_character = |byte: &&u8| **byte & 0xC0 != 0x80;
        Self {
            line: memchr::memchr_iter(b'\n', before).count() + lone_returns.count() + 1,
            column: before[line_start..].iter().filter(starts_character).count() + 1,
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// An error of this crate. Its text names the file, the place and the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error("{file}: {cause}")]
    #[non_exhaustive]
    Io {
        /// The file's name.
        file: String,
        /// What the system said.
        cause: std::io::Error,
    },
    /// A file's content is malformed, or beyond a limit.
    #[error("{}: {message}", place(file, position))]
    #[non_exhaustive]
    Syntax {
        /// The file's name.
        file: String,
        /// Where, unless the fault has no single place.
        position: Option<Position>,
        /// What is wrong.
        message: String,
        /// The same, with the options that it mentions as values.
        cause: Message,
    },
    /// A query is malformed, or uses a name that the ontology does not have.
    #[error("in the concept, column {column}: {message}")]
    #[non_exhaustive]
    Query {
        /// The concept as it was typed.
        concept: String,
        /// The character at which the fault starts, counted from 1.
        column: usize,
        /// What is wrong.
        message: String,
    },
    /// A name stands for nothing in the ontology.
    #[error("there is no {kind} named {name:?}{}", list("; the nearest names are", nearest))]
    #[non_exhaustive]
    UnknownName {
        /// What was looked for, such as `individual`.
        kind: &'static str,
        /// The name as given.
        name: String,
        /// Names that are spelled almost like it.
        nearest: Vec<String>,
    },
    /// A local name stands for several things.
    #[error("the {kind} name {name:?} is ambiguous{}", list("; use one of", candidates))]
    #[non_exhaustive]
    AmbiguousName {
        /// What was looked for, such as `individual`.
        kind: &'static str,
        /// The name as given.
        name: String,
        /// Their full IRIs.
        candidates: Vec<String>,
    },
    /// Options or arguments that do not go together, or with this ontology.
    #[error("{0}")]
    Invalid(String),
    /// Options that do not go together, or with this ontology, named in a [`Message`].
    #[error("{0}")]
    Conflict(Message),
    /// The run was cancelled through its [`Progress`](crate::Progress).
    #[error("the run was cancelled")]
    Cancelled,
}

impl Error {
    /// The whole text, for a front end that spells options in its own way.
    pub fn to_message(&self) -> Message {
        match self {
            Self::Syntax { file, position, cause, .. } => {
                Message::from(format!("{}: ", place(file, position))).then(cause.clone())
            }
            Self::Conflict(message) => message.clone(),
            other => other.to_string().into(),
        }
    }

    pub(crate) fn syntax(file: &str, position: Option<Position>, cause: impl Into<Message>) -> Self {
        let cause = cause.into();
        Self::Syntax { file: file.to_owned(), position, message: cause.to_string(), cause }
    }

    pub(crate) fn in_concept(concept: &str, offset: usize, message: impl fmt::Display) -> Self {
        let column = concept[..offset].chars().count() + 1;
        Self::Query { concept: concept.to_owned(), column, message: message.to_string() }
    }

    pub(crate) fn invalid(message: Message) -> Self {
        Self::Invalid(message.to_string())
    }

    pub(crate) fn io(file: impl fmt::Display, cause: std::io::Error) -> Self {
        Self::Io { file: file.to_string(), cause }
    }
}

fn place(file: &str, position: &Option<Position>) -> String {
    match position {
        Some(position) => format!("{file}, {position}"),
        None => file.to_owned(),
    }
}

fn list(introduction: &str, names: &[String]) -> String {
    if names.is_empty() { String::new() } else { format!("{introduction}: {}", names.join(", ")) }
}

/// A fault in a text whose file name the finder does not know.
#[derive(Debug)]
pub(crate) struct Fault {
    pub offset: usize,
    pub message: Message,
}

impl Fault {
    pub fn new(offset: usize, message: impl Into<Message>) -> Self {
        Self { offset, message: message.into() }
    }
}

/// The start of a text that may be long, on one line, for a message.
pub(crate) fn excerpt(text: &str, characters: usize) -> String {
    let mut shown: String = text.chars().take(characters).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(characters).is_some() {
        shown.push('…');
    }
    shown
}
