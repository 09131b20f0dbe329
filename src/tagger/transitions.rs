//! Transition probabilities from counts of tags, pairs and triples.

use serde::{Deserialize, Serialize};

use crate::hmm::{Chain, Matrix, State, ln};

/// A count, which re-estimation makes fractional.
pub type Count = f32;

/// What is added to every row of counts before dividing.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Smoothing {
    /// This many extra transitions, shared out by how common the tags are.
    Interpolated(f64),
    /// This many extra transitions for each outcome.
    AddK(f64),
}

/// The state after the last tag stands for `<S>` and for `<E>`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Transitions {
    pub(super) tag_counts: Vec<Count>,
    pub(super) pair_counts: Matrix<Count>,
    triple_counts: Matrix<Vec<(State, Count)>>,
    smoothing: Smoothing,
    /// Extra triples after every pair, shared out by the first-order probabilities.
    extra_triples: f64,
}

/// A probability as (`count` + `extra` × `share`) / (`total` + `extra`).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio {
    pub count: f64,
    pub total: f64,
    /// The imagined observations that smoothing adds to `total`.
    pub extra: f64,
    /// This outcome's share of them.
    pub share: f64,
}

impl Ratio {
    pub fn probability(&self) -> f64 {
        let total = self.total + self.extra;
        if total == 0.0 { 0.0 } else { (self.count + self.extra * self.share) / total }
    }

    pub(super) fn add_k(count: f64, total: f64, k: f64, outcomes: usize) -> Self {
        Self { count, total, extra: k * outcomes as f64, share: 1.0 / outcomes as f64 }
    }
}

impl Transitions {
    pub(super) fn new(tags: usize, smoothing: Smoothing, extra_triples: f64) -> Self {
        let pair_counts = Matrix::filled(tags + 1, tags + 1, 0.0);
        let triple_counts = Matrix::filled(tags + 1, tags + 1, Vec::new());
        Self { tag_counts: vec![0.0; tags], pair_counts, triple_counts, smoothing, extra_triples }
    }

    pub(super) fn count_sentence(&mut self, states: &[State]) {
        for (t, &state) in states.iter().enumerate() {
            self.tag_counts[state] += 1.0;
            self.count_step(&states[..t], state);
        }
        self.count_ending(states);
    }

    pub(super) fn count_ending(&mut self, states: &[State]) {
        self.count_step(states, self.boundary());
    }

    /// The counts behind a transition, where `None` is `<S>` before and `<E>` after.
    pub fn pair(&self, from: Option<State>, to: Option<State>) -> Ratio {
        let boundary = self.boundary();
        // A sentence cannot be empty, so <E> is no outcome of <S>.
        let outcomes = boundary + usize::from(from.is_some());
        let (row, to) = (&self.pair_counts[from.unwrap_or(boundary)], to.unwrap_or(boundary));
        let (count, total) = (f64::from(row[to]), sum(row));
        let popularity = |to: State| {
            1.0 + self.tag_counts.get(to).map_or_else(|| sum(&self.pair_counts[boundary]), |&count| count.into())
        };
        match self.smoothing {
            Smoothing::Interpolated(extra) => {
                Ratio { count, total, extra, share: popularity(to) / (0..outcomes).map(popularity).sum::<f64>() }
            }
            Smoothing::AddK(k) => Ratio::add_k(count, total, k, outcomes),
        }
    }

    /// The counts behind a second-order transition, which falls back on `first_order`.
    pub(super) fn triple(&self, before: (State, State), to: State, first_order: f64) -> Ratio {
        let row = &self.triple_counts[before.0][before.1];
        let counts = |only: Option<State>| {
            row.iter().filter(|cell| only.is_none_or(|to| cell.0 == to)).fold(0.0, |sum, cell| sum + f64::from(cell.1))
        };
        Ratio { count: counts(Some(to)), total: counts(None), extra: self.extra_triples, share: first_order }
    }

    /// How common a tag is, whatever comes before it.
    pub fn single(&self, tag: State) -> Ratio {
        let k = if let Smoothing::AddK(k) = self.smoothing { k } else { 1.0 };
        Ratio::add_k(self.tag_counts[tag].into(), sum(&self.tag_counts), k, self.boundary())
    }

    pub(super) fn chain(&self) -> Chain {
        let logp = |from, to| ln(self.pair(from, to).probability());
        let tags = self.boundary();
        Chain {
            start: (0..tags).map(|to| logp(None, Some(to))).collect(),
            transition: Matrix::from_fn(tags, tags, |from, to| logp(Some(from), Some(to))),
            end: Some((0..tags).map(|from| logp(Some(from), None)).collect()),
        }
    }

    /// Whether counts that were read from a file fit `tags` and are counts.
    pub(super) fn is_consistent(&self, tags: usize) -> bool {
        let (Smoothing::Interpolated(extra) | Smoothing::AddK(extra)) = self.smoothing;
        let triples = self.triple_counts.values().iter().flatten().map(|(_, count)| count);
        self.tag_counts.len() == tags
            && self.pair_counts.has_size(tags + 1, tags + 1)
            && self.triple_counts.has_size(tags + 1, tags + 1)
            && self
                .tag_counts
                .iter()
                .chain(self.pair_counts.values())
                .chain(triples)
                .all(|&count| is_count(count.into()))
            && [extra, self.extra_triples].into_iter().all(|extra| is_count(extra) && extra > 0.0)
    }

    fn boundary(&self) -> State {
        self.tag_counts.len()
    }

    fn count_step(&mut self, history: &[State], next: State) {
        let back = |steps: usize| history.len().checked_sub(steps).map_or(self.boundary(), |t| history[t]);
        let before = (back(2), back(1));
        self.pair_counts[before.1][next] += 1.0;
        add_to(&mut self.triple_counts[before.0][before.1], next, 1.0);
    }
}

/// Adds to a tag's count in a sparse row.
pub fn add_to(row: &mut Vec<(State, Count)>, tag: State, count: Count) {
    match row.binary_search_by_key(&tag, |cell| cell.0) {
        Ok(at) => row[at].1 += count,
        Err(at) => row.insert(at, (tag, count)),
    }
}

pub fn is_count(value: f64) -> bool {
    (0.0..1e15).contains(&value)
}

fn sum(counts: &[Count]) -> f64 {
    counts.iter().copied().map(f64::from).sum()
}
