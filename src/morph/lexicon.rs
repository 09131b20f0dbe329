//! The stems, and what is known of each.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Class, Habit};
use crate::keyed::Keyed;

/// What is known of a stem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Entry {
    pub(super) classes: u16,
    /// The classes in which it is made from a shorter word.
    pub(super) derived: u16,
    /// The classes that our own word list gives it, which is shorter than the public ones and surer.
    pub(super) vouched: u16,
    /// How widely raw text uses it, as log₂ of its weight: as a verb, and as anything else.
    pub(super) verb_level: u8,
    pub(super) other_level: u8,
    /// Two bits for each [`Habit`].
    pub(super) habits: u16,
}

impl Entry {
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

    /// How strongly it shows `habit` in raw text, from 1 to 3, or `None` if it was too rare to tell.
    pub fn habit(&self, habit: Habit) -> Option<u16> {
        Some((self.habits >> (2 * habit as u16)) & 3).filter(|&degree| degree > 0)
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

    pub(super) fn level(&self, class: Class) -> u8 {
        if class == Class::Verb { self.verb_level } else { self.other_level }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Lexicon {
    /// The place of each stem's entry in `entries`.
    stems: Keyed<u32>,
    /// Each distinct entry once, commonest first, since small numbers pack better.
    entries: Vec<Entry>,
}

impl Lexicon {
    pub fn new(listed: &BTreeMap<String, Entry>) -> Self {
        let mut uses: BTreeMap<Entry, u64> = BTreeMap::new();
        for entry in listed.values() {
            *uses.entry(*entry).or_default() += 1;
        }
        let mut entries: Vec<Entry> = uses.keys().copied().collect();
        entries.sort_by_key(|entry| std::cmp::Reverse(uses[entry]));
        let positions: BTreeMap<Entry, u32> = entries.iter().copied().zip(0..).collect();
        let mut stems = Keyed::default();
        listed.iter().for_each(|(stem, entry)| *stems.entry(stem) = positions[entry]);
        Self { stems, entries }
    }

    pub fn get(&self, stem: &str) -> Option<Entry> {
        self.entries.get(*self.stems.get(stem)? as usize).copied()
    }

    pub fn stems(&self) -> impl Iterator<Item = &str> {
        self.stems.iter().map(|(stem, _)| stem)
    }
}
