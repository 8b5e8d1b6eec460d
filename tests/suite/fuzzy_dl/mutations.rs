//! Damaged files are refused with a place, or else survive all that is done with a file.

use super::{EVERYTHING, converted, parsed};
use crate::support::text::read;
use crate::support::{Random, for_seeds, pick};
use fabox::{Options, ReadOptions};
use rand::RngExt;

const COMMENTS: &str = "# merged into h3: h9\n# merged into bo: http://e.org/#x\n# h4 stands for http://e.org/#h%C3%A9\n\
    # cy stands for urn:fabox:support:1\n# likes stands for the inverse of http://e.org/#r\n# urn:fabox:namespace none";

const STRAYS: [&str; 20] = [
    "(", ")", "\"", "#", "%", "\n", "\r", "é", "0", "1", "-1", "1e300", "*top*", "{", "=", "h3", "h4", "Inn", "price",
    "Cheap",
];

/// Most of the definitions, some of the rest, and a few changed words.
fn mutant(random: &mut Random) -> String {
    let mut lines: Vec<&str> = Vec::new();
    let share = random.random_range(0.05..0.5);
    for (number, paragraph) in EVERYTHING.split("\n\n").chain([COMMENTS]).enumerate() {
        let share = if number == 2 { 0.8 } else { share };
        let is_needed = |line: &str| number == 0 && (line.starts_with("(define-") || line.starts_with("(range"));
        let whole =
            paragraph.split_inclusive('\n').filter(|line| line.matches('(').count() == line.matches(')').count());
        lines.extend(whole.filter(|line| is_needed(line) || random.random_bool(share)).flat_map(|line| [line, "\n"]));
    }
    let text = lines.concat().replace("lukasiewicz", pick(random, &["lukasiewicz", "zadeh", "classical"]));
    let mut words: Vec<&str> = text.split_inclusive([' ', '(', ')']).collect();
    for _ in 0..random.random_range(0..3) {
        let (at, other) = (random.random_range(0..words.len()), pick(random, &words));
        match random.random_range(0..4) {
            0 => _ = words.remove(at),
            1 => words[at] = other,
            2 => words.insert(at, other),
            _ => words.insert(at, pick(random, &STRAYS)),
        }
    }
    words.concat()
}

#[test]
fn mutants_are_refused_or_survive() {
    let mut as_fuzzy_dl = ReadOptions::default();
    as_fuzzy_dl.format = Some("fuzzydl".to_owned());
    let mut accepted = 0;
    for_seeds(600, |random| {
        let text = mutant(random);
        let original = match read(text.clone(), &as_fuzzy_dl) {
            Ok(ontology) => ontology,
            Err(error) => return assert!(error.to_string().contains(", column "), "{error}"),
        };
        accepted += 1;
        assert_eq!(converted(&original, "fuzzydl"), (text.clone(), Vec::new()));

        let mut options = Options::default();
        options.for_classes = random.random_bool(0.3);
        let small = converted(&original.clone().minimize(&options).unwrap().ontology, "fuzzydl").0;
        let back = read(small.clone(), &as_fuzzy_dl).unwrap_or_else(|error| panic!("{error}\n{small}"));
        let verdict = original.verify(&back, None, &options).unwrap();
        assert!(verdict.is_same(), "{verdict}\n{text}\n-----\n{small}");

        parsed(&converted(&parsed(&converted(&original, "owl-xml").0), "fuzzydl").0);
    });
    assert!(accepted > 150 || std::env::var("FABOX_SEED").is_ok(), "{accepted}");
}
