//! From an ontology and the user's options to an interpretation and a goal.

mod focus;
mod forest;
mod kept;
mod method;
mod name_list;
mod options;
mod pins;
mod settle;

pub(crate) use focus::{Focus, formulas, too_large};
pub(crate) use method::Exactness;
pub use name_list::NameList;
pub use options::{Detail, Merged, Options};
pub use pins::Pin;

use crate::abox::{Elements, IndividualId, Lookup, Ontology, Projection, Removal};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::error::Result;
use crate::guard::{Action, Guard, Subject};
use crate::interpretation::{Element, Goal, Graph, Interpretation, Inverses, Method};
use crate::logic::Logic;
use crate::message::{Message, Setting, Warning, WarningKind};
use crate::owl;
use crate::owl::definition::DeclaredLogic;
use crate::partition::Partition;
use crate::progress::Progress;
use crate::question::{Lens, NeedId};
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
    /// The questions, if the result answers only some.
    pub focus: Option<Focus>,
}

impl Plan {
    pub fn new(ontology: &Ontology, options: &Options) -> Result<Self> {
        let _phase = options.progress.begin("interpret", 0);
        let logic = method::logic_in_use(ontology, options);
        let goal = method::requested(options, &logic)?;
        let lookup = Lookup::new(ontology, &options.prefixes);
        let questions = focus::questions(ontology, &lookup, options)?;
        let removal = options.removal_in(ontology, &lookup)?;
        let elements = ontology.elements();
        let kept_names = kept::kept_names(ontology, &lookup, &elements, options)?;
        let interpretation = Projection::plain(ontology, &removal).interpretation(ontology, &elements);
        goal.check(&interpretation)?;
        options.progress.check()?;

        let mut plan = Self {
            pins: Pins::of(ontology, &interpretation, &removal),
            guard: Guard::default(),
            focus: None,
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
        if !questions.is_empty() {
            plan.focus_on(questions, ontology, options)?;
            return Ok(plan);
        }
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

    fn guard_for(&self, ontology: &Ontology, analysis: &Analysis) -> Guard {
        Guard::new(Subject {
            ontology,
            elements: &self.elements,
            interpretation: &self.interpretation,
            analysis,
            logic: self.logic.known(),
            asks_backwards: self.asks_backwards,
        })
    }

    fn follow_guard(&mut self, ontology: &Ontology, analysis: &Analysis) {
        self.guard = self.guard_for(ontology, analysis);
        self.pins.add_imported(ontology);
        self.pins.add_elements(&self.elements, &self.guard.counted, Pin::Counted);
        self.goal.inverses = self.guard.inverses.clone();
        self.goal.needs_all = self.guard.needs_all;
        self.goal.sorts = self.sorts_by_name(ontology);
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

    /// The individuals that a lens tells from all others, each with the need that does.
    pub fn marked_names(&self, lens: &Lens, ontology: &Ontology) -> Vec<(IndividualId, Option<NeedId>)> {
        let mut names: Vec<_> =
            lens.nominals().filter_map(|(name, need)| Some((ontology.find_individual(name)?, need))).collect();
        if self.goal.nominals {
            names.extend(ontology.individual_ids().filter(|&it| self.kept_names.contains(it)).map(|it| (it, None)));
        }
        names
    }

    /// What keeps two elements apart that no concept tells apart, if anything does.
    pub fn obstacle_between(&self, [first, second]: [Element; 2]) -> Option<&'static str> {
        let Some(focus) = &self.focus else {
            let is_apart = !self.goal.sorts.is_empty()
                && Partition::for_goal(&self.graph(), &self.goal).separation(first, second).is_some();
            return is_apart.then_some("merging an anonymous individual is not safe here");
        };
        if first != second && self.pins.iter().any(|(name, _)| [first, second].contains(&self.elements.of(name))) {
            return Some("a pinned individual stands for itself alone");
        }
        focus
            .partition()
            .separation(first, second)
            .map(|_| "they do not map onto each other, as the retraction requires")
    }

    pub fn graph(&self) -> Graph<'_> {
        Graph::new(&self.interpretation, &self.goal.inverses)
    }

    pub fn reduce(&self, ontology: &Ontology, progress: &Progress) -> Reduction {
        match &self.focus {
            Some(focus) => focus.reduce(self, ontology, progress),
            None => self.partition_and_reduce(ontology, progress).1,
        }
    }

    fn partition_and_reduce(&self, ontology: &Ontology, progress: &Progress) -> (Partition, Reduction) {
        let goal = &self.goal;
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
    pub fn warnings(&self, ontology: &Ontology) -> Vec<Warning> {
        let mut warnings = Vec::new();
        let answered = ontology.questions();
        let is_answered = |asked| answered.is_empty() || answered.iter().any(|question| question.covers(asked));
        if !self.focus.iter().flat_map(|focus| &focus.questions).all(is_answered) {
            let cause = "the input was reduced for other questions, so the answers may not be those of its original";
            warnings.push(Warning::new(WarningKind::Unpromised, cause));
        }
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

/// The indices of the concept assertions that stay.
pub(crate) fn staying_labels(ontology: &Ontology, plan: &Plan, reduction: &Reduction) -> Bits {
    if let Some(labels) = &reduction.labels {
        return labels.clone();
    }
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
