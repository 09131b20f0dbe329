//! The cell of `<E>`, with the end factors that decide between the last word's tags.

use super::factors::FactorLabel;
use super::geometry::ColumnFrame;
use super::lines::{Line, LineStyle};
use super::svg::{Point, SvgNode};
use crate::classroom::explain::{Calculation, LatticeDiagram, RIVAL_SHARE, Step};
use crate::classroom::settings::{Quantity, Tool};
use crate::classroom::wording::short;
use crate::hmm::{IMPOSSIBLE, ln};

#[derive(Debug, PartialEq)]
pub struct EndCell {
    /// `None` until a step fills it.
    value: Option<f64>,
    is_bold: bool,
    is_selected: bool,
    factors: Vec<FactorLabel>,
}

impl EndCell {
    pub fn new(diagram: &LatticeDiagram) -> Self {
        let settings = diagram.settings;
        let is_viterbi = settings.quantity == Quantity::Viterbi;
        let value = diagram.end_value();
        let shows_best = is_viterbi && diagram.bold_path() == diagram.lattice.best_tags();
        let is_terminating =
            diagram.step == Some(Step::Termination) && settings.quantity != Quantity::Backward;
        let mut factors = Vec::new();
        if shows_best && value.is_some() && !matches!(settings.tool, Tool::Compare(_)) {
            let mut calculation = Calculation::of_sentence(diagram);
            let winner = calculation.terms[0];
            // A rival matters if its cell looks as if it might have won.
            calculation.terms.retain(|term| {
                term.neighbour >= winner.neighbour + ln(RIVAL_SHARE) && term.product() > IMPOSSIBLE
            });
            factors = FactorLabel::all(diagram, &calculation);
        }
        Self {
            value,
            is_bold: shows_best && value > Some(IMPOSSIBLE),
            is_selected: settings.selects_end || is_terminating,
            factors,
        }
    }

    /// The arrows of the rivals that lost.
    pub fn lines(&self) -> impl Iterator<Item = Line> {
        let losers = self.factors.iter().skip(1);
        losers.map(|label| Line {
            style: LineStyle::Flow { share: RIVAL_SHARE },
            ..label.line
        })
    }

    pub fn draw(&self, frame: &ColumnFrame, logarithms: bool) -> SvgNode {
        let mut node = SvgNode::new("g", if self.is_bold { "end bold" } else { "end" });
        node.set(
            "data-end",
            self.value.map(|logp| logp.to_string()).unwrap_or_default(),
        );
        let Point { x, y } = frame.end_centre();
        let number = self
            .value
            .map(|value| short(value, logarithms))
            .unwrap_or_default();
        node.add(frame.end_outline("box", 0.0));
        node.add(SvgNode::label("caption", Point { x, y: y - 7.0 }, "<E>"));
        node.add(SvgNode::label("", Point { x, y: y + 6.0 }, &number));
        if self.is_selected {
            node.add(frame.end_outline("ring", 2.5));
        }
        let factors = self.factors.iter().filter_map(|label| label.draw(frame));
        SvgNode::group([SvgNode::new("g", "quiet").with_children(factors), node])
    }
}
