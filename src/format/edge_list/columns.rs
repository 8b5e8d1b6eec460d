//! What the columns of an edge list mean.

use crate::error::Error;
use crate::format::network::titles::{End, Sureness, Title};
use std::fmt;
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

impl Columns {
    /// The word of the list that a column's title suggests, and how surely, from 0 to 3. It is `-`
    /// for a title that is known to be no weight, and `None` for one that says nothing.
    pub fn suggested_by(title: &str) -> Option<(&'static str, u8)> {
        let (column, sureness) = match Title::of(title) {
            Title::End { end: End::Source, sureness, .. } => (Column::Source, sureness),
            Title::End { end: End::Target, sureness, .. } => (Column::Target, sureness),
            Title::Weight(sureness) => (Column::Degree, sureness),
            Title::Role(sureness) => (Column::Role, sureness),
            Title::Id | Title::Time | Title::Measure | Title::Blank => (Column::Skipped, Sureness::Exact),
            Title::Unknown => return None,
        };
        Some((column.name(), sureness as u8))
    }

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

    /// The same columns behind some skipped ones.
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

    pub(super) fn at(&self, place: usize) -> Column {
        match place {
            _ if place == self.source => Column::Source,
            _ if place == self.target => Column::Target,
            _ if Some(place) == self.role => Column::Role,
            _ if Some(place) == self.degree => Column::Degree,
            _ => Column::Skipped,
        }
    }

    /// How many cells a row needs at least.
    pub(super) fn needed(&self) -> usize {
        self.source.max(self.target).max(self.role.max(self.degree).unwrap_or(0)) + 1
    }
}

impl Column {
    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Role => "role",
            Self::Target => "target",
            Self::Degree => "degree",
            Self::Skipped => "-",
        }
    }
}

/// The list that parses to these columns.
impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&(0..self.count).map(|place| self.at(place).name()).collect::<Vec<_>>().join(","))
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
