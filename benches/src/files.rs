//! Whole runs from file to file, beside peers that only read the file.

use crate::inputs;
use crate::measure::{Bench, RUNS, table};
use anyhow::Result;

const BESIDE_PEERS: [&str; 9] =
    ["Whole run", "MB", "Peer", "fabox, s", "Peer, s", "Ratio", "fabox, MiB", "Peer, MiB", "Ratio"];

pub fn beside_peers(bench: &Bench) -> Result<()> {
    table(&BESIDE_PEERS);
    for (title, degrees) in [("OWL/XML, 100 degrees", 100), ("OWL/XML, all degrees distinct", 1_000_000_000_000)] {
        inputs::graded(bench, 100_000, degrees, "in.owx")?;
        beside_peer(bench, title, "horned-owl")?;
        beside_peer(bench, title, "quick-xml")?;
    }
    Ok(())
}

pub fn lubm(bench: &Bench) -> Result<()> {
    table(&BESIDE_PEERS);
    inputs::lubm(bench, 5, "in.owx")?;
    beside_peer(bench, "Five copies of LUBM", "horned-owl")?;

    table(&["Input", "No flag, s", "`--for-classes`, s", "Ratio", "No flag, MiB", "`--for-classes`, MiB", "Ratio"]);
    inputs::from_corpus(bench, "large/lubm1.ttl.gz", "one.ttl")?;
    for (title, input) in [("LUBM, Turtle", "one.ttl"), ("Five copies, OWL/XML", "in.owx")] {
        let cost = |flag| bench.fabox(&format!("minimize {input} {flag} -o out.owl"));
        let [plain_time, asked_time, plain_memory, asked_memory] = bench.medians(RUNS, || {
            let (plain, asked) = (cost("")?, cost("--for-classes")?);
            Ok([plain.seconds, asked.seconds, plain.resident, asked.resident])
        })?;
        let (time, memory) = (asked_time / plain_time, asked_memory / plain_memory);
        println!(
            "| {title} | {plain_time:.2} | {asked_time:.2} | {time:.2} | {plain_memory:.0} | {asked_memory:.0} | {memory:.2} |"
        );
    }
    Ok(())
}

fn beside_peer(bench: &Bench, title: &str, peer: &str) -> Result<()> {
    let [our_time, their_time] = bench.medians(RUNS, || {
        Ok([bench.fabox("minimize in.owx -o out.owx")?.seconds, bench.child(&format!("time of {peer}"), "in.owx")?])
    })?;
    let our_heap = bench.child("heap of fabox", "in.owx")?;
    let their_heap = bench.child(&format!("heap of {peer}"), "in.owx")?;
    let (size, ratio) = (bench.megabytes("in.owx")?, our_time / their_time);
    let heap_ratio = if their_heap < 1.0 { "streams".to_owned() } else { format!("{:.2}", our_heap / their_heap) };
    println!(
        "| {title} | {size:.0} | {peer} | {our_time:.2} | {their_time:.2} | {ratio:.3} | {our_heap:.0} | {their_heap:.0} | {heap_ratio} |"
    );
    Ok(())
}

/// The same ontology in OWL/XML and in other syntaxes.
pub fn syntaxes(bench: &Bench) -> Result<()> {
    const FUNCTIONAL: (&str, &str) = ("Functional", "in.ofn");
    table(&["440,000 assertions", "Syntax", "MB", "s", "OWL/XML, MB", "OWL/XML, s", "Ratio"]);
    inputs::graded(bench, 100_000, 100, "in.owx")?;
    beside_owl_xml(bench, "Graded", FUNCTIONAL)?;
    beside_owl_xml(bench, "Graded", ("fuzzyDL", "in.fdl"))?;
    inputs::from_axioms(bench, "in.owx", |out| {
        for it in 0..bench.scaled(110_000) {
            writeln!(out, "DataPropertyAssertion(:mail :i{it} \"user{it}@example.org\")")?;
            writeln!(out, "DataPropertyAssertion(:name :i{it} \"Number {it}\"@en)")?;
            writeln!(out, "DataPropertyAssertion(:id :i{it} \"{it}\"^^xsd:integer)")?;
            writeln!(out, "DataPropertyAssertion(:price :i{it} \"{it}.95\"^^xsd:decimal)")?;
        }
        Ok(())
    })?;
    beside_owl_xml(bench, "Distinct data values", FUNCTIONAL)
}

fn beside_owl_xml(bench: &Bench, title: &str, (syntax, input): (&str, &str)) -> Result<()> {
    bench.fabox(&format!("convert in.owx -o {input}"))?;
    let time = |input| Ok::<_, anyhow::Error>(bench.fabox(&format!("minimize {input} -o out.owl"))?.seconds);
    let [own, reference] = bench.medians(RUNS, || Ok([time(input)?, time("in.owx")?]))?;
    let (size, reference_size, ratio) = (bench.megabytes(input)?, bench.megabytes("in.owx")?, own / reference);
    println!("| {title} | {syntax} | {size:.0} | {own:.2} | {reference_size:.0} | {reference:.2} | {ratio:.2} |");
    Ok(())
}

pub fn verify(bench: &Bench) -> Result<()> {
    table(&["1,000,000 assertions", "minimize, s", "verify, s", "Ratio"]);
    for (title, ending, map) in [("OWL/XML", "owx", ""), ("Edge list", "csv", "--map map.tsv")] {
        bench.fabox(&format!("generate --row 80 --components {} -o in.{ending}", bench.scaled(83_334)))?;
        let [minimizing, verifying] = bench.medians(RUNS, || {
            let minimizing = bench.fabox(&format!("minimize in.{ending} -o out.{ending} {map}"))?;
            Ok([minimizing.seconds, bench.fabox(&format!("verify in.{ending} out.{ending} {map}"))?.seconds])
        })?;
        println!("| {title} | {minimizing:.2} | {verifying:.2} | {:.2} |", verifying / minimizing);
    }
    Ok(())
}

pub fn large(bench: &Bench) -> Result<()> {
    table(&["Run once", "MB", "s", "Heap, MiB", "Heap for each assertion, bytes"]);
    bench.fabox(&format!("generate --row 80 --components {} -o in.owx", bench.scaled(833_334)))?;
    let time = bench.fabox("minimize in.owx -o out.owx")?.seconds;
    bench.remove("out.owx");
    let (size, heap) = (bench.megabytes("in.owx")?, bench.child("heap of fabox", "in.owx")?);
    println!(
        "| 10,000,000 assertions of OWL/XML | {size:.0} | {time:.1} | {heap:.0} | {:.0} |",
        heap * f64::from(1 << 20) / 1e7
    );
    Ok(())
}
