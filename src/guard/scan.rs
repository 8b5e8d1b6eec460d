//! One pass over every axiom and class expression, with polarity.
//!
//! The matches have no catch-all arm, so a new construct in horned-owl has to be decided on.

use super::Doubt;
use crate::abox::{ConceptKind, Ontology};
use crate::collections::Bits;
use crate::interpretation::Interpretation;
use crate::owl::definition::{self, Definition};
use crate::owl::signature::Kind;
use crate::owl::{self, ClassExpression, Component, DataRange, PropertyExpression, iri};
use horned_owl::model::{self, SubObjectPropertyExpression};
use std::collections::BTreeMap;
use std::fmt;

/// The statement behind a demand.
#[derive(Clone, Copy)]
pub(super) enum Cause<'a> {
    Axiom(&'a Component),
    Asserted(&'a ClassExpression),
    /// The Fuzzy OWL 2 label of this entity.
    Definition(&'a str),
    Text(&'a str),
}

impl fmt::Display for Cause<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Axiom(component) => f.write_str(&owl::describe(component)),
            Self::Asserted(class) => f.write_str(&owl::describe(
                &model::ClassAssertion { ce: class.clone(), i: owl::individual("urn:…") }.into(),
            )),
            Self::Definition(entity) => write!(f, "the fuzzyLabel that defines {}", iri::local_name(entity)),
            Self::Text(text) => f.write_str(text),
        }
    }
}

/// How the edges of one property become edges of another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Feed {
    /// Each edge as it is.
    Directly,
    /// Each edge turned round.
    Inverted,
    /// As a link of a chain, or with a modified degree.
    Indirectly,
}

pub(super) struct Feeder<'a> {
    pub property: &'a str,
    pub feed: Feed,
}

pub(super) type Feeders<'a> = BTreeMap<&'a str, Vec<Feeder<'a>>>;

/// An end of an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Source,
    Target,
}

/// On which side of an inclusion an expression stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    /// It is a condition.
    Left,
    /// It is a consequence.
    Right,
}

impl Side {
    fn flipped(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }
}

/// What the axioms ask for, by property IRI.
#[derive(Default)]
pub(super) struct Demands<'a> {
    /// Knowledge flows from the source of an edge to its target.
    pub backwards: Vec<(&'a str, Cause<'a>)>,
    pub counted: Vec<(&'a str, Cause<'a>)>,
    pub ranges: Vec<(&'a str, &'a ClassExpression, Cause<'a>)>,
    pub feeders: Feeders<'a>,
    pub doubts: Vec<(Doubt, Cause<'a>)>,
}

/// The demands of one statement.
struct Scan<'d, 'a> {
    demands: &'d mut Demands<'a>,
    cause: Cause<'a>,
}

impl<'a> Demands<'a> {
    pub fn of(ontology: &'a Ontology, interpretation: &Interpretation) -> Self {
        let mut demands = Self::default();
        let labelled =
            Bits::of(ontology.concepts().len(), interpretation.memberships.items().iter().map(|it| it.concept));
        let all = || std::iter::once(ontology).chain(ontology.imported());
        for (source, is_import) in all().zip(std::iter::successors(Some(false), |_| Some(true))) {
            for axiom in source.axioms() {
                Scan { demands: &mut demands, cause: Cause::Axiom(&axiom.component) }.axiom(&axiom.component);
                if let Some((entity, definition)) = definition::of(axiom).filter(|(entity, _)| !entity.is_empty()) {
                    Scan { demands: &mut demands, cause: Cause::Definition(entity) }.definition(
                        entity,
                        definition,
                        all(),
                    );
                }
            }
            for (_, kind) in source.concepts().iter().filter(|&(concept, _)| is_import || labelled.contains(concept)) {
                if let ConceptKind::Complex(class) = kind {
                    Scan { demands: &mut demands, cause: Cause::Asserted(class) }.class(class, Side::Right);
                }
            }
            let unknown = source.opaque().iter().filter(|opaque| opaque.is_logical());
            demands.doubts.extend(unknown.map(|opaque| (Doubt::Always, Cause::Text(&opaque.text))));
        }
        demands
    }
}

impl<'a> Scan<'_, 'a> {
    fn doubt(&mut self, doubt: Doubt) {
        self.demands.doubts.push((doubt, self.cause));
    }

    /// The property's IRI, and whether the expression is its inverse.
    fn property(&mut self, property: &'a PropertyExpression) -> (&'a str, bool) {
        let (iri, is_inverse) = owl::direction(property);
        if &**iri == owl::TOP_PROPERTY {
            self.doubt(Doubt::Always);
        }
        (iri, is_inverse)
    }

    fn backwards(&mut self, iri: &'a str) {
        self.demands.backwards.push((iri, self.cause));
    }

    fn count(&mut self, property: &'a PropertyExpression) {
        let (iri, _) = self.property(property);
        self.demands.counted.push((iri, self.cause));
    }

    fn feed(&mut self, property: &'a str, feed: Feed, into: &'a str) {
        self.demands.feeders.entry(into).or_default().push(Feeder { property, feed });
    }

    fn include(&mut self, chain: &'a [PropertyExpression], sup: &'a PropertyExpression) {
        let (into, is_turned) = owl::direction(sup);
        // Every edge is one of the top property already.
        if &**into == owl::TOP_PROPERTY {
            return;
        }
        let is_transitivity = chain.iter().all(|link| link == sup);
        for link in chain.iter().filter(|_| !is_transitivity) {
            let (iri, is_inverse) = self.property(link);
            if is_inverse != is_turned {
                self.backwards(iri);
            }
            let feed = if is_inverse == is_turned { Feed::Directly } else { Feed::Inverted };
            self.feed(iri, if chain.len() == 1 { feed } else { Feed::Indirectly }, into);
        }
    }

    /// What is at one end of every edge of a property is in a class.
    fn end_in(&mut self, property: &'a PropertyExpression, class: &'a ClassExpression, end: End) {
        let (iri, is_inverse) = self.property(property);
        if (end == End::Target) != is_inverse {
            self.demands.ranges.push((iri, class, self.cause));
        }
        self.class(class, Side::Right);
    }

    fn axiom(&mut self, axiom: &'a Component) {
        use model::Component::*;
        match axiom {
            SubClassOf(it) => match (&it.sub, &it.sup) {
                (ClassExpression::Class(sub), ClassExpression::ObjectAllValuesFrom { ope, bce }) if sub.is_thing() => {
                    self.end_in(ope, bce, End::Target)
                }
                _ => {
                    self.class(&it.sub, Side::Left);
                    self.class(&it.sup, Side::Right);
                }
            },
            EquivalentClasses(it) => {
                for class in &it.0 {
                    self.class(class, Side::Left);
                    self.class(class, Side::Right);
                }
            }
            DisjointClasses(it) => it.0.iter().for_each(|class| self.class(class, Side::Left)),
            DisjointUnion(it) => {
                self.doubt(Doubt::Always);
                for class in &it.1 {
                    self.class(class, Side::Left);
                    self.class(class, Side::Right);
                }
            }
            SubObjectPropertyOf(it) => match &it.sub {
                SubObjectPropertyExpression::ObjectPropertyChain(chain) => self.include(chain, &it.sup),
                SubObjectPropertyExpression::ObjectPropertyExpression(sub) => {
                    self.include(std::slice::from_ref(sub), &it.sup)
                }
            },
            EquivalentObjectProperties(it) => {
                it.0.iter()
                    .zip(it.0.iter().cycle().skip(1))
                    .for_each(|(sub, sup)| self.include(std::slice::from_ref(sub), sup));
            }
            InverseObjectProperties(it) => {
                for (from, into) in [(&it.0, &it.1), (&it.1, &it.0)] {
                    self.backwards(&from.0);
                    self.feed(&from.0, Feed::Inverted, &into.0);
                }
            }
            SymmetricObjectProperty(it) => {
                let (iri, _) = self.property(&it.0);
                self.backwards(iri);
            }
            ObjectPropertyDomain(it) => self.end_in(&it.ope, &it.ce, End::Source),
            ObjectPropertyRange(it) => self.end_in(&it.ope, &it.ce, End::Target),
            DataPropertyDomain(it) => self.class(&it.ce, Side::Right),
            FunctionalObjectProperty(it) => self.count(&it.0),
            InverseFunctionalObjectProperty(it) => self.count(&it.0),
            IrreflexiveObjectProperty(it) => self.count(&it.0),
            AsymmetricObjectProperty(it) => self.count(&it.0),
            DisjointObjectProperties(it) => it.0.iter().for_each(|property| self.count(property)),
            HasKey(it) => {
                self.class(&it.ce, Side::Left);
                for key in &it.vpe {
                    match key {
                        model::PropertyExpression::ObjectPropertyExpression(property) => self.count(property),
                        model::PropertyExpression::DataProperty(property) => {
                            self.demands.counted.push((&property.0, self.cause))
                        }
                        model::PropertyExpression::AnnotationProperty(_) => {}
                    }
                }
            }
            SubDataPropertyOf(it) => self.feed(&it.sub.0, Feed::Directly, &it.sup.0),
            EquivalentDataProperties(it) => {
                it.0.iter()
                    .zip(it.0.iter().cycle().skip(1))
                    .for_each(|(sub, sup)| self.feed(&sub.0, Feed::Directly, &sup.0))
            }
            Rule(_) => self.doubt(Doubt::Always),
            // These carry knowledge along edges only, or stay within one individual's values.
            TransitiveObjectProperty(_) | ReflexiveObjectProperty(_) => {}
            DisjointDataProperties(_) | DataPropertyRange(_) | FunctionalDataProperty(_) | DatatypeDefinition(_) => {}
            // Their individuals are joined or pinned, with or without the guard.
            SameIndividual(_)
            | DifferentIndividuals(_)
            | NegativeObjectPropertyAssertion(_)
            | NegativeDataPropertyAssertion(_) => {}
            // These are in the interpretation.
            ClassAssertion(_) | ObjectPropertyAssertion(_) | DataPropertyAssertion(_) => {}
            OntologyID(_) | DocIRI(_) | Import(_) | OntologyAnnotation(_) | AnnotationAssertion(_) => {}
            SubAnnotationPropertyOf(_) | AnnotationPropertyDomain(_) | AnnotationPropertyRange(_) => {}
            DeclareClass(_) | DeclareDatatype(_) | DeclareNamedIndividual(_) => {}
            DeclareObjectProperty(_) | DeclareDataProperty(_) | DeclareAnnotationProperty(_) => {}
        }
    }

    /// One end of each edge of a property learns something from the other.
    fn quantify(&mut self, property: &'a PropertyExpression, learner: End) {
        let (iri, is_inverse) = self.property(property);
        if (learner == End::Target) != is_inverse {
            self.backwards(iri);
        }
    }

    fn class(&mut self, class: &'a ClassExpression, side: Side) {
        use model::ClassExpression::*;
        let outside_horn = match (class, side) {
            (Class(_) | DataHasValue { .. }, _) => false,
            (ObjectIntersectionOf(operands) | ObjectUnionOf(operands), _) => {
                operands.iter().for_each(|operand| self.class(operand, side));
                matches!(class, ObjectUnionOf(_)) && side == Side::Right && operands.len() > 1
            }
            (ObjectComplementOf(operand), _) => {
                self.class(operand, side.flipped());
                side == Side::Left
            }
            (ObjectOneOf(_), Side::Left) => false,
            (ObjectOneOf(members), Side::Right) => {
                self.doubt(Doubt::IfDropping);
                members.len() > 1
            }
            (ObjectSomeValuesFrom { ope, bce }, Side::Left) => {
                self.quantify(ope, End::Source);
                self.class(bce, side);
                false
            }
            (ObjectAllValuesFrom { ope, bce }, Side::Right) => {
                self.quantify(ope, End::Target);
                self.class(bce, side);
                false
            }
            // A successor that is only said to exist uses no edge of the ABox.
            (ObjectSomeValuesFrom { ope, bce }, Side::Right) | (ObjectAllValuesFrom { ope, bce }, Side::Left) => {
                self.property(ope);
                self.class(bce, side);
                side == Side::Left
            }
            (ObjectHasValue { ope, .. }, Side::Left) => {
                self.quantify(ope, End::Source);
                false
            }
            (ObjectHasValue { ope, .. }, Side::Right) => {
                self.property(ope);
                self.doubt(Doubt::IfDropping);
                false
            }
            (ObjectHasSelf(ope), _) => {
                self.count(ope);
                false
            }
            (ObjectMinCardinality { n, ope, bce }, _) => {
                self.count(ope);
                self.class(bce, side);
                side == Side::Left && *n > 1
            }
            (ObjectMaxCardinality { n, ope, bce } | ObjectExactCardinality { n, ope, bce }, _) => {
                self.count(ope);
                // Both sides at once would double the work at each level of nesting.
                let is_exact = matches!(class, ObjectExactCardinality { .. }) && *n > 0;
                self.class(bce, side.flipped());
                if is_exact && !matches!(**bce, Class(_)) {
                    self.both_sides(bce);
                }
                side == Side::Left || *n > 1 || (is_exact && !matches!(**bce, Class(_)))
            }
            (DataSomeValuesFrom { dr, .. } | DataMinCardinality { dr, .. }, _) => side == Side::Right && is_choice(dr),
            (DataAllValuesFrom { .. } | DataMaxCardinality { .. } | DataExactCardinality { .. }, _) => {
                side == Side::Left
            }
        };
        if outside_horn {
            self.doubt(Doubt::Always);
        }
    }

    /// Assumes the worst of every property in an expression.
    fn both_sides(&mut self, class: &'a ClassExpression) {
        use model::ClassExpression::*;
        let mut waiting = vec![class];
        while let Some(class) = waiting.pop() {
            match class {
                ObjectIntersectionOf(operands) | ObjectUnionOf(operands) => waiting.extend(operands),
                ObjectComplementOf(operand)
                | ObjectMinCardinality { bce: operand, .. }
                | ObjectMaxCardinality { bce: operand, .. }
                | ObjectExactCardinality { bce: operand, .. } => waiting.push(operand),
                ObjectSomeValuesFrom { ope, bce } | ObjectAllValuesFrom { ope, bce } => {
                    self.backwards(owl::direction(ope).0);
                    waiting.push(bce);
                }
                ObjectHasValue { ope, .. } => self.backwards(owl::direction(ope).0),
                _ => {}
            }
        }
    }

    /// A definition holds in both directions, like an equivalence.
    fn definition(
        &mut self,
        entity: &'a str,
        definition: Result<Definition, definition::Malformed>,
        ontologies: impl Iterator<Item = &'a Ontology>,
    ) {
        match definition {
            Ok(
                Definition::Logic(_)
                | Definition::Degree
                | Definition::Modifier { .. }
                | Definition::Datatype { .. }
                | Definition::ModifiedDatatype { .. },
            ) => {}
            Ok(Definition::ModifiedConcept { .. } | Definition::Weighted { .. }) => self.doubt(Doubt::UnlessCrisp),
            Ok(Definition::ModifiedRole { base, .. }) => {
                self.doubt(Doubt::UnlessCrisp);
                for ontology in ontologies {
                    let declared = ontology.axioms().filter_map(|axiom| owl::signature::declared(&axiom.component));
                    let roles = declared
                        .filter_map(|(kind, iri)| (kind == Kind::ObjectProperty).then_some(iri))
                        .chain(ontology.roles().iter().map(|role| role.tail));
                    for role in roles.filter(|&role| definition::refers_to(&base, role)) {
                        self.feed(role, Feed::Indirectly, entity);
                        self.feed(entity, Feed::Indirectly, role);
                    }
                }
            }
            Ok(Definition::Nominal { .. }) => self.doubt(Doubt::IfDropping),
            // A sum that is known to be high leaves open which of its parts is.
            Ok(Definition::Aggregate { .. } | Definition::QuantifiedAggregate { .. }) | Err(_) => {
                self.doubt(Doubt::Always)
            }
        }
    }
}

fn is_choice(range: &DataRange) -> bool {
    match range {
        DataRange::DataUnionOf(parts) => parts.len() > 1 || parts.iter().any(is_choice),
        DataRange::DataOneOf(values) => values.len() > 1,
        DataRange::DataIntersectionOf(parts) => parts.iter().any(is_choice),
        DataRange::Datatype(_) | DataRange::DataComplementOf(_) | DataRange::DatatypeRestriction(..) => false,
    }
}
