//! What `--for`, `--for-classes` and `--depth` cost as the ABox and the TBox grow.

use crate::inputs::{self, scattered};
use crate::measure::{Bench, RUNS, table};
use anyhow::Result;
use std::io::Write;

pub fn growth(bench: &Bench) -> Result<()> {
    table(&["Input", "Flag", "Once, s", "Ten times, s", "Ratio", "Once, MiB", "Ten times, MiB", "Ratio"]);
    inputs::lubm(bench, 2, "once.owx")?;
    inputs::lubm(bench, 20, "tenfold.owx")?;
    for flag in ["--for-classes", "--depth 3"] {
        growth_row(bench, "2 and 20 copies of LUBM", "owx", flag)?;
    }
    for (name, components) in [("once", 25_000), ("tenfold", 250_000)] {
        bench.fabox(&format!("generate --row 80 --components {} -o {name}.csv", bench.scaled(components)))?;
    }
    growth_row(bench, "Row 80, 0.3 and 3 million assertions", "csv", "--depth 3")
}

fn growth_row(bench: &Bench, title: &str, ending: &str, flag: &str) -> Result<()> {
    let cost = |name| bench.fabox(&format!("minimize {name}.{ending} {flag} --merged omit -o out.{ending}"));
    let [small_time, large_time, small_memory, large_memory] = bench.medians(RUNS, || {
        let (small, large) = (cost("once")?, cost("tenfold")?);
        Ok([small.seconds, large.seconds, small.resident, large.resident])
    })?;
    let (time, memory) = (large_time / small_time, large_memory / small_memory);
    println!(
        "| {title} | `{flag}` | {small_time:.2} | {large_time:.2} | {time:.1} | {small_memory:.0} | {large_memory:.0} | {memory:.1} |"
    );
    Ok(())
}

pub fn hard_tboxes(bench: &Bench) -> Result<()> {
    table(&["TBox", "Flag", "s", "Resident, MiB", "Individuals", "Written"]);
    let (classes, individuals) = (bench.scaled(50_000), bench.scaled(50_000));
    inputs::from_axioms(bench, "in.owx", |out| {
        taxonomy(out, classes)?;
        random_abox(out, individuals, classes)
    })?;
    tbox_row(bench, "50,000 classes", "--for-classes")?;
    inputs::from_axioms(bench, "in.owx", |out| {
        multiplying_contexts(out)?;
        random_abox(out, individuals, STEPS + 1)
    })?;
    tbox_row(bench, "Contexts that multiply", "--for C0")
}

fn tbox_row(bench: &Bench, title: &str, flag: &str) -> Result<()> {
    let [seconds, resident] = bench.medians(3, || {
        let cost = bench.fabox(&format!("minimize in.owx {flag} -o out.owx"))?;
        Ok([cost.seconds, cost.resident])
    })?;
    let [before, after] = bench.sizes("in.owx", flag)?.individuals;
    println!("| {title} | `{flag}` | {seconds:.2} | {resident:.0} | {before} | {after} |");
    Ok(())
}

/// A tree in which every tenth class is defined by its parent and an existential, as in medical ontologies.
fn taxonomy(out: &mut dyn Write, classes: u64) -> Result<()> {
    for class in 1..classes {
        let (parent, filler, role) = ((class - 1) / 4, scattered(class, class), ["r", "s"][class as usize / 10 % 2]);
        if class % 10 == 0 {
            let some = format!("ObjectSomeValuesFrom(:{role} :C{filler})");
            writeln!(out, "EquivalentClasses(:C{class} ObjectIntersectionOf(:C{parent} {some}))")?;
        } else {
            writeln!(out, "SubClassOf(:C{class} :C{parent})")?;
        }
    }
    Ok(())
}

const STEPS: u64 = 24;

/// Which classes matter for `C0` at the end of a path depends on which of its last [`STEPS`] edges
/// were `r`, so each subset of them is a context.
fn multiplying_contexts(out: &mut dyn Write) -> Result<()> {
    let mut raises =
        |role, filler, class| writeln!(out, "SubClassOf(ObjectSomeValuesFrom(:{role} :C{filler}) :C{class})");
    raises("r", 1, 0)?;
    for role in ["r", "s"] {
        raises(role, 0, 0)?;
        for step in 1..STEPS {
            raises(role, step + 1, step)?;
        }
    }
    Ok(())
}

/// Each individual has a class, and an edge of each role.
fn random_abox(out: &mut dyn Write, individuals: u64, classes: u64) -> Result<()> {
    for it in 0..individuals {
        writeln!(out, "ClassAssertion(:C{} :i{it})", scattered(3 * it, classes))?;
        writeln!(out, "ObjectPropertyAssertion(:r :i{it} :i{})", scattered(3 * it + 1, individuals))?;
        writeln!(out, "ObjectPropertyAssertion(:s :i{it} :i{})", scattered(3 * it + 2, individuals))?;
    }
    Ok(())
}
