//! The stems, in a finite-state map that is used straight from the model file's bytes.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Class, Habit};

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
        Class::ALL.into_iter().filter(move |&class| self.is(class))
    }

    /// The classes that our own word list gives it.
    pub fn vouched_classes(self) -> impl Iterator<Item = Class> {
        Self { classes: self.vouched, ..self }.classes()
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

#[derive(Clone, Debug)]
pub struct Lexicon {
    /// Maps a stem to a position in `entries`.
    pub(super) stems: fst::Map<Vec<u8>>,
    /// Each distinct entry once, commonest first: small numbers let the map share more endings.
    pub(super) entries: Vec<Entry>,
}

impl Lexicon {
    pub fn new(stems: &BTreeMap<String, Entry>) -> Self {
        let mut uses: BTreeMap<Entry, u64> = BTreeMap::new();
        for entry in stems.values() {
            *uses.entry(*entry).or_default() += 1;
        }
        let mut entries: Vec<Entry> = uses.keys().copied().collect();
        entries.sort_by_key(|entry| std::cmp::Reverse(uses[entry]));
        let positions: BTreeMap<&Entry, u64> = entries.iter().zip(0..).collect();
        let stems = fst::Map::from_iter(stems.iter().map(|(stem, entry)| (stem, positions[entry])));
        Self { stems: stems.expect("a BTreeMap yields distinct keys in order"), entries }
    }

    pub fn get(&self, stem: &str) -> Option<Entry> {
        self.entries.get(usize::try_from(self.stems.get(stem)?).ok()?).copied()
    }
}
