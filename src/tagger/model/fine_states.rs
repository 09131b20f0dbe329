//! States that are finer than tags: a tag, a form such as the accusative, and a memory.
//!
//! A word has one form under each tag, so it allows one state of each tag and the lattice keeps a
//! row for each. A transition is counted between states, and where counts are few it falls back:
//!
//! ```text
//! P(j | i, memory)   on   P(j | i)   on   P(j's tag | i's tag) · P(j's form | j's tag)
//! ```
//!
//! With no counts at all, that gives every path the probability that it has under plain tags.

use hashbrown::HashMap;

use super::counts::{Count, Ratio, is_count};
use super::transition_counts::TransitionCounts;
use crate::corpus::TagId;
use crate::hmm::{IMPOSSIBLE, Matrix, State, TransitionTable, ln};
use crate::morph::Form;
use crate::tagger::language::Memory;

/// Bounds the table, which has about four times the square of this many cells.
pub const MOST_FINE_STATES: usize = 400;

/// A state, less its memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FineState {
    pub tag: TagId,
    pub form: Form,
}

/// What a model file holds.
#[derive(Clone, Debug)]
pub struct FineTables {
    /// In order. Every tag has a plain state, which stands for each form that has none of its own.
    pub states: Vec<FineState>,
    /// In the layout of a [`TransitionTable`], with a layer for each memory or with just one.
    pub pairs: Matrix<Count>,
    /// How many transitions the fallback is worth, for a state with its memory and for one without.
    pub extra_with_memory: f64,
    pub extra_with_state: f64,
}

#[derive(Clone, Debug)]
pub struct FineStates {
    tables: FineTables,
    /// Where each tag's states start, and where the last tag's end.
    firsts: Vec<usize>,
    /// For each form, the number of the state that it has under each tag.
    numbers: HashMap<Form, Vec<u16>>,
}

/// The working of one transition. Each ratio's `share` is the probability that the next ones give.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FineTransition {
    /// `None` after `<S>`, and in a model with no memory.
    pub with_memory: Option<Ratio>,
    pub with_state: Ratio,
    pub between_tags: Ratio,
    /// `None` for `<E>`.
    pub form_share: Option<Ratio>,
}

impl FineStates {
    /// No counts yet. `states` may be in any order, and lack the plain ones.
    pub fn new(
        mut states: Vec<FineState>,
        tag_count: usize,
        has_memory: bool,
        extra_with_memory: f64,
        extra_with_state: f64,
    ) -> Option<Self> {
        states.extend(TagId::all(tag_count).map(|tag| FineState {
            tag,
            form: Form::Plain,
        }));
        states.sort();
        states.dedup();
        let layers = if has_memory { Memory::ALL.len() } else { 1 };
        let tables = FineTables {
            pairs: Matrix::filled(layers * states.len() + 1, states.len() + 1, 0.0),
            states,
            extra_with_memory,
            extra_with_state,
        };
        Self::from_tables(tables, tag_count)
    }

    /// `None` unless the tables fit together and hold counts.
    pub(super) fn from_tables(tables: FineTables, tag_count: usize) -> Option<Self> {
        let FineTables { states, pairs, .. } = &tables;
        let mut firsts = Vec::new();
        for tag in TagId::all(tag_count) {
            firsts.push(
                states
                    .binary_search(&FineState {
                        tag,
                        form: Form::Plain,
                    })
                    .ok()?,
            );
        }
        firsts.push(states.len());
        let count = states.len();
        let is_sound = count <= MOST_FINE_STATES
            && states.is_sorted_by(|a, b| a < b)
            && states.iter().all(|state| state.tag.index() < tag_count)
            && pairs.columns() == count + 1
            && [count + 1, Memory::ALL.len() * count + 1].contains(&pairs.rows())
            && pairs.values().iter().all(|&count| is_count(count.into()))
            && [tables.extra_with_memory, tables.extra_with_state]
                .into_iter()
                .all(|extra| (1.0..1e15).contains(&extra));
        if !is_sound {
            return None;
        }
        let plain: Vec<u16> = firsts[..tag_count]
            .iter()
            .map(|&first| first as u16)
            .collect();
        let mut numbers = HashMap::new();
        for (number, state) in (0..).zip(states) {
            let of_form = numbers.entry(state.form).or_insert_with(|| plain.clone());
            of_form[state.tag.index()] = number;
        }
        Some(Self {
            tables,
            firsts,
            numbers,
        })
    }

    pub(super) fn tables(&self) -> &FineTables {
        &self.tables
    }

    pub fn states(&self) -> &[FineState] {
        &self.tables.states
    }

    pub fn has_memory(&self) -> bool {
        self.tables.pairs.rows() > self.tables.pairs.columns()
    }

    /// The layer of the table by which a state with some memory is left.
    pub fn layer(&self, memory: Memory) -> usize {
        if self.has_memory() {
            memory as usize
        } else {
            0
        }
    }

    /// The number of the state that a word of some form has under a tag.
    pub fn number_of(&self, tag: TagId, form: Form) -> u16 {
        self.numbers_of(form)[tag.index()]
    }

    /// The same under each tag in turn.
    pub fn numbers_of(&self, form: Form) -> &[u16] {
        let numbers = self.numbers.get(&form);
        numbers.unwrap_or_else(|| &self.numbers[&Form::Plain])
    }

    /// Counts a step between numbered states, where `None` is `<S>` before and `<E>` after.
    pub(super) fn count_step(&mut self, from: Option<(u16, Memory)>, to: Option<u16>) {
        let count = self.states().len();
        let row = match from {
            Some((state, memory)) => self.layer(memory) * count + usize::from(state),
            None => self.tables.pairs.rows() - 1,
        };
        self.add(row, to.map_or(count, usize::from), 1.0);
    }

    /// `row` and `column` are those of the table.
    pub(super) fn add(&mut self, row: usize, column: usize, count: Count) {
        self.tables.pairs[row][column] += count;
    }

    /// The state of a row or column of the table, as plain tags have it. `None` is the boundary.
    pub(super) fn plain_states(&self, row: usize, column: usize) -> (Option<State>, Option<State>) {
        let from = self.source(row).map(|i| self.states()[i]);
        let to = self.states().get(column);
        (
            from.map(|state| State::new(state.tag.index())),
            to.map(|state| State::new(state.tag.index())),
        )
    }

    /// P(form | tag) for each state in turn.
    pub fn form_shares(&self) -> Vec<Ratio> {
        let pairs = &self.tables.pairs;
        let mut seen = vec![0.0; self.states().len()];
        // Endings are counted twice over, so arrivals are the true count of a state.
        for row in 0..pairs.rows() {
            for (total, &count) in seen.iter_mut().zip(&pairs[row]) {
                *total += f64::from(count);
            }
        }
        let mut shares = Vec::new();
        for bounds in self.firsts.windows(2) {
            let of_tag = &seen[bounds[0]..bounds[1]];
            let total = of_tag.iter().sum();
            shares.extend(
                of_tag
                    .iter()
                    .map(|&count| Ratio::add_k(count, total, 1.0, of_tag.len())),
            );
        }
        shares
    }

    /// The counts behind a cell of the table.
    pub fn transition(
        &self,
        plain: &TransitionCounts,
        row: usize,
        column: usize,
    ) -> FineTransition {
        let (from, to) = self.plain_states(row, column);
        let form_share = self.form_shares().get(column).copied();
        self.row_counts(row)
            .working(column, plain.pair(from, to), form_share)
    }

    /// The counts behind the steps from a numbered state to each state in turn, and then to `<E>`.
    pub fn transitions_from(
        &self,
        plain: &TransitionCounts,
        state: usize,
        memory: Memory,
    ) -> Vec<FineTransition> {
        let count = self.states().len();
        let row = self.layer(memory) * count + state;
        (0..=count)
            .map(|column| self.transition(plain, row, column))
            .collect()
    }

    pub(super) fn table(&self, plain: &TransitionCounts) -> TransitionTable {
        let pairs = &self.tables.pairs;
        let form_shares = self.form_shares();
        let between_tags = plain.pairs();
        let mut logs = pairs.map(|_| IMPOSSIBLE);
        for row in 0..pairs.rows() {
            let counts = self.row_counts(row);
            for column in 0..pairs.columns() {
                let (from, to) = self.plain_states(row, column);
                if from.is_some() || to.is_some() {
                    let between_tags = between_tags[plain.index(from)][plain.index(to)];
                    let working =
                        counts.working(column, between_tags, form_shares.get(column).copied());
                    logs[row][column] = ln(working.probability());
                }
            }
        }
        TransitionTable::new(logs, true)
    }

    /// The number of the state that a row leaves; `None` for `<S>`.
    fn source(&self, row: usize) -> Option<usize> {
        if row + 1 == self.tables.pairs.rows() {
            return None;
        }
        Some(row % self.states().len())
    }

    fn row_counts(&self, row: usize) -> RowCounts {
        let tables = &self.tables;
        let own = Followers::new(&tables.pairs, [row].into_iter(), tables.extra_with_state);
        match self.source(row) {
            Some(state) if self.has_memory() => {
                let rows = Memory::ALL.map(|memory| memory as usize * self.states().len() + state);
                RowCounts {
                    with_memory: Some(Followers {
                        extra: tables.extra_with_memory,
                        ..own
                    }),
                    with_state: Followers::new(
                        &tables.pairs,
                        rows.into_iter(),
                        tables.extra_with_state,
                    ),
                }
            }
            _ => RowCounts {
                with_memory: None,
                with_state: own,
            },
        }
    }
}

impl FineTransition {
    /// The ratio that falls back on all the others.
    pub fn own_counts(&self) -> Ratio {
        self.with_memory.unwrap_or(self.with_state)
    }

    pub fn probability(&self) -> f64 {
        self.own_counts().probability()
    }
}

/// What followed a state, under one memory and under any.
struct RowCounts {
    with_memory: Option<Followers>,
    with_state: Followers,
}

impl RowCounts {
    fn working(
        &self,
        column: usize,
        between_tags: Ratio,
        form_share: Option<Ratio>,
    ) -> FineTransition {
        let fallback =
            between_tags.probability() * form_share.map_or(1.0, |share| share.probability());
        let with_state = self.with_state.ratio(column, fallback);
        let with_memory = self.with_memory.as_ref();
        FineTransition {
            with_memory: with_memory
                .map(|followers| followers.ratio(column, with_state.probability())),
            with_state,
            between_tags,
            form_share,
        }
    }
}

/// The sum of some rows of counts.
struct Followers {
    counts: Vec<f64>,
    total: f64,
    extra: f64,
}

impl Followers {
    fn new(pairs: &Matrix<Count>, rows: impl Iterator<Item = usize>, extra: f64) -> Self {
        let mut counts = vec![0.0; pairs.columns()];
        for row in rows {
            for (sum, &count) in counts.iter_mut().zip(&pairs[row]) {
                *sum += f64::from(count);
            }
        }
        Self {
            total: counts.iter().sum(),
            counts,
            extra,
        }
    }

    fn ratio(&self, column: usize, share: f64) -> Ratio {
        Ratio {
            count: self.counts[column],
            total: self.total,
            extra: self.extra,
            share,
        }
    }
}
