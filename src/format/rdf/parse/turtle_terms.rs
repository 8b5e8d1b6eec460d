//! The terms and directives of Turtle.

use super::super::graph::{NodeId, Object};
use super::super::names::{after_space, continues_name, is_letter};
use super::super::vocabulary::Word;
use super::batch::{self, Batch};
use super::turtle_escapes::{unescape, unescape_local_name};
use crate::error::{Fault, excerpt};
use crate::owl::{self, iri};
use foldhash::HashMap;
use std::sync::Arc;

/// What the statements so far mean for the next.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Context {
    pub base: Arc<str>,
    pub prefixes: Arc<HashMap<String, String>>,
    pub is_in_graph: bool,
}

pub(super) struct Terms<'a, 'b> {
    text: &'a str,
    pub at: usize,
    pub end_of_term: usize,
    /// The start of the token that showed the latest term to be complete.
    pub token: usize,
    has_windows_lines: bool,
    pub context: &'b mut Context,
    pub batch: &'b mut Batch,
    /// The node for each spelling since the last directive, so that a repeat is neither expanded nor checked.
    spelled: HashMap<&'a str, NodeId>,
    /// Likewise for the literals that may state degrees.
    labels: HashMap<&'a str, Object>,
    buffer: String,
}

/// The ASCII bytes that may stand inside any name, and the bytes of all other characters.
static IN_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([true; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
        byte += 1;
    }
    table
};

/// The offset after the white space and comments at `at`.
#[inline]
pub(super) fn after_filler(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at = after_space(bytes, at);
        if bytes.get(at) != Some(&b'#') {
            return at;
        }
        at = memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |length| at + length);
    }
}

impl<'a, 'b> Terms<'a, 'b> {
    pub fn new(
        text: &'a str,
        at: usize,
        has_windows_lines: bool,
        context: &'b mut Context,
        batch: &'b mut Batch,
    ) -> Self {
        let spelled = HashMap::with_capacity_and_hasher(batch::expected_nodes(text.len() - at), Default::default());
        let (labels, buffer) = Default::default();
        Self { text, at, end_of_term: at, token: at, has_windows_lines, context, batch, spelled, labels, buffer }
    }

    /// Moves to the next token, and gives its first byte.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        self.at = after_filler(self.text.as_bytes(), self.at);
        self.rest().first().copied()
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    pub fn is_at(&mut self, mark: &str) -> bool {
        self.peek();
        self.rest().starts_with(mark.as_bytes())
    }

    #[inline]
    pub fn eat(&mut self, mark: &str) -> bool {
        let is_there = self.is_at(mark);
        if is_there {
            self.take(self.at + mark.len());
        }
        is_there
    }

    pub fn expect(&mut self, mark: &str) -> Result<(), Fault> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected(&format!("\"{mark}\""))) }
    }

    #[inline]
    pub fn expect_after_object(&mut self, closing: &str) -> Result<(), Fault> {
        if self.eat(closing) { Ok(()) } else { Err(self.unexpected(&format!("\"{closing}\", \";\" or \",\""))) }
    }

    /// `word` is in lower case.
    #[inline]
    pub fn eat_keyword(&mut self, word: &str) -> bool {
        let is_there = self.rest().get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
            && self.name_end() == self.at + word.len();
        if is_there {
            self.take(self.at + word.len());
        }
        is_there
    }

    #[cold]
    fn unexpected(&self, wanted: &str) -> Fault {
        match self.text[self.at..].split_ascii_whitespace().next() {
            Some(found) => Fault::new(self.at, format!("expected {wanted}, but found {}", excerpt(found, 60))),
            None => Fault::new(self.end_of_term, format!("expected {wanted}, but the text ends, so it may be cut off")),
        }
    }

    #[inline]
    fn take(&mut self, end: usize) -> &'a str {
        let start = std::mem::replace(&mut self.at, end);
        (self.token, self.end_of_term) = (start, end);
        &self.text[start..end]
    }

    /// Reads a directive, if one is next.
    #[inline]
    pub fn directive(&mut self) -> Result<bool, Fault> {
        let Some(first @ (b'@' | b'p' | b'P' | b'b' | b'B' | b'v' | b'V')) = self.peek() else { return Ok(false) };
        let has_sign = first == b'@';
        self.at += usize::from(has_sign);
        // `@prefix:` needs no space.
        if (has_sign && self.rest().starts_with(b"prefix:") && self.eat("prefix")) || self.eat_keyword("prefix") {
            self.peek();
            let name = self.text[self.at..self.name_end()].strip_suffix(':').filter(|name| is_prefix(name));
            let name = name.ok_or_else(|| self.unexpected("a prefix such as ex:"))?;
            self.take(self.at + name.len() + 1);
            let namespace = self.whole_iri()?;
            if self.context.prefixes.get(name) != Some(&namespace) {
                Arc::make_mut(&mut self.context.prefixes).insert(name.to_owned(), namespace);
                self.spelled = HashMap::default();
            }
        } else if self.eat_keyword("base") {
            self.context.base = self.whole_iri()?.into();
            self.spelled = HashMap::default();
        } else if self.eat_keyword("version") {
            let Some(b'"' | b'\'') = self.peek() else { return Err(self.unexpected("a version in quotes")) };
            self.string()?;
        } else if has_sign {
            self.at -= 1;
            return Err(self.unexpected("@prefix, @base or @version"));
        } else {
            return Ok(false);
        }
        if has_sign {
            self.expect(".")?;
        }
        Ok(true)
    }

    fn whole_iri(&mut self) -> Result<String, Fault> {
        if self.peek() != Some(b'<') {
            return Err(self.unexpected("an IRI in angle brackets"));
        }
        let start = self.at;
        let spelling = self.bracketed()?;
        let reference = unescape(&spelling[1..spelling.len() - 1], start + 1, false, &mut self.buffer)?;
        Ok(iri::resolve(&self.context.base, reference).into_owned())
    }

    #[inline]
    fn bracketed(&mut self) -> Result<&'a str, Fault> {
        match memchr::memchr(b'>', self.rest()) {
            Some(length) => Ok(self.take(self.at + length + 1)),
            None => Err(Fault::new(self.at, "this IRI has no \">\", so the text may be cut off")),
        }
    }

    /// The end of the keyword, prefixed name or blank node label that starts here.
    #[inline]
    fn name_end(&self) -> usize {
        let bytes = self.text.as_bytes();
        let after_run = |mut at: usize| {
            while bytes.get(at).is_some_and(|&byte| IN_NAME[byte as usize]) {
                at += 1;
            }
            at
        };
        let mut end = after_run(self.at);
        // A dot at the end belongs to the statement, unless it is escaped.
        let mut least = self.at;
        if self.rest().starts_with(b"_:") {
            end = after_run(end + 1);
        } else if bytes.get(end) == Some(&b':') && !bytes[self.at..end].ends_with(b".") {
            if let Some(b'.' | b'-') = bytes.get(end + 1) {
                return end + 1;
            }
            loop {
                match bytes.get(end) {
                    Some(b':' | b'%') => end = after_run(end + 1),
                    Some(b'\\') if end + 1 < bytes.len() => (least, end) = (end + 2, after_run(end + 2)),
                    _ => break,
                }
            }
        }
        while end > least && bytes[end - 1] == b'.' {
            end -= 1;
        }
        end
    }

    #[inline]
    pub fn verb(&mut self) -> Result<NodeId, Fault> {
        match self.peek() {
            Some(b'a') if self.name_end() == self.at + 1 => {
                self.take(self.at + 1);
                Ok(Word::Type.into())
            }
            _ => self.named("a predicate"),
        }
    }

    #[inline]
    fn named(&mut self, what: &str) -> Result<NodeId, Fault> {
        if self.peek() == Some(b'_') { Err(self.unexpected(what)) } else { self.node(what) }
    }

    /// An IRI, a prefixed name or a labelled blank node. `what` is for the message if none is next.
    #[inline]
    pub fn node(&mut self, what: &str) -> Result<NodeId, Fault> {
        let is_bracketed = self.peek() == Some(b'<');
        let start = self.at;
        let spelling = if is_bracketed { self.bracketed()? } else { self.take(self.name_end()) };
        if let Some(&node) = self.spelled.get(spelling) {
            return Ok(node);
        }
        let Some(node) = self.new_node(spelling, start)? else {
            self.at = start;
            return Err(self.unexpected(what));
        };
        self.spelled.insert(spelling, node);
        Ok(node)
    }

    fn new_node(&mut self, spelling: &str, start: usize) -> Result<Option<NodeId>, Fault> {
        if spelling.starts_with("<<") {
            return Ok(None);
        }
        if spelling.starts_with('<') {
            let reference = unescape(&spelling[1..spelling.len() - 1], start + 1, false, &mut self.buffer)?;
            return self.batch.named(&iri::resolve(&self.context.base, reference), "", start).map(Some);
        }
        let Some((prefix, local)) = spelling.split_once(':') else { return Ok(None) };
        if prefix == "_" {
            let is_label = !local.is_empty() && !local.starts_with(['-', '.']) && local.chars().all(continues_name);
            return Ok(is_label.then(|| self.batch.labelled(local)));
        }
        let Some(namespace) = self.context.prefixes.get(prefix) else {
            if !is_prefix(prefix) {
                return Ok(None);
            }
            return Err(Fault::new(start, format!("the prefix {}: has not been declared", excerpt(prefix, 60))));
        };
        let local = unescape_local_name(local, start + prefix.len() + 1, &mut self.buffer)?;
        self.batch.named(namespace, local, start).map(Some)
    }

    #[inline]
    pub fn node_or_literal(&mut self) -> Result<Object, Fault> {
        match self.peek() {
            Some(b'"' | b'\'') => self.literal(),
            Some(b'0'..=b'9' | b'+' | b'-' | b'.') => self.number(),
            Some(b't' | b'f') if matches!(&self.text[self.at..self.name_end()], "true" | "false") => {
                self.bare_literal(self.name_end(), "boolean")
            }
            _ => self.node("an object").map(Object::Node),
        }
    }

    fn number(&mut self) -> Result<Object, Fault> {
        let bytes = self.text.as_bytes();
        let after_sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
        let after_digits = |at: usize| at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let start = after_sign(self.at);
        let whole = after_digits(start);
        let fraction = if bytes.get(whole) == Some(&b'.') { after_digits(whole + 1) } else { whole };
        let has_fraction = fraction > whole + 1;
        if whole == start && !has_fraction {
            return Err(self.unexpected("an object"));
        }
        if let Some(b'e' | b'E') = bytes.get(fraction) {
            let exponent = after_sign(fraction + 1);
            if after_digits(exponent) > exponent {
                return self.bare_literal(after_digits(exponent), "double");
            }
        }
        if has_fraction { self.bare_literal(fraction, "decimal") } else { self.bare_literal(whole, "integer") }
    }

    /// `datatype` is a local name of XML Schema.
    fn bare_literal(&mut self, end: usize, datatype: &'static str) -> Result<Object, Fault> {
        let text = self.take(end);
        let datatype = self.batch.built_in_datatype(owl::XSD, datatype);
        Ok(self.batch.literal(text, Some(datatype), None))
    }

    /// What stands between the quotes, and its offset.
    fn string(&mut self) -> Result<(&'a str, usize), Fault> {
        let bytes = self.text.as_bytes();
        let long = [bytes[self.at]; 3];
        let quote = if self.rest().starts_with(&long) { &long[..] } else { &long[..1] };
        let start = self.at + quote.len();
        for end in memchr::memchr_iter(quote[0], &bytes[start..]).map(|length| start + length) {
            let backslashes = bytes[start..end].iter().rev().take_while(|&&byte| byte == b'\\').count();
            if backslashes % 2 == 0 && (quote.len() == 1 || bytes[end..].starts_with(&long)) {
                self.take(end + quote.len());
                return Ok((&self.text[start..end], start));
            }
        }
        Err(Fault::new(self.at, "this literal has no closing quote, so the text may be cut off"))
    }

    fn literal(&mut self) -> Result<Object, Fault> {
        let (spelling, start) = self.string()?;
        let (mut datatype, mut language) = (None, None);
        match self.peek() {
            Some(b'@') => language = Some(self.language()?),
            Some(b'^') => {
                self.expect("^^")?;
                datatype = Some(self.named("a datatype")?);
            }
            _ => self.token = self.at,
        }
        let is_label = spelling.starts_with('<') && datatype.is_none() && language.is_none();
        if is_label && let Some(&label) = self.labels.get(spelling) {
            return Ok(label);
        }
        let unix;
        let mut text = unescape(spelling, start, true, &mut self.buffer)?;
        if self.has_windows_lines && spelling.contains("\r\n") {
            unix = spelling.replace("\r\n", "\n");
            text = unescape(&unix, start, true, &mut self.buffer)?;
        }
        let literal = self.batch.literal(text, datatype, language.as_deref());
        if is_label {
            self.labels.insert(spelling, literal);
        }
        Ok(literal)
    }

    /// With the base direction of RDF 1.2, if it has one.
    fn language(&mut self) -> Result<String, Fault> {
        let length = self.rest()[1..].iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'-').count();
        let spelling = &self.text[self.at + 1..=self.at + length];
        let tag = spelling.strip_suffix("--ltr").or(spelling.strip_suffix("--rtl")).unwrap_or(spelling);
        if !tag.starts_with(|c: char| c.is_ascii_alphabetic()) || tag.split('-').any(str::is_empty) {
            return Err(self.unexpected("a language tag"));
        }
        self.take(self.at + 1 + length);
        Ok(spelling.to_ascii_lowercase())
    }
}

fn is_prefix(name: &str) -> bool {
    name.chars().next().is_none_or(is_letter) && name.chars().all(continues_name) && !name.ends_with('.')
}
