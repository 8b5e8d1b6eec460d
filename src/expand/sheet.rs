//! What the three readers share: whose answers count, for which classes, and what is left out.

use super::asked::Asked;
use super::expansion::{Class, Expansion, Membership, Table};
use super::kept::{KeptNames, cited};
use crate::abox::{Elements, IndividualId, Lookup, Ontology, Removal, Sort, typed_names};
use crate::collections::{Bits, Name, Names};
use crate::concept::{Formula, Question};
use crate::degree::Degree;
use crate::error::{Result, excerpt};
use crate::interpretation::{Concept, Element};
use crate::message::{Message, Setting, Warning, WarningKind, Warnings, counted, grouped};
use crate::owl::{self, ClassExpression};
use crate::plan::Options;
use crate::progress::Progress;
use crate::text::Input;
use foldhash::HashSet;
use std::collections::BTreeSet;

/// How many names a message lists.
const EXAMPLES: usize = 3;

/// How far two answers of a solver to the same question may be apart.
const SOLVER_NOISE: f64 = 0.002;

pub(super) struct Sheet<'a> {
    pub reduced: &'a Ontology,
    pub lookup: &'a Lookup<'a>,
    pub asked: Asked,
    pub progress: &'a Progress,
    /// Statements that are no lower bound for an individual in a class.
    pub other_statements: usize,
    /// Individuals that only an import has. No reduction promises their answers.
    pub imported: usize,
    elements: Elements,
    kept: KeptNames,
    ignored: Removal,
    /// The text of each of the `classes`.
    labels: Names,
    classes: Vec<Class>,
    memberships: Vec<Membership>,
    /// The elements that the answers mention.
    mentioned: Bits,
    support: Bits,
    blank_nodes: BTreeSet<String>,
    unasked: BTreeSet<String>,
    warnings: Warnings,
}

/// The cause of an error about a name in the answers.
pub(super) fn foreign(kind: &str, name: &str) -> String {
    format!("the answers do not belong to the reduced file, which has no {kind} {}", cited(name))
}

impl<'a> Sheet<'a> {
    pub fn new(
        reduced: &'a Ontology,
        lookup: &'a Lookup<'a>,
        map: Option<&Input>,
        options: &'a Options,
    ) -> Result<Self> {
        let elements = reduced.elements();
        let mut sheet = Self {
            reduced,
            lookup,
            asked: Asked::of(reduced),
            progress: &options.progress,
            other_statements: 0,
            imported: 0,
            kept: KeptNames::of(reduced, &elements, lookup, map)?,
            ignored: options.removal_in(reduced, lookup)?,
            labels: Names::default(),
            classes: Vec::new(),
            memberships: Vec::new(),
            mentioned: Bits::empty(elements.count()),
            support: Bits::empty(elements.count()),
            blank_nodes: BTreeSet::new(),
            unasked: BTreeSet::new(),
            warnings: Warnings::default(),
            elements,
        };
        if map.is_none() && !sheet.kept.has_merged_names() {
            let text = "the reduced file lists no merged names; if it has lost them, give its map with ";
            sheet.warn(WarningKind::Reading, Message::from(text).setting(Setting::Map));
        }
        if sheet.kept.promise < Degree::ONE {
            let gamma = sheet.kept.promise;
            let text = format!("by the map, a degree of {gamma} or more means only that it is at least {gamma}");
            sheet.warn(WarningKind::Unpromised, text);
        }
        if sheet.asked.unreadable > 0 {
            let questions = counted(sheet.asked.unreadable, "question");
            sheet.warn(WarningKind::Reading, format!("{questions} of the reduced file cannot be read"));
        }
        Ok(sheet)
    }

    pub fn warn(&mut self, kind: WarningKind, message: impl Into<Message>) {
        self.warnings.push(Warning::new(kind, message));
    }

    /// The element of an individual that the answers mention, unless it stands for no kept name.
    pub fn element(&mut self, individual: IndividualId) -> Option<Element> {
        let element = self.elements.of(individual);
        self.mentioned.insert(element);
        if self.kept.of_element(element).len() > 0 {
            return Some(element);
        }
        if self.reduced.is_support(individual) {
            self.support.insert(element);
        } else if self.reduced.is_anonymous(individual) {
            self.leave_out_blank_node(&self.reduced.name(individual).text());
        }
        None
    }

    pub fn leave_out_blank_node(&mut self, label: &str) {
        self.blank_nodes.insert(label.to_owned());
    }

    pub fn leave_out_class(&mut self, text: &str) {
        if !self.unasked.contains(text) {
            self.unasked.insert(text.to_owned());
        }
    }

    /// The number of a named class, unless it is left out.
    pub fn class(&mut self, iri: &str) -> Option<Concept> {
        let shown = typed_names::shown(self.reduced.base(), Sort::Class, Name::whole(iri));
        if self.ignored.iris().contains(iri) {
            return None;
        }
        if !self.asked.has_class(iri) {
            self.leave_out_class(if iri == owl::THING { "owl:Thing" } else { &shown });
            return None;
        }
        Some(self.concept(&shown, || Some(owl::iri(iri).into())))
    }

    /// The number of a question.
    pub fn question(&mut self, formula: &Formula) -> Option<Concept> {
        match formula {
            Formula::Class(iri) => self.class(iri),
            _ => Some(self.concept(&formula.to_string(), || formula.class_expression())),
        }
    }

    /// The number of anything that is shown as `label`.
    pub fn concept(&mut self, label: &str, expression: impl FnOnce() -> Option<ClassExpression>) -> Concept {
        let concept = Concept(self.labels.intern(label));
        if usize::from(concept) == self.classes.len() {
            self.classes.push(Class { label: label.to_owned(), expression: expression() });
        }
        concept
    }

    pub fn add(&mut self, element: Element, class: Concept, degree: Degree) {
        self.memberships.push(Membership { element, class, degree });
    }

    /// Expects no answers for the elements that are in no assertion.
    pub fn excuse_unasserted(&mut self) {
        let members = self.reduced.concept_assertions().iter().map(|it| it.individual);
        let ends = self.reduced.role_assertions().iter().flat_map(|it| [it.source, it.target]);
        let asserted = Bits::of(self.elements.count(), members.chain(ends).map(|it| self.elements.of(it)));
        for name in self.kept.all.iter().filter(|name| !asserted.contains(name.element)) {
            self.mentioned.insert(name.element);
        }
    }

    /// Warns of the kept names whose representative the answers do not mention.
    pub fn expect_all_individuals(&mut self) {
        let missing = self.kept.all.iter().filter(|name| !self.mentioned.contains(name.element));
        let missing: Vec<&str> = missing.map(|name| name.shown()).collect();
        if !missing.is_empty() {
            let (count, examples) = (counted(missing.len(), "kept name"), listed(missing.into_iter()));
            let text = format!("there are no answers for {count} ({examples}); are they cut off, or for another file?");
            self.warn(WarningKind::Unpromised, text);
        }
    }

    /// Warns unless each element with answers has one for each class, and each question has some.
    pub fn expect_all_pairs(&mut self) {
        let pairs: HashSet<(Element, Concept)> = self.memberships.iter().map(|it| (it.element, it.class)).collect();
        let elements = Bits::of(self.elements.count(), pairs.iter().map(|&(element, _)| element));
        let missing = elements.count() * self.classes.len() - pairs.len();
        if missing > 0 {
            let text = format!("the reasoner's output lacks {}; is it cut off?", counted(missing, "answer"));
            self.warn(WarningKind::Unpromised, text);
        }
        for question in self.asked.questions.clone() {
            if let Question::Concept(formula) = question
                && self.question(&formula).is_some_and(|class| !pairs.iter().any(|&(_, own)| own == class))
            {
                self.warn(WarningKind::Query, format!("there are no answers to {formula}"));
            }
        }
    }

    /// Warns if an element has two degrees in a class, which one run of a reasoner cannot give.
    pub fn expect_agreement(&mut self) {
        self.memberships.sort_unstable_by_key(|it| (it.element, it.class, it.degree));
        let differ = |pair: &&[Membership]| {
            (pair[0].element, pair[0].class) == (pair[1].element, pair[1].class)
                && pair[1].degree.value() - pair[0].degree.value() > SOLVER_NOISE
        };
        if let Some(&[low, high]) = self.memberships.windows(2).find(differ) {
            let name = cited(&self.reduced.shown(self.elements.name_of(low.element)));
            let text = format!(
                "{name} has both the degrees {} and {} in {}, and the higher is taken; are these answers of several runs?",
                low.degree, high.degree, self.classes[low.class].label
            );
            self.warn(WarningKind::Unpromised, text);
        }
    }

    /// Warns where a reduction promises nothing about a reasoner.
    pub fn expect_reasoner(&mut self) {
        let mut axioms = self.reduced.with_imported().flat_map(Ontology::axioms);
        if let Some(depth) = self.asked.depth()
            && axioms.any(|it| owl::is_logical(&it.component) && self.reduced.equated(&it.component).is_none())
        {
            let message = Message::from("the file was reduced with ").setting_with(Setting::Depth, depth);
            let consequence = ", which keeps answers on the data only, so a reasoner's may differ for the original";
            self.warn(WarningKind::Unpromised, message.then(consequence));
        }
    }

    /// Without a table, the rows are the memberships that were added.
    pub fn finish(self, table: Option<Table>) -> Result<Expansion> {
        self.progress.check()?;
        let left_out = self.left_out();
        let Self { reduced, kept, classes, memberships, warnings, elements, .. } = self;
        Ok(Expansion::new(reduced, elements.count(), kept, classes, memberships, table).with_notes(left_out, warnings))
    }

    fn left_out(&self) -> Vec<String> {
        let unasked = match self.unasked.len() {
            1 => "1 class that was not asked".to_owned(),
            count => format!("{} classes that were not asked", grouped(count)),
        };
        let parts = [
            (self.support.count(), counted(self.support.count(), "support individual")),
            (self.blank_nodes.len(), counted(self.blank_nodes.len(), "anonymous individual")),
            (self.imported, format!("{} of imports", counted(self.imported, "individual"))),
            (self.kept.others, format!("{} that the map does not show as kept", counted(self.kept.others, "name"))),
            (self.unasked.len(), format!("{unasked} ({})", listed(self.unasked.iter().map(String::as_str)))),
            (self.other_statements, format!("{} of another kind", counted(self.other_statements, "statement"))),
        ];
        parts.into_iter().filter(|&(count, _)| count > 0).map(|(_, text)| text).collect()
    }
}

/// The first few names, short.
fn listed<'n>(names: impl ExactSizeIterator<Item = &'n str>) -> String {
    let more = if names.len() > EXAMPLES { ", …" } else { "" };
    let short = |name: &str| {
        let is_iri = typed_names::is_whole(name, Sort::Class);
        excerpt(if is_iri { owl::iri::local_name(name) } else { name }, 60)
    };
    names.take(EXAMPLES).map(short).collect::<Vec<_>>().join(", ") + more
}
