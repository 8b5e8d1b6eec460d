//! Class expressions in fuzzyDL. Each method gives `None` for what fuzzyDL cannot say.

use super::translator::{Caution, Translator};
use crate::format::fuzzy_dl::syntax::{Concept, Norm, Semantics};
use crate::owl::definition::Aggregation;
use crate::owl::{ClassExpression, PropertyExpression};

/// What the reasoner does with a concept. Some of its rules are faulty in one direction only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    /// It makes the concept true.
    Concluded,
    /// It finds out whether the concept is true, by making it false.
    Tested,
    Both,
}

impl Use {
    pub fn negated(self) -> Self {
        match self {
            Self::Concluded => Self::Tested,
            Self::Tested => Self::Concluded,
            Self::Both => Self::Both,
        }
    }
}

pub(super) fn and(norm: Norm, mut parts: Vec<Concept>) -> Option<Concept> {
    if parts.len() > 1 { Some(Concept::And(norm, parts)) } else { parts.pop() }
}

pub(super) fn or(norm: Norm, mut parts: Vec<Concept>) -> Option<Concept> {
    if parts.len() > 1 { Some(Concept::Or(norm, parts)) } else { parts.pop() }
}

impl Translator<'_> {
    pub fn negation(&mut self, concept: Concept) -> Concept {
        self.note_negation();
        Concept::Not(concept.into())
    }

    pub fn classes(&mut self, classes: &[ClassExpression], used: Use) -> Option<Vec<Concept>> {
        classes.iter().map(|class| self.class(class, used)).collect()
    }

    pub fn class(&mut self, class: &ClassExpression, used: Use) -> Option<Concept> {
        use horned_owl::model::ClassExpression::*;
        match class {
            Class(named) => Some(self.named_class(&named.0)),
            ObjectIntersectionOf(operands) => and(Norm::OfLogic, self.classes(operands, used)?),
            ObjectUnionOf(operands) => or(Norm::OfLogic, self.classes(operands, used)?),
            ObjectComplementOf(operand) => self.complement(operand, used),
            ObjectSomeValuesFrom { ope, bce } | ObjectMinCardinality { n: 1, ope, bce } => self.some(ope, bce, used),
            ObjectAllValuesFrom { ope, bce } => self.only(ope, |it| it.class(bce, used)),
            ObjectMaxCardinality { n: 0, ope, bce } | ObjectExactCardinality { n: 0, ope, bce } => {
                self.only(ope, |it| it.complement(bce, used))
            }
            ObjectMinCardinality { n: 0, .. } | DataMinCardinality { n: 0, .. } => Some(Concept::Top),
            ObjectHasValue { ope, i } => {
                self.role(ope).zip(self.individual(i)).map(|(role, i)| Concept::HasValue(role, i))
            }
            ObjectHasSelf(ope) => {
                if used != Use::Concluded {
                    self.cautions.insert(Caution::SelfTested);
                }
                self.role(ope).map(Concept::HasSelf)
            }
            DataHasValue { dp, l } => self.has_value(&dp.0, l, used),
            DataSomeValuesFrom { dp, dr } | DataMinCardinality { n: 1, dp, dr } => self.some_value(&dp.0, dr, used),
            DataAllValuesFrom { dp, dr } => self.only_values(&dp.0, dr),
            ObjectOneOf(_) | ObjectMinCardinality { .. } | ObjectMaxCardinality { .. } => None,
            ObjectExactCardinality { .. } | DataMinCardinality { .. } => None,
            DataMaxCardinality { .. } | DataExactCardinality { .. } => None,
        }
    }

    fn complement(&mut self, operand: &ClassExpression, used: Use) -> Option<Concept> {
        self.class(operand, used.negated()).map(|operand| self.negation(operand))
    }

    fn some(&mut self, role: &PropertyExpression, filler: &ClassExpression, used: Use) -> Option<Concept> {
        Some(Concept::Exists(self.role(role)?, self.class(filler, used)?.into()))
    }

    fn only(
        &mut self,
        role: &PropertyExpression,
        filler: impl FnOnce(&mut Self) -> Option<Concept>,
    ) -> Option<Concept> {
        self.note_negation();
        Some(Concept::ForAll(self.role(role)?, filler(self)?.into()))
    }

    /// A class in an assertion.
    pub fn asserted(&mut self, class: &ClassExpression) -> Option<Concept> {
        let mut concept = self.class(class, Use::Concluded)?;
        self.untangle(&mut concept, Use::Concluded);
        Some(concept)
    }

    /// A class in an inclusion or an equivalence.
    pub fn side(&mut self, class: &ClassExpression, used: Use) -> Option<Concept> {
        let mut concept = self.class(class, used)?;
        if used != Use::Concluded && self.is_graded && self.logic.semantics != Semantics::Classical {
            shield_values(&mut concept);
        }
        Some(concept)
    }
}

/// The reasoner absorbs `b-some` on the left of an axiom in a way that forgets the edge's degree.
/// It leaves a sum of one alone.
fn shield_values(concept: &mut Concept) {
    match concept {
        Concept::HasValue(..) => {
            *concept = Concept::Aggregate(Aggregation::WeightedSum, vec![1.0], vec![concept.clone()])
        }
        Concept::And(_, parts) | Concept::Or(_, parts) => parts.iter_mut().for_each(shield_values),
        _ => {}
    }
}
