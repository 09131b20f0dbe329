//! What a model knows of its language, apart from its tags.

use super::clues::Clues;
use super::described::Described;
use super::uzbek_clues::clues;
use crate::morph::{Analyser, Analysis};
use crate::text::{Casing, Description, is_foreign, uzbek_key};

/// What the trainer is told of a corpus's language.
#[derive(Clone, Debug)]
pub enum Tongue {
    Uzbek(Analyser),
    Described(Description),
}

/// The same, as a model has it.
#[derive(Clone, Copy)]
pub(super) enum Knowledge<'a> {
    Grammar(&'a Analyser),
    Lemmas(&'a Described),
}

impl Knowledge<'_> {
    /// What a word's counts are filed under.
    pub fn key(self, word: &str) -> String {
        match self {
            Self::Grammar(_) => uzbek_key(word),
            Self::Lemmas(described) => described.description.lower(word),
        }
    }

    pub fn analyse(self, word: &str, key: &str, casing: Casing) -> (Vec<Analysis>, Clues) {
        match self {
            Self::Grammar(analyser) => {
                let analyses = analyser.analyse(key);
                let clues = clues(word, key, casing, &analyses);
                (analyses, clues)
            }
            Self::Lemmas(described) => (Vec::new(), described.clues(word, key, casing)),
        }
    }

    pub fn is_foreign(self, word: &str) -> bool {
        match self {
            Self::Grammar(_) => is_foreign(word),
            Self::Lemmas(described) => described.description.is_foreign(word),
        }
    }
}
