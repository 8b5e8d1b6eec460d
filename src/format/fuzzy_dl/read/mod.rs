//! From a fuzzyDL file to an ontology, statement by statement as the reasoner reads it.
//!
//! What Fuzzy OWL 2 can say becomes axioms and labels. All else becomes an opaque statement.

mod assertions;
mod axioms;
mod commands;
mod concepts;
mod definitions;
mod finish;
mod labels;
mod reader;
mod symbols;

use super::comments::{self, Comment};
use super::dictionary::Dictionary;
use super::syntax::{Lexer, Parser, Token};
use crate::abox::Ontology;
use crate::error::Result;
use crate::format::ReadOptions;
use crate::text::Input;
use reader::Reader;

/// What is known of a file beyond its text, because the ontology that it was written from is at hand.
#[derive(Default)]
pub(super) struct Background {
    /// For the names that have no comment.
    pub dictionary: Option<Dictionary>,
    /// The file's `zadeh` stands for Gödel logic.
    pub is_goedel: bool,
    pub warnings: Vec<String>,
}

/// Statements between two looks at the progress.
const STRIDE: usize = 4096;

pub(super) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    read_knowing(input, options, Background::default())
}

pub(super) fn read_knowing(input: &Input, options: &ReadOptions, background: Background) -> Result<Ontology> {
    let mut builder = options.builder();
    background.warnings.into_iter().for_each(|warning| builder.warn(warning));
    let comments = comments::find(input.text());
    let mut dictionary = Dictionary::of(builder.base(), comments.iter().map(|(_, comment)| comment));
    if let Some(mut known) = background.dictionary.filter(|_| !dictionary.is_settled) {
        known.meanings.extend(dictionary.meanings);
        dictionary = known;
    }
    let mut reader = Reader::new(input, builder, dictionary);
    for (span, comment) in &comments {
        if let Comment::Asking(count) = comment {
            reader.made_queries.push((span.start, *count));
        }
    }

    let mut lexer = Lexer::new(input.text());
    for count in 0.. {
        if count % STRIDE == 0 {
            options.progress.reach(lexer.end());
            options.progress.check()?;
        }
        if !reader.usual_assertion(&mut lexer).map_err(|fault| input.fault(fault))? {
            let mut ahead = lexer;
            if ahead.next().map_err(|fault| input.fault(fault))? == Token::End {
                break;
            }
            let mut parser = Parser::new(lexer);
            let statement = parser.statement().map_err(|fault| input.fault(fault))?;
            lexer = parser.lexer;
            reader.span = ahead.start()..lexer.end();
            reader.statement(statement).map_err(|fault| input.fault(fault))?;
        }
    }
    reader.finish(comments, background.is_goedel).map_err(|fault| input.fault(fault))
}
