//! Answers as the fuzzyDL reasoner prints or logs them: `Is ann instance of Expert ? >= 0.8`.

use super::expansion::Expansion;
use super::kept::cited;
use super::sheet::{Sheet, foreign};
use crate::concept::Question;
use crate::degree::Degree;
use crate::error::Result;
use crate::format::Glossary;
use crate::interpretation::Concept;
use crate::message::WarningKind;
use crate::text::Input;
use foldhash::HashMap;

const INSTANCE: &str = " instance of ";
const INCONSISTENT: [&str; 2] = ["KnowledgeBase inconsistent", "Inconsistent KB"];

/// What the log puts before the text of an error.
const FAILURE: &str = " - ERROR -- ";

/// Parts of the answers to the other queries.
const OTHER_ANSWERS: [&str; 5] =
    ["? >= ", "? <= ", " satisfiable? ", " defuzzification of feature ", "Best non-fuzzy performance of "];

/// The operators whose answers every reduction keeps.
const POSITIVE: [&str; 10] = ["and", "g-and", "l-and", "or", "g-or", "l-or", "some", ">=", "<=", "="];

/// How far the solver may miss the ends of the unit interval.
const TOLERANCE: f64 = 1e-6;

pub(super) fn is_in(text: &str) -> bool {
    text.lines().any(|line| {
        let is_notice = line.contains(FAILURE) || line.contains(" - INFO -- ");
        is_notice || Printed::parse(line).is_some() || INCONSISTENT.iter().any(|words| line.contains(words))
    })
}

/// The answer to `min-instance?` or `max-instance?`, or a line of that to `all-instances?`.
struct Printed<'a> {
    individual: &'a str,
    concept: &'a str,
    /// `None` for an upper bound.
    least: Option<&'a str>,
}

impl<'a> Printed<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (before, after) = line.split_once(INSTANCE)?;
        let (start, individual) = before.rsplit_once(' ')?;
        let (concept, bound) = after.rsplit_once('?')?;
        let least = match bound.trim().split_at_checked(2)? {
            (">=", degree) => Some(degree.trim_start_matches([' ', '='])),
            ("<=", _) => None,
            _ => return None,
        };
        start.ends_with("Is").then_some(Self { individual, concept: concept.trim(), least })
    }
}

pub(super) fn read(input: &Input, mut sheet: Sheet) -> Result<Expansion> {
    let (text, reduced) = (input.text(), sheet.reduced);
    let glossary = Glossary::of(reduced);
    let mut classes: HashMap<&str, Vec<Concept>> = HashMap::default();
    let mut start = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        sheet.progress.check()?;
        let error = |cause: String| input.error(Some(start), cause);
        if INCONSISTENT.iter().any(|words| line.contains(words)) {
            return Err(error("the reasoner found the knowledge base inconsistent, so it has no answers".to_owned()));
        }
        if let Some((_, cause)) = line.split_once(FAILURE) {
            return Err(error(format!("the reasoner failed: {}", cited(cause.trim()))));
        }
        match Printed::parse(line) {
            Some(Printed { individual: name, concept, least: Some(least) }) => {
                let individual = glossary.individual(name).and_then(|iri| reduced.find_individual(&iri));
                let individual = individual.ok_or_else(|| error(foreign("individual", name)))?;
                let degree = degree(least).ok_or_else(|| error(format!("{} is no degree", cited(least))))?;
                if !classes.contains_key(concept) {
                    classes.insert(concept, classes_for(concept, &glossary, &mut sheet).map_err(error)?);
                }
                if let Some(element) = sheet.element(individual) {
                    let degree = reduced.degree_reader().round.map_or(degree, |digits| degree.rounded(digits));
                    classes[concept].iter().for_each(|&class| sheet.add(element, class, degree));
                }
            }
            None if starts_an_answer(line) => {
                return Err(error("this answer is damaged or cut off".to_owned()));
            }
            _ => sheet.other_statements += usize::from(OTHER_ANSWERS.iter().any(|part| line.contains(part))),
        }
        start += line.len();
    }
    if classes.is_empty() {
        return Err(input.error(None, "there is no answer to min-instance? or all-instances? in it"));
    }
    // The file then asks each question of each representative.
    if sheet.asked.questions.iter().any(|it| matches!(it, Question::Classes | Question::Concept(_))) {
        sheet.expect_all_individuals();
        sheet.expect_all_pairs();
    }
    sheet.expect_agreement();
    sheet.expect_reasoner();
    sheet.finish(None)
}

fn starts_an_answer(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    words.windows(3).any(|words| words[0] == "Is" && words[2] == "instance")
}

fn degree(text: &str) -> Option<Degree> {
    let value: f64 = text.parse().ok()?;
    if (-TOLERANCE..=1.0 + TOLERANCE).contains(&value) { Degree::new(value.clamp(0.0, 1.0)) } else { None }
}

/// What a printed concept answers. The reasoner simplifies, so several questions may print alike.
fn classes_for(printed: &str, glossary: &Glossary, sheet: &mut Sheet) -> Result<Vec<Concept>, String> {
    let questions = glossary.questions(printed);
    let mut classes: Vec<Concept> = questions.iter().filter_map(|formula| sheet.question(formula)).collect();
    if let Some(iri) = glossary.class(printed) {
        if questions.is_empty() || sheet.asked.has_class(&iri) {
            classes.extend(sheet.class(&iri));
        }
        return Ok(classes);
    }
    if !questions.is_empty() {
        return Ok(classes);
    }
    let is_queried = glossary.is_queried(printed);
    if !is_queried && !printed.starts_with(['(', '*']) {
        return Err(foreign("class", printed));
    }
    let is_asked = sheet.asked.is_plain()
        || (is_queried && sheet.asked.questions.contains(&Question::Queries))
        || sheet.asked.depth().is_some_and(|depth| quantifier_depth(printed) <= depth);
    if !is_asked {
        sheet.leave_out_class(printed);
        return Ok(classes);
    }
    if !is_queried && !operators(printed).all(|operator| POSITIVE.contains(&operator)) {
        let text = format!("a reduction does not promise a reasoner's answers to {}", cited(printed));
        sheet.warn(WarningKind::Unpromised, text);
    }
    Ok(vec![sheet.concept(printed, || None)])
}

fn operators(concept: &str) -> impl Iterator<Item = &str> {
    concept.split('(').skip(1).map(|rest| rest.split([' ', ')']).next().unwrap_or_default())
}

fn quantifier_depth(concept: &str) -> usize {
    let mut operators = operators(concept);
    // The depth inside each open parenthesis.
    let (mut open, mut deepest) = (Vec::new(), 0);
    for character in concept.chars() {
        if character == '(' {
            let is_quantifier = matches!(operators.next(), Some("some" | "all" | "b-some"));
            let depth = open.last().unwrap_or(&0) + usize::from(is_quantifier);
            deepest = deepest.max(depth);
            open.push(depth);
        } else if character == ')' {
            open.pop();
        }
    }
    deepest
}
