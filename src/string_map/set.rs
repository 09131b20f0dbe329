//! Numbered strings in one buffer, with a hash index.

use std::hash::{BuildHasher, Hasher};
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::sorting::sort_by;

/// Strings, numbered from 0 in the order in which they were added.
#[derive(Clone, Debug, Default)]
pub struct StringSet {
    text: String,
    index: HashTable<IndexEntry>,
    hasher: DefaultHashBuilder,
}

/// Where a string is in the text, and its number.
#[derive(Clone, Copy, Debug)]
struct IndexEntry {
    start: u32,
    end: u32,
    number: u32,
}

impl IndexEntry {
    fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    fn bytes_in(self, text: &str) -> &[u8] {
        &text.as_bytes()[self.range()]
    }
}

impl StringSet {
    /// The strings at some `ranges` of a text, which must all be different.
    pub fn from_ranges(text: String, ranges: Vec<Range<usize>>) -> Self {
        let mut set = Self {
            text,
            index: HashTable::with_capacity(ranges.len()),
            hasher: DefaultHashBuilder::default(),
        };
        for range in ranges {
            set.add_to_index(range);
        }
        set
    }

    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// The length of all the strings together.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    #[inline]
    pub fn number(&self, string: &str) -> Option<usize> {
        let wanted = string.as_bytes();
        let entry = self.index.find(hash(&self.hasher, wanted), |entry| {
            are_equal(entry.bytes_in(&self.text), wanted)
        })?;
        Some(entry.number as usize)
    }

    pub fn contains(&self, string: &str) -> bool {
        self.number(string).is_some()
    }

    /// The string's number, which is the next free one if the string is new.
    pub fn insert(&mut self, string: &str) -> usize {
        if let Some(number) = self.number(string) {
            return number;
        }
        let start = self.text.len();
        self.text.push_str(string);
        self.add_to_index(start..self.text.len())
    }

    /// Each string with its number, in the order of their bytes.
    pub fn sorted(&self) -> impl Iterator<Item = (&str, usize)> {
        let mut numbered = vec![("", 0); self.len()];
        // Placed by number, the strings of a model file are in order already.
        for entry in &self.index {
            let number = entry.number as usize;
            numbered[number] = (&self.text[entry.range()], number);
        }
        sort_by(&mut numbered, Ord::cmp);
        numbered.into_iter()
    }

    fn add_to_index(&mut self, range: Range<usize>) -> usize {
        let number = self.len();
        let entry = IndexEntry {
            start: range.start as u32,
            end: range.end as u32,
            number: number as u32,
        };
        let Self {
            text,
            index,
            hasher,
        } = self;
        index.insert_unique(hash(hasher, entry.bytes_in(text)), entry, |other| {
            hash(hasher, other.bytes_in(text))
        });
        number
    }
}

/// In WebAssembly, `==` calls a function that compares a byte at a time.
#[inline]
fn are_equal(a: &[u8], b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    let Some(last_eight) = a.last_chunk::<8>() else {
        return a.iter().zip(b).all(|(a, b)| a == b);
    };
    let (a_eights, _) = a.as_chunks::<8>();
    let (b_eights, _) = b.as_chunks::<8>();
    a_eights.iter().zip(b_eights).all(|(a, b)| a == b) && b.last_chunk() == Some(last_eight)
}

fn hash(hasher: &DefaultHashBuilder, bytes: &[u8]) -> u64 {
    let mut state = hasher.build_hasher();
    state.write(bytes);
    state.finish()
}

impl<T: AsRef<str>> Extend<T> for StringSet {
    fn extend<I: IntoIterator<Item = T>>(&mut self, strings: I) {
        for string in strings {
            self.insert(string.as_ref());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_is_found_at_any_place() {
        for length in 1..30 {
            let ones = vec![1; length];
            assert!(are_equal(&ones, &ones.clone()) && !are_equal(&ones, &ones[1..]));
            for at in 0..length {
                let mut other = ones.clone();
                other[at] = 2;
                assert!(!are_equal(&ones, &other));
            }
        }
    }
}
