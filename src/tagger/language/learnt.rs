//! A language as a trained model has it.

use super::readings::Readings;
use super::spec::LanguageSpec;
use super::{described, uzbek_features};
use crate::corpus::{Feats, TagId};
use crate::morph::{Analyser, Analysis, Class, FeatsTable, Stemmer, is_intensive};
use crate::string_map::StringSet;
use crate::tagger::features::Features;
use crate::text::{
    Casing, Description, ExpectedLanguage, Respelling, is_foreign, is_uzbek_abbreviation,
    standard_spelling, uzbek_key,
};

/// A [`LanguageSpec`], with what the training files' lemmas added to it.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "a model has one language")]
pub enum Language {
    Uzbek {
        analyser: Analyser,
        /// The lemmas of the training files, as keys.
        lemmas: StringSet,
    },
    Described {
        description: Description,
        stemmer: Stemmer,
        feats: FeatsTable,
    },
}

impl Language {
    pub fn spec(&self) -> LanguageSpec {
        match self {
            Self::Uzbek { analyser, .. } => LanguageSpec::Uzbek(Box::new(analyser.clone())),
            Self::Described { description, .. } => LanguageSpec::Described(description.clone()),
        }
    }

    pub fn analyser(&self) -> Option<&Analyser> {
        match self {
            Self::Uzbek { analyser, .. } => Some(analyser),
            Self::Described { .. } => None,
        }
    }

    /// What a word's counts are filed under.
    pub fn key(&self, word: &str) -> String {
        match self {
            Self::Uzbek { .. } => uzbek_key(word),
            Self::Described { description, .. } => description.lower(word),
        }
    }

    /// A word without the marks of an old font or of a program, if it has any.
    pub fn unmangled(&self, word: &str) -> Option<Respelling> {
        self.analyser()?;
        Respelling::unmangled(word)
    }

    /// A key as people spell it.
    pub fn spell(&self, key: &str) -> String {
        match self {
            Self::Uzbek { .. } => standard_spelling(key),
            Self::Described { .. } => key.to_owned(),
        }
    }

    /// Whether a word is in a script that the language does not use.
    pub fn is_foreign(&self, word: &str) -> bool {
        match self {
            Self::Uzbek { .. } => is_foreign(word),
            Self::Described { description, .. } => description.is_foreign(word),
        }
    }

    /// A word's analyses, of which there are none without an analyser, its readings and its
    /// features.
    pub fn analyse(
        &self,
        word: &str,
        key: &str,
        casing: Casing,
    ) -> (Vec<Analysis>, Readings, Features) {
        match self {
            Self::Uzbek { analyser, .. } => {
                let mut analyses = analyser.analyse(key);
                // A capital I after a sign is a numeral, and no suffix.
                if word == "I" && analyses.len() > 1 {
                    analyses.retain(|analysis| analysis.class != Class::Postposition);
                }
                let readings = Readings::new(analyser, word, key, casing, &analyses);
                let mut features = uzbek_features::features(word, key, casing, &analyses);
                uzbek_features::add_readings(&mut features, &readings);
                (analyses, readings, features)
            }
            Self::Described {
                description,
                stemmer,
                ..
            } => (
                Vec::new(),
                Readings::with_form(described::form(key)),
                described::features(description, stemmer, word, key, casing),
            ),
        }
    }

    /// A word's lemma and its cut, for a language that has learnt stems instead of a grammar.
    pub fn learnt_stem(&self, word: &str, key: &str, tag: TagId) -> Option<(String, Vec<String>)> {
        match self {
            Self::Uzbek { .. } => None,
            Self::Described {
                description,
                stemmer,
                ..
            } => described::lemma_and_cut(description, stemmer, word, key, tag),
        }
    }

    /// A word's grammatical features, for a language that has learnt them from its treebank.
    pub fn learnt_feats(&self, key: &str, tag: TagId) -> Feats {
        match self {
            Self::Uzbek { .. } => Feats::default(),
            Self::Described {
                description,
                stemmer,
                feats,
            } => feats.feats(
                &described::stem_and_ending(description, stemmer, key, tag),
                tag,
            ),
        }
    }

    pub fn expected(&self) -> ExpectedLanguage {
        match self {
            Self::Uzbek { .. } => ExpectedLanguage {
                is_uzbek: true,
                letters: String::new(),
            },
            Self::Described { description, .. } => ExpectedLanguage {
                is_uzbek: false,
                letters: description.letters.clone(),
            },
        }
    }

    /// A language with no description is most often Uzbek that the analyser did not recognise.
    pub fn is_abbreviation(&self, word: &str) -> bool {
        match self {
            Self::Described { description, .. } if !description.letters.is_empty() => {
                description.is_abbreviation(word)
            }
            Self::Described { description, .. } => {
                description.is_abbreviation(word) || is_uzbek_abbreviation(word)
            }
            Self::Uzbek { .. } => is_uzbek_abbreviation(word),
        }
    }

    /// Whether the lexicon lists a hyphenated word whole, in a class whose halves are no words. The
    /// halves of `taq-tuq` or `bir-biri` are not, nor is the first of `yam-yashil`, while those of
    /// `ota-ona` are.
    pub fn is_indivisible(&self, word: &str) -> bool {
        const CLASSES: [Class; 5] = [
            Class::Imitative,
            Class::Interjection,
            Class::Conjunction,
            Class::Pronoun,
            Class::Adverb,
        ];
        let Some(analyser) = self.analyser() else {
            return false;
        };
        let key = self.key(word);
        let hyphens = key.matches('-').count();
        analyser.analyse(&key).iter().any(|analysis| {
            let is_intensive = analysis.class == Class::Adjective && is_intensive(&analysis.stem);
            analysis.entry().is_some()
                && (CLASSES.contains(&analysis.class) || is_intensive)
                && analysis.stem.matches('-').count() == hyphens
        })
    }
}
