//! The stems, and what is known of each.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::class::Class;
use super::habits::Habit;
use super::sorted_stems::SortedStems;
use crate::string_map::StringMap;

/// From this level up, raw text leaves no doubt that a stem is a word.
pub const WIDELY_USED: u8 = 4;

/// What is known of a stem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct LexiconEntry {
    /// One bit for each [`Class`] that it is listed in.
    pub classes: u16,
    /// The classes in which it is made from a shorter word.
    pub derived: u16,
    /// The classes in our own word list, which is shorter than the public ones and surer.
    pub vouched: u16,
    /// How widely raw text uses it, as log₂ of its weight: as a verb, and as anything else.
    pub verb_level: u8,
    pub other_level: u8,
    /// Two bits for each [`Habit`].
    pub habits: u16,
}

impl LexiconEntry {
    /// Whether the stem is listed in `class`.
    pub fn is(&self, class: Class) -> bool {
        self.classes & class.bit() != 0
    }

    /// The classes that it is listed in.
    pub fn classes(self) -> impl Iterator<Item = Class> {
        Class::among(self.classes)
    }

    /// The classes that our own word list gives it.
    pub fn vouched_classes(self) -> impl Iterator<Item = Class> {
        Class::among(self.vouched)
    }

    /// Whether our own word list gives it `class`.
    pub fn is_vouched(&self, class: Class) -> bool {
        self.vouched & class.bit() != 0
    }

    /// Whether the lists have it as made from a shorter word, in `class`.
    pub fn is_derived(&self, class: Class) -> bool {
        self.derived & class.bit() != 0
    }

    /// How strongly it shows `habit` in raw text, from 1 to 3; `None` if it was too rare to tell.
    pub fn habit(&self, habit: Habit) -> Option<u16> {
        match (self.habits >> habit.shift()) & 3 {
            0 => None,
            degree => Some(degree),
        }
    }

    pub(super) fn set_habit(&mut self, habit: Habit, degree: u16) {
        self.habits = self.habits & !(3 << habit.shift()) | degree << habit.shift();
    }

    /// Whether raw text nearly always gives it a capital.
    pub fn is_name(&self) -> bool {
        self.habit(Habit::Capital) == Some(3)
    }

    /// Whether raw text uses it in many forms, as a noun or the like that is not a name.
    pub fn is_common(&self) -> bool {
        self.other_level >= 4 && !self.is_name()
    }

    /// Whether raw text uses it at all, and not only as a name.
    pub fn is_attested(&self) -> bool {
        self.other_level.max(self.verb_level) > 0 && !self.is_name()
    }

    /// How widely raw text uses it in a class.
    pub fn level(&self, class: Class) -> u8 {
        if class == Class::Verb {
            self.verb_level
        } else {
            self.other_level
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// The place of each stem's entry in `entries`.
    stems: StringMap<u32>,
    /// Each distinct entry once, commonest first, since small numbers pack better.
    entries: Vec<LexiconEntry>,
    sorted: OnceLock<SortedStems>,
}

impl Lexicon {
    pub fn new(listed: &BTreeMap<String, LexiconEntry>) -> Self {
        let mut uses: BTreeMap<LexiconEntry, u64> = BTreeMap::new();
        for entry in listed.values() {
            *uses.entry(*entry).or_default() += 1;
        }
        let mut entries: Vec<LexiconEntry> = uses.keys().copied().collect();
        entries.sort_by_key(|entry| Reverse(uses[entry]));
        let positions: BTreeMap<LexiconEntry, u32> = entries.iter().copied().zip(0..).collect();
        let mut stems = StringMap::default();
        for (stem, entry) in listed {
            *stems.entry(stem) = positions[entry];
        }
        Self::from_tables(stems, entries)
    }

    /// The inverse of [`tables`](Self::tables).
    pub fn from_tables(stems: StringMap<u32>, entries: Vec<LexiconEntry>) -> Self {
        Self {
            stems,
            entries,
            sorted: OnceLock::new(),
        }
    }

    /// Each stem's position among the distinct entries, and those entries.
    pub fn tables(&self) -> (&StringMap<u32>, &[LexiconEntry]) {
        (&self.stems, &self.entries)
    }

    pub fn get(&self, stem: &str) -> Option<LexiconEntry> {
        self.entries.get(*self.stems.get(stem)? as usize).copied()
    }

    pub(super) fn sorted_stems(&self) -> &SortedStems {
        self.sorted.get_or_init(|| SortedStems::new(self.stems()))
    }

    pub fn stems(&self) -> impl Iterator<Item = &str> {
        self.stems.iter().map(|(stem, _)| stem)
    }
}
