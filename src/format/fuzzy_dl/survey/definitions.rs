//! The Fuzzy OWL 2 labels and the datatype definitions of an ontology, by the names that refer to them.

use super::numbers::Limits;
use crate::abox::Ontology;
use crate::limits::NESTING;
use crate::owl::definition::{self, Definition, Malformed, Membership};
use crate::owl::{Component, DataRange, iri};
use foldhash::HashMap;

pub(crate) struct Definitions<'a> {
    /// Each with the entity that it labels.
    pub labels: Vec<(&'a str, Result<Definition, Malformed>)>,
    ranges: HashMap<&'a str, &'a DataRange>,
    /// The indices of labels, by IRI and by local name.
    datatypes: HashMap<&'a str, usize>,
    modifiers: HashMap<&'a str, usize>,
}

impl<'a> Definitions<'a> {
    pub fn of(ontology: &'a Ontology) -> Self {
        let labels: Vec<_> = ontology.axioms().filter_map(definition::of).collect();
        let (mut datatypes, mut modifiers, mut ranges) = (HashMap::default(), HashMap::default(), HashMap::default());
        for (index, (entity, label)) in labels.iter().enumerate() {
            let table = match label {
                Ok(Definition::Modifier(_)) => &mut modifiers,
                Ok(Definition::Datatype(_) | Definition::ModifiedDatatype { .. }) => &mut datatypes,
                Err(Malformed { is_datatype: true, .. }) => &mut datatypes,
                _ => continue,
            };
            for name in [entity, iri::local_name(entity)] {
                table.entry(name).or_insert(index);
            }
        }
        for axiom in ontology.axioms() {
            if let Component::DatatypeDefinition(it) = &axiom.component {
                ranges.insert(&*it.kind.0, &it.range);
            }
        }
        Self { labels, ranges, datatypes, modifiers }
    }

    /// The IRI of the fuzzy datatype that has this IRI, or that a label names in this way.
    pub fn datatype(&self, reference: &str) -> Option<&'a str> {
        self.datatypes.get(reference.trim_start_matches('#')).map(|&index| self.labels[index].0)
    }

    /// Likewise.
    pub fn modifier(&self, reference: &str) -> Option<&'a str> {
        self.modifiers.get(reference.trim_start_matches('#')).map(|&index| self.labels[index].0)
    }

    /// The classes that labels define.
    pub fn classes(&self) -> impl Iterator<Item = &'a str> {
        use Definition::*;
        self.labels.iter().filter_map(|(entity, label)| match label {
            Ok(ModifiedConcept { .. } | Weighted { .. } | Nominal { .. }) => Some(*entity),
            Ok(Aggregate { .. } | QuantifiedAggregate { .. }) => Some(*entity),
            _ => None,
        })
    }

    /// What `DatatypeDefinition` says of a datatype.
    pub fn range(&self, datatype: &str) -> Option<&'a DataRange> {
        self.ranges.get(datatype).copied()
    }

    /// The interval that a fuzzy datatype is defined on.
    pub fn limits(&self, datatype: &str) -> Limits {
        self.range(datatype).and_then(Limits::of).unwrap_or_default()
    }

    /// The interval that a range is, or that it names, unless it is fuzzy.
    pub fn plain_limits(&self, range: &DataRange) -> Option<Limits> {
        match range {
            DataRange::Datatype(named) if self.datatype(&named.0).is_some() => None,
            DataRange::Datatype(named) if let Some(defined) = self.range(&named.0) => Limits::of(defined),
            other => Limits::of(other),
        }
    }

    /// The datatype that is left without the modifiers, its function, and the number of modifiers.
    pub fn unmodified(&self, datatype: &str) -> Option<(&'a str, &Membership, usize)> {
        let mut reference = datatype;
        for count in 0..=NESTING {
            match &self.labels[*self.datatypes.get(reference.trim_start_matches('#'))?] {
                (entity, Ok(Definition::Datatype(function))) => return Some((entity, function, count)),
                (_, Ok(Definition::ModifiedDatatype { base, .. })) => reference = base,
                _ => return None,
            }
        }
        None
    }
}
