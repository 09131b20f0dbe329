//! Guesses P(tag | word) from clues, with a log-linear model: each clue adds its weight to each
//! tag's score, and a tag's probability is in proportion to e to the power of its score.

use super::clues::{Clue, Clues};
use crate::hmm::{State, exp};
use crate::keyed::Keyed;

/// Weights are stored as whole numbers of this, so the printed weights are the exact ones.
pub const WEIGHT_UNIT: f64 = 0.01;

/// For each clue, the tags that it speaks for or against. Small cells keep it in the processor's cache.
#[derive(Clone, Debug, Default)]
pub struct Guesser(pub Keyed<Vec<(u8, i16)>>);

impl Guesser {
    pub fn weight(&self, clue: Clue, tag: State) -> f64 {
        self.0
            .row(clue.0)
            .iter()
            .find(|cell| State::from(cell.0) == tag)
            .map_or(0.0, |cell| f64::from(cell.1) * WEIGHT_UNIT)
    }

    /// The probability of each of the `tags`.
    pub fn guess(&self, clues: &Clues, tags: usize) -> Vec<f64> {
        let mut scores = vec![0.0; tags];
        let rows: Vec<_> = clues.iter().map(|clue| self.0.row(clue.0)).collect();
        for row in rows {
            row.iter().for_each(|&(tag, weight)| scores[State::from(tag)] += f64::from(weight) * WEIGHT_UNIT);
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
