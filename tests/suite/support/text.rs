//! Ontologies from a few words of text, and back.

use super::model::{CONCEPTS, Language, Model, ROLES};
use fabox::horned_owl::io::ofn::writer::AsFunctional;
use fabox::{Assertion, Formats, Input, Minimized, Ontology, Options, ReadOptions, WriteOptions};

pub const NAMESPACE: &str = "http://example.org/t#";
pub const OWL_SYNTAXES: [&str; 5] = ["owl-xml", "rdf-xml", "turtle", "n-triples", "functional"];

pub fn label(degree: &str) -> String {
    format!("<fuzzyOwl2 fuzzyType='axiom'><Degree value='{degree}'/></fuzzyOwl2>")
}

/// A document in functional syntax. `~0.5` in `axioms` stands for the annotation of that degree.
pub fn document(axioms: &str) -> String {
    let mut pieces = axioms.split('~');
    let mut text = format!("Prefix(:=<{NAMESPACE}>)\nOntology(<http://example.org/t>\n{}", pieces.next().unwrap());
    for (degree, rest) in pieces.map(|piece| piece.split_once(' ').unwrap()) {
        text += &format!("Annotation(:fuzzyLabel \"{}\") {rest}", label(degree));
    }
    text + "\n)\n"
}

/// Assertions from items such as `a r b 0.5` and `a C 1`, between commas.
pub fn abox(facts: &str) -> String {
    let assertion = |fact: &str| match fact.split_whitespace().collect::<Vec<_>>()[..] {
        [individual, class, degree] => format!("ClassAssertion(~{degree} :{class} :{individual})\n"),
        [source, role, target, degree] => format!("ObjectPropertyAssertion(~{degree} :{role} :{source} :{target})\n"),
        _ => panic!("{fact:?} is no fact"),
    };
    facts.split(',').filter(|fact| !fact.is_empty()).map(assertion).collect()
}

#[track_caller]
pub fn ontology(axioms: &str) -> Ontology {
    Ontology::parse(&document(axioms)).unwrap()
}

pub fn read(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> fabox::Result<Ontology> {
    Formats::default().read(&Input::from_bytes("input", bytes.into(), options)?, options)
}

#[track_caller]
pub fn written(ontology: &Ontology, format: &str) -> String {
    written_with(ontology, format, &WriteOptions::default()).0
}

/// The text, and each loss.
#[track_caller]
pub fn written_with(ontology: &Ontology, format: &str, options: &WriteOptions) -> (String, Vec<String>) {
    let mut text = Vec::new();
    let losses = Formats::default().named(format).unwrap().write(ontology, options, &mut text).unwrap();
    (String::from_utf8(text).unwrap(), losses.iter().map(ToString::to_string).collect())
}

#[track_caller]
pub fn through(ontology: &Ontology, format: &str) -> Ontology {
    let text = written(ontology, format);
    Ontology::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn local(iri: &str) -> &str {
    iri.rsplit(['#', '/']).next().unwrap()
}

/// The assertions, sorted, in the notation of [`abox`].
pub fn facts(ontology: &Ontology) -> Vec<String> {
    let spell = |assertion| match assertion {
        Assertion::Class { individual, class, degree } => format!("{} {} {degree}", local(&individual), local(&class)),
        Assertion::Role { source, role, target, degree } => {
            format!("{} {} {} {degree}", local(&source), local(&role), local(&target))
        }
        Assertion::Other { axiom, degree } => format!("{} {degree}", axiom.as_functional()).replace(NAMESPACE, ""),
        _ => unreachable!(),
    };
    sorted(ontology.assertions().map(spell))
}

pub fn listed(facts: &str) -> Vec<String> {
    sorted(facts.split(',').map(|fact| fact.trim().to_owned()).filter(|fact| !fact.is_empty()))
}

pub fn sorted(items: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut items: Vec<String> = items.into_iter().collect();
    items.sort();
    items
}

pub fn keeping(names: &str) -> Options {
    let mut options = Options::default();
    options.keep = names.split_whitespace().map(str::to_owned).collect();
    options
}

/// The local name of an individual's representative.
pub fn representative(minimized: &Minimized, name: &str) -> Option<String> {
    minimized
        .map()
        .find(|(individual, _)| local(individual) == name)
        .unwrap()
        .1
        .map(|(representative, _)| local(&representative).to_owned())
}

impl Model {
    /// With the individuals `x0`, `x1`, …, the classes `A0`, … and the roles `r0`, ….
    pub fn axioms(&self) -> String {
        let declarations = (0..self.size).map(|x| format!("NamedIndividual(:x{x})"));
        let declarations = declarations
            .chain((0..CONCEPTS).map(|it| format!("Class(:A{it})")))
            .chain((0..ROLES).map(|it| format!("ObjectProperty(:r{it})")));
        let labels = self.labels.iter().map(|((x, concept), degree)| format!("x{x} A{concept} {degree},"));
        let edges = self.edges.iter().map(|((x, role, y), degree)| format!("x{x} r{role} x{y} {degree},"));
        declarations.map(|entity| format!("Declaration({entity})\n")).collect::<String>()
            + &abox(&labels.chain(edges).collect::<String>())
    }

    /// The reverse of [`Self::axioms`].
    pub fn of(ontology: &Ontology, size: usize) -> Self {
        let mut model = Self { size, ..Self::default() };
        for assertion in ontology.assertions() {
            match assertion {
                Assertion::Class { individual, class, degree } => {
                    model.labels.insert((number(&individual), number(&class)), degree.value())
                }
                Assertion::Role { source, role, target, degree } => {
                    model.edges.insert((number(&source), number(&role), number(&target)), degree.value())
                }
                _ => unreachable!(),
            };
        }
        model
    }
}

pub fn number(iri: &str) -> usize {
    local(iri)[1..].parse().unwrap()
}

impl Language {
    /// The command line has inverses for all roles or for none.
    pub fn random_for_options(random: &mut super::Random, size: usize) -> Self {
        let language = Self::random(random, size);
        Self {
            inverse_roles: if language.inverse_roles.is_empty() { vec![] } else { (0..ROLES).collect() },
            ..language
        }
    }

    pub fn options(&self) -> Options {
        let mut options = keeping(&self.kept.iter().map(|x| format!("x{x} ")).collect::<String>());
        (options.gamma, options.nominals, options.inverse) =
            (super::degree(self.gamma), self.nominals, !self.inverse_roles.is_empty());
        options
    }
}

/// The degree of each of `x0` to `x{size - 1}` in a concept.
#[track_caller]
pub fn answers(ontology: &Ontology, concept: &str, size: usize) -> Vec<f64> {
    let mut degrees = vec![0.0; size];
    let answer = ontology.query(concept, &Options::default()).unwrap_or_else(|error| panic!("{concept}: {error}"));
    answer.rows().for_each(|(name, degree)| degrees[number(&name)] = degree.value());
    degrees
}
