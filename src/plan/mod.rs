//! From an ontology and the user's options to an interpretation and a goal.

mod forest;
mod method;
mod name_list;
mod options;
mod pins;
mod settle;

pub(crate) use method::Exactness;
pub use name_list::NameList;
pub use options::{Detail, Merged, Options};
pub use pins::Pin;

use crate::abox::{Elements, Hierarchy, IndividualId, Lookup, Ontology, Projection, Removal, Sort};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::guard::{Action, Guard, Subject};
use crate::interpretation::{Goal, Graph, Interpretation, Inverses, Method};
use crate::logic::Logic;
use crate::message::{Message, Setting, Warning, WarningKind};
use crate::owl;
use crate::owl::definition::DeclaredLogic;
use crate::partition::Partition;
use crate::progress::Progress;
use crate::reduction::Reduction;
use crate::theory::{Analysis, Theory};
use pins::Pins;

/// All that `minimize`, `verify`, `explain` and `inspect` have to agree on.
pub(crate) struct Plan {
    /// An element that has kept names goes by the smallest of them.
    pub elements: Elements,
    pub removal: Removal,
    pub interpretation: Interpretation,
    pub goal: Goal,
    /// The names that the options keep, and those that an axiom needs.
    pub kept_names: Bits,
    pub pins: Pins,
    pub guard: Guard,
    pub logic: DeclaredLogic,
    /// Why the goal keeps every degree as it is, if it has to.
    pub exactness: Option<Exactness>,
    /// Whether queries may follow every role backwards.
    pub asks_backwards: bool,
}

impl Plan {
    pub fn new(ontology: &Ontology, options: &Options) -> Result<Self> {
        let _phase = options.progress.begin("interpret", 0);
        let logic = method::logic_in_use(ontology, options);
        let goal = method::requested(options, &logic)?;
        let lookup = Lookup::new(ontology, &options.prefixes);
        let removal = options.removal_in(ontology, &lookup)?;
        let elements = ontology.elements();
        let kept_names = kept_names(ontology, &lookup, &elements, options)?;
        let interpretation = Projection::plain(ontology, &removal).interpretation(ontology, &elements);
        goal.check(&interpretation)?;
        options.progress.check()?;

        let mut plan = Self {
            pins: Pins::of(ontology, &interpretation, &removal),
            guard: Guard::default(),
            exactness: None,
            // With inverses the result gives the same answers when it is read as undirected too.
            asks_backwards: options.inverse || ontology.is_undirected(),
            elements,
            removal,
            interpretation,
            goal,
            kept_names,
            logic,
        };
        if !options.closed_world {
            let analysis = Analysis::new(Theory::of(ontology, &plan.interpretation, plan.logic.known()));
            plan.follow_guard(ontology, &analysis);
        }
        plan.keep_and_pin(ontology);
        if !options.closed_world {
            plan.settle(ontology, &options.progress)?;
        }
        Ok(plan)
    }

    fn follow_guard(&mut self, ontology: &Ontology, analysis: &Analysis) {
        self.guard = Guard::new(Subject {
            ontology,
            elements: &self.elements,
            interpretation: &self.interpretation,
            analysis,
            logic: self.logic.known(),
            asks_backwards: self.asks_backwards,
        });
        self.pins.add_imported(ontology);
        self.pins.add_elements(&self.elements, &self.guard.counted, Pin::Counted);
        self.goal.inverses = self.guard.inverses.clone();
        self.goal.needs_all = self.guard.needs_all;
        if self.guard.minds_names {
            let anonymous = self.anonymous_elements(ontology);
            let anonymous = self.interpretation.elements().filter(|&element| anonymous.contains(element));
            self.goal.sorts = anonymous.map(|element| (0, element)).collect();
        }
        self.exactness = method::exactness(&self.logic, &self.guard);
        if self.exactness.is_some() {
            method::make_exact(&mut self.goal, &self.interpretation);
        }
    }

    /// Puts the kept names and the pins into the goal.
    fn keep_and_pin(&mut self, ontology: &Ontology) {
        self.pins.settle();
        let count = self.elements.count();
        let (mut pinned, mut apart, mut kept) = (Bits::empty(count), Bits::empty(count), Bits::empty(count));
        for (individual, pin) in self.pins.iter() {
            if pin.keeps() || (pin == Pin::Counted && self.guard.keeps_counted) {
                self.kept_names.insert(individual);
                pinned.insert(self.elements.of(individual));
            } else {
                apart.insert(self.elements.of(individual));
            }
        }
        for individual in ontology.individual_ids().filter(|&individual| self.kept_names.contains(individual)) {
            let element = self.elements.of(individual);
            if kept.insert(element) || ontology.compare(individual, self.elements.name_of(element)).is_lt() {
                self.elements.prefer(individual);
            }
        }
        let among = |set: &Bits| self.interpretation.elements().filter(|&element| set.contains(element)).collect();
        self.goal.kept = (kept.count() < count).then(|| among(&kept));
        (self.goal.pinned, self.goal.apart) = (among(&pinned), among(&apart));
        if self.asks_backwards {
            self.goal.inverses = Inverses::All;
        }
    }

    /// For each pin, a name that its individual has in a result that it is in.
    pub fn unique_names(&self) -> impl Iterator<Item = IndividualId> {
        let name = |it| if self.kept_names.contains(it) { it } else { self.elements.name_of(self.elements.of(it)) };
        self.pins.iter().map(move |(individual, _)| name(individual))
    }

    pub fn graph(&self) -> Graph<'_> {
        Graph::new(&self.interpretation, &self.goal.inverses)
    }

    /// The reduction for `goal`, which may differ from the plan's own.
    pub fn reduce(&self, ontology: &Ontology, goal: &Goal, progress: &Progress) -> Reduction {
        self.partition_and_reduce(ontology, goal, progress).1
    }

    fn partition_and_reduce(&self, ontology: &Ontology, goal: &Goal, progress: &Progress) -> (Partition, Reduction) {
        let phase = progress.begin("partition", 0);
        let graph = Graph::new(&self.interpretation, &goal.inverses);
        let partition = Partition::for_goal(&graph, goal);
        drop(phase);
        let _phase = progress.begin("reduce", 0);
        let reduction = Reduction::new(&graph, &partition, goal, |a, b| {
            ontology.compare(self.elements.name_of(a), self.elements.name_of(b)).is_lt()
        });
        (partition, reduction)
    }

    /// What cannot be promised of a reduction.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for missing in self.guard.decisions.iter().filter(|decision| decision.action == Action::AllInversesOn) {
            let message = Message::from(format!("the import <{}> was not read ({}), ", missing.subject, missing.cause))
                .then("so all inverses are on and a reasoner's answers are not promised; list its file in a catalog and pass ")
                .setting(Setting::Catalog);
            warnings.push(Warning::new(WarningKind::MissingImport, message));
        }
        let (method, logic) = (self.goal.method, &self.logic);
        if self.exactness.is_none() && logic.known() != Some(Logic::Goedel) && method != Method::Crisp {
            let cause =
                format!("the method {method} keeps answers under Gödel logic only, and the logic is {logic}; pass ");
            let message = Message::from(cause)
                .setting_with(Setting::Method, Method::Crisp)
                .then(", or ")
                .setting_with(Setting::Logic, Logic::Goedel)
                .then(" if that is how you reason");
            warnings.push(Warning::new(WarningKind::Unpromised, message));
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
