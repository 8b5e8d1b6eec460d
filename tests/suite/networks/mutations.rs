//! Damaged networks: no reader panics, and whatever is written from them opens.

use super::formats::{GML, MATRIX, PAJEK};
use super::graphml::FOREST;
use super::{opened, options};
use crate::support::Random;
use crate::support::command::project;
use crate::support::text::{read, written, written_with};
use fabox::{Ontology, Options, WriteOptions};
use rand::{RngExt, SeedableRng};

const PIECES: [&str; 24] = [
    "\n",
    "\r",
    " ",
    "\t",
    ",",
    ";",
    "\"",
    "'",
    "#",
    "%",
    "[",
    "]",
    "{",
    "}",
    "<",
    "&#10;",
    "*",
    ":",
    "0",
    "-1",
    "é",
    "\u{FEFF}",
    "\u{1}",
    "18446744073709551615",
];

fn seeds() -> Vec<String> {
    let mut cases: Vec<_> =
        std::fs::read_dir(project("tests/cases/networks")).unwrap().map(|it| it.unwrap().path()).collect();
    cases.sort();
    let ours = written(&opened(FOREST, "class=tall").minimize(&Options::default()).unwrap().ontology, "graphml");
    let others = [GML, MATRIX, PAJEK, FOREST, &ours].map(str::to_owned);
    cases.iter().map(|path| std::fs::read_to_string(path).unwrap()).chain(others).collect()
}

fn mutated(seed: &str, random: &mut Random) -> String {
    let mut text = seed.to_owned();
    for _ in 0..random.random_range(1..=3) {
        let mut span = || {
            let start = text.floor_char_boundary(random.random_range(0..=text.len()));
            start..text.floor_char_boundary(start + random.random_range(0..8))
        };
        let (place, other) = (span(), span());
        let piece = match random.random_range(0..3) {
            0 => String::new(),
            1 => text[other].to_owned(),
            _ => PIECES[random.random_range(0..PIECES.len())].to_owned(),
        };
        text.replace_range(place, &piece);
    }
    text
}

#[test]
fn whatever_is_read_is_written_and_opens_again() {
    let mut random = Random::seed_from_u64(14);
    let settings = ["", "scale=0:1000", "undirected scale=0:5", "class=kind", "weight=- role=-"].map(options);
    let mut accepted = 0;
    for seed in seeds() {
        for round in 0..300 {
            let text = mutated(&seed, &mut random);
            let Ok(original) = read(text.as_str(), &settings[round % settings.len()]) else { continue };
            accepted += 1;
            let small = original.clone().minimize(&Options::default()).unwrap().ontology;
            for format in ["graphml", "csv", "turtle"] {
                let (output, losses) = written_with(&small, format, &WriteOptions::default());
                let back = Ontology::parse(&output).unwrap_or_else(|error| panic!("{text:?}\n{output}\n{error}"));
                let is_same = original.verify(&back, None, &Options::default()).is_ok_and(|it| it.is_same());
                assert!(is_same || !losses.is_empty(), "{text:?}\n{output}");
            }
        }
    }
    assert!(accepted > 500, "{accepted}");
}
