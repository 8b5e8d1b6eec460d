//! The OWL API reads what we write. horned-owl would read back its own mistakes.

use crate::support::command::{Sandbox, project};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const ENDINGS: [&str; 5] = ["owx", "rdf", "ttl", "nt", "ofn"];

/// A file of horned-owl's, the endings that it is an exception for, and why.
const EXCEPTIONS: &[(&str, &[&str], &str)] = &[
    ("broken", &ENDINGS, "it is malformed on purpose, and fabox refuses it"),
    ("terms_short", &ENDINGS, "it is RDF/XML under the ending of OWL/XML, so the OWL API does not load the source"),
    ("swrl_individual", &ENDINGS, "the OWL API does not load the source, which has an anonymous individual in a rule"),
    (
        "family",
        &["rdf", "ttl", "nt"],
        "of an axiom that is stated with and without annotations, the OWL API's RDF readers keep only the first",
    ),
    (
        "different-individual-single",
        &["ofn", "owx"],
        "functional syntax needs two individuals, so fabox reports the axiom as lost",
    ),
];

/// The outputs in which the OWL API does not find the axioms of their source, with its remarks.
fn differing(sandbox: &Sandbox, sources: &[PathBuf]) -> Vec<(String, String)> {
    let (mut lines, mut expected) = (String::new(), 0);
    let mut differing = Vec::new();
    for source in sources {
        let name = source.file_stem().unwrap().display();
        lines += &source.display().to_string();
        // Through another syntax too, since OWL/XML to OWL/XML is a plain copy.
        for (ending, before) in
            ENDINGS.map(|ending| (ending, if ending == "owx" { "--to ofn | fabox convert -" } else { "" }))
        {
            let run =
                sandbox.run(&format!("fabox convert '{}' {before} --strict -o {name}.{ending}", source.display()));
            if run.status == Some(0) {
                lines += &format!("\t{name}.{ending}");
                expected += 1;
            } else {
                differing.push((format!("{name}.{ending}"), run.stderr));
            }
        }
        lines += "\n";
    }
    sandbox.write("pairs", lines);
    let program = project("tests/outside/SameAxioms.java");
    let output = sandbox
        .ok(&format!("java -Dfile.encoding=UTF-8 -cp \"${}\" '{}' < pairs", crate::OWL_API, program.display()))
        .stdout;
    assert_eq!(output.lines().count(), expected, "{output}");
    let reported = output.lines().filter_map(|line| line.strip_prefix("differs ")?.split_once(": "));
    differing.extend(reported.map(|(file, remark)| (file.to_owned(), remark.to_owned())));
    differing
}

pub fn finds_the_same_axioms_in_our_files() {
    let sandbox = Sandbox::new();
    sandbox.write("names.csv", "Zoë Ω,0,a/b,0.5\n50%,rdf:type,7,0.25\n-1,likes,_:x,1\n");
    let everything = project("tests/data/everything.ofn");
    sandbox.ok(&format!(
        "mkdir made && fabox convert names.csv -o made/names.owx && fabox generate --labels 20 -o made/random.owx
        fabox minimize ontologies/community.owx --gamma 0.7 --merged annotation -o made/annotated.owx
        sed 's/<\\([A-Z]\\)/<o:\\1/g; s/<\\/\\([A-Z]\\)/<\\/o:\\1/g; s/xmlns=/xmlns:o=/' ontologies/community.owx | fabox minimize - --gamma 0.7 -o made/prefixed.owx
        fabox convert '{}' --to rdf | fabox minimize - --gamma 0.2 -o made/carried.rdf",
        everything.display()
    ));
    let made = ["names.owx", "random.owx", "annotated.owx", "prefixed.owx", "carried.rdf"]
        .map(|name| sandbox.path("made").join(name));
    // This axiom is stated with and without annotations. In RDF the OWL API keeps only the first.
    let twin = "SubClassOf(<http://example.org/t#A> <http://example.org/t#B>)";
    let exceptions = [
        ("carried.owx", "adds"),
        ("carried.ofn", "adds"),
        ("everything.rdf", "lacks"),
        ("everything.ttl", "lacks"),
        ("everything.nt", "lacks"),
    ];
    assert_eq!(
        differing(&sandbox, &[&made[..], &[everything, project("tests/data/spellings.owx")]].concat()),
        exceptions.map(|(file, verb)| (file.to_owned(), format!("{verb} {twin}")))
    );

    sandbox.write("pairs", "made/annotated.owx\tmade/prefixed.owx\n");
    sandbox.exits(
        0,
        &format!("java -cp \"${}\" '{}' < pairs", crate::OWL_API, project("tests/outside/SameAxioms.java").display()),
        &["differs", "adds SameIndividual"],
    );
}

pub fn finds_the_same_axioms_in_the_corpus() {
    assert_eq!(differing(&Sandbox::new(), &crate::corpus::ontologies()), []);
}

pub fn finds_the_same_axioms_in_the_files_of_horned_owl() {
    let metadata = std::process::Command::new(env!("CARGO"))
        .args(["metadata", "--format-version", "1", "--locked"])
        .current_dir(project(""))
        .output()
        .unwrap();
    let metadata: serde_json::Value = serde_json::from_slice(&metadata.stdout).unwrap();
    let package =
        metadata["packages"].as_array().unwrap().iter().find(|package| package["name"] == "horned-owl").unwrap();
    let folder = Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("src/ont/owl-xml");
    let files: Vec<PathBuf> = walkdir::WalkDir::new(folder)
        .into_iter()
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|it| it == "owx"))
        .collect();
    assert!(files.len() > 130);

    let differing = differing(&Sandbox::new(), &files);
    let excepted: BTreeSet<String> = EXCEPTIONS
        .iter()
        .flat_map(|(name, endings, _)| endings.iter().map(move |ending| format!("{name}.{ending}")))
        .collect();
    let unexpected: Vec<String> = differing
        .iter()
        .filter(|(file, _)| !excepted.contains(file))
        .map(|(file, remark)| format!("{file}: {remark}"))
        .collect();
    assert!(unexpected.is_empty(), "{}", unexpected.join("\n"));
    assert_eq!(
        differing.into_iter().map(|(file, _)| file).collect::<BTreeSet<_>>(),
        excepted,
        "an exception is no longer needed"
    );
}
