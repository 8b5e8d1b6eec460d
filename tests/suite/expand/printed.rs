//! Answers as fuzzyDL prints them. The lines have the forms that version 1.0.35 logs.

use super::{REDUCED, SUPPORT, question, sandbox, short};
use crate::support::command::Sandbox;
use crate::support::text::{abox, facts, listed};
use fabox::Ontology;

const EXPAND: &str = "fabox expand small.fdl log";

fn converted(axioms: &str, log: &str) -> Sandbox {
    let sandbox = sandbox(axioms);
    sandbox.ok("fabox convert small.ofn -o small.fdl");
    sandbox.write("log", log);
    sandbox
}

#[test]
fn a_log_gives_the_same_rows_for_the_fuzzydl_file_and_for_its_source() {
    let log = "2026-01-02 03:04:05,678 - INFO -- Is a1 instance of C ? >= 1.0000000001\r
2026-01-02 03:04:05,679 - INFO -- Time (s): 0.01
2026-01-02 03:04:05,680 - INFO -- Is a1 instance of B ? >= -0.0
Is b1 instance of B ? >= 2.5e-01
0.25
Is a1 instance of B ? <= 1.0
Is a1 related to b1 through r ? >= 1.0
Is KnowledgeBase satisfiable? = 1.0
";
    let sandbox = converted(REDUCED, log);
    for reduced in ["small.fdl", "small.ofn"] {
        let run = sandbox.exits(0, &format!("fabox expand {reduced} log"), &["3 statements of another kind"]);
        let rows = "individual class degree, a1 B 0, a1 C 1, a2 B 0, a2 C 1, a3 B 0, a3 C 1, b1 B 0.25, b2 B 0.25";
        assert_eq!(short(&run.stdout), rows, "{reduced}");
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    }
    sandbox.ok(&format!("{EXPAND} -o all.ttl"));
    let all = Ontology::read(sandbox.path("all.ttl")).unwrap();
    assert_eq!(facts(&all), listed("a1 C 1, a2 C 1, a3 C 1, b1 B 0.25, b2 B 0.25"));
}

#[test]
fn names_that_fuzzydl_cannot_spell_come_back() {
    let axioms = "SameIndividual(:and :zoé) ClassAssertion(<http://example.org/t#some> :and)";
    let sandbox = converted(axioms, "");
    let text = sandbox.read("small.fdl");
    let words: Vec<&str> = text.lines().find_map(|line| line.strip_prefix("(instance ")).unwrap().split(' ').collect();
    assert!(words[0] != "and" && words[1] != "some");
    sandbox.write("log", format!("Is {} instance of {} ? >= 1.0\n", words[0], words[1]));
    assert_eq!(short(&sandbox.ok(EXPAND).stdout), "individual class degree, and some 1, zoé some 1");
}

#[test]
fn a_question_is_recognized_as_the_reasoner_rewrites_it() {
    let printed = "(g-or C (some r (g-or A B)))";
    let log = format!(
        "Is a1 instance of {printed} ? >= 0.5\nIs b1 instance of {printed} ? >= 0.0\n\
         Is a1 instance of A ? >= 1.0\nIs a1 instance of (g-or A C) ? >= 1.0\n"
    );
    let asked = "<C> or (<r> some <A>) or (<r> some <B>)";
    let sandbox = converted(&format!("{}{REDUCED} {SUPPORT}", question(&asked.replace('<', "<#"))), &log);
    let run = sandbox.exits(0, EXPAND, &["2 classes that were not asked ((g-or A C), A)"]);
    let rows = ["a1 Q 0.5", "a2 Q 0.5", "a3 Q 0.5", "b1 Q 0", "b2 Q 0"].join(", ").replace('Q', asked);
    assert_eq!(short(&run.stdout), format!("individual class degree, {rows}"));
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    sandbox.exits(0, &format!("{EXPAND} --to functional"), &["ObjectUnionOf("]);
}

#[test]
fn missing_and_unpromised_answers_get_a_warning() {
    let both = question("<#A>") + &question("<#B>");
    for (asked, lines, words) in [
        (both.as_str(), "a1 A, a1 B", "no answers for 2 kept names (b1, b2)"),
        (&both, "a1 A, a1 B, b1 A", "lacks 1 answer"),
        (&both, "a1 A, b1 A", "no answers to <http://example.org/t#B>"),
        ("", "a1 (all r B)", "does not promise a reasoner's answers to \"(all r B)\""),
        (&question("depth 1"), "a1 (some r B), a1 (some r (some r B))", "not asked ((some r (some r B)))"),
    ] {
        let line = |text: &str| format!("Is {} ? >= 1.0\n", text.replacen(' ', " instance of ", 1));
        let sandbox = converted(&format!("{asked}{REDUCED}"), &lines.split(", ").map(line).collect::<String>());
        sandbox.exits(0, EXPAND, &["warning: ", words]);
    }
}

#[test]
fn a_failed_or_foreign_run_is_refused() {
    let sandbox = converted(&abox("a A 1"), "");
    let good = "Is a instance of A ? >= 1.0\n";
    for (line, words) in [
        ("Is z instance of A ? >= 1.0", "which has no individual \"z\""),
        ("Is a instance of Z ? >= 1.0", "which has no class \"Z\""),
        ("Is a instance of A ? >= 1.5", "\"1.5\" is no degree"),
        ("Is a instance of A ? >= ", "is no degree"),
        ("Is a instance of (some r", "cut off"),
        ("Is\u{a0}a instance of A ? >= 1.0", "damaged"),
        ("KnowledgeBase inconsistent: Answer is 1.0.", "inconsistent"),
        ("2026-01-02 03:04:05,678 - ERROR -- out of memory", "the reasoner failed: \"out of memory\""),
    ] {
        sandbox.write("log", format!("{good}{line}"));
        assert_eq!(sandbox.exits(2, EXPAND, &["log, line 2", words]).stdout, "");
    }
    sandbox.write("log", "2026-01-02 03:04:05,678 - INFO -- Is KnowledgeBase satisfiable? = 1.0\n");
    sandbox.exits(2, EXPAND, &["no answer to min-instance?"]);
}

#[test]
fn two_degrees_for_one_question_get_a_warning() {
    let sandbox = converted(REDUCED, "Is b1 instance of A ? >= 0.7\nIs b1 instance of A ? >= 0.2\n");
    let run = sandbox.exits(0, EXPAND, &["warning: ", "both the degrees 0.2 and 0.7"]);
    assert_eq!(short(&run.stdout), "individual class degree, b1 A 0.7, b2 A 0.7");
}

#[test]
fn questions_that_only_lukasiewicz_logic_tells_apart_keep_their_own_answers() {
    let sandbox = Sandbox::new();
    sandbox.write("whole.fdl", "(define-fuzzy-logic lukasiewicz)\n(instance a A 0.7)\n(instance b A 0.7)\n");
    sandbox.ok("fabox minimize whole.fdl --for A --for 'A and A' -o small.fdl");
    sandbox.write("log", "Is a instance of A ? >= 0.7\nIs a instance of (l-and A A) ? >= 0.4\n");
    let rows = short(&sandbox.ok(EXPAND).stdout.replace("http://example.org/network#class/", ""));
    assert_eq!(rows, "individual class degree, a <A> and <A> 0.4, a A 0.7, b <A> and <A> 0.4, b A 0.7");
}
