//! One pass over every statement of an ontology and its imports.
//!
//! The match has no catch-all arm, so a new kind of axiom in horned-owl has to be decided on.

use super::definitions::Labels;
use super::roles::Feed;
use super::rules::{Cause, Condition, ConditionId, Conditions, Head, ValueTest};
use super::translator::{Conjunction, Translator};
use super::{RangeAxiom, Theory};
use crate::abox::{ConceptKind, Ontology, QueryKind, Reach};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::interpretation::{Concept, Interpretation, Role, Step};
use crate::logic::Logic;
use crate::owl::{self, ClassExpression, Component, PropertyExpression, definition};
use foldhash::HashMap;
use horned_owl::model::{self, SubObjectPropertyExpression};

impl Theory {
    /// The theory of no axioms: only the ontology's names, and which of them are asserted.
    pub fn of_data(ontology: &Ontology, interpretation: &Interpretation) -> Self {
        let mut theory = Self { is_graded: interpretation.degrees.len() > 1, ..Self::default() };
        theory.symbols.roles = ontology.roles().clone();
        let linking = Bits::of(ontology.roles().len(), interpretation.links.items().iter().map(|it| it.step.role()));
        theory.asserted.roles =
            (0..ontology.roles().len() as u32).map(Role).filter(|&it| linking.contains(it)).collect();
        let labelling = labelling(ontology, interpretation);
        for (concept, kind) in ontology.concepts().iter() {
            let class = match kind {
                ConceptKind::Class => Some(theory.symbols.class(ontology.concepts().key(concept))),
                ConceptKind::Complex(_) => Some(theory.symbols.fresh_class()),
                ConceptKind::Value(property, _) => {
                    let property = theory.symbols.property(property);
                    if labelling.contains(concept) && theory.asserted.properties.last() != Some(&property) {
                        theory.asserted.properties.push(property);
                    }
                    None
                }
            };
            theory.asserted.class_of.push(class);
            if labelling.contains(concept) {
                theory.asserted.classes.extend(class);
            }
        }
        theory
    }

    /// A `logic` of `None` is one that fabox does not know.
    pub fn of(ontology: &Ontology, interpretation: &Interpretation, logic: Option<Logic>) -> Self {
        let has_minimum = matches!(logic, Some(Logic::Goedel | Logic::Zadeh));
        let mut translator = Translator {
            theory: Self::of_data(ontology, interpretation),
            conjunction: if has_minimum { Conjunction::Minimum } else { Conjunction::Arithmetic },
            source: 0,
            conditions_made: HashMap::default(),
            classes_made: HashMap::default(),
        };
        let labels = Labels::new(ontology);
        for (number, source) in ontology.with_imported().enumerate() {
            translator.source = number;
            translator.axioms(source, &labels);
            if number == 0 {
                translator.complex_assertions(ontology, &labelling(ontology, interpretation));
                translator.queries(ontology);
            } else {
                translator.imported_assertions(source);
            }
        }
        for import in ontology.imports().iter().filter(|import| import.ontology.is_err()) {
            translator.begin(Cause::Text(format!("the import <{}>, which was not read", import.iri)));
            translator.unknown(Reach::Connected);
        }
        translator.finish()
    }
}

fn labelling(ontology: &Ontology, interpretation: &Interpretation) -> Bits {
    Bits::of(ontology.concepts().len(), interpretation.memberships.items().iter().map(|it| it.concept))
}

impl Translator {
    fn axioms(&mut self, source: &Ontology, labels: &Labels) {
        let mut degrees = source.degree_reader().clone();
        for (index, axiom) in source.axioms().enumerate() {
            if let Some((entity, definition)) = definition::of(axiom).filter(|(entity, _)| !entity.is_empty()) {
                self.definition(entity, definition, labels);
            }
            if owl::is_logical(&axiom.component) {
                let degree = degrees.of_axiom(axiom).unwrap_or(Degree::ZERO);
                self.theory.is_graded |= degree < Degree::ONE;
                self.begin(Cause::Axiom { source: self.source, index });
                self.axiom(&axiom.component, degree);
            }
        }
        for opaque in source.opaque().iter().filter(|opaque| opaque.is_logical()) {
            self.begin(Cause::Text(opaque.text.clone()));
            self.unknown(opaque.reach);
        }
    }

    fn complex_assertions(&mut self, ontology: &Ontology, labelling: &Bits) {
        for (concept, kind) in ontology.concepts().iter().filter(|&(concept, _)| labelling.contains(concept)) {
            if let (ConceptKind::Complex(expression), Some(class)) = (kind, self.theory.asserted.class_of[concept]) {
                self.begin(Cause::Asserted { source: 0, concept });
                let member = self.member_of(class);
                self.right(member, expression);
            }
        }
    }

    /// Each query defines a fresh class, so that it is guarded like any named one.
    fn queries(&mut self, ontology: &Ontology) {
        for query in ontology.stated_queries() {
            self.begin(Cause::Text(query.text.clone()));
            match &query.kind {
                QueryKind::Instance(class) | QueryKind::Retrieval(class) => {
                    let (body, answer) = (self.left(class), self.theory.symbols.fresh_class());
                    self.rule(body, Head::Class(answer));
                    self.theory.queried.push(answer);
                }
                QueryKind::Other => self.unknown(Reach::Anywhere),
            }
        }
    }

    /// An import is never reduced, so its assertions are axioms about nominals.
    fn imported_assertions(&mut self, import: &Ontology) {
        let mut members: Vec<Vec<ConditionId>> = vec![Vec::new(); import.concepts().len()];
        for assertion in import.concept_assertions() {
            self.theory.is_graded |= assertion.degree < Degree::ONE;
            members[assertion.concept].push(self.being(&import.owl_individual(assertion.individual)));
        }
        for (concept, members) in (0..).map(Concept).zip(members) {
            self.begin(Cause::Asserted { source: self.source, concept });
            let body = self.condition(Condition::Any(members));
            match import.concepts().kind(concept) {
                ConceptKind::Class => self.right(body, &owl::iri(import.concepts().key(concept)).into()),
                ConceptKind::Complex(class) => self.right(body, class),
                ConceptKind::Value(property, _) => {
                    let property = self.theory.symbols.property(property);
                    self.rule(body, Head::HasValue(property));
                }
            }
        }
        self.begin(Cause::Text("an object property assertion in an import".to_owned()));
        for assertion in import.role_assertions() {
            self.theory.is_graded |= assertion.degree < Degree::ONE;
            let body = self.being(&import.owl_individual(assertion.source));
            let step = Step::along(self.theory.symbols.role(import.role_iri(assertion.role)));
            let target = self.nominal(&import.owl_individual(assertion.target));
            self.rule(body, Head::LinkTo(step, target));
        }
    }

    fn axiom(&mut self, axiom: &Component, degree: Degree) {
        use model::Component::*;
        match axiom {
            SubClassOf(it) => match (&it.sub, &it.sup) {
                (ClassExpression::Class(sub), ClassExpression::ObjectAllValuesFrom { ope, bce }) if sub.is_thing() => {
                    let step = self.step(ope);
                    self.range(step, bce);
                }
                _ => self.inclusion(&it.sub, &it.sup),
            },
            EquivalentClasses(it) => self.equivalence(&it.0, degree),
            DisjointClasses(it) => self.disjointness(&it.0),
            DisjointUnion(it) => {
                let union = [it.0.clone().into(), ClassExpression::ObjectUnionOf(it.1.clone())];
                self.disjointness(&it.1);
                self.equivalence(&union, degree);
            }
            SubObjectPropertyOf(it) => match &it.sub {
                SubObjectPropertyExpression::ObjectPropertyChain(chain) => self.role_inclusion(chain, &it.sup),
                SubObjectPropertyExpression::ObjectPropertyExpression(sub) => {
                    self.role_inclusion(std::slice::from_ref(sub), &it.sup);
                }
            },
            EquivalentObjectProperties(it) => {
                for (sub, sup) in it.0.iter().zip(it.0.iter().cycle().skip(1)) {
                    self.role_inclusion(std::slice::from_ref(sub), sup);
                }
            }
            InverseObjectProperties(it) => {
                let (first, second) = (self.named_step(&it.0.0), self.named_step(&it.1.0));
                self.feed(vec![first], second.reversed());
                self.feed(vec![second], first.reversed());
            }
            SymmetricObjectProperty(it) => {
                let step = self.step(&it.0);
                self.feed(vec![step], step.reversed());
            }
            TransitiveObjectProperty(it) => self.role_inclusion(&[it.0.clone(), it.0.clone()], &it.0),
            ReflexiveObjectProperty(it) => {
                let step = self.step(&it.0);
                self.rule(Conditions::ALWAYS, Head::Loop(step.role()));
            }
            ObjectPropertyDomain(it) => {
                let step = self.step(&it.ope);
                self.range(step.reversed(), &it.ce);
            }
            ObjectPropertyRange(it) => {
                let step = self.step(&it.ope);
                self.range(step, &it.ce);
            }
            FunctionalObjectProperty(it) => {
                let step = self.step(&it.0);
                self.rule(Conditions::ALWAYS, Head::AtMostOne(step, Conditions::ALWAYS));
            }
            InverseFunctionalObjectProperty(it) => {
                let step = self.step(&it.0);
                self.rule(Conditions::ALWAYS, Head::AtMostOne(step.reversed(), Conditions::ALWAYS));
            }
            IrreflexiveObjectProperty(it) => self.role_constraint(std::slice::from_ref(&it.0)),
            AsymmetricObjectProperty(it) => self.role_constraint(std::slice::from_ref(&it.0)),
            DisjointObjectProperties(it) => self.role_constraint(&it.0),
            HasKey(it) => self.key(it),
            DataPropertyDomain(it) => {
                let property = self.property(&it.dp);
                let body = self.condition(Condition::Value(property, ValueTest::Exists));
                self.conclude(body, &it.ce);
            }
            DataPropertyRange(it) => self.limit_values(Conditions::ALWAYS, &it.dp),
            FunctionalDataProperty(it) => self.limit_values(Conditions::ALWAYS, &it.0),
            SubDataPropertyOf(it) if Self::is_top(&it.sup) => {}
            SubDataPropertyOf(it) => {
                let inclusion = (self.property(&it.sub), self.property(&it.sup));
                self.theory.property_inclusions.push(inclusion);
            }
            EquivalentDataProperties(it) => {
                for (sub, sup) in it.0.iter().zip(it.0.iter().cycle().skip(1)) {
                    let inclusion = (self.property(sub), self.property(sup));
                    self.theory.property_inclusions.push(inclusion);
                }
            }
            DisjointDataProperties(it) => {
                for (first, second) in it.0.iter().zip(it.0.iter().cycle().skip(1)) {
                    let rivals = (self.property(first), self.property(second));
                    self.theory.property_rivals.push(rivals);
                    self.limit_values(Conditions::ALWAYS, first);
                }
            }
            NegativeObjectPropertyAssertion(it) => {
                let (source, step, target) = (self.being(&it.from), self.step(&it.ope), self.being(&it.to));
                let link = self.condition(Condition::Along(step, target));
                self.exclude(source, link);
            }
            NegativeDataPropertyAssertion(it) => {
                let holder = self.being(&it.from);
                self.limit_values(holder, &it.dp);
            }
            SameIndividual(it) if self.source > 0 => {
                for member in &it.0 {
                    let body = self.being(member);
                    self.rule(body, Head::Is);
                }
            }
            Rule(_) => self.unknown(Reach::Anywhere),
            // Their individuals are joined or pinned, with or without the guard.
            SameIndividual(_) | DifferentIndividuals(_) => {}
            // A datatype only ever counts as a whole.
            DatatypeDefinition(_) => {}
            // These are in the interpretation.
            ClassAssertion(_) | ObjectPropertyAssertion(_) | DataPropertyAssertion(_) => {}
            OntologyID(_) | DocIRI(_) | Import(_) | OntologyAnnotation(_) | AnnotationAssertion(_) => {}
            SubAnnotationPropertyOf(_) | AnnotationPropertyDomain(_) | AnnotationPropertyRange(_) => {}
            DeclareClass(_) | DeclareDatatype(_) | DeclareNamedIndividual(_) => {}
            DeclareObjectProperty(_) | DeclareDataProperty(_) | DeclareAnnotationProperty(_) => {}
        }
    }

    fn inclusion(&mut self, sub: &ClassExpression, sup: &ClassExpression) {
        let body = self.left(sub);
        self.conclude(body, sup);
    }

    fn conclude(&mut self, premise: ConditionId, class: &ClassExpression) {
        self.statement().premise = premise;
        self.right(premise, class);
    }

    /// Each direction is a statement of its own, to and from the first named class or a fresh one.
    fn equivalence(&mut self, classes: &[ClassExpression], degree: Degree) {
        let is_name = |class: &ClassExpression| matches!(class, ClassExpression::Class(it) if !owl::is_built_in(&it.0));
        let named = classes.iter().position(is_name);
        let hub = match named.map(|at| &classes[at]) {
            Some(ClassExpression::Class(class)) => self.theory.symbols.class(&class.0),
            _ => self.theory.symbols.fresh_class(),
        };
        let cause = self.statement().cause.clone();
        for (_, other) in classes.iter().enumerate().filter(|&(at, _)| Some(at) != named) {
            let defines = !is_name(other) && degree == Degree::ONE;
            self.begin(cause.clone());
            let body = self.left(other);
            self.statement().premise = body;
            self.rule(body, if defines { Head::Defined(hub) } else { Head::Class(hub) });

            self.begin(cause.clone());
            self.statement().way_back_of = defines.then_some(hub);
            let member = self.member_of(hub);
            self.conclude(member, other);
        }
    }

    /// Which two of them clash makes no difference to what depends on what.
    fn disjointness(&mut self, classes: &[ClassExpression]) {
        let parts = self.each_left(classes);
        let any = self.condition(Condition::Any(parts));
        self.rule(any, Head::Nothing);
    }

    /// Whatever an edge of `step` leads to is in `class`.
    fn range(&mut self, step: Step, class: &ClassExpression) {
        if !step.is_inverse() {
            let name = |class: &ClassExpression| match class {
                ClassExpression::Class(named) => Some(named.0.to_string()),
                _ => None,
            };
            let (classes, statement) = (owl::conjuncts(class).map(name).collect(), self.current());
            self.theory.ranges.push(RangeAxiom { role: step.role(), classes, statement });
        }
        let body = self.condition(Condition::Along(step.reversed(), Conditions::ALWAYS));
        self.conclude(body, class);
    }

    fn role_inclusion(&mut self, chain: &[PropertyExpression], sup: &PropertyExpression) {
        // Every edge is one of the top property already.
        if &**owl::direction(sup).0 != owl::TOP_PROPERTY {
            let (links, into) = (chain.iter().map(|link| self.step(link)).collect(), self.step(sup));
            self.feed(links, into);
        }
    }

    fn feed(&mut self, links: Vec<Step>, into: Step) {
        for &link in links.iter().filter(|link| link.is_inverse() != into.is_inverse()) {
            self.read_backwards(link);
        }
        let feed = match links[..] {
            [only] => Feed::Plain(only),
            _ if links.iter().all(|&link| link == into) => Feed::Transitive,
            _ => Feed::Chain(links),
        };
        self.theory.role_graph.add(feed, into);
    }

    fn role_constraint(&mut self, properties: &[PropertyExpression]) {
        for property in properties {
            let step = self.step(property);
            self.compare(step);
        }
    }

    fn key(&mut self, key: &model::HasKey<model::ArcStr>) {
        let mut parts = vec![self.left(&key.ce)];
        for property in &key.vpe {
            match property {
                model::PropertyExpression::ObjectPropertyExpression(property) => {
                    let step = self.step(property);
                    self.compare(step);
                    parts.push(self.condition(Condition::Along(step, Conditions::ALWAYS)));
                }
                model::PropertyExpression::DataProperty(property) => {
                    let (property, statement) = (self.property(property), self.current());
                    self.theory.key_properties.push((property, statement));
                    parts.push(self.condition(Condition::Value(property, ValueTest::Exact)));
                }
                model::PropertyExpression::AnnotationProperty(_) => {}
            }
        }
        let body = self.theory.conditions.all_of(parts);
        self.rule(body, Head::Key);
    }
}
