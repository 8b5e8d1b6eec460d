//! OWL 2's mapping from axioms to triples.

use super::super::vocabulary::Word;
use crate::owl::signature::{self, Kind};
use crate::owl::{
    self, Annotation, Annotations, Axiom, ClassExpression, Component, DataRange, Literal, PropertyExpression,
};
use horned_owl::model::{self, AnnotationValue, ArcStr, Atom, DArgument, IArgument, SubObjectPropertyExpression};
use std::fmt::Write;

const COUNT: &str = "http://www.w3.org/2001/XMLSchema#nonNegativeInteger";
const BOOLEAN: &str = "http://www.w3.org/2001/XMLSchema#boolean";

#[derive(Clone)]
pub(super) enum Lowered {
    /// An IRI or `_:label`.
    Node(String),
    Literal(Literal),
}

/// Collects the triples of axioms.
pub(super) struct Lowering {
    pub triples: Vec<(String, String, Lowered)>,
    /// The start of new labels.
    fresh: String,
    count: usize,
    /// The node of the ontology.
    pub header: String,
    /// The name for the next `owl:Axiom` node, which is then written even if it has no annotations.
    pub axiom_node: Option<String>,
}

fn node(name: &str) -> Lowered {
    Lowered::Node(name.to_owned())
}

fn individual(individual: &owl::Individual) -> Lowered {
    Lowered::Node(owl::individual_name(individual))
}

impl Lowering {
    pub fn new(fresh: &str, ontology_iri: Option<&str>) -> Self {
        let header = ontology_iri.map_or_else(|| format!("_:{fresh}0"), str::to_owned);
        Self { triples: Vec::new(), fresh: format!("_:{fresh}"), count: 0, header, axiom_node: None }
    }

    pub fn blank(&mut self) -> String {
        let mut label = String::new();
        self.blank_within(&mut label);
        label
    }

    /// A new label, put together in `buffer`.
    pub fn blank_within<'b>(&mut self, buffer: &'b mut String) -> &'b str {
        self.count += 1;
        buffer.clone_from(&self.fresh);
        // Writing to a string cannot fail.
        let _ = write!(buffer, "{}", self.count);
        buffer
    }

    fn add(&mut self, subject: &str, predicate: &str, object: Lowered) {
        self.triples.push((subject.to_owned(), predicate.to_owned(), object));
    }

    /// A new blank node with a type and some properties.
    fn structure(&mut self, class: Option<Word>, properties: impl IntoIterator<Item = (Word, Lowered)>) -> String {
        let blank = self.blank();
        for (predicate, object) in class.map(|class| (Word::Type, node(class.iri()))).into_iter().chain(properties) {
            self.add(&blank, predicate.iri(), object);
        }
        blank
    }

    fn list<T>(&mut self, items: &[T], lower: impl FnMut(&mut Self, &T) -> Lowered) -> Lowered {
        self.typed_list(None, items, lower)
    }

    fn typed_list<T>(
        &mut self,
        class: Option<Word>,
        items: &[T],
        mut lower: impl FnMut(&mut Self, &T) -> Lowered,
    ) -> Lowered {
        items.iter().rev().fold(node(Word::Nil.iri()), |rest, item| {
            let first = lower(self, item);
            Lowered::Node(self.structure(class, [(Word::First, first), (Word::Rest, rest)]))
        })
    }

    fn main(&mut self, subject: Lowered, predicate: &str, object: Lowered, annotations: &Annotations) {
        let Lowered::Node(subject) = subject else { return };
        self.add(&subject, predicate, object.clone());
        if !annotations.is_empty() || self.axiom_node.is_some() {
            let reifier = self.axiom_node.take().unwrap_or_else(|| self.blank());
            self.reify(&reifier, Word::Axiom, (&subject, predicate, object), annotations);
        }
    }

    fn reify(
        &mut self,
        reifier: &str,
        class: Word,
        (subject, predicate, object): (&str, &str, Lowered),
        annotations: &Annotations,
    ) {
        for (word, value) in [
            (Word::Type, node(class.iri())),
            (Word::AnnotatedSource, node(subject)),
            (Word::AnnotatedProperty, node(predicate)),
            (Word::AnnotatedTarget, object),
        ] {
            self.add(reifier, word.iri(), value);
        }
        annotations.iter().for_each(|annotation| self.annotate(reifier, annotation));
    }

    fn annotate(&mut self, subject: &str, annotation: &Annotation) {
        self.add(subject, &annotation.ap.0, value(annotation));
        if !annotation.ann.is_empty() {
            let reifier = self.blank();
            self.reify(&reifier, Word::Annotation, (subject, &annotation.ap.0, value(annotation)), &annotation.ann);
        }
    }

    /// An axiom that is a node of its own.
    fn own_node(
        &mut self,
        class: Word,
        properties: impl IntoIterator<Item = (Word, Lowered)>,
        annotations: &Annotations,
    ) {
        let own = self.structure(Some(class), properties);
        annotations.iter().for_each(|annotation| self.annotate(&own, annotation));
    }

    /// RDF has equivalence between two only, so more become a chain.
    fn chain<T>(
        &mut self,
        predicate: Word,
        items: &[T],
        ann: &Annotations,
        mut lower: impl FnMut(&mut Self, &T) -> Lowered,
    ) {
        for (first, second) in items.iter().zip(items.iter().skip(usize::from(items.len() > 1))) {
            let (first, second) = (lower(self, first), lower(self, second));
            self.main(first, predicate.iri(), second, ann);
        }
    }

    fn disjoint<T>(
        &mut self,
        (predicate, class): (Word, Word),
        items: &[T],
        ann: &Annotations,
        lower: impl FnMut(&mut Self, &T) -> Lowered,
    ) {
        if items.len() == 2 {
            return self.chain(predicate, items, ann, lower);
        }
        let members = self.list(items, lower);
        self.own_node(
            class,
            [(if class == Word::AllDifferent { Word::DistinctMembers } else { Word::Members }, members)],
            ann,
        );
    }

    pub fn axiom(&mut self, Axiom { component, ann }: &Axiom) {
        use model::Component::*;
        let typed = |subject: Lowered, class: Word| (subject, Word::Type.iri(), node(class.iri()));
        let data = |_: &mut Self, property: &model::DataProperty<ArcStr>| node(&property.0);
        let properties = (Word::PropertyDisjointWith, Word::AllDisjointProperties);
        let (subject, predicate, object): (Lowered, &str, Lowered) = match component {
            OntologyID(_) | DocIRI(_) => return,
            Import(it) => (node(&self.header), Word::Imports.iri(), node(&it.0)),
            OntologyAnnotation(it) => return self.annotate(&self.header.clone(), &it.0),
            DeclareClass(_)
            | DeclareDatatype(_)
            | DeclareObjectProperty(_)
            | DeclareDataProperty(_)
            | DeclareAnnotationProperty(_)
            | DeclareNamedIndividual(_) => {
                let Some((kind, iri)) = signature::declared(component) else { return };
                typed(node(iri), declaring(kind))
            }
            SubClassOf(it) => (self.class(&it.sub), Word::SubClassOf.iri(), self.class(&it.sup)),
            EquivalentClasses(it) => return self.chain(Word::EquivalentClass, &it.0, ann, Self::class),
            DisjointClasses(it) => {
                return self.disjoint((Word::DisjointWith, Word::AllDisjointClasses), &it.0, ann, Self::class);
            }
            DisjointUnion(it) => (node(&it.0.0), Word::DisjointUnionOf.iri(), self.list(&it.1, Self::class)),
            SubObjectPropertyOf(it) => match &it.sub {
                SubObjectPropertyExpression::ObjectPropertyChain(chain) => {
                    (self.property(&it.sup), Word::PropertyChain.iri(), self.list(chain, Self::property))
                }
                SubObjectPropertyExpression::ObjectPropertyExpression(sub) => {
                    (self.property(sub), Word::SubPropertyOf.iri(), self.property(&it.sup))
                }
            },
            EquivalentObjectProperties(it) => return self.chain(Word::EquivalentProperty, &it.0, ann, Self::property),
            DisjointObjectProperties(it) => return self.disjoint(properties, &it.0, ann, Self::property),
            InverseObjectProperties(it) => (node(&it.0.0), Word::InverseOf.iri(), node(&it.1.0)),
            ObjectPropertyDomain(it) => (self.property(&it.ope), Word::Domain.iri(), self.class(&it.ce)),
            ObjectPropertyRange(it) => (self.property(&it.ope), Word::Range.iri(), self.class(&it.ce)),
            FunctionalObjectProperty(it) => typed(self.property(&it.0), Word::Functional),
            InverseFunctionalObjectProperty(it) => typed(self.property(&it.0), Word::InverseFunctional),
            ReflexiveObjectProperty(it) => typed(self.property(&it.0), Word::Reflexive),
            IrreflexiveObjectProperty(it) => typed(self.property(&it.0), Word::Irreflexive),
            SymmetricObjectProperty(it) => typed(self.property(&it.0), Word::Symmetric),
            AsymmetricObjectProperty(it) => typed(self.property(&it.0), Word::Asymmetric),
            TransitiveObjectProperty(it) => typed(self.property(&it.0), Word::Transitive),
            SubDataPropertyOf(it) => (node(&it.sub.0), Word::SubPropertyOf.iri(), node(&it.sup.0)),
            EquivalentDataProperties(it) => return self.chain(Word::EquivalentProperty, &it.0, ann, data),
            DisjointDataProperties(it) => return self.disjoint(properties, &it.0, ann, data),
            DataPropertyDomain(it) => (node(&it.dp.0), Word::Domain.iri(), self.class(&it.ce)),
            DataPropertyRange(it) => (node(&it.dp.0), Word::Range.iri(), self.range(&it.dr)),
            FunctionalDataProperty(it) => typed(node(&it.0.0), Word::Functional),
            DatatypeDefinition(it) => (node(&it.kind.0), Word::EquivalentClass.iri(), self.range(&it.range)),
            HasKey(it) => (self.class(&it.ce), Word::HasKey.iri(), self.list(&it.vpe, Self::key)),
            SameIndividual(it) => return self.chain(Word::SameAs, &it.0, ann, |_, member| individual(member)),
            DifferentIndividuals(it) => {
                return self
                    .disjoint((Word::DifferentFrom, Word::AllDifferent), &it.0, ann, |_, member| individual(member));
            }
            ClassAssertion(it) => (individual(&it.i), Word::Type.iri(), self.class(&it.ce)),
            ObjectPropertyAssertion(it) => match owl::direction(&it.ope) {
                (role, false) => (individual(&it.from), role, individual(&it.to)),
                (role, true) => (individual(&it.to), role, individual(&it.from)),
            },
            DataPropertyAssertion(it) => (individual(&it.from), &it.dp.0, Lowered::Literal(it.to.clone())),
            NegativeObjectPropertyAssertion(it) => {
                let parts = [
                    (Word::SourceIndividual, individual(&it.from)),
                    (Word::AssertionProperty, self.property(&it.ope)),
                    (Word::TargetIndividual, individual(&it.to)),
                ];
                return self.own_node(Word::NegativeAssertion, parts, ann);
            }
            NegativeDataPropertyAssertion(it) => {
                let parts = [
                    (Word::SourceIndividual, individual(&it.from)),
                    (Word::AssertionProperty, node(&it.dp.0)),
                    (Word::TargetValue, Lowered::Literal(it.to.clone())),
                ];
                return self.own_node(Word::NegativeAssertion, parts, ann);
            }
            AnnotationAssertion(it) => (Lowered::Node(owl::subject_name(&it.subject)), &it.ann.ap.0, value(&it.ann)),
            SubAnnotationPropertyOf(it) => (node(&it.sub.0), Word::SubPropertyOf.iri(), node(&it.sup.0)),
            AnnotationPropertyDomain(it) => (node(&it.ap.0), Word::Domain.iri(), node(&it.iri)),
            AnnotationPropertyRange(it) => (node(&it.ap.0), Word::Range.iri(), node(&it.iri)),
            Rule(it) => {
                let parts = [(Word::Body, &it.body), (Word::Head, &it.head)]
                    .map(|(side, atoms)| (side, self.typed_list(Some(Word::AtomList), atoms, Self::atom)));
                return self.own_node(Word::Imp, parts, ann);
            }
        };
        self.main(subject, predicate, object, ann);
    }

    fn key(&mut self, key: &model::PropertyExpression<ArcStr>) -> Lowered {
        match key {
            model::PropertyExpression::ObjectPropertyExpression(property) => self.property(property),
            model::PropertyExpression::DataProperty(property) => node(&property.0),
            model::PropertyExpression::AnnotationProperty(property) => node(&property.0),
        }
    }

    fn property(&mut self, property: &PropertyExpression) -> Lowered {
        match owl::direction(property) {
            (named, false) => node(named),
            (named, true) => Lowered::Node(self.structure(None, [(Word::InverseOf, node(named))])),
        }
    }

    fn class(&mut self, class: &ClassExpression) -> Lowered {
        use model::ClassExpression::*;
        let boolean = |it: &mut Self, constructor, operands| {
            Lowered::Node(it.structure(Some(Word::Class), [(constructor, operands)]))
        };
        let (property, quantifier, filler) = match class {
            Class(named) => return node(&named.0),
            ObjectIntersectionOf(operands) | ObjectUnionOf(operands) => {
                let operands = self.list(operands, Self::class);
                return boolean(
                    self,
                    if matches!(class, ObjectUnionOf(_)) { Word::UnionOf } else { Word::IntersectionOf },
                    operands,
                );
            }
            ObjectComplementOf(operand) => {
                let operand = self.class(operand);
                return boolean(self, Word::ComplementOf, operand);
            }
            ObjectOneOf(members) => {
                let members = self.list(members, |_, member| individual(member));
                return boolean(self, Word::OneOf, members);
            }
            ObjectSomeValuesFrom { ope, bce } => (self.property(ope), Word::SomeValuesFrom, self.class(bce)),
            ObjectAllValuesFrom { ope, bce } => (self.property(ope), Word::AllValuesFrom, self.class(bce)),
            ObjectHasValue { ope, i } => (self.property(ope), Word::HasValue, individual(i)),
            ObjectHasSelf(ope) => {
                (self.property(ope), Word::HasSelf, Lowered::Literal(owl::literal("true", Some(BOOLEAN), None)))
            }
            DataSomeValuesFrom { dp, dr } => (node(&dp.0), Word::SomeValuesFrom, self.range(dr)),
            DataAllValuesFrom { dp, dr } => (node(&dp.0), Word::AllValuesFrom, self.range(dr)),
            DataHasValue { dp, l } => (node(&dp.0), Word::HasValue, Lowered::Literal(l.clone())),
            ObjectMinCardinality { n, ope, bce }
            | ObjectMaxCardinality { n, ope, bce }
            | ObjectExactCardinality { n, ope, bce } => {
                let (property, filler) = (self.property(ope), self.class(bce));
                return self.cardinality(class, *n, property, (Word::OnClass, filler));
            }
            DataMinCardinality { n, dp, dr }
            | DataMaxCardinality { n, dp, dr }
            | DataExactCardinality { n, dp, dr } => {
                let filler = self.range(dr);
                return self.cardinality(class, *n, node(&dp.0), (Word::OnDataRange, filler));
            }
        };
        Lowered::Node(self.structure(Some(Word::Restriction), [(Word::OnProperty, property), (quantifier, filler)]))
    }

    fn cardinality(&mut self, class: &ClassExpression, n: u32, property: Lowered, filler: (Word, Lowered)) -> Lowered {
        use model::ClassExpression::{
            DataMaxCardinality, DataMinCardinality, ObjectMaxCardinality, ObjectMinCardinality,
        };
        let words = match class {
            ObjectMinCardinality { .. } | DataMinCardinality { .. } => [Word::Min, Word::MinQualified],
            ObjectMaxCardinality { .. } | DataMaxCardinality { .. } => [Word::Max, Word::MaxQualified],
            _ => [Word::Exactly, Word::ExactlyQualified],
        };
        let filler = Some(filler).filter(
            |(_, filler)| !matches!(filler, Lowered::Node(iri) if iri == owl::THING || iri == owl::ANY_LITERAL),
        );
        let count =
            (words[usize::from(filler.is_some())], Lowered::Literal(owl::literal(&n.to_string(), Some(COUNT), None)));
        Lowered::Node(
            self.structure(Some(Word::Restriction), [(Word::OnProperty, property), count].into_iter().chain(filler)),
        )
    }

    fn range(&mut self, range: &DataRange) -> Lowered {
        let parts = match range {
            DataRange::Datatype(named) => return node(&named.0),
            DataRange::DataIntersectionOf(operands) => vec![(Word::IntersectionOf, self.list(operands, Self::range))],
            DataRange::DataUnionOf(operands) => vec![(Word::UnionOf, self.list(operands, Self::range))],
            DataRange::DataComplementOf(operand) => vec![(Word::DatatypeComplementOf, self.range(operand))],
            DataRange::DataOneOf(values) => {
                vec![(Word::OneOf, self.list(values, |_, value| Lowered::Literal(value.clone())))]
            }
            DataRange::DatatypeRestriction(named, facets) => {
                let facets = self.list(facets, |it, facet| {
                    let blank = it.blank();
                    it.add(&blank, facet.f.as_ref(), Lowered::Literal(facet.l.clone()));
                    Lowered::Node(blank)
                });
                vec![(Word::OnDatatype, node(&named.0)), (Word::WithRestrictions, facets)]
            }
        };
        Lowered::Node(self.structure(Some(Word::Datatype), parts))
    }

    fn atom(&mut self, atom: &Atom<ArcStr>) -> Lowered {
        use Word::{Argument1, Argument2, PropertyPredicate};
        let (class, parts) = match atom {
            Atom::ClassAtom { pred, arg } => {
                (Word::ClassAtom, vec![(Word::ClassPredicate, self.class(pred)), (Argument1, self.argument(arg))])
            }
            Atom::DataRangeAtom { pred, arg } => {
                (Word::DataRangeAtom, vec![(Word::SwrlDataRange, self.range(pred)), (Argument1, self.datum(arg))])
            }
            Atom::ObjectPropertyAtom { pred, args } => (
                Word::IndividualPropertyAtom,
                vec![
                    (PropertyPredicate, self.property(pred)),
                    (Argument1, self.argument(&args.0)),
                    (Argument2, self.argument(&args.1)),
                ],
            ),
            Atom::DataPropertyAtom { pred, args } => (
                Word::DatavaluedPropertyAtom,
                vec![
                    (PropertyPredicate, node(&pred.0)),
                    (Argument1, self.datum(&args.0)),
                    (Argument2, self.datum(&args.1)),
                ],
            ),
            Atom::SameIndividualAtom(first, second) => {
                (Word::SameIndividualAtom, vec![(Argument1, self.argument(first)), (Argument2, self.argument(second))])
            }
            Atom::DifferentIndividualsAtom(first, second) => (
                Word::DifferentIndividualsAtom,
                vec![(Argument1, self.argument(first)), (Argument2, self.argument(second))],
            ),
            Atom::BuiltInAtom { pred, args } => {
                (Word::BuiltinAtom, vec![(Word::Builtin, node(pred)), (Word::Arguments, self.list(args, Self::datum))])
            }
        };
        Lowered::Node(self.structure(Some(class), parts))
    }

    fn argument(&mut self, argument: &IArgument<ArcStr>) -> Lowered {
        match argument {
            IArgument::Individual(named) => individual(named),
            IArgument::Variable(variable) => self.variable(variable),
        }
    }

    fn datum(&mut self, argument: &DArgument<ArcStr>) -> Lowered {
        match argument {
            DArgument::Literal(literal) => Lowered::Literal(literal.clone()),
            DArgument::Variable(variable) => self.variable(variable),
        }
    }

    fn variable(&mut self, variable: &model::Variable<ArcStr>) -> Lowered {
        self.add(&variable.0, Word::Type.iri(), node(Word::Variable.iri()));
        node(&variable.0)
    }
}

fn value(annotation: &Annotation) -> Lowered {
    match &annotation.av {
        AnnotationValue::Literal(literal) => Lowered::Literal(literal.clone()),
        AnnotationValue::IRI(iri) => node(iri),
        AnnotationValue::AnonymousIndividual(anonymous) => Lowered::Node(owl::anonymous_name(&anonymous.0)),
    }
}

fn declaring(kind: Kind) -> Word {
    match kind {
        Kind::Class => Word::Class,
        Kind::Datatype => Word::Datatype,
        Kind::ObjectProperty => Word::ObjectProperty,
        Kind::DataProperty => Word::DatatypeProperty,
        Kind::AnnotationProperty => Word::AnnotationProperty,
        Kind::Individual => Word::NamedIndividual,
    }
}

/// Whether an axiom's annotations go on a node about its triple, which any plain copy shares.
pub(super) fn is_one_triple(component: &Component) -> bool {
    use model::Component::*;
    match component {
        DisjointClasses(it) => it.0.len() == 2,
        DisjointObjectProperties(it) => it.0.len() == 2,
        DisjointDataProperties(it) => it.0.len() == 2,
        DifferentIndividuals(it) => it.0.len() == 2,
        other => !matches!(
            other,
            NegativeObjectPropertyAssertion(_) | NegativeDataPropertyAssertion(_) | Rule(_) | OntologyAnnotation(_)
        ),
    }
}
