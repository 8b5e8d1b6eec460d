//! The assertions that plain triples make. One says nothing new where it is repeated, or where a node
//! about it has said it.

use crate::abox::{IndividualId, OntologyBuilder, Origin};
use crate::collections::{Bits, Grouped};
use crate::degree::Degree;
use crate::interpretation::{Concept, Role};
use crate::message::Message;

/// What a statement says of its individual.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Claim {
    Declared,
    Concept(Concept),
    Role(Role, IndividualId),
}

#[derive(Clone, Copy)]
pub(super) struct Fact(pub IndividualId, pub Claim);

impl Fact {
    #[inline]
    pub fn push(self, degree: Degree, ontology: &mut OntologyBuilder) -> Result<Origin, Message> {
        match self {
            Self(individual, Claim::Declared) => ontology.push_declaration(individual),
            Self(individual, Claim::Concept(concept)) => ontology.push_concept(individual, concept, degree),
            Self(source, Claim::Role(role, target)) => ontology.push_role(source, role, target, degree),
        }
    }
}

/// Adds the facts that the ontology lacks, each once and in their order.
///
/// A file lists the facts of an individual together, so sorting them by individual waits less for
/// memory than one large hash set.
pub(super) fn add_new(facts: &[Fact], ontology: &mut OntologyBuilder) -> Result<(), Message> {
    let (declarations, concepts, roles) =
        (ontology.declarations(), ontology.concept_assertions(), ontology.role_assertions());
    let ends = [declarations.len(), declarations.len() + concepts.len()];
    let known = ends[1] + roles.len();
    let fact = |index: usize| match index {
        _ if index >= known => facts[index - known],
        _ if index >= ends[1] => {
            let it = &roles[index - ends[1]];
            Fact(it.source, Claim::Role(it.role, it.target))
        }
        _ if index >= ends[0] => {
            let it = &concepts[index - ends[0]];
            Fact(it.individual, Claim::Concept(it.concept))
        }
        _ => Fact(declarations[index].0, Claim::Declared),
    };
    let count = known + facts.len();
    let groups = Grouped::collect(ontology.individual_names().len(), (0..count).map(|it| (fact(it).0, it as u32)));
    let (mut repeated, mut own) = (Bits::empty(count), Vec::new());
    for individual in 0..groups.group_count() {
        own.clear();
        own.extend(groups[individual].iter().map(|&index| (fact(index as usize).1.sort_key(), index)));
        own.sort_unstable();
        for pair in own.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            repeated.insert(pair[1].1 as usize);
        }
    }
    drop(groups);
    for (index, fact) in facts.iter().enumerate() {
        if !repeated.contains(known + index) {
            fact.push(Degree::ONE, ontology)?;
        }
    }
    Ok(())
}

impl Claim {
    /// Declarations come first and edges last.
    #[inline]
    pub fn sort_key(self) -> u64 {
        match self {
            Self::Declared => 0,
            Self::Concept(concept) => 1 << 32 | u64::from(concept.0),
            Self::Role(role, target) => (u64::from(role.0) + 2) << 32 | u64::from(target.0),
        }
    }
}
