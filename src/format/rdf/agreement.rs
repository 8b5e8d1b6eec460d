//! Holding the shortcuts against the plain way, and the parsers against those of oxrdfio.

use super::graph::{Graph, Object};
use super::parse::{Dialect, Document, Folding, Graphs};
use super::{Remainder, read_with};
use crate::abox::{DegreeReader, Ontology};
use crate::collections::Bits;
use crate::format::ReadOptions;
use crate::text::Input;
use oxrdf::{Quad, Term};
use oxrdfio::{RdfFormat, RdfParser};
use std::collections::HashMap;

const BASE: &str = "http://example.org/folder/file";

/// Panics unless a text gives the same ontology or error in small pieces with folding as in one piece without,
/// and unless it has the same triples as for oxrdfio where that takes it.
pub fn assert_rdf_shortcuts_change_nothing(bytes: &[u8]) {
    let options = ReadOptions { base: Some(BASE.to_owned()), ..ReadOptions::default() };
    let Ok(input) = Input::from_bytes("input", bytes.to_vec(), &options) else { return };
    let dialects = [
        (Dialect::Xml, RdfFormat::RdfXml),
        (Dialect::Turtle(Graphs::InBlocks), RdfFormat::TriG),
        (Dialect::Turtle(Graphs::AfterTriples), RdfFormat::NQuads),
    ];
    for (dialect, format) in dialects {
        let whole = Document { dialect, input: &input, options: &options, piece_length: usize::MAX };
        let pieces = Document { piece_length: 1 + bytes.len() % 400, ..whole };
        let [plain, quick] = [read_with(&whole, Folding::None), read_with(&pieces, Folding::AllBut(Bits::default()))]
            .map(|read| read.map(|ontology| content(&ontology)).map_err(|error| error.to_string()));
        assert_eq!(quick, plain, "{}", input.text());
        assert_same_triples(&whole, format);
    }
}

fn content(it: &Ontology) -> String {
    let concepts: Vec<_> = it.concepts().iter().collect();
    let names = [it.individual_names(), it.roles()].map(|names| names.iter().collect::<Vec<_>>());
    let mut annotations: Vec<_> = it.assertion_annotations().iter().collect();
    annotations.sort();
    let source = it.source::<Remainder>().map(|source| {
        let mut axiom_nodes: Vec<_> = source.axiom_nodes.iter().collect();
        axiom_nodes.sort();
        let keys: Vec<_> = source.graph.nodes().map(|node| source.graph.key(node)).collect();
        (triples(&source.graph), keys, &source.owners, &source.header, axiom_nodes, &source.anchors)
    });
    format!(
        "{:?}",
        (
            (names, concepts, annotations, source),
            (it.declarations(), it.concept_assertions(), it.role_assertions(), it.numbered_axioms(), it.opaque()),
            (it.iri(), it.prefixes(), it.document_base(), it.warnings(), &it.degree_reader().label_property),
        )
    )
}

/// With blank nodes numbered as they come.
fn numbered(triples: impl Iterator<Item = [String; 3]>) -> Vec<[String; 3]> {
    let mut numbers = HashMap::new();
    let mut number = |term: String| {
        let next = numbers.len();
        if term.starts_with("_:") { format!("_:{}", numbers.entry(term).or_insert(next)) } else { term }
    };
    triples.map(|triple| triple.map(&mut number)).collect()
}

fn triples(graph: &Graph) -> Vec<[String; 3]> {
    let spell = |object| match object {
        Object::Node(node) => graph.name(node).into_owned(),
        Object::Literal(index) => {
            let literal = graph.literals.get(index);
            spell_literal(literal.text, literal.language.or(literal.datatype).unwrap_or(crate::owl::STRING))
        }
        Object::Quoted(index) => graph.describe(graph.quoted[index as usize]),
    };
    numbered(graph.triples.iter().map(|it| [it.subject.into(), it.predicate.into(), it.object].map(spell)))
}

fn spell_literal(text: &str, tag: &str) -> String {
    format!("{text:?} {tag}")
}

fn assert_same_triples(document: &Document, format: RdfFormat) {
    let text = document.input.text();
    let is_xml = format == RdfFormat::RdfXml;
    // It keeps carriage returns, and expands entities without a limit.
    if text.contains('\r') || (is_xml && crate::xml::Prolog::read(text).is_err()) {
        return;
    }
    let ours = document.parse(&Folding::None, &DegreeReader::default()).map(|(graph, _)| triples(&graph));
    // It takes much that is not XML.
    if is_xml && (ours.is_err() || is_misread_by_oxrdfio(text)) {
        return;
    }
    let Ok(parser) = RdfParser::from_format(format).with_base_iri(BASE) else { return };
    let Ok(quads) = parser.for_slice(text).collect::<Result<Vec<Quad>, _>>() else { return };
    let spell = |term: Term| match term {
        Term::NamedNode(named) => named.into_string(),
        Term::BlankNode(blank) => blank.to_string(),
        Term::Literal(it) => spell_literal(it.value(), it.language().unwrap_or(it.datatype().as_str())),
    };
    let theirs = numbered(quads.into_iter().map(|it| [it.subject.into(), it.predicate.into(), it.object].map(spell)));
    assert_eq!(ours.map_err(|error| error.to_string()), Ok(theirs), "{text}");
}

/// Whether RDF/XML may have something that oxrdfio reads otherwise than the specifications say.
fn is_misread_by_oxrdfio(text: &str) -> bool {
    let has_after = |mark: &str, is_odd: &dyn Fn(&str) -> bool| text.split(mark).skip(1).any(is_odd);
    let is_known_type = |rest: &str| ["=\"Resource\"", "=\"Collection\""].iter().any(|known| rest.starts_with(known));
    let value = |rest: &str| {
        let rest = rest.trim_start();
        let quote = rest.chars().next().filter(|quote| ['"', '\''].contains(quote));
        quote.and_then(|quote| rest[1..].split(quote).next()).unwrap_or_default().to_owned()
    };
    let splits_text = |mark: &str| {
        text.match_indices(mark).any(|(at, _)| at > 0 && !text[..at].trim_end_matches(' ').ends_with('\n'))
    };
    // There it lets `..` remove the first slash of a path.
    let lacks_authority = |rest: &str| value(rest).split_once(':').is_some_and(|(_, it)| !it.starts_with("//"));
    (text.contains("..") && has_after("base=", &lacks_authority))
        || has_after("parseType", &|rest| !is_known_type(rest))
        || has_after("=", &|rest| value(rest).contains(['\n', '\t']))
        || has_after(":type", &|rest| rest.trim_start().starts_with('='))
        || ["<!--", "<?", "<![CDATA["].into_iter().any(splits_text)
        || [":version", ":annotation"].iter().any(|name| has_after(name, &|rest| !rest.starts_with("Info")))
}

#[cfg(test)]
mod tests {
    use super::assert_rdf_shortcuts_change_nothing;
    use crate::format::structural::shortcut::for_damaged_copies;

    #[test]
    fn damaged_turtle_reads_the_same_every_way() {
        let files =
            [include_str!("../../../tests/data/rdf/shapes.trig"), include_str!("../../../tests/data/rdf/shapes.nq")];
        for file in files {
            crate::abox::Ontology::parse(file).unwrap();
            for_damaged_copies(
                file.as_bytes(),
                b"<>\"'\\#:;,.[](){}_^@~| \n\r019ae-%",
                assert_rdf_shortcuts_change_nothing,
            );
        }
    }

    #[test]
    fn damaged_rdf_xml_reads_the_same_every_way() {
        let file = include_str!("../../../tests/data/rdf/shapes.rdf");
        crate::abox::Ontology::parse(file).unwrap();
        assert!(!super::is_misread_by_oxrdfio(file));
        for_damaged_copies(file.as_bytes(), b"<>&\"'/#:;= \t\r\n019.x-!?", assert_rdf_shortcuts_change_nothing);
    }
}
