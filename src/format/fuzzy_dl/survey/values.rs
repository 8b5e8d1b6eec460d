//! Asserted numbers that the reasoner gets wrong.

use super::definitions::Definitions;
use super::features::Features;
use super::numbers;
use crate::abox::{ConceptKind, IndividualId, Ontology};
use crate::degree::Degree;
use crate::owl::iri::{local_name, percent_decode};
use std::collections::BTreeMap;

/// For the reasoner, "less than" means less by at least this much.
const EPSILON: f64 = 0.001;

/// The most values that one message names.
const NAMED: usize = 20;

fn asserted_numbers(ontology: &Ontology) -> impl Iterator<Item = (IndividualId, &str, f64)> {
    ontology.concept_assertions().iter().filter_map(|it| match ontology.concepts().kind(it.concept) {
        ConceptKind::Value(property, value) if it.degree > Degree::ZERO => {
            Some((it.individual, &**property, numbers::number(value)?))
        }
        _ => None,
    })
}

/// For each property, the values outside the bounds of a fuzzy datatype that tests it: in words, and their number.
pub(crate) fn stray_values(
    ontology: &Ontology,
    features: &Features,
    definitions: &Definitions,
) -> Vec<(String, usize)> {
    let mut bounds: BTreeMap<&str, Vec<(&str, f64, f64)>> = BTreeMap::new();
    for (property, feature) in features.iter() {
        for (datatype, function, _) in feature.datatypes.iter().filter_map(|it| definitions.unmodified(it)) {
            let (stated, points) = (definitions.limits(datatype), function.values());
            let (low, high) = (stated.low.min(points[0]), stated.high.max(points[points.len() - 1]));
            bounds.entry(property).or_default().push((datatype, low, high));
        }
    }
    if bounds.is_empty() {
        return Vec::new();
    }
    let mut strays: BTreeMap<&str, (Vec<String>, usize)> = BTreeMap::new();
    for (individual, property, number) in asserted_numbers(ontology) {
        let missed = bounds.get(property).into_iter().flatten().find(|it| !(it.1..=it.2).contains(&number));
        let Some(&(datatype, low, high)) = missed else { continue };
        let (named, count) = strays.entry(property).or_default();
        *count += 1;
        if named.len() < NAMED {
            let (holder, datatype) = (short(&ontology.name(individual).text()), short(datatype));
            named.push(format!("{number} of {holder}, where {datatype} goes from {low} to {high}"));
        }
    }
    let describe = |(property, (named, count)): (&str, (Vec<String>, usize))| {
        let more = if count > named.len() { "; and more" } else { "" };
        let what = format!(
            "values of {} outside the bounds of a fuzzy datatype, for which fuzzyDL calls the file inconsistent ({}{more})",
            short(property),
            named.join("; ")
        );
        (what, count)
    };
    strays.into_iter().map(describe).collect()
}

fn short(iri: &str) -> String {
    crate::error::excerpt(&percent_decode(local_name(iri)), 100)
}

/// The number of values that are too near to a tested number to be told from it.
pub(crate) fn indistinct_values(ontology: &Ontology, features: &Features) -> usize {
    let is_indistinct = |&(_, property, number): &(IndividualId, &str, f64)| {
        let thresholds = features.get(property).map_or(&[][..], |feature| &feature.thresholds);
        let below = thresholds[..thresholds.partition_point(|&it| it < number)].last();
        let above = thresholds.get(thresholds.partition_point(|&it| it <= number));
        below.into_iter().chain(above).any(|threshold| (threshold - number).abs() < EPSILON * 0.999_999)
    };
    asserted_numbers(ontology).filter(is_indistinct).count()
}
