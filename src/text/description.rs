//! The little that must be said of a language for the trainer to do the rest. Uzbek has a grammar
//! instead.

use std::cmp::Reverse;

use super::decode::lines;
use super::letters::{is_apostrophe, is_letter};
use super::spelling::plain_key;
use super::tokens::is_small_number;
use super::unicode::{composed, decomposed, unshaped};
use crate::error::{Error, Result};

/// Each language's code and the text of its `languages/CODE/language.txt`.
pub const DESCRIPTIONS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/descriptions.rs"));

/// A text is in a language when this share of its letters are, and some of them are not ASCII.
const OWN_LETTERS: f64 = 0.97;
const SPECIAL_LETTERS: f64 = 0.03;
/// Among the abbreviations, this says that a number with a full stop is an ordinal.
const ANY_NUMBER: &str = "1.";

/// The part of a `language.txt` that bears on tagging.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    /// The alphabet, in lower case.
    pub letters: String,
    /// Replacements that come before lower-casing, longest first.
    pub folds: Vec<(String, String)>,
    /// Whether an apostrophe parts a name from its suffixes.
    pub marks_names: bool,
    /// In lower case, with their full stops.
    pub abbreviations: Vec<String>,
    /// Whether a word's last letters make the HMM's states finer than its tags.
    pub has_ending_states: bool,
}

impl Description {
    pub fn parse(source: &str) -> Result<Self> {
        let mut description = Self::default();
        for (number, line) in lines(source) {
            if line.trim().is_empty() || line.trim_start().starts_with('#') {
                continue;
            }
            description
                .read_line(line)
                .map_err(|cause| Error::at(number, cause))?;
        }
        // İ is I with a dot, so the longer must go first.
        description
            .folds
            .sort_by_key(|(from, _)| Reverse(from.len()));
        Ok(description)
    }

    fn read_line(&mut self, line: &str) -> std::result::Result<(), String> {
        let (name, value) = line.split_once(':').unwrap_or((line, ""));
        let items = value.split_whitespace();
        match name.trim().to_lowercase().as_str() {
            "letters" => self.letters = items.collect(),
            "fold" => {
                for pair in items {
                    self.folds.push(read_fold(pair)?);
                }
            }
            "name-mark" if value.trim().parse().is_ok_and(is_apostrophe) => self.marks_names = true,
            "name-mark" => return Err("the name-mark can only be an apostrophe".into()),
            "abbreviations" => self.abbreviations.extend(items.map(str::to_owned)),
            "states" if value.trim() == "endings" => self.has_ending_states = true,
            "states" if value.trim() == "tags" => self.has_ending_states = false,
            "states" => return Err("the states can be tags or endings".into()),
            "title-en" | "title-uz" | "example" => {}
            _ => {
                let names = "letters, fold, name-mark, abbreviations, states, title-en, \
                             title-uz or example";
                return Err(format!("expected {names}, and a colon"));
            }
        }
        Ok(())
    }

    /// The values of the lines called `name` in a description's text.
    pub fn values<'a>(source: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
        source
            .lines()
            .filter_map(move |line| Some(line.strip_prefix(name)?.strip_prefix(':')?.trim()))
    }

    /// The listed language that some words are evidently in.
    pub fn detect<'a>(words: impl Iterator<Item = &'a str>) -> Option<(&'static str, Self)> {
        let sample: Vec<&str> = words.take(2000).collect();
        for &(code, source) in DESCRIPTIONS {
            if let Ok(description) = Self::parse(source)
                && description.fits(&sample)
            {
                return Some((code, description));
            }
        }
        None
    }

    fn fits(&self, words: &[&str]) -> bool {
        let text: String = words.iter().map(|word| self.lower(word)).collect();
        let letters: Vec<char> = text.chars().filter(|&c| is_letter(c)).collect();
        let own = letters
            .iter()
            .filter(|&&c| self.letters.contains(c))
            .count();
        let special = letters.iter().filter(|c| !c.is_ascii()).count();
        let all = letters.len() as f64;
        own as f64 / all >= OWN_LETTERS && special as f64 / all >= SPECIAL_LETTERS
    }

    /// The word in lower case, with its accents joined to their letters.
    pub fn lower(&self, word: &str) -> String {
        if word.is_ascii() && !self.folds.iter().any(|(from, _)| word.contains(from)) {
            return word.to_ascii_lowercase();
        }
        let mut folded = decomposed(unshaped(word).chars());
        for (from, to) in &self.folds {
            folded = folded.replace(from, to);
        }
        composed(plain_key(&folded))
    }

    pub fn is_abbreviation(&self, word: &str) -> bool {
        let is_ordinal = word.strip_suffix('.').is_some_and(is_small_number);
        let key = if is_ordinal {
            ANY_NUMBER.to_owned()
        } else {
            self.lower(word)
        };
        self.abbreviations.contains(&key)
    }

    /// Whether a word is in another script than the language's.
    pub fn is_foreign(&self, word: &str) -> bool {
        let key = self.lower(word);
        if self.letters.is_empty() || !key.contains(char::is_alphabetic) {
            return false;
        }
        let is_latin = self.letters.contains('a');
        !key.contains(|c: char| self.letters.contains(c) || (is_latin && c.is_ascii_alphabetic()))
    }
}

fn read_fold(pair: &str) -> std::result::Result<(String, String), String> {
    match pair.split_once('=') {
        Some((from, to)) if !from.is_empty() => Ok((decomposed(from.chars()), to.to_owned())),
        _ => Err(format!(
            "{pair:?} should be a letter, = and its replacement"
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn detected(text: &str) -> Option<(&'static str, Description)> {
        Description::detect(text.split(' '))
    }

    #[test]
    fn each_language_is_told_by_its_examples_and_others_are_not() {
        for &(code, source) in DESCRIPTIONS {
            assert_eq!(
                detected(
                    &Description::values(source, "example")
                        .collect::<Vec<_>>()
                        .join(" ")
                )
                .unwrap()
                .0,
                code
            );
        }
        for other in [
            "The quick brown fox",
            "Oʻgʻlim qishloqdan keldi",
            "Größere Bäume wachsen",
            "Болалар келди",
            "",
        ] {
            assert_eq!(detected(other), None, "{other}");
        }
    }

    #[test]
    fn turkish_has_two_letters_i() {
        let (_, turkish) = detected("ışık için").unwrap();
        assert_eq!(
            ["IŞIK", "İÇİN", "I\u{307}zmir’de"].map(|word| turkish.lower(word)),
            ["ışık", "için", "izmir'de"]
        );
    }

    #[test]
    fn a_bad_line_is_named() {
        assert!(
            Description::parse("letters: ab\n\nfold: I")
                .unwrap_err()
                .to_string()
                .starts_with("line 3: \"I\" should be")
        );
        assert!(
            Description::parse("colour: red")
                .unwrap_err()
                .to_string()
                .starts_with("line 1: expected letters")
        );
    }
}
