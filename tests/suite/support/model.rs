//! Small interpretations as plain maps, and random ones that have much to merge.

use super::{Random, degree, pick};
use fabox::{Concept, Element, Goal, Interpretation, Inverses, Reduction, Role};
use rand::RngExt;
use std::collections::BTreeMap;

pub const ROLES: usize = 2;
pub const CONCEPTS: usize = 2;
pub const DEGREES: [f64; 5] = [0.2, 0.4, 0.6, 0.8, 1.0];

/// `((role, backwards), element, degree)`
pub type Neighbour = ((usize, bool), usize, f64);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    pub size: usize,
    /// By element and concept.
    pub labels: BTreeMap<(usize, usize), f64>,
    /// By source, role and target.
    pub edges: BTreeMap<(usize, usize, usize), f64>,
}

/// The queries to preserve.
#[derive(Clone, Debug, Default)]
pub struct Language {
    pub kept: Vec<usize>,
    pub inverse_roles: Vec<usize>,
    pub nominals: bool,
    pub gamma: f64,
}

impl Model {
    /// Copies of a few prototypes, slightly disturbed.
    pub fn random(random: &mut Random) -> Self {
        let size = random.random_range(2..=12);
        let kinds = random.random_range(1..=4);
        let kind_of: Vec<usize> = (0..size).map(|_| random.random_range(0..kinds)).collect();
        let degrees = &DEGREES[random.random_range(0..DEGREES.len())..];
        let noise = pick(random, &[0.0, 0.1, 0.3, 1.0]);
        let disturbed =
            |random: &mut Random, usual| if random.random_bool(noise) { pick(random, degrees) } else { usual };
        let members = |kind| (0..size).filter(|&x| kind_of[x] == kind).collect::<Vec<_>>();
        let mut model = Self { size, ..Self::default() };
        for kind in 0..kinds {
            for concept in 0..CONCEPTS {
                let usual = pick(random, degrees);
                if random.random_bool(0.4) {
                    model.labels.extend(members(kind).into_iter().map(|x| ((x, concept), disturbed(random, usual))));
                }
            }
            for _ in 0..random.random_range(0..=3) {
                let (role, usual) = (random.random_range(0..ROLES), pick(random, degrees));
                let targets = members(random.random_range(0..kinds));
                for x in members(kind).into_iter().filter(|_| !targets.is_empty()) {
                    for _ in 0..random.random_range(1..=3) {
                        model.edges.insert((x, role, pick(random, &targets)), disturbed(random, usual));
                    }
                }
            }
        }
        for _ in 0..pick(random, &[0, 0, 1, 3]) {
            let [x, y] = [(); 2].map(|()| random.random_range(0..size));
            model.edges.insert((x, random.random_range(0..ROLES), y), pick(random, degrees));
        }
        model
    }

    pub fn label(&self, element: usize, concept: usize) -> f64 {
        self.labels.get(&(element, concept)).copied().unwrap_or(0.0)
    }

    pub fn neighbours(&self, inverse_roles: &[usize]) -> Vec<Vec<Neighbour>> {
        let mut neighbours = vec![Vec::new(); self.size];
        for (&(x, role, y), &degree) in &self.edges {
            neighbours[x].push(((role, false), y, degree));
            if inverse_roles.contains(&role) {
                neighbours[y].push(((role, true), x, degree));
            }
        }
        neighbours
    }

    pub fn interpretation(&self) -> Interpretation {
        let mut builder = Interpretation::builder(self.size as u32);
        for (&(x, concept), &value) in &self.labels {
            builder.label(element(x), Concept(concept as u32), degree(value));
        }
        for (&(x, role, y), &value) in &self.edges {
            builder.edge(element(x), Role(role as u32), element(y), degree(value));
        }
        builder.build().unwrap()
    }

    /// The result on the same numbering. Elements outside it have no facts.
    pub fn reduced(&self, reduction: &Reduction) -> Self {
        let labels = self.labels.iter().filter(|&(&(x, _), _)| reduction.contains(element(x)));
        let edges =
            reduction.edges().map(|it| ((it.source.into(), it.role.into(), it.target.into()), it.degree.value()));
        let result = Self {
            size: self.size,
            labels: labels.map(|(&key, &value)| (key, value)).collect(),
            edges: edges.collect(),
        };
        assert_eq!(result.edges.len(), reduction.edges().len(), "an edge is written twice");
        assert!(reduction.edges().all(|it| reduction.contains(it.source) && reduction.contains(it.target)));
        result
    }
}

impl Language {
    pub fn random(random: &mut Random, size: usize) -> Self {
        let share = pick(random, &[0.15, 0.5, 1.0]);
        Self {
            kept: (0..size).filter(|&x| x == 0 || random.random_bool(share)).collect(),
            inverse_roles: pick(random, &[vec![], vec![], vec![0], vec![0, 1], vec![0, 1]]),
            nominals: random.random_bool(0.3),
            gamma: pick(random, &[1.0, 1.0, 0.8, 0.5, 0.4, 0.1]),
        }
    }

    pub fn goal(&self) -> Goal {
        let mut goal = Goal::keeping(self.kept.iter().map(|&x| element(x)));
        goal.inverses = match self.inverse_roles.len() {
            0 => Inverses::None,
            ROLES => Inverses::All,
            _ => Inverses::Of(self.inverse_roles.iter().map(|&role| Role(role as u32)).collect()),
        };
        goal.nominals = self.nominals;
        goal.gamma = degree(self.gamma);
        goal
    }

    /// For each name that queries may use, its element before and after.
    pub fn named_pairs(&self, after: impl Fn(usize) -> usize) -> Vec<(usize, usize)> {
        self.kept.iter().filter(|_| self.nominals).map(|&x| (x, after(x))).collect()
    }
}

pub fn element(index: usize) -> Element {
    Element(index as u32)
}
