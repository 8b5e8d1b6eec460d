//! horned-owl's model in functional syntax.
//!
//! Its own writer renames IRIs with square brackets, drops the annotations of keys, and writes
//! lists that are too short for the grammar.

use super::line::Line;
use crate::owl::signature::{self, Kind};
use crate::owl::{self, Annotation, Annotations, Axiom, ClassExpression, DataRange, Iri, Literal, canonical};
use horned_owl::model::{self, ArcStr};
use std::fmt::Write;

pub(super) trait Spell {
    fn spell(&self, line: &mut Line);
}

/// `Keyword(part part …)`
macro_rules! construct {
    ($line:ident, $keyword:expr $(, $part:expr)*) => {{
        $line.open($keyword);
        $($part.spell($line);)*
        $line.close();
    }};
}

impl Spell for Axiom {
    fn spell(&self, line: &mut Line) {
        if let Some(equivalent) = canonical::full_axiom(&self.component) {
            return Axiom { component: equivalent, ann: self.ann.clone() }.spell(line);
        }
        macro_rules! axiom {
            ($keyword:expr $(, $part:expr)*) => { construct!(line, $keyword, self.ann $(, $part)*) };
        }
        use model::Component::*;
        match &self.component {
            OntologyID(_) | DocIRI(_) => {}
            Import(it) => construct!(line, "Import", it.0),
            OntologyAnnotation(it) => axiom!("Annotation", it.0.ann, it.0.ap, it.0.av),
            DeclareClass(_)
            | DeclareObjectProperty(_)
            | DeclareAnnotationProperty(_)
            | DeclareDataProperty(_)
            | DeclareNamedIndividual(_)
            | DeclareDatatype(_) => axiom!("Declaration", signature::declared(&self.component).as_slice()),
            SubClassOf(it) => axiom!("SubClassOf", it.sub, it.sup),
            EquivalentClasses(it) => axiom!("EquivalentClasses", TwoOrMore(&it.0)),
            DisjointClasses(it) => axiom!("DisjointClasses", it.0),
            DisjointUnion(it) => axiom!("DisjointUnion", it.0, it.1),
            SubObjectPropertyOf(it) => axiom!("SubObjectPropertyOf", it.sub, it.sup),
            EquivalentObjectProperties(it) => axiom!("EquivalentObjectProperties", TwoOrMore(&it.0)),
            DisjointObjectProperties(it) => axiom!("DisjointObjectProperties", it.0),
            InverseObjectProperties(it) => axiom!("InverseObjectProperties", it.0, it.1),
            ObjectPropertyDomain(it) => axiom!("ObjectPropertyDomain", it.ope, it.ce),
            ObjectPropertyRange(it) => axiom!("ObjectPropertyRange", it.ope, it.ce),
            FunctionalObjectProperty(it) => axiom!("FunctionalObjectProperty", it.0),
            InverseFunctionalObjectProperty(it) => axiom!("InverseFunctionalObjectProperty", it.0),
            ReflexiveObjectProperty(it) => axiom!("ReflexiveObjectProperty", it.0),
            IrreflexiveObjectProperty(it) => axiom!("IrreflexiveObjectProperty", it.0),
            SymmetricObjectProperty(it) => axiom!("SymmetricObjectProperty", it.0),
            AsymmetricObjectProperty(it) => axiom!("AsymmetricObjectProperty", it.0),
            TransitiveObjectProperty(it) => axiom!("TransitiveObjectProperty", it.0),
            SubDataPropertyOf(it) => axiom!("SubDataPropertyOf", it.sub, it.sup),
            EquivalentDataProperties(it) => axiom!("EquivalentDataProperties", TwoOrMore(&it.0)),
            DisjointDataProperties(it) => axiom!("DisjointDataProperties", it.0),
            DataPropertyDomain(it) => axiom!("DataPropertyDomain", it.dp, it.ce),
            DataPropertyRange(it) => axiom!("DataPropertyRange", it.dp, it.dr),
            FunctionalDataProperty(it) => axiom!("FunctionalDataProperty", it.0),
            DatatypeDefinition(it) => axiom!("DatatypeDefinition", it.kind, it.range),
            HasKey(it) => axiom!("HasKey", it),
            SameIndividual(it) => axiom!("SameIndividual", it.0),
            DifferentIndividuals(it) => axiom!("DifferentIndividuals", it.0),
            ClassAssertion(it) => axiom!("ClassAssertion", it.ce, it.i),
            ObjectPropertyAssertion(it) => axiom!("ObjectPropertyAssertion", it.ope, it.from, it.to),
            NegativeObjectPropertyAssertion(it) => axiom!("NegativeObjectPropertyAssertion", it.ope, it.from, it.to),
            DataPropertyAssertion(it) => axiom!("DataPropertyAssertion", it.dp, it.from, it.to),
            NegativeDataPropertyAssertion(it) => axiom!("NegativeDataPropertyAssertion", it.dp, it.from, it.to),
            AnnotationAssertion(it) => axiom!("AnnotationAssertion", it.ann.ann, it.ann.ap, it.subject, it.ann.av),
            SubAnnotationPropertyOf(it) => axiom!("SubAnnotationPropertyOf", it.sub, it.sup),
            AnnotationPropertyDomain(it) => axiom!("AnnotationPropertyDomain", it.ap, it.iri),
            AnnotationPropertyRange(it) => axiom!("AnnotationPropertyRange", it.ap, it.iri),
            Rule(it) => axiom!("DLSafeRule", it),
        }
    }
}

impl Spell for ClassExpression {
    fn spell(&self, line: &mut Line) {
        if let Some(equivalent) = canonical::full_class(self) {
            return equivalent.spell(line);
        }
        use model::ClassExpression::*;
        match self {
            Class(it) => it.spell(line),
            ObjectIntersectionOf(operands) => construct!(line, "ObjectIntersectionOf", operands),
            ObjectUnionOf(operands) => construct!(line, "ObjectUnionOf", operands),
            ObjectComplementOf(operand) => construct!(line, "ObjectComplementOf", operand),
            ObjectOneOf(members) => construct!(line, "ObjectOneOf", members),
            ObjectSomeValuesFrom { ope, bce } => construct!(line, "ObjectSomeValuesFrom", ope, bce),
            ObjectAllValuesFrom { ope, bce } => construct!(line, "ObjectAllValuesFrom", ope, bce),
            ObjectHasValue { ope, i } => construct!(line, "ObjectHasValue", ope, i),
            ObjectHasSelf(ope) => construct!(line, "ObjectHasSelf", ope),
            ObjectMinCardinality { n, ope, bce } => construct!(line, "ObjectMinCardinality", n, ope, filler(bce)),
            ObjectMaxCardinality { n, ope, bce } => construct!(line, "ObjectMaxCardinality", n, ope, filler(bce)),
            ObjectExactCardinality { n, ope, bce } => construct!(line, "ObjectExactCardinality", n, ope, filler(bce)),
            DataSomeValuesFrom { dp, dr } => construct!(line, "DataSomeValuesFrom", dp, dr),
            DataAllValuesFrom { dp, dr } => construct!(line, "DataAllValuesFrom", dp, dr),
            DataHasValue { dp, l } => construct!(line, "DataHasValue", dp, l),
            DataMinCardinality { n, dp, dr } => construct!(line, "DataMinCardinality", n, dp, data_filler(dr)),
            DataMaxCardinality { n, dp, dr } => construct!(line, "DataMaxCardinality", n, dp, data_filler(dr)),
            DataExactCardinality { n, dp, dr } => construct!(line, "DataExactCardinality", n, dp, data_filler(dr)),
        }
    }
}

/// The class of a cardinality, unless it goes without saying.
fn filler(class: &ClassExpression) -> &[ClassExpression] {
    match class {
        ClassExpression::Class(named) if &*named.0 == owl::THING => &[],
        other => std::slice::from_ref(other),
    }
}

fn data_filler(range: &DataRange) -> &[DataRange] {
    match range {
        DataRange::Datatype(named) if &*named.0 == owl::ANY_LITERAL => &[],
        other => std::slice::from_ref(other),
    }
}

impl Spell for DataRange {
    fn spell(&self, line: &mut Line) {
        match (self, canonical::full_range(self)) {
            (_, Some(equivalent)) => equivalent.spell(line),
            (Self::Datatype(it), _) => it.spell(line),
            (Self::DataIntersectionOf(operands), _) => construct!(line, "DataIntersectionOf", operands),
            (Self::DataUnionOf(operands), _) => construct!(line, "DataUnionOf", operands),
            (Self::DataComplementOf(operand), _) => construct!(line, "DataComplementOf", operand),
            (Self::DataOneOf(values), _) => construct!(line, "DataOneOf", values),
            (Self::DatatypeRestriction(datatype, facets), _) => {
                construct!(line, "DatatypeRestriction", datatype, facets)
            }
        }
    }
}

impl Spell for model::FacetRestriction<ArcStr> {
    fn spell(&self, line: &mut Line) {
        line.iri(self.f.as_ref());
        self.l.spell(line);
    }
}

impl Spell for model::HasKey<ArcStr> {
    fn spell(&self, line: &mut Line) {
        let (mut roles, mut features) = (Vec::new(), Vec::new());
        for property in &self.vpe {
            match property {
                model::PropertyExpression::ObjectPropertyExpression(it) => roles.push(it.clone()),
                model::PropertyExpression::DataProperty(it) => features.push(it.clone()),
                model::PropertyExpression::AnnotationProperty(_) => {}
            }
        }
        self.ce.spell(line);
        construct!(line, "", roles);
        construct!(line, "", features);
    }
}

impl Spell for model::Rule<ArcStr> {
    fn spell(&self, line: &mut Line) {
        for (keyword, atoms) in [("Body(", &self.body), ("Head(", &self.head)] {
            line.text.push_str(keyword);
            atoms.spell(line);
            line.close();
        }
    }
}

impl Spell for model::Atom<ArcStr> {
    fn spell(&self, line: &mut Line) {
        macro_rules! atom {
            ($keyword:literal $(, $part:expr)*) => {{
                line.text.push_str(concat!($keyword, "("));
                $($part.spell(line);)*
                line.close();
            }};
        }
        match self {
            Self::BuiltInAtom { pred, args } => atom!("BuiltInAtom", pred, args),
            Self::ClassAtom { pred, arg } => atom!("ClassAtom", pred, arg),
            Self::DataPropertyAtom { pred, args } => atom!("DataPropertyAtom", pred, args.0, args.1),
            Self::DataRangeAtom { pred, arg } => atom!("DataRangeAtom", pred, arg),
            Self::DifferentIndividualsAtom(first, second) => atom!("DifferentIndividualsAtom", first, second),
            Self::ObjectPropertyAtom { pred, args } => atom!("ObjectPropertyAtom", pred, args.0, args.1),
            Self::SameIndividualAtom(first, second) => atom!("SameIndividualAtom", first, second),
        }
    }
}

impl Spell for owl::PropertyExpression {
    fn spell(&self, line: &mut Line) {
        match self {
            Self::ObjectProperty(it) => it.spell(line),
            Self::InverseObjectProperty(it) => construct!(line, "ObjectInverseOf", it),
        }
    }
}

impl Spell for model::SubObjectPropertyExpression<ArcStr> {
    fn spell(&self, line: &mut Line) {
        match self {
            Self::ObjectPropertyExpression(it) => it.spell(line),
            Self::ObjectPropertyChain(links) => construct!(line, "ObjectPropertyChain", links),
        }
    }
}

/// The entity of a declaration.
impl Spell for (Kind, &str) {
    fn spell(&self, line: &mut Line) {
        line.open(self.0.keyword());
        line.iri(self.1);
        line.close();
    }
}

/// The members of an equivalence. The grammar wants two, and repeating one changes nothing.
struct TwoOrMore<'a, T>(&'a [T]);

impl<T: Spell> Spell for TwoOrMore<'_, T> {
    fn spell(&self, line: &mut Line) {
        self.0.spell(line);
        if let [only] = self.0 {
            only.spell(line);
        }
    }
}

impl<T: Spell> Spell for [T] {
    fn spell(&self, line: &mut Line) {
        self.iter().for_each(|item| item.spell(line));
    }
}

/// Rows of `Type => |value, line| how to spell it;`.
macro_rules! spelled {
    ($($type:ty => |$it:ident, $line:ident| $how:expr;)*) => {
        $(impl Spell for $type {
            fn spell(&self, $line: &mut Line) {
                let $it = self;
                $how
            }
        })*
    };
}

spelled! {
    Iri => |it, line| line.iri(it);
    Literal => |it, line| line.literal(it);
    u32 => |it, line| _ = write!(line.text, "{it}");
    Annotation => |it, line| construct!(line, "Annotation", it.ann, it.ap, it.av);
    Annotations => |it, line| it.iter().for_each(|annotation| annotation.spell(line));
    model::AnonymousIndividual<ArcStr> => |it, line| line.anonymous(&it.0);
    model::Variable<ArcStr> => |it, line| construct!(line, "Variable", it.0);
    model::NamedIndividual<ArcStr> => |it, line| line.iri(&it.0);
    model::Class<ArcStr> => |it, line| line.iri(&it.0);
    model::Datatype<ArcStr> => |it, line| line.iri(&it.0);
    model::ObjectProperty<ArcStr> => |it, line| line.iri(&it.0);
    model::DataProperty<ArcStr> => |it, line| line.iri(&it.0);
    model::AnnotationProperty<ArcStr> => |it, line| line.iri(&it.0);
}

/// Rows of `Enum: variants;`, for those that are spelled as what their variant holds.
macro_rules! transparent {
    ($($type:ident: $($variant:ident),*;)*) => {
        $(impl Spell for model::$type<ArcStr> {
            fn spell(&self, line: &mut Line) {
                match self {
                    $(Self::$variant(it) => it.spell(line),)*
                }
            }
        })*
    };
}

transparent! {
    Individual: Named, Anonymous;
    AnnotationSubject: IRI, AnonymousIndividual;
    AnnotationValue: Literal, IRI, AnonymousIndividual;
    IArgument: Individual, Variable;
    DArgument: Literal, Variable;
}
