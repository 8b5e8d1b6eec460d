//! GraphML.

mod content;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

use super::attributes::GROUP_MEMBERS;
use crate::xml::Prolog;

pub(super) fn is_graphml(head: &str) -> bool {
    match Prolog::read(head) {
        Ok(prolog) => prolog.root.name == "graphml",
        // The reader says what is wrong with the tag.
        Err(fault) => head.get(fault.offset..).is_some_and(|rest| rest.starts_with("<graphml")),
    }
}

/// Whether fabox wrote this text, or a tool saved it again. Its keys stand before the graph.
pub(in crate::format) fn is_ours(text: &str) -> bool {
    is_graphml(text) && {
        let keys = text.split_once("<graph ").map_or(text, |(keys, _)| keys);
        keys.contains(&format!("\"{GROUP_MEMBERS}\"")) || keys.contains(&format!("'{GROUP_MEMBERS}'"))
    }
}
