//! Well-known text formats that fabox does not read, each with a way to convert it.

use super::sniff::{first_statement, statements};
use crate::xml::Prolog;

const BY_ROBOT: &str = "it is none of OWL/XML, RDF and OWL functional syntax, so convert it with ROBOT \
    (robot convert -i FILE -o out.owx), or save it from Protégé as OWL/XML";
const BY_GEPHI: &str = "open it in Gephi and export it as GraphML";

/// What the text is and how to convert it, as an error's message. `ending` is in lower case.
pub(super) fn refusal(head: &str, ending: Option<&str>) -> Option<String> {
    let (name, way) = xml(head).or_else(|| json(head)).or_else(|| by_lines(head)).or_else(|| by_ending(ending?))?;
    Some(format!("this is {name}, which fabox does not read; {way}"))
}

type Foreign = (&'static str, String);

fn by_networkx(reader: &str) -> String {
    format!("convert it with networkx: nx.write_graphml(nx.{reader}(FILE), \"out.graphml\")")
}

fn xml(head: &str) -> Option<Foreign> {
    let prolog = Prolog::read(head).ok()?;
    let (name, way) = match prolog.root.name.to_ascii_lowercase().as_str() {
        "gexf" => return Some(("GEXF", format!("{BY_GEPHI}, or {}", by_networkx("read_gexf")))),
        "graph" if head.contains("XGMML") => ("XGMML", "open it in Cytoscape and export it as GraphML"),
        "gxl" => ("GXL", "convert it with Graphviz: gxl2gv FILE | gv2gml > out.gml"),
        "trix" => ("TriX", "convert it with Apache Jena: riot --output=nquads FILE > out.nq"),
        "sparql" => ("a SPARQL result", "ask for CSV, or use a CONSTRUCT query and ask for Turtle"),
        "html" => ("a web page in HTML", "if it came from a download, fetch the raw file instead"),
        "workbook" => ("a spreadsheet in XML", "save it as CSV"),
        _ => return None,
    };
    Some((name, way.to_owned()))
}

/// Whether a text starts as JSON does. Turtle's `[` is never followed by these.
pub(super) fn is_json(head: &str) -> bool {
    let mut marks = head.chars().filter(|c| !c.is_whitespace());
    match (marks.next(), marks.next()) {
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '[' | '"')) => true,
        (Some('['), Some(']')) => marks.next().is_none(),
        _ => false,
    }
}

fn json(head: &str) -> Option<Foreign> {
    if !is_json(head) {
        return None;
    }
    let has = |key: &str| head.contains(&format!("\"{key}\""));
    if has("graphs") && has("lbl") {
        return Some(("OBO Graphs JSON", BY_ROBOT.to_owned()));
    }
    let way = if has("elements") && has("data") {
        "convert it with networkx: nx.write_graphml(nx.cytoscape_graph(json.load(open(FILE))), \"out.graphml\")"
    } else if has("nodes") {
        "convert it with networkx: nx.write_graphml(nx.node_link_graph(json.load(open(FILE))), \"out.graphml\")"
    } else {
        "convert a list of edges with pandas: pd.read_json(FILE).to_csv(\"out.csv\", index=False)"
    };
    Some(("plain JSON (no JSON-LD)", way.to_owned()))
}

fn by_lines(head: &str) -> Option<Foreign> {
    let line = first_statement(head);
    let starts = |marks: &[&str]| marks.iter().any(|mark| line.starts_with(mark));
    let lower = line.to_ascii_lowercase();
    let (name, way) = if starts(&["Prefix:", "Ontology:"]) || is_manchester_frame(head) {
        ("Manchester syntax", BY_ROBOT)
    } else if starts(&["format-version:", "[Term]", "[Typedef]"]) {
        ("the OBO format", BY_ROBOT)
    } else if is_dot(head) {
        ("Graphviz DOT", "convert it with Graphviz: gv2gml FILE > out.gml")
    } else if lower.starts_with("nodedef>") {
        ("GDF", BY_GEPHI)
    } else if lower == "dl" || ["dl n=", "dl n =", "dl nr=", "dl nr ="].iter().any(|mark| lower.starts_with(mark)) {
        ("UCINET DL", BY_GEPHI)
    } else if lower.starts_with("*node data") || lower.starts_with("*tie data") {
        ("Netdraw VNA", BY_GEPHI)
    } else if starts(&["(tlp "]) {
        ("Tulip TLP", BY_GEPHI)
    } else if starts(&["LEDA.GRAPH"]) {
        return Some(("a LEDA graph", by_networkx("read_leda")));
    } else if starts(&[">>graph6<<"]) {
        return Some(("graph6", by_networkx("read_graph6")));
    } else if starts(&[">>sparse6<<"]) {
        return Some(("sparse6", by_networkx("read_sparse6")));
    } else if is_adjacency_list(head) {
        return Some(("an adjacency list", by_networkx("read_adjlist") + ", or with read_multiline_adjlist"));
    } else if is_dimacs(head) {
        ("a DIMACS graph", "keep its edges as a list: grep '^[ae] ' FILE | cut -d' ' -f2- > out.txt")
    } else if starts(&["CREATE (", "MERGE (", "CREATE CONSTRAINT ", ":begin"]) {
        ("a Cypher script", "run it in Neo4j, and export the graph with apoc.export.graphml.all")
    } else {
        return None;
    };
    Some((name, way.to_owned()))
}

fn by_ending(ending: &str) -> Option<Foreign> {
    match ending {
        "adjlist" => Some(("an adjacency list", by_networkx("read_adjlist"))),
        "g6" => Some(("graph6", by_networkx("read_graph6"))),
        "s6" => Some(("sparse6", by_networkx("read_sparse6"))),
        "lgl" => Some(("LGL", "convert it with igraph: Graph.Read_Lgl(FILE).write_graphml(\"out.graphml\")".into())),
        "tgf" => Some(("the Trivial Graph Format", "open it in yEd and save it as GraphML".into())),
        _ => None,
    }
}

/// Manchester syntax without its header.
fn is_manchester_frame(head: &str) -> bool {
    let words: Vec<&str> = first_statement(head).split_whitespace().collect();
    words.len() == 2
        && ["Class:", "Individual:", "ObjectProperty:"].contains(&words[0])
        && !words[1].contains([',', ';'])
}

fn is_dot(head: &str) -> bool {
    let mut rest = head.trim_start();
    loop {
        let end = match rest.as_bytes() {
            [b'/', b'*', ..] => "*/",
            [b'/', b'/', ..] | [b'#', ..] => "\n",
            _ => break,
        };
        rest = rest.split_once(end).map_or("", |(_, after)| after.trim_start());
    }
    let Some((opening, _)) = rest.split_once('{') else { return false };
    let opening = opening.to_ascii_lowercase();
    let mut words = opening.split_whitespace().skip_while(|&word| word == "strict");
    if !matches!(words.next(), Some("graph" | "digraph")) {
        return false;
    }
    // At most the graph's name follows.
    match words.next() {
        Some(name) if name.starts_with('"') => opening.trim_end().ends_with('"'),
        _ => words.next().is_none(),
    }
}

/// networkx starts these with the command line and the time.
fn is_adjacency_list(head: &str) -> bool {
    head.starts_with('#') && head.lines().nth(1).is_some_and(|line| line.starts_with("# GMT "))
}

fn is_dimacs(head: &str) -> bool {
    let Some(line) = statements(head).find(|line| *line != "c" && !line.starts_with("c ")) else { return false };
    let is_count = |word: &str| word.parse::<u64>().is_ok();
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["p", "sp" | "edge" | "col" | "max" | "min" | "tw", nodes, edges] => is_count(nodes) && is_count(edges),
        _ => false,
    }
}
