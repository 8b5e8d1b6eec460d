//! Writing an ontology as its own source, less what is gone and plus what is new.

use super::assertions::{Line, merged_names};
use super::names::{Explained, Naming};
use super::queries::{Asking, value_tests};
use super::translator::{Stated, Surveyed, Translator};
use crate::abox::{ConceptKind, Elements, IndividualId, Ontology, Origin, Sort, question_text, typed_names};
use crate::collections::Bits;
use crate::degree::Degree;
use crate::format::Losses;
use crate::format::fuzzy_dl::comments::{self, Comment};
use crate::format::fuzzy_dl::source::Source;
use crate::format::fuzzy_dl::syntax::{Command, Lexer, Parser, Statement, Word};
use crate::interpretation::{Concept, Element};
use crate::owl::signature::Kind;
use crate::owl::{self, signature};
use foldhash::HashMap;
use std::io::{self, Write};
use std::ops::Range;

/// What becomes of a statement or a comment.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Dropped,
    Copied,
    /// Written anew, from this index of the concept assertions.
    Concept(u32),
    /// Written anew, from this index of the role assertions.
    Role(u32),
    Logic,
}

/// Whether the ontology differs from its source only in what a reduction changes.
pub(super) fn is_possible(ontology: &Ontology, source: &Source) -> bool {
    let mut copied = 0;
    for (axiom, origin) in ontology.numbered_axioms() {
        if ontology.equated(&axiom.component).is_some() || question_text(&axiom.component).is_some() {
            continue;
        }
        if origin.number() < source.statement_count {
            copied += 1;
        } else if signature::declared(&axiom.component).is_none() {
            return false;
        }
    }
    let is_spelled = |concept: Concept| {
        matches!(source.first_assertions.get(usize::from(concept)), Some(Some(_)))
            || matches!(ontology.concepts().kind(concept), ConceptKind::Class)
    };
    copied == source.axiom_count
        && ontology.assertion_annotations().is_empty()
        && ontology.concept_assertions().iter().all(|it| is_spelled(it.concept))
}

struct Copier<'a, 'o> {
    ontology: &'a Ontology,
    source: &'a Source,
    logic: Stated,
    elements: Elements,
    names: Naming<'a>,
    concepts: HashMap<Concept, String>,
    /// The id of each role's name.
    roles: Vec<Option<u32>>,
    line: Line,
    newline: &'static str,
    is_in_line: bool,
    out: &'o mut dyn Write,
}

pub(super) fn write(
    ontology: &Ontology,
    source: &Source,
    logic: Stated,
    asking: Asking,
    losses: &mut Losses,
    out: &mut dyn Write,
) -> io::Result<()> {
    let text = source.input.text();
    let mut copier = Copier {
        ontology,
        source,
        logic,
        elements: elements(ontology, source),
        names: Naming::new(ontology, Explained::BeyondSource(source)),
        concepts: HashMap::default(),
        roles: vec![None; ontology.roles().len()],
        line: Line::default(),
        newline: if text.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r')) { "\r\n" } else { "\n" },
        is_in_line: false,
        out,
    };
    let (mut changes, further) = copier.changed_assertions();
    let listed = copier.drop_stale_comments(&mut changes);
    if logic.semantics != source.semantics {
        changes.extend(source.logic_statements.iter().map(|span| (span.clone(), Fate::Logic)));
        if source.logic_statements.is_empty() {
            write!(copier.out, "{}{}", Statement::Logic(logic.semantics), copier.newline)?;
        }
    }
    if let Asking::Only(..) = asking {
        changes.extend(source.queries.iter().map(|(span, _)| (span.clone(), Fate::Dropped)));
    }
    copier.copy(changes)?;

    for fate in further {
        copier.end_line()?;
        copier.write_anew(fate)?;
        copier.end_line()?;
    }
    copier.write_lone_individuals()?;
    let merged = copier.new_merged_names(&listed);
    let is_changed = !merged.is_empty() || listed.count() < source.merged.len();
    let (helpers, renamings, queries) = copier.ask(asking, losses);
    helpers.iter().try_for_each(|statement| copier.append(statement))?;
    if (is_changed || !renamings.is_empty()) && could_mislead(ontology, source) {
        copier.append(&Comment::Namespace(source.dictionary.namespace.clone()))?;
    }
    merged.iter().chain(&renamings).try_for_each(|comment| copier.append(comment))?;
    for (axiom, origin) in ontology.numbered_axioms() {
        if let Some(text) = question_text(&axiom.component).filter(|_| origin.number() >= source.statement_count) {
            copier.append(&Comment::Question(text.to_owned()))?;
        }
    }
    if matches!(asking, Asking::Stated) && !queries.is_empty() {
        copier.append(&Comment::Asking(queries.len()))?;
    }
    queries.iter().try_for_each(|query| copier.append(query))
}

/// The elements, each under the name that the source's statements have for it.
pub(super) fn elements(ontology: &Ontology, source: &Source) -> Elements {
    let mut elements = ontology.elements();
    if elements.count() == ontology.individual_ids().count() {
        return elements;
    }
    let is_spelled = |individual: &IndividualId| source.spelled(*individual).is_some();
    for individual in ontology.individual_ids().filter(is_spelled) {
        if !is_spelled(&elements.name_of(elements.of(individual))) {
            elements.prefer(individual);
        }
    }
    let present = Bits::of(ontology.individual_names().len(), ontology.individual_ids());
    let holders = ontology.concept_assertions().iter().map(|it| it.individual);
    let ends = ontology.role_assertions().iter().flat_map(|it| [it.source, it.target]);
    let named = live_inner_individuals(ontology, source).chain(source.fixed_individuals.iter().copied());
    holders
        .chain(ends)
        .chain(named)
        .filter(|it| is_spelled(it) && present.contains(*it))
        .for_each(|it| elements.prefer(it));
    elements
}

fn live_inner_individuals(ontology: &Ontology, source: &Source) -> impl Iterator<Item = IndividualId> {
    let live = Bits::of(ontology.concepts().len(), ontology.concept_assertions().iter().map(|it| it.concept));
    source
        .inner_individuals
        .iter()
        .filter(move |(concept, _)| live.contains(*concept))
        .map(|&(_, individual)| individual)
}

/// Whether a reader that guesses the namespace from the comments could now guess another.
fn could_mislead(ontology: &Ontology, source: &Source) -> bool {
    let dictionary = &source.dictionary;
    let is_iri = |it| !ontology.is_support(it) && typed_names::is_whole(&ontology.shown(it), Sort::Class);
    !dictionary.is_settled
        && (dictionary.namespace.is_some() || !dictionary.meanings.is_empty() || ontology.individual_ids().any(is_iri))
}

impl<'a> Copier<'a, '_> {
    fn is_name(&self, individual: IndividualId) -> bool {
        self.elements.name_of(self.elements.of(individual)) == individual
    }

    /// The source's assertions that cannot be copied, and those that have no place in it.
    fn changed_assertions(&self) -> (Vec<(Range<usize>, Fate)>, Vec<Fate>) {
        let mut fates = vec![Fate::Dropped; self.source.statement_count];
        let mut further = Vec::new();
        let mut decide = |origin: Origin, has_its_names: bool, anew| match fates.get_mut(origin.number()) {
            Some(fate @ Fate::Dropped) => {
                *fate = if has_its_names && !origin.is_changed() { Fate::Copied } else { anew }
            }
            _ => further.push(anew),
        };
        for (it, index) in self.ontology.concept_assertions().iter().zip(0..) {
            decide(it.origin, self.is_name(it.individual), Fate::Concept(index));
        }
        for (it, index) in self.ontology.role_assertions().iter().zip(0..) {
            decide(it.origin, self.is_name(it.source) && self.is_name(it.target), Fate::Role(index));
        }
        let placed = self.source.assertions.iter().map(|it| (it.span.clone(), fates[it.origin.number()]));
        (placed.filter(|&(_, fate)| fate != Fate::Copied).collect(), further)
    }

    /// Returns the merged names whose comments still hold.
    fn drop_stale_comments(&self, changes: &mut Vec<(Range<usize>, Fate)>) -> Bits {
        let count = self.ontology.individual_names().len();
        let (present, mut listed) = (Bits::of(count, self.ontology.individual_ids()), Bits::empty(count));
        for it in &self.source.merged {
            if present.contains(it.name) && self.elements.name_of(self.elements.of(it.name)) == it.into {
                listed.insert(it.name);
            } else {
                changes.push((it.span.clone(), Fate::Dropped));
            }
        }
        let held =
            Bits::of(self.ontology.statement_count(), self.ontology.numbered_axioms().iter().map(|it| it.1.number()));
        let gone = self.source.questions.iter().filter(|it| !held.contains(it.origin.number()));
        changes.extend(gone.map(|it| (it.span.clone(), Fate::Dropped)));
        listed
    }

    fn copy(&mut self, mut changes: Vec<(Range<usize>, Fate)>) -> io::Result<()> {
        let text = self.source.input.text();
        keep_inner_comments(text, &mut changes);
        changes.sort_by_key(|(span, _)| span.start);
        let mut copied_to = 0;
        for (mut span, fate) in changes {
            if fate == Fate::Dropped {
                span = with_its_line(text.as_bytes(), span);
            }
            self.put(&text[copied_to..span.start.max(copied_to)])?;
            self.write_anew(fate)?;
            copied_to = span.end.max(copied_to);
        }
        self.put(&text[copied_to..])
    }

    fn put(&mut self, text: &str) -> io::Result<()> {
        if !text.is_empty() {
            self.is_in_line = !text.ends_with('\n');
        }
        self.out.write_all(text.as_bytes())
    }

    fn end_line(&mut self) -> io::Result<()> {
        if self.is_in_line { self.put(self.newline) } else { Ok(()) }
    }

    fn append(&mut self, line: &dyn std::fmt::Display) -> io::Result<()> {
        self.end_line()?;
        write!(self.out, "{line}{}", self.newline)
    }

    fn push_individual(&mut self, individual: IndividualId) {
        let name = self.elements.name_of(self.elements.of(individual));
        self.line.push_name(self.names.individual(self.ontology, name));
    }

    fn write_anew(&mut self, fate: Fate) -> io::Result<()> {
        let degree = match fate {
            Fate::Dropped | Fate::Copied => return Ok(()),
            Fate::Logic => return self.put(&Statement::Logic(self.logic.semantics).to_string()),
            Fate::Concept(index) => {
                let it = self.ontology.concept_assertions()[index as usize];
                if !self.concepts.contains_key(&it.concept) {
                    let text = self.spell(it.concept);
                    self.concepts.insert(it.concept, text);
                }
                self.line.start("instance");
                self.push_individual(it.individual);
                self.line.push(&self.concepts[&it.concept]);
                it.degree
            }
            Fate::Role(index) => {
                let it = self.ontology.role_assertions()[index as usize];
                self.line.start("related");
                self.push_individual(it.source);
                self.push_individual(it.target);
                let names = &mut self.names;
                let role = *self.roles[it.role]
                    .get_or_insert_with(|| names.id(Kind::ObjectProperty, self.ontology.role_iri(it.role)));
                self.line.push_name(self.names.get(role));
                it.degree
            }
        };
        self.is_in_line = true;
        self.line.end(degree, "", self.out)
    }

    /// As the source has it, where it does.
    fn spell(&mut self, concept: Concept) -> String {
        if let Some(&Some(start)) = self.source.first_assertions.get(usize::from(concept))
            && let Ok(Statement::Instance(_, stated, _)) =
                Parser::new(Lexer::at(self.source.input.text(), start)).statement()
        {
            return stated.to_string();
        }
        match self.ontology.concepts().key(concept) {
            owl::THING => "*top*".to_owned(),
            owl::NOTHING => "*bottom*".to_owned(),
            class => Word(&self.names.of(Kind::Class, class)).to_string(),
        }
    }

    /// Individuals that no statement has would vanish from the file.
    fn write_lone_individuals(&mut self) -> io::Result<()> {
        let (ontology, source) = (self.ontology, self.source);
        let holders = ontology.concept_assertions().iter().map(|it| it.individual);
        let ends = ontology.role_assertions().iter().flat_map(|it| [it.source, it.target]);
        let mut stated = Bits::of(self.elements.count(), holders.chain(ends).map(|it| self.elements.of(it)));
        for individual in live_inner_individuals(ontology, source).chain(source.fixed_individuals.iter().copied()) {
            if self.elements.count() > 0 && self.is_name(individual) {
                stated.insert(self.elements.of(individual));
            }
        }
        for element in (0..self.elements.count() as u32).map(Element).filter(|&it| !stated.contains(it)) {
            self.end_line()?;
            self.line.start("instance");
            self.push_individual(self.elements.name_of(element));
            self.line.push("*top*").end(Degree::ONE, self.newline, self.out)?;
        }
        Ok(())
    }

    fn new_merged_names(&mut self, listed: &Bits) -> Vec<Comment> {
        let mut comments = Vec::new();
        for (element, _, &merged) in merged_names(self.ontology, &self.elements).entries() {
            if !listed.contains(merged) {
                let into = self.names.individual(self.ontology, self.elements.name_of(Element(element))).to_owned();
                comments.push(Comment::Merged { into, name: self.ontology.shown(merged).into() });
            }
        }
        comments
    }

    /// The definitions of new inverses and parts, the comments on new names, and the queries that ask the questions.
    fn ask(&mut self, asking: Asking, losses: &mut Losses) -> (Vec<Statement>, Vec<Comment>, Vec<Command>) {
        let questions = asking.questions(self.ontology);
        let names = std::mem::replace(&mut self.names, Naming::new(self.ontology, Explained::Changed));
        if questions.is_empty() {
            return (Vec::new(), names.comments, Vec::new());
        }
        let surveyed = Surveyed::new(self.ontology, &value_tests(&questions), &[]);
        let mut translator = Translator::new(self.ontology, &surveyed, self.logic, names);
        translator.elements = elements(self.ontology, self.source);
        let own = self.source.queries.iter().map(|(_, query)| query).filter(|_| matches!(asking, Asking::Stated));
        let queries = translator.asked(asking, &questions, &own.collect::<Vec<_>>(), losses);
        let (helpers, comments) = translator.finish(losses);
        (helpers, comments, queries)
    }
}

/// Splits the change of a statement that has comments inside, so that they stay.
fn keep_inner_comments(text: &str, changes: &mut Vec<(Range<usize>, Fate)>) {
    let mut further = Vec::new();
    for (span, _) in changes.iter_mut().filter(|(span, _)| text[span.clone()].starts_with('(')) {
        let (start, end) = (span.start, span.end);
        let mut inner = comments::spans(&text[start..end]).map(|it| start + it.start..start + it.end).peekable();
        span.end = inner.peek().map_or(end, |first| first.start);
        while let Some(comment) = inner.next() {
            let next_line = comment.end + if text[comment.end..].starts_with("\r\n") { 2 } else { 1 };
            further.push((next_line..inner.peek().map_or(end, |next| next.start), Fate::Dropped));
        }
    }
    changes.append(&mut further);
}

/// The whole line, if the span is all that is on it.
fn with_its_line(text: &[u8], span: Range<usize>) -> Range<usize> {
    let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t');
    let start = span.start - text[..span.start].iter().rev().take_while(is_blank).count();
    let end = span.end + text[span.end..].iter().take_while(is_blank).count();
    match (text[..start].last(), &text[end..]) {
        (None | Some(b'\n'), [b'\r', b'\n', ..]) => start..end + 2,
        (None | Some(b'\n'), [b'\n', ..]) => start..end + 1,
        _ => span,
    }
}
