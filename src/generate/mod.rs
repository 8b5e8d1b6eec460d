//! The paper's random workloads.

mod paper;

use crate::abox::{DegreeReader, OntologyBuilder};
use crate::abox::{IndividualId, Ontology, Sort, typed_names};
use crate::degree::Degree;
use crate::error::{Error, Result};
use crate::format::{Format, WriteOptions};
use crate::limits;
use crate::owl;
use crate::owl::signature::Kind;
use foldhash::HashSet;
use rand_pcg::Pcg64;
use rand_pcg::rand_core::{Rng, SeedableRng};
use std::io::{self, Write};

/// About this many statements are in memory at a time.
const PART: usize = 1 << 16;

/// Each role and concept is declared, so there is a limit to them.
const MOST_TERMS: u64 = 1_000_000;

/// A random ABox of components that have no link between them. All counts but the first and the
/// last three are for each component.
///
/// The same parameters and seed always give the same file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Workload {
    /// The number of components.
    pub components: u64,
    /// Individuals. They are named `i0`, `i1` and so on, across components.
    pub individuals: u64,
    /// Role assertions, all distinct.
    pub edges: u64,
    /// How many of the first individuals [`Workload::kept_names`] lists.
    pub kept: u64,
    /// Class assertions, all distinct.
    pub labels: u64,
    /// Degrees are drawn from this many: 1/`degrees`, 2/`degrees` and so on up to 1.
    pub degrees: u64,
    /// The classes `A0`, `A1` and so on.
    pub concepts: u64,
    /// The roles `r0`, `r1` and so on.
    pub roles: u64,
    /// No edge leads to an individual with a smaller number. Loops are allowed.
    pub acyclic: bool,
    /// The seed of the random numbers.
    pub seed: u64,
}

impl Default for Workload {
    fn default() -> Self {
        Self {
            components: 1,
            individuals: 100,
            edges: 200,
            kept: 1,
            labels: 0,
            degrees: 10,
            concepts: 1,
            roles: 1,
            acyclic: false,
            seed: 1,
        }
    }
}

impl Workload {
    /// A row of the paper's tables of sizes, from 1 to 80, and the options that it is minimized with
    /// apart from the kept individuals.
    pub fn paper_row(row: usize) -> Result<(Self, crate::plan::Options)> {
        let mut rows =
            paper::ROWS.iter().flat_map(|(figures, variants)| variants.iter().map(move |flags| (figures, flags)));
        let found = row.checked_sub(1).and_then(|index| rows.nth(index));
        let (&[components, individuals, edges, kept, labels, degrees, concepts, roles], flags) =
            found.ok_or_else(|| Error::Invalid(format!("the paper has the rows 1 to 80, not {row}")))?;
        let workload = Self {
            components,
            individuals,
            edges,
            kept,
            labels,
            degrees,
            concepts,
            roles,
            acyclic: flags.contains('a'),
            ..Self::default()
        };
        Ok((
            workload,
            crate::plan::Options { inverse: flags.contains('i'), nominals: flags.contains('o'), ..Default::default() },
        ))
    }

    /// Whether such a workload exists.
    pub fn check(&self) -> Result<()> {
        let [n, roles, concepts] = [self.individuals, self.roles, self.concepts].map(u128::from);
        let total = u128::from(self.components).saturating_mul(n + u128::from(self.edges) + u128::from(self.labels));
        limits::check_ids(usize::try_from(total.max(n)).unwrap_or(usize::MAX)).map_err(Error::Invalid)?;
        let pairs = if self.acyclic { n * (n + 1) / 2 } else { n * n };
        let fault = match self {
            _ if self.components == 0 || n == 0 || self.degrees == 0 => {
                "components, individuals and degrees must be at least 1".to_owned()
            }
            _ if self.roles.max(self.concepts) > MOST_TERMS => {
                format!("there can be at most {MOST_TERMS} roles and as many concepts")
            }
            _ if self.kept > self.individuals => format!("{} of {n} individuals cannot be kept", self.kept),
            _ if u128::from(self.edges) > pairs * roles => {
                format!("{n} individuals and {roles} roles allow {} distinct edges, not {}", pairs * roles, self.edges)
            }
            _ if u128::from(self.labels) > n * concepts => format!(
                "{n} individuals and {concepts} concepts allow {} distinct labels, not {}",
                n * concepts,
                self.labels
            ),
            _ => return Ok(()),
        };
        Err(Error::Invalid(fault))
    }

    /// Writes the workload. `base` is the namespace of its names, if not the default. Memory grows
    /// with one component, not with the whole.
    pub fn write(
        &self,
        format: &dyn Format,
        base: Option<&str>,
        options: &WriteOptions,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        self.check().map_err(io::Error::other)?;
        base.map(oxiri::Iri::parse)
            .transpose()
            .map_err(|cause| io::Error::other(format!("the base is not an absolute IRI: {cause}")))?;
        let mut parts = Parts::new(self, base.unwrap_or(typed_names::DEFAULT_BASE), options);
        let schema = parts.schema().map_err(io::Error::other)?;
        // A format that has no declarations reports them as lost, but nobody asked for them.
        format.write_parts(&schema, &mut parts, options, out).map(drop)
    }

    /// The workload in memory.
    pub fn ontology(&self) -> Result<Ontology> {
        self.check()?;
        let options = WriteOptions::default();
        let mut parts = Parts::new(self, typed_names::DEFAULT_BASE, &options);
        let mut whole = parts.schema()?;
        parts.try_for_each(|part| whole.absorb(&part)).map_err(Error::invalid)?;
        Ok(whole)
    }

    /// The names of the kept individuals.
    pub fn kept_names(&self) -> impl Iterator<Item = String> {
        (0..self.components).flat_map(move |component| {
            (0..self.kept).map(move |index| format!("i{}", component * self.individuals + index))
        })
    }
}

/// The ABox, a piece at a time.
struct Parts<'a> {
    workload: &'a Workload,
    base: &'a str,
    options: &'a WriteOptions,
    random: Pcg64,
    component: u64,
    /// How many statements of the component are made: declarations, then labels, then edges.
    made: u64,
    drawn: HashSet<[u32; 3]>,
}

impl<'a> Parts<'a> {
    fn new(workload: &'a Workload, base: &'a str, options: &'a WriteOptions) -> Self {
        Self {
            workload,
            base,
            options,
            random: Pcg64::seed_from_u64(workload.seed),
            component: 0,
            made: 0,
            drawn: HashSet::default(),
        }
    }

    fn empty(&self) -> OntologyBuilder {
        let mut part = OntologyBuilder::new(DegreeReader::default(), Some(self.base.to_owned()));
        part.set_stem(self.base);
        part.set_iris(Some(owl::iri::without_fragment(self.base).to_owned()), None);
        part
    }

    fn term(&self, sort: Sort, number: impl std::fmt::Display) -> String {
        typed_names::to_iri(self.base, sort, &format!("{}{number}", if sort == Sort::Role { 'r' } else { 'A' }))
    }

    fn schema(&self) -> Result<Ontology> {
        let mut schema = self.empty();
        let property = crate::abox::DegreeWriter::new(&schema, self.options.degree_property.as_deref()).property;
        schema.add_axiom(Kind::AnnotationProperty.declaration(&property))?;
        (0..self.workload.concepts)
            .try_for_each(|number| schema.add_axiom(Kind::Class.declaration(&self.term(Sort::Class, number))))?;
        (0..self.workload.roles).try_for_each(|number| {
            schema.add_axiom(Kind::ObjectProperty.declaration(&self.term(Sort::Role, number)))
        })?;
        Ok(schema.finish())
    }

    /// Our own mapping to a range, so that no update of a dependency changes a workload.
    fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.random.next_u64()) * u128::from(bound)) >> 64) as u64
    }

    fn degree(&mut self) -> Degree {
        let count = self.workload.degrees;
        Degree::new((self.below(count) + 1) as f64 / count as f64).unwrap_or(Degree::ONE)
    }

    /// A source, a term and a target that have not come up in this component. A label has no target.
    fn fresh(&mut self, terms: u64, has_target: bool) -> [u32; 3] {
        let size = self.workload.individuals;
        loop {
            let (source, term) = (self.below(size) as u32, self.below(terms) as u32);
            let target = if has_target { self.below(size) as u32 } else { u32::MAX };
            let fact =
                if self.workload.acyclic && source > target { [target, term, source] } else { [source, term, target] };
            if self.drawn.insert(fact) {
                return fact;
            }
        }
    }

    fn individual(&self, part: &mut OntologyBuilder, index: u32) -> IndividualId {
        part.individual_by_tail(&format!("i{}", self.component * self.workload.individuals + u64::from(index)))
    }
}

impl Iterator for Parts<'_> {
    type Item = Ontology;

    fn next(&mut self) -> Option<Ontology> {
        let Workload { components, individuals, labels, edges, concepts, roles, .. } = *self.workload;
        let mut part = self.empty();
        let (mut role_ids, mut class_ids) = (foldhash::HashMap::default(), foldhash::HashMap::default());
        // A part ends with a component, unless that is large.
        while self.component < components && part.statement_count() < if self.made == 0 { PART } else { 2 * PART } {
            let pushed = if self.made < individuals {
                let individual = self.individual(&mut part, self.made as u32);
                part.push_declaration(individual)
            } else if self.made < individuals + labels {
                let [member, class, _] = self.fresh(concepts, false);
                let class = *class_ids
                    .entry(class)
                    .or_insert_with(|| part.concepts_mut().class(&self.term(Sort::Class, class)));
                let member = self.individual(&mut part, member);
                part.push_concept(member, class, self.degree())
            } else {
                let [source, role, target] = self.fresh(roles, true);
                let role = *role_ids.entry(role).or_insert_with(|| part.role(&self.term(Sort::Role, role)));
                let (source, target) = (self.individual(&mut part, source), self.individual(&mut part, target));
                part.push_role(source, role, target, self.degree())
            };
            debug_assert!(pushed.is_ok(), "a part is far below the limit on ids");
            self.made += 1;
            if self.made == individuals + labels + edges {
                (self.component, self.made) = (self.component + 1, 0);
                self.drawn.clear();
            }
        }
        (part.statement_count() > 0).then(|| part.finish())
    }
}
