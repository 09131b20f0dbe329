//! What the model sees of a word. This is the seam between the language and the HMM: emissions
//! are computed from an [`Observation`] and nothing else.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::clues::{Clue, clues};
use crate::morph::{Analyser, Analysis};
use crate::text::{Casing, casings, plain_key, uzbek_key};

/// About 100 MB.
const REMEMBERED_WORDS: usize = 50_000;

#[derive(Clone, Debug)]
pub struct Observation {
    /// What the word's counts are filed under.
    pub key: String,
    pub casing: Casing,
    /// Likeliest first; none without an analyser.
    pub analyses: Vec<Analysis>,
    pub clues: Vec<Clue>,
}

pub fn key(analyser: Option<&Analyser>, word: &str) -> String {
    if analyser.is_some() { uzbek_key(word) } else { plain_key(word) }
}

impl Observation {
    pub fn new(analyser: Option<&Analyser>, word: &str, casing: Casing) -> Self {
        let key = key(analyser, word);
        let analyses = analyser.map_or(Vec::new(), |analyser| analyser.analyse(&key));
        Self { clues: clues(word, &key, casing, &analyses), key, casing, analyses }
    }
}

/// The observations of recent words, since analysing a word is most of the work of tagging it.
/// Copies share one memory, so they must be used with one analyser.
#[derive(Clone, Debug, Default)]
pub struct Observer(Arc<Mutex<Remembered>>);

type Remembered = HashMap<(String, Casing), Arc<Observation>>;

impl Observer {
    pub fn observe(&self, analyser: Option<&Analyser>, words: &[&str]) -> Vec<Arc<Observation>> {
        words.iter().zip(casings(words)).map(|(word, casing)| self.observe_word(analyser, word, casing)).collect()
    }

    pub fn observe_word(&self, analyser: Option<&Analyser>, word: &str, casing: Casing) -> Arc<Observation> {
        let memory = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let spelling = (word.to_owned(), casing);
        if let Some(known) = memory().get(&spelling) {
            return known.clone();
        }
        let (observation, mut memory) = (Arc::new(Observation::new(analyser, word, casing)), memory());
        if memory.len() >= REMEMBERED_WORDS {
            memory.clear();
        }
        memory.insert(spelling, observation.clone());
        observation
    }
}
