//! What can be settled only once all statements are read.

use super::commands::CONSISTENCY;
use super::reader::{ConceptSort, Read, Reader, RoleSort};
use crate::abox::{ConceptKind, IndividualId, Ontology, Opaque, QueryKind, Reach, StatedQuery};
use crate::degree::Degree;
use crate::error::excerpt;
use crate::format::fuzzy_dl::carried;
use crate::format::fuzzy_dl::comments::Comment;
use crate::format::fuzzy_dl::dictionary::Thing;
use crate::format::fuzzy_dl::source::{Merged, Placed};
use crate::format::fuzzy_dl::survey::{self, Definitions, Features};
use crate::format::fuzzy_dl::syntax::{FeatureType, Semantics};
use crate::owl::definition::{DeclaredLogic, Definition};
use crate::owl::signature::Kind;
use crate::owl::{self, Iri, iri};
use foldhash::HashMap;
use horned_owl::model::{OntologyAnnotation, SameIndividual};
use std::collections::BTreeMap;
use std::ops::Range;

impl Reader<'_> {
    pub fn finish(mut self, comments: Vec<(Range<usize>, Comment)>, is_goedel: bool) -> Read<Ontology> {
        for (span, statement) in std::mem::take(&mut self.postponed) {
            self.span = span;
            self.axiom(&statement)?;
        }
        self.push_feature_types()?;
        self.push_logic(is_goedel)?;
        self.push_terms()?;
        self.check_values();
        self.keep_unique_names();
        self.keep_consistency();
        self.source.axiom_count = self.builder.numbered_axioms().len();
        self.push_comments(comments)?;
        self.source.statement_count = self.builder.statement_count();
        self.builder.set_source(self.source);
        Ok(self.builder.finish())
    }

    fn push_logic(&mut self, is_goedel: bool) -> Read<()> {
        if let Some(start) = self.first_idle_degree {
            let line = self.line(start);
            self.builder.note(format!(
                "fuzzyDL passes over the degree of the inclusion in line {line}, and of those like it, so they count as 1"
            ));
        }
        if is_goedel && self.source.semantics == Semantics::Zadeh {
            return Ok(());
        }
        let logic = Definition::Logic(DeclaredLogic::named(self.source.semantics.keyword()));
        self.push(OntologyAnnotation(self.label(&logic))).map(drop)
    }

    /// Lists the names, and declares those that only labels, queries or opaque statements have.
    fn push_terms(&mut self) -> Read<()> {
        let mut terms: Vec<(Thing, Kind, &str, &Iri)> = Vec::new();
        for (word, entry) in self.concept_words.iter().zip(&self.concepts) {
            terms.push(match entry.sort {
                ConceptSort::Class => (Thing::Class, Kind::Class, word.tail, &entry.iri),
                _ => (Thing::Datatype, Kind::Datatype, word.tail, &entry.iri),
            });
        }
        for (word, entry) in self.role_words.iter().zip(&self.roles).filter(|(_, entry)| !entry.is_inverse) {
            terms.push(match entry.sort {
                RoleSort::Concrete(_) => (Thing::Feature, Kind::DataProperty, word.tail, &entry.iri),
                _ => (Thing::Role, Kind::ObjectProperty, word.tail, &entry.iri),
            });
        }
        terms.extend(self.modifiers.iter().map(|(word, iri)| (Thing::Modifier, Kind::Datatype, word.as_str(), iri)));

        let used = self.builder.terms();
        let mut declarations = Vec::new();
        for (thing, kind, word, iri) in terms {
            if !used.contains(&(kind, iri.to_string())) {
                declarations.push(kind.declaration(iri));
            }
            self.source.terms.push((thing, word.to_owned(), iri.to_string()));
        }
        declarations.into_iter().try_for_each(|declaration| self.push(declaration).map(drop))
    }

    /// Warns of the values for which the reasoner will call the file inconsistent.
    fn check_values(&mut self) {
        let mut warnings: Vec<String> = self.value_outside_its_range().into_iter().collect();
        if self.concepts.iter().any(|entry| entry.sort != ConceptSort::Class) {
            let definitions = Definitions::of(&self.builder);
            let queries = carried::queries(&self.builder);
            let features = Features::of(&self.builder, &definitions, &[], &queries);
            for (strays, _) in survey::stray_values(&self.builder, &features, &definitions) {
                warnings.push(format!("there are {strays}"));
            }
        }
        for warning in warnings {
            self.may_clash = true;
            self.builder.warn(warning);
        }
    }

    fn value_outside_its_range(&self) -> Option<String> {
        let mut types: HashMap<&Iri, FeatureType> = HashMap::default();
        for entry in &self.roles {
            if let RoleSort::Concrete(Some(numeric @ (FeatureType::Integer(..) | FeatureType::Real(..)))) = entry.sort {
                types.insert(&entry.iri, numeric);
            }
        }
        if types.is_empty() {
            return None;
        }
        for (concept, kind) in self.builder.concepts().iter() {
            let ConceptKind::Value(feature, value) = kind else { continue };
            let (Some(&range), Ok(number)) = (types.get(feature), value.literal().parse::<f64>()) else { continue };
            let fits = match range {
                FeatureType::Integer(low, high) => (low..=high).contains(&number) && number.fract() == 0.0,
                FeatureType::Real(low, high) => (low..=high).contains(&number),
                FeatureType::Boolean | FeatureType::Text => true,
            };
            if !fits {
                let (feature, line) = (iri::local_name(feature), self.line(self.source.first_assertions[concept]?));
                return Some(format!(
                    "the value {number} of {feature} in line {line} is outside its range {range}, for which fuzzyDL calls the file inconsistent"
                ));
            }
        }
        None
    }

    fn keep_unique_names(&mut self) {
        for role in survey::roles_that_equate(&self.builder) {
            let text = format!("the unique names of what the functional role {} links", iri::local_name(&role));
            self.builder.push_opaque(Opaque { text, mentions: vec![role], reach: Reach::None });
        }
        // Every individual adds to such a count, so none may merge or go.
        if let Some(text) = self.counts_all.take() {
            let mentions = self.builder.individuals().map(Into::into).collect();
            let text = format!("the unique names that {} counts", excerpt(&text, 200));
            self.builder.push_opaque(Opaque { text, mentions, reach: Reach::None });
        }
    }

    /// A reduction of a consistent file is consistent, so `sat?` needs care only if the file might not be.
    fn keep_consistency(&mut self) {
        let is_asked = self.source.queries.iter().any(|(_, query)| query.keyword == CONSISTENCY);
        if is_asked && (self.may_clash || self.has_two_values()) {
            let text = format!("({CONSISTENCY})");
            self.builder.push_query(StatedQuery { text, individuals: Vec::new(), kind: QueryKind::Other });
        }
    }

    fn has_two_values(&self) -> bool {
        let mut values = HashMap::default();
        for it in self.builder.concept_assertions().iter().filter(|it| it.degree > Degree::ZERO) {
            if let ConceptKind::Value(feature, _) = self.builder.concepts().kind(it.concept)
                && *values.entry((it.individual, feature)).or_insert(it.concept) != it.concept
            {
                return true;
            }
        }
        false
    }

    fn push_comments(&mut self, comments: Vec<(Range<usize>, Comment)>) -> Read<()> {
        let mut groups: BTreeMap<u32, Vec<IndividualId>> = BTreeMap::new();
        let mut first_stale = None;
        for (span, comment) in comments {
            match comment {
                Comment::Question(text) => {
                    let annotation = owl::annotation(owl::QUESTION, owl::literal(&text, None, None));
                    let origin = self.push(OntologyAnnotation(annotation))?;
                    self.source.questions.push(Placed { span, origin });
                }
                Comment::Merged { into, name } => match self.merged(&into, &name) {
                    Some((into, name)) => {
                        groups.entry(into.0).or_insert_with(|| vec![into]).push(name);
                        self.source.merged.push(Merged { span, into, name });
                    }
                    None => _ = first_stale.get_or_insert(span.start),
                },
                Comment::StandsFor(..) | Comment::Namespace(_) | Comment::Asking(_) => {}
            }
        }
        if let Some(start) = first_stale {
            let line = self.line(start);
            self.builder.warn(format!(
                "the comment in line {line} is passed over: it merges a name that is in use, or into one that is not"
            ));
        }
        for group in groups.into_values() {
            self.push(SameIndividual(group.into_iter().map(|it| self.builder.owl_individual(it)).collect()))?;
        }
        Ok(())
    }

    /// `None` if the merged name is in use, for the reasoner then takes it for another individual.
    fn merged(&mut self, into: &str, name: &str) -> Option<(IndividualId, IndividualId)> {
        let into = IndividualId(self.source.individuals.find(into)?);
        let iri = self.source.dictionary.merged_iri(name);
        if name.is_empty() || self.builder.find_individual(&iri).is_some() {
            return None;
        }
        Some((into, self.builder.individual(&iri)))
    }
}
