//! Reading functional syntax by the structural grammar.
//!
//! horned-owl's own reader panics on some valid constructs, recurses without a limit, and cannot
//! say on which line an axiom with a bad degree is.

use super::tokens::Tokens;
use super::usual::Usual;
use crate::abox::Ontology;
use crate::abox::typed_names::DEFAULT_BASE;
use crate::error::{Fault, Result};
use crate::format::ReadOptions;
use crate::format::structural::shortcut::{Pipeline, Shortcut};
use crate::format::structural::{self, Construct, Part, Payload, Phrase, Slot};
use crate::limits;
use crate::owl::iri;
use crate::text::Input;

pub(in crate::format) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let parsed = parse(input, options, Shortcut::Allowed);
    options.progress.check()?;
    parsed.map_err(|fault| input.fault(fault))
}

/// What it gives once it is cancelled is of no use.
pub(super) fn parse(input: &Input, options: &ReadOptions, shortcut: Shortcut) -> Result<Ontology, Fault> {
    let base = options.base.as_deref().unwrap_or(DEFAULT_BASE).to_owned();
    Parser { tokens: Tokens::new(input.text()), base, prefixes: Vec::new() }.document(options, shortcut)
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    base: String,
    prefixes: Vec<(String, String)>,
}

impl Parser<'_> {
    fn document(mut self, options: &ReadOptions, shortcut: Shortcut) -> Result<Ontology, Fault> {
        while self.tokens.word() == "Prefix" {
            self.tokens.advance("Prefix".len());
            self.tokens.expect("(")?;
            let name = self
                .tokens
                .word()
                .strip_suffix(':')
                .ok_or_else(|| self.tokens.unexpected("a prefix that ends in a colon"))?;
            self.tokens.advance(name.len() + 1);
            self.tokens.expect("=")?;
            let namespace = self.iri()?;
            self.tokens.expect(")")?;
            self.prefixes.push((name.to_owned(), namespace));
        }
        self.tokens.expect("Ontology")?;
        self.tokens.expect("(")?;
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
        let mut usual = Pipeline::new(Usual::new(self.tokens, &self.prefixes, stem));
        while !options.progress.is_cancelled() {
            if shortcut == Shortcut::Allowed {
                self.tokens.go_to(usual.run(self.tokens.offset(), &mut ontology, &options.progress, |_| {})?);
            }
            if self.tokens.rest().starts_with(')') {
                break;
            }
            let start = self.tokens.offset();
            options.progress.reach(start);
            let axiom = self.term(Slot::Axiom, 0)?.ok_or_else(|| self.tokens.unexpected("an axiom"))?;
            axiom.add_to(&mut ontology).map_err(|cause| Fault::new(start, cause))?;
        }
        self.tokens.expect(")")?;
        if !self.tokens.rest().is_empty() {
            return Err(self.tokens.unexpected("nothing after the ontology"));
        }
        for (name, namespace) in self.prefixes {
            ontology.add_prefix(name, namespace);
        }
        Ok(ontology.finish())
    }

    /// The next term, if it fits the slot.
    fn term(&mut self, slot: Slot, depth: usize) -> Result<Option<Phrase>, Fault> {
        let start = self.tokens.offset();
        let here = |cause| Fault::new(start, cause);
        limits::check_nesting(depth).map_err(here)?;
        let fitting = |name| Construct::named(name).filter(|construct| construct.fits.contains(&slot));
        let word = self.tokens.word();
        if self.tokens.rest().starts_with('"') {
            let Some(construct) = fitting("Literal") else { return Ok(None) };
            return Ok(Some(Phrase { literal: Some(self.literal()?), ..Phrase::new(construct, "").map_err(here)? }));
        }
        if word.starts_with("_:") {
            let Some(construct) = fitting("AnonymousIndividual") else { return Ok(None) };
            self.tokens.advance(word.len());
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
        self.tokens.advance(word.len());
        self.tokens.expect("(")?;
        let payload = match construct.payload {
            Payload::Nothing => String::new(),
            Payload::Cardinality => {
                let number = self.tokens.word();
                self.tokens.advance(number.len());
                number.to_owned()
            }
            _ => self.iri()?,
        };
        let term = self.with_parts(Phrase::new(construct, &payload).map_err(here)?, depth)?;
        self.tokens.expect(")").map(|()| Some(term))
    }

    fn with_parts(&mut self, mut term: Phrase, depth: usize) -> Result<Phrase, Fault> {
        for &Part { slot, least, most } in term.construct.parts {
            let is_bracketed = term.construct.name == "HasKey" && matches!(slot, Slot::Property | Slot::DataProperty);
            if is_bracketed {
                self.tokens.expect("(")?;
            }
            for count in 0..most {
                match self.term(slot, depth + 1)? {
                    Some(part) => term.parts.push(part),
                    None if count < least => return Err(self.tokens.unexpected(slot.description())),
                    None => break,
                }
            }
            if is_bracketed {
                self.tokens.expect(")")?;
            }
        }
        Ok(term)
    }

    fn literal(&mut self) -> Result<crate::owl::Literal, Fault> {
        let start = self.tokens.offset();
        let raw = self.tokens.quoted();
        let raw = raw.ok_or_else(|| Fault::new(start, "this string never ends, so the text may be cut off"))?;
        let language = self.tokens.language();
        let datatype = self.tokens.eat("^^").map(|()| self.iri()).transpose()?;
        structural::literal(&self.tokens.unescape(raw), datatype.as_deref(), language)
            .map_err(|cause| Fault::new(start, cause))
    }

    fn starts_iri(&self) -> bool {
        self.tokens.rest().starts_with('<') || self.tokens.word().contains(':')
    }

    fn iri(&mut self) -> Result<String, Fault> {
        let start = self.tokens.offset();
        let iri = if let Some(reference) = self.tokens.bracketed() {
            Ok(iri::resolve(&self.base, reference).into_owned())
        } else if self.tokens.word().contains(':') {
            let word = self.tokens.word();
            self.tokens.advance(word.len());
            structural::expand(&self.prefixes, &word.replace('\\', ""))
        } else {
            return Err(self.tokens.unexpected("an IRI"));
        };
        iri.and_then(|iri| iri::check(&iri).map(|()| iri)).map_err(|cause| Fault::new(start, cause))
    }
}
