//! Undo and redo. A step holds the passages as they were and as they became, so any edit can be
//! one.

use std::rc::Rc;

use super::document::{Document, WordRef};
use super::passage::Passage;

/// Passages that give way to others, from a position in the document.
#[derive(Clone, Debug)]
pub struct Splice {
    pub at: usize,
    pub before: Vec<Rc<Passage>>,
    pub after: Vec<Rc<Passage>>,
}

#[derive(Clone, Debug)]
pub struct UndoStep {
    /// Only a lone splice may change the number of passages.
    pub splices: Vec<Splice>,
    /// The word that the edit was made on.
    pub cursor: WordRef,
}

#[derive(Clone, Debug, Default)]
pub struct History {
    done: Vec<UndoStep>,
    undone: Vec<UndoStep>,
}

impl Splice {
    /// Puts new passages in place of `count` old ones.
    pub fn new(document: &Document, at: usize, count: usize, after: Vec<Passage>) -> Self {
        Self {
            at,
            before: document.passages[at..at + count].to_vec(),
            after: after.into_iter().map(Rc::new).collect(),
        }
    }

    /// Whether words were split or joined, and not just corrected.
    pub fn reshapes(&self) -> bool {
        let before = self.before.iter().map(|passage| &passage.sentence);
        !before.eq(self.after.iter().map(|passage| &passage.sentence))
    }
}

impl UndoStep {
    pub fn apply(&self, document: &mut Document) {
        for Splice { at, before, after } in &self.splices {
            document
                .passages
                .splice(*at..at + before.len(), after.iter().cloned());
        }
    }

    fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        for splice in &mut reversed.splices {
            std::mem::swap(&mut splice.before, &mut splice.after);
        }
        reversed
    }
}

impl History {
    pub fn record(&mut self, step: UndoStep) {
        self.done.push(step);
        self.undone.clear();
    }

    /// The step that takes the last one back.
    pub fn undo(&mut self) -> Option<UndoStep> {
        self.undone.push(self.done.pop()?);
        self.undone.last().map(UndoStep::reversed)
    }

    pub fn redo(&mut self) -> Option<UndoStep> {
        self.done.push(self.undone.pop()?);
        self.done.last().cloned()
    }

    pub fn can_undo(&self) -> bool {
        !self.done.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }
}
