//! What the open elements of an XML document have declared: namespaces, the base and the language.

use super::super::xml_literal::XML;
use crate::owl::{self, iri};
use crate::xml::Entities;
use foldhash::HashMap;

#[derive(Clone)]
pub(super) struct Scope<'a> {
    /// The prefixes of the root.
    fixed: HashMap<&'a str, u32>,
    /// Those of the open elements below it, the innermost last.
    local: Vec<(&'a str, u32)>,
    /// All namespaces, bases and languages so far. The others are indices of these.
    values: Vec<String>,
    namespaces: HashMap<&'a str, u32>,
    current: Inherited,
}

#[derive(Clone, Copy)]
pub(super) struct Inherited {
    local_count: usize,
    base: u32,
    language: u32,
    /// An `rdf:version` has allowed `its:dir`.
    pub has_version: bool,
    pub direction: Option<&'static str>,
}

/// The index of the empty text.
const NOTHING: u32 = 0;

impl<'a> Scope<'a> {
    pub fn new(base: &str) -> Self {
        Self {
            fixed: HashMap::from_iter([("xml", 2)]),
            local: Vec::new(),
            values: vec![String::new(), iri::without_fragment(base).to_owned(), XML.to_owned()],
            namespaces: HashMap::default(),
            current: Inherited { local_count: 0, base: 1, language: NOTHING, has_version: false, direction: None },
        }
    }

    /// Takes the prefixes so far for those of the root.
    pub fn fix(&mut self) {
        self.fixed.extend(self.local.drain(..));
        self.current.local_count = 0;
    }

    /// What to [restore](Self::restore) when the next element ends.
    #[inline]
    pub fn save(&self) -> Inherited {
        self.current
    }

    #[inline]
    pub fn restore(&mut self, saved: Inherited) {
        self.local.truncate(saved.local_count);
        self.current = saved;
    }

    pub fn current_mut(&mut self) -> &mut Inherited {
        &mut self.current
    }

    /// Takes an attribute that starts with `xml`, as it is spelled.
    pub fn declare(&mut self, key: &'a str, spelling: &'a str, entities: &Entities) -> Result<(), String> {
        if let Some(prefix) = key.strip_prefix("xmlns:").or((key == "xmlns").then_some("")) {
            let namespace = match self.namespaces.get(spelling) {
                Some(&known) => known,
                None => {
                    let new = self.add(entities.attribute(spelling)?.into_owned());
                    self.namespaces.insert(spelling, new);
                    new
                }
            };
            self.local.push((prefix, namespace));
            self.current.local_count = self.local.len();
        } else if key == "xml:base" {
            let reference = entities.attribute(spelling)?;
            let base = iri::without_fragment(&iri::resolve(self.base(), &reference)).to_owned();
            self.current.base = self.add(base);
        } else if key == "xml:lang" {
            let language = entities.attribute(spelling)?.to_ascii_lowercase();
            self.current.language = self.add(language);
        }
        Ok(())
    }

    fn add(&mut self, value: String) -> u32 {
        if self.values.last() != Some(&value) {
            self.values.push(value);
        }
        self.values.len() as u32 - 1
    }

    /// A number that, together with a name's spelling, settles what the name means.
    #[inline]
    pub fn namespace_number(&self, name: &str) -> u32 {
        if self.local.is_empty() {
            return NOTHING;
        }
        let prefix = name.bytes().position(|byte| byte == b':').map_or("", |end| &name[..end]);
        self.local_namespace(prefix).unwrap_or(NOTHING)
    }

    fn local_namespace(&self, prefix: &str) -> Option<u32> {
        self.local.iter().rev().find(|(bound, _)| *bound == prefix).map(|&(_, namespace)| namespace)
    }

    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        let namespace = self.local_namespace(prefix).or_else(|| self.fixed.get(prefix).copied())?;
        Some(self.values[namespace as usize].as_str()).filter(|namespace| !namespace.is_empty())
    }

    #[inline]
    pub fn base_number(&self) -> u32 {
        self.current.base
    }

    /// Without a fragment.
    pub fn base(&self) -> &str {
        &self.values[self.current.base as usize]
    }

    /// In lower case, and with the base direction after `--` if there is one.
    #[inline]
    pub fn language(&self) -> Result<Option<String>, String> {
        let language = &self.values[self.current.language as usize];
        if language.is_empty() {
            return Ok(None);
        }
        owl::check_language(language)?;
        Ok(Some([language, self.current.direction.unwrap_or_default()].concat()))
    }
}
