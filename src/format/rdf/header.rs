//! Which node is the ontology.

use super::expressions::Mapper;
use super::graph::NodeId;
use super::roles::{Form, Roles};
use super::vocabulary::Word;
use crate::abox::OntologyBuilder;
use crate::collections::Bits;

/// Names the ontology, and sets the stem of its individuals. Returns its node, if it has one.
/// `referenced` are the objects of all triples.
pub(super) fn read(
    mapper: &mut Mapper,
    roles: &Roles,
    referenced: &Bits,
    ontology: &mut OntologyBuilder,
) -> Option<NodeId> {
    let graph = mapper.graph;
    let first = graph.triples.iter().find(|triple| {
        !graph.is_blank(triple.subject)
            && matches!(roles.form(mapper, **triple), Form::Declaration | Form::ClassAssertion | Form::RoleAssertion)
    });
    if let Some(first) = first {
        let iri = graph.key(first.subject);
        ontology.set_stem(iri.rfind(['#', '/']).map_or("", |end| &iri[..=end]));
    }

    // An import or a prior version may have a header too, but the ontology's own refers to it.
    let headers: Vec<NodeId> = graph.nodes().filter(|&node| roles.ontologies.contains(node)).collect();
    let mut cited = Bits::empty(graph.node_count());
    for &header in &headers {
        for other in mapper.about(header).filter_map(|(_, triple)| triple.object.node()) {
            if other != header {
                cited.insert(other);
            }
        }
    }
    let is_bare_mention = |node| referenced.contains(node) && mapper.about(node).count() == 1;
    let own = headers.into_iter().min_by_key(|&node| (cited.contains(node), is_bare_mention(node)))?;
    if !graph.is_blank(own) {
        let version = mapper.take(own, Word::VersionIri).and_then(|version| mapper.iri(version));
        ontology.set_iris(Some(graph.key(own).to_owned()), version.map(String::from));
    }
    Some(own)
}
