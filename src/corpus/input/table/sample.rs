//! Tells what a table's columns hold from some of its rows.

use std::collections::BTreeSet;

use super::row::TableRow;
use crate::corpus::input::fit::{Fit, fit_of_tags, is_most, looks_like_lemma};

pub struct RowSample<'a>(pub Vec<&'a TableRow>);

impl<'a> RowSample<'a> {
    /// The cells that are filled.
    pub fn values(&self, column: usize) -> Vec<&'a str> {
        let cells = self.0.iter().map(|row| row.cell(column));
        cells.filter(|cell| !cell.is_empty()).collect()
    }

    /// Each word with what a column says of it.
    pub fn pairs(&self, words: usize, column: usize) -> Vec<(&'a str, &'a str)> {
        let pairs = self.0.iter().map(|row| (row.cell(words), row.cell(column)));
        pairs.filter(|(_, value)| !value.is_empty()).collect()
    }

    pub fn distinct(&self, column: usize) -> usize {
        self.values(column)
            .into_iter()
            .collect::<BTreeSet<_>>()
            .len()
    }

    pub fn mostly(&self, column: usize, test: fn(&str) -> bool) -> bool {
        let values = self.values(column);
        is_most(
            values.iter().filter(|value| test(value)).count(),
            values.len(),
        )
    }

    pub fn holds_words(&self, column: usize) -> bool {
        let values = self.values(column);
        is_most(
            values.iter().filter(|value| is_token(value)).count(),
            self.0.len(),
        ) && !self.holds_numbers(column)
    }

    pub fn holds_numbers(&self, column: usize) -> bool {
        self.mostly(column, |value| number_in(value).is_some())
    }

    pub fn holds_text(&self, column: usize) -> bool {
        let values = self.values(column);
        values.iter().filter(|value| !is_token(value)).count() * 2 > values.len()
    }

    pub fn holds_lemmas(&self, words: usize, column: usize) -> bool {
        let mut pairs = self.pairs(words, column);
        pairs.retain(|&(_, lemma)| lemma != "_");
        let alike = pairs
            .iter()
            .filter(|(word, lemma)| looks_like_lemma(word, lemma));
        alike.count() * 2 > pairs.len()
    }

    pub fn holds_feats(&self, column: usize) -> bool {
        self.mostly(column, |value| value == "_" || value.contains('='))
            && self.values(column).iter().any(|&value| value != "_")
    }

    pub fn fit_as_tags(&self, words: usize, column: usize) -> Fit {
        let pairs = self.pairs(words, column);
        let is_short = self.mostly(column, |value| value.split(' ').count() <= 3);
        if pairs.len() * 2 < self.0.len() || !is_short || self.holds_feats(column) {
            return Fit::None;
        }
        fit_of_tags(&pairs)
    }

    /// Whether a column has a number for each sentence, or a name such as `s1`, on all of its
    /// words or on the first.
    pub fn names_sentences(&self, column: usize) -> bool {
        let mut runs = self.values(column);
        runs.dedup();
        self.mostly(column, |value| {
            value.ends_with(|c: char| c.is_ascii_digit())
        }) && runs.len() == self.distinct(column)
            && runs.len() < self.0.len()
    }
}

pub fn number_in(value: &str) -> Option<u32> {
    value.trim_end_matches('.').parse().ok()
}

fn is_token(value: &str) -> bool {
    let is_number = value
        .chars()
        .all(|c| c.is_ascii_digit() || " ,.".contains(c));
    value.len() < 100 && (!value.contains(' ') || is_number)
}
