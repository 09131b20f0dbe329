//! The factors of a calculation, written on its arrows.

use super::geometry::{ColumnFrame, Row};
use super::lines::{Line, LineStyle};
use super::svg::{Point, Size, SvgNode};
use crate::classroom::explain::{Calculation, LatticeDiagram, times};
use crate::classroom::settings::Quantity;
use crate::classroom::wording::short;
use crate::tagger::Order;

const LINE_HEIGHT: f64 = 12.0;
const LETTER_WIDTH: f64 = 5.7;
/// With this much room between rows, an arrow has its product too, and a cell its last factor.
const ROOMY_GAP: f64 = 22.0;
/// How far a label may reach over the cells on its two sides.
const OVERHANG: f64 = 10.0;

/// One term, as an arrow with its numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct FactorLabel {
    pub line: Line,
    /// Whether the term comes from the line's right end, as backward ones do.
    comes_from_right: bool,
    factors: Vec<String>,
    product: String,
}

impl FactorLabel {
    /// Posteriors are no sums over arrows, and a trigram's factors belong to pairs of arrows.
    pub fn all(diagram: &LatticeDiagram, calculation: &Calculation) -> Vec<Self> {
        let quantity = diagram.settings.quantity;
        let logarithms = diagram.settings.logarithms;
        let mut labels = Vec::new();
        if quantity == Quantity::Posterior || diagram.lattice.order() == Order::Trigram {
            return labels;
        }
        let own = calculation.cell.map(|cell| cell.tag);
        for (rank, term) in calculation.terms.iter().enumerate() {
            let wins = quantity == Quantity::Viterbi && rank == 0;
            let style = if wins {
                LineStyle::Trace
            } else {
                LineStyle::Rival
            };
            let comes_from_right = quantity == Quantity::Backward;
            let factors = calculation.arrow_factors(term, diagram).into_iter();
            labels.push(Self {
                line: if comes_from_right {
                    Line::between(own, term.other, style)
                } else {
                    Line::between(term.other, own, style)
                },
                comes_from_right,
                factors: factors
                    .map(|logp| format!("{} {}", times(logarithms), short(logp, logarithms)))
                    .collect(),
                product: format!("= {}", short(term.product(), logarithms)),
            });
        }
        labels
    }

    /// It stands at the end of the arrow where the term's cell is, so that labels never meet.
    pub fn draw(&self, frame: &ColumnFrame) -> Option<SvgNode> {
        if self.factors.is_empty()
            || !frame.has_row(self.line.left)
            || !frame.has_row(self.line.right)
        {
            return None;
        }
        let left = frame.arrival(self.line.left);
        let right = frame.departure(self.line.right);
        let mut lines = self.factors.clone();
        let far_end = if self.comes_from_right {
            self.line.right
        } else {
            self.line.left
        };
        if frame.row_gap() >= ROOMY_GAP && far_end.is_some() {
            lines.push(self.product.clone());
        }
        let mut size = size_for(&lines);
        let is_too_wide = size.width > right.x - left.x + OVERHANG;
        if is_too_wide {
            lines = vec![self.factors.join(" ")];
            size = size_for(&lines);
        }
        let slack = f64::min((right.x - left.x - size.width) / 2.0, 8.0);
        let centre = match far_end {
            // It then sits on the top edge of the term's cell, and covers no number.
            Some(row) if is_too_wide => Point {
                x: if self.comes_from_right {
                    right.x + size.width / 3.0
                } else {
                    left.x - size.width / 4.0
                },
                y: frame.cell_corner(row, 0.0).y - 3.0,
            },
            _ if self.comes_from_right => Point {
                x: right.x - slack - size.width / 2.0,
                y: right.y,
            },
            Some(_) => Point {
                x: left.x + slack + size.width / 2.0,
                y: left.y,
            },
            None => Point {
                x: right.x - size.width / 2.0,
                y: (left.y + right.y) / 2.0 - LINE_HEIGHT,
            },
        };
        let class = if self.line.style == LineStyle::Trace {
            "factor wins"
        } else {
            "factor"
        };
        Some(pill(class, centre, &lines))
    }
}

/// Such as "max × 0.3", under the cell that it gives, if there is room for it.
pub fn draw_last_factor(
    diagram: &LatticeDiagram,
    calculation: &Calculation,
    frame: &ColumnFrame,
) -> Option<SvgNode> {
    let logarithms = diagram.settings.logarithms;
    let operation = match diagram.settings.quantity {
        Quantity::Posterior => return None,
        _ if frame.row_gap() < ROOMY_GAP => return None,
        _ if calculation.terms.len() == 1 => "",
        Quantity::Viterbi => "max",
        Quantity::Forward | Quantity::Backward => "Σ",
    };
    let factor = calculation
        .emission
        .map(|logp| format!("{} {}", times(logarithms), short(logp, logarithms)));
    let text = format!("{operation} {}", factor.unwrap_or_default());
    let row = Row::of(calculation.cell?.tag);
    let centre = frame.cell_centre(row);
    let below = Point {
        y: 2.0 * centre.y - frame.cell_corner(row, 0.0).y + LINE_HEIGHT,
        ..centre
    };
    (text != " ").then(|| pill("factor wins", below, &[text.trim().to_owned()]))
}

fn size_for(lines: &[String]) -> Size {
    let longest = lines
        .iter()
        .map(|line| line.chars().count())
        .max()
        .unwrap_or(0);
    Size {
        width: LETTER_WIDTH * longest as f64 + 4.0,
        height: LINE_HEIGHT * lines.len() as f64 + 3.0,
    }
}

fn pill(class: &str, centre: Point, lines: &[String]) -> SvgNode {
    let size = size_for(lines);
    let corner = Point {
        x: centre.x - size.width / 2.0,
        y: centre.y - size.height / 2.0,
    };
    let mut pill = SvgNode::new("g", class);
    pill.add(SvgNode::rounded_rectangle("", corner, size, 4.0));
    for (number, line) in lines.iter().enumerate() {
        let y = corner.y + 1.5 + LINE_HEIGHT * (number as f64 + 0.5);
        pill.add(SvgNode::label("", Point { y, ..centre }, line));
    }
    pill
}
