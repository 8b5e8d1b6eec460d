//! The columns of a list from its titles, as far as the cells agree.

use super::by_cells::{self, advice};
use super::columns::Columns;
use super::direction::direction_column;
use super::ends::Ends;
use super::sample::{Cells, Line};
use crate::error::excerpt;
use crate::format::ReadOptions;
use crate::format::network::titles::{self, End, NONE, Sureness, Title};
use crate::format::network::weight::number;
use crate::message::{Message, Setting};

/// A header over its rows.
pub(super) struct Table<'a> {
    titles: &'a [String],
    rows: &'a [Line<'a>],
    options: &'a ReadOptions,
    meanings: Vec<Title>,
    /// The columns that have no use yet.
    free: Vec<usize>,
    pub warnings: Vec<Message>,
}

impl<'a> Table<'a> {
    pub fn new(titles: &'a [String], rows: &'a [Line<'a>], options: &'a ReadOptions) -> Self {
        let direction = direction_column(titles, rows);
        let mut table = Self {
            titles,
            rows,
            options,
            meanings: titles.iter().map(|title| Title::of(title)).collect(),
            free: (0..titles.len()).filter(|&place| Some(place) != direction).collect(),
            warnings: Vec::new(),
        };
        for place in 0..titles.len() {
            let cells = table.cells(place);
            table.meanings[place] = match table.meanings[place] {
                Title::Weight(Sureness::Slight) if !cells.are_mostly_numbers() => Title::Unknown,
                Title::Role(Sureness::Slight) if cells.have_fractions() || cells.is_empty() => Title::Unknown,
                // Only the first columns are left without a title on purpose.
                Title::Blank if titles[..place].iter().any(|title| !title.is_empty()) => Title::Unknown,
                // A column such as `source_score` is no end.
                Title::End { sureness: Sureness::Slight, .. } if cells.look_like_degrees() => Title::Unknown,
                other => other,
            };
        }
        table
    }

    fn cells(&self, place: usize) -> Cells<'a> {
        Cells::of(self.rows, place)
    }

    fn listed(&self, places: &[usize]) -> String {
        excerpt(&format!("{:?}", places.iter().map(|&place| &self.titles[place]).collect::<Vec<_>>()), 300)
    }

    fn take(&mut self, place: Option<usize>) -> Option<usize> {
        self.free.retain(|&free| Some(free) != place);
        place
    }

    fn free_with(&self, holds: impl Fn(Title) -> bool) -> Vec<usize> {
        self.free.iter().copied().filter(|&place| holds(self.meanings[place])).collect()
    }

    /// The column that an option names.
    fn named(&mut self, setting: Setting, name: Option<&str>) -> Result<Option<usize>, Message> {
        let Some(name) = name.filter(|&name| name != NONE) else { return Ok(None) };
        match titles::position(self.titles.iter().map(String::as_str), name).filter(|place| self.free.contains(place)) {
            Some(place) => Ok(self.take(Some(place))),
            None => Err(Message::from("there is no free column for ")
                .setting_with(setting, name)
                .then(format!("; the titles are {}", self.listed(&(0..self.titles.len()).collect::<Vec<_>>())))),
        }
    }

    /// `None` if the titles say nothing.
    pub fn columns(&mut self) -> Result<Option<Columns>, Message> {
        let (weight, role) = (self.options.weight_attribute.as_deref(), self.options.role_attribute.as_deref());
        let ends = Ends::of(self.titles);
        if let Some(ends) = &ends {
            self.take(Some(ends.source));
            self.take(Some(ends.target));
        }
        let mut columns = Columns { source: 0, role: None, target: 1, degree: None, count: self.titles.len() };
        columns.degree = self.named(Setting::WeightAttribute, weight)?;
        columns.role = self.named(Setting::RoleAttribute, role)?;
        let mut ties = Vec::new();
        if weight.is_none() {
            columns.degree =
                self.surest(&mut ties, |title| if let Title::Weight(it) = title { Some(it) } else { None });
        }
        if role.is_none() {
            columns.role = self.surest(&mut ties, |title| if let Title::Role(it) = title { Some(it) } else { None });
        }
        match ends {
            Some(ends) => {
                (columns.source, columns.target) = (ends.source, ends.target);
                if ends.is_tie {
                    let cause = Message::from(
                        "the header has several pairs of columns that could be the source and the target",
                    );
                    return Err(cause.then(advice(Some(columns))));
                }
            }
            None if self.free.len() == self.titles.len() && self.says_nothing() => return Ok(None),
            None => self.ends_by_position(&mut columns)?,
        }
        if !ties.is_empty() {
            let cause = format!("the columns {} fit equally well", self.listed(&ties));
            return Err(Message::from(cause).then(advice(Some(columns))));
        }
        self.use_the_rest(&mut columns)?;
        Ok(Some(columns))
    }

    fn says_nothing(&self) -> bool {
        self.titles.len() > 2
            && !self.titles.last().is_some_and(|title| titles::is_unlike_weight(title))
            && self.meanings.iter().all(|title| matches!(title, Title::Unknown | Title::End { .. }))
    }

    fn surest(&mut self, ties: &mut Vec<usize>, sureness: impl Fn(Title) -> Option<Sureness>) -> Option<usize> {
        let best = titles::best(self.free.iter().filter_map(|&place| Some((place, sureness(self.meanings[place])?))));
        if best.len() > 1 {
            ties.extend(&best);
        }
        self.take(best.first().copied())
    }

    /// The ends are the columns that nothing else is known about.
    fn ends_by_position(&mut self, columns: &mut Columns) -> Result<(), Message> {
        let mut names = self.free_with(|title| matches!(title, Title::Unknown | Title::End { .. }));
        names.retain(|&place| !self.cells(place).is_empty());
        // Under `id,friend,stars`, the id is that of a node.
        let ids = self.free_with(|title| title == Title::Id);
        let is_weight_last =
            matches!(names[..], [_, last] if columns.degree.is_none() && self.cells(last).are_numbers());
        let names_nodes = |&place: &usize| {
            let is_index =
                self.cells(place).count_rows() && !names.last().is_some_and(|&last| self.cells(last).have_fractions());
            names.first().is_some_and(|&first| place < first)
                && (!self.cells(place).are_distinct() || (is_weight_last && !is_index))
        };
        if names.len() < 2 || ids.iter().any(names_nodes) {
            names = self.free_with(|title| matches!(title, Title::Unknown | Title::End { .. } | Title::Id));
        }
        let is_last_weight = |place| columns.degree.is_none() && self.cells(place).are_mostly_numbers();
        let ends = match names[..] {
            [source, target] => Some((source, target)),
            [source, target, last] if is_last_weight(last) => Some((source, target)),
            [source, _, target] if columns.role.is_none() && columns.degree == Some(target + 1) => {
                Some((source, target))
            }
            _ => None,
        };
        let is_titled = |place: usize, wanted| matches!(self.meanings[place], Title::End { end, .. } if end == wanted);
        if let Some((source, target)) =
            ends.filter(|&(source, target)| !is_titled(source, End::Target) && !is_titled(target, End::Source))
        {
            (columns.source, columns.target) = (source, target);
            let is_around_role = names.len() == 3 && target == names[2];
            let with_role = Columns { role: if is_around_role { Some(names[1]) } else { None }, ..columns.clone() };
            if by_cells::conflict(self.rows, &with_role).is_none() {
                if is_around_role {
                    let warning =
                        Message::from("the header does not name the source and the target; confirm the columns with ");
                    self.warnings.push(warning.setting_with(Setting::Columns, with_role));
                }
                self.take(Some(source));
                self.take(Some(target));
                return Ok(());
            }
        }
        let likely = match names[..] {
            [target, source, ..] if is_titled(target, End::Target) || is_titled(source, End::Source) => {
                Some(Columns { source, target, ..columns.clone() })
            }
            [source, target, ..] => Some(Columns { source, target, ..columns.clone() }),
            _ => None,
        };
        Err(Message::from("the header does not say which columns are the source and the target").then(advice(likely)))
    }

    /// Finds a role and a degree among the columns with other titles, and reports those that are left.
    fn use_the_rest(&mut self, columns: &mut Columns) -> Result<(), Message> {
        let (finds_degree, finds_role) =
            (self.options.weight_attribute.is_none(), self.options.role_attribute.is_none());
        let mut unknown = self.free_with(|title| matches!(title, Title::Unknown | Title::Weight(_) | Title::Role(_)));
        // In a header without rows, the usual places tell what the columns are.
        unknown.retain(|&place| !self.cells(place).is_empty() || self.rows.is_empty());
        if finds_role
            && columns.role.is_none()
            && columns.target == columns.source + 2
            && unknown.first() == Some(&(columns.source + 1))
        {
            let is_usual = unknown.len() + usize::from(columns.degree.is_some()) <= 2;
            if is_usual && !self.cells(unknown[0]).have_fractions() {
                columns.role = Some(unknown.remove(0));
            }
        }
        if finds_degree && columns.degree.is_none() {
            if let Some(at) = unknown
                .iter()
                .position(|&place| titles::may_be_role(&self.titles[place]) && self.cells(place).are_words())
                && finds_role
                && columns.role.is_none()
            {
                columns.role = Some(unknown.remove(at));
            }
            self.find_degree(columns, &unknown)?;
            return Ok(());
        }
        if !finds_degree {
            unknown.retain(|&place| !self.cells(place).are_mostly_numbers());
        }
        if !finds_role {
            unknown.retain(|&place| self.cells(place).are_mostly_numbers());
        }
        if !unknown.is_empty() {
            let warning =
                Message::from(format!("the columns {} were skipped; confirm that with ", self.listed(&unknown)));
            self.warnings
                .push(warning.setting_with(Setting::Columns, columns).then(", or name them there to read them"));
        }
        Ok(())
    }

    /// For a header that titles no weight.
    fn find_degree(&mut self, columns: &mut Columns, unknown: &[usize]) -> Result<(), Message> {
        let is_numbers = |place: usize| self.cells(place).are_mostly_numbers();
        let with_degree = |place| Columns { degree: Some(place), ..columns.clone() };
        let mut measures = self.free_with(|title| title == Title::Measure);
        measures.retain(|&place| is_numbers(place));
        let mut unknown = unknown;
        if let &[place] = unknown
            && is_numbers(place)
            && titles::is_unlike_weight(&self.titles[place])
        {
            measures.push(place);
            unknown = &[];
        }
        match (unknown, &measures[..]) {
            (&[place], _) if is_numbers(place) || self.rows.is_empty() => columns.degree = Some(place),
            ([], &[place]) => {
                let warning = Message::from(format!(
                    "the column {:?} was taken for the degree, though its title is not that of a weight: a larger \
                    number makes a stronger edge, and 0 none; confirm that with ",
                    excerpt(&self.titles[place], 40)
                ));
                let warning = warning.setting_with(Setting::Columns, with_degree(place)).then(", or skip it with ");
                self.warnings.push(warning.setting_with(Setting::Columns, &*columns));
                columns.degree = Some(place);
            }
            ([], []) => {
                let could_be_degrees = |&place: &usize| {
                    let is_degree = |cell: &str| number(cell).is_some_and(|value| (0.0..=1.0).contains(&value));
                    is_numbers(place) && (self.options.scale.is_some() || self.cells(place).all(is_degree))
                };
                let is_last =
                    |&place: &usize| place > columns.target && place + 1 == columns.count && columns.count <= 4;
                let skipped = self.free_with(|title| matches!(title, Title::Id | Title::Time));
                if let Some(place) = skipped.into_iter().filter(is_last).find(could_be_degrees) {
                    let title = excerpt(&self.titles[place], 40);
                    let warning = format!(
                        "the column {title:?} is no weight by its title, so every degree is 1; confirm that with "
                    );
                    let warning =
                        Message::from(warning).setting_with(Setting::Columns, &*columns).then(", or read it with ");
                    self.warnings.push(warning.setting_with(Setting::Columns, with_degree(place)));
                }
            }
            _ => {
                let open = [unknown, &measures].concat();
                let mut likely = columns.clone();
                likely.degree = unknown.iter().copied().find(|&place| is_numbers(place));
                let cause = format!("the header does not say what the columns {} hold", self.listed(&open));
                return Err(Message::from(cause).then(advice(Some(likely))));
            }
        }
        Ok(())
    }
}
