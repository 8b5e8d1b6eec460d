//! The bridge to horned-owl's OWL/XML code, which only ever sees one clean axiom at a time.

use horned_owl::io::{ParserConfiguration, StreamComponent, owx};
use horned_owl::model::{AnnotatedComponent, Build, Component, ForIRI};

/// Reads one element with absolute IRIs and no entities, comments or CDATA.
pub(in crate::format) fn parse<A: ForIRI>(element: &str) -> Result<AnnotatedComponent<A>, String> {
    let mut reader = owx::reader::Reader::new(element.as_bytes(), ParserConfiguration::new(Build::new()));
    match reader.next() {
        Some(Ok(StreamComponent::Component(axiom))) => Ok(axiom),
        Some(Err(cause)) => Err(cause.to_string()),
        _ => Err("it is no axiom".into()),
    }
}

/// One element, indented for its place in a file. Characters that XML cannot hold are still in it.
pub(in crate::format) fn render<A: ForIRI>(axiom: &AnnotatedComponent<A>) -> Result<String, String> {
    let mut axiom = axiom.clone();
    // The writer skips what is said about an ontology's annotation, unless it is on the axiom.
    if let Component::OntologyAnnotation(it) = &mut axiom.component {
        axiom.ann.append(&mut it.0.ann);
    }
    // Given no prefixes, the writer spells IRIs in full, which every reader takes in the same way.
    let stream = std::iter::once(Ok(StreamComponent::Component(axiom)));
    let document = owx::writer::write_stream::<A, AnnotatedComponent<A>, _>(Vec::new(), stream)
        .map_err(|cause| cause.to_string())?;
    let document = String::from_utf8(document).map_err(|cause| cause.to_string())?;
    let inside = document.split_once("#\">").and_then(|(_, rest)| rest.rsplit_once("</Ontology>"));
    inside.map(|(element, _)| element.trim_ascii().to_owned()).ok_or_else(|| "horned-owl wrote no ontology".into())
}
