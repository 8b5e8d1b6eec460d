//! The words, strings and brackets of functional syntax.

use crate::error::{Fault, excerpt};
use std::borrow::Cow;

/// A place in a text.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    /// Never starts with white space or a comment.
    rest: &'a str,
    /// A line break in a literal then has the file's spelling, not one of its own.
    has_windows_lines: bool,
}

/// For each byte, whether it ends a word.
const ENDS_WORD: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] =
            byte.is_ascii_whitespace() || matches!(byte, b'(' | b')' | b'<' | b'>' | b'"' | b'=' | b'^');
        byte += 1;
    }
    table
};

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let has_windows_lines = text.split_once('\n').is_some_and(|(line, _)| line.ends_with('\r'));
        let mut tokens = Self { text, rest: text, has_windows_lines };
        tokens.advance(0);
        tokens
    }

    #[inline]
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    #[inline]
    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// `offset` is one that [`Self::offset`] has given.
    #[inline]
    pub fn go_to(&mut self, offset: usize) {
        self.rest = &self.text[offset..];
    }

    /// The keyword, number or abbreviated IRI that comes next.
    #[inline]
    pub fn word(&self) -> &'a str {
        let length = self.rest.bytes().position(|byte| ENDS_WORD[usize::from(byte)]);
        &self.rest[..length.unwrap_or(self.rest.len())]
    }

    #[inline]
    pub fn advance(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_ascii_start();
        while self.rest.starts_with('#') {
            let line = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes()).unwrap_or(self.rest.len());
            self.rest = self.rest[line..].trim_ascii_start();
        }
    }

    /// Passes `token` if it comes next.
    #[inline(always)]
    pub fn eat(&mut self, token: &str) -> Option<()> {
        self.rest.starts_with(token).then(|| self.advance(token.len()))
    }

    pub fn expect(&mut self, token: &str) -> Result<(), Fault> {
        self.eat(token).ok_or_else(|| self.unexpected(&format!("\"{token}\"")))
    }

    /// Passes `<…>`, and returns what is inside.
    #[inline]
    pub fn bracketed(&mut self) -> Option<&'a str> {
        let rest = self.rest.strip_prefix('<')?;
        let inside = &rest[..memchr::memchr(b'>', rest.as_bytes())?];
        self.advance(inside.len() + 2);
        Some(inside)
    }

    /// Passes a string, and returns what is between its quotes.
    #[inline]
    pub fn quoted(&mut self) -> Option<&'a str> {
        let rest = self.rest.strip_prefix('"')?;
        let is_escaped = |quote: usize| rest[..quote].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
        let length = memchr::memchr_iter(b'"', rest.as_bytes()).find(|&quote| !is_escaped(quote))?;
        self.advance(length + 2);
        Some(&rest[..length])
    }

    /// Passes `@language`, if it comes next.
    #[inline]
    pub fn language(&mut self) -> Option<&'a str> {
        self.rest.strip_prefix('@')?;
        let word = self.word();
        self.advance(word.len());
        Some(&word[1..])
    }

    /// What the inside of a string stands for.
    #[inline]
    pub fn unescape<'t>(&self, raw: &'t str) -> Cow<'t, str> {
        if memchr::memchr2(b'\\', b'\r', raw.as_bytes()).is_none() {
            return raw.into();
        }
        let (mut text, mut rest) = (String::with_capacity(raw.len()), raw);
        while let Some((before, after)) = rest.split_once('\\') {
            text.push_str(before);
            // A backslash before anything but a quote or a backslash stands for itself.
            let (meant, later) = if after.starts_with(['"', '\\']) { after.split_at(1) } else { ("\\", after) };
            text.push_str(meant);
            rest = later;
        }
        text.push_str(rest);
        if self.has_windows_lines { text.replace("\r\n", "\n").into() } else { text.into() }
    }

    pub fn unexpected(&self, expected: &str) -> Fault {
        let found = match self.rest.split_ascii_whitespace().next() {
            Some(next) => format!("{:?}", excerpt(next, 40)),
            None => "the end of the text, so it may be cut off".to_owned(),
        };
        Fault::new(self.offset(), format!("expected {expected}, found {found}"))
    }
}
