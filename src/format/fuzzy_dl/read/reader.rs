//! The state of reading one file.

use crate::abox::{OntologyBuilder, Origin};
use crate::collections::Names;
use crate::error::{Fault, Position};
use crate::format::fuzzy_dl::dictionary::Dictionary;
use crate::format::fuzzy_dl::source::Source;
use crate::format::fuzzy_dl::syntax::{FeatureType, Lexer, Statement, Token};
use crate::interpretation::{Concept, Role};
use crate::message::Message;
use crate::owl::{Axiom, Iri, iri};
use crate::text::Input;
use foldhash::HashMap;
use std::ops::Range;

pub(super) type Read<T> = Result<T, Fault>;

/// A class, a fuzzy datatype or a fuzzy number.
pub(super) struct ConceptEntry {
    pub iri: Iri,
    pub sort: ConceptSort,
    pub asserted: Option<Concept>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ConceptSort {
    Class,
    Datatype,
    FuzzyNumber([f64; 3]),
}

/// A role or a feature.
pub(super) struct RoleEntry {
    pub iri: Iri,
    /// The name stands for the inverse of `iri`.
    pub is_inverse: bool,
    pub sort: RoleSort,
    pub asserted: Option<Role>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum RoleSort {
    /// No statement has told yet.
    Open,
    Abstract,
    /// With its type, once a `range` has given one.
    Concrete(Option<FeatureType>),
}

pub(super) struct Reader<'a> {
    pub text: &'a str,
    /// Of the statement at hand.
    pub span: Range<usize>,
    pub builder: OntologyBuilder,
    pub source: Source,
    pub label_property: String,

    pub concept_words: Names,
    pub concepts: Vec<ConceptEntry>,
    pub role_words: Names,
    pub roles: Vec<RoleEntry>,
    pub modifiers: HashMap<String, Iri>,
    pub truth_constants: HashMap<String, f64>,
    pub fuzzy_number_range: Option<(f64, f64)>,

    /// The IRIs given to inline concepts and datatypes, each with the text that it stands for.
    pub inline: HashMap<Iri, String>,
    /// Those that the statement at hand needs, with their definitions.
    pub pending: Vec<(Iri, String, Vec<Axiom>)>,
    /// Axioms about roles that may yet turn out to be features, with their places.
    pub postponed: Vec<(Range<usize>, Statement)>,
    /// Where our own queries start, and how many of them are still to come.
    pub made_queries: Vec<(usize, usize)>,
    /// A statement with a `sigma-count` over all individuals.
    pub counts_all: Option<String>,
    /// Where the first axiom starts whose degree the reasoner passes over.
    pub first_idle_degree: Option<usize>,
    /// A statement has been read whose meaning depends on the logic.
    pub has_used_logic: bool,
    /// A statement has been read that could take part in a contradiction.
    pub may_clash: bool,
    pub buffer: String,
}

impl<'a> Reader<'a> {
    pub fn new(input: &'a Input, mut builder: OntologyBuilder, dictionary: Dictionary) -> Self {
        builder.set_stem(dictionary.stem());
        builder.declare_by_use();
        builder.assume_unique_names();
        Self {
            text: input.text(),
            span: 0..0,
            label_property: format!("{}#fuzzyLabel", iri::without_fragment(builder.base())),
            builder,
            source: Source::new(input, dictionary),
            concept_words: Names::default(),
            concepts: Vec::new(),
            role_words: Names::default(),
            roles: Vec::new(),
            modifiers: HashMap::default(),
            truth_constants: HashMap::default(),
            fuzzy_number_range: None,
            inline: HashMap::default(),
            pending: Vec::new(),
            postponed: Vec::new(),
            made_queries: Vec::new(),
            counts_all: None,
            first_idle_degree: None,
            has_used_logic: false,
            may_clash: false,
            buffer: String::new(),
        }
    }

    /// A fault of the statement at hand as a whole.
    pub fn fault(&self, cause: impl Into<Message>) -> Fault {
        Fault::new(self.span.start, cause)
    }

    /// A fault at a name in it. The message is the name followed by `complaint`.
    #[cold]
    pub fn fault_at(&self, word: &str, complaint: &str) -> Fault {
        let cause = format!("{} {complaint}", Token::Word(word));
        let mut lexer = Lexer::at(&self.text[..self.span.end], self.span.start);
        loop {
            match lexer.next() {
                Ok(Token::Word(it) | Token::Quoted(it)) if it == word => return Fault::new(lexer.start(), cause),
                Ok(Token::End) | Err(_) => return self.fault(cause),
                Ok(_) => {}
            }
        }
    }

    pub fn line(&self, offset: usize) -> usize {
        Position::of(self.text.as_bytes(), offset).line
    }

    pub fn push(&mut self, axiom: impl Into<Axiom>) -> Read<Origin> {
        self.builder.push_axiom(axiom.into()).map_err(|cause| self.fault(cause))
    }

    /// Adds the definitions that the statement at hand needs, now that it has turned out to be exact.
    pub fn define_pending(&mut self) -> Read<()> {
        for (iri, text, axioms) in std::mem::take(&mut self.pending) {
            if self.inline.insert(iri, text).is_none() {
                for axiom in axioms {
                    self.push(axiom)?;
                }
            }
        }
        Ok(())
    }
}
