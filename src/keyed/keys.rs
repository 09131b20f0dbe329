//! Numbered strings in one buffer, with a hash index.
//!
//! A file holds them sorted, each as a mark and its new letters. The mark says how many bytes it
//! shares with the one before, and is a byte with which no letter of UTF-8 can start.

use std::hash::{BuildHasher, Hasher};
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::text::shared_start;

const FIRST_MARK: u8 = 0x80;
const MOST_SHARED: usize = 63;
/// Bounds what a forged file can unpack to.
const LONGEST_TEXT: usize = 256 << 20;

#[derive(Clone, Debug, Default)]
pub struct Keys {
    text: String,
    index: HashTable<Place>,
    hasher: DefaultHashBuilder,
}

/// Where a key is in the text, and its number.
#[derive(Clone, Copy, Debug)]
struct Place {
    start: u32,
    end: u32,
    number: u32,
}

impl Place {
    fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Keys {
    pub fn len(&self) -> usize {
        self.index.len()
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    #[inline]
    pub fn number(&self, key: &str) -> Option<usize> {
        let is_it = |place: &Place| are_equal(&self.text.as_bytes()[place.range()], key.as_bytes());
        self.index.find(hash(&self.hasher, key.as_bytes()), is_it).map(|place| place.number as usize)
    }

    pub fn contains(&self, key: &str) -> bool {
        self.number(key).is_some()
    }

    /// The key's number, which is the next free one if the key is new.
    pub fn insert(&mut self, key: &str) -> usize {
        self.number(key).unwrap_or_else(|| {
            self.text.push_str(key);
            self.list(self.text.len() - key.len()..self.text.len())
        })
    }

    /// Each key with its number, in the order of their bytes.
    pub fn sorted(&self) -> impl Iterator<Item = (&str, usize)> {
        let mut numbered = vec![("", 0); self.len()];
        // By number, keys from a file are in order already.
        for place in &self.index {
            numbered[place.number as usize] = (&self.text[place.range()], place.number as usize);
        }
        numbered.sort_unstable();
        numbered.into_iter()
    }

    fn list(&mut self, Range { start, end }: Range<usize>) -> usize {
        let place = Place { start: start as u32, end: end as u32, number: self.len() as u32 };
        let hash_of = |place: &Place| hash(&self.hasher, &self.text.as_bytes()[place.range()]);
        self.index.insert_unique(hash_of(&place), place, hash_of);
        place.number as usize
    }

    fn pack(&self) -> Vec<u8> {
        let (mut packed, mut before) = (Vec::new(), "");
        for (key, _) in self.sorted() {
            let most = (0..=MOST_SHARED).rfind(|&at| before.is_char_boundary(at)).unwrap_or(0);
            let shared = shared_start(&before[..most], key);
            packed.push(FIRST_MARK + shared as u8);
            packed.extend(&key.as_bytes()[shared..]);
            before = key;
        }
        packed
    }

    fn unpack(packed: &[u8]) -> Option<Self> {
        let (mut text, mut places) = (Vec::with_capacity(3 * packed.len()), Vec::new());
        let (mut at, mut before) = (0, 0..0);
        while let Some(mark) = packed.get(at) {
            let (shared, start) = (usize::from(mark.checked_sub(FIRST_MARK)?), text.len());
            if shared > before.len().min(MOST_SHARED) || start > LONGEST_TEXT {
                return None;
            }
            let rest = at + 1;
            at = rest;
            while let Some(first) = packed.get(at).filter(|byte| byte.leading_ones() != 1) {
                at += first.leading_ones().max(1) as usize;
            }
            text.extend_from_within(before.start..before.start + shared);
            text.extend_from_slice(packed.get(rest..at)?);
            // Equal keys would all fall in one place of the index, and make it slow.
            if !places.is_empty() && text[before.start + shared..start] >= text[start + shared..] {
                return None;
            }
            before = start..text.len();
            places.push(before.clone());
        }
        let (text, index) = (String::from_utf8(text).ok()?, HashTable::with_capacity(places.len()));
        let mut keys = Self { text, index, hasher: DefaultHashBuilder::default() };
        for place in places {
            keys.list(place);
        }
        Some(keys)
    }
}

/// In WebAssembly, `==` calls a function that compares a byte at a time.
#[inline]
fn are_equal(a: &[u8], b: &[u8]) -> bool {
    let ((a_eights, a_rest), (b_eights, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    a.len() == b.len()
        && a_eights.iter().zip(b_eights).all(|(a, b)| a == b)
        && a.last_chunk::<8>()
            .map_or_else(|| a_rest.iter().zip(b_rest).all(|(a, b)| a == b), |end| b.last_chunk() == Some(end))
}

fn hash(hasher: &DefaultHashBuilder, key: &[u8]) -> u64 {
    let mut state = hasher.build_hasher();
    state.write(key);
    state.finish()
}

impl<T: AsRef<str>> Extend<T> for Keys {
    fn extend<I: IntoIterator<Item = T>>(&mut self, keys: I) {
        for key in keys {
            self.insert(key.as_ref());
        }
    }
}

impl Serialize for Keys {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.pack())
    }
}

impl<'de> Deserialize<'de> for Keys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::unpack(Deserialize::deserialize(deserializer)?).ok_or_else(|| D::Error::custom("the keys are damaged"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_is_found_at_any_place() {
        for (length, at) in (1..30).flat_map(|length| (0..length).map(move |at| (length, at))) {
            let (same, mut other) = (vec![1; length], vec![1; length]);
            assert!(are_equal(&same, &other) && !are_equal(&same, &other[1..]));
            other[at] = 2;
            assert!(!are_equal(&same, &other));
        }
    }

    #[test]
    fn any_bytes_unpack_to_sound_keys_or_to_none() {
        let (mut rng, mut sound) = (fastrand::Rng::with_seed(6), 0);
        for _ in 0..100_000 {
            let byte = |_| [0x80, 0x80, 0x81, 0x82, b'a', b'b', 0xd1, 0x9e, 0xe2, 0xff][rng.usize(..10)];
            let packed: Vec<u8> = (0..sound % 9).map(byte).collect();
            if let Some(keys) = Keys::unpack(&packed) {
                assert!(keys.sorted().all(|(key, number)| keys.number(key) == Some(number)));
                sound += 1;
            }
        }
        assert!(sound > 100);
    }
}
