//! The files that several parts measure on.

use crate::measure::Bench;
use anyhow::{Context, Result};
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::PathBuf;

/// Writes a graded ABox that hardly shrinks, so nearly all is written again. Returns the number of assertions.
pub fn graded(bench: &Bench, individuals: u64, degrees: u64, name: &str) -> Result<u64> {
    let individuals = bench.scaled(individuals);
    let (edges, labels) = (4 * individuals, individuals * 2 / 5);
    bench.fabox(&format!(
        "generate --individuals {individuals} --edges {edges} --labels {labels} --roles 10 --concepts 10 \
         --degrees {degrees} -o {name}"
    ))?;
    Ok(edges + labels)
}

/// Writes the axioms that `fill` gives in functional syntax, as OWL/XML.
pub fn from_axioms(bench: &Bench, name: &str, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::new(File::create(bench.path("axioms.ofn"))?);
    writeln!(out, "Prefix(:=<http://example.org/bench#>)\nOntology(<http://example.org/bench>")?;
    fill(&mut out)?;
    writeln!(out, ")")?;
    out.flush()?;
    bench.fabox(&format!("convert axioms.ofn -o {name}")).map(drop)
}

/// Converts a file of the corpus.
pub fn from_corpus(bench: &Bench, file: &str, name: &str) -> Result<()> {
    let corpus = std::env::var_os("FABOX_CORPUS").context("FABOX_CORPUS must name the folder of public files")?;
    let source = std::path::absolute(PathBuf::from(corpus).join(file))?;
    bench.run(bench.command().arg("convert").arg(source).args(["-o", name, "--quiet"])).map(drop)
}

/// Writes LUBM's TBox once, and its ABox several times under other names and e-mail addresses.
pub fn lubm(bench: &Bench, copies: u64, name: &str) -> Result<()> {
    from_corpus(bench, "large/lubm1.ttl.gz", "lubm.nt")?;
    let mut out = BufWriter::new(File::create(bench.path("copies.nt"))?);
    for copy in 0..bench.scaled(copies) {
        let domain = format!(".copy{copy}.edu");
        for triple in BufReader::new(File::open(bench.path("lubm.nt"))?).lines() {
            let triple = triple?;
            // The terms are at lehigh.edu, and the individuals at other universities.
            let renamed = triple.replace(".edu", &domain).replace(&format!("lehigh{domain}"), "lehigh.edu");
            if copy == 0 || renamed != triple {
                writeln!(out, "{renamed}")?;
            }
        }
    }
    out.flush()?;
    bench.fabox(&format!("convert copies.nt -o {name}")).map(drop)
}

/// A number below `bound` that looks random, and is the same in every run.
pub fn scattered(index: u64, bound: u64) -> u64 {
    let mixed = (index + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((mixed ^ mixed >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) % bound
}
