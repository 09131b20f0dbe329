//! What the model sees of a word. This is the seam between the language and the HMM: emissions
//! are computed from an [`Observation`] and nothing else.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashbrown::HashMap;

use super::learnt::Language;
use super::memory::Memory;
use super::readings::Readings;
use super::spellings::possible_spellings;
use crate::morph::Analysis;
use crate::tagger::features::Features;
use crate::text::{Casing, NoiseSet, Respelling, casings};

/// Each takes over a kilobyte.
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
    /// The word that all this is about, if it is not spelled as it was written.
    pub respelling: Option<Respelling>,
    /// Empty unless the written word can stand for several. The fields above are the first one's.
    pub meant_words: Vec<MeantWord>,
}

/// One of the words that a carelessly typed one can stand for.
#[derive(Clone, Debug)]
pub struct MeantWord {
    pub word: Arc<Observation>,
    /// P(this word | what is written).
    pub share: f64,
}

impl Observation {
    /// A word of a text that shows some `habits` of typing.
    pub fn new(language: &Language, word: &str, casing: Casing, habits: NoiseSet) -> Self {
        let written = Self::spelt_as(language, word, language.unmangled(word), casing);
        let mut meant_words = Vec::new();
        for spelling in possible_spellings(language, word, casing, &written.analyses, habits) {
            let meant = match spelling.respelling {
                None => written.clone(),
                respelling => Self::spelt_as(language, word, respelling, casing),
            };
            meant_words.push(MeantWord {
                word: Arc::new(meant),
                share: spelling.share,
            });
        }
        match &meant_words[..] {
            [] => written,
            [only] => Self::clone(&only.word),
            [first, ..] => Self {
                serial: next_serial(),
                meant_words: meant_words.clone(),
                ..Self::clone(&first.word)
            },
        }
    }

    /// A word that is known to be spelled as it should be.
    pub fn well_spelt(language: &Language, word: &str, casing: Casing) -> Self {
        Self::spelt_as(language, word, None, casing)
    }

    fn spelt_as(
        language: &Language,
        written: &str,
        respelling: Option<Respelling>,
        casing: Casing,
    ) -> Self {
        let word = respelling.as_ref().map_or(written, |meant| &meant.word);
        let key = language.key(word);
        let (analyses, readings, features) = language.analyse(word, &key, casing);
        Self {
            serial: next_serial(),
            key,
            casing,
            analyses,
            readings,
            features,
            respelling,
            meant_words: Vec::new(),
        }
    }

    /// What it is read as, if that is not what was written.
    pub fn read_as(&self) -> Option<&str> {
        Some(&self.respelling.as_ref()?.word)
    }

    /// A number that no other observation has.
    pub fn serial(&self) -> usize {
        self.serial
    }
}

fn next_serial() -> usize {
    static MADE: AtomicUsize = AtomicUsize::new(0);
    MADE.fetch_add(1, Ordering::Relaxed)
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

type BySpelling = HashMap<(String, Casing, NoiseSet), Arc<Observation>>;

impl ObservationCache {
    /// The observation of each word of a sentence.
    pub fn observe(
        &self,
        language: &Language,
        words: &[&str],
        habits: NoiseSet,
    ) -> Vec<Arc<Observation>> {
        words
            .iter()
            .zip(casings(words))
            .map(|(word, casing)| self.observe_word(language, word, casing, habits))
            .collect()
    }

    fn observe_word(
        &self,
        language: &Language,
        word: &str,
        casing: Casing,
        habits: NoiseSet,
    ) -> Arc<Observation> {
        let spelling = (word.to_owned(), casing, habits);
        if let Some(known) = self.lock().get(&spelling) {
            return known.clone();
        }
        // A copy has no spare room in its buffers, which would be remembered too.
        let observation = Arc::new(Observation::new(language, word, casing, habits).clone());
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
