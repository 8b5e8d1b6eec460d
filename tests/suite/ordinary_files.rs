//! Files as people save them give the result of the clean one.

use crate::support::command::assert_mentions;
use crate::support::text::{OWL_SYNTAXES, abox, document, facts, keeping, listed, ontology, read, through, written};
use fabox::{Ontology, ReadOptions};
use std::io::Write;

fn clean() -> Ontology {
    ontology(
        &(abox("zoë knows ann 0.5, zoë knows bo 0.25, ann A 0.8, bo A 0.8")
            + "SubClassOf(:A :B) DataPropertyAssertion(:note :zoë \"één\ntwee\") DataPropertyAssertion(:note :zoë \"\")"),
    )
}

/// The same assertions and axioms, and after minimizing too, when written in the file's own syntax.
#[track_caller]
fn check(bytes: impl Into<Vec<u8>>, reference: &Ontology, what: &str) {
    let variant = read(bytes, &ReadOptions::default()).unwrap_or_else(|error| panic!("{what}: {error}"));
    let mut options = keeping("zoë");
    options.gamma = "0.4".parse().unwrap();
    let [reduced, expected] =
        [&variant, reference].map(|it| through(&it.clone().minimize(&options).unwrap().ontology, it.format().unwrap()));
    for (found, expected) in [(&variant, reference), (&reduced, &expected)] {
        assert_eq!(facts(found), facts(expected), "{what}");
        assert!(expected.verify(found, None, &options).unwrap().is_same(), "{what}");
    }
}

fn latin(text: &str) -> Vec<u8> {
    text.chars().map(|c| if c == '€' { 0x80 } else { u8::try_from(c).unwrap() }).collect()
}

#[test]
fn encodings_line_ends_and_gzip_in_every_reader() {
    for format in OWL_SYNTAXES.into_iter().chain(["csv", "tsv"]) {
        let text = written(&clean(), format);
        let reference = Ontology::parse(&text).unwrap();
        let utf16 = |mark: &str, order: fn(u16) -> [u8; 2]| {
            format!("{mark}{}", text.replace("UTF-8", "UTF-16")).encode_utf16().flat_map(order).collect::<Vec<u8>>()
        };
        let gzip = |part: &[u8]| {
            let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
            packer.write_all(part).and_then(|()| packer.finish()).unwrap()
        };
        for (what, bytes) in [
            ("a byte-order mark", format!("\u{FEFF}{text}").into_bytes()),
            ("UTF-16LE", utf16("\u{FEFF}", u16::to_le_bytes)),
            ("UTF-16BE", utf16("\u{FEFF}", u16::to_be_bytes)),
            ("UTF-16 without a mark", utf16("", u16::to_le_bytes)),
            ("UTF-8 that says UTF-16", text.replace("UTF-8", "utf-16").into_bytes()),
            ("CRLF", text.replace('\n', "\r\n").into_bytes()),
            ("blank lines around", format!("\n\n{}\n\n", text.trim_end()).into_bytes()),
            ("gzip in two members", text.as_bytes().chunks(text.len() / 2 + 1).flat_map(gzip).collect()),
        ] {
            check(bytes, &reference, &format!("{format} with {what}"));
        }

        let mut given = ReadOptions::default();
        let legacy = latin(&text);
        assert_mentions(
            &read(legacy.clone(), &given).unwrap_err().to_string(),
            &["input, line", "not valid UTF-8", "--encoding"],
        );
        given.encoding = Some("windows-1252".into());
        assert_eq!(facts(&read(legacy, &given).unwrap()), facts(&reference));
    }
}

#[test]
fn xml_spellings_in_both_xml_readers() {
    for format in ["owl-xml", "rdf-xml"] {
        let text = written(&clean(), format).replace("twee", "twee €");
        let reference = Ontology::parse(&text).unwrap();
        let with_doctype = |subset: &str| text.replacen("?>\n", &format!("?>\n<!DOCTYPE x [{subset}]>\n"), 1);
        let as_cdata = text
            .replace("&lt;fuzzyOwl2", "<![CDATA[<fuzzyOwl2")
            .replace("/fuzzyOwl2&gt;", "/fuzzyOwl2>]]>")
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&quot;", "\"");
        for (what, variant) in [
            ("Latin-1", latin(&text.replace("UTF-8", "ISO-8859-1").replace('€', "&#8364;"))),
            ("Windows-1252", latin(&text.replace("UTF-8", "windows-1252"))),
            ("entities", with_doctype("<!-- it's > --> <!ENTITY z '&first;&#235;'> <!ENTITY first \"zo\"> <!ENTITY unused SYSTEM 'x.ent'>").replace("#zoë", "#&z;").into()),
            ("character references", text.replace('ë', "&#xEB;").replace("0.5", "&#48;.5").replace("&lt;", "&#60;").into()),
            ("CDATA", as_cdata.replace("twee", "t<![CDATA[we]]>e").into()),
            ("comments", text.replace("twee", "tw<!-- <x> -->ee").replace("\n    <", "\n    <!-- c --><?pi?><").into()),
            ("single quotes", text.replace('"', "'").into()),
            ("an empty element", text.replace("<Literal></Literal>", "<Literal/>").replace("<note></note>", "<note/>").into()),
            ("no declaration", text.split_once('\n').unwrap().1.into()),
        ] {
            assert_ne!(variant, text.as_bytes(), "{what} changes nothing");
            check(variant, &reference, &format!("{format} with {what}"));
        }
    }
}

#[test]
fn owl_xml_roots_and_bases() {
    let text = written(&clean(), "owl-xml");
    let (reference, base) = (Ontology::parse(&text).unwrap(), "xml:base=\"http://example.org/t\"");
    let prefixed = text
        .replace('<', "<o:")
        .replace("<o:/", "</o:")
        .replace("<o:?", "<?")
        .replace("xmlns=", "xmlns=\"urn:other\" xmlns:o=");
    let cut_by_owl_api = text.replace(base, "xml:base=\"http://example.org/t#a\"").replace("IRI=\"#ann", "IRI=\"nn")
        + "<!-- Generated by the OWL API -->";
    for (what, variant) in [
        ("a prefixed root", prefixed),
        ("no base", text.replace(base, "")),
        ("a relative base", text.replace(base, "xml:base=\"t\"")),
        (
            "a base unlike the ontology IRI",
            text.replace("ontologyIRI=\"http://example.org/t\"", "ontologyIRI=\"urn:another\""),
        ),
        (
            "a base that ends in #",
            text.replace(base, "xml:base=\"http://example.org/t#\"").replace("IRI=\"#ann", "IRI=\"ann"),
        ),
        ("a base that the OWL API has cut off", cut_by_owl_api),
        (
            "a base on an element",
            text.replace("<NamedIndividual IRI=\"#ann", "<NamedIndividual xml:base=\"sub/\" IRI=\"../t#ann"),
        ),
        (
            "one IRI in four spellings",
            text.replacen("IRI=\"#zoë", "abbreviatedIRI=\":zoë", 1).replacen("IRI=\"#zoë", "IRI=\"./t#zoë", 1),
        ),
    ] {
        assert_ne!(variant, text, "{what} changes nothing");
        check(variant, &reference, what);
    }
}

#[test]
fn rdf_bases() {
    let text = written(&clean(), "rdf-xml");
    let relative =
        text.replace("\"http://example.org/t#zoë", "\"#zoë").replace("\"http://example.org/t#ann", "\"./t#ann");
    check(
        relative.replace("<rdf:RDF", "<rdf:RDF xml:base=\"http://example.org/t\""),
        &Ontology::parse(&text).unwrap(),
        "a base",
    );
    let mut given = ReadOptions::default();
    given.base = Some("http://example.org/t".into());
    for variant in [relative.clone(), relative.replace("<rdf:RDF", "<rdf:RDF xml:base=\"t\"")] {
        assert_eq!(facts(&read(variant, &given).unwrap()), facts(&clean()));
    }
}

fn labelled(property: &str, value: &str) -> String {
    document(&format!("ClassAssertion(Annotation({property} {value}) :A :a)"))
}

#[test]
fn every_spelling_of_a_degree() {
    for (property, label, datatype) in [
        (":fuzzyLabel", "<fuzzyOwl2 fuzzyType='axiom'>\n<Degree value='0.8'/>\n</fuzzyOwl2>", ""),
        (
            "<http://elsewhere.example/fuzzyLabel>",
            " \t<fuzzyOWL2  fuzzyType = 'axiom' >\r\n\t<Degree\nvalue=' .8 ' /></fuzzyOWL2 >\n",
            "^^xsd:string",
        ),
        ("<urn:x:fuzzyLabel>", "<fuzzyOwl2><Degree value='8E-1'></Degree></fuzzyOwl2>", "^^rdf:PlainLiteral"),
        (
            ":fuzzyLabel",
            "<?xml version='1.0' encoding='UTF-8'?><!-- c --><fuzzyOwl2 xmlns='urn:x' fuzzyType='axiom'><Degree value='+0.80'/></fuzzyOwl2>",
            "^^rdf:XMLLiteral",
        ),
    ] {
        // As the value of an ordinary annotation it reaches the other syntaxes as it is.
        let text = labelled(&property.replace("fuzzyLabel", "disguised"), &format!("\"{label}\"{datatype}"));
        for format in OWL_SYNTAXES {
            let text = written(&Ontology::parse(&text).unwrap(), format).replace("disguised", "fuzzyLabel");
            assert_eq!(facts(&Ontology::parse(&text).unwrap()), listed("a A 0.8"), "{text}");
        }
    }
    let text = written(&ontology(&abox("a A 0.8")), "rdf-xml");
    let as_xml = text
        .replace("<fuzzyLabel>", "<fuzzyLabel rdf:parseType=\"Literal\">")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"");
    assert_eq!(facts(&Ontology::parse(&as_xml).unwrap()), listed("a A 0.8"));
}

#[test]
fn a_label_that_cannot_be_understood_is_never_degree_1() {
    let inside = [
        "<Degree value='0,8'/>",
        "<Degree value='NaN'/>",
        "<Degree value='-0.1'/>",
        "<Degree value=''/>",
        "<Degree/>",
        "",
        "<Degree value='0.1'/><Degree value='0.2'/>",
        "<Degree value='0.8'>",
    ];
    let labels = inside.map(|inside| format!("\"<fuzzyOwl2 fuzzyType='axiom'>{inside}</fuzzyOwl2>\""));
    for value in labels.iter().map(String::as_str).chain([
        "\"0.8\"",
        "\"\"",
        ":high",
        "\"<fuzzyOwl2 fuzzyType='concept'><Degree value='0.8'/></fuzzyOwl2>\"",
    ]) {
        for format in OWL_SYNTAXES {
            let text = written(&Ontology::parse(&labelled(":disguised", value)).unwrap(), format)
                .replace("disguised", "fuzzyLabel");
            assert_mentions(
                &Ontology::parse(&text).map(|it| facts(&it)).unwrap_err().to_string(),
                &["text, line", "degree"],
            );
        }
    }
}

#[test]
fn only_a_comment_after_the_root_marks_a_file_as_the_owl_apis() {
    let text = r#"<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/t">
        <Declaration><NamedIndividual IRI="a"/></Declaration>
        <AnnotationAssertion><AnnotationProperty IRI="p"/><IRI>a</IRI><Literal>Generated by the OWL API</Literal></AnnotationAssertion>
    </Ontology>"#;
    assert_eq!(Ontology::parse(text).unwrap().individuals().collect::<Vec<_>>(), ["http://example.org/a"]);
}
