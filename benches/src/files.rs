//! Whole runs from file to file, beside peers that only read the file.

use crate::heap;
use crate::measure::{Bench, RUNS, medians, seconds, table};
use anyhow::{Result, anyhow, bail};
use horned_owl::io::{ParserConfiguration, owx};
use horned_owl::model::RcStr;
use horned_owl::ontology::set::SetOntology;
use oxrdfio::{RdfFormat, RdfParser};
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

/// 100,000 individuals and 440,000 assertions, which hardly shrink, so nearly all are written again.
const ABOX: &str = "--individuals 100000 --edges 400000 --labels 40000 --roles 10 --concepts 10";

pub fn beside_peers(bench: &Bench) -> Result<()> {
    table(&["Whole run", "MB", "Peer", "fabox, s", "Peer, s", "Ratio", "fabox, MiB", "Peer, MiB", "Ratio"]);
    let cases = [
        ("OWL/XML, 100 degrees", "in.owx", 100u64, &["horned-owl", "quick-xml"][..]),
        ("OWL/XML, all degrees distinct", "in.owx", 1_000_000_000_000, &["horned-owl", "quick-xml"]),
        ("RDF/XML", "in.rdf", 100, &["oxrdfio"]),
        ("Turtle", "in.ttl", 100, &["oxrdfio"]),
    ];
    for (title, input, degrees, peers) in cases {
        bench.fabox(&format!("generate {ABOX} --degrees {degrees} -o {input}"))?;
        let our_heap = bench.child("heap of fabox", input)?;
        for peer in peers {
            let ours = || bench.fabox(&format!("minimize {input} -o out.owl"));
            let [our_time, their_time] =
                medians(RUNS, || Ok([ours()?.seconds, bench.child(&format!("time of {peer}"), input)?]))?;
            let their_heap = bench.child(&format!("heap of {peer}"), input)?;
            let (size, ratio) = (bench.megabytes(input)?, our_time / their_time);
            let heap_ratio =
                if their_heap < 1.0 { "streams".to_owned() } else { format!("{:.2}", our_heap / their_heap) };
            println!(
                "| {title} | {size:.0} | {peer} | {our_time:.2} | {their_time:.2} | {ratio:.2} | {our_heap:.0} | {their_heap:.0} | {heap_ratio} |"
            );
        }
        bench.remove(input);
    }
    Ok(())
}

pub fn verify(bench: &Bench) -> Result<()> {
    table(&["1,000,000 assertions", "minimize, s", "verify, s", "Ratio"]);
    for (title, ending, map) in [("OWL/XML", "owx", ""), ("Edge list", "csv", "--map map.tsv")] {
        bench.fabox(&format!("generate --row 80 --components 83334 -o in.{ending}"))?;
        let [minimizing, verifying] = medians(RUNS, || {
            let minimizing = bench.fabox(&format!("minimize in.{ending} -o out.{ending} {map}"))?;
            Ok([minimizing.seconds, bench.fabox(&format!("verify in.{ending} out.{ending} {map}"))?.seconds])
        })?;
        println!("| {title} | {minimizing:.2} | {verifying:.2} | {:.2} |", verifying / minimizing);
    }
    ["in.owx", "out.owx"].iter().for_each(|name| bench.remove(name));
    Ok(())
}

pub fn large(bench: &Bench) -> Result<()> {
    table(&["Run once", "MB", "s", "Heap, MiB", "Heap for each assertion, bytes"]);
    bench.fabox("generate --row 80 --components 833334 -o in.owx")?;
    let time = bench.fabox("minimize in.owx -o out.owx")?.seconds;
    bench.remove("out.owx");
    let (size, heap) = (bench.megabytes("in.owx")?, bench.child("heap of fabox", "in.owx")?);
    println!(
        "| 10,000,000 assertions of OWL/XML | {size:.0} | {time:.1} | {heap:.0} | {:.0} |",
        heap * f64::from(1 << 20) / 1e7
    );
    bench.remove("in.owx");
    Ok(())
}

/// Runs `time of TOOL` or `heap of TOOL`, and prints the figure.
pub fn child(job: &str, input: &Path, output: &Path) -> Result<()> {
    let (figure, tool) = job.split_once(" of ").ok_or_else(|| anyhow!("no such job"))?;
    let reader = || Ok::<_, std::io::Error>(BufReader::with_capacity(1 << 16, File::open(input)?));
    let work = || -> Result<()> {
        match tool {
            "fabox" => drop(fabox::Ontology::read(input)?.minimize(&fabox::Options::default())?.ontology.save(output)?),
            "horned-owl" => {
                let read = owx::reader::read::<RcStr, _, SetOntology<RcStr>, _>(
                    &mut reader()?,
                    ParserConfiguration::default(),
                );
                // Freeing it is no part of reading.
                std::mem::forget(read.map_err(|error| anyhow!("{error}"))?);
            }
            "quick-xml" => {
                let (mut events, mut buffer) = (quick_xml::Reader::from_reader(reader()?), Vec::new());
                while events.read_event_into(&mut buffer)? != quick_xml::events::Event::Eof {
                    buffer.clear();
                }
            }
            "oxrdfio" => {
                let format = if input.extension().is_some_and(|ending| ending == "ttl") {
                    RdfFormat::Turtle
                } else {
                    RdfFormat::RdfXml
                };
                RdfParser::from_format(format).for_reader(File::open(input)?).try_for_each(|quad| quad.map(drop))?;
            }
            _ => bail!("no such tool"),
        }
        Ok(())
    };
    let (outcome, value) = if figure == "time" { seconds(work) } else { heap::peak(work) };
    outcome.map(|()| println!("{value}"))
}
