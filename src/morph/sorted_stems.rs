//! The lexicon's stems in alphabetical order, which can be walked a letter at a time like a trie.

use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct SortedStems {
    text: Vec<u8>,
    stems: Vec<Range<u32>>,
}

/// The stems that start with some bytes.
#[derive(Clone, Copy, Debug)]
pub struct StemPrefix<'a> {
    text: &'a [u8],
    stems: &'a [Range<u32>],
    length: usize,
}

impl SortedStems {
    /// The stems must be in order.
    pub fn new<'a>(stems: impl Iterator<Item = &'a str>) -> Self {
        let mut sorted = Self::default();
        for stem in stems {
            let start = sorted.text.len() as u32;
            sorted.text.extend(stem.bytes());
            sorted.stems.push(start..sorted.text.len() as u32);
        }
        sorted
    }

    pub fn empty_prefix(&self) -> StemPrefix<'_> {
        StemPrefix {
            text: &self.text,
            stems: &self.stems,
            length: 0,
        }
    }
}

impl StemPrefix<'_> {
    /// `None` if no stem goes on with `letters`.
    pub fn then(mut self, letters: &str) -> Option<Self> {
        for byte in letters.bytes() {
            let first = self
                .stems
                .partition_point(|stem| self.next_byte(stem) < Some(byte));
            let rest = &self.stems[first..];
            let count = rest.partition_point(|stem| self.next_byte(stem) == Some(byte));
            if count == 0 {
                return None;
            }
            self.stems = &rest[..count];
            self.length += 1;
        }
        Some(self)
    }

    pub fn length(self) -> usize {
        self.length
    }

    /// Whether one of its first few stems has at most `missing` bytes more.
    pub fn nearly_is_stem(self, missing: usize) -> bool {
        let mut first_few = self.stems.iter().take(1 + 4 * missing);
        first_few.any(|stem| stem.len() <= self.length + missing)
    }

    fn next_byte(&self, stem: &Range<u32>) -> Option<u8> {
        let bytes = &self.text[stem.start as usize..stem.end as usize];
        bytes.get(self.length).copied()
    }
}
