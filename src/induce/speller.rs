//! Brings the spellings of a word together, so that they are counted as one.

use crate::morph::Analyser;
use crate::tagger::{LanguageSpec, recognise_language};
use crate::text::{Description, standard_spelling, uzbek_key};

#[derive(Clone, Debug)]
pub enum Speller {
    Uzbek,
    Described(Description),
}

impl Speller {
    /// For the language that some words are in. `uzbek` is what recognises that one.
    pub fn of<'a>(words: impl Iterator<Item = &'a str>, uzbek: Option<&Analyser>) -> Self {
        let (_, spec) = recognise_language(words, uzbek);
        match spec {
            LanguageSpec::Uzbek(_) => Self::Uzbek,
            LanguageSpec::Described(description) => Self::Described(description),
        }
    }

    /// In lower case and with no space, as a file of vectors needs.
    pub fn spell(&self, word: &str) -> String {
        let spelling = match self {
            Self::Uzbek => standard_spelling(&uzbek_key(word)),
            Self::Described(description) => description.lower(word),
        };
        spelling.replace(char::is_whitespace, "_")
    }
}
