//! Builds the Uzbek analyser from stem lists and untagged text. No treebank is involved, so one
//! analyser serves every fold of a cross-validation.
//!
//! The weights come from expectation maximisation: each word of the text shares its weight among
//! its analyses, and the stems and suffixes that collect more become cheaper. That is how the
//! analyser learns that `kuni` is `kun+i` while `kishi` is not `kish+i`.

use std::collections::{BTreeMap, HashMap};

use super::analyser::COST_UNIT;
use super::grammar::Grammar;
use super::habits::{HabitCounts, Occurrence};
use super::lexicon::Lexicon;
use super::new_stems::new_stems;
use super::{Analyser, Analysis, Class, Entry, StemLists};
use crate::error::Result;
use crate::hmm::{exp, ln};
use crate::text::{Casing, casings, sentences, uzbek_key};

pub const UZBEK_GRAMMAR: &str = include_str!("../../languages/uz/grammar.txt");

const ROUNDS: usize = 6;
const FIRST_SUFFIX_COST: u8 = 25;
/// Pronouns are short, so they would lose their forms to look-alikes: `unga` is not `un+ga`.
const PRONOUN_LEVEL: u8 = 12;
/// Longer nouns that the text never uses are nearly all personal names, and a third of the lists.
const LONGEST_UNUSED_NOUN: usize = 6;
/// The lists hold passives as words of their own. Discounting them keeps only those whose active
/// verb is hardly used, such as `foydalan`.
const PASSIVE_DISCOUNT: f64 = 0.05;

type Sentence = Vec<(String, Casing)>;

/// Learns from `lists` and from any amount of running text in either script.
pub fn learn_uzbek(lists: &StemLists, raw_text: &str) -> Result<Analyser> {
    let grammar = Grammar::parse(UZBEK_GRAMMAR)?;
    let mut entries = lists.entries();
    let mut analyser = Analyser {
        grammar_source: UZBEK_GRAMMAR.to_owned(),
        suffix_costs: vec![FIRST_SUFFIX_COST; grammar.suffixes.len()],
        grammar,
        lexicon: Lexicon::new(&entries),
    };
    let text = keyed_sentences(raw_text);
    let mut frequencies: BTreeMap<&str, u32> = BTreeMap::new();
    for (key, _) in text.iter().flatten() {
        *frequencies.entry(key).or_default() += 1;
    }

    entries.iter_mut().for_each(|(stem, entry)| drop_inflected_form(&analyser, stem, entry));
    analyser.lexicon = Lexicon::new(&entries);
    for round in 0..ROUNDS {
        let weights = Weights::collect(&analyser, &frequencies);
        if round == 1 {
            for (stem, class) in new_stems(&analyser, frequencies.keys().copied()) {
                entries.entry(stem).or_default().classes |= class.bit();
            }
        }
        weights.set_levels(&analyser, &mut entries);
        analyser.suffix_costs = weights.suffix_costs();
        analyser.lexicon = Lexicon::new(&entries);
    }
    for (stem, habits) in count_habits(&analyser, &frequencies, &text).packed() {
        entries.entry(stem).and_modify(|entry| entry.habits = habits);
    }
    entries.values_mut().for_each(drop_unused_verb);
    let unused_noun = Entry { classes: Class::Noun.bit(), ..Entry::default() };
    entries.retain(|stem, entry| entry.classes != 0 && (*entry != unused_noun || stem.len() <= LONGEST_UNUSED_NOUN));
    analyser.lexicon = Lexicon::new(&entries);
    Ok(analyser)
}

fn keyed_sentences(text: &str) -> Vec<Sentence> {
    let keyed = |words: Vec<&str>| words.iter().map(|word| uzbek_key(word)).zip(casings(&words)).collect();
    sentences(text, |_| false).map(|spans| keyed(spans.into_iter().map(|span| &text[span]).collect())).collect()
}

/// Among their derived words the lists have plain inflected forms, such as `oʻgʻlim` and `kattaroq`.
fn drop_inflected_form(analyser: &Analyser, stem: &str, entry: &mut Entry) {
    let analyses = if entry.derived == 0 { Vec::new() } else { analyser.analyse(stem) };
    let is_inflected = analyses.iter().any(|found| found.entry().is_some() && !found.inflection().is_empty());
    let is_comparative = |found: &Analysis| {
        found.entry().is_some() && matches!(found.inflection(), [only] if analyser.suffix(*only).slot == "degree")
    };
    if analyses.iter().any(is_comparative) {
        entry.classes &= !entry.derived;
    }
    for found in analyses.iter().filter(|found| is_inflected && found.suffixes.is_empty()) {
        if matches!(found.class, Class::Noun | Class::Verb) {
            entry.classes &= !(entry.derived & found.class.bit());
        }
    }
}

/// The verb list also names the nouns that verbs are made from, such as `muz`.
fn drop_unused_verb(entry: &mut Entry) {
    let is_root = entry.derived & Class::Verb.bit() == 0;
    if is_root && entry.verb_level == 0 && entry.other_level > 2 && entry.classes != Class::Verb.bit() {
        entry.classes &= !Class::Verb.bit();
    }
}

fn count_habits(analyser: &Analyser, frequencies: &BTreeMap<&str, u32>, text: &[Sentence]) -> HabitCounts {
    let likeliest: HashMap<&str, Analysis> =
        frequencies.keys().map(|&key| (key, analyser.analyse(key).swap_remove(0))).collect();
    let occurrence = |(key, casing): &(String, Casing)| {
        let analysis = &likeliest[key.as_str()];
        let has = |slot: &str| analysis.inflection().iter().any(|&piece| analyser.suffix(piece).slot == slot);
        Occurrence { analysis, casing: *casing, is_possessed: has("possessive"), is_comparative: has("degree") }
    };
    let mut counts = HabitCounts::default();
    for sentence in text {
        counts.count(&sentence.iter().map(occurrence).collect::<Vec<_>>());
    }
    counts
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
        let mut weights = Self { suffixes: vec![0.0; analyser.suffix_costs.len()], ..Self::default() };
        for (key, &frequency) in frequencies.iter().filter(|(key, _)| key.starts_with(|c: char| c.is_ascii_lowercase()))
        {
            // Many different forms say more for a stem than one frequent form does.
            let weight = ln(1.0 + f64::from(frequency));
            let analyses = analyser.analyse(key);
            let share = |analysis: &Analysis| exp(analyses[0].cost - analysis.cost);
            let all_shares: f64 = analyses.iter().map(share).sum();
            for analysis in &analyses {
                weights.add(analysis, weight * share(analysis) / all_shares);
            }
        }
        weights
    }

    fn add(&mut self, analysis: &Analysis, weight: f64) {
        *self.stems.entry((analysis.stem.clone(), analysis.class == Class::Verb)).or_default() += weight;
        for piece in analysis.inflection() {
            self.suffixes[piece.suffix] += weight;
        }
        self.total += weight;
    }

    fn set_levels(&self, analyser: &Analyser, entries: &mut BTreeMap<String, Entry>) {
        let level = |weight: f64| (libm::log2(1.0 + 2.0 * weight) + 0.5) as u8;
        for (stem, entry) in entries {
            let weight = |is_verb: bool| self.stems.get(&(stem.clone(), is_verb)).copied().unwrap_or_default();
            let discount = if entry.is(Class::Verb) && is_passive(analyser, stem) { PASSIVE_DISCOUNT } else { 1.0 };
            entry.verb_level = if entry.is(Class::Verb) { level(weight(true) * discount) } else { 0 };
            entry.other_level = level(weight(false)).max(if entry.is(Class::Pronoun) { PRONOUN_LEVEL } else { 0 });
        }
    }

    fn suffix_costs(&self) -> Vec<u8> {
        // A suffix can only follow some of the words: nominals or verbs, about half each.
        let cost = |weight: &f64| -ln((weight + 0.5) / (self.total / 2.0 + 1.0));
        self.suffixes.iter().map(|weight| (cost(weight) / COST_UNIT) as u8).collect()
    }
}

fn is_passive(analyser: &Analyser, stem: &str) -> bool {
    analyser.analyse(stem).iter().any(|analysis| {
        analysis.entry().is_some()
            && matches!(analysis.inflection(), [only] if analyser.suffix(*only).function == "passive")
    })
}
