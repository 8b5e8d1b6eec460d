//! Class expressions, data ranges and lists from the blank nodes that spell them.

use super::graph::{Graph, NodeId, Object, Triple};
use super::vocabulary::Word;
use crate::collections::{Bits, Grouped};
use crate::limits;
use crate::owl::signature::Kind;
use crate::owl::{self, ClassExpression, DataRange, Individual, Iri, PropertyExpression};
use foldhash::HashMap;
use horned_owl::model::FacetRestriction;
use horned_owl::vocab::Facet;

/// Reads structures out of a graph. Each method gives `None` where the triples spell no such thing.
pub(super) struct Mapper<'g> {
    pub graph: &'g Graph,
    pub by_subject: Grouped<u32>,
    /// What each node is declared or used as, by [`Kind`].
    pub kinds: [Bits; 6],
    /// The `owl:Annotation` nodes about each node's annotations.
    pub nested: HashMap<NodeId, Vec<NodeId>>,
    /// The triples that the current attempt has read.
    pub used: Vec<u32>,
    /// A limit that was hit.
    pub refusal: Option<String>,
    pub depth: usize,
    /// Blank nodes can be shared, so a few triples could spell an enormous expression.
    pub budget: usize,
}

impl<'g> Mapper<'g> {
    pub fn is(&self, node: NodeId, kind: Kind) -> bool {
        self.kinds[kind as usize].contains(node)
    }

    pub fn about(&self, subject: NodeId) -> impl Iterator<Item = (u32, Triple)> {
        self.by_subject[subject].iter().map(|&index| (index, self.graph.triples[index as usize]))
    }

    /// The first triple with this subject and predicate.
    #[inline]
    pub fn find(&self, subject: NodeId, predicate: Word) -> Option<(u32, Triple)> {
        self.about(subject).find(|(_, triple)| triple.predicate == predicate.into())
    }

    pub fn has_type(&self, subject: NodeId, class: Word) -> bool {
        self.about(subject)
            .any(|(_, triple)| triple.predicate == Word::Type.into() && triple.object.word() == Some(class))
    }

    /// Like [`Self::find`], and notes the triple as used.
    #[inline]
    pub fn take(&mut self, subject: NodeId, predicate: Word) -> Option<Object> {
        let (index, triple) = self.find(subject, predicate)?;
        self.used.push(index);
        Some(triple.object)
    }

    /// Notes as used the types of a node that are among `classes`.
    pub fn take_types(&mut self, subject: NodeId, classes: &[Word]) {
        for &index in &self.by_subject[subject] {
            let triple = self.graph.triples[index as usize];
            if triple.predicate == Word::Type.into()
                && triple.object.word().is_some_and(|class| classes.contains(&class))
            {
                self.used.push(index);
            }
        }
    }

    fn spend(&mut self, node: NodeId) -> Option<()> {
        match self.budget.checked_sub(1 + self.by_subject[node].len()) {
            Some(left) => self.budget = left,
            None => self.refusal = Some("a list is circular, or shared blank nodes make an expression larger than the limit of 20 times the file".into()),
        }
        self.refusal.is_none().then_some(())
    }

    /// Runs `read` on a node one level further in.
    pub fn deeper<T>(&mut self, node: NodeId, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if let Err(cause) = limits::check_nesting(self.depth) {
            self.refusal = Some(cause);
        }
        self.spend(node)?;
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub fn list<T>(
        &mut self,
        mut rest: Object,
        mut item: impl FnMut(&mut Self, Object) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while rest.word() != Some(Word::Nil) {
            let cell = rest.node()?;
            self.spend(cell)?;
            self.take_types(cell, &[Word::List, Word::AtomList]);
            let first = self.take(cell, Word::First)?;
            items.push(item(self, first)?);
            rest = self.take(cell, Word::Rest)?;
        }
        Some(items)
    }

    /// A list that is not empty.
    pub fn operands<T>(&mut self, list: Object, item: impl FnMut(&mut Self, Object) -> Option<T>) -> Option<Vec<T>> {
        self.list(list, item).filter(|items| !items.is_empty())
    }

    pub fn iri(&mut self, object: Object) -> Option<Iri> {
        object.node().filter(|&node| !self.graph.is_blank(node)).map(|node| owl::iri(self.graph.key(node)))
    }

    pub fn individual(&mut self, object: Object) -> Option<Individual> {
        Some(owl::individual(&self.graph.name(object.node()?)))
    }

    pub fn property(&mut self, object: Object) -> Option<PropertyExpression> {
        self.iri(object).map(PropertyExpression::from).or_else(|| {
            self.take_types(object.node()?, &[Word::ObjectProperty]);
            let named = self.take(object.node()?, Word::InverseOf)?;
            Some(PropertyExpression::InverseObjectProperty(self.iri(named)?.into()))
        })
    }

    pub fn is_data_property(&self, object: Object) -> bool {
        object.node().is_some_and(|node| self.is(node, Kind::DataProperty) && !self.is(node, Kind::ObjectProperty))
    }

    /// Whether a node is a datatype or a data range, or the object is a literal.
    pub fn is_data(&self, object: Object) -> bool {
        let Some(node) = object.node() else { return true };
        let iri = self.graph.key(node);
        let is_built_in =
            [owl::XSD, owl::RDF].iter().any(|namespace| iri.starts_with(namespace)) && node.word().is_none();
        let is_number = iri.strip_prefix(owl::OWL).is_some_and(|name| ["real", "rational"].contains(&name));
        is_built_in
            || is_number
            || iri == owl::ANY_LITERAL
            || (self.is(node, Kind::Datatype) && !self.is(node, Kind::Class))
    }

    pub fn class(&mut self, object: Object) -> Option<ClassExpression> {
        self.iri(object).map(ClassExpression::from).or_else(|| self.class_body(object.node()?))
    }

    /// The expression that a node's own triples spell. In OWL 1 a named class may have one too.
    pub fn class_body(&mut self, node: NodeId) -> Option<ClassExpression> {
        self.deeper(node, |it| {
            it.take_types(
                node,
                if it.graph.is_blank(node) {
                    &[Word::Class, Word::Restriction, Word::RdfsClass]
                } else {
                    &[Word::Restriction]
                },
            );
            if let Some(property) = it.take(node, Word::OnProperty) {
                return it.restriction(node, property);
            }
            let constructors = [Word::IntersectionOf, Word::UnionOf, Word::ComplementOf, Word::OneOf];
            let (constructor, operands) =
                constructors.into_iter().find_map(|word| Some((word, it.take(node, word)?)))?;
            it.boolean(constructor, operands)
        })
    }

    pub fn boolean(&mut self, constructor: Word, operands: Object) -> Option<ClassExpression> {
        Some(match constructor {
            Word::IntersectionOf => ClassExpression::ObjectIntersectionOf(self.operands(operands, Self::class)?),
            Word::UnionOf => ClassExpression::ObjectUnionOf(self.operands(operands, Self::class)?),
            Word::OneOf => ClassExpression::ObjectOneOf(self.operands(operands, Self::individual)?),
            _ => ClassExpression::ObjectComplementOf(Box::new(self.class(operands)?)),
        })
    }

    fn restriction(&mut self, node: NodeId, property: Object) -> Option<ClassExpression> {
        use Word::{
            AllValuesFrom, Exactly, ExactlyQualified, HasSelf, HasValue, Max, MaxQualified, Min, MinQualified,
            SomeValuesFrom,
        };
        use horned_owl::model::ClassExpression::*;
        let quantifiers = [
            SomeValuesFrom,
            AllValuesFrom,
            HasValue,
            HasSelf,
            Min,
            Max,
            Exactly,
            MinQualified,
            MaxQualified,
            ExactlyQualified,
        ];
        let (quantifier, value) = quantifiers.into_iter().find_map(|word| Some((word, self.take(node, word)?)))?;
        let is_count = !matches!(quantifier, SomeValuesFrom | AllValuesFrom | HasValue | HasSelf);
        let n = if is_count { self.graph.text(value)?.trim().parse().ok()? } else { 0 };
        let filler = match quantifier {
            HasSelf => None,
            _ if is_count => self.take(node, Word::OnClass).or_else(|| self.take(node, Word::OnDataRange)),
            _ => Some(value),
        };
        let is_of_objects = |filler: NodeId| quantifier == HasValue || self.is(filler, Kind::Class);
        let is_data = self.is_data_property(property)
            && quantifier != HasSelf
            && !filler.and_then(Object::node).is_some_and(is_of_objects);
        if is_data || filler.is_some_and(|filler| self.is_data(filler)) {
            let dp = self.iri(property)?.into();
            if quantifier == HasValue {
                return Some(DataHasValue { dp, l: self.graph.literal(value)? });
            }
            let dr = filler.map_or_else(
                || Some(DataRange::Datatype(owl::iri(owl::ANY_LITERAL).into())),
                |filler| self.range(filler),
            )?;
            return Some(match quantifier {
                SomeValuesFrom => DataSomeValuesFrom { dp, dr },
                AllValuesFrom => DataAllValuesFrom { dp, dr },
                Min | MinQualified => DataMinCardinality { n, dp, dr },
                Max | MaxQualified => DataMaxCardinality { n, dp, dr },
                _ => DataExactCardinality { n, dp, dr },
            });
        }
        let ope = self.property(property)?;
        match quantifier {
            HasSelf => return ["true", "1"].contains(&self.graph.text(value)?).then_some(ObjectHasSelf(ope)),
            HasValue => return Some(ObjectHasValue { ope, i: self.individual(value)? }),
            _ => {}
        }
        let bce = Box::new(self.class(filler.unwrap_or(Object::Node(Word::Thing.into())))?);
        Some(match quantifier {
            SomeValuesFrom => ObjectSomeValuesFrom { ope, bce },
            AllValuesFrom => ObjectAllValuesFrom { ope, bce },
            Min | MinQualified => ObjectMinCardinality { n, ope, bce },
            Max | MaxQualified => ObjectMaxCardinality { n, ope, bce },
            _ => ObjectExactCardinality { n, ope, bce },
        })
    }

    pub fn range(&mut self, object: Object) -> Option<DataRange> {
        self.iri(object).map(|named| DataRange::Datatype(named.into())).or_else(|| self.range_body(object.node()?))
    }

    pub fn range_body(&mut self, node: NodeId) -> Option<DataRange> {
        use Word::{DatatypeComplementOf, IntersectionOf, OnDatatype, OneOf, UnionOf};
        self.deeper(node, |it| {
            it.take_types(node, if it.graph.is_blank(node) { &[Word::Datatype, Word::DataRange] } else { &[] });
            let constructors = [IntersectionOf, UnionOf, DatatypeComplementOf, OneOf, OnDatatype];
            Some(match constructors.into_iter().find_map(|word| Some((word, it.take(node, word)?)))? {
                (IntersectionOf, list) => DataRange::DataIntersectionOf(it.operands(list, Self::range)?),
                (UnionOf, list) => DataRange::DataUnionOf(it.operands(list, Self::range)?),
                (OneOf, list) => DataRange::DataOneOf(it.operands(list, |it, value| it.graph.literal(value))?),
                (DatatypeComplementOf, inner) => DataRange::DataComplementOf(Box::new(it.range(inner)?)),
                (_, datatype) => {
                    let facets = it.take(node, Word::WithRestrictions)?;
                    DataRange::DatatypeRestriction(it.iri(datatype)?.into(), it.operands(facets, Self::facet)?)
                }
            })
        })
    }

    fn facet(&mut self, object: Object) -> Option<FacetRestriction<horned_owl::model::ArcStr>> {
        let graph = self.graph;
        let (index, f, value) = self
            .about(object.node()?)
            .find_map(|(index, it)| Some((index, Facet::try_from(graph.key(it.predicate)).ok()?, it.object)))?;
        self.used.push(index);
        Some(FacetRestriction { f, l: graph.literal(value)? })
    }
}
