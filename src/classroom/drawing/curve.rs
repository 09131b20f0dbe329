//! The log likelihood against the rounds of Baum-Welch or the sweeps of a sampler.

use super::svg::{Point, Size, SvgNode};
use crate::classroom::wording::short;

const SIZE: Size = Size {
    width: 460.0,
    height: 170.0,
};
const LEFT: f64 = 66.0;
const MARGIN: f64 = 22.0;
/// With more rounds than this, their dots would run together.
const MOST_DOTTED_ROUNDS: usize = 40;

struct Axes {
    lowest: f64,
    highest: f64,
    last_position: usize,
}

impl Axes {
    fn x(&self, position: usize) -> f64 {
        LEFT + (SIZE.width - LEFT - MARGIN) * position as f64 / self.last_position.max(1) as f64
    }

    fn y(&self, value: f64) -> f64 {
        let range = (self.highest - self.lowest).max(1e-9);
        SIZE.height - 1.5 * MARGIN - (SIZE.height - 2.2 * MARGIN) * (value - self.lowest) / range
    }
}

/// `stride` is the number of rounds from one value to the next.
pub fn likelihood_curve(log_likelihoods: &[f64], stride: usize) -> SvgNode {
    let axes = Axes {
        lowest: log_likelihoods.iter().copied().fold(f64::MAX, f64::min),
        highest: log_likelihoods.iter().copied().fold(f64::MIN, f64::max),
        last_position: log_likelihoods.len().saturating_sub(1),
    };
    let mut canvas = SvgNode::canvas("curve", SIZE, 1.0);
    for value in [axes.lowest, axes.highest] {
        let y = axes.y(value);
        let rule = format!("M{LEFT} {y:.1}H{}", SIZE.width - MARGIN);
        canvas.add(SvgNode::new("path", "rule").with("d", rule));
        canvas.add(SvgNode::label(
            "level",
            Point { x: LEFT - 8.0, y },
            &short(value, true),
        ));
    }
    let tick_distance = axes.last_position.div_ceil(10).max(1);
    for position in (0..=axes.last_position).step_by(tick_distance) {
        let at = Point {
            x: axes.x(position),
            y: SIZE.height - 14.0,
        };
        canvas.add(SvgNode::label("tick", at, &(position * stride).to_string()));
    }

    let mut points = Vec::new();
    for (position, &value) in log_likelihoods.iter().enumerate() {
        points.push(Point {
            x: axes.x(position),
            y: axes.y(value),
        });
    }
    let polyline: String = points
        .iter()
        .map(|Point { x, y }| format!("{x:.1},{y:.1} "))
        .collect();
    canvas.add(SvgNode::new("polyline", "").with("points", polyline));
    if axes.last_position <= MOST_DOTTED_ROUNDS && stride == 1 {
        for point in points {
            canvas.add(SvgNode::circle("", point, 3.0));
        }
    }
    canvas
}
