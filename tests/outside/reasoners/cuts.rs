//! A graded ontology as a crisp one that holds all its α-cuts: `:A_2` has the members of `:A` from
//! the second level upwards. That is exact for a logic with finitely many degrees.

use super::term::{Statement, Term, joined};
use fabox::Logic;
use std::collections::BTreeSet;

/// A degree by its rank, where 0 is degree 0. Outside Gödel logic, `top - level` is its negation.
type Level = usize;

pub struct Cuts {
    logic: Logic,
    levels: &'static [f64],
    top: Level,
    /// The names so far, each under the axiom that orders its cuts.
    names: BTreeSet<(&'static str, String)>,
}

impl Cuts {
    pub fn new(logic: Logic, levels: &'static [f64]) -> Self {
        Self { logic, levels, top: levels.len(), names: BTreeSet::new() }
    }

    /// The axioms which say that each cut lies within the one below.
    pub fn nesting(&self) -> Vec<String> {
        let mut axioms = Vec::new();
        for (axiom, name) in &self.names {
            for level in 1..self.top {
                axioms.push(format!("{axiom}({name}_{} {name}_{level})", level + 1));
            }
        }
        axioms
    }

    pub fn axioms(&mut self, statement: &Statement) -> Vec<String> {
        if self.top == 1 && statement.degree == 1.0 {
            return vec![statement.term.to_string()];
        }
        let position = self.levels.iter().position(|level| *level == statement.degree);
        self.axioms_at(&statement.term, position.unwrap_or_else(|| panic!("a new degree in {statement}")) + 1)
    }

    fn axioms_at(&mut self, axiom: &Term, level: Level) -> Vec<String> {
        let (head, parts) = (axiom.head(), axiom.parts());
        if let Some(plain) = in_plainer_axioms(axiom) {
            return plain.iter().flat_map(|text| self.axioms_at(&Term::parse(text), level)).collect();
        }
        let mut axioms = Vec::new();
        match head {
            "SubClassOf" => {
                for (from, to) in self.inclusions(level) {
                    axioms.push(format!("{head}({} {})", self.concept(&parts[0], from), self.concept(&parts[1], to)));
                }
            }
            "SubObjectPropertyOf" if parts[0].head() == "ObjectPropertyChain" => {
                let links = parts[0].parts();
                for (from, to) in self.inclusions(level) {
                    for (first, second) in self.conjunctions(from) {
                        let chain = format!("{} {}", self.role(&links[0], first), self.role(&links[1], second));
                        axioms.push(format!("{head}(ObjectPropertyChain({chain}) {})", self.role(&parts[1], to)));
                    }
                }
            }
            "SubObjectPropertyOf" | "SubDataPropertyOf" => {
                for (from, to) in self.inclusions(level) {
                    axioms.push(format!("{head}({} {})", self.role(&parts[0], from), self.role(&parts[1], to)));
                }
            }
            "ClassAssertion" => axioms.push(format!("{head}({} {})", self.concept(&parts[0], level), parts[1])),
            "ObjectPropertyAssertion" | "DataPropertyAssertion" | "ReflexiveObjectProperty" => {
                axioms.push(format!("{head}({} {})", self.role(&parts[0], level), joined(&parts[1..], " ")));
            }
            // These forbid every degree above 0.
            "DisjointClasses" => {
                axioms.push(format!("{head}({})", joined(parts.iter().map(|part| self.concept(part, 1)), " ")));
            }
            "DisjointObjectProperties" | "DisjointDataProperties" => {
                axioms.push(format!("{head}({})", joined(parts.iter().map(|part| self.role(part, 1)), " ")));
            }
            "FunctionalObjectProperty"
            | "InverseFunctionalObjectProperty"
            | "IrreflexiveObjectProperty"
            | "AsymmetricObjectProperty"
            | "FunctionalDataProperty"
            | "DataPropertyRange"
            | "NegativeObjectPropertyAssertion"
            | "NegativeDataPropertyAssertion" => {
                axioms.push(format!("{head}({} {})", self.role(&parts[0], 1), joined(&parts[1..], " ")));
            }
            "Declaration"
            | "AnnotationAssertion"
            | "DatatypeDefinition"
            | "SameIndividual"
            | "DifferentIndividuals" => {
                axioms.push(axiom.to_string());
            }
            _ => panic!("{axiom} has no graded meaning"),
        }
        axioms
    }

    /// The class of those whose degree in `concept` is at least `level`.
    pub fn concept(&mut self, concept: &Term, level: Level) -> String {
        if self.top == 1 {
            return concept.to_string();
        }
        if level == 0 {
            return "owl:Thing".to_owned();
        }
        let (head, parts) = (concept.head(), concept.parts());
        let denial = self.denial(level);
        match head {
            "ObjectIntersectionOf" => self.either_pair(parts, self.conjunctions(level)),
            "ObjectUnionOf" if self.logic == Logic::Lukasiewicz => {
                self.either_pair(parts, (0..=level).map(|first| (first, level - first)).collect())
            }
            "ObjectUnionOf" => self.either_pair(parts, vec![(level, 0), (0, level)]),
            "ObjectComplementOf" => format!("{head}({})", self.concept(&parts[0], denial)),
            "ObjectSomeValuesFrom" => combined("ObjectUnionOf", self.restrictions(concept, self.conjunctions(level))),
            "ObjectAllValuesFrom" => {
                combined("ObjectIntersectionOf", self.restrictions(concept, self.implications(level)))
            }
            "ObjectHasValue" | "ObjectHasSelf" | "DataHasValue" | "DataSomeValuesFrom" => {
                format!("{head}({} {})", self.role(&parts[0], level), joined(&parts[1..], " "))
            }
            "DataAllValuesFrom" => format!("{head}({} {})", self.role(&parts[0], denial), parts[1]),
            "ObjectMinCardinality" | "DataMinCardinality" => self.count(head, parts, level),
            "ObjectMaxCardinality" | "DataMaxCardinality" => self.count(head, parts, denial),
            "ObjectExactCardinality" | "DataExactCardinality" => {
                let least = self.count(&head.replace("Exact", "Min"), parts, level);
                format!("ObjectIntersectionOf({least} {})", self.count(&head.replace("Exact", "Max"), parts, denial))
            }
            "ObjectOneOf" | "owl:Thing" | "owl:Nothing" => concept.to_string(),
            name => self.name("SubClassOf", name, level),
        }
    }

    fn either_pair(&mut self, operands: &[Term], pairs: Vec<(Level, Level)>) -> String {
        assert_eq!(operands.len(), 2);
        let mut ways = Vec::new();
        for (first, second) in pairs {
            let both = vec![self.concept(&operands[0], first), self.concept(&operands[1], second)];
            ways.push(combined("ObjectIntersectionOf", both));
        }
        combined("ObjectUnionOf", ways)
    }

    fn restrictions(&mut self, restriction: &Term, pairs: Vec<(Level, Level)>) -> Vec<String> {
        let (head, parts) = (restriction.head(), restriction.parts());
        let cut = |(edge, end)| format!("{head}({} {})", self.role(&parts[0], edge), self.concept(&parts[1], end));
        pairs.into_iter().map(cut).collect()
    }

    /// A neighbour counts with the minimum of its edge and its class, in every logic.
    fn count(&mut self, head: &str, parts: &[Term], level: Level) -> String {
        let filler = match parts.get(2) {
            Some(class) if head.starts_with("Object") => self.concept(class, level),
            other => joined(other, ""),
        };
        format!("{head}({} {} {filler})", parts[0], self.role(&parts[1], level))
    }

    fn role(&mut self, role: &Term, level: Level) -> String {
        match role.head() {
            "ObjectInverseOf" => format!("ObjectInverseOf({})", self.role(&role.parts()[0], level)),
            name @ (":d" | ":e") => self.name("SubDataPropertyOf", name, level),
            name if name.starts_with("owl:") => name.to_owned(),
            name => self.name("SubObjectPropertyOf", name, level),
        }
    }

    fn name(&mut self, nesting: &'static str, name: &str, level: Level) -> String {
        self.names.insert((nesting, name.to_owned()));
        format!("{name}_{level}")
    }

    /// A negation reaches `level` if its operand stays below this.
    fn denial(&self, level: Level) -> Level {
        if self.logic == Logic::Goedel { 1 } else { self.top + 1 - level }
    }

    /// A conjunction reaches `level` if its operands reach one of these pairs.
    fn conjunctions(&self, level: Level) -> Vec<(Level, Level)> {
        match self.logic {
            Logic::Lukasiewicz => (level..=self.top).map(|first| (first, self.top + level - first)).collect(),
            _ => vec![(level, level)],
        }
    }

    /// An implication reaches `level` if, for each pair, a premise at the first has a conclusion at the second.
    fn implications(&self, level: Level) -> Vec<(Level, Level)> {
        match self.logic {
            Logic::Lukasiewicz => (1..=level).map(|to| (to + self.top - level, to)).collect(),
            Logic::Zadeh => vec![(self.denial(level), level)],
            _ => (1..=level).map(|both| (both, both)).collect(),
        }
    }

    /// The same for an axiom, which at degree 1 is an inclusion of fuzzy sets in Zadeh logic too.
    fn inclusions(&self, level: Level) -> Vec<(Level, Level)> {
        if level == self.top { (1..=level).map(|both| (both, both)).collect() } else { self.implications(level) }
    }
}

fn combined(head: &str, mut operands: Vec<String>) -> String {
    operands.dedup();
    if head == "ObjectIntersectionOf" && operands.len() > 1 {
        operands.retain(|operand| operand != "owl:Thing");
    }
    if operands.len() == 1 { operands.remove(0) } else { format!("{head}({})", operands.join(" ")) }
}

/// What an axiom abbreviates, if it does.
pub fn in_plainer_axioms(axiom: &Term) -> Option<Vec<String>> {
    let both_ways = |head: &str, first: &Term, second: &Term| {
        vec![format!("{head}({first} {second})"), format!("{head}({second} {first})")]
    };
    Some(match (axiom.head(), axiom.parts()) {
        ("EquivalentClasses", [first, second]) => both_ways("SubClassOf", first, second),
        ("EquivalentObjectProperties", [first, second]) => both_ways("SubObjectPropertyOf", first, second),
        ("EquivalentDataProperties", [first, second]) => both_ways("SubDataPropertyOf", first, second),
        ("InverseObjectProperties", [first, second]) => both_ways("SubObjectPropertyOf", first, &inverse(second)),
        ("SymmetricObjectProperty", [role]) => vec![format!("SubObjectPropertyOf({role} {})", inverse(role))],
        ("TransitiveObjectProperty", [role]) => {
            vec![format!("SubObjectPropertyOf(ObjectPropertyChain({role} {role}) {role})")]
        }
        ("ObjectPropertyDomain", [role, class]) => {
            vec![format!("SubClassOf(ObjectSomeValuesFrom({role} owl:Thing) {class})")]
        }
        ("DataPropertyDomain", [role, class]) => {
            vec![format!("SubClassOf(DataSomeValuesFrom({role} rdfs:Literal) {class})")]
        }
        ("ObjectPropertyRange", [role, class]) => {
            vec![format!("SubClassOf(owl:Thing ObjectAllValuesFrom({role} {class}))")]
        }
        ("DisjointUnion", [whole, first, second]) => vec![
            format!("EquivalentClasses({whole} ObjectUnionOf({first} {second}))"),
            format!("DisjointClasses({first} {second})"),
        ],
        _ => return None,
    })
}

pub fn inverse(role: &Term) -> Term {
    match role.parts() {
        [named] => named.clone(),
        _ => Term::List("ObjectInverseOf".to_owned(), vec![role.clone()]),
    }
}
