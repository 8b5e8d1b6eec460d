//! A built-in format: a few functions, behind the trait.

use super::writing::Parts;
use super::{Format, Loss, Losses, ReadOptions, WriteOptions};
use crate::abox::Ontology;
use crate::error::Result;
use crate::text::Input;
use std::io::{self, Write};

#[derive(Clone, Copy)]
pub(super) struct BuiltIn {
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    pub recognizes: fn(&str) -> bool,
    pub read: fn(&Input, &ReadOptions) -> Result<Ontology>,
    pub write: Written,
}

#[derive(Clone, Copy)]
pub(super) enum Written {
    By(fn(Parts, &WriteOptions, &mut dyn Write) -> io::Result<Losses>),
    /// The format is only read. The one with this name takes its place.
    As(&'static str),
}

impl Format for BuiltIn {
    fn name(&self) -> &'static str {
        self.name
    }

    fn extensions(&self) -> &'static [&'static str] {
        self.extensions
    }

    fn recognizes(&self, head: &str) -> bool {
        (self.recognizes)(head)
    }

    fn read(&self, input: &Input, options: &ReadOptions) -> Result<Ontology> {
        (self.read)(input, options)
    }

    fn written_as(&self) -> Option<&'static str> {
        match self.write {
            Written::By(_) => None,
            Written::As(other) => Some(other),
        }
    }

    fn write(&self, ontology: &Ontology, options: &WriteOptions, out: &mut dyn Write) -> io::Result<Vec<Loss>> {
        self.write_parts(ontology, &mut std::iter::empty(), options, out)
    }

    fn write_parts(
        &self,
        first: &Ontology,
        rest: &mut dyn Iterator<Item = Ontology>,
        options: &WriteOptions,
        out: &mut dyn Write,
    ) -> io::Result<Vec<Loss>> {
        let write = match self.write {
            Written::By(write) => write,
            Written::As(other) => return Err(io::Error::other(only_read(self.name, other))),
        };
        let _phase = options.progress.begin("write", 0);
        let parts = Parts { first, is_whole: rest.size_hint().1 == Some(0), rest };
        let losses = options.progress.write_until_cancelled(out, |out| write(parts, options, out))?;
        Ok(losses.0)
    }
}

pub(super) fn only_read(name: &str, written_as: &str) -> String {
    format!("fabox reads {name} but does not write it; choose another output format, such as {written_as}")
}
