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
    advantages: OnceLock<Matrix>,
}

impl TransitionTable {
    /// `logs` has the layout above.
    pub fn new(logs: Matrix, has_end: bool) -> Self {
        Self {
            probabilities: logs.map(exp),
            logs,
            has_end,
            advantages: OnceLock::new(),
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

    /// `advantages()[row][k]` is the most by which a step out of `row` can beat the same step out
    /// of state `k` of the same layer.
    pub(super) fn advantages(&self) -> &Matrix {
        self.advantages.get_or_init(|| {
            let states = self.state_count();
            Matrix::from_fn(self.start_row(), states, |row, k| {
                let rival = &self.logs[row - row % states + k];
                let gaps = self.logs[row].iter().zip(rival).map(|(a, b)| a - b);
                // `max` passes over the NaN of two impossible steps.
                gaps.fold(IMPOSSIBLE, f64::max)
            })
        })
    }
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

    pub fn clear(&mut self) {
        self.candidates.clear();
        self.first_rows.clear();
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
