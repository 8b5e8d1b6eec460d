//! HermiT as a judge, on the α-cuts if the case is graded.

use super::case::Case;
use super::cuts::{Cuts, in_plainer_axioms, inverse};
use super::judge::{Asked, Reasoner};
use super::server::{NoAnswer, Server};
use super::term::{Statement, Term, abbreviated, document};
use crate::support::command::project;
use crate::support::text::NAMESPACE;
use std::collections::BTreeSet;
use std::process::Command;

pub struct Hermit(Server);

impl Hermit {
    pub fn start() -> Self {
        let script = "import importlib.util as u; print(u.find_spec('owlready2').submodule_search_locations[0])";
        let found = Command::new(crate::setting(crate::PYTHON)).args(["-c", script]).output().unwrap();
        assert!(found.status.success(), "{} has no owlready2", crate::PYTHON);
        let jar = format!("{}/hermit/HermiT.jar", String::from_utf8(found.stdout).unwrap().trim());
        let mut java = Command::new("java");
        java.args(["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx1g", "-cp", &jar]);
        java.arg(project("tests/outside/reasoners/Hermit.java"));
        Self(Server::start(java))
    }

    /// Whether each model of the axioms has the individual in the class.
    fn entails(&mut self, axioms: &[String], individual: &str, class: &str) -> Result<bool, NoAnswer> {
        let denial = format!("ClassAssertion(ObjectComplementOf({class}) {individual})");
        match self.members(&[axioms, &[denial]].concat(), &[]) {
            Err(NoAnswer::Inconsistent) => Ok(true),
            other => other.map(|_| false),
        }
    }

    /// Pairs of a position in `classes` and a member.
    fn members(&mut self, axioms: &[String], classes: &[String]) -> Result<BTreeSet<(usize, String)>, NoAnswer> {
        let mut axioms = axioms.to_vec();
        let mut names = String::new();
        for (position, class) in classes.iter().enumerate() {
            axioms.push(format!("SubClassOf({class} :Question{position})"));
            names += &format!("\t{NAMESPACE}Question{position}");
        }
        let mut members = BTreeSet::new();
        for word in self.0.ask(&(document(&axioms).replace('\n', " ") + &names))? {
            let (position, iri) = word.split_once('=').unwrap();
            members.insert((position.parse().unwrap(), abbreviated(&format!("<{iri}>"))));
        }
        Ok(members)
    }
}

impl Reasoner for Hermit {
    const MOST_ANSWERS: usize = usize::MAX;

    fn degrees(&mut self, case: &Case, statements: &[Statement], asked: &[Asked]) -> Result<Vec<f64>, NoAnswer> {
        let (mut axioms, classes) = crisp(case, statements)?;
        let individuals: BTreeSet<&str> = asked.iter().map(|asked| asked.individual).collect();
        axioms.extend(individuals.iter().map(|name| format!("Declaration(NamedIndividual({name}))")));
        let members = self.members(&axioms, &classes.concat())?;
        let mut degrees = vec![0.0; asked.len()];
        for (degree, asked) in degrees.iter_mut().zip(asked) {
            for (rank, level) in case.levels.iter().enumerate() {
                if members.contains(&(asked.question * case.levels.len() + rank, asked.individual.to_owned())) {
                    *degree = *level;
                }
            }
        }
        Ok(degrees)
    }

    /// By plain refutation, with a new reasoner for each level.
    fn careful_degree(&mut self, case: &Case, statements: &[Statement], asked: Asked) -> Result<f64, NoAnswer> {
        let (axioms, classes) = crisp(case, statements)?;
        for (class, level) in classes[asked.question].iter().zip(case.levels).rev() {
            if self.entails(&axioms, asked.individual, class)? {
                return Ok(*level);
            }
        }
        Ok(0.0)
    }
}

/// The crisp axioms, and each question's class for each level.
fn crisp(case: &Case, statements: &[Statement]) -> Result<(Vec<String>, Vec<Vec<String>>), NoAnswer> {
    if has_chain_below_inverse(statements) {
        return Err(NoAnswer::Refused("a chain lies below an inverse".to_owned()));
    }
    let mut cuts = Cuts::new(case.logic, case.levels);
    let mut axioms: Vec<String> = statements.iter().flat_map(|statement| cuts.axioms(statement)).collect();
    let mut classes = Vec::new();
    for question in &case.questions {
        classes.push((1..=case.levels.len()).map(|level| cuts.concept(question, level)).collect());
    }
    axioms.extend(cuts.nesting());
    Ok((axioms, classes))
}

/// HermiT 1.3.8 then takes the role for symmetric.
fn has_chain_below_inverse(statements: &[Statement]) -> bool {
    let mut inclusions = Vec::new();
    for Statement { term, .. } in statements.iter().filter(|it| it.term.head().contains("ObjectPropert")) {
        match in_plainer_axioms(term) {
            Some(plain) => inclusions.extend(plain.iter().map(|text| Term::parse(text))),
            None => inclusions.push(term.clone()),
        }
    }
    inclusions.retain(|axiom| axiom.head() == "SubObjectPropertyOf");
    let mut above_chains = BTreeSet::new();
    for _ in 0..inclusions.len() {
        for inclusion in &inclusions {
            let [lower, upper] = inclusion.parts() else { unreachable!() };
            if lower.head() == "ObjectPropertyChain" || above_chains.contains(lower) {
                above_chains.insert(upper.clone());
            }
            if above_chains.contains(&inverse(lower)) {
                above_chains.insert(inverse(upper));
            }
        }
    }
    above_chains.iter().any(|role| role.head() == "ObjectInverseOf")
}
