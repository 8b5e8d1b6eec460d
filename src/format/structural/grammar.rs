//! The constructs of OWL 2's structural specification, and of SWRL rules, as a table.

/// A place in a construct: which constructs may stand there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Axiom,
    Annotation,
    Entity,
    NamedClass,
    Class,
    NamedProperty,
    Property,
    SubProperty,
    DataProperty,
    AnnotationProperty,
    Datatype,
    DataRange,
    Individual,
    Literal,
    Facet,
    Iri,
    Subject,
    Value,
    Body,
    Head,
    Atom,
    IndividualArgument,
    DataArgument,
}

/// What a construct holds besides its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Payload {
    Nothing,
    /// An IRI, in XML as the attribute `IRI`.
    Name,
    /// An IRI, in XML as the element's text.
    Iri,
    NodeId,
    Cardinality,
    Facet,
    Literal,
}

/// A slot, and how often it is filled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub slot: Slot,
    pub least: usize,
    pub most: usize,
}

#[derive(Debug)]
pub(crate) struct Construct {
    pub name: &'static str,
    pub fits: &'static [Slot],
    pub payload: Payload,
    pub parts: &'static [Part],
}

impl Slot {
    pub fn description(self) -> &'static str {
        match self {
            Self::Axiom => "an axiom",
            Self::Annotation => "an annotation",
            Self::Entity => "an entity",
            Self::NamedClass | Self::Class => "a class",
            Self::NamedProperty | Self::Property | Self::SubProperty => "an object property",
            Self::DataProperty => "a data property",
            Self::AnnotationProperty => "an annotation property",
            Self::Datatype | Self::DataRange => "a datatype",
            Self::Individual | Self::IndividualArgument => "an individual",
            Self::Literal | Self::DataArgument => "a literal",
            Self::Facet => "a facet",
            Self::Iri | Self::Subject => "an IRI",
            Self::Value => "an annotation's value",
            Self::Body => "a body",
            Self::Head => "a head",
            Self::Atom => "an atom",
        }
    }

    /// What a bare IRI is in this slot.
    pub fn named(self) -> Option<&'static Construct> {
        let bare = |construct: &&Construct| construct.is_named_entity() || construct.name == "IRI";
        LEAVES.iter().filter(bare).find(|construct| self != Self::Entity && construct.fits.contains(&self))
    }
}

impl Construct {
    pub fn named(name: &str) -> Option<&'static Self> {
        LEAVES.iter().chain(AXIOMS).chain(EXPRESSIONS).find(|construct| construct.name == name)
    }

    pub fn is_named_entity(&self) -> bool {
        self.fits.contains(&Slot::Entity)
    }
}

const fn one(slot: Slot) -> Part {
    Part { slot, least: 1, most: 1 }
}

const fn optional(slot: Slot) -> Part {
    Part { slot, least: 0, most: 1 }
}

/// The specification often wants two or more, but the OWL API writes sets of one.
const fn some(slot: Slot) -> Part {
    Part { slot, least: 1, most: usize::MAX }
}

const fn any(slot: Slot) -> Part {
    Part { slot, least: 0, most: usize::MAX }
}

/// Rows of `"Name" in [slots it fits] with Payload: parts;`.
macro_rules! constructs {
    ($($name:literal in [$($fits:ident),*] with $payload:ident: $($times:ident($slot:ident)),*;)*) => {
        &[$(Construct { name: $name, fits: &[$(Slot::$fits),*], payload: Payload::$payload, parts: &[$($times(Slot::$slot)),*] }),*]
    };
}

/// Rows of `"Name": parts;`. Every axiom starts with its annotations.
macro_rules! axioms {
    ($($name:literal: $($times:ident($slot:ident)),*;)*) => {
        constructs! { $($name in [Axiom] with Nothing: any(Annotation), $($times($slot)),*;)* }
    };
}

const LEAVES: &[Construct] = constructs! {
    "NamedIndividual" in [Entity, Individual, IndividualArgument] with Name: ;
    "Class" in [Entity, NamedClass, Class] with Name: ;
    "ObjectProperty" in [Entity, NamedProperty, Property, SubProperty] with Name: ;
    "DataProperty" in [Entity, DataProperty] with Name: ;
    "AnnotationProperty" in [Entity, AnnotationProperty] with Name: ;
    "Datatype" in [Entity, Datatype, DataRange] with Name: ;
    "Literal" in [Literal, Value, DataArgument] with Literal: ;
    "IRI" in [Iri, Subject, Value] with Iri: ;
    "AnonymousIndividual" in [Individual, Subject, Value, IndividualArgument] with NodeId: ;
    "Variable" in [IndividualArgument, DataArgument] with Name: ;
    "Import" in [Axiom] with Iri: ;
    "Annotation" in [Annotation, Axiom] with Nothing: any(Annotation), one(AnnotationProperty), one(Value);
};

const AXIOMS: &[Construct] = axioms! {
    "ObjectPropertyAssertion": one(Property), one(Individual), one(Individual);
    "ClassAssertion": one(Class), one(Individual);
    "DataPropertyAssertion": one(DataProperty), one(Individual), one(Literal);
    "Declaration": one(Entity);
    "AnnotationAssertion": one(AnnotationProperty), one(Subject), one(Value);
    "SubClassOf": one(Class), one(Class);
    "EquivalentClasses": some(Class);
    "DisjointClasses": some(Class);
    "DisjointUnion": one(NamedClass), some(Class);
    "SubObjectPropertyOf": one(SubProperty), one(Property);
    "EquivalentObjectProperties": some(Property);
    "DisjointObjectProperties": some(Property);
    "InverseObjectProperties": one(Property), one(Property);
    "ObjectPropertyDomain": one(Property), one(Class);
    "ObjectPropertyRange": one(Property), one(Class);
    "FunctionalObjectProperty": one(Property);
    "InverseFunctionalObjectProperty": one(Property);
    "ReflexiveObjectProperty": one(Property);
    "IrreflexiveObjectProperty": one(Property);
    "SymmetricObjectProperty": one(Property);
    "AsymmetricObjectProperty": one(Property);
    "TransitiveObjectProperty": one(Property);
    "SubDataPropertyOf": one(DataProperty), one(DataProperty);
    "EquivalentDataProperties": some(DataProperty);
    "DisjointDataProperties": some(DataProperty);
    "DataPropertyDomain": one(DataProperty), one(Class);
    "DataPropertyRange": one(DataProperty), one(DataRange);
    "FunctionalDataProperty": one(DataProperty);
    "DatatypeDefinition": one(Datatype), one(DataRange);
    "HasKey": one(Class), any(Property), any(DataProperty);
    "SameIndividual": some(Individual);
    "DifferentIndividuals": some(Individual);
    "NegativeObjectPropertyAssertion": one(Property), one(Individual), one(Individual);
    "NegativeDataPropertyAssertion": one(DataProperty), one(Individual), one(Literal);
    "SubAnnotationPropertyOf": one(AnnotationProperty), one(AnnotationProperty);
    "AnnotationPropertyDomain": one(AnnotationProperty), one(Iri);
    "AnnotationPropertyRange": one(AnnotationProperty), one(Iri);
    "DLSafeRule": one(Body), one(Head);
};

const EXPRESSIONS: &[Construct] = constructs! {
    "ObjectInverseOf" in [Property, SubProperty] with Nothing: one(NamedProperty);
    "ObjectPropertyChain" in [SubProperty] with Nothing: some(Property);
    "ObjectIntersectionOf" in [Class] with Nothing: some(Class);
    "ObjectUnionOf" in [Class] with Nothing: some(Class);
    "ObjectComplementOf" in [Class] with Nothing: one(Class);
    "ObjectOneOf" in [Class] with Nothing: any(Individual);
    "ObjectSomeValuesFrom" in [Class] with Nothing: one(Property), one(Class);
    "ObjectAllValuesFrom" in [Class] with Nothing: one(Property), one(Class);
    "ObjectHasValue" in [Class] with Nothing: one(Property), one(Individual);
    "ObjectHasSelf" in [Class] with Nothing: one(Property);
    "ObjectMinCardinality" in [Class] with Cardinality: one(Property), optional(Class);
    "ObjectMaxCardinality" in [Class] with Cardinality: one(Property), optional(Class);
    "ObjectExactCardinality" in [Class] with Cardinality: one(Property), optional(Class);
    "DataSomeValuesFrom" in [Class] with Nothing: one(DataProperty), one(DataRange);
    "DataAllValuesFrom" in [Class] with Nothing: one(DataProperty), one(DataRange);
    "DataHasValue" in [Class] with Nothing: one(DataProperty), one(Literal);
    "DataMinCardinality" in [Class] with Cardinality: one(DataProperty), optional(DataRange);
    "DataMaxCardinality" in [Class] with Cardinality: one(DataProperty), optional(DataRange);
    "DataExactCardinality" in [Class] with Cardinality: one(DataProperty), optional(DataRange);
    "DataIntersectionOf" in [DataRange] with Nothing: some(DataRange);
    "DataUnionOf" in [DataRange] with Nothing: some(DataRange);
    "DataComplementOf" in [DataRange] with Nothing: one(DataRange);
    "DataOneOf" in [DataRange] with Nothing: any(Literal);
    "DatatypeRestriction" in [DataRange] with Nothing: one(Datatype), any(Facet);
    "FacetRestriction" in [Facet] with Facet: one(Literal);
    "Body" in [Body] with Nothing: any(Atom);
    "Head" in [Head] with Nothing: any(Atom);
    "ClassAtom" in [Atom] with Nothing: one(Class), one(IndividualArgument);
    "DataRangeAtom" in [Atom] with Nothing: one(DataRange), one(DataArgument);
    "ObjectPropertyAtom" in [Atom] with Nothing: one(Property), one(IndividualArgument), one(IndividualArgument);
    "DataPropertyAtom" in [Atom] with Nothing: one(DataProperty), one(IndividualArgument), one(DataArgument);
    "BuiltInAtom" in [Atom] with Name: any(DataArgument);
    "SameIndividualAtom" in [Atom] with Nothing: one(IndividualArgument), one(IndividualArgument);
    "DifferentIndividualsAtom" in [Atom] with Nothing: one(IndividualArgument), one(IndividualArgument);
};
