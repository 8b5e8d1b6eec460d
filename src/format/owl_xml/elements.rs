//! Single OWL/XML elements, laid out as Protégé lays them out.

use super::uri;
use crate::abox::{ConceptAssertion, ConceptKind, DegreeWriter, IndividualId, Ontology, Origin, RoleAssertion};
use crate::collections::Name;
use crate::degree::Degree;
use crate::format::structural::horned;
use crate::format::{ENCODED_IRIS, Losses};
use crate::owl::signature::Kind;
use crate::owl::{Axiom, Component, Individual, Literal, OWL};
use crate::xml;
use horned_owl::model::{AnnotationAssertion, AnnotationSubject, AnnotationValue, ArcStr};
use std::io::{self, Write};

const REPLACED_CHARACTERS: &str = "axioms with control characters, which are written as U+FFFD";

/// Each element is written without the white space before it.
pub(super) struct Elements<'a> {
    pub out: &'a mut dyn Write,
    pub losses: Losses,
    degrees: &'a DegreeWriter<'a>,
    /// IRIs that start with this are written from its final `#` on.
    stem: Option<&'a str>,
    /// What every top-level element has after its name.
    namespace: String,
    encodes_iris: bool,
    around_degree: (String, String),
    is_degree_property_odd: bool,
    element: String,
    /// Whether the element may have an IRI to encode, or a character that XML cannot hold.
    is_odd: bool,
}

impl<'a> Elements<'a> {
    pub fn new(out: &'a mut dyn Write, degrees: &'a DegreeWriter<'a>, stem: Option<&'a str>) -> Self {
        let mut elements = Self {
            out,
            losses: Losses::default(),
            degrees,
            stem,
            namespace: String::new(),
            encodes_iris: false,
            around_degree: Default::default(),
            is_degree_property_odd: false,
            element: "\n        <Annotation>".into(),
            is_odd: false,
        };
        elements.entity("    <AnnotationProperty", Name::whole(&degrees.property));
        elements.is_degree_property_odd = elements.is_odd;
        let datatype = degrees.datatype.map(|datatype| format!(" datatypeIRI=\"{datatype}\"")).unwrap_or_default();
        elements.around_degree = (
            format!(
                "{}\n            <Literal{datatype}>{}",
                std::mem::take(&mut elements.element),
                xml::escape(degrees.around.0)
            ),
            format!("{}</Literal>\n        </Annotation>", xml::escape(degrees.around.1)),
        );
        elements
    }

    /// For a document whose default namespace may be another than OWL's.
    pub fn declare_namespace(&mut self) {
        self.namespace = format!(" xmlns=\"{OWL}\"");
    }

    /// Not for a copy, in which a name must stay as the copied statements have it.
    pub fn encode_iris(&mut self) {
        self.encodes_iris = true;
    }

    pub fn new_line(&mut self) -> io::Result<()> {
        self.out.write_all(b"\n    ")
    }

    pub fn axiom(&mut self, axiom: &Axiom) -> io::Result<()> {
        match &axiom.component {
            Component::SameIndividual(it) if axiom.ann.is_empty() && !it.0.is_empty() => self.same_individuals(&it.0),
            Component::AnnotationAssertion(it) if axiom.ann.is_empty() && it.ann.ann.is_empty() => self.annotation(it),
            _ => self.any_axiom(axiom),
        }
    }

    /// The other ways are quicker, and give the same bytes for their axioms.
    fn any_axiom(&mut self, axiom: &Axiom) -> io::Result<()> {
        (self.element, self.is_odd) = (horned::render(axiom).map_err(io::Error::other)?, true);
        self.finish()
    }

    fn same_individuals(&mut self, names: &[Individual]) -> io::Result<()> {
        self.open("SameIndividual", Degree::ONE);
        for name in names {
            match name {
                Individual::Named(it) => self.full_entity("<NamedIndividual", Name::whole(&it.0)),
                Individual::Anonymous(it) => self.anonymous(&it.0),
            }
        }
        self.close("SameIndividual")
    }

    fn annotation(&mut self, it: &AnnotationAssertion<ArcStr>) -> io::Result<()> {
        self.open("AnnotationAssertion", Degree::ONE);
        self.full_entity("<AnnotationProperty", Name::whole(&it.ann.ap.0));
        match &it.subject {
            AnnotationSubject::IRI(iri) => self.iri_element(iri),
            AnnotationSubject::AnonymousIndividual(it) => self.anonymous(&it.0),
        }
        match &it.ann.av {
            AnnotationValue::Literal(literal) => self.literal(literal),
            AnnotationValue::IRI(iri) => self.iri_element(iri),
            AnnotationValue::AnonymousIndividual(it) => self.anonymous(&it.0),
        }
        self.close("AnnotationAssertion")
    }

    pub fn declaration(
        &mut self,
        ontology: &Ontology,
        individual: IndividualId,
        origin: Option<Origin>,
    ) -> io::Result<()> {
        if let Some(ann) = origin.and_then(|origin| ontology.annotations_of(origin)).cloned() {
            return self.axiom(&Axiom { ann, ..Kind::Individual.declaration(&ontology.name(individual).text()) });
        }
        self.open("Declaration", Degree::ONE);
        self.individual(ontology, individual);
        self.close("Declaration")
    }

    pub fn concept_assertion(&mut self, ontology: &Ontology, it: &ConceptAssertion) -> io::Result<()> {
        match (ontology.concepts().kind(it.concept), ontology.annotations_of(it.origin)) {
            (ConceptKind::Class, None) => {
                self.open("ClassAssertion", it.degree);
                self.entity("<Class", Name::whole(ontology.concepts().key(it.concept)));
                self.individual(ontology, it.individual);
                self.close("ClassAssertion")
            }
            (ConceptKind::Value(property, value), None) if it.degree == Degree::ONE => {
                self.open("DataPropertyAssertion", it.degree);
                self.full_entity("<DataProperty", Name::whole(property));
                if ontology.is_anonymous(it.individual) {
                    self.anonymous(ontology.name(it.individual).tail);
                } else {
                    self.full_entity("<NamedIndividual", ontology.name(it.individual));
                }
                self.literal(value);
                self.close("DataPropertyAssertion")
            }
            (_, stored) => self.axiom(&Axiom {
                component: ontology.concept_axiom(it),
                ann: self.degrees.annotations(stored, it.degree),
            }),
        }
    }

    pub fn role_assertion(&mut self, ontology: &Ontology, it: &RoleAssertion) -> io::Result<()> {
        if let stored @ Some(_) = ontology.annotations_of(it.origin) {
            return self.axiom(&Axiom {
                component: ontology.role_axiom(it),
                ann: self.degrees.annotations(stored, it.degree),
            });
        }
        self.open("ObjectPropertyAssertion", it.degree);
        self.entity("<ObjectProperty", Name::whole(ontology.role_iri(it.role)));
        self.individual(ontology, it.source);
        self.individual(ontology, it.target);
        self.close("ObjectPropertyAssertion")
    }

    #[inline(always)]
    fn open(&mut self, name: &str, degree: Degree) {
        self.element.clear();
        self.push_around("<", name, ">");
        self.is_odd = false;
        if degree < Degree::ONE {
            self.element.push_str(&self.around_degree.0);
            degree.push_to(&mut self.element);
            self.element.push_str(&self.around_degree.1);
            self.is_odd = self.is_degree_property_odd;
        }
    }

    #[inline(always)]
    fn close(&mut self, name: &str) -> io::Result<()> {
        self.push_around("\n    </", name, ">");
        self.finish()
    }

    /// Inlined, it copies texts of a known length without a call.
    #[inline(always)]
    fn push_around(&mut self, before: &str, name: &str, after: &str) {
        self.element.push_str(before);
        self.element.push_str(name);
        self.element.push_str(after);
    }

    fn finish(&mut self) -> io::Result<()> {
        if self.is_odd {
            self.losses.add(REPLACED_CHARACTERS, usize::from(!self.element.chars().all(xml::can_hold)));
            self.element = xml::protect(std::mem::take(&mut self.element).into()).into_owned();
            if self.encodes_iris
                && let Some(encoded) = uri::encode_all(&self.element)
            {
                self.losses.add(ENCODED_IRIS, 1);
                self.element = encoded;
            }
        }
        if !self.namespace.is_empty() {
            let name_end = self.element.find(['>', '/']).unwrap_or_default();
            self.element.insert_str(name_end, &self.namespace);
        }
        self.out.write_all(self.element.as_bytes())
    }

    fn individual(&mut self, ontology: &Ontology, individual: IndividualId) {
        let name = ontology.name(individual);
        if ontology.is_anonymous(individual) {
            self.anonymous(name.tail)
        } else {
            self.entity("<NamedIndividual", name)
        }
    }

    fn anonymous(&mut self, label: &str) {
        self.element.push_str("\n        <AnonymousIndividual nodeID=\"");
        self.text(label.strip_prefix("_:").unwrap_or(label));
        self.element.push_str("\"/>");
    }

    /// Relative to the base, where that is possible.
    #[inline(always)]
    fn entity(&mut self, opening: &str, iri: Name) {
        match self.stem.and_then(|stem| iri.strip_prefix(stem)) {
            Some(rest) if rest.stem.is_empty() => self.full_entity(opening, Name { stem: "#", tail: rest.tail }),
            Some(rest) => self.full_entity(opening, Name { stem: "#", tail: &rest.text() }),
            None => self.full_entity(opening, iri),
        }
    }

    #[inline(always)]
    fn full_entity(&mut self, opening: &str, iri: Name) {
        self.push_around("\n        ", opening, " IRI=\"");
        self.iri(iri);
        self.element.push_str("\"/>");
    }

    fn iri_element(&mut self, iri: &str) {
        self.element.push_str("\n        <IRI>");
        self.iri(Name::whole(iri));
        self.element.push_str("</IRI>");
    }

    fn literal(&mut self, literal: &Literal) {
        self.element.push_str("\n        <Literal");
        match literal {
            Literal::Simple { .. } => {}
            Literal::Language { lang, .. } => self.element.extend([" xml:lang=\"", &xml::escape(lang), "\""]),
            Literal::Datatype { datatype_iri, .. } => {
                self.element.push_str(" datatypeIRI=\"");
                self.iri(Name::whole(datatype_iri));
                self.element.push('"');
            }
        }
        self.element.push('>');
        self.text(literal.literal());
        self.element.push_str("</Literal>");
    }

    #[inline]
    fn iri(&mut self, iri: Name) {
        if uri::is_plain(iri) {
            // Copying nothing still costs a call.
            if !iri.stem.is_empty() {
                self.element.push_str(iri.stem);
            }
            self.element.push_str(iri.tail);
        } else {
            self.text(&iri.text());
            self.is_odd = true;
        }
    }

    fn text(&mut self, text: &str) {
        self.is_odd |= xml::needs_protection(text);
        self.element.push_str(&quick_xml::escape::escape(text));
    }
}

#[cfg(test)]
mod tests {
    use super::Elements;
    use crate::abox::{DegreeWriter, Ontology};

    #[test]
    fn the_quick_ways_write_what_horned_owl_writes() {
        for file in [include_str!("../../../tests/data/everything.ofn"), include_str!("../../../tests/data/values.owx")]
        {
            let ontology = Ontology::parse(file).unwrap();
            let degrees = DegreeWriter::new(&ontology, None);
            let (mut quick, mut general) = (Vec::new(), Vec::new());
            let (mut ours, mut theirs) =
                (Elements::new(&mut quick, &degrees, None), Elements::new(&mut general, &degrees, None));
            for axiom in ontology.axioms() {
                ours.axiom(axiom).and_then(|()| theirs.any_axiom(axiom)).unwrap();
            }
            for it in ontology.concept_assertions() {
                let ann = degrees.annotations(ontology.annotations_of(it.origin), it.degree);
                theirs.any_axiom(&super::Axiom { component: ontology.concept_axiom(it), ann }).unwrap();
                ours.concept_assertion(&ontology, it).unwrap();
            }
            assert_eq!(String::from_utf8(quick), String::from_utf8(general));
        }
    }
}
