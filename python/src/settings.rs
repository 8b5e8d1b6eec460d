//! From `fabox._options.Settings` to the library's options.

use fabox::{
    Degree, Error, Input, Logic, Merged, Method, NameList, Options, Progress, ReadOptions, Result, WriteOptions,
};
use pyo3::prelude::*;
use std::path::PathBuf;

#[derive(FromPyObject)]
pub struct Settings {
    from_: Option<String>,
    prefix: Vec<(String, String)>,
    catalog: Option<PathBuf>,
    ignore: Vec<String>,
    degree_property: Option<String>,
    round: Option<u8>,
    base: Option<String>,
    columns: Option<String>,
    scale: Option<(f64, f64)>,
    undirected: bool,
    directed: bool,
    weight_attribute: Option<String>,
    role_attribute: Option<String>,
    class_attribute: Vec<String>,
    encoding: Option<String>,

    keep: Vec<String>,
    keep_file: Vec<PathBuf>,
    keep_class: Vec<String>,
    for_: Vec<String>,
    for_classes: bool,
    for_queries: bool,
    depth: Option<usize>,
    gamma: f64,
    inverse: bool,
    nominals: bool,
    method: Option<String>,
    logic: Option<String>,
    closed_world: bool,
    merged: String,

    pub strict: bool,
    pub threads: Option<usize>,
}

/// What a text is read from.
#[derive(FromPyObject)]
pub enum Text {
    /// Its name in messages, and the text.
    InMemory(String, String),
    File(PathBuf),
}

impl Text {
    pub fn open(self, options: &ReadOptions) -> Result<Input> {
        match self {
            Self::InMemory(name, text) => Ok(Input::from_text(&name, text)),
            Self::File(path) => Input::open(path, options),
        }
    }
}

impl Settings {
    pub fn read_options(&self, progress: &Progress) -> Result<ReadOptions> {
        let mut options = ReadOptions::default();
        options.format.clone_from(&self.from_);
        options.catalog.clone_from(&self.catalog);
        options.degree_property.clone_from(&self.degree_property);
        options.round = self.round;
        options.base.clone_from(&self.base);
        options.columns = self.columns.as_deref().map(str::parse).transpose()?;
        options.scale = self.scale.map(|(min, max)| format!("{min}:{max}").parse()).transpose()?;
        (options.undirected, options.directed) = (self.undirected, self.directed);
        options.weight_attribute.clone_from(&self.weight_attribute);
        options.role_attribute.clone_from(&self.role_attribute);
        options.class_attributes.clone_from(&self.class_attribute);
        options.encoding.clone_from(&self.encoding);
        options.progress = progress.clone();
        Ok(options)
    }

    pub fn options(&self, progress: &Progress) -> Result<Options> {
        let mut options = Options::default();
        options.prefixes.clone_from(&self.prefix);
        options.ignore.clone_from(&self.ignore);
        options.keep.clone_from(&self.keep);
        for path in &self.keep_file {
            options.keep_lists.push(NameList::new(Input::open(path, &self.read_options(progress)?)?));
        }
        options.keep_classes.clone_from(&self.keep_class);
        options.questions.clone_from(&self.for_);
        (options.for_classes, options.for_queries, options.depth) = (self.for_classes, self.for_queries, self.depth);
        options.gamma = match Degree::new(self.gamma) {
            Some(gamma) if gamma > Degree::ZERO => gamma,
            _ => return Err(Error::Invalid(format!("gamma must be above 0 and at most 1, not {}", self.gamma))),
        };
        (options.inverse, options.nominals, options.closed_world) = (self.inverse, self.nominals, self.closed_world);
        if let Some(method) = &self.method {
            options.method = Some(choice("method", method, Method::ALL, Method::name)?);
        }
        options.logic = self.logic()?;
        options.merged = choice("merged", &self.merged, Merged::ALL, Merged::name)?;
        options.progress = progress.clone();
        Ok(options)
    }

    pub fn write_options(&self, progress: &Progress) -> Result<WriteOptions> {
        let mut options = WriteOptions::default();
        options.degree_property.clone_from(&self.degree_property);
        options.prefixes.clone_from(&self.prefix);
        options.logic = self.logic()?;
        options.progress = progress.clone();
        Ok(options)
    }

    fn logic(&self) -> Result<Option<Logic>> {
        self.logic.as_deref().map(|logic| choice("logic", logic, Logic::ALL, Logic::name)).transpose()
    }
}

fn choice<T: Copy>(keyword: &str, given: &str, all: &[T], name: fn(T) -> &'static str) -> Result<T> {
    all.iter().copied().find(|&it| name(it) == given).ok_or_else(|| {
        let names: Vec<&str> = all.iter().map(|&it| name(it)).collect();
        Error::Invalid(format!("{keyword} must be one of {names:?}, not {given:?}"))
    })
}
