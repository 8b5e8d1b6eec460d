//! How whole runs on edge lists grow from one to ten million assertions, and beyond.

use crate::measure::{Bench, table};
use anyhow::Result;
use std::fs::File;
use std::io::{BufWriter, Write};

const RUNS: usize = 3;
const SMALL: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Row80,
    Chain,
    TwinHubs,
    /// Every source has a degree of its own, so each level splits off one.
    Deep,
}

/// Writes `name.csv`, and returns the flags that go with it.
fn write(bench: &Bench, shape: Shape, assertions: u64, name: &str) -> Result<String> {
    let assertions = bench.scaled(assertions);
    if shape == Shape::Row80 {
        bench.fabox(&format!(
            "generate --row 80 --components {} -o {name}.csv --keep-file {name}.keep",
            assertions.div_ceil(12)
        ))?;
        return Ok(format!("--keep-file {name}.keep"));
    }
    // Distinct degrees, in no order. The factor is a prime.
    let degree = |index: u64, count: u64| (index * 7_919 % count + 1) as f64 / count as f64;
    let mut out = BufWriter::new(File::create(bench.path(&format!("{name}.csv")))?);
    for index in 0..assertions {
        match shape {
            Shape::TwinHubs => writeln!(out, "hub{},i{index},{}", index % 2, degree(index / 2, assertions / 2))?,
            Shape::Deep => writeln!(out, "i{index},sink,{}", degree(index, assertions))?,
            Shape::Chain | Shape::Row80 => writeln!(out, "i{index},i{},1", index + 1)?,
        }
    }
    out.flush()?;
    Ok(String::new())
}

pub fn run(bench: &Bench) -> Result<()> {
    table(&[
        "Input",
        "Method",
        "Inverses",
        "1 million, s",
        "10 million, s",
        "Ratio",
        "1 million, MiB",
        "10 million, MiB",
        "Ratio",
    ]);
    for (title, shape) in [
        ("Row 80", Shape::Row80),
        ("Chain", Shape::Chain),
        ("Twin hubs", Shape::TwinHubs),
        ("Deep partition", Shape::Deep),
    ] {
        let (small, large) = (write(bench, shape, SMALL, "small")?, write(bench, shape, 10 * SMALL, "large")?);
        for (method, inverse) in fabox::Method::ALL.iter().flat_map(|method| [(method, ""), (method, "--inverse")]) {
            let cost = |name, flags| {
                bench
                    .fabox(&format!("minimize {name}.csv {flags} --method {method} {inverse} --merged omit -o out.csv"))
            };
            let [small_time, large_time, small_memory, large_memory] = bench.medians(RUNS, || {
                let (small, large) = (cost("small", &small)?, cost("large", &large)?);
                Ok([small.seconds, large.seconds, small.resident, large.resident])
            })?;
            let (inverse, time, memory) =
                (if inverse.is_empty() { "no" } else { "yes" }, large_time / small_time, large_memory / small_memory);
            println!(
                "| {title} | {method} | {inverse} | {small_time:.2} | {large_time:.2} | {time:.1} | {small_memory:.0} | {large_memory:.0} | {memory:.1} |"
            );
        }
    }
    Ok(())
}

pub fn largest(bench: &Bench) -> Result<()> {
    table(&["Run once", "MB", "s", "Resident, MiB", "For each assertion, bytes"]);
    let flags = write(bench, Shape::Row80, 100 * SMALL, "largest")?;
    let cost = bench.fabox(&format!("minimize largest.csv {flags} --merged omit -o out.csv --map map.tsv"))?;
    let (size, each) = (bench.megabytes("largest.csv")?, cost.resident * f64::from(1 << 20) / 1e8);
    println!(
        "| 100,000,000 assertions in an edge list | {size:.0} | {:.0} | {:.0} | {each:.0} |",
        cost.seconds, cost.resident
    );
    Ok(())
}
