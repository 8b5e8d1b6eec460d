//! Work that is measured in a process of its own, so that it starts with a fresh heap.

use crate::heap;
use crate::measure::seconds;
use anyhow::{Result, anyhow, bail};
use horned_owl::io::{ParserConfiguration, owx};
use horned_owl::model::RcStr;
use horned_owl::ontology::set::SetOntology;
use oxrdfio::{RdfFormat, RdfParser};
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

/// Runs `time of TOOL` or `heap of TOOL`, and prints the figure.
pub fn run(job: &str, input: &Path, output: &Path) -> Result<()> {
    let (figure, tool) = job.split_once(" of ").ok_or_else(|| anyhow!("no such job"))?;
    let reader = || Ok::<_, std::io::Error>(BufReader::with_capacity(1 << 16, File::open(input)?));
    let work = || -> Result<()> {
        match tool {
            "fabox" => {
                let mut options = fabox::ReadOptions::default();
                options.map_large_files = true;
                let ontology = fabox::Formats::default().read_file(input, &options)?;
                ontology.minimize(&fabox::Options::default())?.ontology.save(output)?;
            }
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
                let ending = input.extension().and_then(|ending| ending.to_str()).unwrap_or_default();
                let format = RdfFormat::from_extension(ending).ok_or_else(|| anyhow!("no syntax of RDF"))?;
                RdfParser::from_format(format).for_reader(File::open(input)?).try_for_each(|quad| quad.map(drop))?;
            }
            _ => bail!("no such tool"),
        }
        Ok(())
    };
    let (outcome, value) = if figure == "time" { seconds(work) } else { heap::peak(work) };
    outcome.map(|()| println!("{value}"))
}
