//! Transition probabilities from counts of states, pairs and triples.
//!
//! Throughout, `None` is `<S>` before a sentence and `<E>` after it.

use super::counts::{Count, Ratio, SparseCounts, is_count};
use crate::hmm::{Chain, Matrix, State, index_or_boundary, ln};

/// What is added to every row of counts before dividing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Smoothing {
    /// This many extra transitions, shared out by how common the states are.
    Interpolated(f64),
    /// This many extra transitions for each outcome.
    AddK(f64),
}

/// The counts as a model file holds them. The position after the last state is the boundary.
#[derive(Clone, Debug)]
pub struct CountTables {
    pub singles: Vec<Count>,
    pub pairs: Matrix<Count>,
    /// For each pair, what followed it.
    pub triples: Matrix<SparseCounts<usize>>,
    pub smoothing: Smoothing,
    /// Extra triples after every pair, shared out by the first-order probabilities.
    pub extra_triples: f64,
}

#[derive(Clone, Debug)]
pub struct TransitionCounts(CountTables);

impl TransitionCounts {
    pub fn new(state_count: usize, smoothing: Smoothing, extra_triples: f64) -> Self {
        let size = state_count + 1;
        Self(CountTables {
            singles: vec![0.0; state_count],
            pairs: Matrix::filled(size, size, 0.0),
            triples: Matrix::filled(size, size, SparseCounts::default()),
            smoothing,
            extra_triples,
        })
    }

    /// `None` unless the tables fit together and hold counts.
    pub(super) fn from_tables(tables: CountTables) -> Option<Self> {
        let CountTables {
            singles,
            pairs,
            triples,
            ..
        } = &tables;
        let sizes = [
            pairs.rows(),
            pairs.columns(),
            triples.rows(),
            triples.columns(),
        ];
        let triple_cells = triples.values().iter().flat_map(SparseCounts::cells);
        let mut counts = singles
            .iter()
            .chain(pairs.values())
            .chain(triple_cells.map(|(_, count)| count));
        let (Smoothing::Interpolated(extra) | Smoothing::AddK(extra)) = tables.smoothing;
        let is_sound = sizes == [singles.len() + 1; 4]
            && counts.all(|&count| is_count(count.into()))
            && [extra, tables.extra_triples]
                .into_iter()
                .all(|extra| is_count(extra) && extra > 0.0);
        if is_sound { Some(Self(tables)) } else { None }
    }

    pub(super) fn tables(&self) -> &CountTables {
        &self.0
    }

    pub fn state_count(&self) -> usize {
        self.0.singles.len()
    }

    /// How often a state was seen.
    pub fn total_of(&self, state: State) -> f64 {
        self.0.singles[state].into()
    }

    /// How common a state is, whatever comes before it.
    pub fn single(&self, state: State) -> Ratio {
        let k = match self.0.smoothing {
            Smoothing::AddK(k) => k,
            Smoothing::Interpolated(_) => 1.0,
        };
        Ratio::add_k(
            self.total_of(state),
            sum(&self.0.singles),
            k,
            self.state_count(),
        )
    }

    /// The counts behind P(`to` | `from`).
    pub fn pair(&self, from: Option<State>, to: Option<State>) -> Ratio {
        // A sentence cannot be empty, so <E> is no outcome of <S>.
        let outcomes = self.state_count() + usize::from(from.is_some());
        let row = &self.0.pairs[self.index(from)];
        let count = f64::from(row[self.index(to)]);
        let total = sum(row);
        match self.0.smoothing {
            Smoothing::Interpolated(extra) => {
                let all: f64 = (0..outcomes).map(|outcome| self.popularity(outcome)).sum();
                let share = self.popularity(self.index(to)) / all;
                Ratio {
                    count,
                    total,
                    extra,
                    share,
                }
            }
            Smoothing::AddK(k) => Ratio::add_k(count, total, k, outcomes),
        }
    }

    /// Every [`pair`](Self::pair), by [`index`](Self::index).
    pub(super) fn pairs(&self) -> Matrix<Ratio> {
        let states: Vec<Option<State>> = State::all(self.state_count())
            .map(Some)
            .chain([None])
            .collect();
        Matrix::from_fn(states.len(), states.len(), |i, j| {
            self.pair(states[i], states[j])
        })
    }

    /// The counts behind P(j | h, i), which falls back on `first_order`.
    pub(super) fn triple(
        &self,
        h: Option<State>,
        i: Option<State>,
        j: Option<State>,
        first_order: f64,
    ) -> Ratio {
        let followers = &self.0.triples[self.index(h)][self.index(i)];
        Ratio {
            count: followers.get(self.index(j)),
            total: followers.total(),
            extra: self.0.extra_triples,
            share: first_order,
        }
    }

    pub(super) fn chain(&self) -> Chain {
        Chain::from_fn(self.state_count(), true, |from, to| {
            ln(self.pair(from, to).probability())
        })
    }

    pub(super) fn count_sentence(&mut self, states: &[State]) {
        for (t, &state) in states.iter().enumerate() {
            self.add_single(state, 1.0);
            self.count_step(&states[..t], Some(state));
        }
        self.count_step(states, None);
    }

    /// Counts `next` as following the last states of `history`.
    pub(super) fn count_step(&mut self, history: &[State], next: Option<State>) {
        let mut backwards = history.iter().copied().rev();
        let i = self.index(backwards.next());
        let h = self.index(backwards.next());
        let j = self.index(next);
        self.0.pairs[i][j] += 1.0;
        self.0.triples[h][i].add(j, 1.0);
    }

    pub(super) fn add_single(&mut self, state: State, count: Count) {
        self.0.singles[state] += count;
    }

    pub(super) fn add_pair(&mut self, from: Option<State>, to: Option<State>, count: Count) {
        let i = self.index(from);
        let j = self.index(to);
        self.0.pairs[i][j] += count;
    }

    /// The inverse of [`index`](Self::index).
    pub(super) fn state(&self, index: usize) -> Option<State> {
        (index < self.state_count()).then_some(State::new(index))
    }

    pub(super) fn index(&self, state: Option<State>) -> usize {
        index_or_boundary(state, self.state_count())
    }

    /// One more than how often an outcome was seen. `<E>` is seen once for each `<S>`.
    fn popularity(&self, outcome: usize) -> f64 {
        match self.0.singles.get(outcome) {
            Some(&count) => 1.0 + f64::from(count),
            None => 1.0 + sum(&self.0.pairs[self.index(None)]),
        }
    }
}

fn sum(counts: &[Count]) -> f64 {
    counts.iter().copied().map(f64::from).sum()
}
