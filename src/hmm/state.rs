//! Hidden states, and paths through them.

use std::ops::{Index, IndexMut};

/// A hidden state, numbered from 0. It indexes any slice that has a value for each state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(usize);

/// One state for each observation.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    /// The states, in order.
    pub states: Vec<State>,
    /// ln P(states, observations), the end transition included.
    pub logp: f64,
}

impl State {
    pub const fn new(index: usize) -> Self {
        Self(index)
    }

    pub const fn index(self) -> usize {
        self.0
    }

    /// Every state of a model that has `count` of them.
    pub fn all(count: usize) -> impl Iterator<Item = Self> + Clone {
        (0..count).map(Self)
    }
}

/// A state's row or column in a table that keeps `<S>` and `<E>`, which are `None`, after its
/// `state_count` states.
pub fn index_or_boundary(state: Option<State>, state_count: usize) -> usize {
    state.map_or(state_count, State::index)
}

impl<T> Index<State> for [T] {
    type Output = T;

    fn index(&self, state: State) -> &T {
        &self[state.0]
    }
}

impl<T> IndexMut<State> for [T] {
    fn index_mut(&mut self, state: State) -> &mut T {
        &mut self[state.0]
    }
}

impl<T> Index<State> for Vec<T> {
    type Output = T;

    fn index(&self, state: State) -> &T {
        &self[state.0]
    }
}

impl<T> IndexMut<State> for Vec<T> {
    fn index_mut(&mut self, state: State) -> &mut T {
        &mut self[state.0]
    }
}
