//! From and to an ontology of horned-owl's.

use super::structural::horned::{parse, render};
use super::{ReadOptions, owl_xml};
use crate::abox::{DegreeWriter, Ontology};
use crate::error::{Error, Result};
use crate::text::Input;
use crate::xml;
use horned_owl::model::{self, AnnotatedComponent, Build, Component, ForIRI, MutableOntology, OntologyID};

/// Like [`render`], but refuses to change a character.
fn render_exactly<A: ForIRI>(axiom: &AnnotatedComponent<A>) -> Result<String> {
    let element = render(axiom).map_err(Error::Invalid)?;
    if !element.chars().all(xml::can_hold) {
        return Err(Error::Invalid(format!(
            "an axiom holds a control character: {}",
            crate::error::excerpt(&element, 200)
        )));
    }
    Ok(xml::protect(element.into()).into_owned())
}

impl Ontology {
    /// Takes over a horned-owl ontology, with degrees in `fuzzyLabel` annotations.
    ///
    /// ```
    /// use fabox::horned_owl::model::{Build, ClassAssertion, MutableOntology, Ontology as _, RcStr};
    /// use fabox::horned_owl::ontology::set::SetOntology;
    /// use fabox::{Merged, Ontology, Options};
    ///
    /// let build = Build::new_rc();
    /// let mut before = SetOntology::new();
    /// for name in ["urn:ann", "urn:bo"] {
    ///     before.insert(ClassAssertion { ce: build.class("urn:Expert").into(), i: build.named_individual(name).into() });
    /// }
    ///
    /// let mut options = Options::default();
    /// options.merged = Merged::Omit;
    /// let after: SetOntology<RcStr> = Ontology::from_horned(&before)?.minimize(&options)?.ontology.to_horned()?;
    /// assert_eq!(after.iter().count(), 1);
    /// # Ok::<(), fabox::Error>(())
    /// ```
    pub fn from_horned<A: ForIRI>(ontology: &impl model::Ontology<A>) -> Result<Self> {
        // Text is the only way from one of horned-owl's string types to another.
        let mut components: Vec<&AnnotatedComponent<A>> = ontology.iter().collect();
        components.sort();
        let mut text = String::from("<Ontology>");
        let mut id = &OntologyID::default();
        for axiom in components {
            match &axiom.component {
                Component::OntologyID(stated) => id = stated,
                Component::DocIRI(_) => {}
                _ => text.push_str(&render_exactly(axiom)?),
            }
        }
        text.push_str("</Ontology>");
        let options = ReadOptions::default();
        let input = Input::from_bytes("the horned-owl ontology", text.into_bytes(), &options)?;
        let mut ontology = owl_xml::read(&input, &options)?;
        if let Some(opaque) = ontology.opaque().first() {
            return Err(input.error(None, format!("this axiom is not supported: {}", opaque.text)));
        }
        let imports = super::imports::resolve(&super::Formats::default(), &ontology, &input, &options)?;
        ontology.set_imports(imports.into());
        ontology.rename(id.iri.as_ref().map(String::from), id.viri.as_ref().map(String::from));
        Ok(ontology)
    }

    /// The ontology in horned-owl's model, with degrees in `fuzzyLabel` annotations. Fails if it
    /// holds a statement that the model has no place for.
    pub fn to_horned<A: ForIRI, O: MutableOntology<A> + Default>(&self) -> Result<O> {
        if let Some(opaque) = self.opaque().iter().find(|opaque| opaque.is_logical()) {
            return Err(Error::Invalid(format!("horned-owl has no place for the statement {}", opaque.text)));
        }
        let degrees = DegreeWriter::new(self, None);
        let axioms =
            self.axioms().cloned().chain(self.missing_declarations(&degrees, None)).chain(self.abox_axioms(&degrees));
        let mut ontology = O::default();
        if self.iri().is_some() {
            let [iri, viri] = [self.iri(), self.version_iri()].map(|iri| iri.map(|iri| Build::new().iri(iri)));
            ontology.insert(OntologyID { iri, viri });
        }
        for axiom in axioms {
            ontology.insert(parse(&render_exactly(&axiom)?).map_err(Error::Invalid)?);
        }
        Ok(ontology)
    }
}
