//! Viterbi for a second-order chain, in which a state depends on the two before it. The table has
//! a cell for each pair of states:
//!
//! ```text
//! v[t][i][j] = max over h of  v[t-1][h][i] · a(h, i, j) · b[t][j]
//! ```
//!
//! Throughout, `None` is `<S>` before the observations and `<E>` after them.

use super::log_space::{IMPOSSIBLE, best_of};
use super::matrix::Matrix;
use super::state::{Path, State, index_or_boundary};
use super::viterbi::Viterbi;

/// A table of ln P(j | h, i).
#[derive(Clone, Debug)]
pub struct SecondOrderChain {
    state_count: usize,
    logs: Vec<f64>,
}

impl SecondOrderChain {
    pub fn from_fn(
        state_count: usize,
        mut logp: impl FnMut(Option<State>, Option<State>, Option<State>) -> f64,
    ) -> Self {
        let mut logs = Vec::new();
        for h in states_and_boundary(state_count) {
            for i in states_and_boundary(state_count) {
                logs.extend(states_and_boundary(state_count).map(|j| logp(h, i, j)));
            }
        }
        Self { state_count, logs }
    }

    pub fn step(&self, h: Option<State>, i: Option<State>, j: Option<State>) -> f64 {
        let mut position = 0;
        for state in [h, i, j] {
            position =
                position * (self.state_count + 1) + index_or_boundary(state, self.state_count);
        }
        self.logs[position]
    }
}

/// The best path that ends in some pair of states at some time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PairCell {
    pub logp: f64,
    /// The state before the pair.
    pub backpointer: Option<State>,
}

/// The filled table over pairs, and the best path through it.
#[derive(Clone, Debug, PartialEq)]
pub struct PairViterbi {
    cells: Vec<Matrix<PairCell>>,
    state_count: usize,
    pub best: Option<Path>,
}

/// Decodes with `a(t, h, i, j)` = ln P(j at time `t` | h, i).
pub fn pair_viterbi(
    a: impl Fn(usize, Option<State>, Option<State>, Option<State>) -> f64,
    b: &Matrix,
) -> PairViterbi {
    let state_count = b.columns();
    let unreached = PairCell {
        logp: IMPOSSIBLE,
        backpointer: None,
    };
    let cells = vec![Matrix::filled(state_count + 1, state_count, unreached); b.rows()];
    let mut table = PairViterbi {
        cells,
        state_count,
        best: None,
    };
    let Some(last) = b.rows().checked_sub(1) else {
        return table;
    };

    // Initialisation
    for j in State::all(state_count) {
        table.cells[0][state_count][j].logp = a(0, None, None, Some(j)) + b[0][j];
    }

    // Recursion
    for t in 1..=last {
        for j in State::all(state_count) {
            for i in State::all(state_count) {
                let arrival = best_of(states_and_boundary(state_count), |&h| {
                    table.cell(t - 1, h, i).logp + a(t, h, Some(i), Some(j)) + b[t][j]
                });
                if let Some((backpointer, logp)) = arrival {
                    table.cells[t][i][j] = PairCell { logp, backpointer };
                }
            }
        }
    }

    // Termination
    let pairs =
        State::all(state_count).flat_map(|j| states_and_boundary(state_count).map(move |i| (i, j)));
    let ending = best_of(pairs, |&(i, j)| {
        table.cell(last, i, j).logp + a(last + 1, i, Some(j), None)
    });
    table.best = ending.map(|((i, j), logp)| Path {
        states: table.backtrace(last, i, j),
        logp,
    });
    table
}

impl PairViterbi {
    /// The cell for `i` and then `j` at time `t`.
    pub fn cell(&self, t: usize, i: Option<State>, j: State) -> PairCell {
        self.cells[t][index_or_boundary(i, self.state_count)][j]
    }

    /// The states of the best path into state `j` at time `t`; none when no path arrives.
    pub fn path_to(&self, t: usize, j: State) -> Vec<State> {
        match self.best_pair(t, j) {
            Some((i, _)) => self.backtrace(t, i, j),
            None => Vec::new(),
        }
    }

    /// A table of first-order shape in which each cell stands for its best pair.
    pub fn best_pairs(&self) -> Viterbi {
        let pairs = Matrix::from_fn(self.cells.len(), self.state_count, |t, j| {
            self.best_pair(t, State::new(j))
                .unwrap_or((None, IMPOSSIBLE))
        });
        Viterbi {
            v: pairs.map(|(_, logp)| logp),
            backpointer: pairs.map(|(i, _)| i),
            best: self.best.clone(),
        }
    }

    /// The state before `j` in the best pair that ends in `j` at time `t`, and that pair's value.
    fn best_pair(&self, t: usize, j: State) -> Option<(Option<State>, f64)> {
        best_of(states_and_boundary(self.state_count), |&i| {
            self.cell(t, i, j).logp
        })
    }

    fn backtrace(&self, mut t: usize, mut i: Option<State>, mut j: State) -> Vec<State> {
        let mut states = vec![j];
        while let Some(before) = i {
            states.push(before);
            i = self.cell(t, i, j).backpointer;
            j = before;
            t -= 1;
        }
        states.reverse();
        states
    }
}

fn states_and_boundary(state_count: usize) -> impl Iterator<Item = Option<State>> + Clone {
    State::all(state_count).map(Some).chain([None])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::chain::Transitions;
    use crate::hmm::every_path::{assert_close, random_cases};
    use crate::hmm::log_space::ln;
    use crate::hmm::viterbi::viterbi;

    /// `steps[t]` leads into time `t`.
    fn logp_of(states: &[State], steps: &[SecondOrderChain], b: &Matrix) -> f64 {
        let mut framed = vec![None, None];
        framed.extend(states.iter().copied().map(Some));
        framed.push(None);
        let mut logp: f64 = states.iter().enumerate().map(|(t, &j)| b[t][j]).sum();
        for (step, three) in steps.iter().zip(framed.windows(3)) {
            logp += step.step(three[0], three[1], three[2]);
        }
        logp
    }

    #[test]
    fn finds_the_best_of_every_path() {
        let mut rng = fastrand::Rng::with_seed(9);
        for case in random_cases() {
            let b = &case.emissions;
            let n = b.columns();
            let length = b.rows() as u32;
            let steps: Vec<_> = (0..=length)
                .map(|_| SecondOrderChain::from_fn(n, |_, _, _| ln((rng.f64() - 0.15).max(0.0))))
                .collect();
            let mut expected = IMPOSSIBLE;
            for number in 0..n.pow(length) {
                let path: Vec<State> = (0..length)
                    .map(|t| State::new(number / n.pow(t) % n))
                    .collect();
                expected = expected.max(logp_of(&path, &steps, b));
            }
            let best = pair_viterbi(|t, h, i, j| steps[t].step(h, i, j), b).best;
            assert_close(best.as_ref().map_or(IMPOSSIBLE, |path| path.logp), expected);
            assert_close(
                best.map_or(IMPOSSIBLE, |path| logp_of(&path.states, &steps, b)),
                expected,
            );
        }
    }

    #[test]
    fn a_chain_that_ignores_the_older_state_gives_the_first_order_table() {
        for case in random_cases() {
            let second = pair_viterbi(|t, _, i, j| case.chain.step_at(t, i, j), &case.emissions)
                .best_pairs();
            let first = viterbi(&case.chain, &case.emissions);
            assert_eq!(second.backpointer, first.backpointer);
            assert_eq!(
                second.best.map(|path| path.states),
                first.best.map(|path| path.states)
            );
        }
    }
}
