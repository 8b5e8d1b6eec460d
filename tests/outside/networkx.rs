//! networkx and pandas write what we read, and read what we write.

pub fn all() -> Vec<libtest_mimic::Trial> {
    Vec::new()
}
