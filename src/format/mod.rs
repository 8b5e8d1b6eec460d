//! File formats: one trait, and one table of the formats at hand.

mod built_in;
pub(crate) mod edge_list;
mod foreign;
pub(crate) mod functional;
mod fuzzy_dl;
mod horned;
mod imports;
mod loss;
mod network;
mod open;
mod options;
pub(crate) mod owl_xml;
pub(crate) mod rdf;
mod sniff;
mod structural;
mod writing;

pub use edge_list::Columns;
pub(crate) use fuzzy_dl::Glossary;
pub use loss::Loss;
pub use network::weight::Scale;
pub use options::ReadOptions;
pub use writing::WriteOptions;

use crate::abox::{Import, Ontology};
use crate::error::{Error, Result};
use crate::message::{Message, Setting};
use crate::text::{Input, Output};
use loss::{ENCODED_IRIS, Losses, MERGED_NAMES};
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

/// A syntax for ontologies. To add one, implement this and pass it to [`Formats::with`].
pub trait Format: Send + Sync {
    /// The name that users choose it by.
    fn name(&self) -> &'static str;

    /// File endings without the dot, the usual one first.
    fn extensions(&self) -> &'static [&'static str];

    /// Whether a text that starts with `head` is in this syntax.
    fn recognizes(&self, head: &str) -> bool;

    /// Reads a whole ontology, best into [`ReadOptions::builder`]. [`Input::error`] makes errors that name the place.
    fn read(&self, input: &Input, options: &ReadOptions) -> Result<Ontology>;

    /// For a format that is only read: the name of the format that its content is written in instead.
    fn written_as(&self) -> Option<&'static str> {
        None
    }

    /// Writes an ontology, and returns what the syntax cannot hold.
    fn write(&self, ontology: &Ontology, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Vec<Loss>>;

    /// Writes `first` and the assertions of `rest` as one ontology. The built-in formats hold one
    /// part in memory at a time; this default joins them first.
    fn write_parts(
        &self,
        first: &Ontology,
        rest: &mut dyn Iterator<Item = Ontology>,
        options: &WriteOptions,
        out: &mut dyn Write,
    ) -> io::Result<Vec<Loss>> {
        let mut whole = first.clone();
        for part in rest {
            whole.absorb(&part).map_err(|cause| io::Error::other(cause.to_string()))?;
        }
        self.write(&whole, options, out)
    }
}

/// A table of formats. The default holds the built-in ones.
pub struct Formats(Vec<Box<dyn Format>>);

impl Default for Formats {
    fn default() -> Self {
        // In the order in which they are tried on a text.
        let table = [
            &[owl_xml::FORMAT, network::GRAPHML],
            rdf::FORMATS,
            &[functional::FORMAT, fuzzy_dl::FORMAT],
            network::READ_ONLY,
            edge_list::FORMATS,
        ];
        Self(table.concat().into_iter().map(|format| Box::new(format) as Box<dyn Format>).collect())
    }
}

impl Formats {
    /// Adds a format, which takes precedence over those already there.
    pub fn with(mut self, format: impl Format + 'static) -> Self {
        self.0.insert(0, Box::new(format));
        self
    }

    /// All formats.
    pub fn iter(&self) -> impl Iterator<Item = &dyn Format> {
        self.0.iter().map(Box::as_ref)
    }

    /// The format with this name or file ending.
    pub fn named(&self, name: &str) -> Result<&dyn Format> {
        let lower = name.trim_start_matches('.').to_ascii_lowercase();
        let found = self.iter().find(|format| format.name() == lower || format.extensions().contains(&lower.as_str()));
        found.ok_or_else(|| {
            let known: Vec<&str> = self.iter().map(Format::name).collect();
            Error::Invalid(format!("there is no format named {name:?}; the formats are: {}", known.join(", ")))
        })
    }

    /// Like [`Self::named`], but a format that is only read is an error.
    pub fn named_for_output(&self, name: &str) -> Result<&dyn Format> {
        self.named(name).and_then(writable)
    }

    /// The format that a path's ending stands for, a final `.gz` aside. `.owl` stands for none.
    pub fn for_path(&self, path: &Path) -> Option<&dyn Format> {
        let ending = ending(path)?;
        self.iter().find(|format| format.extensions().contains(&ending.as_str()))
    }

    /// The format to write `ontology` in at `path`: by the ending, else the one it was read from
    /// or what that is [written as](Format::written_as), else OWL/XML.
    pub fn for_output(&self, path: Option<&Path>, ontology: &Ontology) -> Result<&dyn Format> {
        if let Some(format) = path.and_then(|path| self.for_path(path)) {
            return writable(format);
        }
        let own = self.named(ontology.format().unwrap_or("owl-xml"))?;
        own.written_as().map_or(Ok(own), |name| self.named(name))
    }

    /// Reads a file and the local files that it imports.
    pub fn read_file(&self, path: impl AsRef<Path>, options: &ReadOptions) -> Result<Ontology> {
        self.read(&Input::open(path, options)?, options)
    }

    /// Reads a text and the local files that it imports.
    pub fn read(&self, input: &Input, options: &ReadOptions) -> Result<Ontology> {
        let ontology = self.read_alone(input, options)?;
        let imports = imports::resolve(self, &ontology, input, options)?;
        self.with_imports(ontology, imports.into(), input, options)
    }

    /// Reads an ontology and a reduction of it, side by side, for [`Ontology::verify`].
    ///
    /// The options describe the original. The reduction is recognized by its content, and shares
    /// the original's imports. If it is GraphML from fabox, or an edge list with fabox's own header,
    /// it is taken as it stands.
    pub fn read_with_reduction(
        &self,
        original: &Input,
        reduction: &Input,
        options: &ReadOptions,
    ) -> Result<(Ontology, Ontology)> {
        let mut own = ReadOptions { format: None, round: None, progress: options.progress.silent(), ..options.clone() };
        if edge_list::has_our_header(reduction.text()) || network::graphml::is_ours(reduction.text()) {
            own.forget_network();
        }
        let (first, second) = rayon::join(|| self.read(original, options), || self.read_alone(reduction, &own));
        let first = first?;
        let second = self.with_imports(second?, first.imports().clone(), reduction, &own)?;
        fuzzy_dl::comparable(first, second, &own)
    }

    /// RDF does not say whether an undeclared property is an annotation, but an import may.
    fn with_imports(
        &self,
        mut ontology: Ontology,
        imports: Arc<Vec<Import>>,
        input: &Input,
        options: &ReadOptions,
    ) -> Result<Ontology> {
        let annotating = imports::annotation_properties(&imports);
        if rdf::is_source_of(&ontology)
            && !annotating.is_empty()
            && ontology.asserted_terms().iter().any(|(_, iri)| annotating.contains(iri))
        {
            ontology = self.read_alone(input, &ReadOptions { annotation_properties: annotating, ..options.clone() })?;
        }
        ontology.set_imports(imports);
        Ok(ontology)
    }

    fn read_alone(&self, input: &Input, options: &ReadOptions) -> Result<Ontology> {
        let degree_iri = options.degree_property.as_ref().filter(|name| !crate::owl::iri::is_local_name(name));
        for given in [options.base.as_ref(), degree_iri].into_iter().flatten() {
            oxiri::Iri::parse(given.as_str())
                .map_err(|cause| Error::Invalid(format!("{given:?} is not an absolute IRI: {cause}")))?;
        }
        let _phase = options.progress.begin("read", input.text().len());
        if input.text().trim_start().is_empty() {
            return Err(input.error(None, "the file is empty"));
        }
        let format = options.format.as_deref().map_or_else(|| self.recognize(input), |name| self.named(name))?;
        let mut ontology = format.read(input, options)?;
        options.progress.check()?;
        ontology.set_format(format.name());
        if let Some(digits) = options.round {
            ontology.round_if_not_yet(digits);
        }
        Ok(ontology)
    }

    fn recognize(&self, input: &Input) -> Result<&dyn Format> {
        let text = input.text();
        let head = &text[..text.floor_char_boundary(2 * crate::limits::ENTITY_BYTES)];
        // A JSON array starts as a blank node of Turtle does.
        let fits =
            |format: &&dyn Format| format.recognizes(head) && !(format.name() == "turtle" && foreign::is_json(head));
        if let Some(format) = self.iter().find(fits) {
            return Ok(format);
        }
        if edge_list::has_our_header(head) {
            return self.named(edge_list::format_name(head));
        }
        let path = input.path().unwrap_or(Path::new(""));
        let ending = ending(path);
        if ending.as_deref() != Some("jsonld")
            && let Some(refusal) = foreign::refusal(head, ending.as_deref())
        {
            return Err(input.error(None, refusal));
        }
        // Almost any text could be an edge list, so that is assumed only where the ending allows it.
        match self.for_path(path) {
            Some(format) if !["csv", "tsv", "pajek"].contains(&format.name()) => Ok(format),
            None if ending.as_deref() == Some("owl") || sniff::is_foreign(head) => {
                let cause =
                    "the syntax is none of OWL/XML, RDF, OWL functional syntax, fuzzyDL and the network formats";
                let message = Message::from(cause).then("; for an edge list, use ").setting_with(Setting::From, "csv");
                Err(input.error_with(None, message))
            }
            _ => self.named(edge_list::format_name(head)),
        }
    }
}

fn writable(format: &dyn Format) -> Result<&dyn Format> {
    match format.written_as() {
        Some(other) => Err(Error::Invalid(built_in::only_read(format.name(), other))),
        None => Ok(format),
    }
}

/// The ending in lower case, before a final `.gz`.
fn ending(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.').map(|(_, ending)| ending.to_owned())
}

impl Ontology {
    /// Reads a file in any built-in format, with the default options.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Formats::default().read_file(path, &ReadOptions::default())
    }

    /// Reads a text in any built-in format, with the default options.
    pub fn parse(text: &str) -> Result<Self> {
        let options = ReadOptions::default();
        Formats::default().read(&Input::from_text("text", text.to_owned()), &options)
    }

    /// Writes a file in the format that [`Formats::for_output`] picks, replacing it atomically.
    /// Returns what that format cannot hold.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Loss>> {
        let (path, formats) = (path.as_ref(), Formats::default());
        let format = formats.for_output(Some(path), self)?;
        let (losses, staged) = Output::create(path)?.fill(|out| format.write(self, &WriteOptions::default(), out))?;
        staged.commit().map(|()| losses)
    }
}
