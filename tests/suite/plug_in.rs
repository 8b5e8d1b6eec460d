//! An example: a format that is added from outside the crate.

use crate::support::command::assert_mentions;
use crate::support::text::{facts, listed};
use fabox::horned_owl::model::{Annotation, Build, ClassAssertion, Literal};
use fabox::{
    Assertion, Axiom, Format, Formats, Input, Loss, Message, Ontology, Options, ReadOptions, Setting, Workload,
    WriteOptions,
};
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

/// A first line `PAIRS`, and then lines of `source target degree` or `individual class = weight`.
struct Pairs;

impl Format for Pairs {
    fn name(&self) -> &'static str {
        "pairs"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["pairs"]
    }

    fn recognizes(&self, head: &str) -> bool {
        head.starts_with("PAIRS\n")
    }

    fn read(&self, input: &Input, options: &ReadOptions) -> fabox::Result<Ontology> {
        let mut builder = options.builder();
        for line in input.text().lines().skip(1) {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                [individual, class, "=", degree] => {
                    let axiom = weighed_member(&builder.individual_iri(individual), &builder.class_iri(class), degree);
                    builder.add_axiom(axiom)?;
                }
                [source, target, degree] => {
                    let degree = degree.parse().map_err(|cause| input.error(None, cause))?;
                    let [source, target] = [source, target].map(|name| builder.individual_iri(name));
                    builder.assert_role(&source, &builder.role_iri_of("pair"), &target, degree)?;
                }
                _ => builder.warn(Message::from(format!("{line:?} was skipped; see ")).setting(Setting::From)),
            }
        }
        Ok(builder.finish())
    }

    fn write(&self, _: &Ontology, _: &WriteOptions, _: &mut dyn Write) -> io::Result<Vec<Loss>> {
        Err(io::Error::other("pairs are only read"))
    }
}

fn weighed_member(individual: &str, class: &str, weight: &str) -> Axiom {
    let build = Build::new();
    let av = Literal::Simple { literal: weight.to_owned() }.into();
    let annotation = Annotation { ap: build.annotation_property("urn:weight"), av, ann: Default::default() };
    let assertion = ClassAssertion { ce: build.class(class).into(), i: build.named_individual(individual).into() };
    Axiom { component: assertion.into(), ann: [annotation].into() }
}

#[test]
fn a_format_from_outside_gets_the_read_options_from_its_builder() {
    let input = Input::from_text("net", "PAIRS\na c 0.52\nb c 0.48\nc Hub = 0.77\nstray\n".to_owned());
    let formats = Formats::default().with(Pairs);
    let plain = formats.read(&input, &ReadOptions::default()).unwrap();
    assert_eq!(facts(&plain), listed("a pair c 0.52, b pair c 0.48, c Hub 1"));

    let mut options = ReadOptions::default();
    options.round = Some(1);
    options.base = Some("http://pairs.example/".to_owned());
    options.degree_property = Some("urn:weight".to_owned());
    let ontology = formats.read(&input, &options).unwrap();
    assert_eq!(facts(&ontology), listed("a pair c 0.5, b pair c 0.5, c Hub 0.8"));
    assert_eq!(ontology.individuals().next().unwrap(), "http://pairs.example/a");
    assert_eq!(ontology.typed_warnings()[0].message.settings().collect::<Vec<_>>(), [(Setting::From, None)]);

    let minimized = ontology.minimize(&Options::default()).unwrap();
    assert_eq!(minimized.report.warnings, ["\"stray\" was skipped; see --from"]);
    let mut map = Vec::new();
    minimized.write_map(&mut map).unwrap();
    assert_mentions(&String::from_utf8(map).unwrap(), &["\nb\ta\t1\n"]);
}
