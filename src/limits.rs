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
