//! The questions that a result answers, for formats that can hold them only as comments.

use crate::owl::{self, Axiom, Component, Literal};
use horned_owl::model::{AnnotationValue, OntologyAnnotation};

/// The comment for an axiom that names a question, without the marks around it.
pub(in crate::format) fn comment(axiom: &Axiom) -> Option<String> {
    let Component::OntologyAnnotation(OntologyAnnotation(it)) = &axiom.component else { return None };
    let AnnotationValue::Literal(Literal::Simple { literal }) = &it.av else { return None };
    let is_one_line = !literal.is_empty() && literal.trim() == literal && !literal.contains(char::is_control);
    let fits = &*it.ap.0 == owl::QUESTION && is_one_line && it.ann.is_empty() && axiom.ann.is_empty();
    fits.then(|| format!("{} {literal}", owl::QUESTION))
}

/// The reverse of [`comment`].
pub(in crate::format) fn in_comment(comment: &str) -> Option<Axiom> {
    let text = comment.trim().strip_prefix(owl::QUESTION)?.strip_prefix(char::is_whitespace)?.trim();
    Some(OntologyAnnotation(owl::annotation(owl::QUESTION, owl::literal(text, None, None))).into())
}
