//! The TBox and the RBox in fuzzyDL.

use super::concepts::{Use, and, or};
use super::translator::Translator;
use crate::abox::question_text;
use crate::degree::Degree;
use crate::format::Losses;
use crate::format::fuzzy_dl::carried;
use crate::format::fuzzy_dl::syntax::{Amount, Characteristic, Concept, Implication, Norm, Semantics, Statement};
use crate::owl::{self, ClassExpression, Component, DataRange, PropertyExpression, definition, signature};
use horned_owl::model::SubObjectPropertyExpression;

pub(crate) const ANNOTATIONS: &str = "annotations and imports";

pub(super) fn statements(translator: &mut Translator, losses: &mut Losses) -> Vec<Statement> {
    let ontology = translator.ontology;
    let mut degrees = ontology.degree_reader().clone();
    let mut statements = Vec::new();
    for axiom in ontology.axioms() {
        let component = &axiom.component;
        if owl::is_logical(component) {
            let degree = degrees.of_axiom(axiom).unwrap_or(Degree::ONE);
            match translator.attempt(|it| it.untangled_axiom(component, degree)) {
                Some(translated) => statements.extend(translated),
                None => {
                    let text = owl::describe(component);
                    let kind = text.split('(').next().unwrap_or_default();
                    losses.add(&format!("{kind} axioms that fuzzyDL cannot say"), 1);
                }
            }
        } else if signature::declared(component).is_none()
            && definition::of(axiom).is_none()
            && ontology.equated(component).is_none()
            && question_text(component).is_none()
            && carried::query(component).is_none()
        {
            losses.add(ANNOTATIONS, 1);
        }
    }
    statements
}

fn amount(degree: Degree) -> Amount {
    Amount::Number(degree.value())
}

impl Translator<'_> {
    fn untangled_axiom(&mut self, component: &Component, degree: Degree) -> Option<Vec<Statement>> {
        Some(self.axiom(component, degree)?.into_iter().flat_map(|statement| self.untangled(statement)).collect())
    }

    fn axiom(&mut self, component: &Component, degree: Degree) -> Option<Vec<Statement>> {
        use horned_owl::model::Component::*;
        let statement = match component {
            // It says nothing, but `implies` may pass over its degree.
            _ if degree == Degree::ZERO => return Some(Vec::new()),
            SubClassOf(it) => self.inclusion(&it.sub, &it.sup, degree)?,
            SubObjectPropertyOf(it) if &**owl::direction(&it.sup).0 == owl::TOP_PROPERTY => return Some(Vec::new()),
            SubObjectPropertyOf(it) => match &it.sub {
                SubObjectPropertyExpression::ObjectPropertyExpression(sub) => {
                    self.role_inclusion(sub, &it.sup, degree)?
                }
                SubObjectPropertyExpression::ObjectPropertyChain(_) => return None,
            },
            SubDataPropertyOf(it) if it.sup.0.strip_prefix(owl::OWL) == Some("topDataProperty") => {
                return Some(Vec::new());
            }
            NegativeObjectPropertyAssertion(it) => {
                let edge = Concept::HasValue(self.role(&it.ope)?, self.individual(&it.to)?);
                Statement::Instance(self.individual(&it.from)?, self.negation(edge), amount(degree))
            }
            NegativeDataPropertyAssertion(it) => {
                let value = self.has_value(&it.dp.0, &it.to, Use::Tested)?;
                Statement::Instance(self.individual(&it.from)?, self.negation(value), amount(degree))
            }
            _ if degree < Degree::ONE => return None,
            EquivalentClasses(it) => return self.equivalence(&it.0),
            DisjointClasses(it) => return self.disjointness(&it.0),
            DisjointUnion(it) => {
                let union = [it.0.clone().into(), ClassExpression::ObjectUnionOf(it.1.clone())];
                return Some([self.equivalence(&union)?, self.disjointness(&it.1)?].concat());
            }
            EquivalentObjectProperties(it) => {
                let pairs = it.0.windows(2).flat_map(|pair| [(&pair[0], &pair[1]), (&pair[1], &pair[0])]);
                return pairs.map(|(sub, sup)| self.role_inclusion(sub, sup, Degree::ONE)).collect();
            }
            InverseObjectProperties(it) => {
                Statement::Inverse(self.role(&it.0.clone().into())?, self.role(&it.1.clone().into())?)
            }
            ObjectPropertyDomain(it) => Statement::Domain(self.role(&it.ope)?, self.class(&it.ce, Use::Concluded)?),
            ObjectPropertyRange(it) => Statement::Range(self.role(&it.ope)?, self.class(&it.ce, Use::Concluded)?),
            DataPropertyDomain(it) => Statement::Domain(self.feature(&it.dp.0)?, self.class(&it.ce, Use::Concluded)?),
            FunctionalObjectProperty(it) => Statement::Characteristic(Characteristic::Functional, self.role(&it.0)?),
            InverseFunctionalObjectProperty(it) => {
                Statement::Characteristic(Characteristic::InverseFunctional, self.role(&it.0)?)
            }
            ReflexiveObjectProperty(it) => Statement::Characteristic(Characteristic::Reflexive, self.role(&it.0)?),
            SymmetricObjectProperty(it) => Statement::Characteristic(Characteristic::Symmetric, self.role(&it.0)?),
            TransitiveObjectProperty(it) => Statement::Characteristic(Characteristic::Transitive, self.role(&it.0)?),
            // Said elsewhere: with the features, where the datatype is used, or by fuzzyDL's unique names.
            DataPropertyRange(it) => return self.is_said_by_type(&it.dp.0, &it.dr).then(Vec::new),
            FunctionalDataProperty(_) | DatatypeDefinition(_) | SameIndividual(_) => return Some(Vec::new()),
            DifferentIndividuals(it) => return self.are_distinct(&it.0).then(Vec::new),
            // Among them are inclusions of data properties, along which the reasoner passes no value.
            _ => return None,
        };
        Some(vec![statement])
    }

    fn inclusion(&mut self, sub: &ClassExpression, sup: &ClassExpression, degree: Degree) -> Option<Statement> {
        let (mut sub, sup) = (self.side(sub, Use::Tested)?, self.side(sup, Use::Concluded)?);
        let is_zadeh = self.logic.semantics == Semantics::Zadeh;
        // With the minimum, any degree above 0 forces an empty conclusion's premise to 0.
        if degree == Degree::ONE || (is_zadeh && sup == Concept::Bottom) {
            return Some(match sub {
                Concept::Name(name) => Statement::PrimitiveDefinition(name, sup),
                sub => Statement::Inclusion(Implication::OfLogic, sub, sup, Amount::ONE),
            });
        }
        if !is_zadeh {
            return Some(Statement::Inclusion(Implication::OfLogic, sub, sup, amount(degree)));
        }
        // There `implies` passes over its degree, and `g-implies` fails on a union and can lose an intersection.
        if matches!(sub, Concept::And(..) | Concept::Or(..) | Concept::Not(_)) {
            self.name_part(&mut sub, Use::Tested);
        }
        Some(Statement::Inclusion(Implication::Goedel, sub, sup, amount(degree)))
    }

    fn role_inclusion(
        &mut self,
        sub: &PropertyExpression,
        sup: &PropertyExpression,
        degree: Degree,
    ) -> Option<Statement> {
        let degree = match self.logic.semantics {
            Semantics::Zadeh if degree < Degree::ONE => return None,
            Semantics::Lukasiewicz => degree.value(),
            Semantics::Zadeh | Semantics::Classical => 1.0,
        };
        Some(Statement::RoleInclusion(self.role(sub)?, self.role(sup)?, degree))
    }

    fn equivalence(&mut self, classes: &[ClassExpression]) -> Option<Vec<Statement>> {
        let concepts = classes.iter().map(|class| self.side(class, Use::Both)).collect::<Option<Vec<_>>>()?;
        Some(concepts.windows(2).map(|pair| Statement::Equivalence(pair[0].clone(), pair[1].clone())).collect())
    }

    fn disjointness(&mut self, classes: &[ClassExpression]) -> Option<Vec<Statement>> {
        let concepts = self.classes(classes, Use::Tested)?;
        if concepts.len() > 1 && concepts.iter().all(|concept| matches!(concept, Concept::Name(_))) {
            return Some(vec![Statement::Disjoint(concepts)]);
        }
        let norm = if self.logic.semantics == Semantics::Classical { Norm::OfLogic } else { Norm::Goedel };
        let with_later = |at: usize| {
            let both = and(norm, vec![concepts[at].clone(), or(norm, concepts[at + 1..].to_vec())?])?;
            Some(Statement::Inclusion(Implication::OfLogic, both, Concept::Bottom, Amount::ONE))
        };
        Some((0..concepts.len()).filter_map(with_later).collect())
    }

    fn is_said_by_type(&self, property: &str, range: &DataRange) -> bool {
        match range {
            DataRange::Datatype(named) if owl::is_built_in(&named.0) => true,
            _ => {
                self.definitions.plain_limits(range).is_some()
                    && self.features.get(property).is_some_and(|feature| feature.has_exact_range())
            }
        }
    }

    /// Names that are the same become one, and fuzzyDL cannot say that one name differs from itself.
    fn are_distinct(&self, individuals: &[owl::Individual]) -> bool {
        let mut found: Vec<_> =
            individuals.iter().filter_map(|it| self.ontology.find_individual(&owl::individual_name(it))).collect();
        found.sort_unstable();
        found.dedup();
        let mut elements = foldhash::HashSet::default();
        found.into_iter().all(|individual| elements.insert(self.elements.of(individual)))
    }
}
