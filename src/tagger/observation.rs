//! What the model sees of a word. This is the seam between the language and the HMM: emissions
//! are computed from an [`Observation`] and nothing else.

use super::clues::{Clue, clues};
use crate::morph::{Analyser, Analysis};
use crate::text::{Casing, casings, plain_key, uzbek_key};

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

pub fn observe(analyser: Option<&Analyser>, words: &[&str]) -> Vec<Observation> {
    words.iter().zip(casings(words)).map(|(word, casing)| Observation::new(analyser, word, casing)).collect()
}
