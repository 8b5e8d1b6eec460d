//! Writing an ontology that does not come from fuzzyDL.

use super::names::Explained;
use super::queries::{Asking, value_tests};
use super::translator::{Stated, Surveyed, Translator, names_of_all};
use super::{assertions, axioms, definitions};
use crate::abox::{Ontology, question_text, typed_names};
use crate::concept::Question;
use crate::format::Losses;
use crate::format::fuzzy_dl::comments::{self, Comment};
use crate::format::fuzzy_dl::dictionary::Dictionary;
use crate::format::fuzzy_dl::syntax::{Command, Concept, Statement};
use crate::format::fuzzy_dl::{carried, survey};
use crate::format::writing::Parts;
use crate::owl::{ClassExpression, iri};
use std::io::{self, Write};

/// How much the comments say of the names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Names {
    /// All, if the ontology has questions, whose IRIs have to be found again.
    AsNeeded,
    /// Enough to give every name its IRI back. Such a text is only for comparing, and gives no names to parts.
    Exact,
}

/// The dictionary under which most individuals need no comment.
fn dictionary(ontology: &Ontology) -> Dictionary {
    let named = ontology.individual_ids().find(|&it| !ontology.is_anonymous(it) && !ontology.is_support(it));
    let name = named.map(|individual| ontology.name(individual).text()).unwrap_or_default();
    let namespace = name.strip_suffix(iri::local_name(&name));
    let namespace = namespace.filter(|&it| it != typed_names::DEFAULT_BASE && comments::is_iri(it));
    Dictionary::new(typed_names::DEFAULT_BASE, namespace.map(str::to_owned))
}

pub(super) fn write(
    parts: Parts,
    logic: Stated,
    (asking, names): (Asking, Names),
    losses: &mut Losses,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ontology = parts.first;
    let questions = asking.questions(ontology);
    let (queries, question_texts) = match asking {
        Asking::Stated => (carried::queries(ontology), question_texts(ontology)),
        Asking::Only(..) => (Vec::new(), Vec::new()),
    };
    let exact = (names == Names::Exact || !question_texts.is_empty()).then(|| dictionary(ontology));
    let namespace = exact.as_ref().map(|dictionary| Comment::Namespace(dictionary.namespace.clone()));
    let tests = value_tests(&questions);
    let surveyed = Surveyed::new(ontology, &tests, &queries);
    let names_parts = names == Names::AsNeeded;
    let names = names_of_all(ontology, exact.map_or(Explained::Changed, Explained::Beyond));
    let mut translator = Translator::new(ontology, &surveyed, logic, names);
    translator.names_parts = names_parts;

    if logic.is_goedel {
        writeln!(out, "{}", comments::GOEDEL)?;
    }
    writeln!(out, "{}", Statement::Logic(logic.semantics))?;
    for statement in definitions::statements(&mut translator, losses) {
        writeln!(out, "{statement}")?;
    }
    for statement in axioms::statements(&mut translator, losses) {
        writeln!(out, "{statement}")?;
    }
    parts.for_each(|part| assertions::write(part, &mut translator, losses, out))?;
    add_assumptions(ontology, &surveyed, &tests, losses);

    let queries = carried_queries(&queries, &questions, &mut translator, losses);
    let asked = translator.asked(asking, &questions, &queries.iter().collect::<Vec<_>>(), losses);
    let (helpers, comments) = translator.finish(losses);
    helpers.iter().try_for_each(|statement| writeln!(out, "{statement}"))?;
    let namespace =
        namespace.or_else(|| guess_would_join_names(ontology, &comments).then_some(Comment::Namespace(None)));
    namespace.iter().chain(&comments).try_for_each(|comment| writeln!(out, "{comment}"))?;
    queries.iter().try_for_each(|query| writeln!(out, "{query}"))?;
    question_texts.into_iter().try_for_each(|text| writeln!(out, "{}", Comment::Question(text.to_owned())))?;
    if matches!(asking, Asking::Stated) && !asked.is_empty() {
        writeln!(out, "{}", Comment::Asking(asked.len()))?;
    }
    asked.iter().try_for_each(|query| writeln!(out, "{query}"))
}

/// Whether the namespace that a reader guesses would give a name of another namespace the IRI of a comment.
fn guess_would_join_names(ontology: &Ontology, comments: &[Comment]) -> bool {
    let Some(namespace) = Dictionary::of(typed_names::DEFAULT_BASE, comments.iter()).namespace else { return false };
    let mut commented = std::collections::HashSet::new();
    for comment in comments {
        if let Comment::Merged { name, .. } | Comment::StandsFor(_, comments::Meaning::Iri(name)) = comment {
            commented.extend(name.strip_prefix(namespace.as_str()));
        }
    }
    let is_joined = |name: &str| {
        let local = iri::local_name(name);
        name.strip_suffix(local) != Some(namespace.as_str()) && commented.contains(local)
    };
    ontology.individual_ids().any(|individual| is_joined(&ontology.name(individual).text()))
        || ontology.terms().iter().any(|(_, name)| is_joined(name))
}

fn question_texts(ontology: &Ontology) -> Vec<&str> {
    ontology.axioms().filter_map(|axiom| question_text(&axiom.component)).collect()
}

/// Counts the places where what the reasoner assumes could change an answer.
fn add_assumptions(ontology: &Ontology, surveyed: &Surveyed, questions: &[ClassExpression], losses: &mut Losses) {
    let Surveyed { definitions, features } = surveyed;
    for (what, count) in survey::stray_values(ontology, features, definitions) {
        losses.add(&what, count);
    }
    losses.add(
        "values within 0.001 of a number that they are compared with, which fuzzyDL cannot tell from it",
        survey::indistinct_values(ontology, features),
    );
    losses.add(
        "data properties that can have two values for one individual, though fuzzyDL allows only one",
        survey::properties_with_second_values(ontology, definitions, questions),
    );
    if !ontology.has_unique_names() {
        losses.add(
            "functional roles that can make two names the same, though fuzzyDL takes them to be different",
            survey::roles_that_equate(ontology).len(),
        );
    }
}

/// A carried query does not steer a reduction, so it keeps its answer only if the reduction promises that anyway.
fn carried_queries(
    queries: &[Command],
    questions: &[Question],
    translator: &mut Translator,
    losses: &mut Losses,
) -> Vec<Command> {
    let is_merged = translator.elements.count() < translator.ontology.individual_ids().count();
    let is_promised = |query: &Command| {
        let is_plain = |it: &Concept| {
            matches!(it, Concept::Top | Concept::Name(_) | Concept::And(..) | Concept::Or(..) | Concept::Exists(..))
        };
        questions.is_empty() && query.asked().is_some_and(|(_, concept)| concept.descendants().all(is_plain))
    };
    let is_reduced = is_merged || !questions.is_empty();
    let mut written = Vec::new();
    for query in queries {
        match translator.carried(query) {
            Some(_) if is_reduced && !questions.contains(&Question::Queries) && !is_promised(query) => {
                losses.add("queries whose answers a reduction in another syntax may have changed", 1);
            }
            Some(query) => written.push(query),
            None => losses.add("queries about something that the ontology no longer has", 1),
        }
    }
    written
}
