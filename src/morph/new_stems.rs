//! Finds the stems that raw text uses and the lists lack: names, loanwords and missing verbs.

use std::collections::BTreeMap;

use super::analyser::Analyser;
use super::analysis::Origin;
use super::class::Class;

/// How many different words must point to a stem. Verb suffixes are many and short, so they match
/// by chance more often.
const FORMS_OF_A_NOUN: usize = 2;
const FORMS_OF_A_VERB: usize = 4;

type Stem = (String, Class);

/// Each word that has no listed stem votes for whichever of its possible stems would explain the
/// most words, and for the longest of equals: `Kenned+i` explains nothing that `Kennedi` does not.
pub fn new_stems<'a>(analyser: &Analyser, words: impl Iterator<Item = &'a str>) -> Vec<Stem> {
    let unknown_words: Vec<Vec<Stem>> = words.map(|word| candidates(analyser, word)).collect();
    let support = tally(unknown_words.iter().flatten());
    let favourites = unknown_words.iter().filter_map(|stems| {
        stems.iter().max_by_key(|&stem| {
            let (text, class) = stem;
            (support[stem], text.len(), *class == Class::Noun)
        })
    });
    let mut proven = Vec::new();
    for ((text, class), votes) in tally(favourites) {
        let needed = if *class == Class::Verb {
            FORMS_OF_A_VERB
        } else {
            FORMS_OF_A_NOUN
        };
        if votes >= needed {
            proven.push((text.clone(), *class));
        }
    }
    proven
}

/// The stems that a word could have, if its likeliest is not in the lexicon.
fn candidates(analyser: &Analyser, word: &str) -> Vec<Stem> {
    let analyses = analyser.analyse(word);
    let is_plain = word.chars().all(|c| c.is_ascii_lowercase() || c == '\'');
    if !is_plain || analyses[0].origin != Origin::New {
        return Vec::new();
    }
    let new = analyses
        .into_iter()
        .filter(|found| found.origin == Origin::New);
    let mut stems: Vec<Stem> = new.map(|found| (found.stem, found.class)).collect();
    stems.sort();
    stems.dedup();
    stems
}

fn tally<'a>(stems: impl Iterator<Item = &'a Stem>) -> BTreeMap<&'a Stem, usize> {
    let mut counts = BTreeMap::new();
    for stem in stems {
        *counts.entry(stem).or_default() += 1;
    }
    counts
}
