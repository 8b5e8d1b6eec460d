//! GML, Pajek and Matrix Market.

use super::{assert_reads, assert_refused, assert_warns, note, opened};
use crate::support::command::assert_mentions;
use crate::support::text::{read, written};

pub const GML: &str = r#"Creator "a tool"
# a comment
graph [
  node [ id 0 label "Zo&#235; &amp; Ren&eacute;" kind "tree" graphics [ x 1.5 ] ]
  node [ id 1 label "elm" kind "bush" ]
  node [ id 2 ]
  edge [ source 0 target 1 value 5.E-1 since 2020 ]
  edge [ source 1 target 2 value NP.FLOAT64(0.25) ]
  directed 1
]"#;

pub const PAJEK: &str = "% a comment\n*Network trees\n*Vertices 3\n1 \"red oak\" 0.1 0.2 0.5 box ic Red\n2 elm\n3 fir\n\
    *Arcs :1 \"shades\"\n1 2 0.5 c Blue\n*Edges :2 \"meets\"\n2 3\n1: 3 3 0.25\n*Partition kind\n*Vertices 3\n1\n1\n2\n";

pub const MATRIX: &str = "%%MatrixMarket matrix coordinate real general\n% a comment\n3 3 2\n1 2 5E-1\n2 1 1\n";

#[test]
fn gml_nodes_go_by_their_labels() {
    let name = "Zoë%20%26%20René";
    let edges = format!("{name} edge elm 0.5, elm edge 2 0.25");
    let ontology = assert_reads(GML, "", &edges);
    assert_eq!(note(&ontology), r#"attributes: "label" = name, "value" = degree; directed"#);
    assert_mentions(
        &written(&ontology, "n-triples"),
        &["attribute/kind> \"tree\"", "graphics.x> \"1.5\"", "since> \"2020\""],
    );
    assert_reads(GML, "class=kind", &format!("{edges}, {name} tree 1, elm bush 1"));
}

#[test]
fn gml_is_undirected_unless_it_says_otherwise() {
    let nodes = "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ]";
    let ontology = assert_reads(&format!("{nodes} edge [ source 1 target 2 ] ]"), "", "1 edge 2 1, 2 edge 1 1");
    assert_mentions(&note(&ontology), &["labels repeat", "undirected"]);
    assert_reads(&format!("{nodes} edge [ source 1 target 2 ] ]"), "directed", "1 edge 2 1");
    assert_reads(&format!("{nodes} edge [ source 1 target 2 directed 1 ] ]"), "", "1 edge 2 1");
    for (rest, words) in [
        ("edge [ source 1 target 3 ] ]", "no node has that id"),
        ("edge [ source 1 ] ]", "lacks the key \"target\""),
        ("edge [ source 1 target 2 weight 1 weight 0 ] ]", "several values"),
        ("edge [ source 1 target 2 score 1 value 0 ] ]", "--weight-attribute score"),
        ("edge [ source 1 target 2 weight 3 ] ]", "--scale"),
        ("node [ id 2 ] ]", "a second node"),
        ("] graph [ ]", "a second graph"),
        (&"a [ ".repeat(100_000), "limit of 200"),
    ] {
        assert_refused(&format!("{nodes} {rest}"), "", &[words]);
    }
}

#[test]
fn a_cut_in_gml_or_between_the_entries_of_a_matrix_is_refused() {
    for cut in (0..GML.len()).map(|length| &GML[..length]) {
        assert!(read(cut, &super::options("from=gml")).is_err(), "{cut}");
    }
    assert_refused(MATRIX.trim_end_matches("2 1 1\n"), "", &["1 entries where 2 are declared"]);
}

#[test]
fn pajek_has_arcs_edges_lists_and_matrices() {
    let edges = "red%20oak shades elm 0.5, elm meets fir 1, fir meets elm 1, fir shades fir 0.25";
    assert_reads(PAJEK, "", edges);
    assert_reads(PAJEK, "class=kind", &format!("{edges}, red%20oak kind_1 1, elm kind_1 1, fir kind_2 1"));
    let lists = assert_reads(
        "*Vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n2 3\n",
        "scale=0:5",
        "1 edge 2 1, 1 edge 3 1, 2 edge 3 1, 3 edge 2 1",
    );
    assert_eq!(lists.individuals().count(), 4);
    assert_reads("*Vertices 2\n*Arcs\n1 2\n2 1 4\n", "scale=0:4", "1 edge 2 0.25, 2 edge 1 1");
    assert_reads("*vertices 2\n*matrix\n0 0.5\n1 0\n", "", "1 edge 2 0.5, 2 edge 1 1");
    assert_reads("*Vertices 3 1\n*Matrix\n0 0.5\n", "", "1 edge 3 0.5");
    assert_reads("*Vertices 1\n1 \"&#352;ola\"\n*Arcs\n1 1\n", "", "Šola edge Šola 1");
    assert_warns("*Vertices 2\n1 a\n*Arcs\n1 2\n", "", "a edge 2 1", &["2 vertices are declared"]);
    for (text, words) in [
        ("*Vertices 2\n*Arcs\n1 3\n", "from 1 to the 2 declared"),
        ("*Vertices 2\n*Arcs\n0 1\n", "\"0\""),
        ("*Vertices 2\n*Arcs\n1 2 high\n", "\"high\" is not a number"),
        ("*Vertices 2\n*Arcs\n1\n", "two vertices"),
        ("*Vertices 2\n1 a\n", "cut off"),
        ("*Vertices 2\n1 a\n1 b\n", "twice"),
        ("*Vertices 1\n1 red oak\n", "quotes"),
        ("*Vertices 2\n*Matrix\n0 1 0\n", "3 values where 4"),
        ("*Vertices 1\n*Matrix\n0 1\n", "more values"),
        ("*Vertices 1\n*Vertices 1\n", "a second network"),
        ("*Vertices 4000000000\n", "limit"),
        ("*Arcs\n1 2\n", "*Vertices"),
    ] {
        assert_refused(text, "", &[words]);
    }
}

#[test]
fn a_matrix_has_its_storage_and_its_symmetry() {
    assert_eq!(opened(MATRIX, "").individuals().count(), 3);
    assert_reads(MATRIX, "", "1 edge 2 0.5, 2 edge 1 1");
    for (text, words, expected) in [
        ("coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n", "", "1 edge 2 1, 2 edge 1 1, 2 edge 2 1"),
        ("coordinate pattern symmetric\n2 2 1\n2 1\n", "directed", "1 edge 2 1, 2 edge 1 1"),
        ("coordinate integer skew-symmetric\n2 2 1\n2 1 1\n", "scale=-2:2", "1 edge 2 0.25, 2 edge 1 0.75"),
        ("coordinate real general\n1 2 1\n1 1 1\n", "", "row-1 edge column-1 1"),
        ("array real general\n2 2\n0\n0.5\n1\n0\n", "", "2 edge 1 0.5, 1 edge 2 1"),
        ("array real symmetric\n3 3\n0\n0\n0\n0\n0.5\n1\n", "", "3 edge 2 0.5, 2 edge 3 0.5, 3 edge 3 1"),
    ] {
        assert_reads(&format!("%%MatrixMarket matrix {text}"), words, expected);
    }
    let banner = "%MatrixMarket matrix coordinate real general\n";
    assert_warns(&format!("{banner}2 2 2\n1 2 0.5\n1 2 0.25\n"), "", "1 edge 2 0.5, 1 edge 2 0.25", &["twice"]);
    for (rest, words) in [
        ("2 2 1\n1 2 1\n2 1 1\n", "more entries than the 1"),
        ("2 2 1\n0 1 1\n", "from 1 to 2"),
        ("2 2 1\n1 2\n", "a row, a column and a value"),
        ("2 2\n", "rows, columns and entries"),
        ("9000000000 1 0\n", "limit"),
    ] {
        assert_refused(&format!("{banner}{rest}"), "", &[words]);
    }
    assert_refused("%%MatrixMarket matrix coordinate complex general\n1 1 0\n", "", &["complex"]);
    assert_refused(MATRIX, "class=kind", &["no attributes"]);
}
