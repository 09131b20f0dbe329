use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::described::Described;
use super::observation::Observer;
use super::tongue::Knowledge;
use super::{Layer, Rule, Tagset, Tongue};
use crate::keyed::Keys;
use crate::morph::{Analyser, Class};

/// Everything that training produces.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Model {
    /// Shared, since learning copies the model for each sentence.
    pub(super) language: Arc<Language>,
    /// One for each tagset, the default first.
    pub(super) layers: Vec<Layer>,
    /// For each layer that has any.
    pub(super) rules: Vec<Vec<Rule>>,
    /// The keys of the words that a user corrected after a rule had changed them.
    pub(super) unruled: Keys,
    #[serde(skip)]
    pub(super) observer: Observer,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Language {
    Uzbek {
        analyser: Analyser,
        /// The lemmas of the training files, as keys.
        lemmas: Keys,
    },
    Described(Described),
}

impl Model {
    pub fn analyser(&self) -> Option<&Analyser> {
        if let Language::Uzbek { analyser, .. } = &*self.language { Some(analyser) } else { None }
    }

    pub(super) fn described(&self) -> Option<&Described> {
        if let Language::Described(described) = &*self.language { Some(described) } else { None }
    }

    pub(super) fn has_lemma(&self, key: &str) -> bool {
        matches!(&*self.language, Language::Uzbek { lemmas, .. } if lemmas.contains(key))
    }

    pub(super) fn knowledge(&self) -> Knowledge<'_> {
        match &*self.language {
            Language::Uzbek { analyser, .. } => Knowledge::Grammar(analyser),
            Language::Described(described) => Knowledge::Lemmas(described),
        }
    }

    /// What it was told of its language.
    pub fn tongue(&self) -> Tongue {
        match self.knowledge() {
            Knowledge::Grammar(analyser) => Tongue::Uzbek(analyser.clone()),
            Knowledge::Lemmas(described) => Tongue::Described(described.description.clone()),
        }
    }

    /// Every clue that has a weight.
    #[cfg(test)]
    pub fn weighted_clues(&self) -> impl Iterator<Item = super::Clue<'_>> {
        self.layers.iter().flat_map(|layer| layer.guesser.0.iter()).map(|(clue, _)| super::Clue(clue))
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
        self.layers[0].has_seen(&self.knowledge().key(word))
    }

    /// Whether a word with a hyphen or a final stop is one token: the halves of `taq-tuq` or `bir-biri` are not words
    /// of the same class by themselves, as those of `ota-ona` are.
    pub(super) fn is_one_word(&self, word: &str) -> bool {
        if word.ends_with('.') {
            return self.described().is_some_and(|language| language.description.is_abbreviation(word));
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
