//! A reasoner in a process of its own, which answers a line with a line.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

#[derive(Clone, Debug, PartialEq)]
pub enum NoAnswer {
    Inconsistent,
    TimedOut,
    Refused(String),
}

pub struct Server {
    command: Command,
    child: Child,
    replies: BufReader<ChildStdout>,
    has_replied: bool,
}

impl Server {
    pub fn start(mut command: Command) -> Self {
        let (child, replies) = spawn(&mut command);
        Self { command, child, replies, has_replied: false }
    }

    /// The words of the answer.
    pub fn ask(&mut self, request: &str) -> Result<Vec<String>, NoAnswer> {
        self.child.stdin.as_mut().unwrap().write_all(format!("{request}\n").as_bytes()).unwrap();
        let mut line = String::new();
        self.replies.read_line(&mut line).unwrap();
        if line.is_empty() {
            let status = self.child.wait().unwrap();
            assert!(self.has_replied && status.success(), "{:?} ended with {status}", self.command);
            (self.child, self.replies) = spawn(&mut self.command);
            return Err(NoAnswer::TimedOut);
        }
        self.has_replied = true;
        let mut words = line.split_whitespace();
        match words.next() {
            Some("answers") => Ok(words.map(str::to_owned).collect()),
            Some("inconsistent") => Err(NoAnswer::Inconsistent),
            Some("timeout") => Err(NoAnswer::TimedOut),
            Some("refused") => Err(NoAnswer::Refused(line.trim().to_owned())),
            _ => panic!("{:?} replied {line:?}", self.command),
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes the child's input first, which ends it.
        let _ = self.child.wait();
    }
}

fn spawn(command: &mut Command) -> (Child, BufReader<ChildStdout>) {
    let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = started.unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let replies = BufReader::new(child.stdout.take().unwrap());
    (child, replies)
}
