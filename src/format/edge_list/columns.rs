//! What the columns of an edge list mean.

use crate::error::Error;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Source,
    Role,
    Target,
    Degree,
    Skipped,
}

/// The columns of an edge list, parsed from a list such as `source,target,degree,-`.
/// `role` and `degree` are optional, and `-` skips a column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns {
    pub(super) source: usize,
    pub(super) role: Option<usize>,
    pub(super) target: usize,
    pub(super) degree: Option<usize>,
    pub(super) count: usize,
}

impl Column {
    /// What a header's cell calls for, such as `Source ID` or `trust_value`.
    pub fn titled(title: &str) -> Self {
        const WORDS: [(Column, &[&str]); 4] = [
            (Column::Source, &["source", "src", "from", "subject", "head", "sender", "node1"]),
            (Column::Target, &["target", "dst", "dest", "destination", "to", "object", "tail", "receiver", "node2"]),
            (
                Column::Degree,
                &["degree", "weight", "value", "score", "strength", "trust", "rating", "confidence", "probability"],
            ),
            (Column::Role, &["role", "relation", "predicate", "property"]),
        ];
        let title = title.to_lowercase();
        let words: Vec<&str> = title.split(|c: char| !c.is_alphanumeric()).collect();
        let known = WORDS.iter().find(|(_, known)| words.iter().any(|word| known.contains(word)));
        known.map_or(Self::Skipped, |&(column, _)| column)
    }
}

impl Columns {
    /// `None` unless there is one source, one target, and at most one role and one degree.
    pub(super) fn new(columns: &[Column]) -> Option<Self> {
        let place = |wanted| {
            let mut places = (0..columns.len()).filter(|&at| columns[at] == wanted);
            Some(places.next()).filter(|_| places.next().is_none())
        };
        let (source, target) = (place(Column::Source)??, place(Column::Target)??);
        Some(Self { source, role: place(Column::Role)?, target, degree: place(Column::Degree)?, count: columns.len() })
    }

    /// The columns of a file that does not name them.
    pub(super) fn usual(count: usize) -> Option<Self> {
        use Column::{Degree, Role, Source, Target};
        match count {
            2 => Self::new(&[Source, Target]),
            3 => Self::new(&[Source, Target, Degree]),
            4 => Self::new(&[Source, Role, Target, Degree]),
            _ => None,
        }
    }

    /// The same columns behind some empty ones.
    pub(super) fn shifted(&self, by: usize) -> Self {
        let shift = |at: usize| at + by;
        Self {
            source: shift(self.source),
            role: self.role.map(shift),
            target: shift(self.target),
            degree: self.degree.map(shift),
            count: shift(self.count),
        }
    }

    /// How many cells a row needs at least.
    pub(super) fn needed(&self) -> usize {
        self.source.max(self.target).max(self.role.max(self.degree).unwrap_or(0)) + 1
    }
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self, Error> {
        let column = |word: &str| match word.trim() {
            "source" => Some(Column::Source),
            "role" => Some(Column::Role),
            "target" => Some(Column::Target),
            "degree" | "weight" => Some(Column::Degree),
            "-" => Some(Column::Skipped),
            _ => None,
        };
        let columns: Option<Vec<Column>> = list.split(',').map(column).collect();
        columns.and_then(|columns| Self::new(&columns)).ok_or_else(|| {
            Error::Invalid("expected source and target, at most one role and one degree, and - for each column to skip, as in source,target,degree,-".into())
        })
    }
}
