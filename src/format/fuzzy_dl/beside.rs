//! Comparing an ontology in another syntax with a reduction of it in fuzzyDL.
//!
//! Writing changes the shape of axioms and leaves the namespaces out. So the original is taken
//! through fuzzyDL too, and lends its IRIs to the reduction.

use super::comments::{self, Meaning};
use super::inline;
use super::read::{Background, read_knowing};
use super::source::Source;
use super::survey::{Definitions, Limits};
use super::syntax::Semantics;
use super::unfold::unfolded;
use super::write::{ANNOTATIONS, Asking, Names, write_whole};
use crate::abox::Ontology;
use crate::error::{Error, Result};
use crate::format::ReadOptions;
use crate::logic::Logic;
use crate::owl::signature::Kind;
use crate::owl::{self, ClassExpression, Component, DataRange, Iri};
use crate::text::Input;
use foldhash::{HashMap, HashSet};

/// The two, in a form in which they can be compared. Unless the reduction is fuzzyDL, they are that already.
pub(in crate::format) fn comparable(
    original: Ontology,
    mut reduced: Ontology,
    options: &ReadOptions,
) -> Result<(Ontology, Ontology)> {
    match (original.source::<Source>(), reduced.source::<Source>()) {
        (_, None) => Ok((original, reduced)),
        (None, Some(source)) => through_fuzzy_dl(&original, source, options),
        (Some(_), Some(_)) => {
            drop_parts_of_questions(&original, &mut reduced);
            Ok((original, reduced))
        }
    }
}

/// A new name that only follows from a part of a question says nothing.
fn drop_parts_of_questions(original: &Ontology, reduced: &mut Ontology) {
    let terms = original.terms();
    reduced.retain_axioms(|_, axiom| match &axiom.component {
        Component::SubClassOf(it) if let ClassExpression::Class(sup) = &it.sup => {
            !inline::is_part(&sup.0) || terms.contains(&(Kind::Class, sup.0.to_string()))
        }
        _ => true,
    });
}

fn through_fuzzy_dl(original: &Ontology, source: &Source, options: &ReadOptions) -> Result<(Ontology, Ontology)> {
    // The logic may have been given only when the reduction was made.
    let logic = match (original.declared_logic(), source.semantics) {
        (None, Semantics::Lukasiewicz) => Some(Logic::Lukasiewicz),
        (None, Semantics::Zadeh) if !source.input.text().contains(comments::GOEDEL) => Some(Logic::Zadeh),
        _ => None,
    };
    let is_goedel = logic.is_none() && original.declared_logic().is_none_or(|name| name == Logic::Goedel.name());

    let name = "the original in fuzzyDL";
    let mut text = Vec::new();
    let losses = write_whole(original, logic, (Asking::Stated, Names::Exact), &mut text);
    let losses = losses.map_err(|cause| Error::io(name, cause))?;
    let mut warnings = original.warnings().to_vec();
    let unseen = losses.0.iter().filter(|loss| loss.what() != ANNOTATIONS);
    warnings.extend(unseen.map(|loss| format!("only what fuzzyDL holds of it is compared, which leaves out {loss}")));

    let options = ReadOptions { encoding: None, ..options.clone() };
    let input = Input::from_bytes(name, text, &options)?;
    let mut first = read_knowing(&input, &options, Background { dictionary: None, is_goedel, warnings })?;
    let mut dictionary = first.source::<Source>().map(|source| source.dictionary.clone());
    if let Some(dictionary) = &mut dictionary {
        dictionary.meanings.retain(|_, meaning| !matches!(meaning, Meaning::Value(_)));
    }
    let plain = match unfolded(source) {
        Some(text) => Input::from_bytes(source.input.name(), text.into_bytes(), &options)?,
        None => source.input.clone(),
    };
    let mut second = read_knowing(&plain, &options, Background { dictionary, is_goedel, warnings: Vec::new() })?;
    drop_chosen_bounds(original, &mut first, &mut second);
    Ok((first, second))
}

/// The feature or fuzzy datatype that an axiom bounds, and how.
fn bounds(axiom: &Component) -> Option<(&Iri, Limits)> {
    match axiom {
        Component::DataPropertyRange(it) => Some((&it.dp.0, Limits::of(&it.dr)?)),
        Component::DatatypeDefinition(it) => Some((&it.kind.0, Limits::of(&it.range)?)),
        _ => None,
    }
}

/// Which range a `*string*` gets depends on the values that the file still has.
fn is_text_range(axiom: &Component) -> bool {
    let Component::DataPropertyRange(it) = axiom else { return false };
    matches!(&it.dr, DataRange::Datatype(named) if [owl::STRING, owl::ANY_LITERAL].contains(&&*named.0))
}

/// Where the writer chooses bounds, any will do from the tightest up to those that the original states.
fn drop_chosen_bounds(original: &Ontology, first: &mut Ontology, second: &mut Ontology) {
    let definitions = Definitions::of(original);
    let mut stated: HashMap<&str, Limits> = HashMap::default();
    for axiom in original.axioms() {
        if let Component::DataPropertyRange(it) = &axiom.component {
            let known = stated.entry(&it.dp.0).or_default();
            *known = known.within(definitions.plain_limits(&it.dr).unwrap_or_default());
        }
    }
    let tightest: HashMap<&Iri, Limits> = first.axioms().filter_map(|axiom| bounds(&axiom.component)).collect();
    let holds = |outer: Limits, inner: Limits| outer.low <= inner.low && inner.high <= outer.high;
    let is_fine = |(entity, chosen): &(&Iri, Limits)| {
        let widest = stated.get(&***entity).copied().unwrap_or_else(|| definitions.limits(entity));
        tightest.get(entity).is_some_and(|&tight| holds(*chosen, tight)) && holds(widest, *chosen)
    };
    let fine: HashSet<Iri> =
        second.axioms().filter_map(|axiom| bounds(&axiom.component)).filter(is_fine).map(|it| it.0.clone()).collect();
    for ontology in [first, second] {
        ontology.retain_axioms(|_, axiom| !is_text_range(&axiom.component));
        ontology.retain_axioms(|_, axiom| bounds(&axiom.component).is_none_or(|(entity, _)| !fine.contains(entity)));
    }
}
