//! Axioms other than assertions, and annotations, from triples.

use super::expressions::Mapper;
use super::graph::{NodeId, Object, Triple};
use super::vocabulary::Word;
use crate::owl::signature::Kind;
use crate::owl::{self, Annotation, Annotations, Component};
use horned_owl::model::{self, AnnotationValue, ArcStr, Atom, DArgument, IArgument, SubObjectPropertyExpression};

impl Mapper<'_> {
    /// The axiom whose main triple this is.
    pub fn axiom(&mut self, Triple { subject: node, predicate, object }: Triple) -> Option<Component> {
        let subject = Object::Node(node);
        let is_named = !self.graph.is_blank(node);
        let is_data = self.is_data_property(subject);
        let either_is_data = is_data || self.is_data_property(object);
        let is_annotation = |it: &Self, node| {
            it.is(node, Kind::AnnotationProperty)
                && !it.is(node, Kind::ObjectProperty)
                && !it.is(node, Kind::DataProperty)
        };
        let annotates = is_annotation(self, node);
        Some(match predicate.word()? {
            Word::Type => return self.typed(node, object.word()?),
            Word::Imports => model::Import(self.iri(object)?).into(),
            Word::SubClassOf => model::SubClassOf { sub: self.class(subject)?, sup: self.class(object)? }.into(),
            Word::EquivalentClass if self.is_data(subject) || self.is_data(object) => {
                model::DatatypeDefinition { kind: self.iri(subject)?.into(), range: self.range(object)? }.into()
            }
            Word::EquivalentClass => model::EquivalentClasses(vec![self.class(subject)?, self.class(object)?]).into(),
            Word::DisjointWith => model::DisjointClasses(vec![self.class(subject)?, self.class(object)?]).into(),
            Word::DisjointUnionOf => {
                model::DisjointUnion(self.iri(subject)?.into(), self.operands(object, Self::class)?).into()
            }
            Word::IntersectionOf | Word::UnionOf | Word::OneOf | Word::OnDatatype
                if is_named && self.is_data(subject) =>
            {
                model::DatatypeDefinition { kind: self.iri(subject)?.into(), range: self.range_body(node)? }.into()
            }
            constructor @ (Word::IntersectionOf | Word::UnionOf | Word::ComplementOf | Word::OneOf) if is_named => {
                model::EquivalentClasses(vec![self.class(subject)?, self.boolean(constructor, object)?]).into()
            }
            Word::OnProperty if is_named => {
                model::EquivalentClasses(vec![self.class(subject)?, self.class_body(node)?]).into()
            }
            Word::SubPropertyOf if either_is_data => {
                model::SubDataPropertyOf { sub: self.iri(subject)?.into(), sup: self.iri(object)?.into() }.into()
            }
            Word::SubPropertyOf
                if annotates || (is_annotation(self, object.node()?) && !self.is(node, Kind::ObjectProperty)) =>
            {
                model::SubAnnotationPropertyOf { sub: self.iri(subject)?.into(), sup: self.iri(object)?.into() }.into()
            }
            Word::SubPropertyOf => {
                model::SubObjectPropertyOf { sub: self.property(subject)?.into(), sup: self.property(object)? }.into()
            }
            Word::PropertyChain => {
                let sub = SubObjectPropertyExpression::ObjectPropertyChain(self.operands(object, Self::property)?);
                model::SubObjectPropertyOf { sub, sup: self.property(subject)? }.into()
            }
            Word::EquivalentProperty if either_is_data => {
                model::EquivalentDataProperties(vec![self.iri(subject)?.into(), self.iri(object)?.into()]).into()
            }
            Word::EquivalentProperty => {
                model::EquivalentObjectProperties(vec![self.property(subject)?, self.property(object)?]).into()
            }
            Word::PropertyDisjointWith if either_is_data => {
                model::DisjointDataProperties(vec![self.iri(subject)?.into(), self.iri(object)?.into()]).into()
            }
            Word::PropertyDisjointWith => {
                model::DisjointObjectProperties(vec![self.property(subject)?, self.property(object)?]).into()
            }
            Word::InverseOf if is_named => {
                let (first, second) = (self.iri(subject)?, self.property(object)?);
                match owl::direction(&second) {
                    (named, false) => model::InverseObjectProperties(first.into(), named.into()).into(),
                    (named, true) => model::EquivalentObjectProperties(vec![first.into(), named.into()]).into(),
                }
            }
            Word::Domain if annotates => {
                model::AnnotationPropertyDomain { ap: self.iri(subject)?.into(), iri: self.iri(object)? }.into()
            }
            Word::Domain if is_data => {
                model::DataPropertyDomain { dp: self.iri(subject)?.into(), ce: self.class(object)? }.into()
            }
            Word::Domain => {
                model::ObjectPropertyDomain { ope: self.property(subject)?, ce: self.class(object)? }.into()
            }
            Word::Range if annotates => {
                model::AnnotationPropertyRange { ap: self.iri(subject)?.into(), iri: self.iri(object)? }.into()
            }
            Word::Range if is_data || self.is_data(object) => {
                model::DataPropertyRange { dp: self.iri(subject)?.into(), dr: self.range(object)? }.into()
            }
            Word::Range => model::ObjectPropertyRange { ope: self.property(subject)?, ce: self.class(object)? }.into(),
            Word::HasKey => {
                let mut vpe = self.list(object, |it, key| match it.is_data_property(key) {
                    true => Some(model::PropertyExpression::DataProperty(it.iri(key)?.into())),
                    false => Some(it.property(key)?.into()),
                })?;
                // The other syntaxes want the object properties first.
                vpe.sort();
                model::HasKey { ce: self.class(subject)?, vpe }.into()
            }
            Word::SameAs => model::SameIndividual(vec![self.individual(subject)?, self.individual(object)?]).into(),
            Word::DifferentFrom => {
                model::DifferentIndividuals(vec![self.individual(subject)?, self.individual(object)?]).into()
            }
            _ => return None,
        })
    }

    /// The axiom that `node rdf:type class` makes.
    fn typed(&mut self, node: NodeId, class: Word) -> Option<Component> {
        let subject = Object::Node(node);
        let declare = |it: &mut Self, kind: Kind| it.iri(subject).map(|iri| kind.declaration(&iri).component);
        let members = |it: &mut Self| it.take(node, Word::Members).or_else(|| it.take(node, Word::DistinctMembers));
        Some(match class {
            Word::Class | Word::RdfsClass => declare(self, Kind::Class)?,
            Word::Datatype => declare(self, Kind::Datatype)?,
            Word::ObjectProperty => declare(self, Kind::ObjectProperty)?,
            Word::DatatypeProperty => declare(self, Kind::DataProperty)?,
            Word::AnnotationProperty | Word::OntologyProperty => declare(self, Kind::AnnotationProperty)?,
            Word::Functional if self.is_data_property(subject) => {
                model::FunctionalDataProperty(self.iri(subject)?.into()).into()
            }
            // OWL Full's way to state a key.
            Word::InverseFunctional if self.is_data_property(subject) => return None,
            Word::Functional => model::FunctionalObjectProperty(self.property(subject)?).into(),
            Word::InverseFunctional => model::InverseFunctionalObjectProperty(self.property(subject)?).into(),
            Word::Reflexive => model::ReflexiveObjectProperty(self.property(subject)?).into(),
            Word::Irreflexive => model::IrreflexiveObjectProperty(self.property(subject)?).into(),
            Word::Symmetric => model::SymmetricObjectProperty(self.property(subject)?).into(),
            Word::Asymmetric => model::AsymmetricObjectProperty(self.property(subject)?).into(),
            Word::Transitive => model::TransitiveObjectProperty(self.property(subject)?).into(),
            Word::AllDifferent => {
                model::DifferentIndividuals(members(self).and_then(|list| self.operands(list, Self::individual))?)
                    .into()
            }
            Word::AllDisjointClasses => {
                model::DisjointClasses(members(self).and_then(|list| self.operands(list, Self::class))?).into()
            }
            Word::AllDisjointProperties => {
                let properties = members(self).and_then(|list| self.operands(list, |_, member| Some(member)))?;
                if properties.iter().any(|&property| self.is_data_property(property)) {
                    model::DisjointDataProperties(
                        properties.into_iter().map(|it| Some(self.iri(it)?.into())).collect::<Option<_>>()?,
                    )
                    .into()
                } else {
                    model::DisjointObjectProperties(
                        properties.into_iter().map(|it| self.property(it)).collect::<Option<_>>()?,
                    )
                    .into()
                }
            }
            Word::NegativeAssertion => {
                let (from, property) = (
                    self.field(node, Word::SourceIndividual, Self::individual)?,
                    self.take(node, Word::AssertionProperty)?,
                );
                match self.take(node, Word::TargetValue) {
                    Some(value) => model::NegativeDataPropertyAssertion {
                        dp: self.iri(property)?.into(),
                        from,
                        to: self.graph.literal(value)?,
                    }
                    .into(),
                    None => {
                        let to = self.field(node, Word::TargetIndividual, Self::individual)?;
                        model::NegativeObjectPropertyAssertion { ope: self.property(property)?, from, to }.into()
                    }
                }
            }
            Word::Imp => {
                let atoms = |it: &mut Self, list| it.list(list, Self::atom);
                model::Rule { body: self.field(node, Word::Body, atoms)?, head: self.field(node, Word::Head, atoms)? }
                    .into()
            }
            _ => return None,
        })
    }

    fn field<T>(
        &mut self,
        node: NodeId,
        predicate: Word,
        read: impl FnOnce(&mut Self, Object) -> Option<T>,
    ) -> Option<T> {
        let object = self.take(node, predicate)?;
        read(self, object)
    }

    fn atom(&mut self, object: Object) -> Option<Atom<ArcStr>> {
        let node = object.node()?;
        let individuals = |it: &mut Self| {
            Some((
                it.field(node, Word::Argument1, Self::individual_argument)?,
                it.field(node, Word::Argument2, Self::individual_argument)?,
            ))
        };
        Some(match self.take(node, Word::Type)?.word()? {
            Word::ClassAtom => Atom::ClassAtom {
                pred: self.field(node, Word::ClassPredicate, Self::class)?,
                arg: self.field(node, Word::Argument1, Self::individual_argument)?,
            },
            Word::DataRangeAtom => Atom::DataRangeAtom {
                pred: self.field(node, Word::SwrlDataRange, Self::range)?,
                arg: self.field(node, Word::Argument1, Self::data_argument)?,
            },
            Word::IndividualPropertyAtom => Atom::ObjectPropertyAtom {
                pred: self.field(node, Word::PropertyPredicate, Self::property)?,
                args: individuals(self)?,
            },
            Word::DatavaluedPropertyAtom => Atom::DataPropertyAtom {
                pred: self.field(node, Word::PropertyPredicate, Self::iri)?.into(),
                args: (
                    self.field(node, Word::Argument1, Self::data_argument)?,
                    self.field(node, Word::Argument2, Self::data_argument)?,
                ),
            },
            Word::SameIndividualAtom => {
                individuals(self).map(|(first, second)| Atom::SameIndividualAtom(first, second))?
            }
            Word::DifferentIndividualsAtom => {
                individuals(self).map(|(first, second)| Atom::DifferentIndividualsAtom(first, second))?
            }
            Word::BuiltinAtom => Atom::BuiltInAtom {
                pred: self.field(node, Word::Builtin, Self::iri)?,
                args: self.field(node, Word::Arguments, |it, list| it.list(list, Self::data_argument))?,
            },
            _ => return None,
        })
    }

    fn variable(&mut self, object: Object) -> Option<model::Variable<ArcStr>> {
        object.node().filter(|&node| self.has_type(node, Word::Variable)).and_then(|_| self.iri(object)).map(Into::into)
    }

    fn individual_argument(&mut self, object: Object) -> Option<IArgument<ArcStr>> {
        self.variable(object).map(IArgument::Variable).or_else(|| self.individual(object).map(IArgument::Individual))
    }

    fn data_argument(&mut self, object: Object) -> Option<DArgument<ArcStr>> {
        self.variable(object).map(DArgument::Variable).or_else(|| self.graph.literal(object).map(DArgument::Literal))
    }

    /// Whether a triple on a node that stands for an axiom annotates it, rather than spells it.
    #[inline]
    pub fn is_remark(triple: &Triple) -> bool {
        let is_foreign_type = |word| word == Word::Type && triple.object.word().is_none();
        !matches!(triple.object, Object::Quoted(_))
            && triple.predicate.word().is_none_or(|word| word.is_annotation_property() || is_foreign_type(word))
    }

    /// The annotations on a node that stands for an axiom or an annotation.
    pub fn annotations(&mut self, node: NodeId) -> Option<Annotations> {
        let remarks: Vec<(u32, Triple)> = self.about(node).filter(|(_, triple)| Self::is_remark(triple)).collect();
        self.used.extend(remarks.iter().map(|&(index, _)| index));
        let mut remarks: Vec<Triple> = remarks.into_iter().map(|(_, triple)| triple).collect();
        // Like an `owl:Axiom` node, an `owl:Annotation` node states its triple even where that is missing.
        for nested in self.nested.get(&node).cloned().unwrap_or_default() {
            remarks.extend(self.reified(nested));
        }
        self.deeper(node, |it| remarks.into_iter().map(|triple| it.annotation(triple)).collect())
    }

    pub fn annotation(&mut self, triple: Triple) -> Option<Annotation> {
        let value: AnnotationValue<ArcStr> = match self.individual(triple.object) {
            Some(owl::Individual::Named(named)) => named.0.into(),
            Some(owl::Individual::Anonymous(anonymous)) => anonymous.into(),
            None => self.graph.literal(triple.object)?.into(),
        };
        let mut annotation = owl::annotation(self.graph.key(triple.predicate), value);
        for node in self.nested.get(&triple.subject).cloned().unwrap_or_default() {
            let used = self.used.len();
            match self.reified(node).filter(|about| {
                about.predicate == triple.predicate && self.graph.are_equal(about.object, triple.object)
            }) {
                Some(_) => annotation.ann.append(&mut self.annotations(node)?),
                None => self.used.truncate(used),
            }
        }
        Some(annotation)
    }

    /// The triple that an `owl:Axiom`, `owl:Annotation` or `rdf:Statement` node is about.
    #[inline]
    pub fn reified(&mut self, node: NodeId) -> Option<Triple> {
        self.take_types(node, &[Word::Axiom, Word::Annotation, Word::Statement]);
        let mut either = |owl, rdf| self.take(node, owl).or_else(|| self.take(node, rdf));
        let subject = either(Word::AnnotatedSource, Word::Subject)?.node()?;
        let predicate = either(Word::AnnotatedProperty, Word::Predicate)?.node()?;
        let object = either(Word::AnnotatedTarget, Word::Object)?;
        (!self.graph.is_blank(predicate)).then_some(Triple { subject, predicate, object })
    }

    /// A triple that gives such a node a second subject, predicate or object. Mere repeats are noted as used.
    pub fn conflict(&mut self, node: NodeId) -> Option<u32> {
        let mut parts = [None; 3];
        for &index in &self.by_subject[node] {
            let triple = self.graph.triples[index as usize];
            let part = match triple.predicate.word() {
                Some(Word::AnnotatedSource | Word::Subject) => &mut parts[0],
                Some(Word::AnnotatedProperty | Word::Predicate) => &mut parts[1],
                Some(Word::AnnotatedTarget | Word::Object) => &mut parts[2],
                _ => continue,
            };
            match part.replace(triple.object) {
                Some(earlier) if !self.graph.are_equal(earlier, triple.object) => return Some(index),
                _ => self.used.push(index),
            }
        }
        None
    }
}
