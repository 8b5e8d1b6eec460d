//! Damaged and hostile files are refused: no hang, no panic, no partial result.

use crate::support::command::{Sandbox, assert_mentions, project};
use crate::support::text::{abox, document, facts, ontology, read, written};
use fabox::{Ontology, Options, ReadOptions};
use oxrdfio::{RdfFormat, RdfParser};
use std::io::Write;

fn error(bytes: impl Into<Vec<u8>>) -> String {
    read(bytes, &ReadOptions::default()).map(|it| facts(&it)).unwrap_err().to_string()
}

fn small() -> Ontology {
    ontology(
        &(abox("zoë r b 0.25, b A 0.5")
            + "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) DataPropertyAssertion(:p :b \"x y\")"),
    )
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes).and_then(|()| packer.finish()).unwrap()
}

/// Each proper prefix that is accepted must pass `is_valid`, which gets it with what was read.
fn check_cuts(whole: &[u8], is_valid: impl Fn(&[u8], &Ontology) -> bool) {
    for cut in (0..whole.len()).map(|length| &whole[..length]) {
        if let Ok(ontology) = read(cut, &ReadOptions::default()) {
            assert!(is_valid(cut, &ontology), "accepted as {:?}: {}", ontology.format(), String::from_utf8_lossy(cut));
        }
    }
}

#[test]
fn a_file_with_a_closing_mark_is_refused_wherever_it_is_cut() {
    let spellings = std::fs::read_to_string(project("tests/data/spellings.owx")).unwrap();
    for text in
        ["owl-xml", "rdf-xml", "functional"].map(|format| written(&small(), format)).into_iter().chain([spellings])
    {
        check_cuts(text.as_bytes(), |cut, _| cut == text.trim_end().as_bytes());
        check_cuts(&gzip(text.as_bytes()), |_, _| false);
    }
}

#[test]
fn a_cut_of_triples_or_rows_is_refused_or_valid_in_its_own_right() {
    for (name, format) in [("turtle", RdfFormat::Turtle), ("n-triples", RdfFormat::NTriples)] {
        check_cuts(written(&small(), name).as_bytes(), |cut, read| {
            ["turtle", "n-triples"].contains(&read.format().unwrap())
                && RdfParser::from_format(format).for_slice(cut).all(|quad| quad.is_ok())
        });
    }
    for (name, delimiter) in [("csv", ','), ("tsv", '\t')] {
        let text = written(&Ontology::parse("ann,r,\"Lee, Bo\",0.25\nzoë,rdf:type,A,0.5\ncy,r,ann,1\n").unwrap(), name);
        check_cuts(text.as_bytes(), |cut, read| {
            let text = String::from_utf8_lossy(cut).replace("\"Lee, Bo\"", "Bo");
            let rows: Vec<Vec<&str>> = text.lines().skip(1).map(|line| line.split(delimiter).collect()).collect();
            rows.iter().all(|cells| cells.len() == 4 && cells[3].parse::<f64>().is_ok())
                && read.assertion_count() == rows.len()
        });
    }
}

#[test]
fn gzip_may_be_padded_with_zeros_but_with_nothing_else() {
    let (first, second) = (gzip(b"a,b,0.5\n"), gzip(b"c,b,0.25\n"));
    for length in [1, 9, 512, 10_240] {
        let zeros = vec![0; length];
        for parts in [[&first[..], &second, &zeros], [&first, &zeros, &second]] {
            let read = read(parts.concat(), &ReadOptions::default()).unwrap();
            assert_eq!(facts(&read), ["a edge b 0.5", "c edge b 0.25"]);
        }
        assert_mentions(&error([&first[..], &zeros, b"c,b,1"].concat()), &["gzip", "5 bytes of something else"]);
        assert_mentions(&error([&first[..first.len() - 8], &zeros].concat()), &["gzip"]);
    }
}

#[test]
fn an_archive_is_refused_by_name_with_a_way_to_unpack_it() {
    let sandbox = Sandbox::new();
    for command in ["tar -cf in", "tar -czf in", "tar --format=pax -cf in"] {
        sandbox.exits(
            2,
            &format!("{command} ontologies && fabox inspect in"),
            &["in: this is a tar archive", "tar -xf"],
        );
    }
    for level in 1..=9 {
        assert_mentions(&error(format!("BZh{level}1AY&SY\x01")), &["bzip2 -dk"]);
    }
    let mut zlib = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::default());
    zlib.write_all(b"a,b,1\n").unwrap();
    for (bytes, words) in [
        (&b"BZh9\x17\x72\x45\x38\x50\x90\0\0\0\0"[..], "bzip2 -dk"),
        (b"7z\xBC\xAF\x27\x1C\0\x04", "7z x"),
        (b"Rar!\x1A\x07\x01\0", "unrar x"),
        (b"\x5D\0\0\x80\0", "LZMA"),
        (b"\x04\x22\x4D\x18\x64", "lz4 -d"),
        (b"\x1F\x9D\x90a", "compress"),
        (b"07070100000001net.csv\0", "cpio -i"),
        (&[&b"PK\x03\x04"[..], &[0; 26], b"[Content_Types].xml"].concat(), "save it as CSV"),
        (&gzip(&gzip(b"a,b,1\n")), "gzipped twice"),
        (&zlib.finish().unwrap(), "zlib"),
    ] {
        assert_mentions(&error(bytes), &["input: this is", words]);
    }
    for name in ["BZh9", "070701", "x^", "x\u{680}", "PAR1", "LZIP", "MSCF"] {
        assert_eq!(read(format!("{name},b,0.5\n"), &ReadOptions::default()).unwrap().assertion_count(), 1, "{name}");
    }
}

#[test]
fn other_damage_is_named() {
    assert_mentions(&error(" \n"), &["empty"]);
    assert_mentions(&error(&b"PK\x03\x04"[..]), &["ZIP"]);
    assert_mentions(&error(&b"\xFD7zXZ\0\0"[..]), &["xz", "unpack"]);
    let mut corrupt = gzip(written(&small(), "turtle").as_bytes());
    *corrupt.iter_mut().nth_back(5).unwrap() ^= 1;
    assert_mentions(&error(corrupt), &["gzip"]);
    assert_mentions(&error(written(&small(), "functional").repeat(2)), &["nothing after the ontology"]);
    for text in ["owl-xml", "rdf-xml"].map(|format| written(&small(), format)) {
        assert_mentions(&error(text.repeat(2)), &["a second root"]);
        assert_mentions(&error(text.clone() + "x"), &["text after the root"]);
        assert_mentions(&error(text.replace("x y", "x & y")), &["line"]);
        assert_mentions(&error(text.replace("x y", "&nowhere;")), &["&nowhere; is not declared"]);
        assert_mentions(&error(text.replace("UTF-8", "EBCDIC")), &["\"EBCDIC\" is not known"]);
    }
    let (class, individual) = ("<Class IRI='#A'/>", "<NamedIndividual IRI='#a'/>");
    for (axiom, words) in [
        (format!("<ClassAssertion>{class}</ClassAssertion>"), "expected an individual in <ClassAssertion>"),
        (format!("<ClassAssertion>{class}{individual}{individual}</ClassAssertion>"), "does not belong"),
        (
            format!(
                "<SubClassOf>{class}<ObjectUnionOf><ObjectComplementOf>{class}{class}</ObjectComplementOf></ObjectUnionOf></SubClassOf>"
            ),
            "does not belong",
        ),
        (format!("<ClassAssertions>{class}{individual}</ClassAssertions>"), "not an element of OWL/XML"),
        (
            format!("<ClassAssertion><Class abbreviatedIRI='p:A'/>{individual}</ClassAssertion>"),
            "\"p:\" of \"p:A\" is not declared",
        ),
        ("stray".to_owned(), "text between the axioms"),
    ] {
        assert_mentions(&error(format!("<Ontology>\n{axiom}</Ontology>")), &["line 2", words]);
    }
}

/// Runs the command with 2 GiB of address space and 20 seconds of processor time.
fn assert_refused_under_a_cap(sandbox: &Sandbox, arguments: &str, words: &[&str]) {
    sandbox.exits(2, &format!("ulimit -v 2097152 -t 20; fabox {arguments} --threads 2"), words);
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inside, &close.repeat(depth)].concat()
}

const RDF_ROOT: &str =
    "rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://www.w3.org/2002/07/owl#'";
const TURTLE: &str =
    "@prefix : <http://www.w3.org/2002/07/owl#> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .";

#[test]
fn nesting_has_a_limit() {
    let sandbox = Sandbox::new();
    let depth = 100_000;
    for text in [
        format!(
            "<Ontology><Declaration>{}</Declaration></Ontology>",
            nested("<ObjectComplementOf>", "", "</ObjectComplementOf>", depth)
        ),
        format!("<{RDF_ROOT}>{}</rdf:RDF>", nested("<Class><complementOf>", "", "</complementOf></Class>", depth)),
        format!("{TURTLE} <urn:a> a {} .", nested("[ :complementOf ", "<urn:A>", "]", depth)),
        format!("{TURTLE} <urn:a> a _:loop . _:loop :complementOf _:loop ."),
        document(&format!("ClassAssertion({} :a)", nested("ObjectComplementOf(", ":A", ")", depth))),
        document(&format!("ClassAssertion({} :A :a)", nested("Annotation(", "", " :p :v)", depth))),
    ] {
        sandbox.write("deep", text);
        assert_refused_under_a_cap(&sandbox, "minimize deep", &["deep, line", "limit of 200 levels"]);
    }
    for (open, close) in [("(", ")"), ("not ", ""), ("1 implies ", ""), ("inverse ", ""), ("knows some ", "")] {
        assert_refused_under_a_cap(
            &sandbox,
            &format!("query ontologies/community.owx '{}'", nested(open, "1", close, 10_000)),
            &["limit of 200 levels"],
        );
    }
}

#[test]
fn nesting_up_to_the_limit_fits_an_ordinary_stack() {
    let deep = ontology(&format!(
        "ClassAssertion({0} :a) SubClassOf({0} :A) ClassAssertion(:A :a)",
        nested("ObjectSomeValuesFrom(:r ", ":A", ")", 195)
    ));
    let minimized = deep.clone().minimize(&Options::default()).unwrap().ontology;
    for format in crate::support::text::OWL_SYNTAXES {
        assert!(
            deep.verify(&crate::support::text::through(&minimized, format), None, &Options::default())
                .unwrap()
                .is_same()
        );
    }
    assert_mentions(&written(&minimized, "fuzzydl"), &["(some r (some r"]);
    assert_eq!(deep.query(&nested("(", "A", ")", 199), &Options::default()).unwrap().rows().len(), 1);
}

#[test]
fn expansion_has_a_limit_and_nothing_is_fetched() {
    let sandbox = Sandbox::new();
    sandbox.write("secret", "do not read");
    let laughs: String =
        (1..40).map(|level| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10))).collect();
    let many: String = (0..20_000).map(|it| format!("<!ENTITY e{it} 'x'>")).collect();
    for (subset, uses, words) in [
        (format!("<!ENTITY e0 'ha'>{laughs}<!ENTITY e '&e39;'>"), 1, "limit of 1048576 bytes"),
        (format!("<!ENTITY e '{}'>", "x".repeat(500_000)), 100_000, "limit of 20 times"),
        (many, 1, "limit of 10000"),
        ("<!ENTITY e '&f;'><!ENTITY f '&e;'>".to_owned(), 1, "refers to itself"),
        ("<!ENTITY e SYSTEM 'secret'>".to_owned(), 1, "never fetched"),
        ("<!ENTITY % p SYSTEM 'secret'> %p;".to_owned(), 1, "not supported"),
    ] {
        let value = "&e;".repeat(uses);
        let owl = format!(
            "<Ontology><Annotation><AnnotationProperty IRI='#p'/><Literal>{value}</Literal></Annotation></Ontology>"
        );
        for root in [owl, format!("<{RDF_ROOT}><Thing><versionInfo>{value}</versionInfo></Thing></rdf:RDF>")] {
            sandbox.write("in", format!("<!DOCTYPE x [{subset}]>{root}"));
            assert_refused_under_a_cap(&sandbox, "minimize in", &["in, line", words]);
        }
    }
    let doubling: String = (0..60).map(|level| format!("_:b{level} :unionOf ( _:b{0} _:b{0} ) .", level + 1)).collect();
    for triples in [
        format!("<urn:a> a _:b0 . {doubling} _:b60 :complementOf <urn:A> ."),
        "[] a :AllDifferent ; :members _:l . _:l rdf:first <urn:a> ; rdf:rest _:l .".to_owned(),
    ] {
        sandbox.write("in", format!("{TURTLE} {triples}"));
        assert_refused_under_a_cap(&sandbox, "minimize in", &["limit of 20 times"]);
    }
    sandbox.ok("head -c 64000000 /dev/zero | tr '\\0' a | gzip -9 > bomb");
    assert_refused_under_a_cap(&sandbox, "minimize bomb", &["limit of 500 times"]);
}

#[test]
fn imports_and_ids_have_a_limit() {
    let sandbox = Sandbox::new();
    (0..1_002).for_each(|it| {
        sandbox.write(
            &format!("{it}.ofn"),
            format!("Ontology(<urn:o{it}> Import(<file:{}>))", sandbox.path(&format!("{}.ofn", it + 1)).display()),
        )
    });
    assert_refused_under_a_cap(&sandbox, "minimize 0.ofn", &["limit of 1000"]);
    sandbox.write("pipe.ofn", format!("Ontology(Import(<file:{}>))", sandbox.path("pipe").display()));
    sandbox.exits(0, "mkfifo pipe && timeout 20 fabox minimize pipe.ofn", &["no local file"]);
    assert_refused_under_a_cap(&sandbox, "generate --individuals 3000000000", &["limit of 2000000000"]);
}

#[test]
fn repeated_byte_order_marks_in_a_label_do_not_shift_offsets() {
    let label = format!("{}{}", "\u{feff}".repeat(2), crate::support::text::label("0.5")).replace('"', "'");
    let ontology =
        crate::support::text::ontology(&format!("ClassAssertion(Annotation(:fuzzyLabel \"{label}\") :A :a)"));
    assert_eq!(crate::support::text::facts(&ontology), crate::support::text::listed("a A 0.5"));
}

#[test]
fn a_text_whose_copy_would_look_like_utf_16_is_refused() {
    let error = read(*b"%\0\0\0\0\0", &ReadOptions::default()).unwrap_err();
    assert_mentions(&error.to_string(), &["UTF-32"]);
}
