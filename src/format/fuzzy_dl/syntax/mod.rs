//! The text of fuzzyDL: a tree that the parser builds and `Display` prints. It knows nothing of OWL.

mod concept_parser;
mod key;
mod lexer;
mod parser;
mod parts;
mod print;
mod statement_parser;
mod tree;

pub(super) use concept_parser::check_weights;
pub(super) use key::{Key, key};
pub(super) use lexer::{Lexer, Token, is_bare_word};
pub(super) use parser::Parser;
pub(super) use print::Word;
pub(super) use statement_parser::is_statement_keyword;
pub(super) use tree::{
    Amount, Argument, Arithmetic, Characteristic, Command, Concept, FeatureType, FuzzyNumber, Implication, NameSort,
    Norm, Operand, Semantics, Sign, Statement,
};
