use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::described::Described;
use super::observation::Observer;
use super::tongue::Knowledge;
use super::{Layer, Rule, Tagset, Tongue};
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
    /// The file holds these after the rest.
    #[serde(skip)]
    pub(super) additions: Additions,
}

/// What format version 2 added.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Additions {
    /// Present for any language but Uzbek.
    pub described: Option<Arc<Described>>,
    /// For each layer that has any.
    pub rules: Vec<Vec<Rule>>,
    /// The keys of the words that a user corrected after a rule had changed them.
    pub unruled: BTreeSet<String>,
}

impl Model {
    pub fn analyser(&self) -> Option<&Analyser> {
        self.analyser.as_ref()
    }

    pub(super) fn knowledge(&self) -> Knowledge<'_> {
        let described = self.additions.described.as_deref().map(Knowledge::Lemmas);
        self.analyser().map(Knowledge::Grammar).or(described).unwrap_or(Knowledge::Nothing)
    }

    /// What it was told of its language.
    pub fn tongue(&self) -> Tongue {
        let description = || self.additions.described.as_ref().map(|described| described.description.clone());
        self.analyser.clone().map_or_else(|| Tongue::Described(description().unwrap_or_default()), Tongue::Uzbek)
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
        self.layers[0].word_counts.contains_key(&self.knowledge().key(word))
    }

    /// Whether a word with a hyphen or a final stop is one token: the halves of `taq-tuq` or `bir-biri` are not words
    /// of the same class by themselves, as those of `ota-ona` are.
    pub(super) fn is_one_word(&self, word: &str) -> bool {
        if word.ends_with('.') {
            return self
                .additions
                .described
                .as_ref()
                .is_some_and(|language| language.description.is_abbreviation(word));
        }
        let Some(analyser) = self.analyser() else { return self.has_seen(word) };
        let is_indivisible = |class| {
            matches!(
                class,
                Class::Imitative | Class::Interjection | Class::Conjunction | Class::Pronoun | Class::Adverb
            )
        };
        let key = self.knowledge().key(word);
        let analyses = analyser.analyse(&key);
        let mut listed = analyses.iter().filter(|analysis| analysis.entry().is_some());
        listed.any(|analysis| {
            is_indivisible(analysis.class) && analysis.stem.matches('-').count() == key.matches('-').count()
        })
    }
}
