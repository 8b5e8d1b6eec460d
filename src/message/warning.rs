//! What was assumed, and what cannot be promised.

use super::Message;
use std::fmt;

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// A reader had to assume or skip something.
    Reading,
    /// An import could not be read.
    MissingImport,
    /// Some answers may change.
    Unpromised,
    /// A query asks for what the ontology does not have or answer.
    Query,
}

/// Something that a user should know before relying on a result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What it is about.
    pub kind: WarningKind,
    /// What it says.
    pub message: Message,
}

impl Warning {
    pub(crate) fn new(kind: WarningKind, message: impl Into<Message>) -> Self {
        Self { kind, message: message.into() }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

/// Warnings, and their texts for the accessors that lend out strings.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings {
    typed: Vec<Warning>,
    texts: Vec<String>,
}

impl Warnings {
    pub fn push(&mut self, warning: Warning) {
        self.texts.push(warning.to_string());
        self.typed.push(warning);
    }

    pub fn typed(&self) -> &[Warning] {
        &self.typed
    }

    pub fn texts(&self) -> &[String] {
        &self.texts
    }
}
