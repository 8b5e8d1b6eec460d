//! The columns of a list whose titles say nothing, from the kinds of their cells.

use super::columns::{Column, Columns};
use super::sample::{self, Cells, Line};
use crate::error::{Fault, excerpt};
use crate::format::network::sink::TYPE;
use crate::format::network::weight::number;
use crate::message::{Message, Setting};
use crate::owl;
use crate::text::table::Delimiter;

/// No weight is as large as a time in seconds since 1970.
const EARLIEST_TIME: f64 = 1e8;

/// The usual columns behind `margin` others, unless the cells speak against them.
pub(super) fn columns(
    rows: &[Line],
    width: usize,
    margin: usize,
    warnings: &mut Vec<Message>,
) -> Result<Columns, Fault> {
    let mut margin = margin.max(sample::margin(rows)).min(width);
    let first = Cells::of(rows, margin);
    if width - margin == 5 && first.count_rows() && !Cells::of(rows, margin + 3).look_like_degrees() {
        margin += 1;
    }
    let row = rows.iter().find(|row| row.cells.len() == width).or(rows.last());
    let (start, text) = row.map_or((0, ""), |row| (row.start, row.text));
    // Two cells could be any text, or a row that is cut off, so they need a header or named columns.
    let Some(usual) = Columns::usual(width - margin).filter(|usual| usual.degree.is_some()) else {
        let cause = format!(
            "this is in no OWL syntax, and {:?} is no row of an edge list: expected source,target,degree or \
            source,role,target,degree",
            excerpt(text, 60)
        );
        return Err(Fault::new(start, Message::from(cause).then(advice(guess(rows, width, margin)))));
    };
    let usual = usual.shifted(margin);
    if let Some(indexed) = with_index(rows, &usual, warnings) {
        return Ok(indexed);
    }
    match conflict(rows, &usual) {
        Some(cause) => {
            let cause = format!("the columns cannot be taken as {usual}: {cause}");
            Err(Fault::new(start, Message::from(cause).then(advice(guess(rows, width, margin)))))
        }
        None => Ok(usual),
    }
}

/// The end of a message that asks for the columns.
pub(super) fn advice(likely: Option<Columns>) -> Message {
    match likely {
        Some(columns) if columns.count <= 40 => {
            Message::from("; name the columns, as in ").setting_with(Setting::Columns, columns)
        }
        _ => Message::from("; name the columns with ").setting(Setting::Columns),
    }
}

fn states_classes(roles: &Cells) -> bool {
    roles.any(|cell| [TYPE, owl::TYPE, "owl:sameAs", owl::SAME_AS].contains(&cell))
}

/// Of four columns, the first may number the rows, as pandas does. Returns the layout if that is likely.
fn with_index(rows: &[Line], usual: &Columns, warnings: &mut Vec<Message>) -> Option<Columns> {
    let [first, second, third] = [usual.source, usual.role?, usual.target].map(|place| Cells::of(rows, place));
    // The index of a table that was filtered has gaps.
    let is_numbering =
        first.are_integers() && first.are_distinct() && third.are_words() && second.share_a_name_with(&third);
    let has_roles = states_classes(&second) || (second.are_words() && third.are_integers());
    if !(first.count_rows() || is_numbering) || has_roles || third.have_fractions() {
        return None;
    }
    let indexed = Columns::usual(3)?.shifted(usual.source + 1);
    let is_from_zero = first.counting() == Some(0);
    let is_likely = if third.are_integers() {
        // Roles are far fewer than nodes.
        is_from_zero && second.share_a_name_with(&third) && second.distinct_count() * 2 > third.distinct_count().max(4)
    } else {
        second.share_a_name_with(&third) || (is_from_zero && second.distinct_count() > 1)
    };
    let (taken, other) = if is_likely { ("an index", usual) } else { ("the source", &indexed) };
    warnings.push(
        Message::from(format!(
            "column {} counts the rows, and was taken for {taken}; confirm that with ",
            usual.source + 1
        ))
        .setting_with(Setting::Columns, if is_likely { &indexed } else { usual })
        .then(", or use ")
        .setting_with(Setting::Columns, other),
    );
    is_likely.then_some(indexed)
}

/// What speaks against reading the rows with these columns.
pub(super) fn conflict(rows: &[Line], columns: &Columns) -> Option<String> {
    let [sources, targets] = [columns.source, columns.target].map(|place| Cells::of(rows, place));
    let roles = columns.role.map(|place| Cells::of(rows, place));
    if roles.as_ref().is_some_and(states_classes) {
        return None;
    }
    for (place, cells) in [(columns.source, &sources), (columns.target, &targets)] {
        if cells.look_like_degrees() {
            return Some(format!("column {} holds fractions, which look like weights and not like names", place + 1));
        }
    }
    let place = columns.degree?;
    let degrees = Cells::of(rows, place);
    if degrees.are_words() && rows.len() > 1 {
        let cell = rows.iter().find_map(|row| row.cells.get(place))?;
        return Some(format!(
            "{:?} is not a number, and neither is any other cell of column {}",
            excerpt(cell, 40),
            place + 1
        ));
    }
    let roles = roles?;
    if degrees.all(|cell| number(cell).is_some_and(|value| value >= EARLIEST_TIME)) && targets.are_numbers() {
        return Some(format!("column {} looks like a time", place + 1));
    }
    // Numbered roles share their names with numbered nodes by chance.
    let roles_are_nodes = if sources.are_integers() {
        roles.are_integers() && (targets.are_words() || targets.have_fractions()) && roles.distinct_count() > 1
    } else {
        roles.share_a_name_with(&sources) && !targets.share_a_name_with(&sources)
    };
    roles_are_nodes.then(|| {
        format!(
            "column {} looks like column {}, and column {} does not",
            columns.source + 2,
            columns.source + 1,
            columns.target + 1
        )
    })
}

/// A warning if the column that was taken for the roles looks like one of names.
pub(super) fn doubt_about_roles(rows: &[Line], columns: &Columns, delimiter: Delimiter) -> Option<Message> {
    let [sources, roles, targets] = [columns.source, columns.role?, columns.target].map(|place| Cells::of(rows, place));
    if !roles.are_words() || states_classes(&roles) {
        return None;
    }
    let sign =
        if delimiter == Delimiter::Space && (roles.share_a_name_with(&sources) || roles.share_a_name_with(&targets)) {
            "its words occur as names too; if names hold spaces, separate the cells with tabs"
        } else if sources.are_words() && targets.are_numbers() && roles.distinct_count() * 2 > rows.len().max(4) {
            "it has many different words, and the next column only numbers"
        } else {
            return None;
        };
    let warning = format!(
        "column {} was taken for the role, but {sign}; name the columns, or confirm them with ",
        columns.source + 2
    );
    Some(Message::from(warning).setting_with(Setting::Columns, columns))
}

/// The most likely columns, for a user to confirm.
pub(super) fn guess(rows: &[Line], width: usize, margin: usize) -> Option<Columns> {
    let cells = |place| Cells::of(rows, place);
    let mut free: Vec<usize> = (margin..width).filter(|&place| !cells(place).is_empty()).collect();
    let mut degree = free.iter().copied().find(|&place| cells(place).look_like_degrees());
    free.retain(|&place| Some(place) != degree);
    if free.len() > 2 && cells(free[0]).count_rows() && !cells(free[2]).have_fractions() {
        free.remove(0);
    }
    let (source, mut target, mut role) = (*free.first()?, *free.get(1)?, None);
    if let Some(&third) = free.get(2) {
        let [sources, seconds, thirds] = [source, target, third].map(cells);
        let is_like_source =
            |other: &Cells| (other.are_numbers() == sources.are_numbers(), other.share_a_name_with(&sources));
        if seconds.are_words() && is_like_source(&thirds) >= is_like_source(&seconds) {
            (role, target) = (Some(target), third);
        } else if thirds.are_words() {
            role = Some(third);
        }
    }
    let is_weight =
        |&place: &usize| place > target && cells(place).all(|cell| number(cell).is_some_and(|it| it < EARLIEST_TIME));
    degree = degree.or_else(|| free.iter().copied().find(is_weight));
    let mut columns = vec![Column::Skipped; width];
    for (place, column) in
        [(Some(source), Column::Source), (Some(target), Column::Target), (role, Column::Role), (degree, Column::Degree)]
    {
        if let Some(place) = place {
            columns[place] = column;
        }
    }
    Columns::new(&columns)
}
