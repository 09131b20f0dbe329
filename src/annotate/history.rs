//! Undo and redo. A step holds the passages as they were and as they became, so any edit can be
//! one.

use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;

use super::document::{Document, WordRef};
use super::passage::Passage;

const MOST_STEPS: usize = 1000;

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

/// Each step keeps its number for good, which is what it is saved under.
#[derive(Clone, Debug, Default)]
pub struct History {
    steps: VecDeque<UndoStep>,
    first: u32,
    /// The number of the step that redo would take.
    next: u32,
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
    /// Whether the document is as the step expects, which a damaged record may not be.
    pub fn fits(&self, document: &Document) -> bool {
        self.splices.iter().all(|Splice { at, before, after }| {
            let present = document
                .passages
                .get(*at..)
                .and_then(|rest| rest.get(..before.len()));
            let keeps_count = before.len() == after.len() || self.splices.len() == 1;
            let has_words = !after.is_empty() && after.iter().all(|passage| !passage.is_empty());
            present == Some(before) && keeps_count && has_words
        })
    }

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
    /// `steps` are numbered from `first`, and those before `next` are done.
    pub fn restored(steps: Vec<UndoStep>, first: u32, next: u32) -> Self {
        let history = Self {
            steps: steps.into(),
            first,
            next,
        };
        if (first..=history.numbers().end).contains(&next) {
            history
        } else {
            Self::default()
        }
    }

    /// Returns the numbers of the steps that were added or dropped.
    pub fn record(&mut self, step: UndoStep) -> Vec<u32> {
        let mut changed: Vec<u32> = (self.next..self.numbers().end.max(self.next + 1)).collect();
        self.steps.truncate((self.next - self.first) as usize);
        self.steps.push_back(step);
        self.next += 1;
        if self.steps.len() > MOST_STEPS {
            self.steps.pop_front();
            changed.push(self.first);
            self.first += 1;
        }
        changed
    }

    /// The step that takes the last one back.
    pub fn undo(&mut self) -> Option<UndoStep> {
        let step = self.step(self.next.checked_sub(1)?)?.reversed();
        self.next -= 1;
        Some(step)
    }

    pub fn redo(&mut self) -> Option<UndoStep> {
        let step = self.step(self.next)?.clone();
        self.next += 1;
        Some(step)
    }

    pub fn can_undo(&self) -> bool {
        self.next > self.first
    }

    pub fn can_redo(&self) -> bool {
        self.next < self.numbers().end
    }

    pub fn numbers(&self) -> Range<u32> {
        self.first..self.first + self.steps.len() as u32
    }

    pub fn next_number(&self) -> u32 {
        self.next
    }

    pub fn step(&self, number: u32) -> Option<&UndoStep> {
        self.steps.get(number.checked_sub(self.first)? as usize)
    }
}
