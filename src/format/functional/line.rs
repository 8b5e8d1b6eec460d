//! One line of functional syntax, and the names and literals in it.

use crate::collections::Name;
use crate::owl::{Literal, iri};

pub(super) struct Line {
    pub text: String,
    /// Whether an IRI in it had to be percent-encoded.
    pub has_encoded_iri: bool,
    /// Names and namespaces, in the order in which they are tried.
    prefixes: Vec<(String, String)>,
    buffer: String,
}

impl Line {
    pub fn new(mut prefixes: Vec<(String, String)>) -> Self {
        prefixes.sort_by_key(|(_, namespace)| namespace.len());
        prefixes.reverse();
        Self { text: String::new(), has_encoded_iri: false, prefixes, buffer: String::new() }
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.has_encoded_iri = false;
    }

    /// Starts a word or a construct.
    #[inline]
    pub fn separate(&mut self) {
        if !matches!(self.text.as_bytes().last(), None | Some(b'(')) {
            self.text.push(' ');
        }
    }

    #[inline]
    pub fn open(&mut self, keyword: &str) {
        self.separate();
        self.text.push_str(keyword);
        self.text.push('(');
    }

    #[inline]
    pub fn close(&mut self) {
        self.text.push(')');
    }

    #[inline]
    pub fn iri(&mut self, iri: &str) {
        self.separate();
        self.push_iri(iri);
    }

    /// A named individual, or an anonymous one as `_:label`.
    #[inline]
    pub fn individual(&mut self, name: Name) {
        if name.stem.is_empty() && name.tail.starts_with("_:") {
            return self.anonymous(name.tail);
        }
        let mut buffer = std::mem::take(&mut self.buffer);
        self.iri(name.within(&mut buffer));
        self.buffer = buffer;
    }

    pub fn anonymous(&mut self, label: &str) {
        self.separate();
        self.text.extend(["_:", label.strip_prefix("_:").unwrap_or(label)]);
    }

    pub fn literal(&mut self, literal: &Literal) {
        self.separate();
        self.text.push('"');
        let (text, mut done) = (literal.literal(), 0);
        for special in memchr::memchr2_iter(b'"', b'\\', text.as_bytes()) {
            self.text.extend([&text[done..special], "\\"]);
            done = special;
        }
        self.text.extend([&text[done..], "\""]);
        match literal {
            Literal::Simple { .. } => {}
            Literal::Language { lang, .. } => self.text.extend(["@", lang]),
            Literal::Datatype { datatype_iri, .. } => {
                self.text.push_str("^^");
                self.push_iri(datatype_iri);
            }
        }
    }

    /// Never abbreviated.
    pub fn full_iri(&mut self, iri: &str) {
        let encoded = iri::bracketable(iri);
        self.has_encoded_iri |= encoded.len() != iri.len();
        self.text.extend(["<", &encoded, ">"]);
    }

    #[inline]
    fn push_iri(&mut self, iri: &str) {
        for (prefix, namespace) in &self.prefixes {
            if let Some(local) = iri.strip_prefix(namespace.as_str())
                && is_local_name(local)
            {
                return self.text.extend([prefix, ":", local]);
            }
        }
        self.full_iri(iri);
    }
}

/// Whether a text may follow a prefix, in every reader.
#[inline]
fn is_local_name(text: &str) -> bool {
    let starts = |c: char| c.is_ascii_alphanumeric() || c == '_' || (c >= 'À' && c.is_alphanumeric());
    text.starts_with(starts) && !text.ends_with('.') && text.chars().all(|c| starts(c) || c == '-' || c == '.')
}
