//! What the settings make of a sentence: each cell's value, what is hidden and which path is bold.

use super::sentence::DecodedSentence;
use super::steps::{Step, Steps};
use crate::classroom::settings::{Quantity, Tool, ViewSettings};
use crate::classroom::wording::{Locale, precise, state_label};
use crate::hmm::{IMPOSSIBLE, exp, log_sum};
use crate::tagger::{Cell, Lattice, Model, TagId};

/// How many of the best paths are listed.
pub const SHOWN_PATHS: usize = 8;

/// The lattice as the reader sees it. The drawing, the panel and the exports all ask this.
pub struct LatticeDiagram<'a> {
    pub sentence: &'a DecodedSentence,
    pub lattice: &'a Lattice,
    pub model: &'a Model,
    pub settings: &'a ViewSettings,
    pub locale: Locale,
    /// The step just taken, while the reader is stepping.
    pub step: Option<Step>,
    bold_path: Vec<TagId>,
}

impl<'a> LatticeDiagram<'a> {
    pub fn new(sentence: &'a DecodedSentence, settings: &'a ViewSettings, locale: Locale) -> Self {
        let lattice = sentence.lattice();
        let bold_path = match &settings.tool {
            Tool::Build(tags) => tags.clone(),
            &Tool::Paths { rank } if rank > 0 => lattice.ranked_tags(rank),
            _ => lattice.best_tags().to_vec(),
        };
        let step = match settings.tool {
            Tool::Step { by_column, at } => Some(Steps::new(lattice, by_column).get(at)),
            _ => None,
        };
        Self {
            sentence,
            lattice,
            model: lattice.model(),
            settings,
            locale,
            step,
            bold_path,
        }
    }

    pub fn word(&self, word: usize) -> &'a str {
        &self.lattice.words()[word]
    }

    pub fn word_count(&self) -> usize {
        self.lattice.words().len()
    }

    /// A cell's state as formulas name it.
    pub fn state_label(&self, cell: Cell) -> String {
        state_label(self.model, self.lattice.state(cell), self.locale)
    }

    /// The state that a path leaves to reach `word`, where no tag is `<S>`.
    pub fn label_before(&self, word: usize, tag: Option<TagId>) -> String {
        match tag {
            Some(tag) => self.state_label(Cell {
                word: word - 1,
                tag,
            }),
            None => "<S>".to_owned(),
        }
    }

    /// The logarithm that a cell holds.
    pub fn value(&self, cell: Cell) -> f64 {
        match self.settings.quantity {
            Quantity::Viterbi => self.lattice.viterbi(cell),
            Quantity::Forward => self.lattice.forward(cell),
            Quantity::Backward => self.lattice.backward(cell),
            Quantity::Posterior => self.lattice.posterior(cell),
        }
    }

    /// A probability or its logarithm, as the reader has chosen.
    pub fn number(&self, logp: f64) -> String {
        precise(logp, self.settings.logarithms)
    }

    /// Only Viterbi's table has backpointers.
    pub fn backpointer(&self, cell: Cell) -> Option<TagId> {
        match self.settings.quantity {
            Quantity::Viterbi => self.lattice.backpointer(cell),
            _ => None,
        }
    }

    /// A word's cells that are not hidden, each with its share of the whole column.
    pub fn visible_cells(&self, word: usize) -> impl Iterator<Item = (Cell, f64)> {
        let cells = self.lattice.cells(word);
        let total = log_sum(cells.clone().map(|cell| self.value(cell)));
        cells
            .filter(|&cell| !self.is_hidden(cell))
            .map(move |cell| {
                let share = if total == IMPOSSIBLE {
                    0.0
                } else {
                    exp(self.value(cell) - total)
                };
                (cell, share)
            })
    }

    pub fn is_filled(&self, cell: Cell) -> bool {
        self.step.is_none_or(|step| step.has_filled(cell))
    }

    pub fn is_hidden(&self, cell: Cell) -> bool {
        if self.step.is_some() || self.bold_path.get(cell.word) == Some(&cell.tag) {
            return false;
        }
        if self.lattice.viterbi(cell) == IMPOSSIBLE {
            return self.settings.hide_impossible;
        }
        // A dead end can be reached, but no path goes on from it to the end.
        self.settings.hide_dead_ends && self.lattice.backward(cell) == IMPOSSIBLE
    }

    /// The best path, or the one that the reader chose.
    pub fn bold_path(&self) -> &[TagId] {
        &self.bold_path
    }

    /// The bold path's tag at `word`, once the steps have found it.
    pub fn bold_tag(&self, word: usize) -> Option<TagId> {
        let is_known = match self.step {
            None => true,
            Some(Step::Backtrace(first_known)) => word >= first_known,
            Some(_) => false,
        };
        if is_known {
            self.bold_path.get(word).copied()
        } else {
            None
        }
    }

    pub fn is_bold(&self, cell: Cell) -> bool {
        self.bold_tag(cell.word) == Some(cell.tag)
    }

    /// The greedy path if it was asked for, and otherwise no tags.
    pub fn greedy_path(&self) -> Vec<TagId> {
        if self.settings.show_greedy && self.settings.tool.chooses_path() {
            self.lattice.greedy_tags()
        } else {
            Vec::new()
        }
    }

    /// The word that the reader is working on, which should be in view.
    pub fn active_word(&self) -> Option<usize> {
        match self.step {
            Some(Step::Ready) => Some(0),
            Some(Step::Cell(Cell { word, .. }) | Step::Column(word) | Step::Backtrace(word)) => {
                Some(word)
            }
            Some(Step::Termination) => self.word_count().checked_sub(1),
            None => self.settings.selected.map(|cell| cell.word),
        }
    }
}
