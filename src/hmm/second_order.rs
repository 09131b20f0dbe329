//! Viterbi for a second-order chain, in which a state depends on the two before it. The table has
//! a cell for each pair of states:
//!
//! ```text
//! v[t][i][j] = max over h of  v[t-1][h][i] · a(h, i, j) · b[t][j]
//! ```

use super::{IMPOSSIBLE, Matrix, Path, State, Viterbi, best_of};

/// The table over pairs. Before the first observation stands the boundary, numbered after the states.
#[derive(Clone, Debug, PartialEq)]
pub struct PairViterbi {
    /// `v[t][i][j]` is the log probability of the best path that has `i` and then `j` at time `t`.
    pub v: Vec<Matrix>,
    /// The state `h` before that pair.
    pub backpointer: Vec<Matrix<State>>,
    pub best: Option<Path>,
    states: usize,
}

/// Decodes with `a(h, i, j)` = ln P(j | h, i), where the number `states` is `<S>` or `<E>`.
pub fn pair_viterbi(states: usize, a: impl Fn(State, State, State) -> f64, b: &Matrix) -> PairViterbi {
    let boundary = states;
    let mut v = vec![Matrix::filled(states + 1, states, IMPOSSIBLE); b.rows()];
    let mut backpointer = vec![Matrix::filled(states + 1, states, boundary); b.rows()];
    for (t, j) in (0..b.rows()).flat_map(|t| (0..states).map(move |j| (t, j))) {
        if t == 0 {
            v[0][boundary][j] = a(boundary, boundary, j) + b[0][j];
            continue;
        }
        for i in 0..states {
            if let Some((h, logp)) = best_of((0..=boundary).map(|h| v[t - 1][h][i] + a(h, i, j) + b[t][j])) {
                (v[t][i][j], backpointer[t][i][j]) = (logp, h);
            }
        }
    }
    let pair = |number: usize| (number % (states + 1), number / (states + 1));
    let ending = v
        .last()
        .and_then(|last| best_of((0..states * (states + 1)).map(pair).map(|(i, j)| last[i][j] + a(i, j, boundary))));
    let mut table = PairViterbi { v, backpointer, best: None, states };
    table.best = ending.map(|(number, logp)| Path { states: table.backtrace(b.rows() - 1, pair(number)), logp });
    table
}

impl PairViterbi {
    /// The state before `j` in the best pair that ends in `j` at time `t`, and that pair's value.
    pub fn best_pair(&self, t: usize, j: State) -> Option<(State, f64)> {
        best_of((0..=self.states).map(|i| self.v[t][i][j]))
    }

    /// The states of the best path into state `j` at time `t`; none when no path arrives.
    pub fn path_to(&self, t: usize, j: State) -> Vec<State> {
        self.best_pair(t, j).map_or(Vec::new(), |(i, _)| self.backtrace(t, (i, j)))
    }

    /// A table of first-order shape in which each cell stands for its best pair.
    pub fn best_pairs(&self) -> Viterbi {
        let pairs = Matrix::from_fn(self.v.len(), self.states, |t, j| self.best_pair(t, j));
        Viterbi {
            v: pairs.map(|pair| pair.map_or(IMPOSSIBLE, |(_, logp)| logp)),
            backpointer: pairs.map(|pair| pair.map(|(i, _)| i).filter(|&i| i < self.states)),
            best: self.best.clone(),
        }
    }

    fn backtrace(&self, last: usize, (mut i, mut j): (State, State)) -> Vec<State> {
        let mut states = vec![0; last + 1];
        for t in (0..=last).rev() {
            states[t] = j;
            (i, j) = (self.backpointer[t][i][j], i);
        }
        states
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::every_path::{assert_close, random_cases};
    use crate::hmm::{ln, viterbi};

    #[test]
    fn finds_the_best_of_every_path() {
        let mut rng = fastrand::Rng::with_seed(9);
        for case in random_cases() {
            let (n, b) = (case.chain.start.len(), &case.emissions);
            let table = Matrix::from_fn((n + 1) * (n + 1), n + 1, |_, _| ln((rng.f64() - 0.15).max(0.0)));
            let a = |h: State, i: State, j: State| table[h * (n + 1) + i][j];
            let logp = |states: &[State]| {
                let framed = [&[n, n], states, &[n]].concat();
                let emissions: f64 = states.iter().enumerate().map(|(t, &j)| b[t][j]).sum();
                emissions + framed.windows(3).map(|three| a(three[0], three[1], three[2])).sum::<f64>()
            };
            let length = b.rows() as u32;
            let path = |number: usize| (0..length).map(|t| number / n.pow(t) % n).collect::<Vec<_>>();
            let expected = (0..n.pow(length)).map(|number| logp(&path(number))).fold(IMPOSSIBLE, f64::max);
            let best = pair_viterbi(n, a, b).best;
            assert_close(best.as_ref().map_or(IMPOSSIBLE, |path| path.logp), expected);
            assert_close(best.map_or(IMPOSSIBLE, |path| logp(&path.states)), expected);
        }
    }

    #[test]
    fn a_chain_that_ignores_the_older_state_gives_the_first_order_table() {
        for case in random_cases() {
            let n = case.chain.start.len();
            let state = |i: State| (i < n).then_some(i);
            let second = pair_viterbi(n, |_, i, j| case.chain.step(state(i), state(j)), &case.emissions).best_pairs();
            let first = viterbi(&case.chain, &case.emissions);
            assert_eq!(second.backpointer, first.backpointer);
            assert_eq!(second.best.map(|path| path.states), first.best.map(|path| path.states));
        }
    }
}
