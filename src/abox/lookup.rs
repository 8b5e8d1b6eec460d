//! Finding what a user means by a name: a full IRI, a CURIE, or a local name that is unique.

use super::{ConceptKind, IndividualId, Ontology, Sort, typed_names};
use crate::collections::{Name, Names};
use crate::error::{Error, Result};
use crate::owl::definition::{self, Definition};
use crate::owl::signature::Kind;
use crate::owl::{self, iri};
use foldhash::HashMap;
use std::borrow::Cow;
use std::cell::OnceCell;

const XSD_DATATYPES: &str = "decimal integer nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger \
long int short byte unsignedLong unsignedInt unsignedShort unsignedByte float double boolean string anyURI \
dateTime dateTimeStamp date time duration";

impl Sort {
    fn word(self) -> &'static str {
        match self {
            Self::Individual => "individual",
            Self::Class => "class",
            Self::Role => "object property",
            Self::DataProperty => "data property",
            Self::Datatype => "datatype",
            Self::Term => "class or property",
        }
    }
}

/// Names in one ontology. Its indexes are built when they are first needed.
pub(crate) struct Lookup<'a> {
    ontology: &'a Ontology,
    prefixes: &'a [(String, String)],
    terms: OnceCell<[Names; 5]>,
    by_local_name: [OnceCell<HashMap<String, Vec<u32>>>; 6],
}

impl<'a> Lookup<'a> {
    /// `prefixes` take precedence over the ontology's own.
    pub fn new(ontology: &'a Ontology, prefixes: &'a [(String, String)]) -> Self {
        Self { ontology, prefixes, terms: OnceCell::new(), by_local_name: Default::default() }
    }

    pub fn individual(&self, name: &str) -> Result<IndividualId> {
        self.find(Sort::Individual, name).map(IndividualId)
    }

    /// Without the work of finding the nearest names.
    pub fn try_individual(&self, name: &str) -> Option<IndividualId> {
        self.unique(Sort::Individual, name).map(IndividualId)
    }

    pub fn iri(&self, sort: Sort, name: &str) -> Result<String> {
        self.find(sort, name).map(|id| self.names(sort).get(id).to_string())
    }

    pub fn has(&self, sort: Sort, iri: &str) -> bool {
        self.names(sort).find(iri).is_some_and(|id| self.is_present(sort, id))
    }

    /// Whether a name stands for anything of the sort, even if for several.
    pub fn knows(&self, sort: Sort, name: &str) -> bool {
        self.exactly(sort, name).is_some() || !self.sharing(sort, name).is_empty()
    }

    pub fn ontology(&self) -> &'a Ontology {
        self.ontology
    }

    /// A short name that leads back to `iri`, if there is one.
    pub fn short(&self, sort: Sort, iri: &str) -> Option<String> {
        let local = self.local_name(sort, Name::whole(iri));
        let found = self.unique(sort, &local);
        found.filter(|&id| self.names(sort).get(id).text() == iri).map(|_| local)
    }

    /// The IRI that a CURIE stands for.
    pub fn expand(&self, curie: &str) -> Option<String> {
        let (prefix, rest) = curie.split_once(':')?;
        let own =
            self.prefixes.iter().chain(&self.ontology.header.prefixes).map(|(name, iri)| (name.as_str(), iri.as_str()));
        own.chain(owl::STANDARD_PREFIXES)
            .find(|&(name, _)| name == prefix)
            .map(|(_, namespace)| [namespace, rest].concat())
    }

    fn unique(&self, sort: Sort, name: &str) -> Option<u32> {
        self.exactly(sort, name).or_else(|| match self.sharing(sort, name) {
            [only] => Some(*only),
            _ => None,
        })
    }

    fn find(&self, sort: Sort, name: &str) -> Result<u32> {
        let (kind, whole) = (sort.word(), |&id: &u32| self.names(sort).get(id).to_string());
        self.unique(sort, name).ok_or_else(|| match self.sharing(sort, name) {
            [] => Error::UnknownName { kind, name: name.to_owned(), nearest: self.nearest(sort, name) },
            several => Error::AmbiguousName {
                kind,
                name: name.to_owned(),
                candidates: several.iter().take(20).map(whole).collect(),
            },
        })
    }

    fn exactly(&self, sort: Sort, name: &str) -> Option<u32> {
        let get = |iri: &str| self.names(sort).find(iri).filter(|&id| self.is_present(sort, id));
        let found =
            get(name).or_else(|| get(name.strip_prefix('<')?.strip_suffix('>')?)).or_else(|| get(&self.expand(name)?));
        if found.is_some() || sort == Sort::Term {
            return found;
        }
        get(&typed_names::to_iri(self.ontology.base(), sort, name))
    }

    fn is_present(&self, sort: Sort, id: u32) -> bool {
        sort != Sort::Individual || !self.ontology.vocabulary.gone.contains(IndividualId(id))
    }

    fn local_names(&self, sort: Sort) -> impl Iterator<Item = (u32, String)> {
        let present = (0..).zip(self.names(sort).iter()).filter(move |&(id, _)| self.is_present(sort, id));
        present.map(move |(id, name)| (id, self.local_name(sort, name)))
    }

    fn local_name(&self, sort: Sort, name: Name) -> String {
        let whole = name.text();
        let sorts: &[Sort] = if sort == Sort::Term { &[Sort::Role, Sort::Class] } else { &[sort] };
        let typed = sorts
            .iter()
            .map(|&sort| typed_names::shown(self.ontology.base(), sort, name))
            .find(|typed| *typed != whole);
        typed.map_or_else(|| iri::percent_decode(iri::local_name(&whole)).into_owned(), Cow::into_owned)
    }

    fn sharing(&self, sort: Sort, local_name: &str) -> &[u32] {
        let index = self.by_local_name[sort as usize].get_or_init(|| {
            let mut index: HashMap<String, Vec<u32>> = HashMap::default();
            self.local_names(sort).for_each(|(id, local)| index.entry(local).or_default().push(id));
            index
        });
        index
            .get(local_name)
            .or_else(|| index.get(&*iri::percent_decode(local_name.trim_start_matches('#'))))
            .map_or(&[], Vec::as_slice)
    }

    fn nearest(&self, sort: Sort, name: &str) -> Vec<String> {
        let wanted = iri::local_name(name.trim_end_matches('>')).to_lowercase();
        let scored =
            self.local_names(sort).map(|(_, local)| (strsim::jaro_winkler(&wanted, &local.to_lowercase()), local));
        let mut near: Vec<(f64, String)> = scored.filter(|&(likeness, _)| likeness > 0.6).collect();
        near.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        near.dedup();
        near.into_iter().take(3).map(|(_, local)| local).collect()
    }

    fn names(&self, sort: Sort) -> &Names {
        match sort {
            Sort::Individual => &self.ontology.vocabulary.individuals,
            term => &self.terms.get_or_init(|| self.collect_terms())[term as usize - 1],
        }
    }

    /// The classes, roles, data properties and datatypes, and the first three together.
    fn collect_terms(&self) -> [Names; 5] {
        let mut names: [Names; 5] = Default::default();
        let mut add = |sort: Sort, iri: &str| {
            names[sort as usize - 1].intern(iri);
            if sort != Sort::Datatype {
                names[Sort::Term as usize - 1].intern(iri);
            }
        };
        for ontology in self.ontology.with_imported() {
            ontology.vocabulary.roles.iter().for_each(|role| add(Sort::Role, role.tail));
            for (concept, _) in
                ontology.vocabulary.concepts.iter().filter(|(_, kind)| matches!(kind, ConceptKind::Class))
            {
                add(Sort::Class, ontology.vocabulary.concepts.key(concept));
            }
            for (kind, iri) in ontology.terms() {
                match kind {
                    Kind::Class => add(Sort::Class, &iri),
                    Kind::ObjectProperty => add(Sort::Role, &iri),
                    Kind::DataProperty => add(Sort::DataProperty, &iri),
                    Kind::Datatype => add(Sort::Datatype, &iri),
                    Kind::AnnotationProperty | Kind::Individual => {}
                }
            }
        }
        for (entity, definition) in self.ontology.with_imported().flat_map(Ontology::axioms).filter_map(definition::of)
        {
            if let Ok(Definition::Datatype(_) | Definition::ModifiedDatatype { .. }) = definition {
                add(Sort::Datatype, entity);
            }
        }
        for name in XSD_DATATYPES.split(' ') {
            add(Sort::Datatype, &format!("{}{name}", owl::XSD));
        }
        for iri in
            [owl::ANY_LITERAL, owl::PLAIN_LITERAL, &format!("{}real", owl::OWL), &format!("{}langString", owl::RDF)]
        {
            add(Sort::Datatype, iri);
        }
        // An edge list has no declarations, so a term of its questions may have lost its last mention.
        if self.ontology.declares_by_use() {
            let questions = self.ontology.axioms().filter_map(|axiom| super::question_text(&axiom.component));
            for (iri, _) in questions.flat_map(|text| text.split('<').filter_map(|rest| rest.split_once('>'))) {
                for sort in [Sort::Class, Sort::Role] {
                    if typed_names::shown(self.ontology.base(), sort, Name::whole(iri)) != iri {
                        add(sort, iri);
                    }
                }
            }
        }
        add(Sort::Term, owl::DIFFERENT_FROM);
        add(Sort::Class, owl::THING);
        add(Sort::Class, owl::NOTHING);
        names
    }
}
