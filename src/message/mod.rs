//! Texts for users. An option that one mentions stays a value, for each front end to spell.

mod command_line;
mod numbers;
mod setting;
mod warning;

pub(crate) use numbers::{counted, grouped};
pub use setting::Setting;
pub(crate) use warning::Warnings;
pub use warning::{Warning, WarningKind};

use std::fmt;

/// A text that may mention options. It is displayed with the flags of the `fabox` command, and
/// [`Message::worded`] spells them in any other way.
///
/// ```
/// use fabox::{Message, Setting};
///
/// let message = Message::from("try ").setting_with(Setting::Gamma, 0.5);
/// assert_eq!(message.to_string(), "try --gamma 0.5");
/// assert_eq!(message.worded(|setting, value| format!("{}={}", setting.name(), value.unwrap_or("True"))), "try gamma=0.5");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Message(Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Piece {
    Text(String),
    Setting(Setting, Option<String>),
}

impl Message {
    /// Appends a text or another message.
    #[must_use]
    pub fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    /// Appends the mention of an option.
    #[must_use]
    pub fn setting(mut self, setting: Setting) -> Self {
        self.0.push(Piece::Setting(setting, None));
        self
    }

    /// Appends the mention of an option with a value.
    #[must_use]
    pub fn setting_with(mut self, setting: Setting, value: impl fmt::Display) -> Self {
        self.0.push(Piece::Setting(setting, Some(value.to_string())));
        self
    }

    /// The options that it mentions, with their values.
    pub fn settings(&self) -> impl Iterator<Item = (Setting, Option<&str>)> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Text(_) => None,
            Piece::Setting(setting, value) => Some((*setting, value.as_deref())),
        })
    }

    /// The text, with each option as `spell` gives it.
    pub fn worded(&self, spell: impl Fn(Setting, Option<&str>) -> String) -> String {
        let mut text = String::new();
        for piece in &self.0 {
            match piece {
                Piece::Text(words) => text.push_str(words),
                Piece::Setting(setting, value) => text.push_str(&spell(*setting, value.as_deref())),
            }
        }
        text
    }

    pub(crate) fn joined(messages: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut all = Self::default();
        for (index, message) in messages.into_iter().enumerate() {
            if index > 0 {
                all = all.then(separator);
            }
            all = all.then(message);
        }
        all
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Piece::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(command_line::flag))
    }
}
