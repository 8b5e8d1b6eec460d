//! Functional syntax as plain trees, so that the judges share no model of OWL with fabox.

use crate::support::text::{NAMESPACE, label};
use std::fmt;

pub const PREFIXES: [(&str, &str); 5] = [
    (":", NAMESPACE),
    ("owl:", "http://www.w3.org/2002/07/owl#"),
    ("rdf:", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd:", "http://www.w3.org/2001/XMLSchema#"),
];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    /// A name, a number or a literal.
    Word(String),
    /// The brackets in a key have an empty head.
    List(String, Vec<Term>),
}

impl Term {
    pub fn parse(text: &str) -> Self {
        parse_all(&mut &*text).remove(0)
    }

    pub fn head(&self) -> &str {
        match self {
            Self::Word(head) | Self::List(head, _) => head,
        }
    }

    pub fn parts(&self) -> &[Term] {
        match self {
            Self::Word(_) => &[],
            Self::List(_, parts) => parts,
        }
    }

    /// This term and all within it.
    pub fn walk(&self) -> Vec<&Term> {
        let mut terms = vec![self];
        terms.extend(self.parts().iter().flat_map(Self::walk));
        terms
    }

    pub fn mentions(&self, head: &str) -> bool {
        self.head() == head || self.parts().iter().any(|part| part.mentions(head))
    }

    /// Each way to replace one class expression by one of its operands.
    pub fn simplifications(&self) -> Vec<Term> {
        let parts = self.parts();
        let mut simpler = match self.head() {
            "ObjectIntersectionOf" | "ObjectUnionOf" | "ObjectComplementOf" => parts.to_vec(),
            "ObjectSomeValuesFrom" | "ObjectAllValuesFrom" => parts[1..].to_vec(),
            _ => Vec::new(),
        };
        for (position, part) in parts.iter().enumerate() {
            for replacement in part.simplifications() {
                let mut parts = parts.to_vec();
                parts[position] = replacement;
                simpler.push(Self::List(self.head().to_owned(), parts));
            }
        }
        simpler
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Word(word) => write!(out, "{word}"),
            Self::List(head, parts) => write!(out, "{head}({})", joined(parts, " ")),
        }
    }
}

pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Reads terms up to a closing bracket or the end.
fn parse_all(rest: &mut &str) -> Vec<Term> {
    let mut terms = Vec::new();
    loop {
        *rest = rest.trim_start();
        if rest.is_empty() || rest.starts_with(')') {
            return terms;
        }
        let (word, after) = rest.split_at(word_length(rest));
        *rest = after;
        if let Some(inside) = after.strip_prefix('(') {
            *rest = inside;
            terms.push(Term::List(word.to_owned(), parse_all(rest)));
            *rest = &rest[1..];
        } else {
            terms.push(Term::Word(abbreviated(word)));
        }
    }
}

fn word_length(text: &str) -> usize {
    let (mut is_quoted, mut is_escaped) = (false, false);
    for (position, character) in text.char_indices() {
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '"' => is_quoted = !is_quoted,
            '(' | ')' | ' ' | '\n' if !is_quoted => return position,
            _ => {}
        }
    }
    text.len()
}

pub fn abbreviated(word: &str) -> String {
    for (prefix, namespace) in PREFIXES {
        if let Some(local) = word.strip_prefix('<').and_then(|iri| iri.strip_prefix(namespace)) {
            return format!("{prefix}{}", local.trim_end_matches('>'));
        }
    }
    word.to_owned()
}

/// An axiom, without its annotations.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub term: Term,
    pub degree: f64,
}

impl Statement {
    /// The axioms of a document.
    pub fn all_in(document: &str) -> Vec<Self> {
        let ontology = parse_all(&mut &*document).pop().unwrap();
        let mut statements = Vec::new();
        for axiom in ontology.parts() {
            if axiom.parts().is_empty() || ["Annotation", "Import"].contains(&axiom.head()) {
                continue;
            }
            let (annotations, parts): (Vec<Term>, Vec<Term>) =
                axiom.parts().iter().cloned().partition(|part| part.head() == "Annotation");
            let degree = annotations.first().map_or(1.0, |annotation| degree_in(annotation.parts()[1].head()));
            statements.push(Self { term: Term::List(axiom.head().to_owned(), parts), degree });
        }
        statements
    }
}

fn degree_in(label: &str) -> f64 {
    let value = label.split_once("value=").unwrap().1.trim_start_matches(['\\', '"', '\'']);
    value.split(['\\', '\'']).next().unwrap().parse().unwrap()
}

impl fmt::Display for Statement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.degree == 1.0 {
            return write!(out, "{}", self.term);
        }
        let (head, parts) = (self.term.head(), joined(self.term.parts(), " "));
        write!(out, "{head}(Annotation(:fuzzyLabel \"{}\") {parts})", label(&self.degree.to_string()))
    }
}

pub fn document(lines: &[String]) -> String {
    let prefixes = PREFIXES.map(|(prefix, namespace)| format!("Prefix({prefix}=<{namespace}>)\n"));
    format!("{}Ontology(\n{}\n)\n", prefixes.concat(), lines.join("\n"))
}
