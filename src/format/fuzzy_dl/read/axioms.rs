//! What each statement adds to the ontology.

use super::reader::{Read, Reader, RoleSort};
use crate::abox::{Opaque, Reach};
use crate::degree::Degree;
use crate::format::fuzzy_dl::dictionary::Thing;
use crate::format::fuzzy_dl::syntax::{
    Amount, Characteristic, Concept, Implication, NameSort, Norm, Operand, Semantics, Statement,
};
use crate::owl::definition::Aggregation;
use crate::owl::{self, Axiom, ClassExpression, Component, label};
use foldhash::HashSet;
use horned_owl::model::{self, SubObjectPropertyExpression};

impl Reader<'_> {
    pub fn statement(&mut self, statement: Statement) -> Read<()> {
        self.pending.clear();
        for (sort, name) in statement.names() {
            if sort == NameSort::Individual {
                self.individual(&name)?;
            }
        }
        for concept in statement.concepts() {
            self.check(concept)?;
            if concept.descendants().any(|it| matches!(it, Concept::SigmaCount(it) if it.individuals.is_empty())) {
                self.counts_all = Some(statement.to_string());
            }
        }
        if !matches!(statement, Statement::Command(_)) && self.could_clash(&statement) {
            self.may_clash = true;
        }
        match &statement {
            Statement::Logic(semantics) => self.define_logic(*semantics),
            Statement::TruthConstant(name, degree) => self.define_truth_constant(name, *degree)?,
            Statement::Modifier(name, modifier) => self.define_modifier(name, *modifier)?,
            Statement::Datatype { name, bounds, function } => self.define_datatype(name, *bounds, function.clone())?,
            Statement::ModifiedDatatype { name, modifier, base } => {
                self.define_modified_datatype(name, modifier, base)?
            }
            Statement::FuzzyNumber(name, number) => self.define_fuzzy_number(name, number)?,
            Statement::FuzzyNumberRange(low, high) => self.fuzzy_number_range = Some((*low, *high)),
            Statement::Feature(name, feature_type) => self.define_feature(name, *feature_type)?,
            Statement::Constraints(_) => self.opaque(&statement, Reach::Anywhere)?,
            Statement::Concept(_) => self.opaque(&statement, Reach::None)?,
            Statement::Command(command) => self.command(&statement, command)?,
            Statement::Instance(individual, concept, degree) => match self.degree(degree).zip(self.class(concept)) {
                Some((degree, class)) => self.assert_class(individual, concept, class, degree)?,
                None => self.inexact(&statement)?,
            },
            Statement::Related { source, target, role, degree } => {
                self.use_as_role(role)?;
                match self.degree(degree) {
                    Some(degree) => self.assert_edge(source, target, role, degree)?,
                    None => self.inexact(&statement)?,
                }
            }
            Statement::Characteristic(Characteristic::Functional, _)
            | Statement::Domain(..)
            | Statement::RoleInclusion(..) => self.postponed.push((self.span.clone(), statement)),
            _ => self.axiom(&statement)?,
        }
        Ok(())
    }

    /// Without any such statement, the model in which every degree is 1 satisfies all.
    fn could_clash(&self, statement: &Statement) -> bool {
        use Concept::*;
        let is_harmless = |concept: &Concept| match concept {
            Name(name) => !self.is_datatype(name),
            other => matches!(other, Top | And(..) | Or(..) | Exists(..) | ForAll(..) | HasValue(..) | HasSelf(_)),
        };
        match statement {
            Statement::Disjoint(_) | Statement::DisjointUnion(_) => true,
            Statement::Characteristic(Characteristic::InverseFunctional, _) => true,
            _ => !statement.concepts().into_iter().flat_map(Concept::descendants).all(is_harmless),
        }
    }

    /// A statement of the TBox or the RBox.
    pub fn axiom(&mut self, statement: &Statement) -> Read<()> {
        self.pending.clear();
        match statement {
            Statement::Range(role, concept) => self.use_with_filler(role, concept)?,
            Statement::Characteristic(kind, role) if *kind != Characteristic::Functional => {
                _ = self.use_as_role(role)?
            }
            Statement::Inverse(first, second) => _ = (self.use_as_role(first)?, self.use_as_role(second)?),
            _ => {}
        }
        let Some(axioms) = self.exact_axioms(statement) else { return self.inexact(statement) };
        if axioms.is_empty() && statement.names().iter().any(|&(sort, _)| sort == NameSort::Individual) {
            return self.opaque(statement, Reach::None);
        }
        self.define_pending()?;
        for axiom in axioms {
            self.push(axiom)?;
        }
        if let Statement::RoleInclusion(_, _, degree) = statement
            && *degree < 1.0
            && self.source.semantics != Semantics::Lukasiewicz
        {
            // The reasoner passes over this degree for edges, but not for domains and ranges.
            self.opaque(statement, Reach::Connected)?;
        }
        self.fix_individuals(statement).map(drop)
    }

    fn exact_axioms(&mut self, statement: &Statement) -> Option<Vec<Axiom>> {
        let component: Component = match statement {
            Statement::Inclusion(kind, sub, sup, degree) => {
                return Some(vec![self.inclusion(*kind, sub, sup, degree)?]);
            }
            Statement::PrimitiveDefinition(name, concept) => {
                model::SubClassOf { sub: self.named_class(name)?, sup: self.class(concept)? }.into()
            }
            Statement::Definition(name, concept) => {
                model::EquivalentClasses(vec![self.named_class(name)?, self.class(concept)?]).into()
            }
            Statement::Equivalence(first, second) => {
                model::EquivalentClasses(vec![self.class(first)?, self.class(second)?]).into()
            }
            Statement::Disjoint(concepts) => return self.disjoint(concepts),
            Statement::DisjointUnion(concepts) => return self.disjoint_union(concepts),
            Statement::Domain(role, concept) if self.is_feature(role) => {
                model::DataPropertyDomain { dp: self.role_iri(role).into(), ce: self.class(concept)? }.into()
            }
            Statement::Domain(role, concept) => {
                model::ObjectPropertyDomain { ope: self.property(role), ce: self.class(concept)? }.into()
            }
            // A fuzzy range of a feature would let a value's degree bound that of having it.
            Statement::Range(_, concept) if self.is_concrete(concept) => return None,
            Statement::Range(role, concept) => {
                model::ObjectPropertyRange { ope: self.property(role), ce: self.class(concept)? }.into()
            }
            Statement::Characteristic(kind, role) => return Some(self.characteristic(*kind, role)),
            Statement::Inverse(first, second) => return self.inverse(first, second),
            Statement::RoleInclusion(sub, sup, degree) => {
                let component = self.role_inclusion(sub, sup)?;
                return Some(vec![self.graded(component, Degree::new(*degree)?)]);
            }
            _ => return None,
        };
        Some(vec![component.into()])
    }

    fn graded(&self, component: Component, degree: Degree) -> Axiom {
        let mut axiom = Axiom::from(component);
        if degree < Degree::ONE {
            let (before, after) = label::AROUND_DEGREE;
            let text = format!("{before}{degree}{after}");
            axiom.ann.insert(owl::annotation(&self.label_property, owl::literal(&text, None, None)));
        }
        axiom
    }

    /// In OWL, a degree means that the conclusion is at least the t-norm of it and the premise.
    fn inclusion(&mut self, kind: Implication, sub: &Concept, sup: &Concept, stated: &Amount) -> Option<Axiom> {
        let mut degree = self.degree(stated)?;
        let (mut sub, mut sup) = (sub.clone(), sup.clone());
        self.has_used_logic |= degree < Degree::ONE;
        match (kind, self.source.semantics) {
            (Implication::KleeneDienes, _) => {
                (sub, sup) = (Concept::Top, Concept::Or(Norm::Goedel, vec![Concept::Not(sub.into()), sup]));
            }
            _ if degree == Degree::ONE => {}
            (Implication::Zadeh, _) | (Implication::OfLogic, Semantics::Zadeh | Semantics::Classical) => {
                self.first_idle_degree.get_or_insert(self.span.start);
                degree = Degree::ONE;
            }
            (Implication::Goedel, _) if sup == Concept::Bottom => return None,
            (Implication::Goedel, Semantics::Lukasiewicz) => {
                let weights = vec![degree.value(), 1.0];
                sub = Concept::Aggregate(Aggregation::WeightedMaximum, weights, vec![sub, Concept::Bottom]);
                degree = Degree::ONE;
            }
            (Implication::Lukasiewicz, Semantics::Zadeh) => return None,
            _ => {}
        }
        let component = model::SubClassOf { sub: self.class(&sub)?, sup: self.class(&sup)? }.into();
        Some(self.graded(component, degree))
    }

    /// The reasoner does not take a concept to be disjoint from itself.
    fn disjoint(&mut self, concepts: &[Concept]) -> Option<Vec<Axiom>> {
        let mut seen = HashSet::default();
        let mut classes = self.classes(concepts)?;
        classes.retain(|class| seen.insert(class.clone()));
        Some(if classes.len() < 2 { Vec::new() } else { vec![model::DisjointClasses(classes).into()] })
    }

    /// The reasoner takes anything in it for a name.
    fn disjoint_union(&mut self, concepts: &[Concept]) -> Option<Vec<Axiom>> {
        let mut seen = HashSet::default();
        if !concepts.iter().all(|concept| matches!(concept, Concept::Name(name) if seen.insert(name))) {
            return None;
        }
        Some(match &self.classes(concepts)?[..] {
            both @ [_, _] => vec![model::EquivalentClasses(both.to_vec()).into()],
            [ClassExpression::Class(union), parts @ ..] if !parts.is_empty() => {
                vec![model::DisjointUnion(union.clone(), parts.to_vec()).into()]
            }
            _ => Vec::new(),
        })
    }

    fn characteristic(&mut self, kind: Characteristic, role: &str) -> Vec<Axiom> {
        let (index, property) = (self.role(role), self.property(role));
        let reflexive = model::ReflexiveObjectProperty(property.clone()).into();
        let symmetric = model::SymmetricObjectProperty(property.clone()).into();
        let transitive = model::TransitiveObjectProperty(property.clone()).into();
        match (kind, self.roles[index].sort) {
            // Its type says so already.
            (Characteristic::Functional, RoleSort::Concrete(Some(_))) => Vec::new(),
            (Characteristic::Functional, RoleSort::Concrete(None)) => {
                vec![model::FunctionalDataProperty(self.role_iri(role).into()).into()]
            }
            (Characteristic::Functional, _) => {
                self.may_clash = true;
                vec![model::FunctionalObjectProperty(property).into()]
            }
            (Characteristic::InverseFunctional, _) => vec![model::InverseFunctionalObjectProperty(property).into()],
            (Characteristic::Reflexive, _) => vec![reflexive],
            (Characteristic::Symmetric, _) => vec![symmetric],
            (Characteristic::Transitive, _) => vec![transitive],
            (Characteristic::Similarity, _) => vec![reflexive, symmetric],
            (Characteristic::Equivalence, _) => vec![reflexive, symmetric, transitive],
        }
    }

    fn inverse(&mut self, first: &str, second: &str) -> Option<Vec<Axiom>> {
        let (first, second) = (self.property(first), self.property(second));
        match [owl::direction(&first), owl::direction(&second)] {
            [(first, false), (second, false)] => {
                Some(vec![model::InverseObjectProperties(first.clone().into(), second.clone().into()).into()])
            }
            // It only defines the name that we gave to an inverse.
            [(first, false), (second, true)] if first == second => Some(Vec::new()),
            _ => None,
        }
    }

    fn role_inclusion(&mut self, sub: &str, sup: &str) -> Option<Component> {
        match [self.is_feature(sub), self.is_feature(sup)] {
            [false, false] => {
                let sub = SubObjectPropertyExpression::ObjectPropertyExpression(self.property(sub));
                Some(model::SubObjectPropertyOf { sub, sup: self.property(sup) }.into())
            }
            [true, true] => {
                self.may_clash = true;
                Some(model::SubDataPropertyOf { sub: self.role_iri(sub).into(), sup: self.role_iri(sup).into() }.into())
            }
            _ => None,
        }
    }

    /// A statement with a meaning that OWL cannot hold.
    fn inexact(&mut self, statement: &Statement) -> Read<()> {
        let (is_assertion, degree) = match statement {
            Statement::Instance(_, _, degree) | Statement::Related { degree, .. } => (true, degree),
            Statement::Inclusion(_, _, _, degree) => (false, degree),
            _ => (false, &Amount::ONE),
        };
        // A variable is shared by all individuals, and so is a name in an axiom.
        let is_shared = |sort| sort == NameSort::Variable || (sort == NameSort::Individual && !is_assertion);
        let may_have_variable = |concept: &Concept| match concept {
            Concept::Compare(_, _, operand) => !matches!(operand, Operand::Number(_) | Operand::Fuzzy(_)),
            other => matches!(other, Concept::Nominal(_)),
        };
        let is_global = self.degree(degree).is_none()
            || statement.names().iter().any(|&(sort, _)| is_shared(sort))
            || statement.concepts().into_iter().flat_map(Concept::descendants).any(may_have_variable);
        self.opaque(statement, if is_global { Reach::Anywhere } else { Reach::Connected })
    }

    pub fn opaque(&mut self, statement: &Statement, reach: Reach) -> Read<()> {
        self.may_clash |= reach != Reach::None;
        let mut mentions = self.fix_individuals(statement)?;
        for (sort, name) in statement.names() {
            match sort {
                NameSort::Concept => mentions.push(self.concept(&name).iri.to_string()),
                NameSort::Role => mentions.push(self.role_iri(&name).to_string()),
                NameSort::Individual | NameSort::Modifier | NameSort::Variable => {}
            }
        }
        self.builder.push_opaque(Opaque { text: statement.to_string(), mentions, reach });
        Ok(())
    }

    /// Notes the individuals of a statement that is always copied, and returns their IRIs.
    pub fn fix_individuals(&mut self, statement: &Statement) -> Read<Vec<String>> {
        let mut iris = Vec::new();
        for (sort, name) in statement.names() {
            if sort == NameSort::Individual {
                let individual = self.individual(&name)?;
                self.source.fixed_individuals.push(individual);
                iris.push(self.source.dictionary.iri(Thing::Individual, &name));
            }
        }
        Ok(iris)
    }
}
