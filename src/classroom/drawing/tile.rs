//! A cell of the lattice as it is drawn.

use super::geometry::{ColumnFrame, Row, RowLabels};
use super::svg::{Point, SvgNode, clipped};
use crate::classroom::explain::{LatticeDiagram, RIVAL_SHARE};
use crate::classroom::settings::Quantity;
use crate::classroom::wording::{form_name, short};
use crate::hmm::IMPOSSIBLE;
use crate::tagger::{Cell, Order};

#[derive(Debug, PartialEq)]
pub struct Tile {
    pub row: Row,
    /// Grows with its share of the column.
    pub strength: f64,
    pub backpointer: Option<Row>,
    /// `None` until a step fills it.
    value: Option<f64>,
    look: Look,
    is_best: bool,
    is_selected: bool,
    is_pinned: bool,
    /// Under a trigram tagger, a cell names the pair of tags that its value is for.
    shows_pair: bool,
    /// What sets its state apart from others of its tag. A faint cell is not worth the clutter.
    form: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Look {
    Empty,
    Bold,
    Zero,
    Rival,
    Faint,
}

impl Look {
    fn of(diagram: &LatticeDiagram, cell: Cell, share: f64) -> Self {
        if !diagram.is_filled(cell) {
            Self::Empty
        } else if diagram.settings.quantity == Quantity::Viterbi && diagram.is_bold(cell) {
            Self::Bold
        } else if diagram.value(cell) == IMPOSSIBLE {
            Self::Zero
        } else if share > RIVAL_SHARE {
            Self::Rival
        } else {
            Self::Faint
        }
    }

    fn class(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Bold => "bold",
            Self::Zero => "zero",
            Self::Rival => "rival",
            Self::Faint => "faint",
        }
    }
}

impl Tile {
    pub fn new(diagram: &LatticeDiagram, cell: Cell, share: f64) -> Self {
        let lattice = diagram.lattice;
        let is_filled = diagram.is_filled(cell);
        let is_path_known = diagram.bold_tag(cell.word).is_some();
        let look = Look::of(diagram, cell, share);
        Self {
            row: Row::of(cell.tag),
            // The root brings out the rivals, which are often a hundred times less likely.
            strength: share.powf(0.4),
            backpointer: if is_filled {
                diagram.backpointer(cell).map(Row::of)
            } else {
                None
            },
            value: is_filled.then(|| diagram.value(cell)),
            look,
            is_best: is_path_known && lattice.best_tags().get(cell.word) == Some(&cell.tag),
            is_selected: match diagram.step {
                Some(step) => step.fills(cell),
                None => diagram.settings.selected == Some(cell),
            },
            is_pinned: lattice.pin(cell.word) == Some(cell.tag),
            shows_pair: lattice.order() == Order::Trigram,
            form: match look {
                Look::Bold | Look::Rival => form_name(lattice.state(cell).form, diagram.locale),
                _ => None,
            },
        }
    }

    pub fn is_reached(&self) -> bool {
        self.value.is_some_and(|value| value > IMPOSSIBLE)
    }

    pub fn draw(&self, frame: &ColumnFrame, labels: &RowLabels, logarithms: bool) -> SvgNode {
        let mut node = self.group(frame.word, labels);
        let opacity = if self.look == Look::Bold {
            1.0
        } else {
            0.045 + 0.4 * self.strength
        };
        node.add(
            frame
                .outline("box", self.row, 0.0)
                .with_number("fill-opacity", opacity),
        );

        let number = self
            .value
            .map(|value| short(value, logarithms))
            .unwrap_or_default();
        let Point { x, y } = frame.cell_centre(self.row);
        match self.caption(frame, labels) {
            Some(caption) => {
                node.add(SvgNode::label("", Point { x, y: y + 5.5 }, &number));
                node.add(SvgNode::label("caption", Point { x, y: y - 6.5 }, &caption));
            }
            None => node.add(SvgNode::label("", Point { x, y }, &number)),
        }
        if self.is_selected {
            node.add(frame.outline("ring", self.row, 2.5));
        }
        if self.is_pinned {
            node.add(SvgNode::circle(
                "pin",
                frame.cell_corner(self.row, -1.0),
                5.0,
            ));
        }
        node
    }

    /// The small line above the number.
    fn caption(&self, frame: &ColumnFrame, labels: &RowLabels) -> Option<String> {
        if self.shows_pair {
            let from = clipped(&labels[self.backpointer?].tag, 7);
            return Some(format!("{from} {}", clipped(&labels[self.row].tag, 7)));
        }
        Some(clipped(self.form.as_ref()?, frame.caption_length()?))
    }

    /// The cell's element, with the data attributes that scripts and tests read.
    fn group(&self, word: usize, labels: &RowLabels) -> SvgNode {
        let label = &labels[self.row];
        let mut node = SvgNode::new("g", &format!("cell {} {}", self.look.class(), label.hue));
        node.set("data-word", word);
        node.set("data-tag", &label.tag);
        match self.value {
            Some(IMPOSSIBLE) => node.set("data-logp", "-Infinity"),
            Some(logp) => node.set("data-logp", logp),
            None => {}
        }
        if let Some(from) = self.backpointer {
            node.set("data-from", &labels[from].tag);
        }
        if self.is_pinned {
            node.set("data-pinned", true);
        }
        if self.is_best {
            node.set("data-best", true);
        }
        node
    }
}
