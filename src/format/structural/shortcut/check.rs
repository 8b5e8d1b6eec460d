//! Holding a reader's shortcut against its general path.

use super::Shortcut;
use crate::abox::Ontology;
use crate::error::Fault;
use crate::format::ReadOptions;
use crate::text::Input;

impl Shortcut {
    /// Panics unless `read` gives the same ontology or fault both ways. `more` tells what else must agree.
    pub fn assert_changes_nothing(
        bytes: &[u8],
        read: fn(&Input, &ReadOptions, Self) -> Result<Ontology, Fault>,
        more: fn(&Ontology) -> String,
    ) {
        let options = ReadOptions::default();
        let Ok(input) = Input::from_bytes("input", bytes.to_vec(), &options) else { return };
        let [quick, general] = [Self::Allowed, Self::Forbidden].map(|shortcut| {
            let it = read(&input, &options, shortcut).map_err(|fault| (fault.offset, fault.message.to_string()))?;
            let concepts: Vec<_> = it.concepts().iter().map(|(id, kind)| (it.concepts().key(id), kind)).collect();
            let names = [it.individual_names(), it.roles()].map(|names| names.iter().collect::<Vec<_>>());
            Ok::<_, (usize, String)>((
                format!("{names:?} {concepts:?}"),
                format!("{:?} {:?} {:?}", it.declarations(), it.concept_assertions(), it.role_assertions()),
                it.numbered_axioms().to_vec(),
                it.assertion_annotations().clone(),
                it.degree_reader().label_property.clone(),
                more(&it),
            ))
        });
        assert_eq!(quick, general);
    }
}

/// Calls `check` with a file, and with many copies of it in which one byte is wrong.
#[cfg(test)]
pub(in crate::format) fn for_damaged_copies(original: &[u8], strays: &[u8], check: fn(&[u8])) {
    use rand::{RngExt, SeedableRng};
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    check(original);
    for _ in 0..4_000 {
        let mut bytes = original.to_vec();
        let at = random.random_range(0..bytes.len());
        let stray = strays[random.random_range(0..strays.len())];
        match random.random_range(0..3) {
            0 => bytes[at] = stray,
            1 => bytes.insert(at, stray),
            _ => drop(bytes.remove(at)),
        }
        check(&bytes);
    }
}
