//! What the questions can see of an ABox.

use super::needs::{Need, NeedId, Needs};
use crate::abox::{ConceptKind, Elements, Ontology};
use crate::collections::{Bits, Grouped, Names};
use crate::concept::{Datatypes, Reading};
use crate::degree::Degree;
use crate::interpretation::{Concept, Element, Inverses, Role, Step};
use crate::owl::{self, DataRange, Literal};
use crate::theory::{Condition, NominalId, Theory, ValueTest};
use foldhash::HashMap;
use std::collections::BTreeSet;

/// A value gives a label for each range that it is tested for, and each way to read that range.
const READINGS: [Reading; 3] = [Reading::Query, Reading::Classical, Reading::Numeric];

pub(super) enum Scope {
    /// Every label, and edges up to this depth or to any.
    Everything(Option<usize>),
    /// One context for each set of needs.
    Fine(Needs),
    /// One context, which follows its roles both ways.
    Coarse,
}

pub(crate) struct Lens {
    pub(super) scope: Scope,
    /// The roles whose edges some context follows backwards.
    pub inverses: Inverses,
    /// The names behind the roles of the needs. The ontology's own come first.
    pub roles: Names,
    /// By the key of a concept.
    classes: HashMap<String, NeedId>,
    /// By data property, each with the number of its range.
    tests: HashMap<String, Vec<(NeedId, Option<usize>)>>,
    ranges: Vec<(String, DataRange)>,
    /// Each nominal that matters, with the need that sees it.
    nominals: Vec<(String, NeedId)>,
    /// The element of each nominal, if the ontology has it.
    pub(super) anchors: Vec<Option<Element>>,
    /// The needs that see a label.
    gates: Bits,
    /// How many of the readings count.
    readings: usize,
}

/// A label that a concept gives, where a context has the need `gate`.
#[derive(Clone, Copy, Default)]
pub(super) struct Sight {
    pub label: Concept,
    pub most: Degree,
    pub gate: Option<NeedId>,
}

/// For each concept of an interpretation.
pub(crate) struct Sights(pub(super) Grouped<Sight>);

/// A label that no assertion gives: being a certain individual.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub element: Element,
    pub label: Concept,
    /// `None` if every context sees it.
    pub gate: Option<NeedId>,
}

impl Lens {
    pub fn of_everything(ontology: &Ontology, depth: Option<usize>, inverses: Inverses) -> Self {
        let (classes, tests, ranges, nominals, anchors, gates) = Default::default();
        let roles = ontology.roles().clone();
        Self {
            scope: Scope::Everything(depth),
            inverses,
            roles,
            classes,
            tests,
            ranges,
            nominals,
            anchors,
            gates,
            readings: 1,
        }
    }

    pub fn fine(needs: Needs, theory: &Theory, ontology: &Ontology, elements: &Elements) -> Self {
        let is_read_back = |step: Step| step.is_inverse();
        let mut lens = Self::of_needs(&needs, theory, ontology, is_read_back);
        let anchor = |name: &str| ontology.find_individual(name).map(|individual| elements.of(individual));
        lens.anchors = theory.symbols.nominals.iter().map(|name| anchor(name.tail)).collect();
        lens.scope = Scope::Fine(needs);
        lens
    }

    pub fn coarse(needs: &Needs, theory: &Theory, ontology: &Ontology) -> Self {
        Self { scope: Scope::Coarse, ..Self::of_needs(needs, theory, ontology, |_| true) }
    }

    /// Leaves out how reasoners read a range, where only queries count.
    pub fn for_queries_only(self) -> Self {
        Self { readings: 1, ..self }
    }

    fn of_needs(needs: &Needs, theory: &Theory, ontology: &Ontology, is_read_back: impl Fn(Step) -> bool) -> Self {
        let mut lens = Self::of_everything(ontology, None, Inverses::None);
        (lens.roles, lens.readings) = (theory.symbols.roles.clone(), READINGS.len());
        let (mut inverses, mut class_needs) = (BTreeSet::<Role>::new(), HashMap::default());
        for (id, need) in needs.iter() {
            match need {
                Need::Holds(condition) => match *theory.conditions.get(*condition) {
                    Condition::Class(class) => _ = class_needs.insert(class, id),
                    Condition::Nominal(NominalId(nominal)) => {
                        lens.nominals.push((theory.symbols.nominals.get(nominal).to_string(), id))
                    }
                    _ => {}
                },
                Need::AssertedEdge(step, _) if is_read_back(*step) => _ = inverses.insert(step.role()),
                Need::AssertedValue(property, test) => {
                    lens.add_test(theory.symbols.properties.get(property.0).tail, test, id)
                }
                _ => {}
            }
        }
        let named = theory.symbols.named_classes().into_iter();
        let asserted = ontology
            .concepts()
            .iter()
            .filter_map(|(it, _)| Some((theory.asserted.class_of[it]?, ontology.concepts().key(it))));
        for (class, key) in named.chain(asserted) {
            lens.classes.extend(class_needs.get(&class).map(|&need| (key.to_owned(), need)));
        }
        let tests = lens.tests.values().flatten().map(|&(need, _)| need);
        let asserted =
            ontology.concepts().iter().filter_map(|(it, _)| class_needs.get(&theory.asserted.class_of[it]?).copied());
        lens.gates =
            Bits::of(needs.all.len(), tests.chain(asserted).chain(lens.nominals.iter().map(|&(_, need)| need)));
        if !inverses.is_empty() {
            lens.inverses = Inverses::Of(inverses);
        }
        lens
    }

    fn add_test(&mut self, property: &str, test: &ValueTest, need: NeedId) {
        let range = match test {
            ValueTest::Exists => Some(DataRange::Datatype(owl::iri(owl::ANY_LITERAL).into())),
            ValueTest::In(range) => Some(range.clone()),
            ValueTest::Exact => None,
        };
        let number = range.map(|range| {
            self.ranges.push((property.to_owned(), range));
            self.ranges.len() - 1
        });
        self.tests.entry(property.to_owned()).or_default().push((need, number));
    }

    pub(super) fn is_gate(&self, need: NeedId) -> bool {
        self.gates.contains(need)
    }

    /// How many labels the ranges take.
    pub fn range_label_count(&self) -> usize {
        self.ranges.len() * READINGS.len()
    }

    /// The data property and the range behind one of those.
    pub fn range_of_label(&self, number: usize) -> (&str, &DataRange) {
        let (property, range) = &self.ranges[number / READINGS.len()];
        (property, range)
    }

    /// The names of the individuals that some context tells from all others, with its need.
    pub fn nominals(&self) -> impl Iterator<Item = (&str, Option<NeedId>)> {
        self.nominals.iter().map(|(name, need)| (name.as_str(), Some(*need)))
    }

    /// For concepts that are numbered as they come. The labels of ranges start at `first_range`.
    /// `ontology` defines the datatypes.
    pub fn sights<'c>(
        &self,
        concepts: impl Iterator<Item = (&'c str, &'c ConceptKind)>,
        first_range: usize,
        ontology: &Ontology,
    ) -> Sights {
        let datatypes = (!self.ranges.is_empty()).then(|| Datatypes::of(ontology, ontology.degree_reader().round));
        let (mut sights, mut count) = (Vec::new(), 0);
        for (concept, (key, kind)) in (0..).map(Concept).zip(concepts) {
            count += 1;
            let itself = |gate| (concept, Sight { label: concept, most: Degree::ONE, gate });
            match (&self.scope, kind) {
                (Scope::Everything(_), _) => sights.push(itself(None)),
                (_, ConceptKind::Class | ConceptKind::Complex(_)) => {
                    sights.extend(self.classes.get(key).map(|&it| itself(Some(it))))
                }
                (_, ConceptKind::Value(property, value)) => {
                    for &(need, range) in self.tests.get(&**property).into_iter().flatten() {
                        // A value that cannot be placed in a range counts as itself.
                        let Some((range, degrees)) =
                            range.and_then(|it| Some((it, self.degrees(it, value, datatypes.as_ref()?)?)))
                        else {
                            sights.push(itself(Some(need)));
                            continue;
                        };
                        for (reading, most) in degrees.into_iter().enumerate().filter(|&(_, most)| most > Degree::ZERO)
                        {
                            let label = Concept((first_range + range * READINGS.len() + reading) as u32);
                            sights.push((concept, Sight { label, most, gate: Some(need) }));
                        }
                    }
                }
            }
        }
        Sights(Grouped::collect(count, sights.iter().copied()))
    }

    /// The degree of a value under each reading. One that does not count gives 0.
    fn degrees(&self, range: usize, value: &Literal, datatypes: &Datatypes) -> Option<[Degree; 3]> {
        let range = &self.ranges[range].1;
        let is_any = matches!(range, DataRange::Datatype(named) if &*named.0 == owl::ANY_LITERAL);
        let mut degrees = [Degree::ZERO; 3];
        for (degree, reading) in degrees.iter_mut().zip(READINGS).take(if is_any { 1 } else { self.readings }) {
            *degree = datatypes.degree(range, value, reading)?;
        }
        Some(degrees)
    }
}
