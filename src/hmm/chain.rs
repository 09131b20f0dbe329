//! The transitions between hidden states, as log probabilities.

use super::log_space::IMPOSSIBLE;
use super::matrix::Matrix;
use super::state::State;

/// The transitions under which one sequence is decoded. They may differ at every step.
///
/// `M` is how a step's table is laid out. Only [`MaxPlus`](super::MaxPlus) needs another than
/// [`Matrix`].
pub trait Transitions<M = Matrix> {
    /// `start()[j]` is ln P(j | `<S>`).
    fn start(&self) -> &[f64];

    /// `step_into(t)[i][j]` is ln P(j at time `t` | i at time `t - 1`), where `t` is at least 1.
    fn step_into(&self, t: usize) -> &M;

    /// `end()[i]` is ln P(`<E>` | i). Many textbook models have no such factor.
    fn end(&self) -> Option<&[f64]>;

    fn state_count(&self) -> usize {
        self.start().len()
    }

    /// Every state, in order.
    fn states(&self) -> impl Iterator<Item = State> + Clone {
        State::all(self.state_count())
    }

    /// The log factor for stopping in `state`: ln 1 when there are no end transitions.
    fn end_from(&self, state: State) -> f64 {
        self.end().map_or(0.0, |end| end[state])
    }

    /// The log transition into time `t`, where `None` is `<S>` before and `<E>` after.
    fn step_at(&self, t: usize, from: Option<State>, to: Option<State>) -> f64
    where
        M: AsRef<Matrix>,
    {
        match (from, to) {
            (None, Some(j)) => self.start()[j],
            (Some(i), Some(j)) => self.step_into(t).as_ref()[i][j],
            (Some(i), None) => self.end_from(i),
            (None, None) => IMPOSSIBLE,
        }
    }
}

/// A Markov chain, whose transitions are the same at every step.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain<M = Matrix> {
    /// `start[j]` is ln P(j | `<S>`).
    pub start: Vec<f64>,
    /// `transition[i][j]` is ln P(j | i).
    pub transition: M,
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

impl<M> Transitions<M> for Chain<M> {
    fn start(&self) -> &[f64] {
        &self.start
    }

    fn step_into(&self, _: usize) -> &M {
        &self.transition
    }

    fn end(&self) -> Option<&[f64]> {
        self.end.as_deref()
    }
}

/// A chain with a table of its own for each step of one sequence.
#[derive(Clone, Debug, PartialEq)]
pub struct VaryingChain<M = Matrix> {
    pub start: Vec<f64>,
    /// `steps[t - 1]` leads into time `t`.
    pub steps: Vec<M>,
    pub end: Option<Vec<f64>>,
}

impl<M> Transitions<M> for VaryingChain<M> {
    fn start(&self) -> &[f64] {
        &self.start
    }

    fn step_into(&self, t: usize) -> &M {
        &self.steps[t - 1]
    }

    fn end(&self) -> Option<&[f64]> {
        self.end.as_deref()
    }
}
