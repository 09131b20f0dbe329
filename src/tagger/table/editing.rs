//! Changing a table: by hand, and by re-estimation.

use std::collections::BTreeMap;

use super::{Row, Table, VERSION};
use crate::hmm::{Chain, ExpectedCounts, State, exp};

/// A sum this close to 1 is 1 but for the rounding of printed figures.
const ROUNDING: f64 = 5e-4;

/// The probabilities that should sum to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Distribution {
    /// What follows a state, or `<S>`.
    Transitions(Option<State>),
    Emissions(State),
}

impl Table {
    /// A table with these transitions and no words yet.
    pub fn from_chain(states: &[String], chain: &Chain) -> Self {
        let row = |logs: &[f64]| states.iter().cloned().zip(logs.iter().copied().map(exp)).collect::<Row>();
        Self {
            version: VERSION,
            states: states.to_vec(),
            start: row(&chain.start),
            transition: chain.states().map(|i| (states[i].clone(), row(&chain.transition[i]))).collect(),
            end: chain.end.as_deref().map(row),
            emission: BTreeMap::new(),
        }
    }

    /// How a token such as `10 000` is written in a table, whose input is split at spaces.
    pub fn spelling(token: &str) -> String {
        token.replace(char::is_whitespace, "_")
    }

    /// `None` is `<S>` before and `<E>` after.
    pub fn set_transition(&mut self, from: Option<State>, to: Option<State>, p: f64) {
        let name = |state: State| self.states[state].clone();
        match (from.map(name), to.map(name)) {
            (None, Some(to)) => self.start.insert(to, p),
            (Some(from), Some(to)) => self.transition.entry(from).or_default().insert(to, p),
            (Some(from), None) => self.end.get_or_insert_default().insert(from, p),
            (None, None) => None,
        };
    }

    pub fn set_emission(&mut self, state: State, word: &str, p: f64) {
        self.emission.entry(self.states[state].clone()).or_default().insert(word.to_owned(), p);
    }

    /// Adds a state that nothing leads to yet, unless the name is unusable or taken.
    pub fn add_state(&mut self, name: &str) -> bool {
        let fits =
            is_name(name) && self.states.len() < Self::MOST_STATES && !self.states.iter().any(|state| state == name);
        self.states.extend(fits.then(|| name.to_owned()));
        fits
    }

    /// Adds a word that nothing emits yet, unless it is unusable or already there.
    pub fn add_word(&mut self, word: &str) -> bool {
        let fits = is_name(word) && !self.words().contains(word);
        if fits {
            self.set_emission(0, word, 0.0);
        }
        fits
    }

    /// The sum of a distribution, if it is not 1.
    pub fn wrong_sum(&self, distribution: Distribution) -> Option<f64> {
        Some(self.sum(distribution)).filter(|sum| (sum - 1.0).abs() > ROUNDING)
    }

    /// Scales a distribution to sum to 1. One of all zeros becomes uniform.
    pub fn normalise(&mut self, distribution: Distribution) {
        let sum = self.sum(distribution);
        let scaled = |p: f64, outcomes: usize| if sum > 0.0 { p / sum } else { 1.0 / outcomes as f64 };
        match distribution {
            Distribution::Transitions(from) => {
                let outcomes = self.outcomes(from);
                outcomes
                    .iter()
                    .for_each(|&to| self.set_transition(from, to, scaled(self.transition(from, to), outcomes.len())));
            }
            Distribution::Emissions(state) => {
                let words: Vec<String> = self.words().into_iter().map(str::to_owned).collect();
                words
                    .iter()
                    .for_each(|word| self.set_emission(state, word, scaled(self.emission(state, word), words.len())));
            }
        }
    }

    /// The maximisation step of Baum-Welch. A state that no path visits keeps its rows, since
    /// there is nothing to divide by.
    pub(in crate::tagger) fn reestimated(&self, counts: &ExpectedCounts, words: &[String]) -> Self {
        let (mut table, boundary) = (self.clone(), self.states.len());
        for from in (0..boundary).map(Some).chain([None]) {
            let count = |to: Option<State>| counts.transitions[from.unwrap_or(boundary)][to.unwrap_or(boundary)];
            let total: f64 = self.outcomes(from).into_iter().map(count).sum();
            for to in self.outcomes(from).into_iter().filter(|_| total > 0.0) {
                table.set_transition(from, to, count(to) / total);
            }
        }
        for (state, name) in self.states.iter().enumerate() {
            let total: f64 = (0..words.len()).map(|word| counts.emissions[word][state]).sum();
            if total > 0.0 {
                table.emission.entry(name.clone()).or_default().values_mut().for_each(|p| *p = 0.0);
                words
                    .iter()
                    .enumerate()
                    .for_each(|(w, word)| table.set_emission(state, word, counts.emissions[w][state] / total));
            }
        }
        table
    }

    fn outcomes(&self, from: Option<State>) -> Vec<Option<State>> {
        (0..self.states.len()).map(Some).chain((from.is_some() && self.end.is_some()).then_some(None)).collect()
    }

    fn sum(&self, distribution: Distribution) -> f64 {
        match distribution {
            Distribution::Transitions(from) => {
                self.outcomes(from).into_iter().map(|to| self.transition(from, to)).sum()
            }
            Distribution::Emissions(state) => {
                self.emission.get(&self.states[state]).map_or(0.0, |row| row.values().sum())
            }
        }
    }
}

fn is_name(text: &str) -> bool {
    !text.is_empty() && !text.contains(|c: char| c.is_whitespace() || c.is_control())
}
