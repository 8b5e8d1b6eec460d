//! From the names and concepts that the reasoner prints back to IRIs and questions.

use super::names::{Explained, Naming};
use super::queries::value_tests;
use super::translator::{Stated, Surveyed, Translator, names_of_all};
use super::{copy, definitions};
use crate::abox::Ontology;
use crate::concept::{Formula, Question};
use crate::format::Losses;
use crate::format::fuzzy_dl::carried;
use crate::format::fuzzy_dl::source::Source;
use crate::format::fuzzy_dl::syntax::{Concept, Operand, Parser};
use crate::logic::Logic;
use crate::owl;
use crate::owl::signature::Kind;
use foldhash::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// What the names and concepts in the fuzzyDL file of an ontology stand for.
pub(crate) struct Glossary {
    individuals: HashMap<String, String>,
    classes: HashMap<String, String>,
    questions: Vec<(Formula, Concept, Fingerprint)>,
    queried: Vec<Fingerprint>,
}

impl Glossary {
    pub fn of(ontology: &Ontology) -> Self {
        let source = ontology.source::<Source>().filter(|source| copy::is_possible(ontology, source));
        let (questions, carried) = (ontology.questions(), carried::queries(ontology));
        let surveyed = Surveyed::new(ontology, &value_tests(&questions), &carried);
        let names = match source {
            Some(source) => Naming::new(ontology, Explained::BeyondSource(source)),
            None => names_of_all(ontology, Explained::Changed),
        };
        let logic = Stated::for_logic(ontology.declared_logic().as_deref().unwrap_or(Logic::Goedel.name()));
        let mut translator = Translator::new(ontology, &surveyed, logic, names);

        // In the writer's order, since that decides which of two like names is changed.
        let mut losses = Losses::default();
        let queries = match source {
            Some(source) => {
                translator.elements = copy::elements(ontology, source);
                source.queries.iter().map(|(_, query)| query.clone()).collect()
            }
            None => {
                definitions::statements(&mut translator, &mut losses);
                super::axioms::statements(&mut translator, &mut losses);
                let _ = super::assertions::write(ontology, &mut translator, &mut losses, &mut std::io::sink());
                carried.iter().filter_map(|query| translator.carried(query)).collect::<Vec<_>>()
            }
        };
        let mut individuals = HashMap::default();
        for individual in ontology.individual_ids() {
            if translator.elements.name_of(translator.elements.of(individual)) == individual {
                let word = translator.names.individual(ontology, individual).to_owned();
                individuals.insert(word, ontology.name(individual).text().into_owned());
            }
        }
        let mut translated = Vec::new();
        for question in questions {
            if let Question::Concept(formula) = question
                && let Some(concept) = translator.formula(&formula)
            {
                let fingerprint = fingerprint(&concept);
                translated.push((formula, concept, fingerprint));
            }
        }
        Self {
            individuals,
            classes: translator.names.meanings(Kind::Class).map(|(word, iri)| (word.to_owned(), iri)).collect(),
            questions: translated,
            queried: queries.iter().filter_map(|query| Some(fingerprint(query.asked()?.1))).collect(),
        }
    }

    /// The IRI of an individual.
    pub fn individual(&self, name: &str) -> Option<String> {
        self.individuals.get(name).cloned()
    }

    /// The IRI of a concept that is a class.
    pub fn class(&self, printed: &str) -> Option<String> {
        match printed {
            "*top*" => Some(owl::THING.to_owned()),
            "*bottom*" => Some(owl::NOTHING.to_owned()),
            name => self.classes.get(name).cloned(),
        }
    }

    /// The questions that the reasoner prints in this way.
    pub fn questions(&self, printed: &str) -> Vec<Formula> {
        let Some(concept) = Parser::whole(printed, Parser::concept) else { return Vec::new() };
        let wanted = fingerprint(&concept);
        let alike: Vec<_> = self.questions.iter().filter(|(_, _, found)| *found == wanted).collect();
        // Łukasiewicz logic tells more concepts apart than the fingerprint does, but there the reasoner only reorders.
        let has_lukasiewicz = printed.contains("(l-");
        let same: Vec<_> =
            alike.iter().filter(|it| has_lukasiewicz && outline(&it.1) == outline(&concept)).copied().collect();
        (if same.is_empty() { alike } else { same }).into_iter().map(|it| it.0.clone()).collect()
    }

    /// Whether a query of the file asks for entailed degrees in this concept.
    pub fn is_queried(&self, printed: &str) -> bool {
        Parser::whole(printed, Parser::concept).is_some_and(|concept| self.queried.contains(&fingerprint(&concept)))
    }
}

/// A hash that is the same for concepts that differ only in the order and grouping of operands.
fn outline(concept: &Concept) -> u64 {
    let is_alike = |part: &Concept| std::mem::discriminant(part) == std::mem::discriminant(concept);
    match concept {
        Concept::And(_, parts) | Concept::Or(_, parts) => {
            let each = |part: &Concept| {
                if is_alike(part) { outline(part) } else { hash((outline(part), matches!(concept, Concept::And(..)))) }
            };
            parts.iter().map(each).fold(0, u64::wrapping_add)
        }
        Concept::Exists(role, part) | Concept::ForAll(role, part) => hash((role, outline(part))),
        other => hash(fingerprint(other)),
    }
}

/// The degrees of a concept in one fixed, arbitrary model, with the minimum and the maximum.
///
/// The reasoner prints a concept after it has reordered, distributed and simplified it. None of that
/// changes these degrees, while different concepts are most unlikely to share them all.
type Fingerprint = Vec<u64>;

const MODEL_SIZE: usize = 256;

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn fingerprint(concept: &Concept) -> Fingerprint {
    let atom = |text: String| (0..MODEL_SIZE).map(|element| hash((&text, element))).collect();
    let negated = |degrees: Fingerprint| degrees.into_iter().map(|degree| !degree).collect::<Fingerprint>();
    let join = |parts: &[Concept], unit, pick: fn(u64, u64) -> u64| {
        let both = |all: Fingerprint, part| all.into_iter().zip(fingerprint(part)).map(|(a, b)| pick(a, b)).collect();
        parts.iter().fold(vec![unit; MODEL_SIZE], both)
    };
    // An element has no, one or two neighbours.
    let some = |role: &str, filler: Fingerprint| -> Fingerprint {
        let neighbours =
            |element| (0..hash((role, element)) % 3).map(move |n| hash((role, element, n)) as usize % MODEL_SIZE);
        (0..MODEL_SIZE).map(|element| neighbours(element).map(|it| filler[it]).max().unwrap_or(0)).collect()
    };
    match concept {
        Concept::Top => vec![u64::MAX; MODEL_SIZE],
        Concept::Bottom => vec![0; MODEL_SIZE],
        Concept::Not(part) => negated(fingerprint(part)),
        Concept::And(_, parts) => join(parts, u64::MAX, u64::min),
        Concept::Or(_, parts) => join(parts, 0, u64::max),
        Concept::Implies(_, parts) => join(&[Concept::Not(parts[0].clone().into()), parts[1].clone()], 0, u64::max),
        Concept::Exists(role, part) => some(role, fingerprint(part)),
        Concept::ForAll(role, part) => negated(some(role, negated(fingerprint(part)))),
        Concept::Compare(sign, feature, Operand::Word(word) | Operand::Quoted(word)) => {
            let is_boolean = ["true", "false"].iter().any(|it| it.eq_ignore_ascii_case(word));
            atom(format!("{sign:?} {feature} {}", if is_boolean { word.to_ascii_lowercase() } else { word.clone() }))
        }
        Concept::Modified(modifier, part) => atom(format!("{modifier} {}", hash(fingerprint(part)))),
        other => atom(other.to_string()),
    }
}
