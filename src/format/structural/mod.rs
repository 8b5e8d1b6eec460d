//! What OWL/XML and functional syntax share: both spell the same tree of constructs.
//!
//! A tree is checked against the grammar before horned-owl sees it. Its reader takes a surplus
//! operand for a part of the enclosing expression.

mod grammar;
pub(super) mod horned;
pub(super) mod shortcut;

pub(super) use grammar::{Construct, Part, Payload, Slot};

use crate::abox::{Ontology, Opaque};
use crate::abox::{OntologyBuilder, Reach};
use crate::error::excerpt;
use crate::message::Message;
use crate::owl::signature::Kind;
use crate::owl::{self, Annotation, Annotations, Axiom, Component, Literal, iri};
use crate::xml;
use horned_owl::model::{self, AnnotationValue};

/// Names and namespaces, in the order of their declarations.
pub(super) type Prefixes = [(String, String)];

/// A construct that fits the grammar, with its IRIs made absolute.
pub(super) struct Phrase {
    pub construct: &'static Construct,
    /// The payload, unless that is a literal.
    pub text: String,
    pub literal: Option<Literal>,
    pub parts: Vec<Phrase>,
}

impl Phrase {
    /// A term without parts. `text` must suit the construct's payload.
    pub fn new(construct: &'static Construct, text: &str) -> Result<Self, String> {
        let text = match construct.payload {
            Payload::Nothing | Payload::Literal => "",
            Payload::Name | Payload::Iri | Payload::Facet => iri::check(text).map(|()| text)?,
            Payload::Cardinality if text.trim().parse::<u32>().is_ok() => text.trim(),
            Payload::Cardinality => {
                return Err(format!("the cardinality {:?} is not a whole number below 2^32", excerpt(text, 40)));
            }
            Payload::NodeId => {
                let label = text.strip_prefix("_:").unwrap_or(text);
                if label.is_empty()
                    || !label.chars().all(|c| c.is_ascii_alphanumeric() || "_-.".contains(c) || c > '\u{A0}')
                {
                    return Err(format!("{:?} is not a label for an anonymous individual", excerpt(text, 40)));
                }
                label
            }
        };
        Ok(Self { construct, text: text.to_owned(), literal: None, parts: Vec::new() })
    }

    /// Adds an axiom, an import or an annotation to an ontology, as exactly one statement.
    pub fn add_to(mut self, ontology: &mut OntologyBuilder) -> Result<(), Message> {
        self.avoid_inverse_of_inverse();
        let axiom = self.plain().map_or_else(
            || {
                let mut element = String::new();
                self.write_xml(&mut element);
                horned::parse(&element)
            },
            Ok,
        );
        match axiom {
            Ok(axiom) => ontology.push_axiom(axiom).map(drop),
            Err(cause) if self.construct.name.ends_with("Assertion") => Err(cause.into()),
            // Valid, but beyond horned-owl's model: a rule about one individual's data value, or an unknown facet.
            Err(_) => {
                let mut mentions = Vec::new();
                self.collect_names(&mut mentions);
                let names: Vec<&str> = mentions.iter().map(|name| iri::local_name(name)).collect();
                let text = excerpt(&format!("{}(… {} …)", self.construct.name, names.join(" ")), 200);
                ontology.push_opaque(Opaque { text, mentions, reach: Reach::Anywhere });
                ontology.next_origin().map(drop)
            }
        }
    }

    /// The model has only named properties in `InverseObjectProperties`. This says the same without others.
    fn avoid_inverse_of_inverse(&mut self) {
        if self.construct.name != "InverseObjectProperties" {
            return;
        }
        let mut inverses = 0;
        for part in self.parts.iter_mut().filter(|part| part.construct.name == "ObjectInverseOf") {
            *part = part.parts.remove(0);
            inverses += 1;
        }
        if let Some(equivalence) = Construct::named("EquivalentObjectProperties").filter(|_| inverses == 1) {
            self.construct = equivalence;
        }
    }

    /// The axioms that a large file consists of, without the way through text.
    fn plain(&self) -> Option<Axiom> {
        let (ann, operands) = self.split_annotations()?;
        let named = |term: &Phrase| term.construct.is_named_entity().then(|| owl::iri(&term.text));
        let component: Component = match (self.construct.name, operands) {
            ("Declaration", [it]) => Kind::of_keyword(it.construct.name)?.declaration(&it.text).component,
            ("SubClassOf", [sub, sup]) => model::SubClassOf { sub: named(sub)?.into(), sup: named(sup)?.into() }.into(),
            ("SameIndividual", names) => model::SameIndividual(names.iter().map(Self::individual).collect()).into(),
            ("DifferentIndividuals", names) => {
                model::DifferentIndividuals(names.iter().map(Self::individual).collect()).into()
            }
            ("ClassAssertion", [class, it]) => {
                model::ClassAssertion { ce: named(class)?.into(), i: it.individual() }.into()
            }
            ("ObjectPropertyAssertion", [role, from, to]) => model::ObjectPropertyAssertion {
                ope: named(role)?.into(),
                from: from.individual(),
                to: to.individual(),
            }
            .into(),
            ("DataPropertyAssertion", [property, from, to]) => model::DataPropertyAssertion {
                dp: named(property)?.into(),
                from: from.individual(),
                to: to.literal.clone()?,
            }
            .into(),
            ("AnnotationAssertion", [property, subject, value]) => {
                let subject = owl::subject(&owl::individual_name(&subject.individual()));
                model::AnnotationAssertion { subject, ann: owl::annotation(&property.text, value.value()) }.into()
            }
            ("Annotation", _) => return Some(model::OntologyAnnotation(self.annotation()?).into()),
            _ => return None,
        };
        Some(Axiom { component, ann })
    }

    fn split_annotations(&self) -> Option<(Annotations, &[Phrase])> {
        let count = self.parts.iter().take_while(|part| part.construct.name == "Annotation").count();
        Some((self.parts[..count].iter().map(Self::annotation).collect::<Option<_>>()?, &self.parts[count..]))
    }

    fn annotation(&self) -> Option<Annotation> {
        let (ann, [property, value]) = self.split_annotations()? else { return None };
        Some(Annotation { ann, ..owl::annotation(&property.text, value.value()) })
    }

    fn individual(&self) -> owl::Individual {
        match self.construct.payload {
            Payload::NodeId => model::AnonymousIndividual(self.text.as_str().into()).into(),
            _ => owl::iri(&self.text).into(),
        }
    }

    fn value(&self) -> AnnotationValue<model::ArcStr> {
        match (&self.literal, self.construct.payload) {
            (Some(literal), _) => literal.clone().into(),
            (None, Payload::NodeId) => model::AnonymousIndividual(self.text.as_str().into()).into(),
            (None, _) => owl::iri(&self.text).into(),
        }
    }

    /// Never an empty-element tag, on which horned-owl's reader runs into what follows.
    fn write_xml(&self, out: &mut String) {
        let text = self.text.as_str();
        let (attribute, content) = match (self.construct.payload, &self.literal) {
            (_, Some(Literal::Simple { literal })) => (None, literal.as_str()),
            (_, Some(Literal::Language { literal, lang })) => (Some(("xml:lang", lang.as_str())), literal.as_str()),
            (_, Some(Literal::Datatype { literal, datatype_iri })) => {
                (Some(("datatypeIRI", &**datatype_iri)), literal.as_str())
            }
            (Payload::Name, _) => (Some(("IRI", text)), ""),
            (Payload::NodeId, _) => (Some(("nodeID", text)), ""),
            (Payload::Cardinality, _) => (Some(("cardinality", text)), ""),
            (Payload::Facet, _) => (Some(("facet", text)), ""),
            (Payload::Iri | Payload::Nothing | Payload::Literal, _) => (None, text),
        };
        out.extend(["<", self.construct.name]);
        if let Some((key, value)) = attribute {
            out.extend([" ", key, "=\"", &xml::escape(value), "\""]);
        }
        out.extend([">", &quick_xml::escape::escape(content)]);
        self.parts.iter().for_each(|part| part.write_xml(out));
        out.extend(["</", self.construct.name, ">"]);
    }

    fn collect_names(&self, names: &mut Vec<String>) {
        match self.construct.payload {
            Payload::Name => names.push(self.text.clone()),
            Payload::NodeId => names.push(owl::anonymous_name(&self.text)),
            _ => {}
        }
        self.parts.iter().for_each(|part| part.collect_names(names));
    }
}

/// What a prefix stands for. A later declaration replaces an earlier one.
#[inline]
pub(super) fn namespace<'a>(prefixes: &'a Prefixes, prefix: &str) -> Option<&'a str> {
    let declared = prefixes.iter().rev().map(|(name, namespace)| (name.as_str(), namespace.as_str()));
    declared.chain(owl::STANDARD_PREFIXES).find(|&(name, _)| name == prefix).map(|(_, namespace)| namespace)
}

/// The IRI that `prefix:rest` stands for, as its namespace and the rest.
#[inline]
pub(super) fn expand_in_pieces<'a>(prefixes: &'a Prefixes, curie: &'a str) -> Option<(&'a str, &'a str)> {
    let (prefix, rest) = split_curie(curie);
    Some((namespace(prefixes, prefix)?, rest))
}

pub(super) fn expand(prefixes: &Prefixes, curie: &str) -> Result<String, String> {
    let (prefix, rest) = split_curie(curie);
    match namespace(prefixes, prefix) {
        Some(namespace) => Ok([namespace, rest].concat()),
        None => Err(format!("the prefix \"{}:\" of {:?} is not declared", excerpt(prefix, 40), excerpt(curie, 80))),
    }
}

#[inline]
fn split_curie(curie: &str) -> (&str, &str) {
    // The colon comes early, so a plain loop beats a search.
    curie.bytes().position(|byte| byte == b':').map_or(("", curie), |colon| (&curie[..colon], &curie[colon + 1..]))
}

/// A literal as OWL/XML and functional syntax state it.
pub(super) fn literal(text: &str, datatype: Option<&str>, language: Option<&str>) -> Result<Literal, String> {
    datatype.map(iri::check).transpose()?;
    language.map(owl::check_language).transpose()?;
    Ok(owl::literal(text, datatype, language))
}

/// The axioms that are no assertions, in the order that both syntaxes require.
pub(super) fn in_file_order<'a>(ontology: &'a Ontology, declarations: &'a [Axiom]) -> Vec<&'a Axiom> {
    let mut axioms: Vec<&Axiom> = ontology.axioms().chain(declarations).collect();
    axioms.sort_by_key(|axiom| match &axiom.component {
        Component::Import(_) => 0,
        Component::OntologyAnnotation(_) => 1,
        other if owl::signature::declared(other).is_some() => 2,
        _ => 3,
    });
    axioms
}
