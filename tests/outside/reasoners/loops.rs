//! The whole loop, as a user runs it: minimize, reason, expand.

use super::KONCLUDE;
use crate::support::command::{Sandbox, project};
use std::collections::BTreeSet;
use std::path::Path;

const THING: &str = "http://www.w3.org/2002/07/owl#Thing";

pub fn konclude_realizes_the_university_alike() {
    realizes_alike("large/lubm1.ttl.gz", 17_174, 200);
}

pub fn konclude_realizes_suramin_alike() {
    realizes_alike("ontologies/suramin.owl", 2_979, 60);
}

fn realizes_alike(file: &str, individuals: usize, most_written: u64) {
    let path = Path::new(&crate::setting(crate::CORPUS)).join(file).canonicalize().unwrap();
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("fabox convert '{}' -o whole.owx", path.display()));
    sandbox.ok(&format!(
        "fabox minimize '{}' --for-classes --merged annotation --strict -o small.owx --report report.json",
        path.display()
    ));
    let report: serde_json::Value = serde_json::from_str(&sandbox.read("report.json")).unwrap();
    assert!(report["after"]["individuals"].as_u64().unwrap() <= most_written);
    // With one worker, Konclude waits forever.
    for name in ["whole", "small"] {
        sandbox.ok(&format!("timeout 600 \"${KONCLUDE}\" realization -w 2 -i {name}.owx -o {name}-inferred.owx"));
    }

    let mut whole = class_assertions(&sandbox.read("whole-inferred.owx"));
    assert_eq!(whole.iter().map(|(individual, _)| individual).collect::<BTreeSet<_>>().len(), individuals);
    whole.retain(|(_, class)| class != THING);
    assert!(whole.len() > individuals);

    let mut expanded = BTreeSet::new();
    for row in sandbox.ok("fabox expand small.owx small-inferred.owx").stdout.lines().skip(1) {
        let [individual, class, "1"] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        assert!(expanded.insert((individual.to_owned(), class.to_owned())), "{row} is there twice");
    }
    let differences: Vec<_> = whole.symmetric_difference(&expanded).take(10).collect();
    assert!(
        differences.is_empty(),
        "{} answers became {}, without or with {differences:?}",
        whole.len(),
        expanded.len()
    );
}

/// Pairs of an individual and a class. Konclude writes full IRIs, the class first.
fn class_assertions(inferred: &str) -> BTreeSet<(String, String)> {
    let mut pairs = BTreeSet::new();
    for assertion in inferred.split("<ClassAssertion>").skip(1) {
        let mut iris = assertion.split(" IRI=\"").skip(1).map(|rest| rest.split('"').next().unwrap().to_owned());
        let (class, individual) = (iris.next().unwrap(), iris.next().unwrap());
        pairs.insert((individual, class));
    }
    pairs
}

/// The main suite runs only blocks that are marked `console` and nothing else.
pub fn the_manual_prints_what_it_shows() {
    let page = std::fs::read_to_string(project("docs/reasoning.md")).unwrap();
    let sandbox = Sandbox::new();
    let aliases = format!(
        "exec 2>&1; export LC_ALL=C; Konclude() {{ command \"${KONCLUDE}\" \"$@\"; }}; python() {{ command \"${}\" \"$@\"; }}",
        crate::FUZZY_DL
    );
    let mut count = 0;
    for block in page.split("\n```").skip(1).step_by(2) {
        let (tag, text) = block.split_once('\n').unwrap();
        if let Some((_, name)) = tag.split_once("file=") {
            sandbox.write(name, format!("{text}\n"));
        } else if tag.starts_with("console") {
            let mut printed = String::new();
            for command in text.lines().filter_map(|line| line.strip_prefix("$ ")) {
                printed += &format!("$ {command}\n{}", sandbox.ok(&format!("{aliases}; {command}")).stdout);
                count += 1;
            }
            assert_eq!(printed, format!("{text}\n"));
        }
    }
    assert!(count >= 6);
}
