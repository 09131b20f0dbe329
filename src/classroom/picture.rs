//! What a scene makes of a sentence: each cell's value, what is hidden and which path is bold.

use super::{Cell, Language, Quantity, Scene, Sentence, Step, Steps, Tool};
use crate::hmm::{IMPOSSIBLE, State, exp, greedy, log_sum};
use crate::tagger::Lattice;

/// How many of the best paths are listed.
pub const SHOWN_PATHS: usize = 8;

pub struct Picture<'a> {
    pub sentence: &'a Sentence,
    pub lattice: &'a Lattice,
    pub scene: &'a Scene,
    pub language: Language,
    pub step: Option<Step>,
    /// The path to draw bold: the best, or the one that was chosen.
    path: Vec<State>,
}

impl<'a> Picture<'a> {
    pub fn new(sentence: &'a Sentence, scene: &'a Scene, language: Language) -> Self {
        let lattice = &sentence.lattice;
        let path = match &scene.tool {
            Tool::Build(states) => states.clone(),
            &Tool::Paths { rank } if rank > 0 => lattice.ranked_states(rank),
            _ => lattice.best_states().to_vec(),
        };
        let step = if let Tool::Step { by_column, at } = scene.tool {
            Some(Steps::new(lattice, by_column).get(at))
        } else {
            None
        };
        Self { sentence, lattice, scene, language, step, path }
    }

    /// The logarithm that a cell holds.
    pub fn value(&self, Cell { word, tag }: Cell) -> f64 {
        match self.scene.quantity {
            Quantity::Viterbi => self.lattice.viterbi.v[word][tag],
            Quantity::Forward => self.lattice.sums.alpha[word][tag],
            Quantity::Backward => self.lattice.sums.beta[word][tag],
            Quantity::Posterior => self.lattice.sums.posterior(word, tag),
        }
    }

    /// A word's cells, each with its share of their sum.
    pub fn column(&self, word: usize) -> impl Iterator<Item = (Cell, f64)> {
        let cells = self.lattice.tagger.chain().states().map(move |tag| Cell { word, tag });
        let total = log_sum(cells.clone().map(|cell| self.value(cell)));
        cells.map(move |cell| (cell, if total == IMPOSSIBLE { 0.0 } else { exp(self.value(cell) - total) }))
    }

    pub fn is_filled(&self, cell: Cell) -> bool {
        self.step.is_none_or(|step| step.has_filled(cell))
    }

    /// A dead end can be reached, but no path goes on from it to the end.
    pub fn is_hidden(&self, cell: Cell) -> bool {
        let is_reachable = self.lattice.viterbi.v[cell.word][cell.tag] > IMPOSSIBLE;
        let is_dead_end = is_reachable && self.lattice.sums.beta[cell.word][cell.tag] == IMPOSSIBLE;
        let is_unwanted = (self.scene.hide_impossible && !is_reachable) || (self.scene.hide_dead_ends && is_dead_end);
        is_unwanted && self.step.is_none() && self.path.get(cell.word) != Some(&cell.tag)
    }

    /// The bold path's tag at `word`, once it is known.
    pub fn chosen(&self, word: usize) -> Option<State> {
        let is_known = match self.step {
            None => true,
            Some(Step::Backtrace(first)) => word >= first,
            Some(_) => false,
        };
        self.path.get(word).copied().filter(|_| is_known)
    }

    pub fn path(&self) -> &[State] {
        &self.path
    }

    /// The greedy path if it was asked for.
    pub fn greedy(&self) -> Vec<State> {
        let is_wanted = self.scene.show_greedy && matches!(self.scene.tool, Tool::Paths { .. } | Tool::Build(_));
        if is_wanted { greedy(self.lattice.tagger.chain(), &self.lattice.emissions) } else { Vec::new() }
    }

    /// The word that the reader is working on, which should be in view.
    pub fn word_in_hand(&self) -> Option<usize> {
        match self.step {
            Some(Step::Ready) => Some(0),
            Some(Step::Cell(Cell { word, .. }) | Step::Column(word) | Step::Backtrace(word)) => Some(word),
            Some(Step::Termination) => self.lattice.words.len().checked_sub(1),
            None => self.scene.selected.map(|cell| cell.word),
        }
    }
}
