//! What a student has written in the blank lattice of a problem.

use std::collections::BTreeMap;

use super::checker::{Verdict, is_close, judge_cell, judge_pointer};
use super::problem::Problem;
use super::sums::work_out;
use crate::hmm::exp;
use crate::tagger::{Cell, TagId};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Practice {
    replies: BTreeMap<(usize, TagId), String>,
    pointers: BTreeMap<(usize, TagId), TagId>,
}

impl Practice {
    pub fn write(&mut self, cell: Cell, reply: String) {
        self.replies.insert((cell.word, cell.tag), reply);
    }

    pub fn point(&mut self, cell: Cell, from: TagId) {
        self.pointers.insert((cell.word, cell.tag), from);
    }

    pub fn reply(&self, cell: Cell) -> &str {
        self.replies
            .get(&(cell.word, cell.tag))
            .map_or("", |reply| reply.trim())
    }

    pub fn pointer(&self, cell: Cell) -> Option<TagId> {
        self.pointers.get(&(cell.word, cell.tag)).copied()
    }

    pub fn verdict(&self, problem: &Problem, cell: Cell) -> Option<Verdict> {
        let reply = self.reply(cell);
        if reply.is_empty() {
            return None;
        }
        Some(judge_cell(
            reply,
            &problem.lattice,
            problem.quantity,
            cell,
            |other| work_out(self.reply(other)),
        ))
    }

    pub fn pointer_verdict(&self, problem: &Problem, cell: Cell) -> Option<Verdict> {
        Some(judge_pointer(&problem.lattice, cell, self.pointer(cell)?))
    }

    /// How many cells have both their number and any backpointer right.
    pub fn solved(&self, problem: &Problem) -> usize {
        let mut solved = 0;
        for cell in problem.cells() {
            let has_value = work_out(self.reply(cell))
                .is_some_and(|given| is_close(given, exp(problem.value(cell))));
            let has_pointer = problem.pointer(cell).is_none()
                || self.pointer_verdict(problem, cell) == Some(Verdict::Right);
            solved += usize::from(has_value && has_pointer);
        }
        solved
    }
}
