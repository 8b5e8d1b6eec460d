//! Concepts as class expressions. Each method gives `None` for what has no exact counterpart.
//!
//! Fuzzy OWL 2 has modifiers and aggregates only as labels on names, so those in a concept get a name.

use super::assertions::value;
use super::definitions::{INTEGER, restriction};
use super::reader::{ConceptSort, Reader};
use crate::degree::Degree;
use crate::format::fuzzy_dl::inline;
use crate::format::fuzzy_dl::syntax::{Concept, FeatureType, FuzzyNumber, Implication, Norm, Operand, Semantics, Sign};
use crate::owl::definition::{Aggregation, Definition, Membership, Shape};
use crate::owl::signature::Kind;
use crate::owl::{self, Axiom, ClassExpression, DataRange, Iri, Literal, canonical, iri};
use foldhash::HashMap;
use horned_owl::model::ClassExpression::*;
use horned_owl::model::EquivalentClasses;
use horned_owl::vocab::Facet;

#[derive(Clone, Copy)]
enum Connective {
    And,
    Or,
}

impl Reader<'_> {
    pub fn class(&mut self, concept: &Concept) -> Option<ClassExpression> {
        match concept {
            Concept::Top => Some(owl::iri(owl::THING).into()),
            Concept::Bottom => Some(owl::iri(owl::NOTHING).into()),
            Concept::Name(name) => self.named_class(name),
            Concept::Nominal(name) => Some(ObjectOneOf(vec![self.owl_individual(name)])),
            Concept::Not(part) => self.class(part).map(|part| ObjectComplementOf(part.into())),
            Concept::And(norm, parts) => self.conjunction(*norm, parts),
            Concept::Or(norm, parts) => self.joined(Connective::Or, *norm, parts),
            Concept::Implies(kind, parts) => self.implication(*kind, &parts[0], &parts[1]),
            Concept::Exists(role, filler) => self.existential(role, filler),
            Concept::ForAll(role, filler) => self.universal(role, filler),
            Concept::HasValue(role, name) => Some(self.has_value(role, name)),
            Concept::HasSelf(role) => Some(ObjectHasSelf(self.property(role))),
            Concept::Compare(sign, feature, operand) => self.comparison(*sign, feature, operand),
            Concept::Aggregate(Aggregation::WeightedSum, weights, parts) if weights[..] == [1.0] => {
                self.class(&parts[0])
            }
            Concept::Aggregate(Aggregation::WeightedSum, weights, parts) if parts.len() == 1 => {
                self.inline_class(&Concept::Weighted(weights[0], parts[0].clone().into()))
            }
            Concept::Modified(..) | Concept::Weighted(..) | Concept::Aggregate(..) | Concept::QuantifiedOwa(..) => {
                self.inline_class(concept)
            }
            Concept::Threshold(..) | Concept::SigmaCount(_) => None,
        }
    }

    pub fn classes(&mut self, concepts: &[Concept]) -> Option<Vec<ClassExpression>> {
        concepts.iter().map(|concept| self.class(concept)).collect()
    }

    pub fn named_class(&mut self, name: &str) -> Option<ClassExpression> {
        let entry = self.concept(name);
        (entry.sort == ConceptSort::Class).then(|| entry.iri.clone().into())
    }

    pub fn has_value(&mut self, role: &str, individual: &str) -> ClassExpression {
        ObjectHasValue { ope: self.property(role), i: self.owl_individual(individual) }
    }

    fn conjunction(&mut self, norm: Norm, parts: &[Concept]) -> Option<ClassExpression> {
        // This is how a test for one value is written.
        if let [Concept::Compare(Sign::AtLeast, feature, low), Concept::Compare(Sign::AtMost, other, high)] = parts
            && (feature, low) == (other, high)
            && let Some(l) = self.literal(feature, low)
        {
            return Some(DataHasValue { dp: self.role_iri(feature).into(), l });
        }
        self.joined(Connective::And, norm, parts)
    }

    fn joined(&mut self, connective: Connective, norm: Norm, parts: &[Concept]) -> Option<ClassExpression> {
        if let [only] = parts {
            return self.class(only);
        }
        let operands = match (self.source.semantics, norm) {
            (Semantics::Zadeh, Norm::Lukasiewicz) => return None,
            (Semantics::Lukasiewicz, Norm::Goedel) => return self.extremum(connective, parts),
            (Semantics::Lukasiewicz, _) => self.distinct_classes(parts)?,
            _ => self.classes(parts)?,
        };
        Some(match connective {
            Connective::And => ObjectIntersectionOf(operands),
            Connective::Or => ObjectUnionOf(operands),
        })
    }

    /// The minimum or the maximum, whatever the logic.
    fn extremum(&mut self, connective: Connective, parts: &[Concept]) -> Option<ClassExpression> {
        let kind = match connective {
            Connective::And => Aggregation::WeightedMinimum,
            Connective::Or => Aggregation::WeightedMaximum,
        };
        self.inline_class(&Concept::Aggregate(kind, vec![1.0; parts.len()], parts.to_vec()))
    }

    /// OWL's operands are a set, but in Łukasiewicz logic a repeated one counts, so it gets a name.
    fn distinct_classes(&mut self, parts: &[Concept]) -> Option<Vec<ClassExpression>> {
        let mut seen: HashMap<ClassExpression, usize> = HashMap::default();
        let mut operands = Vec::new();
        for part in parts {
            let class = self.class(part)?;
            let count = seen.entry(canonical::class(&class)).or_default();
            *count += 1;
            operands.push(if *count == 1 { class } else { self.synonym(format!("{part} {count}"), class)?.into() });
        }
        Some(operands)
    }

    fn implication(&mut self, kind: Implication, premise: &Concept, conclusion: &Concept) -> Option<ClassExpression> {
        let norm = match (self.source.semantics, kind) {
            (Semantics::Classical, _) => Norm::OfLogic,
            (Semantics::Lukasiewicz, Implication::OfLogic | Implication::Lukasiewicz) => Norm::OfLogic,
            (Semantics::Lukasiewicz, Implication::KleeneDienes) => Norm::Goedel,
            // Under `zadeh` the reasoner takes every implication in a concept for a crisp comparison.
            (Semantics::Zadeh, _) | (_, Implication::Goedel | Implication::Zadeh) => return None,
        };
        self.joined(Connective::Or, norm, &[Concept::Not(premise.clone().into()), conclusion.clone()])
    }

    fn existential(&mut self, role: &str, filler: &Concept) -> Option<ClassExpression> {
        Some(match filler {
            _ if self.is_concrete(filler) => {
                DataSomeValuesFrom { dp: self.role_iri(role).into(), dr: self.range(filler)? }
            }
            Concept::Nominal(individual) => self.has_value(role, individual),
            _ => ObjectSomeValuesFrom { ope: self.property(role), bce: self.class(filler)?.into() },
        })
    }

    fn universal(&mut self, role: &str, filler: &Concept) -> Option<ClassExpression> {
        if self.is_concrete(filler) {
            return Some(DataAllValuesFrom { dp: self.role_iri(role).into(), dr: self.range(filler)? });
        }
        Some(ObjectAllValuesFrom { ope: self.property(role), bce: self.class(filler)?.into() })
    }

    pub fn range(&mut self, concept: &Concept) -> Option<DataRange> {
        self.datatype(concept).map(|(datatype, _)| DataRange::Datatype(datatype.into()))
    }

    /// Its IRI, and how a label names it.
    fn datatype(&mut self, concept: &Concept) -> Option<(Iri, String)> {
        match concept {
            Concept::Name(name) => {
                let datatype = self.concept(name).iri.clone();
                Some((datatype.clone(), self.reference(name, &datatype)))
            }
            Concept::Modified(modifier, part) => {
                let (modifier, base) = (self.modifier_reference(modifier)?, self.datatype(part)?.1);
                let definition = Definition::ModifiedDatatype { modifier, base };
                let datatype =
                    self.inline(concept.to_string(), |it, name| it.labelled(Kind::Datatype, name, &definition))?;
                Some((datatype.clone(), iri::local_name(&datatype).to_owned()))
            }
            _ => None,
        }
    }

    /// The value that an operand is, if it is a constant of the feature's type.
    pub fn literal(&mut self, feature: &str, operand: &Operand) -> Option<Literal> {
        let feature_type = self.feature_type(feature).ok()?;
        let value = value(feature_type, operand.token()?, &self.source.dictionary, &mut self.buffer)?;
        Some(value.to_literal(owl::iri))
    }

    fn comparison(&mut self, sign: Sign, feature: &str, operand: &Operand) -> Option<ClassExpression> {
        let dp = self.role_iri(feature).into();
        let feature_type = self.feature_type(feature).ok()?;
        let is_number = matches!(feature_type, FeatureType::Integer(..) | FeatureType::Real(..));
        let dr = match (self.literal(feature, operand), sign) {
            (Some(l), Sign::Equal) => return Some(DataHasValue { dp, l }),
            _ if !is_number => return None,
            (Some(bound), _) => {
                let bound: f64 = bound.literal().parse().ok()?;
                let is_integer = matches!(feature_type, FeatureType::Integer(..)) && bound.fract() == 0.0;
                let facet = if sign == Sign::AtLeast { Facet::MinInclusive } else { Facet::MaxInclusive };
                let datatype = if is_integer { INTEGER } else { owl::DECIMAL };
                match (feature_type, sign) {
                    // This is how it is written that there is a value at all.
                    (FeatureType::Integer(low, _) | FeatureType::Real(low, _), Sign::AtLeast) if bound == low => {
                        DataRange::Datatype(owl::iri(datatype).into())
                    }
                    _ => restriction(datatype, &[(facet, bound)]),
                }
            }
            (None, _) => self.around_fuzzy_number(sign, operand)?,
        };
        Some(DataSomeValuesFrom { dp, dr })
    }

    /// The numbers that are equal to a fuzzy number, or at least or at most as large.
    fn around_fuzzy_number(&mut self, sign: Sign, operand: &Operand) -> Option<DataRange> {
        let number = match operand {
            Operand::Word(name) => &FuzzyNumber::Name(name.clone()),
            Operand::Fuzzy(number) => number,
            _ => return None,
        };
        let [a, b, c] = self.known_fuzzy_number(number)?;
        let function = match (sign, number) {
            (Sign::Equal, FuzzyNumber::Name(name)) => return self.range(&Concept::Name(name.clone())),
            (Sign::Equal, _) => Membership::new(Shape::Triangular, vec![a, b, c]),
            (Sign::AtLeast, _) => Membership::new(Shape::RightShoulder, vec![a, b]),
            (Sign::AtMost, _) => Membership::new(Shape::LeftShoulder, vec![b, c]),
        };
        let (function, bounds) = (function.ok()?, self.fuzzy_number_range);
        let (low, high) = bounds.unwrap_or_default();
        let text = format!("{} {a} {b} {c} in {low} {high}", sign.keyword());
        let datatype = self.inline(text, |it, name| it.datatype_axioms(name, bounds, function))?;
        Some(DataRange::Datatype(datatype.into()))
    }

    fn known_fuzzy_number(&self, number: &FuzzyNumber) -> Option<[f64; 3]> {
        match number {
            FuzzyNumber::Name(name) if !matches!(self.concept_sort(name), Some(ConceptSort::FuzzyNumber(_))) => None,
            _ => self.fuzzy_number(number).ok(),
        }
    }

    fn inline_class(&mut self, concept: &Concept) -> Option<ClassExpression> {
        let definition = self.definition(concept)?;
        self.inline(concept.to_string(), |it, name| it.labelled(Kind::Class, name, &definition)).map(Into::into)
    }

    /// The label that defines a concept, if it is of a kind that Fuzzy OWL 2 has labels for.
    fn definition(&mut self, concept: &Concept) -> Option<Definition> {
        Some(match concept {
            Concept::Modified(modifier, part) => {
                Definition::ModifiedConcept { modifier: self.modifier_reference(modifier)?, base: self.operand(part)? }
            }
            Concept::Weighted(weight, part) => {
                Definition::Weighted { weight: Degree::new(*weight)?, base: self.operand(part)? }
            }
            Concept::Aggregate(kind, weights, parts) => Definition::Aggregate {
                kind: *kind,
                weights: weights.iter().map(|&weight| Degree::new(weight)).collect::<Option<_>>()?,
                concepts: self.operands(parts)?,
            },
            Concept::QuantifiedOwa(quantifier, parts) => Definition::QuantifiedAggregate {
                quantifier: self.datatype(&Concept::Name(quantifier.clone()))?.1,
                concepts: self.operands(parts)?,
            },
            _ => return None,
        })
    }

    fn modifier_reference(&self, modifier: &str) -> Option<String> {
        Some(self.reference(modifier, self.modifiers.get(modifier)?))
    }

    fn operands(&mut self, parts: &[Concept]) -> Option<Vec<String>> {
        parts.iter().map(|part| self.operand(part)).collect()
    }

    /// The name by which a label can refer to a concept.
    fn operand(&mut self, concept: &Concept) -> Option<String> {
        let named = match (concept, self.class(concept)?) {
            (Concept::Name(name), Class(class)) => return Some(self.reference(name, &class.0)),
            (_, Class(class)) if class.0.starts_with(owl::INLINE) => class.0,
            (_, class) => self.synonym(format!("{concept} 1"), class)?,
        };
        Some(iri::local_name(&named).to_owned())
    }

    fn synonym(&mut self, text: String, class: ClassExpression) -> Option<Iri> {
        self.inline(text, |_, name| vec![EquivalentClasses(vec![name.clone().into(), class]).into()])
    }

    fn inline(&mut self, text: String, define: impl FnOnce(&Self, &Iri) -> Vec<Axiom>) -> Option<Iri> {
        let name = owl::iri(&inline::iri(&text));
        match self.inline.get(&name) {
            // Two texts with one hash must not be taken for the same.
            Some(known) => (*known == text).then_some(name),
            None => {
                let axioms = define(self, &name);
                self.pending.push((name.clone(), text, axioms));
                Some(name)
            }
        }
    }
}
