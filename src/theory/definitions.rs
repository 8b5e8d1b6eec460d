//! Fuzzy OWL 2 definitions, which hold in both directions like an equivalence.

use super::roles::Feed;
use super::rules::{Cause, ChoiceKind, ClassId, Condition, ConditionId, Conditions, Head};
use super::translator::Translator;
use crate::abox::{Ontology, Reach};
use crate::owl::definition::{self, Definition, Malformed};
use crate::owl::iri::local_name;
use crate::owl::signature::Kind;
use foldhash::HashMap;
use std::cell::OnceCell;

/// What the names in labels stand for. A label names other entities by their local names.
pub(super) struct Labels<'a> {
    ontology: &'a Ontology,
    index: OnceCell<Index>,
}

#[derive(Default)]
struct Index {
    entities: HashMap<(Kind, String), Vec<String>>,
    /// Whether each modifier of a name is monotone.
    is_monotone: HashMap<String, bool>,
}

impl<'a> Labels<'a> {
    pub fn new(ontology: &'a Ontology) -> Self {
        Self { ontology, index: OnceCell::new() }
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let mut index = Index::default();
            for source in self.ontology.with_imported() {
                for (kind, iri) in source.terms() {
                    index.add(kind, &iri);
                }
                for (entity, definition) in source.axioms().filter_map(definition::of) {
                    match definition {
                        Ok(Definition::Modifier(modifier)) => {
                            *index.is_monotone.entry(local_name(entity).to_owned()).or_insert(true) &=
                                modifier.is_monotone();
                        }
                        Ok(Definition::ModifiedRole { .. }) => index.add(Kind::ObjectProperty, entity),
                        Ok(Definition::ModifiedConcept { .. } | Definition::Weighted { .. })
                        | Ok(
                            Definition::Nominal { .. }
                            | Definition::Aggregate { .. }
                            | Definition::QuantifiedAggregate { .. },
                        ) => index.add(Kind::Class, entity),
                        _ => {}
                    }
                }
            }
            index
        })
    }

    /// All that a name can mean, or else the name itself.
    fn meanings(&self, kind: Kind, name: &str) -> Vec<String> {
        let found = self.index().entities.get(&(kind, local_name(name).to_owned()));
        found.cloned().unwrap_or_else(|| vec![name.to_owned()])
    }

    /// One that is not defined counts as monotone: no reasoner answers with it.
    fn is_monotone(&self, modifier: &str) -> bool {
        self.index().is_monotone.get(local_name(modifier)) != Some(&false)
    }

    fn individuals(&self, name: &str) -> Vec<String> {
        let all = self.ontology.with_imported().flat_map(Ontology::individuals);
        let mut found: Vec<String> = all.filter(|it| definition::refers_to(name, it)).map(Into::into).collect();
        if found.is_empty() {
            found.push(name.to_owned());
        }
        found
    }
}

impl Index {
    fn add(&mut self, kind: Kind, iri: &str) {
        let known = self.entities.entry((kind, local_name(iri).to_owned())).or_default();
        if !known.iter().any(|it| it == iri) {
            known.push(iri.to_owned());
        }
    }
}

impl Translator {
    pub fn definition(&mut self, entity: &str, definition: Result<Definition, Malformed>, labels: &Labels) {
        self.begin(Cause::Definition(entity.to_owned()));
        let definition = match definition {
            Ok(definition) => definition,
            Err(Malformed { is_datatype: true, .. }) => return self.theory.is_graded = true,
            Err(_) => return self.unknown(Reach::Anywhere),
        };
        match definition {
            Definition::Logic(_) | Definition::Degree | Definition::Modifier(_) => {}
            Definition::Datatype(_) | Definition::ModifiedDatatype { .. } => self.theory.is_graded = true,
            Definition::ModifiedConcept { modifier, base } if labels.is_monotone(&modifier) => {
                self.rescaled(entity, &base, labels);
            }
            Definition::Weighted { base, .. } => {
                self.theory.is_graded = true;
                self.rescaled(entity, &base, labels);
            }
            Definition::ModifiedConcept { base, .. } => {
                let parts = self.parts(&[base], labels);
                self.not_monotone(entity, parts);
            }
            Definition::Aggregate { concepts, .. } | Definition::QuantifiedAggregate { concepts, .. } => {
                self.theory.is_graded = true;
                let parts = self.parts(&concepts, labels);
                // A weighted minimum is above 0 even where all its parts are 0.
                let mut conditions = self.memberships(&parts);
                conditions.push(Conditions::ALWAYS);
                let body = self.condition(Condition::Any(conditions));
                // A sum that is known to be high leaves open which of its parts is.
                self.define(entity, body, vec![Head::Choice(ChoiceKind::Blend, parts)]);
            }
            Definition::Nominal { individual, .. } => {
                self.theory.is_graded = true;
                let nominals: Vec<_> =
                    labels.individuals(&individual).iter().map(|it| self.nominal_named(it)).collect();
                let conditions = nominals.iter().map(|&it| self.condition(Condition::Nominal(it))).collect();
                let body = self.condition(Condition::Any(conditions));
                self.define(entity, body, vec![Head::Is]);
            }
            Definition::ModifiedRole { modifier, base } => {
                self.computes();
                if !labels.is_monotone(&modifier) {
                    self.unknown(Reach::Anywhere);
                }
                let own = self.named_step(entity);
                for iri in labels.meanings(Kind::ObjectProperty, &base) {
                    let base = self.named_step(&iri);
                    self.theory.role_graph.add(Feed::Modified(base), own);
                    self.theory.role_graph.add(Feed::Modified(own), base);
                }
            }
        }
    }

    fn computes(&mut self) {
        let statement = self.current();
        self.theory.arithmetic.get_or_insert(statement);
    }

    fn parts(&mut self, names: &[String], labels: &Labels) -> Vec<ClassId> {
        let iris = names.iter().flat_map(|name| labels.meanings(Kind::Class, name));
        iris.map(|iri| self.theory.symbols.class(&iri)).collect()
    }

    fn memberships(&mut self, classes: &[ClassId]) -> Vec<ConditionId> {
        classes.iter().map(|&class| self.member_of(class)).collect()
    }

    /// A monotone function of one class, so that a degree of either gives a least one of the other.
    fn rescaled(&mut self, entity: &str, base: &str, labels: &Labels) {
        let parts = self.parts(&[base.to_owned()], labels);
        let conditions = self.memberships(&parts);
        let body = self.condition(Condition::Any(conditions));
        self.define(entity, body, parts.into_iter().map(Head::Class).collect());
    }

    /// Raising the base may lower the modified class, so neither has a least degree.
    fn not_monotone(&mut self, entity: &str, mut parts: Vec<ClassId>) {
        self.theory.is_graded = true;
        self.computes();
        parts.push(self.theory.symbols.class(entity));
        self.rule(Conditions::ALWAYS, Head::Choice(ChoiceKind::Blend, parts));
    }

    fn define(&mut self, entity: &str, body: ConditionId, way_back: Vec<Head>) {
        self.computes();
        let class = self.theory.symbols.class(entity);
        self.rule(body, Head::Defined(class));

        self.begin(Cause::Definition(entity.to_owned()));
        self.statement().way_back_of = Some(class);
        let member = self.member_of(class);
        for head in way_back {
            self.rule(member, head);
        }
    }
}
