//! Undo and redo. A step holds the passages as they were and as they became, so any edit can be one.

use std::rc::Rc;

use super::{Document, Passage, Spot};

/// Passages that give way to others, from a position in the document.
#[derive(Clone, Debug)]
pub struct Splice {
    pub at: usize,
    pub before: Vec<Rc<Passage>>,
    pub after: Vec<Rc<Passage>>,
}

#[derive(Clone, Debug)]
pub struct Step {
    /// Only a lone splice may change the number of passages.
    pub splices: Vec<Splice>,
    /// The word that the edit was made on.
    pub spot: Spot,
}

#[derive(Debug, Default)]
pub struct History {
    done: Vec<Step>,
    undone: Vec<Step>,
}

impl Step {
    pub fn apply(&self, document: &mut Document) {
        for Splice { at, before, after } in &self.splices {
            document.passages.splice(*at..at + before.len(), after.iter().cloned());
        }
    }

    fn reversed(&self) -> Self {
        let reverse =
            |splice: &Splice| Splice { at: splice.at, before: splice.after.clone(), after: splice.before.clone() };
        Self { splices: self.splices.iter().map(reverse).collect(), spot: self.spot }
    }
}

impl History {
    pub fn record(&mut self, step: Step) {
        self.done.push(step);
        self.undone.clear();
    }

    /// The step that takes the last one back.
    pub fn undo(&mut self) -> Option<Step> {
        self.undone.push(self.done.pop()?);
        self.undone.last().map(Step::reversed)
    }

    pub fn redo(&mut self) -> Option<Step> {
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
