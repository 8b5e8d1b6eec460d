//! Names for the individuals that are in a result only as evidence for others.

use crate::owl;
use std::hash::Hasher;

/// It depends on the original name alone, so that `verify` can find the way back in any syntax.
pub(crate) fn support_name(original: &str) -> String {
    if original.starts_with(owl::SUPPORT) || original.starts_with("_:") {
        return original.to_owned();
    }
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(original.as_bytes());
    format!("{}s{:016x}", owl::SUPPORT, hasher.finish())
}
