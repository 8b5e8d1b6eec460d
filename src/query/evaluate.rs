//! Gödel semantics of concepts, for all elements at once. No role is ever built as a relation.

use super::closure::{self, Data};
use super::expression::{Expression, Path, Quantifier};
use crate::degree::Degree;
use crate::interpretation::{Graph, Interpretation, Inverses};
use std::cell::OnceCell;

pub(super) struct Evaluator<'a> {
    interpretation: &'a Interpretation,
    both_ways: OnceCell<Graph<'a>>,
}

impl<'a> Evaluator<'a> {
    pub fn new(interpretation: &'a Interpretation) -> Self {
        Self { interpretation, both_ways: OnceCell::new() }
    }

    fn graph(&self) -> &Graph<'a> {
        self.both_ways.get_or_init(|| Graph::new(self.interpretation, &Inverses::All))
    }

    fn all(&self, degree: Degree) -> Vec<Degree> {
        vec![degree; self.interpretation.element_count()]
    }

    /// The degree of each element.
    pub fn concept(&self, expression: &Expression) -> Vec<Degree> {
        let fold = |operands: &[Expression], neutral, combine: fn(Degree, Degree) -> Degree| {
            operands
                .iter()
                .map(|operand| self.concept(operand))
                .reduce(|a, b| zip_with(a, &b, combine))
                .unwrap_or_else(|| self.all(neutral))
        };
        match expression {
            Expression::Constant(degree) => self.all(*degree),
            Expression::Labels(quantifier, fillers) => {
                let mut degrees = self.all(quantifier.vacuous());
                for label in self.interpretation.labels() {
                    if let Some(&Some(filler)) = fillers.get(usize::from(label.concept)) {
                        quantifier.include(&mut degrees[label.element], label.degree, filler);
                    }
                }
                degrees
            }
            Expression::Elements(elements) => {
                let mut degrees = self.all(Degree::ZERO);
                elements.iter().for_each(|&element| degrees[element] = Degree::ONE);
                degrees
            }
            Expression::And(operands) => fold(operands, Degree::ONE, Degree::min),
            Expression::Or(operands) => fold(operands, Degree::ZERO, Degree::max),
            Expression::Implies(premise, conclusion) => {
                zip_with(self.concept(premise), &self.concept(conclusion), Degree::implies)
            }
            Expression::Delta(operand) => {
                self.concept(operand).into_iter().map(|it| if it == Degree::ONE { it } else { Degree::ZERO }).collect()
            }
            Expression::Quantified(quantifier, path, filler) => self.quantify(*quantifier, path, &self.concept(filler)),
        }
    }

    fn quantify(&self, quantifier: Quantifier, path: &Path, filler: &[Degree]) -> Vec<Degree> {
        let mut result = self.all(quantifier.vacuous());
        let mut include_each = |links: &mut dyn Iterator<Item = Degree>, fillers: &[Degree]| {
            result
                .iter_mut()
                .zip(links)
                .zip(fillers)
                .for_each(|((so_far, link), &filler)| quantifier.include(so_far, link, filler));
        };
        match path {
            Path::Step(step) => {
                for edge in self.interpretation.edges().filter(|edge| edge.role == step.role()) {
                    let (from, to) =
                        if step.is_inverse() { (edge.target, edge.source) } else { (edge.source, edge.target) };
                    quantifier.include(&mut result[from], edge.degree, filler[usize::from(to)]);
                }
            }
            Path::Universal => {
                let mut overall = quantifier.vacuous();
                filler.iter().for_each(|&degree| quantifier.include(&mut overall, Degree::ONE, degree));
                result.fill(overall);
            }
            Path::Union(paths) => paths.iter().for_each(|path| {
                include_each(&mut std::iter::repeat(Degree::ONE), &self.quantify(quantifier, path, filler))
            }),
            Path::Test(condition) => include_each(&mut self.concept(condition).into_iter(), filler),
            Path::Sequence(paths) => {
                return paths
                    .iter()
                    .rev()
                    .fold(filler.to_vec(), |filler, path| self.quantify(quantifier, path, &filler));
            }
            Path::Star(_) => {
                let data = Data { graph: self.graph(), evaluate: &|condition| self.concept(condition) };
                return closure::quantify(data, quantifier, path, filler);
            }
        }
        result
    }
}

fn zip_with(mut first: Vec<Degree>, second: &[Degree], combine: fn(Degree, Degree) -> Degree) -> Vec<Degree> {
    first.iter_mut().zip(second).for_each(|(a, &b)| *a = combine(*a, b));
    first
}
