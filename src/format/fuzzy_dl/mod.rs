//! The syntax of the fuzzyDL reasoner.

mod beside;
mod carried;
mod comments;
mod dictionary;
mod inline;
mod one_query;
mod read;
mod source;
mod survey;
mod syntax;
mod unfold;
mod write;

pub(super) use beside::comparable;
pub(crate) use write::Glossary;

use super::built_in::{BuiltIn, Written};
use syntax::{Lexer, Token, is_statement_keyword};

pub(super) const FORMAT: BuiltIn = BuiltIn {
    name: "fuzzydl",
    extensions: &["fdl"],
    recognizes: is_fuzzy_dl,
    read: read::read,
    write: Written::By(write::write),
};

fn is_fuzzy_dl(head: &str) -> bool {
    let mut lexer = Lexer::new(head);
    let (Ok(Token::Open), Ok(Token::Word(word))) = (lexer.next(), lexer.next()) else { return false };
    // A table may have a first cell such as `(range)`.
    let is_cell = head[lexer.end()..].starts_with([')', ',']) && !word.ends_with('?') && !word.contains('-');
    (is_statement_keyword(word) || word.starts_with("define-")) && !is_cell
}
