//! rdflib finds the same triples.

use crate::support::command::{Sandbox, project};
use crate::{PYTHON, setting, trials};

pub fn all() -> Vec<libtest_mimic::Trial> {
    trials! {
        rdflib_and_fabox_read_each_others_files: PYTHON;
    }
}

/// rdflib writes a dataset in each syntax. What fabox makes of each, in each syntax, must be the union of its graphs.
fn rdflib_and_fabox_read_each_others_files() {
    let script = project("tests/outside/rdflib_agrees.py");
    let run = Sandbox::new().ok(&format!("'{}' '{}'", setting(PYTHON), script.display()));
    assert_eq!(run.stdout, "42 conversions agree\n");
}
