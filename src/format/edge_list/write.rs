//! Assertions to rows.

use crate::abox::typed_names::{self, DEFAULT_ROLE};
use crate::abox::{ConceptKind, Ontology, Sort};
use crate::collections::{Bits, Name};
use crate::degree::Degree;
use crate::format::network::questions;
use crate::format::network::sink::TYPE;
use crate::format::writing::Parts;
use crate::format::{Losses, MERGED_NAMES};
use crate::owl;
use crate::owl::signature::{self, Kind};
use crate::text::table::push_name;
use std::io::{self, Write};

const HEADERS: [&str; 2] = ["source,target,degree", "source,role,target,degree"];

pub(in crate::format) fn has_our_header(text: &str) -> bool {
    text.lines().next().is_some_and(|line| HEADERS.contains(&line.replace('\t', ",").as_str()))
}

struct RowWriter<'a> {
    out: &'a mut dyn Write,
    delimiter: char,
    has_roles: bool,
    row: String,
}

pub(in crate::format) fn write(delimiter: u8, parts: Parts, out: &mut dyn Write) -> io::Result<Losses> {
    let first = parts.first;
    let default_role = typed_names::to_iri(first.base(), Sort::Role, DEFAULT_ROLE);
    let has_roles = !parts.is_whole
        || first.asserted_terms().iter().any(|(kind, iri)| *kind != Kind::DataProperty && *iri != default_role);
    let mut writer = RowWriter { out, delimiter: delimiter.into(), has_roles, row: String::new() };
    writeln!(writer.out, "{}", HEADERS[usize::from(has_roles)].replace(',', &writer.delimiter.to_string()))?;
    // After the header, which other tools expect in the first line.
    for comment in first.axioms().filter_map(questions::comment) {
        writeln!(writer.out, "# {comment}")?;
    }
    let mut losses = losses_of_axioms(first);
    parts.for_each(|part| writer.part(part, &mut losses))?;
    Ok(losses)
}

impl RowWriter<'_> {
    fn part(&mut self, ontology: &Ontology, losses: &mut Losses) -> io::Result<()> {
        let shown = |sort, iri| typed_names::shown(ontology.base(), sort, Name::whole(iri));
        let roles: Vec<_> = ontology.roles().iter().map(|role| shown(Sort::Role, role.tail)).collect();
        let classes: Vec<_> = ontology
            .concepts()
            .iter()
            .map(|(it, kind)| {
                matches!(kind, ConceptKind::Class).then(|| shown(Sort::Class, ontology.concepts().key(it)))
            })
            .collect();
        let mut written = Bits::empty(ontology.individual_names().len());
        for it in ontology.concept_assertions() {
            match (&classes[it.concept], ontology.concepts().kind(it.concept)) {
                (Some(class), _) => {
                    written.insert(it.individual);
                    self.row(&ontology.shown(it.individual), TYPE, class, it.degree)?;
                }
                (None, ConceptKind::Value(..)) => losses.add("data values", 1),
                (None, _) => losses.add("assertions of complex classes", 1),
            }
        }
        for it in ontology.role_assertions_to_name() {
            written.insert(it.source);
            written.insert(it.target);
            self.row(&ontology.shown(it.source), &roles[it.role], &ontology.shown(it.target), it.degree)?;
        }
        // A merged name on a row of its own would be another individual.
        let elements = ontology.elements();
        let mut has_row = Bits::of(
            elements.count(),
            ontology.individual_ids().filter(|&it| written.contains(it)).map(|it| elements.of(it)),
        );
        for individual in (0..elements.count() as u32)
            .map(crate::interpretation::Element)
            .filter(|&element| has_row.insert(element))
            .map(|element| elements.name_of(element))
        {
            let name = ontology.shown(individual);
            if self.has_roles {
                self.row(&name, TYPE, "owl:Thing", Degree::ONE)?
            } else {
                self.row(&name, "", &name, Degree::ZERO)?
            }
        }
        let is_odd = |name: Name| {
            name.strip_prefix(ontology.base()).is_none() && !typed_names::is_whole(&name.text(), Sort::Individual)
        };
        let names = ontology.individual_ids().map(|it| ontology.name(it)).chain(ontology.roles().iter());
        losses.add("IRIs that read back as plain names", names.filter(|&name| is_odd(name)).count());
        Ok(())
    }

    #[inline]
    fn row(&mut self, source: &str, role: &str, target: &str, degree: Degree) -> io::Result<()> {
        self.row.clear();
        for name in [Some(source), self.has_roles.then_some(role), Some(target)].into_iter().flatten() {
            push_name(&mut self.row, name);
            self.row.push(self.delimiter);
        }
        degree.push_to(&mut self.row);
        self.row.push('\n');
        self.out.write_all(self.row.as_bytes())
    }
}

fn losses_of_axioms(ontology: &Ontology) -> Losses {
    let mut losses = Losses::of_conversion(ontology);
    let implied = if ontology.numbered_axioms().is_empty() { Default::default() } else { ontology.asserted_terms() };
    for axiom in ontology.axioms().filter(|axiom| questions::comment(axiom).is_none()) {
        match (ontology.equated(&axiom.component), signature::declared(&axiom.component)) {
            (Some(names), _) => losses.add(MERGED_NAMES, names.len().saturating_sub(1)),
            (_, Some((kind, name))) => {
                let is_implied = implied.contains(&(kind, name.to_owned()))
                    || ontology.degree_reader().states_degree(name)
                    || [owl::MERGED_NAME, owl::QUESTION].contains(&name);
                losses.add("declarations of terms that no row uses", usize::from(!is_implied));
            }
            _ if owl::is_logical(&axiom.component) => losses.add("logical axioms other than assertions", 1),
            _ => losses.add("annotations and imports", 1),
        }
    }
    losses.add(
        "annotations and imports",
        ontology.assertion_annotations().values().map(|annotations| annotations.len()).sum(),
    );
    losses
}
