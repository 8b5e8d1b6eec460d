//! Finding imported ontologies among local files. Nothing is ever fetched.

use super::{Formats, ReadOptions};
use crate::abox::{Import, Ontology};
use crate::error::Result;
use crate::limits;
use crate::owl::signature::Kind;
use crate::owl::{Component, iri};
use crate::text::Input;
use horned_catalog::Catalog;
use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

/// An import, and the file that asks for it.
struct Wanted {
    iri: String,
    /// A text that is no file has no neighbours. The working folder has nothing to do with it.
    folder: Option<PathBuf>,
    /// What relative IRIs in that file were resolved against.
    base: Option<String>,
}

/// Everything that `ontology` imports, directly or not, each file once.
pub(super) fn resolve(
    formats: &Formats,
    ontology: &Ontology,
    input: &Input,
    options: &ReadOptions,
) -> Result<Vec<Import>> {
    let given = options.catalog.as_deref().map(read_catalog).transpose()?;
    let mut waiting: VecDeque<Wanted> = wanted_by(ontology, input.path()).collect();
    if waiting.is_empty() {
        return Ok(Vec::new());
    }
    let _phase = options.progress.begin("imports", 0);
    let catalog = match (given, input.path()) {
        (None, Some(path)) => catalog_in(&folder_of(path))?,
        (given, _) => given,
    };
    let options = ReadOptions {
        degree_property: options.degree_property.clone(),
        encoding: options.encoding.clone(),
        progress: options.progress.silent(),
        ..ReadOptions::default()
    };

    let mut known: BTreeSet<String> = names_of(ontology).collect();
    let mut files: BTreeSet<PathBuf> = input.path().and_then(|path| path.canonicalize().ok()).into_iter().collect();
    let mut imports = Vec::new();
    while let Some(wanted) = waiting.pop_front() {
        if !known.insert(wanted.iri.clone()) {
            continue;
        }
        if imports.len() == limits::IMPORTS {
            return Err(input.error(None, format!("it imports more ontologies than the limit of {}", limits::IMPORTS)));
        }
        let ontology = match locate(&wanted, catalog.as_ref()) {
            Some(path) if !files.insert(path.clone()) => continue,
            Some(path) => {
                let read = Input::open(&path, &options).and_then(|input| formats.read_alone(&input, &options));
                options.progress.check()?;
                read.map_err(|error| error.to_string()).inspect(|found| {
                    known.extend(names_of(found));
                    waiting.extend(wanted_by(found, Some(&path)));
                })
            }
            None => Err("no local file was found for it".to_owned()),
        };
        imports.push(Import { iri: wanted.iri, ontology });
    }
    // An import without a file of its own may have turned up under another name.
    let found: BTreeSet<String> =
        imports.iter().filter_map(|import| import.ontology.as_ref().ok()).flat_map(names_of).collect();
    imports.retain(|import| import.ontology.is_ok() || !found.contains(&import.iri));
    Ok(imports)
}

pub(super) fn annotation_properties(imports: &[Import]) -> BTreeSet<String> {
    let declared = imports.iter().filter_map(|import| import.ontology.as_ref().ok()).flat_map(Ontology::declared_terms);
    declared.filter_map(|(kind, iri)| (kind == Kind::AnnotationProperty).then_some(iri)).collect()
}

fn names_of(ontology: &Ontology) -> impl Iterator<Item = String> {
    ontology.iri().into_iter().chain(ontology.version_iri()).map(str::to_owned)
}

fn folder_of(path: &Path) -> PathBuf {
    path.parent().map(Path::to_owned).unwrap_or_default()
}

fn wanted_by(ontology: &Ontology, path: Option<&Path>) -> impl Iterator<Item = Wanted> {
    ontology.axioms().filter_map(move |axiom| match &axiom.component {
        Component::Import(it) => Some(Wanted {
            iri: it.0.to_string(),
            folder: path.map(folder_of),
            base: ontology.document_base().map(str::to_owned),
        }),
        _ => None,
    })
}

fn catalog_in(folder: &Path) -> Result<Option<Catalog>> {
    let path = folder.join("catalog-v001.xml");
    path.is_file().then(|| read_catalog(&path)).transpose()
}

fn read_catalog(path: &Path) -> Result<Catalog> {
    let input = Input::open(path, &ReadOptions::default())?;
    // The catalog crate would take a file that is cut off, or no XML at all.
    let prolog = crate::xml::Prolog::read(input.text()).map_err(|fault| input.fault(fault))?;
    crate::xml::Node::read(input.text(), prolog.root.offset, &prolog.entities).map_err(|fault| input.fault(fault))?;
    Catalog::from_str(input.text(), folder_of(path)).map_err(|cause| input.error(None, cause))
}

fn locate(wanted: &Wanted, catalog: Option<&Catalog>) -> Option<PathBuf> {
    let listed = catalog.and_then(|catalog| catalog.resolve(&wanted.iri));
    let listed = listed.or_else(|| catalog_in(wanted.folder.as_ref()?).ok()??.resolve(&wanted.iri));
    let file = ["file://localhost/", "file:///", "file:/"].iter().find_map(|scheme| wanted.iri.strip_prefix(scheme));
    let file = file.filter(|path| !path.starts_with('/')).map(|path| Path::new("/").join(path));
    let relative = match (&wanted.folder, &wanted.base) {
        (Some(folder), Some(base)) => relative_path(base, &wanted.iri).map(|path| folder.join(path)),
        _ => None,
    };
    let spellings = |path: PathBuf| [PathBuf::from(&*iri::percent_decode(&path.to_string_lossy())), path];
    // Only regular files: a device or a pipe could keep us waiting for ever.
    [listed, file, relative].into_iter().flatten().flat_map(spellings).find(|path| path.is_file())?.canonicalize().ok()
}

/// The relative path that leads from `base` to `target`, if both are on one host.
fn relative_path(base: &str, target: &str) -> Option<String> {
    let (base, target) = (oxiri::Iri::parse_unchecked(base), oxiri::Iri::parse_unchecked(target));
    if (base.scheme(), base.authority()) != (target.scheme(), target.authority()) {
        return None;
    }
    let from: Vec<&str> = base.path().rsplit_once('/').map_or("", |(folder, _)| folder).split('/').collect();
    let to: Vec<&str> = target.path().split('/').collect();
    let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
    Some("../".repeat(from.len() - shared) + &to[shared..].join("/"))
}
