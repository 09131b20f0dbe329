//! Learning from one checked sentence at a time.
//!
//! The sentence is counted like any other. One sighting seldom outweighs a confident guess, so each
//! word that the model still gets wrong is then boosted, a step at a time, until the model gives it
//! the right tag. A boost raises the guesser's weights for the word and its stem, and counts the
//! sighting several more times.

use std::sync::Arc;

use crate::corpus::TagId;
use crate::hmm::{exp, forward_backward};
use crate::tagger::decode::{Lattice, agreeing_tags};
use crate::tagger::language::Observation;
use crate::tagger::model::{TagsetHmm, TrainedModel};
use crate::tagger::pipeline::Tagger;
use crate::tagger::projection::state_of;
use crate::text::NoiseSet;

/// The sightings that each boost adds. They end where a word's own counts should have the say.
const SIGHTINGS: [f32; 7] = [0.0, 0.0, 1.0, 2.0, 4.0, 8.0, 16.0];
/// What each boost adds to the weights of the word and of its stem.
const WORD_WEIGHT: f64 = 0.75;
const STEM_WEIGHT: f64 = 0.25;
/// A word needs boosting if its right tag is less likely than this.
const WRONG: f64 = 0.5;
/// It is boosted until the tag is this likely, so that it holds in other sentences too.
const MARGIN: f64 = 0.75;

/// What a sentence taught a model, in a form that is quick to apply again.
#[derive(Clone, Debug, PartialEq)]
pub struct OnlineUpdate {
    /// As they were read.
    pub words: Vec<String>,
    /// For each of the model's tagsets, each word's tag.
    pub tagsets: Vec<Vec<UpdatedTag>>,
    /// The keys of the words that a rule would get wrong.
    pub exempt_from_rules: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct UpdatedTag {
    pub tag: String,
    pub boosts: u8,
}

/// The tagger after it has learnt the final tags of one of its lattices, and what it learnt. Only a
/// trained model can learn.
pub fn learn_sentence(tagger: &Tagger, lattice: &Lattice) -> Option<(Tagger, OnlineUpdate)> {
    let mut trained = TrainedModel::clone(tagger.model().trained()?);
    let words = lattice.meant_words();
    let tagsets = teach(&mut trained, lattice, &words);

    let mut learnt = tagger.with_trained(trained);
    let exempt_from_rules = keys_spoilt_by_rules(&learnt, lattice);
    if !exempt_from_rules.is_empty() {
        let mut trained = TrainedModel::clone(learnt.model().trained()?);
        trained.add_exemptions(&exempt_from_rules);
        learnt = learnt.with_trained(trained);
    }
    let mut spellings = Vec::new();
    for (word, written) in words.iter().zip(lattice.words()) {
        spellings.push(word.read_as().unwrap_or(written).to_owned());
    }
    Some((
        learnt,
        OnlineUpdate {
            words: spellings,
            tagsets,
            exempt_from_rules,
        },
    ))
}

/// Teaches a lattice's final tags to every HMM of a model like the lattice's own.
pub fn teach(
    trained: &mut TrainedModel,
    lattice: &Lattice,
    words: &[Arc<Observation>],
) -> Vec<Vec<UpdatedTag>> {
    let mut tagsets = Vec::new();
    for (position, hmm) in trained.hmms_mut().iter_mut().enumerate() {
        let tags = if position == lattice.model().hmm_position() {
            lattice.final_tags().to_vec()
        } else {
            agreeing_tags(lattice, words, hmm)
        };
        let boosts = count_and_boost(hmm, words, &tags);
        let mut updated = Vec::new();
        for (tag, boosts) in tags.into_iter().zip(boosts) {
            updated.push(UpdatedTag {
                tag: hmm.tags()[tag.index()].clone(),
                boosts,
            });
        }
        tagsets.push(updated);
    }
    tagsets
}

/// The tagger with earlier updates applied. One that does not fit its tags is passed over.
pub fn apply_updates<'a>(
    tagger: &Tagger,
    updates: impl ExactSizeIterator<Item = &'a OnlineUpdate>,
) -> Tagger {
    let base = match tagger.model().trained() {
        Some(base) if updates.len() > 0 => base,
        _ => return tagger.clone(),
    };
    let mut trained = TrainedModel::clone(base);
    for update in updates {
        trained.add_exemptions(&update.exempt_from_rules);
        let words: Vec<&str> = update.words.iter().map(String::as_str).collect();
        let words = base.observe(&words, NoiseSet::default());
        for (hmm, updated) in trained.hmms_mut().iter_mut().zip(&update.tagsets) {
            replay(hmm, &words, updated);
        }
    }
    tagger.with_trained(trained)
}

fn replay(hmm: &mut TagsetHmm, words: &[Arc<Observation>], updated: &[UpdatedTag]) {
    let positions = updated
        .iter()
        .filter_map(|word| hmm.tags().iter().position(|tag| *tag == word.tag));
    let tags: Vec<TagId> = positions.map(TagId::new).collect();
    if updated.len() != words.len() || tags.len() != words.len() {
        return;
    }
    hmm.count_sentence(words, &tags);
    let mut boosts = Vec::new();
    for (t, word) in words.iter().enumerate() {
        boosts.push(updated[t].boosts.min(SIGHTINGS.len() as u8));
        for step in 0..boosts[t] {
            boost(hmm, word, tags[t], step.into());
        }
    }
    // The update may have been made with an earlier release's model, which needed fewer boosts.
    let corrected = (0..words.len()).filter(|&t| boosts[t] > 0).collect();
    boost_until(WRONG, hmm, words, &tags, corrected, &mut boosts);
}

/// Counts a sentence and boosts its wrong words. Returns how many boosts each word took.
fn count_and_boost(hmm: &mut TagsetHmm, words: &[Arc<Observation>], tags: &[TagId]) -> Vec<u8> {
    let before = posteriors(hmm, words, tags);
    let wrong = (0..tags.len()).filter(|&t| before[t] < WRONG).collect();
    hmm.count_sentence(words, tags);
    let mut boosts = vec![0; tags.len()];
    boost_until(MARGIN, hmm, words, tags, wrong, &mut boosts);
    boosts
}

/// Boosts the words at the positions in `wrong` until their tags are as likely as `enough`, or they
/// have had every boost. `boosts` counts those that each word has had.
fn boost_until(
    enough: f64,
    hmm: &mut TagsetHmm,
    words: &[Arc<Observation>],
    tags: &[TagId],
    mut wrong: Vec<usize>,
    boosts: &mut [u8],
) {
    while !wrong.is_empty() {
        let now = posteriors(hmm, words, tags);
        wrong.retain(|&t| now[t] < enough && usize::from(boosts[t]) < SIGHTINGS.len());
        for &t in &wrong {
            boost(hmm, &words[t], tags[t], boosts[t].into());
            boosts[t] += 1;
        }
    }
}

/// The probability of each word's given tag.
fn posteriors(hmm: &TagsetHmm, words: &[Arc<Observation>], tags: &[TagId]) -> Vec<f64> {
    let (chain, emissions) = hmm.factors(words);
    let sums = forward_backward(&chain, &emissions);
    let mut posteriors = Vec::new();
    for (t, &tag) in tags.iter().enumerate() {
        posteriors.push(exp(sums.posterior(t, state_of(tag))));
    }
    posteriors
}

fn boost(hmm: &mut TagsetHmm, word: &Observation, tag: TagId, step: usize) {
    hmm.add_sightings(&word.key, tag, SIGHTINGS[step]);
    for feature in word.features.iter() {
        match feature.kind() {
            "word" => hmm.raise_weight(feature, tag, WORD_WEIGHT),
            "stem" => hmm.raise_weight(feature, tag, STEM_WEIGHT),
            _ => {}
        }
    }
}

/// The keys of the words that `tagger`'s rules would give other tags than `checked` does.
fn keys_spoilt_by_rules(tagger: &Tagger, checked: &Lattice) -> Vec<String> {
    let mut keys = Vec::new();
    if tagger.has_rule_on() {
        let again = tagger.lattice(&checked.word_refs());
        for (t, word) in checked.observations().iter().enumerate() {
            if again.rule_at(t).is_some() && again.final_tag(t) != checked.final_tag(t) {
                keys.push(word.key.clone());
            }
        }
    }
    keys
}
