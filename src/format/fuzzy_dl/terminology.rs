//! The TBox, the RBox and the Fuzzy OWL 2 definitions in fuzzyDL, each before its first use.

use super::concepts::{Translator, joined};
use super::features::{self, ValueType};
use crate::degree::Degree;
use crate::format::Losses;
use crate::owl::definition::{self, Definition};
use crate::owl::signature::{self, Kind};
use crate::owl::{self, ClassExpression, Component, DataRange, iri};
use horned_owl::model::SubObjectPropertyExpression;
use horned_owl::vocab::Facet;
use std::collections::{BTreeMap, BTreeSet};

struct Terminology<'t, 'a> {
    translator: &'t mut Translator<'a>,
    /// Definitions name other entities by IRI or by local name.
    entities: BTreeMap<(Kind, String), String>,
    modifiers: BTreeSet<String>,
}

pub(super) fn lines<'a>(translator: &mut Translator<'a>, losses: &mut Losses) -> Vec<String> {
    let ontology = translator.ontology;
    let mut definitions: Vec<_> = ontology.axioms().filter_map(definition::of).collect();
    let labelled = definitions.iter().map(|(subject, definition)| match definition {
        Ok(Definition::Datatype { .. } | Definition::ModifiedDatatype { .. } | Definition::Modifier { .. }) => {
            (Kind::Datatype, subject.to_string())
        }
        _ => (Kind::Class, subject.to_string()),
    });
    let terms = ontology.terms().into_iter().chain(labelled);
    let entities = terms
        .flat_map(|(kind, iri): (Kind, String)| {
            [((kind, iri::local_name(&iri).to_owned()), iri.clone()), ((kind, iri.clone()), iri)]
        })
        .collect();
    let mut it = Terminology { translator, entities, modifiers: BTreeSet::new() };

    let mut lines = it.features();
    definitions.sort_by_key(|(_, definition)| match definition {
        Ok(Definition::Modifier { .. }) => 0,
        Ok(Definition::Datatype { .. }) => 1,
        Ok(Definition::ModifiedDatatype { .. }) => 2,
        _ => 3,
    });
    for (subject, definition) in definitions {
        match definition.ok().and_then(|definition| it.definition(subject, definition)) {
            Some(line) => lines.extend(Some(line).filter(|line| !line.is_empty())),
            None => losses.add("Fuzzy OWL 2 definitions that fuzzyDL lacks", 1),
        }
    }
    let mut degrees = ontology.degree_reader().clone();
    for axiom in ontology.axioms() {
        let component = &axiom.component;
        if owl::is_logical(component) {
            let degree = degrees.of_axiom(axiom).unwrap_or(Degree::ONE);
            match it.translator.counting_negations(|translator| self::axiom(translator, component, degree)) {
                Some(translated) => lines.extend(translated),
                None => losses.add(
                    &format!(
                        "{} axioms that fuzzyDL cannot say",
                        owl::describe(component).split('(').next().unwrap_or_default()
                    ),
                    1,
                ),
            }
        } else if signature::declared(component).is_none()
            && definition::of(axiom).is_none()
            && ontology.equated(component).is_none()
        {
            losses.add("annotations and imports", 1);
        }
    }
    lines
}

impl<'a> Terminology<'_, 'a> {
    fn features(&mut self) -> Vec<String> {
        let bound = self.translator.features.bound();
        let features: Vec<(String, ValueType)> =
            self.translator.features.iter().map(|(iri, value_type)| (iri.to_owned(), value_type)).collect();
        let lines = features.into_iter().filter_map(|(iri, value_type)| {
            let range = match value_type {
                ValueType::Boolean => "*boolean*".to_owned(),
                ValueType::Integer => format!("*integer* -{bound} {bound}"),
                ValueType::Real => format!("*real* -{bound} {bound}"),
                ValueType::Text => "*string*".to_owned(),
            };
            self.translator.feature(&iri).map(|name| format!("(functional {name})\n(range {name} {range})"))
        });
        lines.collect()
    }

    fn name(&mut self, kind: Kind, reference: &str) -> Option<String> {
        let reference = reference.trim_start_matches('#');
        let iri = self.entities.get(&(kind, reference.to_owned())).map(String::as_str);
        match kind {
            Kind::Class => Some(self.translator.named_class(iri.unwrap_or(reference))),
            _ => Some(self.translator.names.of(kind, iri?)),
        }
    }

    fn modifier(&mut self, reference: &str) -> Option<String> {
        self.name(Kind::Datatype, reference).filter(|name| self.modifiers.contains(name))
    }

    fn fuzzy_datatype(&mut self, reference: &str) -> Option<String> {
        let iri = self.entities.get(&(Kind::Datatype, reference.to_owned()))?;
        self.translator.fuzzy_datatypes.contains(iri.as_str()).then(|| self.name(Kind::Datatype, reference))?
    }

    fn definition(&mut self, subject: &'a str, definition: Definition) -> Option<String> {
        let numbers =
            |numbers: &[f64], separator| numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(separator);
        let concept = match definition {
            Definition::Logic(_) => return Some(String::new()),
            Definition::Modifier(modifier) => {
                let (name, shape) = (self.translator.names.of(Kind::Datatype, subject), modifier.shape_name());
                self.modifiers.insert(name.clone());
                return Some(format!(
                    "(define-modifier {name} {shape}-modifier({}))",
                    numbers(modifier.parameters(), ", ")
                ));
            }
            Definition::Datatype(function) => {
                let (low, high) = self.domain(subject, function.values());
                let shape = function.shape().name().replace("shoulder", "-shoulder");
                return self.define_datatype(
                    subject,
                    &format!("{shape}({low}, {high}, {})", numbers(function.parameters(), ", ")),
                );
            }
            Definition::ModifiedDatatype { modifier, base } => {
                let function = format!("modified({}, {})", self.modifier(&modifier)?, self.fuzzy_datatype(&base)?);
                return self.define_datatype(subject, &function);
            }
            Definition::ModifiedConcept { modifier, base } => {
                format!("({} {})", self.modifier(&modifier)?, self.name(Kind::Class, &base)?)
            }
            Definition::Weighted { weight, base } => format!("({weight} {})", self.name(Kind::Class, &base)?),
            Definition::QuantifiedAggregate { quantifier, concepts } => {
                let concepts: Vec<String> =
                    concepts.iter().map(|concept| self.name(Kind::Class, concept)).collect::<Option<_>>()?;
                format!("(q-owa {} {})", self.fuzzy_datatype(&quantifier)?, concepts.join(" "))
            }
            Definition::Aggregate { kind, weights, concepts } => {
                let (kind, weights) =
                    (kind.name().to_ascii_lowercase(), weights.iter().map(|it| it.value()).collect::<Vec<_>>());
                let concepts: Vec<String> =
                    concepts.iter().map(|concept| self.name(Kind::Class, concept)).collect::<Option<_>>()?;
                let weighted = || {
                    weights
                        .iter()
                        .zip(&concepts)
                        .map(|(weight, concept)| format!("({weight} {concept})"))
                        .collect::<Vec<_>>()
                        .join(" ")
                };
                match kind.as_str() {
                    _ if weights.len() != concepts.len() || !are_legal(&kind, &weights) => return None,
                    "weightedsum" => format!("(w-sum {})", weighted()),
                    "weightedsumzero" => format!("(w-sum-zero {})", weighted()),
                    "weightedmaximum" | "weightedmax" => format!("(w-max {})", weighted()),
                    "weightedminimum" | "weightedmin" => format!("(w-min {})", weighted()),
                    "owa" | "choquet" | "sugeno" | "quasisugeno" => format!(
                        "({} ({}) ({}))",
                        kind.replace("quasi", "q-"),
                        numbers(&weights, " "),
                        concepts.join(" ")
                    ),
                    _ => return None,
                }
            }
            Definition::ModifiedRole { .. } | Definition::Nominal { .. } | Definition::Degree => return None,
        };
        Some(format!("(define-concept {} {concept})", self.translator.named_class(subject)))
    }

    fn define_datatype(&mut self, iri: &'a str, function: &str) -> Option<String> {
        self.translator
            .fuzzy_datatypes
            .insert(iri)
            .then(|| format!("(define-fuzzy-concept {} {function})", self.translator.names.of(Kind::Datatype, iri)))
    }

    /// The interval that a datatype's definition gives it, widened to hold its points.
    fn domain(&self, datatype: &str, points: &[f64]) -> (f64, f64) {
        let bound = self.translator.features.bound();
        let (mut low, mut high) = (-bound, bound);
        let mut ranges: Vec<&DataRange> = self.translator.datatypes.get(datatype).copied().into_iter().collect();
        while let Some(range) = ranges.pop() {
            match range {
                DataRange::DataIntersectionOf(parts) => ranges.extend(parts),
                DataRange::DatatypeRestriction(_, facets) => {
                    for (facet, limit) in
                        facets.iter().filter_map(|facet| Some((&facet.f, features::number(&facet.l)?)))
                    {
                        match facet {
                            Facet::MinInclusive | Facet::MinExclusive => low = low.max(limit),
                            Facet::MaxInclusive | Facet::MaxExclusive => high = high.min(limit),
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
        points.iter().fold((low, high), |(low, high), &point| (low.min(point), high.max(point)))
    }
}

fn axiom(it: &mut Translator, component: &Component, degree: Degree) -> Option<Vec<String>> {
    use horned_owl::model::Component::*;
    let one = |line: String| Some(vec![line]);
    let is_defined =
        |class: &ClassExpression| matches!(class, ClassExpression::Class(named) if !owl::is_built_in(&named.0));
    let pairs = |names: Vec<String>, line: fn(&str, &str) -> String| {
        Some(names.windows(2).map(|pair| line(&pair[0], &pair[1])).collect())
    };
    let both_ways = |a: &str, b: &str| format!("(implies-role {a} {b} 1)\n(implies-role {b} {a} 1)");
    match component {
        SubClassOf(axiom) => {
            let (sub, sup) = (it.class(&axiom.sub)?, it.class(&axiom.sup)?);
            one(match degree == Degree::ONE {
                true if is_defined(&axiom.sub) => format!("(define-primitive-concept {sub} {sup})"),
                false if it.is_goedel => format!("(g-implies {sub} {sup} {degree})"),
                _ => format!("(implies {sub} {sup} {degree})"),
            })
        }
        SubObjectPropertyOf(axiom) if &**owl::direction(&axiom.sup).0 == owl::TOP_PROPERTY => Some(Vec::new()),
        SubObjectPropertyOf(axiom) => match &axiom.sub {
            SubObjectPropertyExpression::ObjectPropertyExpression(sub) => {
                one(format!("(implies-role {} {} {degree})", it.role(sub)?, it.role(&axiom.sup)?))
            }
            SubObjectPropertyExpression::ObjectPropertyChain(_) => None,
        },
        SubDataPropertyOf(axiom) if axiom.sup.0.strip_prefix(owl::OWL) == Some("topDataProperty") => Some(Vec::new()),
        SubDataPropertyOf(axiom) => {
            one(format!("(implies-role {} {} {degree})", it.feature(&axiom.sub.0)?, it.feature(&axiom.sup.0)?))
        }
        NegativeObjectPropertyAssertion(axiom) => {
            let edge = format!("(b-some {} {})", it.role(&axiom.ope)?, it.individual(&axiom.to)?);
            one(format!("(instance {} {} {degree})", it.individual(&axiom.from)?, it.negation(&edge)))
        }
        NegativeDataPropertyAssertion(axiom) => {
            let value = it.comparison("=", &axiom.dp.0, &axiom.to)?;
            one(format!("(instance {} {} {degree})", it.individual(&axiom.from)?, it.negation(&value)))
        }
        _ if degree < Degree::ONE => None,
        EquivalentClasses(axiom) => pairs(it.classes(&axiom.0)?, |a, b| format!("(equivalent-concepts {a} {b})")),
        DisjointClasses(axiom) => disjoint(it, &axiom.0),
        DisjointUnion(axiom) => {
            let union = format!(
                "(equivalent-concepts {} {})",
                it.named_class(&axiom.0.0),
                joined("or", it.classes(&axiom.1)?)?
            );
            Some([vec![union], disjoint(it, &axiom.1)?].concat())
        }
        EquivalentObjectProperties(axiom) => {
            pairs(axiom.0.iter().map(|property| it.role(property)).collect::<Option<_>>()?, both_ways)
        }
        EquivalentDataProperties(axiom) => {
            pairs(axiom.0.iter().map(|property| it.feature(&property.0)).collect::<Option<_>>()?, both_ways)
        }
        InverseObjectProperties(axiom) => {
            one(format!("(inverse {} {})", it.role(&axiom.0.clone().into())?, it.role(&axiom.1.clone().into())?))
        }
        ObjectPropertyDomain(axiom) => one(format!("(domain {} {})", it.role(&axiom.ope)?, it.class(&axiom.ce)?)),
        ObjectPropertyRange(axiom) => one(format!("(range {} {})", it.role(&axiom.ope)?, it.class(&axiom.ce)?)),
        DataPropertyDomain(axiom) => one(format!("(domain {} {})", it.feature(&axiom.dp.0)?, it.class(&axiom.ce)?)),
        FunctionalObjectProperty(axiom) => one(format!("(functional {})", it.role(&axiom.0)?)),
        InverseFunctionalObjectProperty(axiom) => one(format!("(inverse-functional {})", it.role(&axiom.0)?)),
        ReflexiveObjectProperty(axiom) => one(format!("(reflexive {})", it.role(&axiom.0)?)),
        SymmetricObjectProperty(axiom) => one(format!("(symmetric {})", it.role(&axiom.0)?)),
        TransitiveObjectProperty(axiom) => one(format!("(transitive {})", it.role(&axiom.0)?)),
        // Said elsewhere: with the features, where the datatype is used, or by fuzzyDL's unique names.
        DataPropertyRange(axiom) => {
            matches!(&axiom.dr, DataRange::Datatype(named) if owl::is_built_in(&named.0)).then(Vec::new)
        }
        FunctionalDataProperty(_) | DatatypeDefinition(_) | SameIndividual(_) | DifferentIndividuals(_) => {
            Some(Vec::new())
        }
        _ => None,
    }
}

fn disjoint(it: &mut Translator, classes: &[ClassExpression]) -> Option<Vec<String>> {
    let concepts = it.classes(classes)?;
    if concepts.len() > 1 && concepts.iter().all(|concept| !concept.starts_with(['(', '*'])) {
        return Some(vec![format!("(disjoint {})", concepts.join(" "))]);
    }
    let later = |at: usize| joined("g-or", concepts[at + 1..].to_vec());
    Some(
        (0..concepts.len())
            .filter_map(|at| Some(format!("(implies (g-and {} {}) *bottom* 1)", concepts[at], later(at)?)))
            .collect(),
    )
}

/// The reasoner refuses a whole file for one aggregate whose weights break its rules.
fn are_legal(kind: &str, weights: &[f64]) -> bool {
    const ROUNDING: f64 = 1e-9;
    let sum: f64 = weights.iter().sum();
    weights.iter().all(|weight| (0.0..=1.0).contains(weight))
        && match kind {
            "weightedsum" | "weightedsumzero" => sum <= 1.0 + ROUNDING,
            "owa" => (sum - 1.0).abs() <= ROUNDING,
            "choquet" | "sugeno" | "quasisugeno" => weights.is_sorted() && weights.contains(&1.0),
            _ => weights.contains(&1.0),
        }
}
