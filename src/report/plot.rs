//! The size of the result against γ and against depth, in SVG.

use crate::degree::Degree;
use crate::message::{counted, grouped};

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 260.0;
const LEFT: f64 = 84.0;
const RIGHT: f64 = WIDTH - 16.0;
const TOP: f64 = 24.0;
const BOTTOM: f64 = HEIGHT - 44.0;

fn x(share: f64) -> f64 {
    LEFT + share * (RIGHT - LEFT)
}

fn y(size: usize, input: usize) -> f64 {
    BOTTOM - size as f64 / input.max(1) as f64 * (BOTTOM - TOP)
}

/// The start of a plot, with its axes.
fn frame(id: &str, axis: &str, input: usize) -> String {
    let mut svg = format!("<svg id=\"{id}\" role=\"img\" aria-label=\"Individuals in the result against {axis}\" ");
    svg += &format!("viewBox=\"0 0 {WIDTH} {HEIGHT}\" width=\"{WIDTH}\">");
    for size in [0, input / 2, input] {
        svg += &format!(
            "<path class=\"grid\" d=\"M{LEFT} {0:.1}H{RIGHT}\"/><text x=\"{1}\" y=\"{2:.1}\" text-anchor=\"end\">{3}</text>",
            y(size, input),
            LEFT - 8.0,
            y(size, input) + 4.0,
            grouped(size)
        );
    }
    svg += &format!("<text x=\"{:.1}\" y=\"{}\" text-anchor=\"middle\">{axis}</text>", x(0.5), HEIGHT - 6.0);
    svg + &format!("<text x=\"{LEFT}\" y=\"{}\">individuals in the input</text>", TOP - 7.0)
}

/// A bar for each depth from 0.
pub(super) fn depth_plot(sizes: &[usize], input: usize) -> String {
    let mut svg = frame("depths", "depth", input);
    for (depth, &size) in sizes.iter().enumerate() {
        let [left, middle, right] = [0.15, 0.5, 0.85].map(|share| x((depth as f64 + share) / sizes.len() as f64));
        let top = y(size, input);
        svg += &format!("<g class=\"bar\"><title>depth {depth}: {}</title>", counted(size, "individual"));
        svg += &format!("<path class=\"area\" d=\"M{left:.1} {BOTTOM}V{top:.1}H{right:.1}V{BOTTOM}\"/>");
        svg += &format!("<path class=\"line\" d=\"M{left:.1} {top:.1}H{right:.1}\"/></g>");
        // Inside a bar that reaches the top, where the caption of the axis is.
        let figure = if top < TOP + 24.0 { top + 16.0 } else { top - 6.0 };
        for (height, text) in [(figure, grouped(size)), (BOTTOM + 18.0, depth.to_string())] {
            svg += &format!("<text x=\"{middle:.1}\" y=\"{height:.1}\" text-anchor=\"middle\">{text}</text>");
        }
    }
    svg + "</svg>"
}

/// `chosen` is the γ and the size of this run, if it used the method `minimal`.
pub(super) fn plot(curve: &[(Degree, usize)], input: usize, chosen: Option<(Degree, usize)>) -> String {
    let (mut svg, y) = (frame("plot", "γ", input), |size| y(size, input));
    for gamma in (0..=5).map(|step| f64::from(step) / 5.0) {
        svg += &format!("<text x=\"{:.1}\" y=\"{}\" text-anchor=\"middle\">{gamma}</text>", x(gamma), BOTTOM + 18.0);
    }
    let mut from = 0.0;
    for &(to, size) in curve {
        let (left, right) = (x(from), x(to.value()));
        let title = format!("γ up to {to}: {}", counted(size, "individual"));
        svg += &format!(
            "<g class=\"step\"><title>{title}</title><path class=\"area\" d=\"M{left:.1} {BOTTOM}V{0:.1}H{right:.1}V{BOTTOM}\"/><path class=\"line\" d=\"M{left:.1} {0:.1}H{right:.1}\"/></g>",
            y(size)
        );
        from = to.value();
    }
    if let Some((gamma, size)) = chosen {
        svg += &format!(
            "<circle class=\"chosen\" cx=\"{:.1}\" cy=\"{:.1}\" r=\"5\"><title>this run</title></circle>",
            x(gamma.value()),
            y(size)
        );
    }
    svg + "</svg>"
}
