//! The flags that several commands share, and the library's options for them.

use super::inputs::open;
use super::network_flags::Network;
use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use fabox::{Degree, Logic, Method, NameList, Options, Progress, ReadOptions, WriteOptions};
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Running")]
pub struct Common {
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), display_order = 100)]
    pub threads: Option<u16>,
    /// Print no summary and no progress, only warnings and errors
    #[arg(short, long, global = true, display_order = 101)]
    pub quiet: bool,
    /// Print the time of each phase
    #[arg(long, global = true, display_order = 102)]
    pub timings: bool,
}

#[derive(Args)]
#[command(next_help_heading = "What to preserve")]
pub struct Preserve {
    /// An individual whose answers must stay: an IRI, a CURIE or a local name [default: all named ones]
    #[arg(long, value_name = "NAME")]
    keep: Vec<String>,
    /// A file with such a name on each line
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    keep_file: Vec<PathBuf>,
    /// Keep the asserted members of this class and of its stated subclasses
    #[arg(long, value_name = "CLASS")]
    keep_class: Vec<String>,
    /// Keep only the answers to this concept, in the syntax of query, which allows a far smaller result
    #[arg(long = "for", value_name = "CONCEPT")]
    questions: Vec<String>,
    /// Keep only the answers to the named classes of the ontology and its imports
    #[arg(long)]
    for_classes: bool,
    /// Keep only the answers to the queries that a fuzzyDL file states
    #[arg(long)]
    for_queries: bool,
    /// Keep only the answers to concepts that nest at most K quantifiers, without *, on the data only
    #[arg(long, value_name = "K", value_parser = depth, allow_negative_numbers = true)]
    depth: Option<usize>,
    /// Answers stay equal, or both at least G, which is in (0, 1]
    #[arg(long, value_name = "G", default_value = "1", value_parser = gamma, allow_negative_numbers = true)]
    gamma: Degree,
    /// Also preserve queries with inverse roles
    #[arg(long)]
    inverse: bool,
    /// Also preserve queries that name kept individuals, and the links between those
    #[arg(long)]
    nominals: bool,
    /// How to reduce [default: minimal under Gödel logic, else crisp]
    #[arg(long, value_parser = choice(Method::ALL, Method::name))]
    method: Option<Method>,
    /// The logic that you reason in [default: the declared one, else goedel]
    #[arg(long, value_parser = choice(Logic::ALL, Logic::name))]
    pub logic: Option<Logic>,
    /// Preserve queries on the data only, with no regard for a reasoner and the TBox
    #[arg(long)]
    closed_world: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Reading and writing")]
pub struct Reading {
    /// The input format: any that is written, or gml, pajek or matrix-market [default: by the content]
    #[arg(long, value_name = "FORMAT")]
    from: Option<String>,
    /// A prefix for CURIEs, as in "ex: http://example.org/"
    #[arg(long, value_name = "\"P: IRI\"", value_parser = prefix)]
    prefix: Vec<(String, String)>,
    /// An XML catalog that maps imports to local files [default: catalog-v001.xml beside the input]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    catalog: Option<PathBuf>,
    /// Leave out the assertions of a class, a property or owl:differentFrom
    #[arg(long, value_name = "TERM")]
    pub ignore: Vec<String>,
    /// Read and write degrees as plain numbers under this annotation property, given by its IRI or its local name
    #[arg(long, value_name = "IRI", value_parser = iri_or_local_name)]
    degree_property: Option<String>,
    /// Round the degrees of assertions to this many decimals on reading
    #[arg(long, value_name = "DIGITS", value_parser = clap::value_parser!(u8).range(0..=15))]
    pub round: Option<u8>,
    /// The namespace of an edge list's names, and the base of relative IRIs
    #[arg(long, value_name = "IRI", value_parser = iri)]
    base: Option<String>,
    #[command(flatten)]
    network: Network,
    /// The encoding of a text that does not mark its own, such as windows-1252 [default: UTF-8]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

pub fn choice<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let by_name = move |given: String| all.iter().copied().find(|&it| name(it) == given).ok_or("no such choice");
    PossibleValuesParser::new(all.iter().map(|&it| name(it))).try_map(by_name)
}

fn gamma(text: &str) -> Result<Degree, &'static str> {
    text.parse().ok().filter(|&gamma| gamma > Degree::ZERO).ok_or("expected a number above 0 and at most 1")
}

fn depth(text: &str) -> Result<usize, &'static str> {
    text.parse().map_err(|_| "expected a whole number, 0 or more")
}

pub fn iri(text: &str) -> Result<String, String> {
    let bare = text.trim().trim_start_matches('<').trim_end_matches('>');
    oxiri::Iri::parse(bare).map(|_| bare.to_owned()).map_err(|cause| format!("expected a full IRI: {cause}"))
}

fn iri_or_local_name(text: &str) -> Result<String, String> {
    if text.contains([':', '<']) { iri(text) } else { Ok(text.to_owned()) }
}

fn prefix(text: &str) -> Result<(String, String), String> {
    let parts = text.split_once(':').and_then(|(name, namespace)| Some((name.trim().to_owned(), iri(namespace).ok()?)));
    parts.ok_or_else(|| "expected a prefix, a colon and an IRI, as in \"ex: http://example.org/\"".to_owned())
}

impl Reading {
    pub fn read_options(&self, progress: &Progress) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format.clone_from(&self.from);
        options.encoding.clone_from(&self.encoding);
        options.base.clone_from(&self.base);
        options.catalog.clone_from(&self.catalog);
        options.degree_property.clone_from(&self.degree_property);
        options.round = self.round;
        self.network.fill(&mut options);
        options.progress = progress.clone();
        options
    }

    pub fn write_options(&self, logic: Option<Logic>, progress: &Progress) -> WriteOptions {
        let mut options = WriteOptions::default();
        options.degree_property.clone_from(&self.degree_property);
        options.prefixes.clone_from(&self.prefix);
        (options.logic, options.progress) = (logic, progress.clone());
        options
    }

    /// The options of a command that preserves nothing.
    pub fn options(&self, progress: &Progress) -> Options {
        let mut options = Options::default();
        options.ignore.clone_from(&self.ignore);
        options.prefixes.clone_from(&self.prefix);
        options.progress = progress.clone();
        options
    }
}

impl Preserve {
    pub fn options(&self, reading: &Reading, progress: &Progress) -> Result<Options> {
        let mut options = reading.options(progress);
        let lists = self.keep_file.iter().map(|path| open(path, &reading.read_options(progress)).map(NameList::new));
        options.keep_lists = lists.collect::<Result<_>>()?;
        options.keep.clone_from(&self.keep);
        options.keep_classes.clone_from(&self.keep_class);
        options.questions.clone_from(&self.questions);
        (options.for_classes, options.for_queries, options.depth) = (self.for_classes, self.for_queries, self.depth);
        (options.gamma, options.inverse, options.nominals) = (self.gamma, self.inverse, self.nominals);
        (options.method, options.logic, options.closed_world) = (self.method, self.logic, self.closed_world);
        Ok(options)
    }
}
