//! Whole runs on RDF, beside a bare parse by oxrdfio.

use crate::inputs;
use crate::measure::{Bench, RUNS, table};
use anyhow::{Result, ensure};
use std::process::Command;

const SYNTAXES: [(&str, &str); 3] = [("RDF/XML", "in.rdf"), ("Turtle", "in.ttl"), ("N-Triples", "in.nt")];

pub fn as_we_write_it(bench: &Bench) -> Result<()> {
    let assertions = inputs::graded(bench, 100_000, 100, "in.owx")?;
    for (_, name) in SYNTAXES {
        bench.fabox(&format!("convert in.owx -o {name}"))?;
    }
    rows(bench, "As fabox writes it", assertions)
}

/// On a quarter of that ABox, since the OWL API needs minutes to write all of it.
pub fn as_the_owl_api_writes_it(bench: &Bench) -> Result<()> {
    let assertions = inputs::graded(bench, 25_000, 100, "in.owx")?;
    let program = concat!(env!("CARGO_MANIFEST_DIR"), "/OwlApiConvert.java");
    let mut java = Command::new("java");
    bench.run(java.args(["-cp", &class_path()?, program, "in.owx"]).args(SYNTAXES.map(|(_, name)| name)))?;
    rows(bench, "As the OWL API writes it", assertions)
}

fn class_path() -> Result<String> {
    if let Ok(given) = std::env::var("FABOX_OWLAPI") {
        return Ok(given);
    }
    let found = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.ci/owlapi-classpath")).output()?;
    ensure!(found.status.success(), "install libowlapi-java, or put the OWL API's class path in FABOX_OWLAPI");
    Ok(String::from_utf8(found.stdout)?.trim().to_owned())
}

fn rows(bench: &Bench, title: &str, assertions: u64) -> Result<()> {
    table(&[title, "MB", "fabox, s", "oxrdfio, s", "Ratio", "Heap, MiB", "Heap for each assertion, bytes"]);
    for (syntax, name) in SYNTAXES {
        let [ours, theirs] = bench.medians(RUNS, || {
            Ok([bench.fabox(&format!("minimize {name} -o out.owl"))?.seconds, bench.child("time of oxrdfio", name)?])
        })?;
        let (size, heap) = (bench.megabytes(name)?, bench.child("heap of fabox", name)?);
        let (ratio, each) = (ours / theirs, heap * f64::from(1 << 20) / assertions as f64);
        println!("| {syntax} | {size:.0} | {ours:.2} | {theirs:.2} | {ratio:.2} | {heap:.0} | {each:.0} |");
    }
    Ok(())
}
