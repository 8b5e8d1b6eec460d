//! Network formats, and what edge lists share with them: direction, weights, roles and attributes.

pub(super) mod assemble;
pub(super) mod attributes;
mod choice;
mod entities;
mod gml;
pub(super) mod graph;
pub(super) mod graphml;
mod matrix_market;
mod pajek;
pub(super) mod questions;
pub(super) mod sink;
pub(super) mod titles;
pub(super) mod weight;

use super::built_in::{BuiltIn, Written};

pub(super) const GRAPHML: BuiltIn = BuiltIn {
    name: "graphml",
    extensions: &["graphml"],
    recognizes: graphml::is_graphml,
    read: graphml::read,
    write: Written::By(|parts, _, out| graphml::write(parts, out)),
};

pub(super) const READ_ONLY: &[BuiltIn] = &[
    BuiltIn {
        name: "gml",
        extensions: &["gml"],
        recognizes: gml::is_gml,
        read: gml::read,
        write: Written::As("graphml"),
    },
    BuiltIn {
        name: "pajek",
        extensions: &["net", "paj"],
        recognizes: pajek::is_pajek,
        read: pajek::read,
        write: Written::As("graphml"),
    },
    BuiltIn {
        name: "matrix-market",
        extensions: &["mtx"],
        recognizes: matrix_market::is_matrix_market,
        read: matrix_market::read,
        write: Written::As("graphml"),
    },
];
