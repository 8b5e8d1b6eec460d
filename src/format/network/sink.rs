//! Where every network reader puts its edges.

use crate::abox::typed_names::{self, DEFAULT_BASE, DEFAULT_ROLE};
use crate::abox::{IndividualId, Ontology, OntologyBuilder, Origin, Sort};
use crate::collections::Names;
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::format::ReadOptions;
use crate::interpretation::{Concept, Role};
use crate::message::{Message, Setting};
use crate::owl;
use horned_owl::model::SameIndividual;

/// The role that states a class.
pub(in crate::format) const TYPE: &str = "rdf:type";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Direction {
    OneWay,
    BothWays,
}

/// What its role makes of an edge.
#[derive(Clone, Copy)]
enum Meaning {
    Edge(Role),
    Class,
    Same,
}

/// Turns the names of a network into IRIs, and its edges into assertions.
pub(in crate::format) struct Sink<'a> {
    pub ontology: OntologyBuilder,
    pub base: &'a str,
    /// What the options say, which overrides the file.
    forced: Option<Direction>,
    has_one_way: bool,
    has_both_ways: bool,
    role_names: Names,
    meanings: Vec<Meaning>,
    /// That of the default role, which most networks have throughout.
    default_meaning: Option<Meaning>,
    class_names: Names,
    /// `None` for `owl:Thing`, which only says that an individual exists.
    classes: Vec<Option<Concept>>,
}

impl<'a> Sink<'a> {
    pub fn new(options: &'a ReadOptions) -> Result<Self> {
        let forced = match (options.directed, options.undirected) {
            (true, true) => {
                let both = Message::default().setting(Setting::Directed).then(" and ").setting(Setting::Undirected);
                return Err(Error::Conflict(both.then(" contradict each other")));
            }
            (true, false) => Some(Direction::OneWay),
            (false, true) => Some(Direction::BothWays),
            (false, false) => None,
        };
        let base = options.base.as_deref().unwrap_or(DEFAULT_BASE);
        let mut ontology = options.builder();
        ontology.set_stem(base);
        ontology.set_iris(Some(owl::iri::without_fragment(base).to_owned()), None);
        ontology.declare_by_use();
        Ok(Self {
            ontology,
            base,
            forced,
            has_one_way: false,
            has_both_ways: options.undirected,
            role_names: Names::default(),
            meanings: Vec::new(),
            default_meaning: None,
            class_names: Names::default(),
            classes: Vec::new(),
        })
    }

    /// Adds an edge with the direction that the file gives it. Returns the role assertions that this made.
    #[inline]
    pub fn edge(
        &mut self,
        [source, role, target]: [&str; 3],
        degree: Degree,
        stated: Direction,
    ) -> Result<[Option<Origin>; 2], Message> {
        let source = self.individual(source);
        let mut origins = [None; 2];
        match self.meaning(role) {
            Meaning::Edge(role) => {
                let target = self.individual(target);
                // A loop of degree 0 is how a list without classes names an individual that has no edge.
                if degree > Degree::ZERO || source != target {
                    origins[0] = Some(self.ontology.push_role(source, role, target, degree)?);
                }
                if self.forced.unwrap_or(stated) == Direction::OneWay {
                    self.has_one_way = true;
                } else {
                    self.has_both_ways = true;
                    if source != target {
                        origins[1] = Some(self.ontology.push_role(target, role, source, degree)?);
                    }
                }
            }
            Meaning::Class => self.member(source, target, degree)?,
            Meaning::Same if degree < Degree::ONE => {
                return Err(format!("owl:sameAs has the degree {degree}, but equality cannot be graded").into());
            }
            Meaning::Same => {
                let target = self.individual(target);
                self.equate(&[source, target])?;
            }
        }
        Ok(origins)
    }

    #[inline]
    pub fn individual(&mut self, name: &str) -> IndividualId {
        if typed_names::is_simple(name) {
            return self.ontology.individual_by_tail(name);
        }
        self.ontology.individual(&typed_names::to_iri(self.base, Sort::Individual, name))
    }

    pub fn member(&mut self, individual: IndividualId, class: &str, degree: Degree) -> Result<(), Message> {
        let id = self.class_names.intern(class) as usize;
        if id == self.classes.len() {
            let mut concept = None;
            if !["owl:Thing", owl::THING].contains(&class) {
                concept = Some(self.ontology.concepts_mut().class(&typed_names::to_iri(self.base, Sort::Class, class)));
            }
            self.classes.push(concept);
        }
        if let Some(concept) = self.classes[id] {
            self.ontology.push_concept(individual, concept, degree)?;
        }
        Ok(())
    }

    pub fn equate(&mut self, individuals: &[IndividualId]) -> Result<(), Message> {
        let names = individuals.iter().map(|&individual| self.ontology.owl_individual(individual)).collect();
        self.ontology.push_axiom(SameIndividual(names).into()).map(drop)
    }

    #[inline]
    fn meaning(&mut self, name: &str) -> Meaning {
        if name != DEFAULT_ROLE {
            return self.look_up_meaning(name);
        }
        let meaning = self.default_meaning.unwrap_or_else(|| self.look_up_meaning(name));
        self.default_meaning = Some(meaning);
        meaning
    }

    #[inline]
    fn look_up_meaning(&mut self, name: &str) -> Meaning {
        let id = self.role_names.intern(name) as usize;
        if id == self.meanings.len() {
            self.meanings.push(match name {
                TYPE | owl::TYPE => Meaning::Class,
                "owl:sameAs" | owl::SAME_AS => Meaning::Same,
                _ => Meaning::Edge(self.ontology.role(&typed_names::to_iri(self.base, Sort::Role, name))),
            });
        }
        self.meanings[id]
    }

    /// A word for the direction of the edges so far.
    pub fn direction(&self) -> &'static str {
        match (self.has_one_way, self.has_both_ways) {
            (true, true) => "partly directed",
            (false, true) => "undirected",
            (_, false) => "directed",
        }
    }

    pub fn finish(mut self) -> Ontology {
        if self.has_both_ways && !self.has_one_way {
            self.ontology.mark_undirected();
        }
        self.ontology.finish()
    }
}

/// The error for options that name attributes which this kind of file cannot have.
pub(in crate::format) fn no_attributes(what: &str, setting: Setting, name: &str) -> Message {
    Message::from(format!("{what}, so there is nothing for ")).setting_with(setting, name)
}
