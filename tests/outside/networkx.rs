//! networkx, pandas and scipy write what we read, and networkx reads what we write.

use crate::PYTHON;
use crate::support::command::{Sandbox, project};

pub fn all() -> Vec<libtest_mimic::Trial> {
    crate::trials! {
        we_read_the_edges_that_networkx_pandas_and_scipy_write: PYTHON;
        networkx_reads_our_graphml: PYTHON;
    }
}

fn check(name: &str, last_line: &str) {
    let script = project("tests/outside/networkx_files.py");
    Sandbox::new().exits(0, &format!("\"${PYTHON}\" '{}' {name}", script.display()), &[last_line]);
}

fn we_read_the_edges_that_networkx_pandas_and_scipy_write() {
    check("reading", "152 files agree");
}

fn networkx_reads_our_graphml() {
    check("writing", "6 results agree");
}
