//! Plots of learning: the log likelihood against the rounds of Baum-Welch or the sweeps of a
//! sampler, and the posteriors that each round finds.

use super::svg::{Point, Size, SvgNode, clipped};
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

    fn points(&self, values: &[f64]) -> Vec<Point> {
        let numbered = values.iter().enumerate();
        numbered
            .map(|(position, &value)| Point {
                x: self.x(position),
                y: self.y(value),
            })
            .collect()
    }

    fn rule(&self, value: f64, label: &str) -> [SvgNode; 2] {
        let y = self.y(value);
        let line = format!("M{LEFT} {y:.1}H{}", SIZE.width - MARGIN);
        [
            SvgNode::new("path", "rule").with("d", line),
            SvgNode::label("level", Point { x: LEFT - 8.0, y }, label),
        ]
    }

    fn y(&self, value: f64) -> f64 {
        let range = (self.highest - self.lowest).max(1e-9);
        SIZE.height - 1.5 * MARGIN - (SIZE.height - 2.2 * MARGIN) * (value - self.lowest) / range
    }
}

/// A state's posterior at each word: a line for each round, of which the last is bold.
pub fn posterior_plot(rounds: &[Vec<f64>], words: &[String]) -> SvgNode {
    let axes = Axes {
        lowest: 0.0,
        highest: 1.0,
        last_position: words.len().saturating_sub(1),
    };
    let mut canvas = SvgNode::canvas("curve posteriors", SIZE, 1.0);
    for level in [0.0, 0.5, 1.0] {
        canvas.children.extend(axes.rule(level, &level.to_string()));
    }
    let letters = (SIZE.width / 8.0) as usize / words.len().max(1);
    for (position, word) in words.iter().enumerate() {
        let at = Point {
            x: axes.x(position),
            y: SIZE.height - 14.0,
        };
        canvas.add(SvgNode::label("tick", at, &clipped(word, letters.max(1))));
    }
    for (round, values) in rounds.iter().enumerate() {
        let class = match round {
            _ if round + 1 == rounds.len() => "",
            0 => "first",
            _ => "earlier",
        };
        canvas.add(polyline(class, &axes.points(values)));
    }
    canvas
}

fn polyline(class: &str, points: &[Point]) -> SvgNode {
    let pairs: String = points
        .iter()
        .map(|Point { x, y }| format!("{x:.1},{y:.1} "))
        .collect();
    SvgNode::new("polyline", class).with("points", pairs)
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
        canvas
            .children
            .extend(axes.rule(value, &short(value, true)));
    }
    let tick_distance = axes.last_position.div_ceil(10).max(1);
    for position in (0..=axes.last_position).step_by(tick_distance) {
        let at = Point {
            x: axes.x(position),
            y: SIZE.height - 14.0,
        };
        canvas.add(SvgNode::label("tick", at, &(position * stride).to_string()));
    }

    let points = axes.points(log_likelihoods);
    canvas.add(polyline("", &points));
    if axes.last_position <= MOST_DOTTED_ROUNDS && stride == 1 {
        for point in points {
            canvas.add(SvgNode::circle("", point, 3.0));
        }
    }
    canvas
}
