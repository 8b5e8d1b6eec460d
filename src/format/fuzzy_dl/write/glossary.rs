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
use crate::format::fuzzy_dl::syntax::{Key, Parser, Semantics, key};
use crate::logic::Logic;
use crate::owl;
use crate::owl::signature::Kind;
use foldhash::HashMap;

/// What the names and concepts in the fuzzyDL file of an ontology stand for.
pub(crate) struct Glossary {
    individuals: HashMap<String, String>,
    classes: HashMap<String, String>,
    semantics: Semantics,
    questions: Vec<(Formula, Key)>,
    queried: Vec<Key>,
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
                && let Some(concept) = translator.question(&formula)
            {
                translated.push((formula, key(&concept, logic.semantics)));
            }
        }
        Self {
            individuals,
            classes: translator.names.meanings(Kind::Class).map(|(word, iri)| (word.to_owned(), iri)).collect(),
            semantics: logic.semantics,
            questions: translated,
            queried: queries.iter().filter_map(|query| Some(key(query.asked()?.1, logic.semantics))).collect(),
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
        let wanted = key(&concept, self.semantics);
        self.questions.iter().filter(|(_, found)| *found == wanted).map(|(formula, _)| formula.clone()).collect()
    }

    /// Whether a query of the file asks for entailed degrees in this concept.
    pub fn is_queried(&self, printed: &str) -> bool {
        Parser::whole(printed, Parser::concept)
            .is_some_and(|concept| self.queried.contains(&key(&concept, self.semantics)))
    }
}
