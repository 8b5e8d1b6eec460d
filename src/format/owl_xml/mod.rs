//! OWL/XML. It is read by a scan that notes where each statement is, and written back by copying
//! those that stay, so the TBox, comments and order survive byte for byte.

mod copy;
mod cursor;
mod elements;
mod general;
mod search;
mod uri;
mod usual;
mod write;

use super::ReadOptions;
use super::built_in::{BuiltIn, Written};
use super::structural::shortcut::{Pipeline, Shortcut};
use crate::abox::typed_names::DEFAULT_BASE;
use crate::abox::{Ontology, OntologyBuilder};
use crate::error::{Fault, Result};
use crate::owl::{OWL, iri};
use crate::text::Input;
use crate::xml::{self, Events, Mend, Node, Prolog};
use general::Context;
use quick_xml::events::Event;

pub(super) const FORMAT: BuiltIn =
    BuiltIn { name: "owl-xml", extensions: &["owx"], recognizes: is_owl_xml, read, write: Written::By(write::write) };

fn is_owl_xml(head: &str) -> bool {
    match Prolog::read(head) {
        // RDF/XML may have a single `owl:Ontology` node as its root.
        Ok(prolog) => {
            prolog.root.name == "Ontology" && !prolog.root.attributes.iter().any(|(key, _)| key.ends_with(":about"))
        }
        // Broken before its root starts. Either XML reader gives the same error for that.
        Err(_) => ["<?xml", "<!", "<Ontology", "<rdf:RDF "].iter().any(|start| head.trim_start().starts_with(start)),
    }
}

/// Where the statements of an ontology are in its source.
struct Layout {
    input: Input,
    /// The end of the root's start tag, and then of each statement. White space belongs to what follows it.
    ends: Vec<usize>,
    /// The statements that no reduction touches and the ontology does not hold: comments, prefixes and the like.
    fixed: Vec<usize>,
    /// The number of statements up to the last prefix or import before the first axiom.
    imports_end: usize,
    /// Likewise, with the ontology's annotations.
    annotations_end: usize,
    /// In the order of the text.
    mends: Vec<Mend>,
    /// What `IRI="#a"` means, less the `a`.
    stem: String,
    /// Whether a new element has to declare OWL's namespace itself.
    is_prefixed: bool,
}

pub(super) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let scanned = scan(input, options, Shortcut::Allowed);
    options.progress.check()?;
    scanned.map_err(|fault| input.fault(fault))
}

/// A scan that is cancelled gives what it has.
fn scan(input: &Input, options: &ReadOptions, shortcut: Shortcut) -> Result<Ontology, Fault> {
    let text = input.text();
    let prolog = Prolog::read(text)?;
    let root = &prolog.root;
    if root.name != "Ontology"
        || !root.binding(root.prefix).map_or(root.prefix.is_empty(), |namespace| namespace == OWL)
    {
        return Err(Fault::new(root.offset, format!("the root element is not <Ontology> in the namespace {OWL}")));
    }
    let context = Context::new(text, &prolog, options.base.as_deref());
    let stem = format!("{}#", iri::without_fragment(&context.base));
    let mut ontology = options.builder();
    ontology.set_stem(&stem);
    let resolved = |key| root.attribute(key).map(|stated| iri::resolve(&context.base, stated).into_owned());
    let (own, version) = (resolved("ontologyIRI"), resolved("versionIRI"));
    for name in own.iter().chain(&version).chain([&context.base]) {
        iri::check(name).map_err(|cause| Fault::new(root.offset, cause))?;
    }
    ontology.set_iris(own, version);
    ontology.set_document_base(context.base.clone());
    if prolog.root_is_empty {
        return xml::check_epilog(text, prolog.end).map(|()| ontology.finish());
    }

    let mut layout = Layout {
        input: input.clone(),
        ends: vec![prolog.end],
        fixed: Vec::new(),
        imports_end: 0,
        annotations_end: 0,
        mends: Vec::new(),
        stem,
        is_prefixed: !root.prefix.is_empty(),
    };
    let mut usual = Pipeline::new(usual::Usual::new(text, &context));
    let mut at = prolog.end;
    Mend::find(text, 0..at, &mut layout.mends);
    while !options.progress.is_cancelled() {
        options.progress.reach(at);
        if shortcut == Shortcut::Allowed {
            usual.scanner.follow(ontology.prefixes());
            at = usual.run(at, &mut ontology, &options.progress, |ends| layout.ends.extend_from_slice(ends))?;
        }
        let start = text.len() - text[at..].trim_ascii_start().len();
        if text[start..].starts_with("</") {
            close(text, start, root)?;
            Mend::find(text, start..text.len(), &mut layout.mends);
            break;
        }
        at = any_statement(text, start, &context, &mut ontology, &mut layout)?;
        layout.ends.push(at);
    }
    ontology.set_source(layout);
    Ok(ontology.finish())
}

/// Reads whatever is at `start` as one statement, and returns its end.
fn any_statement(
    text: &str,
    start: usize,
    context: &Context,
    ontology: &mut OntologyBuilder,
    layout: &mut Layout,
) -> Result<usize, Fault> {
    let here = |cause| Fault::new(start, cause);
    let (number, opaque) = (ontology.statement_count(), ontology.opaque().len());
    let end = match Events::new(text, start).next()? {
        (Event::Eof, _) => return Err(xml::cut_off(text, "Ontology")),
        (Event::Comment(_) | Event::PI(_), span) if span.start == start => span.end,
        (Event::Start(_) | Event::Empty(_), span) if span.start == start => {
            let (node, end) = Node::read(text, start, &context.prolog.entities)?;
            if node.name == "Prefix" {
                let (name, namespace) = context.prefix(&node)?;
                ontology.add_prefix(name, namespace);
            } else {
                context.axiom(&node, ontology.prefixes())?.add_to(ontology).map_err(here)?;
            }
            layout.extend_header(node.name, number);
            end
        }
        _ => return Err(xml::malformed(start, "there is text between the axioms")),
    };
    Mend::find(text, start..end, &mut layout.mends);
    if ontology.statement_count() == number {
        ontology.next_origin().map_err(here)?;
        layout.fixed.push(number);
    } else if ontology.opaque().len() > opaque {
        layout.fixed.push(number);
    }
    Ok(end)
}

impl Layout {
    /// Notes an element that belongs before the axioms, unless one of those has come already.
    fn extend_header(&mut self, name: &str, number: usize) {
        if !matches!(name, "Prefix" | "Import" | "Annotation") {
            return;
        }
        let is_remark = |earlier: usize| {
            let statement = self.input.text()[self.ends[earlier]..].trim_ascii_start();
            statement.starts_with("<!--") || statement.starts_with("<?")
        };
        if (self.annotations_end..number).rev().all(is_remark) {
            self.annotations_end = number + 1;
            if name != "Annotation" {
                self.imports_end = number + 1;
            }
        }
    }
}

/// Checks the root's end tag at `start`, and what follows it.
fn close(text: &str, start: usize, root: &Node) -> Result<(), Fault> {
    let Some((tag, _)) = text[start + 2..].split_once('>') else { return Err(xml::cut_off(text, "Ontology")) };
    let name = tag.trim_ascii_end();
    if name.split_once(':').unwrap_or(("", name)) != (root.prefix, root.name) {
        return Err(xml::malformed(start, format!("</{name}> closes nothing")));
    }
    xml::check_epilog(text, start + tag.len() + 3)
}

/// The base of a document that states none, or only a relative one.
fn fallback_base<'a>(root: &'a Node, given: Option<&'a str>) -> &'a str {
    given.or(root.attribute("ontologyIRI").filter(|stated| iri::is_absolute(stated))).unwrap_or(DEFAULT_BASE)
}

/// Panics unless the scan gives the same result with its shortcut and without.
#[cfg(any(test, fuzzing))]
pub fn assert_shortcut_changes_nothing(bytes: &[u8]) {
    Shortcut::assert_changes_nothing(bytes, scan, |ontology| {
        format!("{:?}", ontology.source::<Layout>().map(|layout| (&layout.ends, &layout.fixed, layout.annotations_end)))
    });
}

#[cfg(test)]
mod tests {
    use crate::format::structural::shortcut::for_damaged_copies;

    #[test]
    fn the_shortcut_agrees_with_the_general_path_on_damaged_files() {
        let files = [include_str!("../../../tests/data/spellings.owx"), include_str!("../../../tests/data/values.owx")];
        for file in files {
            for_damaged_copies(
                file.as_bytes(),
                b"<>&\"'/#:; \t\r\n\x01019.e-x@]",
                super::assert_shortcut_changes_nothing,
            );
        }
    }
}
