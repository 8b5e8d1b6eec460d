//! Measures fabox beside its peers, and prints the tables of `docs/performance.md`.

mod engine;
mod files;
mod heap;
mod measure;
mod paper;
mod scaling;

use anyhow::{Result, bail};
use measure::Bench;

const USAGE: &str =
    "usage: benches/run [engine] [files] [verify] [scaling] [large] [largest] | benches/run paper FOLDER";

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    let sections = match args[..] {
        ["child", job, input, output] => return files::child(job, input.as_ref(), output.as_ref()),
        ["paper", folder] => return paper::run(folder.as_ref()),
        [] => &["engine", "files", "verify", "scaling", "large"],
        _ => &args[..],
    };
    let bench = Bench::new()?;
    for &section in sections {
        match section {
            "engine" => engine::run()?,
            "files" => files::beside_peers(&bench)?,
            "verify" => files::verify(&bench)?,
            "scaling" => scaling::run(&bench)?,
            "large" => files::large(&bench)?,
            "largest" => scaling::largest(&bench)?,
            _ => bail!(USAGE),
        }
    }
    Ok(())
}
