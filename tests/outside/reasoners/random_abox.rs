//! Random assertions in which individuals look alike: copies of a small graph, linked as covers,
//! fans and longer cycles, with a few flaws that only some axioms can see.

use super::grammar::Grammar;
use super::term::{Statement, Term};
use crate::support::{Random, pick};
use rand::RngExt;

pub struct Shape {
    /// The most nodes of the small graph, and the most copies of each.
    pub nodes: usize,
    pub copies: usize,
    /// The most assertions that belong to one copy only.
    pub flaws: usize,
    pub blank_share: f64,
    pub levels: &'static [f64],
    pub values: Values,
}

/// What an individual may have of a data property.
#[derive(Clone, Copy, PartialEq)]
pub enum Values {
    Any,
    /// As fuzzyDL demands.
    OneAndCrisp,
}

struct Builder<'a> {
    random: &'a mut Random,
    grammar: &'a Grammar,
    shape: &'a Shape,
    statements: Vec<Statement>,
}

/// The grammar's rule `label` gives an assertion about `?`.
pub fn assertions(random: &mut Random, grammar: &Grammar, shape: &Shape) -> Vec<Statement> {
    let usual_copies = random.random_range(2..=shape.copies);
    let mut nodes: Vec<Vec<String>> = Vec::new();
    for letter in ['a', 'b', 'c', 'f', 'g'].into_iter().take(random.random_range(1..=shape.nodes)) {
        let count = if random.random_bool(0.6) { usual_copies } else { random.random_range(1..=shape.copies) };
        let name = |copy| format!("{}{letter}{copy}", if random.random_bool(shape.blank_share) { "_:" } else { ":" });
        nodes.push((0..count).map(name).collect());
    }
    let mut builder = Builder { random, grammar, shape, statements: Vec::new() };
    for copies in &nodes {
        for name in copies.iter().filter(|name| name.starts_with(':')) {
            builder.add(&format!("Declaration(NamedIndividual({name}))"), 1.0);
        }
        for _ in 0..pick(builder.random, &[0, 1, 1, 1, 2]) {
            builder.label(copies);
        }
    }
    for _ in 0..builder.random.random_range(nodes.len() - 1..=nodes.len() + 1) {
        let (sources, targets) = (pick(builder.random, &nodes), pick(builder.random, &nodes));
        builder.link(&sources, &targets);
    }
    for hub in 0..pick(builder.random, &[0, 0, 1, 1, 2]) {
        let targets = pick(builder.random, &nodes);
        builder.hub(&format!(":x{hub}"), &targets);
    }
    let everyone = nodes.concat();
    for _ in 0..builder.random.random_range(0..=shape.flaws) {
        let [first, second] = [(); 2].map(|()| [pick(builder.random, &everyone)]);
        if builder.random.random_bool(0.6) {
            builder.label(&first);
        } else {
            builder.link(&first, &second);
        }
    }
    builder.statements
}

impl Builder<'_> {
    fn add(&mut self, text: &str, degree: f64) {
        let term = Term::parse(text);
        let is_second_value = |other: &Term| {
            other.head() == "DataPropertyAssertion"
                && term.head() == other.head()
                && term.parts()[..2] == other.parts()[..2]
        };
        let is_feature = self.shape.values == Values::OneAndCrisp;
        if !self.statements.iter().any(|it| it.term == term || (is_feature && is_second_value(&it.term))) {
            self.statements.push(Statement { term, degree });
        }
    }

    /// Mostly `usual`.
    fn degree_near(&mut self, usual: f64) -> f64 {
        if self.random.random_bool(0.15) { pick(self.random, self.shape.levels) } else { usual }
    }

    fn label(&mut self, copies: &[String]) {
        let usual = pick(self.random, self.shape.levels);
        let mut label = self.grammar.term(self.random, "$label");
        for name in copies {
            let is_value = label.head() == "DataPropertyAssertion";
            let is_crisp = is_value && self.shape.values == Values::OneAndCrisp;
            let degree = if is_crisp { 1.0 } else { self.degree_near(usual) };
            self.add(&label.to_string().replace('?', name), degree);
            if is_value && self.random.random_bool(0.3) {
                label = self.grammar.term(self.random, "DataPropertyAssertion($data ? $value)");
            }
        }
    }

    fn edge(&mut self, role: &Term, source: &str, target: &str, usual: f64) {
        let degree = self.degree_near(usual);
        self.add(&format!("ObjectPropertyAssertion({role} {source} {target})"), degree);
    }

    fn link(&mut self, sources: &[String], targets: &[String]) {
        let role = self.grammar.term(self.random, "$property");
        let usual = pick(self.random, self.shape.levels);
        let mut pairs = Vec::new();
        match self.random.random_range(0..8) {
            // A cover: each copy has an edge out or in. A shift makes cycles longer.
            0..5 => {
                let shift = pick(self.random, &[0, 0, 1]) + usize::from(sources == targets);
                for copy in 0..sources.len().max(targets.len()) {
                    pairs.push((copy % sources.len(), (copy + shift) % targets.len()));
                }
            }
            // Alike forwards only.
            5..7 => {
                for source in 0..sources.len() {
                    for _ in 0..pick(self.random, &[1, 1, 2]) {
                        pairs.push((source, self.random.random_range(0..targets.len())));
                    }
                }
            }
            _ => {
                for source in 0..sources.len() {
                    pairs.extend((0..targets.len().min(2)).map(|target| (source, target)));
                }
            }
        }
        for (source, target) in pairs {
            self.edge(&role, &sources[source], &targets[target], usual);
        }
    }

    /// One individual with two edges to copies of one node, or a diamond with one copy at its end.
    fn hub(&mut self, name: &str, targets: &[String]) {
        let usual = if self.random.random_bool(0.5) { 1.0 } else { pick(self.random, self.shape.levels) };
        let roles = self.grammar.terms(self.random, if usual == 1.0 { ":r :s" } else { "$property $property" });
        let first = self.random.random_range(0..targets.len());
        let second = (first + pick(self.random, &[0, 1, 1, 1])) % targets.len();
        self.edge(&roles[0], name, &targets[first], usual);
        if self.random.random_bool(0.7) {
            self.edge(&roles[1], name, &targets[second], usual);
        }
        if self.random.random_bool(0.5) {
            self.label(&[name.to_owned()]);
        }
    }
}
