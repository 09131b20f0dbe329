//! Everything that training produces: a language, an HMM for each tagset, and correction rules.

use std::sync::Arc;

use super::tagset_hmm::TagsetHmm;
use crate::corpus::Tagset;
use crate::string_map::StringSet;
use crate::tagger::language::{Language, Observation, ObservationCache};
use crate::tagger::rules::Rule;
use crate::text::NoiseSet;

#[derive(Clone, Debug)]
pub struct TrainedModel {
    /// Shared, since learning copies the model for each sentence.
    language: Arc<Language>,
    /// At least one, the default first.
    hmms: Vec<TagsetHmm>,
    /// For each HMM, or for none.
    rules: Vec<Vec<Rule>>,
    /// The keys of the words that a user corrected after a rule had changed them.
    exempt_from_rules: StringSet,
    observations: ObservationCache,
}

impl TrainedModel {
    pub fn new(
        language: Arc<Language>,
        hmms: Vec<TagsetHmm>,
        rules: Vec<Vec<Rule>>,
        exempt_from_rules: StringSet,
    ) -> Self {
        Self {
            language,
            hmms,
            rules,
            exempt_from_rules,
            observations: ObservationCache::default(),
        }
    }

    pub fn language(&self) -> &Language {
        &self.language
    }

    pub fn hmms(&self) -> &[TagsetHmm] {
        &self.hmms
    }

    pub fn hmms_mut(&mut self) -> &mut [TagsetHmm] {
        &mut self.hmms
    }

    /// The position of a tagset's HMM.
    pub fn position_of(&self, tagset: Tagset) -> Option<usize> {
        self.hmms
            .iter()
            .position(|hmm| hmm.tagset() == Some(tagset))
    }

    /// The rules of each HMM. The list is empty if no rules were ever set.
    pub fn rules(&self) -> &[Vec<Rule>] {
        &self.rules
    }

    pub fn set_rules(&mut self, hmm: usize, rules: Vec<Rule>) {
        self.rules.resize(self.hmms.len(), Vec::new());
        self.rules[hmm] = rules;
    }

    pub fn exempt_from_rules(&self) -> &StringSet {
        &self.exempt_from_rules
    }

    pub fn add_exemptions(&mut self, keys: &[String]) {
        self.exempt_from_rules.extend(keys);
    }

    /// The observation of each word of a sentence, in a text that shows some `habits` of typing.
    pub fn observe(&self, words: &[&str], habits: NoiseSet) -> Vec<Arc<Observation>> {
        self.observations.observe(&self.language, words, habits)
    }

    /// A copy with a memory of words that it shares with no other.
    pub fn detached(&self) -> Self {
        Self {
            observations: ObservationCache::default(),
            ..self.clone()
        }
    }

    /// A copy whose HMMs have one state for each tag.
    pub fn with_plain_tags(&self) -> Self {
        let mut plain = self.clone();
        for hmm in &mut plain.hmms {
            hmm.set_fine_states(None);
        }
        plain
    }

    /// Whether the training files have a word, in any spelling.
    pub fn has_seen(&self, word: &str) -> bool {
        self.hmms[0].has_seen(&self.language.key(word))
    }

    /// Whether a word with a hyphen or a final stop is one token.
    pub fn is_one_word(&self, word: &str) -> bool {
        if word.ends_with('.') {
            self.language.is_abbreviation(word)
        } else if self.language.analyser().is_some() {
            self.language.is_indivisible(word)
        } else {
            self.has_seen(word)
        }
    }
}
