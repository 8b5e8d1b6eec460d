//! What each statement becomes, and how faults are reported.

use super::{EVERYTHING, converted, parsed};
use crate::support::command::{Sandbox, assert_mentions};
use crate::support::text::{facts, listed, read};
use fabox::{Ontology, Options, ReadOptions};

/// In functional syntax with local names, and the losses.
fn in_owl(text: &str) -> (String, Vec<String>) {
    let (owl, losses) = converted(&parsed(text), "functional");
    let mut short = owl.replace("\\\"", "'").replace('\n', " ");
    for namespace in ["class/", "role/", "datatype/", "modifier/", ""] {
        short = short.replace(&format!("<http://example.org/network#{namespace}"), "<");
    }
    (short.replace("<http://www.w3.org/2001/XMLSchema#", "<").replace("xsd:", "").replace(['<', '>', ':'], ""), losses)
}

#[test]
fn assertions_are_read_in_every_spelling() {
    let plain = "(instance a A 0.5)\n(related a b r 0.25)\n(instance b B)\n";
    let others = [
        "% c\r\n(INSTANCE a A 5e-1) # d\r\n(Related a, b, r, .25)\r\n(instance b B 1.0)",
        "\u{feff}( instance \"a\" \"A\" \"0.5\" )(related\ta\nb r +0.25)(instance b (and B))",
        "(define-truth-constant half 0.5)\r(instance a A half) # c\r(related a b r 0.25)\r(instance b B)\r",
    ];
    for text in [plain].into_iter().chain(others) {
        let ontology = parsed(text);
        assert_eq!(
            (ontology.format(), facts(&ontology)),
            (Some("fuzzydl"), listed("a A 0.5, a r b 0.25, b B 1")),
            "{text}"
        );
    }
}

#[test]
fn the_logic_is_lukasiewicz_unless_stated() {
    for (statement, logic) in
        [("", "lukasiewicz"), ("(define-fuzzy-logic ZADEH)", "zadeh"), ("(define-fuzzy-logic classical)", "classical")]
    {
        assert_eq!(parsed(&format!("{statement}(instance a A)")).declared_logic().as_deref(), Some(logic));
    }
    let late = parsed("(implies (and A B) C)\n(define-fuzzy-logic zadeh)");
    assert_mentions(&late.warnings()[0], &["line 2", "by lukasiewicz"]);
    assert_eq!(converted(&late, "owl-xml").1.len(), 1);
}

#[test]
fn values_are_compared_by_value_and_are_crisp() {
    let text = "(range p *real* 0 9) (range n *string*) (range on *boolean*)
        (instance a (= p 5)) (instance b (= p 5.0) 0.4) (instance c (= p \"0.5e1\")) (instance d (= p 6))
        (instance e (= n x)) (instance f (= n \"x\")) (instance g (= on TRUE)) (instance h (= on true))";
    assert_eq!(parsed(text).minimize(&Options::default()).unwrap().report.after.individuals, 4);
}

#[test]
fn what_fuzzy_owl_2_can_hold_is_converted() {
    let types = "(range p *integer* 0 9) (define-modifier very linear-modifier(2)) (define-fuzzy-concept D left-shoulder(0, 9, 2, 4))";
    for (statement, words) in [
        ("(implies A B 0.5)", &["Degree value='0.5'", "A B)"][..]),
        ("(define-concept A (implies B C))", &["ObjectUnionOf(ObjectComplementOf(B) C)"]),
        ("(instance a (g-and A B))", &["type='weightedMinimum'", "value='1' base='B'"]),
        ("(instance a (and A A))", &["EquivalentClasses(urnfaboxinlineC"]),
        ("(g-implies A B 0.5)", &["type='weightedMaximum'", "value='0.5' base='A'"]),
        ("(instance a (some p (very D)))", &["Datatype type='modified' modifier='very' base='D'"]),
        ("(instance a (owa (0.3 0.7) (A (not B))))", &["Weight0.3/Weight", "NameA/Name", "ObjectComplementOf(B)"]),
        ("(instance a (tua s A))", &["ObjectAllValuesFrom(s ObjectSomeValuesFrom(s A))"]),
        ("(instance a (some r {b}))", &["ObjectHasValue(r b)"]),
        ("(implies (>= p 3) A)", &["DataSomeValuesFrom(p DatatypeRestriction(integer minInclusive \"3\"^^integer))"]),
        ("(define-fuzzy-number N (f- (4, 5, 6) (1, 2, 3)))", &["type='triangular' a='1' b='3' c='5'"]),
        ("(functional q) (domain q A) (range q *string*)", &["FunctionalDataProperty(q)", "DataPropertyDomain(q A)"]),
        (
            "(define-fuzzy-equivalence s)",
            &["ReflexiveObjectProperty(s)", "SymmetricObjectProperty(s)", "TransitiveObjectProperty(s)"],
        ),
        ("(disjoint-union A B C)", &["DisjointUnion(A B C)"]),
    ] {
        let (owl, losses) = in_owl(&format!("{types} {statement}"));
        assert_eq!(losses, [""; 0], "{statement}");
        assert_mentions(&owl, words);
    }
}

#[test]
fn the_rest_is_a_loss_and_is_distrusted() {
    let twins = "(instance x P) (related x u r) (instance y P) (related y v r) (related y w r)";
    let size = |text: &str| parsed(text).minimize(&Options::default()).unwrap().report.after.individuals;
    assert_eq!(size(twins), 2);
    for statement in [
        "(implies ([>= 0.5] A) B)",
        "(implies A (g-implies B C))",
        "(define-fuzzy-logic zadeh) (implies A (l-and B C))",
        "(define-fuzzy-logic zadeh) (l-implies A B 0.5)",
        "(define-fuzzy-logic zadeh) (implies-role s t 0.5)",
        "(range p *real* 0 1) (range q *real* 0 1) (implies A (>= p (2 * q)))",
        "(constraints (z >= 0.5))",
        "(crisp-concept A)",
        "(implies A B z)",
    ] {
        let ontology = parsed(&format!("{statement} {twins}"));
        assert_eq!(converted(&ontology, "owl-xml").1.len(), 1, "{statement}");
        assert_mentions(&ontology.minimize(&Options::default()).unwrap().report.summary(), &["retraction"]);
    }
    // Unique names make two neighbours count twice.
    let two = "(define-fuzzy-concept Two triangular(0, 9, 1, 2, 3))";
    assert_eq!(size(&format!("{two} (define-concept B (sigma-count r *top* Two)) {twins}")), 5);
    assert_eq!(size(&format!("{two} (define-concept B (sigma-count r *top* {{v w}} Two)) {twins}")), 5);
    let clash = parsed(&format!("(functional r) {twins}"));
    assert_mentions(&converted(&clash, "owl-xml").1[0], &["unique names", "role r"]);
    assert_mentions(
        &converted(&clash.minimize(&Options::default()).unwrap().ontology, "fuzzydl").0,
        &["y v r", "y w r"],
    );
}

#[test]
fn a_degree_that_the_reasoner_passes_over_counts_as_1() {
    let text = "(define-fuzzy-logic zadeh)\n(implies A B 0.5)";
    assert!(!in_owl(text).0.contains("Degree"));
    assert_mentions(&parsed(text).notes()[0].to_string(), &["line 2"]);
}

#[test]
fn values_out_of_bounds_are_named() {
    let text = "(range price *real* 0 900) (define-fuzzy-concept Low left-shoulder(0, 100, 5, 10))
        (define-concept Cheap (some price Low)) (instance a (= price 100))";
    assert_eq!(parsed(text).warnings(), [""; 0]);
    assert_mentions(
        &parsed(&format!("{text} (instance b (= price 250))")).warnings()[0],
        &["250 of b", "Low", "0 to 100"],
    );
    assert_mentions(&parsed(&format!("{text}\n(instance b (= price 901))")).warnings()[0], &["901", "line 3", "0 900"]);
}

#[test]
fn faults_have_their_place_and_cause() {
    for (text, column, cause) in [
        ("(instanse a A)", 2, "did you mean instance?"),
        ("(instance a A 1.5)", 15, "the degree 1.5 is not in [0, 1]"),
        ("(instance a A 0,5)", 17, "decimals with a point"),
        ("(instance a A (related a b r)", 1, "\")\" that ends this statement is missing"),
        ("(instance a A))", 15, "expected a statement"),
        ("(instance 7 A)", 11, "the name of an individual"),
        ("(instance a (and))", 17, "expected a concept"),
        ("(instance a (very A))", 14, "no modifier that has been defined before"),
        ("(instance a (soem r A))", 14, "no operator"),
        ("(instance a (= p 1))", 16, "has no type"),
        ("(instance a (owa (0.5 0.4) (A B)))", 14, "must add up to 1"),
        ("(instance a\u{a0}A)", 12, "U+00A0"),
        ("(instance a \"A)", 13, "quote is not closed"),
        ("(instance a A 1e999)", 15, "too large"),
        ("(define-fuzzy-logic goedel)", 21, "lukasiewicz, zadeh or classical"),
        ("(define-fuzzy-concept D triangular(0, 9, 3, 2, 1))", 25, "not in ascending order"),
        ("(define-fuzzy-concept D crisp(0, 9, 3, 10))", 25, "outside the bounds"),
        ("(define-fuzzy-number N (f/ 1 0))", 25, "no fuzzy number"),
        ("(range p *string*) (related a b p)", 33, "cannot also lead to individuals"),
        ("(range p *real* 0 1) (instance a (some p D))", 42, "no fuzzy concept that has been defined before"),
        ("(range p *real* 2 1)", 19, "below the lower bound"),
    ] {
        let error = Ontology::parse(&format!("(instance z Z)\n{text}\n")).expect_err(text).to_string();
        assert_mentions(&error, &[&format!("line 2, column {column}:"), cause]);
    }
}

#[test]
fn nesting_has_the_usual_limit() {
    for (open, inner, close) in [("(not ", "A", ")"), ("(w-max (1 ", "A", "))"), ("(tua r ", "A", ")")] {
        let nested = |depth: usize| format!("(instance a {}{inner}{})", open.repeat(depth), close.repeat(depth));
        assert!(Ontology::parse(&nested(40)).is_ok());
        assert_mentions(&Ontology::parse(&nested(100_000)).unwrap_err().to_string(), &["limit of 200 levels"]);
    }
    for text in [format!("(bnp? {}", "(f+ ".repeat(100_000)), format!("(instance a (= p {}", "(".repeat(100_000))] {
        assert_mentions(&Ontology::parse(&text).unwrap_err().to_string(), &["limit of 200 levels"]);
    }
    let deepest = parsed(&format!("(instance a {}A{})", "(some r ".repeat(200), ")".repeat(200)));
    assert_eq!(deepest.assertion_count(), 1);
}

#[test]
fn it_is_recognized_by_content_for_every_command() {
    let sandbox = Sandbox::new();
    sandbox.write("kb.txt", EVERYTHING);
    sandbox.exits(0, "fabox inspect kb.txt", &["fuzzydl"]);
    sandbox.exits(0, "fabox query kb.txt 'near some Thing and price some Cheap'", &["h1\t0.79"]);
    sandbox.exits(0, "fabox minimize kb.txt -o small.txt && fabox verify kb.txt small.txt", &["Same"]);
    sandbox.exits(0, "fabox explain kb.txt h3 h4", &["h3"]);
    assert_eq!(read("(range),b,1\n", &ReadOptions::default()).unwrap().format(), Some("csv"));
}
