//! Transitions for a model with many states, of which each observation allows only a few.
//!
//! A word can be an accusative noun or a genitive one, but its ending says which. Its column of the
//! lattice therefore needs only a few *candidates* among the model's states, and the decoders work
//! on those. Every other state has probability zero there, so nothing is approximated.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::chain::{Chain, Transitions};
use super::log_space::{IMPOSSIBLE, exp};
use super::matrix::Matrix;
use super::state::State;

/// The transitions between all the states of a model.
///
/// The rows come in *layers*. Each has a row for every state, and what has been observed so far
/// says which layer applies. The last row is `<S>`, and the last column is `<E>`.
#[derive(Debug)]
pub struct TransitionTable {
    logs: Matrix,
    probabilities: Matrix,
    has_end: bool,
    /// By the state that they are over.
    advantages: Vec<OnceLock<Vec<f64>>>,
}

impl TransitionTable {
    /// `logs` has the layout above.
    pub fn new(logs: Matrix, has_end: bool) -> Self {
        Self {
            probabilities: logs.map(exp),
            advantages: vec![OnceLock::new(); logs.columns()],
            logs,
            has_end,
        }
    }

    /// The table of a chain, which has one layer.
    pub fn of(chain: &Chain) -> Self {
        let boundaries: Vec<Option<State>> = chain.states().map(Some).chain([None]).collect();
        let size = boundaries.len();
        let logs = Matrix::from_fn(size, size, |i, j| chain.step(boundaries[i], boundaries[j]));
        Self::new(logs, chain.end.is_some())
    }

    pub fn logs(&self) -> &Matrix {
        &self.logs
    }

    pub fn state_count(&self) -> usize {
        self.logs.columns() - 1
    }

    pub(super) fn start_row(&self) -> usize {
        self.logs.rows() - 1
    }

    /// For each state, the most that a path could gain, by its transitions in and out, from going
    /// through that state in place of `rival`.
    pub(super) fn advantages_over(&self, rival: usize) -> &[f64] {
        self.advantages[rival].get_or_init(|| {
            let states = self.state_count();
            let mut ways_in = vec![IMPOSSIBLE; states];
            let mut ways_out = vec![IMPOSSIBLE; states];
            for row in 0..self.logs.rows() {
                let steps = &self.logs[row];
                for (most, step) in ways_in.iter_mut().zip(steps) {
                    *most = larger(*most, step - steps[rival]);
                }
                if row < self.start_row() {
                    let state = row % states;
                    let gain = largest_gap(steps, &self.logs[row - state + rival]);
                    ways_out[state] = larger(ways_out[state], gain);
                }
            }
            ways_in.iter().zip(ways_out).map(|(a, b)| a + b).collect()
        })
    }
}

/// It passes over a `new` NaN, which is the gap between two impossible steps.
fn larger(most: f64, new: f64) -> f64 {
    if new > most { new } else { most }
}

fn largest_gap(steps: &[f64], others: &[f64]) -> f64 {
    let gaps = steps.iter().zip(others).map(|(a, b)| a - b);
    gaps.fold(IMPOSSIBLE, larger)
}

/// The transitions of one sequence. To the decoders, state `j` at a time is its `j`th candidate.
#[derive(Clone, Debug)]
pub struct VaryingChain {
    table: Arc<TransitionTable>,
    /// The number of candidates at each time.
    width: usize,
    /// The table's state for each candidate, one time after another.
    candidates: Vec<u16>,
    /// For each time, the first row of the layer by which it is left.
    first_rows: Vec<usize>,
}

impl VaryingChain {
    /// A chain for no observations yet.
    pub fn new(table: Arc<TransitionTable>, width: usize) -> Self {
        Self {
            table,
            width,
            candidates: Vec::new(),
            first_rows: Vec::new(),
        }
    }

    /// The chain in which every state is a candidate at each of `length` times.
    pub fn uniform(table: Arc<TransitionTable>, length: usize) -> Self {
        let every_state: Vec<u16> = (0..table.state_count() as u16).collect();
        Self {
            table,
            width: every_state.len(),
            candidates: every_state.repeat(length),
            first_rows: vec![0; length],
        }
    }

    /// Adds a time, with its candidates and the layer by which it is left.
    pub fn push(&mut self, candidates: &[u16], layer: usize) {
        self.candidates.extend_from_slice(candidates);
        self.first_rows.push(layer * self.table.state_count());
    }

    /// The layer by which time `t` is left.
    pub fn layer(&self, t: usize) -> usize {
        self.first_rows[t] / self.table.state_count()
    }

    pub fn table(&self) -> &TransitionTable {
        &self.table
    }

    pub fn candidates(&self, t: usize) -> &[u16] {
        &self.candidates[t * self.width..][..self.width]
    }

    /// The table's row for the step into time `t`, where `None` is `<S>`.
    pub fn row(&self, t: usize, from: Option<State>) -> usize {
        match from {
            Some(i) => self.first_rows[t - 1] + usize::from(self.candidates(t - 1)[i]),
            None => self.table.start_row(),
        }
    }

    /// The table's column for the step into time `t`, where `None` is `<E>`.
    pub fn column(&self, t: usize, to: Option<State>) -> usize {
        match to {
            Some(j) => self.candidates(t)[j].into(),
            None => self.table.state_count(),
        }
    }

    /// The part of `whole` that leads into time `t`.
    fn excerpt(&self, whole: &Matrix, t: usize) -> Matrix {
        let mut excerpt = Matrix::filled(self.width, self.width, 0.0);
        for i in self.states() {
            let row = &whole[self.row(t, Some(i))];
            for (value, &column) in excerpt[i].iter_mut().zip(self.candidates(t)) {
                *value = row[usize::from(column)];
            }
        }
        excerpt
    }
}

impl Transitions for VaryingChain {
    fn state_count(&self) -> usize {
        self.width
    }

    fn has_end(&self) -> bool {
        self.table.has_end
    }

    fn start_in(&self, j: State) -> f64 {
        self.step_at(0, None, Some(j))
    }

    fn step_into(&self, t: usize) -> Cow<'_, Matrix> {
        Cow::Owned(self.excerpt(&self.table.logs, t))
    }

    fn end_from(&self, i: State) -> f64 {
        self.step_at(self.first_rows.len(), Some(i), None)
    }

    fn probabilities_into(&self, t: usize) -> Matrix {
        self.excerpt(&self.table.probabilities, t)
    }

    fn step_at(&self, t: usize, from: Option<State>, to: Option<State>) -> f64 {
        self.table.logs[self.row(t, from)][self.column(t, to)]
    }
}
