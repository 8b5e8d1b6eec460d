//! Rules: where a condition holds of an individual, a head does.

use crate::abox::{ConceptKind, Ontology};
use crate::collections::id;
use crate::interpretation::{Concept, Role, Step};
use crate::owl::{self, DataRange, canonical, iri};
use foldhash::HashMap;
use horned_owl::model::ClassAssertion;

id! {
    /// A named class, or a fresh one that stands for an expression.
    pub(crate) ClassId
}
id! {
    /// A data property.
    pub(crate) PropertyId
}
id! {
    /// An individual that a rule names.
    pub(crate) NominalId
}
id! {
    /// A condition. Its parts have smaller ids.
    pub(crate) ConditionId
}
id! {
    /// An axiom, or one direction of an equivalence.
    pub(crate) StatementId
}

/// What is asked of an individual's values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum ValueTest {
    Exists,
    In(DataRange),
    /// Which values there are, as a count or a key needs to know.
    Exact,
}

impl ValueTest {
    pub fn of(range: &DataRange) -> Self {
        match range {
            DataRange::Datatype(datatype) if &*datatype.0 == owl::ANY_LITERAL => Self::Exists,
            DataRange::DataOneOf(values) => {
                Self::In(DataRange::DataOneOf(values.iter().map(canonical::literal).collect()))
            }
            other => Self::In(other.clone()),
        }
    }
}

/// Something that can only become truer as facts are added.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Condition {
    Class(ClassId),
    All(Vec<ConditionId>),
    Any(Vec<ConditionId>),
    /// It holds of a neighbour.
    Along(Step, ConditionId),
    /// It holds of any individual at all.
    Anywhere(ConditionId),
    Nominal(NominalId),
    Loop(Role),
    Value(PropertyId, ValueTest),
}

impl Condition {
    pub fn parts(&self) -> &[ConditionId] {
        match self {
            Self::All(parts) | Self::Any(parts) => parts,
            Self::Along(_, part) | Self::Anywhere(part) => std::slice::from_ref(part),
            Self::Class(_) | Self::Nominal(_) | Self::Loop(_) | Self::Value(..) => &[],
        }
    }
}

/// Conditions, each stored once.
pub(crate) struct Conditions {
    all: Vec<Condition>,
    ids: HashMap<Condition, ConditionId>,
}

impl Default for Conditions {
    fn default() -> Self {
        let mut conditions = Self { all: Vec::new(), ids: HashMap::default() };
        conditions.intern(Condition::All(Vec::new()));
        conditions
    }
}

impl Conditions {
    pub const ALWAYS: ConditionId = ConditionId(0);

    pub fn intern(&mut self, condition: Condition) -> ConditionId {
        *self.ids.entry(condition).or_insert_with_key(|condition| {
            self.all.push(condition.clone());
            ConditionId(self.all.len() as u32 - 1)
        })
    }

    /// The conjunction, flattened and sorted, so that adding a part again gives nothing new.
    pub fn all_of(&mut self, parts: impl IntoIterator<Item = ConditionId>) -> ConditionId {
        let mut flat = Vec::new();
        for part in parts {
            match &self.all[part] {
                Condition::All(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        if let [only] = flat[..] { only } else { self.intern(Condition::All(flat)) }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn get(&self, id: ConditionId) -> &Condition {
        &self.all[id]
    }

    pub fn iter(&self) -> impl Iterator<Item = (ConditionId, &Condition)> {
        (0..).map(ConditionId).zip(&self.all)
    }
}

/// Why a head has no least solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChoiceKind {
    /// Any one of the classes satisfies it.
    Alternative,
    /// An aggregate or a modifier that is not monotone.
    Blend,
    /// A conjunction that adds or multiplies. It is no choice where every degree is 0 or 1.
    Conjunction,
}

#[derive(Clone, Debug)]
pub(crate) enum Head {
    Class(ClassId),
    /// The class that the statement defines.
    Defined(ClassId),
    /// The condition must not hold, or not beyond some degree.
    Nothing,
    Choice(ChoiceKind, Vec<ClassId>),
    /// A neighbour that is only said to exist.
    Exists(Step, ClassId),
    LinkTo(Step, NominalId),
    Loop(Role),
    AtMostOne(Step, ConditionId),
    /// More than one neighbour is allowed, so which of them are the same is a choice.
    AtMostSeveral(Step, ConditionId),
    /// It is an individual that the statement names.
    Is,
    /// It is each named individual that agrees with it in the condition.
    Key,
    HasValue(PropertyId),
    /// A value that is only said to exist.
    SomeValue(PropertyId, ValueTest),
    /// A limit on the kind or number of values.
    LimitValues(PropertyId),
}

impl Head {
    /// The classes that it raises, at the individual itself or at a new neighbour.
    pub fn classes(&self) -> &[ClassId] {
        match self {
            Self::Class(class) | Self::Defined(class) | Self::Exists(_, class) => std::slice::from_ref(class),
            Self::Choice(_, classes) => classes,
            _ => &[],
        }
    }

    /// The edge that it creates.
    pub fn step(&self) -> Option<Step> {
        match *self {
            Self::Exists(step, _) | Self::LinkTo(step, _) => Some(step),
            Self::Loop(role) => Some(Step::along(role)),
            _ => None,
        }
    }

    pub fn property(&self) -> Option<PropertyId> {
        match *self {
            Self::HasValue(property) | Self::SomeValue(property, _) | Self::LimitValues(property) => Some(property),
            _ => None,
        }
    }

    /// Whether it says something about another individual, or about an edge.
    pub fn reaches_out(&self) -> bool {
        self.step().is_some() || matches!(self, Self::AtMostOne(..) | Self::AtMostSeveral(..) | Self::Is | Self::Key)
    }
}

pub(crate) struct Rule {
    pub body: ConditionId,
    pub head: Head,
    pub statement: StatementId,
}

pub(crate) struct Statement {
    pub cause: Cause,
    /// Its left side. Where that never holds, none of its rules matters.
    pub premise: ConditionId,
    /// The class from whose name it leads back to the definition.
    pub way_back_of: Option<ClassId>,
}

/// Where a statement comes from. Source 0 is the ontology itself, and its imports follow.
#[derive(Clone)]
pub(crate) enum Cause {
    Axiom {
        source: usize,
        index: usize,
    },
    Asserted {
        source: usize,
        concept: Concept,
    },
    /// The Fuzzy OWL 2 label of this entity.
    Definition(String),
    Text(String),
}

impl Cause {
    pub(super) fn describe(&self, ontology: &Ontology) -> String {
        let source = |number: usize| ontology.with_imported().nth(number).unwrap_or(ontology);
        match self {
            Self::Axiom { source: number, index } => {
                owl::describe(&source(*number).numbered_axioms()[*index].0.component)
            }
            Self::Asserted { source: number, concept } => match source(*number).concepts().kind(*concept) {
                ConceptKind::Complex(class) => {
                    owl::describe(&ClassAssertion { ce: (**class).clone(), i: owl::individual("urn:…") }.into())
                }
                _ => source(*number).concepts().key(*concept).to_owned(),
            },
            Self::Definition(entity) => format!("the fuzzyLabel that defines {}", iri::local_name(entity)),
            Self::Text(text) => text.clone(),
        }
    }
}
