//! The expectation step of Baum-Welch: the counts that a tagged corpus would give, with every path
//! counted in proportion to its probability. Dividing them as usual gives a likelier model.

use super::chain::{Chain, Transitions};
use super::forward_backward::forward_backward;
use super::log_space::{IMPOSSIBLE, exp};
use super::matrix::Matrix;
use super::state::{State, index_or_boundary};

/// Expected counts, summed over sequences.
#[derive(Clone, Debug, PartialEq)]
pub struct ExpectedCounts {
    /// How often the column's state followed the row's. The last row is `<S>`, and the last column
    /// is `<E>`.
    pub transitions: Matrix,
    /// `emissions[w][j]` is how often state `j` emitted symbol `w`.
    pub emissions: Matrix,
    /// ln P(all the sequences).
    pub log_likelihood: f64,
}

/// Counts over `sequences` of numbered symbols, where `b[w][j]` is ln P(symbol `w` | state `j`).
/// A sequence that has no possible path adds no counts.
pub fn expected_counts(chain: &Chain, b: &Matrix, sequences: &[Vec<usize>]) -> ExpectedCounts {
    let states = chain.state_count();
    let mut counts = ExpectedCounts {
        transitions: Matrix::filled(states + 1, states + 1, 0.0),
        emissions: Matrix::filled(b.rows(), states, 0.0),
        log_likelihood: 0.0,
    };
    for symbols in sequences {
        if !symbols.is_empty() {
            counts.add_sequence(chain, b, symbols);
        }
    }
    counts
}

impl ExpectedCounts {
    /// How often `to` followed `from`, where `None` is `<S>` before and `<E>` after.
    pub fn transition(&self, from: Option<State>, to: Option<State>) -> f64 {
        let states = self.emissions.columns();
        self.transitions[index_or_boundary(from, states)][index_or_boundary(to, states)]
    }

    fn add_sequence(&mut self, chain: &Chain, b: &Matrix, symbols: &[usize]) {
        let boundary = chain.state_count();
        let emissions = Matrix::from_fn(symbols.len(), boundary, |t, j| b[symbols[t]][j]);
        let sums = forward_backward(chain, &emissions);
        self.log_likelihood += sums.log_likelihood;
        if sums.log_likelihood == IMPOSSIBLE {
            return;
        }
        for (t, &symbol) in symbols.iter().enumerate() {
            for j in chain.states() {
                let gamma = exp(sums.posterior(t, j));
                self.emissions[symbol][j] += gamma;
                if t == 0 {
                    self.transitions[boundary][j] += gamma;
                } else {
                    let onward = emissions[t][j] + sums.beta[t][j] - sums.log_likelihood;
                    for i in chain.states() {
                        let xi = exp(sums.alpha[t - 1][i] + chain.transition[i][j] + onward);
                        self.transitions[i][j] += xi;
                    }
                }
                if t + 1 == symbols.len() {
                    self.transitions[j][boundary] += gamma;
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
        for mut case in random_cases() {
            let chain = case.make_stationary();
            let boundary = chain.state_count();
            let length = case.emissions.rows();
            let paths = case.paths();
            let likelihood = total(paths.iter());
            let mut transitions = Matrix::filled(boundary + 1, boundary + 1, 0.0);
            let mut emissions = Matrix::filled(length, boundary, 0.0);
            for path in &paths {
                let weight = exp(path.logp - likelihood);
                let mut before = boundary;
                for (t, &j) in path.states.iter().enumerate() {
                    transitions[before][j] += weight;
                    emissions[t][j] += weight;
                    before = j.index();
                }
                transitions[before][boundary] += weight;
            }
            let found = expected_counts(&chain, &case.emissions, &[(0..length).collect()]);
            assert_close(found.log_likelihood, likelihood);
            assert_all_close(&found.transitions, &transitions);
            assert_all_close(&found.emissions, &emissions);
        }
    }
}
