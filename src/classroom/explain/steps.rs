//! Viterbi, forward or backward as a numbered sequence of steps.

use crate::classroom::settings::Quantity;
use crate::tagger::{Cell, Lattice, TagId};

/// What has just been done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Ready,
    Cell(Cell),
    Column(usize),
    Termination,
    /// The path is known from this word on.
    Backtrace(usize),
}

/// The numbering of a lattice's steps, which fill either a cell or a column each.
#[derive(Clone, Copy, Debug)]
pub struct Steps {
    word_count: usize,
    tag_count: usize,
    by_column: bool,
    has_path: bool,
    is_backward: bool,
}

impl Steps {
    pub fn new(lattice: &Lattice, quantity: Quantity, by_column: bool) -> Self {
        Self {
            word_count: lattice.words().len(),
            tag_count: lattice.model().tags().len(),
            by_column,
            has_path: quantity == Quantity::Viterbi && lattice.best_logp().is_some(),
            is_backward: quantity == Quantity::Backward,
        }
    }

    /// The number of the last step.
    pub fn last(&self) -> usize {
        if self.has_path {
            self.termination() + self.word_count
        } else {
            self.termination()
        }
    }

    pub fn get(&self, number: usize) -> Step {
        match number.min(self.last()) {
            0 => Step::Ready,
            n if n == self.termination() => Step::Termination,
            n if n > self.termination() => Step::Backtrace(self.last() - n),
            n if self.by_column => Step::Column(self.in_turn(n - 1)),
            n => Step::Cell(Cell {
                word: self.in_turn((n - 1) / self.tag_count),
                tag: TagId::new((n - 1) % self.tag_count),
            }),
        }
    }

    /// The number of `step`, or of the nearest one when it is of the other size.
    pub fn number_of(&self, step: Step) -> usize {
        match step {
            Step::Ready => 0,
            Step::Cell(Cell { word, .. }) | Step::Column(word) if self.by_column => {
                self.in_turn(word) + 1
            }
            Step::Cell(Cell { word, tag }) => self.in_turn(word) * self.tag_count + tag.index() + 1,
            Step::Column(word) => (self.in_turn(word) + 1) * self.tag_count,
            Step::Termination => self.termination(),
            Step::Backtrace(word) => self.last() - word,
        }
    }

    /// The word whose column is filled in some turn, or the other way round.
    fn in_turn(&self, position: usize) -> usize {
        if self.is_backward {
            self.word_count.saturating_sub(position + 1)
        } else {
            position
        }
    }

    fn termination(&self) -> usize {
        let steps_per_word = if self.by_column { 1 } else { self.tag_count };
        self.word_count * steps_per_word + 1
    }
}

impl Step {
    /// Whether `cell` has been computed by now.
    pub fn has_filled(self, cell: Cell, quantity: Quantity) -> bool {
        match self {
            Self::Ready => false,
            Self::Cell(last) if last.word == cell.word => cell.tag <= last.tag,
            Self::Cell(Cell { word, .. }) | Self::Column(word)
                if quantity == Quantity::Backward =>
            {
                cell.word >= word
            }
            Self::Cell(Cell { word, .. }) | Self::Column(word) => cell.word <= word,
            Self::Termination | Self::Backtrace(_) => true,
        }
    }

    /// Whether this very step computed `cell`.
    pub fn fills(self, cell: Cell) -> bool {
        self == Self::Cell(cell) || self == Self::Column(cell.word)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_fill_every_cell_once_and_then_walk_back() {
        for (by_column, quantity) in [
            (false, Quantity::Viterbi),
            (true, Quantity::Viterbi),
            (false, Quantity::Backward),
            (true, Quantity::Backward),
        ] {
            let steps = Steps {
                word_count: 3,
                tag_count: 2,
                by_column,
                has_path: true,
                is_backward: quantity == Quantity::Backward,
            };
            let all: Vec<Step> = (0..=steps.last()).map(|number| steps.get(number)).collect();
            for (number, &step) in all.iter().enumerate() {
                assert_eq!(steps.number_of(step), number);
            }
            assert!(all.ends_with(&[
                Step::Termination,
                Step::Backtrace(2),
                Step::Backtrace(1),
                Step::Backtrace(0)
            ]));
            for n in 0..6 {
                let cell = Cell {
                    word: n / 2,
                    tag: TagId::new(n % 2),
                };
                let first_filled = all.iter().position(|step| step.has_filled(cell, quantity));
                assert_eq!(first_filled, all.iter().rposition(|step| step.fills(cell)));
            }
        }
    }
}
