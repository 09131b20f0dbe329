//! Features and lemmas in a language that is known by its description and its treebank alone.

use crate::corpus::TagId;
use crate::morph::{FeatsTable, Form, Stemmer};
use crate::tagger::features::Features;
use crate::text::{Casing, Description, is_address, is_word};

const LONGEST_ENDING: usize = 6;
const LONGEST_BEGINNING: usize = 5;
/// Longer words all count as having this many letters.
const LONGEST_LENGTH: usize = 12;
/// How many of a word's possible stems are looked at.
const STEMS: usize = 3;

pub fn features(
    description: &Description,
    stemmer: &Stemmer,
    word: &str,
    key: &str,
    casing: Casing,
) -> Features {
    let mut features = Features::new();
    features.add("word", &[key]);
    if !is_word(word) {
        features.add("sign", &[]);
        return features;
    }
    let kind = if key.starts_with(char::is_numeric) {
        "number"
    } else {
        "letters"
    };
    features.add(kind, &[]);
    // Unlike Uzbek's, these treebanks have their capitals, so case may speak for any tag.
    let capitals = if is_address(word) {
        Casing::Capital
    } else {
        casing
    };
    features.add("capitals", &[capitals.name()]);
    let joints: Vec<usize> = key.char_indices().map(|(at, _)| at).skip(1).collect();
    for &at in joints.iter().rev().take(LONGEST_ENDING) {
        features.add("ending", &[&key[at..]]);
    }
    for &at in joints.iter().take(LONGEST_BEGINNING).skip(1) {
        features.add("beginning", &[&key[..at]]);
    }
    let length = LONGEST_LENGTH.min(joints.len() + 1);
    features.add("length", &[itoa::Buffer::new().format(length)]);
    if key.contains(['-', '.']) {
        features.add("hyphen", &[]);
    }
    let name = marked_name(description, key);
    if name.is_some() {
        features.add("name-mark", &[casing.name()]);
    }
    add_stems(&mut features, stemmer, name.unwrap_or(key), casing);
    features
}

/// With no grammar, a word's last two letters stand for its form.
pub fn form(key: &str) -> Form {
    if !is_word(key) {
        return Form::of_sign(key);
    }
    let mut backwards = key.chars().rev();
    match (backwards.next(), backwards.next()) {
        (Some(last), Some(before)) => Form::Ending([before, last]),
        _ => Form::Plain,
    }
}

fn add_stems(features: &mut Features, stemmer: &Stemmer, key: &str, casing: Casing) {
    let stems = stemmer.listed_stems(key);
    let has_real_stem = stems
        .first()
        .is_some_and(|(longest, _)| longest.stem.chars().count() > 2 || longest.joint == key.len());
    if !has_real_stem {
        features.add("no-stem", &[casing.name()]);
    }
    for (rank, (cut, tags)) in stems.iter().take(STEMS).enumerate() {
        let kind = if rank == 0 {
            "longest-stem"
        } else {
            "shorter-stem"
        };
        let ending = &key[cut.joint..];
        let start_of_ending: String = ending.chars().take(2).collect();
        for &tag in tags {
            let fit = if ending.is_empty() {
                "alone"
            } else if stemmer.is_ending_of(ending, tag) {
                "usual-ending"
            } else {
                "odd-ending"
            };
            let tag_name = stemmer.tag_name(tag).unwrap_or_default();
            features.add_once(kind, &[tag_name, fit]);
            features.add_once("stem-before", &[tag_name, &start_of_ending]);
        }
        if rank == 0 {
            features.add("stem", &[&cut.stem]);
        }
    }
}

/// A word's lemma and its cut, in the writer's letters; `None` if no lemmas were learnt.
pub fn lemma_and_cut(
    description: &Description,
    stemmer: &Stemmer,
    word: &str,
    key: &str,
    tag: TagId,
) -> Option<(String, Vec<String>)> {
    let is_name = stemmer.tag_name(tag)? == "PROPN";
    if !is_word(word) || is_address(word) {
        return Some((word.to_owned(), vec![word.to_owned()]));
    }
    let (stem, joint) = match marked_name(description, key) {
        Some(name) if is_name || name.contains(char::is_numeric) => (name.to_owned(), name.len()),
        name => {
            let stemmed = stemmer.stem(name.unwrap_or(key), tag);
            (stemmed.stem, stemmed.joint)
        }
    };
    let written_joint = if joint < key.len() {
        end_of_start(description, word, &key[..joint])
    } else {
        Some(word.len())
    };
    let (written, ending) = word.split_at(written_joint.unwrap_or(word.len()));
    // A name keeps its capitals.
    let lemma = if is_name && written_joint.is_some() {
        [written, &stem[joint..]].concat()
    } else {
        stem
    };
    let parts = [written, ending]
        .into_iter()
        .filter(|part| !part.is_empty());
    Some((lemma, parts.map(str::to_owned).collect()))
}

/// A word as the table of grammatical features files it.
pub fn stem_and_ending(
    description: &Description,
    stemmer: &Stemmer,
    key: &str,
    tag: TagId,
) -> String {
    match marked_name(description, key) {
        Some(name) => FeatsTable::spelling(name, &key[name.len() + 1..]),
        None => {
            let cut = stemmer.stem(key, tag);
            FeatsTable::spelling(&cut.stem, &key[cut.joint..])
        }
    }
}

/// Where the letters that give the start of a word's key end in the word itself.
fn end_of_start(description: &Description, word: &str, start_of_key: &str) -> Option<usize> {
    let ends = word
        .char_indices()
        .map(|(at, c)| at + c.len_utf8())
        .take(200);
    ends.filter(|&end| description.lower(&word[..end]) == start_of_key)
        .last()
}

/// What stands before the apostrophe of `Ankara'da`.
fn marked_name<'a>(description: &Description, key: &'a str) -> Option<&'a str> {
    match key.rsplit_once('\'') {
        Some((name, _)) if description.marks_names && !name.is_empty() => Some(name),
        _ => None,
    }
}
