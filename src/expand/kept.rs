//! The names that a reduction answers for, from the reduction itself and from its map.

use crate::abox::{Elements, IndividualId, Lookup, Ontology, Sort, typed_names};
use crate::collections::{Grouped, Name};
use crate::degree::Degree;
use crate::error::{Error, Result, excerpt};
use crate::interpretation::Element;
use crate::owl::iri;
use crate::text::{Input, map};
use rayon::slice::ParallelSliceMut;

#[derive(Clone, Debug)]
pub(super) struct KeptName {
    pub iri: String,
    /// As it was typed, if that is not the IRI.
    typed: Option<String>,
    /// The element of the reduction that answers for it.
    pub element: Element,
    /// The degree up to which it does.
    promise: Degree,
}

impl KeptName {
    fn new(base: &str, iri: String, element: Element, promise: Degree) -> Self {
        let shown = typed_names::shown(base, Sort::Individual, Name::whole(&iri));
        let typed = if shown == iri { None } else { Some(shown.into_owned()) };
        Self { iri, typed, element, promise }
    }

    pub fn shown(&self) -> &str {
        self.typed.as_deref().unwrap_or(&self.iri)
    }
}

#[derive(Clone, Debug)]
pub(super) struct KeptNames {
    /// In the order of their shown names.
    pub all: Vec<KeptName>,
    /// For each element, the indexes of its names.
    by_element: Grouped<u32>,
    /// The degree up to which the map promises their answers.
    pub promise: Degree,
    /// How many names of the map are promised less, since they were not kept.
    pub others: usize,
}

impl KeptNames {
    pub fn of(reduced: &Ontology, elements: &Elements, lookup: &Lookup, map: Option<&Input>) -> Result<Self> {
        let mut mapped = Mapped { promises: vec![None; reduced.individual_names().len()], absent: Vec::new() };
        if let Some(map) = map {
            map::read_with_degrees(map, |row| mapped.add(row, reduced, elements, lookup))?;
        }
        let Mapped { promises, absent: mut all } = mapped;
        // The kept names are those with the highest degree: that is gamma.
        let stated = promises.iter().flatten().copied().chain(all.iter().map(|name| name.promise));
        let promise = stated.max().unwrap_or(Degree::ONE);
        for individual in reduced.individual_ids() {
            if !reduced.is_anonymous(individual) && !reduced.is_support(individual) {
                let (iri, own) = (reduced.name(individual).text().into_owned(), promises[individual]);
                all.push(KeptName::new(reduced.base(), iri, elements.of(individual), own.unwrap_or(promise)));
            }
        }
        all.par_sort_unstable_by(|a, b| a.shown().cmp(b.shown()));
        all.dedup_by(|a, b| a.iri == b.iri && a.element == b.element);
        if let (Some(map), Some(pair)) = (map, all.windows(2).find(|pair| pair[0].iri == pair[1].iri)) {
            return Err(map.error(None, format!("{} has two representatives", cited(pair[0].shown()))));
        }
        let count = all.len();
        all.retain(|name| name.promise == promise);
        let by_element = Grouped::collect(elements.count(), all.iter().map(|name| name.element).zip(0..));
        Ok(Self { others: count - all.len(), all, by_element, promise })
    }

    pub fn of_element(&self, element: Element) -> impl ExactSizeIterator<Item = &KeptName> {
        self.by_element[element].iter().map(|&index| &self.all[index as usize])
    }

    pub fn has_merged_names(&self) -> bool {
        self.all.iter().any(|name| self.by_element[name.element].len() > 1)
    }
}

/// What a map says.
struct Mapped {
    /// For the names that the reduction has.
    promises: Vec<Option<Degree>>,
    /// The names that it does not have.
    absent: Vec<KeptName>,
}

impl Mapped {
    fn add(&mut self, row: map::Row, reduced: &Ontology, elements: &Elements, lookup: &Lookup) -> Result<()> {
        if row.individual.starts_with("_:") {
            return Ok(());
        }
        let foreign = |cause: String| Error::Invalid(format!("the map does not belong to the reduced file: {cause}"));
        let promise = row.degree()?;
        let representative = match find(reduced, lookup, row.representative) {
            Some(representative) => representative,
            // Only a name that was not kept has a blank node for it, and labels change from file to file.
            None if row.representative.starts_with("_:") => return Ok(()),
            None => return Err(foreign(format!("that has no individual {}", cited(row.representative)))),
        };
        let element = elements.of(representative);
        match find(reduced, lookup, row.individual) {
            Some(individual) if elements.of(individual) == element => self.promises[individual] = Some(promise),
            Some(_) => {
                let [first, second] = [row.individual, row.representative].map(cited);
                return Err(foreign(format!("there, {first} is not merged with {second}")));
            }
            None if reduced.is_support(representative) => {}
            None => {
                let iri = absent_iri(reduced, &row, representative);
                self.absent.push(KeptName::new(reduced.base(), iri, element, promise));
            }
        }
        Ok(())
    }
}

/// The individual that a cell names. The local name of a support individual does not count, since
/// it may be that of a node which was merged away.
pub(super) fn find(reduced: &Ontology, lookup: &Lookup, cell: &str) -> Option<IndividualId> {
    lookup.try_individual(cell).filter(|&individual| !reduced.is_support(individual) || cell.contains(':'))
}

/// A typed name is in the namespace of its representative.
fn absent_iri(reduced: &Ontology, row: &map::Row, representative: IndividualId) -> String {
    let whole = reduced.name(representative).text();
    let namespace = whole.strip_suffix(&typed_names::to_iri("", Sort::Individual, row.representative));
    match namespace.filter(|namespace| !namespace.is_empty()) {
        Some(namespace) => typed_names::to_iri(namespace, Sort::Individual, row.individual),
        None if iri::is_absolute(row.individual) => row.individual.to_owned(),
        None => typed_names::to_iri(reduced.base(), Sort::Individual, row.individual),
    }
}

/// A user's name or cell, for a message.
pub(super) fn cited(text: &str) -> String {
    format!("{:?}", excerpt(text, 200))
}
