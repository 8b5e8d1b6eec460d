//! Comparing individuals: two of one ontology, or the same in two.
//!
//! Nothing here uses `reduction`, so that `verify` is a check on it.

mod axioms;
mod questions;
mod reason;
mod scene;
mod verify;
mod witness;

pub use verify::Verdict;
pub use witness::Difference;

use crate::abox::{Lookup, Ontology};
use crate::degree::Degree;
use crate::error::Result;
use crate::message::{Message, Setting};
use crate::plan::{Options, Plan};
use scene::{Scene, Side};
use std::fmt;

/// The outcome of [`Ontology::explain`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The degree to which the two are alike. With the method `crisp` it is 0 or 1.
    pub likeness: Degree,
    /// How they differ, if that degree is below 1.
    pub difference: Option<Difference>,
    names: [String; 2],
    gamma: Degree,
    is_crisp: bool,
    /// The guard allows no γ below 1.
    is_exact: bool,
    /// What keeps them apart although no concept tells them apart.
    obstacle: Option<&'static str>,
}

impl Explanation {
    /// What is displayed, for a front end that spells options in its own way.
    pub fn to_message(&self) -> Message {
        let ([first, second], likeness) = (&self.names, self.likeness);
        let outcome = match (likeness >= self.gamma, self.obstacle) {
            (true, Some(obstacle)) => format!("They stay apart: {obstacle}.").into(),
            (true, None) => "They merge.".into(),
            _ if self.is_crisp => "They stay apart: the method crisp knows only the degrees 0 and 1.".into(),
            _ if likeness == Degree::ZERO || self.is_exact => "They stay apart.".into(),
            _ => {
                Message::from("They stay apart, but would merge with ").setting_with(Setting::Gamma, likeness).then(".")
            }
        };
        let message = Message::from(format!("{first} and {second} are alike to degree {likeness}\n")).then(outcome);
        message.then("\n").then(self.difference.as_ref().map(Difference::to_message).unwrap_or_default())
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_message().fmt(f)
    }
}

impl Ontology {
    /// How alike two individuals are under these options, and a concept that tells them apart.
    pub fn explain(&self, first: &str, second: &str, options: &Options) -> Result<Explanation> {
        let lookup = Lookup::new(self, &options.prefixes);
        let individuals = [lookup.individual(first)?, lookup.individual(second)?];
        let plan = Plan::new(self, options)?;
        let _phase = options.progress.begin("compare", 0);
        let mut scene = Scene::new(
            &plan,
            vec![Side { ontology: self, elements: &plan.elements, removal: &plan.removal, lookup }],
            |_| None,
        )?;
        scene.goal.gamma = Degree::ONE;
        let graph = scene.graph();
        let partition = scene.partition(&graph);

        let (pair, names) =
            (individuals.map(|it| plan.elements.of(it)), individuals.map(|it| scene.individual_text(0, it)));
        let likeness = partition.likeness(&scene.interpretation, pair[0], pair[1]);
        let difference = (likeness < Degree::ONE)
            .then(|| witness::Witness::new(&scene, &graph, &partition).difference(pair, names.clone()));
        Ok(Explanation {
            likeness,
            difference: difference.transpose()?,
            names,
            gamma: plan.goal.gamma,
            is_exact: plan.exactness.is_some(),
            obstacle: plan.obstacle_between(pair),
            is_crisp: plan.goal.method == crate::interpretation::Method::Crisp,
        })
    }
}
