//! Deciding whether a reduction gives the promised answers, by bisimulation between the two files.

use super::questions::{self, Change, Compared};
use super::scene::{Scene, Side};
use super::witness::Witness;
use super::{Difference, axioms};
use crate::abox::{IndividualId, Lookup, Ontology, Removal};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::interpretation::{Element, Graph, Method};
use crate::message::{Message, Setting, counted};
use crate::partition::Partition;
use crate::plan::{Focus, Options, Plan};
use crate::text::{Input, map};
use std::collections::BTreeMap;
use std::fmt;

/// The outcome of [`Ontology::verify`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The number of kept names.
    pub checked: usize,
    /// How many of them answer differently, or are missing.
    pub failing: usize,
    /// The first of those, and how it differs between the original and the reduction.
    pub example: Option<(String, Difference)>,
    /// Axioms other than assertions that only the original has.
    pub missing_axioms: Vec<String>,
    /// Those that only the reduction has.
    pub added_axioms: Vec<String>,
    gamma: Degree,
    has_questions: bool,
    /// The reduction says that it answers only some questions, and the options name none.
    lacks_questions: bool,
}

impl Verdict {
    /// Whether the reduction is correct.
    pub fn is_same(&self) -> bool {
        self.failing == 0 && self.missing_axioms.is_empty() && self.added_axioms.is_empty()
    }

    /// What is displayed, for a front end that spells options in its own way.
    pub fn to_message(&self) -> Message {
        const SHOWN: usize = 5;
        let kept = counted(self.checked, "kept individual");
        if self.is_same() {
            let asked = if self.has_questions { "question" } else { "concept" };
            let limit = if self.gamma < Degree::ONE { format!(", up to {}", self.gamma) } else { String::new() };
            return format!("Same: every {asked} has the same degree for {kept}{limit}, and the other axioms agree.\n")
                .into();
        }
        let mut message = Message::default();
        if let Some((individual, difference)) = &self.example {
            let headline = format!("Different: the answers changed for {} of {kept}.", self.failing);
            message = message.then(format!("{headline}\nIndividual: {individual}\n")).then(difference.to_message());
        }
        for (axioms, verb) in [(&self.missing_axioms, "lacks"), (&self.added_axioms, "adds")] {
            if !axioms.is_empty() {
                message =
                    message.then(format!("Different: the reduction {verb} {}.\n", counted(axioms.len(), "axiom")));
            }
            for axiom in axioms.iter().take(SHOWN) {
                message = message.then(format!("  {axiom}\n"));
            }
        }
        if self.lacks_questions {
            message = message.then("The reduction was made for questions. Give the same ").setting(Setting::For);
            message = message.then(", ").setting(Setting::ForClasses).then(" or ").setting(Setting::Depth).then(".\n");
        }
        message
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_message().fmt(f)
    }
}

impl Ontology {
    /// Decides whether `reduced` gives the answers that the options promise, whoever made it.
    /// `map` is needed for the kept names that it does not have.
    pub fn verify(&self, reduced: &Ontology, map: Option<&Input>, options: &Options) -> Result<Verdict> {
        let plan = Plan::new(self, options)?;
        let _phase = options.progress.begin("compare", 0);
        crate::limits::check_ids(
            self.statement_count() + reduced.statement_count() + 2 * self.individual_names().len(),
        )
        .map_err(Error::Invalid)?;
        let (elements, removal) = (reduced.elements(), Removal::new(reduced, plan.removal.iris().clone()));
        let sides = vec![
            Side {
                ontology: self,
                elements: &plan.elements,
                removal: &plan.removal,
                lookup: Lookup::new(self, &options.prefixes),
            },
            Side {
                ontology: reduced,
                elements: &elements,
                removal: &removal,
                lookup: Lookup::new(reduced, &options.prefixes),
            },
        ];
        let kept: Vec<IndividualId> =
            self.individual_ids().filter(|&individual| plan.kept_names.contains(individual)).collect();
        let counterparts = counterparts(&sides, kept.iter().copied().chain(plan.unique_names()), map)?;
        let scene = Scene::new(&plan, sides, |individual| counterparts[individual])?;
        let graph = scene.graph();
        let partition = scene.partition(&graph);
        options.progress.check()?;

        let mut changes = BTreeMap::new();
        if let Some(focus) = &plan.focus {
            let compared = kept.iter().filter_map(|&it| Some((it, [plan.elements.of(it), counterparts[it]?])));
            changes = questions::changed_answers(
                &scene.sides,
                &focus.questions,
                &compared.collect::<Vec<Compared>>(),
                plan.goal.gamma,
            );
        }
        let mut check = Check {
            plan: &plan,
            scene: &scene,
            graph: &graph,
            partition: &partition,
            counterparts,
            changes,
            unmatched: None,
        };
        let mut failing: Vec<IndividualId> =
            kept.iter().copied().filter(|&individual| check.fails(individual)).collect();
        // Under the universal role, every individual sees an element that has no like in the other file.
        if failing.is_empty() && plan.focus.is_none() && options.method == Some(Method::Universal) {
            check.unmatched = check.find_unmatched();
            if check.unmatched.is_some() {
                failing.clone_from(&kept);
            }
        }
        let example = match failing.iter().copied().min_by(|&a, &b| self.compare(a, b)) {
            Some(individual) => Some((self.shown(individual).into_owned(), check.difference(individual)?)),
            None => None,
        };

        let [missing_axioms, mut added_axioms] = axioms::differences(self, reduced, &plan);
        if plan.focus.as_ref().is_some_and(Focus::is_part) {
            added_axioms.extend(questions::unfounded_assertions(&scene.sides[0], &plan.interpretation, reduced));
        }
        Ok(Verdict {
            checked: kept.len(),
            failing: failing.len(),
            example,
            missing_axioms,
            added_axioms,
            gamma: plan.goal.gamma,
            has_questions: plan.focus.is_some(),
            lacks_questions: plan.focus.is_none() && reduced.questions() != self.questions(),
        })
    }
}

/// Both files, partitioned together.
struct Check<'a> {
    plan: &'a Plan,
    scene: &'a Scene<'a>,
    graph: &'a Graph<'a>,
    partition: &'a Partition,
    /// For each kept or pinned name, its element in the reduction.
    counterparts: Vec<Option<Element>>,
    /// The answers that changed when the questions were asked of both files.
    changes: BTreeMap<IndividualId, Change>,
    /// An element that is like none of the other file, and that file's elements.
    unmatched: Option<(Element, Vec<Element>)>,
}

impl Check<'_> {
    fn pair(&self, individual: IndividualId) -> Option<[Element; 2]> {
        Some([self.plan.elements.of(individual), self.scene.across(self.counterparts[individual]?)])
    }

    fn fails(&self, individual: IndividualId) -> bool {
        if let Some([before, after]) = self.pair(individual) {
            return self.partition.block_of(before) != self.partition.block_of(after)
                || self.changes.contains_key(&individual);
        }
        // No syntax can declare an anonymous individual, so one without facts need not be there.
        let element = self.plan.elements.of(individual);
        let labels = if self.plan.focus.is_some() { &self.scene.interpretation } else { &self.plan.interpretation };
        let has_facts = !labels.memberships[element].is_empty() || !self.graph.links[element].is_empty();
        has_facts || !self.scene.sides[0].ontology.is_anonymous(individual)
    }

    fn find_unmatched(&self) -> Option<(Element, Vec<Element>)> {
        let (first, second): (Vec<Element>, Vec<Element>) =
            self.scene.interpretation.elements().partition(|&element| self.scene.locate(element).0 == 0);
        for (own, others) in [(&first, &second), (&second, &first)] {
            let matched =
                Bits::of(self.partition.blocks.len(), others.iter().map(|&other| self.partition.block_of(other)));
            if let Some(&element) = own.iter().find(|&&element| !matched.contains(self.partition.block_of(element))) {
                return Some((element, others.clone()));
            }
        }
        None
    }

    fn difference(&self, individual: IndividualId) -> Result<Difference> {
        let sides = ["original", "reduced"].map(str::to_owned);
        if let Some(change) = self.changes.get(&individual) {
            return Ok(Difference::new(sides, Some(change.clone()), Vec::new(), []));
        }
        let witness = Witness::new(self.scene, self.graph, self.partition);
        match (self.pair(individual), &self.unmatched) {
            (Some(pair), Some((element, others))) => witness.unmatched(*element, others, pair, sides),
            (Some(pair), None) => witness.difference(pair, sides),
            (None, _) => {
                let note =
                    Message::from("The reduction does not have this name. If it was merged away, pass the map with ");
                let concept = Some(("1".to_owned(), [Degree::ONE, Degree::ZERO]));
                Ok(Difference::new(sides, concept, Vec::new(), [note.setting(Setting::Map).then(".")]))
            }
        }
    }
}

/// For each of these names of the first side, its element on the second.
fn counterparts(
    sides: &[Side],
    names: impl Iterator<Item = IndividualId>,
    map: Option<&Input>,
) -> Result<Vec<Option<Element>>> {
    let (original, reduced) = (&sides[0], &sides[1]);
    let mut counterparts = vec![None; original.ontology.individual_names().len()];
    let mut buffer = String::new();
    for individual in names {
        let same_name = reduced.ontology.find_individual(original.ontology.name(individual).within(&mut buffer));
        counterparts[individual] = same_name.map(|name| reduced.elements.of(name));
    }
    // The file has the last word on the names that it has.
    map.into_iter().try_for_each(|map| {
        map::read(map, |individual, representative| {
            let counterpart = &mut counterparts[original.lookup.individual(individual)?];
            *counterpart = counterpart
                .or_else(|| reduced.lookup.try_individual(representative).map(|name| reduced.elements.of(name)));
            Ok(())
        })
    })?;
    Ok(counterparts)
}
