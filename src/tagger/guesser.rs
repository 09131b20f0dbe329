//! Guesses P(tag | word) from clues, with a log-linear model: each clue adds its weight to each
//! tag's score, and a tag's probability is in proportion to e to the power of its score.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Clue;
use crate::hmm::{State, exp};

/// Weights are stored as whole numbers of this, so the printed weights are the exact ones.
pub const WEIGHT_UNIT: f64 = 0.01;

/// For each clue, the tags that it speaks for or against.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Guesser(pub BTreeMap<Clue, Vec<(State, i16)>>);

impl Guesser {
    pub fn weights(&self, clue: &Clue) -> impl Iterator<Item = (State, f64)> {
        self.0.get(clue).into_iter().flatten().map(|&(tag, weight)| (tag, f64::from(weight) * WEIGHT_UNIT))
    }

    /// The probability of each of the `tags`.
    pub fn guess(&self, clues: &[Clue], tags: usize) -> Vec<f64> {
        let mut scores = vec![0.0; tags];
        for (tag, weight) in clues.iter().flat_map(|clue| self.weights(clue)) {
            scores[tag] += weight;
        }
        softmax(&mut scores);
        scores
    }
}

/// Turns scores into probabilities.
pub fn softmax(scores: &mut [f64]) {
    let largest = scores.iter().copied().fold(f64::MIN, f64::max);
    scores.iter_mut().for_each(|score| *score = exp(*score - largest));
    let total: f64 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
}
