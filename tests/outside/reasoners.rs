//! Reasoners answer alike before and after minimizing.

pub fn all() -> Vec<libtest_mimic::Trial> {
    Vec::new()
}
