//! What the model sees of a word. This is the seam between the language and the HMM: emissions
//! are computed from an [`Observation`] and nothing else.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashbrown::HashMap;

use super::learnt::Language;
use super::memory::Memory;
use super::readings::Readings;
use crate::morph::Analysis;
use crate::tagger::features::Features;
use crate::text::{Casing, casings};

/// About 70 MB.
pub const REMEMBERED_WORDS: usize = 50_000;

#[derive(Clone, Debug)]
pub struct Observation {
    serial: usize,
    /// What the word's counts are filed under.
    pub key: String,
    pub casing: Casing,
    /// Likeliest first; none without an analyser.
    pub analyses: Vec<Analysis>,
    pub readings: Readings,
    pub features: Features,
}

impl Observation {
    pub fn new(language: &Language, word: &str, casing: Casing) -> Self {
        static MADE: AtomicUsize = AtomicUsize::new(0);
        let serial = MADE.fetch_add(1, Ordering::Relaxed);
        let key = language.key(word);
        let (analyses, readings, features) = language.analyse(word, &key, casing);
        Self {
            serial,
            key,
            casing,
            analyses,
            readings,
            features,
        }
    }

    /// A number that no other observation has.
    pub fn serial(&self) -> usize {
        self.serial
    }
}

/// The memory after each word of a sentence.
pub fn memories(words: &[Arc<Observation>]) -> impl Iterator<Item = Memory> {
    let mut memory = Memory::Nothing;
    words.iter().map(move |word| {
        memory = memory.after(word.readings.memory_change());
        memory
    })
}

/// The observations of recent words, since analysing a word is most of the work of tagging it.
/// Copies share one memory, so they must be used for one language.
#[derive(Clone, Debug, Default)]
pub struct ObservationCache(Arc<Mutex<BySpelling>>);

type BySpelling = HashMap<(String, Casing), Arc<Observation>>;

impl ObservationCache {
    /// The observation of each word of a sentence.
    pub fn observe(&self, language: &Language, words: &[&str]) -> Vec<Arc<Observation>> {
        words
            .iter()
            .zip(casings(words))
            .map(|(word, casing)| self.observe_word(language, word, casing))
            .collect()
    }

    fn observe_word(&self, language: &Language, word: &str, casing: Casing) -> Arc<Observation> {
        let spelling = (word.to_owned(), casing);
        if let Some(known) = self.lock().get(&spelling) {
            return known.clone();
        }
        let observation = Arc::new(Observation::new(language, word, casing));
        let mut memory = self.lock();
        if memory.len() >= REMEMBERED_WORDS {
            memory.clear();
        }
        memory.insert(spelling, observation.clone());
        observation
    }

    fn lock(&self) -> MutexGuard<'_, BySpelling> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
