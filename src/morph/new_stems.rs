//! Finds the stems that raw text uses and the lists lack: names, loanwords and missing verbs.

use std::collections::BTreeMap;

use super::analyser::Analyser;
use super::analysis::Origin;
use super::class::Class;
use super::lexicon::WIDELY_USED;
use super::respell::respellings;
use crate::text::{Noise, uzbek_key};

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
        if votes >= needed && !is_misspelt(analyser, text) {
            proven.push((text.clone(), *class));
        }
    }
    proven
}

/// Raw text repeats its misspellings, and `xozir` must not become a noun beside `hozir`.
fn is_misspelt(analyser: &Analyser, stem: &str) -> bool {
    let lexicon = analyser.lexicon();
    let slips = [Noise::XAndH, Noise::LostApostrophe].into_iter().collect();
    respellings(lexicon, stem, slips).iter().any(|meant| {
        let entry = lexicon.get(&uzbek_key(&meant.word));
        entry.is_some_and(|entry| entry.other_level >= WIDELY_USED)
    })
}

/// The verbs that are regularly made from listed words and used in many forms, such as `yigʻla`.
pub fn formed_verbs<'a>(analyser: &Analyser, words: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut forms: BTreeMap<String, usize> = BTreeMap::new();
    for word in words {
        let best = analyser.likeliest_analysis(word);
        if best.class == Class::Verb && best.origin == Origin::Formed && !best.stem.contains('-') {
            *forms.entry(best.stem.into()).or_default() += 1;
        }
    }
    forms.retain(|_, count| *count >= FORMS_OF_A_VERB);
    forms.into_keys().collect()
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
    let mut stems: Vec<Stem> = new.map(|found| (found.stem.into(), found.class)).collect();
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
