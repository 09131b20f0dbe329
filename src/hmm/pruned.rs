//! Viterbi for when only the best path of a [`VaryingChain`] is wanted. It gives what `viterbi.rs`
//! gives, to the bit; read that one to learn the algorithm.
//!
//! Most states of a column are so far behind its leader that no transition could make up the gap.
//! The table knows the largest gap that one can, so those states are passed over without risk.

use super::chain::Transitions;
use super::log_space::{IMPOSSIBLE, best_of, least_that_ties};
use super::state::{Path, State};
use super::varying_chain::VaryingChain;

/// Keeps a state that only rounding would put out of the running.
const SLACK: f64 = 1e-5;

/// The decoder, which keeps its table's memory from one sequence to the next.
#[derive(Clone, Debug, Default)]
pub struct PrunedViterbi {
    v: Vec<f64>,
}

impl PrunedViterbi {
    /// `b` has a row of log emissions for each observation, one after another.
    pub fn best_path(&mut self, chain: &VaryingChain, b: &[f64]) -> Option<Path> {
        let width = chain.state_count();
        let last = (b.len() / width).checked_sub(1)?;
        self.v.clear();
        self.v.resize(b.len(), IMPOSSIBLE);
        for j in chain.states() {
            self.v[j] = chain.start_in(j) + b[j];
        }
        for t in 1..=last {
            let (before, now) = self.v[(t - 1) * width..][..2 * width].split_at_mut(width);
            fill_column(chain, t, before, now);
            for (value, emission) in now.iter_mut().zip(&b[t * width..]) {
                *value += emission;
            }
        }

        let last_column = &self.v[last * width..];
        let (mut j, logp) = best_of(chain.states(), |&i| last_column[i] + chain.end_from(i))?;
        let mut states = vec![j; last + 1];
        for t in (1..=last).rev() {
            let least = least_that_ties(self.v[t * width..][j]);
            let emission = b[t * width..][j];
            let before = &self.v[(t - 1) * width..];
            // No transition adds to a path, so most states need not have theirs looked up.
            j = chain
                .states()
                .filter(|&i| before[i] + emission >= least)
                .find(|&i| before[i] + chain.step_at(t, Some(i), Some(j)) + emission >= least)?;
            states[t - 1] = j;
        }
        Some(Path { states, logp })
    }
}

/// Puts in `now` the best way into each state at time `t`, before its emission.
fn fill_column(chain: &VaryingChain, t: usize, before: &[f64], now: &mut [f64]) {
    let logs = chain.table().logs();
    let advantages = chain.table().advantages();
    let mut leader = State::new(0);
    for i in chain.states() {
        if before[i] > before[leader] {
            leader = i;
        }
    }
    let leading_state = chain.column(t - 1, Some(leader));
    let least = before[leader] - SLACK;
    for i in chain.states() {
        let row = chain.row(t, Some(i));
        if before[i] + advantages[row][leading_state] >= least {
            let a = &logs[row];
            for (best, &column) in now.iter_mut().zip(chain.candidates(t)) {
                let arrival = before[i] + a[usize::from(column)];
                // Unlike `max`, this is one instruction.
                *best = if *best < arrival { arrival } else { *best };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::every_path::Case;
    use crate::hmm::viterbi::viterbi;

    #[test]
    fn it_gives_the_textbook_path_and_probability_to_the_bit() {
        let mut decoder = PrunedViterbi::default();
        for seed in 0..1000 {
            let Case { chain, emissions } = Case::random(seed, 20, 0..25);
            // Sharp emissions leave most states out of the running.
            let emissions = emissions.map(|logp| logp * (1 + seed % 7) as f64);
            let found = decoder.best_path(&chain, emissions.values());
            assert_eq!(found, viterbi(&chain, &emissions).best);
        }
    }
}
