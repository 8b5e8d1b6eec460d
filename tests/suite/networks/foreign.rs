//! Formats that are refused by name.

use super::{assert_reads, assert_refused};

#[test]
fn a_well_known_format_is_named_with_a_way_to_convert_it() {
    for (text, words) in [
        ("<?xml version='1.0'?>\n<gexf version='1.2'><graph/></gexf>", ["GEXF", "read_gexf"]),
        ("<graph xmlns='http://www.cs.rpi.edu/XGMML'/>", ["XGMML", "Cytoscape"]),
        ("<!DOCTYPE html>\n<html><body>", ["HTML", "raw file"]),
        ("Prefix: : <urn:a#>\nOntology: <urn:a>\n", ["Manchester", "robot convert"]),
        ("format-version: 1.2\n\n[Term]\nid: A:1\n", ["OBO", "robot convert"]),
        ("/* made today */\nstrict digraph \"a b\" {\n a -> b [weight=1]\n}\n", ["DOT", "gv2gml"]),
        ("graph {\n1 -- 2\n}\n", ["DOT", "gv2gml"]),
        ("{\"directed\": true, \"nodes\": [], \"edges\": []}", ["JSON", "node_link_graph"]),
        ("[\n {\"source\": 1, \"target\": 2}\n]", ["JSON", "read_json"]),
        ("[[1,2,0.5],[2,3,1]]", ["JSON", "read_json"]),
        ("nodedef>name VARCHAR\na\n", ["GDF", "Gephi"]),
        ("DL n=2\nformat = edgelist1\ndata:\n1 2 1\n", ["UCINET", "Gephi"]),
        ("c a road\np sp 2 1\na 1 2 1\n", ["DIMACS", "grep"]),
        ("#tool.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 2 1\n", ["adjacency list", "read_adjlist"]),
    ] {
        assert_refused(text, "", &words);
    }
}

#[test]
fn names_that_look_like_keywords_stay_names() {
    assert_reads("graph digraph 0.5\ndl p 1\n", "", "graph edge digraph 0.5, dl edge p 1");
    assert_reads("graph,{a},0.5\n", "", "graph edge %7Ba%7D 0.5");
}
