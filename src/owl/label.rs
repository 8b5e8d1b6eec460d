//! The degree in a `fuzzyLabel`, in all the spellings that public files use.

use super::iri::local_name;
use crate::degree::Degree;
use crate::error::{Fault, excerpt};
use crate::message::{Message, Setting};
use crate::xml::{self, Node, Prolog};

/// The property is matched by its local name, because its namespace varies even within a file.
pub(crate) fn is_label_property(iri: &str) -> bool {
    iri.ends_with("fuzzyLabel") && local_name(iri) == "fuzzyLabel"
}

/// What stands around the number in a new label. The reference parser of Fuzzy OWL 2 needs exactly
/// these three lines, and reads anything else as degree 1.
pub(crate) const AROUND_DEGREE: (&str, &str) =
    ("<fuzzyOwl2 fuzzyType=\"axiom\">\n<Degree value=\"", "\"/>\n</fuzzyOwl2>");

/// The root element of a label.
pub(crate) fn parse(text: &str) -> Result<Node<'_>, String> {
    let text = text.trim();
    let read = || -> Result<Node<'_>, Fault> {
        let prolog = Prolog::read(text)?;
        let (root, end) = Node::read(text, prolog.root.offset, &prolog.entities)?;
        xml::check_epilog(text, end).map(|()| root)
    };
    let root = read().map_err(|fault| fault.message.to_string())?;
    if root.name.eq_ignore_ascii_case("fuzzyOwl2") {
        Ok(root)
    } else {
        Err("its root element is not <fuzzyOwl2>".into())
    }
}

/// An attribute, in any letter case.
pub(crate) fn attribute<'a>(node: &'a Node, name: &str) -> Option<&'a str> {
    node.attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
}

/// The degree that the label of an axiom states.
pub(crate) fn degree(text: &str) -> Result<Degree, Message> {
    let unclear = |cause: &str| {
        let message = Message::from(format!("the fuzzyLabel {:?} states no degree: {cause}", excerpt(text, 100)));
        if text.trim().parse::<f64>().is_ok() {
            return message.then("; for plain numbers use ").setting(Setting::DegreeProperty);
        }
        message
    };
    let root = parse(text).map_err(|cause| unclear(&cause))?;
    if attribute(&root, "fuzzyType").is_some_and(|kind| !kind.eq_ignore_ascii_case("axiom")) {
        return Err(unclear("its fuzzyType is not \"axiom\""));
    }
    let value = match &root.children[..] {
        [only] if only.name.eq_ignore_ascii_case("Degree") && only.children.is_empty() => attribute(only, "value"),
        _ => None,
    };
    let value = value.ok_or_else(|| unclear("expected exactly one <Degree value=\"…\"/>"))?;
    value.parse().map_err(|error: crate::degree::InvalidDegree| error.to_string().into())
}

/// Remembers how labels were spelled around their number, so that most need no parsing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shapes(Vec<(String, String)>);

impl Shapes {
    const REMEMBERED: usize = 8;

    /// What `parse` gives for `text`. Every call must pass the same `parse`.
    #[inline]
    pub fn degree(&mut self, text: &str, parse: impl Fn(&str) -> Result<Degree, Message>) -> Result<Degree, Message> {
        for (before, after) in &self.0 {
            let number = text.strip_prefix(before.as_str()).and_then(|rest| rest.strip_suffix(after.as_str()));
            if let Some(degree) = number
                .filter(|it| it.starts_with(|c: char| c.is_ascii_digit()))
                .and_then(|it| Degree::new(it.parse().ok()?))
            {
                return Ok(degree);
            }
        }
        let degree = parse(text)?;
        self.learn(text, parse);
        Ok(degree)
    }

    #[cold]
    fn learn(&mut self, text: &str, parse: impl Fn(&str) -> Result<Degree, Message>) {
        let Some(value) = text.rfind("value").filter(|_| self.0.len() < Self::REMEMBERED) else { return };
        let Some(start) = text[value..].find(|c: char| c.is_ascii_digit()).map(|at| value + at) else { return };
        let after = text[start..].trim_start_matches(|c: char| c.is_ascii_digit() || ".eE+-".contains(c));
        let before = &text[..start];
        // The gap is the whole number only if whatever is put there comes back as the degree.
        if ["1", "25e-2"].iter().all(|probe| parse(&[before, probe, after].concat()).ok() == probe.parse().ok()) {
            self.0.push((before.to_owned(), after.to_owned()));
        }
    }
}
