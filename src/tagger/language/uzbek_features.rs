//! The features of an Uzbek word: its spelling, its likeliest analysis, and what else it could be.

use compact_str::{CompactString, CompactStringExt};

use super::readings::{Readings, Verdict};
use crate::morph::{Analysis, Class, Habit, LexiconEntry, Origin};
use crate::tagger::features::Features;
use crate::text::{Casing, is_address, is_foreign, is_word};

/// How many letters at each end of a word are looked at.
const LONGEST_AFFIX: usize = 4;
/// An analysis that costs this much more than the best is too unlikely to mention.
const RIVAL_MARGIN: f64 = 6.0;

pub fn features(word: &str, key: &str, casing: Casing, analyses: &[Analysis]) -> Features {
    let mut features = Features::new();
    if !is_word(word) {
        features.add("sign", &[]);
        features.add("word", &[key]);
    } else if is_address(word) || is_foreign(word) {
        features.add("letters", &[]);
        features.add("new-stem", &["nominal"]);
        features.add("case", &[Casing::Capital.name()]);
    } else if key.starts_with(char::is_numeric) {
        features.add("number", &[]);
    } else {
        features.add("letters", &[]);
        add_spelling(&mut features, key, casing);
        if let Some(best) = analyses.first() {
            add_analysis(&mut features, best, casing);
            add_rivals(&mut features, analyses);
        }
    }
    features
}

fn add_spelling(features: &mut Features, key: &str, casing: Casing) {
    features.add("word", &[key]);
    features.add("case", &[casing.name()]);
    if casing.is_chosen_capital() {
        features.add("capital", &[]);
    }
    let joints = key.char_indices().map(|(at, _)| at).filter(|&at| at > 0);
    for at in joints.clone().rev().take(LONGEST_AFFIX) {
        features.add("ending", &[&key[at..]]);
    }
    for at in joints.take(LONGEST_AFFIX).skip(1) {
        features.add("beginning", &[&key[..at]]);
    }
    if key.ends_with('.') {
        features.add("initial", &[]);
    } else if key.contains(['-', '.']) {
        features.add("hyphen", &[]);
    }
}

fn form_name(analysis: &Analysis) -> &'static str {
    if analysis.inflection().is_empty() {
        "bare"
    } else {
        "inflected"
    }
}

/// What the likeliest analysis shows.
fn add_analysis(features: &mut Features, best: &Analysis, casing: Casing) {
    let form = form_name(best);
    let kind = if best.class == Class::Verb {
        "verb"
    } else {
        "nominal"
    };
    features.add("stem", &[&best.stem, kind]);
    features.add("reading", &[kind, form]);
    match best.origin {
        Origin::New => {
            features.add("new-stem", &[kind]);
            features.add("case-of-new-stem", &[casing.name()]);
        }
        Origin::Formed => {
            features.add("formed", &[best.class.code(), form]);
            features.add("class", &[best.class.code(), form]);
        }
        Origin::Listed(_) if best.class == Class::Verb => {}
        Origin::Listed(entry) => add_lexicon_entry(features, entry, form, casing),
    }
    let mut digits = itoa::Buffer::new();
    if let Some(last) = best.derivation().last() {
        features.add("derivation", &[digits.format(last.suffix), form]);
        features.add("root", &[&best.root]);
    }
    if let Some(last) = best.inflection().last() {
        let number = digits.format(last.suffix);
        features.add("last-suffix", &[number, kind]);
        features.add("stem-and-suffix", &[number, &best.stem]);
    }
    for inflection in best.inflection() {
        features.add_once("suffix", &[digits.format(inflection.suffix)]);
    }
}

/// What the lexicon and the raw text say of a stem that is not a verb's.
fn add_lexicon_entry(features: &mut Features, entry: LexiconEntry, form: &str, casing: Casing) {
    let classes = class_list(entry.classes());
    let frequency = if entry.is_common() { "common" } else { "rare" };
    features.add("classes", &[&classes, form]);
    features.add(frequency, &[&classes, form]);
    for class in entry.classes() {
        features.add("class", &[class.code(), form]);
    }
    for class in entry.vouched_classes() {
        features.add("vouched", &[class.code(), form]);
    }
    let mut digits = itoa::Buffer::new();
    let capital_degree = entry.habit(Habit::Capital).unwrap_or(0);
    features.add(
        "case-and-habit",
        &[casing.name(), digits.format(capital_degree)],
    );
    for habit in Habit::ALL {
        let applies = form == "bare" || matches!(habit, Habit::Capital | Habit::Inflected);
        if applies && let Some(degree) = entry.habit(habit) {
            features.add("habit", &[habit.name(), digits.format(degree), form]);
        }
    }
}

/// What else the word could be.
fn add_rivals(features: &mut Features, analyses: &[Analysis]) {
    for analysis in analyses {
        let is_plausible =
            analysis.inflection().is_empty() || analysis.cost < analyses[0].cost + RIVAL_MARGIN;
        if is_plausible && analysis.origin != Origin::New {
            features.add_once("could-be", &[analysis.class.code(), form_name(analysis)]);
        }
    }
}

/// Which classes the grammar licenses, taken together.
pub fn add_readings(features: &mut Features, readings: &Readings) {
    let classes = Class::ALL.into_iter();
    let licensed =
        class_list(classes.filter(|&class| readings.verdict(class) == Verdict::Licensed));
    if !licensed.is_empty() {
        features.add("licensed", &[&licensed]);
    }
}

fn class_list(classes: impl Iterator<Item = Class>) -> CompactString {
    classes.map(Class::code).join_compact(", ")
}
