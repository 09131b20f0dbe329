//! The slow, obviously right answers that the algorithms are tested against.

use super::{Chain, IMPOSSIBLE, Matrix, Path, State, exp, ln};

#[derive(Debug)]
pub struct Case {
    pub chain: Chain,
    pub emissions: Matrix,
}

/// Small models. Half draw from a few round numbers, which makes zeros and exact ties common.
pub fn random_cases() -> impl Iterator<Item = Case> {
    (0..600).map(|seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (states, length, ends) = (rng.usize(1..=4), rng.usize(1..=5), rng.bool());
        let mut draw = || match seed % 2 {
            0 => ln([0.0, 0.1, 0.2, 0.2, 0.4][rng.usize(..5)]),
            _ => ln(rng.f64()),
        };
        let chain = Chain {
            start: (0..states).map(|_| draw()).collect(),
            transition: Matrix::from_fn(states, states, |_, _| draw()),
            end: ends.then(|| (0..states).map(|_| draw()).collect()),
        };
        Case { chain, emissions: Matrix::from_fn(length, states, |_, _| draw()) }
    })
}

impl Case {
    pub fn cells(&self) -> impl Iterator<Item = (usize, State)> {
        (0..self.emissions.rows()).flat_map(|t| self.chain.states().map(move |j| (t, j)))
    }

    /// Every possible way to cover `times`, coming from state `before`.
    fn stretches(&self, before: Option<State>, times: std::ops::Range<usize>) -> Vec<Path> {
        let mut paths = vec![Path { states: Vec::new(), logp: 0.0 }];
        for t in times {
            let extend = |path: &Path, j| Path {
                states: [&path.states[..], &[j]].concat(),
                logp: path.logp
                    + self.chain.step(path.states.last().copied().or(before), Some(j))
                    + self.emissions[t][j],
            };
            paths = paths.iter().flat_map(|path| self.chain.states().map(|j| extend(path, j))).collect();
        }
        paths.retain(|path| path.logp > IMPOSSIBLE);
        paths
    }

    fn ended(&self, before: Option<State>, mut paths: Vec<Path>) -> Vec<Path> {
        for path in &mut paths {
            path.logp += self.chain.step(path.states.last().copied().or(before), None);
        }
        paths.retain(|path| path.logp > IMPOSSIBLE);
        paths
    }

    pub fn prefixes(&self, length: usize) -> Vec<Path> {
        self.stretches(None, 0..length)
    }

    pub fn continuations(&self, t: usize, state: State) -> Vec<Path> {
        self.ended(Some(state), self.stretches(Some(state), t + 1..self.emissions.rows()))
    }

    pub fn paths(&self) -> Vec<Path> {
        self.ended(None, self.prefixes(self.emissions.rows()))
    }

    /// The likeliest paths, ordered as a backtrace that prefers the first state meets them.
    pub fn winners(&self, mut paths: Vec<Path>) -> Vec<Path> {
        let best = paths.iter().map(|path| path.logp).fold(IMPOSSIBLE, f64::max);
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
    assert!(found == expected || (found - expected).abs() < 1e-8, "{found} is not {expected}");
}
