//! The individuals whose answers must stay.

use super::Options;
use crate::abox::{Elements, Hierarchy, Lookup, Ontology, QueryKind, Sort, StatedQuery};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::owl;

pub(super) fn kept_names(ontology: &Ontology, lookup: &Lookup, elements: &Elements, options: &Options) -> Result<Bits> {
    let names = ontology.individual_names().len();
    // Evidence for earlier questions has no answers of its own.
    let is_evidence = |individual| options.has_questions() && ontology.is_support(individual);
    let named = || ontology.individual_ids().filter(|&it| !ontology.is_anonymous(it) && !is_evidence(it));
    let retrieves = |query: &StatedQuery| matches!(query.kind, QueryKind::Retrieval(_));
    // A fuzzyDL file asks for all instances, whoever else is kept.
    if options.keeps_all() || ontology.stated_queries().iter().any(retrieves) {
        return Ok(Bits::of(names, named()));
    }
    let mut kept = options.keep.iter().map(|name| lookup.individual(name)).collect::<Result<Vec<_>>>()?;
    for list in &options.keep_lists {
        kept.extend(list.resolve(lookup)?);
    }
    for name in &options.keep_classes {
        let class = lookup.iri(Sort::Class, name)?;
        let hierarchy = Hierarchy::of(ontology, Degree::ZERO);
        let within = Bits::of(
            ontology.concepts().len(),
            hierarchy.within(&class).iter().filter_map(|iri| ontology.concepts().find(iri)),
        );
        let asserted =
            ontology.concept_assertions().iter().filter(|it| it.degree > Degree::ZERO && within.contains(it.concept));
        let members = Bits::of(elements.count(), asserted.map(|it| elements.of(it.individual)));
        let before = kept.len();
        kept.extend(named().filter(|&individual| class == owl::THING || members.contains(elements.of(individual))));
        if kept.len() == before {
            return Err(Error::Invalid(format!(
                "no named individual is asserted to be in the class {name:?} or a stated subclass, so it keeps nothing"
            )));
        }
    }
    Ok(Bits::of(names, kept))
}
