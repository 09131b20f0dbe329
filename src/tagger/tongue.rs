//! What a model knows of its language, apart from its tags.

use super::clues::{Clue, clues};
use super::described::Described;
use crate::morph::{Analyser, Analysis};
use crate::text::{Casing, Description, is_foreign, plain_key, uzbek_key};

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
    /// A model of format version 1 that is not Uzbek.
    Nothing,
}

impl Knowledge<'_> {
    /// What a word's counts are filed under.
    pub fn key(self, word: &str) -> String {
        match self {
            Self::Grammar(_) => uzbek_key(word),
            Self::Lemmas(described) => described.description.lower(word),
            Self::Nothing => plain_key(word),
        }
    }

    pub fn analyse(self, word: &str, key: &str, casing: Casing) -> (Vec<Analysis>, Vec<Clue>) {
        let analyses = if let Self::Grammar(analyser) = self { analyser.analyse(key) } else { Vec::new() };
        let clues = if let Self::Lemmas(described) = self {
            described.clues(word, key, casing)
        } else {
            clues(word, key, casing, &analyses)
        };
        (analyses, clues)
    }

    pub fn is_foreign(self, word: &str) -> bool {
        match self {
            Self::Grammar(_) => is_foreign(word),
            Self::Lemmas(described) => described.description.is_foreign(word),
            Self::Nothing => false,
        }
    }
}
