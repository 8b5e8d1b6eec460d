//! The paper's definitions, written as directly as possible and with no regard for speed.

use super::model::{CONCEPTS, Language, Model};
use std::collections::{BTreeMap, BTreeSet};

pub type Relation = Vec<Vec<f64>>;

pub fn implies(a: f64, b: f64) -> f64 {
    if a <= b { 1.0 } else { b }
}

/// The greatest fuzzy bisimulation between two models. `names` are the nominals' two elements.
pub fn fuzzy_bisimulation(left: &Model, right: &Model, language: &Language, names: &[(usize, usize)]) -> Relation {
    greatest(left, right, language, names, |degree| degree)
}

/// The greatest crisp bisimulation: the same conditions, on a relation with values 0 and 1.
pub fn crisp_bisimulation(left: &Model, right: &Model, language: &Language, names: &[(usize, usize)]) -> Relation {
    greatest(left, right, language, names, f64::floor)
}

fn greatest(
    left: &Model,
    right: &Model,
    language: &Language,
    names: &[(usize, usize)],
    allowed: fn(f64) -> f64,
) -> Relation {
    let (from_left, from_right) = (left.neighbours(&language.inverse_roles), right.neighbours(&language.inverse_roles));
    let mut z = vec![vec![1.0; right.size]; left.size];
    loop {
        let before = z.clone();
        for (x, y) in (0..left.size).flat_map(|x| (0..right.size).map(move |y| (x, y))) {
            let mut bound: f64 = z[x][y];
            for concept in 0..CONCEPTS {
                let (a, b) = (left.label(x, concept), right.label(y, concept));
                bound = bound.min(implies(a, b)).min(implies(b, a));
            }
            if names.iter().any(|&(a, b)| (x == a) != (y == b)) {
                bound = 0.0;
            }
            for &(step, next, degree) in &from_left[x] {
                let answers = from_right[y].iter().filter(|it| it.0 == step).map(|it| it.2.min(z[next][it.1]));
                bound = bound.min(implies(degree, answers.fold(0.0, f64::max)));
            }
            for &(step, next, degree) in &from_right[y] {
                let answers = from_left[x].iter().filter(|it| it.0 == step).map(|it| it.2.min(z[it.1][next]));
                bound = bound.min(implies(degree, answers.fold(0.0, f64::max)));
            }
            z[x][y] = allowed(bound);
        }
        if z == before {
            return z;
        }
    }
}

/// Algorithm 2 as printed: the numbers of elements and edges of its result.
pub fn algorithm_2(model: &Model, language: &Language, z: &Relation) -> (usize, usize) {
    let neighbours = model.neighbours(&language.inverse_roles);
    let representative = |domain: &[usize], y: usize, d: f64| domain.iter().copied().find(|&x| z[x][y] >= d);
    let mut domain = Vec::new();
    for &a in &language.kept {
        if representative(&domain, a, language.gamma).is_none() {
            domain.push(a);
        }
    }
    let links_of = |x: usize| neighbours[x].iter().map(move |&(step, y, degree)| (degree, x, step, y));
    let mut queue: Vec<_> = domain.iter().flat_map(|&x| links_of(x)).collect();
    let mut levels: Vec<f64> = model.edges.values().map(|degree| degree.min(language.gamma)).collect();
    levels.sort_by(|a, b| b.total_cmp(a));
    let mut edges = BTreeSet::new();
    for d in levels {
        loop {
            queue.sort_by(|a, b| a.0.total_cmp(&b.0));
            let Some((_, x, (role, backwards), y)) = queue.pop_if(|top| top.0 >= d) else { break };
            let target = representative(&domain, y, d).unwrap_or_else(|| {
                domain.push(y);
                queue.extend(links_of(y));
                y
            });
            edges.insert(if backwards { (target, role, x) } else { (x, role, target) });
        }
    }
    (domain.len(), edges.len())
}

/// The edges between the classes of `z` at degree 1, each class given by `class_of`.
pub fn quotient_edges(model: &Model, class_of: impl Fn(usize) -> usize) -> BTreeMap<(usize, usize, usize), f64> {
    let mut edges = BTreeMap::new();
    for (&(x, role, y), &degree) in &model.edges {
        let strongest = edges.entry((class_of(x), role, class_of(y))).or_insert(degree);
        *strongest = degree.max(*strongest);
    }
    edges
}

/// The elements that a kept one reaches.
pub fn reachable(model: &Model, language: &Language) -> BTreeSet<usize> {
    let neighbours = model.neighbours(&language.inverse_roles);
    let mut reached: BTreeSet<usize> = language.kept.iter().copied().collect();
    for _ in 0..model.size {
        reached.extend(reached.clone().iter().flat_map(|&x| neighbours[x].iter().map(|it| it.1)));
    }
    reached
}
