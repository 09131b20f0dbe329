//! Builds the Uzbek analyser from stem lists and untagged text. No treebank is involved, so one
//! analyser serves every fold of a cross-validation.
//!
//! The weights come from expectation maximisation: each word of the text shares its weight among
//! its analyses, and the stems and suffixes that collect more become cheaper. That is how the
//! analyser learns that `kuni` is `kun+i` while `kishi` is not `kish+i`.

use std::collections::{BTreeMap, HashMap};

use super::analyser::{Analyser, COST_UNIT};
use super::analysis::Analysis;
use super::class::Class;
use super::grammar::UZBEK_GRAMMAR;
use super::habit_counts::{HabitCounts, Occurrence};
use super::habits::Habit;
use super::lexicon::{Lexicon, LexiconEntry};
use super::new_stems::{formed_verbs, new_stems};
use super::sources::StemLists;
use super::strays::{
    drop_detached_suffix, drop_inflected_form, drop_stray_noun, drop_unused_verb,
    is_listed_stem_with,
};
use super::suffix::SuffixFunction;
use crate::error::Result;
use crate::hmm::{exp, ln};
use crate::text::{Casing, casings, is_uzbek_abbreviation, sentences, uzbek_key};

const ROUNDS: usize = 6;

/// Pronouns are short, so they would lose their forms to look-alikes: `unga` is not `un+ga`.
const PRONOUN_LEVEL: u8 = 12;
/// Longer nouns that the text never uses are nearly all personal names, and a third of the lists.
const LONGEST_UNUSED_NOUN: usize = 6;
/// The lists hold passives and reciprocals as words of their own. Discounting them keeps only those
/// whose active verb is hardly used, such as `foydalan`.
const VOICE_DISCOUNT: f64 = 0.05;

/// Each word's key and casing.
type KeyedSentence = Vec<(String, Casing)>;

/// Learns from `lists` and from any amount of running text in either script.
pub fn learn_uzbek(lists: &StemLists, raw_text: &str) -> Result<Analyser> {
    let mut entries = lists.entries();
    let mut analyser = Analyser::new(UZBEK_GRAMMAR.to_owned(), Lexicon::new(&entries))?;
    let text = keyed_sentences(raw_text);
    let mut frequencies: BTreeMap<&str, u32> = BTreeMap::new();
    for (key, _) in text.iter().flatten() {
        *frequencies.entry(key).or_default() += 1;
    }

    for (stem, entry) in &mut entries {
        drop_inflected_form(&analyser, stem, entry);
    }
    analyser.set_lexicon(Lexicon::new(&entries));

    for round in 0..ROUNDS {
        let weights = Weights::collect(&analyser, &frequencies);
        if round == 1 {
            for (stem, entry) in &mut entries {
                if !lists.is_first_name(stem) {
                    drop_stray_noun(&analyser, stem, entry);
                }
            }
            for (stem, class) in new_stems(&analyser, frequencies.keys().copied()) {
                entries.entry(stem).or_default().classes |= class.bit();
            }
            for stem in formed_verbs(&analyser, frequencies.keys().copied()) {
                let entry = entries.entry(stem).or_default();
                entry.classes |= Class::Verb.bit();
                entry.derived |= Class::Verb.bit();
            }
        }
        weights.set_levels(&analyser, &mut entries);
        analyser.set_suffix_costs(weights.suffix_costs())?;
        analyser.set_lexicon(Lexicon::new(&entries));
    }

    let habits = count_habits(&analyser, &frequencies, &text);
    for (stem, entry) in &mut entries {
        entry.habits = habits.packed(stem);
        if lists.is_first_name(stem) {
            mark_as_name(entry);
        }
        drop_unused_verb(entry);
        drop_detached_suffix(&analyser, stem, entry);
    }
    let unused_noun = LexiconEntry {
        classes: Class::Noun.bit(),
        ..LexiconEntry::default()
    };
    entries.retain(|stem, entry| {
        entry.classes != 0 && (*entry != unused_noun || stem.len() <= LONGEST_UNUSED_NOUN)
    });
    analyser.set_lexicon(Lexicon::new(&entries));
    Ok(analyser)
}

fn keyed_sentences(text: &str) -> Vec<KeyedSentence> {
    let mut keyed = Vec::new();
    for spans in sentences(text, is_uzbek_abbreviation) {
        let words: Vec<&str> = spans.into_iter().map(|span| &text[span]).collect();
        let keys = words.iter().map(|word| uzbek_key(word));
        keyed.push(keys.zip(casings(&words)).collect());
    }
    keyed
}

/// A listed name that raw text mostly writes in lower case, such as `Lola`, is a word as well.
fn mark_as_name(entry: &mut LexiconEntry) {
    let is_also_a_word =
        entry.vouched != 0 || entry.habit(Habit::Capital).is_some_and(|degree| degree < 3);
    entry.set_habit(Habit::Capital, if is_also_a_word { 2 } else { 3 });
}

fn count_habits(
    analyser: &Analyser,
    frequencies: &BTreeMap<&str, u32>,
    text: &[KeyedSentence],
) -> HabitCounts {
    let likeliest: HashMap<&str, Analysis> = frequencies
        .keys()
        .map(|&key| (key, analyser.likeliest_analysis(key)))
        .collect();
    let mut counts = HabitCounts::default();
    for sentence in text {
        let mut occurrences = Vec::new();
        for (key, casing) in sentence {
            let analysis = &likeliest[key.as_str()];
            occurrences.push(Occurrence {
                analysis,
                casing: *casing,
                is_possessed: is_inflected_with(analyser, analysis, SuffixFunction::POSSESSIVE),
                is_comparative: is_inflected_with(analyser, analysis, SuffixFunction::Comparative),
            });
        }
        counts.count(&occurrences);
    }
    counts
}

fn is_inflected_with(analyser: &Analyser, analysis: &Analysis, function: SuffixFunction) -> bool {
    analysis
        .inflection()
        .iter()
        .any(|&suffix| analyser.has_function(suffix, function))
}

/// What one round collected.
#[derive(Default)]
struct Weights {
    /// By stem, and by whether it was read as a verb.
    stems: BTreeMap<(String, bool), f64>,
    suffixes: Vec<f64>,
    total: f64,
}

impl Weights {
    fn collect(analyser: &Analyser, frequencies: &BTreeMap<&str, u32>) -> Self {
        let mut weights = Self {
            suffixes: vec![0.0; analyser.suffix_costs().len()],
            ..Self::default()
        };
        for (key, &frequency) in frequencies {
            if !key.starts_with(|c: char| c.is_ascii_lowercase()) {
                continue;
            }
            // Many different forms say more for a stem than one frequent form does.
            let weight = ln(1.0 + f64::from(frequency));
            let analyses = analyser.analyse(key);
            let shares: Vec<f64> = analyses
                .iter()
                .map(|analysis| exp(analyses[0].cost - analysis.cost))
                .collect();
            let all_shares: f64 = shares.iter().sum();
            for (analysis, share) in analyses.iter().zip(shares) {
                weights.add(analysis, weight * share / all_shares);
            }
        }
        weights
    }

    fn add(&mut self, analysis: &Analysis, weight: f64) {
        *self
            .stems
            .entry((analysis.stem.to_string(), analysis.class == Class::Verb))
            .or_default() += weight;
        for piece in analysis.inflection() {
            self.suffixes[piece.suffix] += weight;
        }
        self.total += weight;
    }

    fn set_levels(&self, analyser: &Analyser, entries: &mut BTreeMap<String, LexiconEntry>) {
        for (stem, entry) in entries {
            if entry.is(Class::Verb) {
                let discount = if has_voice_suffix(analyser, stem) {
                    VOICE_DISCOUNT
                } else {
                    1.0
                };
                entry.verb_level = level(self.of_stem(stem, true) * discount);
            }
            entry.other_level = level(self.of_stem(stem, false));
            if entry.is(Class::Pronoun) {
                entry.other_level = entry.other_level.max(PRONOUN_LEVEL);
            }
        }
    }

    fn of_stem(&self, stem: &str, as_verb: bool) -> f64 {
        self.stems
            .get(&(stem.to_owned(), as_verb))
            .copied()
            .unwrap_or_default()
    }

    fn suffix_costs(&self) -> Vec<u8> {
        // A suffix can only follow some of the words: nominals or verbs, about half each.
        let occasions = self.total / 2.0 + 1.0;
        let nats = self
            .suffixes
            .iter()
            .map(|weight| -ln((weight + 0.5) / occasions));
        nats.map(|cost| (cost / COST_UNIT) as u8).collect()
    }
}

fn has_voice_suffix(analyser: &Analyser, stem: &str) -> bool {
    analyser.analyse(stem).iter().any(|analysis| {
        is_listed_stem_with(analyser, analysis, SuffixFunction::Passive)
            || is_listed_stem_with(analyser, analysis, SuffixFunction::Reciprocal)
    })
}

fn level(weight: f64) -> u8 {
    (libm::log2(1.0 + 2.0 * weight) + 0.5) as u8
}
