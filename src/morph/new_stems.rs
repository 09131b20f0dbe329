//! Finds the stems that raw text uses and the lists lack: names, loanwords and missing verbs.

use std::collections::BTreeMap;

use super::{Analyser, Class, Origin};

/// How many different words must point to a stem. Verb suffixes are many and short, so they match
/// by chance more often.
const FORMS_OF_A_NOUN: usize = 2;
const FORMS_OF_A_VERB: usize = 4;

type Stem = (String, Class);

/// Each word that has no listed stem votes for whichever of its possible stems would explain the
/// most words, and for the longest of equals: `Kenned+i` explains nothing that `Kennedi` does not.
pub fn new_stems<'a>(analyser: &Analyser, words: impl Iterator<Item = &'a str>) -> Vec<Stem> {
    let candidates = |word: &str| {
        let analyses = analyser.analyse(word);
        let is_unknown = analyses[0].origin == Origin::New && word.chars().all(|c| c.is_ascii_lowercase() || c == '\'');
        let mut stems: Vec<Stem> = analyses
            .into_iter()
            .filter(|found| is_unknown && found.origin == Origin::New)
            .map(|found| (found.stem, found.class))
            .collect();
        stems.sort();
        stems.dedup();
        stems
    };
    let unknown_words: Vec<Vec<Stem>> = words.map(candidates).collect();
    let support = tally(unknown_words.iter().flatten());
    let favourites = unknown_words
        .iter()
        .filter_map(|stems| stems.iter().max_by_key(|stem| (support[stem], stem.0.len(), stem.1 == Class::Noun)));
    let is_proven = |(stem, votes): &(&Stem, usize)| {
        *votes >= if stem.1 == Class::Verb { FORMS_OF_A_VERB } else { FORMS_OF_A_NOUN }
    };
    tally(favourites).into_iter().filter(is_proven).map(|(stem, _)| stem.clone()).collect()
}

fn tally<'a>(stems: impl Iterator<Item = &'a Stem>) -> BTreeMap<&'a Stem, usize> {
    let mut counts = BTreeMap::new();
    stems.for_each(|stem| *counts.entry(stem).or_default() += 1);
    counts
}
