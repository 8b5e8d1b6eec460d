//! Edge lists and name lists, as people and spreadsheets write them.

use crate::support::command::{Sandbox, assert_mentions};
use crate::support::text::{OWL_SYNTAXES, facts, listed, read, through, written};
use fabox::{Input, NameList, Ontology, Options, ReadOptions};

fn options(columns: &str, scale: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.columns, options.scale) = (columns.parse().ok(), scale.parse().ok());
    options
}

#[test]
fn every_layout_gives_the_same_edges() {
    for text in [
        "a,b,0.5\nb,c,1",
        "source,target,degree\r\na,b,0.5\r\nb,c,1\r\n\r\n",
        "\u{FEFF}Source;Target;Weight\ra;b;0,5\rb;c;1\r",
        "sep=;\na;b;0,5\nb;c;1\n",
        "a\tb\t5e-1\nb\tc\t1.0\n",
        "a\t\tb\t.5\nb\t\tc\t1\n",
        "% asym weighted\n% 2 3 3\na  b   .5\n  b c\t1\n",
        "a b 0,5\nb c 1\n",
        "# made by hand\n\"a\", \"b\", \"0,5\"\n b , c , 1 \n",
        "Trust, as of 2024,,\n,,\nfrom,to,trust\na,b,0.5,\nb,c,1,\n,,\n",
        "weight,target,source\n0.5,b,a\n1,c,b\n",
        ",source,target,weight\n0,a,b,0.5\n1,b,c,1\n",
        ",a,b,0.5\n,b,c,1\n",
        "source_id target_id stars\na b 0.5\nb c 1\n",
        "a,edge,b,0.5\nb,edge,c,1\n",
    ] {
        let ontology = Ontology::parse(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(facts(&ontology), listed("a edge b 0.5, b edge c 1"), "{text:?}");
    }
    assert_eq!(facts(&Ontology::parse("from,to\nAnn Lee,Bo\n").unwrap()), ["Ann%20Lee edge Bo 1"]);
    assert_eq!(
        facts(
            &Ontology::parse("a,rdf:type,A,0.5\na,owl:sameAs,b,1\n")
                .unwrap()
                .minimize(&Options::default())
                .unwrap()
                .ontology
        ),
        ["a A 0.5"]
    );
}

#[test]
fn what_is_skipped_without_certainty_is_reported() {
    for (text, words) in [
        ("My network\nrater,ratee,stars\na,b,0.5\n", &["line 1 was taken for a title", "line 2 was"][..]),
        ("a,b,0.5\n#rust,b,0.5\n", &["look like rows", "line 2"]),
        ("source,target,weight,year\na,b,0.5,2020\n", &["[\"year\"] were skipped"]),
    ] {
        let ontology = Ontology::parse(text).unwrap();
        assert_eq!(facts(&ontology), ["a edge b 0.5"]);
        assert_mentions(&ontology.warnings().concat(), words);
    }
}

#[test]
fn columns_scale_and_direction_are_options() {
    assert_eq!(
        facts(&read("9,b,a,4,x\n9,c,a,-10,y\n", &options("-,target,source,degree,-", "-10:10")).unwrap()),
        listed("a edge b 0.7, a edge c 0")
    );
    let mut undirected = ReadOptions::default();
    undirected.undirected = true;
    assert_eq!(
        facts(&read("a,b,0.5\nb,b,1\n", &undirected).unwrap()),
        listed("a edge b 0.5, b edge a 0.5, b edge b 1")
    );

    let sandbox = Sandbox::new();
    sandbox.write("in.csv", "a,b,4,x\nc,b,4,y\nb,d,-2,z\n");
    let flags = "--columns source,target,degree,- --scale -10:10 --undirected --base http://example.org/n/";
    sandbox.ok(&format!("fabox minimize in.csv {flags} -o out.csv --map map.tsv --strict && fabox verify in.csv out.csv {flags} --map map.tsv"));
    assert_eq!(sandbox.read("out.csv"), "source,target,degree\na,a,0.7\na,d,0.4\nd,a,0.4\n");
    sandbox.exits(
        0,
        &format!("fabox convert in.csv {flags} --to nt"),
        &["<http://example.org/n/a> <http://example.org/n/role/edge> <http://example.org/n/b>"],
    );
    sandbox.exits(0, &format!("fabox minimize in.csv {flags}"), &["merged names: 2 (--map keeps them)"]);
}

#[test]
fn a_bad_row_is_an_error_that_says_what_to_do() {
    for (text, scale, words) in [
        ("a,b,0.5\nb,c,7\n", "", &["line 2", "--scale", "--columns"][..]),
        ("a,b,11\n", "0:10", &["line 1", "outside 0:10"]),
        ("a;b;1,234\n", "0:5000", &["thousands"]),
        ("a,b,0.5\nb,c,high\n", "", &["line 2", "\"high\" is not a number"]),
        ("a,b,high\nb,c,1\na,c,1\n", "", &["line 1", "\"high\" is not a number"]),
        ("x,y,NaN\nb,c,1\n", "", &["line 1", "NaN"]),
        ("a,b,0.5\nb,c,1\nb,c\n", "", &["line 3", "expected 3 cells, found 2"]),
        ("a,b,0.5\nb,c,1\nb,c,0,5\n", "", &["line 3", "found 4"]),
        ("a,b,0.5\n,c,1\n", "", &["line 2", "name is missing"]),
        ("a,b,0.5\n\"b,c,1\nc,d,1\n", "", &["line 2", "not closed"]),
        ("hello world\n", "", &["no OWL syntax", "--columns"]),
        ("a,b,c,d,0.5\n", "", &["--columns"]),
        ("# only a comment\n", "", &["no rows"]),
    ] {
        assert_mentions(&read(text, &options("", scale)).map(|it| facts(&it)).unwrap_err().to_string(), words);
    }
}

#[test]
fn names_come_back_as_they_were_typed() {
    let names = [
        "0",
        "007",
        "-1",
        "Zoë Ω",
        "a/b#c%20",
        "\"a,\"\"b\"\"\"",
        "\"#tag\"",
        "\"two\nlines\"",
        "<b>&",
        "role/0",
        "'quoted",
        "_:blank",
        "http://example.org/x",
        "50%",
        "ex:a",
        "..",
    ];
    let rows: String = names
        .iter()
        .map(|name| format!("{name},rdf:type,{name},0.5\n"))
        .chain(names.iter().map(|name| format!("{name},{name},{name},1\n")))
        .collect();
    let text = format!("source,role,target,degree\n{rows}");
    let original = Ontology::parse(&text).unwrap();
    assert_eq!(written(&original, "csv"), text);
    for format in OWL_SYNTAXES.into_iter().chain(["tsv"]) {
        assert_eq!(facts(&through(&through(&original, format), "csv")), facts(&original), "{format}");
    }
    let report = Ontology::parse("0,0,1,1\n1,rdf:type,0,1\n").unwrap().minimize(&Options::default()).unwrap().report;
    assert!(report.pins.is_empty(), "a role or class is not the individual of the same name");
}

#[test]
fn no_cell_is_a_formula_and_each_reads_back() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", "=1+1,+x,0.1\n@SUM(A1),-2+3,0.2\n''=y,\"a,=b\",0.3\n");
    let out = sandbox.ok("fabox minimize in.csv --nominals --map map.tsv -o out.csv && fabox query in.csv 1").stdout;
    for text in [out, sandbox.read("map.tsv"), sandbox.read("out.csv")] {
        assert!(
            text.replace("\"a,=b\"", "").split(['\n', '\t', ',']).all(|cell| !cell.starts_with(['=', '+', '-', '@'])),
            "{text}"
        );
        assert_mentions(&text, &["'=1+1", "''=y"]);
    }
    sandbox.ok("fabox verify in.csv out.csv --nominals --map map.tsv && cut -f1 map.tsv > keep && fabox minimize out.csv --keep-file keep --keep =1+1 --keep \"'=y\"");
}

#[test]
fn a_name_list_may_come_from_a_spreadsheet() {
    let kept = |list: &str| {
        let mut options = Options::default();
        options.keep_lists =
            vec![NameList::new(Input::from_bytes("list", list.into(), &ReadOptions::default()).unwrap())];
        let ontology = Ontology::parse("ann,rdf:type,A,1\n\"Lee, Bo\",rdf:type,B,1\ncy,rdf:type,C,1\n").unwrap();
        ontology
            .minimize(&options)
            .map(|minimized| facts(&minimized.ontology).concat())
            .map_err(|error| error.to_string())
    };
    for list in [
        "ann\nLee, Bo",
        "\u{FEFF}Name\r\n ann \r\n\"Lee, Bo\"\r\n\r\n",
        "People to keep;\nindividual;note\nann;x\n;\nLee, Bo;y\n",
        "# ours\nann,\"Lee, Bo\"\n",
        "ann\t1\rLee, Bo\t2\r",
    ] {
        assert_eq!(kept(list).as_deref(), Ok("Lee%2C%20Bo B 1ann A 1"), "{list:?}");
    }
    assert_mentions(&kept("anne\ncy\n").unwrap_err(), &["list, line 1", "\"anne\""]);
    assert_mentions(&kept("# nobody\n").unwrap_err(), &["names no individual"]);
}

#[test]
fn lists_that_were_joined_with_their_byte_order_marks_keep_their_names() {
    let joined = fabox::Ontology::parse("a,b,0.5\n\u{feff}a,c,0.5\n\u{feff}\"a\",d,1\n").unwrap();
    assert_eq!(joined.individuals().count(), 4);
    let odd = fabox::Ontology::parse("\"a,\",\u{feff},1\n\"\u{feff}\",\"a,\",1\n").unwrap();
    assert!(crate::support::text::through(&odd, "csv").assertions().eq(odd.assertions()));
}

#[test]
fn our_own_list_reads_back_whatever_its_names_look_like() {
    let odd = fabox::Ontology::parse("source,target,degree\n\"a\n1 2 .6\n2 3 1\nb\",c,1\n").unwrap();
    assert!(crate::support::text::through(&odd, "tsv").assertions().eq(odd.assertions()));
}

#[test]
fn a_first_row_without_its_degree_is_no_title() {
    let error = fabox::Ontology::parse("ann,bo,\ncy,bo,0.75\nbo,cy,1\n").unwrap_err().to_string();
    crate::support::command::assert_mentions(&error, &["line 1", "a cell is empty or missing"]);
}
