//! The Viterbi algorithm: the likeliest sequence of hidden states.
//!
//! ```text
//! initialisation   v[0][j] = π[j] · b[0][j]
//! recursion        v[t][j] = max over i of  v[t-1][i] · a[i][j] · b[t][j]
//! termination      best    = max over i of  v[last][i] · end[i]
//! ```
//!
//! The code adds where the formulas multiply, since it works on logarithms. The transitions `a`
//! may differ at each step.

use super::chain::Transitions;
use super::log_space::{IMPOSSIBLE, best_of};
use super::matrix::Matrix;
use super::state::{Path, State};

/// The filled table, and the best path through it.
#[derive(Clone, Debug, PartialEq)]
pub struct Viterbi {
    /// `v[t][j]` is the log probability of the best path that reaches state `j` at time `t`.
    pub v: Matrix,
    /// The state before `j` on that path: `None` at time 0 and where no path arrives.
    pub backpointer: Matrix<Option<State>>,
    /// `None` when there are no observations, or every path has probability zero.
    pub best: Option<Path>,
}

/// Decodes the observations whose log emissions are `b[t][j]`. Ties go to the first state.
pub fn viterbi(chain: &impl Transitions, b: &Matrix) -> Viterbi {
    let mut v = Matrix::filled(b.rows(), chain.state_count(), IMPOSSIBLE);
    let mut backpointer = Matrix::filled(b.rows(), chain.state_count(), None);
    let Some(last) = b.rows().checked_sub(1) else {
        return Viterbi {
            v,
            backpointer,
            best: None,
        };
    };

    // Initialisation
    for j in chain.states() {
        v[0][j] = chain.start_in(j) + b[0][j];
    }

    // Recursion
    for t in 1..=last {
        let a = chain.step_into(t);
        for j in chain.states() {
            let arrival = best_of(chain.states(), |&i| v[t - 1][i] + a[i][j] + b[t][j]);
            if let Some((i, logp)) = arrival {
                v[t][j] = logp;
                backpointer[t][j] = Some(i);
            }
        }
    }

    // Termination
    let ending = best_of(chain.states(), |&i| v[last][i] + chain.end_from(i));
    let best = ending.map(|(i, logp)| Path {
        states: backtrace(&backpointer, last, i),
        logp,
    });
    Viterbi {
        v,
        backpointer,
        best,
    }
}

impl Viterbi {
    /// The states of the best path into state `j` at time `t`; none when no path arrives.
    pub fn path_to(&self, t: usize, j: State) -> Vec<State> {
        if self.v[t][j] == IMPOSSIBLE {
            Vec::new()
        } else {
            backtrace(&self.backpointer, t, j)
        }
    }
}

fn backtrace(backpointer: &Matrix<Option<State>>, mut t: usize, mut j: State) -> Vec<State> {
    let mut states = vec![j];
    while let Some(i) = backpointer[t][j] {
        states.push(i);
        t -= 1;
        j = i;
    }
    states.reverse();
    states
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::chain::Chain;
    use crate::hmm::every_path::{assert_close, random_cases};
    use crate::hmm::log_space::ln;

    #[test]
    fn finds_the_path_that_trying_every_path_finds() {
        let mut ties = 0;
        let mut dead_ends = 0;
        let mut single_words = 0;
        for case in random_cases() {
            let winners = case.winners(case.paths());
            assert_eq!(
                viterbi(&case.chain, &case.emissions)
                    .best
                    .map(|path| path.states),
                winners.first().map(|path| path.states.clone()),
                "{case:?}"
            );
            ties += usize::from(winners.len() > 1);
            dead_ends += usize::from(winners.is_empty());
            single_words += usize::from(case.emissions.rows() == 1);
        }
        assert!(
            ties > 20 && dead_ends > 20 && single_words > 20,
            "the hard cases were drawn"
        );
    }

    #[test]
    fn every_cell_holds_the_best_prefix_that_ends_there() {
        for case in random_cases() {
            let table = viterbi(&case.chain, &case.emissions);
            for (t, j) in case.cells() {
                let arriving = case
                    .prefixes(t + 1)
                    .into_iter()
                    .filter(|path| path.states[t] == j);
                let expected = case.winners(arriving.collect()).into_iter().next();
                assert_close(
                    table.v[t][j],
                    expected.as_ref().map_or(IMPOSSIBLE, |path| path.logp),
                );
                assert_eq!(
                    table.path_to(t, j),
                    expected.map_or(Vec::new(), |path| path.states)
                );
            }
        }
    }

    #[test]
    fn a_long_sequence_does_not_underflow() {
        let chain = Chain {
            start: vec![0.0],
            transition: Matrix::filled(1, 1, ln(0.1)),
            end: None,
        };
        let best = viterbi(&chain, &Matrix::filled(5001, 1, 0.0)).best.unwrap();
        assert_close(best.logp, 5000.0 * ln(0.1));
    }

    #[test]
    fn no_observations_have_no_path() {
        let case = random_cases().next().unwrap();
        assert_eq!(
            viterbi(
                &case.chain,
                &Matrix::filled(0, case.chain.state_count(), 0.0)
            )
            .best,
            None
        );
    }
}
