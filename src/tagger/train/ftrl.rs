//! Learns the guesser's weights by follow-the-regularised-leader (FTRL-Proximal), an online method
//! whose L1 penalty leaves most weights at exactly zero and so keeps the model small.

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;

use crate::corpus::TagId;
use crate::string_map::StringMap;
use crate::tagger::features::{Feature, Guesser, TagWeight, WEIGHT_UNIT, softmax};
use crate::tagger::language::Observation;

const RATE: f64 = 0.3;
const L1: f64 = 0.5;
const L2: f64 = 3.0;
/// Hiding this share of the features keeps the guesser from leaning on those that new words lack.
const DROPOUT: f64 = 0.2;
const PASSES: usize = 24;
/// The treebanks have slips, so after the first passes a tag counts for less when the model gives
/// it a probability below about this.
const DOUBT: f64 = 0.15;
const TRUSTING_PASSES: usize = 2;
/// The mean of the weights over the last passes is steadier than their final values.
const AVERAGED_PASSES: usize = 16;
/// Smaller weights, in stored units, are not worth their bytes.
const SMALLEST_WEIGHT: i16 = 3;

/// One word to learn from.
#[derive(Clone)]
pub struct Example {
    pub word: Arc<Observation>,
    pub tag: TagId,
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
        self.value =
            -self.pull.signum() * (self.pull.abs() - L1).max(0.0) / ((1.0 + after) / RATE + L2);
    }
}

/// A feature's weight for every tag.
struct FeatureWeights<'a> {
    by_tag: Vec<Weight>,
    /// The tags that it is confined to, if it may not speak for all.
    confined_to: Option<&'a [TagId]>,
}

/// `name_tags` are the tags that letter case may speak for. `progress` gets the share that is done.
pub fn fit(
    examples: &[Example],
    tag_count: usize,
    name_tags: &[TagId],
    progress: &mut dyn FnMut(f64),
) -> Guesser {
    let mut weights: Vec<FeatureWeights> = Vec::new();
    let mut numbers: BTreeMap<Feature, usize> = BTreeMap::new();
    let mut numbered_examples: Vec<(&Example, Vec<usize>)> = Vec::new();
    for example in examples {
        let mut features = Vec::new();
        for feature in example.word.features.iter() {
            let number = *numbers.entry(feature).or_insert(weights.len());
            if number == weights.len() {
                weights.push(FeatureWeights {
                    by_tag: vec![Weight::default(); tag_count],
                    confined_to: feature.only_bears_on_names().then_some(name_tags),
                });
            }
            features.push(number);
        }
        numbered_examples.push((example, features));
    }

    let mut rng = Rng::with_seed(0);
    for pass in 0..PASSES {
        progress(pass as f64 / PASSES as f64);
        shuffle(&mut numbered_examples, &mut rng);
        let doubt = if pass < TRUSTING_PASSES {
            f64::MIN_POSITIVE
        } else {
            DOUBT
        };
        for (example, features) in &numbered_examples {
            learn(example, &drop_out(features, &mut rng), doubt, &mut weights);
        }
        if pass + AVERAGED_PASSES >= PASSES {
            for weight in weights.iter_mut().flat_map(|feature| &mut feature.by_tag) {
                weight.mean += weight.value / AVERAGED_PASSES as f64;
            }
        }
    }

    let mut kept = StringMap::default();
    for (feature, number) in numbers {
        let rounded = rounded(&weights[number].by_tag);
        if !rounded.is_empty() {
            *kept.entry(feature.as_str()) = rounded;
        }
    }
    Guesser::new(kept)
}

/// The crate's own `shuffle` draws differently on 32 and 64 bits, and a model must not differ.
fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    for i in 1..items.len() {
        items.swap(i, rng.u64(..=i as u64) as usize);
    }
}

fn drop_out(features: &[usize], rng: &mut Rng) -> Vec<usize> {
    let mut shown = Vec::with_capacity(features.len());
    for &feature in features {
        if rng.f64() >= DROPOUT {
            shown.push(feature);
        }
    }
    shown
}

fn learn(example: &Example, shown: &[usize], doubt: f64, weights: &mut [FeatureWeights]) {
    let mut scores = example.context.clone();
    for &feature in shown {
        for (score, weight) in scores.iter_mut().zip(&weights[feature].by_tag) {
            *score += weight.value;
        }
    }
    softmax(&mut scores);
    let right = example.tag.index();
    let importance = example.importance * scores[right] / (scores[right] + doubt);
    let mut errors = scores;
    errors[right] -= 1.0;
    for &feature in shown {
        let FeatureWeights {
            by_tag,
            confined_to,
        } = &mut weights[feature];
        if let Some(tags) = confined_to {
            for tag in *tags {
                by_tag[tag.index()].update(errors[tag.index()] * importance);
            }
        } else {
            for (weight, error) in by_tag.iter_mut().zip(&errors) {
                weight.update(error * importance);
            }
        }
    }
}

fn rounded(by_tag: &[Weight]) -> Vec<TagWeight> {
    let mut kept = Vec::new();
    for (tag, weight) in TagId::all(by_tag.len()).zip(by_tag) {
        // In use no feature is hidden, so each weighs less than it did in training.
        let units = (weight.mean * (1.0 - DROPOUT) / WEIGHT_UNIT).round() as i16;
        if units.saturating_abs() >= SMALLEST_WEIGHT {
            kept.push(TagWeight::new(tag, units));
        }
    }
    kept
}
