//! The statements that define a logic, a constant, a modifier, a fuzzy datatype or a feature.

use super::labels;
use super::reader::{ConceptSort, Read, Reader, RoleSort};
use crate::abox::{Opaque, Reach};
use crate::format::fuzzy_dl::comments::Meaning;
use crate::format::fuzzy_dl::dictionary::Thing;
use crate::format::fuzzy_dl::syntax::{Arithmetic, FeatureType, FuzzyNumber, Semantics, Token};
use crate::owl::definition::{Definition, Membership, Modifier, Shape};
use crate::owl::signature::Kind;
use crate::owl::{self, Annotation, Axiom, DataRange, Iri, Literal, iri};
use horned_owl::model::{
    AnnotationAssertion, DataPropertyRange, DatatypeDefinition, FacetRestriction, FunctionalDataProperty,
};
use horned_owl::vocab::Facet;

pub(super) const INTEGER: &str = "http://www.w3.org/2001/XMLSchema#integer";
pub(super) const BOOLEAN: &str = "http://www.w3.org/2001/XMLSchema#boolean";

const DEFINED_TWICE: &str = "is defined twice";

/// The numbers of a datatype that meet some bounds.
pub(super) fn restriction(datatype: &str, bounds: &[(Facet, f64)]) -> DataRange {
    let facet = |(f, bound): &(Facet, f64)| {
        let l: Literal = owl::literal(&bound.to_string(), Some(datatype), None);
        FacetRestriction { f: f.clone(), l }
    };
    DataRange::DatatypeRestriction(owl::iri(datatype).into(), bounds.iter().map(facet).collect())
}

fn interval(datatype: &str, (low, high): (f64, f64)) -> DataRange {
    let bounds = [(Facet::MinInclusive, low), (Facet::MaxInclusive, high)];
    DataRange::DataIntersectionOf(bounds.map(|bound| restriction(datatype, &[bound])).into())
}

impl Reader<'_> {
    pub fn label(&self, definition: &Definition) -> Annotation {
        owl::annotation(&self.label_property, owl::literal(&labels::text(definition), None, None))
    }

    /// The declaration of an entity, and its label.
    pub fn labelled(&self, kind: Kind, entity: &Iri, definition: &Definition) -> Vec<Axiom> {
        let label = AnnotationAssertion { subject: entity.clone().into(), ann: self.label(definition) };
        vec![kind.declaration(entity), label.into()]
    }

    pub fn datatype_axioms(&self, datatype: &Iri, bounds: Option<(f64, f64)>, function: Membership) -> Vec<Axiom> {
        let mut axioms = self.labelled(Kind::Datatype, datatype, &Definition::Datatype(function));
        if let Some(bounds) = bounds {
            axioms.push(
                DatatypeDefinition { kind: datatype.clone().into(), range: interval(owl::DECIMAL, bounds) }.into(),
            );
        }
        axioms
    }

    /// How a label names an entity: by its local name, unless that could be another's too.
    pub fn reference(&self, word: &str, entity: &Iri) -> String {
        let local = iri::local_name(entity);
        if self.source.dictionary.own_iri(word).is_some() && local != word {
            entity.to_string()
        } else {
            local.to_owned()
        }
    }

    fn push_all(&mut self, axioms: Vec<Axiom>) -> Read<()> {
        axioms.into_iter().try_for_each(|axiom| self.push(axiom).map(drop))
    }

    pub fn define_logic(&mut self, semantics: Semantics) {
        self.source.logic_statements.push(self.span.clone());
        if semantics != self.source.semantics && std::mem::take(&mut self.has_used_logic) {
            let (new, old, line) = (semantics.keyword(), self.source.semantics.keyword(), self.line(self.span.start));
            self.builder.warn(format!(
                "the logic {new} is stated only in line {line}, so fuzzyDL reads the connectives before it by {old}"
            ));
            let text = format!("(define-fuzzy-logic {new}) after connectives of {old}");
            self.builder.push_opaque(Opaque { text, mentions: Vec::new(), reach: Reach::Anywhere });
        }
        self.source.semantics = semantics;
    }

    pub fn define_truth_constant(&mut self, name: &str, degree: f64) -> Read<()> {
        match self.truth_constants.insert(name.to_owned(), degree) {
            Some(_) => Err(self.fault_at(name, DEFINED_TWICE)),
            None => Ok(()),
        }
    }

    pub fn define_modifier(&mut self, name: &str, modifier: Modifier) -> Read<()> {
        let entity = owl::iri(&self.source.dictionary.iri(Thing::Modifier, name));
        if self.modifiers.insert(name.to_owned(), entity.clone()).is_some() {
            return Err(self.fault_at(name, DEFINED_TWICE));
        }
        self.push_all(self.labelled(Kind::Datatype, &entity, &Definition::Modifier(modifier)))
    }

    /// The IRI for a datatype that is being defined.
    fn new_datatype(&mut self, name: &str, sort: ConceptSort) -> Read<Iri> {
        match self.concept_sort(name) {
            Some(ConceptSort::Class) => {
                return Err(self.fault_at(name, "is defined after its first use, where fuzzyDL takes it for a class"));
            }
            Some(_) => return Err(self.fault_at(name, DEFINED_TWICE)),
            None => {}
        }
        let datatype = owl::iri(&self.source.dictionary.iri(Thing::Datatype, name));
        let entry = self.concept(name);
        (entry.iri, entry.sort) = (datatype.clone(), sort);
        Ok(datatype)
    }

    pub fn define_datatype(&mut self, name: &str, bounds: (f64, f64), function: Membership) -> Read<()> {
        let datatype = self.new_datatype(name, ConceptSort::Datatype)?;
        self.push_all(self.datatype_axioms(&datatype, Some(bounds), function))
    }

    pub fn define_modified_datatype(&mut self, name: &str, modifier: &str, base: &str) -> Read<()> {
        self.check_datatype(base)?;
        let base_iri = self.concept(base).iri.clone();
        let (modifier, base) = (self.reference(modifier, &self.modifier(modifier)?), self.reference(base, &base_iri));
        let datatype = self.new_datatype(name, ConceptSort::Datatype)?;
        self.push_all(self.labelled(Kind::Datatype, &datatype, &Definition::ModifiedDatatype { modifier, base }))
    }

    /// A fuzzy number is a triangular datatype.
    pub fn define_fuzzy_number(&mut self, name: &str, number: &FuzzyNumber) -> Read<()> {
        let points = self.fuzzy_number(number)?;
        let function = Membership::new(Shape::Triangular, points.into()).map_err(|cause| self.fault(cause))?;
        let datatype = self.new_datatype(name, ConceptSort::FuzzyNumber(points))?;
        self.push_all(self.datatype_axioms(&datatype, self.fuzzy_number_range, function))
    }

    pub fn fuzzy_number(&self, number: &FuzzyNumber) -> Read<[f64; 3]> {
        let (operation, operands) = match number {
            FuzzyNumber::Points(points) => return Ok(*points),
            FuzzyNumber::Name(name) => {
                let Some(ConceptSort::FuzzyNumber(points)) = self.concept_sort(name) else {
                    return Err(self.fault_at(name, "is no fuzzy number that has been defined before"));
                };
                return Ok(points);
            }
            FuzzyNumber::Computed(operation, operands) => (*operation, operands),
        };
        let operands = operands.iter().map(|operand| self.fuzzy_number(operand)).collect::<Read<Vec<_>>>()?;
        let result = operands.into_iter().reduce(|[a, b, c], [x, y, z]| match operation {
            Arithmetic::Sum => [a + x, b + y, c + z],
            Arithmetic::Difference => [a - z, b - y, c - x],
            Arithmetic::Product => [a * x, b * y, c * z],
            Arithmetic::Quotient => [a / z, b / y, c / x],
        });
        match result.unwrap_or_default() {
            points if points.iter().all(|point| point.is_finite()) && points.is_sorted() => {
                Ok(points.map(|it| it + 0.0))
            }
            points => Err(self.fault_at(operation.keyword(), &format!("gives {points:?}, which is no fuzzy number"))),
        }
    }

    pub fn define_feature(&mut self, name: &str, feature_type: FeatureType) -> Read<()> {
        let index = self.use_as_feature(name)?;
        match std::mem::replace(&mut self.roles[index].sort, RoleSort::Concrete(Some(feature_type))) {
            RoleSort::Concrete(Some(earlier)) if earlier == feature_type => {}
            RoleSort::Concrete(Some(_)) => {
                let (name, line) = (Token::Word(name), self.line(self.span.start));
                self.builder.warn(format!("{name} gets another type in line {line}, which replaces the earlier one"));
                let text = format!("the second range of {name}");
                self.builder.push_opaque(Opaque { text, mentions: Vec::new(), reach: Reach::Anywhere });
            }
            _ => self.source.typed_features.push(name.to_owned()),
        }
        Ok(())
    }

    /// What the types of the features say, once they are final.
    pub fn push_feature_types(&mut self) -> Read<()> {
        let is_tagged =
            |meaning: &Meaning| matches!(meaning, Meaning::Value(it) if !matches!(it, Literal::Simple { .. }));
        let text = if self.source.dictionary.meanings.values().any(is_tagged) { owl::ANY_LITERAL } else { owl::STRING };
        for index in 0..self.roles.len() {
            let RoleSort::Concrete(Some(feature_type)) = self.roles[index].sort else { continue };
            let dr = match feature_type {
                FeatureType::Boolean => DataRange::Datatype(owl::iri(BOOLEAN).into()),
                FeatureType::Integer(low, high) => interval(INTEGER, (low, high)),
                FeatureType::Real(low, high) => interval(owl::DECIMAL, (low, high)),
                FeatureType::Text => DataRange::Datatype(owl::iri(text).into()),
            };
            let property = self.roles[index].iri.clone();
            self.push(FunctionalDataProperty(property.clone().into()))?;
            self.push(DataPropertyRange { dp: property.into(), dr })?;
        }
        Ok(())
    }
}
