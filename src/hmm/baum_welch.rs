//! The expectation step of Baum-Welch: the counts that a tagged corpus would give, with every path
//! counted in proportion to its probability. Dividing them as usual gives a likelier model.

use std::sync::Arc;

use super::chain::{Chain, Transitions};
use super::forward_backward::forward_backward;
use super::log_space::{IMPOSSIBLE, exp};
use super::matrix::Matrix;
use super::state::{State, index_or_boundary};
use super::varying_chain::{TransitionTable, VaryingChain};

/// Expected counts, summed over sequences.
#[derive(Clone, Debug, PartialEq)]
pub struct ExpectedCounts {
    /// How often each step of the model's [`TransitionTable`] was taken, in that table's layout.
    pub transitions: Matrix,
    /// `emissions[w][j]` is how often candidate `j` emitted symbol `w`.
    pub emissions: Matrix,
    /// ln P(all the sequences).
    pub log_likelihood: f64,
}

/// Counts over `sequences` of numbered symbols, where `b[w][j]` is ln P(symbol `w` | state `j`).
pub fn expected_counts(chain: &Chain, b: &Matrix, sequences: &[Vec<usize>]) -> ExpectedCounts {
    let table = Arc::new(TransitionTable::of(chain));
    let mut counts = ExpectedCounts::new(&table, b.rows(), b.columns());
    for symbols in sequences {
        let emissions = Matrix::from_fn(symbols.len(), b.columns(), |t, j| b[symbols[t]][j]);
        let chain = VaryingChain::uniform(table.clone(), symbols.len());
        counts.add_sequence(&chain, &emissions, symbols);
    }
    counts
}

impl ExpectedCounts {
    /// No counts yet, for `symbols` distinct symbols that each have `width` candidates.
    pub fn new(table: &TransitionTable, symbols: usize, width: usize) -> Self {
        Self {
            transitions: table.logs().map(|_| 0.0),
            emissions: Matrix::filled(symbols, width, 0.0),
            log_likelihood: 0.0,
        }
    }
    /// How often `to` followed `from` in a [`Chain`], where `None` is `<S>` before and `<E>` after.
    pub fn transition(&self, from: Option<State>, to: Option<State>) -> f64 {
        let states = self.emissions.columns();
        self.transitions[index_or_boundary(from, states)][index_or_boundary(to, states)]
    }

    /// `b` has a row for each of the `symbols`. A sequence with no possible path adds no counts.
    pub fn add_sequence(&mut self, chain: &VaryingChain, b: &Matrix, symbols: &[usize]) {
        if symbols.is_empty() {
            return;
        }
        let sums = forward_backward(chain, b);
        self.log_likelihood += sums.log_likelihood;
        if sums.log_likelihood == IMPOSSIBLE {
            return;
        }
        for (t, &symbol) in symbols.iter().enumerate() {
            for j in chain.states() {
                let gamma = exp(sums.posterior(t, j));
                let column = chain.column(t, Some(j));
                self.emissions[symbol][j] += gamma;
                if t == 0 {
                    self.transitions[chain.row(t, None)][column] += gamma;
                } else {
                    let onward = b[t][j] + sums.beta[t][j] - sums.log_likelihood;
                    for i in chain.states() {
                        let step = chain.step_at(t, Some(i), Some(j));
                        let xi = exp(sums.alpha[t - 1][i] + step + onward);
                        self.transitions[chain.row(t, Some(i))][column] += xi;
                    }
                }
                if t + 1 == symbols.len() {
                    self.transitions[chain.row(t + 1, Some(j))][chain.column(t + 1, None)] += gamma;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::every_path::{assert_close, random_cases, total};

    #[track_caller]
    fn assert_all_close(found: &Matrix, expected: &Matrix) {
        for (&found, &expected) in found.values().iter().zip(expected.values()) {
            assert_close(found, expected);
        }
    }

    #[test]
    fn every_path_is_counted_by_its_probability() {
        for case in random_cases() {
            let chain = &case.chain;
            let length = case.emissions.rows();
            let paths = case.paths();
            let likelihood = total(paths.iter());
            let mut found = ExpectedCounts::new(chain.table(), length, chain.state_count());
            let mut transitions = found.transitions.clone();
            let mut emissions = found.emissions.clone();
            for path in &paths {
                let weight = exp(path.logp - likelihood);
                let mut before = None;
                for (t, &j) in path.states.iter().enumerate() {
                    transitions[chain.row(t, before)][chain.column(t, Some(j))] += weight;
                    emissions[t][j] += weight;
                    before = Some(j);
                }
                transitions[chain.row(length, before)][chain.column(length, None)] += weight;
            }
            found.add_sequence(chain, &case.emissions, &(0..length).collect::<Vec<_>>());
            assert_close(found.log_likelihood, likelihood);
            assert_all_close(&found.transitions, &transitions);
            assert_all_close(&found.emissions, &emissions);
        }
    }
}
