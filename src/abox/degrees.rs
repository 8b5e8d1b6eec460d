//! Degrees as annotations: Fuzzy OWL 2 labels, or plain numbers under a property of the user's.

use super::Ontology;
use crate::degree::Degree;
use crate::message::{Message, Setting};
use crate::owl::label::{self, Shapes};
use crate::owl::signature::{self, Kind};
use crate::owl::{self, Annotation, Annotations, Axiom, definition, iri};
use horned_owl::model::AnnotationValue;

/// How degrees are read, and how those read so far were spelled.
#[derive(Clone, Debug, Default)]
pub(crate) struct DegreeReader {
    /// The property whose values are degrees as plain numbers: its IRI, or its local name.
    plain_property: Option<String>,
    /// Its IRI, once it has given a degree.
    plain_iri: Option<String>,
    pub round: Option<u8>,
    /// The first `fuzzyLabel` property that gave a degree.
    pub label_property: Option<String>,
    pub saw_plain: bool,
    shapes: Shapes,
}

impl DegreeReader {
    pub fn new(plain_property: Option<String>, round: Option<u8>) -> Self {
        Self { plain_property, round, ..Self::default() }
    }

    pub fn states_degree(&self, property: &str) -> bool {
        label::is_label_property(property) || self.is_plain(property)
    }

    fn is_plain(&self, property: &str) -> bool {
        let Some(given) = &self.plain_property else { return false };
        given == property || (iri::is_local_name(given) && iri::local_name(property) == given)
    }

    /// The degree in a value of a property that states one. `None` is a value that is no literal.
    pub fn read(&mut self, property: &str, text: Option<&str>) -> Result<Degree, Message> {
        let text = text.ok_or_else(|| {
            format!("the value of {} is not a literal, so it states no degree", iri::local_name(property))
        })?;
        if self.is_plain(property) && !text.trim_start().starts_with('<') {
            let first = self.plain_iri.get_or_insert_with(|| property.to_owned());
            if first != property {
                let cause = format!("both {first} and {property} have that name; give the full IRI with ");
                return Err(Message::from(cause).setting(Setting::DegreeProperty));
            }
            self.saw_plain = true;
            return text.parse().map_err(|error: crate::degree::InvalidDegree| error.to_string().into());
        }
        self.label_property.get_or_insert_with(|| property.to_owned());
        self.shapes.degree(text, label::degree)
    }

    /// Like [`Self::of`], and removes the annotations that state it: the degree is written anew.
    /// One that is itself annotated stays for the sake of those annotations.
    pub fn take(&mut self, annotations: &mut Annotations) -> Result<Degree, Message> {
        let degree = self.of(annotations)?;
        annotations.retain(|annotation| !self.states_degree(&annotation.ap.0) || !annotation.ann.is_empty());
        Ok(degree)
    }

    /// The degree of an axiom that is no assertion. Some generators put a definition there instead.
    pub fn of_axiom(&mut self, axiom: &Axiom) -> Result<Degree, Message> {
        if !owl::is_logical(&axiom.component) || definition::of(axiom).is_some() {
            return Ok(Degree::ONE);
        }
        self.of(&axiom.ann)
    }

    /// The largest degree that the annotations state, or 1.
    fn of(&mut self, annotations: &Annotations) -> Result<Degree, Message> {
        let mut largest = None;
        for annotation in annotations {
            if self.states_degree(&annotation.ap.0) {
                let text = match &annotation.av {
                    AnnotationValue::Literal(literal) => Some(literal.literal().as_str()),
                    _ => None,
                };
                largest = largest.max(Some(self.read(&annotation.ap.0, text)?));
            }
        }
        Ok(largest.unwrap_or(Degree::ONE))
    }
}

/// How degrees are written.
pub(crate) struct DegreeWriter<'a> {
    ontology: &'a Ontology,
    pub property: String,
    /// What stands before and after the number.
    pub around: (&'static str, &'static str),
    pub datatype: Option<&'static str>,
    /// The source spells degrees in another way, so its graded assertions cannot be copied.
    pub respells: bool,
}

impl<'a> DegreeWriter<'a> {
    pub fn new(ontology: &'a Ontology, plain_property: Option<&str>) -> Self {
        let read = &ontology.degrees;
        match plain_property {
            Some(property) => {
                let respells = read.label_property.is_some() || read.plain_property.as_deref() != Some(property);
                let property = match &read.plain_iri {
                    _ if !iri::is_local_name(property) => property.to_owned(),
                    Some(found) if iri::local_name(found) == property => found.clone(),
                    _ => format!("{}{property}", label_property(ontology).trim_end_matches("fuzzyLabel")),
                };
                Self { ontology, property, around: ("", ""), datatype: Some(owl::DECIMAL), respells }
            }
            None => Self {
                ontology,
                property: label_property(ontology),
                around: label::AROUND_DEGREE,
                datatype: None,
                respells: read.saw_plain,
            },
        }
    }

    pub fn annotation(&self, degree: Degree) -> Annotation {
        let text = format!("{}{degree}{}", self.around.0, self.around.1);
        owl::annotation(&self.property, owl::literal(&text, self.datatype, None))
    }

    /// All annotations of an assertion: those that are stored for it, and its degree.
    pub fn annotations(&self, stored: Option<&Annotations>, degree: Degree) -> Annotations {
        let stored = stored.into_iter().flatten().cloned();
        let (stating, mut others): (Annotations, Annotations) =
            stored.partition(|it| self.ontology.degrees.states_degree(&it.ap.0));
        if degree < Degree::ONE || !stating.is_empty() {
            let ann = stating.into_iter().flat_map(|annotation| annotation.ann).collect();
            others.insert(Annotation { ann, ..self.annotation(degree) });
        }
        others
    }
}

/// The file's own `fuzzyLabel`, or one in the ontology's namespace.
fn label_property(ontology: &Ontology) -> String {
    let mut found = ontology.degrees.label_property.clone();
    for axiom in ontology.axioms() {
        if found.is_some() {
            break;
        }
        signature::of_axiom(axiom, |kind, iri| {
            if kind == Kind::AnnotationProperty && label::is_label_property(iri) {
                found = Some(iri.to_owned());
            }
        });
    }
    found.unwrap_or_else(|| format!("{}#fuzzyLabel", iri::without_fragment(ontology.iri().unwrap_or(ontology.base()))))
}
