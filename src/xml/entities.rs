//! The entities of a DOCTYPE. External ones are never fetched.

use super::{can_hold, malformed, unix_lines};
use crate::error::Fault;
use crate::limits;
use quick_xml::escape::{EscapeError, resolve_xml_entity, unescape_with};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

/// Expanded entity values by name.
#[derive(Debug, Default)]
pub(crate) struct Entities {
    values: BTreeMap<String, String>,
    /// Entities that are declared but may not be used, each with the reason.
    refused: BTreeMap<String, &'static str>,
}

impl Entities {
    /// Reads the DOCTYPE at `span`, and checks what its entities would make of the text.
    pub fn declared(text: &str, span: Range<usize>) -> Result<Self, Fault> {
        let mut entities = Self::default();
        let mut waiting = entities.scan(text, span.clone())?;
        let mut budget = limits::ENTITY_BYTES;
        // A value may use an entity that is declared after it.
        for _ in 0..limits::NESTING {
            let before = waiting.len();
            waiting.retain(|&(name, raw)| {
                let mut size = raw.len();
                let value = unescape_with(raw, |inner| {
                    entities.get(inner).filter(|value| {
                        size += value.len();
                        size <= budget
                    })
                });
                let value = value.ok().filter(|_| size <= budget).map(Cow::into_owned);
                budget = if size > budget { 0 } else { budget - value.as_ref().map_or(0, String::len) };
                value.map(|value| entities.values.insert(name.to_owned(), value)).is_none()
            });
            if budget == 0 {
                return Err(Fault::new(
                    span.start,
                    format!("the entities expand to more than the limit of {} bytes", limits::ENTITY_BYTES),
                ));
            }
            if waiting.is_empty() || waiting.len() == before {
                break;
            }
        }
        let circular =
            waiting.iter().map(|&(name, _)| (name.to_owned(), "refers to itself or to an entity that cannot be used"));
        entities.refused.extend(circular);
        entities.check_growth(text, span.end)?;
        Ok(entities)
    }

    /// The names and raw values of the internal entities.
    fn scan<'a>(&mut self, text: &'a str, span: Range<usize>) -> Result<Vec<(&'a str, &'a str)>, Fault> {
        let mut found: Vec<(&str, &str)> = Vec::new();
        let mut rest = &text[span.clone()];
        let Some(open) = find_unquoted(rest, '[') else { return Ok(found) };
        rest = &rest[open + 1..];
        for count in 0.. {
            rest = rest.trim_ascii_start();
            let offset = span.end - rest.len();
            if rest.starts_with(']') {
                break;
            }
            if rest.starts_with('%') || rest.starts_with("<!ATTLIST") {
                return Err(Fault::new(
                    offset,
                    "parameter entities and attribute lists in a DOCTYPE are not supported",
                ));
            }
            if count > limits::ENTITIES {
                return Err(Fault::new(
                    offset,
                    format!("the DOCTYPE has more declarations than the limit of {}", limits::ENTITIES),
                ));
            }
            let length = match rest.strip_prefix("<!--") {
                Some(comment) => comment.find("-->").map(|end| end + 7),
                None => find_unquoted(rest, '>').filter(|_| rest.starts_with('<')).map(|end| end + 1),
            };
            let declaration;
            (declaration, rest) =
                rest.split_at(length.ok_or_else(|| malformed(offset, "a declaration in the DOCTYPE is broken"))?);
            let Some(entity) = declaration.strip_prefix("<!ENTITY") else { continue };
            let (name, value) = entity
                .trim_ascii_start()
                .split_once(|c: char| c.is_ascii_whitespace())
                .ok_or_else(|| malformed(offset, "an entity has no value"))?;
            if name == "%" || resolve_xml_entity(name).is_some() || found.iter().any(|&(earlier, _)| earlier == name) {
                continue;
            }
            let value = value.trim_ascii_start();
            match ['"', '\''].into_iter().find_map(|quote| value.strip_prefix(quote)?.split(quote).next()) {
                Some(raw) if raw.contains('<') => self.refuse(name, "holds markup, which is not supported"),
                Some(raw) => found.push((name, raw)),
                None => self.refuse(name, "is external, and external entities are never fetched"),
            }
        }
        Ok(found)
    }

    fn refuse(&mut self, name: &str, reason: &'static str) {
        self.refused.insert(name.to_owned(), reason);
    }

    fn check_growth(&self, text: &str, from: usize) -> Result<(), Fault> {
        let mut budget = limits::expansion(text.len());
        let longest_name = self.values.keys().map(String::len).max().unwrap_or(0);
        if self.values.iter().all(|(name, value)| text.len() / (name.len() + 2) * value.len() <= budget) {
            return Ok(());
        }
        for at in memchr::memchr_iter(b'&', &text.as_bytes()[from..]).map(|at| from + at) {
            let length = text.as_bytes()[at + 1..].iter().take(longest_name + 1).position(|&byte| byte == b';');
            let size = length.and_then(|length| self.values.get(&text[at + 1..at + 1 + length])).map_or(0, String::len);
            budget = budget.checked_sub(size).ok_or_else(|| {
                Fault::new(at, "the entities make the text larger than the limit of 20 times its size")
            })?;
        }
        Ok(())
    }

    fn get(&self, name: &str) -> Option<&str> {
        resolve_xml_entity(name).or_else(|| self.values.get(name).map(String::as_str))
    }

    /// What a run of content stands for.
    pub fn text<'a>(&self, raw: &'a str) -> Result<Cow<'a, str>, String> {
        self.expand(unix_lines(raw))
    }

    /// What an attribute's value stands for.
    pub fn attribute<'a>(&self, raw: &'a str) -> Result<Cow<'a, str>, String> {
        if !raw.bytes().any(|byte| byte < b' ' || matches!(byte, b'<' | b'&' | 0xEF)) {
            return Ok(raw.into());
        }
        if raw.contains('<') {
            return Err("an attribute's value holds a raw \"<\"".into());
        }
        self.expand(unix_lines(raw).replace(['\n', '\t'], " ").into())
    }

    fn expand<'a>(&self, raw: Cow<'a, str>) -> Result<Cow<'a, str>, String> {
        let expanded = match unescape_with(&raw, |name| self.get(name)) {
            Ok(Cow::Borrowed(_)) => raw,
            Ok(Cow::Owned(expanded)) => expanded.into(),
            Err(EscapeError::UnrecognizedEntity(_, name)) => {
                return Err(format!("the entity &{name}; {}", self.refused.get(&name).unwrap_or(&"is not declared")));
            }
            Err(EscapeError::UnterminatedEntity(_)) => {
                return Err("an \"&\" starts no reference; write it as &amp;".into());
            }
            Err(error) => return Err(error.to_string()),
        };
        match expanded.chars().find(|&character| !can_hold(character)) {
            Some(character) => Err(format!("the character U+{:04X} is not allowed", u32::from(character))),
            None => Ok(expanded),
        }
    }
}

pub(super) fn find_unquoted(text: &str, wanted: char) -> Option<usize> {
    let mut quote = None;
    text.find(|character| match quote {
        Some(open) => {
            quote = (character != open).then_some(open);
            false
        }
        None => {
            quote = matches!(character, '"' | '\'').then_some(character);
            character == wanted
        }
    })
}
