//! How well a file fits a format, and what counts as evidence that words have tags.

use std::collections::BTreeSet;

use crate::corpus::tagset::Tagset;
use crate::text::{is_word, lines, uzbek_key};

/// A long file is judged by this many lines from its start, and as many from the rest.
const LINES_JUDGED: usize = 1000;

/// The parts of speech in Uzbek and English, as letters of look-up keys.
const TAG_NAMES: &str = "ot sifat son olmosh ravish fel komakchi boglovchi yuklama modal undov \
                         taqlid tinish adjective adverb pronoun numeral conjunction particle \
                         postposition preposition interjection punctuation";

/// A format is chosen over prose only if it is at least likely.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    #[default]
    None,
    /// The shape is right, but prose can have that shape too.
    Possible,
    /// What stands in the place of tags recurs, or is in capitals.
    Likely,
    /// There is a signature, a heading or a known tagset.
    Certain,
}

/// Lines from all over a text, without the blank ones.
pub fn sample_lines(text: &str) -> Vec<&str> {
    let step = text.len() / LINES_JUDGED;
    let mut sample = Vec::new();
    let mut passed = 0;
    for (_, line) in lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        passed += line.len();
        if sample.len() < LINES_JUDGED || passed > step {
            sample.push(line);
            passed = 0;
        }
    }
    sample
}

/// Whether `part` is at least four fifths of a `whole` that is not nothing.
pub fn is_most(part: usize, whole: usize) -> bool {
    whole > 0 && part * 5 >= whole * 4
}

/// How well the second of each pair passes for the tag of the first.
pub fn fit_of_tags(pairs: &[(&str, &str)]) -> Fit {
    let known = count(pairs, |_, tag| tag == "_" || is_known_tag(tag));
    if known * 5 > pairs.len() * 3 {
        return Fit::Certain;
    }
    let lettered = count(pairs, |_, tag| tag.contains(char::is_alphabetic));
    if lettered * 2 < pairs.len() || count(pairs, looks_like_lemma) * 2 > pairs.len() {
        return Fit::None;
    }
    let words: BTreeSet<&str> = pairs.iter().map(|&(word, _)| word).collect();
    let tags: BTreeSet<&str> = pairs.iter().map(|&(_, tag)| tag).collect();
    let recur =
        pairs.len() > 2 && tags.len() * 2 <= pairs.len() && tags.len() * 3 <= words.len() * 2;
    let marks_stops = pairs.len() > 2 && count(pairs, |word, tag| word == "." && is_word(tag)) > 0;
    if recur || marks_stops || are_in_capitals(pairs) {
        Fit::Likely
    } else {
        Fit::Possible
    }
}

/// Whether the tags are in capitals, and the words are not.
pub fn are_in_capitals(pairs: &[(&str, &str)]) -> bool {
    let tags = count(pairs, |_, tag| is_code(tag));
    let words = count(pairs, |word, _| {
        word.contains(char::is_uppercase) && is_code(word)
    });
    pairs.len() > 1 && is_most(tags, pairs.len()) && words * 2 < pairs.len()
}

/// Whether a text has no small letters, in a script that has them.
pub fn is_code(text: &str) -> bool {
    text.chars().all(|c| c.is_uppercase() || !c.is_alphabetic())
}

/// Whether a tag is of one of our tagsets, or names a part of speech.
pub fn is_known_tag(tag: &str) -> bool {
    if tag.len() > 40 {
        return false;
    }
    Tagset::any_has(tag) || tag.split([' ', '_']).any(is_part_of_speech)
}

fn is_part_of_speech(name: &str) -> bool {
    let key = uzbek_key(name).replace('\'', "");
    TAG_NAMES.split(' ').any(|known| known == key)
}

/// A lemma starts as its word does.
pub fn looks_like_lemma(word: &str, lemma: &str) -> bool {
    let pairs = word.chars().zip(lemma.chars());
    let shared = pairs
        .take_while(|(a, b)| a.to_lowercase().eq(b.to_lowercase()))
        .count();
    shared >= 2 || (shared == lemma.chars().count() && !lemma.contains(char::is_uppercase))
}

fn count(pairs: &[(&str, &str)], test: impl Fn(&str, &str) -> bool) -> usize {
    pairs.iter().filter(|(word, tag)| test(word, tag)).count()
}
