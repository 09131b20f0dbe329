//! A model given as tables of probabilities, like those in textbooks. Each state is its own tag.
//!
//! Throughout, `None` is `<S>` before a sentence and `<E>` after it.

mod file;

use std::collections::{BTreeMap, BTreeSet};

pub use file::{TableV1, read_table_file, write_table_file};

use crate::error::{Error, Result};
use crate::hmm::{Chain, ExpectedCounts, Matrix, State, Transitions, exp, ln};

/// No model of any kind has more.
pub const MOST_TAGS: usize = 100;

/// A sum this close to 1 is 1 but for the rounding of printed figures.
const ROUNDING: f64 = 5e-4;

const NEW_END: f64 = 0.1;

/// Probabilities by the name of a state or a word.
type Probabilities = BTreeMap<String, f64>;

/// An absent entry is zero. Rows need not sum to 1, since printed tables are often excerpts.
#[derive(Clone, Debug, PartialEq)]
pub struct TableModel {
    states: Vec<String>,
    start: Probabilities,
    transition: BTreeMap<String, Probabilities>,
    end: Option<Probabilities>,
    emission: BTreeMap<String, Probabilities>,
    /// The words that are listed first. The others follow in the order of the alphabet.
    word_order: Vec<String>,
}

/// The probabilities that should sum to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Distribution {
    /// What follows a state, or `<S>`.
    Transitions(Option<State>),
    Emissions(State),
}

impl TableModel {
    /// A table with these transitions and no words yet.
    pub fn from_chain(states: Vec<String>, chain: &Chain) -> Self {
        let mut transition = BTreeMap::new();
        for i in chain.states() {
            transition.insert(states[i].clone(), named(&states, &chain.transition[i]));
        }
        Self {
            start: named(&states, &chain.start),
            transition,
            end: chain.end.as_ref().map(|end| named(&states, end)),
            emission: BTreeMap::new(),
            word_order: Vec::new(),
            states,
        }
    }

    /// How a token such as `10 000` is written in a table, whose input is split at spaces.
    pub fn spelling(token: &str) -> String {
        token.replace(char::is_whitespace, "_")
    }

    /// Fails unless its states fit together and its numbers are probabilities.
    pub fn check(&self) -> Result<()> {
        let count = self.states.len();
        if !(1..=MOST_TAGS).contains(&count) {
            return Err(Error::Model(format!(
                "a table model needs 1 to {MOST_TAGS} states, and this has {count}"
            )));
        }
        for (i, state) in self.states.iter().enumerate() {
            if state.is_empty()
                || state.contains(char::is_control)
                || self.states[..i].contains(state)
            {
                return Err(Error::Model(format!(
                    "the state {state:?} is empty, holds a control character or is listed twice"
                )));
            }
        }
        self.check_row("start", None, &self.start)?;
        if let Some(end) = &self.end {
            self.check_row("end", None, end)?;
        }
        for (state, row) in &self.transition {
            self.check_row("transition", Some(state), row)?;
        }
        for (state, row) in &self.emission {
            self.check_row("emission", Some(state), row)?;
        }
        Ok(())
    }

    /// The names of the states.
    pub fn states(&self) -> &[String] {
        &self.states
    }

    pub fn words(&self) -> Vec<&str> {
        let emitted = self.emission.values().flat_map(Probabilities::keys);
        let mut others: BTreeSet<&str> = emitted.map(String::as_str).collect();
        let listed = self.word_order.iter().map(String::as_str);
        let mut words: Vec<&str> = listed.filter(|word| others.remove(word)).collect();
        words.extend(others);
        words
    }

    /// Empty if the words are in the order of the alphabet.
    pub fn word_order(&self) -> &[String] {
        &self.word_order
    }

    pub fn set_word_order(&mut self, words: Vec<String>) {
        self.word_order = words;
        if self.words().is_sorted() {
            self.word_order.clear();
        }
    }

    pub fn has_end(&self) -> bool {
        self.end.is_some()
    }

    /// P(to | from).
    pub fn transition(&self, from: Option<State>, to: Option<State>) -> f64 {
        match (from, to) {
            (None, Some(j)) => entry(Some(&self.start), &self.states[j]),
            (Some(i), Some(j)) => entry(self.transition.get(&self.states[i]), &self.states[j]),
            (Some(i), None) => entry(self.end.as_ref(), &self.states[i]),
            (None, None) => 0.0,
        }
    }

    /// P(word | state).
    pub fn emission(&self, state: State, word: &str) -> f64 {
        entry(self.emission.get(&self.states[state]), word)
    }

    /// The sum of a distribution, if it is not 1.
    pub fn wrong_sum(&self, distribution: Distribution) -> Option<f64> {
        let sum = self.sum(distribution);
        if (sum - 1.0).abs() > ROUNDING {
            Some(sum)
        } else {
            None
        }
    }

    pub fn set_transition(&mut self, from: Option<State>, to: Option<State>, p: f64) {
        let (row, column) = match (from, to) {
            (None, Some(j)) => (&mut self.start, j),
            (Some(i), Some(j)) => (
                self.transition.entry(self.states[i].clone()).or_default(),
                j,
            ),
            (Some(i), None) => (self.end.get_or_insert_default(), i),
            (None, None) => return,
        };
        row.insert(self.states[column].clone(), p);
    }

    pub fn set_emission(&mut self, state: State, word: &str, p: f64) {
        self.emissions_mut(state).insert(word.to_owned(), p);
    }

    /// Adds a state that nothing leads to yet, unless the name is unusable or taken.
    pub fn add_state(&mut self, name: &str) -> bool {
        let is_taken = self.states.iter().any(|state| state == name);
        let fits = is_name(name) && !is_taken && self.states.len() < MOST_TAGS;
        if fits {
            self.states.push(name.to_owned());
        }
        fits
    }

    /// Adds a word that nothing emits yet, unless it is unusable or already there.
    pub fn add_word(&mut self, word: &str) -> bool {
        let words = self.owned_words();
        let fits = is_name(word) && !words.iter().any(|known| known == word);
        if fits {
            self.set_emission(State::new(0), word, 0.0);
            self.set_word_order(words);
        }
        fits
    }

    /// Says whether the name was usable and free.
    pub fn rename_state(&mut self, state: State, name: &str) -> bool {
        let fits = is_name(name) && !self.states.iter().any(|known| known == name);
        if fits {
            let old = std::mem::replace(&mut self.states[state], name.to_owned());
            rename_key(&mut self.transition, &old, name);
            rename_key(&mut self.emission, &old, name);
            for row in self.rows_over_states() {
                rename_key(row, &old, name);
            }
        }
        fits
    }

    /// Says whether the word was usable and free.
    pub fn rename_word(&mut self, old: &str, word: &str) -> bool {
        let words = self.owned_words();
        let fits = is_name(word) && !words.iter().any(|known| known == word);
        if fits {
            for row in self.emission.values_mut() {
                rename_key(row, old, word);
            }
            let renamed = words
                .into_iter()
                .map(|known| if known == old { word.to_owned() } else { known });
            self.set_word_order(renamed.collect());
        }
        fits
    }

    /// Lists a state before the one that was before it.
    pub fn move_state_up(&mut self, state: State) {
        self.states
            .swap(state.index(), state.index().saturating_sub(1));
    }

    pub fn move_word_up(&mut self, word: &str) {
        let mut words = self.owned_words();
        if let Some(position) = words.iter().position(|known| known == word) {
            words.swap(position, position.saturating_sub(1));
            self.set_word_order(words);
        }
    }

    /// The last state stays. So do the words that only this one emitted.
    pub fn remove_state(&mut self, state: State) {
        if self.states.len() == 1 {
            return;
        }
        let name = self.states.remove(state.index());
        self.transition.remove(&name);
        for row in self.rows_over_states() {
            row.remove(&name);
        }
        for word in self.emission.remove(&name).unwrap_or_default().into_keys() {
            self.emissions_mut(State::new(0)).entry(word).or_default();
        }
    }

    pub fn remove_word(&mut self, word: &str) {
        for row in self.emission.values_mut() {
            row.remove(word);
        }
        self.word_order.retain(|known| known != word);
    }

    /// A new end state gets a tenth of each row, and a removed one gives its share back, so that a
    /// row that summed to 1 still does.
    pub fn set_end(&mut self, is_on: bool) {
        if is_on == self.has_end() {
            return;
        }
        self.end.get_or_insert_default();
        for state in State::all(self.states.len()) {
            self.slide_transition(Some(state), None, if is_on { NEW_END } else { 0.0 });
        }
        if !is_on {
            self.end = None;
        }
    }

    /// Sets a transition, and scales the rest of its row to keep the row's sum.
    pub fn slide_transition(&mut self, from: Option<State>, to: Option<State>, p: f64) {
        let outcomes = self.outcomes(from);
        let row = outcomes
            .iter()
            .map(|&other| (other == to, self.transition(from, other)));
        for (other, p) in outcomes.iter().zip(slid(row.collect(), p)) {
            self.set_transition(from, *other, p);
        }
    }

    /// The same for an emission.
    pub fn slide_emission(&mut self, state: State, word: &str, p: f64) {
        let words = self.owned_words();
        let row = words
            .iter()
            .map(|other| (other == word, self.emission(state, other)));
        for (other, p) in words.iter().zip(slid(row.collect(), p)) {
            self.set_emission(state, other, p);
        }
    }

    /// Scales a distribution to sum to 1. One of all zeros becomes uniform.
    pub fn normalise(&mut self, distribution: Distribution) {
        let sum = self.sum(distribution);
        match distribution {
            Distribution::Transitions(from) => {
                let outcomes = self.outcomes(from);
                for &to in &outcomes {
                    let p = scaled(self.transition(from, to), sum, outcomes.len());
                    self.set_transition(from, to, p);
                }
            }
            Distribution::Emissions(state) => {
                let words = self.owned_words();
                for word in &words {
                    let p = scaled(self.emission(state, word), sum, words.len());
                    self.set_emission(state, word, p);
                }
            }
        }
    }

    /// The maximisation step of Baum-Welch, where `words` are the symbols that were counted. A
    /// state that no path visits keeps its rows, since there is nothing to divide by.
    pub fn reestimate(&mut self, counts: &ExpectedCounts, words: &[String]) {
        let states = State::all(self.states.len());
        for from in states.clone().map(Some).chain([None]) {
            let outcomes = self.outcomes(from);
            let total: f64 = outcomes.iter().map(|&to| counts.transition(from, to)).sum();
            if total > 0.0 {
                for to in outcomes {
                    self.set_transition(from, to, counts.transition(from, to) / total);
                }
            }
        }
        for state in states {
            let total: f64 = (0..words.len())
                .map(|symbol| counts.emissions[symbol][state])
                .sum();
            if total > 0.0 {
                for p in self.emissions_mut(state).values_mut() {
                    *p = 0.0;
                }
                for (symbol, word) in words.iter().enumerate() {
                    self.set_emission(state, word, counts.emissions[symbol][state] / total);
                }
            }
        }
    }

    pub(super) fn has_word(&self, word: &str) -> bool {
        self.emission
            .values()
            .any(|row| entry(Some(row), word) > 0.0)
    }

    pub(super) fn chain(&self) -> Chain {
        Chain::from_fn(self.states.len(), self.end.is_some(), |from, to| {
            ln(self.transition(from, to))
        })
    }

    pub(super) fn emission_matrix(&self, words: &[&str]) -> Matrix {
        Matrix::from_fn(words.len(), self.states.len(), |t, j| {
            ln(self.emission(State::new(j), words[t]))
        })
    }

    fn owned_words(&self) -> Vec<String> {
        self.words().into_iter().map(str::to_owned).collect()
    }

    /// The rows that have a probability for each state.
    fn rows_over_states(&mut self) -> impl Iterator<Item = &mut Probabilities> {
        self.transition
            .values_mut()
            .chain([&mut self.start])
            .chain(&mut self.end)
    }

    fn emissions_mut(&mut self, state: State) -> &mut Probabilities {
        self.emission.entry(self.states[state].clone()).or_default()
    }

    fn outcomes(&self, from: Option<State>) -> Vec<Option<State>> {
        let mut outcomes: Vec<_> = State::all(self.states.len()).map(Some).collect();
        if from.is_some() && self.end.is_some() {
            outcomes.push(None);
        }
        outcomes
    }

    fn sum(&self, distribution: Distribution) -> f64 {
        match distribution {
            Distribution::Transitions(from) => self
                .outcomes(from)
                .into_iter()
                .map(|to| self.transition(from, to))
                .sum(),
            Distribution::Emissions(state) => self
                .emission
                .get(&self.states[state])
                .map_or(0.0, |row| row.values().sum()),
        }
    }

    /// `owner` is the state whose row it is, in the tables that have a row for each.
    fn check_row(&self, table: &str, owner: Option<&String>, row: &Probabilities) -> Result<()> {
        let mut named_states: Vec<&String> = owner.into_iter().collect();
        if table != "emission" {
            named_states.extend(row.keys());
        }
        if let Some(state) = named_states
            .into_iter()
            .find(|state| !self.states.contains(state))
        {
            return Err(Error::Model(format!(
                "\"{table}\" names the state {state:?}, which is not in \"states\""
            )));
        }
        if let Some((column, p)) = row.iter().find(|(_, p)| !(0.0..=1.0).contains(*p)) {
            let of_owner = owner.map_or(String::new(), |state| format!(" of {state:?}"));
            return Err(Error::Model(format!(
                "\"{table}\"{of_owner} gives {column:?} the probability {p}, \
                 which is not between 0 and 1"
            )));
        }
        Ok(())
    }
}

fn named(states: &[String], logps: &[f64]) -> Probabilities {
    states
        .iter()
        .cloned()
        .zip(logps.iter().copied().map(exp))
        .collect()
}

fn entry(row: Option<&Probabilities>, column: &str) -> f64 {
    row.and_then(|row| row.get(column)).copied().unwrap_or(0.0)
}

fn scaled(p: f64, sum: f64, outcomes: usize) -> f64 {
    if sum > 0.0 {
        p / sum
    } else {
        1.0 / outcomes as f64
    }
}

fn rename_key<T>(map: &mut BTreeMap<String, T>, old: &str, new: &str) {
    if let Some(value) = map.remove(old) {
        map.insert(new.to_owned(), value);
    }
}

/// A row once its marked entry is `p`, or as near to that as the row's sum allows.
fn slid(row: Vec<(bool, f64)>, p: f64) -> Vec<f64> {
    let sum = row.iter().map(|(_, p)| p).sum::<f64>().min(1.0);
    let others: f64 = row
        .iter()
        .filter(|(is_marked, _)| !is_marked)
        .map(|(_, p)| p)
        .sum();
    let p = p.min(sum);
    let mut result = Vec::new();
    for &(is_marked, old) in &row {
        result.push(if is_marked {
            p
        } else {
            (sum - p) * scaled(old, others, row.len() - 1)
        });
    }
    result
}

fn is_name(text: &str) -> bool {
    !text.is_empty() && !text.contains(|c: char| c.is_whitespace() || c.is_control())
}
