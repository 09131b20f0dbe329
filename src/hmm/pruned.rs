//! Viterbi for when only the best path of a [`VaryingChain`] is wanted. It gives what `viterbi.rs`
//! gives, to the bit; read that one to learn the algorithm.
//!
//! Most states emit a word so much less readily than its leading state does that no transitions
//! could make up the gap. The table knows the largest gap that they can, so those states are left
//! out without risk. The few that remain are the word's *contenders*, whatever its sentence.

use super::log_space::{IMPOSSIBLE, best_of, least_that_ties};
use super::matrix::Matrix;
use super::state::{Path, State};
use super::varying_chain::{TransitionTable, VaryingChain};

/// Keeps a state that only rounding would put out of the running.
const SLACK: f64 = 1e-5;

/// A state that the best path may take at an observation. Millions are remembered, so it has no
/// padding.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(4))]
pub struct Contender {
    emission: f64,
    /// Its number in the table.
    candidate: u16,
    /// Its place among the observation's candidates.
    place: u16,
}

impl Contender {
    pub fn state(self) -> State {
        State::new(self.place.into())
    }
}

/// Adds to `found` those of an observation's `candidates` that can be on a best path.
pub fn add_contenders(
    table: &TransitionTable,
    candidates: &[u16],
    emissions: &[f64],
    found: &mut Vec<Contender>,
) {
    let Some((leader, lead)) = best_of(0..emissions.len(), |&place| emissions[place]) else {
        return;
    };
    let advantages = table.advantages_over(candidates[leader].into());
    for (place, (&candidate, &emission)) in (0..).zip(candidates.iter().zip(emissions)) {
        let is_hopeless = emission + advantages[usize::from(candidate)] < lead - SLACK;
        if emission > IMPOSSIBLE && !is_hopeless {
            found.push(Contender {
                emission,
                candidate,
                place,
            });
        }
    }
}

/// The best path through a chain, given its emissions.
pub fn pruned_viterbi(chain: &VaryingChain, emissions: &Matrix) -> Option<Path> {
    let table = chain.table();
    let mut decoder = PrunedViterbi::default();
    let mut contenders = Vec::new();
    for t in 0..emissions.rows() {
        contenders.clear();
        add_contenders(table, chain.candidates(t), &emissions[t], &mut contenders);
        decoder.push(table, &contenders, chain.layer(t));
    }
    decoder.finish(table)
}

/// The decoder, which keeps its table's memory from one sequence to the next.
#[derive(Clone, Debug, Default)]
pub struct PrunedViterbi {
    /// One column after another.
    cells: Vec<ContenderCell>,
    /// Where each column starts.
    starts: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
struct ContenderCell {
    contender: Contender,
    /// The row of the table by which it is left.
    row: usize,
    v: f64,
}

impl PrunedViterbi {
    /// Adds an observation, with the layer of the table by which it is left.
    pub fn push(&mut self, table: &TransitionTable, contenders: &[Contender], layer: usize) {
        let a = table.logs();
        let start = self.cells.len();
        for &contender in contenders {
            self.cells.push(ContenderCell {
                contender,
                row: layer * table.state_count() + usize::from(contender.candidate),
                v: IMPOSSIBLE,
            });
        }
        let (earlier, now) = self.cells.split_at_mut(start);
        match self.starts.last() {
            None => relax(now, 0.0, &a[table.start_row()]),
            Some(&before) => {
                for cell in &earlier[before..] {
                    relax(now, cell.v, &a[cell.row]);
                }
            }
        }
        for cell in now {
            cell.v += cell.contender.emission;
        }
        self.starts.push(start);
    }

    /// The best path through what was pushed. The decoder is then ready for another sequence.
    pub fn finish(&mut self, table: &TransitionTable) -> Option<Path> {
        let path = self.trace_back(table);
        self.cells.clear();
        self.starts.clear();
        path
    }

    fn trace_back(&self, table: &TransitionTable) -> Option<Path> {
        let a = table.logs();
        let end = table.state_count();
        let last_column = &self.cells[*self.starts.last()?..];
        let (mut cell, logp) = best_of(last_column.iter(), |cell| cell.v + a[cell.row][end])?;
        let mut states = vec![cell.contender.state(); self.starts.len()];
        for t in (1..states.len()).rev() {
            let least = least_that_ties(cell.v);
            let column = usize::from(cell.contender.candidate);
            let emission = cell.contender.emission;
            cell = self.cells[self.starts[t - 1]..self.starts[t]]
                .iter()
                .find(|before| before.v + a[before.row][column] + emission >= least)?;
            states[t - 1] = cell.contender.state();
        }
        Some(Path { states, logp })
    }
}

/// Offers each cell of a column the way in from a state whose value is `v`.
fn relax(column: &mut [ContenderCell], v: f64, transitions: &[f64]) {
    for cell in column {
        let arrival = v + transitions[usize::from(cell.contender.candidate)];
        // Unlike `max`, this is one instruction.
        cell.v = if cell.v < arrival { arrival } else { cell.v };
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::every_path::Case;
    use crate::hmm::viterbi::viterbi;

    #[test]
    fn it_gives_the_textbook_path_and_probability_to_the_bit() {
        for seed in 0..1000 {
            let Case { chain, emissions } = Case::random(seed, 20, 0..25);
            // Sharp emissions leave most states out of the running.
            let emissions = emissions.map(|logp| logp * (1 + seed % 7) as f64);
            let found = pruned_viterbi(&chain, &emissions);
            assert_eq!(found, viterbi(&chain, &emissions).best);
        }
    }
}
