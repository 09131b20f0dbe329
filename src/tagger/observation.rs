//! What the model sees of a word. This is the seam between the language and the HMM: emissions
//! are computed from an [`Observation`] and nothing else.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::HashMap;

use super::clues::Clues;
use super::tongue::Knowledge;
use crate::morph::Analysis;
use crate::text::{Casing, casings};

/// About 70 MB.
pub const REMEMBERED_WORDS: usize = 50_000;

#[derive(Clone, Debug)]
pub struct Observation {
    /// No other observation has it.
    pub(super) serial: usize,
    /// What the word's counts are filed under.
    pub key: String,
    pub casing: Casing,
    /// Likeliest first; none without an analyser.
    pub analyses: Vec<Analysis>,
    pub clues: Clues,
}

impl Observation {
    pub(super) fn new(language: Knowledge, word: &str, casing: Casing) -> Self {
        let key = language.key(word);
        let (analyses, clues) = language.analyse(word, &key, casing);
        static MADE: AtomicUsize = AtomicUsize::new(0);
        Self { serial: MADE.fetch_add(1, Ordering::Relaxed), key, casing, analyses, clues }
    }
}

/// The observations of recent words, since analysing a word is most of the work of tagging it.
/// Copies share one memory, so they must be used for one language.
#[derive(Clone, Debug, Default)]
pub struct Observer(Arc<Mutex<Remembered>>);

type Remembered = HashMap<(String, Casing), Arc<Observation>>;

impl Observer {
    pub(super) fn observe(&self, language: Knowledge, words: &[&str]) -> Vec<Arc<Observation>> {
        words.iter().zip(casings(words)).map(|(word, casing)| self.observe_word(language, word, casing)).collect()
    }

    fn observe_word(&self, language: Knowledge, word: &str, casing: Casing) -> Arc<Observation> {
        let memory = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let spelling = (word.to_owned(), casing);
        if let Some(known) = memory().get(&spelling) {
            return known.clone();
        }
        let (observation, mut memory) = (Arc::new(Observation::new(language, word, casing)), memory());
        if memory.len() >= REMEMBERED_WORDS {
            memory.clear();
        }
        memory.insert(spelling, observation.clone());
        observation
    }
}
