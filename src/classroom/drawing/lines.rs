//! The curves between two columns. Every arrow points back, as a backpointer does.
//!
//! Arrowheads are plain shapes and lines use `stroke-opacity`, because markers and `opacity` are
//! far slower to paint.

use super::geometry::{ColumnFrame, Row, RowLabels};
use super::svg::{Point, SvgNode, svg_number};
use crate::tagger::TagId;

/// A line across the gap before a word. No row means `<S>` on the left and `<E>` on the right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub left: Option<Row>,
    pub right: Option<Row>,
    pub style: LineStyle,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LineStyle {
    Backpointer {
        strength: f64,
    },
    Bold,
    Trace,
    /// Its cell is ringed if that is off the best path.
    Greedy {
        is_ringed: bool,
    },
    /// An animation only restarts when its name changes, so odd and even steps use two names.
    Loser {
        is_odd: bool,
    },
    /// A term of the calculation on show that does not win it alone.
    Rival,
    /// A term of a sum.
    Flow {
        share: f64,
    },
}

struct Arrowhead {
    row: Option<Row>,
    class: &'static str,
    length: f64,
    opacity: f64,
}

pub fn draw_lines(lines: &[Line], frame: &ColumnFrame, labels: &RowLabels) -> SvgNode {
    let is_on_show = lines
        .iter()
        .filter(|line| frame.has_row(line.left) && frame.has_row(line.right));
    let lines: &[Line] = &is_on_show.copied().collect::<Vec<_>>();
    let curves = SvgNode::group(lines.iter().map(|line| line.draw(frame, labels)));
    let mut marks = SvgNode::group(merged_heads(lines).iter().map(|head| head.draw(frame)));
    for line in lines {
        if let LineStyle::Greedy { is_ringed: true } = line.style
            && let Some(row) = line.right
        {
            marks.add(frame.outline("greedy-cell", row, 2.5));
        }
    }
    SvgNode::group([curves, marks])
}

/// Backpointers to one cell share a head, as dark as all of theirs laid together.
fn merged_heads(lines: &[Line]) -> Vec<Arrowhead> {
    let mut heads: Vec<Arrowhead> = Vec::new();
    for head in lines.iter().filter_map(Line::head) {
        match heads
            .iter_mut()
            .find(|other| other.row == head.row && other.class == head.class)
        {
            Some(shared) => shared.opacity += head.opacity * (1.0 - shared.opacity),
            None => heads.push(head),
        }
    }
    heads
}

fn backpointer_opacity(strength: f64) -> f64 {
    0.17 + 0.75 * strength
}

impl Line {
    pub fn between(left: Option<TagId>, right: Option<TagId>, style: LineStyle) -> Self {
        Self {
            left: left.map(Row::of),
            right: right.map(Row::of),
            style,
        }
    }

    /// The step that `path` takes into `word`.
    pub fn along(path: &[TagId], word: usize, style: LineStyle) -> Self {
        let left = word.checked_sub(1).map(|before| path[before]);
        Self::between(left, path.get(word).copied(), style)
    }

    fn head(&self) -> Option<Arrowhead> {
        let (class, length, opacity) = match self.style {
            LineStyle::Backpointer { strength } => ("thin", 6.5, backpointer_opacity(strength)),
            LineStyle::Bold => ("bold", 10.0, 1.0),
            LineStyle::Trace => ("trace", 10.0, 1.0),
            LineStyle::Greedy { .. } => ("greedy", 8.0, 1.0),
            LineStyle::Loser { .. } | LineStyle::Rival | LineStyle::Flow { .. } => return None,
        };
        Some(Arrowhead {
            row: self.left,
            class,
            length,
            opacity,
        })
    }

    fn draw(&self, frame: &ColumnFrame, labels: &RowLabels) -> SvgNode {
        match self.style {
            LineStyle::Backpointer { strength } => {
                let to = self.right.map_or("<S>", |row| &labels[row].tag);
                let from = self.left.map_or("<S>", |row| &labels[row].tag);
                self.curve("arrow thin", frame)
                    .with_number("stroke-opacity", backpointer_opacity(strength))
                    .with_number("stroke-width", 1.0 + strength)
                    .with("data-arrow", format!("{} {to} {from}", frame.word))
            }
            LineStyle::Bold => self.curve("arrow bold", frame),
            LineStyle::Trace => self.curve("arrow trace", frame),
            LineStyle::Greedy { .. } => self.curve("arrow greedy", frame),
            LineStyle::Loser { is_odd: true } => self.curve("loser odd", frame),
            LineStyle::Loser { is_odd: false } => self.curve("loser even", frame),
            LineStyle::Rival => self.curve("arrow rival", frame),
            LineStyle::Flow { share } => self
                .curve("flow", frame)
                .with_number("stroke-width", 0.8 + 4.0 * share)
                .with_number("stroke-opacity", 0.2 + 0.7 * share.sqrt()),
        }
    }

    /// All styles bend at the same place, so that a bold arrow hides the thin one under it.
    fn curve(&self, class: &str, frame: &ColumnFrame) -> SvgNode {
        let start = frame.departure(self.right);
        let tip = frame.arrival(self.left);
        let bend = tip.x + f64::min(10.0, (start.x - tip.x) / 2.0);
        let middle = (start.x + bend) / 2.0;
        let end = tip.x + self.head().map_or(0.0, |head| head.length_in(frame));
        let [x0, y0, middle, bend, y1, end] =
            [start.x, start.y, middle, bend, tip.y, end].map(svg_number);
        let path = format!("M{x0} {y0}C{middle} {y0} {middle} {y1} {bend} {y1}H{end}");
        SvgNode::new("path", class).with("d", path)
    }
}

impl Arrowhead {
    fn length_in(&self, frame: &ColumnFrame) -> f64 {
        if frame.is_compact() {
            self.length.min(5.5)
        } else {
            self.length
        }
    }

    fn draw(&self, frame: &ColumnFrame) -> SvgNode {
        let Point { x, y } = frame.arrival(self.row);
        let length = self.length_in(frame);
        let half = 0.45 * length;
        let path = format!(
            "M{:.1} {y:.1}l{} {half:.1}v{:.1}z",
            x + 0.5,
            length,
            -2.0 * half
        );
        SvgNode::new("path", &format!("head {}", self.class))
            .with("d", path)
            .with_number("fill-opacity", self.opacity)
    }
}
