//! Class expressions in fuzzyDL. Each method gives `None` for what fuzzyDL cannot say.

use super::features::{self, Features, ValueType};
use super::names::Naming;
use crate::abox::{ConceptKind, Elements, Ontology};
use crate::owl::signature::Kind;
use crate::owl::{self, ClassExpression, Component, DataRange, Literal, PropertyExpression};
use horned_owl::vocab::Facet;
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Translator<'a> {
    pub ontology: &'a Ontology,
    pub is_goedel: bool,
    pub names: Naming,
    pub features: Features,
    /// What `DatatypeDefinition` says of each datatype.
    pub datatypes: BTreeMap<&'a str, &'a DataRange>,
    /// The datatypes that have been defined as fuzzy concepts.
    pub fuzzy_datatypes: BTreeSet<&'a str>,
    /// fuzzyDL has no inverse in expressions, so each gets a name. These lines define them.
    pub inverse_roles: BTreeMap<String, String>,
    /// Statements in which Zadeh's logic and Gödel's differ.
    pub negations: usize,
    elements: Elements,
    saw_negation: bool,
}

impl<'a> Translator<'a> {
    pub fn new(ontology: &'a Ontology, is_goedel: bool) -> Self {
        // Everything that the input had is named first, so that names are the same before and after minimizing.
        let mut names = Naming::new(ontology.base(), ontology.individual_names().stem());
        let mut terms = ontology.terms();
        terms.extend(ontology.roles().iter().map(|role| (Kind::ObjectProperty, role.tail.to_owned())));
        let classes = ontology.concepts().iter().filter(|(_, kind)| matches!(kind, ConceptKind::Class));
        terms.extend(classes.map(|(class, _)| (Kind::Class, ontology.concepts().key(class).to_owned())));
        for (kind, iri) in
            terms.iter().filter(|(kind, iri)| *kind != Kind::AnnotationProperty && !owl::is_built_in(iri))
        {
            names.id(*kind, iri);
        }
        for individual in ontology.individual_names().iter() {
            names.id(Kind::Individual, &individual.text());
        }
        let datatypes = ontology.axioms().filter_map(|axiom| match &axiom.component {
            Component::DatatypeDefinition(it) => Some((&*it.kind.0, &it.range)),
            _ => None,
        });
        Self {
            ontology,
            is_goedel,
            names,
            features: Features::of(ontology),
            datatypes: datatypes.collect(),
            fuzzy_datatypes: BTreeSet::new(),
            inverse_roles: BTreeMap::new(),
            negations: 0,
            elements: ontology.elements(),
            saw_negation: false,
        }
    }

    /// Translates one statement.
    pub fn counting_negations<T>(&mut self, translate: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.saw_negation = false;
        translate(self).inspect(|_| self.negations += usize::from(self.saw_negation))
    }

    pub fn named_class(&mut self, iri: &str) -> String {
        match iri {
            owl::THING => "*top*".to_owned(),
            owl::NOTHING => "*bottom*".to_owned(),
            _ => self.names.of(Kind::Class, iri),
        }
    }

    pub fn individual(&mut self, individual: &owl::Individual) -> Option<String> {
        let element = self.elements.of(self.ontology.find_individual(&owl::individual_name(individual))?);
        Some(self.names.of(Kind::Individual, &self.ontology.name(self.elements.name_of(element)).text()))
    }

    pub fn role(&mut self, property: &PropertyExpression) -> Option<String> {
        let (iri, is_inverse) = owl::direction(property);
        let name = (!owl::is_built_in(iri)).then(|| self.names.of(Kind::ObjectProperty, iri))?;
        if !is_inverse {
            return Some(name);
        }
        let inverse = self.names.other(&format!("the inverse of {iri}"), &format!("{name}_inverse"));
        self.inverse_roles.insert(inverse.clone(), format!("(inverse {name} {inverse})"));
        Some(inverse)
    }

    pub fn feature(&mut self, iri: &str) -> Option<String> {
        (!owl::is_built_in(iri)).then(|| self.names.of(Kind::DataProperty, iri))
    }

    pub fn negation(&mut self, concept: &str) -> String {
        self.saw_negation = true;
        format!("(not {concept})")
    }

    pub fn classes(&mut self, classes: &[ClassExpression]) -> Option<Vec<String>> {
        classes.iter().map(|class| self.class(class)).collect()
    }

    pub fn class(&mut self, class: &ClassExpression) -> Option<String> {
        use horned_owl::model::ClassExpression::*;
        Some(match class {
            Class(named) => self.named_class(&named.0),
            ObjectIntersectionOf(operands) => joined("and", self.classes(operands)?)?,
            ObjectUnionOf(operands) => joined("or", self.classes(operands)?)?,
            ObjectComplementOf(operand) => self.class(operand).map(|operand| self.negation(&operand))?,
            ObjectSomeValuesFrom { ope, bce } | ObjectMinCardinality { n: 1, ope, bce } => {
                format!("(some {} {})", self.role(ope)?, self.class(bce)?)
            }
            ObjectAllValuesFrom { ope, bce } => {
                self.saw_negation = true;
                format!("(all {} {})", self.role(ope)?, self.class(bce)?)
            }
            ObjectMaxCardinality { n: 0, ope, bce } | ObjectExactCardinality { n: 0, ope, bce } => {
                format!("(all {} {})", self.role(ope)?, self.class(bce).map(|filler| self.negation(&filler))?)
            }
            ObjectMinCardinality { n: 0, .. } | DataMinCardinality { n: 0, .. } => "*top*".to_owned(),
            ObjectHasValue { ope, i } => format!("(b-some {} {})", self.role(ope)?, self.individual(i)?),
            ObjectHasSelf(ope) => format!("(self {})", self.role(ope)?),
            DataHasValue { dp, l } => self.comparison("=", &dp.0, l)?,
            DataSomeValuesFrom { dp, dr } | DataMinCardinality { n: 1, dp, dr } => self.some_value(&dp.0, dr, true)?,
            DataAllValuesFrom { dp, dr: DataRange::Datatype(named) } if self.fuzzy_datatypes.contains(&*named.0) => {
                self.saw_negation = true;
                format!("(all {} {})", self.feature(&dp.0)?, self.names.of(Kind::Datatype, &named.0))
            }
            ObjectOneOf(_)
            | ObjectMinCardinality { .. }
            | ObjectMaxCardinality { .. }
            | ObjectExactCardinality { .. } => return None,
            DataAllValuesFrom { .. }
            | DataMinCardinality { .. }
            | DataMaxCardinality { .. }
            | DataExactCardinality { .. } => return None,
        })
    }

    /// A feature has one value at most, so `some` distributes over every connective of the range.
    fn some_value(&mut self, property: &str, range: &DataRange, may_expand: bool) -> Option<String> {
        let is_integer = self.features.type_of(property) == ValueType::Integer;
        let is_number = is_integer || self.features.type_of(property) == ValueType::Real;
        let mut each = |parts: &[DataRange]| {
            parts.iter().map(|part| self.some_value(property, part, may_expand)).collect::<Option<Vec<_>>>()
        };
        match range {
            DataRange::DataIntersectionOf(parts) => joined("and", each(parts)?),
            DataRange::DataUnionOf(parts) => joined("or", each(parts)?),
            DataRange::DataOneOf(values) => {
                joined("or", values.iter().map(|value| self.comparison("=", property, value)).collect::<Option<_>>()?)
            }
            DataRange::Datatype(named) if self.fuzzy_datatypes.contains(&*named.0) => {
                Some(format!("(some {} {})", self.feature(property)?, self.names.of(Kind::Datatype, &named.0)))
            }
            DataRange::Datatype(named) => match self.datatypes.get(&*named.0) {
                // One step only: definitions may be circular.
                Some(definition) if may_expand => self.some_value(property, definition, false),
                None if is_number && owl::is_built_in(&named.0) => {
                    Some(format!("(>= {} -{})", self.feature(property)?, self.features.bound()))
                }
                _ => None,
            },
            DataRange::DatatypeRestriction(_, facets) if is_number => {
                let feature = self.feature(property)?;
                let bounds = facets.iter().map(|facet| {
                    let (sign, bound) = match (&facet.f, features::number(&facet.l)?) {
                        (Facet::MinInclusive, bound) => (">=", bound),
                        (Facet::MaxInclusive, bound) => ("<=", bound),
                        (Facet::MinExclusive, bound) if is_integer => (">=", bound + 1.0),
                        (Facet::MaxExclusive, bound) if is_integer => ("<=", bound - 1.0),
                        _ => return None,
                    };
                    Some(format!("({sign} {feature} {bound})"))
                });
                joined("and", bounds.collect::<Option<_>>()?)
            }
            DataRange::DatatypeRestriction(..) | DataRange::DataComplementOf(_) => None,
        }
    }

    pub fn comparison(&mut self, sign: &str, property: &str, value: &Literal) -> Option<String> {
        let text = value.literal();
        let value = match self.features.type_of(property) {
            ValueType::Integer | ValueType::Real => features::number(value)?.to_string(),
            ValueType::Boolean => ["true", "1"].contains(&text.trim()).to_string(),
            ValueType::Text => self.names.other(&format!("the text {text}"), text),
        };
        Some(format!("({sign} {} {value})", self.feature(property)?))
    }
}

pub(super) fn joined(connective: &str, mut operands: Vec<String>) -> Option<String> {
    if operands.len() > 1 { Some(format!("({connective} {})", operands.join(" "))) } else { operands.pop() }
}
