//! The command line.

use super::flags::{Common, Preserve, Reading, choice};
use clap::{Args, Parser, Subcommand, ValueHint};
use fabox::Merged;
use std::path::PathBuf;

/// Shrinks a fuzzy ABox by fuzzy bisimulation, without changing its answers.
#[derive(Parser)]
#[command(
    name = "fabox",
    version,
    propagate_version = true,
    max_term_width = 100,
    after_help = "\
Examples:
  fabox minimize people.owl -o small.owl
  fabox verify people.owl small.owl
  fabox query small.owl 'knows* some (Expert and 0.8)'

Exit status:
  0  done
  1  verify found a difference, or --strict refused
  2  bad usage, bad input or an I/O failure
A signal ends it as it ends any command, once the unfinished files are removed."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a smaller ontology that gives the same answers
    #[command(after_help = "\
Examples:
  fabox minimize people.owl -o small.owl
  fabox minimize people.owl --keep ann --keep-class Expert --gamma 0.8 -o small.ttl
  fabox minimize people.owl --for-classes -o small.owl
  fabox minimize people.owl --for 'knows some Expert' --for 'age some >= 18' -o small.owl
  fabox minimize wines.fdl --for-queries -o small.fdl
  fabox minimize trust.csv --depth 2 -o small.csv --map map.tsv
  fabox minimize trust.csv --scale -10:10 -o small.csv --map map.tsv
  fabox minimize ontologies/ --out-dir small/")]
    Minimize(Minimize),
    /// Check that a reduction gives the promised answers
    #[command(after_help = "\
Give the options that the reduction was made with.

Examples:
  fabox verify people.owl small.owl
  fabox verify people.owl small.owl --for 'knows some Expert'
  fabox verify trust.csv small.csv --scale -10:10 --map map.tsv")]
    Verify(Verify),
    /// Print the degree of each individual in a concept, under Gödel logic
    #[command(after_help = "\
Concepts:  Class  0.8  {a}  not C  C and D  C or D  C implies D  R some C  R only C
Values:    p value 5  p some Datatype  p some >= 18
Roles:     r  inverse R  R | S  R / S  R*  C?

Examples:
  fabox query people.owl 'knows* some (Expert and 0.8)'
  fabox query people.owl '(knows | inverse knows) only not {ann}'")]
    Query(Query),
    /// Carry answers about a reduction back to every kept name
    #[command(after_help = "\
Examples:
  fabox expand small.owl inferred.owl -o answers.tsv
  fabox expand small.owl inferred.owl -o answers.ttl
  fabox expand small.fdl fuzzydl.log
  fabox query small.csv 'edge some 0.8' | fabox expand small.csv - --map map.tsv")]
    Expand(Expand),
    /// Say how alike two individuals are, and what tells them apart
    #[command(after_help = "\
Examples:
  fabox explain people.owl ann bo
  fabox explain people.owl ann bo --inverse
  fabox explain people.owl ann bo --depth 2")]
    Explain(Explain),
    /// Show what is in a file, what minimizing would give, and what stands in the way
    #[command(after_help = "\
Examples:
  fabox inspect people.owl
  fabox inspect people.owl --for-classes
  fabox inspect people.owl --report people.html")]
    Inspect(Inspect),
    /// Write an ontology in another format, with nothing minimized
    #[command(after_help = "\
Examples:
  fabox convert people.owl -o people.fdl
  fabox convert ontologies/ --to turtle --out-dir turtle/")]
    Convert(Convert),
    /// Write one of the paper's random workloads
    #[command(after_help = "\
Examples:
  fabox generate --row 80 -o row80.owx --keep-file row80.keep
  fabox generate --individuals 1000 --edges 4000 --roles 3 --seed 7 -o random.csv")]
    Generate(Generate),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  fabox completions bash > ~/.local/share/bash-completion/completions/fabox")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page, or write one for each command into a folder
    #[command(after_help = "Examples:\n  fabox man | man -l -\n  fabox man --out-dir ~/.local/share/man/man1")]
    Man {
        /// The folder for the pages
        #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
        out_dir: Option<PathBuf>,
    },
}

/// Where `minimize` and `convert` read and write.
#[derive(Args)]
pub struct Files {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "INPUT", value_hint = ValueHint::AnyPath)]
    pub inputs: Vec<PathBuf>,
    /// The output file, which may be the input [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// The folder for the outputs of several inputs
    #[arg(long, value_name = "DIR", conflicts_with = "output", value_hint = ValueHint::DirPath)]
    pub out_dir: Option<PathBuf>,
    /// The output format: owl-xml, rdf-xml, turtle, n-triples, n-quads, trig, json-ld, functional, fuzzydl, csv, tsv or graphml [default: by the ending, else the input's]
    #[arg(long, value_name = "FORMAT")]
    pub to: Option<String>,
    /// Write nothing and exit with 1 if there is a warning
    #[arg(long)]
    pub strict: bool,
}

#[derive(Args)]
pub struct Minimize {
    #[command(flatten)]
    pub files: Files,
    /// What becomes of kept names that now denote one individual
    #[arg(long, value_name = "HOW", default_value = "same-as", value_parser = choice(Merged::ALL, Merged::name))]
    pub merged: Merged,
    /// Write each individual's representative to this table. With --out-dir, an ending for each output's name
    #[arg(long, value_name = "FILE.tsv", value_hint = ValueHint::FilePath)]
    pub map: Option<PathBuf>,
    /// Write a report, as a page if the name ends in .html, else as JSON. With --out-dir, an ending as for --map
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub report: Vec<PathBuf>,
    #[command(flatten)]
    pub preserve: Preserve,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    pub files: Files,
    /// The logic that a fuzzyDL output states [default: the ontology's]
    #[arg(long, value_parser = choice(fabox::Logic::ALL, fabox::Logic::name))]
    pub logic: Option<fabox::Logic>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Verify {
    /// The ontology as it was
    #[arg(value_hint = ValueHint::FilePath)]
    pub original: PathBuf,
    /// Its reduction
    #[arg(value_hint = ValueHint::FilePath)]
    pub reduced: PathBuf,
    /// The map of the reduction, for merged names that it does not have
    #[arg(long, value_name = "FILE.tsv", value_hint = ValueHint::FilePath)]
    pub map: Option<PathBuf>,
    #[command(flatten)]
    pub preserve: Preserve,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Query {
    /// The ontology, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// The concept
    pub concept: String,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Expand {
    /// The result of minimize
    #[arg(value_hint = ValueHint::FilePath)]
    pub reduced: PathBuf,
    /// Answers about it: an ontology of class assertions, what fuzzyDL printed, or a table whose first column is an individual
    #[arg(value_hint = ValueHint::FilePath)]
    pub answers: PathBuf,
    /// The map of the reduction, for merged names that it does not have
    #[arg(long, value_name = "FILE.tsv", value_hint = ValueHint::FilePath)]
    pub map: Option<PathBuf>,
    /// The output file: a table, or an ontology if its ending names one [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// The output format: tsv or csv for a table, or that of an ontology [default: by the ending, else tsv]
    #[arg(long, value_name = "FORMAT")]
    pub to: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Explain {
    /// The ontology, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// An individual
    #[arg(value_name = "A")]
    pub first: String,
    /// Another
    #[arg(value_name = "B")]
    pub second: String,
    #[command(flatten)]
    pub preserve: Preserve,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Inspect {
    /// The ontology, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Write a report, as a page if the name ends in .html, else as JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub report: Vec<PathBuf>,
    #[command(flatten)]
    pub preserve: Preserve,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Generate {
    /// Start from this row of the paper's tables, 1 to 80. Other flags change its parameters
    #[arg(long, value_name = "N")]
    pub row: Option<usize>,
    /// Components without a link between them [default: 1]
    #[arg(long, value_name = "N")]
    pub components: Option<u64>,
    /// Individuals in each component [default: 100]
    #[arg(long, value_name = "N")]
    pub individuals: Option<u64>,
    /// Role assertions in each component [default: 200]
    #[arg(long, value_name = "N")]
    pub edges: Option<u64>,
    /// Kept individuals in each component [default: 1]
    #[arg(long, value_name = "N")]
    pub kept: Option<u64>,
    /// Class assertions in each component [default: 0]
    #[arg(long, value_name = "N")]
    pub labels: Option<u64>,
    /// Distinct degrees to draw from [default: 10]
    #[arg(long, value_name = "N")]
    pub degrees: Option<u64>,
    /// Classes [default: 1]
    #[arg(long, value_name = "N")]
    pub concepts: Option<u64>,
    /// Roles [default: 1]
    #[arg(long, value_name = "N")]
    pub roles: Option<u64>,
    /// No edge leads to an individual with a smaller number
    #[arg(long)]
    pub acyclic: bool,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// The output file [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// Write the kept individuals to this list, for --keep-file of the other commands
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub keep_file: Option<PathBuf>,
    /// The output format [default: by the ending, else owl-xml]
    #[arg(long, value_name = "FORMAT")]
    pub to: Option<String>,
    /// The namespace of the names
    #[arg(long, value_name = "IRI", value_parser = super::flags::iri)]
    pub base: Option<String>,
    /// Write degrees as plain numbers under this annotation property
    #[arg(long, value_name = "IRI", value_parser = super::flags::iri)]
    pub degree_property: Option<String>,
}
