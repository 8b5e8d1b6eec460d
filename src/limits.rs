//! Bounds on input, far above what real files need, that keep time, memory and stack in check.

/// Levels of nesting in a class expression, an annotation, an XML element or a query.
pub(crate) const NESTING: usize = 200;

/// Names of one kind, or statements. An edge with its inverse must still fit a `u32` index.
const IDS: usize = 2_000_000_000;

pub(crate) fn check_ids(count: usize) -> Result<(), String> {
    if count >= IDS {
        return Err(format!("there are more names or statements than the limit of {IDS}"));
    }
    Ok(())
}

pub(crate) fn check_nesting(depth: usize) -> Result<(), String> {
    if depth > NESTING {
        return Err(format!("the nesting is deeper than the limit of {NESTING} levels"));
    }
    Ok(())
}

/// Entities that one DOCTYPE may declare.
pub(crate) const ENTITIES: usize = 10_000;

/// Bytes in all entity values together, once those inside them are expanded.
pub(crate) const ENTITY_BYTES: usize = 1 << 20;

/// What entity references or shared blank nodes may add to an input of `size` bytes or triples.
pub(crate) fn expansion(size: usize) -> usize {
    size.saturating_mul(20).saturating_add(1 << 20)
}

/// Files that one ontology may import, directly or not.
pub(crate) const IMPORTS: usize = 1_000;
