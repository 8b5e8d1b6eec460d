//! A report in plain words.

use super::{Obstacle, Report, shrinks_little};
use crate::degree::Degree;
use crate::guard::Action;
use crate::interpretation::Method;
use crate::message::{counted, grouped};

/// The share that is gone, rounded down so that it never claims all of it.
pub(super) fn saving(before: usize, after: usize) -> usize {
    (before.saturating_sub(after) * 100).checked_div(before).unwrap_or(0)
}

impl Obstacle {
    pub(super) fn sentence(&self) -> String {
        match self.individuals {
            Some(individuals) => {
                format!("{} ({} gives {})", self.cause, self.remedy, counted(individuals, "individual"))
            }
            None => format!("{} (try {})", self.cause, self.remedy),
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
        let mut lines = vec![self.headline()];
        lines.extend(self.promises());
        let count = |action| self.guard.iter().filter(|decision| decision.action == action).count();
        let (inverted, pinned) = (count(Action::InverseOn), count(Action::Pinned));
        if inverted + pinned > 0 {
            lines.push(format!(
                "Guard: inverses on for {}, pins for {}; `fabox inspect` says why.",
                counted(inverted, "role"),
                counted(pinned, "role")
            ));
        }
        if shrinks_little(self.before.individuals, self.after.individuals) {
            lines.push(match self.obstacles.first() {
                Some(obstacle) => format!("Little shrank. In the way: {}.", obstacle.sentence()),
                None if self.options.keep_all => "Little shrank: the individuals differ in their classes and links. With --keep, only those that you ask about have to stay.".to_owned(),
                None => "Little shrank: the individuals that the kept ones reach differ in their classes and links.".to_owned(),
            });
        }
        lines.join("\n")
    }

    pub(super) fn promises(&self) -> Vec<String> {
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
        let logic = match options.method {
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
            vec![format!("Preserved: the degree of every concept{language} for {whom}, in {logic}{limit}.")];
        if options.closed_world {
            lines.push("The guard is off, so this holds for queries on the data, not for a reasoner.".to_owned());
        }
        if options.method_by_default && options.method == Method::Crisp {
            lines.push(format!("The method is crisp because the logic is {}. For Gödel logic and a smaller result, pass --logic goedel.", options.logic));
        }
        lines.extend(
            options
                .round
                .map(|digits| format!("Degrees were rounded to {} on reading.", counted(digits.into(), "decimal"))),
        );
        if !options.ignore.is_empty() {
            let names: Vec<&str> = options.ignore.iter().map(|iri| crate::owl::iri::local_name(iri)).collect();
            lines.push(format!("Left out: the assertions of {}.", names.join(", ")));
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

    pub(super) fn guard_lines(&self) -> Vec<String> {
        let pins = self.pins.iter().map(|(pin, &count)| format!("{} pinned: {pin}", counted(count, "individual")));
        let lines: Vec<String> = self.guard.iter().map(ToString::to_string).chain(pins).collect();
        match (self.options.closed_world, lines.is_empty()) {
            (true, _) => [vec!["the guard is off (--closed-world)".to_owned()], lines].concat(),
            (false, true) => vec!["nothing to do".to_owned()],
            (false, false) => lines,
        }
    }

    /// All that `fabox inspect` prints.
    pub fn description(&self) -> String {
        let mut lines: Vec<String> =
            self.inventory().into_iter().map(|(title, value)| format!("{title:<17}{value}")).collect();
        lines.push(format!("\n{:<12}{:>12}{:>12}", "Method", "individuals", "assertions"));
        for &(method, size) in &self.methods {
            let mark = if method == self.options.method { "  <- minimize gives this" } else { "" };
            lines.push(format!("{method:<12}{:>12}{:>12}{mark}", grouped(size.individuals), grouped(size.assertions)));
        }
        lines.push(String::new());
        lines.extend(self.promises());
        let mut obstacles: Vec<String> = self.obstacles.iter().map(Obstacle::sentence).collect();
        if obstacles.is_empty() {
            obstacles.push("no flag that was tried gives fewer individuals".to_owned());
        }
        for (title, items) in [
            ("Guard and pins", &self.guard_lines()),
            ("In the way of a smaller result", &obstacles),
            ("Warnings", &self.warnings),
        ] {
            if !items.is_empty() {
                lines.push(format!("\n{title}"));
                lines.extend(items.iter().map(|item| format!("  {}", item.replace('\n', "\n  "))));
            }
        }
        lines.join("\n")
    }
}
