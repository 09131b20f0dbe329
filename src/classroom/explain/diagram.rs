//! What the settings make of a sentence: each cell's value, what is hidden and which path is bold.

use super::sentence::DecodedSentence;
use super::steps::{Step, Steps};
use crate::classroom::settings::{Quantity, Tool, ViewSettings};
use crate::classroom::wording::{Locale, precise, state_label};
use crate::hmm::{IMPOSSIBLE, exp, log_sum};
use crate::tagger::{Cell, Lattice, Model, TagId};

/// How many of the best paths are listed.
pub const SHOWN_PATHS: usize = 8;
/// A cell with a smaller share of its column is out of the running.
pub const RIVAL_SHARE: f64 = 0.02;
/// A model with no more tags than this has nothing worth folding.
const NEVER_FOLDED: usize = 5;

/// Some of a model's tags, of which there are at most a hundred.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TagSet(u128);

impl TagSet {
    pub fn contains(self, index: usize) -> bool {
        (self.0 >> index) & 1 == 1
    }

    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn count_before(self, index: usize) -> usize {
        Self(self.0 & ((1 << index) - 1)).count()
    }

    fn add(&mut self, tag: TagId) {
        self.0 |= 1 << tag.index();
    }
}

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
    /// The tags that have a row.
    rows: TagSet,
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
            Tool::Step { by_column, at } => {
                Some(Steps::new(lattice, settings.quantity, by_column).get(at))
            }
            _ => None,
        };
        let mut diagram = Self {
            sentence,
            lattice,
            model: lattice.model(),
            settings,
            locale,
            step,
            bold_path,
            rows: TagSet::default(),
        };
        for tag in diagram.model.tag_ids() {
            diagram.rows.add(tag);
        }
        diagram
    }

    /// The same with its rows folded, if the reader or else a narrow screen calls for that.
    pub fn folded(mut self, is_narrow: bool) -> Self {
        if !self.can_fold() || !self.settings.folds_rows.unwrap_or(is_narrow) {
            return self;
        }
        let mut running = TagSet::default();
        for word in 0..self.word_count() {
            for (cell, share) in self.visible_cells(word) {
                if share > RIVAL_SHARE || exp(self.lattice.posterior(cell)) > RIVAL_SHARE {
                    running.add(cell.tag);
                }
            }
        }
        let mut on_paths = [self.bold_path.clone(), self.greedy_path()].concat();
        if let Some(cell) = self.settings.selected {
            on_paths.push(cell.tag);
            on_paths.extend(self.lattice.path_to(cell));
        }
        for tag in on_paths {
            running.add(tag);
        }
        if running.count() > 0 {
            self.rows = running;
        }
        self
    }

    /// The steps go through every cell, so they need every row.
    pub fn can_fold(&self) -> bool {
        self.step.is_none() && self.model.tags().len() > NEVER_FOLDED
    }

    pub fn rows(&self) -> TagSet {
        self.rows
    }

    /// Such as "Viterbi · Fever", for an export.
    pub fn title(&self) -> String {
        let scale = if self.settings.logarithms {
            ", ln p"
        } else {
            ""
        };
        let quantity = self.locale.word(self.settings.quantity.key());
        format!(
            "{quantity}{scale} · {}",
            self.settings.model_title(self.locale)
        )
    }

    /// The logarithm that the whole calculation ends with.
    pub fn result(&self) -> f64 {
        match self.settings.quantity {
            Quantity::Viterbi => self.lattice.best_logp().unwrap_or(IMPOSSIBLE),
            _ => self.lattice.log_likelihood(),
        }
    }

    /// What the cell of `<E>` holds, once the steps have got there.
    pub fn end_value(&self) -> Option<f64> {
        match self.settings.quantity {
            Quantity::Backward | Quantity::Posterior => Some(0.0),
            _ => self.is_finished().then(|| self.result()),
        }
    }

    pub fn is_finished(&self) -> bool {
        matches!(
            self.step,
            None | Some(Step::Termination | Step::Backtrace(_))
        )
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
        self.step
            .is_none_or(|step| step.has_filled(cell, self.settings.quantity))
    }

    pub fn is_hidden(&self, cell: Cell) -> bool {
        if !self.rows.contains(cell.tag.index()) {
            return true;
        }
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
        let is_backward = self.settings.quantity == Quantity::Backward;
        match self.step {
            Some(Step::Ready) if is_backward => self.word_count().checked_sub(1),
            Some(Step::Termination) if is_backward => Some(0),
            Some(Step::Ready) => Some(0),
            Some(Step::Cell(Cell { word, .. }) | Step::Column(word) | Step::Backtrace(word)) => {
                Some(word)
            }
            Some(Step::Termination) => Some(self.word_count()),
            None if self.settings.selects_end => Some(self.word_count()),
            None => self.settings.selected.map(|cell| cell.word),
        }
    }
}
