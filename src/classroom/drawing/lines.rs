//! The curves between two columns. Every arrow points back, as a backpointer does.

use super::Row;
use super::cells::outline;
use super::links::Link;
use crate::classroom::Node;
use crate::classroom::geometry::Frame;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub link: Link,
    pub style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// With its cell's strength.
    Backpointer(f64),
    Bold,
    Trace,
    /// With a ring round its cell, if that is off the best path.
    Greedy {
        is_ringed: bool,
    },
    /// An animation only restarts when its name changes, so odd and even steps use two names.
    Loser {
        is_odd: bool,
    },
    /// With its share of the sum.
    Flow(f64),
}

impl Style {
    /// The class, length and opacity of its arrowhead.
    fn head(self) -> Option<(&'static str, f64, f64)> {
        match self {
            Self::Backpointer(strength) => Some(("thin", 6.5, 0.17 + 0.75 * strength)),
            Self::Bold => Some(("bold", 10.0, 1.0)),
            Self::Trace => Some(("trace", 10.0, 1.0)),
            Self::Greedy { .. } => Some(("greedy", 8.0, 1.0)),
            Self::Loser { .. } | Self::Flow(_) => None,
        }
    }
}

/// Heads are plain shapes, and lines use `stroke-opacity`: markers and `opacity` are far slower to paint.
pub(super) fn draw(lines: &[Line], frame: &Frame, rows: &[Row]) -> Node {
    // Backpointers to one cell share a head, as dark as all of theirs laid together.
    let mut heads: Vec<(_, &str, f64, f64)> = Vec::new();
    for Line { link, style } in lines {
        let Some((class, length, opacity)) = style.head() else { continue };
        match heads.iter_mut().find(|head| (head.0, head.1) == (link.left, class)) {
            Some(head) => head.3 += opacity * (1.0 - head.3),
            None => heads.push((link.left, class, length, opacity)),
        }
    }
    let head = |(left, class, length, opacity): (_, &str, f64, f64)| {
        let ((x, y), half) = (frame.arrival(left), 0.45 * length);
        Node::new("path", &format!("head {class}"))
            .with("d", format!("M{:.1} {y:.1}l{length} {half:.1}v{:.1}z", x + 0.5, -2.0 * half))
            .at("fill-opacity", opacity)
    };
    let ring = |line: &Line| {
        let tag = line.link.right.filter(|_| line.style == Style::Greedy { is_ringed: true })?;
        Some(outline("greedy-cell", frame, tag, 2.5))
    };
    Node::new("g", "").holding([
        Node::new("g", "").holding(lines.iter().map(|line| line.draw(frame, rows))),
        Node::new("g", "").holding(heads.into_iter().map(head)).holding(lines.iter().filter_map(ring)),
    ])
}

impl Line {
    fn draw(&self, frame: &Frame, rows: &[Row]) -> Node {
        let Link { left, right } = self.link;
        let ((x0, y0), (x1, y1)) = (frame.departure(right), frame.arrival(left));
        // Arrows with different heads share one curve, so that a bold one hides the thin one under it.
        let (bend, end) = (x1 + 10.0, x1 + self.style.head().map_or(0.0, |head| head.1));
        let middle = (x0 + bend) / 2.0;
        let curve = |class: &str| {
            let [x0, y0, middle, bend, y1, end] = [x0, y0, middle, bend, y1, end].map(Node::number);
            Node::new("path", class).with("d", format!("M{x0} {y0}C{middle} {y0} {middle} {y1} {bend} {y1}H{end}"))
        };
        match self.style {
            Style::Backpointer(strength) => {
                let [to, from] = [right, left].map(|tag| tag.map_or("<S>", |tag| &rows[tag].tag));
                curve("arrow thin")
                    .maybe("stroke-opacity", self.style.head().map(|head| Node::number(head.2)))
                    .at("stroke-width", 1.0 + strength)
                    .with("data-arrow", format!("{} {to} {from}", frame.word))
            }
            Style::Bold => curve("arrow bold"),
            Style::Trace => curve("arrow trace"),
            Style::Greedy { .. } => curve("arrow greedy"),
            Style::Loser { is_odd } => curve(if is_odd { "loser odd" } else { "loser even" }),
            Style::Flow(share) => {
                curve("flow").at("stroke-width", 0.8 + 4.0 * share).at("stroke-opacity", 0.2 + 0.7 * share.sqrt())
            }
        }
    }
}
