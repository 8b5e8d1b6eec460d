//! Measures fabox beside its peers, and prints the tables of `docs/performance.md`.

mod child;
#[allow(dead_code, unused_imports, unused_macros)]
#[path = "../../src/collections/mod.rs"]
mod collections;
mod containers;
mod engine;
mod files;
mod heap;
mod inputs;
mod measure;
mod paper;
mod questions;
mod rdf;
mod reasoner;
mod scaling;

use anyhow::{Context, Result, ensure};
use measure::{Bench, Size};
use std::process::Command;

type Part = (&'static str, fn(&Bench) -> Result<()>);

/// Those that run if none is named.
const SHORT_PARTS: &[Part] = &[
    ("gains", reasoner::gains),
    ("trip", reasoner::trip),
    ("questions", questions::growth),
    ("tboxes", questions::hard_tboxes),
    ("lubm", files::lubm),
    ("files", files::beside_peers),
    ("syntaxes", files::syntaxes),
    ("rdf", rdf::as_we_write_it),
    ("rdf-owl-api", rdf::as_the_owl_api_writes_it),
    ("verify", files::verify),
    ("engine", engine::run),
    ("containers", containers::run),
];

const LONG_PARTS: &[Part] = &[("scaling", scaling::run), ("large", files::large), ("largest", scaling::largest)];

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    let (size, names) = match &args[..] {
        ["child", job, input, output] => return child::run(job, input.as_ref(), output.as_ref()),
        ["paper", folder] => return paper::run(folder.as_ref()),
        ["--tiny", names @ ..] => (Size::Tiny, names),
        names => (Size::Full, names),
    };
    let find = |name| SHORT_PARTS.iter().chain(LONG_PARTS).find(|part| part.0 == name).copied().with_context(usage);
    let parts = match names {
        [] => SHORT_PARTS.to_vec(),
        _ => names.iter().map(|&name| find(name)).collect::<Result<_>>()?,
    };
    if let [(name, run)] = parts[..] {
        return run(&Bench::new(size)?).with_context(|| format!("in the part {name}"));
    }
    // A child's peak of resident memory is never below its parent's, so each part starts afresh.
    for (name, _) in parts {
        let mut part = Command::new(std::env::current_exe()?);
        let status = part.args((size == Size::Tiny).then_some("--tiny")).arg(name).status()?;
        ensure!(status.success(), "the part {name} failed");
    }
    Ok(())
}

fn usage() -> String {
    let names: Vec<&str> = SHORT_PARTS.iter().chain(LONG_PARTS).map(|part| part.0).collect();
    format!("usage: benches/run [--tiny] [PART]... | benches/run paper FOLDER\nparts: {}", names.join(", "))
}
