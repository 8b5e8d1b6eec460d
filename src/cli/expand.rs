//! `expand`, which writes a table or an ontology.

use super::about;
use super::args::Expand;
use super::commands::Runner;
use super::outputs::check_side_files;
use anyhow::Result;
use fabox::{Answers, Format, Formats, Ontology};
use std::path::{Path, PathBuf};

impl Runner<'_> {
    pub fn expand(&mut self, args: &Expand) -> Result<()> {
        let (output, progress) = (args.output.as_deref(), &self.terminal.progress);
        let inputs = [&args.reduced, &args.answers].into_iter().chain(&args.map);
        check_side_files(inputs.map(PathBuf::as_path), output)?;
        let named = args.to.as_deref().map(|name| self.formats.named_for_output(name)).transpose()?;

        let (reduced, name) = self.read(&args.reduced, &args.reading)?;
        let format = named.map_or_else(|| format_for(output, &reduced, self.formats), Ok)?;
        let read_options = args.reading.read_options(progress);
        let answers = self.inputs.open(&args.answers, &read_options)?;
        let map = args.map.as_deref().map(|path| self.inputs.open(path, &read_options)).transpose()?;
        let parsed = Answers::read(&answers, self.formats, &read_options)?;
        let expansion = about(&name, reduced.expand(&parsed, map.as_ref(), &args.reading.options(progress)))?;
        self.terminal.warn(&[reduced.warnings(), expansion.warnings()].concat());

        let written = match format.name() {
            "tsv" => self.outputs.write(output, |out| expansion.write_tsv(out).map(|()| Vec::new()))?,
            "csv" => self.outputs.write(output, |out| expansion.write_csv(out).map(|()| Vec::new()))?,
            _ => {
                let ontology = about(answers.name(), expansion.to_ontology())?;
                let options = args.reading.write_options(None, progress);
                self.outputs.write(output, |out| format.write(&ontology, &options, out))?
            }
        };
        let Some(losses) = written else { return Ok(()) };
        let lines: String = losses.iter().map(|loss| format!("\n  {loss}")).collect();
        if !losses.is_empty() {
            self.terminal.warn(&[format!("the format {} cannot hold everything:{lines}", format.name())]);
        }
        self.terminal.inform(&expansion.summary());
        Ok(())
    }
}

/// `.owl` stands for no one syntax, so it gets that of the reduction if that is one of OWL's.
fn format_for<'f>(output: Option<&Path>, reduced: &Ontology, formats: &'f Formats) -> fabox::Result<&'f dyn Format> {
    const OWL_SYNTAXES: [&str; 4] = ["owl-xml", "rdf-xml", "turtle", "functional"];
    let name = output.map(|path| path.to_string_lossy().to_ascii_lowercase()).unwrap_or_default();
    match output.and_then(|path| formats.for_path(path)) {
        Some(format) => formats.named_for_output(format.name()),
        None if name.trim_end_matches(".gz").ends_with(".owl") => {
            formats.named(reduced.format().filter(|own| OWL_SYNTAXES.contains(own)).unwrap_or(OWL_SYNTAXES[0]))
        }
        None => formats.named("tsv"),
    }
}
