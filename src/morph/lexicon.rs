//! The stems, as one sorted text that is searched by halving.

use std::collections::BTreeMap;
use std::ops::Range;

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

/// Starts a packed list. Format version 1 had a finite-state map instead, which never starts so.
const PACKED: u8 = 0xff;
const LONGEST_STEM: usize = 255;

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    text: String,
    /// Each stem's place in `text`, and its entry's in `entries`.
    stems: Vec<(Range<u32>, u32)>,
    /// Each distinct entry once, commonest first, since small numbers pack better.
    pub(super) entries: Vec<Entry>,
}

/// The stems as a file holds them: how many bytes each shares with the one before, the rest of
/// each on a line, and their entries. Like with like is what gzip shrinks best.
type Packed<'a> = (&'a [u8], &'a str, Vec<u32>);

impl Lexicon {
    pub fn new(stems: &BTreeMap<String, Entry>) -> Self {
        let mut uses: BTreeMap<Entry, u64> = BTreeMap::new();
        for entry in stems.values() {
            *uses.entry(*entry).or_default() += 1;
        }
        let mut entries: Vec<Entry> = uses.keys().copied().collect();
        entries.sort_by_key(|entry| std::cmp::Reverse(uses[entry]));
        let positions: BTreeMap<Entry, u32> = entries.iter().copied().zip(0..).collect();
        let mut lexicon = Self { entries, ..Self::default() };
        let storable = stems.iter().filter(|(stem, _)| stem.len() <= LONGEST_STEM && !stem.contains('\n'));
        storable.for_each(|(stem, entry)| lexicon.push(stem, positions[entry]));
        lexicon
    }

    pub fn get(&self, stem: &str) -> Option<Entry> {
        let found = self.stems.binary_search_by(|(place, _)| {
            self.text.as_bytes()[place.start as usize..place.end as usize].cmp(stem.as_bytes())
        });
        self.entries.get(self.stems[found.ok()?].1 as usize).copied()
    }

    pub fn stems(&self) -> impl Iterator<Item = &str> {
        self.stems.iter().map(|(place, _)| &self.text[place.start as usize..place.end as usize])
    }

    pub(super) fn pack(&self) -> Vec<u8> {
        let (mut shared, mut rests) = (Vec::new(), String::new());
        for (before, stem) in [""].into_iter().chain(self.stems()).zip(self.stems()) {
            let length: usize =
                before.chars().zip(stem.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
            shared.push(length as u8);
            rests.extend([&stem[length..], "\n"]);
        }
        let packed: Packed = (&shared, &rests, self.stems.iter().map(|stem| stem.1).collect());
        postcard::to_extend(&packed, vec![PACKED]).expect("a list of stems holds nothing that postcard cannot encode")
    }

    pub(super) fn unpack(bytes: &[u8], entries: Vec<Entry>) -> Option<Self> {
        let mut lexicon = Self { entries, ..Self::default() };
        let Some(packed) = bytes.strip_prefix(&[PACKED]) else {
            let map = fst::Map::new(bytes).ok().filter(|map| map.as_fst().verify().is_ok())?;
            map.stream().into_str_vec().ok()?.iter().for_each(|(stem, entry)| lexicon.push(stem, *entry as u32));
            return Some(lexicon);
        };
        let ((shared, rests, entries), mut stem): (Packed, _) = (postcard::from_bytes(packed).ok()?, String::new());
        for ((&shared, rest), entry) in shared.iter().zip(rests.split('\n')).zip(entries) {
            stem.truncate(stem.get(..shared.into())?.len());
            stem.push_str(Some(rest).filter(|rest| stem.len() + rest.len() <= LONGEST_STEM)?);
            lexicon.push(&stem, entry);
        }
        Some(lexicon)
    }

    fn push(&mut self, stem: &str, entry: u32) {
        let start = self.text.len() as u32;
        self.text.push_str(stem);
        self.stems.push((start..self.text.len() as u32, entry));
    }
}
