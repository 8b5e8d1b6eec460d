//! Features and Fuzzy OWL 2 definitions in fuzzyDL, each before its first use.

use super::concepts::{Use, and};
use super::translator::Translator;
use crate::abox::ConceptKind;
use crate::degree::Degree;
use crate::error::excerpt;
use crate::format::Losses;
use crate::format::fuzzy_dl::survey::LARGEST;
use crate::format::fuzzy_dl::syntax::{Characteristic, Concept, Norm, Semantics, Statement, check_weights};
use crate::owl::definition::{Aggregation, Definition, Membership, Shape};
use crate::owl::signature::Kind;
use crate::owl::{self, iri};
use foldhash::HashMap;

/// A Sugeno integral is written with a term for each set of its concepts.
const MOST_IN_INTEGRAL: usize = 6;

struct Definer<'t, 'a> {
    translator: &'t mut Translator<'a>,
    /// Labels name classes by IRI or by local name.
    classes: HashMap<String, String>,
}

pub(super) fn statements(translator: &mut Translator, losses: &mut Losses) -> Vec<Statement> {
    let mut statements = Vec::new();
    for (property, feature) in translator.features.iter() {
        if let Some(name) = translator.feature(property) {
            statements.push(Statement::Characteristic(Characteristic::Functional, name.clone()));
            statements.push(Statement::Feature(name, feature.feature_type()));
        }
    }
    let definitions = translator.definitions;
    let mut labels: Vec<_> = definitions.labels.iter().collect();
    labels.sort_by_key(|(entity, label)| match label {
        Ok(Definition::Modifier(_)) => (0, 0),
        Ok(Definition::Datatype(_)) => (1, 0),
        Ok(Definition::ModifiedDatatype { .. }) => (2, definitions.unmodified(entity).map_or(0, |it| it.2)),
        _ => (3, 0),
    });
    let mut definer = Definer { classes: classes(translator), translator };
    for (entity, label) in labels {
        match label {
            Ok(Definition::Logic(_)) => {}
            Ok(definition) => match definer.statement(entity, definition) {
                Some(statement) => statements.push(statement),
                None => losses.add("Fuzzy OWL 2 definitions that fuzzyDL lacks", 1),
            },
            Err(fault) => {
                let name =
                    if entity.is_empty() { "the ontology".to_owned() } else { excerpt(iri::local_name(entity), 100) };
                losses.add(&format!("faulty Fuzzy OWL 2 definitions of {name} ({})", fault.cause), 1);
            }
        }
    }
    statements
}

fn classes(translator: &Translator) -> HashMap<String, String> {
    let mut classes = HashMap::default();
    let labels = &translator.definitions.labels;
    if labels.iter().all(|(entity, _)| entity.is_empty()) {
        return classes;
    }
    let mut add = |iri: &str| classes.extend([iri::local_name(iri), iri].map(|name| (name.to_owned(), iri.to_owned())));
    [owl::THING, owl::NOTHING].into_iter().for_each(&mut add);
    let concepts = translator.ontology.concepts();
    concepts.iter().filter(|(_, kind)| matches!(kind, ConceptKind::Class)).for_each(|(it, _)| add(concepts.key(it)));
    translator.ontology.terms().iter().filter(|(kind, _)| *kind == Kind::Class).for_each(|(_, iri)| add(iri));
    translator.definitions.classes().for_each(add);
    classes
}

impl<'a> Definer<'_, 'a> {
    fn statement(&mut self, entity: &'a str, definition: &Definition) -> Option<Statement> {
        let is_crisp = matches!(definition, Definition::Datatype(function) if function.shape() == Shape::Crisp);
        // The reasoner refuses such a file, or finds no model for it.
        if self.translator.logic.semantics == Semantics::Classical && !is_crisp {
            return None;
        }
        match definition {
            Definition::Modifier(modifier) => Some(Statement::Modifier(self.define(entity)?, *modifier)),
            Definition::Datatype(function) => self.datatype(entity, function),
            Definition::ModifiedDatatype { modifier, base } => {
                let (modifier, base) =
                    (self.modifier(modifier)?, self.defined(self.translator.definitions.datatype(base)?)?);
                Some(Statement::ModifiedDatatype { name: self.define(entity)?, modifier, base })
            }
            other => {
                let concept = self.concept(entity, other)?;
                let Concept::Name(name) = self.translator.named_class(entity) else { return None };
                Some(Statement::Definition(name, concept))
            }
        }
    }

    /// The name for a datatype or a modifier, unless it has been defined already.
    fn define(&mut self, entity: &'a str) -> Option<String> {
        self.translator.defined.insert(entity).then(|| self.translator.names.of(Kind::Datatype, entity))
    }

    fn defined(&mut self, entity: &str) -> Option<String> {
        self.translator.defined.contains(entity).then(|| self.translator.names.of(Kind::Datatype, entity))
    }

    fn modifier(&mut self, reference: &str) -> Option<String> {
        self.defined(self.translator.definitions.modifier(reference)?)
    }

    fn datatype(&mut self, entity: &'a str, function: &Membership) -> Option<Statement> {
        let (definitions, points) = (self.translator.definitions, function.values());
        let (bounds, stated) =
            (self.translator.features.bounds_of(entity, function, definitions), definitions.limits(entity));
        let has_room = bounds.0 < points[0] && points[0] < bounds.1 && bounds == (stated.low, stated.high);
        if (function.shape() == Shape::Linear && !has_room) || bounds.0 < -2.0 * LARGEST || bounds.1 > 2.0 * LARGEST {
            return None;
        }
        Some(Statement::Datatype { name: self.define(entity)?, bounds, function: function.clone() })
    }

    /// A class that only labels name is taken to be beside the labelled one.
    fn class(&mut self, labelled: &str, reference: &str) -> Concept {
        let reference = reference.trim_start_matches('#');
        let namespace = labelled.strip_suffix(iri::local_name(labelled)).filter(|_| !iri::is_absolute(reference));
        let iri =
            self.classes.entry(reference.to_owned()).or_insert_with(|| [namespace.unwrap_or(""), reference].concat());
        self.translator.named_class(iri)
    }

    fn concept(&mut self, entity: &str, definition: &Definition) -> Option<Concept> {
        match definition {
            Definition::ModifiedConcept { modifier, base } => {
                Some(Concept::Modified(self.modifier(modifier)?, self.class(entity, base).into()))
            }
            // The reasoner's own weighted concept gives wrong answers when it is asked about.
            Definition::Weighted { weight, base } => Some(weighted(weight.value(), self.class(entity, base))),
            Definition::QuantifiedAggregate { quantifier, concepts } => {
                let (quantifier, function, 0) = self.translator.definitions.unmodified(quantifier)? else {
                    return None;
                };
                let bounds = self.translator.features.bounds_of(quantifier, function, self.translator.definitions);
                let ends = [0.0, 1.0].map(|share| function.degree(share, Some(bounds)));
                if !matches!(function.shape(), Shape::RightShoulder | Shape::Linear)
                    || ends != [Degree::ZERO, Degree::ONE].map(Some)
                {
                    return None;
                }
                let parts = concepts.iter().map(|concept| self.class(entity, concept)).collect();
                Some(Concept::QuantifiedOwa(self.defined(quantifier)?, parts))
            }
            Definition::Aggregate { kind, weights, concepts } => {
                let parts = concepts.iter().map(|concept| self.class(entity, concept)).collect();
                let mut concept = aggregate(*kind, weights.iter().map(|weight| weight.value()).collect(), parts)?;
                // The reasoner loses track of anything but a name in an aggregate that it is asked about.
                concept.parts_mut().iter_mut().for_each(|part| self.translator.name_part(part, Use::Both));
                Some(concept)
            }
            _ => None,
        }
    }
}

fn weighted(weight: f64, concept: Concept) -> Concept {
    Concept::Aggregate(Aggregation::WeightedSum, vec![weight], vec![concept])
}

/// The reasoner's own integrals give too low a degree when they are asked about, so they are spelled out.
fn aggregate(kind: Aggregation, mut weights: Vec<f64>, parts: Vec<Concept>) -> Option<Concept> {
    match kind {
        Aggregation::Sugeno => return sugeno(Norm::Goedel, &weights, &parts),
        Aggregation::QuasiSugeno => return sugeno(Norm::Lukasiewicz, &weights, &parts),
        _ => check_weights(kind, &weights, parts.len()).ok()?,
    }
    if kind == Aggregation::Choquet {
        let earlier = std::iter::once(&0.0).chain(&weights);
        let steps = weights.iter().zip(earlier).map(|(weight, earlier)| tidy(weight - earlier));
        return aggregate(Aggregation::Owa, steps.collect(), parts);
    }
    let is_sum = matches!(kind, Aggregation::WeightedSum | Aggregation::WeightedSumZero);
    if kind == Aggregation::Owa || (is_sum && weights.iter().sum::<f64>() > 1.0) {
        add_up_to_one(&mut weights)?;
    }
    Some(Concept::Aggregate(kind, weights, parts))
}

/// Without the noise of binary arithmetic.
fn tidy(number: f64) -> f64 {
    (number * 1e12).round() / 1e12
}

/// The reasoner adds the weights as doubles and compares with 1 exactly, which 0.7, 0.2 and 0.1 fail.
fn add_up_to_one(weights: &mut [f64]) -> Option<()> {
    if weights.iter().sum::<f64>() != 1.0 {
        let last = weights.iter().rposition(|&weight| weight > 0.0)?;
        weights[last] = 1.0 - weights[..last].iter().sum::<f64>();
    }
    (weights.iter().sum::<f64>() == 1.0 && weights.iter().all(|&weight| weight >= 0.0)).then_some(())
}

/// The most, over all sets of the concepts, of their least degree combined with the sum of their weights.
fn sugeno(norm: Norm, weights: &[f64], parts: &[Concept]) -> Option<Concept> {
    if parts.len() > MOST_IN_INTEGRAL {
        return None;
    }
    let (mut caps, mut terms) = (Vec::new(), Vec::new());
    for set in 1..1usize << parts.len() {
        let members = || (0..parts.len()).filter(move |member| set >> member & 1 == 1);
        let sum = tidy(members().map(|member| weights[member]).sum());
        // A member that adds no weight can only lower the term.
        if members().any(|member| weights[member] == 0.0 || tidy(sum - weights[member]) >= 1.0) {
            continue;
        }
        let least = and(Norm::Goedel, members().map(|member| parts[member].clone()).collect())?;
        if norm == Norm::Goedel || sum >= 1.0 {
            caps.push(sum.min(1.0));
            terms.push(least);
        } else {
            caps.push(1.0);
            terms.push(Concept::And(norm, vec![least, weighted(sum, Concept::Top)]));
        }
    }
    if !caps.contains(&1.0) {
        caps.push(1.0);
        terms.push(Concept::Bottom);
    }
    Some(Concept::Aggregate(Aggregation::WeightedMaximum, caps, terms))
}
