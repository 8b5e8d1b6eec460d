//! The words of RDF, OWL and SWRL that the mapping knows. Each is also a node of every graph.

use crate::owl::{OWL, RDF, RDFS, SWRL};
use std::sync::LazyLock;

macro_rules! vocabulary {
    ($($namespace:ident { $($word:ident $local:literal),* $(,)? })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Word { $($($word),*),* }

        pub(super) const WORDS: &[Word] = &[$($(Word::$word),*),*];

        static IRIS: LazyLock<Vec<String>> = LazyLock::new(|| vec![$($([$namespace, $local].concat()),*),*]);
    };
}

vocabulary! {
    RDF {
        Type "type", First "first", Rest "rest", Nil "nil", List "List", Property "Property",
        Statement "Statement", Subject "subject", Predicate "predicate", Object "object", Reifies "reifies",
    }
    RDFS {
        SubClassOf "subClassOf", SubPropertyOf "subPropertyOf", Domain "domain", Range "range",
        Datatype "Datatype", RdfsClass "Class",
        Label "label", Comment "comment", SeeAlso "seeAlso", IsDefinedBy "isDefinedBy",
    }
    OWL {
        Thing "Thing", Nothing "Nothing", Ontology "Ontology", Imports "imports", VersionIri "versionIRI",
        Class "Class", Restriction "Restriction", DataRange "DataRange", NamedIndividual "NamedIndividual",
        ObjectProperty "ObjectProperty", DatatypeProperty "DatatypeProperty",
        AnnotationProperty "AnnotationProperty", OntologyProperty "OntologyProperty",
        TopObjectProperty "topObjectProperty", BottomObjectProperty "bottomObjectProperty",
        TopDataProperty "topDataProperty", BottomDataProperty "bottomDataProperty",
        Functional "FunctionalProperty", InverseFunctional "InverseFunctionalProperty",
        Reflexive "ReflexiveProperty", Irreflexive "IrreflexiveProperty", Symmetric "SymmetricProperty",
        Asymmetric "AsymmetricProperty", Transitive "TransitiveProperty",
        Axiom "Axiom", Annotation "Annotation", AnnotatedSource "annotatedSource",
        AnnotatedProperty "annotatedProperty", AnnotatedTarget "annotatedTarget",
        AllDifferent "AllDifferent", AllDisjointClasses "AllDisjointClasses",
        AllDisjointProperties "AllDisjointProperties", Members "members", DistinctMembers "distinctMembers",
        NegativeAssertion "NegativePropertyAssertion", SourceIndividual "sourceIndividual",
        AssertionProperty "assertionProperty", TargetIndividual "targetIndividual", TargetValue "targetValue",
        EquivalentClass "equivalentClass", DisjointWith "disjointWith", DisjointUnionOf "disjointUnionOf",
        EquivalentProperty "equivalentProperty", PropertyDisjointWith "propertyDisjointWith",
        InverseOf "inverseOf", PropertyChain "propertyChainAxiom", HasKey "hasKey",
        SameAs "sameAs", DifferentFrom "differentFrom",
        IntersectionOf "intersectionOf", UnionOf "unionOf", ComplementOf "complementOf", OneOf "oneOf",
        OnProperty "onProperty", SomeValuesFrom "someValuesFrom", AllValuesFrom "allValuesFrom",
        HasValue "hasValue", HasSelf "hasSelf", OnClass "onClass", OnDataRange "onDataRange",
        Min "minCardinality", Max "maxCardinality", Exactly "cardinality",
        MinQualified "minQualifiedCardinality", MaxQualified "maxQualifiedCardinality",
        ExactlyQualified "qualifiedCardinality",
        DatatypeComplementOf "datatypeComplementOf", OnDatatype "onDatatype", WithRestrictions "withRestrictions",
        VersionInfo "versionInfo", Deprecated "deprecated", PriorVersion "priorVersion",
        BackwardCompatibleWith "backwardCompatibleWith", IncompatibleWith "incompatibleWith",
    }
    SWRL {
        Imp "Imp", Body "body", Head "head", Variable "Variable", AtomList "AtomList",
        ClassAtom "ClassAtom", DataRangeAtom "DataRangeAtom", IndividualPropertyAtom "IndividualPropertyAtom",
        DatavaluedPropertyAtom "DatavaluedPropertyAtom", SameIndividualAtom "SameIndividualAtom",
        DifferentIndividualsAtom "DifferentIndividualsAtom", BuiltinAtom "BuiltinAtom",
        ClassPredicate "classPredicate", PropertyPredicate "propertyPredicate", SwrlDataRange "dataRange",
        Builtin "builtin", Argument1 "argument1", Argument2 "argument2", Arguments "arguments",
    }
}

impl Word {
    pub fn iri(self) -> &'static str {
        &IRIS[self as usize]
    }

    pub fn is_annotation_property(self) -> bool {
        use Word::*;
        matches!(
            self,
            Label
                | Comment
                | SeeAlso
                | IsDefinedBy
                | VersionInfo
                | Deprecated
                | PriorVersion
                | BackwardCompatibleWith
                | IncompatibleWith
        )
    }
}

/// Whether a property that nobody declares is a label, a comment or provenance by common use.
pub(super) fn is_customary_annotation(iri: &str) -> bool {
    const DOCUMENTATION: [&str; 10] = [
        "prefLabel",
        "altLabel",
        "hiddenLabel",
        "definition",
        "note",
        "scopeNote",
        "example",
        "historyNote",
        "editorialNote",
        "changeNote",
    ];
    iri == crate::owl::MERGED_NAME
        || iri.starts_with("http://purl.org/dc/elements/1.1/")
        || iri.strip_prefix("http://www.w3.org/2004/02/skos/core#").is_some_and(|name| DOCUMENTATION.contains(&name))
}
