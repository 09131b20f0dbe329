//! The slow, obviously right answers that the algorithms are tested against.

use std::ops::Range;
use std::sync::Arc;

use fastrand::Rng;

use super::chain::{Chain, Transitions};
use super::log_space::{IMPOSSIBLE, exp, ln};
use super::matrix::Matrix;
use super::state::{Path, State};
use super::varying_chain::{TransitionTable, VaryingChain};

#[derive(Debug)]
pub struct Case {
    pub chain: VaryingChain,
    pub emissions: Matrix,
}

/// Small models whose transitions differ at every step.
pub fn random_cases() -> impl Iterator<Item = Case> {
    (0..600).map(|seed| Case::random(seed, 4, 1..6))
}

/// Small models whose transitions are those of the chain beside them at every step.
pub fn stationary_cases() -> impl Iterator<Item = (Chain, Case)> {
    (0..600).map(|seed| Case::stationary(seed, 4, 1..6))
}

/// Round numbers make zeros and exact ties common.
fn random_logs(rng: &mut Rng, is_round: bool, rows: usize, columns: usize) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| {
        if is_round {
            ln([0.0, 0.1, 0.2, 0.2, 0.4][rng.usize(..5)])
        } else {
            ln(rng.f64())
        }
    })
}

impl Case {
    pub fn random(seed: u64, most_states: usize, lengths: Range<usize>) -> Self {
        const LAYERS: usize = 3;
        let mut rng = Rng::with_seed(seed);
        let is_round = seed.is_multiple_of(2);
        let width = rng.usize(1..=most_states);
        let length = rng.usize(lengths);
        // Each candidate is one of two states.
        let states = 2 * width;
        let logs = random_logs(&mut rng, is_round, LAYERS * states + 1, states + 1);
        let mut chain = VaryingChain::new(Arc::new(TransitionTable::new(logs, true)), width);
        for _ in 0..length {
            let candidates: Vec<u16> = (0..width as u16).map(|j| 2 * j + rng.u16(..2)).collect();
            chain.push(&candidates, rng.usize(..LAYERS));
        }
        Self {
            chain,
            emissions: random_logs(&mut rng, is_round, length, width),
        }
    }

    pub fn stationary(seed: u64, most_states: usize, lengths: Range<usize>) -> (Chain, Self) {
        let mut rng = Rng::with_seed(seed);
        let is_round = seed.is_multiple_of(2);
        let states = rng.usize(1..=most_states);
        let length = rng.usize(lengths);
        let edges = random_logs(&mut rng, is_round, 2, states);
        let chain = Chain {
            start: edges[0].to_vec(),
            transition: random_logs(&mut rng, is_round, states, states),
            end: rng.bool().then(|| edges[1].to_vec()),
        };
        let case = Self {
            chain: VaryingChain::uniform(Arc::new(TransitionTable::of(&chain)), length),
            emissions: random_logs(&mut rng, is_round, length, states),
        };
        (chain, case)
    }

    pub fn cells(&self) -> impl Iterator<Item = (usize, State)> {
        (0..self.emissions.rows()).flat_map(|t| self.chain.states().map(move |j| (t, j)))
    }

    /// Every possible way to cover `times`, coming from state `before`.
    fn stretches(&self, before: Option<State>, times: Range<usize>) -> Vec<Path> {
        let mut paths = vec![Path {
            states: Vec::new(),
            logp: 0.0,
        }];
        for t in times {
            let mut longer = Vec::new();
            for path in &paths {
                let from = path.states.last().copied().or(before);
                for j in self.chain.states() {
                    longer.push(Path {
                        states: [&path.states[..], &[j]].concat(),
                        logp: path.logp
                            + self.chain.step_at(t, from, Some(j))
                            + self.emissions[t][j],
                    });
                }
            }
            paths = longer;
        }
        paths.retain(|path| path.logp > IMPOSSIBLE);
        paths
    }

    fn ended(&self, before: Option<State>, mut paths: Vec<Path>) -> Vec<Path> {
        for path in &mut paths {
            let last = path.states.last().copied().or(before);
            path.logp += self.chain.step_at(self.emissions.rows(), last, None);
        }
        paths.retain(|path| path.logp > IMPOSSIBLE);
        paths
    }

    pub fn prefixes(&self, length: usize) -> Vec<Path> {
        self.stretches(None, 0..length)
    }

    pub fn continuations(&self, t: usize, state: State) -> Vec<Path> {
        self.ended(
            Some(state),
            self.stretches(Some(state), t + 1..self.emissions.rows()),
        )
    }

    pub fn paths(&self) -> Vec<Path> {
        self.ended(None, self.prefixes(self.emissions.rows()))
    }

    /// The likeliest paths, ordered as a backtrace that prefers the first state meets them.
    pub fn winners(&self, mut paths: Vec<Path>) -> Vec<Path> {
        let best = paths
            .iter()
            .map(|path| path.logp)
            .fold(IMPOSSIBLE, f64::max);
        paths.retain(|path| path.logp > best - 1e-10);
        paths.sort_by(|a, b| a.states.iter().rev().cmp(b.states.iter().rev()));
        paths
    }
}

pub fn total<'a>(paths: impl Iterator<Item = &'a Path>) -> f64 {
    ln(paths.map(|path| exp(path.logp)).sum())
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64) {
    assert!(
        found == expected || (found - expected).abs() < 1e-8,
        "{found} is not {expected}"
    );
}
