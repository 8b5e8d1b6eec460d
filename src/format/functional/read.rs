//! Reading functional syntax by the structural grammar.
//!
//! horned-owl's own reader panics on some valid constructs, recurses without a limit, and cannot
//! say on which line an axiom with a bad degree is.

use crate::abox::Ontology;
use crate::abox::typed_names::DEFAULT_BASE;
use crate::error::{Fault, Result, excerpt};
use crate::format::ReadOptions;
use crate::format::structural::{self, Construct, Part, Payload, Phrase, Slot};
use crate::limits;
use crate::owl::iri;
use crate::text::Input;

pub(in crate::format) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let base = options.base.as_deref().unwrap_or(DEFAULT_BASE).to_owned();
    let text = input.text();
    let has_windows_lines = text.split_once('\n').is_some_and(|(line, _)| line.ends_with('\r'));
    let mut parser = Parser { text, rest: text, has_windows_lines, base, prefixes: Vec::new() };
    parser.document(options).map_err(|fault| input.fault(fault))
}

struct Parser<'a> {
    text: &'a str,
    /// Never starts with white space or a comment.
    rest: &'a str,
    /// A line break in a literal then has the file's spelling, not one of its own.
    has_windows_lines: bool,
    base: String,
    prefixes: Vec<(String, String)>,
}

impl<'a> Parser<'a> {
    fn document(&mut self, options: &ReadOptions) -> Result<Ontology, Fault> {
        self.advance(0);
        while self.word() == "Prefix" {
            self.advance("Prefix".len());
            self.expect("(")?;
            let name = self.word().strip_suffix(':').ok_or_else(|| self.unexpected("a prefix that ends in a colon"))?;
            self.advance(name.len() + 1);
            self.expect("=")?;
            let namespace = self.iri()?;
            self.expect(")")?;
            self.prefixes.push((name.to_owned(), namespace));
        }
        self.expect("Ontology")?;
        self.expect("(")?;
        let iri = self.starts_iri().then(|| self.iri()).transpose()?;
        let version_iri = self.starts_iri().then(|| self.iri()).transpose()?;
        if let Some(iri) = iri.as_ref().filter(|_| options.base.is_none()) {
            self.base.clone_from(iri);
        }
        let stem = self.prefixes.iter().find(|(name, _)| name.is_empty()).map_or("", |(_, namespace)| namespace);
        let mut ontology = options.builder();
        ontology.set_stem(stem);
        ontology.set_iris(iri, version_iri);
        ontology.set_document_base(self.base.clone());
        while !self.rest.starts_with(')') {
            let start = self.offset();
            options.progress.reach(start);
            let axiom = self.term(Slot::Axiom, 0)?.ok_or_else(|| self.unexpected("an axiom"))?;
            axiom.add_to(&mut ontology).map_err(|cause| Fault::new(start, cause))?;
        }
        self.advance(1);
        if !self.rest.is_empty() {
            return Err(self.unexpected("nothing after the ontology"));
        }
        for (name, namespace) in self.prefixes.drain(..) {
            ontology.add_prefix(name, namespace);
        }
        Ok(ontology.finish())
    }

    /// The next term, if it fits the slot.
    fn term(&mut self, slot: Slot, depth: usize) -> Result<Option<Phrase>, Fault> {
        let start = self.offset();
        let here = |cause| Fault::new(start, cause);
        limits::check_nesting(depth).map_err(here)?;
        let fitting = |name| Construct::named(name).filter(|construct| construct.fits.contains(&slot));
        let word = self.word();
        if self.rest.starts_with('"') {
            let Some(construct) = fitting("Literal") else { return Ok(None) };
            return Ok(Some(Phrase { literal: Some(self.literal()?), ..Phrase::new(construct, "").map_err(here)? }));
        }
        if word.starts_with("_:") {
            let Some(construct) = fitting("AnonymousIndividual") else { return Ok(None) };
            self.advance(word.len());
            return Phrase::new(construct, word).map(Some).map_err(here);
        }
        if self.starts_iri() {
            let Some(construct) = slot.named().or_else(|| fitting("FacetRestriction")) else { return Ok(None) };
            let term = Phrase::new(construct, &self.iri()?).map_err(here)?;
            return self.with_parts(term, depth).map(Some);
        }
        let Some(construct) = fitting(word).filter(|it| !matches!(it.payload, Payload::Literal | Payload::NodeId))
        else {
            return Ok(None);
        };
        self.advance(word.len());
        self.expect("(")?;
        let payload = match construct.payload {
            Payload::Nothing => String::new(),
            Payload::Cardinality => {
                let number = self.word();
                self.advance(number.len());
                number.to_owned()
            }
            _ => self.iri()?,
        };
        let term = self.with_parts(Phrase::new(construct, &payload).map_err(here)?, depth)?;
        self.expect(")").map(|()| Some(term))
    }

    fn with_parts(&mut self, mut term: Phrase, depth: usize) -> Result<Phrase, Fault> {
        for &Part { slot, least, most } in term.construct.parts {
            let is_bracketed = term.construct.name == "HasKey" && matches!(slot, Slot::Property | Slot::DataProperty);
            if is_bracketed {
                self.expect("(")?;
            }
            for count in 0..most {
                match self.term(slot, depth + 1)? {
                    Some(part) => term.parts.push(part),
                    None if count < least => return Err(self.unexpected(slot.description())),
                    None => break,
                }
            }
            if is_bracketed {
                self.expect(")")?;
            }
        }
        Ok(term)
    }

    fn literal(&mut self) -> Result<crate::owl::Literal, Fault> {
        let start = self.offset();
        let mut text = String::new();
        let mut rest = &self.rest[1..];
        loop {
            let stop = memchr::memchr2(b'"', b'\\', rest.as_bytes())
                .ok_or_else(|| Fault::new(start, "this string never ends, so the text may be cut off"))?;
            text.push_str(&rest[..stop]);
            rest = &rest[stop..];
            if rest.starts_with('"') {
                break;
            }
            // A backslash before anything but a quote or a backslash stands for itself.
            let length = if rest[1..].starts_with(['"', '\\']) { 2 } else { 1 };
            text.push_str(&rest[length - 1..length]);
            rest = &rest[length..];
        }
        self.advance(self.rest.len() - rest.len() + 1);
        let language = self.word().strip_prefix('@');
        self.advance(language.map_or(0, |tag| tag.len() + 1));
        let datatype = self.rest.starts_with("^^").then(|| self.expect("^^").and_then(|()| self.iri())).transpose()?;
        if self.has_windows_lines {
            text = text.replace("\r\n", "\n");
        }
        structural::literal(&text, datatype.as_deref(), language).map_err(|cause| Fault::new(start, cause))
    }

    fn starts_iri(&self) -> bool {
        self.rest.starts_with('<') || self.word().contains(':')
    }

    fn iri(&mut self) -> Result<String, Fault> {
        let start = self.offset();
        let (iri, length) = match self.rest.strip_prefix('<').map(|rest| rest.split_once('>')) {
            Some(Some((reference, _))) => (Ok(iri::resolve(&self.base, reference).into_owned()), reference.len() + 2),
            None if self.starts_iri() => {
                (structural::expand(&self.prefixes, &self.word().replace('\\', "")), self.word().len())
            }
            _ => return Err(self.unexpected("an IRI")),
        };
        self.advance(length);
        iri.and_then(|iri| iri::check(&iri).map(|()| iri)).map_err(|cause| Fault::new(start, cause))
    }

    /// The keyword, number or abbreviated IRI that comes next.
    fn word(&self) -> &'a str {
        let ends =
            |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b'(' | b')' | b'<' | b'>' | b'"' | b'=' | b'^');
        &self.rest[..self.rest.bytes().position(ends).unwrap_or(self.rest.len())]
    }

    fn expect(&mut self, token: &str) -> Result<(), Fault> {
        if !self.rest.starts_with(token) {
            return Err(self.unexpected(&format!("\"{token}\"")));
        }
        self.advance(token.len());
        Ok(())
    }

    fn advance(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_ascii_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_ascii_start();
        }
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn unexpected(&self, expected: &str) -> Fault {
        let found = match self.rest.split_ascii_whitespace().next() {
            Some(next) => format!("{:?}", excerpt(next, 40)),
            None => "the end of the text, so it may be cut off".to_owned(),
        };
        Fault::new(self.offset(), format!("expected {expected}, found {found}"))
    }
}
