//! The transitions between hidden states, as log probabilities.

use std::borrow::Cow;

use super::log_space::{IMPOSSIBLE, exp};
use super::matrix::Matrix;
use super::state::State;

/// The transitions under which one sequence is decoded. They may differ at every step.
pub trait Transitions {
    fn state_count(&self) -> usize;

    /// Whether paths have a factor for `<E>`. Many textbook models have none.
    fn has_end(&self) -> bool;

    /// ln P(j | `<S>`).
    fn start_in(&self, j: State) -> f64;

    /// `step_into(t)[i][j]` is ln P(j at time `t` | i at time `t - 1`), where `t` is at least 1.
    fn step_into(&self, t: usize) -> Cow<'_, Matrix>;

    /// ln P(`<E>` | i), or ln 1 when there are no end transitions.
    fn end_from(&self, i: State) -> f64;

    /// Every state, in order.
    fn states(&self) -> impl Iterator<Item = State> + Clone {
        State::all(self.state_count())
    }

    /// The same step as [`step_into`](Self::step_into), not as logarithms.
    fn probabilities_into(&self, t: usize) -> Matrix {
        self.step_into(t).map(exp)
    }

    /// The log transition into time `t`, where `None` is `<S>` before and `<E>` after.
    fn step_at(&self, t: usize, from: Option<State>, to: Option<State>) -> f64 {
        match (from, to) {
            (None, Some(j)) => self.start_in(j),
            (Some(i), Some(j)) => self.step_into(t)[i][j],
            (Some(i), None) => self.end_from(i),
            (None, None) => IMPOSSIBLE,
        }
    }
}

/// A Markov chain, whose transitions are the same at every step.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain {
    /// `start[j]` is ln P(j | `<S>`).
    pub start: Vec<f64>,
    /// `transition[i][j]` is ln P(j | i).
    pub transition: Matrix,
    /// `end[i]` is ln P(`<E>` | i).
    pub end: Option<Vec<f64>>,
}

impl Chain {
    /// The chain in which [`step`](Self::step) is `logp`.
    pub fn from_fn(
        state_count: usize,
        has_end: bool,
        mut logp: impl FnMut(Option<State>, Option<State>) -> f64,
    ) -> Self {
        let states = State::all(state_count).map(Some);
        let start = states.clone().map(|j| logp(None, j)).collect();
        let transition = Matrix::from_fn(state_count, state_count, |i, j| {
            logp(Some(State::new(i)), Some(State::new(j)))
        });
        let end = has_end.then(|| states.map(|i| logp(i, None)).collect());
        Self {
            start,
            transition,
            end,
        }
    }

    /// Where a step can come from: `<S>`, as `None`, and then every state.
    pub fn sources(&self) -> impl Iterator<Item = Option<State>> {
        [None].into_iter().chain(self.states().map(Some))
    }

    /// Where a step can go: every state and then, if there are end transitions, `<E>` as `None`.
    pub fn targets(&self) -> Vec<Option<State>> {
        let mut targets: Vec<_> = self.states().map(Some).collect();
        if self.end.is_some() {
            targets.push(None);
        }
        targets
    }

    /// The log transition between two states, where `None` is `<S>` before and `<E>` after.
    pub fn step(&self, from: Option<State>, to: Option<State>) -> f64 {
        self.step_at(1, from, to)
    }
}

impl Transitions for Chain {
    fn state_count(&self) -> usize {
        self.start.len()
    }

    fn has_end(&self) -> bool {
        self.end.is_some()
    }

    fn start_in(&self, j: State) -> f64 {
        self.start[j]
    }

    fn step_into(&self, _: usize) -> Cow<'_, Matrix> {
        Cow::Borrowed(&self.transition)
    }

    fn end_from(&self, i: State) -> f64 {
        self.end.as_ref().map_or(0.0, |end| end[i])
    }
}
