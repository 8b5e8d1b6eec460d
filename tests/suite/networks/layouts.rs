//! The columns of edge lists.

use super::{assert_reads, assert_refused, assert_warns, note, opened};
use crate::support::text::facts;
use rand::RngExt;

const EDGES: &str = "ann edge bo 0.5, bo edge cy 1";
const NUMBERED: &str = "7 edge 8 0.5, 8 edge 9 1";

#[test]
fn a_header_that_is_understood_causes_no_warning() {
    for text in [
        "gene1,gene2,score\nann,bo,0.5\nbo,cy,1\n",
        "Interactor A\tInteractor B\tsimilarity\nann\tbo\t0.5\nbo\tcy\t1\n",
        "rater,rated,trust\nann,bo,0.5\nbo,cy,1\n",
        "user_id,item_id,rating,timestamp\nann,bo,0.5,1289241911\nbo,cy,1,1289241912\n",
        "id,source,target,p.value,weight\n4,ann,bo,0.01,0.5\n9,bo,cy,0.02,1\n",
        "\"\",\"from\",\"to\",\"weight\"\n\"1\",\"ann\",\"bo\",0.5\n\"2\",\"bo\",\"cy\",1\n",
        "\"V1\",\"V2\",\"V3\"\n\"ann\",\"bo\",0.5\n\"bo\",\"cy\",1\n",
        "\"a\" \"b\" \"weight\"\n\"17\" \"ann\" \"bo\" 0.5\n\"4\" \"bo\" \"cy\" 1\n",
        "from to weight\n1 ann bo 0.5\n2 bo cy 1\n",
        "Unnamed: 0,source,target,weight\n0,ann,bo,0.5\n1,bo,cy,1\n",
        ",0,1,2\n0,ann,bo,0.5\n1,bo,cy,1\n",
        "# Columns: target source weight\nbo ann 0.5\ncy bo 1\n",
        "% made today\n% source, target, weight, time\nann bo 0.5 12\nbo cy 1 13\n",
        "#node1\tnode2\tnode1_string_id\tnode2_string_id\tcombined_score\nann\tbo\t9.P1\t9.P2\t0.5\nbo\tcy\t9.P2\t9.P3\t1\n",
        "# user item rating timestamp\nann bo 0.5 12\nbo cy 1 13\n",
        "person:START_ID(P)|:END_ID(P)|weight:double\nann|bo|0.5\nbo|cy|1\n",
        "Source,Target,Type,Id,Label,timeset,Weight\nann,bo,Directed,0,,,0.5\nbo,cy,Directed,1,,,1\n",
        "source,target,weight\nann,bo,0.5\nsource,target,weight\nbo,cy,1\n",
        "source,target,0\nann,bo,0.5\nbo,cy,1\n",
        "level_0,level_1,0\nann,bo,0.5\nbo,cy,1\n",
        "id,friend,rating\nann,bo,0.5\nbo,cy,1\n",
        "origin,destination,w\nann,bo,0.5\nbo,cy,1\n",
    ] {
        assert_reads(text, "", EDGES);
    }
    assert_reads("rater,ratee,stars\n7,8,0.5\n8,9,1\n", "", NUMBERED);
    assert_reads("rater,ratee,stars\nann,bo,0.5\nbo,cy,1\n", "columns=source,target,degree", EDGES);
    assert_reads("row,col,data\n7,8,0.5\n8,9,1\n", "", NUMBERED);
    assert_reads("id,friend,stars\n7,8,2\n8,9,4\n", "scale=0:4", NUMBERED);
    assert_reads(":start_id,:end_id,:type\n7,8,LIKES\n", "", "7 LIKES 8 1");
    assert_reads("a,b\n7,8\n8,9\n", "", "7 edge 8 1, 8 edge 9 1");
    assert_reads("0,1\nann,bo\n", "", "ann edge bo 1");
    assert_reads("source,target,time\nann,bo,2020-01-01\n", "", "ann edge bo 1");
    assert_reads("source,target,type\nann,bo,likes\n", "", "ann likes bo 1");
    assert_reads("_start,_end,_type\n7,8,LIKES\n", "", "7 LIKES 8 1");
    assert_reads("head,tail,relation\nann,bo,likes\n", "", "ann likes bo 1");
    assert_reads("0,ann,likes,bo,0.5\n1,bo,likes,cy,1\n", "", "ann likes bo 0.5, bo likes cy 1");
}

#[test]
fn rows_and_prose_are_no_headers() {
    assert_reads("n1,n2\n", "columns=source,target", "n1 edge n2 1");
    assert_reads("head,tail,0\nann,bo,1\n", "", "head edge tail 0, ann edge bo 1");
    assert_reads("# made some time ago\n7 5 8 0.5\n", "", "7 _ 8 0.5");
    assert_reads("n1,n2\nn2,n3\n", "columns=source,target", "n1 edge n2 1, n2 edge n3 1");
    assert_reads("node1,node2\nnode3,node4\n", "columns=source,target", "node1 edge node2 1, node3 edge node4 1");
    assert_reads("start,end\nend,start\n", "columns=source,target", "start edge end 1, end edge start 1");
    assert_reads("ann,relation,bo\ncy,likes,di\n", "columns=source,role,target", "ann relation bo 1, cy likes di 1");
    assert_reads("0,1\n1,2\n", "columns=source,target", "0 edge 1 1, 1 edge 2 1");
    assert_reads("0 1 2\n1 2 4\n", "scale=0:4", "0 edge 1 0.5, 1 edge 2 1");
    assert_reads("1,knows,2,0.5\n2,knows,3,1\n", "", "1 knows 2 0.5, 2 knows 3 1");
    assert_reads("p,has,250.01,1\nq,has,401.9,1\n", "", "p has 250.01 1, q has 401.9 1");
    for comment in [
        "# my trust network",
        "# From Wikipedia to",
        "# one edge value",
        "# edges from people to people",
        "% symbols are names",
    ] {
        assert_reads(&format!("{comment}\n7 8 0.5\n8 9 1\n"), "", NUMBERED);
    }
}

#[test]
fn a_title_that_is_no_weight_is_never_silently_the_degree() {
    for title in ["distance", "p-value", "pvalue", "adj.P.Val", "cost", "message_id", "year"] {
        assert_warns(&format!("source,target,{title}\nann,bo,0.5\nbo,cy,1\n"), "", EDGES, &[title, "source,target,-"]);
        assert_warns(&format!("a,b,{title}\nann,bo,0.5\nbo,cy,1\n"), "", EDGES, &[title]);
        assert_warns(&format!("#from\tto\t{title}\nann\tbo\t0.5\nbo\tcy\t1\n"), "", EDGES, &[title]);
    }
    for title in ["id", "time", "Timestamp"] {
        let text = format!("source,target,{title}\nann,bo,0\nbo,cy,1\n");
        assert_warns(&text, "", "ann edge bo 1, bo edge cy 1", &[title, "--columns source,target,degree"]);
    }
}

#[test]
fn what_could_be_a_header_or_an_index_gets_a_warning() {
    assert_warns("0,1,2\n7,8,2\n8,9,4\n", "scale=0:4", &format!("0 edge 1 0.5, {NUMBERED}"), &["pandas"]);
    assert_warns("0,1,2\n7,8,0.5\n8,9,1.0\n", "", NUMBERED, &["line 1"]);
    assert_warns("person,friend\nann,bo\n", "columns=source,target", "ann edge bo 1", &["line 1"]);
    assert_warns("3,ann,bo,0.5\n7,bo,cy,1\n", "", EDGES, &["an index"]);
    assert_warns("Trust\n#source,target,weight,time\nann,bo,0.5,1\nbo,cy,1,2\n", "", EDGES, &["line 1"]);
    assert_warns("Red Oak elm 1\nelm Red Oak 1\n", "", "Red Oak elm 1, elm Red Oak 1", &["names hold spaces"]);
    assert_warns("a,b,3,1\nc,d,4,1\ne,f,3,1\n", "", "a b 3 1, c d 4 1, e f 3 1", &["many different words"]);
    assert_warns("1,ann,bo,0.5\n2,bo,cy,1\n", "", EDGES, &["counts the rows"]);
    assert_warns("0,7,8,0.5\n1,8,9,1\n", "", "0 _ 8 0.5, 1 _ 9 1", &["--columns -,source,target,degree"]);
    assert_warns("4 4 2\n1 2 2\n3 4 4\n", "scale=0:4", "4 edge 4 0.5, 1 edge 2 0.5, 3 edge 4 1", &["Matrix Market"]);
}

#[test]
fn conflicting_evidence_is_refused_with_the_columns_that_settle_it() {
    for (text, columns, expected) in [
        ("ann,bo,0.5,0.01\nbo,cy,1,0.02\n", "source,target,degree,-", EDGES),
        ("7,8,1,1289241911\n8,9,1,1289241912\n", "source,target,degree,-", "7 edge 8 1, 8 edge 9 1"),
        ("ann,bo,likes,0.5\nbo,cy,likes,1\n", "source,target,role,degree", "ann likes bo 0.5, bo likes cy 1"),
        ("7,8,likes,0.5\n8,9,likes,1\n", "source,target,role,degree", "7 likes 8 0.5, 8 likes 9 1"),
        ("0.5,ann,bo\n1,bo,cy\n", "degree,source,target", EDGES),
        ("ann\tlikes\tbo\nbo\tlikes\tcy\n", "source,role,target", "ann likes bo 1, bo likes cy 1"),
        ("0,ann,bo\n1,bo,cy\n", "-,source,target", "ann edge bo 1, bo edge cy 1"),
        ("ann bo\nbo cy\n", "source,target", "ann edge bo 1, bo edge cy 1"),
        ("source,target,score,confidence\nann,bo,0.5,0.1\nbo,cy,1,0.1\n", "source,target,degree,-", EDGES),
        ("source,target,x,y\nann,bo,0.5,0.1\nbo,cy,1,0.1\n", "source,target,degree,-", EDGES),
        ("# a b weight z\n7 8 1 0.5\n8 9 1 1\n", "source,target,degree,-", "7 edge 8 1, 8 edge 9 1"),
    ] {
        assert_refused(text, "", &[&format!("--columns {columns}")]);
        assert_reads(text, &format!("columns={columns}"), expected);
    }
    assert_refused(",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n", "", &["adjacency matrix"]);
    assert_refused("0 0.5 0\n0.5 0 1\n0 1 0\n", "", &["fractions"]);
}

#[test]
fn konect_snap_and_gephi_state_the_direction() {
    let both = "1 edge 2 1, 2 edge 1 1";
    assert_reads("% sym unweighted\n1\t2\n", "", both);
    assert_reads("% sym unweighted\n1\t2\n", "directed", "1 edge 2 1");
    assert_reads("% asym posweighted\n% 1 2 2\n1 2 0.5 1289241911\n", "", "1 edge 2 0.5");
    assert_reads("% bip unweighted\n% 1 1 1\n1 1\n", "", "left-1 edge right-1 1, right-1 edge left-1 1");
    assert_reads(":START_ID(Actor),:END_ID(Film),:TYPE\n1,1,IN\n", "", "Actor-1 IN Film-1 1");
    let snap = "graph: a.txt\n# Nodes: 2 Edges: 1\n# FromNodeId\tToNodeId\n1\t2\n";
    assert_reads(&format!("# Undirected {snap}"), "", both);
    assert_reads(&format!("# Directed {snap}"), "", "1 edge 2 1");
    let mixed = "Source,Target,Type,Weight\na,b,Directed,1\nb,c,Undirected,1\n";
    assert!(note(&assert_reads(mixed, "", "a edge b 1, b edge c 1, c edge b 1")).ends_with("partly directed"));
    assert_reads(mixed, "columns=source,target,-,degree", "a edge b 1, b edge c 1, c edge b 1");
    assert_refused(&format!("{mixed}c,d,Sideways,1\n"), "", &["line 4", "Sideways"]);
}

#[test]
fn counts_in_comments_are_checked() {
    assert_warns("% asym unweighted\n% 2 3 3\n1 2\n", "", "1 edge 2 1", &["2 edges", "1 row"]);
    assert_warns("# Nodes: 1 Edges: 1\n1 2 1\n", "", "1 edge 2 1", &["1 node", "2 names"]);
}

#[test]
fn titles_can_be_chosen_as_attributes_are() {
    let text = "source,target,kind,score,confidence\nann,bo,likes,0.1,0.5\n";
    let ontology = assert_reads(text, "weight=confidence role=Kind", "ann likes bo 0.5");
    assert_eq!(
        note(&ontology),
        r#"columns: "source" = source, "target" = target, "kind" = role, "confidence" = degree; skipped "score""#
    );
    assert_reads(text, "weight=- role=-", "ann edge bo 1");
    assert_refused(text, "weight=trust", &["--weight-attribute trust", "\"confidence\""]);
    assert_refused("ann,bo,0.5\n", "weight=trust", &["no titles"]);
    assert_refused(text, "weight=score columns=source,target", &["only one"]);
    assert_refused(text, "class=kind", &["--class-attribute kind", "rdf:type"]);
    assert_refused(text, "weight=score directed undirected", &["contradict"]);
    assert_eq!(note(&opened("source,target,degree\nann,bo,1\n", "")), "");
}

#[test]
fn the_dictionaries_of_networkx_are_attributes() {
    for text in [
        "ann bo {'weight': 0.5}\nbo cy {}\n",
        "# two\nann,bo,{'note': 'a, {b}: \\'c\\'', 'weight': np.float64(0.5)}\nbo, cy, {'weight': 1, 'at': (1, 2), 'x': None}\n",
        "ann\tbo\t{\"weight\": 5e-01}\r\nbo\tcy\t{'weight': 1.0}\r\n",
    ] {
        assert_reads(text, "", EDGES);
    }
    assert_reads("a b\tc\t{'relation': 'r\\xe9'}\n", "", "a%20b ré c 1");
    assert_reads("(0, 0) (0, 1) {}\n", "", "%280%2C%200%29 edge %280%2C%201%29 1");
    assert_warns("a b {'km': 3}\n", "", "a edge b 1", &["--weight-attribute km"]);
    assert_reads("a b {'km': 3}\n", "weight=km scale=0:6 undirected", "a edge b 0.5, b edge a 0.5");
    assert_warns("a b {}\n#c b {}\n", "", "a edge b 1", &["look like rows"]);
    assert_refused("a b {}\nRed Oak b {}\n", "", &["line 2", "delimiter"]);
    assert_refused("a b {}\nb c {'weight': 0.\n", "", &["line 2", "dictionary"]);
    assert_refused("a b {'weight': 'high'}\n", "", &["\"high\" is not a number", "--weight-attribute"]);
}

#[test]
fn a_weight_is_the_nearest_double() {
    crate::support::for_seeds(300, |random| {
        let digits: String = (0..random.random_range(1..12)).map(|_| random.random_range('0'..='9')).collect();
        for weight in [format!(".{digits}"), format!("0.{digits}")] {
            let ontology = opened(&format!("source,target,degree\na,b,{weight}\n"), "");
            assert_eq!(facts(&ontology), [format!("a edge b {}", weight.parse::<f64>().unwrap())]);
        }
    });
}
