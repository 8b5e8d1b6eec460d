//! Konclude's realization of a whole file, and of its reduction.

use crate::inputs;
use crate::measure::{Bench, table};
use anyhow::{Context, Result, ensure};
use fabox::{Assertion, Ontology};
use std::collections::BTreeSet;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const RUNS: usize = 3;
const THING: &str = "http://www.w3.org/2002/07/owl#Thing";

const REAL_FILES: [&str; 5] = [
    "large/lubm1.ttl.gz",
    "large/uobm1.ttl.gz",
    "ontologies/suramin.owl",
    "ontologies/gHotel.owl",
    "ontologies/FuzzyWineOntology.owl",
];

/// The seconds that Konclude may take on one of those.
const PATIENCE: u64 = 15;

/// Pairs of an individual and a class.
type Answers = BTreeSet<(String, String)>;

pub fn gains(bench: &Bench) -> Result<()> {
    table(&[
        "File",
        "Individuals",
        "With no flag",
        "With `--for-classes`",
        "Assertions",
        "With `--for-classes`",
        "fabox, s",
        "Konclude before, s",
        "Konclude after, s",
    ]);
    for file in REAL_FILES {
        inputs::from_corpus(bench, file, "in.owx")?;
        let (plain, small) = (bench.sizes("in.owx", "")?, bench.sizes("in.owx", "--for-classes")?);
        let [reducing] = bench.medians(RUNS, || Ok([reduce(bench)?]))?;
        let (before, after) = (realization_time(bench, "in.owx")?, realization_time(bench, "small.owx")?);
        println!(
            "| `{}` | {} | {} | {} | {} | {} | {reducing:.2} | {before} | {after} |",
            file.rsplit('/').next().unwrap_or(file),
            plain.individuals[0],
            plain.individuals[1],
            small.individuals[1],
            small.assertions[0],
            small.assertions[1],
        );
    }
    Ok(())
}

pub fn trip(bench: &Bench) -> Result<()> {
    table(&[
        "Input",
        "minimize, s",
        "Konclude, s",
        "expand, s",
        "Together, s",
        "Konclude alone, s",
        "Ratio",
        "Equal answers",
    ]);
    inputs::lubm(bench, 5, "in.owx")?;
    let realize =
        |input, output| konclude(bench, input, output, 600)?.context("Konclude gave no answer in ten minutes");
    let [reducing, reasoning, expanding, together, alone] = bench.medians(RUNS, || {
        let (reducing, reasoning) = (reduce(bench)?, realize("small.owx", "few.owx")?);
        let expanding = bench.fabox("expand small.owx few.owx --map map.tsv -o answers.tsv")?.seconds;
        Ok([reducing, reasoning, expanding, reducing + reasoning + expanding, realize("in.owx", "all.owx")?])
    })?;
    let (ours, theirs) = (expanded(bench, "answers.tsv")?, realized(bench, "all.owx")?);
    ensure!(!theirs.is_empty(), "Konclude gave no answers");
    ensure!(ours == theirs, "the answers differ, as in {:?}", ours.symmetric_difference(&theirs).next());
    println!(
        "| Five copies of LUBM | {reducing:.2} | {reasoning:.2} | {expanding:.2} | {together:.2} | {alone:.2} | {:.3} | {} |",
        together / alone,
        ours.len()
    );
    Ok(())
}

/// The merged names go to a map, so that the reasoner does not have to read them.
fn reduce(bench: &Bench) -> Result<f64> {
    bench.remove("map.tsv");
    Ok(bench.fabox("minimize in.owx --for-classes --merged omit --map map.tsv -o small.owx")?.seconds)
}

/// A cell of the table. Only a quick run is repeated.
fn realization_time(bench: &Bench, input: &str) -> Result<String> {
    let run = || konclude(bench, input, "answers.owx", PATIENCE);
    Ok(match run()? {
        None => format!("over {PATIENCE}"),
        Some(seconds) if seconds > 3.0 => format!("{seconds:.2}"),
        Some(_) => format!("{:.2}", bench.medians(RUNS, || Ok([run()?.unwrap_or(PATIENCE as f64)]))?[0]),
    })
}

/// The seconds that it took, unless it had to be stopped.
fn konclude(bench: &Bench, input: &str, output: &str, limit: u64) -> Result<Option<f64>> {
    bench.remove(output);
    let mut command = Command::new("Konclude");
    command.args(["realization", "-w", "AUTO", "-i", input, "-o", output]).current_dir(bench.path(""));
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).spawn().context("Konclude must be on the path")?;
    while start.elapsed() < Duration::from_secs(limit) {
        if let Some(status) = child.try_wait()? {
            ensure!(status.success() && bench.path(output).is_file(), "Konclude failed on {input}");
            return Ok(Some(start.elapsed().as_secs_f64()));
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    child.kill()?;
    child.wait()?;
    Ok(None)
}

fn realized(bench: &Bench, name: &str) -> Result<Answers> {
    let mut answers = Answers::new();
    for assertion in Ontology::read(bench.path(name))?.assertions() {
        if let Assertion::Class { individual, class, .. } = assertion
            && class != THING
        {
            answers.insert((individual.into_owned(), class.into_owned()));
        }
    }
    Ok(answers)
}

fn expanded(bench: &Bench, name: &str) -> Result<Answers> {
    let mut answers = Answers::new();
    for row in std::fs::read_to_string(bench.path(name))?.lines().skip(1) {
        let [individual, class, "1"] = row.split('\t').collect::<Vec<_>>()[..] else {
            anyhow::bail!("{row:?} is no crisp answer");
        };
        if class != THING {
            answers.insert((individual.to_owned(), class.to_owned()));
        }
    }
    Ok(answers)
}
