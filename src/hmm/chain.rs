use std::ops::Range;

use super::Matrix;

/// A hidden state, numbered from 0.
pub type State = usize;

/// The Markov chain behind the observations, as log probabilities.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain {
    /// `start[j]` is ln P(j | `<S>`).
    pub start: Vec<f64>,
    /// `transition[i][j]` is ln P(j | i).
    pub transition: Matrix,
    /// `end[i]` is ln P(`<E>` | i). Many textbook models have no such factor.
    pub end: Option<Vec<f64>>,
}

/// One state for each observation.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    /// The states, in order.
    pub states: Vec<State>,
    /// ln P(states, observations), the end transition included.
    pub logp: f64,
}

impl Chain {
    /// Every state, in order.
    pub fn states(&self) -> Range<State> {
        0..self.start.len()
    }

    /// Where a step can come from: `<S>`, as `None`, and then every state.
    pub fn sources(&self) -> impl Iterator<Item = Option<State>> {
        [None].into_iter().chain(self.states().map(Some))
    }

    /// Where a step can go: every state and then, if the model has end transitions, `<E>` as `None`.
    pub fn targets(&self) -> impl Iterator<Item = Option<State>> {
        self.states().map(Some).chain(self.end.is_some().then_some(None))
    }

    /// The log factor for stopping in `state`: ln 1 when the model has no end transitions.
    pub fn end_from(&self, state: State) -> f64 {
        self.end.as_ref().map_or(0.0, |end| end[state])
    }

    /// The log transition between two states, where `None` is `<S>` before and `<E>` after.
    pub fn step(&self, from: Option<State>, to: Option<State>) -> f64 {
        match (from, to) {
            (None, Some(to)) => self.start[to],
            (Some(from), Some(to)) => self.transition[from][to],
            (Some(from), None) => self.end_from(from),
            (None, None) => super::IMPOSSIBLE,
        }
    }
}
