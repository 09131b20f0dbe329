use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::observation::Observer;
use super::{Layer, Tagset, observation};
use crate::morph::{Analyser, Class};

/// Everything that training produces.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Model {
    /// Present for Uzbek.
    pub(super) analyser: Option<Analyser>,
    /// The lemmas of the training files, as keys.
    pub(super) lemmas: BTreeSet<String>,
    /// One for each tagset, the default first.
    pub(super) layers: Vec<Layer>,
    #[serde(skip)]
    pub(super) observer: Observer,
}

impl Model {
    pub fn analyser(&self) -> Option<&Analyser> {
        self.analyser.as_ref()
    }

    /// Every clue that has a weight.
    #[cfg(test)]
    pub fn weighted_clues(&self) -> impl Iterator<Item = &super::Clue> {
        self.layers.iter().flat_map(|layer| layer.guesser.0.keys())
    }

    /// The names of its tagsets, the default first.
    pub fn tagsets(&self) -> impl Iterator<Item = &str> {
        self.layers.iter().map(|layer| layer.tagset.as_str())
    }

    /// Which layer has `tagset`.
    pub(super) fn layer_number(&self, tagset: Tagset) -> Option<usize> {
        self.layers.iter().position(|layer| layer.tagset() == Some(tagset))
    }

    /// Whether the training files have a word, in any spelling.
    pub fn has_seen(&self, word: &str) -> bool {
        self.layers[0].word_counts.contains_key(&observation::key(self.analyser(), word))
    }

    /// Whether a hyphenated word is one token: the halves of `taq-tuq` or `bir-biri` are not words
    /// of the same class by themselves, as those of `ota-ona` are.
    pub(super) fn is_one_word(&self, word: &str) -> bool {
        let Some(analyser) = self.analyser() else { return self.has_seen(word) };
        let is_indivisible = |class| {
            matches!(
                class,
                Class::Imitative | Class::Interjection | Class::Conjunction | Class::Pronoun | Class::Adverb
            )
        };
        let key = observation::key(Some(analyser), word);
        let analyses = analyser.analyse(&key);
        let mut listed = analyses.iter().filter(|analysis| analysis.entry().is_some());
        listed.any(|analysis| {
            is_indivisible(analysis.class) && analysis.stem.matches('-').count() == key.matches('-').count()
        })
    }
}
