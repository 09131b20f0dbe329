//! The clues of an Uzbek word: its spelling, its likeliest analysis, and what else it could be.

use super::clues::{Clues, casing_name};
use crate::morph::{Analysis, Class, Entry, Habit, Origin};
use crate::text::{Casing, is_address, is_foreign, is_word};

/// How many letters at each end of a word are looked at.
const LONGEST_AFFIX: usize = 4;
/// A reading that costs this much more than the best is too unlikely to mention.
const RIVAL_MARGIN: f64 = 6.0;

pub fn clues(word: &str, key: &str, casing: Casing, analyses: &[Analysis]) -> Clues {
    let mut clues = Clues::new();
    if !is_word(word) {
        clues.add("sign", &[]);
        clues.add("word", &[&key]);
    } else if is_address(word) || is_foreign(word) {
        clues.add("letters", &[]);
        clues.add("new-stem", &[&"nominal"]);
        clues.add("case", &[&casing_name(Casing::Capital)]);
    } else if key.starts_with(|c: char| c.is_numeric()) {
        clues.add("number", &[]);
    } else {
        clues.add("letters", &[]);
        spelling_clues(&mut clues, key, casing);
        if let Some(best) = analyses.first() {
            reading_clues(&mut clues, best, casing);
            rival_clues(&mut clues, analyses);
        }
    }
    clues
}

fn spelling_clues(clues: &mut Clues, key: &str, casing: Casing) {
    clues.add("word", &[&key]);
    clues.add("case", &[&casing_name(casing)]);
    if matches!(casing, Casing::Capital | Casing::Acronym) {
        clues.add("capital", &[]);
    }
    let starts = || key.char_indices().map(|(at, _)| at).filter(|&at| at > 0);
    for at in starts().rev().take(LONGEST_AFFIX) {
        clues.add("ending", &[&&key[at..]]);
    }
    for at in starts().skip(1).take(LONGEST_AFFIX - 1) {
        clues.add("beginning", &[&&key[..at]]);
    }
    if key.contains(['-', '.']) {
        clues.add(if key.ends_with('.') { "initial" } else { "hyphen" }, &[]);
    }
}

fn form_name(analysis: &Analysis) -> &'static str {
    if analysis.inflection().is_empty() { "bare" } else { "inflected" }
}

/// What the likeliest analysis shows.
fn reading_clues(clues: &mut Clues, best: &Analysis, casing: Casing) {
    let (form, kind) = (form_name(best), if best.class == Class::Verb { "verb" } else { "nominal" });
    clues.add("stem", &[&&best.stem, &kind]);
    clues.add("reading", &[&kind, &form]);
    match best.origin {
        Origin::New => {
            clues.add("new-stem", &[&kind]);
            clues.add("case-of-new-stem", &[&casing_name(casing)]);
        }
        Origin::Formed => {
            clues.add("formed", &[&best.class.code(), &form]);
            clues.add("class", &[&best.class.code(), &form]);
        }
        Origin::Listed(_) if best.class == Class::Verb => {}
        Origin::Listed(entry) => entry_clues(clues, entry, form, casing),
    }
    if let Some(last) = best.suffixes[..best.derivations].last() {
        clues.add("derivation", &[&last.suffix, &form]);
        clues.add("root", &[&&best.root]);
    }
    if let Some(last) = best.inflection().last() {
        clues.add("last-suffix", &[&last.suffix, &kind]);
        clues.add("stem-and-suffix", &[&last.suffix, &&best.stem]);
    }
    best.inflection().iter().for_each(|piece| clues.add_once("suffix", &[&piece.suffix]));
}

/// What the lexicon and the raw text say of a stem that is not a verb's.
fn entry_clues(clues: &mut Clues, entry: Entry, form: &str, casing: Casing) {
    let classes = entry.classes().map(Class::code).collect::<Vec<_>>().join(", ");
    clues.add("classes", &[&&classes, &form]);
    clues.add(if entry.is_common() { "common" } else { "rare" }, &[&&classes, &form]);
    entry.classes().for_each(|class| clues.add("class", &[&class.code(), &form]));
    entry.vouched_classes().for_each(|class| clues.add("vouched", &[&class.code(), &form]));
    clues.add("case-and-habit", &[&casing_name(casing), &usize::from(entry.habit(Habit::Capital).unwrap_or(0))]);
    for (habit, degree) in Habit::ALL.into_iter().filter_map(|habit| Some((habit, entry.habit(habit)?))) {
        if form == "bare" || matches!(habit, Habit::Capital | Habit::Inflected) {
            clues.add("habit", &[&habit.name(), &usize::from(degree), &form]);
        }
    }
}

/// What else the word could be.
fn rival_clues(clues: &mut Clues, analyses: &[Analysis]) {
    for analysis in analyses.iter().filter(|analysis| analysis.origin != Origin::New) {
        let form = form_name(analysis);
        if form == "bare" || analysis.cost < analyses[0].cost + RIVAL_MARGIN {
            clues.add_once("could-be", &[&analysis.class.code(), &form]);
        }
    }
}
