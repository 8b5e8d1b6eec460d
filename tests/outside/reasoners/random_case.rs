//! Random cases. A TBox has few axioms, so that one unsafe construct is not masked by another.

use super::case::{Case, Flag, Scope, kind_of};
use super::grammar::{self, Grammar};
use super::random_abox::{Shape, Values, assertions};
use super::term::{Statement, Term};
use crate::support::{Random, pick};
use fabox::{Logic, Method};
use rand::RngExt;
use std::collections::BTreeSet;

/// Templates of TBoxes, which aim at each of the guard's reductions in turn.
const TBOXES: [&[&str]; 6] = [
    &["$horn", "$horn $horn", "$horn $horn", "$horn $horn $horn", "$horn $horn $horn $horn"],
    &["$steps", "$steps", "$steps $horn"],
    &["$identity", "$identity $horn", "$identity $steps", "$data_choice", "$data_choice $horn", "$sums $horn"],
    &["$dormant", "$dormant $horn", "$dormant $horn $horn"],
    &["$local", "$local $near_choice", "$local $near_choice", "$local $near_choice $near_choice"],
    &["$wild", "$wild $horn", "$wild $wild", "$wild $horn $horn"],
];

const CRISP: &[f64] = &[1.0];
const HALVES: &[f64] = &[0.5, 1.0];
/// Closed under Zadeh's negation, but not under sums.
const THIRDS: &[f64] = &[0.3, 0.7, 1.0];

pub fn for_hermit(random: &mut Random, scope: Scope) -> Case {
    let (logic, levels) = match random.random_range(0..20) {
        0..12 => (Logic::Goedel, CRISP),
        12..14 => (Logic::Goedel, HALVES),
        14..16 => (Logic::Goedel, THIRDS),
        16 => (Logic::Zadeh, HALVES),
        17 => (Logic::Zadeh, THIRDS),
        _ => (Logic::Lukasiewicz, HALVES),
    };
    let graded = if levels == CRISP { &[] } else { grammar::GRADED };
    let mut grammar = Grammar::new(&[grammar::OWL, graded, pick(random, &[&[], grammar::DENSE])]);
    if logic == Logic::Lukasiewicz && random.random_bool(0.5) {
        grammar.set("local", &["$sums"]);
    }
    if random.random_bool(0.15) {
        grammar.set("asked_role", &["$role"]);
    }
    let (nodes, copies, flaws) = if scope == Scope::Everything { (3, 3, 2) } else { (4, 4, 5) };
    let blank_share = pick(random, &[0.0, 0.0, 0.0, 0.3]);
    let shape = Shape { nodes, copies, flaws, blank_share, levels, values: Values::Any };
    let mut case = case(random, &mut grammar, &shape, logic, scope);
    if random.random_bool(0.1) {
        move_to_import(random, &mut case);
    }
    if scope == Scope::Everything && random.random_bool(0.1) {
        case.flags.push(pick(random, &[Flag::Inverse, Flag::Nominals]));
    }
    if random.random_bool(0.5) {
        case.flags.push(Flag::OmitMerged);
    }
    case
}

pub fn for_fuzzy_dl(random: &mut Random, scope: Scope) -> Case {
    let logic = pick(random, &[Logic::Zadeh, Logic::Lukasiewicz]);
    let levels = pick(random, &[HALVES, &[0.6, 0.8, 1.0]]);
    let mut grammar = Grammar::new(&[grammar::OWL, grammar::FUZZY_DL]);
    let (nodes, copies, flaws) = if scope == Scope::Everything { (2, 2, 1) } else { (2, 3, 3) };
    let shape = Shape { nodes, copies, flaws, blank_share: 0.0, levels, values: Values::OneAndCrisp };
    let mut case = case(random, &mut grammar, &shape, logic, scope);
    // fuzzyDL cannot say that two names are one individual.
    case.flags.push(Flag::OmitMerged);
    while case.questions.len() > 4 {
        case.questions.remove(random.random_range(0..case.questions.len()));
    }
    case
}

fn case(random: &mut Random, grammar: &mut Grammar, shape: &Shape, logic: Logic, scope: Scope) -> Case {
    let templates = pick(random, &TBOXES);
    let mut template = pick(random, templates).to_owned();
    // With questions, axioms that they do not reach are of interest too.
    if scope != Scope::Everything && shape.values == Values::Any {
        template += pick(random, &["", " $horn", " $horn $horn"]);
    }
    let mut statements = Vec::new();
    for term in grammar.terms(random, &template) {
        let may_be_graded = ["SubClassOf", "SubObjectPropertyOf"].contains(&term.head()) && logic != Logic::Zadeh;
        let degree = if may_be_graded && random.random_bool(0.25) { pick(random, shape.levels) } else { 1.0 };
        statements.push(Statement { term, degree });
    }
    fit_to_axioms(random, grammar, &statements, templates[0]);
    statements.extend(assertions(random, grammar, shape));
    let questions = questions(random, grammar, &statements, scope);
    let flags = flags(random, &statements, shape.levels, scope);
    Case { logic, levels: shape.levels, statements, imported: Vec::new(), questions, scope, flags }
}

fn classes_in(statements: &[Statement]) -> Vec<&str> {
    let heads = statements.iter().flat_map(|statement| statement.term.walk()).map(Term::head);
    heads.filter(|name| kind_of(name) == Some("Class")).collect::<BTreeSet<_>>().into_iter().collect()
}

/// Makes assertions and questions use what the axioms use.
fn fit_to_axioms(random: &mut Random, grammar: &mut Grammar, axioms: &[Statement], theme: &str) {
    let mut classes = classes_in(axioms);
    classes.push(":A");
    grammar.set("asked", &classes);

    let mut labels = vec!["ClassAssertion($class ?)".to_owned()];
    for class in classes {
        let weight = match class {
            ":A" => 3,
            ":B" => 2,
            ":C" if theme != "$steps" => 2,
            _ => usize::from(random.random_bool(0.3)),
        };
        labels.extend(vec![format!("ClassAssertion({class} ?)"); weight]);
    }
    let has_data = axioms.iter().any(|axiom| axiom.term.mentions(":d") || axiom.term.mentions(":e"));
    labels.extend(vec!["DataPropertyAssertion($data ? $value)".to_owned(); if has_data { 5 } else { 1 }]);
    if random.random_bool(0.2) {
        let concept = match theme {
            "$local" => "ObjectUnionOf(:U :V)",
            "$wild" => "$any",
            _ => "$right",
        };
        labels.extend(vec![format!("ClassAssertion({concept} ?)"); 4]);
    }
    grammar.set("label", &labels);
}

fn questions(random: &mut Random, grammar: &Grammar, statements: &[Statement], scope: Scope) -> Vec<Term> {
    let classes = classes_in(statements);
    let has_choice = classes.contains(&":U") && classes.contains(&":V");
    let mut questions: Vec<Term> = classes.into_iter().map(Term::parse).collect();
    if scope != Scope::Classes {
        for template in ["$any_question", if has_choice { "$sees_choice" } else { "$any_question" }] {
            questions.extend((0..3).map(|_| grammar.term(random, template)));
        }
        if has_choice {
            questions.push(Term::parse("ObjectUnionOf(ObjectSomeValuesFrom(:r :U) ObjectSomeValuesFrom(:s :V))"));
        }
    }
    if scope == Scope::Questions {
        let has_values = statements.iter().any(|statement| statement.term.mentions(":d"));
        if has_values {
            questions.extend((0..3).map(|_| grammar.term(random, "$asked_values")));
        }
        questions.extend(vec![Term::parse(":C"); 2]);
        questions = (0..random.random_range(1..=2)).map(|_| pick(random, &questions)).collect();
    }
    if questions.is_empty() {
        questions.push(Term::parse(":A"));
    }
    questions.sort();
    questions.dedup();
    questions
}

fn flags(random: &mut Random, statements: &[Statement], levels: &[f64], scope: Scope) -> Vec<Flag> {
    let mut flags = Vec::new();
    let mut names = Vec::new();
    for statement in statements.iter().filter(|statement| statement.term.head() == "Declaration") {
        names.push(statement.term.parts()[0].parts()[0].head());
    }
    if statements.iter().any(|statement| statement.term.mentions(":x0")) {
        names.push(":x0");
    }
    if !names.is_empty() && random.random_bool(0.4) {
        for _ in 0..random.random_range(1..=3) {
            flags.push(Flag::Keep(pick(random, &names).to_owned()));
        }
    }
    if levels.len() > 1 && random.random_bool(0.25) {
        flags.extend([Flag::Method(Method::Minimal), Flag::Gamma(pick(random, &levels[..levels.len() - 1]))]);
    } else if random.random_bool(if scope == Scope::Everything { 0.6 } else { 0.2 }) {
        flags.push(Flag::Method(pick(random, Method::ALL)));
    }
    flags
}

/// Most axioms, and a few assertions about names.
fn move_to_import(random: &mut Random, case: &mut Case) {
    for statement in std::mem::take(&mut case.statements) {
        let head = statement.term.head();
        let is_bound_to_file =
            head == "Declaration" || statement.to_string().contains("_:") || statement.term.mentions(":x0");
        let share = if head.ends_with("Assertion") { 0.05 } else { 0.7 };
        if !is_bound_to_file && random.random_bool(share) {
            case.imported.push(statement);
        } else {
            case.statements.push(statement);
        }
    }
}
