//! Guesses P(tag | word) from features, with a log-linear model: each feature adds its weight to
//! each tag's score, and a tag's probability is in proportion to e to the power of its score.

use smallvec::SmallVec;

use super::feature::{Feature, Features};
use crate::corpus::TagId;
use crate::hmm::exp;
use crate::string_map::StringMap;

/// Weights are stored as whole numbers of this, so the printed weights are the exact ones.
pub const WEIGHT_UNIT: f64 = 0.01;

/// How much a feature speaks for or against a tag. Being small keeps the guesser in the
/// processor's cache.
#[derive(Clone, Copy, Debug)]
pub struct TagWeight {
    tag: u8,
    units: i16,
}

impl TagWeight {
    pub fn new(tag: TagId, units: i16) -> Self {
        Self {
            tag: tag.index() as u8,
            units,
        }
    }

    pub fn tag(self) -> TagId {
        TagId::new(self.tag.into())
    }

    /// The weight in [`WEIGHT_UNIT`]s.
    pub fn units(self) -> i16 {
        self.units
    }

    fn value(self) -> f64 {
        f64::from(self.units) * WEIGHT_UNIT
    }
}

/// For each feature, the weights that are not zero.
#[derive(Clone, Debug, Default)]
pub struct Guesser {
    weights: StringMap<Vec<TagWeight>>,
}

impl Guesser {
    pub fn new(weights: StringMap<Vec<TagWeight>>) -> Self {
        Self { weights }
    }

    pub fn weights(&self) -> &StringMap<Vec<TagWeight>> {
        &self.weights
    }

    pub fn weight(&self, feature: Feature, tag: TagId) -> f64 {
        let weights = self.weights.row(feature.as_str());
        weights
            .iter()
            .find(|weight| weight.tag() == tag)
            .map_or(0.0, |weight| weight.value())
    }

    /// Turns the score that each tag starts from into its probability.
    pub fn guess(&self, features: &Features, scores: &mut [f64]) {
        // Looking all the features up first lets the processor fetch them from memory together.
        let rows: SmallVec<[&[TagWeight]; 32]> = features
            .iter()
            .map(|feature| self.weights.row(feature.as_str()))
            .collect();

        // There is a place for any tag that a weight can name, so none has to be checked.
        let mut units = [0_i32; 1 << u8::BITS];
        for row in rows {
            for weight in row {
                units[usize::from(weight.tag)] += i32::from(weight.units);
            }
        }
        for (score, units) in scores.iter_mut().zip(&units) {
            *score += f64::from(*units) * WEIGHT_UNIT;
        }
        softmax(scores);
    }

    pub fn raise(&mut self, feature: Feature, tag: TagId, amount: f64) {
        let units = (amount / WEIGHT_UNIT).round() as i16;
        let weights = self.weights.entry(feature.as_str());
        match weights.iter_mut().find(|weight| weight.tag() == tag) {
            Some(weight) => weight.units = weight.units.saturating_add(units),
            None => weights.push(TagWeight::new(tag, units)),
        }
    }
}

/// Turns scores into probabilities.
pub fn softmax(scores: &mut [f64]) {
    let largest = scores.iter().copied().fold(f64::MIN, f64::max);
    for score in scores.iter_mut() {
        *score = exp(*score - largest);
    }
    let total: f64 = scores.iter().sum();
    for score in scores {
        *score /= total;
    }
}
