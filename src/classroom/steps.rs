//! Viterbi as a numbered sequence of steps.

use super::Cell;
use crate::tagger::Lattice;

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

#[derive(Clone, Copy, Debug)]
pub struct Steps {
    words: usize,
    tags: usize,
    by_column: bool,
    has_path: bool,
}

impl Steps {
    pub fn new(lattice: &Lattice, by_column: bool) -> Self {
        Self {
            words: lattice.words.len(),
            tags: lattice.tagger.tags().len(),
            by_column,
            has_path: lattice.viterbi.best.is_some(),
        }
    }

    /// The number of the last step.
    pub fn last(&self) -> usize {
        self.fills() + 1 + if self.has_path { self.words } else { 0 }
    }

    pub fn get(&self, number: usize) -> Step {
        match number.min(self.last()) {
            0 => Step::Ready,
            n if n == self.fills() + 1 => Step::Termination,
            n if n > self.fills() => Step::Backtrace(self.last() - n),
            n if self.by_column => Step::Column(n - 1),
            n => Step::Cell(Cell { word: (n - 1) / self.tags, tag: (n - 1) % self.tags }),
        }
    }

    /// The number of `step`, or of the nearest one when it is of the other size.
    pub fn number_of(&self, step: Step) -> usize {
        match step {
            Step::Ready => 0,
            Step::Cell(Cell { word, .. }) | Step::Column(word) if self.by_column => word + 1,
            Step::Cell(Cell { word, tag }) => word * self.tags + tag + 1,
            Step::Column(word) => (word + 1) * self.tags,
            Step::Termination => self.fills() + 1,
            Step::Backtrace(word) => self.last() - word,
        }
    }

    fn fills(&self) -> usize {
        self.words * if self.by_column { 1 } else { self.tags }
    }
}

impl Step {
    /// Whether `cell` has been computed by now.
    pub fn has_filled(self, cell: Cell) -> bool {
        match self {
            Self::Ready => false,
            Self::Cell(last) => (cell.word, cell.tag) <= (last.word, last.tag),
            Self::Column(last) => cell.word <= last,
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
        for by_column in [false, true] {
            let steps = Steps { words: 3, tags: 2, by_column, has_path: true };
            let all: Vec<Step> = (0..=steps.last()).map(|number| steps.get(number)).collect();
            assert!(all.iter().enumerate().all(|(number, &step)| steps.number_of(step) == number));
            assert_eq!(
                all[all.len() - 4..],
                [Step::Termination, Step::Backtrace(2), Step::Backtrace(1), Step::Backtrace(0)]
            );
            for cell in (0..6).map(|n| Cell { word: n / 2, tag: n % 2 }) {
                assert_eq!(
                    all.iter().position(|step| step.has_filled(cell)),
                    all.iter().rposition(|step| step.fills(cell))
                );
            }
        }
    }
}
