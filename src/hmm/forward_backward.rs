//! The forward and backward algorithms: Viterbi's recurrence with a sum in place of the maximum.
//!
//! ```text
//! forward    α[t][j] = (sum over i of  α[t-1][i] · a[i][j]) · b[t][j]
//! backward   β[t][i] =  sum over j of  a[i][j] · b[t+1][j] · β[t+1][j]
//! ```

use super::chain::Transitions;
use super::log_space::{Factors, IMPOSSIBLE, log_sum};
use super::matrix::Matrix;
use super::state::State;

/// Sums over all paths, as logarithms.
#[derive(Clone, Debug, PartialEq)]
pub struct ForwardBackward {
    /// `alpha[t][j]` is ln P(observations up to `t`, state `j` at `t`).
    pub alpha: Matrix,
    /// `beta[t][i]` is ln P(observations after `t`, the end | state `i` at `t`).
    pub beta: Matrix,
    /// ln P(observations).
    pub log_likelihood: f64,
}

/// Fills both tables for the observations whose log emissions are `b[t][j]`.
pub fn forward_backward(chain: &impl Transitions, b: &Matrix) -> ForwardBackward {
    let Some(last) = b.rows().checked_sub(1) else {
        let empty = Matrix::filled(0, chain.state_count(), IMPOSSIBLE);
        return ForwardBackward {
            alpha: empty.clone(),
            beta: empty,
            log_likelihood: IMPOSSIBLE,
        };
    };
    let alpha = forward(chain, b);
    let beta = backward(chain, b);
    let log_likelihood = log_sum(chain.states().map(|i| alpha[last][i] + chain.end_from(i)));
    ForwardBackward {
        alpha,
        beta,
        log_likelihood,
    }
}

fn forward(chain: &impl Transitions, b: &Matrix) -> Matrix {
    let mut alpha = Matrix::filled(b.rows(), chain.state_count(), IMPOSSIBLE);
    for j in chain.states() {
        alpha[0][j] = chain.start_in(j) + b[0][j];
    }
    for t in 1..b.rows() {
        let a = chain.probabilities_into(t);
        let before = Factors::new(chain.states().map(|i| alpha[t - 1][i]));
        for j in chain.states() {
            alpha[t][j] = before.weighted_sum(chain.states().map(|i| a[i][j])) + b[t][j];
        }
    }
    alpha
}

fn backward(chain: &impl Transitions, b: &Matrix) -> Matrix {
    let last = b.rows() - 1;
    let mut beta = Matrix::filled(b.rows(), chain.state_count(), IMPOSSIBLE);
    for i in chain.states() {
        beta[last][i] = chain.end_from(i);
    }
    for t in (0..last).rev() {
        let a = chain.probabilities_into(t + 1);
        let after = Factors::new(chain.states().map(|j| b[t + 1][j] + beta[t + 1][j]));
        for i in chain.states() {
            beta[t][i] = after.weighted_sum(a[i].iter().copied());
        }
    }
    beta
}

impl ForwardBackward {
    /// ln P(state `j` at time `t` | all observations); impossible when the observations are.
    pub fn posterior(&self, t: usize, j: State) -> f64 {
        if self.log_likelihood == IMPOSSIBLE {
            return IMPOSSIBLE;
        }
        (self.alpha[t][j] + self.beta[t][j] - self.log_likelihood).min(0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::every_path::{assert_close, random_cases, stationary_cases, total};

    #[test]
    fn the_tables_are_sums_over_every_path() {
        for case in random_cases() {
            let sums = forward_backward(&case.chain, &case.emissions);
            let paths = case.paths();
            let likelihood = total(paths.iter());
            assert_close(sums.log_likelihood, likelihood);
            for (t, j) in case.cells() {
                let arriving = total(
                    case.prefixes(t + 1)
                        .iter()
                        .filter(|path| path.states[t] == j),
                );
                let through = total(paths.iter().filter(|path| path.states[t] == j));
                assert_close(sums.alpha[t][j], arriving);
                assert_close(sums.beta[t][j], total(case.continuations(t, j).iter()));
                assert_close(
                    sums.posterior(t, j),
                    if paths.is_empty() {
                        IMPOSSIBLE
                    } else {
                        through - likelihood
                    },
                );
            }
        }
    }

    #[test]
    fn a_chain_gives_what_its_table_gives_when_repeated() {
        for (chain, case) in stationary_cases() {
            assert_eq!(
                forward_backward(&chain, &case.emissions),
                forward_backward(&case.chain, &case.emissions)
            );
        }
    }
}
