//! An example: a format that is added from outside the crate.

use fabox::{Assertion, Format, Formats, Input, Loss, Ontology, Options, ReadOptions, Workload, WriteOptions};
use std::io::{self, Write};

/// A first line `ARROWS`, and then lines of `source -> target : degree`.
struct Arrows;

const NAMESPACE: &str = "urn:arrows:";

impl Format for Arrows {
    fn name(&self) -> &'static str {
        "arrows"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["arr"]
    }

    fn recognizes(&self, head: &str) -> bool {
        head.starts_with("ARROWS\n")
    }

    fn read(&self, input: &Input, _: &ReadOptions) -> fabox::Result<Ontology> {
        let mut ontology = Ontology::new();
        let mut offset = 0;
        for line in input.text().split_inclusive('\n') {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["ARROWS"] => {}
                [source, "->", target, ":", degree] => {
                    let degree = degree.parse().map_err(|cause| input.error(Some(offset), cause))?;
                    ontology.assert_role(
                        &format!("{NAMESPACE}{source}"),
                        "urn:arrow",
                        &format!("{NAMESPACE}{target}"),
                        degree,
                    )?;
                }
                _ => return Err(input.error(Some(offset), "expected an arrow")),
            }
            offset += line.len();
        }
        Ok(ontology)
    }

    fn write(&self, ontology: &Ontology, _: &WriteOptions, out: &mut dyn Write) -> io::Result<Vec<Loss>> {
        writeln!(out, "ARROWS")?;
        let mut others = ontology.axioms().count();
        for assertion in ontology.assertions() {
            match assertion {
                Assertion::Role { source, target, degree, .. } => writeln!(
                    out,
                    "{} -> {} : {degree}",
                    source.trim_start_matches(NAMESPACE),
                    target.trim_start_matches(NAMESPACE)
                )?,
                _ => others += 1,
            }
        }
        Ok((others > 0).then(|| Loss::new("statements that are no arrows", others)).into_iter().collect())
    }
}

#[test]
fn a_format_from_outside_reads_and_writes() {
    let (formats, options) = (Formats::default().with(Arrows), ReadOptions::default());
    let read = |text: &str| formats.read(&Input::from_bytes("net", text.into(), &options)?, &options);
    let minimized =
        read("ARROWS\na -> c : 0.5\nb -> c : 0.5\n").unwrap().minimize(&Options::default()).unwrap().ontology;

    let mut text = Vec::new();
    let losses =
        formats.for_output(None, &minimized).unwrap().write(&minimized, &WriteOptions::default(), &mut text).unwrap();
    assert_eq!(
        (text.as_slice(), losses),
        (&b"ARROWS\na -> c : 0.5\n"[..], vec![Loss::new("statements that are no arrows", 1)])
    );
    assert_eq!(formats.for_path("x.arr.gz".as_ref()).map(Format::name), Some("arrows"));
    assert_eq!(
        read("ARROWS\na -> c : 2\n").unwrap_err().to_string(),
        "net, line 2, column 1: the degree \"2\" is not a number in [0, 1]"
    );

    text.clear();
    Workload::default().write(&Arrows, None, &WriteOptions::default(), &mut text).unwrap();
    assert_eq!(String::from_utf8(text).unwrap().matches("->").count(), 200);
}
