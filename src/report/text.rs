//! A report in plain words.

use super::{Obstacle, Report, shrinks_little};
use crate::degree::Degree;
use crate::guard::{Action, Safety};
use crate::interpretation::Method;
use crate::message::{Message, Setting, counted, grouped};

/// The share that is gone, rounded down so that it never claims all of it.
pub(super) fn saving(before: usize, after: usize) -> usize {
    (before.saturating_sub(after) * 100).checked_div(before).unwrap_or(0)
}

impl Obstacle {
    pub(super) fn sentence(&self) -> Message {
        let cause = Message::from(format!("{} (", self.cause));
        match self.individuals {
            Some(size) => cause.then(self.change.clone()).then(format!(" gives {})", counted(size, "individual"))),
            None => cause.then("try ").then(self.change.clone()).then(")"),
        }
    }
}

impl Report {
    /// The sizes before and after, on one line.
    pub fn headline(&self) -> String {
        let change = |before, after, noun| match saving(before, after) {
            0 => format!("{} -> {}", grouped(before), counted(after, noun)),
            share => format!("{} -> {} (-{share}%)", grouped(before), counted(after, noun)),
        };
        let (before, after) = (self.before, self.after);
        format!(
            "{}, {}",
            change(before.individuals, after.individuals, "individual"),
            change(before.assertions, after.assertions, "assertion")
        )
    }

    /// A few lines: the sizes, what is preserved, and why the result is no smaller if it hardly is.
    /// The warnings are not among them.
    pub fn summary(&self) -> String {
        self.summary_message().to_string()
    }

    /// The same, for a front end that spells options in its own way.
    pub fn summary_message(&self) -> Message {
        let mut lines = vec![self.headline().into()];
        lines.extend(self.notes.iter().cloned());
        lines.extend(self.promises());
        let count = |action| self.guard.iter().filter(|decision| decision.action == action).count();
        let (inverted, pinned) = (count(Action::InverseOn), count(Action::Pinned));
        if inverted + pinned > 0 {
            lines.push(
                format!(
                    "Guard: inverses on for {}, pins for {}; `fabox inspect` says why.",
                    counted(inverted, "role"),
                    counted(pinned, "role")
                )
                .into(),
            );
        }
        if shrinks_little(self.before.individuals, self.after.individuals) {
            lines.push(match self.obstacles.first() {
                Some(obstacle) => Message::from("Little shrank. In the way: ").then(obstacle.sentence()).then("."),
                None if self.options.keep_all => {
                    Message::from("Little shrank: the individuals differ in their classes and links. With ")
                        .setting(Setting::Keep)
                        .then(", only those that you ask about have to stay.")
                }
                None => {
                    "Little shrank: the individuals that the kept ones reach differ in their classes and links.".into()
                }
            });
            lines.extend(self.offer_line());
        }
        lines.extend(self.merged_names_line());
        Message::joined(lines, "\n")
    }

    pub(super) fn promises(&self) -> Vec<Message> {
        let options = &self.options;
        let whom = if options.keep_all {
            "every named individual".to_owned()
        } else {
            counted(options.kept, "kept individual")
        };
        let language = match (options.inverse, options.nominals) {
            (false, false) => "",
            (true, false) => " with inverse roles",
            (false, true) => " with nominals",
            (true, true) => " with inverse roles and nominals",
        };
        let asked = self.focus.as_ref().map_or("every concept", |focus| &focus.in_words);
        let logic = match options.method {
            Method::Universal if self.focus.is_some() => "Gödel logic",
            Method::Minimal => "Gödel logic",
            Method::Crisp => "any of the four logics",
            Method::Universal => "Gödel logic with the universal role",
        };
        let limit = if options.gamma < Degree::ONE {
            format!(", up to {0} (higher degrees stay at least {0})", options.gamma)
        } else {
            String::new()
        };
        let mut lines =
            vec![format!("Preserved: the degree of {asked}{language} for {whom}, in {logic}{limit}.").into()];
        lines.extend(self.focus.as_ref().map(|focus| focus.line().into()));
        lines.extend(self.assurance_line());
        if let Some(cause) = self.focus.as_ref().and_then(|focus| focus.fallback.as_ref())
            && self.safety.is_none()
        {
            lines.push(format!("The result is not the smallest, because of {cause}.").into());
        }
        if options.closed_world {
            lines.push("The guard is off, so this holds for queries on the data, not for a reasoner.".into());
        }
        lines.extend(self.method_line());
        if let Some(digits) = options.round {
            lines.push(format!("Degrees were rounded to {} on reading.", counted(digits.into(), "decimal")).into());
        }
        if !options.ignore.is_empty() {
            let names: Vec<&str> = options.ignore.iter().map(|iri| crate::owl::iri::local_name(iri)).collect();
            lines.push(format!("Left out: the assertions of {}.", names.join(", ")).into());
        }
        lines
    }

    /// What the ontology holds, as pairs of a title and a value.
    pub(super) fn inventory(&self) -> Vec<(&'static str, String)> {
        let (contents, size) = (&self.contents, self.before);
        let mut rows = vec![
            ("Format", contents.format.unwrap_or("none").to_owned()),
            ("Declared logic", contents.declared_logic.clone().unwrap_or_else(|| "none".to_owned())),
            (
                "Individuals",
                format!(
                    "{} ({}, {} anonymous)",
                    grouped(size.individuals),
                    counted(contents.names, "name"),
                    grouped(contents.anonymous_individuals)
                ),
            ),
            (
                "Assertions",
                format!(
                    "{} ({} class, {} role, {} data)",
                    grouped(size.assertions),
                    grouped(size.class_assertions),
                    grouped(size.role_assertions),
                    grouped(size.data_assertions)
                ),
            ),
            (
                "Degrees below 1",
                format!("{} ({} distinct)", grouped(contents.graded_assertions), grouped(contents.distinct_degrees)),
            ),
            (
                "Other axioms",
                format!(
                    "{} logical, {} declarations and annotations",
                    grouped(contents.logical_axioms),
                    grouped(contents.other_axioms)
                ),
            ),
        ];
        rows.extend(contents.imports.iter().map(|iri| ("Import", iri.clone())));
        rows
    }

    pub(super) fn guard_lines(&self) -> Vec<Message> {
        let mut lines = Vec::new();
        if self.options.closed_world {
            lines.push(Message::from("the guard is off (").setting(Setting::ClosedWorld).then(")"));
        }
        if self.safety.as_ref().is_some_and(|assurance| assurance.kind == Safety::Retraction) {
            lines.push("all inverses on, and every degree kept as it is, for the retraction".into());
        }
        if let Some(focus) = &self.focus
            && self.safety.is_some()
        {
            lines.push(match &focus.fallback {
                Some(cause) => format!("one context for all that the questions can reach, because of {cause}").into(),
                None => counted(focus.contexts, "context").into(),
            });
        }
        lines.extend(self.guard.iter().map(|decision| decision.to_string().into()));
        for (pin, &count) in &self.pins {
            lines.push(format!("{} pinned: {pin}", counted(count, "individual")).into());
        }
        if lines.is_empty() {
            lines.push("nothing to do".into());
        }
        lines
    }

    /// All that `fabox inspect` prints.
    pub fn description(&self) -> String {
        self.description_message().to_string()
    }

    /// The same, for a front end that spells options in its own way.
    pub fn description_message(&self) -> Message {
        let mut lines: Vec<String> =
            self.inventory().into_iter().map(|(title, value)| format!("{title:<17}{value}")).collect();
        lines.push(format!("\n{:<12}{:>12}{:>12}", "Method", "individuals", "assertions"));
        for &(method, size) in &self.methods {
            let mark = if method == self.options.method { "  <- minimize gives this" } else { "" };
            lines.push(format!("{method:<12}{:>12}{:>12}{mark}", grouped(size.individuals), grouped(size.assertions)));
        }
        let mut lines = vec![Message::from(lines.join("\n") + "\n")];
        lines.extend(self.notes.iter().cloned());
        lines.extend(self.promises());
        let mut obstacles: Vec<Message> = self.obstacles.iter().map(Obstacle::sentence).collect();
        if obstacles.is_empty() {
            obstacles.push("no flag that was tried gives fewer individuals".into());
        }
        obstacles.extend(
            self.offers.iter().map(|offer| Message::from("keeping every concept rather than ").then(offer.sentence())),
        );
        let warnings = self.typed_warnings.iter().map(|warning| warning.message.clone()).collect();
        for (title, items) in [
            ("Guard and pins", self.guard_lines()),
            ("In the way of a smaller result", obstacles),
            ("Warnings", warnings),
        ] {
            if !items.is_empty() {
                lines.push(format!("\n{title}").into());
                lines.extend(items.into_iter().map(|item| Message::from("  ").then(item)));
            }
        }
        Message::joined(lines, "\n")
    }
}
