//! From an ontology and the user's options to an interpretation and a goal.

mod name_list;
mod options;
mod pins;

pub use name_list::NameList;
pub use options::{Detail, Merged, Options};
pub use pins::Pin;

use crate::abox::{Elements, Hierarchy, Lookup, Ontology, Projection, Removal, Sort};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::guard::Guard;
use crate::interpretation::{Goal, Graph, Interpretation, Inverses, Method};
use crate::logic::Logic;
use crate::owl;
use crate::partition::Partition;
use crate::progress::Progress;
use crate::reduction::Reduction;
use pins::Pins;

/// All that `minimize`, `verify`, `explain` and `inspect` have to agree on.
pub(crate) struct Plan {
    /// An element that has kept names goes by the smallest of them.
    pub elements: Elements,
    pub removal: Removal,
    pub interpretation: Interpretation,
    pub goal: Goal,
    /// The names that the options keep, and the pinned ones.
    pub kept_names: Bits,
    pub pins: Pins,
    pub guard: Guard,
    pub logic: String,
}

impl Plan {
    pub fn new(ontology: &Ontology, options: &Options) -> Result<Self> {
        let _phase = options.progress.begin("interpret", 0);
        let logic = options.logic.map(|logic| logic.name().to_owned()).or_else(|| ontology.declared_logic());
        let logic = logic.unwrap_or_else(|| Logic::Goedel.name().to_owned());
        let method =
            options.method.unwrap_or(if logic == Logic::Goedel.name() { Method::Minimal } else { Method::Crisp });
        if options.gamma < Degree::ONE && options.method.is_none() && method == Method::Crisp {
            return Err(Error::Invalid(format!(
                "a gamma below 1 goes with the method minimal only, but the logic {logic} calls for crisp; to read the ontology under Gödel logic, pass --logic goedel"
            )));
        }
        let lookup = Lookup::new(ontology, &options.prefixes);
        let removal = options.removal_in(ontology, &lookup)?;
        let mut elements = ontology.elements();
        let mut kept_names = kept_names(ontology, &lookup, &elements, options)?;
        let interpretation = Projection::plain(ontology, &removal).interpretation(ontology, &elements);

        let mut pins = Pins::of(ontology, &interpretation, &removal);
        let guard =
            if options.closed_world { Guard::default() } else { Guard::new(ontology, &elements, &interpretation) };
        if !options.closed_world {
            pins.add_guarded(ontology, &elements, &guard.counted);
        }
        pins.settle();
        for (individual, _) in pins.iter() {
            kept_names.insert(individual);
        }

        let mut kept = Bits::empty(elements.count());
        for individual in ontology.individual_ids().filter(|&individual| kept_names.contains(individual)) {
            let element = elements.of(individual);
            if kept.insert(element) || ontology.compare(individual, elements.name_of(element)).is_lt() {
                elements.prefer(individual);
            }
        }
        let pinned = Bits::of(elements.count(), pins.iter().map(|(individual, _)| elements.of(individual)));
        let among = |set: &Bits| interpretation.elements().filter(|&element| set.contains(element)).collect();
        let goal = Goal {
            kept: (kept.count() < elements.count()).then(|| among(&kept)),
            pinned: among(&pinned),
            gamma: options.gamma,
            // With inverses the result gives the same answers when it is read as undirected too.
            inverses: if options.inverse || ontology.is_undirected() { Inverses::All } else { guard.inverses.clone() },
            nominals: options.nominals,
            method,
        };
        goal.check(&interpretation)?;
        Ok(Self { elements, removal, interpretation, goal, kept_names, pins, guard, logic })
    }

    pub fn graph(&self) -> Graph<'_> {
        Graph::new(&self.interpretation, &self.goal.inverses)
    }

    /// The reduction for `goal`, which may differ from the plan's own.
    pub fn reduce(&self, ontology: &Ontology, goal: &Goal, progress: &Progress) -> Reduction {
        let phase = progress.begin("partition", 0);
        let graph = Graph::new(&self.interpretation, &goal.inverses);
        let partition = Partition::for_goal(&graph, goal);
        drop(phase);
        let _phase = progress.begin("reduce", 0);
        Reduction::new(&graph, &partition, goal, |a, b| {
            ontology.compare(self.elements.name_of(a), self.elements.name_of(b)).is_lt()
        })
    }

    /// What cannot be promised of a reduction.
    pub fn warnings(&self, reduction: &Reduction) -> Vec<String> {
        let is_dropped = |element| reduction.representative(element).is_none_or(|(_, degree)| degree < self.goal.gamma);
        let mut warnings = self.guard.warnings(self.goal.method, self.interpretation.elements().any(is_dropped));
        if self.logic != Logic::Goedel.name() && self.goal.method != Method::Crisp {
            let (method, logic) = (self.goal.method, &self.logic);
            warnings.push(format!("the method {method} keeps answers under Gödel logic only, and the logic is {logic}; pass --method crisp, or --logic goedel if that is how you reason"));
        }
        warnings
    }
}

fn kept_names(ontology: &Ontology, lookup: &Lookup, elements: &Elements, options: &Options) -> Result<Bits> {
    let names = ontology.individual_names().len();
    let named = || ontology.individual_ids().filter(|&individual| !ontology.is_anonymous(individual));
    if options.keeps_all() {
        return Ok(Bits::of(names, named()));
    }
    let mut kept = options.keep.iter().map(|name| lookup.individual(name)).collect::<Result<Vec<_>>>()?;
    for list in &options.keep_lists {
        kept.extend(list.resolve(lookup)?);
    }
    for name in &options.keep_classes {
        let class = lookup.iri(Sort::Class, name)?;
        let hierarchy = Hierarchy::of(ontology, Degree::ZERO);
        let within = Bits::of(
            ontology.concepts().len(),
            hierarchy.within(&class).iter().filter_map(|iri| ontology.concepts().find(iri)),
        );
        let asserted =
            ontology.concept_assertions().iter().filter(|it| it.degree > Degree::ZERO && within.contains(it.concept));
        let members = Bits::of(elements.count(), asserted.map(|it| elements.of(it.individual)));
        let before = kept.len();
        kept.extend(named().filter(|&individual| class == owl::THING || members.contains(elements.of(individual))));
        if kept.len() == before {
            return Err(Error::Invalid(format!(
                "no named individual is asserted to be in the class {name:?} or a stated subclass, so it keeps nothing"
            )));
        }
    }
    Ok(Bits::of(names, kept))
}

/// The indices of the concept assertions that stay.
pub(crate) fn staying_labels(ontology: &Ontology, plan: &Plan, reduction: &Reduction) -> Bits {
    let facts =
        reduction.elements().flat_map(|element| &plan.interpretation.memberships[element]).map(|it| it.fact as usize);
    let mut staying = Bits::of(ontology.concept_assertions().len(), facts);
    // `owl:Thing` is no label, but there is no reason to take it from an individual that stays.
    if let Some(thing) = ontology.concepts().find(owl::THING).filter(|&thing| !plan.removal.has_concept(thing)) {
        for (index, it) in ontology
            .concept_assertions()
            .iter()
            .enumerate()
            .filter(|(_, it)| it.concept == thing && it.degree > Degree::ZERO)
        {
            let element = plan.elements.of(it.individual);
            if reduction.contains(element) && plan.elements.name_of(element) == it.individual {
                staying.insert(index);
            }
        }
    }
    staying
}
