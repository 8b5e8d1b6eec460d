//! An ABox as lists of numbers, which Python makes from a graph and turns into one quickly.

use crate::errors::exception;
use crate::ontology::Ontology;
use crate::running::run;
use crate::settings::Settings;
use fabox::horned_owl::model::{Build, SameIndividual};
use fabox::{Assertion, Columns, Degree, Error, OntologyBuilder, Progress, Result};
use foldhash::HashMap;
use pyo3::prelude::*;
use std::borrow::Cow;

/// `fabox._network.Network`, which says what the fields hold.
#[derive(Default, FromPyObject, IntoPyObject)]
pub struct Network {
    individuals: Vec<String>,
    role_names: Vec<String>,
    sources: Vec<u32>,
    targets: Vec<u32>,
    roles: Vec<u32>,
    degrees: Vec<f64>,
    members: Vec<(u32, String, f64)>,
    same: Vec<(u32, u32)>,
    is_undirected: bool,
}

/// The IRIs that an edge list with these names would have.
#[pyfunction]
pub fn individual_iris(py: Python<'_>, names: Vec<String>, settings: Settings) -> PyResult<Vec<String>> {
    let builder = settings.read_options(&Progress::default()).map_err(|error| exception(py, error))?.builder();
    Ok(py.detach(|| names.iter().map(|name| builder.individual_iri(name)).collect()))
}

/// What a column or an attribute with this title holds, and how surely.
#[pyfunction]
pub fn suggested_by(title: &str) -> Option<(&'static str, u8)> {
    Columns::suggested_by(title)
}

#[pyfunction]
pub fn from_network(py: Python<'_>, network: Network, settings: Settings) -> PyResult<Ontology> {
    run(py, Some(1), move |progress| {
        let mut builder = settings.read_options(progress)?.builder();
        network.fill(&mut builder, progress)?;
        Ok(builder.finish().into())
    })
}

fn degree(value: f64) -> Result<Degree> {
    Degree::new(value).ok_or_else(|| Error::Invalid(format!("the degree {value} is not in [0, 1]")))
}

impl Network {
    fn fill(&self, builder: &mut OntologyBuilder, progress: &Progress) -> Result<()> {
        builder.declare_by_use();
        if self.is_undirected {
            builder.mark_undirected();
        }
        let name = |number: u32| self.individuals[number as usize].as_str();
        let roles: Vec<String> = self.role_names.iter().map(|role| builder.role_iri_of(role)).collect();
        let mut is_linked = vec![false; self.individuals.len()];
        for edge in 0..self.sources.len() {
            if progress.is_cancelled() {
                return Err(Error::Cancelled);
            }
            let (source, target, role) = (self.sources[edge], self.targets[edge], self.roles[edge]);
            builder.assert_role(name(source), &roles[role as usize], name(target), degree(self.degrees[edge])?)?;
            (is_linked[source as usize], is_linked[target as usize]) = (true, true);
        }
        for (individual, class, value) in &self.members {
            builder.assert_class(name(*individual), &builder.class_iri(class), degree(*value)?)?;
        }
        for &(first, second) in &self.same {
            let pair = [first, second].map(|it| Build::new().named_individual(name(it)).into());
            builder.add_axiom(SameIndividual(pair.into()).into())?;
        }
        for (individual, _) in self.individuals.iter().zip(is_linked).filter(|(_, is_linked)| !is_linked) {
            builder.declare_individual(individual)?;
        }
        Ok(())
    }

    /// Each link is there once, with its highest degree. An undirected one is there in one direction.
    pub fn of(ontology: &fabox::Ontology) -> Self {
        let mut network = Self { is_undirected: ontology.is_undirected(), ..Self::default() };
        let numbers: HashMap<Cow<str>, u32> = ontology.individuals().zip(0..).collect();
        network.individuals = ontology.individuals().map(Cow::into_owned).collect();
        let mut roles: HashMap<Cow<str>, u32> = HashMap::default();
        let mut edges = Vec::new();
        for assertion in ontology.assertions() {
            match assertion {
                Assertion::Role { source, role, target, degree } if degree > Degree::ZERO => {
                    let role = *roles.entry(role).or_insert_with_key(|role| {
                        network.role_names.push(ontology.typed_name(role).into_owned());
                        network.role_names.len() as u32 - 1
                    });
                    let mut ends = [numbers[&source], numbers[&target]];
                    if network.is_undirected {
                        ends.sort_unstable();
                    }
                    edges.push((ends, role, std::cmp::Reverse(degree)));
                }
                Assertion::Class { individual, class, degree } => {
                    network.members.push((numbers[&individual], ontology.typed_name(&class).into(), degree.value()));
                }
                _ => {}
            }
        }
        edges.sort_unstable();
        edges.dedup_by_key(|&mut (ends, role, _)| (ends, role));
        for ([source, target], role, degree) in edges {
            network.sources.push(source);
            network.targets.push(target);
            network.roles.push(role);
            network.degrees.push(degree.0.value());
        }
        network
    }
}
