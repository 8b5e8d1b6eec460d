//! A reasoner's answers stay: random Horn ontologies, and a small fixpoint reasoner for them.

use crate::support::model::Model;
use crate::support::text::{keeping, number, ontology, representative};
use crate::support::{Random, degree, for_seeds, pick};
use fabox::{Logic, Method};
use rand::RngExt;

/// Degrees are in tenths, so that Łukasiewicz's sums are exact.
const TRUE: u8 = 10;

/// One class and one role more than the assertions use can only be derived.
const CLASSES: usize = 4;
const ROLES: usize = 3;

#[derive(Clone, Copy, Debug)]
struct Property {
    role: usize,
    is_inverse: bool,
}

#[derive(Clone, Copy, Debug)]
enum Rule {
    Conjunction(usize, usize, usize),
    SomeOnLeft(Property, usize, usize),
    SomeOnRight(usize, Property, usize),
    Only(usize, Property, usize),
    Domain(Property, usize),
    Range(Property, usize),
    SubProperty(Property, Property),
    Inverse(usize, usize),
    Symmetric(Property),
    Transitive(Property),
    Chain(Property, Property, Property),
}

impl std::fmt::Display for Property {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.is_inverse { write!(f, "ObjectInverseOf(:r{})", self.role) } else { write!(f, ":r{}", self.role) }
    }
}

impl Rule {
    fn random(random: &mut Random) -> Self {
        let [a, b, c] = [(); 3].map(|()| random.random_range(0..CLASSES));
        let [p, q, r] =
            [(); 3].map(|()| Property { role: random.random_range(0..ROLES), is_inverse: random.random_bool(0.2) });
        use Rule::*;
        let classes = [
            Conjunction(a, b, c),
            Conjunction(a, a, c),
            SomeOnLeft(p, a, b),
            SomeOnLeft(p, a, b),
            SomeOnRight(a, p, b),
            Only(a, p, b),
        ];
        let roles = [
            Domain(p, a),
            Range(p, a),
            Range(p, a),
            SubProperty(p, q),
            Inverse(p.role, q.role),
            Symmetric(p),
            Transitive(p),
            Chain(p, q, r),
        ];
        pick(random, &[&classes[..], &roles].concat())
    }

    fn axiom(self, tenths: u8) -> String {
        let d = f64::from(tenths) / 10.0;
        match self {
            Self::Conjunction(a, b, c) if a == b => format!("SubClassOf(~{d} :A{a} :A{c})"),
            Self::Conjunction(a, b, c) => format!("SubClassOf(~{d} ObjectIntersectionOf(:A{a} :A{b}) :A{c})"),
            Self::SomeOnLeft(p, a, b) => format!("SubClassOf(~{d} ObjectSomeValuesFrom({p} :A{a}) :A{b})"),
            Self::SomeOnRight(a, p, b) => format!("SubClassOf(~{d} :A{a} ObjectSomeValuesFrom({p} :A{b}))"),
            Self::Only(a, p, b) => format!("SubClassOf(~{d} :A{a} ObjectAllValuesFrom({p} :A{b}))"),
            Self::Domain(p, a) => format!("ObjectPropertyDomain(~{d} {p} :A{a})"),
            Self::Range(p, a) => format!("ObjectPropertyRange(~{d} {p} :A{a})"),
            Self::SubProperty(p, q) => format!("SubObjectPropertyOf(~{d} {p} {q})"),
            Self::Inverse(p, q) => format!("InverseObjectProperties(~{d} :r{p} :r{q})"),
            Self::Symmetric(p) => format!("SymmetricObjectProperty(~{d} {p})"),
            Self::Transitive(p) => format!("TransitiveObjectProperty(~{d} {p})"),
            Self::Chain(p, q, r) => format!("SubObjectPropertyOf(~{d} ObjectPropertyChain({p} {q}) {r})"),
        }
    }
}

/// The least degrees that the rules force.
#[derive(Clone, PartialEq)]
struct Facts {
    classes: Vec<[u8; CLASSES]>,
    roles: Vec<Vec<[u8; ROLES]>>,
}

impl Facts {
    fn edges(&self, p: Property) -> Vec<(usize, usize, u8)> {
        let all = self
            .roles
            .iter()
            .enumerate()
            .flat_map(|(x, row)| row.iter().enumerate().map(move |(y, degrees)| (x, y, degrees[p.role])));
        all.filter(|edge| edge.2 > 0).map(|(x, y, d)| if p.is_inverse { (y, x, d) } else { (x, y, d) }).collect()
    }

    fn link(&mut self, p: Property, x: usize, y: usize, d: u8) {
        let known = if p.is_inverse { &mut self.roles[y][x][p.role] } else { &mut self.roles[x][y][p.role] };
        *known = d.max(*known);
    }

    fn raise(&mut self, x: usize, class: usize, d: u8) {
        self.classes[x][class] = d.max(self.classes[x][class]);
    }
}

/// Each individual gets one made-up successor for each `some` on the right. Those get none.
fn entailed(model: &Model, rules: &[(Rule, u8)], logic: Logic) -> Vec<[u8; CLASSES]> {
    let and = |a: u8, b: u8| if logic == Logic::Goedel { a.min(b) } else { (a + b).saturating_sub(TRUE) };
    let makes = |rule: &(Rule, u8)| matches!(rule.0, Rule::SomeOnRight(..));
    let size = model.size * (1 + rules.iter().filter(|rule| makes(rule)).count());
    let mut facts = Facts { classes: vec![[0; CLASSES]; size], roles: vec![vec![[0; ROLES]; size]; size] };
    let forward = |role| Property { role, is_inverse: false };
    model.labels.iter().for_each(|(&(x, class), d)| facts.raise(x, class, (d * 10.0).round() as u8));
    model.edges.iter().for_each(|(&(x, role, y), d)| facts.link(forward(role), x, y, (d * 10.0).round() as u8));
    loop {
        let old = facts.clone();
        for (index, &(rule, w)) in rules.iter().enumerate() {
            let mut include = |p, q| old.edges(p).into_iter().for_each(|(x, y, d)| facts.link(q, x, y, and(w, d)));
            let turned = |p: Property| Property { is_inverse: !p.is_inverse, ..p };
            match rule {
                Rule::SubProperty(p, q) => include(p, q),
                Rule::Symmetric(p) => include(p, turned(p)),
                Rule::Inverse(p, q) => {
                    [(p, q), (q, p)].into_iter().for_each(|(p, q)| include(forward(p), turned(forward(q))))
                }
                Rule::Conjunction(a, b, c) => {
                    (0..size).for_each(|x| {
                        facts.raise(
                            x,
                            c,
                            and(w, if a == b { old.classes[x][a] } else { and(old.classes[x][a], old.classes[x][b]) }),
                        )
                    });
                }
                Rule::SomeOnLeft(p, a, b) => {
                    old.edges(p).into_iter().for_each(|(x, y, d)| facts.raise(x, b, and(w, and(d, old.classes[y][a]))))
                }
                Rule::Only(a, p, b) => {
                    old.edges(p).into_iter().for_each(|(x, y, d)| facts.raise(y, b, and(w, and(d, old.classes[x][a]))))
                }
                Rule::Domain(p, a) => old.edges(p).into_iter().for_each(|(x, _, d)| facts.raise(x, a, and(w, d))),
                Rule::Range(p, a) => old.edges(p).into_iter().for_each(|(_, y, d)| facts.raise(y, a, and(w, d))),
                Rule::SomeOnRight(a, p, b) => {
                    for x in 0..model.size {
                        let made = x + model.size * rules[..=index].iter().filter(|rule| makes(rule)).count();
                        facts.link(p, x, made, and(w, old.classes[x][a]));
                        facts.raise(made, b, and(w, old.classes[x][a]));
                    }
                }
                Rule::Transitive(p) | Rule::Chain(p, _, _) => {
                    let (second, result) =
                        if let Rule::Chain(_, q, r) = rule { (old.edges(q), r) } else { (old.edges(p), p) };
                    for (x, y, d) in old.edges(p) {
                        second
                            .iter()
                            .filter(|edge| edge.0 == y)
                            .for_each(|&(_, z, e)| facts.link(result, x, z, and(w, and(d, e))));
                    }
                }
            }
        }
        if facts == old {
            return facts.classes;
        }
    }
}

/// Whether minimizing changes an entailed degree of a kept individual, and whether it shrinks the ABox.
fn trial(random: &mut Random, logic: Logic, closed_world: bool) -> (bool, bool) {
    let model = Model::random(random);
    let rules: Vec<(Rule, u8)> = (0..random.random_range(1..=5))
        .map(|_| (Rule::random(random), pick(random, &[TRUE, TRUE, TRUE, 9, 6])))
        .collect();
    let declaration = format!(
        "Annotation(:fuzzyLabel \"<fuzzyOwl2 fuzzyType='ontology'><FuzzyLogic logic='{logic}'/></fuzzyOwl2>\")"
    );
    let text =
        declaration + &model.axioms() + &rules.iter().map(|(rule, degree)| rule.axiom(*degree)).collect::<String>();

    let some: Vec<String> =
        (0..model.size).filter(|&x| x == 0 || random.random_bool(0.3)).map(|x| format!("x{x}")).collect();
    let mut options = keeping(&if random.random_bool(0.5) { some.join(" ") } else { String::new() });
    let gamma = if logic == Logic::Goedel { pick(random, &[TRUE, TRUE, TRUE, 7, 4]) } else { TRUE };
    (options.closed_world, options.gamma) = (closed_world, degree(f64::from(gamma) / 10.0));
    if logic == Logic::Goedel && gamma == TRUE {
        options.method = pick(random, &[None, None, Some(Method::Universal)]);
    }
    let minimized = ontology(&text).minimize(&options).unwrap();
    assert_eq!(minimized.report.warnings, [""; 0], "{text}");

    let (before, after) =
        (entailed(&model, &rules, logic), entailed(&Model::of(&minimized.ontology, model.size), &rules, logic));
    let kept = if options.keep.is_empty() { (0..model.size).map(|x| format!("x{x}")).collect() } else { some };
    let capped = |degrees: [u8; CLASSES]| degrees.map(|degree| degree.min(gamma));
    let has_changed = kept
        .iter()
        .any(|name| capped(before[number(name)]) != capped(after[number(&representative(&minimized, name).unwrap())]));
    assert!(closed_world || !has_changed, "{text}\n{options:?}");
    (has_changed, minimized.report.after.individuals < model.size)
}

#[test]
fn the_guard_keeps_every_entailed_degree() {
    for logic in [Logic::Goedel, Logic::Lukasiewicz] {
        let mut shrunk = 0;
        for_seeds(4_000, |random| shrunk += usize::from(trial(random, logic, false).1));
        assert!(shrunk > 1_500, "only {shrunk} cases shrink under {logic}");
    }
}

#[test]
fn without_the_guard_entailed_degrees_change() {
    for logic in [Logic::Goedel, Logic::Lukasiewicz] {
        let mut changed = 0;
        for_seeds(1_000, |random| changed += usize::from(trial(random, logic, true).0));
        assert!(changed > 30, "only {changed} cases change under {logic}");
    }
}

/// The result on the same numbering, with its support individuals after the others.
fn with_support(reduced: &fabox::Ontology, size: usize) -> Model {
    let support: Vec<_> = reduced.individuals().filter(|name| name.starts_with("urn:fabox:support:")).collect();
    let mut text = crate::support::text::written(reduced, "functional");
    for (number, name) in support.iter().enumerate() {
        text = text.replace(&format!("<{name}>"), &format!(":x{}", size + number));
    }
    Model::of(&fabox::Ontology::parse(&text).unwrap(), size + support.len())
}

#[test]
fn a_reduction_for_classes_keeps_their_entailed_degrees() {
    let mut supported = 0;
    for_seeds(3_000, |random| {
        let (model, logic) = (Model::random(random), pick(random, &[Logic::Goedel, Logic::Lukasiewicz]));
        let rules: Vec<(Rule, u8)> = (0..random.random_range(2..=7))
            .map(|_| (Rule::random(random), pick(random, &[TRUE, TRUE, TRUE, 9, 6])))
            .collect();
        let declarations = (0..CLASSES).map(|class| format!("Declaration(Class(:A{class}))")).collect::<String>();
        let text = declarations
            + &model.axioms()
            + &rules.iter().map(|(rule, degree)| rule.axiom(*degree)).collect::<String>();
        let (mut options, one) = (fabox::Options::default(), random.random_range(0..CLASSES));
        (options.logic, options.for_classes) = (Some(logic), random.random_bool(0.5));
        options.questions = vec![format!("A{one}")];
        let minimized = ontology(&text).minimize(&options).unwrap();
        let (before, after) =
            (entailed(&model, &rules, logic), entailed(&with_support(&minimized.ontology, model.size), &rules, logic));
        for (x, degrees) in before.iter().enumerate().take(model.size) {
            let stand_in = number(&representative(&minimized, &format!("x{x}")).unwrap());
            for class in (0..CLASSES).filter(|&class| options.for_classes || class == one) {
                assert_eq!(degrees[class], after[stand_in][class], "x{x} in A{class}\n{text}");
            }
        }
        supported += usize::from(minimized.report.focus.unwrap().support > 0);
    });
    assert!(supported > 200, "only {supported} cases need support");
}
