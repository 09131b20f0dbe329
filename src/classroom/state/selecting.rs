//! What choosing a cell means under each tool.

use super::State;
use crate::classroom::pins::Pin;
use crate::classroom::{Cell, Quantity, SHOWN_PATHS, Step, Steps, Tool};
use crate::tagger::Lattice;

impl State {
    pub fn lattice(&self) -> Option<&Lattice> {
        self.focus.as_ref().ok().map(|focus| &focus.sentence.lattice)
    }

    pub(super) fn pick(&mut self, cell: Option<Cell>) {
        self.scene.selected = cell;
        let Some((cell, lattice)) = cell.zip(self.lattice()) else { return };
        let through_cell = |mut states: Vec<usize>| {
            states.resize(lattice.words.len(), 0);
            states.iter_mut().skip(cell.word).take(1).for_each(|state| *state = cell.tag);
            Tool::Build(states)
        };
        self.scene.tool = match self.scene.tool.clone() {
            Tool::Step { by_column, .. } => {
                Tool::Step { by_column, at: Steps::new(lattice, by_column).number_of(Step::Cell(cell)) }
            }
            Tool::Paths { rank } => through_cell(lattice.ranked_states(rank)),
            Tool::Build(states) => through_cell(states),
            tool @ (Tool::Inspect | Tool::Compare(_)) => tool,
        };
    }

    pub(super) fn toggle_pin(&mut self, cell: Cell) {
        let Ok(focus) = &self.focus else { return };
        let lattice = &focus.sentence.lattice;
        let (Some(&start), Some(tag)) = (focus.starts.get(cell.word), lattice.tagger.tags().get(cell.tag)) else {
            return;
        };
        self.scene.pins.retain(|pin| pin.start != start);
        if lattice.pin(cell.word) != Some(cell.tag) {
            self.scene.pins.push(Pin { start, word: lattice.words[cell.word].clone(), tag: tag.clone() });
        }
        self.scene.selected = Some(cell);
    }

    pub(super) fn move_selection(&mut self, words: isize, tags: isize) {
        let Ok(focus) = &self.focus else { return };
        let lattice = &focus.sentence.lattice;
        let moved = |from: usize, by: isize, count: usize| from.saturating_add_signed(by).min(count - 1);
        let word = self.scene.selected.map_or(focus.caret_word, |cell| moved(cell.word, words, lattice.words.len()));
        let tag = match (self.scene.selected, &self.scene.tool) {
            // Walking along a path made by hand must not change it.
            (_, Tool::Build(states)) => moved(states[word], tags, lattice.tagger.tags().len()),
            (Some(cell), _) => moved(cell.tag, tags, lattice.tagger.tags().len()),
            (None, _) => lattice.best_states().get(word).copied().unwrap_or(0),
        };
        self.pick(Some(Cell { word, tag }));
    }

    pub(super) fn forget_chosen_path(&mut self) {
        if matches!(self.scene.tool, Tool::Paths { .. } | Tool::Build(_)) {
            self.scene.tool = Tool::Paths { rank: 0 };
        }
    }

    /// Drops whatever points outside the lattice, whether it comes from an edit or from a link.
    pub(super) fn fit_to_lattice(&mut self) {
        let (words, tags) = (self.lattice().map_or(0, |lattice| lattice.words.len()), self.tagger().tags().len());
        self.scene.selected = self.scene.selected.filter(|cell| cell.word < words && cell.tag < tags);
        self.scene.tool = match self.scene.tool.clone() {
            Tool::Step { by_column, at } => Tool::Step {
                by_column,
                at: at.min(self.lattice().map_or(0, |lattice| Steps::new(lattice, by_column).last())),
            },
            Tool::Paths { rank } => Tool::Paths { rank: rank.min(SHOWN_PATHS - 1) },
            Tool::Build(states) if states.len() != words || states.iter().any(|&state| state >= tags) => {
                Tool::Paths { rank: 0 }
            }
            tool => tool,
        };
        if self.scene.tool != Tool::Inspect {
            self.scene.quantity = Quantity::Viterbi;
        }
    }
}
