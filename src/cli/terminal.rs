//! Standard error: messages, and a progress bar where it is a terminal.

use super::flags::Common;
use fabox::Progress;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// A run that is over by then never shows a bar.
const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);
const STEPS: f64 = 1000.0;

pub struct Terminal {
    /// The progress of a command that has one input.
    pub progress: Progress,
    pub is_quiet: bool,
    shows_timings: bool,
    bar: ProgressBar,
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}

impl Terminal {
    pub fn new(common: &Common) -> Self {
        Self {
            progress: Progress::default(),
            is_quiet: common.quiet,
            shows_timings: common.timings,
            bar: ProgressBar::hidden(),
        }
    }

    /// Runs `work`, with a bar if that takes long.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> T {
        if self.is_quiet || !std::io::stderr().is_terminal() {
            return work();
        }
        let (running, ended) = channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                let mut pause = PATIENCE;
                while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                    self.draw();
                    pause = TICK;
                }
                self.bar.finish_and_clear();
            });
            let result = work();
            drop(running);
            result
        })
    }

    fn draw(&self) {
        if self.bar.is_hidden() && !self.bar.is_finished() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        match self.progress.current() {
            Some((phase, Some(share))) => {
                self.bar.set_style(style("{msg:10} {wide_bar} {percent:>3}% {elapsed}"));
                self.bar.set_length(STEPS as u64);
                self.bar.set_position((share * STEPS) as u64);
                self.bar.set_message(phase);
            }
            Some((phase, None)) => {
                self.bar.set_style(style("{msg:10} {spinner} {elapsed}"));
                self.bar.set_message(phase);
            }
            None => {}
        }
        self.bar.tick();
    }

    /// Makes the bar count files.
    pub fn expect_files(&self, count: usize) {
        self.bar.set_style(style("{wide_bar} {pos}/{len} files {elapsed}"));
        self.bar.set_length(count as u64);
    }

    pub fn finish_file(&self) {
        self.bar.inc(1);
    }

    /// Takes the bar away for good, where data is about to go to the same screen.
    pub fn make_way_for_stdout(&self) {
        if std::io::stdout().is_terminal() {
            self.bar.finish_and_clear();
            self.bar.set_draw_target(ProgressDrawTarget::hidden());
        }
    }

    /// Always printed. Control characters from a user's file must not reach the terminal.
    pub fn say(&self, text: &str) {
        // There is nowhere to report that standard error is closed.
        self.bar.suspend(|| drop(writeln!(std::io::stderr(), "{}", printable(text))));
    }

    pub fn inform(&self, text: &str) {
        if !self.is_quiet {
            self.say(text);
        }
    }

    pub fn warn(&self, warnings: &[String]) {
        warnings.iter().for_each(|warning| self.say(&format!("warning: {warning}")));
    }

    /// The lines for `--timings`, if it was given.
    pub fn timings(&self, progress: &Progress) -> Option<String> {
        let lines: Vec<String> = progress
            .timings()
            .iter()
            .map(|(phase, time)| format!("{phase:>10} {:8.3} s", time.as_secs_f64()))
            .collect();
        (self.shows_timings && !lines.is_empty()).then(|| lines.join("\n"))
    }
}

pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{FFFD}")
}
