//! How each stem behaves in untagged text. A noun takes cases, an adjective stands bare before a
//! noun, a name keeps its capital: this is evidence about words that no treebank has.

use std::collections::{BTreeMap, HashMap};

use super::{Analysis, Class};
use crate::text::{Casing, is_word};

/// Something that a stem does more or less often.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Habit {
    /// It has a capital where only a name would.
    Capital,
    /// It has an inflectional suffix.
    Inflected,
    /// When bare, it stands before a verb.
    BeforeVerb,
    /// When bare, it stands before a noun with no suffix of possession.
    BeforeNoun,
    /// When bare, it stands before a possessed noun, as the first noun of a compound does.
    BeforePossessed,
    /// When bare, it stands before *qil-* or *et-*, as the noun of a compound verb does.
    BeforeLightVerb,
    /// It takes *-roq* or follows a word like *eng* or *juda*.
    Graded,
}

impl Habit {
    /// Every habit. Model files store them in this order.
    pub const ALL: [Self; 7] = [
        Self::Capital,
        Self::Inflected,
        Self::BeforeVerb,
        Self::BeforeNoun,
        Self::BeforePossessed,
        Self::BeforeLightVerb,
        Self::Graded,
    ];

    /// The name that clues use.
    pub fn name(self) -> &'static str {
        ["capital", "inflected", "before-verb", "before-noun", "before-possessed", "before-light-verb", "graded"]
            [self as usize]
    }

    /// The fewest occasions that are worth judging by, and the shares at which the habit counts
    /// as occasional and as usual.
    fn thresholds(self) -> (u32, f64, f64) {
        match self {
            Self::Capital => (1, 0.25, 0.8),
            Self::Inflected => (3, 0.08, 0.35),
            Self::BeforeVerb => (3, 0.15, 0.5),
            Self::BeforeNoun | Self::BeforePossessed => (3, 0.2, 0.5),
            Self::BeforeLightVerb => (3, 0.05, 0.4),
            Self::Graded => (5, 0.005, 0.05),
        }
    }
}

const LIGHT_VERBS: [&str; 4] = ["qil", "et", "qilin", "etil"];
const INTENSIFIERS: [&str; 7] = ["eng", "juda", "ancha", "g'oyat", "nihoyatda", "yanada", "o'ta"];

/// A word of raw text, read in its likeliest way.
pub struct Occurrence<'a> {
    pub analysis: &'a Analysis,
    pub casing: Casing,
    pub is_possessed: bool,
    pub is_comparative: bool,
}

/// For each stem and habit: how often it showed, out of how many occasions.
#[derive(Default)]
pub struct HabitCounts(HashMap<String, [(u32, u32); Habit::ALL.len()]>);

impl HabitCounts {
    pub fn count(&mut self, sentence: &[Occurrence]) {
        for (i, word) in sentence.iter().enumerate().filter(|(_, word)| word.analysis.class != Class::Verb) {
            let is_bare = word.analysis.inflection().is_empty();
            let next = sentence.get(i + 1).filter(|_| is_bare);
            let is_noun = |next: &Occurrence| next.analysis.class == Class::Noun && is_word(&next.analysis.stem);
            let is_intensified = i > 0 && INTENSIFIERS.contains(&sentence[i - 1].analysis.stem.as_str());
            let counts = self.0.entry(word.analysis.stem.clone()).or_default();
            for habit in Habit::ALL {
                let shows = match habit {
                    Habit::Capital => (!matches!(word.casing, Casing::Forced | Casing::Unused))
                        .then_some(word.casing != Casing::Lower),
                    Habit::Inflected => Some(!is_bare && !word.is_comparative),
                    Habit::BeforeVerb => next.map(|next| next.analysis.class == Class::Verb),
                    Habit::BeforeNoun => next.map(|next| is_noun(next) && !next.is_possessed),
                    Habit::BeforePossessed => next.map(|next| is_noun(next) && next.is_possessed),
                    Habit::BeforeLightVerb => next.map(|next| LIGHT_VERBS.contains(&next.analysis.stem.as_str())),
                    Habit::Graded => Some(word.is_comparative || (is_bare && is_intensified)),
                };
                counts[habit as usize].0 += u32::from(shows == Some(true));
                counts[habit as usize].1 += u32::from(shows.is_some());
            }
        }
    }

    /// Each stem's habits, packed as a lexicon entry holds them.
    pub fn packed(self) -> BTreeMap<String, u16> {
        let degree = |habit: Habit, (shown, occasions): (u32, u32)| {
            let (fewest, occasional, usual) = habit.thresholds();
            let share = f64::from(shown) / f64::from(occasions);
            if occasions < fewest { 0 } else { 1 + u16::from(share >= occasional) + u16::from(share >= usual) }
        };
        let pack = |counts: [_; Habit::ALL.len()]| {
            Habit::ALL.into_iter().map(|habit| degree(habit, counts[habit as usize]) << (2 * habit as u16)).sum()
        };
        self.0.into_iter().map(|(stem, counts)| (stem, pack(counts))).collect()
    }
}
