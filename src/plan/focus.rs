//! The plan for a reduction that answers only some questions.

use super::method::{self, Exactness};
use super::settle::pin_until_safe;
use super::{Options, Pin, Plan};
use crate::abox::{Lookup, Ontology};
use crate::collections::Bits;
use crate::concept::{self, Formula, Question};
use crate::error::{Error, Result};
use crate::guard::{Action, Guard, Safety};
use crate::interpretation::{Concept, Element, Goal, Graph, Inverses, Method, Step};
use crate::logic::Logic;
use crate::message::{Message, Setting};
use crate::owl::signature::Kind;
use crate::partition::Partition;
use crate::progress::Progress;
use crate::question::{self, Asked, Choosing, Fallback, Lens, Mark, Needs, Unfolding};
use crate::reduction::Reduction;
use crate::theory::{Analysis, Head, StatementId, Theory};

pub(crate) struct Focus {
    pub questions: Vec<Question>,
    pub lens: Lens,
    pub unfolding: Unfolding,
    /// For partitioning the unfolding.
    goal: Goal,
    /// Why the result is larger than the questions alone would call for.
    pub fallback: Option<String>,
}

/// The questions that the options ask.
pub(super) fn questions(ontology: &Ontology, lookup: &Lookup, options: &Options) -> Result<Vec<Question>> {
    let mut questions = Vec::new();
    if options.for_classes {
        questions.push(Question::Classes);
    }
    if options.for_queries {
        let refusal = |why: &str| Err(Error::Conflict(Message::default().setting(Setting::ForQueries).then(why)));
        if ontology.stated_queries().is_empty() {
            return refusal(" needs a fuzzyDL file with queries, and this file states none");
        } else if options.closed_world {
            return refusal(" keeps a reasoner's answers, so it needs the guard");
        }
        questions.push(Question::Queries);
    }
    for text in &options.questions {
        let (formula, absent) = concept::parse(text, lookup)?;
        if let Some(name) = absent.first() {
            return Err(Error::in_concept(text, name.offset, &name.message));
        }
        let question = Question::Concept(formula);
        if !questions.contains(&question) {
            questions.push(question);
        }
    }
    match (options.depth, questions.first()) {
        (None, _) => Ok(questions),
        (Some(depth), None) => Ok(vec![Question::Depth(depth)]),
        (Some(_), Some(first)) => {
            let other = match first {
                Question::Classes => Setting::ForClasses,
                Question::Queries => Setting::ForQueries,
                _ => Setting::For,
            };
            let message = Message::default().setting(Setting::Depth).then(" does not go with ").setting(other);
            Err(Error::Conflict(message.then(": it keeps every concept up to that depth, without *, on the data only")))
        }
    }
}

pub(crate) fn formulas(questions: &[Question]) -> impl Iterator<Item = &Formula> {
    questions.iter().filter_map(|question| match question {
        Question::Concept(formula) => Some(formula),
        _ => None,
    })
}

/// A lens, with what it shows of the ontology.
struct View {
    lens: Lens,
    unfolding: Unfolding,
}

impl Plan {
    pub(super) fn focus_on(&mut self, questions: Vec<Question>, ontology: &Ontology, options: &Options) -> Result<()> {
        let mut has_delta = false;
        for formula in formulas(&questions) {
            formula.walk(&mut |part| has_delta |= matches!(part, Formula::Delta(_)));
            for (_, name) in formula.names().into_iter().filter(|&(kind, _)| kind == Kind::Individual) {
                self.pins.add(ontology, name, Pin::Query);
            }
        }
        if !options.closed_world {
            self.pins.add_imported(ontology);
            if self.logic.known() != Some(Logic::Goedel) {
                self.exactness = Some(Exactness::Logic);
            }
        }
        self.keep_and_pin(ontology);

        let (view, fallback) = match questions[..] {
            [Question::Depth(depth)] => self.view_to_depth(depth, ontology)?,
            _ => self.view_for(&questions, ontology, options)?,
        };
        if self.exactness.is_some() {
            method::make_exact(&mut self.goal, &self.interpretation);
        }
        if has_delta {
            self.exactness.get_or_insert(Exactness::Delta);
            (self.goal.method, self.goal.gamma) = (Method::Crisp, Goal::default().gamma);
        }
        let mut goal = Goal { method: self.goal.method, gamma: self.goal.gamma, ..Goal::default() };
        if self.guard.safety == Safety::Retraction {
            goal = self.retraction_of(&view.unfolding, ontology, &options.progress)?;
        }
        self.focus = Some(Focus { questions, lens: view.lens, unfolding: view.unfolding, goal, fallback });
        Ok(())
    }

    fn view(&self, lens: Lens, ontology: &Ontology) -> Result<View, Fallback> {
        let concepts = ontology.concepts();
        let sights = lens.sights(concepts.iter().map(|(it, kind)| (concepts.key(it), kind)), concepts.len(), ontology);
        let first_mark = concepts.len() + lens.range_label_count();
        let mark = |element: Element, gate| Mark { element, label: Concept(first_mark as u32 + element.0), gate };
        let marks: Vec<Mark> = self
            .marked_names(&lens, ontology)
            .into_iter()
            .map(|(name, gate)| mark(self.elements.of(name), gate))
            .collect();
        let unfolding = Unfolding::new(&lens, &self.interpretation, &sights, &marks)?;
        Ok(View { lens, unfolding })
    }

    fn view_to_depth(&self, depth: usize, ontology: &Ontology) -> Result<(View, Option<String>)> {
        let lens = |depth| {
            Lens::of_everything(ontology, depth, if self.asks_backwards { Inverses::All } else { Inverses::None })
        };
        // No two elements first differ further away than there are elements.
        let bounded = Some(depth).filter(|&depth| depth < self.elements.count());
        if let Ok(view) = self.view(lens(bounded), ontology) {
            return Ok((view, None));
        }
        let cause = format!("the work that the depth {depth} would take on this ABox; every depth is kept");
        Ok((self.view(lens(None), ontology).map_err(too_large)?, Some(cause)))
    }

    fn view_for(
        &mut self,
        questions: &[Question],
        ontology: &Ontology,
        options: &Options,
    ) -> Result<(View, Option<String>)> {
        let mut theory = match options.closed_world {
            true => Theory::of_data(ontology, &self.interpretation),
            false => Theory::of(ontology, &self.interpretation, self.logic.known()),
        };
        let asked = Asked::new(questions, ontology, &mut theory);
        let analysis = Analysis::new(theory);
        let idle = question::idle_choices(&analysis, &asked);
        let mut analysis = if idle.count() > 0 { Analysis::without(analysis.theory, &idle) } else { analysis };
        let guard = self.guard_for(ontology, &analysis);
        options.progress.check()?;

        let fine = match beyond_contexts(questions, &analysis, &guard) {
            Some(statement) => Err(Fallback::Statement(statement)),
            None => self.fine_view(&mut analysis, &asked, &guard, ontology, options),
        };
        let cause = match fine {
            Ok(view) => {
                self.guard.safety = Safety::Contexts;
                return Ok((view, None));
            }
            Err(Fallback::Statement(statement)) => analysis.theory.describe(statement, ontology),
            Err(Fallback::TooMany) => "the number of contexts".to_owned(),
        };
        let needs = Needs::coarse(&mut analysis, &asked).map_err(too_large)?;
        self.goal.needs_all = guard.needs_all || guard.has_unnamed_sources || needs.gathers();
        // A statement without rules may depend on anything.
        let lens = match analysis.theory.unknown.is_empty() {
            true => Lens::coarse(&needs, &analysis.theory, ontology),
            false => Lens::of_everything(ontology, None, Inverses::All),
        };
        self.guard = guard;
        self.guard.retract();
        self.guard.cause = Some(cause.clone());
        if !ontology.has_unique_names() {
            self.guard.counted.clear();
            self.guard.decisions.retain(|decision| decision.action != Action::Pinned);
        }
        self.exactness = Some(Exactness::Choices);
        Ok((self.view(lens, ontology).map_err(too_large)?, Some(cause)))
    }

    fn fine_view(
        &mut self,
        analysis: &mut Analysis,
        asked: &Asked,
        guard: &Guard,
        ontology: &Ontology,
        options: &Options,
    ) -> Result<View, Fallback> {
        let loops = self.interpretation.edges().filter(|edge| edge.source == edge.target);
        let needs = Needs::fine(analysis, asked, &Bits::of(ontology.roles().len(), loops.map(|edge| edge.role)))?;
        let exactness = match &guard.arithmetic {
            _ if needs.has_choice => Some(Exactness::Choices),
            Some(cause) => Some(Exactness::Arithmetic(cause.clone())),
            None if guard.keeps_counted => Some(Exactness::Counts),
            None => None,
        };
        let lens = Lens::fine(needs, &analysis.theory, ontology, &self.elements);
        let view = self.view(if options.closed_world { lens.for_queries_only() } else { lens }, ontology)?;
        self.exactness = self.exactness.take().or(exactness);
        Ok(view)
    }

    /// With one context, each pair is its element, and each edge is there in both directions.
    fn retraction_of(&mut self, unfolding: &Unfolding, ontology: &Ontology, progress: &Progress) -> Result<Goal> {
        self.goal.method = Method::Crisp;
        let apart = [&self.goal.pinned[..], &self.guard.counted].concat();
        let goal = Goal { method: Method::Crisp, apart, sorts: self.sorts_by_name(ontology), ..Goal::default() };
        let is_forward = |step: Step| !Step(step.role().0).is_inverse();
        let interpretation = &unfolding.interpretation;
        let settled =
            pin_until_safe(interpretation, goal, progress, |_, _, it| it.folded_pieces(interpretation, is_forward))?;
        Ok(settled.goal)
    }
}

/// A statement that contexts cannot follow, whatever it is needed for.
fn beyond_contexts(questions: &[Question], analysis: &Analysis, guard: &Guard) -> Option<StatementId> {
    let may_equate = analysis.live_rules().find(|(_, rule)| matches!(rule.head, Head::AtMostSeveral(..)));
    (analysis.theory.unknown.first().map(|&(statement, _)| statement))
        .or(guard.equality)
        .or(may_equate.map(|(_, rule)| rule.statement))
        .or_else(|| formulas(questions).find_map(|formula| question::shared_choice(formula, analysis)))
}

pub(crate) fn too_large(_: Fallback) -> Error {
    Error::Invalid("the ontology is too large to be reduced for questions".to_owned())
}

impl Focus {
    pub(super) fn partition(&self) -> Partition {
        Partition::for_goal(&Graph::new(&self.unfolding.interpretation, &Inverses::None), &self.goal)
    }

    pub(super) fn reduce(&self, plan: &Plan, ontology: &Ontology, progress: &Progress) -> Reduction {
        let phase = progress.begin("partition", 0);
        let partition = self.partition();
        drop(phase);
        let _phase = progress.begin("reduce", 0);
        let choosing = Choosing {
            original: &plan.interpretation,
            unfolding: &self.unfolding,
            partition: &partition,
            kept: &plan.goal.kept_set(&plan.interpretation),
            pinned: &Bits::of(plan.elements.count(), plan.pins.iter().map(|(name, _)| plan.elements.of(name))),
            prefers: &|a, b| ontology.compare(plan.elements.name_of(a), plan.elements.name_of(b)).is_lt(),
            gamma: self.goal.gamma,
            needs_all: plan.goal.needs_all && plan.guard.safety == Safety::Retraction,
            is_undirected: ontology.is_undirected(),
            fact_counts: (ontology.concept_assertions().len(), ontology.role_assertions().len()),
        };
        match self.questions[..] {
            [Question::Depth(depth)] if !plan.asks_backwards => question::quotient(&choosing, depth),
            _ => choosing.slice(),
        }
    }

    /// Whether the result is a part of the input, up to names.
    pub fn is_part(&self) -> bool {
        !matches!(self.questions[..], [Question::Depth(_)])
    }
}
