//! The little that must be said of a language for the trainer to do the rest. Uzbek has a grammar instead.

use serde::{Deserialize, Serialize};

use super::letters::{is_apostrophe, is_letter};
use super::unicode::{composed, decomposed};
use super::{lines, plain_key};
use crate::error::{Error, Result};

/// Each language's code and the text of its `languages/CODE/language.txt`.
pub const DESCRIPTIONS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/descriptions.rs"));

/// A text is in a language when this share of its letters are, and some of them are not ASCII.
const OWN_LETTERS: f64 = 0.97;
const SPECIAL_LETTERS: f64 = 0.03;

/// Model files hold the part that bears on tagging.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Description {
    letters: String,
    /// Replacements that come before lower-casing.
    folds: Vec<(String, String)>,
    /// Whether an apostrophe parts a name from its suffixes.
    pub marks_names: bool,
    abbreviations: Vec<String>,
}

impl Description {
    pub fn parse(source: &str) -> Result<Self> {
        let mut description = Self::default();
        for (number, line) in
            lines(source).filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('#'))
        {
            let (name, value) = line.split_once(':').map_or((line, ""), |(name, value)| (name, value.trim()));
            match name.trim().to_lowercase().as_str() {
                "letters" => description.letters = value.split_whitespace().collect(),
                "fold" => {
                    for pair in value.split_whitespace() {
                        let (from, to) =
                            pair.split_once('=').filter(|(from, _)| !from.is_empty()).ok_or_else(|| {
                                Error::at(number, format!("{pair:?} should be a letter, = and its replacement"))
                            })?;
                        description.folds.push((decomposed(from.chars()), to.to_owned()));
                    }
                }
                "name-mark" if value.parse().is_ok_and(is_apostrophe) => description.marks_names = true,
                "name-mark" => return Err(Error::at(number, "the name-mark can only be an apostrophe")),
                "abbreviations" => description.abbreviations.extend(value.split_whitespace().map(str::to_owned)),
                "title-en" | "title-uz" | "example" => {}
                _ => {
                    return Err(Error::at(
                        number,
                        "expected letters, fold, name-mark, abbreviations, title-en, title-uz or example, and a colon",
                    ));
                }
            }
        }
        // İ is I with a dot, so the longer must go first.
        description.folds.sort_by_key(|(from, _)| std::cmp::Reverse(from.len()));
        Ok(description)
    }

    /// The values of the lines called `name` in a description's text.
    pub fn values<'a>(source: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
        source.lines().filter_map(move |line| Some(line.strip_prefix(name)?.strip_prefix(':')?.trim()))
    }

    /// The listed language that some words are evidently in.
    pub fn detect<'a>(words: impl Iterator<Item = &'a str>) -> Option<(&'static str, Self)> {
        let sample: Vec<&str> = words.take(2000).collect();
        let mut listed = DESCRIPTIONS.iter().filter_map(|&(code, source)| Some((code, Self::parse(source).ok()?)));
        listed.find(|(_, description)| {
            let text: String = sample.iter().map(|word| description.lower(word)).collect();
            let letters: Vec<char> = text.chars().filter(|&c| is_letter(c)).collect();
            let share = |test: &dyn Fn(char) -> bool| {
                letters.iter().filter(|&&c| test(c)).count() as f64 / letters.len() as f64
            };
            share(&|c| description.letters.contains(c)) >= OWN_LETTERS && share(&|c| !c.is_ascii()) >= SPECIAL_LETTERS
        })
    }

    /// The word in lower case, with its accents joined to their letters.
    pub fn lower(&self, word: &str) -> String {
        if word.is_ascii() && !self.folds.iter().any(|(from, _)| word.contains(from)) {
            return word.to_ascii_lowercase();
        }
        let folded = self.folds.iter().fold(decomposed(word.chars()), |word, (from, to)| word.replace(from, to));
        composed(plain_key(&folded))
    }

    pub fn is_abbreviation(&self, word: &str) -> bool {
        self.abbreviations.contains(&self.lower(word))
    }

    /// Whether a word is in another script than the language's.
    pub fn is_foreign(&self, word: &str) -> bool {
        let key = self.lower(word);
        !self.letters.is_empty()
            && key.contains(char::is_alphabetic)
            && !key
                .contains(|c: char| self.letters.contains(c) || (c.is_ascii_alphabetic() && self.letters.contains('a')))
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
                detected(&Description::values(source, "example").collect::<Vec<_>>().join(" ")).unwrap().0,
                code
            );
        }
        for other in ["The quick brown fox", "Oʻgʻlim qishloqdan keldi", "Größere Bäume wachsen", "Болалар келди", ""]
        {
            assert_eq!(detected(other), None, "{other}");
        }
    }

    #[test]
    fn turkish_has_two_letters_i() {
        let (_, turkish) = detected("ışık için").unwrap();
        assert_eq!(["IŞIK", "İÇİN", "I\u{307}zmir’de"].map(|word| turkish.lower(word)), ["ışık", "için", "izmir'de"]);
    }

    #[test]
    fn a_bad_line_is_named() {
        assert!(
            Description::parse("letters: ab\n\nfold: I")
                .unwrap_err()
                .to_string()
                .starts_with("line 3: \"I\" should be")
        );
        assert!(Description::parse("colour: red").unwrap_err().to_string().starts_with("line 1: expected letters"));
    }
}
