//! What a result for questions has beyond any other: support individuals, and the questions themselves.

use crate::abox::{Elements, IndividualId, Ontology, question_text};
use crate::interpretation::Element;
use crate::message::Message;
use crate::owl;
use crate::owl::signature::Kind;
use crate::plan::{Focus, Plan, formulas};
use crate::question::support_name;
use crate::reduction::Reduction;
use foldhash::HashMap;
use std::collections::BTreeSet;

/// The name of each element in the result.
pub(super) struct Naming<'a> {
    elements: &'a Elements,
    support: HashMap<Element, IndividualId>,
}

impl<'a> Naming<'a> {
    /// Declares a new name for each element that does not answer for itself.
    pub fn new(ontology: &mut Ontology, plan: &'a Plan, reduction: &Reduction) -> Result<Self, Message> {
        let mut support = HashMap::default();
        if plan.focus.is_none() {
            return Ok(Self { elements: &plan.elements, support });
        }
        let is_support = |&element: &Element| reduction.representative(element).is_none_or(|(it, _)| it != element);
        for element in reduction.elements().filter(is_support) {
            let original = ontology.name(plan.elements.name_of(element)).to_string();
            let name = support_name(&original);
            if name == original {
                continue;
            } else if ontology.find_individual(&name).is_some() {
                return Err(
                    format!("the name <{name}>, which {original} needs as evidence for others, is taken").into()
                );
            }
            support.insert(element, ontology.append_individual(&name)?);
        }
        Ok(Self { elements: &plan.elements, support })
    }

    #[inline]
    pub fn of(&self, element: Element) -> IndividualId {
        let renamed = if self.support.is_empty() { None } else { self.support.get(&element) };
        renamed.copied().unwrap_or_else(|| self.elements.name_of(element))
    }
}

/// States the questions in place of earlier ones. Their terms stay known, so that they can be asked.
pub(super) fn state(ontology: &mut Ontology, focus: &Focus) -> Result<(), Message> {
    ontology.retain_axioms(|_, axiom| question_text(&axiom.component).is_none());
    let known: BTreeSet<(Kind, String)> = ontology.with_imported().flat_map(Ontology::terms).collect();
    let named: BTreeSet<(Kind, &str)> = formulas(&focus.questions).flat_map(|formula| formula.names()).collect();
    for (kind, iri) in named.into_iter().chain([(Kind::AnnotationProperty, owl::QUESTION)]) {
        let is_lost = kind != Kind::Individual && !owl::is_built_in(iri) && !known.contains(&(kind, iri.to_owned()));
        if is_lost && !ontology.declares_by_use() {
            ontology.append_axiom(kind.declaration(iri))?;
        }
    }
    focus.questions.iter().try_for_each(|question| ontology.append_axiom(question.axiom()))
}
