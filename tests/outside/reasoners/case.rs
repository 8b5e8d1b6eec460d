//! An ontology, the way to minimize it, and what to ask a reasoner.

use super::definitions;
use super::term::{Statement, Term, abbreviated, document, joined};
use crate::support::degree;
use crate::support::text::written;
use fabox::{Logic, Merged, Method, Ontology, Options, Report};
use std::collections::BTreeSet;
use std::fmt;
use std::path::Path;

/// Which answers fabox is told to keep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    Everything,
    Classes,
    Questions,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Flag {
    Keep(String),
    Gamma(f64),
    Method(Method),
    Inverse,
    Nominals,
    OmitMerged,
    ClosedWorld,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub logic: Logic,
    /// The degrees above 0 that statements may have, rising to 1.
    pub levels: &'static [f64],
    pub statements: Vec<Statement>,
    pub imported: Vec<Statement>,
    pub questions: Vec<Term>,
    pub scope: Scope,
    pub flags: Vec<Flag>,
}

pub struct Reduced {
    /// With the imported ones.
    pub statements: Vec<Statement>,
    /// Each kept individual, and the name to ask for in the result.
    pub kept: Vec<(String, String)>,
    pub report: Report,
}

impl Case {
    pub fn all_statements(&self) -> Vec<Statement> {
        [&self.statements[..], &self.imported].concat()
    }

    pub fn mentions(&self, head: &str) -> bool {
        self.statements.iter().chain(&self.imported).any(|statement| statement.term.mentions(head))
    }

    pub fn gamma(&self) -> f64 {
        for flag in &self.flags {
            if let Flag::Gamma(gamma) = flag {
                return *gamma;
            }
        }
        1.0
    }

    pub fn minimize(&self, folder: &Path) -> fabox::Result<Reduced> {
        let ontology = if self.imported.is_empty() {
            Ontology::parse(&self.main_document())?
        } else {
            std::fs::write(folder.join("imported.ofn"), self.imported_document()).unwrap();
            std::fs::write(folder.join("case.ofn"), self.main_document()).unwrap();
            Ontology::read(folder.join("case.ofn"))?
        };
        let options = self.options();
        let minimized = ontology.minimize(&options)?;
        let mut kept = Vec::new();
        for (iri, representative) in minimized.map() {
            let name = abbreviated(&format!("<{iri}>"));
            let is_kept = options.keep.is_empty() || self.flags.contains(&Flag::Keep(name.clone()));
            if !is_kept || !name.starts_with(':') {
                continue;
            }
            let stand_in = match representative {
                Some((iri, _)) if options.merged == Merged::Omit => abbreviated(&format!("<{iri}>")),
                _ => name.clone(),
            };
            kept.push((name, stand_in));
        }
        let mut statements = Statement::all_in(&written(&minimized.ontology, "functional"));
        statements.extend(self.imported.iter().cloned());
        Ok(Reduced { statements, kept, report: minimized.report })
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        for flag in &self.flags {
            match flag {
                Flag::Keep(name) => options.keep.push(name[1..].to_owned()),
                Flag::Gamma(gamma) => options.gamma = degree(*gamma),
                Flag::Method(method) => options.method = Some(*method),
                Flag::Inverse => options.inverse = true,
                Flag::Nominals => options.nominals = true,
                Flag::OmitMerged => options.merged = Merged::Omit,
                Flag::ClosedWorld => options.closed_world = true,
            }
        }
        match self.scope {
            Scope::Everything => options.inverse |= self.questions.iter().any(|it| it.mentions("ObjectInverseOf")),
            Scope::Classes => options.for_classes = true,
            Scope::Questions => options.questions = self.questions.iter().map(query_syntax).collect(),
        }
        options
    }

    fn main_document(&self) -> String {
        let mut lines = Vec::new();
        if !self.imported.is_empty() {
            lines.push("Import(<imported.ofn>)".to_owned());
        }
        if self.logic != Logic::Goedel {
            let label =
                format!("<fuzzyOwl2 fuzzyType='ontology'><FuzzyLogic logic='{}'/></fuzzyOwl2>", self.logic.name());
            lines.push(format!("Annotation(:fuzzyLabel \"{label}\")"));
        }
        // A question must not name what the ontology lacks.
        let asked: BTreeSet<&str> = self.questions.iter().flat_map(Term::walk).map(Term::head).collect();
        for name in asked.iter().filter(|name| name.starts_with(':') && !self.mentions(name)) {
            lines.extend(kind_of(name).map(|kind| format!("Declaration({kind}({name}))")));
        }
        for definition in definitions::needed(|name| self.mentions(name) || asked.contains(name)) {
            lines.push(definition.in_owl());
        }
        lines.extend(self.statements.iter().map(Statement::to_string));
        document(&lines)
    }

    fn imported_document(&self) -> String {
        document(&self.imported.iter().map(Statement::to_string).collect::<Vec<_>>())
    }

    /// Each way to leave out or simplify one thing.
    pub fn simplifications(&self) -> Vec<Case> {
        let mut cases = Vec::new();
        let mut add = |edit: &dyn Fn(&mut Case)| {
            let mut case = self.clone();
            edit(&mut case);
            cases.push(case);
        };
        if self.questions.len() > 1 {
            for position in 0..self.questions.len() {
                add(&|case| drop(case.questions.remove(position)));
            }
        }
        for position in 0..self.statements.len() {
            add(&|case| drop(case.statements.remove(position)));
        }
        // Some reasoners cannot take merged names.
        for position in (0..self.flags.len()).filter(|position| self.flags[*position] != Flag::OmitMerged) {
            add(&|case| drop(case.flags.remove(position)));
        }
        if !self.imported.is_empty() {
            add(&|case| case.statements.append(&mut case.imported));
        }
        for position in 0..self.imported.len() {
            add(&|case| drop(case.imported.remove(position)));
        }
        for (position, statement) in self.statements.iter().enumerate() {
            for term in statement.term.simplifications() {
                add(&|case| case.statements[position].term = term.clone());
            }
            if statement.degree < 1.0 {
                add(&|case| case.statements[position].degree = 1.0);
            }
        }
        for (position, question) in self.questions.iter().enumerate() {
            for term in question.simplifications() {
                add(&|case| case.questions[position] = term.clone());
            }
        }
        cases
    }
}

impl fmt::Display for Case {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let questions = joined(self.questions.iter().map(query_syntax), "; ");
        writeln!(out, "# scope {:?}, flags {:?}, questions: {questions}", self.scope, self.flags)?;
        write!(out, "{}", self.main_document())?;
        if !self.imported.is_empty() {
            write!(out, "# imported.ofn\n{}", self.imported_document())?;
        }
        Ok(())
    }
}

/// What a name of the generators stands for, unless it is an individual or a datatype.
pub fn kind_of(name: &str) -> Option<&'static str> {
    match name {
        ":r" | ":s" | ":t" => Some("ObjectProperty"),
        ":d" | ":e" => Some("DataProperty"),
        _ if name.strip_prefix(':')?.starts_with(char::is_uppercase) => Some("Class"),
        _ => None,
    }
}

pub fn query_syntax(concept: &Term) -> String {
    let parts: Vec<String> = concept.parts().iter().map(query_syntax).collect();
    match concept.head() {
        "ObjectIntersectionOf" => format!("({})", parts.join(" and ")),
        "ObjectUnionOf" => format!("({})", parts.join(" or ")),
        "ObjectSomeValuesFrom" | "DataSomeValuesFrom" => format!("({})", parts.join(" some ")),
        "ObjectInverseOf" => format!("inverse {}", parts[0]),
        "DatatypeRestriction" => {
            let comparison = if parts[1] == "xsd:minInclusive" { ">=" } else { "<" };
            format!("{}[{comparison} {}]", parts[0], parts[2].split('"').nth(1).unwrap())
        }
        "owl:Thing" => "1".to_owned(),
        name => name.trim_start_matches(':').to_owned(),
    }
}
