//! The names of a file, and the checks that the reasoner makes on their use.

use super::reader::{ConceptEntry, ConceptSort, Read, Reader, RoleEntry, RoleSort};
use crate::abox::IndividualId;
use crate::degree::Degree;
use crate::format::fuzzy_dl::comments::Meaning;
use crate::format::fuzzy_dl::dictionary::Thing;
use crate::format::fuzzy_dl::syntax::{Amount, Concept, FeatureType, Operand, Sign, Token};
use crate::owl::{self, Iri, PropertyExpression};

pub(super) const UNDEFINED_DATATYPE: &str = "is no fuzzy concept that has been defined before";

impl Reader<'_> {
    #[inline]
    pub fn individual(&mut self, word: &str) -> Read<IndividualId> {
        let known = self.source.individuals.len();
        let individual = IndividualId(self.source.individuals.intern_tail(word));
        if usize::from(individual) < known {
            return Ok(individual);
        }
        let found = if self.source.dictionary.is_tail(word) {
            self.builder.individual_by_tail(word)
        } else {
            self.builder.individual(&self.source.dictionary.iri(Thing::Individual, word))
        };
        if found != individual {
            let other = Token::Word(self.source.individuals.get(found.0).tail);
            let complaint = format!("and {other} both stand for {}", self.builder.name(found).text());
            return Err(self.fault_at(word, &complaint));
        }
        Ok(individual)
    }

    pub fn owl_individual(&self, word: &str) -> owl::Individual {
        owl::individual(&self.source.dictionary.iri(Thing::Individual, word))
    }

    /// A name that is new is that of a class.
    #[inline]
    pub fn concept(&mut self, word: &str) -> &mut ConceptEntry {
        let index = self.concept_words.intern_tail(word) as usize;
        if index == self.concepts.len() {
            let iri = owl::iri(&self.source.dictionary.iri(Thing::Class, word));
            self.concepts.push(ConceptEntry { iri, sort: ConceptSort::Class, asserted: None });
        }
        &mut self.concepts[index]
    }

    pub fn concept_sort(&self, word: &str) -> Option<ConceptSort> {
        self.concept_words.find(word).map(|index| self.concepts[index as usize].sort)
    }

    pub fn is_datatype(&self, word: &str) -> bool {
        self.concept_sort(word).is_some_and(|sort| sort != ConceptSort::Class)
    }

    /// The index of its entry.
    #[inline]
    pub fn role(&mut self, word: &str) -> usize {
        let index = self.role_words.intern_tail(word) as usize;
        if index == self.roles.len() {
            let dictionary = &self.source.dictionary;
            let (iri, is_inverse, sort) = match dictionary.meanings.get(word) {
                Some(Meaning::InverseOf(iri)) => (owl::iri(iri), true, RoleSort::Abstract),
                _ => (owl::iri(&dictionary.iri(Thing::Role, word)), false, RoleSort::Open),
            };
            self.roles.push(RoleEntry { iri, is_inverse, sort, asserted: None });
        }
        index
    }

    #[inline]
    pub fn use_as_role(&mut self, word: &str) -> Read<usize> {
        let index = self.role(word);
        if let RoleSort::Concrete(_) = self.roles[index].sort {
            return Err(self.fault_at(word, "leads to data values, so it cannot also lead to individuals"));
        }
        self.roles[index].sort = RoleSort::Abstract;
        Ok(index)
    }

    pub fn use_as_feature(&mut self, word: &str) -> Read<usize> {
        let index = self.role(word);
        match self.roles[index].sort {
            RoleSort::Abstract => {
                return Err(self.fault_at(word, "leads to individuals, so it cannot also lead to data values"));
            }
            RoleSort::Open => self.roles[index].sort = RoleSort::Concrete(None),
            RoleSort::Concrete(_) => {}
        }
        Ok(index)
    }

    pub fn is_feature(&mut self, word: &str) -> bool {
        let index = self.role(word);
        matches!(self.roles[index].sort, RoleSort::Concrete(_))
    }

    pub fn feature_type(&mut self, word: &str) -> Read<FeatureType> {
        let index = self.role(word);
        match self.roles[index].sort {
            RoleSort::Concrete(Some(feature_type)) => Ok(feature_type),
            _ => Err(self.fault_at(word, "has no type: a statement such as (range NAME *real* 0 100) must come first")),
        }
    }

    pub fn role_iri(&mut self, word: &str) -> Iri {
        let index = self.role(word);
        self.roles[index].iri.clone()
    }

    pub fn property(&mut self, word: &str) -> PropertyExpression {
        let index = self.role(word);
        let RoleEntry { iri, is_inverse, .. } = &self.roles[index];
        if *is_inverse { PropertyExpression::InverseObjectProperty(iri.clone().into()) } else { iri.clone().into() }
    }

    pub fn modifier(&self, word: &str) -> Read<Iri> {
        let unknown = || self.fault_at(word, "is no operator, and no modifier that has been defined before");
        self.modifiers.get(word).cloned().ok_or_else(unknown)
    }

    /// `None` if it depends on variables.
    pub fn degree(&self, amount: &Amount) -> Option<Degree> {
        match amount {
            Amount::Number(number) => Degree::new(*number),
            Amount::Name(constant) => Degree::new(*self.truth_constants.get(constant)?),
            Amount::Multiple(..) | Amount::Sum(_) => None,
        }
    }

    /// Whether it is a set of numbers rather than of individuals.
    pub fn is_concrete(&self, mut concept: &Concept) -> bool {
        while let Concept::Not(part) | Concept::Modified(_, part) = concept {
            concept = part;
        }
        matches!(concept, Concept::Name(name) if self.is_datatype(name))
    }

    pub fn use_with_filler(&mut self, role: &str, filler: &Concept) -> Read<()> {
        match filler {
            _ if self.is_concrete(filler) => self.use_as_feature(role).map(drop),
            Concept::Name(name) if self.is_feature(role) => Err(self.fault_at(name, UNDEFINED_DATATYPE)),
            _ => self.use_as_role(role).map(drop),
        }
    }

    /// Learns what a concept tells about its names, and refuses one that uses them wrongly.
    pub fn check(&mut self, concept: &Concept) -> Read<()> {
        for part in concept.descendants() {
            match part {
                Concept::Name(name) => _ = self.concept(name),
                Concept::Exists(role, filler) | Concept::ForAll(role, filler) => self.use_with_filler(role, filler)?,
                Concept::HasValue(role, _) | Concept::HasSelf(role) => _ = self.use_as_role(role)?,
                Concept::Compare(sign, feature, operand) => self.check_comparison(*sign, feature, operand)?,
                Concept::Modified(modifier, _) => _ = self.modifier(modifier)?,
                Concept::QuantifiedOwa(quantifier, _) => self.check_datatype(quantifier)?,
                Concept::SigmaCount(count) => {
                    self.use_as_role(&count.role)?;
                    self.check_datatype(&count.function)?;
                }
                Concept::And(..) | Concept::Or(..) | Concept::Implies(..) => self.has_used_logic = true,
                _ => {}
            }
        }
        Ok(())
    }

    pub fn check_datatype(&self, word: &str) -> Read<()> {
        if self.is_datatype(word) { Ok(()) } else { Err(self.fault_at(word, UNDEFINED_DATATYPE)) }
    }

    fn check_comparison(&mut self, sign: Sign, feature: &str, operand: &Operand) -> Read<()> {
        let is_boolean = self.feature_type(feature)? == FeatureType::Boolean;
        match operand {
            Operand::Word(word) | Operand::Quoted(word) if truth_value(word).is_some() && sign == Sign::Equal => Ok(()),
            _ if is_boolean => Err(self.fault_at(feature, "is *boolean*, so it can only be = true or = false")),
            Operand::Fuzzy(number) => self.fuzzy_number(number).map(drop),
            _ => Ok(()),
        }
    }
}

pub(super) fn truth_value(word: &str) -> Option<&'static str> {
    ["true", "false"].into_iter().find(|value| value.eq_ignore_ascii_case(word))
}
