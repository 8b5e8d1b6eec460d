//! Naming the parts of a concept that the reasoner would get wrong in place.
//!
//! Version 1.0.35 brings minima and maxima into a normal form by a faulty rule, which turns
//! `(or (and A B) (and C D))` into `(and A B C D)`. It also does so after negating a concept, and
//! after joining quantifiers over one role. And it takes `(and (some r A) X)` on the left of an axiom
//! for `(and (some r *top*) X)`, unless X has a class without a definition.
//!
//! It also knows a concept by its text, but keeps the operands of a minimum or maximum in a hash set.
//! It negates a premise twice, and loses it if that changes their order. So a premise may have one
//! such junction only, and one that the reasoner takes apart first: a maximum, or a minimum of two.
//!
//! A part's name is tied to it in one direction only, since the reasoner misses the consequences
//! of some definitions.

use super::concepts::Use;
use super::translator::Translator;
use crate::format::fuzzy_dl::inline;
use crate::format::fuzzy_dl::syntax::{Amount, Concept, Implication, Norm, Semantics, Statement};
use crate::owl::signature::Kind;
use foldhash::HashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Junction {
    Minimum,
    Maximum,
}

fn without_negation(mut concept: &mut Concept) -> (&mut Concept, bool) {
    let mut is_negated = false;
    while let Concept::Not(part) = concept {
        (concept, is_negated) = (part, !is_negated);
    }
    (concept, is_negated)
}

/// The role of a quantifier that the reasoner joins with its like in this junction.
fn joinable_role(operand: &Concept, is_negated: bool, junction: Junction) -> Option<&String> {
    let is_union = (junction == Junction::Maximum) != is_negated;
    match operand {
        Concept::Exists(role, _) if is_union => Some(role),
        Concept::ForAll(role, _) if !is_union => Some(role),
        _ => None,
    }
}

impl Translator<'_> {
    fn junction(&self, concept: &Concept) -> Option<Junction> {
        let (norm, junction) = match concept {
            Concept::And(norm, _) => (*norm, Junction::Minimum),
            Concept::Or(norm, _) => (*norm, Junction::Maximum),
            _ => return None,
        };
        let is_lattice =
            norm == Norm::Goedel || (norm == Norm::OfLogic && self.logic.semantics != Semantics::Lukasiewicz);
        is_lattice.then_some(junction)
    }

    /// The statement, or two in place of an equivalence, in a form that the reasoner gets right.
    pub fn untangled(&mut self, mut statement: Statement) -> Vec<Statement> {
        match &mut statement {
            Statement::Inclusion(_, premise, conclusion, _) => {
                self.untangle_premise(premise);
                self.untangle(conclusion, Use::Concluded);
            }
            Statement::Equivalence(first, second) => {
                if let Some(inclusions) = self.as_inclusions(first, second) {
                    return inclusions;
                }
            }
            Statement::Definition(name, concept) => {
                if let Some(inclusions) = self.as_inclusions(&Concept::Name(name.clone()), concept) {
                    return inclusions;
                }
            }
            Statement::Instance(_, concept, _)
            | Statement::PrimitiveDefinition(_, concept)
            | Statement::Domain(_, concept)
            | Statement::Range(_, concept) => self.untangle(concept, Use::Concluded),
            _ => {}
        }
        vec![statement]
    }

    /// `None` if the two can stand in an equivalence as they are.
    fn as_inclusions(&mut self, first: &Concept, second: &Concept) -> Option<Vec<Statement>> {
        let mut premises = [first.clone(), second.clone()];
        premises.iter_mut().for_each(|premise| self.untangle_premise(premise));
        if (&premises[0], &premises[1]) == (first, second) {
            return None;
        }
        let mut conclusions = [second.clone(), first.clone()];
        conclusions.iter_mut().for_each(|conclusion| self.untangle(conclusion, Use::Concluded));
        Some(premises.into_iter().zip(conclusions).map(inclusion).collect())
    }

    fn untangle_premise(&mut self, premise: &mut Concept) {
        self.untangle(premise, Use::Tested);
        if matches!(premise, Concept::And(..)) {
            self.name_forgotten_conjuncts(premise);
        }
        // In classical logic the reasoner has another rule, which negates only once.
        if self.names_parts && self.logic.semantics != Semantics::Classical {
            self.name_what_has_an_order(premise);
        }
    }

    /// Whether the reasoner can hang an axiom on this conjunct of its premise.
    fn is_trigger(&self, conjunct: &Concept) -> bool {
        matches!(conjunct, Concept::Name(name) if !self.defined_classes.contains(name))
    }

    fn name_forgotten_conjuncts(&mut self, premise: &mut Concept) {
        let mut conjuncts = Vec::new();
        gather(premise, &|part| matches!(part, Concept::And(..)), &mut conjuncts);
        if conjuncts.iter().any(|conjunct| self.is_trigger(conjunct)) {
            return;
        }
        for conjunct in conjuncts {
            if matches!(conjunct, Concept::Exists(..) | Concept::HasValue(..)) {
                self.name_part(conjunct, Use::Tested);
            }
        }
    }

    fn name_what_has_an_order(&mut self, premise: &mut Concept) {
        let Some(junction) = self.junction(premise) else {
            return self.name_junctions(premise, Use::Tested);
        };
        let norm = if let Concept::And(norm, _) = premise { Some(*norm) } else { None };
        let mut operands = Vec::new();
        gather(premise, &|part| self.junction(part) == Some(junction), &mut operands);
        operands.iter_mut().for_each(|operand| self.name_junctions(operand, Use::Tested));
        let Some(norm) = norm.filter(|_| operands.len() > 2) else { return };

        // Each pair then has a trigger: first this one, and later the name of the pair before.
        operands.sort_by_key(|operand| !self.is_trigger(operand));
        let mut chain = Concept::And(norm, vec![operands[0].clone(), operands[1].clone()]);
        for operand in &operands[2..] {
            self.name_part(&mut chain, Use::Tested);
            chain = Concept::And(norm, vec![chain, Concept::clone(operand)]);
        }
        *premise = chain;
    }

    fn name_junctions(&mut self, concept: &mut Concept, used: Use) {
        if self.junction(concept).is_some() {
            return self.name_part(concept, used);
        }
        let used = if matches!(concept, Concept::Not(_)) { used.negated() } else { used };
        concept.parts_mut().iter_mut().for_each(|part| self.name_junctions(part, used));
    }

    pub fn untangle(&mut self, concept: &mut Concept, used: Use) {
        let Some(junction) = self.junction(concept) else {
            let used = if matches!(concept, Concept::Not(_)) { used.negated() } else { used };
            return concept.parts_mut().iter_mut().for_each(|part| self.untangle(part, used));
        };
        let mut operands = Vec::new();
        gather(concept, &|part| self.junction(part) == Some(junction), &mut operands);
        let mut operands: Vec<_> = operands.into_iter().map(without_negation).collect();
        let mut counts: HashMap<String, usize> = HashMap::default();
        for role in operands.iter().filter_map(|(operand, is_negated)| joinable_role(operand, *is_negated, junction)) {
            *counts.entry(role.clone()).or_default() += 1;
        }
        for (operand, is_negated) in &mut operands {
            let used = if *is_negated { used.negated() } else { used };
            if joinable_role(operand, *is_negated, junction).is_some_and(|role| counts[role] > 1) {
                self.name_part(&mut operand.parts_mut()[0], used);
            } else if self.junction(operand).is_some() {
                self.name_part(operand, used);
            } else {
                self.untangle(operand, used);
            }
        }
    }

    /// Puts a name in the place of a concept, unless it is one, and ties the name to the concept.
    pub fn name_part(&mut self, concept: &mut Concept, used: Use) {
        if !self.names_parts || matches!(concept, Concept::Name(_) | Concept::Top | Concept::Bottom) {
            return;
        }
        let iri = inline::part_iri(&format!("{used:?} {concept}"));
        let name = self.names.of(Kind::Class, &iri);
        let part = std::mem::replace(concept, Concept::Name(name.clone()));
        let is_in_source = self.names.source().is_some_and(|source| source.terms.iter().any(|term| term.2 == iri));
        if !is_in_source && !self.parts.contains_key(&name) {
            let statements = self.untangled(match used {
                Use::Tested => inclusion((part, concept.clone())),
                Use::Concluded => inclusion((concept.clone(), part)),
                Use::Both => Statement::Definition(name.clone(), part),
            });
            self.parts.insert(name, statements);
        }
    }
}

fn inclusion((premise, conclusion): (Concept, Concept)) -> Statement {
    match premise {
        Concept::Name(name) => Statement::PrimitiveDefinition(name, conclusion),
        premise => Statement::Inclusion(Implication::OfLogic, premise, conclusion, Amount::ONE),
    }
}

/// The operands as the reasoner sees them, which flattens a junction inside its like.
fn gather<'c>(concept: &'c mut Concept, is_alike: &dyn Fn(&Concept) -> bool, operands: &mut Vec<&'c mut Concept>) {
    if is_alike(concept) {
        concept.parts_mut().iter_mut().for_each(|part| gather(part, is_alike, operands));
    } else {
        operands.push(concept);
    }
}
