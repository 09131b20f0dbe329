//! Regular expressions that match a word in any of its spellings.

use regex_lite::{Regex, RegexBuilder};

use crate::remark::{Read, Remark};
use crate::text::{capitalise, is_apostrophe, uzbek_key};

/// In bytes, once compiled. It bounds the time that a pattern can take on each word.
const LARGEST_REGEX: usize = 20_000;

#[derive(Clone, Debug)]
pub struct ValuePattern {
    as_written: Regex,
    /// The same in the Latin spelling, if the values have spellings.
    in_latin: Option<Regex>,
    ignores_case: bool,
}

impl ValuePattern {
    pub fn new(source: &str, is_spelt: bool, ignores_case: bool) -> Read<Self> {
        let ignores_case = ignores_case || source.starts_with("(?i)");
        // By itself first, so that a stray bracket cannot close the one put around it.
        compile(source, ignores_case)
            .map_err(|error| Remark::new("refusal.query-regex", &[&source, &error]))?;
        let as_written = whole_value(source, ignores_case)
            .map_err(|error| Remark::new("refusal.query-regex", &[&source, &error]))?;
        let mut in_latin = None;
        if is_spelt {
            in_latin = whole_value(&latin_pattern(source, ignores_case), ignores_case).ok();
        }
        Ok(Self {
            as_written,
            in_latin,
            ignores_case,
        })
    }

    pub fn matches(&self, value: &str) -> bool {
        let Some(in_latin) = &self.in_latin else {
            return self.as_written.is_match(value);
        };
        let latin = latin_spelling(value, self.ignores_case);
        let is_same_test = latin == value && in_latin.as_str() == self.as_written.as_str();
        in_latin.is_match(&latin) || (!is_same_test && self.as_written.is_match(value))
    }

    /// Whether its Latin spelling has these letters.
    pub fn mentions(&self, letters: &str) -> bool {
        self.in_latin
            .as_ref()
            .is_some_and(|regex| regex.as_str().contains(letters))
    }
}

fn compile(source: &str, ignores_case: bool) -> Result<Regex, regex_lite::Error> {
    RegexBuilder::new(source)
        .case_insensitive(ignores_case)
        .size_limit(LARGEST_REGEX)
        .build()
}

fn whole_value(source: &str, ignores_case: bool) -> Result<Regex, regex_lite::Error> {
    compile(&format!("^(?:{source})$"), ignores_case)
}

/// A word's key, with its capitals unless they are to be ignored.
fn latin_spelling(word: &str, ignores_case: bool) -> String {
    if ignores_case {
        return uzbek_key(word);
    }
    if word.chars().all(|c| c.is_ascii() || is_apostrophe(c)) {
        return word.replace(is_apostrophe, "'");
    }
    let key = uzbek_key(word);
    if !word.starts_with(char::is_uppercase) {
        key
    } else if word.contains(char::is_lowercase) || word.chars().count() == 1 {
        capitalise(&key)
    } else {
        key.to_uppercase()
    }
}

/// Respells the runs of letters in a pattern, and leaves its syntax.
fn latin_pattern(source: &str, ignores_case: bool) -> String {
    let mut pattern = String::new();
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let run = rest.find(|c| !is_letter(c)).unwrap_or(rest.len());
        let mut length = run.max(first.len_utf8());
        if first == '\\' {
            length += rest[1..].chars().next().map_or(0, char::len_utf8);
        }
        let (piece, after) = rest.split_at(length);
        if run == 0 {
            pattern.push_str(piece);
        } else if pattern.ends_with(['.', '*', '+']) && piece.starts_with('е') {
            // Cyrillic е is ye only at the start of a word.
            pattern.push('e');
            pattern.push_str(&latin_spelling(&piece['е'.len_utf8()..], ignores_case));
        } else {
            pattern.push_str(&latin_spelling(piece, ignores_case));
        }
        rest = after;
    }
    pattern
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() || is_apostrophe(c)
}
