//! Counts the habits of each stem in untagged text.

use std::collections::HashMap;

use super::analysis::Analysis;
use super::class::Class;
use super::habits::Habit;
use crate::text::{Casing, is_word};

const LIGHT_VERBS: [&str; 4] = ["qil", "et", "qilin", "etil"];
const INTENSIFIERS: [&str; 7] = [
    "eng",
    "juda",
    "ancha",
    "g'oyat",
    "nihoyatda",
    "yanada",
    "o'ta",
];

/// A word of raw text, with its likeliest analysis.
pub struct Occurrence<'a> {
    pub analysis: &'a Analysis,
    pub casing: Casing,
    pub is_possessed: bool,
    pub is_comparative: bool,
}

impl Occurrence<'_> {
    fn is_noun(&self) -> bool {
        self.analysis.class == Class::Noun && is_word(&self.analysis.stem)
    }

    fn is_one_of(&self, stems: &[&str]) -> bool {
        stems.contains(&self.analysis.stem.as_str())
    }
}

/// How often a habit showed, out of how many occasions.
#[derive(Clone, Copy, Default)]
struct Frequency {
    shown: u32,
    occasions: u32,
}

#[derive(Default)]
pub struct HabitCounts(HashMap<String, [Frequency; Habit::ALL.len()]>);

impl HabitCounts {
    pub fn count(&mut self, sentence: &[Occurrence]) {
        for (t, word) in sentence.iter().enumerate() {
            if word.analysis.class == Class::Verb {
                continue;
            }
            let frequencies = self.0.entry(word.analysis.stem.to_string()).or_default();
            for (habit, frequency) in Habit::ALL.into_iter().zip(frequencies) {
                if let Some(is_shown) = shows(habit, sentence, t) {
                    frequency.shown += u32::from(is_shown);
                    frequency.occasions += 1;
                }
            }
        }
    }

    /// A stem's habits, packed as a lexicon entry holds them.
    pub fn packed(&self, stem: &str) -> u16 {
        let mut bits = 0;
        if let Some(frequencies) = self.0.get(stem) {
            for (habit, &frequency) in Habit::ALL.into_iter().zip(frequencies) {
                bits |= degree(habit, frequency) << habit.shift();
            }
        }
        bits
    }
}

/// Whether word `t` shows a habit; `None` where it has no occasion to.
fn shows(habit: Habit, sentence: &[Occurrence], t: usize) -> Option<bool> {
    let word = &sentence[t];
    let is_bare = word.analysis.inflection().is_empty();
    let next = if is_bare { sentence.get(t + 1) } else { None };
    match habit {
        Habit::Capital => match word.casing {
            // `IT` says nothing of `it`, a dog.
            Casing::Forced | Casing::Unused | Casing::Acronym => None,
            Casing::Lower => Some(false),
            Casing::Capital => Some(true),
        },
        Habit::Inflected => Some(!is_bare && !word.is_comparative),
        Habit::BeforeVerb => next.map(|next| next.analysis.class == Class::Verb),
        Habit::BeforeNoun => next.map(|next| next.is_noun() && !next.is_possessed),
        Habit::BeforePossessed => next.map(|next| next.is_noun() && next.is_possessed),
        Habit::BeforeLightVerb => next.map(|next| next.is_one_of(&LIGHT_VERBS)),
        Habit::Graded => {
            let is_intensified = t > 0 && sentence[t - 1].is_one_of(&INTENSIFIERS);
            Some(word.is_comparative || (is_bare && is_intensified))
        }
    }
}

/// 0 if there were too few occasions to tell, and then 1, 2 or 3 for rare, occasional or usual.
fn degree(habit: Habit, frequency: Frequency) -> u16 {
    let (fewest_occasions, occasional_share, usual_share) = match habit {
        Habit::Capital => (1, 0.25, 0.8),
        Habit::Inflected => (3, 0.08, 0.35),
        Habit::BeforeVerb => (3, 0.15, 0.5),
        Habit::BeforeNoun | Habit::BeforePossessed => (3, 0.2, 0.5),
        Habit::BeforeLightVerb => (3, 0.05, 0.4),
        Habit::Graded => (5, 0.005, 0.05),
    };
    let share = f64::from(frequency.shown) / f64::from(frequency.occasions);
    if frequency.occasions < fewest_occasions {
        0
    } else if share < occasional_share {
        1
    } else if share < usual_share {
        2
    } else {
        3
    }
}
