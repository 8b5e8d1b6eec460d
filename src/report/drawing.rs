//! A small ABox as an SVG graph, in columns by distance from its sources.

use super::pictures::{Node, Sketch};
use crate::error::excerpt;
use crate::xml::escape;
use std::collections::VecDeque;

const COLORS: [&str; 8] = ["#cfe3fb", "#fddfb8", "#c9ecd0", "#f8d0dc", "#e2d7f7", "#f6eeb0", "#bfe9ec", "#e6d5c3"];
const MARGIN: f64 = 34.0;
const GAP: (f64, f64) = (132.0, 16.0);
const LINE: f64 = 14.0;

/// A node's centre and half its size.
#[derive(Clone, Copy, Default)]
struct Frame {
    x: f64,
    y: f64,
    half_width: f64,
    half_height: f64,
}

pub(super) fn draw(sketch: &Sketch, id: &str) -> String {
    let frames = place(sketch);
    let width = frames.iter().map(|it| it.x + it.half_width).fold(0.0, f64::max) + MARGIN * 2.0;
    let height = frames.iter().map(|it| it.y + it.half_height).fold(0.0, f64::max) + MARGIN / 2.0;
    let mut svg = format!(
        "<svg id=\"{id}\" role=\"img\" aria-label=\"The ABox {id}\" viewBox=\"0 0 {width:.0} {height:.0}\" width=\"{width:.0}\">"
    );
    svg += &format!(
        "<marker id=\"{id}-tip\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"7\" markerHeight=\"7\" orient=\"auto\"><path d=\"M0 0L8 4L0 8z\" fill=\"#667\"/></marker>"
    );
    let mut captions = String::new();
    for (from, to, caption) in &sketch.arrows {
        let (path, (x, y)) = route(frames[*from], frames[*to]);
        svg += &format!("<path class=\"arrow\" d=\"{path}\" marker-end=\"url(#{id}-tip)\"/>");
        captions += &format!("<text class=\"caption\" x=\"{x:.1}\" y=\"{:.1}\">{}</text>", y + 3.0, escape(caption));
    }
    for (node, Frame { x, y, half_width, half_height }) in sketch.nodes.iter().zip(frames) {
        let fill = node.group.map_or("#fff", |group| COLORS[group % COLORS.len()]);
        let (class, top) = (if node.is_dropped { "node dropped" } else { "node" }, y - half_height);
        svg += &format!("<g class=\"{class}\"><title>{}</title>", escape(&node.name));
        svg += &format!(
            "<rect x=\"{:.1}\" y=\"{top:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"7\" fill=\"{fill}\"/>",
            x - half_width,
            half_width * 2.0,
            half_height * 2.0
        );
        for (row, line) in lines(node).enumerate() {
            let class = if row == 0 { "name" } else { "label" };
            svg += &format!(
                "<text class=\"{class}\" x=\"{x:.1}\" y=\"{:.1}\">{}</text>",
                top + LINE * (row + 1) as f64 + 1.0,
                escape(&line)
            );
        }
        svg += "</g>";
    }
    svg + &captions + "</svg>"
}

fn lines(node: &Node) -> impl Iterator<Item = String> {
    std::iter::once(excerpt(&node.name, 28)).chain(node.labels.iter().cloned())
}

/// The nodes of each column, in the order in which a search from the sources meets them.
fn columns(sketch: &Sketch) -> Vec<Vec<usize>> {
    let has_parent = |node| sketch.arrows.iter().any(|&(from, to, _)| to == node && from != node);
    let (sources, others): (Vec<usize>, Vec<usize>) = (0..sketch.nodes.len()).partition(|&node| !has_parent(node));
    let mut seen = vec![false; sketch.nodes.len()];
    let mut columns: Vec<Vec<usize>> = Vec::new();
    let mut waiting: VecDeque<(usize, usize)> = sources.into_iter().map(|node| (node, 0)).collect();
    let mut in_cycles = others.into_iter().map(|node| (node, 0));
    while let Some((node, column)) = waiting.pop_front().or_else(|| in_cycles.next()) {
        if std::mem::replace(&mut seen[node], true) {
            continue;
        }
        columns.resize(columns.len().max(column + 1), Vec::new());
        columns[column].push(node);
        waiting.extend(sketch.arrows.iter().filter(|&&(from, _, _)| from == node).map(|&(_, to, _)| (to, column + 1)));
    }
    columns
}

fn place(sketch: &Sketch) -> Vec<Frame> {
    let size = |node: &Node| Frame {
        half_width: lines(node).map(|line| line.chars().count()).max().unwrap_or(0) as f64 * 3.5 + 10.0,
        half_height: lines(node).count() as f64 * LINE / 2.0 + 4.0,
        ..Frame::default()
    };
    let mut frames: Vec<Frame> = sketch.nodes.iter().map(size).collect();
    let columns = columns(sketch);
    let tallest = columns
        .iter()
        .map(|column| column.iter().map(|&node| frames[node].half_height * 2.0 + GAP.1).sum())
        .fold(0.0, f64::max);
    let mut left = MARGIN / 2.0;
    for column in &columns {
        let half_width = column.iter().map(|&node| frames[node].half_width).fold(0.0, f64::max);
        let spare =
            (tallest - column.iter().map(|&node| frames[node].half_height * 2.0).sum::<f64>()) / column.len() as f64;
        let mut top = MARGIN / 2.0;
        for &node in column {
            let frame = &mut frames[node];
            (frame.x, frame.y) = (left + half_width, top + spare / 2.0 + frame.half_height);
            top += spare + frame.half_height * 2.0;
        }
        left += half_width * 2.0 + GAP.0;
    }
    frames
}

/// The path of an arrow, and the place of its caption.
fn route(from: Frame, to: Frame) -> (String, (f64, f64)) {
    let side = if to.x < from.x { -1.0 } else { 1.0 };
    let is_level = from.x == to.x;
    // Arrows in opposite directions keep out of each other's way.
    let shift = if is_level { 7.0 } else { 4.0 - 4.0 * side };
    let start = (from.x + side * from.half_width, from.y + if is_level { -shift } else { shift });
    let end = (to.x + if is_level { to.half_width } else { -side * to.half_width }, to.y + shift);
    let (first, second) = match is_level {
        true => ((start.0.max(end.0) + 44.0, start.1 - 10.0), (start.0.max(end.0) + 44.0, end.1 + 10.0)),
        false => (((start.0 + end.0) / 2.0, start.1 + shift * 3.0), ((start.0 + end.0) / 2.0, end.1 + shift * 3.0)),
    };
    // Nearer to the source, where fewer arrows meet.
    let t: f64 = if is_level { 0.5 } else { 0.36 };
    let along = |a: f64, b: f64, c: f64, d: f64| {
        (1.0 - t).powi(3) * a + 3.0 * (1.0 - t).powi(2) * t * b + 3.0 * (1.0 - t) * t * t * c + t.powi(3) * d
    };
    let path = format!(
        "M{:.1} {:.1}C{:.1} {:.1} {:.1} {:.1} {:.1} {:.1}",
        start.0, start.1, first.0, first.1, second.0, second.1, end.0, end.1
    );
    (path, (along(start.0, first.0, second.0, end.0), along(start.1, first.1, second.1, end.1)))
}
