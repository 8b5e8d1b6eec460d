//! Single OWL/XML elements, laid out as Protégé lays them out.

use crate::abox::{ConceptAssertion, ConceptKind, DegreeWriter, IndividualId, Ontology, Origin, RoleAssertion};
use crate::collections::Name;
use crate::degree::Degree;
use crate::format::{Losses, horned};
use crate::owl::signature::Kind;
use crate::owl::{Axiom, OWL};
use crate::xml;
use std::io::{self, Write};

/// Each element is written without the white space before it.
pub(super) struct Elements<'a> {
    pub out: &'a mut dyn Write,
    pub losses: Losses,
    degrees: &'a DegreeWriter<'a>,
    /// IRIs that start with this are written from its final `#` on.
    stem: Option<&'a str>,
    /// What every top-level element has after its name.
    namespace: String,
    around_degree: (String, String),
    element: String,
}

impl<'a> Elements<'a> {
    pub fn new(out: &'a mut dyn Write, degrees: &'a DegreeWriter<'a>, stem: Option<&'a str>) -> Self {
        let (losses, around_degree) = Default::default();
        let mut elements =
            Self { out, losses, degrees, stem, namespace: String::new(), around_degree, element: String::new() };
        elements.element.push_str("\n        <Annotation>");
        elements.entity("    <AnnotationProperty", Name::whole(&degrees.property));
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

    pub fn new_line(&mut self) -> io::Result<()> {
        self.out.write_all(b"\n    ")
    }

    pub fn axiom(&mut self, axiom: &Axiom) -> io::Result<()> {
        let element = horned::render(axiom).map_err(io::Error::other)?;
        self.losses.add(
            "axioms with control characters, which are written as U+FFFD",
            usize::from(!element.chars().all(xml::can_hold)),
        );
        let element = xml::protect(element.into());
        let (name, rest) = element.split_at(element.find('>').unwrap_or(0));
        write!(self.out, "{name}{}{rest}", self.namespace)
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
        if ontology.annotations_of(it.origin).is_some()
            || !matches!(ontology.concepts().kind(it.concept), ConceptKind::Class)
        {
            let ann = self.degrees.annotations(ontology.annotations_of(it.origin), it.degree);
            return self.axiom(&Axiom { component: ontology.concept_axiom(it), ann });
        }
        self.open("ClassAssertion", it.degree);
        self.entity("<Class", Name::whole(ontology.concepts().key(it.concept)));
        self.individual(ontology, it.individual);
        self.close("ClassAssertion")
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

    fn open(&mut self, name: &str, degree: Degree) {
        self.element.clear();
        self.element.extend(["<", name, &self.namespace, ">"]);
        if degree < Degree::ONE {
            self.element.push_str(&self.around_degree.0);
            degree.push_to(&mut self.element);
            self.element.push_str(&self.around_degree.1);
        }
    }

    fn close(&mut self, name: &str) -> io::Result<()> {
        self.element.extend(["\n    </", name, ">"]);
        self.out.write_all(self.element.as_bytes())
    }

    fn individual(&mut self, ontology: &Ontology, individual: IndividualId) {
        let name = ontology.name(individual);
        if ontology.is_anonymous(individual) {
            self.element.extend(["\n        <AnonymousIndividual nodeID=\"", &xml::escape(&name.tail[2..]), "\"/>"]);
        } else {
            self.entity("<NamedIndividual", name);
        }
    }

    fn entity(&mut self, opening: &str, iri: Name) {
        let (mark, rest) = self.stem.and_then(|stem| iri.strip_prefix(stem)).map_or(("", iri), |rest| ("#", rest));
        self.element.extend([
            "\n        ",
            opening,
            " IRI=\"",
            mark,
            &xml::escape(rest.stem),
            &xml::escape(rest.tail),
            "\"/>",
        ]);
    }
}
