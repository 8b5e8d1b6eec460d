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

use super::built_in::{BuiltIn, ReadOnly};

pub(super) const GRAPHML: BuiltIn = BuiltIn {
    name: "graphml",
    extensions: &["graphml"],
    recognizes: graphml::is_graphml,
    read: graphml::read,
    write: |parts, _, out| graphml::write(parts, out),
};

pub(super) const READ_ONLY: &[ReadOnly] = &[
    ReadOnly { name: "gml", extensions: &["gml"], recognizes: gml::is_gml, read: gml::read, written_as: "graphml" },
    ReadOnly {
        name: "pajek",
        extensions: &["net", "paj"],
        recognizes: pajek::is_pajek,
        read: pajek::read,
        written_as: "graphml",
    },
    ReadOnly {
        name: "matrix-market",
        extensions: &["mtx"],
        recognizes: matrix_market::is_matrix_market,
        read: matrix_market::read,
        written_as: "graphml",
    },
];
