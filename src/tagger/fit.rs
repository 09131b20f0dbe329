//! Learns the guesser's weights by follow-the-regularised-leader (FTRL-Proximal), an online method
//! whose L1 penalty leaves most weights at exactly zero and so keeps the model small.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use super::clues::{Clue, Clues};
use super::guesser::{Guesser, WEIGHT_UNIT, softmax};
use crate::hmm::State;

const RATE: f64 = 0.3;
const L1: f64 = 0.5;
const L2: f64 = 3.0;
/// Hiding this share of the clues keeps the guesser from leaning on those that new words lack.
const DROPOUT: f64 = 0.2;
const PASSES: usize = 24;
/// The treebanks have slips, so after the first passes a tag counts for less when the model gives it
/// a probability below about this.
const DOUBT: f64 = 0.15;
const TRUSTING_PASSES: usize = 2;
/// The mean of the weights over the last passes is steadier than their final values.
const AVERAGED_PASSES: usize = 16;
/// Smaller weights, in stored units, are not worth their bytes.
const SMALLEST_WEIGHT: i16 = 3;

/// One word to learn from.
pub struct Example<'a> {
    pub clues: Cow<'a, Clues>,
    pub tag: State,
    /// What the HMM already says of each tag from the word's neighbours, as a log factor. The
    /// weights then learn only what the transitions do not.
    pub context: Vec<f64>,
    pub importance: f64,
}

#[derive(Clone, Copy, Default)]
struct Weight {
    value: f64,
    pull: f64,
    squared_gradients: f64,
    mean: f64,
}

impl Weight {
    fn update(&mut self, gradient: f64) {
        let before = self.squared_gradients.sqrt();
        self.squared_gradients += gradient * gradient;
        let after = self.squared_gradients.sqrt();
        self.pull += gradient - (after - before) / RATE * self.value;
        self.value = -self.pull.signum() * (self.pull.abs() - L1).max(0.0) / ((1.0 + after) / RATE + L2);
    }
}

/// A clue's weight for every tag, of which only the `free` ones may move.
struct Row {
    weights: Vec<Weight>,
    free: Range<State>,
}

/// `name_tags` are the tags that letter case may speak for. `progress` gets the share that is done.
pub fn fit(examples: &[Example], tags: usize, name_tags: Range<State>, progress: &mut dyn FnMut(f64)) -> Guesser {
    let mut rows: Vec<Row> = Vec::new();
    let mut numbers: BTreeMap<Clue, usize> = BTreeMap::new();
    let mut lessons: Vec<(&Example, Vec<usize>)> = Vec::new();
    for example in examples {
        let clues = example.clues.iter().map(|clue| {
            *numbers.entry(clue).or_insert_with(|| {
                let free = if clue.only_bears_on_names() { name_tags.clone() } else { 0..tags };
                rows.push(Row { weights: vec![Weight::default(); tags], free });
                rows.len() - 1
            })
        });
        lessons.push((example, clues.collect()));
    }

    let mut rng = fastrand::Rng::with_seed(0);
    for pass in 0..PASSES {
        progress(pass as f64 / PASSES as f64);
        // Drawn as u64, since the draws of `shuffle` differ between 32 and 64 bits.
        (1..lessons.len()).for_each(|i| lessons.swap(i, rng.u64(..=i as u64) as usize));
        for (example, clues) in &lessons {
            let shown: Vec<usize> = clues.iter().copied().filter(|_| rng.f64() >= DROPOUT).collect();
            learn(example, &shown, if pass < TRUSTING_PASSES { f64::MIN_POSITIVE } else { DOUBT }, &mut rows);
        }
        if pass + AVERAGED_PASSES >= PASSES {
            rows.iter_mut()
                .flat_map(|row| &mut row.weights)
                .for_each(|weight| weight.mean += weight.value / AVERAGED_PASSES as f64);
        }
    }
    let mut guesser = Guesser::default();
    for (clue, weights) in numbers.into_iter().map(|(clue, number)| (clue, rounded(&rows[number]))) {
        if !weights.is_empty() {
            *guesser.0.entry(clue.0) = weights;
        }
    }
    guesser
}

fn learn(example: &Example, shown: &[usize], doubt: f64, rows: &mut [Row]) {
    let mut errors = example.context.clone();
    for &clue in shown {
        errors.iter_mut().zip(&rows[clue].weights).for_each(|(score, weight)| *score += weight.value);
    }
    softmax(&mut errors);
    let importance = example.importance * errors[example.tag] / (errors[example.tag] + doubt);
    errors[example.tag] -= 1.0;
    for &clue in shown {
        let Row { weights, free } = &mut rows[clue];
        free.clone().for_each(|tag| weights[tag].update(errors[tag] * importance));
    }
}

/// In use no clue is hidden, so each weighs less than it did in training.
fn rounded(row: &Row) -> Vec<(u8, i16)> {
    let units = row.weights.iter().map(|weight| (weight.mean * (1.0 - DROPOUT) / WEIGHT_UNIT).round() as i16);
    (0..).zip(units).filter(|&(_, units)| units.saturating_abs() >= SMALLEST_WEIGHT).collect()
}
