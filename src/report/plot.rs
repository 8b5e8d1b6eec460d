//! The size of the result against γ, as an SVG step plot.

use crate::degree::Degree;
use crate::message::{counted, grouped};

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 260.0;
const LEFT: f64 = 84.0;
const RIGHT: f64 = WIDTH - 16.0;
const TOP: f64 = 24.0;
const BOTTOM: f64 = HEIGHT - 44.0;

/// `chosen` is the γ and the size of this run, if it used the method `minimal`.
pub(super) fn plot(curve: &[(Degree, usize)], input: usize, chosen: Option<(Degree, usize)>) -> String {
    let x = |gamma: f64| LEFT + gamma * (RIGHT - LEFT);
    let y = |size: usize| BOTTOM - size as f64 / input.max(1) as f64 * (BOTTOM - TOP);
    let mut svg = format!(
        "<svg id=\"plot\" role=\"img\" aria-label=\"Individuals in the result against gamma\" viewBox=\"0 0 {WIDTH} {HEIGHT}\" width=\"{WIDTH}\">"
    );
    for size in [0, input / 2, input] {
        svg += &format!(
            "<path class=\"grid\" d=\"M{LEFT} {0:.1}H{RIGHT}\"/><text x=\"{1}\" y=\"{2:.1}\" text-anchor=\"end\">{3}</text>",
            y(size),
            LEFT - 8.0,
            y(size) + 4.0,
            grouped(size)
        );
    }
    for gamma in (0..=5).map(|step| f64::from(step) / 5.0) {
        svg += &format!("<text x=\"{:.1}\" y=\"{}\" text-anchor=\"middle\">{gamma}</text>", x(gamma), BOTTOM + 18.0);
    }
    svg += &format!("<text x=\"{:.1}\" y=\"{}\" text-anchor=\"middle\">γ</text>", x(0.5), HEIGHT - 6.0);
    svg += &format!("<text x=\"{LEFT}\" y=\"{}\">individuals in the input</text>", TOP - 7.0);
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
