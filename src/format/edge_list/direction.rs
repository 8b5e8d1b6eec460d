//! A column that gives each row its direction.

use super::sample::{Cells, Line};
use crate::format::network::attributes::truth;
use crate::format::network::sink::Direction;

/// The direction in a cell of Gephi's `Type`, or of a column `directed`.
pub(super) fn direction_in(cell: &str) -> Option<Direction> {
    if cell.is_empty() || cell.eq_ignore_ascii_case("directed") {
        return Some(Direction::OneWay);
    }
    if cell.eq_ignore_ascii_case("undirected") || cell.eq_ignore_ascii_case("mutual") {
        return Some(Direction::BothWays);
    }
    truth(cell).map(|is_directed| if is_directed { Direction::OneWay } else { Direction::BothWays })
}

pub(super) fn direction_column(titles: &[String], rows: &[Line]) -> Option<usize> {
    titles.iter().enumerate().position(|(place, title)| {
        let cells = Cells::of(rows, place);
        match title.to_lowercase().replace(['_', ' '], "").as_str() {
            "type" | "edgetype" | "direction" => {
                cells.any(|cell| direction_in(cell).is_some() && truth(cell).is_none())
            }
            "directed" | "isdirected" => cells.all(|cell| direction_in(cell).is_some()),
            _ => false,
        }
    })
}
