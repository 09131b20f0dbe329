//! Learning from one checked sentence at a time.
//!
//! The sentence is counted like any other. One sighting seldom outweighs a confident guess, so for
//! each word that is still wrong the model is then pressed, a step at a time, until it agrees: the
//! guesser's weights for the word and its stem rise, and the sighting counts several times.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::guesser::WEIGHT_UNIT;
use super::observation::Observation;
use super::source::Source;
use super::transitions::{Count, add_to};
use super::{Lattice, Layer, Model, Tagger};
use crate::hmm::{State, exp, forward_backward};
use crate::text::Casing;

/// The sightings that each step adds. They end where a word's own counts should have the say.
const SIGHTINGS: [Count; 7] = [0.0, 0.0, 1.0, 2.0, 4.0, 8.0, 16.0];
/// What each step adds to the weights of the word and of its stem.
const WORD_WEIGHT: f64 = 0.75;
const STEM_WEIGHT: f64 = 0.25;
/// A corrected word is pressed until it is this likely, so that it holds in other sentences too.
const MARGIN: f64 = 0.75;

/// What a sentence taught, in a form that is quick to apply again. Saved work holds these.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Taught {
    words: Vec<String>,
    /// For each of the model's tagsets, each word's tag and how many steps it was pressed.
    layers: Vec<Vec<(String, u8)>>,
    /// The keys of the words that a rule would get wrong.
    #[serde(default)]
    unruled: Vec<String>,
}

impl Lattice {
    /// The model after learning this lattice's tags, and what it learnt. Only a trained model can.
    pub fn teach(&self) -> Option<(Tagger, Taught)> {
        let Source::Trained(model, own) = &self.tagger.source else { return None };
        let mut model = Model::clone(model);
        let mut layers = Vec::new();
        for (number, layer) in model.layers.iter_mut().enumerate() {
            let states = if number == *own { self.final_states() } else { self.agreeing_states(layer) };
            let steps = press(layer, &self.observations, &states);
            layers.push(states.iter().map(|&state| layer.tags[state].clone()).zip(steps).collect());
        }
        let mut tagger = Tagger { source: Source::Trained(Arc::new(model), *own), ..self.tagger.clone() };
        let unruled = self.misruled_by(&tagger);
        if let Source::Trained(model, _) = &mut tagger.source {
            Arc::make_mut(model).unruled.extend(unruled.iter());
        }
        Some((tagger, Taught { words: self.words.clone(), layers, unruled }))
    }

    /// The keys of the words that `tagger`'s rules would give other tags than these.
    fn misruled_by(&self, tagger: &Tagger) -> Vec<String> {
        if !tagger.has_rule_on() {
            return Vec::new();
        }
        let again = Lattice::new(tagger, &self.words.iter().map(String::as_str).collect::<Vec<_>>());
        let is_misruled = |&t: &usize| again.rule_at(t).is_some() && again.final_state(t) != self.final_state(t);
        (0..self.words.len()).filter(is_misruled).map(|t| self.observations[t].key.clone()).collect()
    }
}

#[doc(hidden)]
impl Tagger {
    /// The model with earlier lessons applied. One that does not fit its tags is passed over.
    pub fn taught<'a>(&self, lessons: impl IntoIterator<Item = &'a Taught>) -> Self {
        let mut lessons = lessons.into_iter().peekable();
        let (Source::Trained(first, own), Some(_)) = (&self.source, lessons.peek()) else { return self.clone() };
        let mut model = Model::clone(first);
        for Taught { words, layers, unruled } in lessons {
            model.unruled.extend(unruled.iter());
            let keys: Vec<String> = words.iter().map(|word| self.key(word)).collect();
            for (layer, tags) in model.layers.iter_mut().zip(layers).filter(|(_, tags)| tags.len() == words.len()) {
                let state = |(tag, _): &(String, u8)| layer.tags.iter().position(|known| known == tag);
                let Some(states) = tags.iter().map(state).collect::<Option<Vec<State>>>() else { continue };
                count(layer, keys.iter().map(String::as_str), &states);
                for ((word, &(_, steps)), &state) in
                    words.iter().zip(tags).zip(&states).filter(|((_, tag), _)| tag.1 > 0)
                {
                    let word = Observation::new(first.knowledge(), word, Casing::Lower);
                    (0..usize::from(steps).min(SIGHTINGS.len())).for_each(|step| press_once(layer, &word, state, step));
                }
            }
        }
        Self { source: Source::Trained(Arc::new(model), *own), ..self.clone() }
    }
}

fn count<'a>(layer: &mut Layer, keys: impl Iterator<Item = &'a str>, states: &[State]) {
    layer.transitions.count_sentence(states);
    keys.zip(states).for_each(|(key, &state)| add_to(layer.word_counts.entry(key), state, 1.0));
    layer.changes();
}

/// Counts a sentence and presses its wrong words. Returns the steps that each took.
fn press(layer: &mut Layer, words: &[Arc<Observation>], states: &[State]) -> Vec<u8> {
    let below = |layer: &Layer, margin: f64| -> Vec<bool> {
        let sums = forward_backward(layer.chain(), &layer.emission_matrix(words));
        states.iter().enumerate().map(|(t, &state)| exp(sums.posterior(t, state)) < margin).collect()
    };
    let mut is_pressed = below(layer, 0.5);
    count(layer, words.iter().map(|word| word.key.as_str()), states);
    let mut steps = vec![0; states.len()];
    for step in 0..SIGHTINGS.len() {
        if !is_pressed.contains(&true) {
            break;
        }
        is_pressed.iter_mut().zip(below(layer, MARGIN)).for_each(|(is_pressed, is_below)| *is_pressed &= is_below);
        for t in (0..states.len()).filter(|&t| is_pressed[t]) {
            press_once(layer, &words[t], states[t], step);
            steps[t] += 1;
        }
    }
    steps
}

fn press_once(layer: &mut Layer, word: &Observation, tag: State, step: usize) {
    add_to(layer.word_counts.entry(&word.key), tag, SIGHTINGS[step]);
    layer.rows = Default::default();
    for clue in word.clues.iter() {
        let weight = match clue.kind() {
            "word" => WORD_WEIGHT,
            "stem" => STEM_WEIGHT,
            _ => continue,
        };
        let weights = layer.guesser.0.entry(clue.0);
        let at = weights.iter().position(|&(other, _)| State::from(other) == tag).unwrap_or_else(|| {
            weights.push((tag as u8, 0));
            weights.len() - 1
        });
        weights[at].1 = weights[at].1.saturating_add((weight / WEIGHT_UNIT).round() as i16);
    }
}
