//! The integration tests that need nothing but Rust and bash, in one binary so that they link once.

mod compare;
mod damaged_files;
mod docs;
mod edge_lists;
mod engine;
mod expand;
mod formats;
mod fuzzy_dl;
mod generate;
mod guard;
mod guest;
mod minimize;
mod networks;
mod ordinary_files;
mod outputs;
mod paper;
mod plug_in;
mod query;
mod questions;
mod rdf;
mod reasoner;
mod reports;
mod safety;
mod structural;
mod support;
mod values;
